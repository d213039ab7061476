package kkm

import (
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// A Tiered graph is a [dynconn.Graph] of at most 2^29 vertices and 2^30 edges, in the form that Gibb,
// Kapron, King and Thorn gave the scheme in "Dynamic graph connectivity with improved worst case update
// time and sublinear space" (2015).
//
// With T tiers it keeps forests F₀ ⊆ F₁ ⊆ … ⊆ F_T, of which F₀ has no edges. Tier i, below T, has its own
// seed and sketches the edges outside Fᵢ over its trees. Two invariants hold:
//
//  1. If tier i's search finds an edge leaving a tree of Fᵢ, that tree is larger in Fᵢ₊₁.
//  2. Fᵢ depends only on the updates and on the tiers below i.
//
// By the second, each search is independent of the tree that it searches, so by the first the trees
// that are not yet components nearly halve in number from tier to tier. F_T spans the graph, except with
// the probability of [ErrorBound]. Repair is one more forest on top, which answers the queries. Where F_T
// fails it is left with open trees, as in a [Graph], and takes the edges that the sweep finds.
//
// An update without a repair makes O(T²) links and cuts at worst, of O(log n) operations on sketches
// each; none of that is amortized. T is O(log n + log 1/p) for the error probability p. The memory is
// O(T n) sketches and O(m) words.
//
// Make one with [NewTiered], and do not copy it.
type Tiered struct {
	base
	forests  []*tour.Forest  // F₀ to F_T, then the repair forest if there is one; the last is core.Forest
	tiers    []*cutset.Sums  // the sketches over F₀ to F_(T-1)
	shown    adjacency.Lists // the edges once more, in an order that depends on the updates alone
	edgesAt  []int           // the number of tree edges of each tier
	capacity int
	stats    TieredStats

	errorProbability float64 // what growth keeps to; 0 until it is needed, if the tiers were given directly
	tierSeeds        []uint64
	sharedSeed       bool
}

// TieredStats counts what the updates of a [Tiered] graph did.
type TieredStats struct {
	Searches uint64 // searches of a tree that edges leave
	Misses   uint64 // those that found none of them
	Swaps    uint64 // finds that took the place of a tree edge of a higher tier
	Repairs  uint64 // times that all tiers failed, and the repair took over: see RepairStats
}

var _ dynconn.Graph = (*Tiered)(nil)

// NewTiered returns a graph with the vertices 0..n-1 and no edges, in O(T n) time. It panics if n or
// an option is out of range, or if the options contradict each other.
func NewTiered(n int, opts ...Option) *Tiered {
	return newTiered(n, mustConfigure("NewTiered", n, opts), usual)
}

func newTiered(n int, c cutset.Config, tune tuning) *Tiered {
	t := &Tiered{capacity: valueOr(c.Capacity, max(n, defaultCapacity)), sharedSeed: c.SharedSeed, tierSeeds: slices.Clone(c.TierSeeds)}
	t.init(t, &c, defaultTierColumns, tune, func(e core.Edge) { t.linkReplacement(e, len(t.forests)-1) })
	t.core.Shown = &t.shown
	t.reset("NewTiered", n)
	t.shown.Reset(n, t.shape.Bucket)
	if c.Tiers != nil {
		t.raise(*c.Tiers)
	} else {
		t.errorProbability = valueOr(c.ErrorProbability, defaultErrorProbability)
		t.raise(tiersFor(t.capacity, t.columns, t.errorProbability))
	}
	return t
}

// raise sets up the given number of tiers, in the place of any there were. core.Forest must have no edges.
func (t *Tiered) raise(tiers int) {
	for len(t.tierSeeds) < tiers {
		seed := t.seeds.Uint64()
		if t.sharedSeed && len(t.tierSeeds) > 0 {
			seed = t.tierSeeds[0]
		}
		t.tierSeeds = append(t.tierSeeds, seed)
	}
	below := tiers
	if t.repair {
		below++
	}
	t.forests, t.tiers, t.source.Sums = nil, nil, nil
	for i := range below {
		f := new(tour.Forest)
		f.Reset(t.core.IDs.Limit(), t.shape.Fanout)
		t.forests = append(t.forests, f)
		if i < tiers {
			t.tiers = append(t.tiers, t.newSums(f, i, depthFor(t.capacity), t.tierSeeds[i]))
		}
	}
	if t.repair {
		t.sumRepairForest()
	}
	t.forests = append(t.forests, &t.core.Forest)
	t.edgesAt = make([]int, len(t.forests))
}

// sumRepairForest gives the repair forest the sketches that what-if questions read, or empties those that it has.
// They come last in source.Sums.
func (t *Tiered) sumRepairForest() {
	if t.whatIf.Sums == nil {
		t.whatIf.Sums = t.newSums(&t.core.Forest, cutset.AboveAllTiers, graphDepth, t.seeds.Uint64())
		return
	}
	t.whatIf.Sums.Rejoin()
}

// Reset makes t a graph with the vertices 0..n-1 and no edges, in time linear in T n and in the storage,
// which it keeps unless n is past the capacity. The options stay, and the statistics start again.
func (t *Tiered) Reset(n int) {
	t.reset("Reset", n)
	t.shown.Reset(n, t.shape.Bucket)
	t.stats = TieredStats{}
	if n > t.capacity {
		t.grow(n)
		return
	}
	for _, f := range t.forests[:len(t.forests)-1] {
		f.Reset(n, t.shape.Fanout)
	}
	clear(t.edgesAt)
}

// Stats returns the statistics since NewTiered or Reset.
func (t *Tiered) Stats() TieredStats { return t.stats }

// Tiers returns T, the number of tiers.
func (t *Tiered) Tiers() int { return len(t.tiers) }

// TiersUsed returns how many tiers the present forest needs: the least i for which Fᵢ is F_T. It takes
// O(T) time, and shows something of the forest.
func (t *Tiered) TiersUsed() int {
	i := t.Tiers()
	for i > 0 && t.edgesAt[i] == 0 {
		i--
	}
	return i
}

// Capacity returns the number of vertices that the tiers are planned for.
func (t *Tiered) Capacity() int { return t.capacity }

// AddVertex adds a vertex without edges and returns its id: the one freed last, or else the next.
//
// Within the capacity it takes O(T) time. Past it comes the one long pause of a Tiered graph: the
// capacity doubles, tiers are added to keep the error bound, and all forests are built again, in time
// linear in the graph for each tier, up to logarithms. [WithCapacity] avoids that.
func (t *Tiered) AddVertex() int {
	v := t.addVertex()
	t.shown.Grow(v + 1)
	if v >= t.capacity {
		t.grow(min(2*t.capacity, storage.MaxVertices))
		return v
	}
	for _, f := range t.forests[:len(t.forests)-1] {
		f.AddVertex(tour.Vertex(v))
	}
	return v
}

// RemoveVertex removes v, at the cost of a RemoveEdge for each of its edges. To keep pauses short at a
// vertex of high degree, remove its edges one at a time first.
func (t *Tiered) RemoveVertex(v int) { t.core.RemoveVertex(v, func(u, v int) { t.RemoveEdge(u, v) }) }

// grow plans the tiers for a larger capacity, and builds the forests from the bottom up.
func (t *Tiered) grow(capacity int) {
	if t.errorProbability == 0 {
		t.errorProbability = max(ErrorBound(t.capacity, t.Tiers(), t.columns), minErrorProbability)
	}
	t.capacity = capacity
	n := t.core.IDs.Limit()

	// Every edge becomes a non-tree edge.
	t.core.Forest.Dismantle()
	t.core.Lists.Reset(n, t.shape.Bucket)
	t.core.Ends.Rewind()
	t.core.EachEdge(&t.shown, func(e core.Edge, _ adjacency.Note) bool {
		t.core.List(e, adjacency.NonTree)
		return true
	})
	t.prints.Recount()
	t.core.Open.Clear()
	t.anchors, t.source.TopTier = t.anchors[:0], 0

	t.raise(max(t.Tiers(), tiersFor(capacity, t.columns, t.errorProbability)))
	for i := range t.Tiers() {
		for v := range tour.Vertex(n) {
			if t.forests[i].IsFirst(v) {
				t.extend(i, v)
			}
		}
	}
	t.core.EachEdge(&t.shown, func(e core.Edge, _ adjacency.Note) bool {
		switch {
		case t.joins(e):
		case t.repair:
			t.stats.Repairs++
			t.linkOnTop(e)
		default:
			t.trackFailures(e)
		}
		return true
	})
	t.dropHealed()
}
