package experiment

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"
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

const (
	// blockTime is how long a block should take. That is long enough to hide the cost of handing it out, and
	// short enough to keep all workers busy and to lose little in a crash.
	blockTime = 10 * time.Millisecond
	// maxGrowth limits how much larger a block is than the one that was timed.
	maxGrowth = 16
	// blocksAhead is how many blocks a worker may be ahead of the oldest unfinished one.
	blocksAhead = 4
)

// A block is some consecutive trials of one cell, which one worker runs.
type block struct {
	*cell
	from, to int64 // the trials from..to-1, numbered within the shard

	done    chan struct{} // closed once the fields below are set
	counts  []Counts      // for each row
	reports []func()      // the calls of Options.OnFailure that are due
	elapsed time.Duration
	err     error
}

// run runs the trials of b, up to the first that returns an error.
func (b *block) run(ctx context.Context, batch Batch, opts Options) {
	defer close(b.done)
	start := time.Now()
	b.counts = make([]Counts, len(b.rows))
	for i := b.from; i < b.to && b.err == nil; i++ {
		seed := b.firstSeed + uint64(i*int64(batch.Shards)+int64(batch.Shard-1))
		var counts []Counts
		counts, b.err = b.runTrial(ctx, seed, nil)
		for row, c := range counts {
			b.counts[row].add(c)
			atMoment := c.Failures > 0
			if c.EverFailures > 0 && opts.OnFailure != nil {
				b.reports = append(b.reports, func() { opts.OnFailure(b.firstRow+row, seed, atMoment) })
			}
		}
	}
	b.elapsed = time.Since(start)
}

// runCells runs the trials that r still lacks on several workers. It adds the blocks to r in order, on the
// caller's goroutine. So whenever it stops, a row holds the first trials of its cell, and their number is
// enough to resume from. It returns the first error, after all workers have stopped.
func (r *Results) runCells(ctx context.Context, cells []cell, opts Options) error {
	ctx, cancel := context.WithCancel(ctx)
	queue := make(chan *block, blocksAhead*opts.Workers)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(queue)
	defer cancel()
	for range opts.Workers {
		workers.Go(func() {
			for b := range queue {
				b.run(ctx, r.Batch, opts)
			}
		})
	}

	var pending []*block
	blockSize := map[*cell]int64{}
	commitUntil := func(left int) (err error) {
		for ; len(pending) > left && err == nil; pending = pending[1:] {
			b := pending[0]
			<-b.done
			err = r.commit(b, opts)
			growth := min(float64(blockTime)/float64(b.elapsed+1), maxGrowth)
			blockSize[b.cell] = int64(growth * float64(b.to-b.from))
		}
		return err
	}
	for i := range cells {
		c := &cells[i]
		for from := c.rows[0].Trials; from < r.share(); {
			b := &block{cell: c, from: from, to: min(from+max(blockSize[c], 1), r.share()), done: make(chan struct{})}
			pending, from = append(pending, b), b.to
			queue <- b
			if err := commitUntil(cap(queue) - 1); err != nil {
				return err
			}
		}
	}
	return commitUntil(0)
}

// commit adds a finished block to r, and tells the user's functions.
func (r *Results) commit(b *block, opts Options) error {
	for i, counts := range b.counts {
		b.rows[i].add(counts)
	}
	for _, report := range b.reports {
		report()
	}
	if opts.OnProgress == nil {
		return b.err
	}
	return cmp.Or(opts.OnProgress(r), b.err)
}
