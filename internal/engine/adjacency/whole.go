package adjacency

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
)

// This file has what reads or empties a whole list at once.

// Append appends the neighbors of v, in the order of Each. It makes no call for each, so searches use it.
// It may overwrite the spare capacity of ids.
func (l *Lists) Append(ids []int, v tour.Vertex) []int {
	const few = 4
	r, n := l.record(v), len(ids)
	nonTree, noted := r.nonTree(), r.noted()
	if r.class() != inline || max(nonTree, noted) > few || cap(ids)-n < 2*few {
		return l.appendBelow(ids, r)
	}
	// Most vertices of a sparse graph have few entries of each kind. Copying a fixed number, and keeping those that
	// are in use, avoids two loops whose lengths the processor cannot predict.
	ids = ids[:n+2*few]
	front, back, i := (*[few]int)(ids[n:]), (*[few]int)(ids[n+nonTree:]), uint(header-2*noted)
	front[0], front[1], front[2], front[3] = int(r[0]), int(r[1]), int(r[2]), int(r[3])
	back[0], back[1], back[2], back[3] = int(r[i%lineWords]), int(r[(i+2)%lineWords]), int(r[(i+4)%lineWords]), int(r[(i+6)%lineWords])
	return ids[:n+nonTree+noted]
}

func (l *Lists) appendBelow(ids []int, r *record) []int {
	if r.isFork() {
		for digit := range uint(digits) {
			ids = l.appendBelow(ids, l.child(r, digit))
		}
		return ids
	}
	words := l.words(r)
	n := len(ids)
	ids = slices.Grow(ids, r.nonTree())[:n+r.nonTree()]
	for i := range ids[n:] {
		ids[n+i] = int(words[i])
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
