package linkcut

import (
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Each query is asked by several goroutines with nothing else between the calls, so that the race detector
// reports any query that writes without the lock. The forest is a path with its root at 0.
func TestReadersShareAForest(t *testing.T) {
	const n = 64
	f := New(n)
	lengths := NewValues(f, 0, func(a, b int) int { return a + b })
	for v := 1; v < n; v++ {
		f.Link(v, v-1)
		lengths.SetEdge(v, v-1, 2)
	}
	value := func(x int, _ bool) int { return x }
	queries := map[string]func(u, v int) bool{ // for u < v
		"HasEdge":              func(u, v int) bool { return f.HasEdge(u, v) == (v == u+1) },
		"Connected":            f.Connected,
		"Root":                 func(_, v int) bool { return f.Root(v) == 0 },
		"Parent":               func(_, v int) bool { return value(f.Parent(v)) == v-1 },
		"Depth":                func(u, _ int) bool { return f.Depth(u) == u },
		"LowestCommonAncestor": func(u, v int) bool { return value(f.LowestCommonAncestor(u, v)) == u },
		"Distance":             func(u, v int) bool { return value(f.Distance(u, v)) == v-u },
		"PathVertex":           func(u, v int) bool { return value(f.PathVertex(v, u, 1)) == v-1 },
		"Edge":                 func(_, v int) bool { return value(lengths.Edge(v, v-1)) == 2 },
		"Path":                 func(u, v int) bool { return value(lengths.Path(u, v)) == 2*(v-u) },
		"those without a lock": func(u, _ int) bool {
			return f.HasVertex(u) && f.NumVertices() == n && f.NumEdges() == n-1 && lengths.Get(u) == 0
		},
	}
	var readers sync.WaitGroup
	for name, isRight := range queries {
		for range 2 {
			readers.Go(func() {
				for range 100 {
					u := rand.IntN(n - 1)
					v := u + 1 + rand.IntN(n-1-u)
					assert.True(t, isRight(u, v), "%s of %d and %d", name, u, v)
				}
			})
		}
	}
	readers.Wait()
}
