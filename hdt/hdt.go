// Package hdt is the deterministic backend: the algorithm of Holm, de Lichtenberg and Thorup,
// "Poly-logarithmic deterministic fully-dynamic algorithms for connectivity, minimum spanning tree,
// 2-edge, and biconnectivity" (2001). An update takes O(log² n) amortized time and a query O(log n) in
// the worst case. One deletion can take time linear in the graph; packages kkm and frederickson
// are built to avoid that. Package hybrid has the same bounds, and is faster on most graphs.
//
// Nothing in it is random: the same calls give the same forest and the same order in every iterator.
//
// The steps of a deletion are in internal/engine/levels/remove.go, where package hybrid shares them.
//
// # Glossary
//
//   - tree edge: an edge of the spanning forest, as ForestEdges yields. Every other is a non-tree edge.
//   - level: a number on each edge, 0 when it is added, that only grows. Forest i is the tree edges
//     of level i and above, so forest 0 is the spanning forest.
//   - promote: raise an edge's level by one.
//   - replacement: a non-tree edge that joins the two sides of a deleted tree edge.
//   - place: what stands for a vertex in forest i. Above level 0 a vertex has one only while it has a
//     tree edge there.
//   - credit: the number of non-tree edges that searches may still look at without promoting them.
//
// # Invariants
//
//  1. The ends of a non-tree edge of level i are connected in forest i.
//  2. A tree of forest i has at most n/2^i vertices, where n is VertexLimit, so there are at most log₂ n levels.
//
// By the first, a tree edge of level i has no replacement above level i. So a deletion searches from
// that level down, each time among the non-tree edges of the smaller side. An edge that is no replacement
// pays for the look by being promoted, after the smaller side's tree edges, which the second invariant
// has room for. An edge is promoted at most log₂ n times, at O(log n) each.
//
// # Departures from the paper
//
// A promotion costs far more than a look, and most searches end at the first edge or two. So each update
// earns O(log n) credit, and a search promotes only once the credit is spent. Each promotion then pays for a
// constant number of looks, so a long search promotes only a part of its side: tree edges while there are any,
// and then non-tree edges. Any part may go up, since the whole could. Neither invariant depends on promoting, and
// a look costs O(log n), so the bound stands.
//
// Savings stop at about one look at the whole graph. So a side that is searched again and again is promoted
// however quiet the past has been, and over many updates, each of which costs little more than its look.
package hdt

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/levels"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// A Graph is a [dynconn.Graph] of at most 2^29 vertices and 2^30 edges. It takes O(m + n log n) memory at worst,
// and O(m + n) while few edges are promoted; some callers make it take seven times the usual memory. Make one
// with [New], and do not copy it.
//
// Besides the methods listed here it has every query of dynconn.Graph, and HasForestEdge, ForestEdges and FreeIDs.
// Connected, Representative and ComponentSize take O(log n) time in the worst case, and the other single answers
// O(1). A sequence takes time linear in its length, but Vertices and Edges pass all ids, and Components takes O(n log n).
type Graph struct {
	queries
	core   core.Graph
	levels levels.Levels
}

type queries = core.Queries

var _ dynconn.Graph = (*Graph)(nil)

// New returns a graph with the vertices 0..n-1 and no edges, in O(n) time. It panics unless
// 0 ≤ n ≤ 2^29.
func New(n int) *Graph { return newGraph(n, levels.Usual) }

func newGraph(n int, t levels.Tuning) *Graph {
	g := new(Graph)
	g.queries = core.NewQueries(&g.core, view.NewHandle(g, &g.core))
	g.levels.Init(g, &g.core, t)
	g.reset("New", n)
	return g
}

// Reset makes g a graph with the vertices 0..n-1 and no edges, as if new, in time linear in n and in
// the storage, which it keeps.
func (g *Graph) Reset(n int) { g.reset("Reset", n) }

func (g *Graph) reset(call string, n int) {
	g.core.Reset("hdt", call, n, g.levels.Shape)
	g.levels.Reset()
}

// AddVertex adds a vertex without edges and returns its id: the one freed last, or else the next.
// It takes O(1) time.
func (g *Graph) AddVertex() int { return g.levels.AddVertex() }

// RemoveVertex removes v, at the cost of a RemoveEdge for each of its edges.
func (g *Graph) RemoveVertex(v int) { g.core.RemoveVertex(v, func(u, v int) { g.RemoveEdge(u, v) }) }

// AddEdge adds the edge {u, v}. It takes O(log n) time, and pays ahead for the edge's promotions,
// which makes O(log² n) amortized.
func (g *Graph) AddEdge(u, v int) dynconn.Change { return g.levels.AddEdge(u, v) }

// RemoveEdge removes the edge {u, v}, in O(log² n) amortized time.
func (g *Graph) RemoveEdge(u, v int) dynconn.Change { return g.levels.RemoveEdge(u, v) }

// AddEdges adds each of the edges, ignoring self-loops and repeats. On a graph that has no edges yet
// it builds the forest whole, in near-linear time and, for a long list, on two goroutines. It panics
// before anything changes if a vertex is unknown.
func (g *Graph) AddEdges(edges [][2]int) {
	if g.core.CanLoad(edges) {
		g.levels.Load(edges)
		return
	}
	for _, e := range edges {
		g.AddEdge(e[0], e[1])
	}
}
