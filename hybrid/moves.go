package hybrid

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/core"
)

// This file has the level form, and the moves to it and back.

// breakEven is how long the ranked form must last to pay for two moves, in updates for each vertex and each edge.
const breakEven = 2

// caution multiplies the estimated steps in the level form. A load that is on the border then stays where it is.
const caution = 2

// finishInLevels ends an update that has run out of credit. The forest is whole, except that the trees of u and v
// may lack the edge between them. The graph moves, and the levels look for that edge.
func (g *Graph) finishInLevels(u, v vertex) dynconn.Change {
	switch {
	case g.updates >= breakEven*g.size():
		g.patience = max(g.patience/2, 1)
	case g.stats.MovesToRanks > 0:
		g.patience *= 2
	}
	g.moveToLevels()
	if g.levels.Reconnect(core.Edge{U: u, V: v}) {
		return dynconn.Updated
	}
	return dynconn.Split
}

// moveToLevels builds the Euler tours of the ranked forest, with every edge on level 0. The roots stay the
// representatives.
func (g *Graph) moveToLevels() {
	forest := make([]core.Edge, 0, g.treeEdges)
	roots := make([]vertex, 0, g.components.Len()+1)
	for v, n := range g.nodes {
		if n.parent != none {
			forest = append(forest, core.Edge{U: vertex(v), V: n.parent})
		} else if n.label != alone {
			roots = append(roots, vertex(v))
		}
	}
	g.levels.Adopt(forest, roots)
	g.inLevels = true
	g.stats.MovesToLevels++
	g.openAccount()
}

// moveToRanks forgets the tours and the levels, and ranks a new forest.
func (g *Graph) moveToRanks() {
	g.core.ForgetForest()
	g.rankAfresh()
	g.inLevels = false
	g.stats.MovesToRanks++
	g.openAccount()
}

func (g *Graph) addInLevels(u, v int) dynconn.Change {
	change := g.levels.AddEdge(u, v)
	if change != dynconn.Ignored {
		g.watch(0)
	}
	return change
}

func (g *Graph) removeInLevels(u, v int) dynconn.Change {
	before := g.levels.Looks
	change := g.levels.RemoveEdge(u, v)
	looks := g.levels.Looks - before
	switch change {
	case dynconn.Updated:
		g.watch(looks)
	case dynconn.Split:
		// The ranked form would have read the smaller side about three times: to find it, to see that no edge
		// leaves it, and when it next merges.
		smaller := g.core.SmallerSide(core.Edge{U: vertex(u), V: vertex(v)})
		g.watch(looks + 3*int64(g.core.Forest.Size(smaller.Tree))*(bucketSteps+2))
	}
	return change
}

// watch ends an update in the level form, for which the ranked form would have taken about so many steps. It moves
// back if that would have kept its credit for long enough.
func (g *Graph) watch(steps int64) {
	g.earn()
	g.credit -= caution * steps
	switch {
	case g.credit < 0:
		g.credit, g.updates = 0, 0
	case g.updates >= g.patience*g.size() && !g.core.Forest.HasSummaries():
		g.moveToRanks()
	}
}
