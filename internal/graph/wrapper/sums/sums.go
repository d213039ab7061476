// Package sums keeps a value for each vertex of a backend on Euler tours, and their sum over each component.
package sums

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// Sums are the values and their sums. They follow the graph until Detach, and check no argument.
type Sums[T any] struct {
	*tour.Values[T]
	forest *tour.Forest
	open   *tour.Groups
}

// New attaches values, all zero, to g. It returns nil if g has no view. A panic of combine in the middle of
// a change breaks the backend.
func New[T any](g *reader.Graph, zero T, combine func(a, b T) T) *Sums[T] {
	if g.View == nil {
		return nil
	}
	g.View.NeedTours()
	forest := g.View.Tours()
	values := tour.NewValues(forest, g.VertexLimit(), zero, combine)
	values.OnPanic = g.View.VertexSet().Break
	return &Sums[T]{values, forest, g.View.Groups()}
}

// AreOf reports whether s is attached to g's backend.
func (s *Sums[T]) AreOf(g *reader.Graph) bool { return g.View != nil && g.View.Tours() == s.forest }

// Set changes the value of v.
func (s *Sums[T]) Set(v int, value T) { s.Values.Set(tour.Vertex(v), value) }

// Get returns the value of v.
func (s *Sums[T]) Get(v int) T { return s.Of(tour.Alone(tour.Vertex(v))) }

// Component returns the sum over v's component.
func (s *Sums[T]) Component(v int) T {
	t := s.forest.Tree(tour.Vertex(v))
	if s.open.Missing > 0 {
		return s.Sum(slices.AppendSeq(make([]tour.Tree, 0, tour.MaxGrouped), s.open.Of(t)))
	}
	return s.Of(t)
}
