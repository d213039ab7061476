package dynconn

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/view"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// Values holds a value for each vertex of a graph, and their aggregate over each component: a total
// load, say, or whether a generator is present. It follows the graph's changes by itself, until Detach. Make
// one with [NewValues]. Its methods panic on an unknown vertex.
//
// Get, Component and ComponentIn only read. The other methods write, and need the same lock as a change of the
// graph, but do not disturb an iterator over the graph.
type Values[T any] struct {
	graph     Graph
	record    *view.Record   // that of the backend
	sums      *stack.Sums[T] // nil once detached
	transient bool
}

// NewValues attaches values to g, which must be a tour backend, from package hybrid, hdt, kkm or frederickson, or
// stand on one. It panics otherwise, and if combine is nil. It takes O(n) time.
//
// The values belong to the backend, so it makes no difference which of its wrappers g is, or whether they come later.
// The Undo of an [Undoable] takes back each Set, and returns a removed vertex with its value. [Save] keeps the values.
//
// combine must be associative and commutative, with combine(zero, x) equal to x; it needs no inverse,
// and must not change its arguments. If it panics in an update or in Set, that breaks the graph. Every vertex
// has the value zero at first, when AddVertex returns it, and after Reset.
//
// From then on each change of g's spanning forest makes O(log n) calls of combine. A graph may have
// several Values, and one without any pays nothing. The sums need Euler tours, so a hybrid graph stays in the form
// of hdt while it has Values.
func NewValues[T any](g Graph, zero T, combine func(a, b T) T) *Values[T] {
	mustNotBeNil("NewValues", g)
	record := readerOf(g).Record
	if record == nil || record.View == nil {
		reader.Panicf("NewValues", "a %T keeps no values: use a graph from package hybrid, hdt, kkm or frederickson, and give a type around it the method Unwrap", g)
	}
	if combine == nil {
		reader.Panicf("NewValues", "combine is nil")
	}
	s := &Values[T]{graph: g, record: record, sums: stack.NewSums(record.View, zero, combine)}
	r := register(record)
	r.values = append(r.values, s)
	return s
}

// SetTransient says whether [Save], [Load] and [Copy] leave these values out, as suits values that you can compute
// again. At first they do not.
func (s *Values[T]) SetTransient(transient bool) {
	s.mustBeAttached("SetTransient")
	s.transient = transient
}

// Detach stops following the graph, whose updates then cost what they would without these values. Any later
// call of s panics. It takes time linear in the number of Values that the graph has.
func (s *Values[T]) Detach() {
	s.mustBeAttached("Detach")
	s.sums.Detach()
	r := register(s.record)
	r.values = slices.DeleteFunc(r.values, func(other AnyValues) bool { return other == s })
	*s = Values[T]{}
}

// Set changes the value of v, in O(log n) time in the worst case.
func (s *Values[T]) Set(v int, value T) {
	s.mustHave("Set", v)
	if top := registryOf(s.record).top; top != nil && top.pipe.log.Recording() {
		s.remember(v, top.pipe.log)
	}
	s.sums.Set(v, value)
}

// remember has Undo give v the value that it has now.
func (s *Values[T]) remember(v int, log *stack.Log) {
	old := s.sums.Get(v)
	log.OnUndo(func() {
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
	if o.study.Record != s.record {
		reader.Panicf("ComponentIn", "the outage is of another graph")
	}
	return s.sums.Sum(o.study.Trees("ComponentIn", v))
}

func (s *Values[T]) isTransient() bool { return s.transient }

func (s *Values[T]) column(what string) snapshot.Column {
	prepare := func(vertices []int, items []T) (install func(), _ error) {
		return func() {
			for i, v := range vertices {
				s.sums.Set(v, items[i])
			}
		}, nil
	}
	return snapshot.Items[T]{What: what, OrElse: ", or leave these values out with SetTransient", Get: s.sums.Get, Prepare: prepare}
}

func (s *Values[T]) mustHave(call string, v int) {
	s.mustBeAttached(call)
	reader.MustHave(call, s.graph, v)
}

func (s *Values[T]) mustBeAttached(call string) {
	if s.sums == nil {
		reader.Panicf(call, "the values have been detached")
	}
}
