package stack

import "github.com/dynconn/dynconn/internal/engine/storage"

// A heap is a priority queue of small ids, with the least key on top. The key of any id can be read, changed or
// removed. The zero value is empty.
type heap struct {
	pile[heapNode]                      // the children of node i are 2i+1 and 2i+2
	place          storage.Array[int32] // by id: one more than the index of its node, or 0
}

type heapNode struct {
	key int64
	id  int32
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
		h.push(heapNode{})
	}
	h.sift(i, heapNode{key, int32(id)})
}

// remove removes an id that is in the heap.
func (h *heap) remove(id int) {
	i := h.index(id)
	*h.place.At(uint32(id)) = 0
	last := h.pop()
	if i < h.len {
		h.sift(i, last)
	}
}

func (h *heap) clear() {
	h.len = 0
	h.place.Clear()
}

// sift moves the hole at index i up or down to where node belongs, and puts node there.
func (h *heap) sift(i int, node heapNode) {
	for i > 0 {
		parent := (i - 1) / 2
		if h.at(parent).key <= node.key {
			break
		}
		h.put(i, *h.at(parent))
		i = parent
	}
	for child := 2*i + 1; child < h.len; child = 2*i + 1 {
		if child+1 < h.len && h.at(child+1).key < h.at(child).key {
			child++
		}
		if h.at(child).key >= node.key {
			break
		}
		h.put(i, *h.at(child))
		i = child
	}
	h.put(i, node)
}

func (h *heap) put(i int, node heapNode) {
	*h.at(i) = node
	*h.place.At(uint32(node.id)) = int32(i + 1)
}
