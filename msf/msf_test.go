package msf

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

func newGraph[W Weight](n int, t tuning) *Graph[W] {
	g := New[W](n)
	g.tuning = t
	return g
}

func (g *base[W]) keepsCounter() bool {
	f, ok := g.forest.(*dynamicForest[W])
	return ok && f.counter.isKept()
}

// Without a wage there is never credit, and the counter finds every replacement.
var (
	noCredit = tuning{fanout: tour.MinFanout}
	tunings  = []tuning{
		tuned,
		noCredit,
		{fanout: tour.MinFanout, maxWaiting: 3},
		{fanout: tour.MaxFanout, maxWaiting: 1},
		{fanout: tour.MinFanout, wage: 1},
		{fanout: tour.MinFanout, wage: 100}, // a short streak changes the form of the forest
	}
)

func TestAgainstKruskal(t *testing.T) {
	for i, tuning := range tunings {
		for j, n := range []int{1, 2, 5, 9, 12, 18} {
			parallel, weights := (i+j)%2 == 0, []int{256, 3}[(i/2+j)%2]
			t.Run(fmt.Sprintf("%+v/n=%d/parallel=%t", tuning, n, parallel), func(t *testing.T) {
				newTester(t, n, tuning, parallel).run(randomScript(10*i+j, 20*n+60), weights)
			})
		}
	}
}

func FuzzGraph(f *testing.F) {
	for i := range tunings {
		f.Add(uint8(8+i%2*128), uint8(i), randomScript(i, 150))
	}
	f.Fuzz(func(t *testing.T, n, tuning uint8, script []byte) {
		newTester(t, 1+int(n%32), tunings[int(tuning)%len(tunings)], n >= 128).run(script, 256)
	})
}

// Edges are lighter the more leading bits their ends share, so cuts halve the trees and edges go up far.
func TestDeepLevels(t *testing.T) {
	const n = 32
	tt, deepest := newTester(t, n, noCredit, false), 0
	for u := range n {
		for v := range u {
			if u^v < 4 || (u+v)%7 == 0 {
				tt.add(u, v, u^v)
			}
		}
	}
	counter := &tt.g.dynamic().counter
	counter.lease = 1 // the next update builds it anew, in one part
	for len(tt.forest) > 0 {
		tt.remove(tt.forest[len(tt.forest)-1])
		for _, p := range counter.parts {
			deepest = max(deepest, len(p.levels)-1)
		}
	}
	assert.GreaterOrEqual(t, deepest, 3)
}

// halves returns two random halves of mean degree 8, with heavier links between them, and a function that
// makes the lightest link fail and come back as the heaviest.
func halves(n, links int, tuning tuning) (g *Graph[int], fail func() Update[int]) {
	g = newGraph[int](n, tuning)
	r, half := rand.New(rand.NewPCG(1, 1)), n/2
	for v := range n {
		for range 4 {
			g.AddEdge(v, v/half*half+r.IntN(half), -r.IntN(1<<30))
		}
	}
	ends := r.Perm(half)
	link := func(i int) (u, v int) { return ends[i%links], half + ends[(i+1)%links] }
	next := 0
	add := func() {
		u, v := link(next)
		next++
		g.AddEdge(u, v, next)
	}
	for range links {
		add()
	}
	return g, func() Update[int] {
		defer add()
		return g.RemoveEdge(link(next))
	}
}

func TestCreditComesAndGoes(t *testing.T) {
	g, fail := halves(512, 200, tuning{fanout: tour.MaxFanout, wage: 1, maxWaiting: 8})
	require.False(t, g.keepsCounter(), "no scan has run")
	switches := 0
	for i := range 4000 {
		kept := g.keepsCounter()
		require.Equal(t, i+2, fail().Entered.Weight)
		if kept != g.keepsCounter() {
			switches++
			require.NoError(t, g.check())
			c := &g.dynamic().counter
			storage := cap(c.parts) + cap(c.waiting) + cap(c.crossings.byVertex) + cap(c.crossings.byNode) + c.compressor.local.Cap()
			assert.Equal(t, c.isKept(), storage > 0, "only a counter that is kept has storage")
		}
	}
	assert.GreaterOrEqual(t, switches, 5)
	assert.Less(t, switches, 10)
}

func TestAQuietPastBuysFewScans(t *testing.T) {
	g, fail := halves(512, 200, tuning{fanout: tour.MaxFanout, wage: 1, maxWaiting: 8})
	for range 5000 {
		g.AddEdge(0, 511, 1<<30)
		g.RemoveEdge(0, 511)
	}
	for range 10 {
		fail()
	}
	assert.True(t, g.keepsCounter())
}

