// Package copies counts the parallel copies of edges, for dynconn.Multigraph. The graph below holds one copy
// of each edge, and the others are called extra.
package copies

import (
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// A Table holds the extra copies of each edge that has any, under the edge's smaller end first.
type Table map[[2]int]int

// Extra returns the number of extra copies of the edge {u, v}.
func (t Table) Extra(u, v int) int { return t[reader.EdgeOf(u, v)] }

// Add adds an extra copy.
func (t Table) Add(u, v int) { t[reader.EdgeOf(u, v)]++ }

// Take removes an extra copy, and reports whether there was one.
func (t Table) Take(u, v int) bool {
	e := reader.EdgeOf(u, v)
	extra := t[e]
	if extra == 1 {
		delete(t, e)
	} else if extra > 1 {
		t[e] = extra - 1
	}
	return extra > 0
}

// DropAt removes the extra copies of the edges at the vertices of g.
func (t Table) DropAt(g *reader.Graph, vertices ...int) {
	var neighbors []int
	for i := 0; i < len(vertices) && len(t) > 0; i++ {
		neighbors = g.AppendNeighbors(neighbors[:0], vertices[i])
		for _, w := range neighbors {
			delete(t, reader.EdgeOf(vertices[i], w))
		}
	}
}

// AddAll counts a copy of each of the edges, and has load add to g those that it lacks, perhaps with repeats.
func (t Table) AddAll(g *reader.Graph, edges [][2]int, load func(absent [][2]int)) {
	before := g.NumEdges()
	absent := make([][2]int, 0, len(edges))
	for _, e := range edges {
		switch {
		case e[0] == e[1]:
		case before > 0 && g.HasEdge(e[0], e[1]):
			t.Add(e[0], e[1])
		default:
			absent = append(absent, e)
		}
	}
	load(absent)
	if g.NumEdges()-before == len(absent) {
		return
	}

	// Sorting shows which edges g ignored as repeats.
	for i, e := range absent {
		absent[i] = reader.EdgeOf(e[0], e[1])
	}
	slices.SortFunc(absent, reader.ComparePairs)
	for i, e := range absent[1:] {
		if e == absent[i] && g.HasEdge(e[0], e[1]) {
			t[e]++
		}
	}
}
