package search

import (
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// NumEdgeDisjoint returns the most paths between two different vertices that share no edge, up to limit.
func NumEdgeDisjoint(g reader.Graph, u, v, limit int) int {
	s := borrowFlow(g, u, v, false)
	count := s.augment(limit)
	s.giveBack()
	return count
}

// MinEdgeCut returns the fewest edges that part two different vertices, an entry for each copy, with the smaller
// end first and in increasing order. It is not ok if there are more than limit.
func MinEdgeCut(g reader.Graph, u, v, limit int) (edges [][2]int, ok bool) {
	s := borrowFlow(g, u, v, false)
	dry := s.saturate(limit)
	if dry != none {
		edges = byEdges{s}.leaving(dry)
	}
	s.giveBack()
	return edges, dry != none
}

// byEdges is the network whose nodes are the vertices. An edge can carry a unit either way for each of its copies.
type byEdges struct{ *pathSearch }

func (n byEdges) start() [2]int     { return n.flow.ends }
func (n byEdges) cost(_, v int) int { return 1 + n.graph.Degree(v) }

func (n byEdges) follow(side, v int) bool {
	isUsed := n.flow.isUsed
	for _, w := range n.neighborsOf(v) {
		if n.hasReached(side, w) || isUsed[v] && isUsed[w] && n.isFull(side, v, w) {
			continue
		}
		if n.reach(side, v, w) {
			return true
		}
	}
	return false
}

// isFull reports whether a side cannot step from v to its neighbor w.
func (n byEdges) isFull(side, v, w int) bool {
	if side == 1 {
		v, w = w, v
	}
	return n.room(v, w) == 0
}

// room returns how much more can flow from v to its neighbor w.
func (n byEdges) room(v, w int) int {
	return n.capacity(v, w) - direction(v, w)*n.flow.amounts[reader.EdgeOf(v, w)]
}

func (n byEdges) capacity(v, w int) int {
	if n.graph.Counter == nil {
		return 1
	}
	return n.graph.Copies(v, w)
}

// direction returns the sign under which a flow from v to w is kept.
func direction(v, w int) int {
	if v < w {
		return 1
	}
	return -1
}

func (n byEdges) push(most int) int {
	way := n.flow.way
	for i := 1; i < len(way) && most > 1; i++ { // every arc of the way has room for one
		most = min(most, n.room(way[i-1], way[i]))
	}
	for i, w := range way[1:] {
		n.flow.amounts[reader.EdgeOf(way[i], w)] += direction(way[i], w) * most
		n.flow.use(w)
	}
	return most
}

// leaving returns the edges that leave the ball of a dry side. They are full, so their ends are used.
func (n byEdges) leaving(dry int) (edges [][2]int) {
	for _, v := range n.flow.used {
		if !n.hasReached(dry, v) {
			continue
		}
		for _, w := range n.neighborsOf(v) {
			if !n.hasReached(dry, w) {
				edges = append(edges, slices.Repeat([][2]int{reader.EdgeOf(v, w)}, n.capacity(v, w))...)
			}
		}
	}
	slices.SortFunc(edges, reader.ComparePairs)
	return edges
}
