package twoedge

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// A Graph is an undirected graph that knows its bridges. It holds at most 2^29 vertices and 2^30 edges. Make a
// simple one with [New], or one with parallel edges with [NewMultigraph], and do not copy it.
//
// Vertices and sequences behave as in a [dynconn.Graph]: a method panics on an unknown vertex before
// anything changes, and so does a loop over a sequence that goes on after an update. But some queries
// restructure the forest, and so need the write lock when goroutines share a Graph. Each of them says so.
type Graph struct {
	ids    storage.VertexSet
	edges  edgeSet
	forest forest

	credit int64
	wage   int64  // the credit that an update earns, for each bit of n
	halves []half // what gather returned last, kept for its room
}

var _ dynconn.Connectivity = (*Graph)(nil)

// New returns a simple graph with the vertices 0..n-1 and no edges, in O(n) time. It panics unless
// 0 ≤ n ≤ 2^29.
func New(n int) *Graph { return newGraph("New", n) }

// NewMultigraph is New for a graph that counts the copies of an edge. An edge that is added twice is no bridge,
// and stays until it is removed twice.
//
// As in a [dynconn.Multigraph], AddEdge, RemoveEdge and Multiplicity count the copies, and NumEdges, Edges and
// Neighbors see each edge once. Towards the limit of 2^30, an edge with several copies counts as two.
func NewMultigraph(n int) *Graph {
	g := newGraph("NewMultigraph", n)
	g.edges.copies = map[half]copies{}
	return g
}

func newGraph(call string, n int) *Graph {
	g := &Graph{wage: exposePrice}
	g.ids.Reset("twoedge", call, n)
	g.edges.Init(n, int(classOf(0))+1)
	g.forest.init(n)
	return g
}

// AddVertex adds a vertex without edges and returns its id: the one freed last, or else the next.
// It takes O(log n) amortized time.
func (g *Graph) AddVertex() int {
	limit := g.ids.Limit()
	v := g.ids.Add()
	if v == limit {
		g.edges.GrowVertices(v + 1)
		g.forest.addVertex()
	}
	return v
}

// RemoveVertex removes v, at the cost of a RemoveEdge for each copy of its edges.
func (g *Graph) RemoveVertex(v int) {
	g.ids.Check("RemoveVertex", v)
	// The spare edges go first, so that none of them is taken as a replacement.
	for h := g.edges.Highest(tour.Vertex(v)); h != 0; h = g.edges.Highest(tour.Vertex(v)) {
		g.RemoveEdge(v, g.edges.end(h.Twin()).id())
	}
	g.ids.Remove(v)
}

// AddEdge adds the edge {u, v}, or in a multigraph a copy of it, in O(log⁴ n) amortized time. It returns Merged if
// the edge joins two components and so is a bridge, Ignored for a self-loop or an edge that a simple graph has
// already, and else Updated.
func (g *Graph) AddEdge(u, v int) dynconn.Change {
	g.ids.CheckPair("AddEdge", u, v)
	g.checkRoom("AddEdge", 1)
	h, taken := g.edges.add(u, v)
	if !taken {
		return dynconn.Ignored
	}
	g.ids.Changed()
	g.earn(1)
	switch {
	case h == 0: // a third copy, or a later one
	case g.expose(h):
		g.addSpare(h, 0)
	default:
		g.link(h)
		return dynconn.Merged
	}
	return dynconn.Updated
}

// checkRoom panics, naming call, unless there is room for so many more edges.
func (g *Graph) checkRoom(call string, more int) {
	if more > storage.MaxEdges-g.edges.Len() {
		g.ids.Panicf(call, "%d edges and %d more would pass the limit of %d", g.edges.Len(), more, storage.MaxEdges)
	}
}

// expose exposes the path between the ends of an edge, and reports whether there is one.
func (g *Graph) expose(h half) bool { return g.forest.expose(g.edges.ends(h)) }

// link makes an edge a tree edge, which nothing covers yet, after expose has found no path for it.
func (g *Graph) link(h half) {
	g.edges.list(h, inTree)
	g.forest.link(g.edges.ends(h))
}

// addSpare makes an edge, whose path is exposed, a spare edge of level i.
func (g *Graph) addSpare(h half, i int) {
	u, v := g.edges.ends(h)
	g.edges.list(h, i)
	g.forest.cover(i)
	g.forest.addHalves(v, i, 1)
	g.forest.addHalves(u, i, 1)
}

// removeHalves takes away the halves of a spare edge, after expose. What it covered stays covered.
func (g *Graph) removeHalves(h half) {
	u, v := g.edges.ends(h)
	i := g.edges.level(h)
	g.edges.unlist(h)
	g.forest.addHalves(v, i, -1)
	g.forest.addHalves(u, i, -1)
}
