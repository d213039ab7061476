// Package backendtest holds the tests that hdt and kkm share, beyond those of package proptest.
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
	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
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

// SharedReaders runs every query from several goroutines at once, for the race detector to watch.
func SharedReaders(t *testing.T, g dynconn.Graph) {
	dynconn.AddEdges(g, randomEdges(rand.New(rand.NewPCG(2, 2)), Vertices, Vertices))
	read := func() (seen []int) {
		for u, v := range g.Edges() {
			if g.Connected(u, v) && g.HasEdge(u, v) {
				seen = slices.AppendSeq(append(seen, g.Representative(u), g.ComponentSize(v), g.Degree(u)), g.Neighbors(u))
			}
		}
		return slices.AppendSeq(slices.AppendSeq(seen, g.Components()), g.Component(0))
	}
	want := read()
	var readers sync.WaitGroup
	for range 3 {
		readers.Go(func() { assert.Equal(t, want, read()) })
	}
	readers.Wait()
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

// Workload returns a built-in workload.
func Workload(t testing.TB, name string, scale int) ops.Sequence {
	family, err := workload.Lookup(name)
	require.NoError(t, err)
	return family.Generate(scale, 1)
}

// Replay makes the updates of a sequence, and returns the most work that one of them did.
func Replay(g dynconn.Connectivity, seq ops.Sequence) (most int64) {
	for _, op := range seq.Ops {
		most = max(most, work.Of(func() {
			switch op.Kind {
			case ops.Add:
				g.AddEdge(op.Ends())
			case ops.Del:
				g.RemoveEdge(op.Ends())
			}
		}).Total())
	}
	return most
}
