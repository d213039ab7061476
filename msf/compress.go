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
	tours *tour.Forest
	paths *linkcut.Forest

	vertices   []tour.Vertex    // those kept, by local vertex
	superEdges [][2]tour.Vertex // between local vertices

	terminals []tour.Vertex
	local     storage.Array[tour.Vertex] // by vertex, for those kept
	ofTree    []tour.Vertex              // the terminals of one tree
	spine     []stop                     // the kept vertices from the root down to the latest terminal
}

// A stop is a vertex with its distance from the root.
type stop struct{ vertex, depth int }

func (z *compressor) reset(tours *tour.Forest, paths *linkcut.Forest) {
	z.tours, z.paths = tours, paths
	z.vertices, z.superEdges, z.terminals = z.vertices[:0], z.superEdges[:0], z.terminals[:0]
}

func (z *compressor) addTerminals(u, v tour.Vertex) {
	z.tours.SetMark(tour.ItemOf(u), terminal, true)
	z.tours.SetMark(tour.ItemOf(v), terminal, true)
	z.terminals = append(z.terminals, u) // the other end is in the same tree
}

// localEnds returns the local vertices of two that were kept.
func (z *compressor) localEnds(u, v tour.Vertex) [2]tour.Vertex {
	return [2]tour.Vertex{*z.local.At(uint32(u)), *z.local.At(uint32(v))}
}

// compress fills in vertices and superEdges, and takes the marks off the terminals.
func (z *compressor) compress() {
	for _, v := range z.terminals {
		z.ofTree = z.ofTree[:0]
		z.tours.EachMarked(z.tours.Tree(v), terminal, func(it tour.Item) bool {
			z.ofTree = append(z.ofTree, it.Vertex())
			return true
		})
		for _, t := range z.ofTree {
			z.tours.SetMark(tour.ItemOf(t), terminal, false)
		}
		if len(z.ofTree) > 0 {
			z.compressTree(z.ofTree)
		}
	}
}

// compressTree takes the terminals of a tree in the order of its tour. That is a depth-first order if
// the first is the root, so every fork is the lowest common ancestor of two terminals in a row.
func (z *compressor) compressTree(terminals []tour.Vertex) {
	previous := int(terminals[0])
	z.paths.Reroot(previous)
	z.spine = z.spine[:0]
	z.keep(stop{previous, 0})
	for _, t := range terminals[1:] {
		next := int(t)
		fork, _ := z.paths.LowestCommonAncestor(previous, next)
		z.retreat(stop{fork, z.paths.Depth(fork)})
		if next != fork {
			z.keep(stop{next, z.paths.Depth(next)})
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
