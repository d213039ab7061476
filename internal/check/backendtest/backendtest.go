// Package backendtest holds the tests that the backends share, beyond those of package proptest.
package backendtest

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/oracle"
)

// Vertices is the number of vertices, without edges, in a graph that is handed to a test here.
const Vertices = 600

func randomEdges(r *rand.Rand, n, m int) [][2]int {
	edges := make([][2]int, m)
	for i := range edges {
		edges[i] = [2]int{r.IntN(n), r.IntN(n)}
	}
	return edges
}

// NoAllocations checks that updates and queries allocate nothing once the storage has grown.
func NoAllocations(t *testing.T, g dynconn.Graph) {
	edges := randomEdges(rand.New(rand.NewPCG(1, 1)), Vertices, 2*Vertices)
	for v := range 100 {
		edges = append(edges, [2]int{0, v})
	}
	cycle := func() {
		for _, e := range edges {
			g.AddEdge(e[0], e[1])
			g.Representative(e[0])
		}
		g.RemoveVertex(0)
		g.AddVertex()
		for _, e := range edges {
			g.RemoveEdge(e[0], e[1])
			g.Connected(e[0], e[1])
		}
	}
	cycle()
	assert.Zero(t, testing.AllocsPerRun(3, cycle))
}

// ReadTogether calls read in several goroutines at once, and checks that each gets the answers that it then gets alone.
// It is for the race detector. So read should assert nothing: an assertion takes a lock, which can hide a race.
func ReadTogether(t *testing.T, read func() []any) {
	var readers sync.WaitGroup
	answers := make([][]any, 4)
	for i := range answers {
		readers.Go(func() { answers[i] = read() })
	}
	readers.Wait()
	for _, got := range answers {
		assert.Equal(t, read(), got)
	}
}

// SharedReaders gives ReadTogether every query of a graph.
func SharedReaders(t *testing.T, g dynconn.Graph) {
	dynconn.AddEdges(g, randomEdges(rand.New(rand.NewPCG(2, 2)), Vertices, Vertices))
	ReadTogether(t, func() (seen []any) {
		for u, v := range g.Edges() {
			seen = append(seen, g.Connected(u, v), g.HasEdge(u, v), g.Representative(u), g.ComponentSize(v))
			seen = append(seen, g.Degree(u), slices.Collect(g.Neighbors(u)))
		}
		return append(seen, slices.Collect(g.Components()), slices.Collect(g.Component(0)))
	})
}

// BulkLoad loads sparse and dense lists, with loops and repeats, and takes them apart again.
func BulkLoad[G dynconn.Graph](t *testing.T, build func(n int) G, check func(G) error) {
	ranged := build(4)
	assert.Panics(t, func() {
		for range ranged.Vertices() {
			dynconn.AddEdges(ranged, [][2]int{{0, 1}, {1, 2}})
		}
	}, "a load is a change")
	for _, size := range [][2]int{{1, 3}, {300, 100}, {300, 400}, {60, 900}, {1500, 2500}, {3000, 17000}} {
		r := rand.New(rand.NewPCG(3, uint64(size[1])))
		g, edges := build(size[0]), randomEdges(r, size[0], size[1])
		sets, distinct := unionfind.New(size[0]), map[[2]int]bool{}
		for _, e := range edges {
			sets.AddEdge(e[0], e[1])
			if e[0] != e[1] {
				distinct[[2]int{min(e[0], e[1]), max(e[0], e[1])}] = true
			}
		}
		for range 2 { // the second time into used storage
			dynconn.AddEdges(g, edges)
			require.NoError(t, check(g))
			require.Equal(t, []int{len(distinct), sets.NumComponents()}, []int{g.NumEdges(), g.NumComponents()})
			for i, e := range edges {
				g.RemoveEdge(e[0], e[1])
				if i%(len(edges)/3) == 0 {
					require.NoError(t, check(g))
				}
			}
			require.Equal(t, size[0], g.NumComponents())
		}
	}
}

// WholeComponents gives dynconn.RemoveVertices whole components and parts of them, amid other updates that
// reuse what it has freed. It holds the graph to the oracle, and calls check after each round.
func WholeComponents[G dynconn.Graph](t *testing.T, build func(n int) G, check func(G) error) {
	const n, island = 240, 80
	r := rand.New(rand.NewPCG(1, 2))
	g, want := build(n), oracle.New(n)
	for round := range 12 {
		for range 3 * n {
			first := r.IntN(n) / island * island
			u, v := first+r.IntN(island), first+r.IntN(island)
			switch r.IntN(3) {
			case 0:
				require.Equal(t, want.AddEdge(u, v), g.AddEdge(u, v))
			case 1: // the first of each island becomes a hub
				require.Equal(t, want.AddEdge(u, first), g.AddEdge(u, first))
			default:
				for w := range want.Neighbors(u) {
					require.Equal(t, want.RemoveEdge(u, w), g.RemoveEdge(u, w))
					break
				}
			}
		}
		doomed := append(slices.Collect(want.Component(round%3*island)), r.Perm(n)[:round%2*30]...)
		dynconn.RemoveVertices(g, doomed)
		dynconn.RemoveVertices(want, doomed)
		require.NoError(t, check(g))
		require.Equal(t, []int{want.NumEdges(), want.NumComponents()}, []int{g.NumEdges(), g.NumComponents()})
		for want.NumVertices() < n {
			require.Equal(t, want.AddVertex(), g.AddVertex())
		}
	}
}
