package storage

// A Pool hands out the elements of an array by id. Id 0 is never handed out, so it can mean "none".
// The zero value is an empty pool.
type Pool[ID ~uint32, T any] struct {
	elements Array[T]
	free     Array[ID] // a stack; it has room for every id, so that Free never allocates
	numFree  uint32
	last     ID // the highest id handed out
}

// At returns the element with the given id. The pointer lasts until the next New.
func (p *Pool[ID, T]) At(id ID) *T { return p.elements.At(uint32(id)) }

// New returns the id freed last, or else the next one. Its element is as it was left: zero at first.
func (p *Pool[ID, T]) New() ID {
	if p.numFree > 0 {
		p.numFree--
		return *p.free.At(p.numFree)
	}
	p.last++
	if int(p.last) >= p.elements.Cap() {
		p.elements.Grow(int(p.last) + 1)
		p.free.Grow(int(p.last) + 1)
	}
	return p.last
}

// Free takes an id back.
func (p *Pool[ID, T]) Free(id ID) {
	*p.free.At(p.numFree) = id
	p.numFree++
}

// Len returns the number of ids in use.
func (p *Pool[ID, T]) Len() int { return int(uint32(p.last) - p.numFree) }

// Last returns the highest id ever handed out.
func (p *Pool[ID, T]) Last() ID { return p.last }

// Rewind takes every id back in constant time, and leaves the elements as they are.
func (p *Pool[ID, T]) Rewind() { p.numFree, p.last = 0, 0 }

// Clear is Rewind, and zeroes the elements.
func (p *Pool[ID, T]) Clear() {
	p.elements.Clear()
	p.Rewind()
}
