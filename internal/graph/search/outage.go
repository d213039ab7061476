package search

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file finds the components that a graph would have if some of its edges and vertices were down. It is
// the work behind dynconn.Outage, IsBridge and IsCutVertex, and only reads the graph.
//
// The parts come from a view.Division: the backend's own if it has fingerprints, and else a lockstep search.

// An Outage is a dynconn.Outage, whose methods have the meanings. Call Init before any other, and do not copy it.
type Outage struct {
	Graph    reader.Graph
	edges    [][2]int // those with no copy left, as u < v, in order
	vertices []int    // in order
	stamp    uint64   // of the graph, at the last Set
	sets     uint64   // the number of calls of Set

	division view.Division

	// What has been listed since the last Set.
	listed      bool
	broken      []Part        // what EachPart yields, if listed
	treesByPart [][]tour.Tree // nil, or a stretch of trees
	trees       []tour.Tree

	// Room for one call.
	ranked []rankedPart
	ids    []int
	whole  []tour.Tree
}

// noPart is the part of a vertex whose component the division leaves alone.
const noPart = none

// Init makes o an outage of g in which nothing is down.
func (o *Outage) Init(g reader.Graph) {
	o.Graph = g
	if prints := g.Fingerprints(); prints != nil {
		o.division = prints.NewDivision()
	} else {
		o.division = &searched{graph: &o.Graph}
	}
}

// Set takes the edges and the vertices down, in place of the last set.
func (o *Outage) Set(edges [][2]int, vertices []int) {
	o.stamp = o.Graph.Stamp()
	o.sets++
	o.listed, o.treesByPart, o.trees = false, o.treesByPart[:0], o.trees[:0]
	o.vertices = append(o.vertices[:0], vertices...)
	slices.Sort(o.vertices)
	o.vertices = slices.Compact(o.vertices)
	o.setEdges(edges)
	o.division.Set(o.edges, o.vertices)
}

// setEdges keeps the edges that the list leaves no copy of, and that no vertex takes down anyway.
func (o *Outage) setEdges(edges [][2]int) {
	listed := o.edges[:0]
	for _, e := range edges {
		listed = append(listed, reader.EdgeOf(e[0], e[1]))
	}
	slices.SortFunc(listed, reader.ComparePairs)
	o.edges = listed[:0]
	times := 0
	for i, e := range listed {
		times++
		if i+1 < len(listed) && listed[i+1] == e {
			continue
		}
		copies := o.Graph.Copies(e[0], e[1])
		if 0 < copies && copies <= times && !o.isDown(e[0]) && !o.isDown(e[1]) {
			o.edges = append(o.edges, e)
		}
		times = 0
	}
}

// Connected reports whether a path that is up joins u and v.
func (o *Outage) Connected(u, v int) bool {
	p, uIsUp := o.locate("Connected", u)
	q, vIsUp := o.locate("Connected", v)
	return uIsUp && vIsUp && p == q && (p != noPart || o.Graph.Connected(u, v))
}

// ComponentSize returns the number of vertices that are connected to v.
func (o *Outage) ComponentSize(v int) int {
	p, isUp := o.locate("ComponentSize", v)
	switch {
	case !isUp:
		return 0
	case p != noPart:
		return o.division.Size(p)
	}
	return o.Graph.ComponentSize(v)
}

// NumComponents returns the number of components.
func (o *Outage) NumComponents() int {
	o.mustBeCurrent("NumComponents")
	if o.sets == 0 {
		return o.Graph.NumComponents()
	}
	return o.Graph.NumComponents() + o.division.Added()
}

// Piece returns a number that two vertices share just if they are connected. v must be up.
func (o *Outage) Piece(v int) int {
	part, _ := o.locate("Piece", v)
	if part == noPart {
		return o.Graph.Representative(v)
	}
	return o.Graph.VertexLimit() + part
}

// locate begins a call about v. It returns v's part or noPart, and whether v is up.
func (o *Outage) locate(call string, v int) (part int, isUp bool) {
	o.mustBeCurrent(call)
	switch {
	case !o.Graph.HasVertex(v):
		misuse.UnknownVertex(call, v)
	case o.isDown(v):
		return noPart, false
	case o.sets == 0:
		return noPart, true
	}
	return o.division.PartOf(v), true
}

func (o *Outage) isDown(v int) bool {
	_, found := slices.BinarySearch(o.vertices, v)
	return found
}

func (o *Outage) mustBeCurrent(call string) {
	if o.sets > 0 && o.stamp != o.Graph.Stamp() {
		misuse.Panicf(call, "the graph has changed since the outage was set; call Set again")
	}
}
