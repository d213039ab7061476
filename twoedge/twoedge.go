package twoedge

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/cover"
	"github.com/dynconn/dynconn/internal/engine/storage"
)

// A Graph is an undirected graph that knows its bridges. It holds at most 2^29 vertices and fewer than 2^30 edges.
// Make a simple one with [New], or one with parallel edges with [NewMultigraph], and do not copy it.
//
// Besides the methods listed here it has Connected, NumComponents, HasVertex, HasEdge, NumVertices, NumEdges, Vertices,
// Neighbors and Edges, as a [dynconn.Graph] does, and Multiplicity, which counts the copies of an edge. Connected takes
// O(log³ n) amortized time.
//
// A method panics on an unknown vertex before anything changes. An iterator
// panics if the graph changes while it is in use. Any number of goroutines may query at once, but an update must
// not run beside another call. Queries that restructure the forest take turns under a lock of the graph's own,
// which is never held while the body of a loop runs.
type Graph struct {
	queries
	base   cover.Graph
	forest forest

	// Scratch space for searches.
	marks []dart              // what gather returned last
	odd   storage.Array[bool] // by slot; all false outside withoutTwins
}

type queries = cover.Queries

var _ dynconn.Connectivity = (*Graph)(nil)

// New returns a simple graph with the vertices 0..n-1 and no edges, in O(n) time. It panics unless
// 0 ≤ n ≤ 2^29.
func New(n int) *Graph { return newGraph("New", n) }

// NewMultigraph is New for a graph that counts the copies of an edge. An edge that is added twice is not a bridge,
// and stays until it is removed twice.
//
// As in a [dynconn.Multigraph], AddEdge, RemoveEdge and Multiplicity count the copies, and NumEdges, Edges and
// Neighbors see each edge once. Towards the limit on edges, an edge with several copies counts as two.
func NewMultigraph(n int) *Graph {
	g := newGraph("NewMultigraph", n)
	g.base.AllowCopies()
	return g
}

func newGraph(call string, n int) *Graph {
	g := &Graph{base: cover.Graph{Wage: exposePrice, Savings: savings}}
	g.queries = g.base.Init("twoedge", call, n, &g.forest.Forest, &g.forest)
	g.forest.addLevel()
	return g
}

// AddVertex adds a vertex without edges and returns its id: the one freed last, or else the next.
// It takes O(log n) amortized time.
func (g *Graph) AddVertex() int { return g.base.AddVertex() }

// RemoveVertex removes v, at the cost of a RemoveEdge for each copy of its edges.
func (g *Graph) RemoveVertex(v int) { g.base.RemoveVertex(v, g.RemoveEdge) }

// AddEdge adds the edge {u, v}, or in a multigraph a copy of it, in O(log⁴ n) amortized time. It returns Merged if
// the edge joins two components and so is a bridge, Ignored for a self-loop or an edge that a simple graph has
// already, and otherwise Updated.
func (g *Graph) AddEdge(u, v int) dynconn.Change {
	d, change := g.base.AddCopy(u, v)
	switch {
	case d == 0:
		return change
	case g.expose(d):
		g.addNonTree(d, 0)
		return dynconn.Updated
	default:
		g.link(d)
		return dynconn.Merged
	}
}

// AddEdges has the outcome of an AddEdge for each edge. It panics before anything changes if an end is unknown.
//
// On a graph without edges it takes O(α(n)) time for each edge, where α is the inverse of Ackermann's function.
// Otherwise, or if there are 16 vertices or more for each edge, it costs an AddEdge for each. It neither changes
// the slice nor keeps it.
func (g *Graph) AddEdges(edges [][2]int) { g.base.AddEdges(edges, g.AddEdge, g.forest.build) }

// expose exposes the path between the ends of an edge, and reports whether there is one.
func (g *Graph) expose(d dart) bool { return g.forest.Expose(g.base.Edges.Ends(d)) }

// link makes an edge a tree edge, which nothing covers yet, after expose has found no path for it.
func (g *Graph) link(d dart) {
	u, v := g.base.Edges.Ends(d)
	g.base.Edges.ListOn(d, cover.InTree)
	g.forest.Link(u, v, d)
	g.forest.bridges++
}

// addNonTree makes an edge, whose path is exposed, a non-tree edge of level i.
func (g *Graph) addNonTree(d dart, i int) {
	u, v := g.base.Edges.Ends(d)
	g.base.Edges.ListOn(d, i)
	g.forest.cover(i)
	g.forest.addMarks(v, i, 1)
	g.forest.addMarks(u, i, 1)
}

// removeMarks takes away the marks of a non-tree edge, after expose. What the edge covered stays covered.
func (g *Graph) removeMarks(d dart) {
	u, v := g.base.Edges.Ends(d)
	i := g.base.Edges.Level(d)
	g.base.Edges.Unlist(d.Slot())
	g.forest.addMarks(v, i, -1)
	g.forest.addMarks(u, i, -1)
}
