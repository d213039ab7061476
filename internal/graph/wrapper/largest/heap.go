package largest

import (
	"container/heap"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/wrapper/pile"
)

// A claim says that the component of a vertex has a size.
type claim struct{ vertex, size int }

// A claimHeap holds at most one claim for each vertex, with the greatest size on top.
type claimHeap struct {
	claims pile.Pile[claim]
	place  storage.Array[int32] // by vertex: one more than the index of its claim, or 0
}

// index returns the place of v's claim in the heap, or -1.
func (h *claimHeap) index(v int) int { return int(*h.place.At(uint32(v))) - 1 }

// put stores c at index i.
func (h *claimHeap) put(i int, c claim) {
	*h.claims.At(i) = c
	*h.place.At(uint32(c.vertex)) = int32(i + 1)
}

// top returns the greatest claim, or one of reader.NoVertex and size 0.
func (h *claimHeap) top() claim {
	if h.Len() == 0 {
		return claim{vertex: reader.NoVertex}
	}
	return *h.claims.At(0)
}

// of returns the size that v claims, or 0.
func (h *claimHeap) of(v int) int {
	if i := h.index(v); i >= 0 {
		return h.claims.At(i).size
	}
	return 0
}

// set makes or replaces the claim of v.
func (h *claimHeap) set(v, size int) {
	i := h.index(v)
	if i < 0 {
		i = h.Len()
		h.Push(nil) // heap.Push would allocate the claim
	}
	h.put(i, claim{v, size})
	heap.Fix(h, i)
}

// remove removes the claim of v, which must have one.
func (h *claimHeap) remove(v int) { heap.Remove(h, h.index(v)) }

// The methods below are for container/heap.

func (h *claimHeap) Len() int           { return h.claims.Len() }
func (h *claimHeap) Less(i, j int) bool { return h.claims.At(i).size > h.claims.At(j).size }

func (h *claimHeap) Swap(i, j int) {
	a, b := *h.claims.At(i), *h.claims.At(j)
	h.put(i, b)
	h.put(j, a)
}

// Push adds an empty place.
func (h *claimHeap) Push(any) { h.claims.Push(claim{}) }

// Pop returns nil, since nobody needs the claim.
func (h *claimHeap) Pop() any {
	*h.place.At(uint32(h.claims.Pop().vertex)) = 0
	return nil
}
