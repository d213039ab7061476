// Package labels keeps the labels of dynconn.Labeled, whose comment has the rules, and reports their events.
// It never changes the graph: its client tells it of each change.
//
// Each change that retires a label returns a Retirement, and has an inverse that takes it and brings the
// label back. That is all that an undo needs.
package labels

import (
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// None stands where there is no label.
const None = 0

// A Table is the labels of one graph.
type Table struct {
	Listeners
	graph   *reader.Graph
	anchors anchors
	next    uint64 // the label to give out next

	removal   part     // the component that a vertex is about to leave, or the zero value
	neighbors []int    // of that vertex, in increasing order
	parts     [][2]int // scratch
}

// A Retirement is what it takes to bring a label back. The zero value is that of a change that retired none.
type Retirement struct {
	label uint64
	end   int // for a merge, the end of the edge whose part had the label
}

// A part is a component, as one of its vertices sees it.
type part struct {
	vertex, size int
	label        uint64
}

// outranks reports whether p keeps its label in a merge with q.
func (p part) outranks(q part) bool { return p.size > q.size || p.size == q.size && p.label < q.label }

// New labels the components of g in the order of their least vertices.
func New(g *reader.Graph) *Table {
	t := &Table{graph: g, anchors: newAnchors(g), next: 1}
	t.labelAll()
	return t
}

// Label returns the label of v's component.
func (t *Table) Label(v int) uint64 { return t.anchors.labelOf(v) }

// Anchor returns the vertex that holds a label, or reader.NoVertex.
func (t *Table) Anchor(label uint64) int { return t.anchors.Find(label) }

// AnchoredAt returns the label that v holds, or None.
func (t *Table) AnchoredAt(v int) uint64 { return t.anchors.Key(v) }

// Next returns the label to be given out next.
func (t *Table) Next() uint64 { return t.next }

func (t *Table) newLabel() uint64 {
	t.next++
	return t.next - 1
}

func (t *Table) partAt(v int) part { return part{v, t.graph.ComponentSize(v), t.Label(v)} }

// create labels a component that has come from nowhere.
func (t *Table) create(p part) {
	t.anchors.assign(p)
	t.note(Event{Kind: Created, Label: p.label, Size: p.size})
}

// AfterAddition labels a new vertex.
func (t *Table) AfterAddition(v int) {
	t.anchors.grow(v + 1)
	t.create(part{v, 1, t.newLabel()})
}

// AfterUndoneRemoval labels a vertex that has come back. If its component lived on without it, it gets a
// new label until its edges are back too.
func (t *Table) AfterUndoneRemoval(v int, r Retirement) {
	if r.label == None {
		t.AfterAddition(v)
	} else {
		t.create(part{v, 1, r.label})
	}
}

// A Merge is two components that are about to be joined. The label comes off the other one beforehand, which
// is cheaper while it stands alone. End it with AfterMerge or CancelMerge.
type Merge struct {
	keeper, other part
	anchor        int // that the other had
}

// BeforeMerge begins the merge of the components of u and v.
func (t *Table) BeforeMerge(u, v int) Merge {
	keeper, other := t.partAt(u), t.partAt(v)
	if other.outranks(keeper) {
		keeper, other = other, keeper
	}
	return t.beginMerge(keeper, other)
}

// BeforeUndoneSplit begins a merge that takes back a split. The older label stays: the split gave out the other.
func (t *Table) BeforeUndoneSplit(u, v int) Merge {
	keeper, other := t.partAt(u), t.partAt(v)
	if other.label < keeper.label {
		keeper, other = other, keeper
	}
	return t.beginMerge(keeper, other)
}

func (t *Table) beginMerge(keeper, other part) Merge {
	anchor := t.anchors.lift(other.label)
	t.anchors.paint(other, keeper.label)
	return Merge{keeper, other, anchor}
}

// AfterMerge ends a merge whose edge has been added.
func (t *Table) AfterMerge(m Merge) Retirement {
	t.note(mergeOf(m.keeper, m.other))
	return Retirement{m.other.label, m.other.vertex}
}

// CancelMerge ends a merge whose edge was not added after all.
func (t *Table) CancelMerge(m Merge) { t.anchors.assign(part{m.anchor, m.other.size, m.other.label}) }

// AfterSplit labels the parts that the removal of the edge {u, v} has left.
func (t *Table) AfterSplit(u, v int) {
	keeper, other := t.partAt(min(u, v)), t.partAt(max(u, v))
	if other.size > keeper.size {
		keeper, other = other, keeper
	}
	t.divide(keeper, other, t.newLabel())
}

// AfterUndoneMerge gives the parts of a split the labels that they had before the merge which it takes back.
func (t *Table) AfterUndoneMerge(u, v int, r Retirement) {
	switch {
	case r.label == None: // only after a wrong answer of a Monte Carlo backend
		t.AfterSplit(u, v)
	case r.end == v:
		t.divide(t.partAt(u), t.partAt(v), r.label)
	default:
		t.divide(t.partAt(v), t.partAt(u), r.label)
	}
}

// divide leaves the label of a component that has split to keeper, and gives other the label given.
func (t *Table) divide(keeper, other part, given uint64) {
	kept := either(keeper.label, other.label) // the part without the anchor may show None
	anchor := t.Anchor(kept)
	if anchor == reader.NoVertex || t.graph.Connected(anchor, other.vertex) {
		t.anchors.lift(kept)
		t.anchors.put(keeper.vertex, kept)
	}
	other.label = given
	t.anchors.assign(other)
	t.note(Event{Split, kept, keeper.size, given, other.size})
}

// BeforeRemoval begins the removal of v. Until AfterRemoval, the edges of v may be taken out one by one,
// and the table must not be told of that.
func (t *Table) BeforeRemoval(v int) {
	t.removal = t.partAt(v)
	t.anchors.lift(t.removal.label)
	t.neighbors = t.graph.SortedNeighbors(t.neighbors, v)
}

// IsRemoving reports whether a removal has begun and not ended.
func (t *Table) IsRemoving() bool { return t.removal.size > 0 }

// AfterRemoval labels the parts that the vertex has left.
func (t *Table) AfterRemoval() Retirement {
	g, label, size := t.graph, t.removal.label, t.removal.size-1
	t.removal = part{}
	if len(t.neighbors) == 0 {
		t.note(Event{Kind: Vanished, Label: label})
		return Retirement{label: label}
	}
	t.note(Event{Kind: Shrunk, Label: label, Size: size})

	firsts := t.firstOfEachPart(t.neighbors)
	keeper := slices.MaxFunc(firsts, func(u, v int) int { return g.ComponentSize(u) - g.ComponentSize(v) })
	t.anchors.put(keeper, label)
	for _, v := range firsts {
		if v != keeper {
			p := part{v, g.ComponentSize(v), t.newLabel()}
			size -= p.size
			t.anchors.assign(p)
			t.note(Event{Split, label, size, p.label, p.size})
		}
	}
	return Retirement{}
}

// firstOfEachPart leaves of the vertices the least in each component, in increasing order.
func (t *Table) firstOfEachPart(vertices []int) []int {
	t.parts = t.parts[:0]
	for _, v := range vertices {
		t.parts = append(t.parts, [2]int{t.graph.Representative(v), v})
	}
	slices.SortFunc(t.parts, reader.ComparePairs)
	vertices = vertices[:0]
	for i, p := range t.parts {
		if i == 0 || p[0] != t.parts[i-1][0] {
			vertices = append(vertices, p[1])
		}
	}
	slices.Sort(vertices)
	return vertices
}
