package search

import (
	"cmp"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// A Part is a dynconn.Part.
type Part struct {
	Vertex  int
	Size    int
	Largest bool
}

// EachPart visits the parts of every component that the outage splits, until visit returns false.
func (o *Outage) EachPart(visit func(Part) bool) {
	o.mustBeCurrent("Parts")
	if !o.listed {
		o.listParts()
	}
	began := o.now()
	for _, p := range o.broken {
		if !visit(p) {
			return
		}
		o.mustStillBe("Parts", began)
	}
}

// A rankedPart is a Part on its way into the list.
type rankedPart struct {
	Part
	number    int // in the division
	component int // the representative, in the graph
}

// listParts finds the parts through the vertices that lost an edge, of which each has one.
func (o *Outage) listParts() {
	o.ids = o.ids[:0]
	for _, e := range o.edges {
		o.ids = append(o.ids, e[0], e[1])
	}
	for _, v := range o.vertices {
		o.ids = o.Graph.AppendNeighbors(o.ids, v)
	}
	parts := o.ranked[:0]
	for _, v := range o.ids {
		p, _ := o.locate("Parts", v)
		if p != noPart {
			parts = append(parts, rankedPart{Part: Part{Vertex: v, Size: o.division.Size(p)}, number: p})
		}
	}
	slices.SortFunc(parts, func(a, b rankedPart) int { return cmp.Or(a.number-b.number, a.Vertex-b.Vertex) })
	parts = slices.CompactFunc(parts, func(a, b rankedPart) bool { return a.number == b.number })

	for i := range parts {
		parts[i].component = o.Graph.Representative(parts[i].Vertex)
	}
	slices.SortFunc(parts, func(a, b rankedPart) int { return cmp.Or(a.component-b.component, compareParts(a.Part, b.Part)) })
	o.broken = o.broken[:0]
	for i, p := range parts {
		isFirst := i == 0 || parts[i-1].component != p.component
		isLast := i == len(parts)-1 || parts[i+1].component != p.component
		if !isFirst || !isLast {
			o.broken = append(o.broken, Part{p.Vertex, p.Size, isFirst})
		}
	}
	slices.SortFunc(o.broken, compareParts)
	o.ranked, o.listed = parts, true
}

func compareParts(a, b Part) int { return cmp.Or(b.Size-a.Size, a.Vertex-b.Vertex) }

// EachMember visits the vertices that are connected to v, until visit returns false.
func (o *Outage) EachMember(v int, visit func(int) bool) {
	p, isUp := o.locate("Component", v)
	if !isUp {
		return
	}
	trees, began := o.treesOf(p, v), o.now()
	if p == noPart {
		trees = append(make([]tour.Tree, 0, tour.MaxGrouped), trees...) // the loop's body may reuse the buffer
	}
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
		t := trees[i]
		if t.IsLoose() {
			visitItem(tour.ItemOf(t.Vertex()))
		} else {
			o.Graph.View.Tours().Each(t, visitItem)
		}
	}
}

// Trees returns nodes and vertices of the graph's tours that together hold the vertices connected to v. They
// are to be read before the next call.
func (o *Outage) Trees(call string, v int) []tour.Tree {
	p, isUp := o.locate(call, v)
	if !isUp {
		return nil
	}
	return o.treesOf(p, v)
}

// treesOf returns the trees of part p, which hold until the next Set. For noPart it returns those of v's
// component, which hold until the next call.
func (o *Outage) treesOf(p, v int) []tour.Tree {
	if p == noPart {
		o.whole = appendTrees(o.whole[:0], &o.Graph, v)
		return o.whole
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

// appendTrees appends the trees of v's component, or without a view each member as a tree of its own.
func appendTrees(trees []tour.Tree, g *reader.Graph, v int) []tour.Tree {
	if g.View != nil {
		return g.View.AppendTrees(trees, v)
	}
	return appendAlone(trees, reader.AppendComponent(nil, g, v))
}

func appendAlone(trees []tour.Tree, vertices []int) []tour.Tree {
	for _, v := range vertices {
		trees = append(trees, tour.Alone(tour.Vertex(v)))
	}
	return trees
}

// A moment tells whether a range over an Outage may go on.
type moment struct{ sets, changes uint64 }

func (o *Outage) now() moment {
	if o.Graph.View == nil {
		return moment{sets: o.sets}
	}
	return moment{o.sets, o.Graph.Stamp()}
}

// mustStillBe panics unless a range that began at that moment may go on.
func (o *Outage) mustStillBe(call string, began moment) {
	if o.now() != began {
		misuse.Panicf(call, "the outage or its graph changed while it was ranged over; collect the sequence first")
	}
}
