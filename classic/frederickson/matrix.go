package frederickson

import (
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// This file holds the matrix. It is a triangle: the row of a cluster has a cell for each lower id.

// A band is one column of some rows of counts, and a cache line. Rows are stored by bands, so that neither a row
// nor a column is spread over many pages.
type band [bandRows]uint16

const bandRows = 32

func (m *clusters) addRow(c cluster) {
	if c%bandRows == 0 {
		work.Words(int(c) * bandRows / 4)
		m.counts = append(m.counts, make([]band, c+bandRows))
	}
	m.records = append(m.records, record{})
	m.rows = append(m.rows, make(set, (c+63)/64))
	if c < m.tree.plainRows {
		m.outlines = append(m.outlines, outline{})
	}
	m.tally.edges, m.tally.homes = append(m.tally.edges, 0), append(m.tally.homes, 0)
	m.tree.AddVertex(tour.Vertex(c))
}

// order returns the higher and the lower id. For max and min the compiler would use a branch here, and each
// misprediction would end the overlap of the loads that follow.
func order(a, b cluster) (row, column cluster) {
	shortfall := (a - b) & ((a - b) >> 31) // a-b if that is negative, and else 0
	return a - shortfall, b + shortfall
}

func (m *clusters) cell(row, column cluster) *uint16 {
	return &m.counts[uint32(row)/bandRows][column][uint32(row)%bandRows]
}

// prefetch starts to load what count changes.
func (m *clusters) prefetch(a, b cluster) {
	if row, column := order(a, b); column != stray {
		simd.Prefetch(m.cell(row, column))
	}
}

// between returns the number of non-tree edges between two different clusters.
func (m *clusters) between(a, b cluster) int {
	work.Words(1)
	return int(*m.cell(order(a, b)))
}

// count adds to the number of non-tree edges between a and b, unless they are the same or one is stray.
func (m *clusters) count(a, b cluster, edges int) {
	work.Words(1)
	row, column := order(a, b)
	if row == column || column == stray {
		return
	}
	cell, word := m.cell(row, column), &m.rows[row][uint32(column)/64]
	*cell += uint16(edges)
	old, bit := *word, uint32(column)%64
	*word = old&^(1<<bit) | uint64(min(*cell, 1))<<bit // without a branch, which would be mispredicted
	if row < m.tree.plainRows {
		m.outlines[row].note(uint32(column)/64, *word)
	} else if *word != old {
		m.tree.passUp(row, int(column/64))
	}
}

// An outline has a bit for each word of a plain row that is not zero. Where few clusters are adjacent, a search
// thus reads few words of each row.
type outline [maxPlainRows / 64 / 64]uint64

func (o *outline) note(i uint32, word uint64) {
	part := &o[i/64%uint32(len(o))]
	*part = *part&^(1<<(i%64)) | min(word, 1)<<(i%64)
}

// A tally counts some edges by the home of their far end, so that each cell of the matrix changes only once for them.
type tally struct {
	edges []uint32  // by home, from stray up
	homes []cluster // those that have any, and room for one more
	len   int
}

func (t *tally) add(home cluster) {
	edges := &t.edges[home-stray]
	t.homes[t.len] = home
	t.len += 1 - int(min(*edges, 1)) // without a branch, which would be mispredicted
	*edges++
}

// moveTallied counts the edges of the tally for one home in the place of another, and empties it.
func (m *clusters) moveTallied(from, to cluster) {
	t := &m.tally
	for i, other := range t.homes[:t.len] {
		for _, next := range simd.NextBurst(t.homes[:t.len], i) {
			m.prefetch(from, next)
			m.prefetch(to, next)
		}
		edges := int(t.edges[other-stray])
		m.count(from, other, -edges)
		m.count(to, other, +edges)
		t.edges[other-stray] = 0
	}
	t.len = 0
}

// adjacent returns two clusters with an edge between them, one from the ring of a and one from that of b. No edge
// joins either ring to a third. The cell of the two is in the row of the higher id, which may be on either side.
func (m *clusters) adjacent(a, b cluster) (_, _ cluster, found bool) {
	side := m.side[:(m.top+63)/64]
	clear(side)
	for _, c := range m.ring(a) {
		side[c/64] |= 1 << (c % 64)
	}
	for c := range min(m.top, m.tree.plainRows) {
		if other, found := m.acrossPlain(c, side); found {
			return c, other, true
		}
	}
	for _, start := range [2]cluster{a, b} {
		other, found := m.tree.rowOfRing(start).across(side, start == a)
		if !found {
			continue
		}
		for _, c := range m.ring(start) {
			if m.between(c, other) > 0 {
				return c, other, true
			}
		}
	}
	return 0, 0, false
}

// across returns a cluster of a row that is outside a side if the row is inside, and else one that is inside.
func (row set) across(side set, isInside bool) (other cluster, found bool) {
	work.Words(len(row))
	var flip uint64
	if isInside {
		flip = ^flip
	}
	for i, word := range side[:len(row)] {
		if both := row[i] & (word ^ flip); both != 0 {
			return cluster(64*i + bits.TrailingZeros64(both)), true
		}
	}
	return 0, false
}

// acrossPlain is across for the plain row of c. It reads only the words in the row's outline.
func (m *clusters) acrossPlain(c cluster, side set) (other cluster, found bool) {
	row, o := m.rows[c], &m.outlines[c]
	work.Words(1)
	if 4*(bits.OnesCount64(o[0])+bits.OnesCount64(o[1])) > len(row) {
		return row.across(side, side.has(c)) // reading straight through is quicker
	}
	for half, words := range o {
		for ; words != 0; words &= words - 1 {
			i := 64*half + bits.TrailingZeros64(words)
			if other, found := row[i:i+1].across(side[i:], side.has(c)); found {
				return cluster(64*i) + other, true
			}
		}
	}
	return 0, false
}
