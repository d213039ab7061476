package search

import "slices"

// Blocks returns the vertices of each block in increasing order, and the blocks in increasing order, in O(n) time.
//
// A node starts a block, with its parent, unless a back edge leads from below it to above that parent. Any other
// is in its parent's block.
func (f *Forest) Blocks() [][]int {
	type member struct{ block, vertex int }
	var members []member
	var sizes []int
	blockOf := make([]int, len(f.nodes)) // that of the node's tree edge
	for x, nd := range f.nodes {
		switch {
		case nd.parent == none:
			continue
		case nd.low >= nd.parent:
			blockOf[x] = len(sizes)
			members = append(members, member{blockOf[x], f.nodes[nd.parent].vertex})
			sizes = append(sizes, 1)
		default:
			blockOf[x] = blockOf[nd.parent]
		}
		members = append(members, member{blockOf[x], nd.vertex})
		sizes[blockOf[x]]++
	}

	blocks, room := slices.Grow([][]int(nil), len(sizes)), make([]int, len(members))
	for _, size := range sizes {
		blocks, room = append(blocks, room[:0:size]), room[size:]
	}
	for _, m := range sortedBy(members, f.vertices, func(m member) int { return m.vertex }) {
		blocks[m.block] = append(blocks[m.block], m.vertex)
	}
	// Two blocks share at most one vertex, so their first two decide.
	blocks = sortedBy(blocks, f.vertices, func(b []int) int { return b[1] })
	return sortedBy(blocks, f.vertices, func(b []int) int { return b[0] })
}
