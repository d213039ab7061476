package stack

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// Sums are a value for each vertex of a backend on Euler tours, and their sum over each component. They follow the
// backend by themselves, until Detach.
type Sums[T any] struct {
	*tour.Values[T]
	forest *tour.Forest
	open   *tour.Groups
}

// NewSums attaches values, all zero, to a backend. A panic of combine in the middle of a change breaks the backend.
func NewSums[T any](g view.Graph, zero T, combine func(a, b T) T) *Sums[T] {
	g.NeedTours()
	values := tour.NewValues(g.Tours(), g.VertexSet().Limit(), zero, combine)
	values.OnPanic = g.VertexSet().Break
	return &Sums[T]{values, g.Tours(), g.Groups()}
}

// Set changes the value of v.
func (s *Sums[T]) Set(v int, value T) { s.Values.Set(tour.Vertex(v), value) }

// Get returns the value of v.
func (s *Sums[T]) Get(v int) T { return s.Of(tour.Alone(tour.Vertex(v))) }

// Component returns the sum over v's component.
func (s *Sums[T]) Component(v int) T {
	t := s.forest.Tree(tour.Vertex(v))
	if s.open.Missing > 0 { // kkm holds some component as several trees
		return s.Sum(slices.AppendSeq(make([]tour.Tree, 0, tour.MaxGrouped), s.open.Of(t)))
	}
	return s.Of(t)
}
