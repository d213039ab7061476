package adjacency

import (
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A record is lineWords words. Its zero value is an empty bucket.
type record [lineWords]tour.Vertex

const lineWords = simd.MatchWords

// The words of a record that have a meaning of their own.
const (
	blockAt           = 0 // unless the class is inline: the address of the block, or of the fork's records
	forkNonTree       = 1 // the non-tree entries below a fork
	forkNoted         = 2 // the noted ones
	forkNonTreeDigits = 3 // two words: see nonTreeDigits
	header            = lineWords - 1
)

// The header holds the class, and a bucket's two counts.
const (
	oneNonTree = 1
	oneNoted   = 1 << 10
	oneClass   = 1 << 20
)

// A Class is the size of a bucket: class c has 2^c cache lines.
type Class uint32

// The classes.
const (
	inline   Class = 0         // the record itself
	MaxClass Class = 4         // of a bucket
	fork     Class = digitBits // a line for each of its records
)

func (c Class) words() int {
	if c == inline {
		return header
	}
	return lineWords << c
}

func (r *record) class() Class { return Class(r[header] / oneClass) }
func (r *record) isFork() bool { return r[header] >= tour.Vertex(fork)*oneClass }
func (r *record) nonTree() int { return int(r[header] % oneNoted) }
func (r *record) noted() int   { return int(r[header] % oneClass / oneNoted) }

// counts returns the entries of a bucket, or below a fork.
func (r *record) counts() (nonTree, noted int) {
	if r.isFork() {
		return int(r[forkNonTree]), int(r[forkNoted])
	}
	return r.nonTree(), r.noted()
}

// nonTreeDigits returns a bit for each record of a fork that has a non-tree entry.
func (r *record) nonTreeDigits() uint64 {
	return uint64(r[forkNonTreeDigits]) | uint64(r[forkNonTreeDigits+1])<<32
}

func (r *record) setNonTreeDigits(set uint64) {
	r[forkNonTreeDigits], r[forkNonTreeDigits+1] = tour.Vertex(set), tour.Vertex(set>>32)
}

func (r *record) hasNonTree() bool { return r.nonTree() > 0 || r.isFork() && r[forkNonTree] > 0 }

// size returns the words that the entries take.
func (r *record) size() int {
	nonTree, noted := r.counts()
	return nonTree + 2*noted
}

// index returns the place of w among the words of a bucket, or -1.
func (r *record) index(words []tour.Vertex, w tour.Vertex) int {
	work.Nodes(1 + r.size()/lineWords)
	back := len(words) - 2*r.noted()
	if r.class() == inline {
		const oddPlaces = 0x2aaa // where the neighbor of a noted entry can stand
		inUse := uint32(1)<<(r.nonTree()&31) - 1 | oddPlaces>>(back&31)<<(back&31)
		return bits.Len32(simd.Match((*[lineWords]tour.Vertex)(r), w)&inUse) - 1
	}
	if i := simd.Find(words[:r.nonTree()], w); i >= 0 {
		return i
	}
	for i := back; i < len(words); i += 2 {
		if words[i] == w {
			return i
		}
	}
	return -1
}

// A key is what is left of a scrambled id, with the next digit on top.
type key uint32

// A fork is so wide that most of its records hold their entries themselves, which saves a load from memory.
const (
	digitBits = 6
	digits    = 1 << digitBits
)

// keyOf multiplies by an odd number, so that distinct ids keep distinct keys and regular ones spread evenly.
func keyOf(w tour.Vertex) key  { return key(w) * 0x9e3779b1 }
func (k key) digit() uint      { return uint(k >> (32 - digitBits)) }
func (k key) rest() key        { return k << digitBits }
func (k key) at(depth int) key { return k << (digitBits * depth & 31) }

// words returns the room of a bucket.
func (l *Lists) words(r *record) []tour.Vertex {
	if r.class() == inline {
		return r[:header]
	}
	return l.arena.block(address(r[blockAt]), r.class())
}

// child returns one of the records of a fork.
func (l *Lists) child(r *record, digit uint) *record {
	return (*record)(l.arena.block(address(r[blockAt])+address(digit), inline))
}

// renew makes r an empty record of the given class, and returns what it was.
func (l *Lists) renew(r *record, c Class) (old record) {
	old, *r = *r, record{header: tour.Vertex(c) * oneClass}
	if c != inline {
		r[blockAt] = tour.Vertex(l.arena.take(c))
	}
	return old
}

// release gives back the storage below a record that is no longer used.
func (l *Lists) release(r *record) {
	if r.isFork() {
		for digit := range uint(digits) {
			l.release(l.child(r, digit))
		}
	}
	if r.class() != inline {
		l.arena.give(address(r[blockAt]), r.class())
	}
}

// resize moves the entries of a bucket to the room of another class.
func (l *Lists) resize(r *record, c Class) {
	work.Nodes(1 + r.size()/lineWords)
	old := l.renew(r, c)
	from, to, noted := l.words(&old), l.words(r), 2*old.noted()
	copy(to, from[:old.nonTree()])
	copy(to[len(to)-noted:], from[len(from)-noted:])
	r[header] += old[header] % oneClass
	l.release(&old)
}

// enlarge makes room in a full bucket of the given depth.
func (l *Lists) enlarge(r *record, depth int) {
	if r.class() < l.largest {
		l.resize(r, r.class()+1)
		return
	}
	old := l.renew(r, fork)
	clear(l.arena.block(address(r[blockAt]), fork))
	l.refill(r, depth, &old)
}

// gather turns a fork that is down to a quarter of a bucket into one.
func (l *Lists) gather(r *record) {
	old := l.renew(r, max(l.largest, 1)-1)
	l.refill(r, 0, &old)
}

func (l *Lists) refill(r *record, depth int, old *record) {
	l.each(old, func(w tour.Vertex, note Note) bool {
		work.Nodes(1)
		l.add(r, depth, w, note)
		return true
	})
	l.release(old)
}
