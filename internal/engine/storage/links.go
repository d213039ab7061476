package storage

// Links threads doubly linked lists through ids. An id is on one list at most, and 0 ends a list. The client
// keeps the first id of each list.
type Links[ID ~uint32] struct {
	of Array[link[ID]] // link 0 takes the writes past the ends of the lists
}

type link[ID ~uint32] struct{ prev, next ID }

// Grow makes room for the ids below limit.
func (l *Links[ID]) Grow(limit int) { l.of.Grow(limit) }

// Next returns the id after the given one, or 0.
func (l *Links[ID]) Next(id ID) ID { return l.of.At(uint32(id)).next }

// Push puts an id before the first of a list.
func (l *Links[ID]) Push(first *ID, id ID) {
	*l.of.At(uint32(id)) = link[ID]{next: *first}
	l.of.At(uint32(*first)).prev = id
	*first = id
}

// Remove takes an id off its list.
func (l *Links[ID]) Remove(first *ID, id ID) {
	gone := *l.of.At(uint32(id))
	l.of.At(uint32(gone.next)).prev = gone.prev
	if gone.prev == 0 {
		*first = gone.next
	} else {
		l.of.At(uint32(gone.prev)).next = gone.next
	}
}
