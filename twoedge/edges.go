package twoedge

import (
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A half is an edge as seen from one of its ends. Either half names the edge, and 0 is none.
type half = storage.Half

// inTree is the level of a tree edge.
const inTree = -1

func classOf(level int) storage.Class { return storage.Class(level + 1) }

// An edgeSet holds the edges, and lists them at each vertex by level.
//
// Two copies of an edge are as good as any number. So in a multigraph the second copy is an edge of its own,
// which the index of the table does not have, and further copies are only counted.
type edgeSet struct {
	storage.EdgeLists
	flags  storage.Array[flags] // by slot
	copies map[half]copies      // by first copy, of the edges that have more; nil in a simple graph
}

type flags struct {
	isSecond bool
	odd      bool // false outside withoutTwins
}

type copies struct {
	second half
	count  int
}

func (e *edgeSet) flagsOf(h half) *flags          { return e.flags.At(uint32(h.Slot())) }
func (e *edgeSet) end(h half) vertex              { return vertexOf(int(e.End(h))) }
func (e *edgeSet) ends(h half) (near, far vertex) { return e.end(h), e.end(h.Twin()) }
func (e *edgeSet) level(h half) int               { return int(e.Class(h.Slot())) - 1 }
func (e *edgeSet) firstAt(v vertex, level int) half {
	return e.First(tour.Vertex(v.id()), classOf(level))
}
func (e *edgeSet) list(h half, level int) { e.List(h.Slot(), classOf(level)) }
func (e *edgeSet) unlist(h half)          { e.Unlist(h.Slot()) }

// find returns the first copy of the edge {u, v}, or 0.
func (e *edgeSet) find(u, v int) half { return storage.HalfOf(e.Find(tour.Vertex(u), tour.Vertex(v))) }

// add adds a copy of {u, v}, and reports whether the graph takes it. If that makes a new edge, it returns the
// edge, which is on no list yet.
func (e *edgeSet) add(u, v int) (h half, taken bool) {
	if u == v {
		return 0, false
	}
	s := e.Insert(e.Key(tour.Vertex(u), tour.Vertex(v)))
	switch {
	case s != 0:
		return e.flagged(storage.HalfOf(s), flags{}), true
	case e.copies == nil:
		return 0, false
	}
	first := e.find(u, v)
	c, ok := e.copies[first]
	if !ok {
		h = e.flagged(storage.HalfOf(e.AddUnindexed(tour.Vertex(u), tour.Vertex(v))), flags{isSecond: true})
		c = copies{second: h, count: 1}
	}
	c.count++
	e.copies[first] = c
	return h, true
}

func (e *edgeSet) flagged(h half, f flags) half {
	e.flags.Grow(int(h.Slot()) + 1)
	*e.flagsOf(h) = f
	return h
}

// take takes away a copy of {u, v}, and reports whether there was one. If an edge goes with it, it returns the
// edge, for the caller to unlist and free.
func (e *edgeSet) take(u, v int) (h half, found bool) {
	if len(e.copies) > 0 {
		first := e.find(u, v)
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
	h = storage.HalfOf(e.Unindex(e.Key(tour.Vertex(u), tour.Vertex(v))))
	return h, h != 0
}

// withoutTwins drops, in place, the halves whose twins are among them.
func (e *edgeSet) withoutTwins(halves []half) []half {
	work.Nodes(len(halves))
	for _, h := range halves {
		f := e.flagsOf(h)
		f.odd = !f.odd
	}
	single := halves[:0]
	for _, h := range halves {
		f := e.flagsOf(h)
		if f.odd {
			f.odd = false
			single = append(single, h)
		}
	}
	return single
}
