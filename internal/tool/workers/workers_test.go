package workers

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestResultsComeInOrderUpToTheFirstError(t *testing.T) {
	jobs := []Span{{0, 3000}, {7, 7}, {5000, 9000}}
	broken := errors.New("broken")
	for _, workers := range []int{1, 2, 9} {
		for _, bad := range []int64{-1, 0, 2999, 6001} {
			var want, got []int64
			for trial := range int64(9000) {
				if trial == bad {
					break
				}
				if trial < 3000 || trial >= 5000 {
					want = append(want, trial)
				}
			}
			err := Run(t.Context(), workers, jobs, func(_ context.Context, _ int, s Span) (ran []int64, _ error) {
				for trial := s.From; trial < s.To; trial++ {
					if trial == bad {
						return ran, broken
					}
					ran = append(ran, trial)
				}
				return ran, nil
			}, func(_ int, ran []int64) error {
				got = append(got, ran...)
				return nil
			})
			assert.Equal(t, bad >= 0, errors.Is(err, broken))
			assert.Equal(t, want, got)
		}
	}
}

func TestFailedCommitStopsTheWorkers(t *testing.T) {
	full := errors.New("disk full")
	err := Run(t.Context(), 3, []Span{{0, 100}}, func(ctx context.Context, _ int, s Span) (int, error) {
		if s.From > 0 {
			<-ctx.Done()
		}
		return 0, ctx.Err()
	}, func(int, int) error { return full })
	assert.ErrorIs(t, err, full)
}
