package experiment

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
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
	// OnProgress is given the results so far whenever trials have been added, up to a few hundred times
	// a second for each worker. It must not change or keep them. An error from it stops the run.
	OnProgress func(*Results) error
	// OnFailure is given, in order, each trial that was ever wrong: the index of a row that counts it,
	// its seed, and whether it was wrong at that row's moment.
	OnFailure func(row int, seed uint64, atMoment bool)
}

// Run carries out a plan, in time proportional to its trials and their updates.
//
// If the plan or the options are at fault it returns no results. If ctx is cancelled, or a trial
// panics, it returns the error together with the results so far, which can be given as [Options.Resume].
// Before it starts to count, it runs one trial of each structure and caller of your own for the digest of
// the results. An error in that trial comes with no results.
func Run(ctx context.Context, plan Plan, opts Options) (*Results, error) {
	cells, err := plan.expand()
	if err != nil {
		return nil, err
	}
	if opts.Workers < 0 || opts.Workers > maxWorkers {
		return nil, fmt.Errorf("workers %d is not in 0..%d", opts.Workers, maxWorkers)
	}
	opts.Workers = cmp.Or(opts.Workers, runtime.GOMAXPROCS(0))
	results := &Results{Kind: plan.Kind, Batch: plan.Batch}
	for _, c := range cells {
		for _, s := range c.rows {
			results.Rows = append(results.Rows, Row{Setting: s})
		}
	}
	results.kkmDigest, err = plan.behaviorDigest(ctx, cells)
	if err != nil {
		return nil, err
	}
	if opts.Resume != nil {
		if err := results.resume(opts.Resume, cells); err != nil {
			return nil, fmt.Errorf("cannot resume %s: %w", opts.Resume.name(), err)
		}
	}
	return results, results.runCells(ctx, cells, opts)
}

// Replay repeats the trial of plan that has the given seed, and writes it to w as an operation file.
// Its comments give the seed of the structure, and say where the state goes wrong and comes right
// again. The plan must hold the trial, in any shard; its other rows do not matter.
func Replay(ctx context.Context, plan Plan, seed uint64, w io.Writer) error {
	cells, err := plan.expand()
	if err != nil {
		return err
	}
	// The trial is in the cell whose first seed is nearest below. For a cell above, the difference wraps around.
	c := slices.MinFunc(cells, func(a, b cell) int { return cmp.Compare(seed-a.firstSeed, seed-b.firstSeed) })
	number := seed - c.firstSeed
	if number >= uint64(plan.Trials) {
		return fmt.Errorf("no trial has the seed %d: give the parameters, seed and trials of the run that it came from", seed)
	}
	log := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(log, "# trial %d of %v\n", number+1, c.Setting) // Flush reports the error
	_, err = c.runTrial(ctx, seed, log)
	return cmp.Or(log.Flush(), err)
}
