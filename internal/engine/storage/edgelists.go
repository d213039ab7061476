package storage

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/simd"
)

// A Half is an edge as seen from one of its ends: twice its slot, plus 1 from the larger end. 0 is none.
type Half uint32

// HalfOf returns an edge as seen from its smaller end.
func HalfOf(s Slot) Half { return Half(2 * s) }

// Slot returns the edge.
func (h Half) Slot() Slot { return Slot(h / 2) }

// Twin returns the edge as seen from its other end.
func (h Half) Twin() Half { return h ^ 1 }

// A Class names one of the lists of a vertex. They count from 0.
type Class uint8

// EdgeLists is a table of edges with their lists. Call Init before any other method.
//
// The client sorts its edges into classes, and each vertex has a list for each class. An edge moves from one
// list to another in constant time, and its parallel copies are edges like any other.
type EdgeLists struct {
	EdgeTable
	class    Array[Class] // by slot
	links    Links[Half]
	first    []Array[Half] // by class and vertex
	vertices int
}

// Init makes n vertices, each with an empty list for each of so many classes.
func (e *EdgeLists) Init(n, classes int) {
	e.Reset()
	e.first = make([]Array[Half], classes)
	e.GrowVertices(n)
}

// GrowVertices makes room for the vertices below n.
func (e *EdgeLists) GrowVertices(n int) {
	e.vertices = max(e.vertices, n)
	for c := range e.first {
		e.first[c].Grow(n)
	}
}

// AddClass adds the next class, in time linear in the vertices.
func (e *EdgeLists) AddClass() {
	e.first = append(e.first, Array[Half]{})
	e.GrowVertices(e.vertices)
}

// Slots returns a number that is above every slot.
func (e *EdgeLists) Slots() int { return int(e.edges.Last()) + 1 }

// End returns the end from which h is seen.
func (e *EdgeLists) End(h Half) Vertex { return e.At(h.Slot()).End[h%2] }

// Class returns the class that an edge was given last.
func (e *EdgeLists) Class(s Slot) Class { return *e.class.At(uint32(s)) }

// First returns the first half on a list of v, or 0.
func (e *EdgeLists) First(v Vertex, c Class) Half { return *e.first[c].At(uint32(v)) }

// Next returns the half after h on its list, or 0.
func (e *EdgeLists) Next(h Half) Half { return e.links.Next(h) }

// SetClass gives a class to an edge of the table that is not listed.
func (e *EdgeLists) SetClass(s Slot, c Class) {
	e.class.Grow(int(s) + 1)
	e.links.Grow(int(HalfOf(s)) + 2)
	*e.class.At(uint32(s)) = c
}

// List is SetClass, and puts the edge first on the lists of its ends.
func (e *EdgeLists) List(s Slot, c Class) {
	e.SetClass(s, c)
	e.push(s)
}

// ListAll lists edges that have their classes. It is faster than List, since it overlaps the cache misses.
func (e *EdgeLists) ListAll(slots []Slot) {
	for burst := range slices.Chunk(slots, simd.Burst) {
		for _, s := range burst {
			simd.PrefetchBoth(e.lists(s))
		}
		for _, s := range burst {
			a, b := e.lists(s)
			simd.PrefetchBoth(e.links.of.At(uint32(*a)), e.links.of.At(uint32(*b)))
		}
		for _, s := range burst {
			e.push(s)
		}
	}
}

// Prefetch starts to load the lists of u and v.
func (e *EdgeLists) Prefetch(u, v Vertex, c Class) {
	simd.PrefetchBoth(e.first[c].At(uint32(u)), e.first[c].At(uint32(v)))
}

// lists returns the lists on which the halves of an edge belong.
func (e *EdgeLists) lists(s Slot) (atSmaller, atLarger *Half) {
	first, end := &e.first[e.Class(s)], &e.At(s).End
	return first.At(uint32(end[0])), first.At(uint32(end[1]))
}

func (e *EdgeLists) push(s Slot) {
	atSmaller, atLarger := e.lists(s)
	e.links.Push(atSmaller, HalfOf(s))
	e.links.Push(atLarger, HalfOf(s).Twin())
}

// Unlist undoes List.
func (e *EdgeLists) Unlist(s Slot) {
	atSmaller, atLarger := e.lists(s)
	e.links.Remove(atSmaller, HalfOf(s))
	e.links.Remove(atLarger, HalfOf(s).Twin())
}

// Each visits the halves at v, from the highest class down, until visit returns false.
func (e *EdgeLists) Each(v Vertex, visit func(Half) bool) {
	for c := len(e.first) - 1; c >= 0; c-- {
		for h := e.First(v, Class(c)); h != 0; h = e.Next(h) {
			if !visit(h) {
				return
			}
		}
	}
}

// Highest returns a half of the highest class that v has, or 0.
func (e *EdgeLists) Highest(v Vertex) (found Half) {
	e.Each(v, func(h Half) bool {
		found = h
		return false
	})
	return found
}
