package search

import (
	"math/bits"
	"math/rand/v2"
)

// A numbering gives the numbers 0, 1, 2, … to the vertices that one search touches. Call reset before any other method.
//
// It starts as a small hash table with chaining. The hash multiplies by a random odd number and keeps the top
// bits, so a lookup takes expected constant time for any ids (Dietzfelbinger et al., 1997). Once a search has
// touched about one vertex in a hundred, the table becomes direct: each vertex is its own bucket, which is
// faster. Later searches inherit that storage, and pay only for the entries that they use.
type numbering struct {
	entries []entry // by number
	buckets []int32 // 1 + the number of the first entry in each chain, or 0
	limit   int     // every vertex is below it

	// The hash function. A direct table multiplies by 1 and does not shift.
	multiplier uint64
	shift      uint
}

type entry struct {
	vertex int32
	next   int32 // the number of the next entry in its chain, or none
}

const (
	firstBuckets = 64
	directFactor = 16 // a direct table may have this many times the buckets that hashing would need
)

// reset forgets all vertices, in time linear in their number, for a search of the vertices below limit.
func (t *numbering) reset(limit int) {
	for _, e := range t.entries {
		t.buckets[t.hash(int(e.vertex))] = 0
	}
	t.entries, t.limit = t.entries[:0], limit
	if t.isDirect() && len(t.buckets) < limit {
		t.resize(firstBuckets)
	}
}

func (t *numbering) isDirect() bool     { return t.shift == 0 }
func (t *numbering) hash(v int) uint64  { return uint64(v) * t.multiplier >> (t.shift % 64) }
func (t *numbering) vertex(i int32) int { return int(t.entries[i].vertex) }

// find returns the number of v, or none.
func (t *numbering) find(v int) int32 {
	i := t.buckets[t.hash(v)] - 1
	for i != none && int(t.entries[i].vertex) != v {
		i = t.entries[i].next
	}
	return i
}

// insert gives the next number to v, which has none.
func (t *numbering) insert(v int) {
	if !t.isDirect() && 2*len(t.entries) >= len(t.buckets) {
		t.resize(4 * len(t.buckets))
	}
	bucket := &t.buckets[t.hash(v)]
	t.entries = append(t.entries, entry{int32(v), *bucket - 1})
	*bucket = int32(len(t.entries))
}

// resize moves the entries to that many buckets, a power of two, unless it is time to become direct.
func (t *numbering) resize(buckets int) {
	old := t.entries
	t.entries = make([]entry, 0, min(buckets/2, t.limit))
	t.multiplier, t.shift = rand.Uint64()|1, uint(64-bits.TrailingZeros(uint(buckets)))
	if t.limit/directFactor <= buckets {
		t.multiplier, t.shift = 1, 0
		buckets = t.limit + t.limit/8 // the graph may grow
	}
	t.buckets = make([]int32, buckets)
	for _, e := range old {
		t.insert(int(e.vertex))
	}
}

// A table keeps a T for each vertex of a numbering. The numbering is a type of its own because the compiler
// inlines its lookup only if it is not generic.
type table[T any] struct {
	numbering
	values []T // by number
}

func (t *table[T]) reset(limit int) {
	t.numbering.reset(limit)
	t.values = t.values[:0]
}

// number returns the number of v. If v is new, it is added with the given value.
func (t *table[T]) number(v int, value T) int32 {
	if i := t.find(v); i != none {
		return i
	}
	t.insert(v)
	t.values = append(t.values, value)
	return int32(len(t.values) - 1)
}

// get returns the value of v, which is zero at first. The pointer lasts until another vertex is added.
func (t *table[T]) get(v int) *T {
	i := t.number(v, *new(T))
	return &t.values[i]
}
