// Package core is what the forest-based backends have in common: the vertices, the edges, a forest, and
// every query. A backend adds the part that finds a replacement for a deleted tree edge.
//
// The forest spans the graph, unless kkm has left a component as a group of open trees, or hybrid is in its
// ranked form and has no use for it.
package core

import (
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// MaxEdges is the most edges that a graph can hold.
const MaxEdges = 1 << 30

// A Graph is a layer of all edges, with the checks of its caller. Call Reset before any other method.
type Graph struct {
	Layer
	IDs  storage.VertexSet
	Open tour.Groups

	// Shown is what the iterators read, and RemoveVertex. It is Lists, unless the backend keeps a copy
	// whose order shows nothing of the forest.
	Shown *adjacency.Lists

	Dropper Dropper // zero unless the backend sets it

	edges    int
	standIns *standIns // nil unless the backend can leave trees open
}

// Reset makes the graph n vertices without edges. Panics will name the package owner.
func (g *Graph) Reset(owner, call string, n int, s Shape) {
	g.ResetLists(owner, call, n, s)
	g.ResetForest(n, s)
	g.Open.Clear()
}

// ResetLists is Reset for all but the forest, which must not be used until ResetForest.
func (g *Graph) ResetLists(owner, call string, n int, s Shape) {
	g.IDs.Reset(owner, call, n)
	g.Lists.Reset(n, s.Bucket)
	g.edges = 0
	if g.Shown == nil {
		g.Shown = &g.Lists
	}
}

// AllowOpenTrees readies the graph for a backend that uses Open.
func (g *Graph) AllowOpenTrees() { g.standIns = new(standIns) }

// AddVertex adds a vertex.
func (g *Graph) AddVertex() int {
	v := g.IDs.Add()
	g.Ready(tour.Vertex(v))
	return v
}

// RemoveVertex removes v's edges with remove, and then v. Non-tree edges go first, so that none of them is
// taken as a replacement.
func (g *Graph) RemoveVertex(v int, remove func(u, v int)) {
	g.IDs.Check("RemoveVertex", v)
	for g.Shown.Degree(tour.Vertex(v)) > 0 {
		remove(v, int(g.Shown.Any(tour.Vertex(v))))
	}
	g.IDs.Remove(v)
}

// Begin begins an update of {u, v}: it checks the arguments, naming call, and starts the first loads. On a
// large graph an update is mostly a wait for memory, so the waits should overlap.
func (g *Graph) Begin(call string, u, v int) Edge {
	g.IDs.CheckPair(call, u, v)
	e := Edge{tour.Vertex(u), tour.Vertex(v)}
	g.Prefetch(e)
	return e
}

// Insert counts an edge that is being added, and reports true, unless it is to be ignored. The caller lists it.
func (g *Graph) Insert(e Edge) bool {
	if _, found := g.Lists.FindEither(e.U, e.V); found || e.U == e.V {
		return false
	}
	if g.edges == MaxEdges {
		g.panicFull()
	}
	g.countAdded()
	return true
}

// InsertAndList is Insert for a graph without a forest, and lists the edge too.
func (g *Graph) InsertAndList(e Edge) bool {
	if e.U == e.V || !g.Lists.AddEdge(e.U, e.V) {
		return false
	}
	if g.edges == MaxEdges {
		g.Lists.RemoveEdge(e.U, e.V)
		g.panicFull()
	}
	g.countAdded()
	return true
}

func (g *Graph) panicFull() { g.IDs.Panicf("AddEdge", "the graph has its limit of %d edges", MaxEdges) }

func (g *Graph) countAdded() {
	g.edges++
	g.IDs.Changed()
}

// Delete unlists an edge that is being removed, if it is there. The caller cuts a tree edge.
func (g *Graph) Delete(e Edge) (note adjacency.Note, found bool) {
	note, found = g.Unlist(e)
	if found {
		g.CountRemoved(1)
	}
	return note, found
}

// CountRemoved records that some edges were taken off the lists.
func (g *Graph) CountRemoved(edges int) {
	g.edges -= edges
	g.IDs.Changed()
}

// NumEdges returns the number of edges.
func (g *Graph) NumEdges() int {
	g.IDs.MustBeSound()
	return g.edges
}

// EachEdge visits each edge of some lists once, as U < V, until visit returns false. It reports whether
// it reached the end.
func (g *Graph) EachEdge(lists *adjacency.Lists, visit func(Edge, adjacency.Note) bool) bool {
	for u := range tour.Vertex(g.IDs.Limit()) {
		if !lists.Each(u, func(v tour.Vertex, note adjacency.Note) bool { return v < u || visit(Edge{u, v}, note) }) {
			return false
		}
	}
	return true
}
