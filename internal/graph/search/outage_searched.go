package search

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// searched is the view.Division that a lockstep search finds. Its first parts are those that the search went
// through. Then comes a rest for each component that lost vertices to them or to the outage: all that it
// keeps, which is connected, and known only by what it lacks.
type searched struct {
	graph  *reader.Graph
	search lockstep
	rests  []rest // in order of component; some may be empty
	empty  int    // how many are

	gone     []int // the vertices that are down; once holes is set, also those of the search's parts
	holes    tour.Holes
	hasHoles bool
	whole    []tour.Tree
}

type rest struct {
	component int // the representative, in the graph
	size      int
}

func (d *searched) Set(edges [][2]int, vertices []int) {
	g := d.graph
	d.gone, d.hasHoles = append(d.gone[:0], vertices...), false
	d.search.Run(g, edges, vertices)

	losses := d.rests[:0]
	for _, v := range vertices {
		losses = append(losses, rest{g.Representative(v), 1})
	}
	for p := range d.search.NumParts() {
		members := d.search.Members(p)
		losses = append(losses, rest{g.Representative(members[0]), len(members)})
	}
	slices.SortFunc(losses, func(a, b rest) int { return a.component - b.component })
	d.rests, d.empty = losses[:0], 0
	for _, loss := range losses {
		if n := len(d.rests); n == 0 || d.rests[n-1].component != loss.component {
			d.rests = append(d.rests, rest{loss.component, g.ComponentSize(loss.component)})
		}
		// A graph that holds connected vertices apart can lose more than it thinks it has.
		r := &d.rests[len(d.rests)-1]
		r.size = max(r.size-loss.size, 0)
	}
	for _, r := range d.rests {
		if r.size == 0 {
			d.empty++
		}
	}
}

func (d *searched) Added() int { return d.search.NumParts() - d.empty }

func (d *searched) PartOf(v int) int {
	if len(d.rests) == 0 {
		return noPart
	}
	if p := d.search.PartOf(v); p != none {
		return p
	}
	i, found := slices.BinarySearchFunc(d.rests, d.graph.Representative(v), func(r rest, c int) int { return r.component - c })
	if !found {
		return noPart
	}
	return d.search.NumParts() + i
}

func (d *searched) Size(part int) int {
	if i := part - d.search.NumParts(); i >= 0 {
		return d.rests[i].size
	}
	return len(d.search.Members(part))
}

func (d *searched) AppendTrees(trees []tour.Tree, part int) []tour.Tree {
	i := part - d.search.NumParts()
	if i < 0 {
		return appendAlone(trees, d.search.Members(part))
	}
	d.whole = appendTrees(d.whole[:0], d.graph, d.rests[i].component)
	if d.graph.View == nil || !d.graph.View.HasTours() {
		for _, t := range d.whole {
			v := int(t.Vertex())
			_, isDown := slices.BinarySearch(d.gone, v)
			if !isDown && d.search.PartOf(v) == none {
				trees = append(trees, t)
			}
		}
		return trees
	}

	forest := d.graph.View.Tours()
	if !d.hasHoles {
		for p := range d.search.NumParts() {
			d.gone = append(d.gone, d.search.Members(p)...)
		}
		d.holes.Set(forest, d.gone)
		d.hasHoles = true
	}
	for _, t := range d.whole {
		forest.Around(t, &d.holes, func(below tour.Tree) { trees = append(trees, below) })
	}
	return trees
}
