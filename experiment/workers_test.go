package experiment_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/experiment"
)

func TestFailuresComeInOrderForAnyNumberOfWorkers(t *testing.T) {
	plan := small(t, experiment.Column)
	plan.Cuts, plan.Trials = []int{2, 3}, 3000
	failures := func(workers int) (all [][2]uint64) {
		_, err := experiment.Run(t.Context(), plan, experiment.Options{Workers: workers, OnFailure: func(row int, seed uint64, _ bool) {
			all = append(all, [2]uint64{uint64(row), seed})
		}})
		require.NoError(t, err)
		return all
	}
	want := failures(1)
	assert.Greater(t, len(want), 1000)
	assert.True(t, slices.IsSortedFunc(want, func(a, b [2]uint64) int { return slices.Compare(a[:], b[:]) }))
	assert.Equal(t, want, failures(9))
}

func TestAnErrorFromOnProgressStopsAnEndlessRun(t *testing.T) {
	plan := small(t, experiment.Column)
	plan.Trials = 1 << 40
	full := errors.New("disk full")
	results, err := experiment.Run(t.Context(), plan, experiment.Options{Workers: 3, OnProgress: func(*experiment.Results) error { return full }})
	require.ErrorIs(t, err, full)
	assert.EqualValues(t, 1, results.Rows[0].Trials)
}
