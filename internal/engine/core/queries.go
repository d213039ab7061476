package core

import (
	"iter"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// Queries are the methods that only read, which a backend gets by embedding this type. They are part of the
// backend's public interface, and so no other method may be added here.
type Queries struct {
	handle
	g *Graph
}

type handle = view.Handle

// NewQueries returns the queries of g, which also lead the root package to the backend's view.
func NewQueries(g *Graph, h view.Handle) Queries { return Queries{h, g} }

// Connected reports whether a path joins u and v, in O(log n) time in the worst case.
func (q *Queries) Connected(u, v int) bool {
	g := q.g
	g.IDs.CheckPair("Connected", u, v)
	return g.Forest.Connected(tour.Vertex(u), tour.Vertex(v)) ||
		g.Open.Missing > 0 && g.Open.Together(g.Forest.Trees(tour.Vertex(u), tour.Vertex(v)))
}

// HasVertex reports whether v, which may be any int, exists. It takes O(1) time.
func (q *Queries) HasVertex(v int) bool { return q.g.IDs.Has(v) }

// HasEdge reports whether the edge {u, v} is there, in O(1) time.
func (q *Queries) HasEdge(u, v int) bool {
	q.g.IDs.CheckPair("HasEdge", u, v)
	_, found := q.g.Lists.FindEither(tour.Vertex(u), tour.Vertex(v))
	return found
}

// Degree returns the number of edges at v, in O(1) time.
func (q *Queries) Degree(v int) int {
	q.g.IDs.Check("Degree", v)
	return q.g.Lists.Degree(tour.Vertex(v))
}

// tree returns the tree of v. It panics, naming call, unless v exists.
func (q *Queries) tree(call string, v int) tour.Tree {
	q.g.IDs.Check(call, v)
	return q.g.Forest.Tree(tour.Vertex(v))
}

// Representative returns a member of v's component, the same for the whole component until the next
// change, in O(log n) time in the worst case.
func (q *Queries) Representative(v int) int {
	return int(q.g.Forest.First(q.g.Open.Leader(q.tree("Representative", v))))
}

// ComponentSize returns the number of vertices in v's component, in O(log n) time in the worst case.
func (q *Queries) ComponentSize(v int) (size int) {
	for t := range q.g.Open.Of(q.tree("ComponentSize", v)) {
		size += q.g.Forest.Size(t)
	}
	return size
}

// VertexLimit returns the number of ids ever given out, in O(1) time. Every id is below it.
func (q *Queries) VertexLimit() int { return q.g.IDs.Limit() }

// FreeIDs returns the ids that are free, in the order in which AddVertex will give them out again. It
// takes time linear in their number.
func (q *Queries) FreeIDs() []int { return q.g.IDs.Free() }

// NumVertices returns the number of vertices, in O(1) time.
func (q *Queries) NumVertices() int { return q.g.IDs.Len() }

// NumEdges returns the number of edges, in O(1) time.
func (q *Queries) NumEdges() int { return q.g.NumEdges() }

// NumComponents returns the number of components, in O(1) time.
func (q *Queries) NumComponents() int { return q.g.IDs.Len() - q.g.Ends.Len() - q.g.Open.Missing }

// Vertices yields the vertices in increasing order, in O(VertexLimit) time in all.
func (q *Queries) Vertices() iter.Seq[int] { return q.g.IDs.Guard("Vertices", q.g.IDs.All) }

// Edges yields each edge once, as u < v, in O(VertexLimit + m) time in all.
func (q *Queries) Edges() iter.Seq2[int, int] {
	return q.g.IDs.GuardPairs("Edges", func(yield func(u, v int) bool) {
		q.g.EachEdge(q.g.Shown, func(e Edge, _ adjacency.Note) bool { return yield(int(e.U), int(e.V)) })
	})
}

// Neighbors yields the vertices that share an edge with v, in O(1 + degree) time in all.
func (q *Queries) Neighbors(v int) iter.Seq[int] {
	return q.g.IDs.GuardAt("Neighbors", v, func(yield func(int) bool) {
		q.g.Shown.Each(tour.Vertex(v), func(w tour.Vertex, _ adjacency.Note) bool { return yield(int(w)) })
	})
}

// Component yields the members of v's component, in O(log n + size) time in all.
func (q *Queries) Component(v int) iter.Seq[int] {
	g := q.g
	return g.IDs.GuardAt("Component", v, func(yield func(int) bool) {
		for t := range g.Open.Of(g.Forest.Tree(tour.Vertex(v))) {
			if !g.Forest.Each(t, func(it tour.Item) bool { return !it.IsVertex() || yield(int(it.Vertex())) }) {
				return
			}
		}
	})
}

// Components yields the representative of each component, in O(n log n) time in all.
func (q *Queries) Components() iter.Seq[int] {
	g := q.g
	return g.IDs.Guard("Components", func(yield func(int) bool) {
		for v := range g.IDs.All {
			isRepresentative := g.Forest.IsFirst(tour.Vertex(v)) && (g.Open.Missing == 0 || q.Representative(v) == v)
			if isRepresentative && !yield(v) {
				return
			}
		}
	})
}
