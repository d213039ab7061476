package stack

import "github.com/dynconn/dynconn/internal/engine/storage"

// A heap is a priority queue of small ids, with the least key on top. The key of any id can be read, changed or
// removed. Each node has four children, which halves the depth of a binary heap. The zero value is empty.
type heap struct {
	pile[heapNode]
	place storage.Array[int32] // by id: one more than the index of its node, or 0
}

type heapNode struct {
	key int64
	id  int32
}

const heapArity = 4

// key returns the key of an id, and whether the id is in the heap.
func (h *heap) key(id int) (key int64, ok bool) {
	if id >= h.place.Cap() || h.index(id) < 0 {
		return 0, false
	}
	return h.at(h.index(id)).key, true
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
		parent := (i - 1) / heapArity
		if h.at(parent).key <= node.key {
			break
		}
		h.put(i, *h.at(parent))
		i = parent
	}
	for {
		least, key := i, node.key
		for child := heapArity*i + 1; child <= heapArity*i+heapArity && child < h.len; child++ {
			if h.at(child).key < key {
				least, key = child, h.at(child).key
			}
		}
		if least == i {
			break
		}
		h.put(i, *h.at(least))
		i = least
	}
	h.put(i, node)
}

func (h *heap) put(i int, node heapNode) {
	*h.at(i) = node
	*h.place.At(uint32(node.id)) = int32(i + 1)
}
