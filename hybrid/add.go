package hybrid

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/simd"
)

// AddEdge adds the edge {u, v}, in O(log² n) amortized time.
func (g *Graph) AddEdge(u, v int) dynconn.Change {
	if g.inLevels {
		return g.addInLevels(u, v)
	}
	e := g.begin("AddEdge", u, v)
	if !g.core.InsertAndList(e) {
		return dynconn.Ignored
	}
	g.earn()
	if !g.together(e.U, e.V) {
		g.merge(e.U, e.V)
		return dynconn.Merged
	}
	g.shortcut(e.U, e.V)
	return dynconn.Updated
}

// begin checks the arguments of an update in the ranked form, naming call, and starts its first loads together.
func (g *Graph) begin(call string, u, v int) core.Edge {
	g.core.IDs.CheckPair(call, u, v)
	e := core.Edge{U: vertex(u), V: vertex(v)}
	if g.isLarge() {
		g.core.Lists.PrefetchBoth(e.U, e.V)
		simd.PrefetchBoth(&g.nodes[u], &g.nodes[v])
	}
	return e
}

// isLarge reports whether the vertices outgrow the nearer caches, so that prefetching pays.
func (g *Graph) isLarge() bool { return len(g.nodes) > 1<<14 }

// together reports whether two different vertices are in one component of the ranked forest.
func (g *Graph) together(u, v vertex) bool {
	return g.nodes[u].label == g.nodes[v].label && g.nodes[u].label != alone
}

// shortcut takes a new edge within a component. If one end is much deeper than the other, the edge becomes its
// tree edge, which keeps the trees shallow.
func (g *Graph) shortcut(u, v vertex) {
	if g.nodes[u].rank < g.nodes[v].rank {
		u, v = v, u
	}
	deep, high := &g.nodes[u], &g.nodes[v]
	if deep.rank-high.rank > 2*g.gap {
		deep.parent, v = v, deep.parent
		deep.rank = high.rank + g.gap
	}
	g.newest.add(core.Edge{U: u, V: v}) // the one that is left a non-tree edge
}

// merge takes a new edge between two components. The smaller is hung below the edge, and ranked from there.
func (g *Graph) merge(u, v vertex) {
	small, large := g.componentOf(u), g.componentOf(v)
	if small.size > large.size {
		u, v = v, u
		small, large = large, small
	}
	if large.size == 1 {
		g.nodes[v] = node{parent: none, label: g.newLabel(large)}
	}
	if small.size > 1 {
		g.components.Free(g.nodes[u].label)
	}
	g.components.At(g.nodes[v].label).size += small.size
	g.treeEdges++

	g.nodes[u] = g.childOf(v)
	deepest := u
	if small.size > 1 {
		found := g.rankBelow(u, int(small.size))
		if len(found) < int(small.size) {
			g.finishInLevels(small.root, v)
			return
		}
		deepest = found[len(found)-1]
	}
	g.keepInRange(deepest)
}

// componentOf returns the root and the size of v's component in the ranked forest.
func (g *Graph) componentOf(v vertex) component {
	if g.nodes[v].label == alone {
		return component{root: v, size: 1}
	}
	return *g.components.At(g.nodes[v].label)
}

// newLabel returns the label for a new component.
func (g *Graph) newLabel(c component) label {
	l := g.components.New()
	*g.components.At(l) = c
	return l
}
