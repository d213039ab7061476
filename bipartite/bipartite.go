// Package bipartite keeps track of whether a graph, or a component of it, can be coloured with two colours
// so that every edge has one end of each, while edges come and go.
//
// It turns the question into one of connectivity, in the graph's double cover. There each vertex v stands
// twice, as v₀ and v₁, and each edge {u, v} becomes {u₀, v₁} and {u₁, v₀}. A walk changes the index at every
// step, so u₀ reaches v₀ by the walks of even length and v₁ by those of odd length. A component is
// bipartite unless it has a closed walk of odd length, which is to say unless v₀ reaches v₁.
//
// A bipartite component is two components of the cover, and any other is one. The number of the others is
// kept, and changes only when the two edges of an update report different changes.
//
// So an update costs two updates and at most one query of the backend that holds the cover, and any other
// call at most two queries. The backend's bounds and guarantees carry over.
package bipartite

import (
	"fmt"
	"iter"
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hybrid"
	"github.com/dynconn/dynconn/internal/engine/storage"
)

// A Graph is an undirected graph of at most 2^28 vertices that knows which of its components are bipartite.
// Make one with [New] or [NewOver].
//
// The rules of a [dynconn.Graph] hold: an unknown vertex panics before anything changes, and only AddEdge,
// RemoveEdge, AddVertex and RemoveVertex write. So a self-loop is Ignored, and is no odd cycle. If the backend panics
// in the middle of an update, every later call panics and says so.
type Graph struct {
	cover  dynconn.Graph // v₀ is 2v, and v₁ is 2v+1
	numOdd int           // the components that are not bipartite

	brokenIn string // the update in which the backend panicked, if any
}

const maxVertices = storage.MaxVertices / 2

var _ dynconn.Connectivity = (*Graph)(nil)

// New returns a graph with the vertices 0..n-1 and no edges, over package hybrid: an update takes O(log² n)
// amortized time, and a query O(log n). It takes O(n) time, and panics unless 0 ≤ n ≤ 2^28.
func New(n int) *Graph { return newOver("New", n, hybrid.New) }

// NewOver is New over another backend. It calls newBackend once, with 2n, for a graph of that many vertices
// and no edges, which nothing else may change. If that is a [dynconn.Multigraph], then an edge that is added
// twice stays until it is removed twice.
func NewOver[G dynconn.Graph](n int, newBackend func(n int) G) *Graph {
	if newBackend == nil {
		misuse("NewOver", "newBackend is nil")
	}
	return newOver("NewOver", n, newBackend)
}

func newOver[G dynconn.Graph](call string, n int, newBackend func(n int) G) *Graph {
	if n < 0 || n > maxVertices {
		misuse(call, "the number of vertices is %d, and must be from 0 to %d", n, maxVertices)
	}
	cover := newBackend(2 * n)
	if cover.VertexLimit() != 2*n || cover.NumVertices() != 2*n || cover.NumEdges() > 0 {
		misuse(call, "the backend must start with the vertices 0..%d and no edges", 2*n-1)
	}
	return &Graph{cover: cover}
}

// AddEdge adds the edge {u, v}. It returns Ignored, Updated or Merged.
func (g *Graph) AddEdge(u, v int) dynconn.Change {
	g.check("AddEdge", u, v)
	if u == v {
		return dynconn.Ignored
	}
	wasOdd := g.isOdd(u)
	var first, second dynconn.Change
	g.change("AddEdge", func() {
		first = g.cover.AddEdge(2*u, 2*v+1)
		second = g.cover.AddEdge(2*u+1, 2*v)
	})
	// A bipartite component is two in the cover, and an odd one is one. The two edges mirror each other, so
	// they do the same unless the first does the second's work.
	switch {
	case first == second:
		return first
	case wasOdd: // two odd components became one
		g.numOdd--
		return dynconn.Merged
	default: // the first odd cycle of a component
		g.numOdd++
		return dynconn.Updated
	}
}

// RemoveEdge removes the edge {u, v}. It returns Ignored, Updated or Split.
func (g *Graph) RemoveEdge(u, v int) dynconn.Change {
	g.check("RemoveEdge", u, v)
	var first, second dynconn.Change
	var oddSplit bool
	g.change("RemoveEdge", func() {
		first = g.cover.RemoveEdge(2*u, 2*v+1)
		second = g.cover.RemoveEdge(2*u+1, 2*v)
		oddSplit = first != second && g.isOdd(u)
	})
	switch { // AddEdge, backwards
	case first == second:
		return first
	case oddSplit:
		g.numOdd++
		return dynconn.Split
	default:
		g.numOdd--
		return dynconn.Updated
	}
}

