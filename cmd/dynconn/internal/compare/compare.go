// Package compare replays a workload on several contenders, times them, and checks that they agree.
//
// A contender is a structure of this module or a peer, which is an outside program. Each makes two
// kinds of replay, the same number of times, on a fresh structure in fresh memory every time:
//
//   - for throughput, with no clock read between operations. The fastest replay counts. These replays
//     also give the answers, the memory and, in a build with the tag workcount, the counted work;
//   - for latency, with a clock around every update. Each update keeps its fastest time, which takes
//     out the machine's pauses and leaves the structure's own.
//
// The package's benchmarks run the same contenders. They are named for "benchstat -col /impl", and
// the flag -scale sets the size of their workloads.
package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/dynconn/dynconn"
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

// A replay is what one pass through a workload shows.
type replay struct {
	elapsed   time.Duration
	bytes     int64
	mostWork  int64           // 0 if it is not counted
	outcomes  []Outcome       // by operation
	latencies []time.Duration // by update, if they were asked for and the contender gives them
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

// A Trial measures contenders on one workload, and compares the outcomes of each with those of the
// referee, which is the first to finish.
type Trial struct {
	Workload
	Options

	referee  string
	outcomes []Outcome
}

// Measure runs c, which must accept the workload. What goes wrong with c is in the result; an error
// means that ctx has ended.
func (t *Trial) Measure(ctx context.Context, c Contender) (Result, error) {
	r := Result{
		Workload: t.Name, Scale: t.Scale, Vertices: t.N, Ops: len(t.Ops), Updates: t.Updates(),
		Contender: c.Name, Status: OK, Bytes: Unmeasured, MostWork: Unmeasured,
	}
	err := t.measureThroughput(ctx, c, &r)
	if err == nil && r.Status == OK && !t.NoLatency {
		err = t.measureLatency(ctx, c, &r)
	}
	if errors.Is(err, context.DeadlineExceeded) {
		r.Status = TimedOut
	} else if err != nil {
		r.Status, r.Err = Failed, err
	}
	return r, context.Cause(ctx)
}

func (t *Trial) replay(ctx context.Context, c Contender, timeEach bool) (replay, error) {
	ctx, stop := context.WithTimeout(ctx, cmp.Or(t.Timeout, math.MaxInt64))
	defer stop()
	return c.replay(ctx, t.Sequence, t.Seed, timeEach)
}

func (t *Trial) measureThroughput(ctx context.Context, c Contender, r *Result) error {
	r.Elapsed = math.MaxInt64
	for i := 0; i < t.Replays && r.Status == OK; i++ {
		played, err := t.replay(ctx, c, false)
		if i > 0 && errors.Is(err, context.DeadlineExceeded) {
			continue // an earlier replay was faster
		} else if err != nil {
			return err
		}
		r.Elapsed = min(r.Elapsed, played.elapsed)
		r.Bytes, r.MostWork = played.bytes, cmp.Or(played.mostWork, Unmeasured)
		r.Err = t.check(c.Name, played.outcomes)
		if r.Err != nil {
			r.Status = Disagrees
		}
	}
	return nil
}

// check returns an error that names the first operation on which a contender differs from the referee.
func (t *Trial) check(name string, outcomes []Outcome) error {
	if t.referee == "" {
		t.referee, t.outcomes = name, outcomes
	}
	for i, want := range t.outcomes {
		got := outcomes[i]
		if got != want && got != unreported && want != unreported {
			return fmt.Errorf("operation %d (%v): %s says %v, %s says %v", i+1, t.Ops[i], name, got, t.referee, want)
		}
	}
	return nil
}

// measureLatency makes the slower replays. If one of them times out, the other figures still stand.
func (t *Trial) measureLatency(ctx context.Context, c Contender, r *Result) error {
	var fastest []time.Duration
	for range t.Replays {
		played, err := t.replay(ctx, c, true)
		if errors.Is(err, context.DeadlineExceeded) {
			r.LatencyGaveUp = true
			return nil
		}
		if err != nil || len(played.latencies) == 0 {
			return err
		}
		for i, earlier := range fastest {
			played.latencies[i] = min(played.latencies[i], earlier)
		}
		fastest = played.latencies
	}
	r.Latencies = quantiles(fastest)
	return nil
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

// The latencies that tables and CSV show, as arguments of [Result.latency].
const p50, p99, p9999, slowest = 2, 100, 10_000, math.MaxInt

// latency returns the time that all but one update in oneIn stay within, or Unmeasured. With fewer
// updates than oneIn, that is the slowest.
func (r Result) latency(oneIn int) time.Duration {
	latency := time.Duration(Unmeasured)
	for _, q := range r.Latencies {
		latency = q.Latency
		if q.OneIn >= oneIn {
			break
		}
	}
	return latency
}
