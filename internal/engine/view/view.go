// Package view lets the root package read what a backend on Euler tours keeps, without adding to their public methods.
// Nothing here checks its arguments or allocates beyond the slices that it is given.
package view

import (
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// A Graph is a backend that stands on Euler tours, or can.
type Graph interface {
	// Tours returns the forest, which is the same for the life of the graph.
	Tours() *tour.Forest
	// HasTours reports whether the tours hold the spanning forest now. While hybrid is in its ranked form they do
	// not: every vertex is then a tree of its own there, and AppendTrees appends one for each member.
	HasTours() bool
	// NeedTours makes HasTours true, and it stays so while a summary is attached to the tours. It is an update.
	NeedTours()
	// AppendTrees appends the trees that make up v's component: one, unless kkm has left some open.
	AppendTrees(trees []tour.Tree, v int) []tour.Tree
	// Adjacency returns the neighbors of each vertex, at a place that is the same for the life of the graph.
	Adjacency() *adjacency.Lists
	// Groups returns the groups of open trees, at a place that is the same for the life of the graph.
	Groups() *tour.Groups
	// IsNonTree reports whether the ends of the edge {u, v} are in one tree without it.
	IsNonTree(u, v int) bool
	// IsTreeEdge reports whether {u, v} is an edge of the forest.
	IsTreeEdge(u, v int) bool
	// Fingerprints returns nil unless the backend has fingerprints and keeps its components exact.
	Fingerprints() Fingerprints
	// CanDrop reports whether Drop may be called now. That is false unless backend is the backend itself, and not a
	// type that embeds it, whose overrides Drop would go round.
	CanDrop(backend any) bool
	// Drop removes all edges of v's component, in linear time. It is an update.
	Drop(v int)
	// VertexSet returns the ids, with the count of changes, at a place that is the same for the life of the graph.
	VertexSet() *storage.VertexSet
}

// Fingerprints answer what a failure would do, from sums over the forest.
type Fingerprints interface {
	// IsBridge reports whether removing {u, v} would split a component. That is false for an absent edge.
	IsBridge(u, v int) bool
	// IsCutVertex reports whether removing v would add a component.
	IsCutVertex(v int) bool
	// NewDivision returns a division for one goroutine, with nothing set.
	NewDivision() Division
}

// A Division is the parts that some components would fall into. It holds until the graph next changes.
// Every component that splits, or loses some but not all of its vertices, is among them. Parts have small numbers from 0 up.
type Division interface {
	// Set takes edges and vertices down. They must be present and distinct, the vertices in increasing
	// order, and the edges too, each with its smaller end first and none at one of the vertices.
	Set(edges [][2]int, vertices []int)
	// PartOf returns the part of a vertex that is up, or -1 if its component is not among these.
	PartOf(v int) int
	// Added returns the number of parts less the number of components that they come from.
	Added() int
	// Size returns the number of vertices in a part.
	Size(part int) int
	// AppendTrees appends nodes and vertices of the tours that together hold a part.
	AppendTrees(trees []tour.Tree, part int) []tour.Tree
}

// An Owner is a backend of this module, or a caller's type that embeds one. A backend becomes an Owner by
// embedding a Handle.
type Owner interface{ view() *Record }

// A Record leads from a backend to its view, and to the wrappers that stand on it.
type Record struct {
	// Backend is the value that the constructor returned. A caller's type that embeds it is not equal to it.
	Backend any
	// View is nil for a backend without Euler tours.
	View Graph
	// Changes counts the changes that the VertexSet of View does not: those to the number of an edge's parallel
	// copies, and all changes of a backend without a View.
	Changes uint64
	// Stack is where the root package records the wrappers and the Values on the backend.
	Stack any
}

// A Handle holds a Record. Embedding it adds nothing to a backend's exported fields and methods.
type Handle struct{ record Record }

func (h *Handle) view() *Record { return &h.record }

// NewHandle returns the handle of a backend whose view is g.
func NewHandle(backend any, g Graph) Handle { return Handle{Record{Backend: backend, View: g}} }

// Of returns the record of an owner.
func Of(o Owner) *Record { return o.view() }
