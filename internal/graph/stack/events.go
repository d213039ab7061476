package stack

import "slices"

// An EventKind is a dynconn.EventKind.
type EventKind uint8

// The kinds of event, with the numbers that package dynconn gives them.
const (
	Created EventKind = iota + 1
	Merged
	Split
	Shrunk
	Vanished
)

// An Event is a dynconn.Event.
type Event struct {
	Kind      EventKind
	Label     uint64
	Size      int
	Other     uint64
	OtherSize int
}

// Listeners hold the events of an update until it is done.
type Listeners struct {
	all     []*func(Event)
	pending pile[Event]

	// How far the delivery has come.
	taken   int            // the number of events begun
	waiting []*func(Event) // those who have yet to hear the last of these
}

// Listen has listen called with every later event, until stop is called.
func (ls *Listeners) Listen(listen func(Event)) (stop func()) {
	own := &listen
	ls.all = append(ls.all, own)
	return func() {
		listen = func(Event) {}
		// The list is copied, since a delivery may be going through it.
		ls.all = slices.DeleteFunc(slices.Clone(ls.all), func(other *func(Event)) bool { return other == own })
	}
}

func (ls *Listeners) note(e Event) {
	if len(ls.all) > 0 {
		ls.pending.push(e)
	}
}

// HasEvents reports whether any event waits.
func (ls *Listeners) HasEvents() bool { return ls.pending.len > 0 }

// Deliver hands each event that waits to each listener. If one of them panics, all still hear the rest before
// that panic goes on, so that none is left with a false picture. Further panics meanwhile are dropped.
func (ls *Listeners) Deliver() {
	defer func() {
		for ls.HasEvents() {
			ls.resume()
		}
	}()
	ls.deliverRest()
}

func (ls *Listeners) resume() {
	defer func() { _ = recover() }()
	ls.deliverRest()
}

func (ls *Listeners) deliverRest() {
	for len(ls.waiting) > 0 || ls.taken < ls.pending.len {
		if len(ls.waiting) == 0 {
			ls.waiting = ls.all
			ls.taken++
			continue
		}
		listen := *ls.waiting[0]
		ls.waiting = ls.waiting[1:]
		listen(*ls.pending.at(ls.taken - 1))
	}
	ls.taken = 0
	ls.pending.release()
}