// AddVertex adds a vertex without edges and returns its id: the one freed last, or else the next.
func (g *Graph) AddVertex() int {
	g.check("AddVertex")
	if g.NumVertices() == maxVertices {
		misuse("AddVertex", "the graph has its limit of %d vertices", maxVertices)
	}
	var v int
	g.change("AddVertex", func() {
		v = g.cover.AddVertex() / 2
		g.cover.AddVertex()
	})
	return v
}

// RemoveVertex removes v, at the cost of a RemoveEdge for each of its edges.
func (g *Graph) RemoveVertex(v int) {
	g.check("RemoveVertex", v)
	for _, w := range slices.Collect(g.Neighbors(v)) {
		for g.HasEdge(v, w) { // more than once only over a Multigraph
			g.RemoveEdge(v, w)
		}
	}
	g.change("RemoveVertex", func() {
		g.cover.RemoveVertex(2*v + 1)
		g.cover.RemoveVertex(2 * v)
	})
}

// change runs the steps of an update on the cover. If they panic, the graph is broken from then on.
func (g *Graph) change(call string, steps func()) {
	finished := false
	defer func() {
		if !finished {
			g.brokenIn = call
		}
	}()
	steps()
	finished = true
}

// IsBipartite reports whether every component is bipartite, in O(1) time.
func (g *Graph) IsBipartite() bool {
	g.check("IsBipartite")
	return g.numOdd == 0
}

// IsComponentBipartite reports whether v's component is bipartite.
func (g *Graph) IsComponentBipartite(v int) bool {
	g.check("IsComponentBipartite", v)
	return !g.isOdd(v)
}

// SameSide reports whether u and v have the same colour. That is settled, and ok is true, only if they are
// in one component and it is bipartite; otherwise both results are false.
func (g *Graph) SameSide(u, v int) (same, ok bool) {
	g.check("SameSide", u, v)
	even, odd := g.walks(u, v)
	return even && !odd, even != odd
}

// Connected reports whether a path joins u and v.
func (g *Graph) Connected(u, v int) bool {
	g.check("Connected", u, v)
	even, odd := g.walks(u, v)
	return even || odd
}

// HasVertex reports whether v exists. It accepts any int.
func (g *Graph) HasVertex(v int) bool {
	g.check("HasVertex")
	return g.has(v)
}

func (g *Graph) has(v int) bool { return v >= 0 && v < maxVertices && g.cover.HasVertex(2*v) }

// HasEdge reports whether the edge {u, v} is there.
func (g *Graph) HasEdge(u, v int) bool {
	g.check("HasEdge", u, v)
	return g.cover.HasEdge(2*u, 2*v+1)
}

// NumVertices returns the number of vertices.
func (g *Graph) NumVertices() int {
	g.check("NumVertices")
	return g.cover.NumVertices() / 2
}

// NumEdges returns the number of edges.
func (g *Graph) NumEdges() int {
	g.check("NumEdges")
	return g.cover.NumEdges() / 2
}

// NumComponents returns the number of connected components.
func (g *Graph) NumComponents() int {
	g.check("NumComponents")
	return (g.cover.NumComponents() + g.numOdd) / 2
}

// Vertices yields the vertices in increasing order. The iterator panics if the graph changes while it is in use.
func (g *Graph) Vertices() iter.Seq[int] {
	return func(yield func(int) bool) {
		g.check("Vertices")
		g.cover.Vertices()(func(x int) bool { return x%2 == 1 || yield(x/2) })
	}
}

// Neighbors yields the vertices that share an edge with v. The iterator panics if the graph changes while it is in use.
func (g *Graph) Neighbors(v int) iter.Seq[int] {
	g.check("Neighbors", v)
	return func(yield func(int) bool) {
		g.check("Neighbors", v)
		g.cover.Neighbors(2 * v)(func(w int) bool { return yield(w / 2) })
	}
}

// walks reports whether a walk of even length joins u and v, and whether one of odd length does.
func (g *Graph) walks(u, v int) (even, odd bool) {
	return g.cover.Connected(2*u, 2*v), g.cover.Connected(2*u, 2*v+1)
}

// isOdd reports whether v's component has an odd cycle.
func (g *Graph) isOdd(v int) bool { return g.cover.Connected(2*v, 2*v+1) }

// check panics, naming call, unless the cover is whole and the vertices exist.
func (g *Graph) check(call string, vertices ...int) {
	if g.brokenIn != "" {
		misuse(call, "the graph is broken: its backend panicked in the middle of %s", g.brokenIn)
	}
	for _, v := range vertices {
		if !g.has(v) {
			misuse(call, "unknown vertex %d", v)
		}
	}
}

func misuse(call, format string, args ...any) {
	panic("bipartite: " + call + ": " + fmt.Sprintf(format, args...))
}
