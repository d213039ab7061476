package stacks

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/oracle"
)

func TestForestEdgesStopsAndNoticesChanges(t *testing.T) {
	for name, newGraph := range Backends {
		g := newGraph(4)
		dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 3}})
		assert.NotPanics(t, func() {
			for u, v := range dynconn.ForestEdges(g) {
				g.RemoveEdge(u, v)
				break
			}
		}, name)
		assert.Panics(t, func() {
			for u, v := range dynconn.ForestEdges(g) {
				g.RemoveEdge(u, v)
			}
		}, name)
	}
}

// backward lists neighbors in decreasing order.
type backward struct{ dynconn.Graph }

func (g backward) Neighbors(v int) iter.Seq[int] {
	neighbors := slices.Sorted(g.Graph.Neighbors(v))
	slices.Reverse(neighbors)
	return slices.Values(neighbors)
}

func TestPathDoesNotDependOnTheOrderOfNeighbors(t *testing.T) {
	g := oracle.New(6)
	dynconn.AddEdges(g, [][2]int{{0, 1}, {0, 2}, {1, 3}, {1, 4}, {2, 3}, {2, 4}, {3, 5}, {4, 5}})
	assert.Equal(t, []int{0, 1, 3, 5}, dynconn.Path(g, 0, 5))
	assert.Equal(t, []int{0, 1, 3, 5}, dynconn.Path(backward{g}, 0, 5))
}

// maximumFlow sends one unit at a time through a matrix of capacities, by depth-first search.
func maximumFlow(room [][]int, source, sink int) (flow int) {
	var send func(x int, seen []bool) bool
	send = func(x int, seen []bool) bool {
		seen[x] = true
		for y := range room {
			if !seen[y] && room[x][y] > 0 && (y == sink || send(y, seen)) {
				room[x][y]--
				room[y][x]++
				return true
			}
		}
		return false
	}
	for send(source, make([]bool, len(room))) {
		flow++
	}
	return flow
}

// plainDisjointPaths counts the paths of which at most perVertex go through any one vertex.
func plainDisjointPaths(n int, edges [][2]int, u, v, perVertex int) int {
	room := make([][]int, 2*n)
	for x := range room {
		room[x] = make([]int, 2*n)
	}
	for w := range n {
		room[w][n+w] = perVertex
	}
	for _, e := range edges {
		room[n+e[0]][e[1]]++
		room[n+e[1]][e[0]]++
	}
	return maximumFlow(room, n+u, v)
}

// checkDisjointPaths takes each two bytes as an edge, and counts the paths from vertex 0 to each other.
func checkDisjointPaths(t *testing.T, n int, parallel bool, ends []byte) {
	var g dynconn.Graph = oracle.New(n)
	if parallel {
		g = dynconn.NewUndoable(dynconn.NewMultigraph(g))
	}
	var edges [][2]int
	for i := 1; i < len(ends); i += 2 {
		if e := [2]int{int(ends[i-1]) % n, int(ends[i]) % n}; g.AddEdge(e[0], e[1]) != dynconn.Ignored {
			edges = append(edges, e)
		}
	}
	for v := 1; v < n; v++ {
		byEdges, byVertices := plainDisjointPaths(n, edges, 0, v, len(edges)), plainDisjointPaths(n, edges, 0, v, 1)
		for _, limit := range []int{v % 4, math.MaxInt} {
			require.Equal(t, min(byEdges, limit), dynconn.NumEdgeDisjointPaths(g, 0, v, limit), "0 to %d in %v", v, edges)
			require.Equal(t, min(byVertices, limit), dynconn.NumVertexDisjointPaths(g, 0, v, limit), "0 to %d in %v", v, edges)
		}
	}
}

func TestDisjointPathsAreAMaximumFlow(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for i := range 240 {
		n := 2 + i%17
		ends := make([]byte, n*(1+i%7))
		_, _ = random.Read(ends)
		checkDisjointPaths(t, n, i%2 == 0, ends)
	}
}

func FuzzDisjointPaths(f *testing.F) {
	// The shortest path, 0 1 2 3, blocks both of the two others, and has to be taken back in part.
	f.Add(uint8(8), false, []byte{0, 1, 1, 2, 2, 3, 0, 4, 4, 5, 5, 2, 1, 6, 6, 7, 7, 3})
	// Here what has to be taken back, of 0 1 2 3 4, runs through a vertex.
	through := []byte{0, 1, 1, 2, 2, 3, 3, 4, 0, 5, 5, 6, 6, 7, 7, 3, 1, 8, 8, 9, 9, 10, 10, 4}
	for _, end := range []byte{0, 4} { // dead ends hold one search up, so that the other must do it
		edges := slices.Clone(through)
		for v := byte(11); v < 23; v++ {
			edges = append(edges, end, v)
		}
		f.Add(uint8(23), false, edges)
	}
	// Vertex 2 is then free again, and a third path, longer than all others, needs it.
	third := []byte{0, 11, 11, 12, 12, 13, 13, 14, 14, 15, 15, 16, 16, 2, 2, 17, 17, 18, 18, 19, 19, 20, 20, 21, 21, 22, 22, 4}
	f.Add(uint8(23), false, slices.Concat(through, third))
	f.Fuzz(func(t *testing.T, n uint8, parallel bool, ends []byte) {
		checkDisjointPaths(t, max(2, int(n%24)), parallel, ends)
	})
}

// neighborCounter counts the calls of Neighbors.
type neighborCounter struct {
	dynconn.Graph
	calls int
}

func (g *neighborCounter) Neighbors(v int) iter.Seq[int] {
	g.calls++
	return g.Graph.Neighbors(v)
}

func TestDisjointPathsStopAtASmallCut(t *testing.T) {
	const n = 2000
	g := &neighborCounter{Graph: hdt.New(n)}
	for v := 1; v < n; v++ {
		g.AddEdge(v, v-1)
		g.AddEdge(v, max(v-2, 1))
	}
	assert.Equal(t, 1, dynconn.NumEdgeDisjointPaths(g, 0, 3, 5))
	assert.Equal(t, 1, dynconn.NumVertexDisjointPaths(g, 3, 0, 5))
	assert.Less(t, g.calls, 30)
}

func TestDisjointPathsAtTheEdgesOfTheirTerms(t *testing.T) {
	g := hdt.New(2)
	assert.Equal(t, 7, dynconn.NumEdgeDisjointPaths(g, 1, 1, 7))
	assert.Equal(t, 7, dynconn.NumVertexDisjointPaths(g, 1, 1, 7))
	assert.PanicsWithValue(t, "dynconn: NumEdgeDisjointPaths: negative limit -1", func() { dynconn.NumEdgeDisjointPaths(g, 0, 1, -1) })
	assert.PanicsWithValue(t, "dynconn: NumEdgeDisjointPaths: unknown vertex 2", func() { dynconn.NumEdgeDisjointPaths(g, 2, 2, 1) })
	assert.PanicsWithValue(t, "dynconn: NumVertexDisjointPaths: unknown vertex -1", func() { dynconn.NumVertexDisjointPaths(g, 0, -1, 1) })
}
