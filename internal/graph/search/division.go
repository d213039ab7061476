package search

import (
	"math"

	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// newDivision returns the backend's own division if it has fingerprints, and else one that searches.
func newDivision(g *subgraph) view.Division {
	if prints := g.Fingerprints(); prints != nil {
		return prints.NewDivision()
	}
	return &searchedDivision{lockstep: lockstep{graph: g}}
}

// A searchedDivision is the view.Division that a search in lockstep finds. Its first parts are the closed groups
// of the search. After them comes a remainder for each component that lost vertices, to those groups or because they
// are down. A remainder is connected. It has not been searched, and is known only by what it lacks.
type searchedDivision struct {
	lockstep
	remainders table[int] // their sizes, by the representative of their component
	numEmpty   int        // how many of them have no vertex

	// For listing the remainders.
	holes     tour.Holes // the vertices that they lack, if hasHoles is set
	hasHoles  bool
	component []tour.Tree
}

// Set reads the failures from the subgraph, which has these same lists.
func (d *searchedDivision) Set([][2]int, []int) {
	d.search(math.MaxInt)
	d.listMembers()
	d.remainders.reset(d.graph.VertexLimit())
	d.numEmpty, d.hasHoles = 0, false
	for _, v := range d.graph.verticesDown {
		d.subtract(v, 1)
	}
	for p := range d.numClosed() {
		members := d.membersOf(p)
		d.subtract(members[0], len(members))
	}
}

// subtract takes some vertices from the remainder of v's component.
func (d *searchedDivision) subtract(v, lost int) {
	i := d.remainders.number(d.graph.Representative(v), d.graph.ComponentSize(v))
	size := &d.remainders.values[i]
	if 0 < *size && *size <= lost {
		d.numEmpty++
	}
	*size = max(*size-lost, 0) // kkm without repair can report a component as smaller than it is
}

func (d *searchedDivision) Added() int { return d.numClosed() - d.numEmpty }

func (d *searchedDivision) PartOf(v int) int {
	if len(d.remainders.entries) == 0 {
		return none
	}
	if p := d.closedGroupOf(v); p != none {
		return p
	}
	if i := d.remainders.find(d.graph.Representative(v)); i != none {
		return d.numClosed() + int(i)
	}
	return none
}

func (d *searchedDivision) Size(part int) int {
	if part < d.numClosed() {
		return len(d.membersOf(part))
	}
	return d.remainders.values[part-d.numClosed()]
}

// AppendTrees is called only if the backend has Euler tours.
func (d *searchedDivision) AppendTrees(trees []tour.Tree, part int) []tour.Tree {
	if part < d.numClosed() {
		for _, v := range d.membersOf(part) {
			trees = append(trees, tour.Alone(tour.Vertex(v)))
		}
		return trees
	}
	tours := d.graph.View.Tours()
	if !d.hasHoles {
		d.members = append(d.members, d.graph.verticesDown...) // after those of the closed groups
		d.holes.Set(tours, d.members)
		d.hasHoles = true
	}
	d.component = d.graph.View.AppendTrees(d.component[:0], d.remainders.vertex(int32(part-d.numClosed())))
	for _, t := range d.component {
		tours.Around(t, &d.holes, func(subtree tour.Tree) { trees = append(trees, subtree) })
	}
	return trees
}
