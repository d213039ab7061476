package msf

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn/internal/check/backendtest"
)

const pathLength = 200

// deepPath returns a path whose edges get ever heavier, and a heavy chord.
func deepPath() (edges []Edge[float64]) {
	for v := range pathLength {
		edges = append(edges, Edge[float64]{v, v + 1, float64(v)})
	}
	return append(edges, Edge[float64]{0, 2, pathLength})
}

// deepen gives the flat form of a forest the shape of deepPath itself, which is the worst that it can have.
func deepen(g *base[float64]) {
	t := g.forest.(*amTree[float64])
	for _, k := range g.edges.keys(pathLength+1, tree) {
		t.nodes[k.u] = amNode[float64]{up: k, parent: k.v, size: uint32(k.v)}
	}
	t.nodes[pathLength] = amNode[float64]{size: pathLength + 1}
}

// readTogether runs the queries of a base and then those of readMore in several goroutines, on each form of the forest.
// The readers ask HeaviestEdge last, since its lock would hide later races from the detector.
func readTogether(t *testing.T, g *base[float64], readMore func() []any) {
	read := func() []any {
		answers := []any{g.TotalWeight(), g.ExactTotalWeight(), g.NumVertices(), g.NumEdges(), g.NumComponents()}
		for v := range g.Vertices() {
			answers = append(answers, g.HasVertex(v), g.Connected(0, v))
		}
		return append(answers, readMore()...)
	}
	for _, form := range []func(){func() { deepen(g) }, func() { g.dynamic() }} {
		form()
		backendtest.ReadTogether(t, read)
		assert.NoError(t, g.check())
	}
}

func TestReadersShareAGraph(t *testing.T) {
	g := New[float64](pathLength + 1)
	g.AddEdges(deepPath())
	readTogether(t, &g.base, func() []any {
		weight, _ := g.Weight(0, 2)
		answers := []any{weight, g.HasEdge(0, 2), g.HasForestEdge(0, 2), maps.Collect(g.Neighbors(1)), slices.Collect(g.Edges())}
		for e := range g.ForestEdges() {
			heaviest, _ := g.HeaviestEdge(e.U/2, e.V)
			answers = append(answers, heaviest)
		}
		return answers
	})
}

func TestReadersShareAMultigraph(t *testing.T) {
	g := NewMultigraph[float64](pathLength + 1)
	g.AddEdges(deepPath())
	readTogether(t, &g.base, func() []any {
		edge, _ := g.Edge(5)
		answers := []any{edge, g.HasForestEdge(5), maps.Collect(g.EdgesAt(2)), maps.Collect(g.Edges())}
		for _, e := range g.ForestEdges() {
			heaviest, _ := g.HeaviestEdge(e.U/2, e.V)
			answers = append(answers, heaviest)
		}
		return answers
	})
}

func TestALongClimbFlattensTheTree(t *testing.T) {
	g := New[float64](pathLength + 1)
	g.AddEdges(deepPath())
	deepen(&g.base)
	g.HeaviestEdge(0, pathLength)
	_, _, steps := g.forest.(*amTree[float64]).climb(0, pathLength)
	assert.Less(t, steps, longClimb)
}
