package cutset

import (
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// This file decides the buckets of an edge. It gets one draw for each column, or for each pair of columns. A draw
// is 16 bits of its hash, so that none waits for the one before:
//
//	bits 0 to 7   the depth is the number of zeros at their end. The few draws that find eight go on in a fresh word.
//	bit 8         which column of a pair
//	bit 9         which bucket of a pair's depth 0
const (
	drawBits   = 16
	usedBits   = 10
	usualDraws = 64 / drawBits // in both default shapes
)

// A Family draws the hash of a column, or of a pair, from a seed. The depth of an edge is the number of leading zeros
// in the hash of its key. A pair first takes two bits for its choices.
type Family = func(seed uint64) func(key uint64) uint64

// A sampler puts edges into sketches of one shape, at the depths that its seed gives them.
type sampler struct {
	Shape
	Seed uint64
	renewal

	table  *drawTable                // for a default shape
	hashes []func(key uint64) uint64 // for experiments: one for each draw, in the place of xxh3
}

// newSampler returns a sampler. Without a family it uses xxh3.
func newSampler(shape Shape, seed uint64, family Family) sampler {
	p := sampler{Shape: shape, Seed: seed}
	p.restart()
	switch {
	case family != nil:
		seeds := sampling.Seeds(seed)
		for range shape.draws() {
			p.hashes = append(p.hashes, family(seeds.Uint64()))
		}
	case shape.Depth < tableDepth:
	case shape.Paired && shape.Columns == 2*usualDraws:
		p.table = pairedTable
	case !shape.Paired && shape.Columns == usualDraws:
		p.table = plainTable
	}
	return p
}

func (s Shape) draws() int {
	if s.Paired {
		return (s.Columns + 1) / 2
	}
	return s.Columns
}

// isPair reports whether a draw is for two columns. An odd last column stands alone.
func (s Shape) isPair(draw int) bool { return s.Paired && 2*draw+1 < s.Columns }

// bucket returns the bucket for a draw, given its depth and the two bits of its choices.
func (s Shape) bucket(draw, depth int, choices uint64) int {
	column := draw
	if s.Paired {
		column = 2 * draw
	}
	if s.isPair(draw) {
		column += int(choices & 1)
		if depth > 0 || choices&2 != 0 {
			depth++
		}
	}
	return min(depth, s.Depth-1)*s.Columns + column
}

// A drawTable has the bucket of the first draw for each value of its bits, or tooDeep.
type drawTable [1 << usedBits]uint8

const (
	tableDepth = 9 // the depths that a table needs
	tooDeep    = 0x80
)

var (
	plainTable  = newDrawTable(Shape{Columns: usualDraws, Depth: tableDepth})
	pairedTable = newDrawTable(Shape{Columns: 2 * usualDraws, Depth: tableDepth, Paired: true})
)

func newDrawTable(s Shape) *drawTable {
	var table drawTable
	for draw := range table {
		table[draw] = tooDeep
		if uint8(draw) != 0 {
			table[draw] = uint8(s.bucket(0, bits.TrailingZeros8(uint8(draw)), uint64(draw>>8)))
		}
	}
	return &table
}

// A signature is what one edge adds to a sketch.
type signature struct {
	key    key
	random uint64 // decides its buckets
}

func (p *sampler) sign(u, v tour.Vertex) signature {
	k := keyOf(u, v)
	return signature{k, sampling.Mix(p.seedOf(k), uint64(k))}
}

// toggle adds an edge to s, or takes it out again. It is a shortcut for toggleAny, without a loop or a call,
// for the default shapes and the 98% of edges that the table serves.
func (p *sampler) toggle(s *sketch, sig signature) {
	if p.table == nil {
		p.toggleAny(s, sig)
		return
	}
	draw := func(i int) int { return int(p.table[sig.random>>(i*drawBits)%(1<<usedBits)]) }
	a, b, c, d := draw(0), draw(1), draw(2), draw(3)
	deepest := max(a, b, c, d)
	if deepest == tooDeep {
		p.toggleAny(s, sig)
		return
	}
	work.Words(usualDraws)
	buckets, step := s.buckets, p.Columns/usualDraws
	buckets[a] ^= uint64(sig.key)
	buckets[b+step] ^= uint64(sig.key)
	buckets[c+2*step] ^= uint64(sig.key)
	buckets[d+3*step] ^= uint64(sig.key)
	s.used = max(s.used, deepest+3*step+1)
}

// toggleAny is toggle for any shape and any edge.
func (p *sampler) toggleAny(s *sketch, sig signature) {
	work.Words(p.draws())
	word, fresh := sig.random, sig.random
	for draw := range p.draws() {
		if draw > 0 && draw%usualDraws == 0 {
			fresh = sampling.Mix(p.Seed, fresh)
			word = fresh
		}
		depth, choices := bits.TrailingZeros8(uint8(word)), word>>8
		word >>= drawBits
		switch {
		case p.hashes != nil:
			depth, choices = p.drawFromFamily(draw, sig.key)
		case depth == 8:
			fresh = sampling.Mix(p.Seed, fresh)
			depth += bits.TrailingZeros64(fresh)
		}
		b := p.bucket(draw, depth, choices)
		s.buckets[b] ^= uint64(sig.key)
		s.used = max(s.used, b+1)
	}
}

func (p *sampler) drawFromFamily(draw int, k key) (depth int, choices uint64) {
	hash := p.hashes[draw](uint64(k))
	if p.isPair(draw) {
		return bits.LeadingZeros64(hash << 2), hash >> 62
	}
	return bits.LeadingZeros64(hash), 0
}
