// Package reader is how the machinery of package dynconn reads a graph: by its queries, and by whatever
// faster way its backend offers. It also has the panics over a caller's bug. Nothing here changes a graph.
package reader

import (
	"fmt"
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// NoVertex stands where there is no vertex.
const NoVertex = -1

// Queries are the methods of dynconn.Graph that only read.
type Queries interface {
	Connected(u, v int) bool
	HasVertex(v int) bool
	HasEdge(u, v int) bool
	Degree(v int) int
	Representative(v int) int
	ComponentSize(v int) int
	VertexLimit() int
	NumVertices() int
	NumEdges() int
	NumComponents() int
	Vertices() iter.Seq[int]
	Edges() iter.Seq2[int, int]
	Neighbors(v int) iter.Seq[int]
	Component(v int) iter.Seq[int]
	Components() iter.Seq[int]
}

// A Counter is a graph that counts parallel edges.
type Counter interface{ Multiplicity(u, v int) int }

// A Graph is a graph to be read. Make one with Of, and replace its Queries to read through a wrapper.
type Graph struct {
	Queries
	// Counter is nil unless parallel edges are counted.
	Counter Counter
	// View is nil unless the backend stands on Euler tours, and may be read without going through Queries.
	View view.Graph
	// Record is that of the backend. It is nil for a backend from elsewhere, until a wrapper gives it one.
	Record *view.Record
	// Hidden has the records of the graphs that a backend from elsewhere holds in its fields.
	Hidden []*view.Record

	lists *adjacency.Lists   // those of View
	ids   *storage.VertexSet // those of the Record's view
}

// Of returns the reader of a backend, or of a type that embeds one.
func Of(backend Queries) Graph {
	g := Graph{Queries: backend}
	owner, ok := backend.(view.Owner)
	if !ok {
		return g
	}
	g.Record = view.Of(owner)
	if g.Record.View != nil {
		g.View = g.Record.View
		g.lists, g.ids = g.View.Adjacency(), g.View.VertexSet()
	}
	if g.Record.Backend != backend {
		g.Distrust()
	}
	return g
}

// Distrust has g read through its Queries alone. That is for a type that embeds a graph, and may override any query.
func (g *Graph) Distrust() { g.View, g.lists = nil, nil }

// IsForeign reports whether no graph of this module does the work of g. Such a graph does not report its changes.
func (g *Graph) IsForeign() bool {
	return g.Hidden == nil && (g.Record == nil || g.Record.Backend == nil)
}

// Stamp returns a number that differs after any change of g, or of the number of an edge's copies. A backend from
// elsewhere shows no more than its numbers of vertices and edges, besides the changes made through a wrapper.
func (g *Graph) Stamp() uint64 {
	if g.ids != nil {
		return g.ids.Changes() + g.Record.Changes
	}
	return g.slowStamp()
}

func (g *Graph) slowStamp() (stamp uint64) {
	if g.Record != nil {
		stamp = g.Record.Changes
	}
	for _, hidden := range g.Hidden {
		stamp += hidden.Changes
		if hidden.View != nil {
			stamp += hidden.View.VertexSet().Changes()
		}
	}
	if g.IsForeign() {
		const spread = 0x9e3779b97f4a7c15 // so that an edge fewer does not cancel a change more
		stamp += (uint64(g.NumVertices())<<32 + uint64(g.NumEdges())) * spread
	}
	return stamp
}

// Fingerprints returns those of the backend, or nil.
func (g *Graph) Fingerprints() view.Fingerprints {
	if g.View == nil {
		return nil
	}
	return g.View.Fingerprints()
}

// Copies returns the number of copies of the edge {u, v}, 0 if it is not there.
func (g *Graph) Copies(u, v int) int {
	switch {
	case g.Counter != nil:
		return g.Counter.Multiplicity(u, v)
	case g.HasEdge(u, v):
		return 1
	}
	return 0
}

// IsNonTree reports whether the backend's spanning forest is known to do without the edge {u, v}.
func (g *Graph) IsNonTree(u, v int) bool { return g.View != nil && g.View.IsNonTree(u, v) }

// Degree returns the number of neighbors of v, which must exist.
func (g *Graph) Degree(v int) int {
	if g.lists != nil {
		return g.lists.Degree(tour.Vertex(v))
	}
	return g.Queries.Degree(v)
}

// Prefetch starts to load the neighbors of v, if the backend allows that.
func (g *Graph) Prefetch(v int) {
	if g.lists != nil {
		g.lists.Prefetch(tour.Vertex(v))
	}
}

// AppendNeighbors appends the vertices that share an edge with v, which must exist. Their order may follow
// the backend's forest, and so must decide no result.
func (g *Graph) AppendNeighbors(ids []int, v int) []int {
	if g.lists != nil {
		return g.lists.Append(ids, tour.Vertex(v))
	}
	return slices.AppendSeq(ids, g.Neighbors(v))
}

// SortedNeighbors returns the neighbors of v in increasing order, in the storage of buffer.
func (g *Graph) SortedNeighbors(buffer []int, v int) []int {
	buffer = g.AppendNeighbors(buffer[:0], v)
	slices.Sort(buffer)
	return buffer
}

// A Pair is two vertices in one word, which is quicker to sort, search and hash than an array. Pairs are in the order
// of their first vertices, and then of their second.
type Pair int64

// PairOf returns the pair of two vertices.
func PairOf(first, second int) Pair { return Pair(first)<<32 | Pair(second) }

// EdgeOf returns the one pair that stands for the edge {u, v}: the smaller end first.
func EdgeOf(u, v int) Pair { return PairOf(min(u, v), max(u, v)) }

// First returns the first vertex.
func (p Pair) First() int { return int(p >> 32) }

// Second returns the second vertex.
func (p Pair) Second() int { return int(int32(p)) }

// Ends returns both vertices.
func (p Pair) Ends() [2]int { return [2]int{p.First(), p.Second()} }

// Panicf panics over a bug of the caller of package dynconn, with a message that names the call and the cause.
func Panicf(call, format string, args ...any) {
	panic("dynconn: " + call + ": " + fmt.Sprintf(format, args...))
}

// MustHave panics unless v is a vertex of g.
func MustHave(call string, g Queries, v int) {
	if !g.HasVertex(v) {
		Panicf(call, "unknown vertex %d", v)
	}
}

// MustHave panics unless u and v are vertices.
func (g *Graph) MustHave(call string, u, v int) {
	if g.ids == nil || !g.ids.Has(u) || !g.ids.Has(v) {
		MustHave(call, g.Queries, u)
		MustHave(call, g.Queries, v)
	}
}

// MustHaveAll panics unless the ends of the edges, and the vertices, are all in g.
func (g *Graph) MustHaveAll(call string, edges [][2]int, vertices []int) {
	for _, e := range edges {
		g.MustHave(call, e[0], e[1])
	}
	for _, v := range vertices {
		g.MustHave(call, v, v)
	}
}
