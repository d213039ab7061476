// Package adjacency keeps the neighbors of each vertex. There are no edge records and no hash table: an
// edge is an entry at each of its ends, and neither entry knows where the other is.
//
// # Glossary
//
//   - entry: a neighbor. A non-tree entry is one word. A noted entry has a second, the client's [Note].
//   - record: a cache line. Each vertex has one.
//   - bucket: a record that lists entries, in its own 15 words or else in a block. Non-tree entries stand
//     at the front and noted ones at the back, so a search for a replacement reads just the former.
//   - block: 32 to 256 words of the arena.
//   - fork: a record that has outgrown the largest block, and deals its entries out to 64 other records.
//   - key: a neighbor's id, scrambled one to one. A fork at depth d deals by its digit d, in base 64.
//
// # Cost
//
// An operation descends through at most 6 forks, since a key has 6 digits, and compares the words of one
// bucket, 16 at a time. At worst it then moves one bucket's entries at each of those depths. So it takes
// O(1) time in the worst case, at any degree and for any ids, and most touch one cache line. Nothing is
// random: the order of the entries depends on the calls alone.
package adjacency

import (
	"iter"
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A Note is what is kept with an entry: the pair of arcs of a tree edge, and a flag whose meaning is the client's.
type Note uint32

const (
	// NonTree is the note of a non-tree entry, which has neither.
	NonTree Note = 0
	// Flag is the bit of the flag.
	Flag Note = 1 << 31
)

// Pair returns the arcs of a tree edge, or 0 for any other edge.
func (n Note) Pair() tour.Pair { return tour.Pair(n &^ Flag) }

// IsTree reports whether the note is that of a tree edge.
func (n Note) IsTree() bool { return n.Pair() != 0 }

// Lists holds the entries of each vertex. Call Reset before any other method.
type Lists struct {
	vertices storage.Array[record]
	arena    arena
	largest  Class
}

// Reset makes n empty lists, and keeps the storage. A bucket grows up to the class largest: tests use
// less than MaxClass, to get forks out of low degrees.
func (l *Lists) Reset(n int, largest Class) {
	l.vertices.Clear()
	l.vertices.Grow(n)
	l.arena.reset()
	l.largest = largest
}

// Grow makes room for n vertices.
func (l *Lists) Grow(n int) { l.vertices.Grow(n) }

func (l *Lists) record(v tour.Vertex) *record { return l.vertices.At(uint32(v)) }

// Prefetch starts to load the record of v.
func (l *Lists) Prefetch(v tour.Vertex) { simd.Prefetch(l.record(v)) }

// PrefetchBoth starts to load the records of u and v.
func (l *Lists) PrefetchBoth(u, v tour.Vertex) { simd.PrefetchBoth(l.record(u), l.record(v)) }

// PrefetchBuckets starts to load the blocks in which u has v and v has u. It waits for their records.
func (l *Lists) PrefetchBuckets(u, v tour.Vertex) {
	if r, s := l.record(u), l.record(v); r[header] >= oneClass && s[header] >= oneClass {
		r, s = l.bucket(r, v), l.bucket(s, u)
		simd.Prefetch2(&l.words(r)[0])
		simd.Prefetch2(&l.words(s)[0])
	}
}

// Degree returns the number of entries at v.
func (l *Lists) Degree(v tour.Vertex) int {
	nonTree, noted := l.record(v).counts()
	return nonTree + noted
}

// NonTreeDegree returns the number of non-tree entries at v.
func (l *Lists) NonTreeDegree(v tour.Vertex) int {
	nonTree, _ := l.record(v).counts()
	return nonTree
}

// HasNonTree reports whether v has a non-tree entry.
func (l *Lists) HasNonTree(v tour.Vertex) bool { return l.record(v).hasNonTree() }

// Find returns the note of w at v, and whether there is such an entry.
func (l *Lists) Find(v, w tour.Vertex) (Note, bool) { return l.find(l.record(v), w) }

// FindEither is Find for an edge that is listed at both ends. It looks at the one that is cheaper.
func (l *Lists) FindEither(u, v tour.Vertex) (Note, bool) {
	r, other := l.record(u), l.record(v)
	if other[header] < r[header] {
		r, v = other, u
	}
	return l.find(r, v)
}

// bucket returns the bucket at or below r where w belongs.
func (l *Lists) bucket(r *record, w tour.Vertex) *record {
	for k := keyOf(w); r.isFork(); k = k.rest() {
		r = l.child(r, k.digit())
	}
	return r
}

func (l *Lists) find(r *record, w tour.Vertex) (Note, bool) {
	if r.isFork() {
		r = l.bucket(r, w)
	}
	words := l.words(r)
	i := r.index(words, w)
	if i < r.nonTree() {
		return NonTree, i >= 0
	}
	return Note(words[i+1]), true
}

// Renote changes the note of w at v.
func (l *Lists) Renote(v, w tour.Vertex, note Note) {
	r := l.bucket(l.record(v), w)
	words := l.words(r)
	i := r.index(words, w)
	if i >= r.nonTree() && note != NonTree {
		words[i+1] = tour.Vertex(note)
		return
	}
	l.Remove(v, w)
	l.Add(v, w, note)
}

// Add gives v an entry for w, which it must not have. It reports whether that is v's first non-tree entry.
func (l *Lists) Add(v, w tour.Vertex, note Note) (firstNonTree bool) {
	r := l.record(v)
	firstNonTree = note == NonTree && !r.hasNonTree()
	l.add(r, 0, w, note)
	return firstNonTree
}

// add puts an entry at or below a record of the given depth.
func (l *Lists) add(r *record, depth int, w tour.Vertex, note Note) {
	for {
		if r.isFork() {
			digit := keyOf(w).at(depth).digit()
			r.countAdded(digit, note)
			r, depth = l.child(r, digit), depth+1
			continue
		}
		words := l.words(r)
		switch front, back := r.nonTree(), len(words)-2*r.noted(); {
		case note == NonTree && front < back:
			words[front] = w
			r[header] += oneNonTree
			return
		case note != NonTree && front+1 < back:
			words[back-2], words[back-1] = w, tour.Vertex(note)
			r[header] += oneNoted
			return
		}
		l.enlarge(r, depth)
	}
}

// countAdded tells a fork that one of its records gains an entry.
func (r *record) countAdded(digit uint, note Note) {
	if note != NonTree {
		r[forkNoted]++
		return
	}
	r[forkNonTree]++
	r.setNonTreeDigits(r.nonTreeDigits() | 1<<digit)
}

// Remove takes the entry for w from v, and returns its note and whether there was one.
func (l *Lists) Remove(v, w tour.Vertex) (note Note, found bool) {
	top := l.record(v)
	r := l.bucket(top, w)
	words := l.words(r)
	switch i, front := r.index(words, w), r.nonTree(); {
	case i < 0:
		return NonTree, false
	case i < front:
		words[i] = words[front-1]
		r[header] -= oneNonTree
	default:
		back := len(words) - 2*r.noted()
		note = Note(words[i+1])
		words[i], words[i+1] = words[back], words[back+1]
		r[header] -= oneNoted
	}
	if r.class() > inline && 4*r.size() <= len(words) {
		l.resize(r, r.class()-1)
	}
	if r != top {
		l.countRemoved(top, keyOf(w), note)
	}
	return note, true
}

// countRemoved tells the fork r, and those below it on the way to k, that their bucket has lost an entry.
func (l *Lists) countRemoved(r *record, k key, note Note) {
	child := l.child(r, k.digit())
	if child.isFork() {
		l.countRemoved(child, k.rest(), note)
	}
	if note != NonTree {
		r[forkNoted]--
	} else {
		r[forkNonTree]--
	}
	if !child.hasNonTree() {
		r.setNonTreeDigits(r.nonTreeDigits() &^ (1 << k.digit()))
	}
	if 4*r.size() <= l.largest.words() {
		l.gather(r)
	}
}

// Each visits the entries at v until visit returns false, and reports whether it reached the end.
func (l *Lists) Each(v tour.Vertex, visit func(w tour.Vertex, note Note) bool) bool {
	return l.each(l.record(v), visit)
}

func (l *Lists) each(r *record, visit func(tour.Vertex, Note) bool) bool {
	if r.isFork() {
		for digit := range uint(digits) {
			if !l.each(l.child(r, digit), visit) {
				return false
			}
		}
		return true
	}
	words := l.words(r)
	for _, w := range words[:r.nonTree()] {
		if !visit(w, NonTree) {
			return false
		}
	}
	for i := len(words) - 2*r.noted(); i < len(words); i += 2 {
		if !visit(words[i], Note(words[i+1])) {
			return false
		}
	}
	return true
}

// A Cursor is a place among the keys at a vertex. It starts at 0, and keeps its meaning through changes:
// reading on from it misses no entry that stayed all along, and repeats at most a bucket's worth.
type Cursor uint64

// End is the cursor after the last key, which it counts with six whole digits.
const End Cursor = 1 << 36

// IsPast reports whether the cursor is after the place of the entry for w.
func (c Cursor) IsPast(w tour.Vertex) bool { return Cursor(keyOf(w))*(End>>32) < c }

// NonTreeBucket returns v's non-tree entries in the next bucket, to be read before the next change, and the cursor
// after them. From 0 that is none only if v has none at all.
func (l *Lists) NonTreeBucket(v tour.Vertex, from Cursor) (neighbors []tour.Vertex, next Cursor) {
	r, span := l.record(v), End // r holds a range of span keys, with from among them
	for ; r.isFork(); span /= digits {
		step := span / digits
		digit := uint(from / step % digits)
		ahead := r.nonTreeDigits() >> digit
		if ahead == 0 {
			return nil, from&^(span-1) + span
		}
		if skip := uint(bits.TrailingZeros64(ahead)); skip > 0 {
			digit, from = digit+skip, from&^(step-1)+Cursor(skip)*step
		}
		r = l.child(r, digit)
	}
	return l.words(r)[:r.nonTree()], from&^(span-1) + span
}

// EachNonTree visits v's non-tree entries, a bucket at a time, until visit returns false. It reports whether it
// reached the end.
func (l *Lists) EachNonTree(v tour.Vertex, visit func(v tour.Vertex, neighbors []tour.Vertex) bool) bool {
	for at := Cursor(0); at != End; {
		var neighbors []tour.Vertex
		neighbors, at = l.NonTreeBucket(v, at)
		if len(neighbors) > 0 && !visit(v, neighbors) {
			return false
		}
	}
	return true
}

// NonTreeNeighbors yields v's non-tree entries.
func (l *Lists) NonTreeNeighbors(v tour.Vertex) iter.Seq[tour.Vertex] {
	return func(yield func(tour.Vertex) bool) {
		for at := Cursor(0); at != End; {
			var neighbors []tour.Vertex
			neighbors, at = l.NonTreeBucket(v, at)
			for _, w := range neighbors {
				work.Nodes(1)
				if !yield(w) {
					return
				}
			}
		}
	}
}

// NonTreeAt returns the non-tree entry of v that is number i in the order of Each, counting from 0.
func (l *Lists) NonTreeAt(v tour.Vertex, i int) tour.Vertex {
	r := l.record(v)
	for r.isFork() {
		fork := r
		for digit := uint(0); ; digit++ {
			r = l.child(fork, digit)
			count, _ := r.counts()
			if i < count {
				break
			}
			i -= count
		}
	}
	return l.words(r)[i]
}

// Any returns a neighbor of v, which must have one: that of a non-tree entry if there is any.
func (l *Lists) Any(v tour.Vertex) (w tour.Vertex) {
	if neighbors, _ := l.NonTreeBucket(v, 0); len(neighbors) > 0 {
		return neighbors[len(neighbors)-1]
	}
	l.Each(v, func(first tour.Vertex, _ Note) bool {
		w = first
		return false
	})
	return w
}
