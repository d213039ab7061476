package search

import (
	"sync"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// A batch chooses the order in which many edges are removed from a backend that has a view.
//
// No replacement should be an edge that is about to go, so the batch's non-tree edges go first. Its tree edges form
// a forest, which is then removed from the leaves inwards, so that most cuts separate only a few vertices. A component that goes
// whole needs no cuts at all.
type batch struct {
	ends  table[end] // the ends of the batch's tree edges
	edges [][2]int32 // those edges, by the numbers of their ends; the first end of a removed one is none

	// For RemoveEdgesAt.
	doomed    table[bool] // the vertices that are to lose their edges, and whether goesWhole has passed each
	list      [][2]int
	neighbors []int
}

// An end is what is left of the batch's tree edges at a vertex.
type end struct {
	count int32
	index int32 // the XOR of their indexes in edges, which is the index of the last one when count is 1
}

var batches = sync.Pool{New: func() any { return new(batch) }}

// RemoveEdges calls remove once for each item of the list. remove must take the edge, or one copy of it, out of g.
// If g has no view, the calls come in the order of the list.
func RemoveEdges(g *reader.Graph, edges [][2]int, remove func(u, v int)) {
	b := batches.Get().(*batch)
	defer batches.Put(b)
	b.ends.reset(g.VertexLimit())
	b.edges = b.edges[:0]
	for _, e := range edges {
		if g.View != nil && g.View.IsTreeEdge(e[0], e[1]) {
			b.edges = append(b.edges, [2]int32{b.ends.number(e[0], end{}), b.ends.number(e[1], end{})})
			b.count(int32(len(b.edges)-1), +1)
		} else {
			remove(e[0], e[1])
		}
	}
	cut := func(i int32) {
		e := b.edges[i]
		b.count(i, -1)
		b.edges[i][0] = none
		remove(b.ends.vertex(e[0]), b.ends.vertex(e[1]))
	}
	for x := range int32(len(b.ends.values)) {
		for leaf := x; b.ends.values[leaf].count == 1; {
			i := b.ends.values[leaf].index
			leaf ^= b.edges[i][0] ^ b.edges[i][1] // the other end, which the cut may make a leaf
			cut(i)
		}
	}

	// An edge that is listed twice is at no leaf, and nor are the edges between two such.
	for i := range int32(len(b.edges)) {
		if b.edges[i][0] != none {
			cut(i)
		}
	}
}

// count adds edge i to its ends, or with a negative sign takes it from them.
func (b *batch) count(i, sign int32) {
	for _, x := range b.edges[i] {
		b.ends.values[x].count += sign
		b.ends.values[x].index ^= i
	}
}

// RemoveEdgesAt removes the edges at the vertices, which must be distinct. It calls remove once for each edge, except
// that it has the backend drop a component that goes whole, if g is a backend that allows it.
func RemoveEdgesAt(g *reader.Graph, vertices []int, remove func(u, v int)) {
	b := batches.Get().(*batch)
	defer batches.Put(b)
	b.doomed.reset(g.VertexLimit())
	for _, v := range vertices {
		b.doomed.number(v, false)
	}
	canDrop := g.View.CanDrop(g.Queries)
	b.list = b.list[:0]
	for _, v := range vertices {
		mayGoWhole := canDrop && !*b.doomed.get(v) && g.Degree(v) > 0 && g.ComponentSize(v) <= len(vertices)
		if mayGoWhole && b.goesWhole(g, v) {
			g.View.Drop(v)
		}
		b.neighbors = g.AppendNeighbors(b.neighbors[:0], v)
		for _, w := range b.neighbors {
			if v < w || b.doomed.find(w) == none {
				b.list = append(b.list, [2]int{v, w})
			}
		}
	}
	RemoveEdges(g, b.list, remove)
}

// goesWhole reports whether all of v's component is doomed. No vertex is passed twice in one batch, since one that
// has been shows that its component does not go whole.
func (b *batch) goesWhole(g *reader.Graph, v int) bool {
	for w := range g.Component(v) {
		i := b.doomed.find(w)
		if i == none || b.doomed.values[i] {
			return false
		}
		b.doomed.values[i] = true
	}
	return true
}

// Distinct returns the vertices without repeats, each at its first place. It does not change the list.
func Distinct(g *reader.Graph, vertices []int) []int {
	b := batches.Get().(*batch)
	defer batches.Put(b)
	b.doomed.reset(g.VertexLimit())
	distinct := make([]int, 0, len(vertices))
	for _, v := range vertices {
		if int(b.doomed.number(v, false)) == len(distinct) {
			distinct = append(distinct, v)
		}
	}
	return distinct
}
