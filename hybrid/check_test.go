package hybrid

import (
	"fmt"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
)

// check verifies the invariants of the form that the graph is in, and recounts all that it caches.
func (g *Graph) check() error {
	if g.inLevels {
		return g.levels.Check()
	}
	// A search sees that the credit is spent after one bucket and one climb at most.
	if g.credit < -(bucketSteps + 256 + 4*climbSteps) {
		return fmt.Errorf("a search ran on to a credit of %d", g.credit)
	}
	sizes, roots, ends, treeEdges := map[label]uint32{}, 0, 0, 0
	for v := range vertex(g.VertexLimit()) {
		if err := g.checkVertex(v); err != nil {
			return fmt.Errorf("vertex %d: %w", v, err)
		}
		n := g.nodes[v]
		sizes[n.label]++
		ends += g.core.Lists.Degree(v)
		if n.parent != none {
			treeEdges++
		} else if n.label != alone {
			roots++
		}
	}
	delete(sizes, alone)
	for l, size := range sizes {
		if g.components.At(l).size != size {
			return fmt.Errorf("component %d has %d vertices, and counts %d", l, size, g.components.At(l).size)
		}
	}
	got := [...]int{g.components.Len(), g.components.Len(), 2 * g.NumEdges(), g.treeEdges}
	if want := [...]int{len(sizes), roots, ends, treeEdges}; got != want {
		return fmt.Errorf("labels, roots, ends and tree edges are counted as %v, and are %v", got, want)
	}
	return nil
}

func (g *Graph) checkVertex(v vertex) (err error) {
	n, lists := g.nodes[v], &g.core.Lists
	_, parentIsNeighbor := lists.Find(v, n.parent)
	switch {
	case (lists.Degree(v) == 0) != (n == isolated):
		return fmt.Errorf("it has degree %d and is %+v", lists.Degree(v), n)
	case n.rank > max(g.maxRank, g.gap*rank(g.VertexLimit())) || n.rank < -g.maxRank:
		return fmt.Errorf("its rank %d is out of range", n.rank)
	case n.parent == none && g.componentOf(v).root != v:
		return fmt.Errorf("it has no parent, and the root is %d", g.componentOf(v).root)
	case n.parent != none && !parentIsNeighbor:
		return fmt.Errorf("its parent %d is no neighbor", n.parent)
	case n.parent != none && g.nodes[n.parent].rank >= n.rank:
		return fmt.Errorf("its rank is not above that of its parent %d", n.parent)
	}
	lists.Each(v, func(w vertex, note adjacency.Note) bool {
		_, listedBack := lists.Find(w, v)
		if !listedBack || note != adjacency.NonTree || g.nodes[w].label != n.label {
			err = fmt.Errorf("the edge to %d is wrongly listed, or joins two labels", w)
		}
		return err == nil
	})
	return err
}
