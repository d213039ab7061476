package adjacency

import (
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// This file serves lists without notes. Most of their records are short: the entries are the first words, and the
// header is their number. Those take a direct way, which loads both ends of an edge at once.

// isShort reports whether r holds its entries itself, none of them noted, and has room for another.
func (r *record) isShort() bool { return r[header] < header }

// shortIndex is index for a short record.
func (r *record) shortIndex(w tour.Vertex) int {
	work.Nodes(1)
	inUse := uint32(1)<<(r[header]&31) - 1
	return bits.Len32(simd.Match((*[lineWords]tour.Vertex)(r), w)&inUse) - 1
}

func (r *record) push(w tour.Vertex) {
	r[r[header]%lineWords] = w
	r[header]++
}

func (r *record) drop(i int) {
	r[header]--
	r[i] = r[r[header]%lineWords]
}

// AddEdge lists {u, v} at both ends as a non-tree edge, and reports true, unless it is listed already.
func (l *Lists) AddEdge(u, v tour.Vertex) bool {
	r, s := l.record(u), l.record(v)
	if r.isShort() && s.isShort() {
		if r.shortIndex(v) >= 0 {
			return false
		}
		r.push(v)
		s.push(u)
		return true
	}
	l.PrefetchBuckets(u, v)
	if _, found := l.FindEither(u, v); found {
		return false
	}
	l.add(r, 0, v, NonTree)
	l.add(s, 0, u, NonTree)
	return true
}

// RemoveEdge takes {u, v} off the lists of both ends, and reports whether it was there.
func (l *Lists) RemoveEdge(u, v tour.Vertex) bool {
	r, s := l.record(u), l.record(v)
	if r.isShort() && s.isShort() {
		i := r.shortIndex(v)
		if i < 0 {
			return false
		}
		r.drop(i)
		s.drop(s.shortIndex(u))
		return true
	}
	l.PrefetchBuckets(u, v)
	_, found := l.remove(r, keyOf(v), v)
	if found {
		l.remove(s, keyOf(u), u)
	}
	return found
}

// Short returns the neighbors of v if its record is short. It is NonTreeBucket without the cost of a call.
func (l *Lists) Short(v tour.Vertex) (neighbors []tour.Vertex, ok bool) {
	r := l.record(v)
	return r[:r[header]%lineWords], r.isShort()
}
