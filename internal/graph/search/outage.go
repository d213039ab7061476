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

	parts    []part // what EachPart visits, if hasParts is set
	hasParts bool
	trees    []tour.Tree // a buffer
}

// NewOutage returns an outage of g in which nothing is down. It allocates nothing.
func NewOutage(g reader.Graph) Outage { return Outage{subgraph: subgraph{Graph: g}} }

// Set takes the edges and the vertices down, in place of the last set.
func (o *Outage) Set(edges [][2]int, vertices []int) {
	o.MustHaveAll("Set", edges, vertices)
	o.sets++
	o.takeDown(edges, vertices)
	o.divide()
}

// divide finds the parts that the failures leave.
func (o *Outage) divide() {
	if o.division == nil {
		o.division = newDivision(&o.subgraph)
	}
	o.stamp = ^o.Stamp() // if the graph panics below, the other methods refuse until the next Set
	o.findEdgesDown()
	o.division.Set(o.edgesDown, o.verticesDown)
	o.stamp, o.hasParts = o.Stamp(), false
}

// Connected reports whether a path that is up joins u and v.
func (o *Outage) Connected(u, v int) bool { return o.connected("Connected", u, v) }

func (o *Outage) connected(call string, u, v int) bool {
	o.begin(call, u, v)
	p := o.partOf(u)
	return p != down && p == o.partOf(v) && (p != none || o.Graph.Connected(u, v))
}

// ComponentSize returns the number of vertices that are connected to v.
func (o *Outage) ComponentSize(v int) int {
	o.begin("ComponentSize", v)
	return o.sizeOf(v)
}

func (o *Outage) sizeOf(v int) int {
	p := o.partOf(v)
	switch p {
	case down:
		return 0
	case none:
		return o.Graph.ComponentSize(v)
	}
	return o.division.Size(p)
}

// NumComponents returns the number of components.
func (o *Outage) NumComponents() int {
	o.begin("NumComponents")
	if o.division == nil {
		return o.Graph.NumComponents()
	}
	return o.Graph.NumComponents() + o.division.Added()
}

// Piece returns a number that two vertices share just if they are connected. v must not be down. An id that is
// free is a piece by itself.
func (o *Outage) Piece(v int) int {
	if !o.HasVertex(v) {
		return v
	}
	part := o.partOf(v)
	if part == none {
		return o.Representative(v)
	}
	return o.VertexLimit() + part
}

// down is the part of a vertex that is down.
const down = -2

// partOf returns the part of v, none or down.
func (o *Outage) partOf(v int) int {
	switch {
	case o.division == nil:
		return none
	case o.isDown(v):
		return down
	}
	return o.division.PartOf(v)
}

// begin makes the checks of a call about some vertices. It panics if the graph has changed since the last Set.
//
// A backend from elsewhere that has no wrapper of ours can change without a sign. No earlier result can be trusted
// then, so the search is made again. The lists get new storage, because an iterator may be reading the old.
func (o *Outage) begin(call string, vertices ...int) {
	switch {
	case o.division == nil:
	case o.stamp != o.Stamp():
		reader.Panicf(call, "the graph has changed since the outage was set; call Set again")
	case o.Record == nil && o.Hidden == nil:
		o.parts, o.losses = nil, table[int32]{}
		o.divide()
	}
	for _, v := range vertices {
		o.MustHave(call, v, v)
	}
}
