package search

import (
	"math"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// A flow is a flow from u to v, found by the method of Ford and Fulkerson. Side 0 of its search follows the arcs
// of the residual network, and side 1 follows them backwards. If the sides meet, they have found an augmenting
// path. If one is exhausted, the flow is a maximum flow, and that side's ball is one side of a minimum cut.
// It is the minimum cut nearest to that end, whichever maximum flow was found.
type flow struct {
	bidirectional
	network network
	ends    [2]int // u and v

	// carriers has the ends, and every vertex that some flow has passed through.
	carriers table[carrier]
	// amounts has the net flow along edges, from the smaller end to the greater. Only edgeNetwork uses it.
	amounts map[reader.Pair]int
	weights table[int] // for centroid
}

// A network is a way to see the graph as nodes, and arcs with capacities.
type network interface {
	// begin starts a search from the ends.
	begin()
	// cost returns what it takes to expand a node. The total for a ball does not depend on the flow.
	cost(side, node int) int
	// expand reaches the nodes across the residual arcs of a node. It reports whether the sides have met.
	expand(side, node int) (met bool)
	// push sends as much along the path as it has room for, up to most, and returns that amount.
	push(most int) int
}

// Disjoint says what the paths of a flow must not share.
type Disjoint bool

// The two kinds of disjoint paths.
const (
	ByEdges    Disjoint = false // they share no edge
	ByVertices Disjoint = true  // they share no vertex but their ends
)

// An outcome is how a search ended. The outcomes 0 and 1 say that this side is exhausted.
type outcome = int

const (
	sidesMet outcome = 2 + iota
	overBudget
)

const unlimited = math.MaxInt

// borrowFlow returns the empty flow between two different vertices of g.
func borrowFlow(g *subgraph, ends [2]int, by Disjoint) *flow {
	f := borrow(g)
	f.ends, f.amounts, f.network = ends, map[reader.Pair]int{}, edgeNetwork{f}
	if by == ByVertices {
		f.network = vertexNetwork{f}
	}
	f.carriers.reset(g.VertexLimit())
	f.carriers.number(ends[0], carrier{isSplit: true})
	f.carriers.number(ends[1], carrier{isSplit: true})
	f.network.begin()
	return f
}

// maximumFlow returns a flow between two different, connected vertices, and its amount. If that is below limit,
// it is a maximum flow and the side is exhausted. The caller must give the flow back.
//
// The first augmenting path may have to cross the whole graph, even if one end hangs by a single edge. But the ends
// are known to be connected, so a cut of size one is a minimum cut. Each time that the search for that path has
// grown fourfold, a sixteenth of its budget goes into looking for such a cut near the ends.
func maximumFlow(g *subgraph, ends [2]int, by Disjoint, limit int) (f *flow, amount int, side outcome) {
	f = borrowFlow(g, ends, by)
	mayProbe := by == ByEdges || !g.HasEdge(ends[0], ends[1]) // vertexNetwork leaves that edge out
	for budget := 512; mayProbe && f.search(budget) == overBudget; budget *= 4 {
		probe := borrowFlow(g, ends, by)
		side = probe.findCutOfOne(budget / 16)
		if side < sidesMet {
			f.giveBack()
			return probe, 1, side
		}
		probe.giveBack()
	}
	for amount < limit {
		side = f.search(unlimited)
		if side != sidesMet {
			break
		}
		amount += f.network.push(limit - amount)
		f.network.begin()
	}
	return f, amount, side
}

// search goes on until the sides meet, one is exhausted, or the next round would have a budget above the limit.
//
// The sides take turns under a common budget, which grows by a quarter each round. A side expands its next node only
// if the budget covers that. So which side is exhausted first depends only on what their whole balls cost.
func (f *flow) search(limit int) outcome {
	const leastStep = 8
	for len(f.path) == 0 {
		for side := range f.balls {
			b := &f.balls[side]
			for b.expanded < len(b.nodes) {
				node := int(b.nodes[b.expanded])
				spent := b.spent + f.network.cost(side, node)
				if spent > f.budget {
					break
				}
				b.spent = spent
				b.expanded++
				if f.network.expand(side, node) {
					return sidesMet
				}
			}
			if b.expanded == len(b.nodes) {
				return side
			}
		}
		next := f.budget + f.budget/4 + leastStep
		if next > limit {
			return overBudget
		}
		f.budget = next
	}
	return sidesMet
}

// reach takes a side across a residual arc. If the other side is there, it sets the path and reports that the two
// have met.
func (f *flow) reach(side, from, to int) (met bool) {
	switch f.sideOf(to) {
	case none:
		f.add(side, from, to)
	case 1 - side:
		f.join(bySide(side, from, to))
		return true
	}
	return false
}

// findCutOfOne takes an empty flow. If a cut of size one leaves either end in a part that costs well under half the
// budget to search, it returns that side, whose ball is then that part.
//
// It grows both balls up to the budget. Such a part is less than half of its ball, so the path in the search tree
// from the end to the centroid of the ball crosses the cut. One unit of flow along that path fills the cut, although it
// stops short of the other end. A second search with half the budget is then exhausted. It cannot be exhausted in any
// other way: if it got to where either unit stops, it would have the centroid's descendants to pay for.
func (f *flow) findCutOfOne(budget int) outcome {
	if f.search(budget) != overBudget {
		return overBudget
	}
	half := f.budget / 2
	for side := range f.balls {
		f.join(bySide(side, f.centroid(side, half), none))
		f.network.push(1)
	}
	f.network.begin()
	return f.search(half)
}

// centroid returns the last node of a ball that, with its descendants, costs more than the given weight. The whole
// ball must cost more than that.
func (f *flow) centroid(side, weight int) int {
	f.weights.reset(f.visits.limit)
	nodes := f.balls[side].nodes
	for i := len(nodes) - 1; ; i-- {
		node := int(nodes[i])
		total := *f.weights.get(node) + f.network.cost(side, node)
		if total > weight {
			return node
		}
		*f.weights.get(int(f.visits.get(node).parent)) += total
	}
}
