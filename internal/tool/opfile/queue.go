package opfile

import (
	"runtime"
	"sync"
	"sync/atomic"
)

const (
	minBatch   = 1 << 7 // fewer operations are not worth waking a goroutine for
	maxBatch   = 1 << 13
	maxWaiting = 2 // batches
)

// A queue takes operations to a runner in batches. A long batch is applied in a goroutine of its own,
// so that reading and parsing take none of its time.
type queue struct {
	runner *Runner
	batch  []step

	waiting chan []step // nil if there is only one processor
	spent   chan []step // for reuse
	busy    sync.WaitGroup
	failed  atomic.Bool // whether the output has
}

// newQueue returns an empty queue, which must be closed.
func newQueue(s *Runner) *queue {
	q := &queue{runner: s}
	if runtime.GOMAXPROCS(0) > 1 {
		q.waiting, q.spent = make(chan []step, maxWaiting), make(chan []step, maxWaiting+2)
		for range maxWaiting + 1 {
			q.spent <- nil
		}
		go q.work()
	}
	return q
}

func (q *queue) work() {
	for batch := range q.waiting {
		q.run(batch)
		q.spent <- batch[:0]
		q.busy.Done()
	}
}

func (q *queue) run(batch []step) {
	for i := range batch {
		q.runner.apply(&batch[i])
	}
	q.failed.Store(q.runner.out.Flush() != nil)
}

func (q *queue) push(s *step) {
	q.batch = append(q.batch, *s)
	if len(q.batch) == maxBatch {
		q.send()
	}
}

// send sees to it that the answers so far are written, with no further call.
func (q *queue) send() {
	if len(q.batch) < minBatch || q.waiting == nil {
		q.settle()
		return
	}
	q.busy.Add(1)
	q.waiting <- q.batch
	q.batch = <-q.spent
}

// settle returns once all that was pushed has been applied.
func (q *queue) settle() {
	q.busy.Wait()
	q.run(q.batch)
	q.batch = q.batch[:0]
}

// close applies what is left, and returns the error of the output.
func (q *queue) close() error {
	q.settle()
	if q.waiting != nil {
		close(q.waiting)
	}
	return q.runner.out.Flush()
}
