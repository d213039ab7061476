package experiment_test

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/experiment"
)

var allKinds = []experiment.Kind{
	experiment.Column, experiment.Tiers, experiment.Reuse, experiment.Adaptive, experiment.Rare, experiment.Fingerprint, experiment.Open,
}

func builtIn(t *testing.T, name string, scale int) experiment.Workload {
	w, err := experiment.NewWorkload(name, scale)
	require.NoError(t, err)
	return w
}

// small returns a quick plan in which some trials fail and some do not.
func small(t *testing.T, kind experiment.Kind) experiment.Plan {
	plan := experiment.NewPlan(kind)
	plan.Trials = 20
	switch kind {
	case experiment.Column:
		plan.Cuts = []int{1, 2, 9}
		return plan
	case experiment.Rare:
		plan.Workloads, plan.Tiers, plan.Lists = []experiment.Workload{builtIn(t, "tower", 3)}, []int{3, 4}, []int{7}
		return plan
	case experiment.Fingerprint:
		plan.Bits, plan.Trees = []int{3, 4}, []int{3}
		return plan
	case experiment.Open:
		plan.Workloads, plan.Columns = []experiment.Workload{builtIn(t, "trunks", 4)}, []int{1}
		return plan
	case experiment.Adaptive:
		plan.Cuts = []int{8}
	default:
		plan.Workloads = []experiment.Workload{builtIn(t, "churn", 3)}
	}
	plan.Tiers, plan.Moments = []int{2}, []int{90, 50}
	return plan
}

func run(t *testing.T, plan experiment.Plan) *experiment.Results {
	t.Helper()
	results, err := experiment.Run(t.Context(), plan, experiment.Options{})
	require.NoError(t, err)
	return results
}

func csvOf(t *testing.T, r *experiment.Results) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, r.WriteCSV(&text))
	return text.String()
}

