package stack

import (
	"cmp"
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// Times has a clock, and for some edges the time at which they expire. While the log is recording, every change here
// is one that Undo takes back.
//
// Each such edge has a timer, which a hash table finds. Most times come in increasing order, so a timer goes to the end
// of a sorted list if it can, in O(1) time. The timers that come out of order go into a heap.
type Times struct {
	now     int64
	timers  storage.Pool[uint32, timer]
	edges   storage.KeyTable[reader.Pair] // by timer
	list    uint32                        // the list is a ring through this timer, which has no edge
	late    heap
	log     *Log
	expired []Expiry // room for the result of Advance
}

// A timer that is in the heap is its own neighbor.
type timer struct {
	until      int64
	prev, next uint32
}

// An Expiry is an edge and the time at which it expires.
type Expiry struct {
	U, V  int
	Until int64
}

// NewTimes returns a table without edges, whose clock is before every time.
func NewTimes(log *Log) *Times {
	t := &Times{log: log, edges: storage.NewKeyTable[reader.Pair](0, 0)}
	t.Restore(math.MinInt64, nil)
	return t
}

// Restore sets the clock, and replaces all times by those given. It sorts them.
func (t *Times) Restore(now int64, times []Expiry) {
	t.now = now
	t.edges.Clear()
	t.late.clear()
	t.timers.Rewind()
	t.list = t.timers.New()
	*t.timers.At(t.list) = timer{math.MinInt64, t.list, t.list}
	slices.SortFunc(times, compareExpiries)
	for _, e := range times {
		t.Set(e)
	}
}

func compareExpiries(a, b Expiry) int { return cmp.Or(cmp.Compare(a.Until, b.Until), a.U-b.U, a.V-b.V) }

// Now returns the time on the clock.
func (t *Times) Now() int64 { return t.now }

// Until returns the time at which the edge {u, v} expires, or 0 and false if it has none.
func (t *Times) Until(u, v int) (until int64, ok bool) {
	id := t.edges.Find(reader.EdgeOf(u, v))
	if id == storage.NoID {
		return 0, false
	}
	return t.timers.At(uint32(id)).until, true
}

// Set gives a time to an edge that has none.
func (t *Times) Set(e Expiry) {
	id := t.timers.New()
	t.edges.Insert(int(id), reader.EdgeOf(e.U, e.V))
	head := t.timers.At(t.list)
	last := t.timers.At(head.prev)
	if e.Until >= last.until {
		*t.timers.At(id) = timer{e.Until, head.prev, t.list}
		last.next, head.prev = id, id
	} else {
		*t.timers.At(id) = timer{e.Until, id, id}
		t.late.set(int(id), e.Until)
	}
	if t.log.Recording() {
		t.log.OnUndo(func() { t.Delete(e.U, e.V) })
	}
}

// Extend reports whether the edge has a time. If so, it keeps the later of that time and e's.
func (t *Times) Extend(e Expiry) bool {
	id := t.edges.Find(reader.EdgeOf(e.U, e.V))
	if id != storage.NoID && e.Until > t.timers.At(uint32(id)).until {
		t.stop(uint32(id))
		t.Set(e)
	}
	return id != storage.NoID
}

// Delete takes the time from the edge {u, v}, if it has one.
func (t *Times) Delete(u, v int) {
	id := t.edges.Find(reader.EdgeOf(u, v))
	if id != storage.NoID {
		t.stop(uint32(id))
	}
}

// stop deletes a timer, and returns what it held.
func (t *Times) stop(id uint32) Expiry {
	old, key := t.timers.At(id), t.edges.Key(int(id))
	e := Expiry{key.First(), key.Second(), old.until}
	if old.next == id {
		t.late.remove(int(id))
	} else {
		t.timers.At(old.prev).next, t.timers.At(old.next).prev = old.next, old.prev
	}
	t.edges.Delete(int(id))
	t.timers.Free(id)
	if t.log.Recording() {
		t.log.OnUndo(func() { t.Set(e) })
	}
	return e
}

// first returns a timer that expires first, or the head of the list if there is none.
func (t *Times) first() uint32 {
	id := t.timers.At(t.list).next
	if t.late.len > 0 && (id == t.list || t.late.at(0).key < t.timers.At(id).until) {
		return uint32(t.late.at(0).id)
	}
	return id
}

// Advance moves the clock on to now, and deletes the times that it reaches. It returns their edges by time and then
// by ends, an order that is the same after a snapshot. The list lasts until the next call.
func (t *Times) Advance(now int64) []Expiry {
	if t.log.Recording() {
		before := t.now
		t.log.OnUndo(func() { t.now = before })
	}
	t.now = max(t.now, now)
	t.expired = t.expired[:0]
	for id := t.first(); id != t.list && t.timers.At(id).until <= now; id = t.first() {
		t.expired = append(t.expired, t.stop(id))
	}
	slices.SortFunc(t.expired, compareExpiries)
	return t.expired
}
