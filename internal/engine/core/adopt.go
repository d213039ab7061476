package core

import (
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// This file lets a graph live without its forest for a time, and keep its lists.

// Adopt builds the tours of a forest, whose edges are listed as non-tree edges like all others, in linear time.
// Each tour starts at one of the roots, and arc 0 of each edge gets arcMark.
func (g *Graph) Adopt(forest []Edge, roots []tour.Vertex, s Shape, arcMark tour.Mark) {
	n := g.IDs.Limit()
	g.ResetForest(n, s)
	g.Forest.GrowPairs(tour.Pair(len(forest)))
	plan := tour.NewPlan(n)
	for i, e := range forest {
		for _, e := range simd.NextBurst(forest, i) {
			plan.Prefetch(e.U, e.V)
		}
		pair := g.NewPair(e)
		g.Forest.SetMark(pair.Arc(0), arcMark, true)
		plan.Link(e.U, e.V, pair)
	}
	for v := range tour.Vertex(n) {
		g.Forest.SetMark(tour.ItemOf(v), HasNonTree, g.Lists.Degree(v) > plan.Degree(v))
	}
	for _, root := range roots {
		plan.Root(root)
	}
	Both(len(forest), func() { g.Forest.Build(plan) }, func() { g.notePairs(forest) })
}

// notePairs lists the edges of a forest as tree edges, with the pairs from 1 up.
func (g *Graph) notePairs(forest []Edge) {
	for i, e := range forest {
		for _, e := range simd.NextBurst(forest, i) {
			g.Lists.PrefetchBoth(e.U, e.V)
		}
		g.Lists.Renote(e.U, e.V, adjacency.Note(i+1))
		g.Lists.Renote(e.V, e.U, adjacency.Note(i+1))
	}
}

// ForgetForest lists every edge as a non-tree edge. The forest must not be used again before Adopt.
func (g *Graph) ForgetForest() {
	var noted []tour.Vertex
	for v := range tour.Vertex(g.IDs.Limit()) {
		noted = noted[:0]
		g.Lists.Each(v, func(w tour.Vertex, note adjacency.Note) bool {
			if note != adjacency.NonTree {
				noted = append(noted, w)
			}
			return true
		})
		for _, w := range noted {
			g.Lists.Renote(v, w, adjacency.NonTree)
		}
	}
}
