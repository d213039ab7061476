// Package compare replays a workload on several contenders, times them, and checks that they agree.
//
// A contender is a structure of this module or a peer, which is an outside program. Each makes up to
// three kinds of replay, on a fresh structure in fresh memory every time:
//
//   - for throughput, with no clock read between operations; it also gives the answers and the memory.
//     The fastest replay counts;
//   - for latency, with a clock around every update. Each update keeps its fastest time, which takes
//     out the machine's pauses and leaves the structure's own;
//   - for counted work, once, if the build has the tag workcount.
//
// Every contender makes the same number of replays of the first two kinds.
package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// Unmeasured stands for a figure that was not measured.
const Unmeasured = -1

// A Workload is a plain sequence with a name.
type Workload struct {
	Name  string
	Scale int // 0 for a file
	ops.Sequence
}

// Options say how to measure.
type Options struct {
	Seed      uint64        // for the randomized backends
	Replays   int           // for throughput, and as many for latency; at least 1
	Timeout   time.Duration // for each replay; 0 for none
	NoLatency bool
}

// A Status says how a contender fared.
type Status string

// The statuses.
const (
	OK        Status = "ok"
	TimedOut  Status = "timeout"
	Failed    Status = "failed"    // a peer crashed or broke the protocol
	Disagrees Status = "disagrees" // with the first contender that finished
)

// A Result is what one contender did on one workload.
type Result struct {
	Workload      string
	Scale         int
	Vertices      int
	Ops, Updates  int
	Contender     string
	Status        Status
	Err           error // for Failed and Disagrees
	Elapsed       time.Duration
	Bytes         int64      // held after the last operation, or Unmeasured
	MostWork      int64      // in one update, or Unmeasured
	Latencies     []Quantile // nil if not measured
	LatencyGaveUp bool       // a latency replay timed out
}

// Finished reports whether the contender got through the workload, so that its figures are set.
func (r Result) Finished() bool { return r.Status == OK || r.Status == Disagrees }

// A Contender is something that can replay workloads.
type Contender interface {
	Name() string
	// Accepts reports whether the contender can run w.
	Accepts(w Workload) bool
	// open prepares to replay w.
	open(w Workload, seed uint64) (replayer, error)
}

// A replayer replays one workload, from the start each time. Its methods give up when ctx ends.
type replayer interface {
	throughput(ctx context.Context) (run, error)
	// latencies returns the time of each update.
	latencies(ctx context.Context) ([]time.Duration, error)
	// mostWork returns the most counted work in one update, or Unmeasured.
	mostWork(ctx context.Context) (int64, error)
	close()
}

// A run is what a throughput replay shows.
type run struct {
	elapsed  time.Duration
	bytes    int64
	outcomes []Outcome // by operation
}

// An Outcome is the answer to a query, or the Change that an update returned.
type Outcome uint8

const (
	unreported Outcome = iota // peers do not report changes
	no
	yes
	firstChange
)

func answer(connected bool) Outcome {
	if connected {
		return yes
	}
	return no
}

// String returns o as dynconn run prints it.
func (o Outcome) String() string {
	if o >= firstChange {
		return dynconn.Change(o - firstChange).String()
	}
	return fmt.Sprint(o == yes)
}

// A Trial measures contenders on one workload, and holds each to the outcomes of the first to finish.
type Trial struct {
	workload Workload
	opts     Options

	referee  string
	outcomes []Outcome
}

// NewTrial returns a trial on w.
func NewTrial(w Workload, opts Options) *Trial { return &Trial{workload: w, opts: opts} }

// Measure runs c, which must accept the workload. What goes wrong with c is in the result; an error
// means that ctx has ended.
func (t *Trial) Measure(ctx context.Context, c Contender) (Result, error) {
	w := t.workload
	r := Result{
		Workload: w.Name, Scale: w.Scale, Vertices: w.N, Ops: len(w.Ops), Updates: w.Updates(),
		Contender: c.Name(), Status: OK, Bytes: Unmeasured, MostWork: Unmeasured,
	}
	switch err := t.measure(ctx, c, &r); {
	case ctx.Err() != nil:
		return r, context.Cause(ctx)
	case errors.Is(err, context.DeadlineExceeded):
		r.Status = TimedOut
	case err != nil:
		r.Status, r.Err = Failed, err
	}
	return r, nil
}

