package dynconn

import (
	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/graph/wrapper/sums"
)

// Values holds a value for each vertex of a graph, and their aggregate over each component: a total
// load, say, or whether a generator is present. It follows the graph's changes by itself, until Detach. Make
// one with [NewValues]. Its methods panic on an unknown vertex.
//
// Get, Component and ComponentIn only read. Set and Detach write, and need the same lock as a change of the
// graph, but do not disturb a range over the graph.
type Values[T any] struct {
	idleKeeper
	graph Graph
	undo  *layer        // that of the graph, if it is an Undoable; else nil
	sums  *sums.Sums[T] // nil once detached
}

// NewValues attaches values to g, which must be a tour backend, from package hdt, kkm or frederickson, or
// stand on one. It panics otherwise, and if combine is nil. It takes O(n) time.
//
// If g is an [Undoable], such as the Graph of a [Named], then Undo takes back each Set and returns a
// removed vertex with its value. Values attached to a graph below the Undoable know nothing of it.
//
// combine must be associative and commutative, with combine(zero, x) equal to x; it needs no inverse,
// and must not change its arguments. If it panics in an update or in Set, that breaks the graph. Every vertex
// has the value zero at first, when AddVertex returns it, and after Reset.
//
// From then on each change of g's spanning forest makes O(log n) calls of combine. A graph may have
// several Values, and one without any pays nothing.
func NewValues[T any](g Graph, zero T, combine func(a, b T) T) *Values[T] {
	mustNotBeNil("NewValues", g)
	r := readerOf(g)
	if r.View == nil {
		misuse.Panicf("NewValues", "a %T keeps no values; use a graph from package hdt or kkm", g)
	}
	if combine == nil {
		misuse.Panicf("NewValues", "combine is nil")
	}
	s := &Values[T]{graph: g, sums: sums.New(&r, zero, combine)}
	if l := layerOf(g); l != nil && l.log != nil {
		s.undo = l
		l.attach(s)
	}
	return s
}

// Detach stops following the graph, whose updates then cost what they would without these values. Any later
// call of s panics. It takes time linear in the number of Values that the graph has.
func (s *Values[T]) Detach() {
	s.mustBeAttached("Detach")
	s.sums.Detach()
	if s.undo != nil {
		s.undo.detach(s)
	}
	*s = Values[T]{}
}

// Set changes the value of v, in O(log n) time in the worst case.
func (s *Values[T]) Set(v int, value T) {
	s.mustHave("Set", v)
	if s.undo != nil && s.undo.log.Recording() {
		s.remember(v)
	}
	s.sums.Set(v, value)
}

// remember has Undo give v the value that it has now.
func (s *Values[T]) remember(v int) {
	old := s.sums.Get(v)
	s.undo.log.OnUndo(func() {
		if s.sums != nil {
			s.sums.Set(v, old)
		}
	})
}

// Get returns the value of v, in O(1) time.
func (s *Values[T]) Get(v int) T {
	s.mustHave("Get", v)
	return s.sums.Get(v)
}

// Component returns the values of v's component, combined, in O(log n) time in the worst case.
func (s *Values[T]) Component(v int) T {
	s.mustHave("Component", v)
	return s.sums.Component(v)
}

// ComponentIn is Component for the graph as the outage leaves it: the values of the vertices that are
// connected to v, combined, or zero if v is down. It only reads the values, as they are now. It panics
// unless o is an outage of the graph that they belong to.
//
// It makes O(log n) calls of combine for each piece, or after a search for each vertex that is down or in a
// part that the search went through.
func (s *Values[T]) ComponentIn(o *Outage, v int) T {
	s.mustBeAttached("ComponentIn")
	if !s.sums.AreOf(&o.study.Graph) {
		misuse.Panicf("ComponentIn", "the outage is of another graph")
	}
	return s.sums.Sum(o.study.Trees("ComponentIn", v))
}

func (s *Values[T]) column() (column, error) { return snapshot.ColumnOf(s.sums.Get, s.sums.Set) }
func (s *Values[T]) attachedTo() Graph       { return s.graph }

func (s *Values[T]) mustHave(call string, v int) {
	s.mustBeAttached(call)
	mustHave(call, s.graph, v)
}

func (s *Values[T]) mustBeAttached(call string) {
	if s.sums == nil {
		misuse.Panicf(call, "the values have been detached")
	}
}
