// Package levels is the algorithm of Holm, de Lichtenberg and Thorup: the levels of the edges, and the search for a
// replacement edge. It is all of package hdt but its public face, and the second form of package hybrid. The
// comment of package hdt has the glossary, the invariants and the bound.
package levels

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// Levels keeps the spanning forest of a graph, and the forests above it. Call Init, and then Reset.
type Levels struct {
	Tuning
	Credit int64
	Looks  int64 // how many edges have been looked at in vain

	core   *core.Graph
	ground level       // level 0, on the layer of core
	unpaid []core.Edge // room for one search
}

// Tuning is what tests change, to reach the rare paths with small graphs.
type Tuning struct {
	Shape core.Shape
	Wage  int64 // the credit that an update earns, for each bit of n
	Price int64 // the credit that a promotion earns
}

// Usual is the tuning for use.
var Usual = Tuning{Shape: core.Wide, Wage: 2, Price: 12}

// Init ties the levels to the graph of a backend.
func (g *Levels) Init(backend any, graph *core.Graph, t Tuning) {
	g.Tuning = t
	g.core = graph
	g.ground.Layer = &graph.Layer
	graph.Dropper = core.Dropper{Backend: backend, Forget: g.ground.forget}
}

// Reset empties the levels above the graph's own forest, which has just been reset, and keeps their storage.
func (g *Levels) Reset() {
	for l := &g.ground; l != nil; l = l.up {
		if l.down != nil {
			l.Reset(0, g.Shape)
		}
		l.below.Rewind()
		l.above.Clear()
	}
	g.ground.above.Grow(g.core.IDs.Limit())
	g.Credit = 0
}

// addLevelAbove makes the level above l, unless it exists.
func (g *Levels) addLevelAbove(l *level) {
	if l.up == nil {
		l.up = &level{Layer: new(core.Layer), down: l}
		l.up.Reset(0, g.Shape)
	}
}

// AddVertex adds a vertex to the graph, and returns its id.
func (g *Levels) AddVertex() int {
	v := g.core.AddVertex()
	g.ground.above.Grow(v + 1)
	return v
}

// AddEdge puts {u, v} on level 0: as a non-tree edge if its ends are connected, and else as a tree edge.
func (g *Levels) AddEdge(u, v int) dynconn.Change {
	e := g.core.Begin("AddEdge", u, v)
	connected := g.core.Forest.Connected(e.U, e.V)
	if !g.core.Insert(e) {
		return dynconn.Ignored
	}
	g.earn(1)
	if connected {
		g.core.List(e, adjacency.NonTree)
		return dynconn.Updated
	}
	g.ground.linkHere(e)
	return dynconn.Merged
}

// Load puts edges on level 0 of a graph that can load them.
func (g *Levels) Load(edges [][2]int) {
	g.core.Load(edges, ofThisLevel)
	g.earn(g.core.NumEdges())
}

// Adopt starts again from a forest of a graph that has no tours, with every edge on level 0. If the forest does
// not span the graph, Reconnect must follow.
func (g *Levels) Adopt(forest []core.Edge, roots []tour.Vertex) {
	g.core.Adopt(forest, roots, g.Shape, ofThisLevel)
	g.Reset()
	g.earn(g.core.NumEdges())
}

// Reconnect links the trees at the ends of e, unless they are one tree or no edge joins them. It reports whether
// the ends are connected.
func (g *Levels) Reconnect(e core.Edge) bool {
	return g.core.Forest.Connected(e.U, e.V) || g.replace(&g.ground, e)
}
