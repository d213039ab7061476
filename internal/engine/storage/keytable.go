package storage

import (
	"hash/maphash"
)

// NoID is the id of a key that is not in the table.
const NoID = -1

// A KeyTable is a one-to-one map between keys and ids. Make one with NewKeyTable.
//
// Nothing long is ever copied or rehashed. Every method but Grow and Clear takes expected constant time.
type KeyTable[K comparable] struct {
	keys  Array[K] // by id
	seed  maphash.Seed
	index hashIndex // of each id plus one
}

// NewKeyTable returns an empty table with room for the ids below limit, and for the given number of keys.
func NewKeyTable[K comparable](limit, keys int) KeyTable[K] {
	t := KeyTable[K]{seed: maphash.MakeSeed()}
	t.Grow(limit)
	t.index.Reset()
	t.index.Reserve(keys)
	return t
}

// Grow makes room for the ids below limit, in time proportional to the room that it adds.
func (t *KeyTable[K]) Grow(limit int) { t.keys.Grow(limit) }

// Clear empties the table and keeps its storage.
func (t *KeyTable[K]) Clear() {
	t.keys.Clear()
	t.index.Reset()
}

// Key returns the key of an id that there is room for, or the zero K if it has none.
func (t *KeyTable[K]) Key(id int) K { return *t.keys.At(uint32(id)) }

// Find returns the id of a key, or NoID.
func (t *KeyTable[K]) Find(key K) int {
	p := t.index.Probe(t.hash(key))
	return t.search(&p, p.Next(), key)
}

// FindBoth is Find for two keys. It takes each step for both, so that their cache misses overlap.
func (t *KeyTable[K]) FindBoth(a, b K) (idA, idB int) {
	hashA, hashB := t.hash(a), t.hash(b)
	p, q := t.index.Probe(hashA), t.index.Probe(hashB)
	firstA, firstB := p.Next(), q.Next()
	return t.search(&p, firstA, a), t.search(&q, firstB, b)
}

// search returns the id of a key, given its probe and what that returned first.
func (t *KeyTable[K]) search(p *Probe, found uint32, key K) int {
	for found != 0 && *t.keys.At(found - 1) != key {
		found = p.Next()
	}
	return int(found) - 1
}

// Insert gives a key that is not in the table to an id that has none.
func (t *KeyTable[K]) Insert(id int, key K) {
	p := t.index.Probe(t.hash(key))
	p.Seek(0)
	t.index.Insert(&p, uint32(id+1))
	t.Grow(id + 1)
	*t.keys.At(uint32(id)) = key
}

// Delete takes the key from an id that has one.
func (t *KeyTable[K]) Delete(id int) {
	p := t.index.Probe(t.hash(t.Key(id)))
	if p.Seek(uint32(id + 1)) {
		t.index.Remove(&p)
	}
	*t.keys.At(uint32(id)) = *new(K)
}

func (t *KeyTable[K]) hash(key K) uint32 { return uint32(maphash.Comparable(t.seed, key)) }
