package storage

import (
	"math/bits"
	"math/rand/v2"
)

// MaxEdges is the most edges that a table can hold.
const MaxEdges = 1 << 30

// A Slot names an edge while it is in the table. It is never 0.
type Slot uint32

// An Edge is the record of an edge.
type Edge struct {
	End [2]Vertex // the smaller first; equal in a free record
}

// An EdgeTable is a set of edges. Call Reset before any other method.
// It gives each edge a slot, under which its client keeps what it likes, and finds the slot from the ends in
// expected constant time.
//
// It starts small, and nothing long is ever copied or rehashed. The slots depend only on the calls made,
// not on the random seed of the hash.
type EdgeTable struct {
	edges Pool[Slot, Edge]
	index hashIndex
	seed  [3]uint64 // random, so that ids cannot be crafted to collide
}

// Reset empties the table and keeps its storage.
func (t *EdgeTable) Reset() {
	t.edges.Clear()
	t.index.Reset()
	t.seed = [3]uint64{rand.Uint64(), rand.Uint64(), rand.Uint64() | 1}
}

// Reserve makes room in the index for n edges in all.
func (t *EdgeTable) Reserve(n int) { t.index.Reserve(n) }

// Len returns the number of edges.
func (t *EdgeTable) Len() int { return t.edges.Len() }

// At returns the record of an edge.
func (t *EdgeTable) At(s Slot) *Edge { return t.edges.At(s) }

// Holds reports whether s, which may be any number, is the slot of an edge.
func (t *EdgeTable) Holds(s Slot) bool { return s <= t.edges.Last() && s != 0 && t.At(s).End[1] != 0 }

// All yields the edges in the order of their slots.
func (t *EdgeTable) All(yield func(Slot, *Edge) bool) {
	for s := Slot(1); s <= t.edges.Last(); s++ {
		e := t.At(s)
		if e.End[1] != 0 && !yield(s, e) {
			return
		}
	}
}

// A Key is an edge, whether in the table or not, made ready to be looked up.
type Key struct {
	end   [2]Vertex // the smaller first
	probe Probe
}

// Key returns the key of {u, v}, which lasts until the index next changes. It starts to load the key's place
// in the index, so that the caller can start other loads before it waits for that one.
func (t *EdgeTable) Key(u, v Vertex) Key {
	u, v = min(u, v), max(u, v)
	probe := t.index.Probe(t.hash(u, v))
	probe.Prefetch()
	return Key{[2]Vertex{u, v}, probe}
}

// hash folds two 128-bit products with the seed.
func (t *EdgeTable) hash(u, v Vertex) uint32 {
	word := uint64(u)<<32 | uint64(v)
	hi, lo := bits.Mul64(word^t.seed[0], bits.RotateLeft64(word, 32)^t.seed[1])
	hi, lo = bits.Mul64(hi^lo, t.seed[2])
	return uint32(hi ^ lo)
}

// locate moves the probe of a key to its edge, and returns the slot, or 0.
func (t *EdgeTable) locate(k *Key) Slot {
	for {
		s := Slot(k.probe.Next())
		if s == 0 || t.At(s).End == k.end {
			return s
		}
	}
}

// Find returns the slot of {u, v}, or 0.
func (t *EdgeTable) Find(u, v Vertex) Slot {
	k := t.Key(u, v)
	return t.locate(&k)
}

// Insert adds an edge, which must be no self-loop, and returns its slot: the one freed last, or else
// the next. It returns 0 if the edge is already there.
func (t *EdgeTable) Insert(k Key) Slot {
	if t.locate(&k) != 0 {
		return 0
	}
	s := t.AddUnindexed(k.end[0], k.end[1])
	t.index.Insert(&k.probe, uint32(s))
	return s
}

// AddUnindexed is Insert for an edge that is never looked up by its ends, and so may be a parallel copy.
func (t *EdgeTable) AddUnindexed(u, v Vertex) Slot {
	s := t.edges.New()
	t.At(s).End = [2]Vertex{min(u, v), max(u, v)}
	return s
}

// Unindex takes an edge out of the index and returns its slot, or 0 if it is not there. The record
// stays until Free.
func (t *EdgeTable) Unindex(k Key) Slot {
	s := t.locate(&k)
	if s != 0 {
		t.index.Remove(&k.probe)
	}
	return s
}

// Free gives up the record of an edge that is out of the index.
func (t *EdgeTable) Free(s Slot) {
	t.At(s).End = [2]Vertex{}
	t.edges.Free(s)
}
