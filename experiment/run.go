package experiment

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync/atomic"
	"time"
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
	rows, cells, err := plan.expand()
	if err != nil {
		return nil, err
	}
	if opts.Workers < 0 || opts.Workers > maxWorkers {
		return nil, fmt.Errorf("workers %d is not in 0..%d", opts.Workers, maxWorkers)
	}
	opts.Workers = cmp.Or(opts.Workers, runtime.GOMAXPROCS(0))
	results := &Results{Kind: plan.Kind, Batch: plan.Batch, Rows: rows}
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
	_, cells, err := plan.expand()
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

// A block is some consecutive trials of one cell, which one goroutine runs.
const (
	// blockTime is how long a block should take. That is long enough to hide the cost of starting it, and
	// short enough to keep all workers busy and to lose little in a crash.
	blockTime = 10 * time.Millisecond
	// maxGrowth limits how much larger a block is than the one that was timed.
	maxGrowth = 16
	// blocksAhead is how many blocks a worker may be ahead of the oldest unfinished one.
	blocksAhead = 4
)

// A commit adds a finished block to the results, and tells the user's functions.
type commit func() error

// runCells runs the trials that r still lacks on several workers. It commits the blocks in order, on the
// caller's goroutine. So whenever it stops, a row holds the first trials of its cell, and their number is
// enough to resume from. It returns the first error, after all trials have stopped.
func (r *Results) runCells(ctx context.Context, cells []cell, opts Options) (err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	started := make(chan chan commit, blocksAhead*opts.Workers)
	go r.startBlocks(ctx, cells, opts, started)
	for finished := range started {
		commitBlock := <-finished
		if err == nil {
			err = commitBlock()
		}
		if err != nil {
			cancel()
		}
	}
	return cmp.Or(err, ctx.Err())
}

// startBlocks starts a block whenever a worker is free, until none is left or ctx ends. For each it sends to started
// the channel on which its commit will come.
func (r *Results) startBlocks(ctx context.Context, cells []cell, opts Options, started chan<- chan commit) {
	defer close(started)
	working := make(chan struct{}, opts.Workers)
	for _, c := range cells {
		var size atomic.Int64 // of a block that takes blockTime, going by the last one that ended
		for next := c.rows[0].Trials; next < r.share() && ctx.Err() == nil; {
			finished := make(chan commit, 1)
			started <- finished
			working <- struct{}{}
			from, to := next, min(next+max(size.Load(), 1), r.share())
			go func() {
				start := time.Now()
				finished <- r.runBlock(ctx, &c, from, to, opts)
				growth := min(float64(blockTime)/float64(time.Since(start)+1), maxGrowth)
				size.Store(int64(growth * float64(to-from)))
				<-working
			}()
			next = to
		}
	}
}

// runBlock runs the trials from..to-1 of c, numbered within the shard, up to the first that returns an error.
// The commit returns that error.
func (r *Results) runBlock(ctx context.Context, c *cell, from, to int64, opts Options) commit {
	sums := make([]Counts, len(c.rows))
	var reports []func() // the calls of opts.OnFailure that are due
	var err error
	for i := from; i < to && err == nil; i++ {
		seed := c.firstSeed + uint64(i*int64(r.Shards)+int64(r.Shard-1))
		var trialCounts []Counts
		trialCounts, err = c.runTrial(ctx, seed, nil)
		for row, counts := range trialCounts {
			sums[row].add(counts)
			atMoment := counts.Failures > 0
			if counts.EverFailures > 0 && opts.OnFailure != nil {
				reports = append(reports, func() { opts.OnFailure(c.firstRow+row, seed, atMoment) })
			}
		}
	}
	return func() error {
		for row, sum := range sums {
			c.rows[row].add(sum)
		}
		for _, report := range reports {
			report()
		}
		if opts.OnProgress == nil {
			return err
		}
		return cmp.Or(opts.OnProgress(r), err)
	}
}
