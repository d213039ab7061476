package search

import (
	"slices"
	"sync"
)

// A bidirectional is a breadth-first search from both of two vertices, u and v. It uses these words:
//
//   - side: one of the two searches. Side 0 starts at u, and side 1 at v.
//   - node: what a side visits. It is a vertex, except in the network of flow_vertices.go.
//   - ball: the nodes that a side has reached.
//   - expand: to follow the edges of a node. That costs 1 plus its degree.
//   - frontier: the nodes of a ball that have not been expanded.
//   - exhausted: said of a side whose frontier is empty.
//
// Neither side expands a hub, a vertex of very high degree, before the other has done a like amount of work. No
// result depends on the order of a vertex's neighbors.
type bidirectional struct {
	graph  subgraph
	visits table[visit] // by node
	balls  [2]ball
	path   []int // the nodes from u to v, once the sides have met
	budget int   // for flows: what each side may have spent
}

// A visit says how a node was reached.
type visit struct {
	parent int32 // the node that it was reached from, or none
	side   int32
}

// A ball is the state of one side.
type ball struct {
	nodes    []int32 // in the order in which they were reached
	expanded int     // how many of them have been
	spent    int     // what that has cost
}

func (b *ball) frontier() []int32 { return b.nodes[b.expanded:] }

// searches lends the storage of a search. A graph cannot keep it, because readers share the graph.
var searches = sync.Pool{New: func() any { return new(flow) }}

// borrow returns the storage for one search of g.
func borrow(g *subgraph) *flow {
	f := searches.Get().(*flow)
	buffer := f.graph.neighbors
	f.graph = *g
	f.graph.neighbors = buffer
	return f
}

func (f *flow) giveBack() {
	f.visits.reset(0)                                // now, so that a small search never clears up after a large one
	f.graph = subgraph{neighbors: f.graph.neighbors} // the pool must keep no graph alive
	searches.Put(f)
}

// start begins a search from two different nodes. All nodes are below limit.
func (s *bidirectional) start(ends [2]int, limit int) {
	s.visits.reset(limit)
	s.path, s.budget = s.path[:0], 0
	for side, node := range ends {
		s.balls[side] = ball{nodes: s.balls[side].nodes[:0]}
		s.add(side, none, node)
	}
}

// add puts a node that neither side has reached into the frontier of one.
func (s *bidirectional) add(side, parent, node int) {
	s.visits.insert(node)
	s.visits.values = append(s.visits.values, visit{int32(parent), int32(side)})
	s.balls[side].nodes = append(s.balls[side].nodes, int32(node))
}

// sideOf returns the side that has reached a node, or none.
func (s *bidirectional) sideOf(node int) int {
	if i := s.visits.find(node); i != none {
		return int(s.visits.values[i].side)
	}
	return none
}

// join sets the path to the one from u to the first node, and on from the second node to v. If either node is
// none, its half of the path is left out.
func (s *bidirectional) join(nodes [2]int) {
	s.path = s.appendAncestors(s.path[:0], nodes[0])
	slices.Reverse(s.path)
	s.path = s.appendAncestors(s.path, nodes[1])
}

// appendAncestors appends a node, its parent, and so on up to the start of its side.
func (s *bidirectional) appendAncestors(path []int, node int) []int {
	for ; node != none; node = int(s.visits.get(node).parent) {
		path = append(path, node)
	}
	return path
}

// bySide returns a node of the given side and a node of the other, with that of side 0 first.
func bySide(side, own, other int) [2]int {
	if side == 0 {
		return [2]int{own, other}
	}
	return [2]int{other, own}
}
