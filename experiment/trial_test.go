package experiment

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/kkm"
	"github.com/dynconn/dynconn/oracle"
)

func TestEdgeSetsHaveTheirShape(t *testing.T) {
	for shape, want := range map[string][][2]int{
		consecutiveEdges: {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 7}, {7, 8}},
		gridEdges:        {{0, 1}, {0, 4}, {1, 2}, {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 8}},
		bipartiteEdges:   {{0, 3}, {0, 4}, {0, 5}, {1, 3}, {1, 4}, {1, 5}, {2, 3}, {2, 4}},
	} {
		assert.Equal(t, want, edgeSet(shape, 8, 1), shape)
	}
	for _, shape := range edgeSets {
		for cut := 1; cut < 70; cut++ {
			distinct := map[[2]int]bool{}
			for _, e := range edgeSet(shape, cut, 1) {
				require.Less(t, e[0], e[1])
				distinct[e] = true
			}
			require.Len(t, distinct, cut, shape)
		}
	}
}

// For the built-in structures, the judge's verdict must be the same as asking the oracle about every pair.
func TestWrongMeansThatSomeQueryIsWrong(t *testing.T) {
	const n = 8
	for _, name := range []string{tiered, sharedSeed, oneForest} {
		states := map[bool]int{}
		for seed := range uint64(20) {
			c := cell{Setting: Setting{Structure: name, N: n, Tiers: 2, Columns: 1}}
			subject, truth := c.newSubject(seed), oracle.New(n)
			j := judge{trial: new(trial), subject: subject, truth: hdt.New(n)}
			for _, u := range builtIn("churn", 3).Updates(seed) {
				u.apply(truth)
				u.apply(subject)
				j.follow(u)
				wrong := false
				for pair := range n * n {
					wrong = wrong || subject.Connected(pair/n, pair%n) != truth.Connected(pair/n, pair%n)
				}
				require.Equal(t, wrong, j.wrong, name)
				states[wrong]++
			}
		}
		assert.Len(t, states, 2, "%s should be seen both right and wrong", name)
	}
}

func TestMomentsFallAfterTheirShareOfUpdates(t *testing.T) {
	plan := NewPlan(Tiers)
	plan.Tiers, plan.Moments = []int{1}, []int{1, 50, 51}
	plan.Workloads = []Workload{{Name: "pairs", N: 4, Updates: func(uint64) []Update {
		return []Update{{0, 1, false}, {2, 3, false}, {0, 1, true}, {2, 3, true}}
	}}}
	_, cells, err := plan.expand()
	require.NoError(t, err)
	var log strings.Builder
	counts, err := cells[0].runTrial(t.Context(), 1, &log)
	require.NoError(t, err)
	assert.Regexp(t, `^4 4\n#.*\nadd 0 1\n# moment 1%: right\nadd 2 3\n# moment 50%: right\ndel 0 1\n# moment 51%: right\ndel 2 3\n$`, log.String())
	assert.EqualValues(t, 1, counts[1].TiersUsed)

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = cells[0].runTrial(cancelled, 1, nil)
	assert.ErrorIs(t, err, context.Canceled)
}

// shareOfTreeEdges plays a built-in caller on g, and returns the share of its removals that took a tree edge.
func shareOfTreeEdges(t *testing.T, name string, kind Kind, planned Script, g Subject) float64 {
	c := cell{Setting: Setting{Caller: name}, kind: kind}
	script, view := c.callersScript(planned, 1), View{g}
	require.Equal(t, planned.len(), script.len())
	var removals, inForest int64
	for i := range script.len() {
		u := script.at(i, view)
		removals += oneIf(u.Remove)
		inForest += oneIf(u.Remove && view.HasForestEdge(u.U, u.V))
		require.NotEqual(t, dynconn.Ignored, u.apply(g))
	}
	return float64(inForest) / float64(removals)
}

func TestTheAdaptiveCallerDrainsACutByItsTreeEdges(t *testing.T) {
	s := Setting{Cut: 20, N: 20 * verticesPerCutEdge}
	shares := map[string]float64{}
	for _, name := range []string{oblivious, adaptive} {
		g := kkm.New(s.N, kkm.WithSeed(1))
		shares[name] = shareOfTreeEdges(t, name, Adaptive, drainCut(s.Cut, 1), g)
		assert.Equal(t, 2*s.N-6, g.NumEdges())
		assert.Equal(t, 2, g.NumComponents())
	}
	assert.Equal(t, 1.0, shares[adaptive])
	assert.Less(t, shares[oblivious], 0.5)
}

func TestTheAdaptiveCallerKeepsAWorkloadValidAndRemovesTreeEdges(t *testing.T) {
	for _, name := range []string{"flap", "trunks", "lattice"} {
		w := builtIn(name, 8)
		share := shareOfTreeEdges(t, adaptive, Open, Script{Updates: w.Updates(1)}, kkm.New(w.N, kkm.WithSeed(1)))
		assert.GreaterOrEqual(t, share, 0.95, name)
	}
}

func TestAJoinHasEachEdgeOnce(t *testing.T) {
	for _, shape := range edgeSets {
		j, seen := newJoin(0, shape, 1), map[ends]bool{}
		for _, e := range j.fresh {
			require.True(t, !seen[e] && e[0] < joinSide && e[1] >= stride && e[1] < stride+joinSide, "%s: %v", shape, e)
			seen[e] = true
		}
		assert.Len(t, seen, joinSide*joinSide)
	}
}

// Splitting depends on this: the lowest tiers do the same whatever stands above them.
func TestAListFailsOnlyIfItsStartDoes(t *testing.T) {
	rare := trial{cell: &cell{Setting: Setting{N: 16, Columns: 1, Moment: 90}, workload: builtIn("churn", 4)}}
	random, failedLate := newRand(1), 0
	for range 60 {
		list := rare.newList(random)
		found := rare.N
		for tiers := 1; tiers <= 5; tiers++ {
			list.tierSeeds, list.seed = append(list.tierSeeds, random.Uint64()), random.Uint64()
			now := rare.componentsFound(list)
			require.LessOrEqual(t, now, found)
			found = now
			if tiers > 2 && found > list.components {
				failedLate++
			}
		}
	}
	assert.Positive(t, failedLate)
}

func TestTiersHaveTheCapacityThatAHashBoundNeeds(t *testing.T) {
	c := cell{Setting: Setting{Structure: tiered, N: 16, Tiers: 2, Columns: 1}}
	assert.Equal(t, 16, c.newSubject(1).(*kkm.Tiered).Capacity())
	c.hash.New = tabulation
	assert.Equal(t, 32, c.newSubject(1).(*kkm.Tiered).Capacity())
}

func TestTheMostTiersAreThoseThatKKMTakes(t *testing.T) {
	assert.NotPanics(t, func() { kkm.NewTiered(1, kkm.WithTiers(maxTiers), kkm.WithCapacity(1)) })
	assert.Panics(t, func() { kkm.NewTiered(1, kkm.WithTiers(maxTiers+1)) })
}
