package search

import (
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// NumVertexDisjoint returns the most paths between two different vertices that share no other vertex and no
// edge, up to limit.
func NumVertexDisjoint(g reader.Graph, u, v, limit int) int {
	direct := min(g.Copies(u, v), limit)
	s := borrowFlow(g, u, v, true)
	count := direct + s.augment(limit-direct)
	s.giveBack()
	return count
}

// MinVertexCut returns the fewest other vertices that part two that are neither the same nor neighbors, in
// increasing order. It is not ok if there are more than limit.
func MinVertexCut(g reader.Graph, u, v, limit int) (vertices []int, ok bool) {
	s := borrowFlow(g, u, v, true)
	dry := s.saturate(limit)
	if dry != none {
		vertices = byVertices{s}.blocking(dry)
	}
	s.giveBack()
	return vertices, dry != none
}

// Separators returns the vertices that lie on every path between two that are neither the same nor neighbors,
// in their order from u to v.
func Separators(g reader.Graph, u, v int) []int {
	s := borrowFlow(g, u, v, true)
	var separators []int
	if s.augment(1) == 1 {
		separators = byVertices{s}.separators()
	}
	s.giveBack()
	return separators
}

// byVertices is the network in which one unit can pass through a vertex, and any amount along an edge, but for
// an edge between the two ends, which is left out.
//
// A vertex w that no flow passes through is the node 2w. A used one is split: edges arrive at 2w and leave from
// 2w+1, and the arc between the two is full. So a side that comes to the entry of a used vertex can only go on
// by taking flow back, to the exit of the vertex behind it.
type byVertices struct{ *pathSearch }

func entry(side, w int) int { return 2*w + side }
func exit(side, w int) int  { return 2*w + 1 - side }

func (n byVertices) isEntry(side, node int) bool { return n.flow.isUsed[node/2] && node%2 == side }

func (n byVertices) start() [2]int { return [2]int{exit(0, n.flow.ends[0]), exit(1, n.flow.ends[1])} }

func (n byVertices) cost(side, node int) int {
	if n.isEntry(side, node) {
		return 0
	}
	return 1 + n.graph.Degree(node/2)
}

func (n byVertices) follow(side, node int) bool {
	f, v := &n.flow, node/2
	if n.isEntry(side, node) {
		behind := int(f.ahead[v][1-side])
		return n.reach(side, node, exit(side, behind))
	}
	own, goal := f.ends[side], f.ends[1-side]
	if f.isUsed[v] && v != own && n.reach(side, node, entry(side, v)) {
		return true
	}
	for _, w := range n.neighborsOf(v) {
		to := 2 * w
		if f.isUsed[w] {
			if w == own || v == own && w == goal {
				continue
			}
			to = entry(side, w)
		}
		if !n.hasReached(side, to) && n.reach(side, node, to) {
			return true
		}
	}
	return false
}

// push goes from v back to u, so that a vertex is marked as used only once its own node has been read.
func (n byVertices) push(int) int {
	f := &n.flow
	for i := len(f.way) - 1; i > 0; i-- {
		v, w := f.way[i-1]/2, f.way[i]/2
		switch {
		case v == w: // the flow through it is taken back
			f.isUsed[v] = false
		case n.isEntry(0, f.way[i-1]): // that from w to v is; the steps before and after say what comes in its place
		default:
			f.ahead[v][0], f.ahead[w][1] = int32(w), int32(v)
			f.use(w)
		}
	}
	return 1
}

// blocking returns the vertices that a dry side has entered and could not pass.
func (n byVertices) blocking(dry int) (vertices []int) {
	for _, w := range n.flow.used {
		if n.flow.isUsed[w] && n.hasReached(dry, entry(dry, w)) && !n.hasReached(dry, exit(dry, w)) {
			vertices = append(vertices, w)
		}
	}
	slices.Sort(vertices)
	return slices.Compact(vertices) // a vertex may have been used, freed and used again
}

// separators takes a flow of one path. A side that runs dry is blocked by one vertex of that path, which is the
// next separator from its end. It is let through, and the race goes on until the sides meet.
func (n byVertices) separators() []int {
	var found [2][]int
	at := n.flow.ends // for each side, a vertex of the path that it has passed
	dry := n.restart()
	for dry != none {
		w := at[dry]
		for n.hasReached(dry, exit(dry, w)) {
			w = int(n.flow.ahead[w][dry])
		}
		at[dry], found[dry] = w, append(found[dry], w)
		if n.reach(dry, entry(dry, w), exit(dry, w)) {
			break
		}
		dry = n.race()
	}
	slices.Reverse(found[1])
	return append(found[0], found[1]...)
}
