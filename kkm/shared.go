package kkm

import (
	"math/rand/v2"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/kkmconfig"
	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// base is what Graph and Tiered share: the forest that answers queries with its fingerprints, what the
// sketches are made from, and the repair of a miss.
type base struct {
	queries
	core   core.Graph
	prints cutset.Prints
	source cutset.Source
	whatIf cutset.WhatIf
	mender

	seed    uint64
	seeds   *rand.ChaCha8
	shape   core.Shape
	columns int
	family  cutset.Family
	shallow bool // every edge has depth 0
	repair  bool
	failed  int // without repair: the trees of core.Forest that have a cut
}

type queries = core.Queries

// tuning is what tests change, to reach the rare paths with small graphs.
type tuning struct {
	shape     core.Shape
	hubDegree int
	openLimit int
}

var usual = tuning{shape: core.Wide, hubDegree: 32, openLimit: openLimit}

// init sets up a graph that reset must give its vertices. linkReplacement makes a non-tree edge between two trees
// a tree edge.
func (b *base) init(backend dynconn.Graph, c *kkmconfig.Config, columns int, t tuning, linkReplacement func(core.Edge)) {
	b.seed = valueOr(c.Seed, rand.Uint64())
	b.seeds = sampling.Seeds(b.seed)
	b.shape, b.columns, b.shallow, b.repair = t.shape, valueOr(c.Columns, columns), c.ConstantDepths, !c.NoRepair
	b.source.Graph, b.source.HubDegree = &b.core, t.hubDegree
	b.prints.Attach(&b.core, [2]uint64{b.seeds.Uint64(), b.seeds.Uint64()}, valueOr(c.FingerprintBits, cutset.PrintBits))
	b.family = c.Hash
	b.linkOnTop, b.slice, b.limit = linkReplacement, valueOr(c.Slice, defaultSlice), t.openLimit
	b.whatIf = cutset.WhatIf{Graph: &b.core, Prints: &b.prints, OpenLimit: t.openLimit}
	handle := view.NewHandle(backend, &b.core)
	if b.repair {
		handle = view.NewHandle(backend, &b.whatIf)
	}
	b.queries = core.NewQueries(&b.core, handle)
}

// newSums attaches sketches to a forest. Those of a tier have plain columns, on which its bound rests.
func (b *base) newSums(f *tour.Forest, tier, depth int, seed uint64) *cutset.Sums {
	shape := cutset.Shape{Columns: b.columns, Depth: depth, Paired: tier == cutset.AboveAllTiers}
	if b.shallow {
		shape = cutset.Shape{Columns: b.columns, Depth: 1}
	}
	return cutset.NewSums(&b.source, f, tier, shape, seed, b.family)
}

func (b *base) reset(call string, n int) {
	b.core.Reset("kkm", call, n, b.shape)
	b.prints.Reset(n)
	b.source.Reset(n)
	b.anchors, b.repairs, b.sweeper = b.anchors[:0], RepairStats{}, sweeper{}
	b.failed = 0
}

func (b *base) addVertex() int {
	v := b.core.AddVertex()
	b.prints.Grow(v + 1)
	b.source.Grow(v + 1)
	return v
}

// Seed returns the seed, which repeats this run when given to [WithSeed].
func (b *base) Seed() uint64 { return b.seed }

// Columns returns the number of columns in a sketch.
func (b *base) Columns() int { return b.columns }

// Failed reports whether the graph now holds some connected vertices to be apart, as the fingerprints
// show. Only a graph made [WithoutRepair] can, and later updates may heal it. It takes O(1) time.
func (b *base) Failed() bool { return b.failed > 0 }

// tally keeps count of the failed trees. Call it with -1 before a step that changes the trees at the
// ends of an edge or their cuts, and with +1 after.
func (b *base) tally(e core.Edge, sign int) {
	if !b.repair {
		b.tallyTrees(e, sign)
	}
}

func (b *base) tallyTrees(e core.Edge, sign int) {
	s, t := b.core.Forest.Trees(e.U, e.V)
	if b.prints.HasCut(s) {
		b.failed += sign
	}
	if t != s && b.prints.HasCut(t) {
		b.failed += sign
	}
}

// countNonTree accounts for an edge that becomes a non-tree edge (+1), or ceases to be one (-1), in the weights, the
// fingerprints and the given sums.
func (b *base) countNonTree(e core.Edge, sign int, sums []*cutset.Sums) {
	b.prints.Toggle(e)
	b.source.Toggle(e, sign, sums)
}

// addNonTree lists an edge as a non-tree edge, and counts it.
func (b *base) addNonTree(e core.Edge, sums []*cutset.Sums) {
	b.core.List(e, adjacency.NonTree)
	b.countNonTree(e, +1, sums)
}

// removeNonTree undoes addNonTree.
func (b *base) removeNonTree(e core.Edge, sums []*cutset.Sums) {
	b.countNonTree(e, -1, sums)
	b.core.Unlist(e)
}

func (b *base) updateHubs(e core.Edge) {
	b.source.UpdateHub(e.U)
	b.source.UpdateHub(e.V)
}

// together reports whether the ends of an edge are in one component.
func (b *base) together(e core.Edge) bool { return b.Connected(int(e.U), int(e.V)) }

// endRemoval ends RemoveEdge. Only a tree edge can split a component, or an edge between open trees.
func (b *base) endRemoval(e core.Edge, note adjacency.Note) dynconn.Change {
	wasOpen := b.mend(e)
	maySplit := note != adjacency.NonTree || wasOpen
	if !maySplit || b.together(e) {
		return dynconn.Updated
	}
	return dynconn.Split
}
