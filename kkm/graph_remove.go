package kkm

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
)

// firstTries is how many edges of the smaller side are tried before the sketch.
const firstTries = 8

// RemoveEdge removes the edge {u, v}. See [Graph] for its cost.
func (g *Graph) RemoveEdge(u, v int) dynconn.Change {
	e := g.core.Begin("RemoveEdge", u, v)
	g.prefetch(e)
	note, found := g.core.Delete(e)
	if !found {
		return dynconn.Ignored
	}
	if note == adjacency.NonTree {
		g.countNonTree(e, -1, g.source.Sums)
	} else {
		g.core.Cut(note.Pair())
	}
	g.updateHubs(e)
	if note != adjacency.NonTree {
		g.replace(g.core.SmallerSide(e))
	}
	g.renew()
	return g.endRemoval(e, note)
}

// replace looks for an edge that leaves a side, from the cheapest way to the costliest, and links it.
func (g *Graph) replace(side core.Side) {
	if !g.prints.HasCut(side.Tree) {
		g.stats.Fingerprint++
		return
	}
	if e, found := g.core.Look(side, g.tries); found {
		g.stats.FirstTries++
		g.linkReplacement(e)
		return
	}
	if e, _, found := g.sums.Search(side.Tree); found {
		g.stats.Sketch++
		g.linkReplacement(e)
		return
	}
	if !g.repair {
		g.stats.Unrepaired++
		return
	}
	g.stats.Scan++
	settled := g.missed(side)
	if !settled && g.slice > 0 {
		g.renewals = renewalsAfterAMiss
	}
}

// linkReplacement makes a non-tree edge between two trees a tree edge.
func (g *Graph) linkReplacement(e core.Edge) {
	g.core.Prefetch(e)
	g.prefetch(e)
	g.removeNonTree(e, g.source.Sums)
	g.link(e)
}
