package biconnected

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/cover"
)

// RemoveEdge removes the edge {u, v}, or in a multigraph one copy of it, in O(log⁵ n) amortized time. It returns
// Ignored if there is no such edge, Split if it was a bridge, and otherwise Updated.
func (g *Graph) RemoveEdge(u, v int) dynconn.Change {
	d, change := g.base.TakeCopy(u, v)
	if d == 0 {
		return change
	}
	f, edges := &g.forest, &g.base.Edges
	edges.Unlist(d.Slot())
	defer edges.Free(d.Slot())

	f.expose(d)
	top := f.classes.depthOf(d) - 1 // the highest level on which the edge is on a cycle
	switch {
	case top < 0: // a bridge
		f.cut(d)
		f.removeDarts(d)
		return dynconn.Split
	case edges.Level(d) == cover.InTree:
		g.swap(d, g.replacement(d, top), top)
	default:
		f.unmark(d, top)
	}

	// d is now a non-tree edge. If its ends are still in one block on some level, nothing changes on the levels below.
	a, b := f.ends(d)
	f.removeDarts(d)
	for i := top; i >= 0 && !f.isCovered(i+1); i-- {
		g.recover(a, b, i)
		if i > 0 {
			f.Expose(a, b)
		}
	}
	return dynconn.Updated
}

// replacement returns a non-tree edge of level i whose cycle has the tree edge d, which must be exposed and on no
// cycle of a higher level. It searches the smaller side of d's block, and promotes the edges that stay on that side.
func (g *Graph) replacement(d dart, i int) dart {
	f, scan := &g.forest, &g.scan
	sizeAt := func(end dart) uint32 { return f.classes.tally(f.classes.of(end, i), i).Vertices }
	if sizeAt(d) > sizeAt(d.Twin()) {
		d = d.Twin()
	}
	scan.startAt(f, f.classes.of(d, i), i)
	for {
		mark := scan.next()
		end, _ := scan.locate(mark.Twin())
		if end != f.classes.vertexOf(d) {
			return mark
		}
		if g.base.Credit > 0 {
			g.charge(scan)
			continue
		}
		f.expose(mark)
		g.promote(mark, i)
		f.expose(d)
		scan.startAt(f, f.classes.of(d, i), i)
	}
}

// swap makes a replacement of level i a tree edge in place of d, and exposes the path between the ends of d.
// No class changes, since both edges are on a cycle on the levels up to i, and on none above.
func (g *Graph) swap(d, replacement dart, i int) {
	f := &g.forest
	f.cut(d)
	f.expose(replacement)
	f.unmark(replacement, i)
	f.link(replacement)
	g.base.Edges.Unlist(replacement.Slot())
	g.base.Edges.ListOn(replacement, cover.InTree)
	f.expose(d)
}

// recover finds the vertices that separate a from b on level i, now that their edge is gone, and splits their classes.
// The path from a to b must be exposed, and the levels above i must be right already.
//
// The old block has fallen into a chain of new ones along the path. Each end works its way through the chain by
// promoting marks, and stops in a block that has more than half of the old one's size. There is at most one such block.
func (g *Graph) recover(a, b vertex, i int) {
	g.ends = [2]vertex{a, b}
	if g.recoverOnCredit(i) {
		return
	}
	room := g.blockSize(i) / 2
	g.promoteFrom(first, i, room)
	g.promoteFrom(last, i, room)
}

// promoteFrom cuts off blocks at one end of the exposed path, and promotes the edge of each first mark in turn. It stops
// when no possible cut vertex is left, or at an edge that would make a block of level i+1 larger than room.
func (g *Graph) promoteFrom(from side, i int, room uint32) {
	f := &g.forest
	for fits := true; fits; {
		marked := g.cutUpToMark(i, from)
		if f.isCovered(i + 1) {
			return
		}
		g.scan.startAt(f, marked, i)
		mark := g.scan.next()
		f.expose(mark)
		fits = g.blockSize(i+1) <= room
		if fits {
			g.promote(mark, i)
		}
		f.Expose(g.ends[first], g.ends[last])
	}
}

// cutUpToMark splits the classes of level i at the vertices that come before the first mark from one end of the exposed
// path, and shortens the path to start at the last of them. It returns a class that holds the first mark, unless
// the path is left covered on level i+1.
func (g *Graph) cutUpToMark(i int, from side) (marked class) {
	f := &g.forest
	defer g.trim(i, from)

	// A vertex with c = i is a cut vertex if no mark is around it or before it, since no edge can lead past it.
	lower := cover.Recolor{UpTo: cover.Depth(i + 1), To: cover.Depth(i)}
	if f.Around(i).Marks == 0 {
		f.Apply(f.Exposed, lower)
		return 0
	}
	y := f.FirstMarked(f.Exposed, i, from)
	f.settle(y)
	near, far := f.pathDart(y, from), f.pathDart(y, from.Other())
	if near == 0 { // y is the end itself
		return f.classes.of(far, i)
	}
	f.Apply(f.Nodes[y].Child[from], lower)
	f.Pull(y)
	if f.Nodes[y].Depth.CoveredOn(i + 1) {
		return f.classes.of(near, i)
	}

	// So is y, if none of its marks is in the class that its near dart has on the level above.
	inner := f.classes.of(near, i+1)
	if f.classes.tally(inner, i).Marks > 0 {
		return inner
	}
	f.classes.split(inner)
	f.refresh(y)
	return f.classes.of(far, i)
}

// trim shortens the exposed path at one end, until it has no weak vertex on level i.
func (g *Graph) trim(i int, end side) {
	f := &g.forest
	y := f.firstWeak(f.Exposed, i, end.Other())
	if y == 0 {
		return
	}
	g.ends[end] = y
	if end == last {
		f.Access(y)
		return
	}
	f.Reverse()
	f.Reroot(y)
}

// promote raises a non-tree edge of level i, whose path is exposed.
func (g *Graph) promote(d dart, i int) {
	g.forest.unmark(d, i)
	g.forest.cover(d, i+1)
}

// blockSize returns the size of the block of level i that covering the exposed path would make.
func (g *Graph) blockSize(i int) uint32 { return g.forest.Around(i).Vertices - 1 }
