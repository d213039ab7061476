package core

import (
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// An Edge is its two ends.
type Edge struct{ U, V tour.Vertex }

// HasNonTree marks the vertices that have a non-tree edge.
const HasNonTree = tour.MarkA

// A Shape is the size of the nodes and buckets. Tests use small ones, to reach the rare paths.
type Shape struct {
	Fanout int
	Bucket adjacency.Class
}

// The shapes for use and for tests.
var (
	Wide   = Shape{tour.MaxFanout, adjacency.MaxClass}
	Narrow = Shape{tour.MinFanout, 0}
)

// A Layer is some edges, listed at both ends, and a forest of some of them. Call Reset before any other method.
type Layer struct {
	Lists  adjacency.Lists
	Forest tour.Forest
	Ends   storage.Pool[tour.Pair, Edge] // of each tree edge; arc 0 leaves U
}

// Reset makes the layer n vertices without edges, and keeps the storage.
func (y *Layer) Reset(n int, s Shape) {
	y.Lists.Reset(n, s.Bucket)
	y.ResetForest(n, s)
}

// ResetForest makes the forest n vertices without edges. No listed edge may have a note.
func (y *Layer) ResetForest(n int, s Shape) {
	y.Forest.Reset(n, s.Fanout)
	y.Ends.Rewind()
}

// Ready readies v, which is the next vertex or one without edges, for use.
func (y *Layer) Ready(v tour.Vertex) {
	y.Lists.Grow(int(v) + 1)
	y.Forest.AddVertex(v)
}

// Prefetch starts to load the lists and the leaves of the ends of an edge.
func (y *Layer) Prefetch(e Edge) {
	y.Lists.PrefetchBoth(e.U, e.V)
	y.Forest.Prefetch(e.U, e.V)
	y.Lists.PrefetchBuckets(e.U, e.V)
}

// List lists an edge with a note.
func (y *Layer) List(e Edge, note adjacency.Note) {
	if y.Lists.Add(e.U, e.V, note) {
		y.Forest.SetMark(tour.ItemOf(e.U), HasNonTree, true)
	}
	if y.Lists.Add(e.V, e.U, note) {
		y.Forest.SetMark(tour.ItemOf(e.V), HasNonTree, true)
	}
}

// Unlist undoes List. It returns the edge's note, and whether the edge was listed.
func (y *Layer) Unlist(e Edge) (note adjacency.Note, found bool) {
	if note, found = y.Lists.Remove(e.U, e.V); !found {
		return note, false
	}
	y.Lists.Remove(e.V, e.U)
	if note == adjacency.NonTree {
		if !y.Lists.HasNonTree(e.U) {
			y.Forest.SetMark(tour.ItemOf(e.U), HasNonTree, false)
		}
		if !y.Lists.HasNonTree(e.V) {
			y.Forest.SetMark(tour.ItemOf(e.V), HasNonTree, false)
		}
	}
	return note, true
}

// NewPair gives an edge its arcs, which are still loose.
func (y *Layer) NewPair(e Edge) tour.Pair {
	p := y.Ends.New()
	y.Forest.GrowPairs(p)
	*y.Ends.At(p) = e
	return p
}

// Cut takes a tree edge out of the forest, and frees its arcs.
func (y *Layer) Cut(p tour.Pair) {
	y.Forest.Cut(p)
	y.Ends.Free(p)
}
