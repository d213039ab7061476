package kkm

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// This file holds what both backends do when a search misses. The answers need no replacement: the two
// sides stay open, and their fingerprints group them into one component. Later updates look for the missing
// links, by a few random probes and a slice of a sweep each. If too many trees are open for that to wait, the
// lightest is searched exhaustively. docs/randomized.md proves the bound that follows.
//
// The two ways suit different cuts. The sweep finds the last few edges of a thin cut in the end. The probes soon
// find one of a thick cut, which an oblivious caller can wear out: by removing from it, pass after pass, the edges that
// its sketch can show.
const (
	openLimit    = 60
	maxOpenTrees = openLimit + 2 // an update opens two at most

	defaultSlice = 256

	// The other efforts, as divisors of the slice.
	looksAtAMiss   = 2
	probesAtAMiss  = 8
	probesEachTree = 256 // at each update
)

// RepairStats counts what was done about misses. All is zero in a graph made [WithoutRepair].
type RepairStats struct {
	Deferred uint64 // misses that left trees open
	Sweeps   uint64 // updates that swept and probed
	Hurried  uint64 // those that also searched the lightest open tree, because over 60 were open
	Links    uint64 // missing links that were found, in any of these ways

	OpenTrees     int // now
	MostOpenTrees int // at once; never above 62
}

// RepairStats returns the statistics of the repair since the graph was made or reset. They show
// something of the forest: see the package comment.
func (b *base) RepairStats() RepairStats {
	stats := b.repairs
	stats.OpenTrees = len(b.core.Open.Trees)
	return stats
}

// A mender is the state of the repair.
type mender struct {
	linkOnTop func(core.Edge) // in the forest that answers queries
	slice     int             // the vertices and edges that an update may sweep
	limit     int             // the trees that may stay open

	anchors []tour.Vertex // one in each open tree, since the name of a tree does not last
	repairs RepairStats
	random  rand.PCG // for the probes
	sweeper
}

func (m *mender) reset(seed uint64) {
	m.anchors = m.anchors[:0]
	m.repairs = RepairStats{}
	m.random.Seed(sampling.Mix(seed, 1), sampling.Mix(seed, 2))
	m.sweeper = sweeper{}
}

// A sweeper is where the sweep has come to.
type sweeper struct {
	vertex tour.Vertex
	cursor adjacency.Cursor
}

// missed takes over from a search of side that has missed. It looks at a bounded number of edges, which settles a
// light side or a thick cut, and otherwise leaves the side open for mend. It reports whether it has linked an edge.
func (b *base) missed(side core.Side) (settled bool) {
	e, found := b.core.Look(side, int64(b.slice/looksAtAMiss))
	if !found {
		e, found = b.probe(side.Tree, b.slice/probesAtAMiss)
	}
	if found {
		b.linkOnTop(e)
		return true
	}
	b.repairs.Deferred++
	b.anchors = append(b.anchors, side.End)
	return false
}

// probe draws some non-tree edges of t uniformly at random, until one leaves it. The draws are fresh, so they do
// not depend on the forest as the sketches do.
func (b *base) probe(t tour.Tree, draws int) (e core.Edge, found bool) {
	weight := uint64(b.prints.Of(t).Weight)
	for ; draws > 0 && !found; draws-- {
		e = b.prints.Select(t, core.Weight(b.random.Uint64()%weight))
		found = b.core.Forest.Tree(e.V) != t
	}
	return e, found
}

// mend ends an update of the edge e while trees are open.
func (b *base) mend(e core.Edge) {
	// A tree that is open now has a part of one that was, or an end of e.
	b.anchors = append(b.anchors, e.U, e.V)
	b.findOpenTrees()
	b.repairs.MostOpenTrees = max(b.repairs.MostOpenTrees, len(b.anchors))

	link, found := b.sweep()
	for i := len(b.anchors) - 1; i >= 0 && !found; i-- {
		link, found = b.probe(b.core.Open.Trees[i], b.slice/probesEachTree)
	}
	if found {
		b.linkMissing(link)
	}
	if len(b.anchors) > b.limit {
		b.repairs.Hurried++
	}
	for len(b.anchors) > b.limit {
		link, _ := b.core.Look(b.lightest(), core.Exhaustive) // a fingerprint that is not zero promises one
		b.linkMissing(link)
	}
	b.group()
}

func (b *base) linkMissing(e core.Edge) {
	b.repairs.Links++
	b.linkOnTop(e)
	b.findOpenTrees()
}

// findOpenTrees lists the open trees among those of the anchors, and keeps one anchor for each.
func (b *base) findOpenTrees() {
	open, anchors := &b.core.Open, b.anchors[:0]
	open.Clear()
	for _, v := range b.anchors {
		t := b.core.Forest.Tree(v)
		if b.prints.HasCut(t) && !slices.Contains(open.Trees, t) {
			anchors, open.Trees = append(anchors, v), append(open.Trees, t)
		}
	}
	b.anchors = anchors
}

// lightest returns the open tree with the fewest ends of non-tree edges.
func (b *base) lightest() core.Side {
	trees := b.core.Open.Trees
	t := slices.MinFunc(trees, func(s, t tour.Tree) int { return cmp.Compare(b.prints.Of(s).Weight, b.prints.Of(t).Weight) })
	return core.Side{Tree: t, End: b.anchors[slices.Index(trees, t)]}
}

// group sorts the open trees into components.
func (b *base) group() {
	var prints [maxOpenTrees]cutset.Print
	open := &b.core.Open
	for i, t := range open.Trees {
		prints[i] = b.prints.Of(t).Print
		open.Mates = append(open.Mates, 0)
	}
	open.Missing = len(open.Trees) - cutset.Group(prints[:len(open.Trees)], open.Mates)
}

// sweep reads on for a slice of the graph, or up to an edge that joins two trees.
func (b *base) sweep() (link core.Edge, found bool) {
	if len(b.anchors) == 0 {
		return link, false
	}
	b.repairs.Sweeps++
	for left := b.slice; left > 0; {
		work.Nodes(1)
		neighbors, next := b.core.Lists.NonTreeBucket(b.vertex, b.cursor)
		if link, found = b.crossing(b.vertex, neighbors); found {
			return link, true // the next sweep reads this bucket again
		}
		left -= len(neighbors)
		b.cursor = next
		if next == adjacency.End {
			left--
			b.sweeper = sweeper{vertex: (b.vertex + 1) % tour.Vertex(b.core.IDs.Limit())}
		}
	}
	return link, false
}

// crossing returns one of some edges at v that joins two trees. Each edge is tried from its lower end.
func (b *base) crossing(v tour.Vertex, neighbors []tour.Vertex) (e core.Edge, found bool) {
	if len(neighbors) == 0 {
		return e, false
	}
	t := b.core.Forest.Tree(v)
	if !b.prints.HasCut(t) {
		return e, false
	}
	for _, w := range neighbors {
		work.Nodes(1)
		if w > v && b.core.Forest.Tree(w) != t {
			return core.Edge{U: v, V: w}, true
		}
	}
	return e, false
}
