package dynconn

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
)

type resetter interface{ Reset(n int) }

// Reset empties g for reuse: it leaves the vertices 0..n-1 and no edges, and AddVertex goes on from n. It panics
// unless 0 ≤ n ≤ 2^29, and if n > 0 and the vertices belong to a [Named]. Under a pending checkpoint it is a change
// like any other, and can be undone.
//
// If g has a method Reset(n int), as the backends do that keep their storage and take linear time, Reset uses it,
// also through this package's wrappers unless a checkpoint is pending. Any other type, and one that embeds a backend,
// gets a RemoveVertex for each old vertex and an AddVertex for each new one. On a backend without the method,
// VertexLimit does not fall.
func Reset(g Graph, n int) {
	mustNotBeNil("Reset", g)
	l := layerOf(g)
	switch {
	case n < 0:
		reader.Panicf("Reset", "negative number of vertices %d", n)
	case n > storage.MaxVertices:
		reader.Panicf("Reset", "%d vertices are more than the limit of %d", n, storage.MaxVertices)
	case slices.ContainsFunc(readerOf(g).Hidden, hasNames):
		reader.Panicf("Reset", "a type of the caller's hides the names below it: give it the method Unwrap")
	case l != nil && n > 0:
		l.mustAllowNewVertices("Reset")
	}
	if l != nil && l.top.pipe.log.Recording() {
		l.update("Reset", func() { recordReset(g, &l.top.pipe, n) })
	} else {
		rebuild("Reset", g, &snapshot.State{Limit: n})
	}
}

// rebuild gives g the state s, in place of all that it has.
func rebuild(call string, g Graph, s *snapshot.State) {
	if l := layerOf(g); l != nil {
		l.update(call, func() { l.top.pipe.rebuild(g, s) })
	} else {
		build(g, s)
	}
}

// reset takes a Reset down to the backend, within a rebuild.
func reset(g Graph, n int) {
	if l := asWrapper(g); l != nil {
		g = l.wrapped
	}
	own, hasReset := g.(resetter)
	if hasReset && !embedsBackend(g) {
		own.Reset(n)
		return
	}
	if below := unwrap(g); below != nil {
		removeAll(g)
		reset(below, 0)
	} else {
		takeFreeIDs(g) // so that removeAll frees every id, and AddVertex hands them out as 0, 1, 2 and so on
		removeAll(g)
	}
	for range n {
		g.AddVertex()
	}
	if hasReset {
		own.Reset(n) // lowers VertexLimit, and may be an override that clears state of the caller's
	}
}

// recordReset resets g, whose pipeline is p, by changes that can be undone.
func recordReset(g Graph, p *pipeline, n int) {
	removeAll(g)

	// Sort the free ids. That leaves the graph without vertices, as it is now, so no table needs to know.
	old := takeFreeIDs(p.backend)
	free(p.backend, slices.Sorted(slices.Values(old)))
	p.log.OnUndo(func() {
		for range old {
			p.backend.AddVertex()
		}
		free(p.backend, old)
	})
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

// takeFreeIDs adds a vertex for each free id, and returns them in that order.
func takeFreeIDs(g Graph) []int {
	ids := make([]int, g.VertexLimit()-g.NumVertices())
	for i := range ids {
		ids[i] = g.AddVertex()
	}
	return ids
}

// free removes the vertices so that AddVertex will return them in the given order.
func free(g Graph, vertices []int) {
	for _, v := range slices.Backward(vertices) {
		g.RemoveVertex(v)
	}
}
