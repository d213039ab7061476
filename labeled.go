package dynconn

import (
	"fmt"
	"strconv"

	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// A Labeled is a [Graph] whose components have labels that last. Make one with [NewLabeled]. Its other
// queries are those of the wrapped graph.
//
// Labels count up from 1, and one that is retired is never given out again.
//
//   - A new vertex gets a new label.
//   - In a merge the larger part keeps its label, and of two equal parts the one with the older label.
//   - In a split the larger part keeps the label, and of two equal parts the one with the edge's smaller
//     end. The other gets a new label.
//   - Of the parts that a removed vertex leaves, the largest keeps the label and the others get new ones.
//     Both a tie and the order of the new labels go by the least neighbor of that vertex in each part.
//
// So labels depend on the calls alone. They are the same on every backend, and show nothing of a kkm
// backend's forest. The Undo of an [Undoable] around a Labeled brings the old labels back, and retires those
// given out since the checkpoint. Its events are those of the reverse changes: a removed vertex that had
// edges comes back under a new label, and then merges.
//
// On Euler tours, each update and each query of a label costs O(log n) more than in the wrapped graph, expected
// but not amortized. Without them, as on hybrid while its load is easy, a query costs O(1), and a merge or a split
// costs O(1) queries and a pass over the part whose label changes. Once a hard load has made hybrid build its tours,
// the labels move there and keep it in that form.
type Labeled struct{ layer }

// NewLabeled wraps g, and labels its components 1, 2 and so on in the order of their least vertices. It panics
// if g is an [Undoable], which belongs outside, or already has labels. It takes O(n log n) time on a tour backend.
func NewLabeled(g Graph) *Labeled {
	if below := layerOf(g); below != nil && below.pipe.labels != nil {
		reader.Panicf("NewLabeled", "the graph already has labels")
	}
	l := &Labeled{}
	l.wrap("NewLabeled", g, l)
	l.pipe.labels = stack.NewLabels(l.pipe.read)
	return l
}

// Label returns the label of v's component, which is never 0. It panics if there is no such vertex.
func (l *Labeled) Label(v int) uint64 {
	l.check("Label")
	l.inner.MustHave("Label", v, v)
	return l.top.pipe.label(v)
}

// label returns the label of v. A backend from elsewhere can be changed without a sign, so there it costs two more
// queries to make sure that no label is given for two components, and no two for one.
func (p *pipeline) label(v int) uint64 {
	if p.read.IsForeign() && !p.updating && !p.labels.Agree(v) {
		reader.Panicf("Label", changedUnder)
	}
	return p.labels.Label(v)
}

// Member returns a vertex of the component with that label, or -1 and false if there is none. Like the
// labels, the vertex depends on the calls alone. It takes expected O(1) time.
func (l *Labeled) Member(label uint64) (v int, ok bool) {
	l.check("Member")
	v = l.pipe.labels.Anchor(label)
	return v, v != reader.NoVertex
}

// OnEvent has listen called with every later event, in order, until stop is called. The events alone keep
// a table of the components' labels and sizes right, also through Undo, Reset and Load. OnEvent and stop
// write. It panics if listen is nil.
//
// Events are delivered once the update is done in every wrapper, just before it returns. So listen may ask
// any query, names included; the answer is that after the whole update, which may have had further events.
// If listen changes the graph, that panics. If listen itself panics, the update stands, and every listener
// hears the rest of its events before the panic goes on.
func (l *Labeled) OnEvent(listen func(Event)) (stop func()) {
	l.check("OnEvent")
	if listen == nil {
		reader.Panicf("OnEvent", "the function is nil")
	}
	return l.pipe.labels.Listen(func(e stack.Event) { listen(Event{EventKind(e.Kind), e.Label, e.Size, e.Other, e.OtherSize}) })
}

// An EventKind says what happened to a component.
type EventKind uint8

// The kinds of [Event].
const (
	EventNew    EventKind = iota + 1 // the component came to be, by AddVertex, Reset, Load or Copy
	EventMerge                       // it took in the component Other, whose label is now retired
	EventSplit                       // the new component Other broke off from it
	EventShrink                      // it lost a vertex; a split follows for each part that broke off
	EventVanish                      // it is gone with its last vertex or by Reset, and its label is retired
)

// String returns "new", "merge", "split", "shrink" or "vanish".
func (k EventKind) String() string {
	if k < EventNew || k > EventVanish {
		return "EventKind(" + strconv.Itoa(int(k)) + ")"
	}
	return [...]string{"new", "merge", "split", "shrink", "vanish"}[k-EventNew]
}

// An Event is one change to the components of a [Labeled].
type Event struct {
	Kind  EventKind
	Label uint64 // the component
	Size  int    // its number of vertices after the event

	// For a merge or a split, the other component and its number of vertices. Otherwise both are 0.
	Other     uint64
	OtherSize int
}

// String returns the event as in "merge #1 (5) with #4 (2)" or "split #1 (3) from #9 (2)". The sizes are
// in parentheses.
func (e Event) String() string {
	s := fmt.Sprintf("%v #%d (%d)", e.Kind, e.Label, e.Size)
	switch e.Kind {
	case EventMerge:
		s += fmt.Sprintf(" with #%d (%d)", e.Other, e.OtherSize)
	case EventSplit:
		s += fmt.Sprintf(" from #%d (%d)", e.Other, e.OtherSize)
	}
	return s
}
