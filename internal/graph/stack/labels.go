package stack

import (
	"cmp"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/search"
)

// NoLabel stands where there is no label.
const NoLabel = 0

// Labels are the labels of one graph's components. The comment of dynconn.Labeled has the rules.
//
// A change that retires a label writes it into the change's Entry. The reverse change reads it from there, when
// Undo takes that entry back.
type Labels struct {
	Listeners
	anchors
	next uint64 // the label to give out next

	removal   part  // the component that a vertex is about to leave
	neighbors []int // of that vertex, in increasing order
}

// A part is a component, as one of its vertices sees it.
type part struct {
	vertex, size int
	label        uint64
}

// outranks reports whether p keeps its label in a merge with q.
func (p part) outranks(q part) bool { return p.size > q.size || p.size == q.size && p.label < q.label }

// NewLabels labels the components of g in the order of their least vertices.
func NewLabels(g *reader.Graph) *Labels {
	t := &Labels{anchors: anchors{table: storage.NewKeyTable[uint64](0, g.NumComponents()), graph: g}, next: 1}
	t.preferSums()
	t.Restore(nil, NoLabel)
	return t
}

// Next returns the label to be given out next.
func (t *Labels) Next() uint64 { return t.next }

func (t *Labels) newLabel() uint64 {
	t.next++
	return t.next - 1
}

func (t *Labels) partAt(v int) part { return part{v, t.graph.ComponentSize(v), t.Label(v)} }

// create labels a component that has come from nowhere.
func (t *Labels) create(p part) {
	t.assign(p)
	t.note(Event{Kind: Created, Label: p.label, Size: p.size})
}

// AfterAddition labels a new vertex. If Undo is bringing back a vertex that had no edges, it gets its old label. One
// that had edges gets a new label until they are back too, since its component lived on without it.
func (t *Labels) AfterAddition(v int, undone Entry) {
	t.grow(v + 1)
	if undone.Kind == VertexRemoved && undone.retired != NoLabel {
		t.create(part{v, 1, undone.retired})
	} else {
		t.create(part{v, 1, t.newLabel()})
	}
}

// Merge follows the addition of e's edge between two components. It calls join, which adds the edge and reports
// whether that has merged them. The label that is retired comes off beforehand, which is cheaper while its component
// stands alone.
func (t *Labels) Merge(e *Entry, undone Entry, join func() bool) {
	t.preferSums()
	keeper, other := t.partAt(int(e.U)), t.partAt(int(e.V))
	swap := other.outranks(keeper)
	if undone.Kind == EdgeRemoved {
		swap = other.label < keeper.label // the split that is taken back gave out the newer label
	}
	if swap {
		keeper, other = other, keeper
	}
	anchor := t.lift(other.label)
	t.paint(other, keeper.label)
	if !join() { // a caller's type has refused the edge
		t.assign(part{anchor, other.size, other.label})
		return
	}
	t.noteMerge(keeper, other)
	e.retired, e.atV = other.label, other.vertex == int(e.V)
}

func (t *Labels) noteMerge(keeper, other part) {
	t.note(Event{Merged, keeper.label, keeper.size + other.size, other.label, other.size})
}

// AfterSplit labels the parts that the removal of the edge {u, v} has left. If that takes back a merge, they get
// the labels that they had before it.
func (t *Labels) AfterSplit(u, v int, undone Entry) {
	t.preferSums()
	keeper, other := t.partAt(u), t.partAt(v)
	kept := either(keeper.label, other.label) // the part without the anchor may show NoLabel
	given, swap := undone.retired, !undone.atV
	if given == NoLabel || int(undone.U) != u || int(undone.V) != v {
		given, swap = t.newLabel(), other.size > keeper.size || other.size == keeper.size && v < u
	}
	if swap {
		keeper, other = other, keeper
	}

	anchor := t.Anchor(kept)
	if anchor == reader.NoVertex || t.graph.Connected(anchor, other.vertex) {
		t.lift(kept)
		t.put(keeper.vertex, kept)
	}
	t.assign(part{other.vertex, other.size, given})
	t.note(Event{Split, kept, keeper.size, given, other.size})
}

