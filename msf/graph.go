package msf

import (
	"iter"

	"github.com/dynconn/dynconn"
)

// A Graph is a simple undirected graph with a weight on each edge, which knows its minimum spanning forest.
// It has at most 2^29 vertices and fewer than 2^29 edges. Make one with [New], and do not copy it.
//
// The rules of a dynconn.Graph hold. An unknown vertex panics before anything changes, and an iterator panics if the
// graph changes while it is in use. Any number of goroutines may query a Graph at once, while none updates it.
type Graph[W Weight] struct{ base[W] }

// An Update says what a call did to a [Graph] and to its forest.
type Update[W Weight] struct {
	Change  dynconn.Change
	Entered Edge[W] // the edge that entered the forest, or the zero Edge
	Left    Edge[W] // the edge that left the forest, with the weight that it had there, or the zero Edge
}

func (o outcome[W]) byEnds() Update[W] { return Update[W]{o.change, o.entered.edge(), o.left.edge()} }

// New returns a graph with the vertices 0..n-1 and no edges, in O(n) time. It panics unless
// 0 ≤ n ≤ 2^29.
func New[W Weight](n int) *Graph[W] {
	g := new(Graph[W])
	g.init("New", n)
	g.byEnds = true
	return g
}

// AddEdge adds the edge {u, v} with the weight w, in O(log⁴ n) amortized time. A self-loop is Ignored, and
// so is an edge that is already there, which keeps its weight: a [Multigraph] takes both. It panics if w is NaN.
func (g *Graph[W]) AddEdge(u, v int, w W) Update[W] {
	_, did := g.add(u, v, w)
	return did.byEnds()
}

// AddEdges has the same outcome as calling AddEdge for each edge in turn. In particular, of several edges with the same
// ends only the first is added. It panics before anything changes if an end is unknown or a weight is NaN.
//
// On a graph without edges it runs Kruskal's algorithm, which takes at most O(log n) time an edge. On any other graph, or
// if there are over 16 vertices for each edge, it costs an AddEdge for each. It neither changes the list nor keeps it.
func (g *Graph[W]) AddEdges(edges []Edge[W]) { g.addAll(edges, func(int, slot) {}) }

// RemoveEdge removes the edge {u, v}, in O(log⁴ n) amortized time. An edge that is not there is Ignored.
func (g *Graph[W]) RemoveEdge(u, v int) Update[W] {
	s := g.edges.Unindex(g.edges.Key(g.pair("RemoveEdge", u, v)))
	return g.drop(s).byEnds()
}

// SetWeight gives the edge {u, v} the weight w, in O(log⁴ n) amortized time. The Change is Updated, or
// Ignored if the edge is not there or has that weight already. It panics if w is NaN.
//
// Entered and Left name only edges that enter or leave the forest. A tree edge that gets lighter always stays in it,
// and one that gets heavier may stay. Both are then the zero Edge, although the total weight has changed. A caller
// that keeps a copy of the forest's weights should ask HasForestEdge.
func (g *Graph[W]) SetWeight(u, v int, w W) Update[W] {
	g.checkEdge("SetWeight", u, v, w)
	return g.reweigh(g.find("SetWeight", u, v), w).byEnds()
}

// RemoveVertex removes v, at the cost of a RemoveEdge for each of its edges. To learn what that does to
// the forest, remove the edges first.
func (g *Graph[W]) RemoveVertex(v int) {
	g.removeVertex(v, func(s slot) { g.RemoveEdge(g.edges.key(s).ends()) })
}

// HasEdge reports whether the edge {u, v} is there, in O(1) time.
func (g *Graph[W]) HasEdge(u, v int) bool { return g.find("HasEdge", u, v) != 0 }

// HasForestEdge reports whether {u, v} is an edge of the minimum spanning forest, in O(1) time.
func (g *Graph[W]) HasForestEdge(u, v int) bool {
	s := g.find("HasForestEdge", u, v)
	return s != 0 && g.edges.Class(s) == tree
}

// Weight returns the weight of the edge {u, v}, or 0 and false if it is not there, in O(1) time.
func (g *Graph[W]) Weight(u, v int) (w W, ok bool) {
	s := g.find("Weight", u, v)
	if s == 0 {
		return 0, false
	}
	return g.edges.weight(s), true
}

// HeaviestEdge returns the heaviest edge on the forest's path between u and v. That is their bottleneck:
// every path between them has an edge at least as heavy. It returns the zero Edge and false if u and v
// are the same or not connected.
//
// It takes O(log n) amortized time. It restructures a tree under a lock of its own, so calls from several goroutines
// take turns.
func (g *Graph[W]) HeaviestEdge(u, v int) (e Edge[W], ok bool) {
	k := g.forest.heaviest(g.pair("HeaviestEdge", u, v))
	return k.edge(), !k.isZero()
}

// ForestEdges yields the edges of the minimum spanning forest, in no particular order, in O(n) time in all.
func (g *Graph[W]) ForestEdges() iter.Seq[Edge[W]] { return g.asEdges(g.all("ForestEdges", tree)) }

// Edges yields every edge, in no particular order, in O(n + m) time in all.
func (g *Graph[W]) Edges() iter.Seq[Edge[W]] { return g.asEdges(g.all("Edges", tree, nonTree)) }

// Neighbors yields the vertices that share an edge with v, each with the weight of that edge.
func (g *Graph[W]) Neighbors(v int) iter.Seq2[int, W] {
	slots := g.at("Neighbors", v)
	return func(yield func(int, W) bool) {
		slots(func(s int) bool {
			k := g.edges.key(slot(s))
			return yield(k.otherEnd(v), k.weight)
		})
	}
}

func (g *Graph[W]) asEdges(slots iter.Seq[int]) iter.Seq[Edge[W]] {
	return func(yield func(Edge[W]) bool) {
		slots(func(s int) bool { return yield(g.edges.key(slot(s)).edge()) })
	}
}

// find returns the slot of {u, v}, or 0. It panics, naming call, unless both exist.
func (g *Graph[W]) find(call string, u, v int) slot { return g.edges.Find(g.pair(call, u, v)) }
