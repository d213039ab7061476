package adjacency

import "github.com/dynconn/dynconn/internal/engine/tour"

// This file has what reads or empties a whole list at once.

// Append appends the neighbours of v, in the order of Each. It makes no call for each, so searches use it.
func (l *Lists) Append(ids []int, v tour.Vertex) []int { return l.appendBelow(ids, l.record(v)) }

func (l *Lists) appendBelow(ids []int, r *record) []int {
	if r.isFork() {
		for digit := range uint(digits) {
			ids = l.appendBelow(ids, l.child(r, digit))
		}
		return ids
	}
	words := l.words(r)
	for _, w := range words[:r.nonTree()] {
		ids = append(ids, int(w))
	}
	for i := len(words) - 2*r.noted(); i < len(words); i += 2 {
		ids = append(ids, int(words[i]))
	}
	return ids
}

// Empty removes all entries at v.
func (l *Lists) Empty(v tour.Vertex) {
	old := l.renew(l.record(v), inline)
	l.release(&old)
}
