package dynconn

import (
	"fmt"
	"strconv"

	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/graph/wrapper/labels"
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
// On a tour backend, each update and each query of a label costs O(log n) more than in the wrapped graph,
// expected but not amortized. On other backends a query costs O(1), and a merge or a split costs O(1)
// queries and a range over the part whose label changes.
type Labeled struct{ layer }

// NewLabeled wraps g, and labels its components 1, 2 and so on in the order of their least vertices. From
// then on g must be changed only through the result. It panics if g is an [Undoable], which belongs
// outside, or already has labels. It takes O(n log n) time on a tour backend.
func NewLabeled(g Graph) *Labeled {
	if below := layerOf(g); below != nil && below.kept.Labels != nil && below.log == nil {
		misuse.Panicf("NewLabeled", "the graph already has labels")
	}
	l := &Labeled{}
	l.wrap("NewLabeled", g, l)
	l.kept.Labels = labels.New(&l.inner)
	return l
}

// Label returns the label of v's component, which is never 0. It panics if there is no such vertex.
func (l *Labeled) Label(v int) uint64 {
	l.check("Label")
	mustHave("Label", l.wrapped, v)
	return l.kept.Labels.Label(v)
}

// Member returns a vertex of the component with that label, or -1 and false if there is none. Like the
// labels, the vertex depends on the calls alone. It takes expected O(1) time.
func (l *Labeled) Member(label uint64) (v int, ok bool) {
	l.check("Member")
	v = l.kept.Labels.Anchor(label)
	return v, v != reader.NoVertex
}

// AddEdge adds the edge {u, v} to the wrapped graph. A merge retires a label.
func (l *Labeled) AddEdge(u, v int) Change {
	var c Change
	l.updateAt("AddEdge", u, v, func() {
		switch {
		case l.stack.mode == quiet || l.Connected(u, v):
			c = l.wrapped.AddEdge(u, v)
		case l.stack.mode == undoing:
			c = l.merge(u, v, l.kept.Labels.BeforeUndoneSplit(u, v))
		default:
			c = l.merge(u, v, l.kept.Labels.BeforeMerge(u, v))
		}
	})
	return c
}

func (l *Labeled) merge(u, v int, m labels.Merge) Change {
	c := l.wrapped.AddEdge(u, v)
	if c == Ignored { // an override below has refused the edge
		l.kept.Labels.CancelMerge(m)
	} else {
		l.stack.retired = l.kept.Labels.AfterMerge(m)
	}
	return c
}

// RemoveEdge removes the edge {u, v} from the wrapped graph. A split gives out a label.
func (l *Labeled) RemoveEdge(u, v int) Change {
	var c Change
	l.updateAt("RemoveEdge", u, v, func() {
		c = l.wrapped.RemoveEdge(u, v)
		switch {
		case c != Split || l.stack.mode == quiet || l.kept.Labels.IsRemoving():
		case l.stack.mode == undoing:
			l.kept.Labels.AfterUndoneMerge(u, v, l.stack.retired)
		default:
			l.kept.Labels.AfterSplit(u, v)
		}
	})
	return c
}

// AddVertex adds a vertex to the wrapped graph, as a component with a new label.
func (l *Labeled) AddVertex() int {
	var v int
	l.update("AddVertex", func() {
		v = l.wrapped.AddVertex()
		switch l.stack.mode {
		case forward:
			l.kept.Labels.AfterAddition(v)
		case undoing:
			l.kept.Labels.AfterUndoneRemoval(v, l.stack.retired)
		}
	})
	return v
}

// RemoveVertex removes v from the wrapped graph and labels the parts that it leaves, at the cost of a split
// for each neighbor.
func (l *Labeled) RemoveVertex(v int) {
	l.updateAt("RemoveVertex", v, v, func() {
		if l.stack.mode == quiet {
			l.wrapped.RemoveVertex(v)
			return
		}
		if !l.kept.Labels.IsRemoving() {
			l.kept.Labels.BeforeRemoval(v)
		}
		l.wrapped.RemoveVertex(v)
		l.stack.retired = l.kept.Labels.AfterRemoval()
	})
}

func (l *Labeled) addEdges(edges [][2]int) {
	switch {
	case l.stack.mode == quiet:
		addEdges(l.wrapped, edges)
	case l.paysForScan(edges):
		l.kept.Labels.BeforeAll(edges)
		addEdges(l.wrapped, edges)
	default:
		addOneByOne(l, edges)
	}
}

func (l *Labeled) removeVertices(vertices []int) { removeEach(l, vertices) }
func (l *Labeled) remember(v int)                { l.kept.Labels.BeforeRemoval(v) }
func (l *Labeled) restore(s *snapshot.State)     { l.kept.Labels.Restore(s.Anchored, s.NextLabel) }

// OnEvent has listen called with every later event, in order, until stop is called. The events alone keep
// a table of the components' labels and sizes right, also through Undo, Reset and Load. OnEvent and stop
// write. It panics if listen is nil.
//
// Events are delivered once the update is done in every wrapper, just before it returns. So listen may ask
// any query, names included; the answer is that after the whole update, which may have had further events.
// If listen changes the graph, that panics. If listen itself panics, the update stands, and every listener
// hears the rest of its events before the panic goes on.
func (l *Labeled) OnEvent(listen func(Event)) (stop func()) {
	l.mustBeSound("OnEvent")
	if listen == nil {
		misuse.Panicf("OnEvent", "the function is nil")
	}
	return l.kept.Labels.Listen(func(e labels.Event) { listen(Event{EventKind(e.Kind), e.Label, e.Size, e.Other, e.OtherSize}) })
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
