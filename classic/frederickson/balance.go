package frederickson

import (
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// This file divides and merges clusters, and keeps them within the limits of K as that follows m.

// spliceRings makes clusters start at x and at y, and exchanges what comes before the two. That joins the rings
// of two heavy trees, or splits one ring in two.
func (g *Graph) spliceRings(x, y tour.Vertex) {
	for _, v := range [2]tour.Vertex{x, y} {
		g.clusterIfHeavy(v)
		if c := g.home(v); g.records[c].first != v {
			g.divide(c, v)
		}
	}
	a, b := g.home(x), g.home(y)
	g.splice(g.records[a].prev, g.records[b].prev)
	g.touch(a)
	g.touch(b)
}

// divide makes two clusters of c, of which the second starts at v. The lighter part moves.
func (g *Graph) divide(c cluster, v tour.Vertex) {
	r := g.records[c]
	head := g.weights.From(r.first, v)
	if 2*head <= r.weight {
		g.records[c].first = v
		g.move(g.run(r.first, head), g.insertAfter(r.prev, r.first))
	} else {
		g.move(g.run(v, r.weight-head), g.insertAfter(c, v))
	}
}

// halve divides a cluster of several vertices near its middle.
func (g *Graph) halve(c cluster) {
	r := g.records[c]
	half := g.run(r.first, r.weight/2+1)
	middle := half[len(half)-1]
	if middle == r.first {
		middle = g.nextWeighty(tour.ItemOf(middle))
	}
	g.divide(c, middle)
}

// merge makes one cluster of a and the next. The lighter moves. Only the result is left touched: in a round its
// neighbor may be due to merge too, and so on along the whole ring.
func (g *Graph) merge(a cluster) {
	from, to, first := a, g.records[a].next, g.records[a].first
	if g.records[from].weight > g.records[to].weight {
		from, to = to, from
	}
	earlier := len(g.touched)
	g.move(g.membersOf(from), to)
	g.touched = append(g.touched[:earlier], to)
	g.records[to].first = first
}

// clusterIfHeavy gives clusters to the tree of v, which has weight, if that is a heavy tree of strays.
func (g *Graph) clusterIfHeavy(v tour.Vertex) {
	if g.home(v) != stray {
		return
	}
	t := g.core.Forest.Tree(v)
	if g.isLight(g.weights.Of(t)) {
		return
	}
	for last, rest := stray, g.weighty(t); len(rest) > 0; {
		size, weight := 1, g.weights.OfVertex(rest[0])
		for size < len(rest) && weight+g.weights.OfVertex(rest[size]) <= 3*g.k/4 {
			weight += g.weights.OfVertex(rest[size])
			size++
		}
		last = g.insertAfter(last, rest[0])
		g.move(rest[:size], last)
		rest = rest[size:]
	}
}

// touch notes a cluster for rebalance.
func (g *Graph) touch(c cluster) {
	if !slices.Contains(g.touched[max(len(g.touched)-2, 0):], c) {
		g.touched = append(g.touched, c)
	}
}

// rebalance ends an update: it goes on with the round, and brings the touched clusters within their limits.
func (g *Graph) rebalance() {
	g.follow()
	for len(g.touched) > 0 {
		c := g.touched[len(g.touched)-1]
		g.touched = g.touched[:len(g.touched)-1]
		switch r := g.records[c]; {
		case r.weight == 0: // it is free
		case r.weight > g.k && !g.isOneVertex(c):
			g.halve(c)
		case r.next == c:
			if r.weight <= g.k/4 {
				g.move(g.membersOf(c), stray)
			}
		case g.isLight(r.weight + g.records[r.next].weight):
			g.merge(c)
		case g.isLight(r.weight + g.records[r.prev].weight):
			g.merge(r.prev)
		}
	}
	for g.top > 2*g.inUse+1 {
		g.renumberTop()
	}
}

// renumberTop gives the cluster of the highest id the lowest that is free. It reads no edges, for it may be a hub.
func (g *Graph) renumberTop() {
	old := g.top - 1
	c := g.insertAfter(old, g.records[old].first)
	for other := range old {
		edges := g.between(old, other)
		g.count(old, other, -edges)
		g.count(c, other, edges)
	}
	for _, v := range g.membersOf(old) {
		g.enter(v, c)
	}
	g.records[c].weight, g.records[old].weight = g.records[old].weight, 0
	g.free(old)
}

// A round visits the clusters and the strays after K has changed, both from the last to the first. Whichever
// changes its number gets a lower one, and so is not missed.
type round struct {
	edges    int // the number of non-tree edges that K is for
	clusters cluster
	strays   uint32
}

// maxK keeps a cell of the matrix within 16 bits. It is the square root of core.MaxEdges.
const maxK = 1 << 15

func (g *Graph) numNonTreeEdges() int { return g.core.NumEdges() - g.core.Ends.Len() }

func (g *Graph) beginRound() {
	g.round = round{g.numNonTreeEdges(), g.top, g.numStrays}
	g.k = min(max(core.Weight(g.factor*math.Sqrt(float64(g.round.edges))), g.leastK), maxK)
}

// follow makes one update's share of a round. With s non-tree edges there are at most 2s strays, so the round
// ends within s/4 updates.
func (g *Graph) follow() {
	const straysEachUpdate = 8
	r := &g.round
	if r.clusters == 0 && r.strays == 0 {
		edges := g.numNonTreeEdges()
		if edges/2 > r.edges || edges < r.edges/2 {
			g.beginRound()
		}
		return
	}
	if r.clusters > 0 {
		r.clusters--
		g.touch(r.clusters)
	}
	for range min(r.strays, straysEachUpdate) {
		r.strays = min(r.strays, g.numStrays)
		if r.strays > 0 {
			r.strays--
			g.clusterIfHeavy(*g.strays.At(r.strays))
		}
	}
}
