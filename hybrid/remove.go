package hybrid

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/core"
)

// firstTries is how many neighbors of a vertex are tried as its new parent, before a search begins.
const firstTries = 16

// RemoveEdge removes the edge {u, v}, in O(log² n) amortized time.
func (g *Graph) RemoveEdge(u, v int) dynconn.Change {
	if g.inLevels {
		return g.removeInLevels(u, v)
	}
	e := g.begin("RemoveEdge", u, v)
	if !g.core.Lists.RemoveEdge(e.U, e.V) {
		return dynconn.Ignored
	}
	g.core.CountRemoved(1)
	g.earn()
	switch {
	case g.nodes[e.U].parent == e.V:
		return g.cut(e.U, e.V)
	case g.nodes[e.V].parent == e.U:
		return g.cut(e.V, e.U)
	}
	return dynconn.Updated // a non-tree edge
}

// cut takes a child from its parent, and looks for a replacement edge.
func (g *Graph) cut(child, parent vertex) dynconn.Change {
	// A neighbor of lower rank cannot be below the child, and so can be its new parent.
	g.nodes[child].parent = g.lowerNeighbor(child)
	if g.nodes[child].parent != none {
		return dynconn.Updated
	}

	// Otherwise the child's subtree and the rest of the tree are searched, for as long as the credit lasts.
	old := g.nodes[child].label
	replacement, result := g.search(child, parent)
	g.below.relabel(g.nodes, old)
	g.above.relabel(g.nodes, old)
	switch result {
	case edgeFound:
		g.link(replacement, child, parent)
		return dynconn.Updated
	case subtreeClosed:
		g.separate(&g.below, child)
		return dynconn.Split
	case restClosed:
		kept := g.components.At(old)
		root := kept.root
		kept.root = child
		g.separate(&g.above, root)
		return dynconn.Split
	}
	return g.finishInLevels(child, parent)
}

// lowerNeighbor returns the neighbor of least rank among the first few of v, or none unless that is below v's own.
func (g *Graph) lowerNeighbor(v vertex) vertex {
	neighbors, _ := g.core.Lists.NonTreeBucket(v, 0)
	best, least := none, g.nodes[v].rank
	for _, w := range neighbors[:min(len(neighbors), firstTries)] {
		if g.nodes[w].rank < least {
			best, least = w, g.nodes[w].rank
		}
	}
	return best
}

// link makes e a tree edge in the place of the one between child and parent. Its end U is in the child's subtree.
func (g *Graph) link(e core.Edge, child, parent vertex) {
	if !g.reverse(e) || !g.lowerAbove(child) {
		g.finishInLevels(child, parent)
	}
}

// separate makes a component of a side that no edge leaves, whose tree has the given root.
func (g *Graph) separate(side *walk, root vertex) {
	size := uint32(len(side.found))
	old := g.nodes[root].label
	kept := g.components.At(old)
	kept.size -= size
	g.treeEdges--
	if kept.size == 1 {
		g.nodes[kept.root] = isolated
		g.components.Free(old)
	}
	if size == 1 {
		g.nodes[root] = isolated
		return
	}
	side.relabel(g.nodes, g.newLabel(component{root, size}))
}
