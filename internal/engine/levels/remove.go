package levels

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
)

// RemoveEdge removes the edge {u, v}.
func (g *Levels) RemoveEdge(u, v int) dynconn.Change {
	e := g.core.Begin("RemoveEdge", u, v)
	note, found := g.core.Delete(e)
	if !found {
		return dynconn.Ignored
	}
	g.earn(1)
	if !note.IsTree() {
		if isRaised(note) {
			g.ground.unlistAbove(e)
		}
		return dynconn.Updated
	}
	replaced := g.cut(&g.ground, e, note)
	if isRaised(note) {
		g.ground.vacate(e.U)
		g.ground.vacate(e.V)
	}
	if replaced {
		return dynconn.Updated
	}
	return dynconn.Split
}

// cut takes a tree edge out of the forests from l up to its level. On the way back down it searches each
// level for a replacement, and reports whether it has linked one.
func (g *Levels) cut(l *level, e core.Edge, note adjacency.Note) (replaced bool) {
	l.Cut(note.Pair())
	if isRaised(note) {
		above := l.raise(e)
		note, _ := l.up.Unlist(above)
		if g.cut(l.up, above, note) {
			return true
		}
	}
	return g.replace(l, e)
}

// replace links an edge of level l between the trees at the ends of e, and reports whether there was one.
func (g *Levels) replace(l *level, e core.Edge) bool {
	replacement, found := g.search(l, l.SmallerSide(e))
	if found {
		l.Prefetch(replacement)
		l.Unlist(replacement)
		l.link(replacement)
	}
	return found
}

// search returns a non-tree edge of level l that leaves the smaller side, if there is one. Each other edge that it
// looks at is paid for: from the credit, or else by promoting.
func (g *Levels) search(l *level, side core.Side) (replacement core.Edge, found bool) {
	replacement, found, unpaid := g.look(l, side)
	if len(unpaid) == 0 {
		return replacement, found
	}
	g.addLevelAbove(l)

	// The tree edges go up first, so that the non-tree edges that follow find their ends connected.
	for promoted := 0; l.Forest.AnyMarked(side.Tree, ofThisLevel); promoted++ {
		if promoted == len(unpaid) {
			return replacement, found // those have paid for all
		}
		l.promoteTreeEdge(l.Forest.FirstMarked(side.Tree, ofThisLevel).Pair())
	}
	for _, e := range unpaid {
		l.promoteNonTreeEdge(e)
	}
	return replacement, found
}
