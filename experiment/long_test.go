//go:build long

package experiment_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn/experiment"
)

func TestLongIntervalsOfSplittingCover(t *testing.T) {
	const runs, tiers = 100, 6
	plan, exact := tower(t, tiers)
	plan.Lists, plan.Trials = []int{40}, 5
	covered := 0
	for plan.Seed = range uint64(runs) {
		_, low, high := run(t, plan).Rows[0].Rate(0.95)
		if low <= exact(tiers) && exact(tiers) <= high {
			covered++
		}
	}
	t.Logf("%d of %d intervals at 95%% hold the exact rate", covered, runs)
	assert.GreaterOrEqual(t, covered, 87)
}

// A fresh sketch of 8 columns misses at most one search in 8,500. The caller keeps the few cuts that do miss.
func TestLongABlindCallerKeepsThinCutsThatMiss(t *testing.T) {
	plan := experiment.NewPlan(experiment.Open)
	plan.Workloads = []experiment.Workload{builtIn(t, "chains", 16)}
	plan.Columns, plan.Callers, plan.Trials = []int{8}, []string{"oblivious"}, 1
	row := run(t, plan).Rows[0]
	assert.Greater(t, row.Misses, row.Searches/85)
}
