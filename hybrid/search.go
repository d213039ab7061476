package hybrid

import (
	"math"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
)

// While a search runs, the vertices that it has found have these labels in the place of their own.
const (
	inSubtree label = math.MaxUint32 - iota
	inRest
)

// A result is how a search ended.
type result uint8

const (
	edgeFound     result = iota
	subtreeClosed        // g.below has found all of the subtree, and no edge leaves it
	restClosed           // likewise g.above, and the rest of the tree
	outOfCredit
)

// A walk goes through a tree breadth first. It reads a bucket of neighbors at a time, so that it can stop at a hub.
type walk struct {
	found  []vertex
	next   int // the first of those whose neighbors have not all been read
	cursor adjacency.Cursor
	steps  int64
	unsure bool // whether it has passed an edge that may leave the tree
}

func (w *walk) start(v vertex) { *w = walk{found: append(w.found[:0], v)} }

func (w *walk) done() bool { return w.next == len(w.found) }

func (w *walk) relabel(nodes []node, l label) {
	for _, v := range w.found {
		nodes[v].label = l
	}
}

// read returns the next bucket of a walk that is not done, with its vertex, and pays for it.
func (g *Graph) read(w *walk) (v vertex, neighbors []vertex) {
	v = w.found[w.next]
	neighbors, isWhole := g.core.Lists.Short(v)
	if !isWhole {
		neighbors, w.cursor = g.core.Lists.NonTreeBucket(v, w.cursor)
		w.cursor %= adjacency.End
	}
	if w.cursor == 0 {
		w.next++
	}
	steps := int64(bucketSteps + len(neighbors))
	if g.isLarge() && len(w.found)-w.next < 2 {
		steps += stallSteps
	}
	w.steps += steps
	g.pay(steps)
	return v, neighbors
}

// reach adds v to the vertices that a walk has found.
func (g *Graph) reach(w *walk, v vertex) {
	if g.isLarge() {
		g.core.Lists.Prefetch(v)
	}
	w.found = append(w.found, v)
}

// search looks for an edge from the subtree of child, which has just lost its parent, to the rest of the tree.
// The edge's end U is the one in the subtree. The subtree is usually the smaller, so it has a head start and then
// two steps for each one in the rest.
func (g *Graph) search(child, parent vertex) (core.Edge, result) {
	below, above, own := &g.below, &g.above, g.nodes[child].label
	below.start(child)
	above.start(parent)
	g.nodes[child].label = inSubtree
	g.nodes[parent].label = inRest
	newestDue := g.newestDue()
	for !below.done() && !above.done() {
		var e core.Edge
		var found bool
		switch {
		case g.credit < 0:
			return e, outOfCredit
		case below.steps > newestDue:
			e, found = g.tryNewest(own)
			newestDue = math.MaxInt64
		case below.steps <= g.headStart+2*above.steps:
			e, found = g.stepInSubtree()
		default:
			e, found = g.stepInRest()
		}
		if found {
			return e, edgeFound
		}
	}
	if below.done() {
		return g.edgeFrom(below, subtreeClosed)
	}
	e, result := g.edgeFrom(above, restClosed)
	return core.Edge{U: e.V, V: e.U}, result
}

// stepInSubtree reads a bucket in the subtree, for children and for an edge that leaves. Of the neighbors that may
// be outside it tests only the likeliest, which is the one of least rank.
func (g *Graph) stepInSubtree() (e core.Edge, found bool) {
	v, neighbors := g.read(&g.below)
	best, least := none, rank(math.MaxInt64)
	for _, w := range neighbors {
		n := &g.nodes[w]
		switch {
		case n.label == inSubtree:
		case n.parent == v:
			n.label = inSubtree
			g.reach(&g.below, w)
		case n.rank < least:
			best, least = w, n.rank
		}
	}
	if best == none {
		return e, false
	}
	g.below.unsure = true
	side, steps := g.sideOf(best, g.credit)
	g.below.steps += steps
	return core.Edge{U: v, V: best}, side == inRest
}

// stepInRest reads a bucket in the rest of the tree, for tree edges and for an edge to what is known of the subtree.
func (g *Graph) stepInRest() (e core.Edge, found bool) {
	v, neighbors := g.read(&g.above)
	parent := g.nodes[v].parent
	for _, w := range neighbors {
		n := &g.nodes[w]
		switch {
		case n.label == inRest:
		case n.label == inSubtree:
			return core.Edge{U: w, V: v}, true
		case n.parent == v || w == parent:
			n.label = inRest
			g.reach(&g.above, w)
		default:
			g.above.unsure = true
		}
	}
	return e, false
}

// sideOf returns inSubtree or inRest for a vertex of the tree that is searched, or another label if it cannot tell
// within a limit of steps. It climbs to a vertex that has been found, or whose rank is too low for the subtree.
func (g *Graph) sideOf(v vertex, limit int64) (side label, steps int64) {
	top := g.nodes[g.below.found[0]].rank
	n := &g.nodes[v]
	for n.label < inRest && n.rank > top && steps < limit {
		n = &g.nodes[n.parent]
		steps += climbSteps
	}
	g.pay(steps)
	if n.label < inRest && n.rank <= top {
		return inRest, steps
	}
	return n.label, steps
}

// edgeFrom returns an edge from a side that a walk has found whole to a vertex outside, or else the result closed.
func (g *Graph) edgeFrom(side *walk, closed result) (e core.Edge, r result) {
	if !side.unsure {
		return e, closed
	}
	inside := g.nodes[side.found[0]].label
	for side.next = 0; !side.done(); {
		if g.credit < 0 {
			return e, outOfCredit
		}
		v, neighbors := g.read(side)
		for _, w := range neighbors {
			if g.nodes[w].label != inside {
				return core.Edge{U: v, V: w}, edgeFound
			}
		}
	}
	return e, closed
}
