package adjacency

import (
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// This file serves lists without notes. Most of their records are short: the entries are the first words, and the
// header is their number. So are most records of a fork. Those take a direct way, which loads both ends of an edge at once.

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

// step returns the record of a fork in which w belongs, or else r itself.
func (l *Lists) step(r *record, w tour.Vertex) *record {
	if r.isFork() {
		return l.child(r, keyOf(w).digit())
	}
	return r
}

// AddEdge lists {u, v} at both ends as a non-tree edge, and reports true, unless it is listed already.
func (l *Lists) AddEdge(u, v tour.Vertex) bool {
	r, s := l.record(u), l.record(v)
	atU, atV := l.step(r, v), l.step(s, u)
	if atU.isShort() && atV.isShort() {
		if atU.shortIndex(v) >= 0 {
			return false
		}
		atU.push(v)
		atV.push(u)
		if atU != r {
			r.countAdded(keyOf(v).digit(), NonTree)
		}
		if atV != s {
			s.countAdded(keyOf(u).digit(), NonTree)
		}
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
	atU, atV := l.step(r, v), l.step(s, u)
	if atU.isShort() && atV.isShort() {
		i := atU.shortIndex(v)
		if i < 0 {
			return false
		}
		atU.drop(i)
		atV.drop(atV.shortIndex(u))
		if atU != r {
			l.countRemoved(r, keyOf(v), NonTree)
		}
		if atV != s {
			l.countRemoved(s, keyOf(u), NonTree)
		}
		return true
	}
	l.PrefetchBuckets(u, v)
	_, found := l.Remove(u, v)
	if found {
		l.Remove(v, u)
	}
	return found
}

// Short returns the neighbors of v if its record is short. It is NonTreeBucket without the cost of a call.
func (l *Lists) Short(v tour.Vertex) (neighbors []tour.Vertex, ok bool) {
	r := l.record(v)
	return r[:r[header]%lineWords], r.isShort()
}
