package experiment_test

import (
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/experiment"
)

func hashesNamed(t *testing.T, names ...string) (all []experiment.Hash) {
	for _, name := range names {
		h, err := experiment.NewHash(name)
		require.NoError(t, err)
		all = append(all, h)
	}
	return all
}

// constant is a family of one function, which has one value.
func constant(value uint64) experiment.Hash {
	return experiment.Hash{Name: "constant", New: func(uint64) func(uint64) uint64 {
		return func(uint64) uint64 { return value }
	}}
}

func TestFamiliesDifferFromIdealOnlyOnTheirOwnPatterns(t *testing.T) {
	plan := experiment.NewPlan(experiment.Column)
	plan.Hashes = hashesNamed(t, "multiply-shift", "polynomial-2", "tabulation", "polynomial-4")
	plan.Edges, plan.Cuts, plan.Trials = []string{"random", "consecutive", "bipartite"}, []int{4}, 5000
	results := run(t, plan)
	for _, row := range results.Rows {
		ideal, _ := row.Theory()
		bound, ok := row.HashBound()
		require.True(t, ok)
		low, high := simultaneous(results, row)
		assert.LessOrEqual(t, low, bound, row.Setting)
		switch {
		case row.Edges == "random", row.Independence == 4:
			assert.True(t, low <= ideal && ideal <= high, "%v: %v is not in %v..%v", row.Setting, ideal, low, high)
		case row.Edges == "consecutive" && row.Independence == 2:
			assert.True(t, ideal < low && low <= 0.246 && 0.246 <= high, "%v: %v..%v", row.Setting, low, high)
		}
	}
}

func TestColumnsDrawTheirOwnFunctionsAndTheLastBucketTakesTheRest(t *testing.T) {
	plan := experiment.NewPlan(experiment.Column)
	plan.Hashes = hashesNamed(t, "multiply-shift")
	plan.Cuts, plan.Columns, plan.Depths, plan.Trials = []int{2}, []int{2}, []int{2}, 2000
	results := run(t, plan)
	bound, _ := results.Rows[0].HashBound()
	assert.InDelta(t, 0.25, bound, 1e-9)
	low, high := simultaneous(results, results.Rows[0])
	assert.True(t, low <= 0.25 && 0.25 <= high, "%v..%v", low, high)
}

func TestEveryKindRunsOnTheGivenHash(t *testing.T) {
	for _, kind := range allKinds {
		plan := small(t, kind)
		plan.Trials = 5
		plan.Hashes = append(hashesNamed(t, "polynomial-4"), constant(1<<63))
		switch kind {
		case experiment.Fingerprint:
			assert.ErrorContains(t, plan.Validate(), "a fingerprint experiment takes no hash")
			continue
		case experiment.Open:
			plan.Workloads, plan.Columns, plan.Trials = []experiment.Workload{builtIn(t, "trunks", 11)}, []int{4}, 1
		}
		harm := map[string]float64{}
		for _, row := range throughFile(t, run(t, plan)).Rows {
			rate, _, _ := row.Rate(plan.Confidence)
			harm[row.Hash] += rate + float64(row.Misses)
		}
		assert.Greater(t, harm["constant"], 1.5*harm["polynomial-4"], kind)
	}
}

func TestOnlyIndependentTiersHaveAHashBound(t *testing.T) {
	plan := small(t, experiment.Tiers)
	plan.Hashes = append(hashesNamed(t, "xxh3", "tabulation"), constant(1))
	plan.Tiers, plan.Columns, plan.Trials = []int{8}, []int{4}, 1
	for _, row := range run(t, plan).Rows {
		bound, ok := row.HashBound()
		require.Equal(t, row.Hash == "tabulation" && row.Structure == "tiered", ok, row.Setting)
		if ok {
			ideal, _ := row.Theory()
			assert.True(t, ideal < bound && bound < 0.1, "%v and %v", ideal, bound)
		}
	}
}

func TestShardsOfDifferentFamiliesOfOneNameDoNotMerge(t *testing.T) {
	plan := small(t, experiment.Column)
	var shards []*experiment.Results
	for i := range 2 {
		plan.Hashes = []experiment.Hash{constant(uint64(i))}
		shards = append(shards, throughFile(t, shard(t, plan, i+1, 2)))
	}
	_, err := experiment.Merge(shards...)
	assert.ErrorContains(t, err, "do not match: row 1: hash=constant hash_digest=")
}

func TestAReplayShowsTheDepthsThatAFamilyGave(t *testing.T) {
	plan := small(t, experiment.Column)
	plan.Hashes, plan.Cuts, plan.Depths = append(hashesNamed(t, "xxh3"), constant(1<<62)), []int{2}, []int{3}
	var log strings.Builder
	require.NoError(t, experiment.Replay(t.Context(), plan, run(t, plan).Rows[1].FailureSeed, &log))
	assert.Contains(t, log.String(), "edges by depth [0 2 0]")
}

func TestBadHashesAreRefused(t *testing.T) {
	for _, name := range []string{"", "polynomial", "polynomial-33", "polynomial-04", "polynomial-+4", "4"} {
		_, err := experiment.NewHash(name)
		assert.ErrorContains(t, err, "unknown hash", name)
	}
	var calls atomic.Uint64
	draw := constant(1).New
	for want, h := range map[string]experiment.Hash{
		"a name is one line": {New: draw},
		"New is nil":         {Name: "mine"},
		"New returned nil":   {Name: "mine", New: func(uint64) func(uint64) uint64 { return nil }},
		"gave two values":    {Name: "mine", New: func(uint64) func(uint64) uint64 { return constant(calls.Add(1)).New(0) }},
		"another name":       {Name: "xxh3", New: draw},
		"no proven":          {Name: "xxh3", Independence: 2},
		"independence 1":     {Name: "mine", New: draw, Independence: 1},
	} {
		plan := small(t, experiment.Column)
		plan.Hashes = []experiment.Hash{h}
		assert.ErrorContains(t, plan.Validate(), want)
	}
}
