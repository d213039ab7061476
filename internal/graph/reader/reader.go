// Package reader is how the machinery of package dynconn reads a graph: by its queries, and by whatever
// faster way its backend offers. Nothing here changes a graph.
package reader

import (
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
	"github.com/dynconn/dynconn/internal/graph/misuse"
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

type forestKeeper interface{ HasForestEdge(u, v int) bool }

// A Graph is a graph to be read. Make one with Of, and replace its Queries to read through a wrapper.
type Graph struct {
	Queries
	Counter Counter    // nil unless parallel edges are counted
	View    view.Graph // nil unless the backend stands on Euler tours

	lists  *adjacency.Lists   // those of View
	ids    *storage.VertexSet // those of View
	forest forestKeeper       // in the place of View, or nil
}

// Of returns the reader of a backend.
func Of(backend Queries) Graph {
	g := Graph{Queries: backend}
	if owner, ok := backend.(view.Owner); ok {
		g.View = view.Of(owner).View
		g.lists, g.ids = g.View.Adjacency(), g.View.VertexSet()
	} else {
		g.forest, _ = backend.(forestKeeper)
	}
	return g
}

// Stamp returns a number that changes with g: always if it has a view, and else if its counts do.
func (g *Graph) Stamp() uint64 {
	if g.ids != nil {
		return g.ids.Changes()
	}
	return g.counts()
}

func (g *Graph) counts() uint64 { return uint64(g.NumVertices())<<32 + uint64(g.NumEdges()) }

// MustBeSound panics if a panic of a combine function has broken the backend.
func (g *Graph) MustBeSound() {
	if g.ids != nil {
		g.ids.MustBeSound()
	}
}

// MustHave panics, naming call, unless u and v are vertices.
func (g *Graph) MustHave(call string, u, v int) {
	switch {
	case g.ids != nil && g.ids.Has(u) && g.ids.Has(v):
	case !g.HasVertex(u):
		misuse.UnknownVertex(call, u)
	case !g.HasVertex(v):
		misuse.UnknownVertex(call, v)
	}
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
func (g *Graph) IsNonTree(u, v int) bool {
	if g.View != nil {
		return g.View.IsNonTree(u, v)
	}
	return g.forest != nil && !g.forest.HasForestEdge(u, v)
}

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

// AppendComponent appends the members of v's component.
func AppendComponent(ids []int, g Queries, v int) []int {
	size := g.ComponentSize(v)
	if size == 1 {
		return append(ids, v) // the commonest part to break off, and a range would allocate
	}
	return slices.AppendSeq(slices.Grow(ids, size), g.Component(v))
}

// EdgeOf returns the one pair that stands for the edge {u, v}: the smaller end first.
func EdgeOf(u, v int) [2]int { return [2]int{min(u, v), max(u, v)} }

// ComparePairs orders pairs of vertices by the first, and then by the second.
func ComparePairs(a, b [2]int) int {
	if a[0] != b[0] {
		return a[0] - b[0]
	}
	return a[1] - b[1]
}
