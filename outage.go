package dynconn

import (
	"iter"

	"github.com/dynconn/dynconn/internal/graph/search"
)

// An Outage shows the components, paths and cuts that a graph would have if some of its edges and vertices were down.
// Make one with [NewOutage]. Its methods panic on an unknown vertex.
//
// It only reads the graph, so any number of Outages may study one graph at a time, also while it is being iterated
// over. But each is for one goroutine. Reuse it: on a tour backend, once its storage has grown, Set and the questions
// about components allocate nothing.
//
// After a change of the graph, or of the number of an edge's copies, the other methods panic until Set is called
// again. A backend from outside this module does not report its changes. There they panic if the number of vertices or
// edges differs, and otherwise each repeats the search of Set. To avoid that cost, make all changes through one of this
// package's wrappers, and give that to NewOutage.
type Outage struct{ study search.Outage }

// NewOutage returns an Outage of g in which nothing is down. It takes O(1) time.
func NewOutage(g Graph) *Outage { return &Outage{studyOf(g)} }

// studyOf stands apart so that NewOutage can be inlined. An Outage for a single call is then not allocated.
func studyOf(g Graph) search.Outage {
	mustNotBeNil("NewOutage", g)
	return search.NewOutage(readerOf(g))
}

// Set takes the edges and the vertices down, in place of the last set. A vertex takes all its edges with
// it. Absent edges and repeats are ignored, except that on a [Multigraph] each listed edge takes one copy
// down. Set keeps neither slice, and panics before anything changes if a vertex is unknown.
//
// On kkm the failures cut the spanning trees into pieces, which fingerprints and sketches join into components.
// With f edges down, those of the vertices included, that takes f times polylogarithmic time. There is one exception.
// If more than 60 groups of pieces still have an edge that leaves them, and the sketches of all of them have failed to
// show one, the non-tree edges of the lightest group are read until one leaves it. The result is wrong with probability
// below 2^-64.
//
// On other backends Set searches from the ends of the failures in lockstep, until the searches from each failure have
// met or all but one have run out. That is exact. Its time follows the size of the parts that break off, and of the
// detours around the failures.
func (o *Outage) Set(edges [][2]int, vertices []int) { o.study.Set(edges, vertices) }

// Connected reports whether a path that is up joins u and v. A vertex that is down is connected to none,
// not even to itself. It costs O(1) queries of the graph and binary searches among the failures.
func (o *Outage) Connected(u, v int) bool { return o.study.Connected(u, v) }

// ComponentSize returns the number of vertices that are connected to v, which is 0 if v is down. It costs
// as much as Connected.
func (o *Outage) ComponentSize(v int) int { return o.study.ComponentSize(v) }

// NumComponents returns the number of components. A vertex that is down is in none. It costs one query of
// the graph.
func (o *Outage) NumComponents() int { return o.study.NumComponents() }

// A Part is one of the two or more components that an [Outage] splits a component into. V is int, or
// the names of a [Named].
type Part[V comparable] struct {
	Vertex  V    // a member, to ask the Outage about: of those that lost an edge, the one of least id
	Size    int  // the number of members
	Largest bool // whether it is the first part of its component, and so a largest; the others are cut off
}

// Parts yields the parts of every component that the outage splits: by decreasing size, and those of one size by
// Vertex. So the order is the same on every backend. The first iteration after a Set costs O(1) queries for each edge
// that is down, and a sort. The iterator panics if the outage or the graph changes while it is in use.
func (o *Outage) Parts() iter.Seq[Part[int]] {
	return func(yield func(Part[int]) bool) {
		o.study.EachPart(func(v, size int, largest bool) bool { return yield(Part[int]{v, size, largest}) })
	}
}

// Component yields the vertices that are connected to v, none if v is down, in an unspecified order. It takes time
// linear in their number, and at most O(log n) for each vertex that is down or cut off. Where the backend has no Euler
// tours, as in the ranked form of hybrid, it is a search that may read all edges of those members. The iterator panics
// if the outage or the graph changes while it is in use.
func (o *Outage) Component(v int) iter.Seq[int] {
	o.checkComponent(v)
	return func(yield func(int) bool) { o.study.EachMember(v, yield) }
}

// checkComponent stands apart so that Component can be inlined, without which a range would allocate.
//
//go:noinline
func (o *Outage) checkComponent(v int) { o.study.MustHave("Component", v, v) }

// Path is the function [Path] on what is up. This method and the five below give the answer that the function would
// give if the failures were removed from the graph, at the same cost. The first of them after a Set also reads the
// edges that are down. A vertex that is down has no path, not even to itself, and is separated by the empty cut.
func (o *Outage) Path(u, v int) []int { return o.study.Path(u, v) }

// Separators is the function [Separators] on what is up. See [Outage.Path].
func (o *Outage) Separators(u, v int) []int { return o.study.Separators(u, v) }

// NumEdgeDisjointPaths is the function [NumEdgeDisjointPaths] on what is up. See [Outage.Path].
func (o *Outage) NumEdgeDisjointPaths(u, v, limit int) int {
	return o.study.CountPaths("NumEdgeDisjointPaths", u, v, limit, search.ByEdges)
}

// NumVertexDisjointPaths is the function [NumVertexDisjointPaths] on what is up. See [Outage.Path].
func (o *Outage) NumVertexDisjointPaths(u, v, limit int) int {
	return o.study.CountPaths("NumVertexDisjointPaths", u, v, limit, search.ByVertices)
}

// MinEdgeCut is the function [MinEdgeCut] on what is up: the further edges that would have to fail. See [Outage.Path].
func (o *Outage) MinEdgeCut(u, v, limit int) (edges [][2]int, ok bool) {
	return o.study.MinEdgeCut(u, v, limit)
}

// MinVertexCut is the function [MinVertexCut] on what is up. See [Outage.Path].
func (o *Outage) MinVertexCut(u, v, limit int) (vertices []int, ok bool) {
	return o.study.MinVertexCut(u, v, limit)
}
