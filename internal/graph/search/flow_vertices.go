package search

import "slices"

// vertexNetwork is the network for paths that share no vertex but their ends. One unit can pass through each vertex,
// and any amount along an edge. An edge between the two ends is left out.
//
// The textbook splits each vertex w into two nodes: edges arrive at in(w) and leave from out(w), and an arc of
// capacity one leads from the first to the second. Here only the ends, and the vertices that carry flow, are split.
// Any other vertex is a single node, which halves the work of a search.
//
// Side 1 follows the arcs backwards. So the code speaks of a side's entrance to a vertex and its exit, which are
// in(w) and out(w) for side 0, and the reverse for side 1. The residual arcs at a split vertex are these:
//
//   - The entrance leads only to the exit of the vertex before it on its path, which cancels the flow on that edge.
//     The arc through the vertex is full.
//   - The exit leads along every edge, and also back to the entrance, which cancels the flow through the vertex.
type vertexNetwork struct{ *flow }

// A carrier is what vertexNetwork knows of a vertex that flow has passed through.
type carrier struct {
	isSplit bool     // whether it is an end, or carries flow now
	next    [2]int32 // for each side, the vertex that follows it on its path: towards v, and towards u
}

// Each vertex has three numbers for nodes: one for when it is whole, and two for when it is split.
func whole(w int) int          { return 3 * w }
func entrance(side, w int) int { return 3*w + 1 + side }
func exit(side, w int) int     { return 3*w + 2 - side }
func vertexOf(node int) int    { return node / 3 }

// splitMark takes the place of a side in the visit of whole(w), if w is split. So a search needs only one lookup
// for each neighbor that is whole.
const splitMark = 2

func (n vertexNetwork) begin() {
	n.start([2]int{exit(0, n.ends[0]), exit(1, n.ends[1])}, whole(n.graph.VertexLimit()))
	for i, c := range n.carriers.values {
		if c.isSplit {
			n.visits.number(whole(n.carriers.vertex(int32(i))), visit{side: splitMark})
		}
	}
}

func (n vertexNetwork) cost(side, node int) int {
	if node == entrance(side, vertexOf(node)) {
		return 0
	}
	return 1 + n.graph.Degree(vertexOf(node))
}

func (n vertexNetwork) expand(side, node int) (met bool) {
	v, own, goal := vertexOf(node), n.ends[side], n.ends[1-side]
	if node == entrance(side, v) {
		before := int(n.carriers.get(v).next[1-side])
		return n.reach(side, node, exit(side, before))
	}
	if node == exit(side, v) && v != own && n.reach(side, node, entrance(side, v)) {
		return true
	}
	for _, w := range n.graph.neighborsOf(v) {
		switch n.sideOf(whole(w)) {
		case none:
			n.add(side, node, whole(w))
			n.graph.Prefetch(w)
		case 1 - side:
			return n.reach(side, node, whole(w))
		case splitMark:
			isLeftOut := w == own || v == own && w == goal
			if !isLeftOut && n.reach(side, node, entrance(side, w)) {
				return true
			}
		}
	}
	return false
}

// push sends one unit.
func (n vertexNetwork) push(int) int {
	for i, to := range n.path[1:] {
		from := n.path[i]
		v, w := vertexOf(from), vertexOf(to)
		switch {
		case v == w:
			// The arc cancels the flow through the vertex.
			n.carriers.get(v).isSplit = false
		case from == entrance(0, v):
			// The arc cancels the flow from w to v. The arcs before and after it overwrite the two links.
		default:
			n.split(v).next[0] = int32(w)
			n.split(w).next[1] = int32(v)
		}
	}
	return 1
}

// split makes w a vertex that carries flow. Until it has a next vertex, it is its own. So where the flow of
// findCutOfOne stops short, the side that comes from the other direction passes through.
func (n vertexNetwork) split(w int) *carrier {
	c := n.carriers.get(w)
	if !c.isSplit {
		*c = carrier{isSplit: true, next: [2]int32{int32(w), int32(w)}}
	}
	return c
}

// vertexCut returns the vertices that an exhausted side has entered but not left, in increasing order.
func (f *flow) vertexCut(side int) (vertices []int) {
	for _, c := range f.carriers.entries {
		w := int(c.vertex)
		if f.sideOf(entrance(side, w)) == side && f.sideOf(exit(side, w)) != side {
			vertices = append(vertices, w)
		}
	}
	slices.Sort(vertices)
	return vertices
}

// separators returns the vertices on every path between the ends, in order from u. The flow must be empty.
//
// It sends flow along one path, and searches again. If a side is exhausted, then a single vertex of that path has
// stopped it, and that is the next separator from its end. The side is let through, and the search goes on until
// the sides meet.
func (n vertexNetwork) separators() []int {
	if n.search(unlimited) != sidesMet {
		return nil
	}
	n.push(1)
	n.begin()
	var found [2][]int
	passed := n.ends // for each side, a vertex of the path whose exit it has reached
	for side := n.search(unlimited); side != sidesMet; side = n.search(unlimited) {
		w := passed[side]
		for n.sideOf(exit(side, w)) == side {
			w = int(n.carriers.get(w).next[side])
		}
		passed[side] = w
		found[side] = append(found[side], w)
		n.reach(side, entrance(side, w), exit(side, w))
	}
	slices.Reverse(found[1])
	return append(found[0], found[1]...)
}
