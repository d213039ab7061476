package twoedge

import (
	"maps"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each query has goroutines of its own, so that the race detector reports any query that writes without the lock.
// The graph is a row of triangles, each joined to the next by a bridge. The loops make queries in their bodies.
func TestReadersShareAGraph(t *testing.T) {
	const triangles, n = 16, 48
	g := NewMultigraph(n)
	for v := 0; v < n; v += 3 {
		g.AddEdges([][2]int{{v, v + 1}, {v + 1, v + 2}, {v + 2, v}, {v, v + 1}, {v, max(v-1, 0)}})
	}
	countBridges := func(seq func(func(x, y int) bool)) (count int) {
		for x, y := range seq {
			count += int(oneIf(g.IsBridge(x, y)))
		}
		return count
	}
	queries := map[string]func(u, v int) bool{ // for u < v
		"Connected":            g.Connected,
		"TwoEdgeConnected":     func(u, v int) bool { return g.TwoEdgeConnected(u, v) == (u/3 == v/3) },
		"TwoEdgeComponentSize": func(u, _ int) bool { return g.TwoEdgeComponentSize(u) == 3 },
		"IsBridge":             func(_, v int) bool { return g.IsBridge(v-1, v) == (v%3 == 0) },
		"Bridges":              func(_, _ int) bool { return countBridges(g.Bridges()) == triangles-1 },
		"BridgesBetween":       func(u, v int) bool { return countBridges(g.BridgesBetween(u, v)) == v/3-u/3 },
		"BridgeBetween": func(u, v int) bool {
			_, y, ok := g.BridgeBetween(u, v)
			return ok == (u/3 < v/3) && (!ok || y == u/3*3+3)
		},
		"TwoEdgeComponent": func(u, _ int) bool {
			sum := 0
			for w := range g.TwoEdgeComponent(u) {
				sum += g.TwoEdgeComponentSize(w)
			}
			return sum == 9
		},
		"counts": func(_, _ int) bool {
			return g.NumVertices() == n && g.NumEdges() == n+triangles-1 && g.NumComponents() == 1 && g.NumBridges() == triangles-1
		},
		"lookups": func(u, _ int) bool { return g.HasVertex(u) && g.HasEdge(0, 2) && g.Multiplicity(0, 1) == 2 },
		"listings": func(_, _ int) bool {
			return len(slices.Collect(g.Vertices())) == n && len(slices.Collect(g.Neighbors(1))) == 2 && maps.Collect(g.Edges())[1] == 2
		},
	}
	var readers sync.WaitGroup
	for name, isRight := range queries {
		for range 2 {
			readers.Go(func() {
				for range 50 {
					u := rand.IntN(n - 1)
					v := u + 1 + rand.IntN(n-1-u)
					assert.True(t, isRight(u, v), "%s of %d and %d", name, u, v)
				}
			})
		}
	}
	readers.Wait()
	require.NoError(t, checkAll(g))
}
