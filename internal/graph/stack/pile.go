package stack

import "github.com/dynconn/dynconn/internal/engine/storage"

// A pile is a list that grows and shrinks at its end. Unlike a slice it grows without a long copy, so it
// brings no pause into an update. The zero value is empty.
type pile[T any] struct {
	items storage.Array[T]
	len   int
}

// at returns item i. The pointer lasts until the next push.
func (p *pile[T]) at(i int) *T { return p.items.At(uint32(i)) }

func (p *pile[T]) push(item T) {
	p.items.Grow(p.len + 1)
	*p.at(p.len) = item
	p.len++
}

func (p *pile[T]) pop() T {
	p.len--
	var item T
	item, *p.at(p.len) = *p.at(p.len), item
	return item
}

// release empties the pile in O(1) time, and lets go of what the items point to.
func (p *pile[T]) release() {
	if p.len > storage.ChunkSize {
		*p = pile[T]{}
	}
	for p.len > 0 {
		p.pop()
	}
}
