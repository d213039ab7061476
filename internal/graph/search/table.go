package search

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A table keeps a T for each of the vertices that one search touches, and numbers those from 0 in the order in
// which they were added. Call reset before any other method.
//
// It starts as a small hash table with chaining. The hash multiplies by a random odd number and keeps the top
// bits, so a lookup takes expected constant time for any ids (Dietzfelbinger et al., 1997). Once a search has
// touched about one vertex in a hundred, the table becomes direct: each vertex is its own bucket, which is
// faster. Later searches inherit that storage, and pay only for the entries that they use.
type table[T any] struct {
	entries []entry[T] // by number
	buckets []int32    // 1 + the number of the first entry in each chain, or 0
	limit   int        // every vertex is below it

	// The hash function. A direct table multiplies by 1 and does not shift.
	multiplier uint64
	shift      uint
}

type entry[T any] struct {
	vertex int32
	next   int32 // the number of the next entry in its chain, or none
	value  T
}

const (
	firstBuckets = 64
	directFactor = 16 // a direct table may have this many times the buckets that hashing would need
)

// reset empties the table, in time linear in its entries, for a search of the vertices below limit.
func (t *table[T]) reset(limit int) {
	for i := range t.entries {
		*t.bucket(int(t.entries[i].vertex)) = 0
	}
	t.entries, t.limit = t.entries[:0], limit
	if t.isDirect() && len(t.buckets) < limit {
		t.resize(firstBuckets)
	}
}

func (t *table[T]) isDirect() bool { return t.shift == 0 }

func (t *table[T]) bucket(v int) *int32 { return &t.buckets[uint64(v)*t.multiplier>>(t.shift%64)] }

func (t *table[T]) vertex(i int32) int { return int(t.entries[i].vertex) }

// at returns the value of entry i. The pointer lasts until the next add.
func (t *table[T]) at(i int32) *T { return &t.entries[i].value }

// find returns the number of v, or none.
func (t *table[T]) find(v int) int32 {
	i := *t.bucket(v) - 1
	for i != none && t.vertex(i) != v {
		i = t.entries[i].next
	}
	return i
}

// add gives an entry to v, which has none, and returns its number.
func (t *table[T]) add(v int, value T) int32 {
	if !t.isDirect() && 2*len(t.entries) >= len(t.buckets) {
		t.resize(4 * len(t.buckets))
	}
	bucket := t.bucket(v)
	t.entries = append(t.entries, entry[T]{int32(v), *bucket - 1, value})
	*bucket = int32(len(t.entries))
	return *bucket - 1
}

// number returns the number of v. If v is new, it is added with the zero value.
func (t *table[T]) number(v int) int32 {
	if i := t.find(v); i != none {
		return i
	}
	return t.add(v, *new(T))
}

// get returns the value of v, which it adds like number.
func (t *table[T]) get(v int) *T { return t.at(t.number(v)) }

// resize moves the entries to that many buckets, a power of two, unless it is time to become direct.
func (t *table[T]) resize(buckets int) {
	t.entries = slices.Grow(t.entries, min(buckets/2, t.limit)-len(t.entries))
	t.multiplier, t.shift = rand.Uint64()|1, uint(64-bits.TrailingZeros(uint(buckets)))
	if t.limit/directFactor <= buckets {
		t.multiplier, t.shift = 1, 0
		buckets = t.limit + t.limit/8 // the graph may grow
	}
	t.buckets = make([]int32, buckets)
	for i := range t.entries {
		bucket := t.bucket(int(t.entries[i].vertex))
		t.entries[i].next, *bucket = *bucket-1, int32(i+1)
	}
}
