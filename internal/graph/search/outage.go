package search

import (
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// An Outage does the work of a dynconn.Outage, whose methods of the same names say what these mean. Make one with
// NewOutage, and do not copy it after Set.
//
// A view.Division sorts the vertices of the components that have failures into parts. Any other vertex has the
// part none, and the graph itself answers for it.
type Outage struct {
	subgraph
	division view.Division // nil until the first Set
	stamp    uint64        // of the graph, at the last Set
	sets     uint64        // the number of calls of Set

	// What has been listed since the last Set.
	hasParts    bool
	parts       []numberedPart
	treesByPart [][]tour.Tree // each is nil, or a stretch of trees
	trees       []tour.Tree

	component []tour.Tree // a buffer for a component that has no failure
}

// NewOutage returns an outage of g in which nothing is down. It allocates nothing.
func NewOutage(g reader.Graph) Outage { return Outage{subgraph: subgraph{Graph: g}} }

// Set takes the edges and the vertices down, in place of the last set.
func (o *Outage) Set(edges [][2]int, vertices []int) {
	if o.division == nil {
		o.division = newDivision(&o.subgraph)
	}
	o.stamp = o.Stamp()
	o.sets++
	o.hasParts, o.treesByPart, o.trees = false, o.treesByPart[:0], o.trees[:0]
	o.takeDown(edges, vertices)
	o.division.Set(o.edgesDown, o.verticesDown)
}

// Connected reports whether a path that is up joins u and v.
func (o *Outage) Connected(u, v int) bool { return o.connected("Connected", u, v) }

func (o *Outage) connected(call string, u, v int) bool {
	p, uIsUp := o.locate(call, u)
	q, vIsUp := o.locate(call, v)
	return uIsUp && vIsUp && p == q && (p != none || o.Graph.Connected(u, v))
}

// ComponentSize returns the number of vertices that are connected to v.
func (o *Outage) ComponentSize(v int) int {
	p, isUp := o.locate("ComponentSize", v)
	switch {
	case !isUp:
		return 0
	case p != none:
		return o.division.Size(p)
	}
	return o.Graph.ComponentSize(v)
}

// NumComponents returns the number of components.
func (o *Outage) NumComponents() int {
	o.mustBeCurrent("NumComponents")
	if o.division == nil {
		return o.Graph.NumComponents()
	}
	return o.Graph.NumComponents() + o.division.Added()
}

// Piece returns a number that two vertices share just if they are connected. v must be up.
func (o *Outage) Piece(v int) int {
	part, _ := o.locate("Piece", v)
	if part == none {
		return o.Representative(v)
	}
	return o.VertexLimit() + part
}

// locate makes the checks of a call about v. It returns v's part or none, and whether v is up.
func (o *Outage) locate(call string, v int) (part int, isUp bool) {
	o.mustBeCurrent(call)
	switch {
	case !o.HasVertex(v):
		reader.UnknownVertex(call, v)
	case o.division == nil:
		return none, true
	case o.isDown(v):
		return none, false
	}
	return o.division.PartOf(v), true
}

func (o *Outage) mustBeCurrent(call string) {
	if o.division != nil && o.stamp != o.Stamp() {
		reader.Panicf(call, "the graph has changed since the outage was set; call Set again")
	}
}
