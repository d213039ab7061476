package main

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

var tinyLimits = script.Limits{Vertices: 12, Steps: 100}

// campaignOf returns a campaign from the seed 1, and a context that ends once so many runs have passed.
func campaignOf(t *testing.T, runs int64) (context.Context, *campaign) {
	ctx, stop := context.WithCancel(t.Context())
	t.Cleanup(stop)
	c := &campaign{firstSeed: 1}
	c.onPass = func() {
		if c.runs == runs {
			stop()
		}
	}
	return ctx, c
}

func fuzzBackend(t *testing.T, newGraph func(n int, seed uint64) dynconn.Graph) *campaign {
	ctx, c := campaignOf(t, 5)
	c.target = backendTarget(newGraph, tinyLimits, time.Minute)
	c.search(ctx, 1, time.Now().Add(time.Hour))
	return c
}

func failureOf(t *testing.T, err error) (failure *fuzzFailure) {
	t.Helper()
	require.ErrorAs(t, err, &failure)
	return failure
}

func TestFuzzPassesASoundBackend(t *testing.T) {
	seeds := map[uint64]bool{}
	c := fuzzBackend(t, func(n int, seed uint64) dynconn.Graph {
		seeds[seed] = true
		return oracle.New(n)
	})
	require.NoError(t, c.err)
	assert.EqualValues(t, 5*(100+2), c.operations)
	assert.Len(t, seeds, 5)
}

func TestFuzzGivesABackendLargeRunsUnlessVerticesAreLimited(t *testing.T) {
	const firstLargeRun = 41
	for vertices, want := range map[int]int{0: 1100, 12: 12} {
		last := 0
		target := backendTarget(func(n int, _ uint64) dynconn.Graph {
			last = n
			return oracle.New(n)
		}, script.Limits{Vertices: vertices}, time.Minute)
		_, err := target(t.Context(), script.Seed(1, firstLargeRun))
		require.NoError(t, err)
		assert.Equal(t, want, last)
	}
}

type overcounting struct{ *oracle.Graph }

func (g overcounting) NumComponents() int { return g.Graph.NumComponents() + g.NumEdges()/2 }

func TestFuzzFailsABrokenBackend(t *testing.T) {
	c := fuzzBackend(t, func(n int, _ uint64) dynconn.Graph { return overcounting{oracle.New(n)} })
	failure := failureOf(t, c.err)
	assert.Equal(t, `wrong "not connected": NumComponents() = 2, want 1`, failure.Error())
	assert.Regexp(t, `^3 3\nadd . .\nadd . .\n(#.*\n)?count\n`, failure.file)
}

func TestFuzzWorkersReportTheEarliestFailure(t *testing.T) {
	ctx, c := campaignOf(t, 100)
	laterFailed := make(chan struct{})
	c.target = func(_ context.Context, seed uint64) (int, error) {
		switch seed {
		case script.Seed(1, 2):
			<-laterFailed // which takes a second worker
		case script.Seed(1, 9):
			defer close(laterFailed)
		default:
			return 1, nil
		}
		return 0, &fuzzFailure{}
	}
	c.search(ctx, 2, time.Now().Add(time.Hour))
	assert.EqualValues(t, 2, c.failedRun)
}
