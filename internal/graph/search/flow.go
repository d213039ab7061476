package search

import "github.com/dynconn/dynconn/internal/graph/reader"

// A flow is a flow from u to v, as in Ford and Fulkerson's method. Side 0 searches along the arcs that have room,
// and side 1 against them. Where they meet there is an augmenting path, and the ball of a side that runs dry is
// one side of a smallest cut.
type flow struct {
	network
	ends   [2]int // u and v
	shift  uint   // from a node to its vertex
	budget int    // what each side may have spent
	way    []int  // the nodes of the augmenting path that was found last

	isUsed []bool // by vertex: whether any flow has passed through it, and for byVertices still does
	used   []int  // the vertices for which that was ever set

	amounts map[[2]int]int // for byEdges: from the smaller end of an edge to the greater
	ahead   [][2]int32     // for byVertices: where each side would come to next along the flow through a used vertex
}

// A network is a graph seen as nodes, with arcs that can carry a flow.
type network interface {
	// start returns the node at which each side starts.
	start() [2]int
	// cost returns what it takes to follow the arcs of a node, which does not depend on the flow.
	cost(side, node int) int
	// follow reaches the nodes across the arcs of a node that have room. It reports whether the sides have met.
	follow(side, node int) bool
	// push sends as much along the way as it has room for, up to most, and returns that amount.
	push(most int) int
}

// borrowFlow returns a search with no flow between two different vertices.
func borrowFlow(g reader.Graph, u, v int, splitVertices bool) *pathSearch {
	limit := g.VertexLimit()
	var s *pathSearch
	if splitVertices {
		s = borrow(g, 2*limit)
		s.flow.network, s.flow.shift, s.flow.ahead = byVertices{s}, 1, withRoom(s.flow.ahead, limit)
	} else {
		s = borrow(g, limit)
		s.flow.network, s.flow.shift, s.flow.amounts = byEdges{s}, 0, map[[2]int]int{}
	}
	f := &s.flow
	for _, w := range f.used {
		f.isUsed[w] = false
	}
	f.ends, f.used, f.isUsed = [2]int{u, v}, f.used[:0], withRoom(f.isUsed, limit)
	f.use(u)
	f.use(v)
	return s
}

func (f *flow) use(v int) {
	if !f.isUsed[v] {
		f.isUsed[v] = true
		f.used = append(f.used, v)
	}
}

// augment adds to the flow until that has grown by most or cannot grow, and returns by how much it has.
func (s *pathSearch) augment(most int) (amount int) {
	for amount < most && s.restart() == none {
		amount += s.flow.push(most - amount)
	}
	return amount
}

// restart searches afresh, and returns what race does.
func (s *pathSearch) restart() (dry int) {
	s.start(s.flow.start())
	s.flow.budget = 0
	return s.race()
}

// race lets the sides take turns under a common budget, which grows by a quarter each round. A side takes its next
// node only if the budget covers it, so a hub waits. It returns the side that has run dry, or none if they met.
// Which side runs dry first depends on the total costs of their balls alone.
func (s *pathSearch) race() (dry int) {
	const leastStep = 8
	f := &s.flow
	for ; ; f.budget += f.budget/4 + leastStep {
		for side := range s.balls {
			b := &s.balls[side]
			for ; b.next < len(b.nodes); b.next++ {
				node := int(b.nodes[b.next])
				spent := b.spent + f.cost(side, node)
				if spent > f.budget {
					break
				}
				b.spent = spent
				if f.follow(side, node) {
					return none
				}
			}
			if b.next == len(b.nodes) {
				return side
			}
		}
	}
}

// hasReached reports whether a node is in the ball of a side.
func (s *pathSearch) hasReached(side, node int) bool {
	return s.visits[node].mark == s.balls[side].mark
}

// reach takes a side across an arc with room. If the other side is there, it notes the way and reports true.
func (s *pathSearch) reach(side, from, to int) (met bool) {
	b, at := &s.balls[side], &s.visits[to]
	switch {
	case at.mark < s.first:
		*at = nodeVisit{b.mark, int32(from)}
		b.nodes = append(b.nodes, int32(to))
		s.graph.Prefetch(to >> s.flow.shift)
	case at.mark != b.mark:
		if side == 1 {
			from, to = to, from
		}
		s.flow.way = s.appendWayBack(s.appendWayTo(s.flow.way[:0], from), to)
		return true
	}
	return false
}

// saturate makes the flow a maximum one. It returns a dry side, or none if more than limit can flow.
func (s *pathSearch) saturate(limit int) (dry int) {
	for {
		dry = s.restart()
		if dry != none || limit == 0 {
			return dry
		}
		limit -= s.flow.push(limit)
	}
}
