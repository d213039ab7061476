package kkm

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// The tier of a tree edge is the first i with the edge in Fᵢ. It is sketched on the tiers below that, as a
// non-tree edge is on all. Its arcs stand as stubs in the forest just below, with this mark:
const isStub = tour.MarkB

// AddEdge adds the edge {u, v}. See [Tiered] for its cost.
func (t *Tiered) AddEdge(u, v int) dynconn.Change {
	e := t.core.Begin("AddEdge", u, v)
	if !t.core.Insert(e) {
		return dynconn.Ignored
	}
	t.prefetch(e)
	before := t.together(e)
	t.shown.Add(e.U, e.V, adjacency.NonTree)
	t.shown.Add(e.V, e.U, adjacency.NonTree)
	t.addNonTree(e, t.source.Sums)
	t.updateHubs(e)
	t.restore(e)
	if t.repair && !t.joins(e) {
		t.stats.Repairs++
		t.linkOnTop(e)
	}
	t.endUpdate(e)
	if !before && t.joins(e) {
		return dynconn.Merged
	}
	return dynconn.Updated
}

// RemoveEdge removes the edge {u, v}. See [Tiered] for its cost.
func (t *Tiered) RemoveEdge(u, v int) dynconn.Change {
	e := t.core.Begin("RemoveEdge", u, v)
	note, found := t.core.Delete(e)
	if !found {
		return dynconn.Ignored
	}
	t.prefetch(e)
	t.shown.Remove(e.U, e.V)
	t.shown.Remove(e.V, e.U)
	if pair := note.Pair(); pair == 0 {
		t.countNonTree(e, -1, t.source.Sums)
	} else {
		t.withdraw(e, pair, 0)
	}
	t.updateHubs(e)
	t.restore(e)
	if t.repair && note != adjacency.NonTree && !t.joins(e) {
		if side := t.core.SmallerSide(e); t.prints.HasCut(side.Tree) {
			t.stats.Repairs++
			t.missed(side)
		}
	}
	return t.endRemoval(e, note)
}

// prefetch starts the loads of an update on all tiers together. Each loop needs what the one before has loaded.
func (t *Tiered) prefetch(e core.Edge) {
	t.shown.PrefetchBoth(e.U, e.V)
	for _, f := range t.forests {
		f.PrefetchHomes(e.U, e.V)
	}
	for _, f := range t.forests {
		f.PrefetchLinks(e.U, e.V)
	}
	t.shown.PrefetchBuckets(e.U, e.V)
	t.source.Prefetch(e)
}

// joins reports whether the ends of an edge are in one tree of the top forest.
func (t *Tiered) joins(e core.Edge) bool { return t.core.Forest.Connected(e.U, e.V) }

// restore brings back invariant 1 after an edge came or went, from the bottom up. Only the trees at its
// ends can have a new sketch, or have stopped being larger one tier up.
func (t *Tiered) restore(e core.Edge) {
	var finished [2]bool
	for i := 0; i < t.Tiers() && finished != [2]bool{true, true}; i++ {
		for side, v := range [2]tour.Vertex{e.U, e.V} {
			finished[side] = finished[side] || t.extend(i, v)
		}
	}
}

// extend restores invariant 1 for v's tree in Fᵢ. It reports whether that tree is a whole component,
// which leaves nothing to do on the tiers above.
func (t *Tiered) extend(i int, v tour.Vertex) (finished bool) {
	f, above, top := t.forests[i], t.forests[i+1], &t.core.Forest
	tree := f.Tree(v)
	if f.Size(tree) < above.Size(above.Tree(v)) {
		return false
	}
	if whole := top.Tree(v); top.Size(whole) == f.Size(tree) && !t.prints.HasCut(whole) {
		return true // a search would find nothing, so skipping it leaves invariant 2 alone
	}

	t.stats.Searches++
	switch e, note, found := t.tiers[i].Search(tree); {
	case !found:
		t.stats.Misses++
	case !t.joins(e):
		t.linkReplacement(e, i+1)
	case note != adjacency.NonTree: // a tree edge of a higher tier, which makes room for itself
		t.stats.Swaps++
		t.core.Unlist(e)
		t.withdraw(e, note.Pair(), i+1)
		t.link(e, i+1)
	default:
		t.stats.Swaps++
		t.swap(e, i+1)
	}
	return false
}

// swap makes a non-tree edge a tree edge of the given tier, although it closes a cycle from some higher
// forest upwards. An edge of that cycle, and of that forest's tier, becomes a non-tree edge.
func (t *Tiered) swap(e core.Edge, tier int) {
	j := tier + 1
	for !t.forests[j].Connected(e.U, e.V) {
		j++
	}
	pair := t.edgeOnPath(j, e.U, e.V)
	old := *t.core.Ends.At(pair)

	// Each edge is toggled while its ends are in one tree, where their paths meet below the root.
	t.removeNonTree(e, t.tiersFrom(tier))
	t.cut(pair)
	t.link(e, tier)
	t.core.Unlist(old)
	t.freePair(pair)
	t.addNonTree(old, t.tiersFrom(j))
}

// edgeOnPath returns the first edge of tier j on the path from a to b in F_j. The two must be connected
// there, and not in the forest below.
//
// That edge is one of those that leave a's tree in the forest below, and so has a stub in it. Arcs and
// stubs always go right after their vertex, so the stubs stand in the same cyclic order as their arcs in
// F_j. Each of those arcs is followed there by all that lies beyond its edge. So the edge wanted is the
// last one before b, and bisection finds it in O(log² n) time, with no link-cut tree.
func (t *Tiered) edgeOnPath(j int, a, b tour.Vertex) tour.Pair {
	f, below := t.forests[j], t.forests[j-1]
	tree := below.Tree(a)
	first := below.FirstMarked(tree, isStub)
	stub := below.LastMarkedWhere(tree, isStub, func(arc tour.Item) bool {
		return f.InCyclicOrder(first, arc, tour.ItemOf(b))
	})
	return stub.Pair()
}
