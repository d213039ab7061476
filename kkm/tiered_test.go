package kkm

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// edgesUpTo returns the edges of Fᵢ, each with its tier.
func (t *Tiered) edgesUpTo(i int) (edges [][3]int) {
	for u, v := range t.Edges() {
		if note, _ := t.core.Lists.Find(tour.Vertex(u), tour.Vertex(v)); note != 0 && t.tierOf(note.Pair()) <= i {
			edges = append(edges, [3]int{u, v, t.tierOf(note.Pair())})
		}
	}
	return edges
}

// Invariant 2: with other seeds from tier i upwards and another repair, F₀ to Fᵢ stay the same, edge for edge.
func TestLowerForestsIgnoreUpperSeeds(t *testing.T) {
	const n, tiers = 48, 5
	for i := range tiers {
		a := tinyTiered(WithTiers(tiers), WithColumns(1))(n)
		r := rand.New(rand.NewPCG(5, uint64(i)))
		seeds := slices.Clone(a.tierSeeds)
		for upper := i; upper < tiers; upper++ {
			seeds[upper] = r.Uint64()
		}
		b := tinyTiered(WithTiers(tiers), WithColumns(1), slice(1), func(c *cutset.Config) { c.TierSeeds = seeds })(n)
		b.prints.Seeds[0] = r.Uint64()
		differed := false
		for step := range 1500 {
			u := r.IntN(n)
			v := (u + 1 + r.IntN(3+step/500)) % n
			for _, g := range []*Tiered{a, b} {
				if step%50 == 49 {
					g.RemoveVertex(u)
					g.AddVertex()
				} else if g.AddEdge(u, v) == dynconn.Ignored {
					g.RemoveEdge(u, v)
				}
			}
			require.True(t, slices.Equal(a.edgesUpTo(i), b.edgesUpTo(i)), "tier %d, step %d", i, step)
			require.Equal(t, slices.Collect(a.Neighbors(u)), slices.Collect(b.Neighbors(u)))
			differed = differed || !slices.Equal(a.edgesUpTo(i+1), b.edgesUpTo(i+1))
		}
		assert.True(t, differed, "the seed of tier %d shapes the forest above it", i)
	}
}

func TestEachTierHasItsOwnSeed(t *testing.T) {
	seeds := func(g *Tiered) int {
		distinct := map[uint64]bool{g.prints.Seeds[0]: true, g.prints.Seeds[1]: true}
		for _, s := range g.tiers {
			distinct[s.Seed] = true
		}
		return len(distinct) - 2
	}
	g := tinyTiered()(2)
	for range 40 {
		g.AddVertex()
		require.Equal(t, g.Tiers(), seeds(g))
	}
	assert.Equal(t, 1, seeds(plainTiered(func(c *cutset.Config) { c.SharedSeed = true })(2)))
}

func TestDefaultTiersNeedNoRepair(t *testing.T) {
	var misses uint64
	for _, name := range []string{"churn", "lattice", "ring"} {
		seq := backendtest.Workload(t, name, 9)
		g := plainTiered()(seq.N)
		backendtest.Replay(g, seq)
		stats := g.Stats()
		assert.Zero(t, stats.Repairs, name)
		assert.Positive(t, stats.Swaps, name)
		misses += stats.Misses
		assert.InDelta(t, 0, float64(stats.Misses)/float64(stats.Searches), 0.03, name)
		assert.InDelta(t, 5, g.TiersUsed(), 3, name)
		require.NoError(t, g.check())
		g.Reset(4)
		assert.Zero(t, g.Stats())
		assert.Zero(t, g.TiersUsed())
	}
	assert.Positive(t, misses)
}

func TestRepairsAreCounted(t *testing.T) {
	g := plainTiered(WithTiers(1))(4)
	g.AddEdge(0, 1)
	g.AddEdge(2, 3)
	assert.Equal(t, TieredStats{Searches: 2}, g.Stats())
	assert.Equal(t, dynconn.Merged, g.AddEdge(1, 2), "no tier is left to join two trees of F₁")
	g.AddEdge(0, 3)
	assert.Equal(t, uint64(1), g.Stats().Repairs)
	assert.Equal(t, dynconn.Updated, g.RemoveEdge(1, 2))
	assert.Equal(t, uint64(2), g.Stats().Repairs)
	assert.Equal(t, 1, g.TiersUsed())
}

// allocated returns the bytes that f allocates.
func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// Storage that fell behind would have to catch up in one update, in time linear in the graph.
func TestLowForestsKeepUpWithThePairs(t *testing.T) {
	const n = 1 << 13
	g := plainTiered()(n + 2)
	for step := 1; step < n; step *= 2 {
		for v := step; v < n; v += 2 * step {
			g.AddEdge(v-1, v)
		}
	}
	for _, f := range g.forests[1:] {
		assert.NotPanics(t, func() { f.HasMark(g.core.Ends.Last().Arc(1), isStub) })
	}
}

func TestNewTiersHaveRoomForOldHubs(t *testing.T) {
	const n = 1024
	g := tinyTiered()(n)
	for v := range n {
		g.AddEdge(v, (v+1)%n)
		g.AddEdge(v, (v+2)%n)
	}
	require.Equal(t, n, g.source.Hubs())
	for v := range n {
		g.RemoveEdge(v, (v+1)%n)
		g.RemoveEdge(v, (v+2)%n)
	}
	hub := g.AddVertex()
	for v := range 3 {
		g.AddEdge(hub, v)
	}
	assert.Less(t, allocated(func() { g.AddEdge(hub, 3) }), uint64(64<<10))
}

func TestGrowthKeepsTheBound(t *testing.T) {
	for _, opt := range []Option{WithErrorProbability(1e-6), WithTiers(12)} {
		g := plainTiered(WithCapacity(16), opt)(16)
		limit, tiers := max(ErrorBound(16, g.Tiers(), g.Columns()), valueOr(mustConfigure("NewTiered", 0, []Option{opt}).ErrorProbability, 0)), g.Tiers()
		for v := 16; v < 300; v++ {
			require.Equal(t, dynconn.Merged, g.AddEdge(g.AddVertex(), v/2))
			require.LessOrEqual(t, ErrorBound(g.Capacity(), g.Tiers(), g.Columns()), limit)
			require.Greater(t, g.Capacity(), v)
		}
		assert.Equal(t, 512, g.Capacity())
		assert.Greater(t, g.Tiers(), tiers)
		assert.Equal(t, depthFor(512), g.tiers[0].Depth)
		assert.Zero(t, g.Stats().Repairs)
		require.NoError(t, g.check())

		g.Reset(5000)
		assert.Equal(t, 5000, g.Capacity())
		assert.LessOrEqual(t, ErrorBound(5000, g.Tiers(), g.Columns()), limit)
	}
	assert.Equal(t, []int{1024, 3000}, []int{NewTiered(5).Capacity(), NewTiered(3000).Capacity()})
}

// ErrorBound rests on the law of plain columns.
func TestOnlyTheForestThatAnswersHasPairedColumns(t *testing.T) {
	g := plainTiered(WithTiers(2))(4)
	assert.Equal(t, []bool{false, false, true}, []bool{g.tiers[0].Paired, g.tiers[1].Paired, g.whatIf.Sums.Paired})
	assert.True(t, plain()(4).sums.Paired)
}
