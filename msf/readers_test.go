package msf

import (
	"maps"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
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

// readTogether runs read in several goroutines, on each form of the forest.
func readTogether(t *testing.T, g *base[float64], read func()) {
	for _, form := range []func(){func() { deepen(g) }, func() { g.dynamic() }} {
		form()
		var readers sync.WaitGroup
		for range 4 {
			readers.Go(func() {
				assert.Equal(t, pathLength*(pathLength-1)/2.0, g.TotalWeight())
				assert.Equal(t, "19900", g.ExactTotalWeight().String())
				assert.Equal(t, []int{pathLength + 1, pathLength + 1, 1}, []int{g.NumVertices(), g.NumEdges(), g.NumComponents()})
				for v := range g.Vertices() {
					assert.True(t, g.HasVertex(v) && g.Connected(0, v))
				}
				read()
			})
		}
		readers.Wait()
		assert.NoError(t, g.check())
	}
}

func TestReadersShareAGraph(t *testing.T) {
	g := New[float64](pathLength + 1)
	g.AddEdges(deepPath())
	readTogether(t, &g.base, func() {
		for e := range g.ForestEdges() {
			heaviest, _ := g.HeaviestEdge(e.U/2, e.V)
			weight, _ := g.Weight(e.U, e.V)
			assert.Equal(t, e, heaviest)
			assert.True(t, weight == e.Weight && g.HasEdge(e.U, e.V) && g.HasForestEdge(e.U, e.V))
		}
		assert.Equal(t, map[int]float64{0: 0, 2: 1}, maps.Collect(g.Neighbors(1)))
		assert.Len(t, slices.Collect(g.Edges()), pathLength+1)
	})
}

func TestReadersShareAMultigraph(t *testing.T) {
	g := NewMultigraph[float64](pathLength + 1)
	g.AddEdges(deepPath())
	readTogether(t, &g.base, func() {
		for id, e := range g.ForestEdges() {
			heaviest, _ := g.HeaviestEdge(e.U/2, e.V)
			byID, _ := g.Edge(id)
			assert.Equal(t, id, heaviest)
			assert.True(t, byID == e && g.HasForestEdge(id))
		}
		assert.Len(t, maps.Collect(g.EdgesAt(2)), 3)
		assert.Len(t, maps.Collect(g.Edges()), pathLength+1)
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
