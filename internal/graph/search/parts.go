package search

import (
	"cmp"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file lists the parts of an outage, and their members.

// A part is a dynconn.Part, with what it takes to put the parts in order.
type part struct {
	vertex, size int
	isLargest    bool
	number       int // in the division
	component    int // its representative in the graph
}

// EachPart visits the parts of every component that the outage splits, until visit returns false.
func (o *Outage) EachPart(visit func(vertex, size int, isLargest bool) bool) {
	o.begin("Parts")
	if !o.hasParts {
		o.parts, o.hasParts = o.listParts(), true
	}
	began := o.now()
	for _, p := range o.parts {
		if !visit(p.vertex, p.size, p.isLargest) {
			return
		}
		o.mustStillBe("Parts", began)
	}
}

// listParts returns what EachPart visits. Every part of a component that splits has a vertex that lost a neighbor.
func (o *Outage) listParts() []part {
	o.countLosses()
	parts := o.parts[:0]
	for _, loss := range o.losses.entries {
		v := int(loss.vertex)
		if p := o.partOf(v); p != none && p != down {
			parts = append(parts, part{vertex: v, size: o.division.Size(p), number: p})
		}
	}

	// Keep the least of those vertices in each part.
	slices.SortFunc(parts, func(a, b part) int { return cmp.Or(a.number-b.number, a.vertex-b.vertex) })
	parts = slices.CompactFunc(parts, func(a, b part) bool { return a.number == b.number })

	// Mark the first part of each component as its largest, and drop it if it is the only one.
	for i := range parts {
		parts[i].component = o.Representative(parts[i].vertex)
	}
	slices.SortFunc(parts, func(a, b part) int { return cmp.Or(a.component-b.component, largerFirst(a, b)) })
	split, previous := parts[:0], none
	for i, p := range parts {
		p.isLargest = p.component != previous
		previous = p.component
		if !p.isLargest || i+1 < len(parts) && parts[i+1].component == p.component {
			split = append(split, p)
		}
	}
	slices.SortFunc(split, largerFirst)
	return split
}

func largerFirst(a, b part) int { return cmp.Or(b.size-a.size, a.vertex-b.vertex) }

// EachMember visits the vertices that are connected to v, until visit returns false.
func (o *Outage) EachMember(v int, visit func(int) bool) {
	o.begin("Component", v)
	began := o.now()
	visitAndCheck := func(w int) bool {
		if !visit(w) {
			return false
		}
		o.mustStillBe("Component", began)
		return true
	}
	if !o.hasTours() {
		o.searchMembers(v, visitAndCheck)
		return
	}
	trees := o.Trees("Component", v)
	o.trees = nil // so that a call from within visit does not overwrite them
	defer func() { o.trees = trees }()
	visitItem := func(it tour.Item) bool { return !it.IsVertex() || visitAndCheck(int(it.Vertex())) }
	for _, t := range trees {
		if !o.View.Tours().Each(t, visitItem) {
			return
		}
	}
}

func (o *Outage) hasTours() bool { return o.View != nil && o.View.HasTours() }

// searchMembers is EachMember by a breadth-first search, which stops reading edges once it has found every member.
func (o *Outage) searchMembers(v int, yield func(int) bool) {
	size := o.sizeOf(v)
	o.countLosses()
	s := borrow(&o.subgraph)
	defer s.giveBack()
	s.visits.reset(o.VertexLimit())
	s.visits.number(v, visit{})
	for i := int32(0); int(i) < min(size, len(s.visits.entries)) && yield(s.visits.vertex(i)); i++ {
		if len(s.visits.entries) < size {
			for _, w := range s.graph.neighborsOf(s.visits.vertex(i)) {
				s.graph.Prefetch(w)
				s.visits.number(w, visit{})
			}
		}
	}
}

// Trees returns subtrees of the backend's Euler tours, and single vertices, that together hold the vertices
// connected to v. They are to be read before the next call.
func (o *Outage) Trees(call string, v int) []tour.Tree {
	o.begin(call, v)
	trees, p := o.trees[:0], o.partOf(v)
	switch {
	case p == down:
	case !o.hasTours():
		o.searchMembers(v, func(w int) bool {
			trees = append(trees, tour.Alone(tour.Vertex(w)))
			return true
		})
	case p == none:
		trees = o.View.AppendTrees(trees, v)
	default:
		trees = o.division.AppendTrees(trees, p)
	}
	o.trees = trees
	return trees
}

// now returns a number that tells an iterator whether the outage or its graph has changed.
func (o *Outage) now() uint64 { return o.sets + o.Stamp() }

func (o *Outage) mustStillBe(call string, began uint64) {
	if o.now() != began {
		reader.Panicf(call, "the outage or its graph changed while it was ranged over; collect the sequence first")
	}
}