func TestScansKeepUpWithRandomChurn(t *testing.T) {
	const n = 1 << 12
	g, r := newGraph[float64](n, tuning{fanout: tour.MaxFanout, wage: 1}), rand.New(rand.NewPCG(1, 1))
	edges := make([][2]int, 2*n)
	for i := range 3 * len(edges) {
		e := &edges[i%len(edges)]
		g.RemoveEdge(e[0], e[1])
		*e = [2]int{r.IntN(n), r.IntN(n)}
		g.AddEdge(e[0], e[1], r.Float64())
		if g.keepsCounter() {
			t.Fatal("an eighth of the wage is not enough")
		}
	}
}

func TestScansAllocateNothing(t *testing.T) {
	_, fail := halves(128, 32, tuning{fanout: tour.MaxFanout, wage: 1000})
	round := func() {
		for range 1500 {
			fail()
		}
	}
	round()
	assert.Zero(t, testing.AllocsPerRun(2, round))
}

func TestAKeptCounterAllocatesNothing(t *testing.T) {
	g, fail := halves(128, 32, tuning{fanout: tour.MaxFanout, maxWaiting: 4})
	g.dynamic().counter.lease = math.MaxInt // the graph does not grow, so the parts suffice
	round := func() {
		for range 1500 {
			fail()
		}
	}
	round()
	assert.Zero(t, testing.AllocsPerRun(2, round))
}

func TestTheForestChangesItsForm(t *testing.T) {
	const n = 400
	g := New[int](n)
	isDynamic := func() bool {
		_, ok := g.forest.(*dynamicForest[int])
		return ok
	}
	for v := range n {
		g.AddEdge(v, (v+1)%n, v)
	}
	g.SetWeight(0, 1, -1)
	g.SetWeight(0, n-1, 2*n)
	g.RemoveEdge(0, n-1)
	assert.False(t, isDynamic(), "no tree edge was removed")

	g.RemoveEdge(1, 2)
	for range tuned.minStreak + n/verticesPerInsertion + 1 {
		require.True(t, isDynamic())
		g.RemoveEdge(5, 9)
		g.AddEdge(5, 9, n)
	}
	assert.False(t, isDynamic())
	require.NoError(t, g.check())
}

func TestTheSmallerTreeHangsFromTheLarger(t *testing.T) {
	for _, edges := range [][2][2]int{{{0, 1}, {1, 2}}, {{1, 2}, {0, 1}}} {
		g := New[int](3)
		for w, e := range edges {
			g.AddEdge(e[0], e[1], w)
		}
		for _, x := range g.forest.(*amTree[int]).nodes {
			assert.NotEqual(t, uint32(2), x.size, "%v", edges)
		}
	}
}

func TestALoadEarnsTheCreditOfItsEdges(t *testing.T) {
	loaded, added := New[int](100), New[int](100)
	var edges []Edge[int]
	for v := range 99 {
		edges = append(edges, Edge[int]{v, v + 1, v})
		added.AddEdge(v, v+1, v)
	}
	loaded.AddEdges(edges)
	assert.Equal(t, added.credit, loaded.credit)
}

func TestSetWeightOfAForestEdgeThatStays(t *testing.T) {
	g, multi := New[int](3), NewMultigraph[int](3)
	triangle := []Edge[int]{{0, 1, 5}, {1, 2, 6}, {2, 0, 9}}
	g.AddEdges(triangle)
	multi.AddEdges(triangle)
	for _, w := range []int{2, 8, 1} { // lighter, heavier, and lighter in the other form of the forest
		assert.Equal(t, Update[int]{Change: dynconn.Updated}, g.SetWeight(0, 1, w))
		assert.Equal(t, MultiUpdate{dynconn.Updated, NoEdge, NoEdge}, multi.SetWeight(0, w))
		assert.Equal(t, []int{6 + w, 6 + w}, []int{g.TotalWeight(), multi.TotalWeight()})
	}
}

