package experiment_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/experiment"
	"github.com/dynconn/dynconn/kkm"
	"github.com/dynconn/dynconn/sketch"
)

// tower returns a plan whose failure rate is known. Two tiers build the halves of 8 vertices, and each
// further one misses the two edges between them as any sketch does.
func tower(t *testing.T, tiers ...int) (plan experiment.Plan, rate func(tiers int) float64) {
	plan = experiment.NewPlan(experiment.Rare)
	plan.Workloads, plan.Tiers = []experiment.Workload{builtIn(t, "tower", 3)}, tiers
	return plan, func(tiers int) float64 { return sketch.FailureProbability(2, tiers-2, 6) }
}

func TestSplittingFindsAKnownRate(t *testing.T) {
	plan, exact := tower(t, 16, 1, 5)
	plan.Lists, plan.Trials = []int{60}, 8
	results := run(t, plan)
	for i, row := range results.Rows[1:] {
		require.Equal(t, []int{5, 16}[i], row.Tiers)
		rate, low, high := row.Rate(0.999)
		assert.True(t, low < exact(row.Tiers) && exact(row.Tiers) < high && high < 100*low, "%v..%v", low, high)
		wasted, err := strconv.Atoi(cellsOf(t, csvOf(t, results))[i+1]["tiers_wasted"])
		require.NoError(t, err)
		assert.LessOrEqual(t, kkm.ErrorBound(8, row.Tiers+wasted, 1), rate)
		assert.Greater(t, kkm.ErrorBound(8, row.Tiers+wasted-1, 1), rate)
	}
	rate, low, _ := results.Rows[0].Rate(0.95)
	assert.Equal(t, 1.0, rate)
	assert.Less(t, low, 1.0, "estimates that agree prove no certainty")

	plan.Tiers = []int{5}
	assert.Equal(t, results.Rows[1], run(t, plan).Rows[0], "a row does not depend on the others")

	plan.Moments = []int{90}
	assert.Zero(t, run(t, plan).Rows[0].Failures, "no cut has two edges before the last update")
}

func TestSplittingAgreesWithCounting(t *testing.T) {
	rare, direct := experiment.NewPlan(experiment.Rare), experiment.NewPlan(experiment.Tiers)
	rare.Trials, rare.Lists, direct.Trials, direct.Structures = 8, []int{100}, 1500, []string{"tiered"}
	var intervals [][2]float64
	for _, plan := range []experiment.Plan{rare, direct} {
		plan.Workloads, plan.Tiers, plan.Moments = []experiment.Workload{builtIn(t, "churn", 3)}, []int{3}, []int{60}
		_, low, high := run(t, plan).Rows[0].Rate(0.99)
		assert.Less(t, high, 3*low)
		intervals = append(intervals, [2]float64{low, high})
	}
	assert.Less(t, math.Max(intervals[0][0], intervals[1][0]), math.Min(intervals[0][1], intervals[1][1]), intervals)
}

func TestListsThatDieOutBoundNothing(t *testing.T) {
	plan, _ := tower(t, 30)
	plan.Lists = []int{1}
	row := cellsOf(t, csvOf(t, run(t, plan)))[0]
	assert.Equal(t, []string{"0", "", "0", "1", ""}, []string{row["failures"], row["rate"], row["rate_low"], row["rate_high"], row["tiers_wasted"]})
}

func TestDamagedEstimatesAreRefused(t *testing.T) {
	text := sample(t, experiment.Rare)
	sum := cellsOf(t, text)[1]["estimates_sum"]
	for _, damaged := range []string{"", "0.5", "0x1p+40", "-" + sum, "+Inf", "0x1p-999999999", sum + "x"} {
		_, err := experiment.ReadResults(fileWith(t, strings.Replace(text, sum, damaged, 1)))
		assert.ErrorContains(t, err, "line 3: \""+damaged+"\" and", damaged)
	}
}
