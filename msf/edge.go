package msf

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A Weight is any integer or floating-point type.
type Weight interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64
}

// An Edge is an edge with its weight. In one that a graph returns, U is less than V, except in the zero Edge,
// which stands for none.
type Edge[W Weight] struct {
	U, V   int
	Weight W
}

// IsZero reports whether e stands for no edge.
func (e Edge[W]) IsZero() bool { return e.U == e.V }

// A slot names an edge while it is in the graph. It is also the edge's pair of arcs in the tours.
type slot = storage.Slot

// A key is all that orders an edge. The zero key stands for none.
type key[W Weight] struct {
	weight W
	u, v   tour.Vertex // the smaller first
	slot   slot
}

func (k key[W]) isZero() bool       { return k.slot == 0 }
func (k key[W]) ends() (u, v int)   { return int(k.u), int(k.v) }
func (k key[W]) otherEnd(v int) int { return int(k.u) + int(k.v) - v }
func (k key[W]) edge() Edge[W]      { return Edge[W]{int(k.u), int(k.v), k.weight} }

// lighter is the order of the edges, in which no two are equal.
func (k key[W]) lighter(than key[W]) bool {
	switch {
	case k.weight != than.weight:
		return k.weight < than.weight
	case k.u != than.u:
		return k.u < than.u
	case k.v != than.v:
		return k.v < than.v
	}
	return k.slot < than.slot
}

// beats reports whether k is lighter than the best so far, which may be none.
func (k key[W]) beats(best key[W]) bool { return k.lighter(best) || best.isZero() }

// heavier returns the heavier of two edges, either of which may be none.
func heavier[W Weight](a, b key[W]) key[W] {
	if a.isZero() || !b.isZero() && a.lighter(b) {
		return b
	}
	return a
}

// A role is what an edge is to a forest.
type role = storage.Class

const (
	tree role = iota
	nonTree
	deleted // only in a part
)

// An edgeSet holds the edges with their weights, and lists them at each vertex by role.
type edgeSet[W Weight] struct {
	storage.EdgeLists
	weights storage.Array[W] // by slot
}

func (e *edgeSet[W]) weight(s slot) W { return *e.weights.At(uint32(s)) }

func (e *edgeSet[W]) setWeight(s slot, w W) {
	e.weights.Grow(int(s) + 1)
	*e.weights.At(uint32(s)) = w
}

func (e *edgeSet[W]) key(s slot) key[W] {
	end := &e.At(s).End
	return key[W]{e.weight(s), end[0], end[1], s}
}

// each visits every edge of the given roles once, until visit returns false. The vertex ids are below n.
//
// Passing all slots in order is ten times as fast for each edge as following the lists. But the lists keep the time linear
// in n and in the edges that are visited, so they serve where there are many slots to a vertex.
func (e *edgeSet[W]) each(n int, visit func(slot) bool, roles ...role) {
	if e.Slots()/16 <= n {
		work.Nodes(e.Slots())
		e.All(func(s slot, _ *storage.Edge) bool { return !slices.Contains(roles, e.Class(s)) || visit(s) })
		return
	}
	work.Nodes(n)
	for v := range tour.Vertex(n) {
		for _, r := range roles {
			for h := e.First(v, r); h != 0; h = e.Next(h) {
				fromSmallerEnd := h == storage.HalfOf(h.Slot())
				if fromSmallerEnd && !visit(h.Slot()) {
					return
				}
			}
		}
	}
}

// keys returns the keys of all edges of a role. The vertex ids are below n.
func (e *edgeSet[W]) keys(n int, r role) (keys []key[W]) {
	e.each(n, func(s slot) bool {
		keys = append(keys, e.key(s))
		return true
	}, r)
	return keys
}
