package dynconn

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/search"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
)

type (
	bulkLoader interface{ AddEdges(edges [][2]int) }
	resetter   interface{ Reset(n int) }
)

// AddEdges adds the edges to g, with the outcome of an AddEdge for each: self-loops are ignored, and so
// are repeats unless g counts parallel edges. It panics, before anything changes, if an endpoint is not
// a vertex of g.
//
// If g has a method AddEdges(edges [][2]int), as the backends do that are faster on a long list, AddEdges
// uses it, also through this package's wrappers unless a checkpoint is pending. Any other type gets an AddEdge
// for each edge.
func AddEdges(g Graph, edges [][2]int) {
	mustHaveAll("AddEdges", g, edges, nil)
	addEdges(g, edges)
}

func addEdges(g Graph, edges [][2]int) {
	asOneUpdate("AddEdges", g, func() {
		if own, ok := g.(bulkLoader); ok {
			own.AddEdges(edges)
		} else if w, ok := asWrapper(g); ok {
			w.addEdges(edges)
		} else {
			addOneByOne(g, edges)
		}
	})
}

func addOneByOne(g Graph, edges [][2]int) {
	for _, e := range edges {
		g.AddEdge(e[0], e[1])
	}
}

// RemoveEdges removes the edges from g, with the outcome of a RemoveEdge for each: absent edges are ignored, and on a
// [Multigraph] each item takes one copy. It panics, before anything changes, if an endpoint is not a vertex of g.
//
// On a tour backend it takes the edges in an order that spares the search for replacements
// among those about to go. Labels depend on the order, so with a [Labeled] it keeps the given one, as it does for
// a type of the caller's with Unwrap. The events then come when all edges are gone.
func RemoveEdges(g Graph, edges [][2]int) {
	mustHaveAll("RemoveEdges", g, edges, nil)
	r := readerOf(g)
	remove := func(u, v int) { g.RemoveEdge(u, v) }
	asOneUpdate("RemoveEdges", g, func() {
		if r.View != nil && !orderShows(g) {
			search.RemoveEdges(&r, edges, remove)
			return
		}
		for _, e := range edges {
			remove(e[0], e[1])
		}
	})
}

// RemoveVertices removes the vertices from g, with the outcome of a RemoveVertex for each, in this order. Repeats are
// ignored. It panics, before anything changes, if one is not a vertex of g, or if the vertices belong to a [Named].
//
// It takes the edges in the order of [RemoveEdges]. On hdt.New and kkm.New a component that goes whole takes time
// linear in its size, unless that order would be the given one or a checkpoint is pending.
func RemoveVertices(g Graph, vertices []int) {
	mustHaveAll("RemoveVertices", g, nil, vertices)
	if l := layerOf(g); l != nil {
		l.mustOwnVertices("RemoveVertices")
	}
	r := readerOf(g)
	removeVertices(g, search.Distinct(&r, vertices))
}

func removeVertices(g Graph, vertices []int) {
	asOneUpdate("RemoveVertices", g, func() {
		if w, ok := asWrapper(g); ok {
			w.removeVertices(vertices)
		} else {
			removeEach(g, vertices)
		}
	})
}

// removeEach calls RemoveVertex of g for each of the vertices, if possible once their edges are gone.
func removeEach(g Graph, vertices []int) {
	r := readerOf(g)
	if r.View != nil && !orderShows(g) {
		search.RemoveEdgesAt(&r, vertices, func(u, v int) { g.RemoveEdge(u, v) })
	}
	for _, v := range vertices {
		g.RemoveVertex(v)
	}
}

// orderShows reports whether the order of removals may show in g: in its labels, or to a type of the caller's.
func orderShows(g Graph) bool {
	if w, ok := asWrapper(g); ok {
		return w.ownLayer().foreign || w.ownLayer().kept.Labels != nil
	}
	return unwrap(g) != nil
}

