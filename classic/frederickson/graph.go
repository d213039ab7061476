package frederickson

import (
	"iter"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// A Graph is a [dynconn.Graph] of at most 2^29 vertices and 2^30 edges. It takes O(n + m) memory, for the most
// vertices and edges that it has held. Every bound is for the worst case. Make one with [New], and do not copy it.
//
// Besides the methods listed here it has every query of dynconn.Graph, and HasForestEdge, ForestEdges and FreeIDs.
// Connected, Representative and ComponentSize take O(log n) time in the worst case, and the other single answers
// O(1). A sequence takes time linear in its length, but Vertices and Edges pass all ids, and Components takes O(n log n).
type Graph struct {
	queries
	core      core.Graph
	weights   core.Weights
	homes     storage.Array[cluster]     // by vertex with weight: its cluster, or the complement of its place among the strays
	strays    storage.Array[tour.Vertex] // listed so that a round can find them
	numStrays uint32
	clusters
	k     core.Weight
	round round
	tuning

	touched []cluster     // those that may be out of their limits, until the update ends
	members []tour.Vertex // room for those of a cluster or a light tree
}

type queries = core.Queries

// tuning is what tests change, to reach the rare paths with small graphs.
type tuning struct {
	shape     core.Shape
	factor    float64     // K over the square root of the number of non-tree edges
	leastK    core.Weight // at least 2
	plainRows cluster     // see rowTree
}

var usual = tuning{shape: core.Wide, factor: 3, leastK: 64, plainRows: maxPlainRows}

var _ dynconn.Graph = (*Graph)(nil)

// New returns a graph of the vertices 0..n-1 and no edges, in O(n) time. It panics unless 0 ≤ n ≤ 2^29.
func New(n int) *Graph { return newGraph(n, usual) }

func newGraph(n int, t tuning) *Graph {
	g := &Graph{tuning: t}
	g.queries = core.NewQueries(&g.core, view.NewHandle(g, &g.core))
	g.weights.Attach(&g.core)
	g.init(t.plainRows)
	g.reset("New", n)
	return g
}

// Reset makes g a graph with the vertices 0..n-1 and no edges, as if new, in time linear in n and in
// the storage, which it keeps.
func (g *Graph) Reset(n int) { g.reset("Reset", n) }

func (g *Graph) reset(call string, n int) {
	g.core.Reset("frederickson", call, n, g.shape)
	g.weights.Reset(n)
	g.homes.Grow(n)
	g.numStrays = 0
	g.clusters.reset(g.shape.Fanout)
	g.beginRound()
}

// AddVertex adds a vertex without edges and returns its id: the one freed last, or else the next.
// It takes O(1) time.
func (g *Graph) AddVertex() int {
	v := g.core.AddVertex()
	g.weights.Grow(v + 1)
	g.homes.Grow(v + 1)
	return v
}

// RemoveVertex removes v, at the cost of a RemoveEdge for each of its edges. To keep pauses short at a
// vertex of high degree, remove its edges one at a time first.
func (g *Graph) RemoveVertex(v int) { g.core.RemoveVertex(v, func(u, v int) { g.RemoveEdge(u, v) }) }

// Component yields the members of v's component, v first, in O(log n + size) time in all.
func (g *Graph) Component(v int) iter.Seq[int] {
	return g.core.IDs.GuardAt("Component", v, func(yield func(int) bool) {
		if !yield(v) {
			return
		}
		for w := range g.core.Forest.Members(tour.Vertex(v)) {
			if w != v && !yield(w) {
				return
			}
		}
	})
}

// begin is core's Begin, with the loads of this backend.
func (g *Graph) begin(call string, u, v int) core.Edge {
	e := g.core.Begin(call, u, v)
	g.weights.Prefetch(e)
	simd.PrefetchBoth(g.homes.At(uint32(u)), g.homes.At(uint32(v)))
	return e
}

// AddEdge adds the edge {u, v}, in O(√m log m) time.
func (g *Graph) AddEdge(u, v int) dynconn.Change {
	e := g.begin("AddEdge", u, v)
	s, t := g.core.Forest.Trees(e.U, e.V)
	if !g.core.Insert(e) {
		return dynconn.Ignored
	}
	change := dynconn.Updated
	if s == t {
		g.addNonTree(e, t)
	} else {
		change = dynconn.Merged
		g.core.List(e, adjacency.Note(g.link(e)))
	}
	g.rebalance()
	return change
}

// AddEdges adds each of the edges, ignoring self-loops and repeats. On a graph that has no edges yet
// it builds the forest whole, in near-linear time and, for a long list, on two goroutines. It panics
// before anything changes if a vertex is unknown.
func (g *Graph) AddEdges(edges [][2]int) {
	if !g.core.CanLoad(edges) {
		for _, e := range edges {
			g.AddEdge(e[0], e[1])
		}
		return
	}
	g.core.Load(edges, 0)
	g.weights.Recount()
	for v := range tour.Vertex(g.VertexLimit()) {
		if g.weights.OfVertex(v) > 0 {
			g.enter(v, stray)
		}
	}
	g.beginRound()
	for g.round.strays > 0 {
		g.rebalance()
	}
}

// link joins the trees at the ends of an edge, in the tours and the clusters. The caller lists the edge, with
// the pair that it returns.
func (g *Graph) link(e core.Edge) tour.Pair {
	side := g.lighterSide(e)
	if side.End != e.U {
		e.U, e.V = e.V, e.U
	}
	pair := g.core.NewPair(e)
	switch weight := g.weights.Of(side.Tree); {
	case weight == 0:
		g.core.Forest.Link(e.U, e.V, pair)

	case g.isLight(weight): // it moves into the cluster that follows e.V
		next := g.nextWeighty(tour.ItemOf(e.V))
		g.move(g.weighty(side.Tree), g.home(next))
		g.core.Forest.Link(e.U, e.V, pair)
		g.startEarlier(next, g.nextWeighty(tour.ItemOf(e.V)))
		g.clusterIfHeavy(next)

	default: // both rings are broken at the edge, and spliced
		g.spliceRings(g.nextWeighty(tour.ItemOf(e.U)), g.nextWeighty(tour.ItemOf(e.V)))
		g.core.Forest.Link(e.U, e.V, pair)
	}
	return pair
}
