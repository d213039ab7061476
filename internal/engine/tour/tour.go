// Package tour keeps the Euler tours of a forest in B-trees. It is the one implementation of link
// and cut under ett and the backends, and knows nothing of levels or sketches.
//
// # Glossary
//
//   - item: an element of a tour. Each vertex has one, and each tree edge has a pair of arcs.
//   - arc: one direction of a tree edge. It is put right after the item of the vertex it leaves.
//   - stub: an arc that stands in a tour without its edge being linked, as a placeholder.
//   - tour: the items of one tree, read as a cycle. Between the arcs of an edge lies one side of it.
//   - node: a B-tree node. A leaf holds items, and a branch holds nodes.
//   - gap: a place between two children of a node, or at one of its ends.
//   - loose: an item that is in no leaf. A vertex without edges is loose, and takes no node.
//   - mark: a bit on an item. A node knows which of its children have a mark at or below them.
//   - summary: a sum over the vertices below each node, kept by a client of the forest.
//
// # Shape
//
// All leaves of a B-tree are at one depth, and every node but the root has from a third of the
// fan-out to the whole fan-out of children. So a tour of k items has height O(log k), and a query is
// a climb of a few parent links that writes nothing. The parent links and sizes stand in an array
// of their own, which is small enough to stay in the cache.
//
// # Link and cut
//
// Both move one stretch of a tour, and both work by lifting gaps: to lift a gap, split its node
// there, which turns it into a gap of the parent. A cut lifts the gaps of its two arcs until they
// meet in one node, and moves the children between them to a new root. A link lifts a gap in the
// lower tree to its root and rotates the root there, lifts a gap in the higher tree to the same
// height, and moves the one root's children into the other's gap. Either then mends the nodes that
// were left too thin. Usually no node is split above the height of the smaller side, so the common
// case of a side that fits in a leaf touches one or two leaves. Each level costs O(1) node operations, and
// the whole is O(log n) in the worst case.
package tour

import "github.com/dynconn/dynconn/internal/engine/storage"

// A Vertex is a vertex of a forest, below 2^30.
type Vertex = storage.Vertex

// A Pair names the two arcs of a tree edge. The caller chooses it, below 2^30.
type Pair uint32

// An Item is a vertex or an arc.
type Item uint32

// ItemOf returns v's item.
func ItemOf(v Vertex) Item { return Item(v << 1) }

// Arc returns the arc that leaves the edge's first (side 0) or second (side 1) endpoint.
func (p Pair) Arc(side int) Item { return Item(p<<2) | Item(side<<1) | 1 }

// IsVertex tells a vertex from an arc.
func (it Item) IsVertex() bool { return it&1 == 0 }

// Vertex returns the vertex of a vertex item.
func (it Item) Vertex() Vertex { return Vertex(it >> 1) }

// Pair returns the pair of an arc.
func (it Item) Pair() Pair { return Pair(it >> 2) }

// Side returns the side of an arc: it is it.Pair().Arc(it.Side()).
func (it Item) Side() int { return int(it >> 1 & 1) }

// Twin returns the other arc of an arc's pair.
func (it Item) Twin() Item { return it ^ 2 }

// A Tree names a tree until the forest next changes: it is the root of a tour, or a loose vertex.
// It can also name what lies below any other node.
type Tree uint32

const looseBit Tree = 1 << 31

// Alone returns v as a tree of its own.
func Alone(v Vertex) Tree { return looseBit | Tree(v) }

// IsLoose reports whether t is a loose vertex.
func (t Tree) IsLoose() bool { return t >= looseBit }

// Vertex returns the vertex of a loose tree.
func (t Tree) Vertex() Vertex { return Vertex(t &^ looseBit) }

// Root returns the root of a tree that is not loose.
func (t Tree) Root() Node { return Node(t) }

// The legal fan-outs. Tests use the smallest, to get tall B-trees out of small forests.
const (
	MinFanout = 3
	MaxFanout = capacity - slack
)

// A Summary is a client's sum over the vertices below each node. The sum must be commutative.
type Summary interface {
	// Created announces an empty node, new or used before. Until Reset or Dismantle, a leaf stays a leaf.
	Created(n Node)
	// Moved announces that children with a vertex among or below them have left one node for another
	// of the same height. Either node may be None. The sums change from both up to where their paths
	// meet, which [Forest.Apart] walks. The marks are those of the children.
	Moved(from, to Node, children []Child, marks Marks)
}

// A Forest is a set of tours. Call Reset before any other method.
type Forest struct {
	// homes holds the leaf of each vertex [0] and each arc [1]; a loose item has its marks there.
	homes [2]storage.Array[Node]
	nodes storage.Array[node]
	links storage.Array[link] // by node
	limit Node                // the first id that was never given out
	free  [2]Node             // stacks of free leaves and of free branches, linked through the first child

	fanout, minFill int
	thin            []Node      // nodes that may need mending
	values          []anyValues // the summaries that are Values
	summaries       []Summary
	loosened        [1]Child // the vertex that loosen reports to the summaries
}

type anyValues interface {
	clear(from Vertex, n int)
	settle()
}

// Reset makes the forest n loose vertices without marks or values. It keeps the storage and the
// summaries.
func (f *Forest) Reset(n, fanout int) {
	f.fanout, f.minFill = fanout, max(2, fanout/3)
	f.Dismantle()
	f.homes[0].Grow(n)
	for _, s := range f.values {
		s.clear(0, n)
	}
}

// Dismantle makes every item loose and unmarked. The vertices keep their values.
func (f *Forest) Dismantle() {
	f.homes[0].Clear()
	f.homes[1].Clear()
	f.limit, f.free = firstNode, [2]Node{}
	f.nodes.Grow(int(firstNode))
	f.links.Grow(int(firstNode))
}

// AddVertex readies v, which is the next vertex or a loose one, for use without a value.
func (f *Forest) AddVertex(v Vertex) {
	f.homes[0].Grow(int(v) + 1)
	for _, s := range f.values {
		s.clear(v, 1)
	}
}

// GrowPairs makes room for the pairs up to p.
func (f *Forest) GrowPairs(p Pair) { f.homes[1].Grow(2*int(p) + 2) }

// Attach makes the forest report to s from now on. It announces every node there is, in linear time, and
// leaves it to s to fill in their sums.
func (f *Forest) Attach(s Summary) {
	f.summaries = append(f.summaries, s)
	for n := firstNode; n < f.limit; n++ {
		if f.node(n).height != freed {
			s.Created(n)
		}
	}
}

// HasSummaries reports whether any summary is attached.
func (f *Forest) HasSummaries() bool { return len(f.summaries) > 0 }

func (f *Forest) home(it Item) *Node { return f.homes[it&1].At(uint32(it >> 1)) }
func (f *Forest) node(n Node) *node  { return f.nodes.At(uint32(n)) }
func (f *Forest) link(n Node) *link  { return f.links.At(uint32(n)) }
