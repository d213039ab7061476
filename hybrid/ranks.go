package hybrid

import (
	"math"

	"github.com/dynconn/dynconn/internal/engine/core"
)

// A rank is greater than that of the parent. Between updates each is within ±2^61, and an update moves it by at
// most 2^29 gaps of 2^32, so neither a rank nor a difference of two overflows.
type rank int64

// childOf returns the node for a new child of v.
func (g *Graph) childOf(v vertex) node {
	return node{rank: g.nodes[v].rank + g.gap, parent: v, label: g.nodes[v].label}
}

// rankBelow searches breadth first from v through the vertices that lack its label, and hangs each below the one
// from which it is found. It stops at count vertices or when the credit is spent, and returns those found.
func (g *Graph) rankBelow(v vertex, count int) []vertex {
	w := &g.below
	for w.start(v); len(w.found) < count && !w.done() && g.credit >= 0; {
		parent, neighbors := g.read(w)
		child := g.childOf(parent)
		grandparent := g.nodes[parent].parent // known without waiting for its node
		for _, u := range neighbors {
			if u != grandparent && g.nodes[u].label != child.label {
				g.nodes[u] = child
				g.reach(w, u)
			}
		}
	}
	return w.found
}

// rankAfresh builds the ranked forest from the lists, in linear time and at no cost to the credit.
func (g *Graph) rankAfresh() {
	credit := g.credit
	g.credit = math.MaxInt64
	g.isolateAll()
	for v := range vertex(len(g.nodes)) {
		if g.nodes[v].label != alone || g.core.Lists.Degree(v) == 0 {
			continue
		}
		g.nodes[v].label = g.newLabel(component{root: v})
		size := len(g.rankBelow(v, len(g.nodes)))
		g.components.At(g.nodes[v].label).size = uint32(size)
		g.treeEdges += size - 1
	}
	g.credit = credit
}

// keepInRange ranks the forest afresh if the rank of v, which is the highest or lowest that an update has set, has
// drifted too far.
func (g *Graph) keepInRange(v vertex) {
	r := g.nodes[v].rank
	if r > g.maxRank || r < -g.maxRank {
		g.rankAfresh()
		g.stats.Reranks++
	}
}

// reverse hangs the tree of e.U below e.V, by reversing the path from e.U to its root. It reports whether the
// credit lasted. If not, the part of the path that is left is still a tree of its own.
func (g *Graph) reverse(e core.Edge) bool {
	v, parent := e.U, e.V
	for v != none && g.credit >= 0 {
		next := g.nodes[v].parent
		g.nodes[v].parent = parent
		v, parent = next, v
		g.pay(climbSteps)
	}
	return v == none
}

// lowerAbove restores the order of the ranks above v, which was the root of the path that has been reversed. It
// reports whether the credit lasted.
//
// It climbs from v to the first ancestor whose rank leaves an interval of count³ for the count vertices passed, and
// spreads those evenly over it. The wide interval leaves room for later paths, as in order maintenance.
func (g *Graph) lowerAbove(v vertex) bool {
	top := g.nodes[v].rank
	count, anchor := rank(1), g.nodes[v].parent
	for anchor != none && top-g.nodes[anchor].rank < cube(count) {
		if g.credit < 0 {
			return false
		}
		anchor = g.nodes[anchor].parent
		count++
		g.pay(2 * climbSteps) // now, and below
	}
	spacing := g.gap
	if anchor != none {
		spacing = min(spacing, (top-g.nodes[anchor].rank)/count)
	}
	for r := top - spacing; g.nodes[v].parent != anchor; r -= spacing {
		v = g.nodes[v].parent
		g.nodes[v].rank = min(g.nodes[v].rank, r)
	}
	g.keepInRange(v)
	return true
}

// cube returns count³, or 2^60 if that is less.
func cube(count rank) rank {
	count = min(count, 1<<20)
	return count * count * count
}
