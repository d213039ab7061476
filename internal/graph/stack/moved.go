package stack

import (
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/search"
)

// This file finds the vertices that left or joined a component since a checkpoint. It only reads the graph.
//
// Call the edges that the graph had at the checkpoint and has now the common graph, and its components
// pieces. A component of the checkpoint is some pieces joined by edges since lost, and a component of
// today is some pieces joined by edges since gained. So both are found by searching among the changed
// edges alone, and only the pieces that lie in one and not in the other are ever listed.
//
// The common graph is an outage of the gained edges. If none of them merged two components, they need not go
// down: each lies within a component of the checkpoint, so today's components serve as the pieces, and the
// edges whose removal was a split are enough to join them.

// A Direction says which way the vertices asked for have moved.
type Direction bool

// The directions.
const (
	Leaving Direction = false
	Joining Direction = true
)

// Moved returns, in increasing order, the vertices that have left or joined v's component since the last checkpoint.
func (l *Log) Moved(g *reader.Graph, v int, dir Direction) []int {
	then := v
	for e := range l.backward {
		if e.Kind == VertexAdded && int(e.V) == v {
			then = reader.NoVertex
		} else if e.Kind == VertexRemoved && int(e.V) == v {
			then = v
		}
	}
	from, to := l.compare(g, then, v, dir)
	ids := from.without(to)
	slices.Sort(ids)
	return ids
}

// compare returns the component that the vertex then had at the checkpoint, and the component that the vertex now
// has now. For Joining it returns them in the opposite order. Either vertex may be NoVertex.
func (l *Log) compare(g *reader.Graph, then, now int, dir Direction) (from, to region) {
	var lost, gained [][2]int
	var grew, shrank bool
	for e := range l.backward {
		grew = grew || e.Kind == EdgeAdded && e.Joins
		shrank = shrank || e.Kind == EdgeRemoved && e.Joins || e.Kind == VertexRemoved
		if e.Kind == EdgeRemoved && e.Joins {
			lost = append(lost, [2]int{int(e.U), int(e.V)})
		}
	}
	if dir == Leaving && !shrank {
		return region{}, region{}
	}
	simple := *g
	simple.Counter = nil // so that an edge goes down with all its copies
	common := new(search.NewOutage(simple))
	if grew {
		lost, gained = l.netChanges()
		common.Set(gained, nil)
	}
	from, to = reach(common, then, lost), reach(common, now, gained)
	if dir == Joining {
		return to, from
	}
	return from, to
}

// netChanges returns the edges that the graph had only at the last checkpoint, and those that it has only now.
func (l *Log) netChanges() (lost, gained [][2]int) {
	net := map[reader.Pair]int{}
	for e := range l.backward {
		switch e.Kind {
		case EdgeAdded:
			net[reader.EdgeOf(e.Ends())]++
		case EdgeRemoved:
			net[reader.EdgeOf(e.Ends())]--
		}
	}
	for e, change := range net {
		if change < 0 {
			lost = append(lost, e.Ends())
		} else if change > 0 {
			gained = append(gained, e.Ends())
		}
	}
	return lost, gained
}

// A region is a set of pieces. The zero value is empty.
type region struct {
	common  *search.Outage
	members map[int]int // a vertex of each piece, by the piece's number
}

// reach returns the pieces that can be reached from start over the edges.
func reach(common *search.Outage, start int, edges [][2]int) region {
	if start == reader.NoVertex {
		return region{}
	}
	across := map[int][]int{} // by piece: the far ends of its edges
	for _, e := range edges {
		p, q := common.Piece(e[0]), common.Piece(e[1])
		across[p] = append(across[p], e[1])
		across[q] = append(across[q], e[0])
	}
	r := region{common, map[int]int{}}
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		p := common.Piece(queue[0])
		r.members[p] = queue[0]
		queue = append(queue, across[p]...)
		delete(across, p)
	}
	return r
}

// has reports whether v, which may be removed or NoVertex, lies in r.
func (r region) has(v int) (ok bool) {
	if r.common != nil {
		_, ok = r.members[r.common.Piece(v)]
	}
	return ok
}

// without returns the vertices of r that are not in other.
func (r region) without(other region) (ids []int) {
	for p, v := range r.members {
		_, isShared := other.members[p]
		if !isShared && r.common.HasVertex(v) {
			ids = slices.AppendSeq(ids, func(yield func(int) bool) { r.common.EachMember(v, yield) })
		} else if !isShared {
			ids = append(ids, v)
		}
	}
	return ids
}
