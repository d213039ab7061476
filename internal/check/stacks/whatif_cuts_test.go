package stacks

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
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

// pathFinder is the questions about two vertices, which an Outage and a NamedOutage both answer.
type pathFinder[V any] interface {
	Path(u, v V) []V
	Separators(u, v V) []V
	NumEdgeDisjointPaths(u, v V, limit int) int
	NumVertexDisjointPaths(u, v V, limit int) int
	MinEdgeCut(u, v V, limit int) ([][2]V, bool)
	MinVertexCut(u, v V, limit int) ([]V, bool)
}

// answersOf prints the answers to all of those.
func answersOf[V any](f pathFinder[V], u, v V, limit int) string {
	edges, edgesOK := f.MinEdgeCut(u, v, limit)
	vertices, verticesOK := f.MinVertexCut(u, v, limit)
	return fmt.Sprint(f.Path(u, v), f.Separators(u, v), f.NumEdgeDisjointPaths(u, v, limit), f.NumVertexDisjointPaths(u, v, limit),
		edges, edgesOK, vertices, verticesOK)
}

// checkPathsUnder holds the paths and cuts of an outage to those of another graph, which has really lost the failures.
func (w *network) checkPathsUnder(t *testing.T, r *rand.Rand, o *dynconn.Outage, edges [][2]int, vertices []int) {
	var left dynconn.Graph = hdt.New(w.graph.VertexLimit())
	if w.parallel {
		left = dynconn.NewMultigraph(left)
	}
	dynconn.AddEdges(left, slices.DeleteFunc(slices.Clone(w.lines), func(e [2]int) bool {
		return slices.Contains(vertices, e[0]) || slices.Contains(vertices, e[1])
	}))
	for _, e := range edges {
		left.RemoveEdge(e[0], e[1])
	}
	for i := range 4 {
		u, v, limit := w.vertices[r.IntN(len(w.vertices))], w.vertices[r.IntN(len(w.vertices))], []int{r.IntN(3), math.MaxInt}[i%2]
		if i < 2 && len(edges) > 0 { // the way round a failure
			u, v = edges[0][0], edges[0][1]
		}
		want := answersOf[int](dynconn.NewOutage(left), u, v, limit)
		if slices.Contains(vertices, u) || slices.Contains(vertices, v) {
			want = "[] [] 0 0 [] true [] true"
		}
		if got := answersOf[int](o, u, v, limit); got != want {
			t.Fatalf("from %d to %d up to %d: got %s, want %s\nlines %v\ndown %v %v", u, v, limit, got, want, w.lines, edges, vertices)
		}
	}
}

func TestPathsUnderAnOutageByName(t *testing.T) {
	g := dynconn.NewNamed[string](dynconn.NewMultigraph(hdt.New(0)))
	for _, e := range []string{"ab", "ab", "ab", "bc", "bc", "bc", "ad", "de", "ec", "af", "fc"} {
		g.AddEdge(e[:1], e[1:])
	}
	o := g.NewOutage()
	o.Set([][2]string{{"b", "a"}, {"a", "b"}, {"a", "x"}}, []string{"f", "x"})
	assert.Equal(t, "[a b c] [] 2 2 [[a b] [a d]] true [b d] true", answersOf[string](o, "a", "c", 5))
	assert.Equal(t, "[] [] 0 0 [] true [] true", answersOf[string](o, "f", "f", 5), "a vertex that is down")
	assert.Equal(t, "[] [] 0 0 [] true [] true", answersOf[string](o, "a", "x", 5), "an unknown name")
	assert.Equal(t, "[x] [] 5 5 [] false [] false", answersOf[string](o, "x", "x", 5), "an unknown name")
	o.Set(nil, []string{"b", "f"})
	assert.Equal(t, "[a d e c] [d e] 1 1 [[a d]] true [d] true", answersOf[string](o, "a", "c", 5))

	g.RemoveEdge("d", "e")
	assert.PanicsWithValue(t, "dynconn: Path: the graph has changed since the outage was set; call Set again", func() { o.Path("a", "c") })
}
