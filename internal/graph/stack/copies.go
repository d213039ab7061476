package stack

import (
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// Copies counts parallel edges. The backend holds one copy of each edge, and the others are called extra. The
// map has the number of extra copies of each edge that has any, under the pair that [reader.EdgeOf] returns.
type Copies map[reader.Pair]int

// CountCopies returns the copies of a graph from elsewhere that counts them itself.
func CountCopies(g *reader.Graph) Copies {
	c := Copies{}
	for u, v := range g.Edges() {
		if extra := g.Copies(u, v) - 1; extra > 0 {
			c[reader.EdgeOf(u, v)] = extra
		}
	}
	return c
}

// Take removes an extra copy of the edge {u, v}, and reports whether there was one.
func (c Copies) Take(u, v int) bool {
	e := reader.EdgeOf(u, v)
	extra := c[e]
	if extra == 1 {
		delete(c, e)
	} else if extra > 1 {
		c[e] = extra - 1
	}
	return extra > 0
}

// AddAll counts a copy of each of the edges. It calls load to add to g those that g lacks, perhaps with repeats.
func (c Copies) AddAll(g *reader.Graph, edges [][2]int, load func(absent [][2]int)) {
	before := g.NumEdges()
	absent := make([][2]int, 0, len(edges))
	for _, e := range edges {
		switch {
		case e[0] == e[1]:
		case before > 0 && g.HasEdge(e[0], e[1]):
			c[reader.EdgeOf(e[0], e[1])]++
		default:
			absent = append(absent, e)
		}
	}
	load(absent)
	if g.NumEdges()-before == len(absent) {
		return
	}

	// Sorting shows which edges g ignored as repeats.
	sorted := Map(absent, func(e [2]int) reader.Pair { return reader.EdgeOf(e[0], e[1]) })
	slices.Sort(sorted)
	for i, e := range sorted[1:] {
		if e == sorted[i] && g.HasEdge(e.First(), e.Second()) {
			c[e]++
		}
	}
}
