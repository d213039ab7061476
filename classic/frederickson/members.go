package frederickson

import (
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// This file keeps each vertex with weight in its cluster, and the matrix in step.

func (g *Graph) isLight(w core.Weight) bool { return w <= g.k/2 }

// home returns the cluster of v, which has weight, or stray.
func (g *Graph) home(v tour.Vertex) cluster { return max(*g.homes.At(uint32(v)), stray) }

// enter gives v a home. It changes no weight.
func (g *Graph) enter(v tour.Vertex, c cluster) {
	if c == stray {
		g.strays.Grow(int(g.numStrays) + 1)
		*g.strays.At(g.numStrays) = v
		c = ^cluster(g.numStrays)
		g.numStrays++
	}
	*g.homes.At(uint32(v)) = c
}

// leave undoes enter.
func (g *Graph) leave(v tour.Vertex) {
	if c := *g.homes.At(uint32(v)); c <= stray {
		g.numStrays--
		last := *g.strays.At(g.numStrays)
		*g.strays.At(uint32(^c)) = last
		*g.homes.At(uint32(last)) = c
	}
}

// weigh changes the weight of a cluster, and frees it if it has none left.
func (g *Graph) weigh(c cluster, by int) {
	if c == stray {
		return
	}
	r := &g.records[c]
	r.weight += core.Weight(by)
	if r.weight == 0 {
		g.touch(r.next)
		g.free(c)
	}
	g.touch(c)
}

// nextWeighty returns the first vertex with weight after an item, going round its tour.
func (g *Graph) nextWeighty(it tour.Item) tour.Vertex {
	return g.core.Forest.NextMarked(it, core.HasNonTree).Vertex()
}

// weighty returns the vertices with weight of a tree, in order. Like the next, it reuses g.members.
func (g *Graph) weighty(t tour.Tree) []tour.Vertex {
	g.members = g.members[:0]
	g.core.Forest.EachMarked(t, core.HasNonTree, func(it tour.Item) bool {
		g.members = append(g.members, it.Vertex())
		return true
	})
	return g.members
}

// membersOf returns the vertices of a cluster, in order.
func (g *Graph) membersOf(c cluster) []tour.Vertex {
	return g.run(g.records[c].first, g.records[c].weight)
}

// run returns the fewest vertices from first on, in the order of its tour, that have at least the given weight.
func (g *Graph) run(first tour.Vertex, weight core.Weight) []tour.Vertex {
	g.members = g.members[:0]
	var sum core.Weight
	g.core.Forest.EachMarkedFrom(tour.ItemOf(first), core.HasNonTree, func(it tour.Item) bool {
		work.Nodes(1)
		g.members = append(g.members, it.Vertex())
		sum += g.weights.OfVertex(it.Vertex())
		return sum < weight
	})
	return g.members
}

// startEarlier lets the cluster of next start at v, if it started at next. What lies between has joined it.
func (g *Graph) startEarlier(next, v tour.Vertex) {
	if c := g.home(next); c != stray && g.records[c].first == next {
		g.records[c].first = v
	}
}

// startAfter lets a cluster that started in a side, and goes on beyond it, start where it goes on: at x or y.
func (g *Graph) startAfter(side tour.Tree, x, y tour.Vertex) {
	if g.core.Forest.Tree(x) == side {
		x = y
	}
	if c := g.home(x); c != stray && g.core.Forest.Tree(g.records[c].first) == side {
		g.records[c].first = x
	}
}

// addNonTree lists and counts a non-tree edge within the tree t.
func (g *Graph) addNonTree(e core.Edge, t tour.Tree) {
	if g.core.Lists.Add(e.U, e.V, adjacency.NonTree) {
		g.admit(e.U, t)
	}
	if g.core.Lists.Add(e.V, e.U, adjacency.NonTree) {
		g.admit(e.V, t)
	}
	g.countNonTree(e, +1)
	g.clusterIfHeavy(e.U)
}

// admit gives v, which has just got its first non-tree edge, the home of the next vertex with weight.
func (g *Graph) admit(v tour.Vertex, t tour.Tree) {
	home := stray
	if g.core.Forest.AnyMarked(t, core.HasNonTree) {
		next := g.nextWeighty(tour.ItemOf(v))
		home = g.home(next)
		g.startEarlier(next, v)
	}
	g.enter(v, home)
	g.core.Forest.SetMark(tour.ItemOf(v), core.HasNonTree, true)
}

// forgetNonTree undoes the counting of a non-tree edge that is no longer listed.
func (g *Graph) forgetNonTree(e core.Edge) {
	g.countNonTree(e, -1)
	for _, v := range [2]tour.Vertex{e.U, e.V} {
		if g.weights.OfVertex(v) > 0 {
			continue
		}
		if c := g.home(v); c != stray && g.records[c].first == v && g.records[c].weight > 0 {
			g.records[c].first = g.nextWeighty(tour.ItemOf(v))
		}
		g.leave(v)
	}
}

func (g *Graph) countNonTree(e core.Edge, sign int) {
	a, b := g.home(e.U), g.home(e.V)
	g.weights.Change(e, sign)
	g.count(a, b, sign)
	g.weigh(a, sign)
	g.weigh(b, sign)
}

// move takes vertices to another home, at the cost of their non-tree edges. The caller sees to where clusters start.
func (g *Graph) move(vertices []tour.Vertex, to cluster) {
	from, weight := to, 0
	for i, v := range vertices {
		g.prefetchLists(simd.NextBurst(vertices, i))
		if g.home(v) != from {
			g.shift(from, to, weight)
			from, weight = g.home(v), 0
		}
		if from == to {
			continue
		}
		for w := range g.core.Lists.NonTreeNeighbors(v) {
			g.tally.add(g.home(w))
			weight++
		}
		g.leave(v)
		g.enter(v, to)
	}
	g.shift(from, to, weight)
}

// shift takes the tallied edges, of the given weight, from one home to another.
func (g *Graph) shift(from, to cluster, weight int) {
	if weight > 0 {
		g.moveTallied(from, to)
		g.weigh(to, weight)
		g.weigh(from, -weight)
	}
}

// prefetchLists starts to load the lists of some vertices, and then the homes of their neighbors.
func (g *Graph) prefetchLists(vertices []tour.Vertex) {
	for _, v := range vertices {
		g.core.Lists.Prefetch(v)
	}
	for _, v := range vertices {
		neighbors, _ := g.core.Lists.NonTreeBucket(v, 0)
		for _, w := range neighbors {
			simd.Prefetch(g.homes.At(uint32(w)))
		}
	}
}

// edgeBetween returns a non-tree edge between two clusters that have one. It searches the lighter, unless both are
// single vertices, which may be hubs.
func (g *Graph) edgeBetween(a, b cluster) core.Edge {
	if g.isOneVertex(a) && g.isOneVertex(b) {
		return core.Edge{U: g.records[a].first, V: g.records[b].first}
	}
	if g.records[b].weight < g.records[a].weight {
		a, b = b, a
	}
	members := g.membersOf(a)
	for i := 0; ; i++ {
		g.prefetchLists(simd.NextBurst(members, i))
		for w := range g.core.Lists.NonTreeNeighbors(members[i]) {
			if g.home(w) == b {
				return core.Edge{U: members[i], V: w}
			}
		}
	}
}

func (g *Graph) isOneVertex(c cluster) bool {
	return g.records[c].weight == g.weights.OfVertex(g.records[c].first)
}
