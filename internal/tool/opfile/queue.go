package opfile

import (
	"sync"
	"sync/atomic"
)

const (
	minBatch = 1 << 7 // fewer operations are not worth handing to another goroutine
	maxBatch = 1 << 13
)

// A queue takes operations to a runner in batches. One batch is filled while a goroutine applies the one
// before it, so that reading and parsing take none of the runner's time.
type queue struct {
	runner        *Runner
	filling, sent []step
	work          chan []step    // has no buffer, so a send waits until the batch before it is applied
	busy          sync.WaitGroup // counts the batches that are sent and not yet applied
	failed        atomic.Bool    // whether the output has failed
}

// serve applies the batches that are sent, until work is closed.
func (q *queue) serve() {
	for batch := range q.work {
		q.apply(batch)
		q.flush()
		q.busy.Done()
	}
}

func (q *queue) apply(batch []step) {
	for i := range batch {
		q.runner.apply(&batch[i])
	}
}

func (q *queue) flush() { q.failed.Store(q.runner.out.Flush() != nil) }

func (q *queue) push(s *step) {
	q.filling = append(q.filling, *s)
	if len(q.filling) == maxBatch {
		q.send()
	}
}

// send sees to it that the answers so far are written, with no further call.
func (q *queue) send() {
	if len(q.filling) < minBatch {
		q.settle()
		q.flush()
		return
	}
	q.busy.Add(1)
	q.work <- q.filling
	q.filling, q.sent = q.sent[:0], q.filling
}

// settle returns once all that was pushed has been applied.
func (q *queue) settle() {
	q.busy.Wait()
	q.apply(q.filling)
	q.filling = q.filling[:0]
}
