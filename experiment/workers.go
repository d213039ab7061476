package experiment

import (
	"cmp"
	"context"
	"sync"
	"time"
)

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

	done     chan struct{} // closed once the fields below are set
	counts   []Counts      // for each row
	failures []failure
	elapsed  time.Duration
	err      error
}

// A failure holds the arguments of Options.OnFailure.
type failure struct {
	row      int
	seed     uint64
	atMoment bool
}

// run runs the trials of b, up to the first that returns an error.
func (b *block) run(ctx context.Context, batch Batch) {
	defer close(b.done)
	start := time.Now()
	b.counts = make([]Counts, len(b.rows))
	for i := b.from; i < b.to; i++ {
		seed := b.firstSeed + uint64(i*int64(batch.Shards)+int64(batch.Shard-1))
		counts, err := b.runTrial(ctx, seed, nil)
		if err != nil {
			b.err = err
			return
		}
		for row, c := range counts {
			b.counts[row].add(c)
			if c.EverFailures > 0 {
				b.failures = append(b.failures, failure{b.firstRow + row, seed, c.Failures > 0})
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
				b.run(ctx, r.Batch)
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
		for from := c.rowsIn(r)[0].Trials; from < r.share(); {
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
		b.rowsIn(r)[i].add(counts)
	}
	if opts.OnFailure != nil {
		for _, f := range b.failures {
			opts.OnFailure(f.row, f.seed, f.atMoment)
		}
	}
	if opts.OnProgress == nil {
		return b.err
	}
	return cmp.Or(opts.OnProgress(r), b.err)
}
