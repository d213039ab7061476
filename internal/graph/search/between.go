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
	f := borrowFlow(&o.subgraph, [2]int{u, v}, ByVertices)
	defer f.giveBack()
	return vertexNetwork{f}.separators()
}

// CountPaths returns the most paths between u and v that are disjoint in the given way, up to limit.
func (o *Outage) CountPaths(call string, u, v, limit int, by Disjoint) int {
	switch {
	case !o.prepare(call, u, v, limit):
		return 0
	case u == v || limit <= 1:
		return limit
	}
	direct := 0 // the paths that the network leaves out
	if by == ByVertices {
		direct = min(o.Copies(u, v), limit)
	}
	f, amount, _ := maximumFlow(&o.subgraph, [2]int{u, v}, by, limit-direct)
	f.giveBack()
	return direct + amount
}

// MinEdgeCut returns the fewest edges that separate u from v. It is not ok if there are more than limit.
func (o *Outage) MinEdgeCut(u, v, limit int) (edges [][2]int, ok bool) {
	return minCut(o, "MinEdgeCut", u, v, limit, ByEdges, (*flow).edgeCut)
}

// MinVertexCut returns the fewest other vertices that separate u from v. It is not ok if there are more than limit.
func (o *Outage) MinVertexCut(u, v, limit int) (vertices []int, ok bool) {
	return minCut(o, "MinVertexCut", u, v, limit, ByVertices, (*flow).vertexCut)
}

func minCut[T any](o *Outage, call string, u, v, limit int, by Disjoint, list func(f *flow, side int) []T) (cut []T, ok bool) {
	switch {
	case !o.prepare(call, u, v, limit):
		return nil, true
	case u == v || limit == 0 || by == ByVertices && o.HasEdge(u, v):
		return nil, false
	}
	f, amount, side := maximumFlow(&o.subgraph, [2]int{u, v}, by, min(limit, unlimited-1)+1)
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
