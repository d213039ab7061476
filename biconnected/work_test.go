//go:build workcount

package biconnected

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A shape plays Θ(n) updates on a graph of n vertices, and returns their number.
type shape func(t *testing.T, g *Graph, scale int) (updates int)

func workloadShape(name string) shape {
	return func(t *testing.T, g *Graph, scale int) int {
		seq := backendtest.Workload(t, name, scale)
		Replay(g, seq.Ops)
		return seq.Updates()
	}
}

// failures returns a shape that adds some edges. Then, n/8 times, a group of them fails, a query follows, and the group
// is mended.
func failures(edges func(n int) [][2]int, group func(n int, r *rand.Rand) [][2]int) shape {
	return func(_ *testing.T, g *Graph, scale int) (updates int) {
		n, r := 1<<scale, rand.New(rand.NewPCG(1, 1))
		add := func(edges [][2]int) {
			for _, e := range edges {
				g.AddEdge(e[0], e[1])
			}
			updates += len(edges)
		}
		add(edges(n))
		for range n / 8 {
			failed := group(n, r)
			for _, e := range failed {
				g.RemoveEdge(e[0], e[1])
			}
			updates += len(failed)
			g.Biconnected(r.IntN(n), r.IntN(n))
			g.IsCutVertex(0)
			add(failed)
		}
		return updates
	}
}

func spokes(n int) (edges [][2]int) {
	for v := 1; v < n; v++ {
		edges = append(edges, [2]int{0, v})
	}
	return edges
}

// chords returns the edges of one length on a line from 1 to n-1.
func chords(n, length int) (edges [][2]int) {
	for v := 1; v+length < n; v++ {
		edges = append(edges, [2]int{v, v + length})
	}
	return edges
}

var shapes = map[string]shape{
	"ring": workloadShape("ring"),
	"flap": workloadShape("flap"),
	// Every path changes at the hub, which has n classes.
	"star": failures(spokes, func(n int, r *rand.Rand) [][2]int { return [][2]int{{0, 1 + r.IntN(n-1)}} }),
	// The rim breaks in two places, so the hub's one class splits into two large ones. A spoke fails as well.
	"wheel": failures(
		func(n int) [][2]int { return slices.Concat(spokes(n), chords(n, 1), [][2]int{{1, n - 1}}) },
		func(n int, r *rand.Rand) [][2]int {
			u, v := 1+r.IntN(n-2), 1+r.IntN(n-2)
			return [][2]int{{u, u + 1}, {v, v + 1}, {0, 1 + r.IntN(n-1)}}
		}),
	// A path with chords to the second neighbor is cut through, which first makes a cut vertex between two large blocks.
	"chords": failures(
		func(n int) [][2]int { return slices.Concat(chords(n, 1), chords(n, 2)) },
		func(n int, r *rand.Rand) [][2]int {
			v := 2 + r.IntN(n-4)
			return [][2]int{{v - 1, v + 1}, {v, v + 1}, {v, v + 2}}
		}),
}

// assertPolylogarithmic holds the mean work of an update to a growth of log⁴ n, which is one factor within the bound.
// From 2^10 to 2^14 that is 3.8 times, where n grows 16 times.
func assertPolylogarithmic(t *testing.T, build func(n int) *Graph, small, large int) {
	for name, play := range shapes {
		mean := func(scale int) (perUpdate float64, levels int) {
			g, updates := build(1<<scale), 0
			total := work.Of(func() { updates = play(t, g, scale) }).Total()
			return float64(total) / float64(updates), g.Levels()
		}
		workSmall, levelsSmall := mean(small)
		workLarge, levelsLarge := mean(large)
		t.Logf("%s: %.0f on %d levels at 2^%d, %.0f on %d levels at 2^%d", name, workSmall, levelsSmall, small, workLarge, levelsLarge, large)
		assert.Less(t, workLarge/workSmall, math.Pow(float64(large)/float64(small), 4), name)
	}
}

func TestWorkGrowsPolylogarithmically(t *testing.T) { assertPolylogarithmic(t, New, 10, *Scale) }

// The bound does not rest on the credit.
func TestWorkWithoutCredit(t *testing.T) { assertPolylogarithmic(t, withCredit(0, 0), 8, 12) }

// Listing one of the many triangles at a hub does not cost the hub's degree.
func TestWorkOfListingABlockAtAHub(t *testing.T) {
	perBlock := func(n int) int64 {
		g, edges := New(n+1), spokes(n+1)
		for v := 1; v < n; v += 2 {
			edges = append(edges, [2]int{v, v + 1})
		}
		g.AddEdges(edges)
		return work.Of(func() {
			for v := 1; v <= n; v++ {
				require.Len(t, slices.Collect(g.Block(0, v)), 3)
			}
		}).Total() / int64(n)
	}
	assert.Less(t, perBlock(1<<12), 2*perBlock(1<<8))
}
