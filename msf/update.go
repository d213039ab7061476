package msf

import (
	"math/bits"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// An outcome is what a call did to the graph and to its forest. The zero outcome is that of a call that was ignored.
type outcome[W Weight] struct {
	change        dynconn.Change
	entered, left key[W]
}

// add is AddEdge. It returns the new slot, or 0 if the edge is ignored.
func (g *base[W]) add(u, v int, w W) (slot, outcome[W]) {
	g.checkEdge("AddEdge", u, v, w)
	g.checkRoom("AddEdge", 1)
	a, b := tour.Vertex(u), tour.Vertex(v)
	g.forest.prefetch(a, b) // so that the cache misses overlap
	g.edges.Prefetch(a, b, tree)
	g.edges.Prefetch(a, b, nonTree)
	s := g.enter(a, b)
	if s == 0 {
		return 0, outcome[W]{}
	}
	g.edges.setWeight(s, w)
	did := g.insert(g.edges.key(s))
	g.settle()
	return s, did
}

// enter puts an edge into the table and returns its slot, or returns 0 if the edge is to be ignored.
func (g *base[W]) enter(u, v tour.Vertex) slot {
	switch {
	case u == v:
		return 0
	case g.byEnds:
		return g.edges.Insert(g.edges.Key(u, v))
	}
	return g.edges.AddUnindexed(u, v)
}

// drop removes an edge and frees its slot, unless that is 0. A Graph must first have taken the edge out of the index by ends.
func (g *base[W]) drop(s slot) outcome[W] {
	if s == 0 {
		return outcome[W]{}
	}
	did := g.remove(g.edges.key(s))
	g.edges.Free(s)
	g.settle()
	return did
}

// reweigh gives an edge the weight w, unless its slot is 0.
func (g *base[W]) reweigh(s slot, w W) outcome[W] {
	if s == 0 || g.edges.weight(s) == w {
		return outcome[W]{}
	}
	old := g.edges.key(s)
	g.edges.setWeight(s, w)
	changed := g.edges.key(s)
	did := outcome[W]{change: dynconn.Updated}
	switch {
	case g.edges.Class(s) == nonTree:
		g.remove(old)
		did = g.insert(changed)
	case w < old.weight: // a tree edge that gets lighter stays in the forest
		g.unlistTree(old)
		g.forest.exchange(old, changed)
		g.listTree(changed)
	default:
		removal := g.remove(old)
		insertion := g.insert(changed)
		if insertion.entered.isZero() {
			did = removal
		}
	}
	g.settle()
	return did
}

// insert puts an edge that is on no list into the forest or among the non-tree edges.
func (g *base[W]) insert(k key[W]) outcome[W] {
	g.streak++
	heaviest := g.forest.heaviest(k.u, k.v)
	switch {
	case heaviest.isZero():
		g.forest.link(k)
		g.listTree(k)
		return outcome[W]{change: dynconn.Merged, entered: k}
	case heaviest.lighter(k):
		g.listNonTree(k)
		return outcome[W]{change: dynconn.Updated}
	}
	g.unlistTree(heaviest)
	g.forest.exchange(heaviest, k)
	g.listTree(k)
	g.listNonTree(heaviest)
	return outcome[W]{change: dynconn.Updated, entered: k, left: heaviest}
}

// remove takes an edge off its lists, and replaces it if it was a tree edge.
func (g *base[W]) remove(k key[W]) outcome[W] {
	if g.edges.Class(k.slot) == nonTree {
		g.unlistNonTree(k)
		return outcome[W]{change: dynconn.Updated}
	}
	g.streak = 0
	f := g.dynamic()
	g.unlistTree(k)
	f.cut(k)
	replacement, looks := f.replacement(k)
	g.credit -= looks
	if replacement.isZero() {
		return outcome[W]{change: dynconn.Split, left: k}
	}
	g.unlistNonTree(replacement)
	f.link(replacement)
	g.listTree(replacement)
	return outcome[W]{change: dynconn.Updated, entered: replacement, left: k}
}

func (g *base[W]) listTree(k key[W]) {
	g.edges.List(k.slot, tree)
	g.total.add(k.weight, +1)
	g.numTree++
}

func (g *base[W]) unlistTree(k key[W]) {
	g.edges.Unlist(k.slot)
	g.total.add(k.weight, -1)
	g.numTree--
}

func (g *base[W]) listNonTree(k key[W]) {
	g.edges.List(k.slot, nonTree)
	g.forest.nonTreeAdded(k)
}

func (g *base[W]) unlistNonTree(k key[W]) {
	g.edges.Unlist(k.slot)
	g.forest.nonTreeRemoved(k)
}

// dynamic returns the forest in the form that can lose edges. It makes that form, if need be.
func (g *base[W]) dynamic() *dynamicForest[W] {
	if t, ok := g.forest.(*amTree[W]); ok {
		g.forest = newDynamicForest(&g.edges, t, g.tuning)
	}
	return g.forest.(*dynamicForest[W])
}

const (
	// edgesPerWage limits the credit that can be saved to one update's wage for every so many edges. That is about
	// what it costs to build the counter, so a long quiet past does not pay for a long run of slow scans.
	edgesPerWage = 32
	// A streak of one insertion for this many vertices pays for changing the form of the forest, there and back.
	verticesPerInsertion = 4
)

// earn adds the credit for some updates.
func (g *base[W]) earn(updates int) {
	log := int64(bits.Len(uint(g.ids.Limit())))
	wage := g.wage * log * log
	g.credit = min(g.credit+wage*int64(updates), wage*int64(1+g.NumEdges()/edgesPerWage))
}

// settle ends an update. It earns the credit, and decides in which form the forest meets the next one, and
// how the next replacement will be found.
func (g *base[W]) settle() {
	g.ids.Changed()
	g.earn(1)
	n := g.ids.Limit()
	f, isDynamic := g.forest.(*dynamicForest[W])
	if isDynamic && f.counter.isKept() {
		f.counter.tick()
	}
	switch {
	case isDynamic && f.counter.isKept():
	case g.credit <= 0:
		g.credit = 0
		g.dynamic().counter.start(n, g.NumEdges(), g.edges.keys(n, nonTree))
	case isDynamic && g.streak > g.minStreak+n/verticesPerInsertion:
		g.forest = kruskal(n, g.edges.keys(n, tree))
	}
}