// paysForScan reports whether a wrapper should go over all ids, so as to leave a list of edges to a bulk load.
func (l *layer) paysForScan(edges [][2]int) bool {
	const idsPerEdge = 8
	_, loads := l.stack.backend.Queries.(bulkLoader)
	return loads && !l.foreign && len(edges) >= l.VertexLimit()/idsPerEdge
}

// Reset empties g for reuse: it leaves the vertices 0..n-1 and no edges, and AddVertex goes on from n. It panics
// unless 0 ≤ n ≤ 2^29. Under a pending checkpoint it is a change like any other, and can be undone.
//
// If g has a method Reset(n int), as the backends do that keep their storage and take linear time, Reset uses it,
// also through this package's wrappers unless a checkpoint is pending. Any other type gets a RemoveVertex for each
// old vertex and an AddVertex for each new one. On a backend without the method, VertexLimit does not fall.
func Reset(g Graph, n int) {
	switch {
	case n < 0:
		misuse.Panicf("Reset", "negative number of vertices %d", n)
	case n > storage.MaxVertices:
		misuse.Panicf("Reset", "%d vertices are more than the limit of %d", n, storage.MaxVertices)
	}
	l := layerOf(g)
	_, own := g.(resetter)
	if own || l == nil || l.stack.mode == quiet {
		passReset(g, n)
		return
	}
	l.mustOwnVertices("Reset")
	l.update("Reset", func() {
		if l.log.Recording() {
			l.recordReset(g, n)
		} else {
			quietly("Reset", g, func() { passReset(g, n) })
			l.restoreAll(&snapshot.State{})
		}
	})
}

// passReset takes a reset down to the backend. Wrappers must be in quiet mode.
func passReset(g Graph, n int) {
	if own, ok := g.(resetter); ok {
		own.Reset(n)
		return
	}
	if w, ok := asWrapper(g); ok {
		w.ownLayer().update("Reset", func() { passReset(unwrap(w), n) })
		return
	}
	below := unwrap(g)
	if w, ok := g.(wrapper); ok {
		below = w.ownLayer().self
	}
	if below != nil {
		removeAll(g)
		passReset(below, 0)
	} else {
		// Once every id is given out, freeing them from the top has AddVertex hand them out as 0, 1, 2 and so on.
		for g.NumVertices() < g.VertexLimit() {
			g.AddVertex()
		}
		removeAll(g)
	}
	for range n {
		g.AddVertex()
	}
}

// recordReset resets g, whose outermost wrapper l is, by changes that can be undone.
func (l *layer) recordReset(g Graph, n int) {
	removeAll(g)
	reorder := func(ids []int) { quietly("Reset", l.wrapped, func() { reorderFree(l.wrapped, ids) }) }
	old := freeIDs("Reset", l.wrapped)
	l.log.OnUndo(func() { reorder(old) })
	reorder(slices.Sorted(slices.Values(old)))
	for range n {
		g.AddVertex()
	}
}

// removeAll removes the vertices from the top down, so that low ids are reused first.
func removeAll(g Graph) {
	for v := g.VertexLimit() - 1; v >= 0; v-- {
		if g.HasVertex(v) {
			g.RemoveVertex(v)
		}
	}
}

// freeIDs returns the free ids of g in the order in which AddVertex will return them. It only reads,
// unless the backend has no method FreeIDs: then it takes the ids and gives them back.
func freeIDs(call string, g Graph) []int {
	if own, ok := find[interface{ FreeIDs() []int }](g); ok {
		return own.FreeIDs()
	}
	ids := make([]int, g.VertexLimit()-g.NumVertices())
	if len(ids) > 0 {
		quietly(call, g, func() {
			for i := range ids {
				ids[i] = g.AddVertex()
			}
			free(g, ids)
		})
	}
	return ids
}

// free removes the vertices so that AddVertex will return them in the given order.
func free(g Graph, vertices []int) {
	for _, v := range slices.Backward(vertices) {
		g.RemoveVertex(v)
	}
}

// reorderFree gives another order to the free ids.
func reorderFree(g Graph, ids []int) {
	for range ids {
		g.AddVertex()
	}
	free(g, ids)
}
