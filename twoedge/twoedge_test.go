package twoedge

import (
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/cover"
	"github.com/dynconn/dynconn/proptest"
)

// withWage returns a constructor of graphs that earn so much credit. With none every search promotes,
// and with a little, searches give up halfway.
func withWage(wage int64) func(n int) *Graph {
	return func(n int) *Graph {
		g := New(n)
		g.base.Wage = wage
		return g
	}
}

var wages = map[string]func(int) *Graph{"full credit": New, "little credit": withWage(3), "no credit": withWage(0)}

func checkAll(g *Graph) error { return errors.Join(g.check(), g.checkAnswers()) }

func TestAgainstTarjan(t *testing.T) {
	for name, build := range wages {
		t.Run(name, func(t *testing.T) {
			proptest.Test(t, build, proptest.WithInvariant(checkAll), proptest.WithRuns(16), proptest.WithVertices(64), proptest.WithSteps(600))
		})
	}
}

func FuzzGraph(f *testing.F) {
	proptest.Fuzz(f, withWage(1), proptest.WithInvariant(checkAll), proptest.WithVertices(40))
}

// toggle adds an edge, or removes it if it is there.
func toggle(g *Graph, u, v int) {
	if g.AddEdge(u, v) == dynconn.Ignored {
		g.RemoveEdge(u, v)
	}
}

// Every graph on five vertices, each one edge away from the one before, in Gray code order.
func TestEverySmallGraph(t *testing.T) {
	const n = 5
	var pairs [][2]int
	for u := range n {
		for v := range u {
			pairs = append(pairs, [2]int{u, v})
		}
	}
	for name, build := range wages {
		g := build(n)
		for step := uint(1); step < 1<<len(pairs); step++ {
			e := pairs[bits.TrailingZeros(step)]
			toggle(g, e[0], e[1])
			require.NoError(t, checkAll(g), "%s, step %d", name, step)
		}
	}
}

// Short chords on a line make many small components inside one another, and so deep levels. Long chords
// come and go over them.
func TestReachesDeepLevels(t *testing.T) {
	const n = 128
	for wage := range int64(2) {
		g, r := withWage(wage)(n), rand.New(rand.NewPCG(1, 2))
		for step := range 1200 {
			u := r.IntN(n)
			toggle(g, u, (u+1+r.IntN(3))%n)
			if step%8 == 0 {
				v := r.IntN(n)
				toggle(g, u, v)
				toggle(g, u, v)
			}
			require.NoError(t, checkAll(g), "wage %d, step %d", wage, step)
		}
		assert.GreaterOrEqual(t, len(g.forest.levels), 5, "wage %d", wage)
	}
}

// Searching a clique for a second edge to another would cost a look at all its edges each time, were
// it not for the levels: the credit must run out, and then the clique is promoted and the search is cheap.
func TestRepeatedSearchesEndInPromotion(t *testing.T) {
	const side = 40
	g := New(2 * side)
	for u := range 2 * side {
		for v := u + 1; v < (u/side+1)*side; v++ {
			g.AddEdge(u, v)
		}
	}
	g.AddEdge(0, side)
	flap := func(times int) {
		for range times {
			g.AddEdge(1, side+1)
			g.RemoveEdge(1, side+1)
		}
	}
	flap(1)
	assert.Len(t, g.forest.levels, 1, "the first search is on credit")
	flap(20)
	assert.Len(t, g.forest.levels, 2)
	require.NoError(t, checkAll(g))
	flap(1000)
	assert.Equal(t, savings*int64(2*side+g.NumEdges()+1), g.base.Credit, "nothing is spent, and savings are capped")
}

func TestALoadEarnsTheCreditOfItsEdges(t *testing.T) {
	loaded, added := New(100), New(100)
	var edges [][2]int
	for v := range 99 {
		edges = append(edges, [2]int{v, v + 1})
		added.AddEdge(v, v+1)
	}
	loaded.AddEdges(edges)
	assert.Equal(t, added.base.Credit, loaded.base.Credit)
}

func TestRingNeedsNoStack(t *testing.T) {
	const n = 100_000
	defer debug.SetMaxStack(debug.SetMaxStack(64 << 10))
	g := New(n)
	for v := range n - 1 {
		g.AddEdge(v, v+1)
	}
	assert.Equal(t, n-1, g.NumBridges())
	g.AddEdge(0, n-1)
	assert.Equal(t, n, g.TwoEdgeComponentSize(n/3))
	assert.Equal(t, dynconn.Updated, g.RemoveEdge(n/2, n/2+1))
	assert.Equal(t, n-1, g.NumBridges())
}

