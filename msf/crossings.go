package msf

import (
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// crossings finds the super edges that ran over a tree edge that was cut.
//
// Each vertex has a row with a word for each part: the XOR of that part's super edges that end at the
// vertex. Each node of the tours has the XOR of the rows below it. Over one side of a cut, a super edge
// with both ends there cancels. The paths of one part share no edge, so at most one does not, and the sum
// is its number. That is never 0, because a part numbers its non-tree edges first.
type crossings struct {
	tours            *tour.Forest
	width            int // of a row; 0 while the counter is not kept
	byVertex, byNode []localEdge
	lastNode         tour.Node
	moved            []localEdge // room for a row
}

// start makes every row zero, for a forest of n vertex ids.
func (x *crossings) start(tours *tour.Forest, n, width int) {
	if x.tours == nil {
		x.tours = tours
		tours.Attach(x)
	}
	x.width = width
	x.byVertex = make([]localEdge, n*width)
	x.byNode = make([]localEdge, int(x.lastNode+1)*width)
	x.moved = make([]localEdge, width)
	work.Words(len(x.byVertex) + len(x.byNode))
}

// stop gives back the rows.
func (x *crossings) stop() { x.width, x.byVertex, x.byNode = 0, nil, nil }

func (x *crossings) addVertex(v tour.Vertex) { x.byVertex = extend(x.byVertex, int(v+1)*x.width) }

// extend appends zeros to s until it has at least n elements.
func extend[T any](s []T, n int) []T { return append(s, make([]T, max(0, n-len(s)))...) }

func (x *crossings) row(t tour.Tree) []localEdge {
	if t.IsLoose() {
		return x.byVertex[int(t.Vertex())*x.width:][:x.width]
	}
	return x.byNode[int(t.Root())*x.width:][:x.width]
}

// leaving returns the super edge of part j that has one end in t, or 0.
func (x *crossings) leaving(t tour.Tree, j int) localEdge { return x.row(t)[j] }

// toggle adds a super edge of part j at its end v, or takes it away.
func (x *crossings) toggle(v tour.Vertex, j int, super localEdge) {
	x.row(tour.Alone(v))[j] ^= super
	x.tours.Apart(x.tours.Leaf(v), tour.None, func(n tour.Node) { x.row(tour.Tree(n))[j] ^= super })
}

// Created implements tour.Summary.
func (x *crossings) Created(n tour.Node) {
	x.lastNode = max(x.lastNode, n)
	x.byNode = extend(x.byNode, int(n+1)*x.width)
	clear(x.row(tour.Tree(n)))
}

// Moved implements tour.Summary.
func (x *crossings) Moved(from, to tour.Node, children []tour.Child, _ tour.Marks) {
	if x.width == 0 {
		return
	}
	clear(x.moved)
	inLeaf := x.tours.IsLeaf(tour.Either(from, to))
	for _, c := range children {
		switch {
		case !inLeaf:
			xor(x.moved, x.row(tour.Tree(c)))
		case tour.Item(c).IsVertex():
			xor(x.moved, x.row(tour.Alone(tour.Item(c).Vertex())))
		}
	}
	x.tours.Apart(from, to, func(n tour.Node) { xor(x.row(tour.Tree(n)), x.moved) })
}

func xor(into, row []localEdge) {
	work.Words(len(row))
	for j, word := range row {
		into[j] ^= word
	}
}
