//go:build workcount

package twoedge

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/cover"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// How much log⁴ n grows.
const (
	from10To16 = 6.55 // n grows 64 times
	from8To12  = 5.06 // n grows 16 times
)

// meanWork returns the mean work of an update in a workload.
func meanWork(t *testing.T, build func(int) *Graph, family string, scale int) float64 {
	seq := backendtest.Workload(t, family, scale)
	g := build(seq.N)
	return float64(work.Of(func() { update(g, seq.Ops) }).Total()) / float64(seq.Updates())
}

func TestWorkGrowsPolylogarithmically(t *testing.T) {
	for _, family := range []string{"ring", "lattice", "flap"} {
		small, large := meanWork(t, New, family, 10), meanWork(t, New, family, 16)
		t.Logf("%s: %.0f at 2^10, %.0f at 2^16", family, small, large)
		assert.Less(t, large/small, from10To16, family)
	}
}

// The bound does not rest on the credit.
func TestWorkWithoutCredit(t *testing.T) {
	for _, family := range []string{"ring", "lattice", "flap"} {
		small, large := meanWork(t, withWage(0), family, 8), meanWork(t, withWage(0), family, 12)
		t.Logf("%s: %.0f at 2^8, %.0f at 2^12", family, small, large)
		assert.Less(t, large/small, from8To12, family)
	}
}

// Each shape makes one step of the algorithm linear, were it not for what the shape is named after.
func TestWorkOnHardShapes(t *testing.T) {
	path := func(g *Graph, n int) {
		for v := range n - 1 {
			g.AddEdge(v, v+1)
		}
	}
	// line turns the splay tree of the path from 0 to top into a line, with 0 at the bottom.
	line := func(g *Graph, top int) {
		g.Connected(0, top)
		for v := range top + 1 {
			g.forest.Raise(cover.VertexOf(v))
		}
	}
	flap := func(g *Graph, u, v int) {
		g.AddEdge(u, v)
		g.RemoveEdge(u, v)
	}
	shapes := map[string]func(g *Graph, n int){
		// Recovering the path takes a short chord for every second edge.
		"promoting edges that leave": func(g *Graph, n int) {
			path(g, n)
			for v := 0; v+2 < n; v += 2 {
				g.AddEdge(v, v+2)
			}
			for range n {
				flap(g, 0, n-1)
			}
		},
		// The only marks are in the middle of a long run of bridges. They are new each time, and so of level 0.
		"skipping to a mark": func(g *Graph, n int) {
			path(g, n)
			for range n {
				g.AddEdge(n/2, n/2+2)
				flap(g, 0, n-1)
				g.RemoveEdge(n/2, n/2+2)
			}
		},
		// Two rings share a bridge, and each search of the smaller finds a mark at the bottom of a line.
		"paying for visits": func(g *Graph, n int) {
			path(g, n)
			joint := n / 3
			g.AddEdge(0, joint)
			g.AddEdge(joint+1, n-1)
			line(g, joint)
			for range n {
				flap(g, joint, joint+2)
			}
		},
		// A triangle is listed, from whose corners hang all the other vertices.
		"listing only covered paths": func(g *Graph, n int) {
			edges := [][2]int{{0, 1}, {1, 2}, {2, 0}}
			for v := 3; v < n; v++ {
				edges = append(edges, [2]int{v % 3, v})
			}
			g.AddEdges(edges)
			for v := range n {
				require.Len(t, slices.Collect(g.TwoEdgeComponent(v%3)), 3)
			}
		},
		// A loaded ring hangs vertex by vertex, as deep as can be.
		"splaying after a load": func(g *Graph, n int) {
			ring := make([][2]int, n)
			for v := range ring {
				ring[v] = [2]int{v, (v + 1) % n}
			}
			g.AddEdges(ring)
			for v := range n {
				g.RemoveEdge(v*7%n, (v*7+1)%n)
				g.AddEdge(v*7%n, (v*7+1)%n)
			}
		},
		// Each query takes the top off a line, and hangs the rest, whose only bridge is at the bottom.
		"splaying long walks": func(g *Graph, n int) {
			path(g, n)
			g.AddEdge(1, n-1)
			line(g, n-1)
			for v := n - 1; v > 0; v-- {
				require.Equal(t, n-1, g.TwoEdgeComponentSize(v))
			}
		},
	}
	for name, shape := range shapes {
		perVertex := func(n int) float64 { return float64(work.Of(func() { shape(New(n), n) }).Total()) / float64(n) }
		small, large := perVertex(1<<8), perVertex(1<<12)
		t.Logf("%s: %.0f at 2^8, %.0f at 2^12", name, small, large)
		assert.Less(t, large/small, from8To12, name)
	}
}
