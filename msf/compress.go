package msf

import (
	"github.com/dynconn/dynconn/classic/linkcut"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// A compressor shrinks the forest to what joins some vertices, the terminals. It keeps those and the
// vertices at which the paths between them fork, and makes a super edge of each path in between. For k
// terminals that is fewer than 2k of either, and takes O(k log n) amortized time.
type compressor struct {
	vertices   []tour.Vertex    // those kept, by local vertex
	superEdges [][2]tour.Vertex // between local vertices

	local     storage.Array[tour.Vertex] // by vertex, for those kept
	terminals []tour.Vertex              // of one tree
	spine     []stop                     // the kept vertices from the root down to the latest terminal
}

// A stop is a vertex with its distance from the root.
type stop struct{ vertex, depth int }

// localEnds returns the local vertices of two that were kept.
func (z *compressor) localEnds(u, v tour.Vertex) [2]tour.Vertex {
	return [2]tour.Vertex{*z.local.At(uint32(u)), *z.local.At(uint32(v))}
}

// compress has the compressor shrink the forest to what joins the ends of some non-tree edges.
func (c *counter[W]) compress(keys []key[W]) {
	z := &c.compressor
	z.vertices, z.superEdges = z.vertices[:0], z.superEdges[:0]
	for _, k := range keys {
		c.tours.SetMark(tour.ItemOf(k.u), terminal, true)
		c.tours.SetMark(tour.ItemOf(k.v), terminal, true)
	}
	for _, k := range keys {
		z.terminals = z.terminals[:0]
		c.tours.EachMarked(c.tours.Tree(k.u), terminal, func(it tour.Item) bool {
			z.terminals = append(z.terminals, it.Vertex())
			return true
		})
		for _, t := range z.terminals {
			c.tours.SetMark(tour.ItemOf(t), terminal, false)
		}
		if len(z.terminals) > 0 {
			z.compressTree(c.paths)
		}
	}
}

// compressTree takes the terminals of a tree in the order of its tour. That is a depth-first order if
// the first is the root, so every fork is the lowest common ancestor of two terminals in a row.
func (z *compressor) compressTree(paths *linkcut.Forest) {
	previous := int(z.terminals[0])
	paths.Reroot(previous)
	z.spine = z.spine[:0]
	z.keep(stop{previous, 0})
	for _, t := range z.terminals[1:] {
		next := int(t)
		fork, _ := paths.LowestCommonAncestor(previous, next)
		z.retreat(stop{fork, paths.Depth(fork)})
		if next != fork {
			z.keep(stop{next, paths.Depth(next)})
		}
		previous = next
	}
	z.retreat(z.spine[0])
}

// keep gives a vertex a local one, and puts it at the bottom of the spine.
func (z *compressor) keep(s stop) {
	z.local.Grow(s.vertex + 1)
	*z.local.At(uint32(s.vertex)) = tour.Vertex(len(z.vertices))
	z.vertices = append(z.vertices, tour.Vertex(s.vertex))
	z.spine = append(z.spine, s)
}

// retreat shortens the spine until it ends at fork. The tour has left the vertices below for good, so each
// gets its super edge to the one above.
func (z *compressor) retreat(fork stop) {
	bottom := func() stop { return z.spine[len(z.spine)-1] }
	for bottom().depth > fork.depth {
		left := bottom()
		z.spine = z.spine[:len(z.spine)-1]
		if bottom().depth < fork.depth {
			z.keep(fork)
		}
		z.superEdges = append(z.superEdges, z.localEnds(tour.Vertex(left.vertex), tour.Vertex(bottom().vertex)))
	}
}
