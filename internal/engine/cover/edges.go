package cover

import "github.com/dynconn/dynconn/internal/engine/storage"

// A Dart is an edge as seen from one of its ends. Either dart names the edge, and 0 is none.
type Dart = storage.Half

// InTree stands for the level of a tree edge.
const InTree = -1

func listOf(level int) storage.Class { return storage.Class(level + 1) }

// An EdgeSet holds the edges, and lists them at each vertex by level.
//
// Two copies of an edge are as good as any number. So in a multigraph the second copy is an edge of its own,
// which the index of the table does not have, and further copies are only counted.
type EdgeSet struct {
	storage.EdgeLists

	// Only a multigraph uses these.
	copies map[Dart]copies     // for each edge that has several, under its first copy
	second storage.Array[bool] // by slot: whether the edge is a second copy
}

type copies struct {
	second Dart
	count  int
}

// From returns the end from which d is seen.
func (e *EdgeSet) From(d Dart) Vertex { return VertexOf(int(e.End(d))) }

// Ends returns the end from which d is seen, and then the other.
func (e *EdgeSet) Ends(d Dart) (near, far Vertex) { return e.From(d), e.From(d.Twin()) }

// Level returns the level under which an edge is listed, or InTree.
func (e *EdgeSet) Level(d Dart) int { return int(e.Class(d.Slot())) - 1 }

// FirstAt returns the first dart that v lists under a level, or 0. Next gives the others.
func (e *EdgeSet) FirstAt(v Vertex, level int) Dart {
	return e.First(storage.Vertex(v.ID()), listOf(level))
}

// ListOn lists an edge at both its ends under a level. Unlist undoes that.
func (e *EdgeSet) ListOn(d Dart, level int) { e.List(d.Slot(), listOf(level)) }

// Between returns the first copy of the edge between the ids u and v, or 0.
func (e *EdgeSet) Between(u, v int) Dart {
	return storage.HalfOf(e.Find(storage.Vertex(u), storage.Vertex(v)))
}

func (e *EdgeSet) isSecond(d Dart) bool { return len(e.copies) > 0 && *e.second.At(uint32(d.Slot())) }

// add adds a copy of {u, v}, and reports whether the graph takes it. If that makes a new edge, it returns the
// edge, which is on no list yet.
func (e *EdgeSet) add(u, v int) (d Dart, taken bool) {
	if u == v {
		return 0, false
	}
	slot := e.Insert(e.Key(storage.Vertex(u), storage.Vertex(v)))
	if e.copies == nil {
		return storage.HalfOf(slot), slot != 0
	}
	isCopy := slot == 0
	if isCopy {
		first := e.Between(u, v)
		c, hasSecond := e.copies[first]
		if hasSecond {
			e.copies[first] = copies{c.second, c.count + 1}
			return 0, true
		}
		slot = e.AddUnindexed(storage.Vertex(u), storage.Vertex(v))
		e.copies[first] = copies{storage.HalfOf(slot), 2}
	}
	e.second.Grow(int(slot) + 1)
	*e.second.At(uint32(slot)) = isCopy
	return storage.HalfOf(slot), true
}

// take takes away a copy of {u, v}, and reports whether there was one. If an edge goes with it, it returns the
// edge, for the caller to unlist and free.
func (e *EdgeSet) take(u, v int) (d Dart, found bool) {
	if len(e.copies) > 0 {
		first := e.Between(u, v)
		c := e.copies[first]
		switch {
		case c.count > 2:
			e.copies[first] = copies{c.second, c.count - 1}
			return 0, true
		case c.count == 2:
			delete(e.copies, first)
			return c.second, true
		}
	}
	d = storage.HalfOf(e.Unindex(e.Key(storage.Vertex(u), storage.Vertex(v))))
	return d, d != 0
}
