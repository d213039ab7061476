package stacks

import (
	"iter"
	"maps"
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/hybrid"
	"github.com/dynconn/dynconn/kkm"
	"github.com/dynconn/dynconn/oracle"
)

// A Watch is a type of a caller's that overrides every update, and keeps its own picture of the graph from them.
type Watch struct {
	dynconn.Graph
	// Trip, unless nil, is called before and after each update that is passed on.
	Trip func()

	vertices map[int]bool
	copies   map[[2]int]int
}

// NewWatch returns a Watch around g, which must have no parallel edges yet.
func NewWatch(g dynconn.Graph) *Watch {
	w := &Watch{Graph: g, vertices: map[int]bool{}, copies: map[[2]int]int{}}
	for v := range g.Vertices() {
		w.vertices[v] = true
	}
	for u, v := range g.Edges() {
		w.copies[[2]int{u, v}] = 1
	}
	return w
}

func (w *Watch) trip() {
	if w.Trip != nil {
		w.Trip()
	}
}

// AddEdge passes the update on.
func (w *Watch) AddEdge(u, v int) dynconn.Change { return w.count(w.Graph.AddEdge, u, v, +1) }

// RemoveEdge passes the update on.
func (w *Watch) RemoveEdge(u, v int) dynconn.Change { return w.count(w.Graph.RemoveEdge, u, v, -1) }

func (w *Watch) count(update func(u, v int) dynconn.Change, u, v, copies int) dynconn.Change {
	w.trip()
	c, e := update(u, v), [2]int{min(u, v), max(u, v)}
	if c != dynconn.Ignored {
		w.copies[e] += copies
	}
	if w.copies[e] == 0 {
		delete(w.copies, e)
	}
	w.trip()
	return c
}

// AddVertex passes the update on.
func (w *Watch) AddVertex() int {
	w.trip()
	v := w.Graph.AddVertex()
	w.vertices[v] = true
	w.trip()
	return v
}

// RemoveVertex passes the update on.
func (w *Watch) RemoveVertex(v int) {
	w.trip()
	w.Graph.RemoveVertex(v)
	delete(w.vertices, v)
	maps.DeleteFunc(w.copies, func(e [2]int, _ int) bool { return e[0] == v || e[1] == v })
	w.trip()
}

// SawAll reports whether the picture is that of the graph, as it is unless an update went round w.
func (w *Watch) SawAll() bool {
	return slices.Equal(slices.Sorted(maps.Keys(w.vertices)), slices.Collect(w.Vertices())) &&
		slices.Equal(SortedEdges(slices.Collect(maps.Keys(w.copies))), CollectEdges(w.Edges()))
}

// Foreign returns w as a type with Unwrap.
func (w *Watch) Foreign() dynconn.Graph { return foreign{w} }

type foreign struct{ *Watch }

func (f foreign) Unwrap() dynconn.Graph { return f.Graph }

// Opaque returns w as a type that says nothing of what it stands on.
func (w *Watch) Opaque() dynconn.Graph { return w }

// Embedding returns a struct that embeds the wrapper or the backend below w, and has the methods of w in place of that
// one's. If that is neither, it returns Foreign.
func (w *Watch) Embedding() dynconn.Graph {
	// The embedded graph stands a level deeper, so that the methods of the Watch win.
	type (
		near     interface{ dynconn.Graph }
		multi    struct{ *dynconn.Multigraph }
		tracker  struct{ *dynconn.LargestTracker }
		labeled  struct{ *dynconn.Labeled }
		undoable struct{ *dynconn.Undoable }
		onHDT    struct{ *hdt.Graph }
		onHybrid struct{ *hybrid.Graph }
		onKKM    struct{ *kkm.Graph }
		onOracle struct{ *oracle.Graph }
	)
	switch g := w.Graph.(type) {
	case *dynconn.Multigraph:
		return struct {
			near
			multi
		}{w, multi{g}}
	case *dynconn.LargestTracker:
		return struct {
			near
			tracker
		}{w, tracker{g}}
	case *dynconn.Labeled:
		return struct {
			near
			labeled
		}{w, labeled{g}}
	case *dynconn.Undoable:
		return struct {
			near
			undoable
		}{w, undoable{g}}
	case *hdt.Graph:
		return struct {
			near
			onHDT
		}{w, onHDT{g}}
	case *hybrid.Graph:
		return struct {
			near
			onHybrid
		}{w, onHybrid{g}}
	case *kkm.Graph:
		return struct {
			near
			onKKM
		}{w, onKKM{g}}
	case *oracle.Graph:
		return struct {
			near
			onOracle
		}{w, onOracle{g}}
	}
	return w.Foreign()
}

// A stranger plays a backend from elsewhere: package dynconn cannot see the graph that does its work, unless
// the owner has it.
type stranger struct {
	graph func() dynconn.Graph
	owner *server
}

type server struct{ graph dynconn.Graph }

func newStranger(g dynconn.Graph) stranger { return stranger{graph: func() dynconn.Graph { return g }} }

func (s stranger) AddEdge(u, v int) dynconn.Change    { return s.graph().AddEdge(u, v) }
func (s stranger) RemoveEdge(u, v int) dynconn.Change { return s.graph().RemoveEdge(u, v) }
func (s stranger) Connected(u, v int) bool            { return s.graph().Connected(u, v) }
func (s stranger) AddVertex() int                     { return s.graph().AddVertex() }
func (s stranger) RemoveVertex(v int)                 { s.graph().RemoveVertex(v) }
func (s stranger) HasVertex(v int) bool               { return s.graph().HasVertex(v) }
func (s stranger) HasEdge(u, v int) bool              { return s.graph().HasEdge(u, v) }
func (s stranger) Degree(v int) int                   { return s.graph().Degree(v) }
func (s stranger) Representative(v int) int           { return s.graph().Representative(v) }
func (s stranger) ComponentSize(v int) int            { return s.graph().ComponentSize(v) }
func (s stranger) VertexLimit() int                   { return s.graph().VertexLimit() }
func (s stranger) NumVertices() int                   { return s.graph().NumVertices() }
func (s stranger) NumEdges() int                      { return s.graph().NumEdges() }
func (s stranger) NumComponents() int                 { return s.graph().NumComponents() }
func (s stranger) Vertices() iter.Seq[int]            { return s.graph().Vertices() }
func (s stranger) Edges() iter.Seq2[int, int]         { return s.graph().Edges() }
func (s stranger) Neighbors(v int) iter.Seq[int]      { return s.graph().Neighbors(v) }
func (s stranger) Component(v int) iter.Seq[int]      { return s.graph().Component(v) }
func (s stranger) Components() iter.Seq[int]          { return s.graph().Components() }
