package search

import (
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// Of several shortest paths, Shortest returns the one that this rule finds. The rim of a ball is its farthest
// vertices. The ball with the smaller rim grows by one step, that of u on a tie, until the balls share a vertex.
// The path leads from the least such vertex to each end, always by the least neighbor that is a step nearer.
//
// The rule would have a ball enter a hub that the other side was about to reach for next to nothing. So a hub
// is put off: its neighbors count as in the rim without being listed. HasEdge then shows whether the other ball
// has one of them, and the hub's degree shows that the other rim is the smaller.

// A hubRule takes a vertex for a hub if its degree is above a fixed one, and above a factor times the size of both
// balls. It changes no result, and tests use others to reach the rare paths.
type hubRule struct{ degree, factor int }

var usualHubs = hubRule{degree: 64, factor: 8}

// A meeting is the least vertex known to be in both balls, and the least known parent for it on each side.
type meeting struct {
	vertex  int
	parents [2]int
}

const unknown = math.MaxInt

// offer notes that w is in both balls, and can be reached from parent on one side.
func (m *meeting) offer(w, side, parent int) {
	if w < m.vertex {
		*m = meeting{w, [2]int{unknown, unknown}}
	}
	if w == m.vertex {
		m.parents[side] = min(m.parents[side], parent)
	}
}

// Shortest returns the vertices of a shortest path between two different vertices, or nil.
func Shortest(g reader.Graph, u, v int) []int {
	s := borrow(g, g.VertexLimit())
	path := s.shortest(u, v, usualHubs)
	s.giveBack()
	return path
}

func (s *pathSearch) shortest(u, v int, hubs hubRule) []int {
	s.start([2]int{u, v})
	m := meeting{vertex: unknown}
	for m.vertex == unknown {
		side := s.smallerRim(&m)
		if len(s.balls[side].rim()) == 0 {
			return nil
		}
		s.grow(side, hubs, &m)
		s.meetAtHubs(&m)
	}
	at := s.visits[m.vertex]
	m.offer(m.vertex, int(at.mark&1), int(at.parent))
	s.neighbors = s.appendWayTo(s.neighbors[:0], m.parents[0])
	s.neighbors = s.appendWayBack(append(s.neighbors, m.vertex), m.parents[1])
	return slices.Clone(s.neighbors)
}

func (b *ball) rim() []int32 { return b.nodes[b.next:] }

// smallerRim returns the side that is to grow. It enters the hubs that were put off if that takes them to be
// counted, or if the other side has by now spent what they cost.
func (s *pathSearch) smallerRim(m *meeting) int {
	for side := range s.balls {
		b, other := &s.balls[side], &s.balls[1-side]
		if len(b.hubs) == 0 {
			continue
		}
		total, greatest := s.degrees(b.hubs)
		leastRim := greatest - b.next // a hub's neighbors are in the rim, or among the nodes before it
		if len(other.rim()) < leastRim && other.spent < total {
			return 1 - side
		}
		s.enterHubs(side, m)
	}
	if len(s.balls[1].rim()) < len(s.balls[0].rim()) {
		return 1
	}
	return 0
}

// grow extends a ball by one step.
func (s *pathSearch) grow(side int, hubs hubRule, m *meeting) {
	b := &s.balls[side]
	rim := b.rim()
	b.next = len(b.nodes)
	b.mark += 2
	s.last = max(s.last, b.mark)
	mostDegree := max(hubs.degree, hubs.factor*(len(s.balls[0].nodes)+len(s.balls[1].nodes)))
	for _, x := range rim {
		if s.graph.Degree(int(x)) > mostDegree {
			b.hubs = append(b.hubs, int(x))
		} else {
			s.enter(side, x, m)
		}
	}
}

// enter puts the neighbors of x that are new into the rim.
func (s *pathSearch) enter(side int, x int32, m *meeting) {
	b, neighbors := &s.balls[side], s.neighborsOf(int(x))
	b.spent += 1 + len(neighbors)
	for _, w := range neighbors {
		at := &s.visits[w]
		switch {
		case at.mark < s.first:
			*at = nodeVisit{b.mark, x}
			b.nodes = append(b.nodes, int32(w))
			s.graph.Prefetch(w)
		case at.mark == b.mark:
			at.parent = min(at.parent, x)
		case at.mark&1 != b.mark&1:
			m.offer(w, side, int(x))
		}
	}
}

func (s *pathSearch) enterHubs(side int, m *meeting) {
	b := &s.balls[side]
	for _, hub := range b.hubs {
		s.enter(side, int32(hub), m)
	}
	b.hubs = b.hubs[:0]
}

// meetAtHubs looks for the neighbors of the hubs that were put off in the other side's rim. If both sides have
// such hubs, it first enters those that cost less.
func (s *pathSearch) meetAtHubs(m *meeting) {
	if len(s.balls[0].hubs) > 0 && len(s.balls[1].hubs) > 0 {
		cost0, _ := s.degrees(s.balls[0].hubs)
		cost1, _ := s.degrees(s.balls[1].hubs)
		if cost0 < cost1 {
			s.enterHubs(0, m)
		} else {
			s.enterHubs(1, m)
		}
	}
	for side := range s.balls {
		other := &s.balls[1-side]
		for _, hub := range s.balls[side].hubs {
			other.spent += len(other.rim())
			work.Nodes(len(other.rim()))
			for _, w := range other.rim() {
				if s.graph.HasEdge(hub, int(w)) {
					m.offer(int(w), side, hub)
				}
			}
			// A vertex that both sides have listed is in the rim of only one.
			if m.vertex != unknown && s.graph.HasEdge(hub, m.vertex) {
				m.offer(m.vertex, side, hub)
			}
		}
	}
}

func (s *pathSearch) degrees(vertices []int) (total, greatest int) {
	for _, v := range vertices {
		degree := s.graph.Degree(v)
		total, greatest = total+degree, max(greatest, degree)
	}
	return total, greatest
}
