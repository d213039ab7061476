package stacks

import (
	"github.com/dynconn/dynconn"
)

// A Ledger is a table of components that is kept from the events alone.
type Ledger struct {
	Sizes  map[uint64]int
	Events []dynconn.Event // since they were last taken
	Fault  string          // the first event that did not fit the table
}

// NewLedger starts a table from the labels as they are, and has it listen.
func NewLedger(l *dynconn.Labeled) *Ledger {
	h := &Ledger{Sizes: SizesByLabel(l)}
	l.OnEvent(h.hear)
	return h
}

// SizesByLabel recounts the table.
func SizesByLabel(l *dynconn.Labeled) map[uint64]int {
	sizes := map[uint64]int{}
	for v := range l.Vertices() {
		sizes[l.Label(v)]++
	}
	return sizes
}

func (h *Ledger) hear(e dynconn.Event) {
	old, oldOther, fits := h.Sizes[e.Label], h.Sizes[e.Other], false
	switch e.Kind {
	case dynconn.EventNew:
		fits = old == 0 && e.Other == 0
	case dynconn.EventMerge:
		fits = old > 0 && oldOther == e.OtherSize && e.Size == old+oldOther
		delete(h.Sizes, e.Other)
	case dynconn.EventSplit:
		fits = oldOther == 0 && old == e.Size+e.OtherSize
		h.Sizes[e.Other] = e.OtherSize
	case dynconn.EventShrink:
		fits = e.Size == old-1
	case dynconn.EventVanish:
		fits = old > 0 && e.Size == 0
	}
	h.Sizes[e.Label] = e.Size
	if e.Kind == dynconn.EventVanish {
		delete(h.Sizes, e.Label)
	}
	if !fits && h.Fault == "" {
		h.Fault = e.String()
	}
	h.Events = append(h.Events, e)
}

// Take returns the events since the last call.
func (h *Ledger) Take() (events []dynconn.Event) {
	events, h.Events = h.Events, nil
	return events
}
