package proptest_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
	"github.com/dynconn/dynconn/proptest"
)

// A sizeFault is a mistake of keyed that only a large graph shows. The zero value is none.
type sizeFault struct {
	key          func(u, v, n int64) int64 // of an edge with u < v
	mostVertices int                       // that a search visits
	mostQueued   int                       // vertices that wait in a search's queue
	mostDegree   int                       // neighbors of a vertex that a search reads
}

// keyed keeps a set of edge keys beside its adjacency lists, and searches afresh in every call.
type keyed struct {
	sizeFault
	edges     map[int64]bool
	neighbors [][]int
}

func withSizeFault(f sizeFault) func(int) *keyed {
	if f.key == nil {
		f.key = func(u, v, _ int64) int64 { return u<<32 | v }
	}
	return func(n int) *keyed { return &keyed{f, map[int64]bool{}, make([][]int, n)} }
}

func (g *keyed) keyOf(u, v int) int64 {
	return g.key(int64(min(u, v)), int64(max(u, v)), int64(len(g.neighbors)))
}

func (g *keyed) Connected(u, v int) bool {
	within := func(count, limit int) bool { return limit == 0 || count < limit }
	seen, queue := make([]bool, len(g.neighbors)), []int{u}
	seen[u] = true
	for i := 0; i < len(queue) && !seen[v] && within(i, g.mostVertices); i++ {
		for j, w := range g.neighbors[queue[i]] {
			if !seen[w] && within(j, g.mostDegree) && within(len(queue)-i, g.mostQueued) {
				seen[w], queue = true, append(queue, w)
			}
		}
	}
	return seen[v]
}

func (g *keyed) AddEdge(u, v int) dynconn.Change {
	if u == v || g.edges[g.keyOf(u, v)] {
		return dynconn.Ignored
	}
	connected := g.Connected(u, v)
	g.edges[g.keyOf(u, v)] = true
	link(g.neighbors, u, v)
	if connected {
		return dynconn.Updated
	}
	return dynconn.Merged
}

func (g *keyed) RemoveEdge(u, v int) dynconn.Change {
	if !g.edges[g.keyOf(u, v)] {
		return dynconn.Ignored
	}
	delete(g.edges, g.keyOf(u, v))
	unlink(g.neighbors, u, v)
	if g.Connected(u, v) {
		return dynconn.Updated
	}
	return dynconn.Split
}

var sizeFaults = map[string]sizeFault{
	"u*1000+v":           {key: func(u, v, _ int64) int64 { return u*1000 + v }},
	"v*1000+u":           {key: func(u, v, _ int64) int64 { return v*1000 + u }},
	"u*10007+v":          {key: func(u, v, _ int64) int64 { return u*10_007 + v }},
	"u*9973+v":           {key: func(u, v, _ int64) int64 { return u*9973 + v }},
	"v*7777+u":           {key: func(u, v, _ int64) int64 { return v*7777 + u }},
	"u*1000003+v":        {key: func(u, v, _ int64) int64 { return u*1_000_003 + v }},
	"u*100000+v":         {key: func(u, v, _ int64) int64 { return u*100_000 + v }},
	"u*1000000+v":        {key: func(u, v, _ int64) int64 { return u*1_000_000 + v }},
	"u<<12^v":            {key: func(u, v, _ int64) int64 { return u<<12 ^ v }},
	"u<<16|v":            {key: func(u, v, _ int64) int64 { return u<<16 | v }},
	"v<<16|u":            {key: func(u, v, _ int64) int64 { return v<<16 | u }},
	"u<<20|v":            {key: func(u, v, _ int64) int64 { return u<<20 | v }},
	"ids of 16 bits":     {key: func(u, v, _ int64) int64 { return u&0xffff<<16 | v&0xffff }},
	"u*n+v in 32 bits":   {key: func(u, v, n int64) int64 { return int64(int32(u*n + v)) }},
	"a search of 1000":   {mostVertices: 1000},
	"a search of 8192":   {mostVertices: 8192},
	"a queue of 1024":    {mostQueued: 1024},
	"1000 of the degree": {mostDegree: 1000},
}

var commonSizeFaults = []string{"u*1000+v", "u<<16|v", "a search of 1000"}

// isCaught reports whether a fault fails one of the default runs that aim at its kind.
func isCaught(f sizeFault, seed uint64) bool {
	if f.key != nil {
		return proptest.FailsRuns(withSizeFault(f), seed, 42, 45)
	}
	return proptest.FailsRuns(withSizeFault(f), seed, 46, 48)
}

func TestDefaultsCatchFaultsOfSize(t *testing.T) {
	for _, name := range commonSizeFaults {
		assert.True(t, isCaught(sizeFaults[name], 1), name)
	}
}

// onlyRun returns options for the given one of the default runs alone, counted from 1.
func onlyRun(run uint64, more ...proptest.Option) []proptest.Option {
	return append(more, proptest.WithRuns(1), proptest.WithSeed(script.Seed(1, run-1)))
}

func TestCollidingKeysShrinkToTwoEdges(t *testing.T) {
	const run = 42
	newGraph := withSizeFault(sizeFaults["u*1000+v"])
	f := failureOf(t, proptest.Check(newGraph, onlyRun(run)...))
	assert.Len(t, operations(f), 3, "two edges and a query")
	assert.ErrorContains(t, f, "say so with WithVertices")
	assert.NoError(t, proptest.Check(newGraph, onlyRun(run, proptest.WithVertices(600))...))
}

func TestAForestShowsCollidingKeys(t *testing.T) {
	for _, name := range []string{"u*1000+v", "v*1000+u"} {
		err := proptest.CheckDeleteOnly(func(n int, edges [][2]int) (*keyed, error) {
			g := withSizeFault(sizeFaults[name])(n)
			for _, e := range edges {
				g.AddEdge(e[0], e[1])
			}
			return g, nil
		}, onlyRun(42)...)
		assert.Error(t, err, name)
	}
}

// matrix takes n² bits.
type matrix struct {
	*keyed
	rows [][]uint64
}

func TestLargeRunsAreSkippedWhereThereIsNoRoom(t *testing.T) {
	sound := withSizeFault(sizeFault{})
	for name, c := range map[string]struct {
		newGraph func(int) dynconn.Connectivity
		skipped  int
	}{
		"room for all": {func(n int) dynconn.Connectivity { return sound(n) }, 0},
		"a matrix": {func(n int) dynconn.Connectivity {
			require.LessOrEqual(t, n, 4096)
			g := matrix{keyed: sound(n)}
			for range n {
				g.rows = append(g.rows, make([]uint64, (n+63)/64))
			}
			return g
		}, 2},
		"a constructor that refuses": {func(n int) dynconn.Connectivity {
			if n > 1<<16 {
				panic("too many vertices")
			}
			return sound(n)
		}, 1},
		"a fixed array": {func(int) dynconn.Connectivity { return sound(1024) }, 3},
	} {
		skipped := 0
		for run := uint64(42); run <= 44; run++ { // on about 2^10, 2^14 and 2^17 vertices
			var report proptest.Report
			require.NoError(t, proptest.Check(c.newGraph, onlyRun(run, proptest.WithReport(&report))...), name)
			skipped += report.Skipped
		}
		assert.Equal(t, c.skipped, skipped, name)
	}
}

func TestLargeRunsCallNoInvariant(t *testing.T) {
	var sizes []int
	proptest.Test(t, withSizeFault(sizeFault{}), onlyRun(42, proptest.WithInvariant(func(g *keyed) error {
		sizes = append(sizes, len(g.neighbors))
		return nil
	}))...)
	assert.Empty(t, sizes)
}
