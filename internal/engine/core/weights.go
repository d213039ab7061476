package core

import (
	"fmt"

	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A Weight is the number of ends of non-tree edges at some vertices: what it costs to search them.
type Weight uint32

// Weights keeps the weight of each vertex of a graph, and of each node of its forest.
type Weights struct {
	graph    *Graph
	byVertex storage.Array[Weight]
	byNode   storage.Array[Weight]
}

// Attach starts to follow a graph without edges.
func (w *Weights) Attach(g *Graph) {
	w.graph = g
	g.Forest.Attach(w)
}

// Reset leaves n vertices without edges.
func (w *Weights) Reset(n int) {
	w.byVertex.Clear()
	w.byVertex.Grow(n)
}

// Grow makes room for n vertices.
func (w *Weights) Grow(n int) { w.byVertex.Grow(n) }

func (w *Weights) vertex(v tour.Vertex) *Weight { return w.byVertex.At(uint32(v)) }
func (w *Weights) node(n tour.Node) *Weight     { return w.byNode.At(uint32(n)) }

// Prefetch starts to load the weights of the ends of an edge.
func (w *Weights) Prefetch(e Edge) { simd.PrefetchBoth(w.vertex(e.U), w.vertex(e.V)) }

// OfVertex returns the weight of v.
func (w *Weights) OfVertex(v tour.Vertex) Weight { return *w.vertex(v) }

// Of returns the weight of a tree.
func (w *Weights) Of(t tour.Tree) Weight {
	if t.IsLoose() {
		return *w.vertex(t.Vertex())
	}
	return *w.node(t.Root())
}

// Between returns the weight of the side of a tree edge that stands between its arcs.
func (w *Weights) Between(pair tour.Pair) Weight {
	return w.between(pair.Arc(0), pair.Arc(1))
}

// From returns the weight of u and of what follows it in its tour, going round up to v, which is another vertex there.
func (w *Weights) From(u, v tour.Vertex) Weight {
	f, between := &w.graph.Forest, w.between(tour.ItemOf(u), tour.ItemOf(v))
	if f.Before(tour.ItemOf(u), tour.ItemOf(v)) {
		return w.OfVertex(u) + between
	}
	return w.Of(f.Tree(u)) - w.OfVertex(v) - between
}

func (w *Weights) between(x, y tour.Item) (sum Weight) {
	w.graph.Forest.Between(x, y, func(n tour.Node, children []tour.Child, marks tour.Marks) {
		sum += w.ofChildren(n, children, marks)
	})
	return sum
}

// ofChildren returns the weight of some children of n, which have the given marks.
func (w *Weights) ofChildren(n tour.Node, children []tour.Child, marks tour.Marks) (sum Weight) {
	marks = marks.Only(HasNonTree)
	if marks == 0 {
		return 0
	}
	weights, shift := &w.byNode, 0
	if w.graph.Forest.IsLeaf(n) {
		weights, shift = &w.byVertex, 1 // from an item to its vertex
	}
	for ; marks != 0; marks &= marks - 1 {
		work.Words(1)
		sum += *weights.At(uint32(children[marks.First()]) >> (shift & 1))
	}
	return sum
}

// Change accounts for an edge that becomes a non-tree edge (+1), or ceases to be one (-1).
func (w *Weights) Change(e Edge, sign int) {
	f := &w.graph.Forest
	for _, v := range [2]tour.Vertex{e.U, e.V} {
		*w.vertex(v) += Weight(sign)
		for n := f.Leaf(v); n != tour.None; n = f.Parent(n) {
			work.Nodes(1)
			*w.node(n) += Weight(sign)
		}
	}
}

// Created implements tour.Summary.
func (w *Weights) Created(n tour.Node) {
	w.byNode.Grow(int(n) + 1)
	*w.node(n) = 0
}

// Moved implements tour.Summary.
func (w *Weights) Moved(from, to tour.Node, children []tour.Child, marks tour.Marks) {
	f := &w.graph.Forest
	moved := w.ofChildren(tour.Either(from, to), children, marks)
	for moved != 0 && from != to {
		work.Nodes(1)
		if from != tour.None {
			*w.node(from) -= moved
			from = f.Parent(from)
		}
		if to != tour.None {
			*w.node(to) += moved
			to = f.Parent(to)
		}
	}
}

// Recount weighs every vertex and every node again.
func (w *Weights) Recount() {
	for v := range tour.Vertex(w.graph.IDs.Limit()) {
		*w.vertex(v) = Weight(w.graph.Lists.NonTreeDegree(v))
	}
	f := &w.graph.Forest
	f.EachNode(func(n tour.Node) { *w.node(n) = w.ofChildren(n, f.Children(n), f.Marks(n)) })
}

// Check verifies every weight. It takes linear time, and is for tests.
func (w *Weights) Check() (err error) {
	for v := range tour.Vertex(w.graph.IDs.Limit()) {
		if int(*w.vertex(v)) != w.graph.Lists.NonTreeDegree(v) {
			return fmt.Errorf("the weight of vertex %d is wrong", v)
		}
	}
	f := &w.graph.Forest
	f.EachNode(func(n tour.Node) {
		if *w.node(n) != w.ofChildren(n, f.Children(n), f.Marks(n)) {
			err = fmt.Errorf("the weight of node %d is wrong", n)
		}
	})
	return err
}
