package hybrid

import "github.com/dynconn/dynconn/internal/engine/core"

// A link is often made just before the one that it is to replace is broken. If the two join large parts, no
// search finds it soon. So a long search also tests the few non-tree edges that were added last.

// newestEdges are the last edges that additions left as non-tree edges. They may have gone since.
type newestEdges struct {
	edges  [8]core.Edge // the newest is at count-1, going round
	count  uint
	helped bool // whether one of them ended the last search that tested them
}

func (n *newestEdges) add(e core.Edge) {
	n.edges[n.count%uint(len(n.edges))] = e
	n.count++
}

// shallowClimb is the most steps that are spent on finding the side of one of their ends.
const shallowClimb = 64 * climbSteps

// newestDue returns the steps in the subtree after which a search tests the newest edges.
func (g *Graph) newestDue() int64 {
	if g.newest.helped {
		return 0
	}
	return 16 * g.headStart
}

// tryNewest returns one of the newest edges that leaves the subtree. The tree that is searched has the label own.
func (g *Graph) tryNewest(own label) (e core.Edge, found bool) {
	n := &g.newest
	for age := uint(1); age <= uint(len(n.edges)) && !found; age++ {
		e, found = g.crossing(n.edges[(n.count-age)%uint(len(n.edges))], own)
	}
	n.helped = found
	return e, found
}

// crossing reports whether e is still there and is seen to leave the subtree, and returns it with U as its end there.
func (g *Graph) crossing(e core.Edge, own label) (core.Edge, bool) {
	inTree := g.nodes[e.U].label == own || g.nodes[e.U].label >= inRest
	if !inTree {
		return e, false
	}
	if _, listed := g.core.Lists.FindEither(e.U, e.V); !listed {
		return e, false
	}
	sideU, _ := g.sideOf(e.U, min(g.credit, shallowClimb))
	sideV, _ := g.sideOf(e.V, min(g.credit, shallowClimb))
	if sideU == inRest {
		return core.Edge{U: e.V, V: e.U}, sideV == inSubtree
	}
	return e, sideU == inSubtree && sideV == inRest
}
