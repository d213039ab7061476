package fuzz

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
	"github.com/dynconn/dynconn/oracle"
)

// forRuns runs a campaign that is interrupted once the given number of runs have passed.
func forRuns(t *testing.T, target Target, runs int, timeout time.Duration) (Result, error) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	return Run(ctx, target, Options{
		Duration: time.Hour, Seed: 1, Limits: script.Limits{Vertices: 12, Steps: 100}, Timeout: timeout, Workers: 1,
		Progress: func() {
			runs--
			if runs == 0 {
				stop()
			}
		},
	})
}

func TestSoundBackendPasses(t *testing.T) {
	seeds := map[uint64]bool{}
	result, err := forRuns(t, Backend(func(n int, seed uint64) dynconn.Graph {
		seeds[seed] = true
		return oracle.New(n)
	}), 5, time.Minute)
	require.NoError(t, err)
	assert.Equal(t, Result{Runs: 5, Steps: 5 * (100 + 2)}, result)
	assert.Len(t, seeds, 5)
}

func TestBackendGetsTheStepsOfALongRun(t *testing.T) {
	target := Backend(func(n int, _ uint64) dynconn.Graph { return oracle.New(n) })
	steps, _, err := target(t.Context(), Options{
		Seed: script.Seed(1, script.Cycle), Limits: script.Limits{Vertices: 12, Steps: 100, LongSteps: 700}, Timeout: time.Minute,
	})
	require.NoError(t, err)
	assert.Equal(t, 700+2, steps)
}

type overcounting struct{ *oracle.Graph }

func (g overcounting) NumComponents() int { return g.Graph.NumComponents() + g.NumEdges()/2 }

func TestBrokenBackendFails(t *testing.T) {
	result, err := forRuns(t, Backend(func(n int, _ uint64) dynconn.Graph { return overcounting{oracle.New(n)} }), 5, time.Minute)
	require.NoError(t, err)
	require.NotNil(t, result.Failure)
	assert.Equal(t, `wrong "not connected": NumComponents() = 2, want 1`, result.Failure.Message)
	assert.Regexp(t, `^3 3\nadd . .\nadd . .\n(#.*\n)?count\n`, result.Failure.Operations)
}

func TestWorkersReportTheEarliestFailure(t *testing.T) {
	laterFailed := make(chan struct{})
	target := func(_ context.Context, o Options) (int, Suspect, error) {
		switch o.Seed {
		case script.Seed(1, 2):
			<-laterFailed // which takes a second worker
		case script.Seed(1, 9):
			defer close(laterFailed)
		default:
			return 1, nil, nil
		}
		return 0, func(context.Context, bool) (*Failure, error) { return &Failure{}, nil }, nil
	}
	result, err := Run(t.Context(), target, Options{Duration: time.Hour, Seed: 1, Limits: script.DefaultLimits, Timeout: 1, Workers: 2})
	require.NoError(t, err)
	assert.Equal(t, &Failure{Run: 2, Seed: script.Seed(1, 2)}, result.Failure)
}
