package kkm

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

func TestSearchReadsTheFirstBucket(t *testing.T) {
	g := tinyGraph(WithColumns(1), WithoutFirstTries(), constantDepths)(3)
	g.AddEdges([][2]int{{0, 1}, {1, 2}, {0, 2}})
	g.RemoveEdge(0, 1)
	assert.Equal(t, Stats{Sketch: 1}, g.Stats())
}

func TestTheSmallerSideIsSearched(t *testing.T) {
	g := plain()(5)
	g.AddEdges([][2]int{{0, 1}, {2, 3}, {3, 4}})
	for _, ends := range []core.Edge{{U: 0, V: 4}, {U: 4, V: 0}} {
		assert.Equal(t, core.Side{Tree: g.core.Forest.Tree(0)}, g.core.SmallerSide(ends))
	}
}

func TestAHubStaysOneDownToHalfItsDegree(t *testing.T) {
	g := tinyGraph()(5)
	var hubs []int
	for v := 1; v <= 4; v++ {
		g.AddEdge(0, v)
		hubs = append(hubs, g.source.Hubs())
	}
	for v := 1; v <= 4; v++ {
		g.RemoveEdge(0, v)
		hubs = append(hubs, g.source.Hubs())
	}
	assert.Equal(t, []int{0, 0, 0, 1, 1, 1, 0, 0}, hubs)
}

func TestALookVisitsEachVertexOnceAndTheEndFirst(t *testing.T) {
	g := plain()(4)
	g.AddEdges([][2]int{{0, 1}, {1, 2}, {2, 3}, {0, 2}, {1, 3}})
	var visited []tour.Vertex
	g.core.EachNonTree(core.Side{Tree: g.core.Forest.Tree(2), End: 2}, func(v tour.Vertex, _ []tour.Vertex) bool {
		visited = append(visited, v)
		return true
	})
	assert.ElementsMatch(t, []tour.Vertex{0, 1, 2, 3}, visited)
	assert.Equal(t, tour.Vertex(2), visited[0])
}
