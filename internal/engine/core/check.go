package core

import (
	"fmt"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// Check verifies that the lists, the marks and the forest agree on the vertices below n, and returns the
// number of edges. It takes near-linear time, and is for tests.
func (y *Layer) Check(n int) (edges int, err error) {
	treeEdges := 0
	for u := range tour.Vertex(n) {
		degree, hasNonTree := 0, false
		y.Lists.Each(u, func(v tour.Vertex, note adjacency.Note) bool {
			degree, hasNonTree = degree+1, hasNonTree || note == adjacency.NonTree
			if back, found := y.Lists.Find(v, u); !found || back != note || u == v {
				err = fmt.Errorf("edge {%d, %d} is not listed alike at both ends", u, v)
			}
			if p := note.Pair(); p != 0 && u < v {
				treeEdges++
				if *y.Ends.At(p) != (Edge{u, v}) && *y.Ends.At(p) != (Edge{v, u}) || !y.Forest.Connected(u, v) {
					err = fmt.Errorf("edge {%d, %d} has arcs and is not linked", u, v)
				}
			}
			return true
		})
		edges += degree
		if degree != y.Lists.Degree(u) || hasNonTree != y.Forest.HasMark(tour.ItemOf(u), HasNonTree) {
			err = fmt.Errorf("vertex %d lists %d edges, and has a wrong degree or mark", u, degree)
		}
	}
	if err != nil {
		return 0, err
	}
	linked, err := y.Forest.Check(n, func(p tour.Pair) (u, v tour.Vertex, linked bool) {
		return y.Ends.At(p).U, y.Ends.At(p).V, true
	})
	if err == nil && (linked != treeEdges || linked != y.Ends.Len()) {
		err = fmt.Errorf("%d edges have arcs, %d are linked, and %d pairs are in use", treeEdges, linked, y.Ends.Len())
	}
	return edges / 2, err
}

// Check is that of the layer, and verifies the number of edges.
func (g *Graph) Check() error {
	edges, err := g.Layer.Check(g.IDs.Limit())
	if err == nil && edges != g.edges {
		err = fmt.Errorf("%d edges are listed, and %d counted", edges, g.edges)
	}
	return err
}
