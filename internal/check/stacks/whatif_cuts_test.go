package stacks

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
)

// parted reports whether u and v are apart once the edges and the vertices are really gone.
func (w *network) parted(u, v int, edges [][2]int, vertices []int) bool {
	after, _ := w.without(edges, vertices)
	return !slices.Contains(after[u], v)
}

// checkBetween holds the cuts between two vertices to removal, and to the counts of paths. Those have a
// test of their own against a plain flow.
func (w *network) checkBetween(t *testing.T, u, v int) {
	g, at := w.graph, fmt.Sprintf("from %d to %d in %v", u, v, w.lines)
	count := dynconn.NumEdgeDisjointPaths(g, u, v, math.MaxInt)
	edges, ok := dynconn.MinEdgeCut(g, u, v, count)
	require.True(t, ok && len(edges) == count && w.parted(u, v, edges, nil), "edges %v %s", edges, at)
	require.Equal(t, SortedEdges(slices.Clone(edges)), edges, at)
	if count > 0 {
		edges, ok = dynconn.MinEdgeCut(g, u, v, count-1)
		require.True(t, !ok && edges == nil, at)
	}

	count = dynconn.NumVertexDisjointPaths(g, u, v, math.MaxInt)
	vertices, ok := dynconn.MinVertexCut(g, u, v, math.MaxInt)
	require.Equal(t, !g.HasEdge(u, v), ok, at)
	if ok {
		require.True(t, len(vertices) == count && slices.IsSorted(vertices) && w.parted(u, v, nil, vertices), "vertices %v %s", vertices, at)
		require.False(t, slices.Contains(vertices, u) || slices.Contains(vertices, v), at)
	}
	if ok && count > 0 {
		_, ok = dynconn.MinVertexCut(g, u, v, count-1)
		require.False(t, ok, at)
	}

	var separators []int
	for _, x := range dynconn.Path(g, u, v) {
		if x != u && x != v && w.parted(u, v, nil, []int{x}) {
			separators = append(separators, x)
		}
	}
	require.Equal(t, separators, dynconn.Separators(g, u, v), at)
}

// plainBlocks recounts the blocks. That of an edge is the vertices that no single other one parts from its ends.
func (w *network) plainBlocks() (blocks [][]int) {
	before, _ := w.without(nil, nil)
	after := map[int][][]int{}
	for _, x := range w.vertices {
		after[x], _ = w.without(nil, []int{x})
	}
	for _, e := range w.lines {
		blocks = append(blocks, slices.DeleteFunc(slices.Clone(before[e[0]]), func(v int) bool {
			return slices.ContainsFunc(w.vertices, func(x int) bool {
				return x != v && !slices.Contains(after[x][v], e[0]) && !slices.Contains(after[x][v], e[1])
			})
		}))
	}
	slices.SortFunc(blocks, slices.Compare)
	return slices.CompactFunc(blocks, slices.Equal)
}

func TestCutsAndBlocksAgreeWithRemoval(t *testing.T) {
	for name, newGraph := range Backends {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(30) {
				r := rand.New(rand.NewPCG(seed, uint64(len(name))))
				w := newNetwork(r, newGraph(3+r.IntN(30)))
				w.loseLines(r, r.IntN(1+len(w.lines)/2))
				require.Equal(t, w.plainBlocks(), dynconn.Blocks(w.graph), "lines %v", w.lines)
				for range 4 {
					ends := r.Perm(len(w.vertices))
					w.checkBetween(t, w.vertices[ends[0]], w.vertices[ends[1]])
				}
			}
		})
	}
}

// Which of several smallest cuts is returned must show nothing of a backend's forest.
func TestCutsDependOnTheEdgesAlone(t *testing.T) {
	for seed := range uint64(30) {
		var answers []string
		for _, name := range []string{"oracle", "hdt", "kkm"} {
			r := rand.New(rand.NewPCG(seed, 3))
			w := newNetwork(r, Backends[name](100))
			u, v := w.vertices[r.IntN(40)], w.vertices[50+r.IntN(40)]
			edges, _ := dynconn.MinEdgeCut(w.graph, u, v, 99)
			vertices, _ := dynconn.MinVertexCut(w.graph, u, v, 99)
			answers = append(answers, fmt.Sprint(edges, vertices))
		}
		require.Len(t, slices.Compact(answers), 1, "seed %d", seed)
	}
}
