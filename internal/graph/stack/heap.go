package stack

import "github.com/dynconn/dynconn/internal/engine/storage"

// A heap is a priority queue of small ids, with the least key on top. The key of any id can be read, changed or
// removed. Each node has four children, which halves the depth of a binary heap. The zero value is empty.
type heap struct {
	// The root is the last node of group 0, and the children of node i are group i+1, which is one cache line.
	groups storage.Array[[heapArity]heapNode]
	len    int
	place  storage.Array[int32] // by id: one more than the index of its node, or 0
}

type heapNode struct {
	key int64
	id  int32
}

const heapArity = 4

// at returns node i.
func (h *heap) at(i int) *heapNode {
	k := uint32(i + heapArity - 1)
	return &h.groups.At(k / heapArity)[k%heapArity]
}

// key returns the key of an id, or 0 if the id is not in the heap.
func (h *heap) key(id int) int64 {
	if id >= h.place.Cap() || h.index(id) < 0 {
		return 0
	}
	return h.at(h.index(id)).key
}

func (h *heap) index(id int) int { return int(*h.place.At(uint32(id))) - 1 }

// set adds an id, or changes its key.
func (h *heap) set(id int, key int64) {
	h.place.Grow(id + 1)
	i := h.index(id)
	if i < 0 {
		i = h.len
		h.len++
		h.groups.Grow(h.len/heapArity + 2)
	}
	h.sift(i, heapNode{key, int32(id)})
}

// remove removes an id that is in the heap.
func (h *heap) remove(id int) {
	i := h.index(id)
	*h.place.At(uint32(id)) = 0
	h.len--
	if i < h.len {
		h.sift(i, *h.at(h.len))
	}
}

func (h *heap) clear() {
	h.len = 0
	h.place.Clear()
}

// sift moves the hole at index i up or down to where node belongs, and puts node there.
func (h *heap) sift(i int, node heapNode) {
	for i > 0 {
		parent := (i - 1) / heapArity
		if h.at(parent).key <= node.key {
			break
		}
		h.put(i, *h.at(parent))
		i = parent
	}
	for first := heapArity*i + 1; first < h.len; first = heapArity*i + 1 {
		children := h.groups.At(uint32(i + 1))[:min(heapArity, h.len-first)]
		least, key := 0, children[0].key
		for k, child := range children {
			if child.key < key {
				least, key = k, child.key
			}
		}
		if key >= node.key {
			break
		}
		h.put(i, children[least])
		i = first + least
	}
	h.put(i, node)
}

func (h *heap) put(i int, node heapNode) {
	*h.at(i) = node
	*h.place.At(uint32(node.id)) = int32(i + 1)
}
