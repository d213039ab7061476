package core

import "github.com/dynconn/dynconn/internal/engine/tour"

// A Dropper is a backend that can lose all edges of a component at once, with no cut and no search.
type Dropper struct {
	Backend any // the value that its callers hold
	// Forget clears what the backend keeps about the edges of v, all of which have gone with those of its tree.
	Forget func(v tour.Vertex)
}

// CanDrop implements view.Graph.
func (g *Graph) CanDrop(backend any) bool {
	return g.Dropper.Backend == backend && len(g.Open.Trees) == 0
}

// Drop implements view.Graph.
func (g *Graph) Drop(v int) {
	ends := g.DropTree(tour.Vertex(v), g.Dropper.Forget)
	g.CountRemoved(ends / 2)
}

// DropTree removes the edges at the vertices of v's tree, which no edge may leave, in linear time. Unless v is
// alone, it calls forget with each of those vertices. It returns the number of ends that were listed there.
func (y *Layer) DropTree(v tour.Vertex, forget func(tour.Vertex)) (ends int) {
	t := y.Forest.Tree(v)
	if t.IsLoose() {
		return 0
	}
	y.Forest.Dissolve(t.Root(), func(it tour.Item) {
		if it.IsVertex() {
			ends += y.Lists.Degree(it.Vertex())
			y.Lists.Empty(it.Vertex())
			forget(it.Vertex())
		} else if it.Side() == 0 {
			y.Ends.Free(it.Pair())
		}
	})
	return ends
}
