package hdt

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/levels"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/proptest"
)

func (g *Graph) check() error { return g.levels.Check() }

// textbook has the smallest fan-out and no credit, so each look promotes.
func textbook(n int) *Graph { return newGraph(n, levels.Tuning{Shape: core.Narrow, Price: 1}) }

// poor has credit for three looks at each update, so its searches both look on credit and promote.
type poor struct{ *Graph }

func newPoor(n int) poor {
	return poor{newGraph(n, levels.Tuning{Shape: core.Shape{Fanout: 6, Bucket: 1}, Wage: 1, Price: 2})}
}

func (p poor) RemoveEdge(u, v int) dynconn.Change {
	p.levels.Credit = 3 - int64(bits.Len(uint(p.VertexLimit())))
	defer func() { p.levels.Credit = 0 }()
	return p.Graph.RemoveEdge(u, v)
}

func TestAgainstOracle(t *testing.T) {
	small := []proptest.Option{proptest.WithRuns(28), proptest.WithVertices(64), proptest.WithSteps(600)}
	proptest.Test(t, New, append(small, proptest.WithInvariant((*Graph).check))...)
	proptest.Test(t, textbook, append(small, proptest.WithInvariant((*Graph).check))...)
	proptest.Test(t, newPoor, append(small, proptest.WithInvariant(poor.check))...)
}

func FuzzGraph(f *testing.F) { proptest.Fuzz(f, textbook, proptest.WithInvariant((*Graph).check)) }

// deepest returns the highest level that an edge has.
func (g *Graph) deepest() int {
	level := 0
	for u, v := range g.Edges() {
		level = max(level, g.levels.Level(core.Edge{U: tour.Vertex(u), V: tour.Vertex(v)}))
	}
	return level
}

// promoted returns the number of edges above level 0.
func (g *Graph) promoted() (count int) {
	for u, v := range g.Edges() {
		count += min(g.levels.Level(core.Edge{U: tour.Vertex(u), V: tour.Vertex(v)}), 1)
	}
	return count
}

// Cutting a path in halves, then in quarters and so on, promotes a half of each piece. Chords within the
// smallest pieces keep non-tree edges on every level, and enough of them to pay for promoting whole sides.
func TestReachesDeepLevels(t *testing.T) {
	const n, piece = 512, 8
	g := textbook(n)
	for v := 1; v < n; v++ {
		g.AddEdge(v-1, v)
	}
	for v := range n {
		for u := v - v%piece; u < v; u++ {
			g.AddEdge(u, v)
		}
	}
	deepest := 0
	for half := n / 2; half >= piece; half /= 2 {
		for v := half; v < n; v += 2 * half {
			require.Equal(t, dynconn.Split, g.RemoveEdge(v-1, v))
			require.NoError(t, g.check())
			deepest = max(deepest, g.deepest())
		}
	}
	assert.Equal(t, 6, deepest, "a piece of 8 of 512 vertices is on level 6")
	assert.Equal(t, n/piece, g.NumComponents())
}

// Breaking and mending one bridge would cost a look at every edge of a side each time, were it not for
// the levels: the credit must run out, and then the side is promoted and the bridge is cheap.
func TestRepeatedSearchesEndInPromotion(t *testing.T) {
	const side = 40
	g := New(2 * side)
	for u := range 2 * side {
		for v := u + 1; v < (u/side+1)*side; v++ {
			g.AddEdge(u, v)
		}
	}
	flap := func() {
		g.AddEdge(0, side)
		require.Equal(t, dynconn.Split, g.RemoveEdge(0, side))
	}
	flap()
	assert.Zero(t, g.deepest(), "the first search is on credit")
	for flaps := 0; g.deepest() == 0; flaps++ {
		require.Less(t, flaps, 20, "the savings pay for a few searches only")
		flap()
	}
	assert.Less(t, g.promoted(), side*side/8, "a search promotes only what it cannot pay for")
	for range 60 {
		flap()
	}
	assert.Equal(t, 1, g.deepest())
	promoted := g.promoted()
	for range 20 {
		flap()
	}
	assert.Equal(t, promoted, g.promoted(), "so little is left to look at that the wage pays for it")
	require.NoError(t, g.check())

	for range 10000 {
		flap()
	}
	assert.LessOrEqual(t, g.levels.Credit, int64(10*(2*side+g.NumEdges())), "savings are capped")
}

// The bound needs a promotion for every few looks that have no credit, and the pause is short because there is
// far less than one for each.
func TestASearchWithoutCreditPromotesInProportionToItsLooks(t *testing.T) {
	search := func(side int, links ...[2]int) (looks, promoted int) {
		g := New(2*side + 1)
		for v := 1; v <= 2*side; v++ {
			g.AddEdge(v-1, v)
		}
		for v := 2; v < side; v++ {
			g.AddEdge(v-2, v)
		}
		g.AddEdges(links)
		g.levels.Credit = 0
		g.RemoveEdge(side-1, side)
		require.NoError(t, g.check())
		return int(g.levels.Looks), g.promoted()
	}
	for _, side := range []int{200, 2000} {
		looks, promoted := search(side)
		assert.Equal(t, 2*(side-2), looks, "each chord is seen from both ends")
		assert.Greater(t, promoted, looks/32)
		assert.Less(t, promoted, looks/4)
	}
	_, promoted := search(200, [2]int{100, 400})
	assert.Positive(t, promoted, "a search that finds a replacement pays too")
}

func TestSameCallsGiveTheSameForest(t *testing.T) {
	run := func(g *Graph) (seen []int) {
		r := rand.New(rand.NewPCG(1, 2))
		for range 5000 {
			if u, v := r.IntN(200), r.IntN(8); g.AddEdge(u, (u+v)%200) == dynconn.Ignored {
				g.RemoveEdge(u, (u+v)%200)
			}
		}
		for u, v := range g.ForestEdges() {
			seen = slices.AppendSeq(append(seen, u, v, g.Representative(u)), g.Neighbors(v))
		}
		return slices.AppendSeq(seen, g.Component(0))
	}
	for _, build := range []func(int) *Graph{New, textbook} {
		used := build(200)
		want := run(used)
		assert.Equal(t, want, run(build(200)))
		used.Reset(200)
		assert.Zero(t, used.levels.Credit)
		assert.Equal(t, want, run(used), "after Reset")
	}
}

func TestUpdatesAllocateNothing(t *testing.T) {
	backendtest.NoAllocations(t, New(backendtest.Vertices))
	backendtest.NoAllocations(t, textbook(backendtest.Vertices))
}

func TestReadersShareAGraph(t *testing.T) { backendtest.SharedReaders(t, New(backendtest.Vertices)) }

func TestBulkLoad(t *testing.T) {
	backendtest.BulkLoad(t, New, (*Graph).check)
	backendtest.BulkLoad(t, textbook, (*Graph).check)
}

func TestBadCountPanics(t *testing.T) {
	assert.PanicsWithValue(t, "hdt: New: the number of vertices is -1, and must be from 0 to 536870912", func() { New(-1) })
	g := New(2)
	g.AddEdge(0, 1)
	assert.Panics(t, func() { g.Reset(-1) })
	assert.True(t, g.Connected(0, 1))
}
