package search

import (
	"iter"
	"slices"
)

// This file lists the cut pairs: two edges that are not bridges, and together split their component. A back edge
// covers the tree edges on the path between its ends.

// EnoughCopies is the number of parallel copies of an edge beyond which more change no cut pair.
const EnoughCopies = 3

// A Pair is a cut pair. It may be the two copies of one edge.
type Pair struct {
	Edges  [2]Edge // the second end of each is on the smaller side
	CutOff int     // the number of vertices on that side
}

// A necklace is a largest set of edges of which any two are a cut pair: a cycle of the graph's cactus. Without
// them their component falls into as many beads, which they string into a ring. Every cut pair is in one necklace.
type necklace struct {
	links []link // in the order of the ring
	top   int32  // the node of the first
	size  int    // the number of vertices in all beads
}

// A link is an edge of a necklace, which leads from one bead to the next.
type link struct {
	edge   Edge
	before int // the number of vertices in the beads between the first link and this one
}

// necklaces returns the necklaces of two or more edges, in O(m log n) time at worst.
//
// Two tree edges are a cut pair exactly when the same back edges cover them, and then one is above the other. A tree
// edge and a back edge are a cut pair when the first is covered by the second alone. So a necklace consists of tree
// edges on one path down, and perhaps a back edge at the end.
//
// The back edges take turns, those whose upper end is lowest first, and each takes the tree edges on its path that are
// not yet taken. Tree edges with the same covers are therefore taken by the same back edge. Every other cover of
// such an edge reaches at least as high as that one, so among the edges that it takes, as many covers means the same covers.
func (f *Forest) necklaces() (all []necklace) {
	covers := f.countCovers()
	taken := NewSets(len(f.nodes)) // a node that is taken is in the set of its parent
	slices.SortFunc(f.back, func(a, b backEdge) int { return int(b.upper - a.upper) })
	for _, b := range f.back {
		for x := taken.Find(b.lower); x > b.upper; {
			var path []int32
			count := covers[x]
			for ; x > b.upper && covers[x] == count; x = taken.Find(x) {
				path = append(path, x)
				taken[x] = f.nodes[x].parent
			}
			if len(path) > 1 || count == 1 {
				all = append(all, f.necklaceOf(path, b, count == 1))
			}
		}
	}
	slices.SortFunc(all, func(a, b necklace) int { return int(a.top - b.top) })
	return all
}

// necklaceOf strings the tree edges of some nodes, which are given from the lowest up, and then their only cover if
// they have just one.
func (f *Forest) necklaceOf(path []int32, cover backEdge, isOnly bool) necklace {
	top := path[len(path)-1]
	n, size := necklace{top: top, size: f.componentSize(top)}, f.nodes[top].size
	for _, x := range slices.Backward(path) {
		n.links = append(n.links, link{f.edge(f.nodes[x].parent, x), int(size - f.nodes[x].size)})
	}
	if isOnly {
		n.links = append(n.links, link{f.edge(cover.lower, cover.upper), int(size)})
	}
	return n
}

// edge returns the vertices of two nodes.
func (f *Forest) edge(x, y int32) Edge { return Edge{int(f.nodes[x].vertex), int(f.nodes[y].vertex)} }

func reversed(e Edge) Edge { return Edge{e[1], e[0]} }

// countCovers returns, for each node, the number of back edges that cover its tree edge.
func (f *Forest) countCovers() []int {
	covers := make([]int, len(f.nodes))
	for _, b := range f.back {
		covers[b.lower]++
		covers[b.upper]--
	}
	for x, nd := range slices.Backward(f.nodes) {
		if nd.parent != none {
			covers[nd.parent] += covers[x]
		}
	}
	return covers
}

// Pairs yields the cut pairs, those that cut off most first. A necklace of k edges has k(k-1)/2 of
// them, so they are not stored: after O(m log n) time each takes O(1), and the space is O(n + m).
//
// Hold one link of a necklace and move a second along. What they cut off rises until the two sides are equal, and
// then falls. So two cursors start at that peak and move apart, each through ever smaller cuts. The cursors wait in
// a bucket queue, by the size of their next cut.
func (f *Forest) Pairs() iter.Seq[Pair] {
	return func(yield func(Pair) bool) {
		waiting := make([]*cursor, len(f.nodes)/2+1)
		wait := func(c *cursor) {
			if c.held < c.moving && c.moving < len(c.links) {
				size := c.pair().CutOff
				c.next, waiting[size] = waiting[size], c
			}
		}
		necklaces := f.necklaces()
		for i := range necklaces {
			n, peak := &necklaces[i], 0
			for held, l := range n.links {
				for peak < len(n.links) && n.links[peak].before-l.before <= n.size/2 {
					peak++
				}
				wait(&cursor{necklace: n, held: held, moving: peak - 1, step: -1})
				wait(&cursor{necklace: n, held: held, moving: peak, step: +1})
			}
		}
		for size := len(waiting) - 1; size > 0; size-- {
			for waiting[size] != nil {
				c := waiting[size]
				waiting[size] = c.next
				if !yield(c.pair()) {
					return
				}
				c.moving += c.step
				wait(c)
			}
		}
	}
}

// A cursor is two links of a necklace, of which the later moves.
type cursor struct {
	*necklace
	held, moving, step int
	next               *cursor
}

func (c *cursor) pair() Pair {
	a, b := c.links[c.held], c.links[c.moving]
	between := b.before - a.before
	if between <= c.size/2 {
		return Pair{[2]Edge{a.edge, reversed(b.edge)}, between}
	}
	return Pair{[2]Edge{reversed(a.edge), b.edge}, c.size - between}
}
