package journal

import (
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file finds the vertices that left or joined a component since a checkpoint.
//
// Call the edges that the graph had at the checkpoint and has now the common graph, and its components
// pieces. A component of the checkpoint is some pieces joined by edges since lost, and a component of
// today is some pieces joined by edges since gained. So both are found by searching among the changed
// edges alone, and only the pieces that lie in one and not in the other are ever listed.
//
// The common graph is had by taking the gained edges out for a moment. If none of them merged two
// components they may stay: each lies within a component of the checkpoint, so today's components serve
// as the pieces, and the edges whose removal was a Split are enough to join them.

// A Direction says which way the vertices asked for have moved.
type Direction bool

// The directions.
const (
	Leaving Direction = false
	Joining Direction = true
)

// A Past compares a graph with its state at the last checkpoint of its log, which must have one.
type Past struct {
	*Log
	Graph reader.Queries
	// WhileOut runs look while one copy of each of the edges is taken out, and leaves no trace of that.
	WhileOut func(edges [][2]int, look func())
}

// Moved returns, in increasing order, the vertices that have left or joined the component of v.
func (p *Past) Moved(v int, dir Direction) []int {
	if ids, ok := p.MovedSimply(v, dir); ok {
		return ids
	}
	then := v
	for e := range p.Backward() {
		if e.Kind == VertexAdded && int(e.V) == v {
			then = reader.NoVertex
		} else if e.Kind == VertexRemoved && int(e.V) == v {
			then = v
		}
	}
	var ids []int
	p.Compare(then, v, dir, func(from, to Region) { ids = from.Without(to) })
	slices.Sort(ids)
	return ids
}

// MovedSimply answers without a search where it can: when the vertices are the same, and no more happened
// to the components than one split. That is every case in a study of single outages. v may be NoVertex.
func (p *Past) MovedSimply(v int, dir Direction) (ids []int, ok bool) {
	var split Entry
	for e := range p.Backward() {
		switch {
		case e.Joins && e.Kind == EdgeRemoved && !split.Joins:
			split = e
		case e.Joins, e.IsOfVertex():
			return nil, false
		}
	}
	a, b := split.Ends()
	switch {
	case !split.Joins, dir == Joining, v == reader.NoVertex:
	case p.Graph.Connected(v, a):
		ids = reader.AppendComponent(nil, p.Graph, b)
	case p.Graph.Connected(v, b):
		ids = reader.AppendComponent(nil, p.Graph, a)
	}
	slices.Sort(ids)
	return ids, true
}

// Compare calls visit with the component that the vertex then had at the checkpoint, and the component that
// the vertex now has now; for Joining, in the opposite order. Either may be NoVertex. The regions are valid
// only during the call. If no edge has merged two components, it only reads.
func (p *Past) Compare(then, now int, dir Direction, visit func(from, to Region)) {
	lost, gained := p.changedEdges()
	look := func() {
		from, to := newRegion(p.Graph, then, lost), newRegion(p.Graph, now, gained)
		if dir == Joining {
			from, to = to, from
		}
		visit(from, to)
	}
	if len(gained) == 0 {
		look()
	} else {
		p.WhileOut(gained, look)
	}
}

// changedEdges returns the edges that join pieces at the checkpoint and now, a pair for each copy.
func (p *Past) changedEdges() (lost, gained [][2]int) {
	for e := range p.Backward() {
		if e.Joins && e.Kind == EdgeAdded {
			return p.netChanges()
		}
		if e.Joins {
			lost = append(lost, reader.EdgeOf(e.Ends()))
		}
	}
	return lost, nil
}

// netChanges returns the edges that have fewer copies than at the checkpoint, and each copy that is more.
func (p *Past) netChanges() (lost, gained [][2]int) {
	net := map[[2]int]int{} // copies added less copies removed
	for e := range p.Backward() {
		switch e.Kind {
		case EdgeAdded:
			net[reader.EdgeOf(e.Ends())]++
		case EdgeRemoved:
			net[reader.EdgeOf(e.Ends())]--
		case CopiesRemoved:
			net[reader.EdgeOf(e.Ends())] -= 1 << e.Bit
		}
	}
	for e, copies := range net {
		if copies < 0 {
			lost = append(lost, e)
		}
		for range copies {
			gained = append(gained, e)
		}
	}
	slices.SortFunc(gained, reader.ComparePairs) // the map's order must not reach a deterministic backend
	return lost, gained
}

// A Region is a set of pieces.
type Region struct {
	common reader.Queries
	pieces []int // in increasing order
}

// pieceOf returns the representative of v's piece. A removed vertex is a piece by itself.
func pieceOf(common reader.Queries, v int) int {
	if !common.HasVertex(v) {
		return v
	}
	return common.Representative(v)
}

// newRegion returns the pieces that can be reached from start over the edges.
func newRegion(common reader.Queries, start int, edges [][2]int) Region {
	if start == reader.NoVertex {
		return Region{common: common}
	}
	arcs := make([][2]int, 0, 2*len(edges))
	for _, e := range edges {
		p, q := pieceOf(common, e[0]), pieceOf(common, e[1])
		arcs = append(arcs, [2]int{p, q}, [2]int{q, p})
	}
	slices.SortFunc(arcs, reader.ComparePairs)

	// Search breadth first. An arc is followed once, and then points to reader.NoVertex.
	pieces := append(make([]int, 0, 1+len(arcs)), pieceOf(common, start))
	for next := 0; next < len(pieces); next++ {
		p := pieces[next]
		i, _ := slices.BinarySearchFunc(arcs, p, func(a [2]int, p int) int { return a[0] - p })
		for ; i < len(arcs) && arcs[i][0] == p && arcs[i][1] != reader.NoVertex; i++ {
			pieces = append(pieces, arcs[i][1])
			arcs[i][1] = reader.NoVertex
		}
	}
	slices.Sort(pieces)
	return Region{common, slices.Compact(pieces)}
}

// Has reports whether v, which may be removed or reader.NoVertex, lies in r.
func (r Region) Has(v int) bool { return r.hasPiece(pieceOf(r.common, v)) }

func (r Region) hasPiece(p int) bool {
	_, ok := slices.BinarySearch(r.pieces, p)
	return ok
}

// Without returns the vertices of r that are not in other.
func (r Region) Without(other Region) []int {
	var ids []int
	for _, p := range r.pieces {
		switch {
		case other.hasPiece(p):
		case r.common.HasVertex(p):
			ids = reader.AppendComponent(ids, r.common, p)
		default:
			ids = append(ids, p)
		}
	}
	return ids
}
