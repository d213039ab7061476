package kkm

import (
	"math/rand/v2"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// base is what Graph and Tiered share. It is the forest that answers queries, with its fingerprints, and with the
// repair of a miss. Each backend adds the sketches that it searches.
type base struct {
	queries
	core   core.Graph
	prints cutset.Prints
	source cutset.Source // the edges, as the sketches see them
	whatIf cutset.WhatIf // the view through which the root package asks what a failure would do

	repair   bool
	mender   // if repair is on
	failures // if it is off

	// What new sketches are made with.
	seed           uint64
	seeds          *rand.ChaCha8
	shape          core.Shape
	columns        int
	family         cutset.Family
	constantDepths bool
}

type queries = core.Queries

// tuning is what tests change, to reach the rare paths with small graphs.
type tuning struct {
	shape       core.Shape
	hubDegree   int
	openLimit   int
	lightWeight core.Weight
}

// A sketch takes 1.5 kB, so a vertex gets one only where its list of neighbors takes more than that.
var usual = tuning{shape: core.Wide, hubDegree: 256, openLimit: openLimit, lightWeight: 32}

// init applies the options and the tuning of a backend, which must call reset next. columns is its default.
// linkOnTop is how it makes a non-tree edge between two trees a tree edge.
func (b *base) init(backend any, c *cutset.Config, columns int, t tuning, linkOnTop func(core.Edge)) {
	b.seed = valueOr(c.Seed, rand.Uint64())
	b.seeds = sampling.Seeds(b.seed)
	b.shape = t.shape
	b.columns = valueOr(c.Columns, columns)
	b.family = c.Hash
	b.constantDepths = c.ConstantDepths

	printSeeds := [2]uint64{b.seeds.Uint64(), b.seeds.Uint64()}
	b.prints.Attach(&b.core, printSeeds, valueOr(c.FingerprintBits, cutset.PrintBits))
	b.source = cutset.Source{Graph: &b.core, HubDegree: t.hubDegree}
	b.whatIf = cutset.WhatIf{Graph: &b.core, Prints: &b.prints, OpenLimit: t.openLimit, LightWeight: t.lightWeight}

	b.repair = !c.NoRepair
	b.core.AllowOpenTrees()
	b.mender = mender{linkOnTop: linkOnTop, slice: valueOr(c.Slice, defaultSlice), limit: t.openLimit}

	// Without repair the fingerprints know of edges that the answers do not, so what-if questions must not use them.
	var backDoor view.Graph = &b.core
	if b.repair {
		backDoor = &b.whatIf
	}
	b.queries = core.NewQueries(&b.core, view.NewHandle(backend, backDoor))
}

// newSums attaches sketches to a forest. Those of a tier have plain columns, on which its bound rests.
func (b *base) newSums(f *tour.Forest, tier, depth int, seed uint64) *cutset.Sums {
	shape := cutset.Shape{Columns: b.columns, Depth: depth, Paired: tier == cutset.AboveAllTiers}
	if b.constantDepths {
		shape = cutset.Shape{Columns: b.columns, Depth: 1}
	}
	return cutset.NewSums(&b.source, f, tier, shape, seed, b.family)
}

func (b *base) reset(call string, n int) {
	b.core.Reset("kkm", call, n, b.shape)
	b.prints.Reset(n)
	b.source.Reset(n)
	b.mender.reset(b.seed)
	b.failures = failures{}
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

// countNonTree accounts for an edge that becomes a non-tree edge (+1), or ceases to be one (-1), in the weights, the
// fingerprints and the given sums.
func (b *base) countNonTree(e core.Edge, sign int, sums []*cutset.Sums) {
	b.prints.Toggle(e, sign)
	b.source.Toggle(e, sums)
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

// endUpdate ends an update of the edge e, and reports whether any tree was open.
func (b *base) endUpdate(e core.Edge) (wasOpen bool) {
	wasOpen = len(b.anchors) > 0
	if wasOpen {
		b.mend(e)
	} else if !b.repair {
		b.trackFailures(e)
	}
	return wasOpen
}

// endRemoval ends RemoveEdge. Only a tree edge can split a component, or an edge between open trees.
func (b *base) endRemoval(e core.Edge, note adjacency.Note) dynconn.Change {
	wasOpen := b.endUpdate(e)
	maySplit := note != adjacency.NonTree || wasOpen
	if !maySplit || b.together(e) {
		return dynconn.Updated
	}
	return dynconn.Split
}
