package search

import "github.com/dynconn/dynconn/internal/graph/reader"

// This file has the questions about two vertices. Each method has the meaning of the function of that name in
// package dynconn, and begins with the cases that need no search.

// Path returns the vertices of a shortest path from u to v, or nil.
func (o *Outage) Path(u, v int) []int {
	switch {
	case !o.prepare("Path", u, v, 0):
		return nil
	case u == v:
		return []int{u}
	}
	s := borrow(&o.subgraph)
	defer s.giveBack()
	return s.shortest(u, v)
}

// Separators returns the other vertices that lie on every path between u and v, in order from u.
func (o *Outage) Separators(u, v int) []int {
	if !o.prepare("Separators", u, v, 0) || u == v || o.HasEdge(u, v) {
		return nil
	}
	f := borrowFlow(&o.subgraph, [2]int{u, v}, true)
	defer f.giveBack()
	return vertexNetwork{f}.separators()
}

// NumEdgeDisjointPaths returns the most paths between u and v that share no edge, up to limit.
func (o *Outage) NumEdgeDisjointPaths(u, v, limit int) int {
	return o.countPaths("NumEdgeDisjointPaths", u, v, limit, false)
}

// NumVertexDisjointPaths returns the most paths between u and v that share no other vertex, up to limit.
func (o *Outage) NumVertexDisjointPaths(u, v, limit int) int {
	return o.countPaths("NumVertexDisjointPaths", u, v, limit, true)
}

func (o *Outage) countPaths(call string, u, v, limit int, byVertices bool) int {
	switch {
	case !o.prepare(call, u, v, limit):
		return 0
	case u == v || limit <= 1:
		return limit
	}
	direct := 0 // the paths that the network leaves out
	if byVertices {
		direct = min(o.Copies(u, v), limit)
	}
	f, amount, _ := maximumFlow(&o.subgraph, [2]int{u, v}, byVertices, limit-direct)
	f.giveBack()
	return direct + amount
}

// MinEdgeCut returns the fewest edges that separate u from v. It is not ok if there are more than limit.
func (o *Outage) MinEdgeCut(u, v, limit int) (edges [][2]int, ok bool) {
	return minCut(o, "MinEdgeCut", u, v, limit, false, (*flow).edgeCut)
}

// MinVertexCut returns the fewest other vertices that separate u from v. It is not ok if there are more than limit.
func (o *Outage) MinVertexCut(u, v, limit int) (vertices []int, ok bool) {
	return minCut(o, "MinVertexCut", u, v, limit, true, (*flow).vertexCut)
}

func minCut[T any](o *Outage, call string, u, v, limit int, byVertices bool, list func(f *flow, side int) []T) (cut []T, ok bool) {
	switch {
	case !o.prepare(call, u, v, limit):
		return nil, true
	case u == v || limit == 0 || byVertices && o.HasEdge(u, v):
		return nil, false
	}
	f, amount, side := maximumFlow(&o.subgraph, [2]int{u, v}, byVertices, min(limit, unlimited-1)+1)
	defer f.giveBack()
	if amount > limit {
		return nil, false
	}
	return list(f, side), true
}

// prepare checks the arguments of a call, makes the subgraph ready, and reports whether u and v are connected in it.
func (o *Outage) prepare(call string, u, v, limit int) (connected bool) {
	connected = o.connected(call, u, v)
	CheckLimit(call, limit)
	o.countLosses()
	return connected
}

// CheckLimit panics if the limit that a call was given is negative.
func CheckLimit(call string, limit int) {
	if limit < 0 {
		reader.Panicf(call, "negative limit %d", limit)
	}
}
