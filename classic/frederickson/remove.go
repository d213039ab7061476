package frederickson

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// firstTries is how many edges of a heavy side are looked at before the matrix.
const firstTries = 8

// RemoveEdge removes the edge {u, v}, in O(√m log m) time.
func (g *Graph) RemoveEdge(u, v int) dynconn.Change {
	e := g.begin("RemoveEdge", u, v)
	note, found := g.core.Delete(e)
	if !found {
		return dynconn.Ignored
	}
	change := dynconn.Updated
	if note == adjacency.NonTree {
		g.forgetNonTree(e)
	} else if replacement, found := g.cut(e, note.Pair()); found {
		g.linkReplacement(replacement)
	} else {
		change = dynconn.Split
	}
	g.rebalance()
	return change
}

// cut takes a tree edge out of the forest, and returns a non-tree edge that joins the two sides, if there is one.
func (g *Graph) cut(e core.Edge, pair tour.Pair) (replacement core.Edge, found bool) {
	whole, side := g.weights.Of(g.core.Forest.Tree(e.U)), g.weights.Between(pair)
	lighter := min(side, whole-side)
	if lighter == 0 {
		g.core.Cut(pair)
		return replacement, false
	}

	// The tour breaks at the two arcs. After them come x, on one side, and y, on the other.
	x, y := g.nextWeighty(pair.Arc(0)), g.nextWeighty(pair.Arc(1))
	if g.isLight(lighter) {
		g.core.Cut(pair)
		return g.searchLightSide(g.lighterSide(e), x, y)
	}
	g.spliceRings(x, y) // which divides the clusters there, and leaves a ring for each side
	g.core.Cut(pair)
	return g.searchHeavySides(g.lighterSide(e), g.home(x), g.home(y))
}

// searchLightSide looks at every non-tree edge of a side. The side leaves its clusters: for the one where the
// replacement links it in, or else to be a tree of strays.
func (g *Graph) searchLightSide(side core.Side, x, y tour.Vertex) (replacement core.Edge, found bool) {
	g.startAfter(side.Tree, x, y)
	replacement, found = g.core.Look(side, core.Exhaustive)
	if !found {
		g.move(g.weighty(side.Tree), stray)
	}
	return replacement, found
}

// searchHeavySides asks the matrix for a cluster in the ring of a and one in that of b with an edge between them.
// It then searches one of the two for that edge.
func (g *Graph) searchHeavySides(side core.Side, a, b cluster) (replacement core.Edge, found bool) {
	if replacement, found = g.core.Look(side, firstTries); found {
		return replacement, true
	}
	if a, b, found = g.adjacent(a, b); !found {
		return replacement, false
	}
	return g.edgeBetween(a, b), true
}

// linkReplacement makes a non-tree edge between two trees a tree edge.
func (g *Graph) linkReplacement(e core.Edge) {
	g.core.Prefetch(e)
	pair := g.link(e)
	g.core.Unlist(e)
	g.forgetNonTree(e)
	g.core.List(e, adjacency.Note(pair))
}

// lighterSide returns the lighter of the trees at the ends of an edge.
func (g *Graph) lighterSide(e core.Edge) core.Side {
	s, t := g.core.Forest.Trees(e.U, e.V)
	if g.weights.Of(t) < g.weights.Of(s) {
		return core.Side{Tree: t, End: e.V}
	}
	return core.Side{Tree: s, End: e.U}
}
