package dynconn

import "github.com/dynconn/dynconn/internal/graph/search"

// IsBridge reports whether removing the edge {u, v} would split a component. That is false for an absent
// edge, and for one with parallel copies. It only reads g.
//
// On kkm it takes O(log n) time, by fingerprints, and is wrong with probability 2^-128. While kkm holds the component
// as several trees, it has the cost and the chance of error of an [Outage.Set]. On other backends it searches from both
// ends in lockstep, and is exact. For a bridge the expected time is then linear in the edges of the side that has fewer.
// For another edge it is linear in the edges that the searches see before they meet.
func IsBridge(g Graph, u, v int) bool { return search.IsBridge(new(readerOf(g)), u, v) }

// IsCutVertex reports whether removing v would add a component: whether v lies on every path between
// some two other vertices. It only reads g, and has the cost and the chance of error of an [Outage.Set]
// of v at most.
func IsCutVertex(g Graph, v int) bool { return search.IsCutVertex(new(readerOf(g)), v) }

// A Bridge is an edge whose removal would split its component. V is int, or the names of a [Named].
type Bridge[V comparable] struct {
	U, V         V
	SizeU, SizeV int // the number of vertices on the side of each end
}

// A CutVertex is a vertex whose removal would split its component. V is int, or the names of a [Named].
type CutVertex[V comparable] struct {
	Vertex V
	Parts  int // how many the component would fall into
	CutOff int // the number of vertices in all of those but a largest
}

// Bridges returns every edge for which [IsBridge] holds, as U < V, in increasing order. It only reads g,
// and takes O(n + m) time and space, without recursion or chance.
func Bridges(g Graph) []Bridge[int] {
	return search.WithForest(readerOf(g), search.Bridges[Bridge[int]])
}

// CutVertices returns every vertex for which [IsCutVertex] holds, in increasing order. It only reads g,
// and takes O(n + m) time and space, without recursion or chance.
func CutVertices(g Graph) []CutVertex[int] {
	return search.WithForest(readerOf(g), search.CutVertices[CutVertex[int]])
}

// Blocks returns the blocks of g, also called its biconnected components: the largest connected sets of two or more
// vertices that the loss of no single vertex splits. Each edge lies in one, so a bridge is a block by itself. A cut
// vertex is in several, and a vertex without edges in none. The vertices of each block are in increasing order, and
// so are the blocks. It only reads g, and takes O(n + m) time and space, without recursion or chance.
func Blocks(g Graph) [][]int { return search.WithForest(readerOf(g), (*search.Forest).Blocks) }
