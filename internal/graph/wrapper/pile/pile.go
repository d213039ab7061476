// Package pile has a list that grows and shrinks at its end. Unlike a slice it grows without a long copy, so it
// brings no pause into an update.
package pile

import (
	"iter"

	"github.com/dynconn/dynconn/internal/engine/storage"
)

// A Pile is such a list. The zero value is empty.
type Pile[T any] struct {
	items storage.Array[T]
	len   int
}

// Len returns the number of items.
func (p *Pile[T]) Len() int { return p.len }

// At returns item i. The pointer lasts until the next Push.
func (p *Pile[T]) At(i int) *T { return p.items.At(uint32(i)) }

// Push adds an item.
func (p *Pile[T]) Push(item T) {
	p.items.Grow(p.len + 1)
	*p.At(p.len) = item
	p.len++
}

// Pop removes the last item and returns it.
func (p *Pile[T]) Pop() T {
	p.len--
	var item T
	item, *p.At(p.len) = *p.At(p.len), item
	return item
}

// Rewind empties the pile in O(1) time and keeps its storage. It is for items without pointers.
func (p *Pile[T]) Rewind() { p.len = 0 }

// Release empties the pile in O(1) time and lets go of what the items point to.
func (p *Pile[T]) Release() {
	if p.len > storage.ChunkSize {
		*p = Pile[T]{}
	}
	for p.len > 0 {
		p.Pop()
	}
}

// From yields the items from i to the end.
func (p *Pile[T]) From(i int) iter.Seq[T] {
	return func(yield func(T) bool) {
		for j := i; j < p.len; j++ {
			if !yield(*p.At(j)) {
				return
			}
		}
	}
}

// BackTo yields the items from the end back to i.
func (p *Pile[T]) BackTo(i int) iter.Seq[T] {
	return func(yield func(T) bool) {
		for j := p.len - 1; j >= i; j-- {
			if !yield(*p.At(j)) {
				return
			}
		}
	}
}
