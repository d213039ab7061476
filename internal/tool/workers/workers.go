// Package workers runs numbered trials on several goroutines and hands their results back in order. So
// whenever it stops, what it has handed back of a job is a prefix of that job, and one count is enough
// to go on from there.
package workers

import (
	"context"
	"sync"
	"time"
)

const (
	// blockTime is how long a block should take: long enough to hide the cost of handing it out, short
	// enough to keep the workers level and to lose little in a crash.
	blockTime = 10 * time.Millisecond
	// maxGrowth limits how much larger a block is than the one that was timed.
	maxGrowth = 16
	// blocksAhead is how many blocks a worker may be ahead of the oldest unfinished one.
	blocksAhead = 4
)

// A Span is the trials From..To-1 of a job.
type Span struct{ From, To int64 }

// A block is some consecutive trials of one job, run by one worker.
type block[T any] struct {
	job     int
	span    Span
	done    chan struct{} // closed once the fields below are set
	result  T
	err     error
	elapsed time.Duration
}

// Run cuts each job into blocks, calls run for each block on one of workers goroutines, and calls
// commit with the results, in order, on the caller's goroutine.
//
// If run fails, as it must once its context is done, its result covers the trials before the one that
// failed, and is the last to be committed. Run returns the first error of run or commit, after all
// workers have stopped.
func Run[T any](ctx context.Context, workers int, jobs []Span,
	run func(ctx context.Context, job int, trials Span) (T, error), commit func(job int, result T) error,
) error {
	ctx, cancel := context.WithCancel(ctx)
	queue := make(chan *block[T], blocksAhead*workers)
	var group sync.WaitGroup
	defer func() {
		cancel()
		close(queue)
		group.Wait()
	}()
	for range workers {
		group.Go(func() {
			for b := range queue {
				start := time.Now()
				b.result, b.err = run(ctx, b.job, b.span)
				b.elapsed = time.Since(start)
				close(b.done)
			}
		})
	}

	var pending []*block[T]
	sizes := make([]int64, len(jobs))
	commitDownTo := func(left int) error {
		for ; len(pending) > left; pending = pending[1:] {
			b := pending[0]
			<-b.done
			if err := commit(b.job, b.result); err != nil {
				return err
			}
			if b.err != nil {
				return b.err
			}
			growth := min(float64(blockTime)/float64(b.elapsed+1), maxGrowth)
			sizes[b.job] = int64(growth * float64(b.span.To-b.span.From))
		}
		return nil
	}
	for job, span := range jobs {
		for from := span.From; from < span.To; {
			to := min(from+max(sizes[job], 1), span.To)
			b := &block[T]{job: job, span: Span{from, to}, done: make(chan struct{})}
			pending, from = append(pending, b), to
			queue <- b
			if err := commitDownTo(cap(queue) - 1); err != nil {
				return err
			}
		}
	}
	return commitDownTo(0)
}
