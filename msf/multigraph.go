package msf

import (
	"iter"
	"math"

	"github.com/dynconn/dynconn"
)

// NoEdge is the id that stands for no edge of a [Multigraph].
const NoEdge = -1

// A Multigraph is a [Graph] that takes parallel edges, and so names its edges by ids. Its limits, bounds and rules
// are the same, and NumEdges counts every copy. Make one with [NewMultigraph], and do not copy it.
//
// The ids count from 0. As with vertices, a new edge gets the id that was freed last, or else the next. Of two
// edges with the same weight and ends, the one with the smaller id counts as the lighter. A method that takes an id
// accepts any int.
type Multigraph[W Weight] struct{ base[W] }

// A MultiUpdate says what a call did to a [Multigraph] and to its forest.
type MultiUpdate struct {
	Change  dynconn.Change
	Entered int // the id of the edge that entered the forest, or NoEdge
	Left    int // the id of the edge that left the forest, or NoEdge
}

func (o outcome[W]) byID() MultiUpdate {
	return MultiUpdate{o.change, idOf(o.entered.slot), idOf(o.left.slot)}
}

// idOf returns the id of an edge, or NoEdge for the slot 0.
func idOf(s slot) int { return int(s) - 1 }

// slotOf returns the slot of an edge, or 0 if there is none with that id.
func (g *Multigraph[W]) slotOf(id int) slot {
	if id < 0 || id >= maxEdges || !g.edges.Holds(slot(id+1)) {
		return 0
	}
	return slot(id + 1)
}

// NewMultigraph returns a multigraph with the vertices 0..n-1 and no edges, in O(n) time. It panics unless
// 0 ≤ n ≤ 2^29.
func NewMultigraph[W Weight](n int) *Multigraph[W] {
	g := new(Multigraph[W])
	g.init("NewMultigraph", n)
	return g
}

// AddEdge adds an edge between u and v with the weight w, and returns its id. A self-loop is Ignored, and its id
// is NoEdge. It takes O(log⁴ n) amortized time, and panics if w is NaN.
func (g *Multigraph[W]) AddEdge(u, v int, w W) (id int, update MultiUpdate) {
	s, did := g.add(u, v, w)
	return idOf(s), did.byID()
}

// AddEdges has the same outcome as calling AddEdge for each edge in turn, and returns their ids. Its cost and
// its panics are those of [Graph.AddEdges].
func (g *Multigraph[W]) AddEdges(edges []Edge[W]) (ids []int) {
	ids = make([]int, len(edges))
	g.addAll(edges, func(i int, s slot) { ids[i] = idOf(s) })
	return ids
}

// RemoveEdge removes an edge and frees its id, in O(log⁴ n) amortized time. An edge that is not there is Ignored.
func (g *Multigraph[W]) RemoveEdge(id int) MultiUpdate { return g.drop(g.slotOf(id)).byID() }

// SetWeight gives an edge the weight w, and reports as [Graph.SetWeight] does. If a tree edge stays in the forest,
// Entered and Left are NoEdge. It panics if w is NaN.
func (g *Multigraph[W]) SetWeight(id int, w W) MultiUpdate {
	if math.IsNaN(float64(w)) {
		g.ids.Panicf("SetWeight", "the weight of edge %d is NaN", id)
	}
	return g.reweigh(g.slotOf(id), w).byID()
}

// RemoveVertex removes v, at the cost of a RemoveEdge for each of its edges. To learn what that does to
// the forest, remove the edges first.
func (g *Multigraph[W]) RemoveVertex(v int) { g.removeVertex(v, func(s slot) { g.drop(s) }) }

// Edge returns the ends and the weight of an edge, or the zero Edge and false if it is not there, in O(1) time.
func (g *Multigraph[W]) Edge(id int) (e Edge[W], ok bool) {
	s := g.slotOf(id)
	if s == 0 {
		return Edge[W]{}, false
	}
	return g.edges.key(s).edge(), true
}

// HasForestEdge reports whether an edge is in the minimum spanning forest, in O(1) time.
func (g *Multigraph[W]) HasForestEdge(id int) bool {
	s := g.slotOf(id)
	return s != 0 && g.edges.Class(s) == tree
}

// HeaviestEdge is [Graph.HeaviestEdge] by id. It returns NoEdge and false if u and v are the same or not connected.
func (g *Multigraph[W]) HeaviestEdge(u, v int) (id int, ok bool) {
	k := g.forest.heaviest(g.pair("HeaviestEdge", u, v))
	return idOf(k.slot), !k.isZero()
}

// ForestEdges yields the edges of the minimum spanning forest with their ids, in no particular order, in O(n) time
// in all.
func (g *Multigraph[W]) ForestEdges() iter.Seq2[int, Edge[W]] {
	return g.withIDs(g.all("ForestEdges", tree))
}

// Edges yields every edge with its id, in no particular order, in O(n + m) time in all.
func (g *Multigraph[W]) Edges() iter.Seq2[int, Edge[W]] {
	return g.withIDs(g.all("Edges", tree, nonTree))
}

// EdgesAt yields the edges that have v as an end, with their ids.
func (g *Multigraph[W]) EdgesAt(v int) iter.Seq2[int, Edge[W]] { return g.withIDs(g.at("EdgesAt", v)) }

func (g *Multigraph[W]) withIDs(slots iter.Seq[int]) iter.Seq2[int, Edge[W]] {
	return func(yield func(int, Edge[W]) bool) {
		slots(func(s int) bool { return yield(idOf(slot(s)), g.edges.key(slot(s)).edge()) })
	}
}