func TestUpdatesAllocateNothing(t *testing.T) {
	const n = 200
	g := New(n)
	source := rand.NewPCG(1, 2)
	r := rand.New(source)
	stir := func() {
		source.Seed(1, 2)
		for range 1000 {
			toggle(g, r.IntN(n), r.IntN(n))
		}
	}
	stir()
	stir()
	assert.Zero(t, testing.AllocsPerRun(4, stir))
}

func TestUnknownVertexPanics(t *testing.T) {
	g := New(3)
	g.AddEdge(0, 1)
	g.RemoveVertex(2)
	calls := map[string]func(v int){
		"AddEdge":              func(v int) { g.AddEdge(0, v) },
		"RemoveEdge":           func(v int) { g.RemoveEdge(v, 0) },
		"RemoveVertex":         g.RemoveVertex,
		"Neighbors":            func(v int) { g.Neighbors(v) },
		"HasEdge":              func(v int) { g.HasEdge(0, v) },
		"Connected":            func(v int) { g.Connected(v, v) },
		"TwoEdgeConnected":     func(v int) { g.TwoEdgeConnected(0, v) },
		"TwoEdgeComponentSize": func(v int) { g.TwoEdgeComponentSize(v) },
		"TwoEdgeComponent":     func(v int) { g.TwoEdgeComponent(v) },
		"Multiplicity":         func(v int) { g.Multiplicity(0, v) },
		"AddEdges":             func(v int) { g.AddEdges([][2]int{{0, 1}, {0, v}}) },
		"IsBridge":             func(v int) { g.IsBridge(v, 0) },
		"BridgeBetween":        func(v int) { g.BridgeBetween(0, v) },
		"BridgesBetween":       func(v int) { g.BridgesBetween(v, 0) },
	}
	for name, call := range calls {
		for _, v := range []int{-1, 2, 3} {
			assert.Regexp(t, fmt.Sprintf("^twoedge: %s: .*vertex %d", name, v), panicOf(func() { call(v) }))
		}
	}
	assert.Regexp(t, "^twoedge: New: ", panicOf(func() { New(-1) }))
	assert.Equal(t, 1, g.NumEdges())
	require.NoError(t, checkAll(g))
}

func TestUpdateInALoopPanics(t *testing.T) {
	for _, update := range []func(*Graph, int, int) dynconn.Change{(*Graph).AddEdge, (*Graph).RemoveEdge} {
		g := New(4)
		g.AddEdge(0, 1)
		g.AddEdge(2, 3)
		assert.Regexp(t, "^twoedge: Bridges: ", panicOf(func() {
			for u, v := range g.Bridges() {
				update(g, u, v) // one of the two is ignored
				update(g, u, 3-u)
			}
		}))
	}
}

func TestUpdateInALoopOverBridgesBetweenPanics(t *testing.T) {
	g := New(4)
	g.AddEdges([][2]int{{0, 1}, {1, 2}, {2, 3}})
	assert.Regexp(t, "^twoedge: BridgesBetween: ", panicOf(func() {
		for x, y := range g.BridgesBetween(0, 3) {
			g.RemoveEdge(x, y)
		}
	}))
	assert.False(t, g.Connected(0, 3), "the panic has left the lock free")
}

func TestALoopOverAComponent(t *testing.T) {
	g := New(4)
	assert.Regexp(t, "^twoedge: TwoEdgeComponent: ", panicOf(func() {
		for range g.TwoEdgeComponent(0) {
			g.AddEdges([][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}})
		}
	}))
	pairs := 0
	for u := range g.TwoEdgeComponent(1) {
		for v := range g.TwoEdgeComponent(u) {
			assert.True(t, g.TwoEdgeConnected(u, v) && !g.TwoEdgeConnected(3, v))
			pairs++
		}
	}
	assert.Equal(t, 9, pairs)
}

func panicOf(f func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	f()
	return ""
}

// A walk that is splayed changes the root of a path just as the path is being hung.
func TestLongWalkWhileHanging(t *testing.T) {
	const n = 200
	g := New(n)
	for v := range n - 1 {
		g.AddEdge(v, v+1)
	}
	g.AddEdge(1, n-1)
	g.Connected(0, n-1)
	for v := range n {
		g.forest.Raise(cover.VertexOf(v)) // which leaves a line, with the bridge at its bottom
	}
	g.forest.Reverse()
	g.forest.Access(cover.VertexOf(n - 1))
	require.NoError(t, checkAll(g))
}
