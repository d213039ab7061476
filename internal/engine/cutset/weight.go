package cutset

import (
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// The Sums over a graph's own forest also weigh its branches. Whatever moves between branches is read for its
// sketch anyway, so that costs far less than core.Weights, which weighs each leaf and each vertex too.

// Weight returns the weight of a tree, or of what lies below any node.
func (s *Sums) Weight(t tour.Tree) (sum core.Weight) {
	work.Nodes(1)
	switch {
	case t.IsLoose():
		return core.Weight(s.source.Graph.Lists.NonTreeDegree(t.Vertex()))
	case s.forest.IsLeaf(t.Root()):
		return s.weighChildren(t.Root(), s.forest.Children(t.Root()), s.forest.Marks(t.Root()))
	}
	return s.node(t.Root()).weight
}

func (s *Sums) weighChildren(n tour.Node, children []tour.Child, marks tour.Marks) (sum core.Weight) {
	isLeaf := s.forest.IsLeaf(n)
	for m := marks.Only(core.HasNonTree); m != 0; m &= m - 1 {
		child := tour.Tree(children[m.First()])
		if isLeaf {
			child = tour.Alone(tour.Item(child).Vertex())
		}
		sum += s.Weight(child)
	}
	return sum
}