func TestIDs(t *testing.T) {
	g := NewMultigraph[float64](2)
	assert.Equal(t, []int{0, NoEdge, 1, 2}, g.AddEdges([]Edge[float64]{{0, 1, 1}, {1, 1, 1}, {1, 0, 1}, {0, 1, 1}}))
	assert.Equal(t, MultiUpdate{dynconn.Updated, 1, 0}, g.RemoveEdge(0))
	for _, id := range []int{0, 3, NoEdge, math.MinInt, math.MaxInt, math.MaxInt/2 + 2} {
		_, ok := g.Edge(id)
		assert.False(t, ok || g.HasForestEdge(id))
		assert.Equal(t, ignored, g.RemoveEdge(id))
		assert.Equal(t, ignored, g.SetWeight(id, 0))
	}
	id, update := g.AddEdge(0, 1, 1)
	assert.Equal(t, 0, id)
	assert.Equal(t, MultiUpdate{dynconn.Updated, 0, 1}, update, "the smaller id wins a tie")

	assert.PanicsWithValue(t, "msf: SetWeight: the weight of edge 2 is NaN", func() { g.SetWeight(2, math.NaN()) })
	assert.PanicsWithValue(t, "msf: AddEdge: the weight of {0, 1} is NaN", func() { g.AddEdge(0, 1, math.NaN()) })
	assert.PanicsWithValue(t, "msf: AddEdges: unknown vertex 2", func() { g.AddEdges([]Edge[float64]{{0, 1, 0}, {0, 2, 0}}) })
	assert.PanicsWithValue(t, "msf: EdgesAt: unknown vertex 2", func() { g.EdgesAt(2) })
	assert.Equal(t, 3, g.NumEdges())
}

// With so many edges to a vertex, the iterators follow the lists and do not pass all slots.
func TestRangingOverADenseGraph(t *testing.T) {
	g := NewMultigraph[int](3)
	want := map[int]Edge[int]{}
	for id := range 100 {
		want[id] = Edge[int]{id % 2, 2, -id}
		g.AddEdge(2, id%2, -id)
	}
	assert.Equal(t, want, maps.Collect(g.Edges()))
	assert.Equal(t, map[int]Edge[int]{98: want[98], 99: want[99]}, maps.Collect(g.ForestEdges()))
	for id, e := range g.Edges() {
		assert.Equal(t, want[id], e)
		break
	}
}

func TestMisuse(t *testing.T) {
	g := New[float64](4)
	g.AddEdge(0, 1, 1)
	g.AddEdge(1, 2, 1)
	g.RemoveVertex(3)
	calls := map[string]func(v int){
		"RemoveVertex":  g.RemoveVertex,
		"AddEdge":       func(v int) { g.AddEdge(0, v, 1) },
		"AddEdges":      func(v int) { g.AddEdges([]Edge[float64]{{0, 2, 1}, {0, v, 1}}) },
		"RemoveEdge":    func(v int) { g.RemoveEdge(v, 0) },
		"SetWeight":     func(v int) { g.SetWeight(0, v, 1) },
		"Weight":        func(v int) { g.Weight(0, v) },
		"HasEdge":       func(v int) { g.HasEdge(0, v) },
		"HasForestEdge": func(v int) { g.HasForestEdge(0, v) },
		"Connected":     func(v int) { g.Connected(0, v) },
		"HeaviestEdge":  func(v int) { g.HeaviestEdge(0, v) },
		"Neighbors":     func(v int) { g.Neighbors(v) },
	}
	for name, call := range calls {
		for _, v := range []int{-1, 3, 4} {
			assert.PanicsWithValue(t, fmt.Sprintf("msf: %s: unknown vertex %d", name, v), func() { call(v) })
		}
	}
	assert.PanicsWithValue(t, "msf: AddEdge: the weight of {2, 0} is NaN", func() { g.AddEdge(2, 0, math.NaN()) })
	assert.PanicsWithValue(t, "msf: SetWeight: the weight of {0, 1} is NaN", func() { g.SetWeight(0, 1, math.NaN()) })
	assert.PanicsWithValue(t, "msf: AddEdges: the weight of {1, 1} is NaN", func() { g.AddEdges([]Edge[float64]{{0, 2, 1}, {1, 1, math.NaN()}}) })
	assert.Panics(t, func() { New[int](-1) })
	assert.ElementsMatch(t, []Edge[float64]{{0, 1, 1}, {1, 2, 1}}, slices.Collect(g.Edges()))

	for e := range g.ForestEdges() { // none of these is a change
		g.AddEdge(e.U, e.V, 5)
		g.SetWeight(e.U, e.V, e.Weight)
		g.AddEdges([]Edge[float64]{e})
		g.HeaviestEdge(0, 2)
	}
	assert.Panics(t, func() {
		for e := range g.ForestEdges() {
			g.SetWeight(e.U, e.V, 7)
		}
	})
	assert.Panics(t, func() {
		for v := range g.Neighbors(1) {
			g.RemoveEdge(1, v)
		}
	})
	empty := New[float64](2)
	assert.Panics(t, func() {
		for range empty.Vertices() {
			empty.AddEdges([]Edge[float64]{{0, 1, 1}})
		}
	})
}

var ignored = MultiUpdate{dynconn.Ignored, NoEdge, NoEdge}