func (t *Trial) measure(ctx context.Context, c Contender, r *Result) error {
	player, err := c.open(t.workload, t.opts.Seed)
	if err != nil {
		return err
	}
	defer player.close()

	r.Elapsed = math.MaxInt64
	for i := range t.opts.Replays {
		run, err := within(ctx, t.opts.Timeout, player.throughput)
		if i > 0 && errors.Is(err, context.DeadlineExceeded) {
			continue // not the fastest, then
		} else if err != nil {
			return err
		}
		r.Elapsed, r.Bytes = min(r.Elapsed, run.elapsed), run.bytes
		r.Err = t.check(c.Name(), run.outcomes)
		if r.Err != nil {
			r.Status = Disagrees
			return nil
		}
	}
	// The slower replays may time out without costing the figures above.
	if work.Enabled {
		if most, err := within(ctx, t.opts.Timeout, player.mostWork); err == nil {
			r.MostWork = most
		}
	}
	if !t.opts.NoLatency {
		r.Latencies, err = t.latencies(ctx, player)
		r.LatencyGaveUp = errors.Is(err, context.DeadlineExceeded)
		if !r.LatencyGaveUp {
			return err
		}
	}
	return nil
}

// within calls replay with a context that ends after the timeout.
func within[T any](ctx context.Context, timeout time.Duration, replay func(context.Context) (T, error)) (T, error) {
	if timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, timeout)
		defer cancel()
	}
	return replay(ctx)
}

// check returns an error that names the first operation on which a contender differs from the referee.
func (t *Trial) check(name string, outcomes []Outcome) error {
	if t.referee == "" {
		t.referee, t.outcomes = name, outcomes
	}
	for i, want := range t.outcomes {
		if got := outcomes[i]; got != want && got != unreported && want != unreported {
			return fmt.Errorf("operation %d (%v): %s says %v, %s says %v",
				i+1, t.workload.Ops[i], name, got, t.referee, want)
		}
	}
	return nil
}

func (t *Trial) latencies(ctx context.Context, player replayer) ([]Quantile, error) {
	var fastest []time.Duration
	for range t.opts.Replays {
		times, err := within(ctx, t.opts.Timeout, player.latencies)
		if err != nil || len(times) == 0 {
			return nil, err
		}
		for i, earlier := range fastest {
			times[i] = min(times[i], earlier)
		}
		fastest = times
	}
	return quantiles(fastest), nil
}

// A Quantile is a time that all but one update in OneIn stay within: for OneIn = 100, p99.
type Quantile struct {
	OneIn   int
	Latency time.Duration
}

// quantiles sorts times, and returns the quantiles for one in 2, 5, 10, 20, 50 and so on. The last is
// the slowest update, which is one in len(times).
func quantiles(times []time.Duration) (all []Quantile) {
	slices.Sort(times)
	n := len(times)
	for decade := 1; decade < n; decade *= 10 {
		for _, oneIn := range []int{2 * decade, 5 * decade, 10 * decade} {
			if oneIn < n {
				all = append(all, Quantile{oneIn, times[n-1-n/oneIn]})
			}
		}
	}
	return append(all, Quantile{n, times[n-1]})
}

// Slowest asks [Result.Latency] for the slowest update.
const Slowest = math.MaxInt

// Latency returns the time that all but one update in oneIn stay within, or Unmeasured. With fewer
// updates than oneIn, that is the slowest.
func (r Result) Latency(oneIn int) time.Duration {
	latency := time.Duration(Unmeasured)
	for _, q := range r.Latencies {
		latency = q.Latency
		if q.OneIn >= oneIn {
			break
		}
	}
	return latency
}
