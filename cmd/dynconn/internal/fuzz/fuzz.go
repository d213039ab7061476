// Package fuzz tests a backend, or a program that reads operation files, against the oracle for as
// long as it is allowed.
package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
	"github.com/dynconn/dynconn/proptest"
)

// The largest limits. The oracle's time for one run grows with their product.
const (
	maxVertices = 1 << 20
	maxSteps    = 1 << 24
)

// maxWorkers is far beyond any machine's cores.
const maxWorkers = 1 << 12

// Options say how long and how large a campaign is. Its functions may be nil, and are called one at a time.
type Options struct {
	Duration time.Duration // no run starts after it, though one always does before
	Seed     uint64        // of the first run
	Limits   script.Limits
	Timeout  time.Duration     // for a step of a backend, or for a whole run of a program
	Workers  int               // runs at once; 0 uses all cores
	Progress func()            // called after each run that passes
	Notice   func(text string) // called with news for the user
}

func (o Options) notice(text string) {
	if o.Notice != nil {
		o.Notice(text)
	}
}

// Validate names the flag whose value cannot be used.
func (o Options) Validate() error {
	switch {
	case o.Duration <= 0:
		return fmt.Errorf("--duration %v is not positive", o.Duration)
	case o.Timeout <= 0:
		return fmt.Errorf("--timeout %v is not positive", o.Timeout)
	case o.Limits.Vertices < 1 || o.Limits.Vertices > maxVertices:
		return fmt.Errorf("--vertices %d is not from 1 to %d", o.Limits.Vertices, maxVertices)
	case o.Limits.Steps < 1 || o.Limits.Steps > maxSteps:
		return fmt.Errorf("--steps %d is not from 1 to %d", o.Limits.Steps, maxSteps)
	case o.Workers < 0 || o.Workers > maxWorkers:
		return fmt.Errorf("--workers %d is not from 0 to %d", o.Workers, maxWorkers)
	}
	return nil
}

// A Result is what a campaign came to.
type Result struct {
	Runs, Steps int64 // that passed
	Failure     *Failure
}

// A Failure is a run that went wrong, shrunk.
type Failure struct {
	Message    string
	Run        uint64 // counted from 0
	Seed       uint64 // as Options.Seed, it makes this run the first
	Operations string // an operation file
}

// A Target does the run for o.Seed, and returns its number of steps, or a suspect if it failed. An error
// means that the run could not be judged. Several calls may be under way at once.
type Target func(ctx context.Context, o Options) (steps int, failed Suspect, err error)

// A Suspect is a run that failed. It is called once all others have ended, and returns the failure. If
// crowded says that others ran beside it, it may try again first, and return nil if it passes alone.
type Suspect func(ctx context.Context, crowded bool) (*Failure, error)

// Run hands the target one run after another, until one fails, the time is up or ctx ends. The failure
// is that of the earliest run, however many workers there are.
func Run(ctx context.Context, target Target, o Options) (Result, error) {
	if err := o.Validate(); err != nil {
		return Result{}, err
	}
	c := campaign{Options: o, target: target, deadline: time.Now().Add(o.Duration)}
	for workers := cmp.Or(o.Workers, runtime.GOMAXPROCS(0)); ; workers = 1 {
		var group sync.WaitGroup
		for range workers {
			group.Go(func() { c.work(ctx) })
		}
		group.Wait()
		if c.suspect == nil {
			return c.result, c.err
		}
		failure, err := c.suspect(ctx, workers > 1)
		if failure != nil {
			failure.Run, failure.Seed = c.failedRun, script.Seed(o.Seed, c.failedRun)
		}
		if failure != nil || err != nil {
			c.result.Failure = failure
			return c.result, err
		}
		o.notice("a run failed beside others and passed alone; going on with --workers 1")
		c.suspect, c.err, c.next, c.deadline = nil, nil, c.failedRun, time.Now().Add(max(time.Until(c.deadline), time.Second))
	}
}

// A campaign is what the workers share.
type campaign struct {
	Options
	target   Target
	deadline time.Time

	mu        sync.Mutex // guards the rest
	next      uint64     // the run to start next
	result    Result
	suspect   Suspect
	failedRun uint64 // the suspect's
	err       error
}

func (c *campaign) work(ctx context.Context) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for ctx.Err() == nil && c.suspect == nil && c.err == nil && (c.next == 0 || time.Now().Before(c.deadline)) {
		run, o := c.next, c.Options
		o.Seed = script.Seed(c.Seed, run)
		c.next++
		c.mu.Unlock()
		steps, suspect, err := c.target(ctx, o)
		c.mu.Lock()
		switch {
		case errors.Is(err, context.Canceled):
		case err != nil:
			c.err = err
		case suspect == nil:
			c.result.Runs++
			c.result.Steps += int64(steps)
			if c.Progress != nil {
				c.Progress()
			}
		case c.suspect == nil || run < c.failedRun:
			c.suspect, c.failedRun = suspect, run
		}
	}
}

// Backend returns a target that puts graphs through all of proptest's checks. Each graph gets the
// seed of its run.
func Backend(newGraph func(n int, seed uint64) dynconn.Graph) Target {
	return func(_ context.Context, o Options) (int, Suspect, error) {
		var calls atomic.Int64 // after a hang, the run's goroutine may still count
		vertices, steps := o.Limits.Of(o.Seed)
		err := proptest.Check(func(n int) dynconn.Graph { return newGraph(n, o.Seed) },
			proptest.WithRuns(1), proptest.WithSeed(o.Seed), proptest.WithTimeout(o.Timeout),
			proptest.WithVertices(vertices), proptest.WithSteps(steps),
			proptest.WithInvariant(func(dynconn.Graph) error { calls.Add(1); return nil }))
		if f, ok := errors.AsType[*proptest.Failure](err); ok {
			return 0, func(context.Context, bool) (*Failure, error) {
				return &Failure{Message: fmt.Sprintf("%v: %s", f.Kind, f.Message), Operations: f.Operations}, nil
			}, nil
		}
		return int(calls.Load()) - 1, nil, err // the first call follows the constructor
	}
}
