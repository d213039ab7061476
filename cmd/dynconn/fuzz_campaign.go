package main

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
	"github.com/dynconn/dynconn/proptest"
)

// A fuzzTarget does the run of a seed, and returns the number of its operations. Its error is a *fuzzFailure
// if the run went wrong. Any other error means that the run could not be judged. Several calls may be under way at once.
type fuzzTarget func(ctx context.Context, seed uint64) (operations int, err error)

// A fuzzFailure is a run that went wrong.
type fuzzFailure struct {
	kind, detail string
	file         string        // the operations
	script       script.Script // for a program, whose failure is shrunk only once all other runs have ended
}

func (f *fuzzFailure) Error() string { return f.kind + ": " + f.detail }

// A campaign hands a target one run after another.
type campaign struct {
	target    fuzzTarget
	firstSeed uint64
	onPass    func() // called after each run that passes, one call at a time

	mu               sync.Mutex // guards the rest
	next             uint64     // the run to start next, counted from 0
	runs, operations int64      // that passed
	err              error      // of the earliest run that had one
	failedRun        uint64
}

// search does runs until one fails, the deadline passes or ctx ends. It starts at least one. The failure
// that it keeps is that of the earliest run, however many workers there are.
func (c *campaign) search(ctx context.Context, workers int, deadline time.Time) {
	first := c.next
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			c.mu.Lock()
			defer c.mu.Unlock()
			for ctx.Err() == nil && c.err == nil && (c.next == first || time.Now().Before(deadline)) {
				c.doNextRun(ctx)
			}
		})
	}
	group.Wait()
}

// doNextRun is called with the lock held, and releases it for the time of the run.
func (c *campaign) doNextRun(ctx context.Context) {
	run := c.next
	c.next++
	c.mu.Unlock()
	operations, err := c.target(ctx, script.Seed(c.firstSeed, run))
	c.mu.Lock()
	switch {
	case errors.Is(err, context.Canceled):
	case err == nil:
		c.runs++
		c.operations += int64(operations)
		c.onPass()
	case c.err == nil || run < c.failedRun:
		c.err, c.failedRun = err, run
	}
}

// backendTarget puts graphs through all of proptest's checks. Each graph gets the seed of its run.
func backendTarget(newGraph func(n int, seed uint64) dynconn.Graph, limits script.Limits, timeout time.Duration) fuzzTarget {
	return func(_ context.Context, seed uint64) (int, error) {
		var report proptest.Report
		options := []proptest.Option{
			proptest.WithRuns(1), proptest.WithSeed(seed), proptest.WithTimeout(timeout), proptest.WithReport(&report),
		}
		if limits.Vertices > 0 {
			options = append(options, proptest.WithVertices(limits.Vertices))
		}
		if limits.Steps > 0 {
			options = append(options, proptest.WithSteps(limits.Steps))
		}
		err := proptest.Check(func(n int) dynconn.Graph { return newGraph(n, seed) }, options...)
		if f, failed := errors.AsType[*proptest.Failure](err); failed {
			return 0, &fuzzFailure{kind: f.Kind.String(), detail: f.Message, file: f.Operations}
		}
		return report.Operations, err
	}
}