func fileWith(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// throughFile returns r as it comes back from the disk.
func throughFile(t *testing.T, r *experiment.Results) *experiment.Results {
	t.Helper()
	read, err := experiment.ReadResults(fileWith(t, csvOf(t, r)))
	require.NoError(t, err)
	return read
}

func shard(t *testing.T, plan experiment.Plan, i, k int) *experiment.Results {
	plan.Shard, plan.Shards = i, k
	return run(t, plan)
}

func TestWorkersShardsAndInterruptionsLeaveNoTrace(t *testing.T) {
	for _, kind := range allKinds {
		t.Run(string(kind), func(t *testing.T) {
			plan := small(t, kind)
			single, err := experiment.Run(t.Context(), plan, experiment.Options{Workers: 1})
			require.NoError(t, err)
			want := csvOf(t, single)

			merged, err := experiment.Merge(throughFile(t, shard(t, plan, 3, 3)),
				throughFile(t, shard(t, plan, 1, 3)), throughFile(t, shard(t, plan, 2, 3)))
			require.NoError(t, err)
			assert.Equal(t, want, csvOf(t, merged))

			var saved *experiment.Results
			for sitting := 1; ; sitting++ {
				ctx, cancel := context.WithCancel(t.Context())
				calls := 0
				results, err := experiment.Run(ctx, plan, experiment.Options{
					Workers: sitting%3 + 1, Resume: saved,
					OnProgress: func(*experiment.Results) error {
						calls++
						if calls == 2*sitting {
							cancel()
						}
						return nil
					},
				})
				cancel()
				saved = throughFile(t, results)
				if err == nil {
					assert.Greater(t, sitting, 1)
					break
				}
				require.ErrorIs(t, err, context.Canceled)
			}
			assert.Equal(t, want, csvOf(t, saved))
		})
	}
}

func TestARowDependsOnItsSettingAndTheSeedAlone(t *testing.T) {
	plan := small(t, experiment.Reuse)
	whole := run(t, plan)
	plan.Structures, plan.Moments = []string{"forest"}, []int{90}
	assert.Equal(t, whole.Rows[3], run(t, plan).Rows[0])
	plan.Seed++
	assert.NotEqual(t, whole.Rows[3], run(t, plan).Rows[0])
}

func TestResumeAddsTrialsAndRefusesOtherPlans(t *testing.T) {
	plan := small(t, experiment.Column)
	earlier := run(t, plan)
	resume := func(change func(*experiment.Plan)) (*experiment.Results, error) {
		changed := plan
		change(&changed)
		return experiment.Run(t.Context(), changed, experiment.Options{Resume: earlier})
	}
	for want, change := range map[string]func(*experiment.Plan){
		"seed 1 against 2":           func(p *experiment.Plan) { p.Seed = 2 },
		"shards 1 against 2":         func(p *experiment.Plan) { p.Shards = 2 },
		"depth=32 cut=9 against":     func(p *experiment.Plan) { p.Cuts = []int{1, 2, 8} },
		"more than the 19 asked for": func(p *experiment.Plan) { p.Trials = 19 },
	} {
		_, err := resume(change)
		assert.ErrorContains(t, err, want)
	}
	longer, err := resume(func(p *experiment.Plan) { p.Trials = 50 })
	require.NoError(t, err)
	plan.Trials = 50
	assert.Equal(t, run(t, plan), longer)
}

func TestMergeRefuses(t *testing.T) {
	plan := small(t, experiment.Column)
	one, two := shard(t, plan, 1, 2), shard(t, plan, 2, 2)
	other := func(change func(*experiment.Plan)) *experiment.Results {
		changed := plan
		change(&changed)
		return shard(t, changed, 2, 2)
	}
	unfinished := shard(t, plan, 2, 2)
	unfinished.Rows[2].Counts = experiment.Counts{}
	for want, shards := range map[string][]*experiment.Results{
		"no shards":                             {},
		"missing 1 of 2 shards, among them [1]": {two},
		"3 of 4 shards, among them [1 2 4]":     {shard(t, plan, 3, 4)},
		" 49 50 51]":                            {shard(t, plan, 1, 99)},
		"overlap: both are shard 2/2":           {one, two, two},
		"shards 2 against 3":                    {one, shard(t, plan, 2, 3)},
		"seed 1 against 5":                      {one, other(func(p *experiment.Plan) { p.Seed = 5 })},
		"trials 20 against 22":                  {one, other(func(p *experiment.Plan) { p.Trials = 22 })},
		"rows 3 against 1":                      {one, other(func(p *experiment.Plan) { p.Cuts = []int{1} })},
		"xxh3 edges=grid":                       {one, other(func(p *experiment.Plan) { p.Edges = []string{"grid"} })},
		"is unfinished, with 20 of 30 tria":     {one, unfinished},
	} {
		_, err := experiment.Merge(shards...)
		assert.ErrorContains(t, err, want)
	}
}

func TestShardsOfDifferentFilesOfOneNameDoNotMerge(t *testing.T) {
	var shards []*experiment.Results
	for i, text := range []string{"add a b\nadd b c\ndel a b\n", "add a b\nadd b c\ndel b c\n"} {
		w, err := experiment.ReadWorkload(fileWith(t, text), "")
		require.NoError(t, err)
		plan := small(t, experiment.Tiers)
		plan.Workloads = []experiment.Workload{w}
		shards = append(shards, shard(t, plan, i+1, 2))
	}
	_, err := experiment.Merge(shards...)
	assert.ErrorContains(t, err, "do not match: row 1: workload=file digest=")
}

func TestEveryFailureCanBeReplayed(t *testing.T) {
	for kind, mark := range map[experiment.Kind]string{
		experiment.Column: " failed\n", experiment.Tiers: "# moment 90%: wrong",
		experiment.Rare: "# moment 100%: wrong", experiment.Fingerprint: "# wrong",
	} {
		plan := small(t, kind)
		var seeds []uint64
		results, err := experiment.Run(t.Context(), plan, experiment.Options{OnFailure: func(row int, seed uint64, atMoment bool) {
			if row == 1 && atMoment {
				seeds = append(seeds, seed)
			}
		}})
		require.NoError(t, err)
		require.NotEmpty(t, seeds)
		assert.Len(t, seeds, int(results.Rows[1].Failures))
		assert.Equal(t, seeds[0], results.Rows[1].FailureSeed)
		for _, seed := range seeds {
			var log strings.Builder
			require.NoError(t, experiment.Replay(t.Context(), plan, seed, &log))
			assert.Contains(t, log.String(), mark)
			_, err := experiment.ReadWorkload(fileWith(t, log.String()), "")
			assert.NoError(t, err)
		}
		assert.ErrorContains(t, experiment.Replay(t.Context(), plan, 7, nil), "no trial has the seed 7")
	}
}

func TestAFaultKeepsTheFinishedTrials(t *testing.T) {
	for want, fault := range map[string]func() []experiment.Update{
		"panicked: broken":                          func() []experiment.Update { panic("broken") },
		"mine: update 1: edge {0, 2} is not within": func() []experiment.Update { return []experiment.Update{{U: 0, V: 2}} },
	} {
		var calls atomic.Int32
		plan := small(t, experiment.Tiers)
		plan.Workloads = []experiment.Workload{{Name: "mine", N: 2, Updates: func(uint64) []experiment.Update {
			if calls.Add(1) > 1+7 { // one call checks the plan
				return fault()
			}
			return []experiment.Update{{U: 0, V: 1}}
		}}}
		results, err := experiment.Run(t.Context(), plan, experiment.Options{Workers: 1})
		require.ErrorContains(t, err, want)
		assert.EqualValues(t, 7, results.Rows[0].Trials)
	}
}

func TestBadPlansAreRefused(t *testing.T) {
	for _, kind := range allKinds {
		require.NoError(t, experiment.NewPlan(kind).Validate())
	}
	for want, change := range map[string]func(*experiment.Plan){
		`unknown kind "x"`:           func(p *experiment.Plan) { p.Kind = "x" },
		"trials 0":                   func(p *experiment.Plan) { p.Trials = 0 },
		"confidence NaN":             func(p *experiment.Plan) { p.Confidence = math.NaN() },
		"shard 2/1":                  func(p *experiment.Plan) { p.Shard = 2 },
		"takes no depth":             func(p *experiment.Plan) { p.Depths = []int{4} },
		"needs a list for tiers":     func(p *experiment.Plan) { p.Tiers = nil },
		"tiers=3 is listed twice":    func(p *experiment.Plan) { p.Tiers = []int{3, 3} },
		"more than 100000 rows":      func(p *experiment.Plan) { p.Tiers = make([]int, 60_000) },
		"moment 101":                 func(p *experiment.Plan) { p.Moments = []int{101} },
		`structure "hdt" is neither`: func(p *experiment.Plan) { p.Structures = []string{"hdt"} },
		"-3":                         func(p *experiment.Plan) { p.Columns = []int{-3} },
		"Updates is nil":             func(p *experiment.Plan) { p.Workloads[0].Updates = nil },
		"a name is one line":         func(p *experiment.Plan) { p.Workloads[0].Name = "a\nb" },
		"has no updates":             func(p *experiment.Plan) { p.Workloads[0].Updates = func(uint64) []experiment.Update { return nil } },
	} {
		plan := small(t, experiment.Tiers)
		change(&plan)
		assert.ErrorContains(t, plan.Validate(), want)
	}
}

func TestTrialsOfAnotherKKMAreNotAddedTo(t *testing.T) {
	plan := small(t, experiment.Tiers)
	plan.Shards = 2
	text := csvOf(t, run(t, plan))
	other, err := experiment.ReadResults(fileWith(t, strings.ReplaceAll(text, cellsOf(t, text)[0]["kkm_digest"], "x0")))
	require.NoError(t, err)
	_, err = experiment.Merge(other, shard(t, plan, 2, 2))
	require.ErrorContains(t, err, "kkm_digest x0 against")
	_, err = experiment.Run(t.Context(), plan, experiment.Options{Resume: other})
	require.ErrorContains(t, err, "kkm_digest x0 against")
}
