package stack

import (
	"cmp"
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
)

// Times has a clock, and for some edges the time at which they expire. A hash table gives each such edge a slot,
// and a heap orders the slots by time. While the log is recording, every change here is one that Undo takes back.
type Times struct {
	now     int64
	edges   storage.EdgeTable
	queue   heap
	log     *Log
	expired []Expiry // room for the result of Advance
}

// An Expiry is an edge, with its smaller end first, and the time at which it expires.
type Expiry struct {
	U, V  int
	Until int64
}

// NewTimes returns a table without edges, whose clock is before every time.
func NewTimes(log *Log) *Times {
	t := &Times{log: log}
	t.Restore(math.MinInt64, nil)
	return t
}

// Restore sets the clock, and replaces all times by those given.
func (t *Times) Restore(now int64, times []Expiry) {
	t.now = now
	t.edges.Reset()
	t.queue.clear()
	for _, e := range times {
		t.Insert(e)
	}
}

// Now returns the time on the clock.
func (t *Times) Now() int64 { return t.now }

// Until returns the time at which the edge {u, v} expires, and whether it has one.
func (t *Times) Until(u, v int) (until int64, ok bool) {
	return t.queue.key(int(t.edges.Find(storage.Vertex(u), storage.Vertex(v)))) // an absent edge has slot 0
}

// Insert gives a time to an edge that has none.
func (t *Times) Insert(e Expiry) {
	slot := t.edges.Insert(t.edges.Key(storage.Vertex(e.U), storage.Vertex(e.V)))
	t.queue.set(int(slot), e.Until)
	if t.log.Recording() {
		t.log.OnUndo(func() { t.Delete(e.U, e.V) })
	}
}

// Extend reports whether the edge {u, v} has a time. If so, the edge keeps the later of that time and until.
func (t *Times) Extend(u, v int, until int64) bool {
	slot := int(t.edges.Find(storage.Vertex(u), storage.Vertex(v)))
	old, ok := t.queue.key(slot)
	if !ok || until <= old {
		return ok
	}
	t.queue.set(slot, until)
	if t.log.Recording() {
		t.log.OnUndo(func() { t.queue.set(int(t.edges.Find(storage.Vertex(u), storage.Vertex(v))), old) })
	}
	return true
}

// Delete takes the time from the edge {u, v}, if it has one.
func (t *Times) Delete(u, v int) {
	slot := t.edges.Unindex(t.edges.Key(storage.Vertex(u), storage.Vertex(v)))
	if slot == 0 {
		return
	}
	if t.log.Recording() {
		until, _ := t.queue.key(int(slot))
		t.log.OnUndo(func() { t.Insert(Expiry{u, v, until}) })
	}
	t.queue.remove(int(slot))
	t.edges.Free(slot)
}

// Advance moves the clock on to now, and deletes the times that it reaches. It returns their edges by time and then
// by ends, so that the order does not depend on the history of the heap. The list lasts until the next call.
func (t *Times) Advance(now int64) []Expiry {
	if t.log.Recording() {
		before := t.now
		t.log.OnUndo(func() { t.now = before })
	}
	t.now = max(t.now, now)
	t.expired = t.expired[:0]
	for t.queue.len > 0 && t.queue.at(0).key <= now {
		first := *t.queue.at(0)
		ends := t.edges.At(storage.Slot(first.id)).End
		t.expired = append(t.expired, Expiry{int(ends[0]), int(ends[1]), first.key})
		t.Delete(int(ends[0]), int(ends[1]))
	}
	slices.SortFunc(t.expired, func(a, b Expiry) int { return cmp.Or(cmp.Compare(a.Until, b.Until), a.U-b.U, a.V-b.V) })
	return t.expired
}
