package frederickson

import (
	"math/bits"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A cluster is the id of one, from 0 up.
type cluster int32

// stray is the home of a vertex in a tree without clusters.
const stray cluster = -1

type record struct {
	first      tour.Vertex
	weight     core.Weight // 0 if it is free
	prev, next cluster     // in its ring
}

// A set has a bit for each cluster.
type set []uint64

// clusters are the rings and the matrix. They know nothing of vertices and edges but their number.
type clusters struct {
	records  []record
	counts   [][]band
	rows     []set     // the cells that are not zero
	outlines []outline // of the plain rows
	tree     rowTree

	used       set
	top, inUse cluster // the ids in use are below top
	side       set     // room for adjacent
	listed     []cluster
	tally      tally
}

func (m *clusters) init(plainRows cluster) {
	m.tree.matrix, m.tree.plainRows = m, plainRows
	m.tree.Attach(&m.tree)
	m.tally = tally{edges: make([]uint32, 1), homes: make([]cluster, 2)}
}

func (m *clusters) reset(fanout int) {
	for c := range m.top {
		clear(m.rows[c])
	}
	for _, bands := range m.counts {
		clear(bands)
	}
	clear(m.outlines)
	clear(m.records)
	clear(m.used)
	m.top, m.inUse = 0, 0
	m.tree.Reset(len(m.records), fanout)
	m.tree.fit(0)
}

// insertAfter returns a new cluster, of the lowest id that is free. It comes after prev, or is alone after stray.
func (m *clusters) insertAfter(prev cluster, first tour.Vertex) cluster {
	word := slices.IndexFunc(m.used, func(w uint64) bool { return ^w != 0 })
	if word < 0 {
		word = len(m.used)
		m.used, m.side = append(m.used, 0), append(m.side, 0)
	}
	c := cluster(64*word + bits.TrailingZeros64(^m.used[word]))
	work.Words(word)
	if int(c) == len(m.records) {
		m.addRow(c)
	}
	m.used[c/64] |= 1 << (c % 64)
	m.top, m.inUse = max(m.top, c+1), m.inUse+1
	m.tree.fit(m.top)
	m.records[c] = record{first: first, prev: c, next: c}
	if prev != stray {
		m.splice(prev, c)
	}
	return c
}

// free takes a cluster without edges out of its ring.
func (m *clusters) free(c cluster) {
	if prev := m.records[c].prev; prev != c {
		m.splice(prev, c)
	}
	m.used[c/64] &^= 1 << (c % 64)
	m.inUse--
	for m.top > 0 && !m.used.has(m.top-1) {
		m.top--
	}
	m.tree.fit(m.top)
}

// splice exchanges the clusters that follow a and b. That joins their rings if they differ, and else splits theirs.
func (m *clusters) splice(a, b cluster) {
	r, s := &m.records[a], &m.records[b]
	r.next, s.next = s.next, r.next
	m.records[r.next].prev, m.records[s.next].prev = a, b
	m.tree.splice(a, b)
}

func (s set) has(c cluster) bool { return s[c/64]>>(c%64)&1 != 0 }

// ring returns the clusters of the ring of start, in order. They hold until the next call.
func (m *clusters) ring(start cluster) []cluster {
	m.listed = append(m.listed[:0], start)
	for c := m.records[start].next; c != start; c = m.records[c].next {
		m.listed = append(m.listed, c)
	}
	work.Nodes(len(m.listed))
	return m.listed
}
