package frederickson

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// check recounts all that the graph keeps, and holds the clusters to their limits.
func (g *Graph) check() error {
	if err := errors.Join(g.core.Check(), g.weights.Check()); err != nil {
		return err
	}
	var clusters cluster
	var strays uint32
	for v := range tour.Vertex(g.VertexLimit()) {
		t := g.core.Forest.Tree(v)
		if !g.core.Forest.IsFirst(v) || g.weights.Of(t) == 0 {
			continue
		}
		vertices := slices.Clone(g.weighty(t))
		if g.home(vertices[0]) == stray {
			strays += uint32(len(vertices))
			if err := g.checkStrays(t, vertices); err != nil {
				return err
			}
			continue
		}
		ring := g.ring(g.home(vertices[0]))
		clusters += cluster(len(ring))
		if err := g.checkRing(ring, vertices); err != nil {
			return err
		}
	}
	if clusters != g.inUse || strays != g.numStrays || g.top > 2*clusters+1 {
		return fmt.Errorf("%d clusters and %d strays are recorded as %d, with ids below %d, and %d", clusters, strays, g.inUse, g.top, g.numStrays)
	}
	return g.checkMatrix()
}

// betweenRounds reports whether all limits must hold for the present K.
func (g *Graph) betweenRounds() bool { return g.round.clusters == 0 && g.round.strays == 0 }

func (g *Graph) checkStrays(t tour.Tree, vertices []tour.Vertex) error {
	for _, v := range vertices {
		if g.home(v) != stray || *g.strays.At(uint32(^*g.homes.At(uint32(v)))) != v {
			return fmt.Errorf("vertex %d is not listed as a stray", v)
		}
	}
	if g.betweenRounds() && !g.isLight(g.weights.Of(t)) {
		return fmt.Errorf("the tree of %d is heavy, and has no clusters", vertices[0])
	}
	return nil
}

func (g *Graph) checkRing(ring []cluster, vertices []tour.Vertex) error {
	var listed []tour.Vertex
	for _, c := range ring {
		r, weight := g.records[c], core.Weight(0)
		for _, v := range g.membersOf(c) {
			listed, weight = append(listed, v), weight+g.weights.OfVertex(v)
			if g.home(v) != c {
				return fmt.Errorf("vertex %d stands in cluster %d, and has the home %d", v, c, g.home(v))
			}
		}
		if weight != r.weight || g.records[r.next].prev != c || !g.used.has(c) {
			return fmt.Errorf("cluster %d weighs %d, and has the record %+v", c, weight, r)
		}
		tooHeavy := weight > g.k && !g.isOneVertex(c)
		tooLight := len(ring) == 1 && weight <= g.k/4 || len(ring) > 1 && g.isLight(weight+g.records[r.next].weight)
		if g.betweenRounds() && (tooHeavy || tooLight) {
			return fmt.Errorf("cluster %d weighs %d, and the next %d, where K is %d", c, weight, g.records[r.next].weight, g.k)
		}
	}
	if !isRotation(listed, vertices) {
		return fmt.Errorf("the ring holds %v, and the tour %v", listed, vertices)
	}
	var inTree []cluster
	for c := range g.tree.Members(tour.Vertex(ring[0])) {
		inTree = append(inTree, cluster(c))
	}
	if !isRotation(ring, inTree) {
		return fmt.Errorf("the ring is %v, and its tree %v", ring, inTree)
	}
	return nil
}

func isRotation[T comparable](a, b []T) bool {
	i := max(slices.Index(b, a[0]), 0)
	return slices.Equal(a, slices.Concat(b[i:], b[:i]))
}

func (g *Graph) checkMatrix() (err error) {
	want := map[[2]cluster]int{}
	for u, v := range g.Edges() {
		if !g.HasForestEdge(u, v) {
			a, b := g.home(tour.Vertex(u)), g.home(tour.Vertex(v))
			want[[2]cluster{max(a, b), min(a, b)}]++
		}
	}
	for a := range cluster(len(g.records)) {
		for b := range a {
			if edges := want[[2]cluster{a, b}]; g.between(a, b) != edges || g.rows[a].has(b) != (edges > 0) {
				return fmt.Errorf("the cell of clusters %d and %d is wrong", a, b)
			}
		}
	}
	for c, got := range g.outlines {
		var want outline
		for i, word := range g.rows[c] {
			if word != 0 {
				want[i/64] |= 1 << (i % 64)
			}
		}
		if got != want {
			return fmt.Errorf("the outline of cluster %d is wrong", c)
		}
	}
	g.tree.EachNode(func(n tour.Node) {
		for w := range g.tree.width {
			if g.tree.sum(n, w) {
				err = fmt.Errorf("the row of node %d is wrong", n)
			}
		}
	})
	return err
}
