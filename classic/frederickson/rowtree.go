package frederickson

import (
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A rowTree keeps each ring in a B-tree whose nodes hold the OR of the rows below them. So one row tells which
// clusters a whole side has edges to, where reading all its rows would take O(J²) steps.
//
// The tree makes each change of a bit costlier, and measures slower until J is large. So the first rows, whose
// number and length are bounded by a constant, are left out of it and read as they are.
type rowTree struct {
	tour.Forest
	matrix    *clusters
	plainRows cluster

	columns []storage.Array[uint64] // for each word of a row, that word of each node; so a longer row moves nothing
	width   int                     // the columns in use
	stale   storage.Array[bool]     // by node, in the middle of a splice
	row     set                     // room for rowOfRing
}

const maxPlainRows = 1 << 13

// fit makes the nodes' rows as long as the ids below top need. Those that it takes in have no edges yet.
func (t *rowTree) fit(top cluster) {
	width := 0
	if top > t.plainRows {
		width = int(top+63) / 64
	}
	for w := t.width; w < width; w++ {
		if w == len(t.columns) {
			t.columns = append(t.columns, storage.Array[uint64]{})
		}
		work.Words(t.stale.Cap())
		t.columns[w].Clear()
		t.columns[w].Grow(t.stale.Cap())
	}
	t.width = width
}

// word returns word w of the OR of the rows at or below x.
func (t *rowTree) word(x tour.Tree, w int) uint64 {
	work.Words(1)
	if !x.IsLoose() {
		return *t.columns[w].At(uint32(x.Root()))
	}
	c := cluster(x.Vertex())
	if c < t.plainRows || w >= len(t.matrix.rows[c]) {
		return 0
	}
	return t.matrix.rows[c][w]
}

// sum makes word w of a node the OR of its children's, and reports whether that has changed it.
func (t *rowTree) sum(n tour.Node, w int) (changed bool) {
	var union uint64
	isLeaf := t.IsLeaf(n)
	for _, c := range t.Children(n) {
		child := tour.Tree(c)
		if isLeaf {
			child = tour.Alone(tour.Item(c).Vertex())
		}
		union |= t.word(child, w)
	}
	word := t.columns[w].At(uint32(n))
	changed, *word = *word != union, union
	return changed
}

// passUp passes a change in word w of c's row towards the root.
func (t *rowTree) passUp(c cluster, w int) {
	n := t.Leaf(tour.Vertex(c))
	for n != tour.None && t.sum(n, w) {
		n = t.Parent(n)
	}
}

// rowOfRing returns the OR of the rows in the tree, among those in the ring of c. It holds until the next call.
func (t *rowTree) rowOfRing(c cluster) set {
	root := t.Tree(tour.Vertex(c))
	t.row = t.row[:0]
	for w := range t.width {
		t.row = append(t.row, t.word(root, w))
	}
	return t.row
}

// splice is that of the rings.
func (t *rowTree) splice(a, b cluster) {
	t.Splice(tour.Vertex(a), tour.Vertex(b))
	for _, c := range [2]cluster{a, b} {
		if root := t.Tree(tour.Vertex(c)); !root.IsLoose() {
			t.refresh(root.Root())
		}
	}
}

// refresh sums the stale nodes at and below n again.
func (t *rowTree) refresh(n tour.Node) {
	stale := t.stale.At(uint32(n))
	if !*stale {
		return
	}
	*stale = false
	if !t.IsLeaf(n) {
		for _, c := range t.Children(n) {
			t.refresh(tour.Node(c))
		}
	}
	for w := range t.width {
		t.sum(n, w)
	}
}

// Created implements tour.Summary.
func (t *rowTree) Created(n tour.Node) {
	t.stale.Grow(int(n) + 1)
	for w := range t.width {
		t.columns[w].Grow(int(n) + 1)
	}
}

// Moved implements tour.Summary. It leaves all nodes above the two stale.
func (t *rowTree) Moved(from, to tour.Node, _ []tour.Child, _ tour.Marks) {
	for _, n := range [2]tour.Node{from, to} {
		t.Apart(n, tour.None, func(n tour.Node) { *t.stale.At(uint32(n)) = true })
	}
}
