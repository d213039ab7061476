package search

import (
	"cmp"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file lists the parts of an outage, and their members.

// A Part has the fields of a dynconn.Part.
type Part struct {
	Vertex  int
	Size    int
	Largest bool
}

type numberedPart struct {
	Part
	number    int // in the division
	component int // its representative in the graph
}

// EachPart visits the parts of every component that the outage splits, until visit returns false.
func (o *Outage) EachPart(visit func(Part) bool) {
	o.mustBeCurrent("Parts")
	if !o.hasParts {
		o.parts, o.hasParts = o.listParts(), true
	}
	began := o.now()
	for _, p := range o.parts {
		if !visit(p.Part) {
			return
		}
		o.mustStillBe("Parts", began)
	}
}

// listParts returns what EachPart visits. Every part of a component that splits has a vertex that lost a neighbor.
func (o *Outage) listParts() []numberedPart {
	o.countLosses()
	parts := o.parts[:0]
	for _, loss := range o.losses.entries {
		v := int(loss.vertex)
		if p, _ := o.locate("Parts", v); p != none {
			parts = append(parts, numberedPart{Part: Part{Vertex: v, Size: o.division.Size(p)}, number: p})
		}
	}

	// Keep the least of those vertices in each part.
	slices.SortFunc(parts, func(a, b numberedPart) int { return cmp.Or(a.number-b.number, a.Vertex-b.Vertex) })
	parts = slices.CompactFunc(parts, func(a, b numberedPart) bool { return a.number == b.number })

	// Mark the first part of each component as its largest, and drop it if it is the only one.
	for i := range parts {
		parts[i].component = o.Representative(parts[i].Vertex)
	}
	slices.SortFunc(parts, func(a, b numberedPart) int { return cmp.Or(a.component-b.component, largerFirst(a, b)) })
	split, previous := parts[:0], none
	for i, p := range parts {
		p.Largest = p.component != previous
		previous = p.component
		if !p.Largest || i+1 < len(parts) && parts[i+1].component == p.component {
			split = append(split, p)
		}
	}
	slices.SortFunc(split, largerFirst)
	return split
}

func largerFirst(a, b numberedPart) int { return cmp.Or(b.Size-a.Size, a.Vertex-b.Vertex) }

// EachMember visits the vertices that are connected to v, until visit returns false.
func (o *Outage) EachMember(v int, visit func(int) bool) {
	trees, began := o.Trees("Component", v), o.now()

	// The trees may be in this buffer, so a call from within visit must not use it.
	buffer := o.component
	o.component = nil
	defer func() { o.component = buffer }()

	more := true
	visitItem := func(it tour.Item) bool {
		if it.IsVertex() {
			more = visit(int(it.Vertex()))
			if more {
				o.mustStillBe("Component", began)
			}
		}
		return more
	}
	for i := 0; i < len(trees) && more; i++ {
		if t := trees[i]; t.IsLoose() {
			visitItem(tour.ItemOf(t.Vertex()))
		} else {
			o.View.Tours().Each(t, visitItem)
		}
	}
}

// Trees returns subtrees of the backend's Euler tours, and single vertices, that together hold the vertices
// connected to v. They are to be read before the next call.
func (o *Outage) Trees(call string, v int) []tour.Tree {
	p, isUp := o.locate(call, v)
	switch {
	case !isUp:
		return nil
	case p == none:
		o.component = o.appendComponent(o.component[:0], v)
		return o.component
	}
	for len(o.treesByPart) <= p {
		o.treesByPart = append(o.treesByPart, nil)
	}
	if o.treesByPart[p] == nil {
		start := len(o.trees)
		o.trees = o.division.AppendTrees(o.trees, p)
		o.treesByPart[p] = o.trees[start:]
	}
	return o.treesByPart[p]
}

// appendComponent appends the trees of v's component in the whole graph. Without Euler tours, each member is a
// tree by itself.
func (g *subgraph) appendComponent(trees []tour.Tree, v int) []tour.Tree {
	if g.View != nil {
		return g.View.AppendTrees(trees, v)
	}
	return appendAlone(trees, slices.Collect(g.Component(v)))
}

func appendAlone(trees []tour.Tree, vertices []int) []tour.Tree {
	for _, v := range vertices {
		trees = append(trees, tour.Alone(tour.Vertex(v)))
	}
	return trees
}

// A moment tells an iterator whether the outage or its graph has changed.
type moment struct{ sets, stamp uint64 }

func (o *Outage) now() moment { return moment{o.sets, o.Stamp()} }

func (o *Outage) mustStillBe(call string, began moment) {
	if o.now() != began {
		reader.Panicf(call, "the outage or its graph changed while it was ranged over; collect the sequence first")
	}
}
