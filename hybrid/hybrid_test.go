package hybrid

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/levels"
	"github.com/dynconn/dynconn/oracle"
	"github.com/dynconn/dynconn/proptest"
)

// cramped has so few ranks that they run out, no head start, and the smallest buckets.
func cramped(n int) *Graph {
	t := usual
	t.levels = levels.Tuning{Shape: core.Narrow, Price: 1}
	t.gap, t.maxRank, t.headStart = 3, rank(3*max(n, 20)), 0
	return newGraph(n, t)
}

// restless is cramped, has next to no credit, and never lengthens its wait. So it keeps changing its form.
type restless struct{ *Graph }

func newRestless(n int) restless {
	g := cramped(n)
	g.wage, g.savings, g.grant = 15, 1, 0
	g.Reset(n)
	return restless{g}
}

func (r restless) AddEdge(u, v int) dynconn.Change {
	r.patience = min(r.patience, int64(u%8)) // 0 ends the wait at once
	defer func() { r.patience = max(r.patience, 1) }()
	return r.Graph.AddEdge(u, v)
}

// held is in the level form for good.
func held(n int) *Graph {
	g := New(n)
	dynconn.NewValues(g, 0, func(a, b int) int { return a + b })
	return g
}

func TestAgainstOracle(t *testing.T) {
	small := []proptest.Option{proptest.WithRuns(28), proptest.WithVertices(64), proptest.WithSteps(600)}
	proptest.Test(t, New, append(small, proptest.WithInvariant((*Graph).check))...)
	proptest.Test(t, cramped, append(small, proptest.WithInvariant((*Graph).check))...)
	proptest.Test(t, newRestless, append(small, proptest.WithInvariant(restless.check))...)
}

func TestSmallGraphsMoveBothWaysAndRunOutOfRanks(t *testing.T) {
	var most Stats
	watch := func(g restless) error {
		most.MovesToLevels = max(most.MovesToLevels, g.stats.MovesToLevels)
		most.MovesToRanks = max(most.MovesToRanks, g.stats.MovesToRanks)
		most.Reranks = max(most.Reranks, g.stats.Reranks)
		return g.check()
	}
	proptest.Test(t, newRestless, proptest.WithSeed(1), proptest.WithRuns(40), proptest.WithVertices(20),
		proptest.WithSteps(1500), proptest.WithInvariant(watch))
	assert.Greater(t, most.MovesToLevels, uint64(5))
	assert.Greater(t, most.MovesToRanks, uint64(5))
	assert.Positive(t, most.Reranks)
}

func FuzzGraph(f *testing.F) { proptest.Fuzz(f, newRestless, proptest.WithInvariant(restless.check)) }

// Each update is given a random small credit, so that it runs out at every place where it can.
func TestCreditRunsOutAnywhere(t *testing.T) {
	const n = 48
	r := rand.New(rand.NewPCG(1, 2))
	g, want := cramped(n), oracle.New(n)
	g.wage = 0
	for range 30000 {
		if g.inLevels {
			g.moveToRanks()
		}
		g.credit = r.Int64N(1 << r.IntN(10))
		u := r.IntN(n)
		v := (u + 1 + r.IntN(2)*r.IntN(3)) % n
		if !want.HasEdge(u, v) && r.IntN(want.Degree(u)*want.Degree(u)+1) < 2 {
			require.Equal(t, want.AddEdge(u, v), g.AddEdge(u, v))
		} else if r.IntN(8) == 0 {
			require.Equal(t, want.RemoveEdge(u, v), g.RemoveEdge(u, v))
		}
		require.NoError(t, g.check())
		require.Equal(t, want.NumComponents(), g.NumComponents())
	}
	assert.Greater(t, g.stats.MovesToLevels, uint64(200))
}

// A path that grows at one end and shrinks at the other lifts the ranks for ever. A cycle that is opened next to
// its root, again and again, lowers them.
func TestRanksThatDriftStayInRange(t *testing.T) {
	const n = 16
	worm := cramped(n)
	for v := range 400 {
		worm.AddEdge(v%n, (v+1)%n)
		worm.RemoveEdge((v+n/2)%n, (v+n/2+1)%n)
		require.NoError(t, worm.check())
	}
	assert.Greater(t, worm.stats.Reranks, uint64(5))

	cycle := cramped(n)
	for v := range n {
		cycle.AddEdge(v, (v+1)%n)
	}
	for v := range 400 {
		require.Equal(t, dynconn.Updated, cycle.RemoveEdge(7*v%n, (7*v+1)%n))
		require.NoError(t, cycle.check())
		cycle.AddEdge(7*v%n, (7*v+1)%n)
	}
	assert.Positive(t, cycle.stats.Reranks)
}

func TestSameCallsGiveTheSameForest(t *testing.T) {
	run := func(g *Graph) (seen []int) {
		r := rand.New(rand.NewPCG(1, 2))
		for range 5000 {
			u := r.IntN(200)
			v := (u + r.IntN(4)) % 200
			if g.AddEdge(u, v) == dynconn.Ignored {
				g.RemoveEdge(u, v)
			}
		}
		for u, v := range g.ForestEdges() {
			seen = slices.AppendSeq(append(seen, u, v, g.Representative(u)), g.Neighbors(v))
		}
		return slices.AppendSeq(seen, g.Component(0))
	}
	for _, build := range []func(int) *Graph{New, func(n int) *Graph { return newRestless(n).Graph }} {
		used := build(200)
		want := run(used)
		assert.Equal(t, want, run(build(200)))
		used.Reset(200)
		assert.Equal(t, want, run(used), "after Reset")
	}
}

func TestUpdatesAllocateNothing(t *testing.T) {
	backendtest.NoAllocations(t, New(backendtest.Vertices))
	backendtest.NoAllocations(t, held(backendtest.Vertices))
}

func TestReadersShareAGraph(t *testing.T) {
	backendtest.SharedReaders(t, New(backendtest.Vertices))
	backendtest.SharedReaders(t, held(backendtest.Vertices))
}

func TestBulkLoad(t *testing.T) {
	backendtest.BulkLoad(t, New, (*Graph).check)
	backendtest.BulkLoad(t, held, (*Graph).check)
}

func TestComponentGoesWhole(t *testing.T) {
	backendtest.WholeComponents(t, New, (*Graph).check)
	backendtest.WholeComponents(t, func(n int) *Graph { return newRestless(n).Graph }, (*Graph).check)
}

func TestBadCountPanics(t *testing.T) {
	assert.PanicsWithValue(t, "hybrid: New: the number of vertices is -1, and must be from 0 to 536870912", func() { New(-1) })
	g := New(2)
	g.AddEdge(0, 1)
	assert.Panics(t, func() { g.Reset(-1) })
	assert.True(t, g.Connected(0, 1))
}
