package search

import (
	"sync"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file chooses the order in which many edges are removed. No replacement should be an edge that is about to go,
// so the non-tree edges go first. A component that goes whole needs no cuts at all.

// A batch is the storage for removing the edges at many vertices.
type batch struct {
	doomed    table[bool] // the vertices that are to lose their edges, and whether goesWhole has passed each
	list      [][2]int
	neighbors []int
}

var batches = sync.Pool{New: func() any { return new(batch) }}

// RemoveEdges calls remove once for each item of the list. remove must take the edge, or one copy of it, out of g.
// If g has no view, the calls come in the order of the list.
func RemoveEdges(g *reader.Graph, edges [][2]int, remove func(u, v int)) {
	var treeEdges [][2]int
	for _, e := range edges {
		if g.View != nil && g.View.IsTreeEdge(e[0], e[1]) {
			treeEdges = append(treeEdges, e)
		} else {
			remove(e[0], e[1])
		}
	}
	for _, e := range treeEdges {
		remove(e[0], e[1])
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
