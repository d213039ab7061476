package core

import (
	"sync"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// CanLoad checks the arguments of AddEdges, and reports whether Load suits them: the graph has no
// edges, and there are enough new ones to pay for a pass over the vertices.
func (g *Graph) CanLoad(edges [][2]int) bool {
	for _, e := range edges {
		g.IDs.CheckPair("AddEdges", e[0], e[1])
	}
	if len(edges) > MaxEdges-g.edges {
		g.IDs.Panicf("AddEdges", "%d more edges would pass the limit of %d", len(edges), MaxEdges)
	}
	return g.edges == 0 && len(edges) > g.IDs.Limit()/16
}

// Load adds edges to a graph that has none, in near-linear time: a union-find picks the tree edges,
// and each tour is built whole. Arc 0 of each tree edge gets arcMark.
//
// The lists and the tours share no memory, so they can be made at the same time. Both
// number the pairs in the order of the list.
func (g *Graph) Load(edges [][2]int, arcMark tour.Mark) {
	n := g.IDs.Limit()
	sets, merges := unionfind.New(n), make([]bool, len(edges))
	for i, e := range edges {
		merges[i] = sets.AddEdge(e[0], e[1]) == dynconn.Merged
	}
	pairs := n - sets.NumComponents()
	if pairs == 0 {
		return // all are self-loops
	}
	g.IDs.Changed()
	g.Forest.GrowPairs(tour.Pair(pairs))

	var marked []bool
	Both(len(edges), func() { marked = g.loadTours(edges, merges, arcMark) }, func() { g.loadLists(edges, merges) })

	for v := range tour.Vertex(n) {
		if marked[v] && !g.Lists.HasNonTree(v) { // its other edges were repeats
			g.Forest.SetMark(tour.ItemOf(v), HasNonTree, false)
		}
	}
}

// Both runs two jobs on a number of edges. If those are many, the second gets a goroutine of its own.
func Both(edges int, first, second func()) {
	var other sync.WaitGroup
	defer other.Wait()
	if edges < 1<<14 {
		second()
	} else {
		other.Go(second)
	}
	first()
}

// ListAll lists edges as non-tree edges, in a graph that has none, and leaves the forest alone.
func (g *Graph) ListAll(edges [][2]int) {
	g.loadLists(edges, make([]bool, len(edges)))
	if g.edges > 0 {
		g.IDs.Changed()
	}
}

// loadLists lists the edges at their ends.
func (g *Graph) loadLists(edges [][2]int, merges []bool) {
	g.Ends.Rewind()
	for i, e := range edges {
		for _, e := range simd.NextBurst(edges, i) {
			g.Lists.PrefetchBoth(ends(e))
		}
		u, v := ends(e)
		note := adjacency.NonTree
		if merges[i] {
			note = adjacency.Note(g.NewPair(Edge{u, v}))
		} else if _, found := g.Lists.FindEither(u, v); found || u == v {
			continue
		}
		g.Lists.Add(u, v, note)
		g.Lists.Add(v, u, note)
		g.edges++
	}
}

// loadTours builds the forest of the edges that merge. It marks the ends of all others with HasNonTree,
// and returns which vertices those are.
func (g *Graph) loadTours(edges [][2]int, merges []bool, arcMark tour.Mark) (marked []bool) {
	n := g.IDs.Limit()
	plan, pair := tour.NewPlan(n), tour.Pair(0)
	marked = make([]bool, n)
	for i, e := range edges {
		for j, e := range simd.NextBurst(edges, i) {
			if merges[i+j] {
				plan.Prefetch(ends(e))
			}
		}
		if u, v := ends(e); merges[i] {
			pair++
			plan.Link(u, v, pair)
			g.Forest.SetMark(pair.Arc(0), arcMark, true)
		} else {
			marked[u], marked[v] = true, true
		}
	}
	for v, on := range marked {
		g.Forest.SetMark(tour.ItemOf(tour.Vertex(v)), HasNonTree, on)
	}
	g.Forest.Build(plan)
	return marked
}

// ends returns the ends of an edge as vertices.
func ends(e [2]int) (u, v tour.Vertex) {
	return tour.Vertex(e[0]), tour.Vertex(e[1])
}
