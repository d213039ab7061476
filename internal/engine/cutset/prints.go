package cutset

import (
	"encoding/binary"

	"github.com/zeebo/xxh3"

	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// PrintBits is the width of a fingerprint.
const PrintBits = 128

// A Print is the fingerprint of some vertices: the XOR of a hash of each non-tree edge that leaves them.
type Print struct{ lo, hi uint64 }

// Add sets p ^= q.
func (p *Print) Add(q Print) { p.lo, p.hi = p.lo^q.lo, p.hi^q.hi }

// IsZero reports whether p shows no edge.
func (p Print) IsZero() bool { return p.lo|p.hi == 0 }

// A Summary is the fingerprint of some vertices, and their weight: the number of ends of non-tree edges at them.
// The two change together, so they share a cache line.
type Summary struct {
	Print  Print
	Weight core.Weight
}

func (s *Summary) add(t Summary) {
	s.Print.Add(t.Print)
	s.Weight += t.Weight
}

func (s *Summary) subtract(t Summary) {
	s.Print.Add(t.Print)
	s.Weight -= t.Weight
}

// Prints keeps the summary of each vertex of a graph, and of each node of its forest.
type Prints struct {
	Seeds  [2]uint64
	Paused bool // the nodes are left zero, until Recount

	graph    *core.Graph
	mask     Print
	byVertex storage.Array[Summary]
	byNode   storage.Array[Summary]
}

// Attach starts to follow a graph without edges, with fingerprints cut to the given number of bits.
func (p *Prints) Attach(g *core.Graph, seeds [2]uint64, bits int) {
	p.graph, p.Seeds, p.mask = g, seeds, Print{1<<bits - 1, 1<<max(bits-64, 0) - 1}
	p.byNode.Grow(1) // for tour.None
	g.Forest.Attach(p)
}

// Reset leaves n vertices without edges.
func (p *Prints) Reset(n int) {
	p.byVertex.Clear()
	p.byVertex.Grow(n)
}

// Grow makes room for n vertices.
func (p *Prints) Grow(n int) { p.byVertex.Grow(n) }

func (p *Prints) vertex(v tour.Vertex) *Summary { return p.byVertex.At(uint32(v)) }
func (p *Prints) node(n tour.Node) *Summary     { return p.byNode.At(uint32(n)) }

// Prefetch starts to load the fingerprints of the ends of an edge, and of their leaves.
func (p *Prints) Prefetch(e core.Edge) {
	simd.PrefetchBoth(p.vertex(e.U), p.vertex(e.V))
	simd.PrefetchBoth(p.node(p.graph.Forest.Leaf(e.U)), p.node(p.graph.Forest.Leaf(e.V)))
}

// OfEdge returns the hash of an edge. It hashes twice: one round of xxh3 leaves traces of the pattern
// in edges that share an end, and the first round maps keys one to one.
func (p *Prints) OfEdge(e core.Edge) Print {
	work.Words(2)
	var word [8]byte
	binary.LittleEndian.PutUint64(word[:], sampling.Mix(p.Seeds[0], uint64(keyOf(e.U, e.V))))
	h := xxh3.Hash128Seed(word[:], p.Seeds[1])
	return Print{h.Lo & p.mask.lo, h.Hi & p.mask.hi}
}

// Of returns the summary of a tree, or of what lies below any node.
func (p *Prints) Of(t tour.Tree) Summary {
	if t.IsLoose() {
		return *p.vertex(t.Vertex())
	}
	return *p.node(t.Root())
}

// HasCut reports whether the fingerprint shows an edge leaving t.
func (p *Prints) HasCut(t tour.Tree) bool { return !p.Of(t).Print.IsZero() }

// Between returns the summary of the side of a tree edge that stands between its arcs.
func (p *Prints) Between(pair tour.Pair) (sum Summary) {
	p.graph.Forest.Between(pair.Arc(0), pair.Arc(1), func(n tour.Node, children []tour.Child, marks tour.Marks) {
		sum.add(p.ofChildren(n, children, marks))
	})
	return sum
}

// Toggle accounts for an edge that becomes a non-tree edge (+1), or ceases to be one (-1).
func (p *Prints) Toggle(e core.Edge, sign int) {
	f, end := &p.graph.Forest, Summary{p.OfEdge(e), core.Weight(sign)}
	for _, v := range [2]tour.Vertex{e.U, e.V} {
		p.vertex(v).add(end)
		for n := f.Leaf(v); n != tour.None; n = f.Parent(n) {
			work.Nodes(1)
			p.node(n).add(end)
		}
	}
}

// ofChildren sums some children of n. Only one with a non-tree edge at or below it can be other than zero.
func (p *Prints) ofChildren(n tour.Node, children []tour.Child, marks tour.Marks) (sum Summary) {
	marks = marks.Only(core.HasNonTree)
	if marks == 0 {
		return sum
	}
	summaries, shift := &p.byNode, 0
	if p.graph.Forest.IsLeaf(n) {
		summaries, shift = &p.byVertex, 1 // from an item to its vertex
	}
	for ; marks != 0; marks &= marks - 1 {
		work.Words(2)
		sum.add(*summaries.At(uint32(children[marks.First()]) >> (shift & 1)))
	}
	return sum
}

// Created implements tour.Summary.
func (p *Prints) Created(n tour.Node) {
	p.byNode.Grow(int(n) + 1)
	*p.node(n) = Summary{}
}

// Moved implements tour.Summary.
func (p *Prints) Moved(from, to tour.Node, children []tour.Child, marks tour.Marks) {
	if p.Paused {
		return
	}
	f, moved := &p.graph.Forest, p.ofChildren(tour.Either(from, to), children, marks)
	for moved.Weight != 0 && from != to {
		work.Nodes(1)
		if from != tour.None {
			p.node(from).subtract(moved)
			from = f.Parent(from)
		}
		if to != tour.None {
			p.node(to).add(moved)
			to = f.Parent(to)
		}
	}
}

// Recount ends a pause: it sums every vertex and every node again.
func (p *Prints) Recount() {
	p.Paused = false
	for v := range tour.Vertex(p.graph.IDs.Limit()) {
		*p.vertex(v) = p.ofEdges(v)
	}
	f := &p.graph.Forest
	f.EachNode(func(n tour.Node) { *p.node(n) = p.ofChildren(n, f.Children(n), f.Marks(n)) })
}

func (p *Prints) ofEdges(v tour.Vertex) (sum Summary) {
	for w := range p.graph.Lists.NonTreeNeighbors(v) {
		sum.add(Summary{p.OfEdge(core.Edge{U: v, V: w}), 1})
	}
	return sum
}

// Select returns the non-tree edge at one of the ends that t has, with that end as U, in O(log n) time. The ends
// are numbered from 0 up to the weight of t.
func (p *Prints) Select(t tour.Tree, number core.Weight) core.Edge {
	f := &p.graph.Forest
	for !t.IsLoose() {
		children, isLeaf := f.Children(t.Root()), f.IsLeaf(t.Root())
		for m := f.Marks(t.Root()).Only(core.HasNonTree); ; m &= m - 1 {
			work.Words(1)
			t = tour.Tree(children[m.First()])
			if isLeaf {
				t = tour.Alone(tour.Item(t).Vertex())
			}
			if number < p.Of(t).Weight {
				break
			}
			number -= p.Of(t).Weight
		}
	}
	return core.Edge{U: t.Vertex(), V: p.graph.Lists.NonTreeAt(t.Vertex(), int(number))}
}

// Forget makes the summary of v zero, once its tree has been dropped.
func (p *Prints) Forget(v tour.Vertex) { *p.vertex(v) = Summary{} }
