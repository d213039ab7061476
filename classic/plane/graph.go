package plane

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// A Graph is a simple graph with a planar embedding, which the points of its vertices decide. It has at most 2^29 vertices
// and fewer than 2^29 edges, and takes O(n) memory. Make one with [New], and do not copy it.
//
// Besides the methods listed here it has every query of [dynconn.Graph], and HasForestEdge, ForestEdges and FreeIDs. It
// keeps the same rules: an unknown vertex panics before anything changes, an iterator panics if the graph changes while
// it is in use, and any number of goroutines may query at once. But it is only a [dynconn.Connectivity], because
// AddVertex needs a point.
type Graph struct {
	queries
	core      core.Graph
	points    storage.Array[Point] // by vertex
	rotations rotations
	walks     tour.Forest // its vertices are the darts, and each of its tours is a walk
	areas     areas
}

type queries = core.Queries

var _ dynconn.Connectivity = (*Graph)(nil)

// New returns a graph without edges in which vertex v is at points[v], in O(n) time. It does not keep the slice.
// Vertices may share a point, but no edge can join two that do.
func New(points []Point) *Graph { return newGraph(points, core.Wide) }

func newGraph(points []Point, shape core.Shape) *Graph {
	g, n := new(Graph), len(points)
	g.queries = core.NewQueries(&g.core, view.NewHandle(g, &g.core))
	g.core.Reset("plane", "New", n, shape)
	g.walks.Reset(int(none)+1, shape.Fanout)
	g.areas.attach(&g.walks)
	g.rotations.roots.Grow(n)
	g.points.Grow(n)
	for v, p := range points {
		*g.points.At(uint32(v)) = p
	}
	return g
}

// AddVertex adds a vertex at p and returns its id: the one freed last, or else the next. It takes O(1) time.
func (g *Graph) AddVertex(p Point) int {
	v := g.core.AddVertex()
	g.rotations.roots.Grow(v + 1)
	g.points.Grow(v + 1)
	*g.points.At(uint32(v)) = p
	return v
}

// RemoveVertex removes v, at the cost of a RemoveEdge for each of its edges. To keep pauses short at a
// vertex of high degree, remove its edges one at a time first.
func (g *Graph) RemoveVertex(v int) { g.core.RemoveVertex(v, func(u, v int) { g.RemoveEdge(u, v) }) }

// Point returns the point of v, in O(1) time.
func (g *Graph) Point(v int) Point {
	g.core.IDs.Check("Point", v)
	return g.point(tour.Vertex(v))
}

func (g *Graph) point(v tour.Vertex) Point { return *g.points.At(uint32(v)) }

// begin is core's Begin, which checks the ends of an edge and starts to load what is kept about them. On a large graph an
// update mostly waits for memory, so here and below each load is started as soon as its address is known.
func (g *Graph) begin(call string, u, v int) core.Edge {
	g.core.IDs.CheckPair(call, u, v)
	rootU, rootV := g.rotations.root(tour.Vertex(u)), g.rotations.root(tour.Vertex(v))
	simd.PrefetchBoth(rootU, rootV)
	simd.PrefetchBoth(g.points.At(uint32(u)), g.points.At(uint32(v)))
	e := g.core.Begin(call, u, v)
	if *rootU != none && *rootV != none {
		simd.PrefetchBoth(g.rotations.node(*rootU), g.rotations.node(*rootV))
	}
	return e
}

// find returns the dart from u to v, or none. It panics, naming call, unless both vertices exist.
func (g *Graph) find(call string, u, v int) dart {
	g.core.IDs.CheckPair(call, u, v)
	tail, head := tour.Vertex(u), tour.Vertex(v)
	d := g.rotations.successor(tail, angleOf(g.point(tail), g.point(head)))
	if d == none || g.rotations.head(d) != head {
		return none
	}
	return d
}
