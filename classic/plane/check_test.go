package plane

import (
	"errors"
	"fmt"

	"github.com/dynconn/dynconn/internal/engine/tour"
)

// check verifies the forest and the AVL trees, and recounts the sums in the B-trees of the walks.
func (g *Graph) check() error {
	err := g.core.Check()
	for v := range g.Vertices() {
		err = errors.Join(err, g.checkRotation(tour.Vertex(v)))
	}
	if g.rotations.edges.Len() != g.NumEdges() {
		return errors.New("the rotations have the wrong number of edges")
	}
	g.walks.EachNode(func(n tour.Node) {
		var sum wide
		darts := 0
		g.walks.Each(tour.Tree(n), func(it tour.Item) bool {
			sum = sum.plus(g.areas.ofDart(it.Vertex()))
			darts++
			return true
		})
		if sum != *g.areas.ofNode(n) || darts != g.walks.Size(tour.Tree(n)) || len(g.walks.Children(n)) < 2 {
			err = fmt.Errorf("node %d of the walks has a wrong sum or size", n)
		}
	})
	return err
}

func (g *Graph) checkRotation(v tour.Vertex) error {
	r := &g.rotations
	var darts []dart
	r.each(*r.root(v), func(d dart) { darts = append(darts, d) })
	if len(darts) != g.Degree(int(v)) {
		return fmt.Errorf("the rotation of %d has %d darts", v, len(darts))
	}
	for i, d := range darts {
		n := r.node(d)
		lower, upper := r.height(n.child[0]), r.height(n.child[1])
		switch {
		case r.tail(d) != v || !g.HasEdge(int(v), int(n.head)) || n.angle != angleOf(g.point(v), g.point(n.head)):
			return fmt.Errorf("dart %d does not belong at %d", d, v)
		case i > 0 && r.angle(darts[i-1]).compare(n.angle) >= 0:
			return fmt.Errorf("the rotation of %d is out of order", v)
		case n.height != 1+max(lower, upper) || max(lower, upper) > min(lower, upper)+1:
			return fmt.Errorf("the AVL tree of %d is out of balance", v)
		}
	}
	return nil
}
