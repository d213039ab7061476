package tour

import "github.com/dynconn/dynconn/internal/engine/work"

// This file reads stretches of a tour. Each is made of O(log n) nodes and single vertices.

// Side visits the stretch of the vertices that an arc leads to: those after it and before its twin,
// going round the tour.
func (f *Forest) Side(arc Item, visit func(Tree)) {
	twin := arc.Twin()
	wraps := f.Before(twin, arc)
	span := func(n Node, i, j int) {
		for nd := f.node(n); i < j; i++ {
			if below, ok := f.below(nd, i); ok {
				visit(below)
			}
		}
	}
	for a, b := f.before(arc), f.before(twin); ; a, b = f.above(a.node), f.above(b.node) {
		if a.node == b.node && !wraps {
			span(a.node, a.index+1, b.index)
			return
		}
		span(a.node, a.index+1, f.node(a.node).len())
		span(b.node, 0, b.index)
		if f.Parent(a.node) == None {
			return
		}
	}
}

// Between visits the stretch between two items that does not go round the end of the tour, as rows of
// siblings with their marks. It climbs no higher than where their paths meet.
func (f *Forest) Between(x, y Item, visit func(parent Node, children []Child, marks Marks)) {
	span := func(n Node, i, j int) {
		nd := f.node(n)
		visit(n, nd.child[i:j], nd.marks.below(j).from(i))
	}
	a, b := f.before(x), f.before(y)
	if a.node == b.node && a.index > b.index || a.node != b.node && f.Before(y, x) {
		a, b = b, a
	}
	for ; a.node != b.node; a, b = f.above(a.node), f.above(b.node) {
		work.Nodes(2)
		span(a.node, a.index+1, f.node(a.node).len())
		span(b.node, 0, b.index)
	}
	span(a.node, a.index+1, b.index)
}

// Rank returns the tree of an item, and the number of vertices before the item in its tour.
func (f *Forest) Rank(it Item) (t Tree, rank int) {
	if *f.home(it) < firstNode {
		return Alone(it.Vertex()), 0
	}
	at := f.before(it)
	for _, c := range f.node(at.node).child[:at.index] {
		rank += int(^c & 1)
	}
	for f.Parent(at.node) != None {
		at = f.above(at.node)
		work.Nodes(1 + at.index)
		for _, c := range f.node(at.node).child[:at.index] {
			rank += int(f.link(Node(c)).size)
		}
	}
	return Tree(at.node), rank
}

// Select undoes Rank for a plain cycle that is not loose: it returns the vertex of t that has the given rank.
func (f *Forest) Select(t Tree, rank int) Vertex {
	nd := f.node(t.Root())
	for nd.height > 0 {
		i := 0
		for ; rank >= f.Size(Tree(nd.child[i])); i++ {
			rank -= f.Size(Tree(nd.child[i]))
		}
		work.Nodes(1 + i)
		nd = f.node(Node(nd.child[i]))
	}
	return Item(nd.child[rank]).Vertex()
}

// AppendStretch appends the stretch of the vertices of t whose ranks are at least from and below to.
func (f *Forest) AppendStretch(trees []Tree, t Tree, from, to int) []Tree {
	work.Nodes(1)
	switch size := f.Size(t); {
	case max(from, 0) >= min(to, size):
		return trees
	case from <= 0 && size <= to:
		return append(trees, t)
	}
	for nd, i := f.node(t.Root()), 0; i < nd.len(); i++ {
		if below, ok := f.below(nd, i); ok {
			trees = f.AppendStretch(trees, below, from, to)
			from, to = from-f.Size(below), to-f.Size(below)
		}
	}
	return trees
}

// Within returns the row of n's children that lie wholly among the ranks from from up to to, counted below n,
// with their marks. It visits the one or two children that lie there in part, with the ranks as counted below those.
func (f *Forest) Within(n Node, from, to int, visit func(child Tree, from, to int)) ([]Child, Marks) {
	nd := f.node(n)
	first, end := 0, 0
	for i := 0; i < nd.len() && to > 0; i++ {
		work.Nodes(1)
		size := 0
		child, holdsVertex := f.below(nd, i)
		if holdsVertex {
			size = f.Size(child)
		}
		switch {
		case from > 0:
			first, end = i+1, i+1
			if from < size {
				visit(child, from, to)
			}
		case to < size:
			visit(child, from, to)
		default:
			end = i + 1
		}
		from, to = from-size, to-size
	}
	return nd.child[first:end], nd.marks.below(end).from(first)
}
