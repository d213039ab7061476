package twoedge

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
)

// A model counts the copies of each edge of a graph.
type model struct {
	g      *Graph
	most   int // copies of an edge
	copies map[[2]int]int
}

func edgeOf(u, v int) [2]int { return [2]int{min(u, v), max(u, v)} }

// add counts a copy, and reports whether the graph should take it.
func (m *model) add(e [2]int) bool {
	if e[0] == e[1] || m.copies[edgeOf(e[0], e[1])] == m.most {
		return false
	}
	m.copies[edgeOf(e[0], e[1])]++
	return true
}

// check holds the graph's edges to the model's, and all else to a recount of those.
func (m *model) check() error {
	g, listed, halves := m.g, map[[2]int]int{}, 0
	for u, v := range g.Edges() {
		listed[[2]int{u, v}] += g.Multiplicity(v, u)
	}
	for u := range g.Vertices() {
		for v := range g.Neighbors(u) {
			halves += min(1, m.copies[edgeOf(u, v)])
		}
	}
	if !maps.Equal(listed, m.copies) || g.NumEdges() != len(listed) || halves != 2*len(listed) {
		return fmt.Errorf("the edges are %v, and should be %v", listed, m.copies)
	}
	return checkAll(g)
}

// Each round loads an empty graph, changes it, and empties it again. So later loads meet old levels and slots.
func TestLoadsAndCopiesAgainstTarjan(t *testing.T) {
	for seed := range 24 {
		r, n := rand.New(rand.NewPCG(uint64(seed), 1)), []int{2, 5, 10, 24}[seed%4]
		m := model{NewMultigraph(n), 1 << 30, map[[2]int]int{}}
		if seed%3 == 0 {
			m.g, m.most = New(n), 1
		}
		g := m.g
		g.base.Wage = []int64{0, 2, exposePrice}[seed/8]
		draw := func() [2]int {
			u := r.IntN(n)
			return [2]int{u, (u + r.IntN([]int{2, 4, n}[r.IntN(3)])) % n}
		}
		for round := range 3 {
			for step := range 4 * n {
				e, was := draw(), g.NumComponents()
				key := edgeOf(e[0], e[1])
				switch {
				case step == 0 || step == n:
					edges := make([][2]int, r.IntN(n*(round+2)))
					for i := range edges {
						edges[i] = draw()
						m.add(edges[i])
					}
					g.AddEdges(edges)
				case r.IntN(3) == 0:
					taken := m.add(e)
					change := g.AddEdge(e[0], e[1])
					require.Equal(t, [2]bool{!taken, g.NumComponents() < was}, [2]bool{change == dynconn.Ignored, change == dynconn.Merged})
				default:
					found := m.copies[key] > 0
					m.copies[key]--
					maps.DeleteFunc(m.copies, func(_ [2]int, count int) bool { return count <= 0 })
					change := g.RemoveEdge(e[0], e[1])
					require.Equal(t, [2]bool{!found, g.NumComponents() > was}, [2]bool{change == dynconn.Ignored, change == dynconn.Split})
				}
				require.NoError(t, m.check(), "seed %d, round %d, step %d", seed, round, step)
			}
			for _, v := range r.Perm(n) {
				g.RemoveVertex(v)
				g.AddVertex()
				maps.DeleteFunc(m.copies, func(e [2]int, _ int) bool { return slices.Contains(e[:], v) })
				require.NoError(t, m.check(), "seed %d, round %d, vertex %d", seed, round, v)
			}
		}
	}
}
