package search

import (
	"math"
	"slices"
	"sync"

	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file finds a shortest path between two vertices, the disjoint paths between them, and the smallest
// cuts that part them. It only reads the graph, and no result depends on the order of the neighbors.
//
// All of them are breadth-first searches from both ends, on one set of arrays that is lent by a pool and never
// cleared. Neither end enters a hub before the other has done as much.
//
// # Glossary
//
//   - side: one of the two searches. Side 0 starts at u, and side 1 at v.
//   - node: what a side visits. It is a vertex, except in the network for vertex cuts.
//   - ball: the nodes that a side has reached.
//   - dry: a side that has followed all arcs of its ball.

// A pathSearch is the storage of one call.
type pathSearch struct {
	graph     reader.Graph
	visits    []nodeVisit // by node
	first     uint32      // the marks below it are those of earlier searches
	last      uint32      // the greatest mark that has been used
	balls     [2]ball
	neighbors []int

	flow flow
}

// A nodeVisit says when and how a node was reached.
type nodeVisit struct {
	mark   uint32 // its lowest bit is the side
	parent int32  // the node that it was reached from, or none
}

// A ball is the state of one side.
type ball struct {
	nodes []int32 // in the order in which they were reached
	next  int     // the first of them whose arcs have not been followed
	mark  uint32  // for the nodes that it reaches now
	spent int     // the number of nodes and arcs that it has looked at
	hubs  []int   // for Path: vertices before next that have not been entered
}

var searches = sync.Pool{New: func() any { return new(pathSearch) }}

// borrow returns a search of g with room for that many nodes. After a panic it is simply not given back.
func borrow(g reader.Graph, nodes int) *pathSearch {
	s := searches.Get().(*pathSearch)
	s.graph = g
	s.visits = withRoom(s.visits, nodes)
	return s
}

func (s *pathSearch) giveBack() {
	s.graph = reader.Graph{} // so that the pool keeps no graph alive
	searches.Put(s)
}

// withRoom returns items if there are n of them, and else some more than n zeros.
func withRoom[T any](items []T, n int) []T {
	if len(items) < n {
		return make([]T, n+n/4)
	}
	return items
}

// start begins a search whose balls are two different nodes.
func (s *pathSearch) start(ends [2]int) {
	if uint64(s.last)+2*uint64(len(s.visits)) > math.MaxUint32-8 { // a side of Path takes a mark for each distance
		clear(s.visits)
		s.last = 0
	}
	s.first = (s.last + 2) &^ 1 // the next even number
	s.last = s.first + 1
	for side, node := range ends {
		b := &s.balls[side]
		*b = ball{nodes: append(b.nodes[:0], int32(node)), mark: s.first + uint32(side), hubs: b.hubs[:0]}
		s.visits[node] = nodeVisit{b.mark, none}
	}
}

// neighborsOf returns the neighbors of v, until the next call.
func (s *pathSearch) neighborsOf(v int) []int {
	s.neighbors = s.graph.AppendNeighbors(s.neighbors[:0], v)
	work.Nodes(1 + len(s.neighbors))
	return s.neighbors
}

// appendWayBack appends a node and its ancestors. For none it appends nothing.
func (s *pathSearch) appendWayBack(way []int, node int) []int {
	for ; node != none; node = int(s.visits[node].parent) {
		way = append(way, node)
	}
	return way
}

// appendWayTo appends the same nodes in the opposite order.
func (s *pathSearch) appendWayTo(way []int, node int) []int {
	start := len(way)
	way = s.appendWayBack(way, node)
	slices.Reverse(way[start:])
	return way
}
