package levels

import (
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// ofThisLevel marks, in forest i, arc 0 of each tree edge whose level is exactly i.
const ofThisLevel = tour.MarkB

// raised is set in the note of an edge that is on a higher level than the one that lists it.
const raised = adjacency.Flag

func isRaised(note adjacency.Note) bool { return note&raised != 0 }

// A level holds forest i and the non-tree edges of level i. Its vertices are places, and on level 0 a vertex
// is its own place.
//
// A tree edge of a higher level is listed too, as raised. So is, on level 0 alone, a non-tree edge of a
// higher level: that way level 0 lists every edge, and the memory stays O(m + n log n).
type level struct {
	*core.Layer
	down, up *level // nil at the bottom, and where no edge has been yet

	below storage.Pool[tour.Vertex, tour.Vertex] // by place: the one below it. Unused on level 0
	above storage.Array[tour.Vertex]             // by place: the one above it, or 0
}

// raise returns the places above the ends of an edge, which must exist.
func (l *level) raise(e core.Edge) core.Edge {
	return core.Edge{U: *l.above.At(uint32(e.U)), V: *l.above.At(uint32(e.V))}
}

// lower returns the places below the ends of an edge.
func (l *level) lower(e core.Edge) core.Edge {
	return core.Edge{U: *l.below.At(e.U), V: *l.below.At(e.V)}
}

// occupy gives p a place above it, unless it has one.
func (l *level) occupy(p tour.Vertex) {
	if above := l.above.At(uint32(p)); *above == 0 {
		*above = l.up.below.New()
		*l.up.below.At(*above) = p
		l.up.Ready(*above)
		l.up.above.Grow(int(*above) + 1)
	}
}

// vacate frees the places above p that have no tree edge left. By invariant 1 they have no non-tree edge either.
func (l *level) vacate(p tour.Vertex) {
	above := l.above.At(uint32(p))
	if *above == 0 {
		return
	}
	l.up.vacate(*above)
	if l.up.Forest.Leaf(*above) == tour.None {
		l.up.below.Free(*above)
		*above = 0
	}
}

// linkHere makes an edge of this level, which is not listed here, a tree edge of this forest.
func (l *level) linkHere(e core.Edge) {
	pair := l.NewPair(e)
	l.Forest.SetMark(pair.Arc(0), ofThisLevel, true)
	l.Forest.Link(e.U, e.V, pair)
	l.List(e, adjacency.Note(pair))
}

// link is linkHere, and then links the edge in the forests below.
func (l *level) link(e core.Edge) {
	l.linkHere(e)
	for l.down != nil {
		e, l = l.lower(e), l.down
		if l.down == nil {
			l.Unlist(e)
		}
		pair := l.NewPair(e)
		l.Forest.Link(e.U, e.V, pair)
		l.List(e, adjacency.Note(pair)|raised)
	}
}

// unlistAbove unlists a non-tree edge of a higher level there.
func (l *level) unlistAbove(e core.Edge) {
	for found := false; !found; {
		e, l = l.raise(e), l.up
		_, found = l.Unlist(e)
	}
}

// promoteTreeEdge promotes the tree edge of this level that has the given pair.
func (l *level) promoteTreeEdge(pair tour.Pair) {
	e := *l.Ends.At(pair)
	l.Forest.SetMark(pair.Arc(0), ofThisLevel, false)
	l.Lists.Renote(e.U, e.V, adjacency.Note(pair)|raised)
	l.Lists.Renote(e.V, e.U, adjacency.Note(pair)|raised)
	l.occupy(e.U)
	l.occupy(e.V)
	l.up.linkHere(l.raise(e))
}

// promoteNonTreeEdge promotes a non-tree edge, whose ends must be connected one level up, if it is still of this level.
func (l *level) promoteNonTreeEdge(e core.Edge) {
	if note, found := l.Lists.FindEither(e.U, e.V); !found || note != adjacency.NonTree {
		return
	}
	l.Unlist(e)
	if l.down == nil {
		l.List(e, raised)
	}
	l.up.List(l.raise(e), adjacency.NonTree)
}

// forget frees the places above p, whose tree is being dropped whole, and drops their trees.
func (l *level) forget(p tour.Vertex) {
	above := l.above.At(uint32(p))
	if *above != 0 {
		l.up.DropTree(*above, l.up.forget)
		l.up.below.Free(*above)
		*above = 0
	}
}
