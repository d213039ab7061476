package frederickson

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/oracle"
)

// K is tiny on graphs so large that a row takes several words, and the tree comes into use on the way.
func TestManyClusters(t *testing.T) {
	for _, name := range []string{"drain", "window", "flap", "bridges"} {
		seq := backendtest.Workload(t, name, 8)
		g, want, widest := newGraph(seq.N, tuning{shape: core.Narrow, leastK: 6, plainRows: 70}), hdt.New(seq.N), 0
		for i, op := range seq.Ops {
			switch u, v := op.Ends(); op.Kind {
			case ops.Add:
				require.Equal(t, want.AddEdge(u, v), g.AddEdge(u, v), "%s, step %d", name, i)
			case ops.Del:
				require.Equal(t, want.RemoveEdge(u, v), g.RemoveEdge(u, v), "%s, step %d", name, i)
			}
			widest = max(widest, g.tree.width)
			if i%(len(seq.Ops)/12) == 0 {
				require.NoError(t, g.check(), "%s, step %d", name, i)
			}
		}
		assert.Greater(t, widest, 1, name)
	}
}

// A graph grows and is drained again, around wheels of every size that no update touches. Those must lose their
// clusters as K rises, and get them back as it falls.
func TestKFollowsM(t *testing.T) {
	const n = 110
	g := newGraph(n, tuning{shape: core.Narrow, factor: 2, leastK: 2})
	for spokes := 2; spokes < 20; spokes++ {
		hub := g.AddVertex()
		for range spokes {
			v := g.AddVertex()
			g.AddEdge(hub, v)
			g.AddEdge(v-1, v)
		}
	}
	var edges [][2]int
	for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(n * n) {
		if u, v := i/n, i%n; u < v {
			edges = append(edges, [2]int{u, v})
		}
	}
	each := func(update backendtest.Update) (k core.Weight, strays uint32) {
		for i, e := range edges {
			require.NotEqual(t, dynconn.Ignored, update(e[0], e[1]))
			require.InEpsilon(t, g.numNonTreeEdges(), g.round.edges, 1.1, "K is never late")
			if i%128 == 0 {
				require.NoError(t, g.check(), "at %d edges", g.NumEdges())
			}
		}
		return g.k, g.numStrays
	}
	highK, manyStrays := each(g.AddEdge)
	lowK, fewStrays := each(g.RemoveEdge)
	assert.GreaterOrEqual(t, highK, 2*lowK)
	assert.Greater(t, manyStrays, fewStrays)
}

// The clusters of a long ring are thinned until any two must merge at the next K, and every other one is the
// heavier. Edges elsewhere then raise K. If each merge set off the next, one update would read the whole ring.
func TestMergesDoNotRunAlongARing(t *testing.T) {
	const path, clique = 1 << 13, 160
	var edges [][2]int
	for v := 1; v < path; v++ {
		edges = append(edges, [2]int{v - 1, v})
	}
	for v := 0; v < path; v += 4 {
		edges = append(edges, [2]int{v, v + 2}, [2]int{v + 1, v + 3})
	}
	for parity := range 2 {
		g, pair, mostMerged := New(path+clique), 0, 0
		g.AddEdges(edges)
		addElsewhere := func() {
			before := g.inUse
			for g.AddEdge(path+pair/clique, path+pair%clique) == dynconn.Ignored {
				pair++
			}
			mostMerged = max(mostMerged, int(before-g.inUse))
		}
		ring, k := slices.Clone(g.ring(g.home(0))), g.k
		for i, c := range ring {
			for _, v := range slices.Clone(g.membersOf(c)) {
				if g.records[c].weight > k/3-core.Weight(4*((i+parity)%2)) && g.RemoveEdge(int(v), int(v^2)) == dynconn.Updated {
					addElsewhere()
				}
			}
		}
		for g.k == k || !g.betweenRounds() {
			addElsewhere()
		}
		require.NoError(t, g.check())
		require.Less(t, len(g.ring(g.home(g.nextWeighty(tour.ItemOf(tour.Vertex(0)))))), 2*len(ring)/3, "the round has merged them")
		assert.LessOrEqual(t, mostMerged, 3, "of %d clusters", len(ring))
	}
}

// A path with one end of a non-tree edge at each vertex is divided by hand. What keeps its id has not moved.
func TestEachStepTakesTheCheaperWay(t *testing.T) {
	const n = 64 // which is K
	g := New(n)
	for v := 1; v < n; v++ {
		g.AddEdge(v-1, v)
	}
	for v := range n / 2 {
		g.AddEdge(v, v+n/2)
		g.beginRound()
		g.follow()
		require.Equal(t, max(int(g.numStrays)-8, 0), int(g.round.strays), "a round takes a few strays at a time")
	}
	large := g.home(0)
	members := slices.Clone(g.membersOf(large))
	for _, i := range []int{4, 8, 9, 21} {
		g.divide(g.home(members[i]), members[i])
	}
	require.EqualValues(t, n-21, g.records[large].weight)

	// The cluster of one vertex goes, and the heaviest of the three small ones takes in the others.
	small := g.home(members[9])
	g.touched = nil
	g.RemoveEdge(int(members[8]), int(members[8]^n/2))
	require.EqualValues(t, 20, g.records[small].weight)
	assert.Equal(t, small, g.home(g.edgeBetween(large, small).U), "the lighter is searched")
	g.halve(large)
	assert.EqualValues(t, 21, g.records[large].weight)

	g.RemoveEdge(n/2-1, n/2) // the sides weigh the same, and the one that is searched must be the one that moves
	assert.NoError(t, g.check())
}

