package search

import "slices"

// Blocks returns the vertices of each block in increasing order, and the blocks in increasing order, in O(n) time.
//
// A node starts a block, together with its parent, unless a back edge leads from its subtree to above that parent.
// Any other node is in the block of its parent's tree edge.
func (f *Forest) Blocks() [][]int {
	var sizes []int32
	blockOf := make([]int32, len(f.nodes)) // that of the node's tree edge
	for x, nd := range f.nodes {
		switch {
		case nd.parent == none:
		case nd.low >= nd.parent:
			blockOf[x] = int32(len(sizes))
			sizes = append(sizes, 2)
		default:
			blockOf[x] = blockOf[nd.parent]
			sizes[blockOf[x]]++
		}
	}

	// A vertex is in the block of its tree edge, and in those that its children start: one for each of its parts.
	blocks, room := slices.Grow([][]int(nil), len(sizes)), make([]int, len(f.nodes)+len(sizes))
	for _, size := range sizes {
		blocks, room = append(blocks, room[:0:size]), room[size:]
	}
	for v, x := range f.nodeOf {
		if x == none {
			continue
		}
		left := f.nodes[x].parts
		if f.nodes[x].parent != none {
			blocks[blockOf[x]] = append(blocks[blockOf[x]], v)
			left--
		}
		for child := x + 1; left > 0; child += f.nodes[child].size {
			if f.nodes[child].low >= x {
				left--
				blocks[blockOf[child]] = append(blocks[blockOf[child]], v)
			}
		}
	}

	// Two blocks share at most one vertex, so their first two vertices decide their order.
	f.found = zeros(f.found, len(blocks))
	for i, b := range blocks {
		f.found[i] = keyed{[2]int32{int32(b[0]), int32(b[1])}, int32(i)}
	}
	f.sortFound()
	sorted := slices.Grow([][]int(nil), len(blocks))
	for _, b := range f.found {
		sorted = append(sorted, blocks[b.item])
	}
	return sorted
}
