package opfile

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

const (
	minBatch   = 1 << 7 // fewer operations are not worth waking a goroutine for
	maxBatch   = 1 << 15
	maxWaiting = 2 // batches
)

// A queue takes operations to a machine in batches. The machine runs a long batch in a goroutine of its own,
// so that reading, parsing and looking up names take none of its time.
type queue struct {
	machine *machine // the caller's only between settle and the next push
	batch   []ops.Op

	waiting chan []ops.Op // nil if there is only one processor
	spent   chan []ops.Op // for reuse
	busy    sync.WaitGroup
	failed  atomic.Bool // whether the output has
}

// newQueue returns an empty queue, which must be closed.
func newQueue(m *machine) *queue {
	q := &queue{machine: m}
	if runtime.GOMAXPROCS(0) > 1 {
		q.waiting, q.spent = make(chan []ops.Op, maxWaiting), make(chan []ops.Op, maxWaiting+2)
		for range maxWaiting + 1 {
			q.spent <- nil
		}
		go q.work()
	}
	return q
}

func (q *queue) work() {
	for batch := range q.waiting {
		q.machine.run(batch)
		q.flush()
		q.spent <- batch[:0]
		q.busy.Done()
	}
}

func (q *queue) push(o ops.Op) {
	q.batch = append(q.batch, o)
	if len(q.batch) == maxBatch {
		q.send()
	}
}

// send sees to it that the answers so far are written, with no further call.
func (q *queue) send() {
	if len(q.batch) < minBatch || q.waiting == nil {
		q.settle()
		q.flush()
		return
	}
	q.busy.Add(1)
	q.waiting <- q.batch
	q.batch = <-q.spent
}

// settle returns the machine once it has run all that was pushed.
func (q *queue) settle() *machine {
	q.busy.Wait()
	q.machine.run(q.batch)
	q.batch = q.batch[:0]
	return q.machine
}

func (q *queue) flush() { q.failed.Store(q.machine.out.Flush() != nil) }

// close runs what is left, and returns the error of the output.
func (q *queue) close() error {
	q.settle()
	if q.waiting != nil {
		close(q.waiting)
	}
	return q.machine.out.Flush()
}
