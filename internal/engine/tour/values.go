package tour

import (
	"math/bits"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
)

// Values is a Summary of one value a vertex under any commutative, associative operation. It needs no
// inverse. What a node gains is combined into its sum. A node that loses children is stale, and is summed
// again when the link or cut is over: once, however many steps touched it.
type Values[T any] struct {
	// OnPanic, unless nil, is called when a panic in combine leaves the sums or the forest half changed.
	OnPanic func()

	forest   *Forest
	zero     T
	combine  func(a, b T) T
	byVertex storage.Array[T]
	byNode   storage.Array[T]
	stale    []Node
	summing  bool // whether sums are being changed
}

// NewValues attaches values, all zero, to the n vertices of f, in linear time.
func NewValues[T any](f *Forest, n int, zero T, combine func(a, b T) T) *Values[T] {
	s := &Values[T]{forest: f, zero: zero, combine: combine}
	s.clear(0, n)
	f.Attach(s)
	f.values = append(f.values, s)
	return s
}

// Detach has the forest report to s no more. It must not be called in the middle of an update.
func (s *Values[T]) Detach() {
	f := s.forest
	f.summaries = slices.DeleteFunc(f.summaries, func(other Summary) bool { return other == Summary(s) })
	f.values = slices.DeleteFunc(f.values, func(other anyValues) bool { return other == anyValues(s) })
}

// noticePanic is deferred by the methods that change sums, which unset summing if they reach their end.
func (s *Values[T]) noticePanic() {
	if s.summing && s.OnPanic != nil {
		s.OnPanic()
	}
}

func (s *Values[T]) clear(from Vertex, n int) {
	s.byVertex.Grow(int(from) + n)
	for i := range uint32(n) {
		*s.byVertex.At(uint32(from) + i) = s.zero
	}
}

// Set changes the value of v.
func (s *Values[T]) Set(v Vertex, value T) {
	s.summing = true
	defer s.noticePanic()
	*s.byVertex.At(uint32(v)) = value
	s.forest.Apart(s.forest.Leaf(v), None, s.sum)
	s.summing = false
}

// Of returns the values of the vertices in t, combined.
func (s *Values[T]) Of(t Tree) T {
	if t.IsLoose() {
		return *s.byVertex.At(uint32(t.Vertex()))
	}
	return *s.byNode.At(uint32(t.Root()))
}

// Sum returns the values of the vertices in all the trees, combined.
func (s *Values[T]) Sum(trees []Tree) T {
	total := s.zero
	for _, t := range trees {
		total = s.combine(total, s.Of(t))
	}
	return total
}

// Created implements Summary.
func (s *Values[T]) Created(n Node) {
	s.byNode.Grow(int(n) + 1)
	*s.byNode.At(uint32(n)) = s.zero
}

// Moved implements Summary.
func (s *Values[T]) Moved(from, to Node, children []Child, _ Marks) {
	s.summing = true
	defer s.noticePanic()
	f := s.forest
	var gain T
	known := to != None && (len(s.stale) == 0 || f.IsLeaf(to)) // else one of the children may be stale
	if known {
		gain = s.total(children, f.IsLeaf(to))
	}
	for from != to {
		if from != None {
			s.spoil(from)
			from = f.Parent(from)
		}
		if to == None {
			continue
		}
		if known {
			sum := s.byNode.At(uint32(to))
			*sum = s.combine(*sum, gain)
		} else {
			s.spoil(to)
		}
		to = f.Parent(to)
	}
	s.summing = false
}

func (s *Values[T]) spoil(n Node) {
	if !slices.Contains(s.stale, n) {
		s.stale = append(s.stale, n)
	}
}

// settle sums the stale nodes again, from the leaves up.
func (s *Values[T]) settle() {
	if len(s.stale) == 0 {
		return
	}
	s.summing = true
	defer s.noticePanic()
	for height := uint16(0); len(s.stale) > 0; height++ {
		higher := s.stale[:0]
		for _, n := range s.stale {
			h := s.forest.node(n).height
			if h == height {
				s.sum(n)
			} else if h != freed {
				higher = append(higher, n)
			}
		}
		s.stale = higher
	}
	s.summing = false
}

func (s *Values[T]) sum(n Node) {
	nd := s.forest.node(n)
	*s.byNode.At(uint32(n)) = s.total(nd.children(), nd.height == 0)
}

// total combines the values at or below some children.
func (s *Values[T]) total(children []Child, areItems bool) T {
	total := s.zero
	if !areItems {
		for _, c := range children {
			total = s.combine(total, *s.byNode.At(uint32(c)))
		}
		return total
	}
	var vertices uint32 // picked out without a branch, which would be mispredicted
	for i, c := range children {
		vertices |= uint32(^c&1) << (i & 31)
	}
	for ; vertices != 0; vertices &= vertices - 1 {
		v := Item(children[bits.TrailingZeros32(vertices)]).Vertex()
		total = s.combine(total, *s.byVertex.At(uint32(v)))
	}
	return total
}
