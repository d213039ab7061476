package hybrid

import "iter"

// This file has the queries whose answers come from the forest, and so depend on the form.

// Connected reports whether a path joins u and v. It takes O(1) time in the ranked form, and O(log n) at worst.
func (g *Graph) Connected(u, v int) bool {
	if g.inLevels {
		return g.queries.Connected(u, v)
	}
	g.core.IDs.CheckPair("Connected", u, v)
	return g.together(vertex(u), vertex(v)) || u == v
}

// Representative returns a member of v's component, the same for the whole component until the next change. It
// takes O(1) time in the ranked form, and O(log n) at worst.
func (g *Graph) Representative(v int) int {
	if g.inLevels {
		return g.queries.Representative(v)
	}
	g.core.IDs.Check("Representative", v)
	return int(g.componentOf(vertex(v)).root)
}

// ComponentSize returns the number of vertices in v's component. It takes O(1) time in the ranked form, and
// O(log n) at worst.
func (g *Graph) ComponentSize(v int) int {
	if g.inLevels {
		return g.queries.ComponentSize(v)
	}
	g.core.IDs.Check("ComponentSize", v)
	return int(g.componentOf(vertex(v)).size)
}

// NumComponents returns the number of components, in O(1) time.
func (g *Graph) NumComponents() int {
	if g.inLevels {
		return g.queries.NumComponents()
	}
	return g.core.IDs.Len() - g.treeEdges
}

// Component yields the members of v's component. In the ranked form it may read all their edges, and otherwise it
// takes O(log n + size) time in all.
func (g *Graph) Component(v int) iter.Seq[int] {
	return g.core.IDs.GuardAt("Component", v, func(yield func(int) bool) {
		if g.inLevels {
			g.queries.Component(v)(yield)
		} else {
			g.eachMember(vertex(v), func(w vertex) bool { return yield(int(w)) })
		}
	})
}

// eachMember visits the vertices of v's tree in the ranked forest, until visit returns false. It only reads.
func (g *Graph) eachMember(v vertex, visit func(vertex) bool) {
	c := g.componentOf(v)
	if !visit(c.root) {
		return
	}
	queue := append(make([]vertex, 0, 64), c.root)
	visitChildren := func(parent vertex, neighbors []vertex) bool {
		for _, w := range neighbors {
			if g.nodes[w].parent != parent {
				continue
			}
			if !visit(w) {
				return false
			}
			g.core.Lists.Prefetch(w)
			queue = append(queue, w)
		}
		return len(queue) < int(c.size)
	}
	for i := 0; len(queue) < int(c.size); i++ {
		if !g.core.Lists.EachNonTree(queue[i], visitChildren) {
			return
		}
	}
}

// Components yields the representative of each component. It takes O(VertexLimit) time in all in the ranked form,
// and O(n log n) at worst.
func (g *Graph) Components() iter.Seq[int] {
	return g.core.IDs.Guard("Components", func(yield func(int) bool) {
		if g.inLevels {
			g.queries.Components()(yield)
		} else {
			g.core.IDs.All(func(v int) bool { return g.nodes[v].parent != none || yield(v) })
		}
	})
}

// HasForestEdge reports whether {u, v} is an edge of the spanning forest, in O(1) time. Any update may change that
// forest, also by edges that it does not name.
func (g *Graph) HasForestEdge(u, v int) bool {
	if g.inLevels {
		return g.queries.HasForestEdge(u, v)
	}
	g.core.IDs.CheckPair("HasForestEdge", u, v)
	return g.nodes[u].parent == vertex(v) || g.nodes[v].parent == vertex(u)
}

// ForestEdges is Edges for the edges of the spanning forest.
func (g *Graph) ForestEdges() iter.Seq2[int, int] {
	return g.core.IDs.GuardPairs("ForestEdges", func(yield func(u, v int) bool) {
		if g.inLevels {
			g.queries.ForestEdges()(yield)
			return
		}
		for v, n := range g.nodes {
			parent := int(n.parent)
			if n.parent != none && !yield(min(v, parent), max(v, parent)) {
				return
			}
		}
	})
}
