package dynconn

import (
	"iter"

	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/search"
)

// SmallerSide returns the members of the smaller of the components of u and v: after RemoveEdge(u, v)
// has returned Split, the part that broke off. Of two equal components it takes u's, and if u and v are
// connected it returns nil. The order is that of Component.
//
// It costs O(1) queries and a range over the answer: for k vertices, O(log n + k) on a tour backend.
func SmallerSide(g Graph, u, v int) []int {
	mustHave("SmallerSide", g, u)
	mustHave("SmallerSide", g, v)
	if g.Connected(u, v) {
		return nil
	}
	if g.ComponentSize(v) < g.ComponentSize(u) {
		u = v
	}
	return reader.AppendComponent(nil, g, u)
}

// ForestEdges yields the edges of a spanning forest of g, each once, as u < v. Changing g and then going
// on ranging panics.
//
// If the backend has a method ForestEdges() iter.Seq2[int, int], this is the forest that it keeps, also
// through this package's wrappers. Otherwise it is found by a search, in O(n + m) time and O(n) space.
//
// The forest of a kkm backend depends on its random choices, and its bounds assume that the updates do
// not. A caller who picks updates by looking at the forest gives those bounds up.
func ForestEdges(g Graph) iter.Seq2[int, int] {
	if own, ok := find[interface{ ForestEdges() iter.Seq2[int, int] }](g); ok {
		return own.ForestEdges()
	}
	return func(yield func(int, int) bool) {
		seen := make([]bool, g.VertexLimit())
		var stack []int
		for root := range g.Vertices() {
			if !seen[root] {
				seen[root], stack = true, append(stack, root)
			}
			for len(stack) > 0 {
				u := stack[len(stack)-1]
				stack = stack[:len(stack)-1]
				for v := range g.Neighbors(u) {
					if !seen[v] {
						seen[v], stack = true, append(stack, v)
						if !yield(min(u, v), max(u, v)) {
							return
						}
					}
				}
			}
		}
	}
}

// Path returns the vertices of a shortest path from u to v, both included, or nil if the two are not
// connected. The path from a vertex to itself is that vertex. It only reads g.
//
// It costs one query if there is no path. Otherwise it searches from both ends until the searches meet, in time
// linear in the edges that they see, which at worst are all those of the component. A vertex of far higher degree
// than all that has been seen is not entered until the other search has done as much. The searches of this
// package share a pool of arrays as long as VertexLimit, which they make anew if the collector has emptied it.
//
// The path does not follow the spanning forest, and which of several shortest paths it is depends on the
// edges alone. So, unlike [ForestEdges], it shows nothing of a kkm backend's random choices.
func Path(g Graph, u, v int) []int {
	r := between("Path", g, u, v, 0)
	switch {
	case u == v:
		return []int{u}
	case !g.Connected(u, v):
		return nil
	}
	return search.Shortest(r, u, v)
}

// Separators returns the other vertices that lie on every path between u and v, in their order from u to v: those
// whose loss alone would part the two. It returns nil if there are none, or if there is no path. It only reads
// g, and costs two of the searches of [NumEdgeDisjointPaths].
func Separators(g Graph, u, v int) []int {
	r := between("Separators", g, u, v, 0)
	if u == v || !g.Connected(u, v) || g.HasEdge(u, v) {
		return nil
	}
	return search.Separators(r, u, v)
}

// NumEdgeDisjointPaths returns the most paths between u and v of which no two share an edge, or limit if
// there are more. By Menger's theorem that is also the fewest edges whose removal parts u from v. Each copy
// of an edge in a [Multigraph] counts as an edge. Nothing parts a vertex from itself, so for u == v it
// returns limit. It panics if limit is negative.
//
// It only reads g. It costs one query if there is no path. Otherwise it makes at most limit searches, each from
// both ends until the two meet or one runs dry, in expected time linear in the edges that they see. Neither end
// runs far ahead of the other, so each search costs no more than the small side of a smallest cut, up to a
// constant factor, and at worst the whole component.
func NumEdgeDisjointPaths(g Graph, u, v, limit int) int {
	return countPaths("NumEdgeDisjointPaths", g, u, v, limit, search.NumEdgeDisjoint)
}

// NumVertexDisjointPaths returns the most paths between u and v of which no two share an edge or a vertex
// other than those two, or limit if there are more. An edge {u, v} is one such path, as is each copy of it in
// a [Multigraph]. If there is no such edge, the result is also the fewest vertices whose removal parts u from v.
// The other terms and the cost are those of [NumEdgeDisjointPaths].
func NumVertexDisjointPaths(g Graph, u, v, limit int) int {
	return countPaths("NumVertexDisjointPaths", g, u, v, limit, search.NumVertexDisjoint)
}

func countPaths(call string, g Graph, u, v, limit int, count func(g reader.Graph, u, v, limit int) int) int {
	r := between(call, g, u, v, limit)
	switch {
	case u == v:
		return limit
	case !g.Connected(u, v):
		return 0
	case limit <= 1:
		return limit
	}
	return count(r, u, v, limit)
}

// MinEdgeCut returns the fewest edges whose removal parts u from v, each with its smaller end first, in increasing
// order. An edge of a [Multigraph] counts and is listed once for each copy, as [RemoveEdges] and [Outage.Set] take
// it. If u and v are apart already the list is empty. It is not ok, and the list is nil, if it takes more than
// limit edges or u == v. It panics if limit is negative.
//
// Of several such cuts it returns the one nearest to u or the one nearest to v, and which depends on the edges
// alone. It only reads g, and costs one search more than [NumEdgeDisjointPaths].
func MinEdgeCut(g Graph, u, v, limit int) (edges [][2]int, ok bool) {
	r := between("MinEdgeCut", g, u, v, limit)
	switch {
	case u == v:
		return nil, false
	case !g.Connected(u, v):
		return nil, true
	}
	return search.MinEdgeCut(r, u, v, limit)
}

// MinVertexCut returns the fewest other vertices whose removal parts u from v, in increasing order. It is not ok if
// u and v are neighbors. The other terms and the cost are those of [MinEdgeCut].
func MinVertexCut(g Graph, u, v, limit int) (vertices []int, ok bool) {
	r := between("MinVertexCut", g, u, v, limit)
	switch {
	case u == v || g.HasEdge(u, v):
		return nil, false
	case !g.Connected(u, v):
		return nil, true
	}
	return search.MinVertexCut(r, u, v, limit)
}

// between checks the arguments of a search between two vertices, and returns the reader of g.
func between(call string, g Graph, u, v, limit int) reader.Graph {
	mustHave(call, g, u)
	mustHave(call, g, v)
	mustNotBeNegative(call, limit)
	return readerOf(g)
}

func mustNotBeNegative(call string, limit int) {
	if limit < 0 {
		misuse.Panicf(call, "negative limit %d", limit)
	}
}