// Two hubs are clusters alone, and the only replacement is the edge between them.
func TestAReplacementBetweenHubs(t *testing.T) {
	const leaves = 200
	g := New(2*leaves + 2)
	for _, hub := range []int{0, leaves + 1} {
		for v := hub + 1; v <= hub+leaves; v++ {
			g.AddEdge(v-1, v)
		}
	}
	g.AddEdge(leaves, 2*leaves+1)
	g.AddEdge(0, leaves+1)
	for v := 2; v <= leaves; v++ {
		g.AddEdge(0, v)
		g.AddEdge(leaves+1, leaves+1+v)
	}
	g.members = nil
	g.edgeBetween(g.home(0), g.home(leaves+1))
	assert.Empty(t, g.members, "neither hub is searched")
	assert.Equal(t, dynconn.Updated, g.RemoveEdge(leaves, 2*leaves+1))
	assert.True(t, g.HasForestEdge(0, leaves+1))
	assert.NoError(t, g.check())
}

func TestComponentYieldsItsVertexFirst(t *testing.T) {
	g := New(5)
	g.AddEdges([][2]int{{0, 1}, {1, 2}, {2, 3}})
	for v := range g.Vertices() {
		members := slices.Collect(g.Component(v))
		assert.Equal(t, v, members[0])
		assert.Len(t, members, g.ComponentSize(v))
	}
}

func TestForest(t *testing.T) {
	seq := backendtest.Workload(t, "churn", 7)
	g, again := New(seq.N), New(3)
	again.Reset(seq.N)
	backendtest.Replay(again, seq)
	again.Reset(seq.N)
	backendtest.Replay(again, seq)
	backendtest.Replay(g, seq)
	require.NoError(t, again.check())
	list := func(g *Graph) (edges []string) {
		for u, v := range g.ForestEdges() {
			edges = append(edges, fmt.Sprint(u, v))
		}
		return edges
	}
	assert.Equal(t, list(g), list(again), "the same calls give the same forest")

	forest := oracle.New(seq.N)
	for u, v := range g.ForestEdges() {
		require.Less(t, u, v)
		require.Equal(t, dynconn.Merged, forest.AddEdge(u, v))
	}
	assert.Equal(t, g.NumComponents(), forest.NumComponents())
	for u := range seq.N {
		for v := range seq.N {
			require.True(t, forest.HasEdge(u, v) == g.HasForestEdge(u, v), "{%d, %d}", u, v)
		}
	}
}

func TestMisuse(t *testing.T) {
	assert.PanicsWithValue(t, "frederickson: New: the number of vertices is -1, and must be from 0 to 536870912", func() { New(-1) })

	g := New(4)
	g.AddEdge(0, 1)
	g.RemoveVertex(2)
	for _, v := range []int{-1, 2, 4} {
		for call, f := range map[string]func(){
			"AddEdge":        func() { g.AddEdge(0, v) },
			"RemoveEdge":     func() { g.RemoveEdge(v, 0) },
			"Connected":      func() { g.Connected(v, v) },
			"HasEdge":        func() { g.HasEdge(0, v) },
			"HasForestEdge":  func() { g.HasForestEdge(v, 0) },
			"RemoveVertex":   func() { g.RemoveVertex(v) },
			"Degree":         func() { g.Degree(v) },
			"Representative": func() { g.Representative(v) },
			"ComponentSize":  func() { g.ComponentSize(v) },
			"Neighbors":      func() { g.Neighbors(v) },
			"Component":      func() { g.Component(v) },
		} {
			assert.PanicsWithValue(t, fmt.Sprintf("frederickson: %s: unknown vertex %d", call, v), f)
		}
	}
	assert.NoError(t, g.check())
	assert.Equal(t, []int{0, 1, 3}, slices.Collect(g.Vertices()))
}

func TestChangingWhileRanging(t *testing.T) {
	const want = "frederickson: ForestEdges: the graph changed while it was ranged over; collect the sequence first"
	g := New(3)
	g.AddEdge(0, 1)
	during := func(update func(u, v int) dynconn.Change, u, v int) func() {
		return func() {
			for range g.ForestEdges() {
				update(u, v)
			}
		}
	}
	assert.NotPanics(t, during(g.AddEdge, 0, 1))
	assert.NotPanics(t, during(g.RemoveEdge, 1, 2))
	assert.PanicsWithValue(t, want, during(g.AddEdge, 1, 2))
	assert.PanicsWithValue(t, want, during(g.RemoveEdge, 1, 2))
}

func TestUpdatesAllocateNothing(t *testing.T) {
	backendtest.NoAllocations(t, New(backendtest.Vertices))
	backendtest.NoAllocations(t, newGraph(backendtest.Vertices, movingK))
}

func TestReadersShareAGraph(t *testing.T) { backendtest.SharedReaders(t, New(backendtest.Vertices)) }

func TestBulkLoad(t *testing.T) {
	backendtest.BulkLoad(t, New, (*Graph).check)
	backendtest.BulkLoad(t, tuned(movingK), (*Graph).check)
}

func TestASearchOfSparseRowsFindsAnEdgeInAnyWord(t *testing.T) {
	const count = 4300 // so that both words of an outline are used
	var m clusters
	m.init(maxPlainRows)
	m.reset(tour.MaxFanout)
	last := [2]cluster{stray, stray}
	for c := range count { // a ring of the even, and one of the odd
		last[c%2] = m.insertAfter(last[c%2], 0)
	}
	m.count(count-1, 1, 1)
	for _, even := range []cluster{0, 64, 700, 4096, 4200} {
		_, _, found := m.adjacent(0, 1)
		require.False(t, found)
		m.count(count-1, even, 1)
		a, b, _ := m.adjacent(0, 1)
		require.Equal(t, []cluster{count - 1, even}, []cluster{a, b})
		m.count(count-1, even, -1)
	}
}
