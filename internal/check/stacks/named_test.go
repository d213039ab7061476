package stacks

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/oracle"
)

func TestNamesThatSwapIDs(t *testing.T) {
	g := dynconn.NewNamed[string](oracle.New(0))
	g.AddEdge("hub", "a")
	g.AddEdge("hub", "b")
	g.Checkpoint()
	g.RemoveVertex("a")
	g.RemoveVertex("b")
	g.AddEdge("hub", "a") // takes the id of b
	g.AddEdge("hub", "c") // takes the id of a
	assert.Equal(t, []string{"b"}, g.Left("hub"))
	assert.Equal(t, []string{"c"}, g.Joined("a"))
	assert.Equal(t, []string{"hub", "a", "b"}, g.Left("b"))
	assert.Nil(t, g.Left("never seen"))

	g.Graph().Undo()
	assert.Equal(t, []string{"hub", "a", "b"}, g.Names([]int{0, 1, 2}))
	assert.False(t, g.HasVertex("c"))
}

func TestNamedSkipsFreeIDs(t *testing.T) {
	backend := oracle.New(4)
	backend.RemoveVertex(1)
	g := dynconn.NewNamed(backend, "a", "b", "c")
	assert.Equal(t, []int{0, 2, 3, 1}, []int{g.ID("a"), g.ID("b"), g.ID("c"), g.AddVertex("d")})
}

func TestUnhashableNameAddsNothing(t *testing.T) {
	g := dynconn.NewNamed[any](oracle.New(0))
	assert.Panics(t, func() { g.AddEdge("a", []int{1}) })
	assert.Zero(t, g.NumVertices())
}

func TestNamedSequencesStopAndNoticeChanges(t *testing.T) {
	g := dynconn.NewNamed[string](oracle.New(0))
	g.AddEdge("a", "b")
	g.AddEdge("a", "c")
	assert.NotPanics(t, func() {
		for a, b := range g.Edges() {
			g.RemoveEdge(a, b)
			break
		}
		for range g.Component("a") {
			break
		}
	})
	assert.Panics(t, func() {
		for name := range g.Vertices() {
			g.RemoveVertex(name)
		}
	})
}

func TestNamedAsksByNameAndTakesUnknownOnes(t *testing.T) {
	for name, newGraph := range Backends {
		g := dynconn.NewNamed[string](NewStack(newGraph(0), "ml").Top)
		for _, e := range []string{"ab", "bc", "ca", "cd", "cd", "de", "fg"} {
			g.AddEdge(e[:1], e[1:])
		}
		ask := func(a, b string) string {
			edges, edgesOK := g.MinEdgeCut(a, b, 2)
			vertices, verticesOK := g.MinVertexCut(a, b, 2)
			return fmt.Sprint(g.Path(a, b), g.Separators(a, b), g.NumEdgeDisjointPaths(a, b, 9), g.NumVertexDisjointPaths(a, b, 9),
				edges, edgesOK, vertices, verticesOK)
		}
		assert.Equal(t, "[a c d e] [c d] 1 1 [[d e]] true [c] true", ask("a", "e"), name)
		assert.Equal(t, "[d c] [] 2 2 [[c d] [c d]] true [] false", ask("d", "c"), name)
		for _, other := range []string{"f", "typo"} {
			assert.Equal(t, "[] [] 0 0 [] true [] true", ask("a", other), name)
			assert.Equal(t, "[] [] 0 0 [] true [] true", ask(other, "a"), name)
			assert.Equal(t, "["+other+"] [] 9 9 [] false [] false", ask(other, other), name)
		}
		assert.Equal(t, [][]string{{"a", "b", "c"}, {"c", "d"}, {"d", "e"}, {"f", "g"}}, g.Blocks(), name)
		assert.Equal(t, []uint64{1, 6, 0}, []uint64{g.Label("e"), g.Label("g"), g.Label("typo")}, name)
		assert.Equal(t, []any{"f", true}, unpack(g.Member(6)), name)
		assert.Equal(t, []any{"", false}, unpack(g.Member(2)), name)
		assert.Equal(t, []any{2, true}, unpack(g.Lookup("c")), name)
		assert.Equal(t, []any{-1, false}, unpack(g.Lookup("typo")), name)
	}
	assert.PanicsWithValue(t, "dynconn: Label: the graph has no labels: put a Labeled below the Named",
		func() { dynconn.NewNamed[string](oracle.New(0)).Label("a") })
}

func unpack(results ...any) []any { return results }
