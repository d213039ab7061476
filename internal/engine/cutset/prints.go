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

// Prints keeps the fingerprint of each vertex of a graph, and of each node of its forest.
type Prints struct {
	Seeds  [2]uint64
	Paused bool // the nodes are left zero, until Recount

	graph    *core.Graph
	mask     Print
	byVertex storage.Array[Print]
	byNode   storage.Array[Print]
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

func (p *Prints) vertex(v tour.Vertex) *Print { return p.byVertex.At(uint32(v)) }
func (p *Prints) node(n tour.Node) *Print     { return p.byNode.At(uint32(n)) }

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

// Of returns the fingerprint of a tree.
func (p *Prints) Of(t tour.Tree) Print {
	if t.IsLoose() {
		return *p.vertex(t.Vertex())
	}
	return *p.node(t.Root())
}

// HasCut reports whether the fingerprint shows an edge leaving t.
func (p *Prints) HasCut(t tour.Tree) bool { return !p.Of(t).IsZero() }

// Between returns the fingerprint of the side of a tree edge that stands between its arcs.
func (p *Prints) Between(pair tour.Pair) (sum Print) {
	p.graph.Forest.Between(pair.Arc(0), pair.Arc(1), func(n tour.Node, children []tour.Child, marks tour.Marks) {
		sum.Add(p.ofChildren(n, children, marks))
	})
	return sum
}

// Toggle accounts for an edge that becomes a non-tree edge, or ceases to be one.
func (p *Prints) Toggle(e core.Edge) {
	h, f := p.OfEdge(e), &p.graph.Forest
	p.vertex(e.U).Add(h)
	p.vertex(e.V).Add(h)
	f.Apart(f.Leaf(e.U), f.Leaf(e.V), func(n tour.Node) { p.node(n).Add(h) })
}

// ofChildren sums some children of n. Only one with a non-tree edge at or below it can be other than zero.
func (p *Prints) ofChildren(n tour.Node, children []tour.Child, marks tour.Marks) (sum Print) {
	marks = marks.Only(core.HasNonTree)
	if marks == 0 {
		return sum
	}
	prints, shift := &p.byNode, 0
	if p.graph.Forest.IsLeaf(n) {
		prints, shift = &p.byVertex, 1 // from an item to its vertex
	}
	for ; marks != 0; marks &= marks - 1 {
		work.Words(2)
		sum.Add(*prints.At(uint32(children[marks.First()]) >> (shift & 1)))
	}
	return sum
}

// Created implements tour.Summary.
func (p *Prints) Created(n tour.Node) {
	p.byNode.Grow(int(n) + 1)
	*p.node(n) = Print{}
}

// Moved implements tour.Summary.
func (p *Prints) Moved(from, to tour.Node, children []tour.Child, marks tour.Marks) {
	if p.Paused {
		return
	}
	if moved := p.ofChildren(tour.Either(from, to), children, marks); !moved.IsZero() {
		p.graph.Forest.Apart(from, to, func(n tour.Node) { p.node(n).Add(moved) })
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

func (p *Prints) ofEdges(v tour.Vertex) (sum Print) {
	for w := range p.graph.Lists.NonTreeNeighbors(v) {
		sum.Add(p.OfEdge(core.Edge{U: v, V: w}))
	}
	return sum
}
