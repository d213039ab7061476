package biconnected

import (
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
)

func panicOf(f func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	f()
	return ""
}

func TestUnknownVertexPanics(t *testing.T) {
	g := New(3)
	g.AddEdge(0, 1)
	g.RemoveVertex(2)
	calls := map[string]func(u, v int){
		"AddEdge":            func(u, v int) { g.AddEdge(u, v) },
		"AddEdges":           func(u, v int) { g.AddEdges([][2]int{{0, 1}, {u, v}}) },
		"RemoveEdge":         func(u, v int) { g.RemoveEdge(u, v) },
		"RemoveVertex":       func(u, v int) { g.RemoveVertex(u + v) },
		"Neighbors":          func(u, v int) { g.Neighbors(u + v) },
		"IsCutVertex":        func(u, v int) { g.IsCutVertex(u + v) },
		"HasEdge":            func(u, v int) { g.HasEdge(u, v) },
		"Multiplicity":       func(u, v int) { g.Multiplicity(u, v) },
		"Connected":          func(u, v int) { g.Connected(u, v) },
		"Biconnected":        func(u, v int) { g.Biconnected(u, v) },
		"IsBridge":           func(u, v int) { g.IsBridge(u, v) },
		"BlockSize":          func(u, v int) { g.BlockSize(u, v) },
		"Block":              func(u, v int) { g.Block(u, v) },
		"CutVerticesBetween": func(u, v int) { g.CutVerticesBetween(u, v) },
	}
	for name, call := range calls {
		for _, v := range []int{-1, 2, 3} {
			want := fmt.Sprintf("biconnected: %s: unknown vertex %d", name, v)
			assert.Equal(t, want, panicOf(func() { call(0, v) }))
			assert.Equal(t, want, panicOf(func() { call(v, 0) }))
		}
	}
	assert.Regexp(t, "^biconnected: New: ", panicOf(func() { New(-1) }))
	assert.Equal(t, 1, g.NumEdges())
	require.NoError(t, checkAll(g))
}

func TestUpdateInALoopPanics(t *testing.T) {
	g := New(5)
	g.AddEdges([][2]int{{0, 1}, {1, 2}, {2, 3}})
	for name, seq := range map[string]iter.Seq[int]{
		"Block":              g.Block(0, 1),
		"CutVertices":        g.CutVertices(),
		"CutVerticesBetween": g.CutVerticesBetween(0, 3),
	} {
		assert.Regexp(t, "^biconnected: "+name+": the graph changed", panicOf(func() {
			for range seq {
				toggle(g, 3, 4)
			}
		}))
	}
	assert.True(t, g.Connected(0, 4), "the panics have left the lock free")
}

func TestEmptyGraph(t *testing.T) {
	g := New(0)
	g.AddEdges(nil)
	assert.Empty(t, slices.Collect(g.CutVertices()))
	v := g.AddVertex()
	g.AddEdges([][2]int{{v, v}})
	assert.Equal(t, []int{v}, slices.Collect(g.Block(v, v)))
}

func TestRingNeedsNoStack(t *testing.T) {
	const n = 50_000
	defer debug.SetMaxStack(debug.SetMaxStack(64 << 10))
	g, ring := New(n), make([][2]int, n)
	for v := range ring {
		ring[v] = [2]int{v, (v + 1) % n}
	}
	g.AddEdges(ring)
	assert.Len(t, slices.Collect(g.Block(n/3, 0)), n)
	assert.Equal(t, dynconn.Updated, g.RemoveEdge(n/2, n/2+1))
	assert.Len(t, slices.Collect(g.CutVertices()), n-2)
}

func TestUpdatesAllocateNothing(t *testing.T) {
	const n = 200
	g := New(n)
	source := rand.NewPCG(1, 2)
	r := rand.New(source)
	stir := func() {
		source.Seed(1, 2)
		for range 1000 {
			toggle(g, r.IntN(n), r.IntN(n))
		}
	}
	for range 4 {
		stir()
	}
	assert.Zero(t, testing.AllocsPerRun(4, stir))
}

// Each query has goroutines of its own, so that the race detector reports any query that writes without the lock.
// The graph is a row of triangles that meet at the even vertices. The loops make queries in their bodies.
func TestReadersShareAGraph(t *testing.T) {
	const triangles, n = 16, 33
	g := NewMultigraph(n)
	for v := 0; v+2 < n; v += 2 {
		g.AddEdges([][2]int{{v, v + 1}, {v + 1, v + 2}, {v + 2, v}, {v, v + 1}})
	}
	g.AddEdge(0, n-1)
	g.RemoveEdge(0, n-1) // which leaves changes pending
	countCuts := func(seq iter.Seq[int]) (count int) {
		for v := range seq {
			if g.IsCutVertex(v) {
				count++
			}
		}
		return count
	}
	cutsBetween := func(u, v int) int { return (v-1)/2 - u/2 }
	queries := map[string]func(u, v int) bool{ // for u < v
		"Connected":          g.Connected,
		"Biconnected":        func(u, v int) bool { return g.Biconnected(u, v) == (cutsBetween(u, v) == 0) },
		"IsCutVertex":        func(u, _ int) bool { return g.IsCutVertex(u) == (u > 0 && u%2 == 0) },
		"IsBridge":           func(u, _ int) bool { return !g.IsBridge(u, u+1) },
		"BlockSize":          func(u, _ int) bool { return g.BlockSize(u, u+1) == 3 },
		"Block":              func(_, _ int) bool { return countCuts(g.Block(3, 3)) == 2 },
		"CutVertices":        func(_, _ int) bool { return countCuts(g.CutVertices()) == triangles-1 },
		"CutVerticesBetween": func(u, v int) bool { return countCuts(g.CutVerticesBetween(v, u)) == cutsBetween(u, v) },
		"counts": func(_, _ int) bool {
			return g.NumVertices() == n && g.NumEdges() == 3*triangles && g.NumComponents() == 1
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
