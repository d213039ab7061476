package twoedge

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/cover"
)

// RemoveEdge removes the edge {u, v}, or in a multigraph one copy of it, in O(log⁴ n) amortized time. It returns
// Ignored if there is no such edge, Split if it was a bridge, and otherwise Updated.
func (g *Graph) RemoveEdge(u, v int) dynconn.Change {
	d, change := g.base.TakeCopy(u, v)
	if d == 0 {
		return change
	}
	edges := &g.base.Edges
	defer edges.Free(d.Slot())

	a, b := edges.Ends(d)
	top := edges.Level(d) // the highest level that the removal can change
	if top == cover.InTree {
		edges.Unlist(d.Slot())
		depth := g.forest.Cut(a, b)
		if depth == 0 {
			g.forest.bridges--
			return dynconn.Split
		}
		top = int(depth) - 1
		g.replace(a, b, top)
		g.forest.Expose(a, b)
	} else {
		g.forest.Expose(a, b)
		g.removeMarks(d)
	}

	g.forest.uncover(top)
	for i := top; i > 0; i-- {
		g.recover(a, b, i)
		g.forest.Expose(a, b)
	}
	g.recover(a, b, 0)
	return dynconn.Updated
}

// replace reconnects a and b, whose tree edge was covered up to level i, by a non-tree edge of that level.
// This is the papers' swap: the edge that was cut now counts as a non-tree edge of level i, and every other
// edge that crossed the cut goes round a cycle that is covered on its level already.
func (g *Graph) replace(a, b vertex, i int) {
	if g.forest.component(a, i).Vertices > g.forest.component(b, i).Vertices {
		a = b
	}
	d, _ := g.search(a, i)
	g.expose(d)
	g.removeMarks(d)
	g.link(d)
}

// recover covers on level i what the non-tree edges of that level cover of the exposed path from a to b.
// The levels above must be right already. The path shrinks from both ends, past the edges that stay weak.
func (g *Graph) recover(a, b vertex, i int) {
	f := &g.forest
	room := f.Around(i).Vertices / 2 // the most vertices that a component of level i+1 may get

	for ; !f.isCovered(i) && f.Around(i).Marks > 0; f.Expose(a, b) {
		// Work at the end whose component is the smaller, and call it a.
		start, end := f.reach(i, first), f.reach(i, last)
		if start.Vertices > end.Vertices {
			a, b, start = b, a, end
			f.Reverse()
		}
		if start.Marks == 0 {
			a = f.FirstMarked(f.Exposed, i, first)
			continue
		}

		x, y := g.firstWeak(i)
		d, paid := g.search(x, i)
		if d == 0 {
			a = y
			continue
		}

		// If there is no room to promote the edge, covering its path gives a's component more than half
		// of the vertices. That happens once for each end at most, and then the components are one.
		g.expose(d)
		if !paid && f.Around(i+1).Vertices <= room {
			g.promote(d, i)
		} else {
			f.cover(i)
		}
	}
}

// search returns a non-tree edge of level i that leaves x's component, or 0, and whether credit paid for it.
// The component must have at most half of the vertices that its level allows.
func (g *Graph) search(x vertex, i int) (leaving dart, paid bool) {
	d, settled := g.lookOnCredit(x, i)
	if settled {
		return d, true
	}
	for g.forest.component(x, i).Marks > 0 {
		marks, _ := g.gather(i, 1)
		if g.leaves(marks[0], i) {
			return marks[0], false
		}
		g.promote(marks[0], i)
	}
	return 0, false
}

// firstWeak returns, in order, the ends of the exposed path's first weak edge on level i. It must have one.
func (g *Graph) firstWeak(i int) (x, y vertex) {
	_, weak := g.forest.walk(&g.forest.Exposed, i, first)
	return g.base.Edges.Ends(weak)
}

// leaves reports whether the ends of an edge are in different components of level i. It exposes its path.
func (g *Graph) leaves(d dart, i int) bool { return !g.expose(d) || !g.forest.isCovered(i) }

// promote raises a non-tree edge of level i, whose path is exposed.
func (g *Graph) promote(d dart, i int) {
	if i+1 == len(g.forest.levels) {
		g.base.Edges.AddClass()
		g.forest.addLevel()
	}
	g.removeMarks(d)
	g.addNonTree(d, i+1)
}
