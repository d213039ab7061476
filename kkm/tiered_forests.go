package kkm

import (
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// This file moves edges into and out of the tower of forests. A link or a cut sums some vertices' edges
// afresh from the lists, so each step keeps the lists in agreement with the sketches that it touches.

// tiersFrom returns the sums that leave out a tree edge of the given tier.
func (t *Tiered) tiersFrom(tier int) []*cutset.Sums { return t.source.Sums[min(tier, t.Tiers()):] }

func (t *Tiered) tierOf(pair tour.Pair) int { return int(*t.source.TierOf.At(uint32(pair))) }

// linkReplacement makes a non-tree edge between two trees of the top forest a tree edge of the given tier.
func (t *Tiered) linkReplacement(e core.Edge, tier int) {
	t.removeNonTree(e, t.tiersFrom(tier))
	t.link(e, tier)
}

// link lists an edge as a tree edge of the given tier, and links it from there upwards.
func (t *Tiered) link(e core.Edge, tier int) {
	pair := t.core.NewPair(e)
	t.source.TierOf.Grow(int(pair) + 1)
	*t.source.TierOf.At(uint32(pair)) = uint16(tier)
	t.edgesAt[tier]++
	t.source.TopTier = max(t.source.TopTier, tier)
	t.core.List(e, adjacency.Note(pair))
	for _, f := range t.forests[1:] {
		f.GrowPairs(pair) // in the lower forests too, which would else have to catch up in one long step
	}
	if below := t.forests[tier-1]; tier > 1 { // an edge of tier 1 is never swapped out
		for side, v := range [2]tour.Vertex{e.U, e.V} {
			below.SetMark(pair.Arc(side), isStub, true)
			below.AddStub(v, pair.Arc(side))
		}
	}
	t.prefetchLeaves(e, tier)
	for _, f := range t.forests[tier:] {
		f.Link(e.U, e.V, pair)
	}
}

// cut takes a tree edge out of the forests. It keeps its pair and its tier until freePair.
func (t *Tiered) cut(pair tour.Pair) {
	tier := t.tierOf(pair)
	if below := t.forests[tier-1]; tier > 1 {
		below.RemoveStub(pair.Arc(0))
		below.RemoveStub(pair.Arc(1))
	}
	t.prefetchLeaves(*t.core.Ends.At(pair), tier)
	for _, f := range t.forests[tier:] {
		f.Cut(pair)
	}
}

func (t *Tiered) freePair(pair tour.Pair) {
	t.edgesAt[t.tierOf(pair)]--
	for t.source.TopTier > 0 && t.edgesAt[t.source.TopTier] == 0 {
		t.source.TopTier--
	}
	t.core.Ends.Free(pair)
}

// withdraw takes a tree edge that is no longer listed out of the forests, and out of the sketches from the
// given tier upwards.
func (t *Tiered) withdraw(e core.Edge, pair tour.Pair, from int) {
	t.source.Toggle(e, t.tiers[from:min(t.tierOf(pair), t.Tiers())])
	t.cut(pair)
	t.freePair(pair)
}

// prefetchLeaves starts the loads of a link or a cut of an edge, from its tier upwards.
func (t *Tiered) prefetchLeaves(e core.Edge, tier int) {
	for _, f := range t.forests[tier:] {
		f.Prefetch(e.U, e.V)
	}
}
