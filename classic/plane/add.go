package plane

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// maxEdges is as many edges as the walks can hold the darts of.
const maxEdges = 1<<29 - 1

// A placement is where a new edge would go.
type placement struct {
	angle angle // from U to V
	// intoU and intoV are the darts by which the walks enter the edge's two corners. An end without edges has none.
	intoU, intoV dart
	connected    bool // whether the ends are in one component
}

// CanAdd reports whether the embedding stays planar with the edge {u, v}, in O(log n) time. It is false just when AddEdge
// would refuse the edge, and so is true for a self-loop or an edge that is there, which AddEdge ignores.
//
// An edge is refused if it leaves u and v into different faces of one component. It is also refused if its place in a
// rotation is undefined: if it would lie along another edge at one of its ends, or if its ends are at the same point.
// The package comment says which crossings this test does not see.
func (g *Graph) CanAdd(u, v int) bool {
	g.core.IDs.CheckPair("CanAdd", u, v)
	if u == v || g.HasEdge(u, v) {
		return true
	}
	_, refusal := g.place(core.Edge{U: tour.Vertex(u), V: tour.Vertex(v)})
	return refusal == ""
}

// AddEdge adds the edge {u, v}, in O(log n) time. It returns Merged if the edge joins two components, Updated if it
// divides a face in two, and Ignored for a self-loop or an edge that is there. Unless CanAdd(u, v) is true, it panics
// before anything changes.
func (g *Graph) AddEdge(u, v int) dynconn.Change {
	e := g.begin("AddEdge", u, v)
	if u == v || g.HasEdge(u, v) {
		return dynconn.Ignored
	}
	at, refusal := g.place(e)
	if refusal != "" {
		g.core.IDs.Panicf("AddEdge", "the edge {%d, %d}, from %v to %v, %s; ask CanAdd first", u, v, g.Point(u), g.Point(v), refusal)
	}
	g.core.Insert(e)
	g.walks.Prefetch(at.intoU, at.intoV)
	change := dynconn.Updated
	if at.connected {
		g.core.List(e, adjacency.NonTree)
	} else {
		change = dynconn.Merged
		g.link(e)
	}
	g.embed(e, at)
	return change
}

// place finds the corners of a new edge, or else the reason to refuse it.
func (g *Graph) place(e core.Edge) (at placement, refusal string) {
	at.angle = angleOf(g.point(e.U), g.point(e.V))
	at.connected = g.core.Forest.Connected(e.U, e.V)
	var overlapsAtU, overlapsAtV bool
	at.intoU, overlapsAtU = g.corner(e.U, at.angle)
	at.intoV, overlapsAtV = g.corner(e.V, at.angle.reversed())
	switch {
	case g.point(e.U) == g.point(e.V):
		return at, "has no length"
	case overlapsAtU || overlapsAtV:
		return at, "would lie along another edge"
	case at.connected && !g.walks.Connected(at.intoU, at.intoV):
		return at, "would cross another edge, since it leaves its ends into different faces"
	case g.core.NumEdges() == maxEdges:
		return at, "would pass the limit of 2^29 - 1 edges"
	}
	return at, ""
}

// corner returns the dart by which a walk enters the corner of v that holds the angle a, or none if v has no edge. It
// also reports whether an edge leaves v at just that angle.
func (g *Graph) corner(v tour.Vertex, a angle) (into dart, overlaps bool) {
	next := g.rotations.successor(v, a)
	if next == none {
		return none, false
	}
	return twin(next), g.rotations.angle(next).compare(a) == 0
}

// embed puts the darts of a new edge into the rotations and the walks.
func (g *Graph) embed(e core.Edge, at placement) {
	d := g.rotations.add(e, at.angle)
	g.walks.AddVertex(twin(d))
	g.areas.setEdge(d, g.point(e.U), g.point(e.V))
	switch {
	case at.intoU == none && at.intoV == none:
		g.walks.InsertAfter(d, twin(d))
	case at.intoU == none: // the walk at V makes a detour to U and back
		g.walks.InsertAfter(at.intoV, twin(d))
		g.walks.InsertAfter(twin(d), d)
	case at.intoV == none:
		g.walks.InsertAfter(at.intoU, d)
		g.walks.InsertAfter(d, twin(d))
	default:
		g.walks.InsertAfter(at.intoU, d)
		g.walks.InsertAfter(at.intoV, twin(d))
		// Each dart is now followed by the rest of the walk at its tail, and must be followed by that at its head.
		g.walks.Splice(d, twin(d))
	}
}

// link lists an edge between two trees as a tree edge, and joins the trees.
func (g *Graph) link(e core.Edge) {
	pair := g.core.NewPair(e)
	g.core.List(e, adjacency.Note(pair))
	g.core.Forest.Link(e.U, e.V, pair)
}
