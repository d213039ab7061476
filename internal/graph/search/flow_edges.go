package search

import (
	"cmp"
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// edgeNetwork is the network for paths that share no edge. Its nodes are the vertices, and an edge can carry one
// unit in either direction for each of its copies.
type edgeNetwork struct{ *flow }

func (n edgeNetwork) begin()            { n.start(n.ends, n.graph.VertexLimit()) }
func (n edgeNetwork) cost(_, v int) int { return 1 + n.graph.Degree(v) }

func (n edgeNetwork) expand(side, v int) (met bool) {
	isCarrier := n.carriers.find(v) != none // only an edge between two carriers can be full
	for _, w := range n.graph.neighborsOf(v) {
		reachedBy := n.sideOf(w)
		switch {
		case reachedBy == side:
		case isCarrier && n.carriers.find(w) != none && n.residual(bySide(side, v, w)) == 0:
		case reachedBy == none:
			n.add(side, v, w)
			n.graph.Prefetch(w)
		default:
			return n.reach(side, v, w)
		}
	}
	return false
}

// residual returns how much more can flow along an arc, from its first vertex to its second.
func (n edgeNetwork) residual(arc [2]int) int {
	return n.graph.Copies(arc[0], arc[1]) - direction(arc[0], arc[1])*n.amounts[reader.EdgeOf(arc[0], arc[1])]
}

// direction returns the sign with which amounts keeps a flow from v to w.
func direction(v, w int) int { return cmp.Compare(w, v) }

func (n edgeNetwork) push(most int) int {
	// Every arc of the path has room for one unit, so the loop can stop there.
	for i := 1; i < len(n.path) && most > 1; i++ {
		most = min(most, n.residual([2]int(n.path[i-1:])))
	}
	for i, w := range n.path[1:] {
		v := n.path[i]
		n.amounts[reader.EdgeOf(v, w)] += direction(v, w) * most
		n.carriers.get(v)
		n.carriers.get(w)
	}
	return most
}

// edgeCut returns the edges that leave the ball of an exhausted side, once for each copy, in increasing order. They
// are all full, so their ends are carriers.
func (f *flow) edgeCut(side int) (edges [][2]int) {
	for _, c := range f.carriers.entries {
		v := int(c.vertex)
		if f.sideOf(v) != side {
			continue
		}
		for _, w := range f.graph.neighborsOf(v) {
			if f.sideOf(w) != side {
				edges = append(edges, slices.Repeat([][2]int{reader.EdgeOf(v, w).Ends()}, f.graph.Copies(v, w))...)
			}
		}
	}
	slices.SortFunc(edges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return edges
}
