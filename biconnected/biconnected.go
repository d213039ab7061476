package biconnected

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/cover"
)

// A Graph is an undirected graph that knows its cut vertices and blocks. It holds at most 2^29 vertices and fewer
// than 2^30 edges. Make a simple one with [New], or one with parallel edges with [NewMultigraph], and do not copy it.
//
// Besides the methods listed here it has Connected, NumComponents, HasVertex, HasEdge, NumVertices, NumEdges, Vertices,
// Neighbors and Edges, as a [dynconn.Graph] does, and Multiplicity, which counts the copies of an edge. Connected takes
// O(log⁴ n) amortized time.
//
// A method panics on an unknown vertex before anything changes. An iterator
// panics if the graph changes while it is in use. Any number of goroutines may query at once, but an update must
// not run beside another call. Queries that restructure the forest take turns under a lock of the graph's own,
// which is never held while the body of a loop runs.
type Graph struct {
	queries
	base   cover.Graph // it lists every non-tree edge under level 0, since the classes know the true levels
	forest forest

	// The state of a removal.
	ends   [2]vertex // of the path that is being recovered
	scan   scan
	fronts [2]front
}

type queries = cover.Queries

var _ dynconn.Connectivity = (*Graph)(nil)

// New returns a simple graph with the vertices 0..n-1 and no edges, in O(n) time. It panics unless
// 0 ≤ n ≤ 2^29.
func New(n int) *Graph { return newGraph("New", n) }

// NewMultigraph is New for a graph that counts the copies of an edge. Two copies are two paths between their ends,
// which are then biconnected. An edge stays until it is removed as often as it was added.
//
// As in a [dynconn.Multigraph], AddEdge, RemoveEdge and Multiplicity count the copies, and NumEdges, Edges and
// Neighbors see each edge once. Towards the limit on edges, an edge with several copies counts as two.
func NewMultigraph(n int) *Graph {
	g := newGraph("NewMultigraph", n)
	g.base.AllowCopies()
	return g
}

func newGraph(call string, n int) *Graph {
	g := &Graph{base: cover.Graph{Wage: wage, Savings: savings}}
	g.queries = g.base.Init("biconnected", call, n, &g.forest.Forest, &g.forest)
	g.forest.AddLevel()
	g.forest.classes.makeRoom(0)
	g.forest.Grow()
	return g
}

// AddVertex adds a vertex without edges and returns its id: the one freed last, or else the next.
// It takes O(log n) amortized time.
func (g *Graph) AddVertex() int { return g.base.AddVertex() }

// RemoveVertex removes v, at the cost of a RemoveEdge for each copy of its edges.
func (g *Graph) RemoveVertex(v int) { g.base.RemoveVertex(v, g.RemoveEdge) }

// AddEdge adds the edge {u, v}, or in a multigraph a copy of it, in O(log⁵ n) amortized time. It returns Merged if
// the edge joins two components, Ignored for a self-loop or an edge that a simple graph has already, and otherwise
// Updated.
func (g *Graph) AddEdge(u, v int) dynconn.Change {
	d, change := g.base.AddCopy(u, v)
	if d == 0 {
		return change
	}
	f, edges := &g.forest, &g.base.Edges
	a, b := edges.Ends(d)
	f.addDarts(d, a, b)
	if f.Expose(a, b) {
		edges.ListOn(d, 0)
		f.cover(d, 0)
		return dynconn.Updated
	}
	edges.ListOn(d, cover.InTree)
	f.link(d)
	return dynconn.Merged
}

// AddEdges has the outcome of an AddEdge for each edge. It panics before anything changes if an end is unknown.
//
// On a graph without edges it takes O(α(n)) time for each edge, where α is the inverse of Ackermann's function.
// Otherwise, or if there are 16 vertices or more for each edge, it costs an AddEdge for each. It neither changes
// the slice nor keeps it.
func (g *Graph) AddEdges(edges [][2]int) { g.base.AddEdges(edges, g.AddEdge, g.forest.build) }