// BeforeRemoval begins the removal of v with its edges.
func (t *Labels) BeforeRemoval(v int) {
	t.preferSums()
	t.removal = t.partAt(v)
	t.lift(t.removal.label)
	t.neighbors = t.graph.SortedNeighbors(t.neighbors, v)
}

// AfterRemoval labels the parts that the vertex has left.
func (t *Labels) AfterRemoval(e *Entry) {
	g, label, size := t.graph, t.removal.label, t.removal.size-1
	if len(t.neighbors) == 0 {
		t.note(Event{Kind: Vanished, Label: label})
		e.retired = label
		return
	}
	t.note(Event{Kind: Shrunk, Label: label, Size: size})

	firsts := t.firstOfEachPart(t.neighbors)
	keeper := slices.MaxFunc(firsts, func(u, v int) int { return g.ComponentSize(u) - g.ComponentSize(v) })
	t.put(keeper, label)
	for _, v := range firsts {
		if v != keeper {
			p := part{v, g.ComponentSize(v), t.newLabel()}
			size -= p.size
			t.assign(p)
			t.note(Event{Split, label, size, p.label, p.size})
		}
	}
}

// firstOfEachPart returns the first of the vertices in each component. It overwrites the list.
func (t *Labels) firstOfEachPart(vertices []int) []int {
	seen := map[int]bool{}
	return slices.DeleteFunc(vertices, func(v int) bool {
		component := t.graph.Representative(v)
		isLater := seen[component]
		seen[component] = true
		return isLater
	})
}

// Restore retires all labels, once the graph has been reset and perhaps filled. Each vertex then holds the label
// that anchored has for it, and the count goes on from next. If next is NoLabel, the components get new labels.
func (t *Labels) Restore(anchored []uint64, next uint64) {
	for v := range t.limit {
		if t.AnchoredAt(v) != NoLabel {
			t.note(Event{Kind: Vanished, Label: t.AnchoredAt(v)})
		}
	}
	t.table.Clear()
	t.painted.Clear()
	t.limit = 0
	t.grow(t.graph.VertexLimit())
	t.next = cmp.Or(next, t.next)
	for v := range t.graph.Vertices() {
		if next == NoLabel && t.Label(v) == NoLabel {
			t.create(part{v, t.graph.ComponentSize(v), t.newLabel()})
		} else if next != NoLabel && anchored[v] != NoLabel {
			t.create(part{v, t.graph.ComponentSize(v), anchored[v]})
		}
	}
}

// BeforeAll gives the labels and the events that adding the edges one by one would, ahead of their bulk load.
// It plays the merges through in a union-find whose roots are the anchors. Since the larger part keeps
// its label, that is union by size.
func (t *Labels) BeforeAll(edges [][2]int) {
	g := t.graph
	sets, sizes := search.NewSets(g.VertexLimit()), make([]int32, g.VertexLimit())
	for v := range g.Vertices() {
		if t.AnchoredAt(v) == NoLabel {
			sets[v] = int32(t.Anchor(t.Label(v)))
		}
		sizes[sets[v]]++
	}
	partOf := func(v int) part {
		root := int(sets.Find(int32(v)))
		return part{root, int(sizes[root]), t.AnchoredAt(root)}
	}

	for _, e := range edges {
		keeper, other := partOf(e[0]), partOf(e[1])
		if keeper == other {
			continue
		}
		if other.outranks(keeper) {
			keeper, other = other, keeper
		}
		sets[other.vertex] = int32(keeper.vertex)
		sizes[keeper.vertex] += int32(other.size)
		t.lift(other.label)
		t.noteMerge(keeper, other)
	}
	for v := range g.Vertices() {
		t.paint(part{vertex: v, size: 1}, partOf(v).label)
	}
}
