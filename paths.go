package dynconn

import (
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/search"
)

// SmallerSide returns the members of the smaller of the components of u and v: after RemoveEdge(u, v)
// has returned Split, the part that broke off. Of two equal components it takes u's, and if u and v are
// connected it returns nil. The order is that of Component.
//
// It costs O(1) queries and one iteration of Component over the answer.
func SmallerSide(g Graph, u, v int) []int {
	reader.MustHave("SmallerSide", g, u)
	reader.MustHave("SmallerSide", g, v)
	if g.Connected(u, v) {
		return nil
	}
	if g.ComponentSize(v) < g.ComponentSize(u) {
		u = v
	}
	size := g.ComponentSize(u)
	if size == 1 {
		return []int{u} // the commonest part to break off, and a range would allocate more
	}
	return slices.AppendSeq(make([]int, 0, size), g.Component(u))
}

// ForestEdges yields the edges of a spanning forest of g, each once, as u < v. The iterator panics if g changes
// while it is in use.
//
// If the backend has a method ForestEdges() iter.Seq2[int, int], this is the forest that it keeps, also
// through this package's wrappers. Otherwise it is found by a search, in O(n + m) time and space.
//
// The forest of a kkm backend depends on its random choices, and its bounds assume that the updates do
// not. A caller who picks updates by looking at the forest gives those bounds up.
func ForestEdges(g Graph) iter.Seq2[int, int] {
	if l := asWrapper(g); l != nil {
		return ForestEdges(l.wrapped)
	}
	if own, ok := g.(interface{ ForestEdges() iter.Seq2[int, int] }); ok && !embedsBackend(g) {
		return own.ForestEdges()
	}
	if below, ok := g.(unwrapper); ok {
		return ForestEdges(below.Unwrap())
	}
	return func(yield func(int, int) bool) {
		search.WithForest(readerOf(g), func(f *search.Forest) bool { return f.EachTreeEdge(g.Edges(), yield) })
	}
}

// Path returns the vertices of a shortest path from u to v, both included, or nil if the two are not connected.
// The path from a vertex to itself is that vertex. It only reads g.
//
// It costs one query if there is no path. Otherwise it searches from both ends until the searches meet, in expected
// time and space linear in the edges that they see, which at worst are all those of the component. Neither end reads
// the neighbors of a hub until the other has done a like amount of work.
//
// The path does not follow the spanning forest, and which of several shortest paths it is depends on the edges
// alone. So, unlike [ForestEdges], it shows nothing of a kkm backend's random choices.
func Path(g Graph, u, v int) []int { return NewOutage(g).Path(u, v) }

// Separators returns the other vertices that lie on every path between u and v, in their order from u to v: those
// whose loss alone would separate the two. It returns nil if there are none, or if there is no path. It only reads
// g, and costs two of the searches of [NumEdgeDisjointPaths].
func Separators(g Graph, u, v int) []int { return NewOutage(g).Separators(u, v) }

// NumEdgeDisjointPaths returns the most paths between u and v of which no two share an edge, or limit if there are
// more. By Menger's theorem that is also the fewest edges whose removal separates u from v. Each copy of an edge in
// a [Multigraph] counts as an edge. Nothing separates a vertex from itself, so for u == v it returns limit. It panics
// if limit is negative.
//
// It only reads g, and costs one query if there is no path. Otherwise it makes one search from both ends for each
// path that it counts, and one more if there are fewer than limit. Each takes expected time and space linear in the
// edges that it sees. A search that finds a path may see the whole component, and one that fails sees about twice the
// smaller side of a minimum cut. If the answer is 1, then the whole call is linear in that smaller side.
func NumEdgeDisjointPaths(g Graph, u, v, limit int) int {
	return NewOutage(g).NumEdgeDisjointPaths(u, v, limit)
}

// NumVertexDisjointPaths returns the most paths between u and v of which no two share an edge or a vertex other than
// those two, or limit if there are more. An edge {u, v} is one such path, as is each copy of it in a [Multigraph].
// If there is no such edge, the result is also the fewest vertices whose removal separates u from v. The other terms
// and the cost are those of [NumEdgeDisjointPaths].
func NumVertexDisjointPaths(g Graph, u, v, limit int) int {
	return NewOutage(g).NumVertexDisjointPaths(u, v, limit)
}

// MinEdgeCut returns the fewest edges whose removal separates u from v, each with its smaller end first, in increasing
// order. An edge of a [Multigraph] counts and is listed once for each copy, as [RemoveEdges] and [Outage.Set] take
// it. If u and v are not connected, the list is empty. It is not ok, and the list is nil, if it takes more than
// limit edges or u == v. It panics if limit is negative.
//
// Of several such cuts it returns the one nearest to u or the one nearest to v, and which depends on the edges
// alone. It only reads g, and costs as much as [NumEdgeDisjointPaths] with a limit that is greater by one.
func MinEdgeCut(g Graph, u, v, limit int) (edges [][2]int, ok bool) {
	return NewOutage(g).MinEdgeCut(u, v, limit)
}

// MinVertexCut returns the fewest other vertices whose removal separates u from v, in increasing order. It is not ok
// if u and v are neighbors. The other terms and the cost are those of [MinEdgeCut].
func MinVertexCut(g Graph, u, v, limit int) (vertices []int, ok bool) {
	return NewOutage(g).MinVertexCut(u, v, limit)
}
