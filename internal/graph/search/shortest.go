package search

import (
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// The search for a shortest path grows the ball with the smaller frontier by a whole level, until an edge joins the
// two frontiers. Every such edge is on a shortest path. So that the choice depends on the edges alone, the path takes
// the least of them, and each vertex takes the least of its possible parents.

// A meeting is an edge between the frontiers, as a pair. Its first vertex is on the side that waits, and its second
// is on the side that grows. noMeeting is greater than any.
const noMeeting reader.Pair = math.MaxInt64

// shortest returns the vertices of a shortest path between two different vertices, or nil.
func (s *bidirectional) shortest(u, v int) []int {
	s.start([2]int{u, v}, s.graph.VertexLimit())
	costs := [2]int{s.frontierCost(0), s.frontierCost(1)}
	for costs[0] > 0 && costs[1] > 0 {
		side := s.nextSide(costs)
		m := s.lookUpMeeting(side, costs[side])
		if m == noMeeting {
			m = s.growLevel(side)
		}
		if m != noMeeting {
			s.join(bySide(side, m.Second(), m.First()))
			return slices.Clone(s.path)
		}
		s.balls[side].spent += costs[side]
		costs[side] = s.frontierCost(side)
	}
	return nil
}

func (s *bidirectional) frontierCost(side int) (cost int) {
	for _, x := range s.balls[side].frontier() {
		cost += 1 + s.graph.Degree(int(x))
	}
	return cost
}

// nextSide returns the side with the smaller frontier, unless that has hubs which cost far more than all the work
// of the other side.
func (s *bidirectional) nextSide(costs [2]int) int {
	const leastHub, lead = 64, 4
	side, other := 0, 1
	if len(s.balls[1].frontier()) < len(s.balls[0].frontier()) {
		side, other = 1, 0
	}
	if (costs[side]-leastHub)/lead > s.balls[other].spent+costs[other] {
		return other
	}
	return side
}

// growLevel expands the whole frontier of a side, and returns the least meeting.
func (s *bidirectional) growLevel(side int) reader.Pair {
	b, least := &s.balls[side], noMeeting
	frontier, firstNew := b.frontier(), int32(len(s.visits.entries))
	b.expanded = len(b.nodes)
	for _, x := range frontier {
		for _, w := range s.graph.neighborsOf(int(x)) {
			i := s.visits.find(w)
			switch {
			case i == none:
				s.add(side, int(x), w)
				s.graph.Prefetch(w)
			case i >= firstNew:
				s.visits.values[i].parent = min(s.visits.values[i].parent, x)
			case int(s.visits.values[i].side) != side:
				least = min(least, reader.PairOf(w, int(x)))
			}
		}
	}
	return least
}

// lookUpMeeting finds the least meeting by looking up each pair of vertices, if that takes much less than the cost
// of growLevel. It spares the search the neighbors of two adjacent hubs. It leaves a caller's type to growLevel, since that
// may override Neighbors and not HasEdge.
func (s *bidirectional) lookUpMeeting(side, cost int) reader.Pair {
	const lookupCost = 16
	least, xs, ws := noMeeting, s.balls[side].frontier(), s.balls[1-side].frontier()
	if s.graph.View == nil || len(xs) > cost/lookupCost/len(ws) {
		return noMeeting
	}
	work.Nodes(len(xs) * len(ws))
	for _, x := range xs {
		for _, w := range ws {
			if s.graph.HasEdge(int(x), int(w)) {
				least = min(least, reader.PairOf(int(w), int(x)))
			}
		}
	}
	return least
}
