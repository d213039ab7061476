package search

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// A subgraph is a graph without the edges and vertices that are down. Its methods take the place of those of the
// Graph. Degree and neighborsOf leave the failures out only once countLosses has run.
type subgraph struct {
	reader.Graph
	copiesDown   []reader.Pair // an item for each copy, in increasing order; none is at a vertex that is down
	edgesDown    [][2]int      // the edges that this leaves no copy of, in the same order
	verticesDown []int         // in increasing order

	// losses has the vertices that are down, and for each other vertex that lost neighbors, how many.
	losses table[int32]

	neighbors []int // a buffer
}

// takeDown replaces the failures. The lists may have repeats and absent edges.
func (g *subgraph) takeDown(edges [][2]int, vertices []int) {
	g.verticesDown = append(g.verticesDown[:0], vertices...)
	slices.Sort(g.verticesDown)
	g.verticesDown = slices.Compact(g.verticesDown)

	g.copiesDown = g.copiesDown[:0]
	for _, e := range edges {
		if !g.isDown(e[0]) && !g.isDown(e[1]) {
			g.copiesDown = append(g.copiesDown, reader.EdgeOf(e[0], e[1]))
		}
	}
	slices.Sort(g.copiesDown)
}

// findEdgesDown compares the failures with the graph as it is now.
func (g *subgraph) findEdgesDown() {
	g.edgesDown = g.edgesDown[:0]
	first := 0 // of the run of equal items
	for i, e := range g.copiesDown {
		if e != g.copiesDown[first] {
			first = i
		}
		if i-first+1 == g.Graph.Copies(e.First(), e.Second()) {
			g.edgesDown = append(g.edgesDown, e.Ends())
		}
	}
	g.losses.reset(g.VertexLimit())
}

// countLosses fills the table of losses, unless that has been done.
func (g *subgraph) countLosses() {
	if len(g.losses.entries) > 0 {
		return
	}
	for _, e := range g.edgesDown {
		*g.losses.get(e[0])++
		*g.losses.get(e[1])++
	}
	for _, v := range g.verticesDown {
		g.losses.get(v)
		g.neighbors = g.AppendNeighbors(g.neighbors[:0], v)
		for _, w := range g.neighbors {
			*g.losses.get(w)++
		}
	}
}

func (g *subgraph) isDown(v int) bool {
	_, found := slices.BinarySearch(g.verticesDown, v)
	return found
}

func (g *subgraph) isAffected(v int) bool {
	return len(g.losses.entries) > 0 && g.losses.find(v) != none
}

// isLost reports whether v, which is up, has lost its neighbor w.
func (g *subgraph) isLost(v, w int) bool {
	_, isListed := slices.BinarySearch(g.copiesDown, reader.EdgeOf(v, w))
	return g.isDown(w) || isListed && (g.Counter == nil || g.Copies(v, w) == 0)
}

// HasEdge reports whether an edge is left between two vertices that are up.
func (g *subgraph) HasEdge(u, v int) bool { return g.Graph.HasEdge(u, v) && !g.isLost(u, v) }

// Copies returns the number of copies that are left of the edge between two vertices that are up.
func (g *subgraph) Copies(u, v int) int {
	from, _ := slices.BinarySearch(g.copiesDown, reader.EdgeOf(u, v))
	to, _ := slices.BinarySearch(g.copiesDown, reader.EdgeOf(u, v)+1)
	return max(g.Graph.Copies(u, v)-(to-from), 0)
}

// Degree returns the number of neighbors that are left to v, which must be up.
func (g *subgraph) Degree(v int) int {
	if g.isAffected(v) {
		return g.Graph.Degree(v) - int(*g.losses.get(v))
	}
	return g.Graph.Degree(v)
}

// neighborsOf returns the neighbors that are left to v, in a buffer that the next call overwrites.
func (g *subgraph) neighborsOf(v int) []int {
	g.neighbors = g.AppendNeighbors(g.neighbors[:0], v)
	work.Nodes(1 + len(g.neighbors))
	if g.isAffected(v) {
		return slices.DeleteFunc(g.neighbors, func(w int) bool { return g.isAffected(w) && g.isLost(v, w) })
	}
	return g.neighbors
}
