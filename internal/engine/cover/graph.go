package cover

import (
	"iter"
	"math/bits"
	"slices"
	"sync"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/storage"
)

// maxEdges leaves the top bit of every dart free.
const maxEdges = storage.MaxEdges - 1

// A Graph holds the vertices and edges beside the client's forest. Its methods take the users' ids, and panic on an
// unknown one.
type Graph struct {
	IDs    storage.VertexSet
	Edges  EdgeSet
	forest *Forest

	// Credit is the work that searches may still do without promoting edges. The client chooses its unit.
	Credit  int64
	Wage    int64 // the credit that an update earns, for each bit of n
	Savings int64 // the most credit that is kept, for each vertex and edge

	// The lock is held by the queries that restructure the forest. Updates run alone, and do not take it.
	sync.Mutex
}

// Init makes a simple graph with n vertices, with lists for the tree edges and for level 0, and returns its queries.
// The forest becomes n single vertices on no levels. Panics name the package owner, and a bad n panics naming call.
func (g *Graph) Init(owner, call string, n int, f *Forest, client Client) Queries {
	g.IDs.Reset(owner, call, n)
	g.Edges.Init(n, int(listOf(0))+1)
	g.forest = f
	f.Nodes = slices.Repeat([]Node{single}, n+1)
	f.Nodes[0].Length = 0
	f.Client = client
	return Queries{g}
}

// AllowCopies makes a new graph a multigraph.
func (g *Graph) AllowCopies() { g.Edges.copies = map[Dart]copies{} }

// AddVertex returns the id of a new vertex.
func (g *Graph) AddVertex() int {
	limit := g.IDs.Limit()
	v := g.IDs.Add()
	if v == limit {
		g.Edges.GrowVertices(v + 1)
		g.forest.addVertex()
	}
	return v
}

// RemoveVertex removes v, after it has removed each copy of its edges with the client's removeEdge.
// The non-tree edges go first, so that none of them is taken as a replacement.
func (g *Graph) RemoveVertex(v int, removeEdge func(u, v int) dynconn.Change) {
	g.IDs.Check("RemoveVertex", v)
	for d := g.Edges.Highest(storage.Vertex(v)); d != 0; d = g.Edges.Highest(storage.Vertex(v)) {
		removeEdge(v, g.Edges.From(d.Twin()).ID())
	}
	g.IDs.Remove(v)
}

// AddCopy begins an AddEdge. It returns a new edge, which the client must list and put in the forest. If there is
// none it returns 0, and then the change is the result of the AddEdge.
func (g *Graph) AddCopy(u, v int) (Dart, dynconn.Change) {
	g.IDs.CheckPair("AddEdge", u, v)
	g.checkRoom("AddEdge", 1)
	return g.count(g.Edges.add(u, v))
}

// TakeCopy begins a RemoveEdge. It returns an edge that the client must take out of the forest, unlist and free. If
// there is none it returns 0, and then the change is the result of the RemoveEdge.
func (g *Graph) TakeCopy(u, v int) (Dart, dynconn.Change) {
	g.IDs.CheckPair("RemoveEdge", u, v)
	return g.count(g.Edges.take(u, v))
}

// count records an update of one edge, if it has changed anything.
func (g *Graph) count(d Dart, changed bool) (Dart, dynconn.Change) {
	if !changed {
		return 0, dynconn.Ignored
	}
	g.updated(1)
	return d, dynconn.Updated
}

// updated ends the loops that are running, and adds the credit for some updates. Savings are capped, so that a
// long quiet past does not put off promotions for ever.
func (g *Graph) updated(updates int) {
	g.IDs.Changed()
	n := g.IDs.Limit()
	wage := g.Wage * int64(bits.Len(uint(n)))
	g.Credit = min(g.Credit+wage*int64(updates), g.Savings*int64(n+g.Edges.Len()))
}

// checkRoom panics, naming call, unless there is room for so many more edges.
func (g *Graph) checkRoom(call string, more int) {
	if more > maxEdges-g.Edges.Len() {
		g.IDs.Panicf(call, "%d edges and %d more would pass the limit of %d", g.Edges.Len(), more, maxEdges)
	}
}

// Begin begins a query that restructures the forest. It checks u and v, naming call, and takes the lock, which the
// caller must release.
func (g *Graph) Begin(call string, u, v int) (a, b Vertex) {
	g.IDs.CheckPair(call, u, v)
	g.Lock()
	return VertexOf(u), VertexOf(v)
}

// Find returns the first copy of the edge {u, v}, or 0. A panic names call.
func (g *Graph) Find(call string, u, v int) Dart {
	g.IDs.CheckPair(call, u, v)
	return g.Edges.Between(u, v)
}

// GuardBetween guards a sequence about u and v, which must exist now and whenever a loop starts.
func (g *Graph) GuardBetween(call string, u, v int, seq iter.Seq[int]) iter.Seq[int] {
	return g.IDs.GuardAt(call, u, g.IDs.GuardAt(call, v, seq))
}

// Queries has the queries that are the same for every client. A client embeds it, and so they are part of its API.
type Queries struct{ g *Graph }

// Connected reports whether a path joins u and v, in the amortized time of the graph's other queries about two vertices.
func (q Queries) Connected(u, v int) bool {
	a, b := q.g.Begin("Connected", u, v)
	defer q.g.Unlock()
	return q.g.forest.Expose(a, b)
}

// NumComponents returns the number of connected components, in O(1) time.
func (q Queries) NumComponents() int { return q.g.IDs.Len() - q.g.forest.Edges }

// HasVertex reports whether v exists. It accepts any int.
func (q Queries) HasVertex(v int) bool { return q.g.IDs.Has(v) }

// HasEdge reports whether the edge {u, v} is there.
func (q Queries) HasEdge(u, v int) bool { return q.g.Find("HasEdge", u, v) != 0 }

// Multiplicity returns the number of copies of the edge {u, v}: 0 if it is not there, and at most 1 in a simple graph.
func (q Queries) Multiplicity(u, v int) int {
	d := q.g.Find("Multiplicity", u, v)
	if d == 0 {
		return 0
	}
	return max(1, q.g.Edges.copies[d].count)
}

// NumVertices returns the number of vertices.
func (q Queries) NumVertices() int { return q.g.IDs.Len() }

// NumEdges returns the number of edges, without their further copies.
func (q Queries) NumEdges() int { return q.g.Edges.Len() - len(q.g.Edges.copies) }

// Vertices yields the vertices in increasing order.
func (q Queries) Vertices() iter.Seq[int] { return q.g.IDs.Guard("Vertices", q.g.IDs.All) }

// Neighbors yields each vertex that shares an edge with v.
func (q Queries) Neighbors(v int) iter.Seq[int] {
	return q.g.IDs.GuardAt("Neighbors", v, func(yield func(int) bool) {
		q.g.Edges.Each(storage.Vertex(v), func(d Dart) bool {
			return q.g.Edges.isSecond(d) || yield(q.g.Edges.From(d.Twin()).ID())
		})
	})
}

// Edges yields each edge once, as u < v.
func (q Queries) Edges() iter.Seq2[int, int] {
	return q.g.IDs.GuardPairs("Edges", func(yield func(u, v int) bool) {
		for slot, e := range q.g.Edges.All {
			if !q.g.Edges.isSecond(storage.HalfOf(slot)) && !yield(int(e.End[0]), int(e.End[1])) {
				return
			}
		}
	})
}
