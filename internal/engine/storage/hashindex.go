package storage

import (
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A hashIndex is a set of ids, which are not 0, each with a hash. Call Reset before any other method. All but
// Reset and Reserve take expected constant time.
//
// It grows by linear hashing, so nothing long is ever copied or rehashed: it is a row of segments, each a small
// table with linear probing, and it doubles by splitting one segment every few insertions. The low bits of a
// hash choose the segment and the high bits the place in it. Entries keep their hash, so a split reads
// no key, and a removal shifts entries back, so there are no tombstones to sweep.
type hashIndex struct {
	segments []segment
	count    int
	round    uint32 // the number of segments when this doubling began, a power of two
	split    uint32 // how many of them have been split
	limit    int    // the count beyond which the next one is
}

type entry struct {
	hash uint32
	id   uint32 // 0 in an empty entry
}

// A segment has segmentSize entries. The first, while it is the only one, doubles up to that.
type segment []entry

const segmentSize = 1024

// A doubling begins when the segments hold startLoad entries on average, and splits one for every
// splitEvery insertions. The fullest then expect 576 of 1,024 entries; by the Chernoff bound the chance
// that one fills up is below 2^-200.
const (
	startLoad  = segmentSize / 2
	splitEvery = segmentSize / 16
)

func (s segment) start(hash uint32) uint32  { return uint32(uint64(hash) * uint64(len(s)) >> 32) }
func (s segment) wrap(i uint32) uint32      { return i & uint32(len(s)-1) }
func (s segment) following(i uint32) uint32 { return s.wrap(i + 1) }

func (s segment) put(e entry) {
	i := s.start(e.hash)
	for s[i].id != 0 {
		i = s.following(i)
	}
	s[i] = e
}

// Reset empties the index and keeps its storage.
func (x *hashIndex) Reset() {
	if x.segments == nil {
		x.segments = []segment{make(segment, 8)}
	}
	for _, seg := range x.segments {
		clear(seg)
	}
	x.count, x.round, x.split, x.limit = 0, 1, 0, len(x.segments[0])/2
}

// Len returns the number of ids.
func (x *hashIndex) Len() int { return x.count }

// A Probe goes through the ids of one hash. It lasts until the index next changes.
type Probe struct {
	segment segment
	hash    uint32
	at      uint32 // the entry that Next looked at last
}

// Probe returns a probe that stands before the first id with the given hash.
func (x *hashIndex) Probe(hash uint32) Probe {
	k := hash & (x.round - 1)
	if k < x.split {
		k = hash & (2*x.round - 1)
	}
	seg := x.segments[k]
	return Probe{seg, hash, seg.start(hash) - 1}
}

// Prefetch starts the load that Next waits for.
func (p *Probe) Prefetch() { simd.Prefetch(&p.segment[p.segment.following(p.at)]) }

// Next returns the next id, or 0 after the last.
func (p *Probe) Next() uint32 {
	for {
		p.at = p.segment.following(p.at)
		e := p.segment[p.at]
		if e.id == 0 || e.hash == p.hash {
			return e.id
		}
	}
}

// Seek calls Next until it returns id or 0, and reports whether it was id.
func (p *Probe) Seek(id uint32) bool {
	for {
		next := p.Next()
		if next == id || next == 0 {
			return next == id
		}
	}
}

// Insert adds an id with the hash of a probe that has returned 0.
func (x *hashIndex) Insert(p *Probe, id uint32) {
	p.segment[p.at] = entry{p.hash, id}
	x.count++
	x.Reserve(x.count)
}

// Remove removes the id that a probe returned last. It moves back each later entry that a probe would no
// longer reach.
func (x *hashIndex) Remove(p *Probe) {
	seg, hole := p.segment, p.at
	for i := seg.following(hole); seg[i].id != 0; i = seg.following(i) {
		if seg.wrap(i-seg.start(seg[i].hash)) >= seg.wrap(i-hole) {
			seg[hole], hole = seg[i], i
		}
	}
	seg[hole] = entry{}
	x.count--
}

// Reserve makes room for n ids in all, in time proportional to the room that it adds.
func (x *hashIndex) Reserve(n int) {
	for x.limit < n {
		x.grow()
	}
}

func (x *hashIndex) grow() {
	if len(x.segments[0]) < segmentSize {
		x.doubleFirst()
	} else {
		x.splitNext()
	}
}

func (x *hashIndex) doubleFirst() {
	old := x.segments[0]
	x.segments[0], x.limit = make(segment, 2*len(old)), len(old)
	for _, e := range old {
		if e.id != 0 {
			x.segments[0].put(e)
		}
	}
}

func (x *hashIndex) splitNext() {
	work.Nodes(segmentSize / 8) // cache lines
	if int(x.round+x.split) == len(x.segments) {
		x.segments = append(x.segments, make(segment, segmentSize))
	}
	halves := [2]segment{x.segments[x.split], x.segments[x.round+x.split]}

	// Half of the entries are empty, at random, so they are packed without a branch first.
	var old [segmentSize]entry
	n := uint32(0)
	for _, e := range halves[0] {
		old[n%segmentSize] = e
		n += (e.id | -e.id) >> 31
	}
	clear(halves[0])
	bit := uint(bits.TrailingZeros32(x.round)) & 31
	for _, e := range old[:n] {
		halves[e.hash>>bit&1].put(e)
	}

	x.limit += splitEvery
	x.split++
	if x.split == x.round {
		x.round, x.split = 2*x.round, 0
		x.limit = int(x.round) * startLoad
	}
}
