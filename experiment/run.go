package experiment

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/trial"
	"github.com/dynconn/dynconn/internal/tool/workers"
)

// maxWorkers is far beyond any machine's cores.
const maxWorkers = 1 << 16

// Options say how to carry out a plan. None of them changes its finished results. The two functions
// are called on the goroutine that called [Run].
type Options struct {
	// Workers is the number of trials run at once; 0 uses all cores.
	Workers int
	// Resume holds earlier results of the same plan, whose trials are not run again. The plan may ask
	// for more trials, or another confidence, than they did. They are not changed.
	Resume *Results
	// OnProgress is given the results so far whenever trials have been added, up to some hundred times
	// a second for each worker. It must not change or keep them. An error from it stops the run.
	OnProgress func(*Results) error
	// OnFailure is given, in order, each trial that was ever wrong: the index of a row that watches it,
	// its seed, and whether it was wrong at that row's moment.
	OnFailure func(row int, seed uint64, atMoment bool)
}

// Run carries out a plan, in time proportional to its trials and their updates.
//
// If the plan or the options are at fault it returns no results. If ctx is cancelled, or a trial
// panics, it returns the error together with the results so far, which [Options.Resume] takes up.
func Run(ctx context.Context, plan Plan, opts Options) (*Results, error) {
	results, cells, err := plan.expand()
	if err != nil {
		return nil, err
	}
	if opts.Workers < 0 || opts.Workers > maxWorkers {
		return nil, fmt.Errorf("workers %d is not in 0..%d", opts.Workers, maxWorkers)
	}
	if opts.Workers == 0 {
		opts.Workers = runtime.GOMAXPROCS(0)
	}
	if opts.Resume != nil {
		if err := results.takeUp(opts.Resume, cells); err != nil {
			return nil, fmt.Errorf("cannot resume %s: %w", opts.Resume.name(), err)
		}
	}

	jobs := make([]workers.Span, len(cells))
	for i, c := range cells {
		jobs[i] = workers.Span{From: c.rows[0].Trials, To: plan.share()}
	}
	run := func(ctx context.Context, job int, trials workers.Span) (tally, error) {
		return cells[job].run(ctx, plan.Batch, trials, opts.OnFailure != nil)
	}
	commit := func(job int, t tally) error {
		for i, counts := range t.counts {
			cells[job].rows[i].add(counts)
		}
		for _, f := range t.failures {
			opts.OnFailure(f.row, f.seed, f.atMoment)
		}
		if opts.OnProgress == nil {
			return nil
		}
		return opts.OnProgress(results)
	}
	return results, workers.Run(ctx, opts.Workers, jobs, run, commit)
}

// A tally is what some trials of a cell showed.
type tally struct {
	counts   []Counts // for each row
	failures []failure
}

type failure struct {
	row      int
	seed     uint64
	atMoment bool
}

// run runs the given trials, numbered within the batch's shard, up to the first error.
func (c cell) run(ctx context.Context, batch Batch, trials workers.Span, listFailures bool) (t tally, err error) {
	var seed uint64
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("the trial with seed %d panicked: %v", seed, cause)
		}
	}()
	t.counts = make([]Counts, len(c.rows))
	outcomes := make([]trial.Outcome, len(c.rows))
	for i := trials.From; i < trials.To && ctx.Err() == nil; i++ {
		seed = c.firstSeed + uint64(i*int64(batch.Shards)+int64(batch.Shard-1))
		if err := c.trial.Run(ctx, seed, outcomes, nil); err != nil {
			return t, err
		}
		for row, o := range outcomes {
			t.counts[row].add(countsOf(o, seed))
			if listFailures && o.EverFailed {
				t.failures = append(t.failures, failure{c.firstRow + row, seed, o.Failed})
			}
		}
	}
	return t, ctx.Err()
}

// Replay repeats the trial of plan that has the given seed, and writes it to w as an operation file.
// Its comments give the seed of the structure, and say where the state goes wrong and comes right
// again. The plan must hold the trial, in any shard; its other rows do not matter.
func Replay(ctx context.Context, plan Plan, seed uint64, w io.Writer) error {
	_, cells, err := plan.expand()
	if err != nil {
		return err
	}
	// The trial is in the cell whose seeds start nearest below. The other differences are huge, or wrap.
	c := slices.MinFunc(cells, func(a, b cell) int { return cmp.Compare(seed-a.firstSeed, seed-b.firstSeed) })
	number := seed - c.firstSeed
	if number >= uint64(plan.Trials) {
		return fmt.Errorf("no trial has the seed %d: give the parameters, seed and trials of the run that it came from", seed)
	}
	setting := c.rows[0].ofCell(plan.Kind)
	log := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(log, "# trial %d of %v\n", number+1, setting) // Flush reports the error
	if err := c.trial.Run(ctx, seed, make([]trial.Outcome, len(c.rows)), log); err != nil {
		return err
	}
	return log.Flush()
}
