package experiment_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/experiment"
)

func TestShortFingerprintsFailAtTheIdealRate(t *testing.T) {
	plan := experiment.NewPlan(experiment.Fingerprint)
	plan.Bits, plan.Trees, plan.Callers, plan.Trials = []int{5}, []int{2, 3}, []string{"oblivious", "adaptive"}, 400
	results := run(t, plan)
	require.Len(t, results.Rows, 4)
	for _, row := range results.Rows {
		exact, _ := row.Theory()
		assert.Equal(t, map[int]float64{2: 1.0 / 32, 3: 1.0 / 16}[row.Trees], exact)
		_, low, high := row.Rate(0.999)
		assert.True(t, low < exact && exact < high && high < 1.7*low, "%v: %v is not in %v..%v", row.Setting, exact, low, high)
	}
}

func TestWideFingerprintsDoNotFail(t *testing.T) {
	plan := experiment.NewPlan(experiment.Fingerprint)
	plan.Bits, plan.Trees, plan.Edges, plan.Trials = []int{64}, []int{8}, []string{"random", "consecutive", "grid", "bipartite"}, 1
	plan.Callers = []string{"oblivious", "adaptive"}
	for _, row := range run(t, plan).Rows {
		assert.Zero(t, row.Failures)
		assert.Greater(t, row.Searches, map[string]int64{"oblivious": 2000, "adaptive": 30}[row.Caller], row.Setting)
	}
}

func TestColumnsAndCallersShowInTheOpenTrees(t *testing.T) {
	plan := experiment.NewPlan(experiment.Open)
	plan.Workloads, plan.Columns, plan.Trials = []experiment.Workload{builtIn(t, "trunks", 12)}, []int{1, 20}, 1
	rows := run(t, plan).Rows
	oblivious, wide, adaptive := rows[0], rows[1], rows[2]
	assert.Positive(t, oblivious.Misses)
	assert.GreaterOrEqual(t, oblivious.MostOpenTrees, 2)
	assert.GreaterOrEqual(t, oblivious.OpenUpdates, oblivious.Spells+oblivious.LongestSpell-1)
	assert.Greater(t, adaptive.Searches, oblivious.Searches)
	assert.Equal(t, oblivious.Updates, adaptive.Updates)
	assert.Equal(t, experiment.Counts{Trials: 1, Searches: wide.Searches, Updates: wide.Updates}, wide.Counts)
}

// A fresh sketch of 8 columns misses at most one search in 8,500.
func TestBlindCallersWearOutTheSketch(t *testing.T) {
	plan := experiment.NewPlan(experiment.Open)
	plan.Workloads = []experiment.Workload{builtIn(t, "mesh", 15), builtIn(t, "sieve", 11)}
	plan.Columns, plan.Callers, plan.Trials = []int{8}, []string{"oblivious"}, 1
	for _, row := range run(t, plan).Rows {
		assert.Greater(t, row.Searches, int64(100), row.Workload)
		assert.Greater(t, row.Misses, 1+row.Searches/850, row.Workload)
	}
}
