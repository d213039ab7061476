package stack

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/reader"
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

// A Merge is two components that are about to be joined. The label comes off the other one beforehand, which
// is cheaper while it stands alone.
type Merge struct {
	keeper, other part
	anchor        int // that the other had
}

// BeforeMerge begins the merge of the components of u and v.
func (t *Labels) BeforeMerge(u, v int, undone Entry) Merge {
	t.preferSums()
	keeper, other := t.partAt(u), t.partAt(v)
	swap := other.outranks(keeper)
	if undone.Kind == EdgeRemoved {
		swap = other.label < keeper.label // the split that is taken back gave out the newer label
	}
	if swap {
		keeper, other = other, keeper
	}
	anchor := t.lift(other.label)
	t.paint(other, keeper.label)
	return Merge{keeper, other, anchor}
}

// AfterMerge ends a merge. If a caller's type has refused the edge, the other component gets its label back.
func (t *Labels) AfterMerge(m *Merge, merged bool, e *Entry) {
	if !merged {
		t.assign(part{m.anchor, m.other.size, m.other.label})
		return
	}
	t.noteMerge(m.keeper, m.other)
	e.retired, e.atV = m.other.label, m.other.vertex == int(e.V)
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
