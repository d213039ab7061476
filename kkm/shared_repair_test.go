package kkm

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/oracle"
	"github.com/dynconn/dynconn/proptest"
)

// A subject is either backend.
type subject interface {
	dynconn.Graph
	HasForestEdge(u, v int) bool
	RepairStats() RepairStats
	check() error
}

// missing returns both backends, made to miss nearly every cut of several edges and to mend slowly.
func missing(sliceLength, limit int) map[string]func(n int) subject {
	tune := tuning{shape: tiny.shape, hubDegree: tiny.hubDegree, openLimit: limit}
	with := func(more ...Option) []Option {
		return append(more, WithSeed(1), WithColumns(1), constantDepths, slice(sliceLength))
	}
	return map[string]func(int) subject{
		"one forest": func(n int) subject { return newGraph(n, mustConfigure("New", n, with(WithoutFirstTries())), tune) },
		"tiered": func(n int) subject {
			return newTiered(n, mustConfigure("NewTiered", n, with(WithTiers(2), WithCapacity(max(n, 1)))), tune)
		},
	}
}

// A stack is a backend under wrappers, with a total of the ids in each component.
type stack struct {
	*dynconn.Undoable
	backend subject
	largest *dynconn.LargestTracker
	ids     *dynconn.Values[int]
}

func newStack(backend subject) *stack {
	s := &stack{backend: backend, largest: dynconn.NewLargestTracker(backend)}
	s.Undoable = dynconn.NewUndoable(s.largest)
	s.ids = dynconn.NewValues(s.Undoable, 0, func(a, b int) int { return a + b })
	for v := range s.Vertices() {
		s.ids.Set(v, v)
	}
	return s
}

func (s *stack) AddVertex() int {
	v := s.Undoable.AddVertex()
	s.ids.Set(v, v)
	return v
}

// check is that of the backend, and holds the wrappers and the spanning forest to the components.
func (s *stack) check() error {
	if err := s.backend.check(); err != nil {
		return err
	}
	largest := 0
	for v := range s.Components() {
		total := 0
		for w := range s.Component(v) {
			total += w
		}
		largest = max(largest, s.ComponentSize(v))
		if s.ids.Component(v) != total {
			return fmt.Errorf("the total at %d is %d, not %d", v, s.ids.Component(v), total)
		}
	}
	if _, size := s.largest.Largest(); size != largest {
		return fmt.Errorf("the largest component has %d vertices, not %d", largest, size)
	}
	sets, forest := unionfind.New(s.VertexLimit()), map[[2]int]bool{}
	for u, v := range dynconn.ForestEdges(s.Undoable) {
		forest[[2]int{u, v}] = true
		if sets.AddEdge(u, v) != dynconn.Merged {
			return fmt.Errorf("{%d, %d} closes a cycle in the forest", u, v)
		}
	}
	edges := 0
	for u, v := range s.Edges() {
		if forest[[2]int{u, v}] {
			edges++
		}
		if s.backend.HasForestEdge(v, u) != forest[[2]int{u, v}] {
			return fmt.Errorf("HasForestEdge and ForestEdges differ on {%d, %d}", u, v)
		}
	}
	if edges != s.NumVertices()-s.NumComponents() {
		return fmt.Errorf("a forest of %d edges does not span the graph", edges)
	}
	return nil
}

// The seed is fixed because a few seeds leave too few trees open. FuzzOpenTrees tries other runs.
func TestOpenTreesAgainstOracle(t *testing.T) {
	const limit = 2
	for _, sliceLength := range []int{0, 1} {
		for name, build := range missing(sliceLength, limit) {
			var mu sync.Mutex
			var most, steps int
			var hurried uint64
			proptest.Test(t, func(n int) *stack { return newStack(build(n)) },
				proptest.WithSeed(1), proptest.WithRuns(8), proptest.WithVertices(48), proptest.WithSteps(300),
				proptest.WithInvariant(func(s *stack) error {
					mu.Lock()
					stats := s.backend.RepairStats()
					most, steps = max(most, stats.MostOpenTrees), steps+min(stats.OpenTrees, 1)
					hurried = max(hurried, stats.Hurried)
					mu.Unlock()
					return s.check()
				}))
			assert.Positive(t, hurried, "%s: the runs reach the limit", name)
			assert.Contains(t, []int{limit + 1, limit + 2}, most, "%s: and it holds", name)
			assert.Greater(t, steps, 50, name)
		}
	}
}

// A long, thin band is full of cuts of two or three edges, and the sweep takes long to come round it.
func TestManyOpenTreesAgainstOracle(t *testing.T) {
	const n, steps = 160, 500
	for name, build := range missing(1, 12) {
		s, want, r := newStack(build(n)), oracle.New(n), rand.New(rand.NewPCG(8, 8))
		for span := 1; span <= 2; span++ {
			for v := range n - span {
				s.AddEdge(v, v+span)
				want.AddEdge(v, v+span)
			}
		}
		crowded := 0
		for step := range steps {
			u := r.IntN(n - 3)
			if v := u + 1 + r.IntN(2); step%2 == 0 || step < 40 {
				require.Equal(t, want.RemoveEdge(u, v), s.RemoveEdge(u, v))
			} else {
				require.Equal(t, want.AddEdge(u, v), s.AddEdge(u, v))
			}
			require.NoError(t, s.check())
			v := r.IntN(n)
			require.Equal(t, want.Connected(u, v), s.Connected(u, v))
			require.ElementsMatch(t, slices.Collect(want.Component(v)), slices.Collect(s.Component(v)))
			if s.backend.RepairStats().OpenTrees >= 10 {
				crowded++
			}
		}
		assert.Greater(t, crowded, 50, name)
		assert.LessOrEqual(t, s.backend.RepairStats().MostOpenTrees, 14, name)
	}
}

func FuzzOpenTrees(f *testing.F) {
	proptest.Fuzz(f, func(n int) *stack { return newStack(missing(1, 2)["one forest"](n)) }, proptest.WithInvariant((*stack).check))
}

// trunks returns a graph of pairs of paths, with three links between the two of each pair, and those links.
func trunks(build func(int) subject, pairs, length int) (s *stack, want dynconn.Graph, links [][3][2]int) {
	n := 2 * pairs * length
	s, want = newStack(build(n)), oracle.New(n)
	add := func(u, v int) [2]int {
		s.AddEdge(u, v)
		want.AddEdge(u, v)
		return [2]int{u, v}
	}
	for v := range n {
		if v%length > 0 {
			add(v-1, v)
		}
	}
	for a := 0; a < n; a += 2 * length {
		b := a + length
		links = append(links, [3][2]int{add(a, b), add(a+1, b+2), add(a+3, b+1)})
	}
	return s, want, links
}

// A caller prepares many misses and sets them off together, and no sweep helps.
func TestTheLimitOnOpenTreesHolds(t *testing.T) {
	const pairs, length = 40, 16
	for name, build := range missing(0, openLimit) {
		s, want, links := trunks(build, pairs, length)
		for _, trunk := range slices.Backward(links) {
			for _, e := range trunk {
				if s.backend.HasForestEdge(e[0], e[1]) {
					require.Equal(t, want.RemoveEdge(e[0], e[1]), s.RemoveEdge(e[0], e[1]))
					break
				}
			}
			require.NoError(t, s.check())
		}
		stats := s.backend.RepairStats()
		assert.Positive(t, stats.Hurried, name)
		assert.Positive(t, stats.Links, name)
		assert.Equal(t, []int{62, 60}, []int{stats.MostOpenTrees, stats.OpenTrees}, name)
	}
}

// Three sites in a row are left open. The one with the fewest vertices is a clique, and has the most edges.
func TestTheLightestIsWeighedByEdges(t *testing.T) {
	const clique, path = 8, 20
	g := missing(0, 3)["one forest"](clique + 2*path).(*Graph)
	for v := 1; v < g.NumVertices(); v++ {
		g.AddEdge(v-1, v)
	}
	for u := range clique {
		for v := range u {
			g.AddEdge(u, v)
		}
	}
	for _, first := range []int{clique, clique + path} {
		g.AddEdge(first-2, first+1)
		g.AddEdge(first-3, first+2)
		g.RemoveEdge(first-1, first)
	}
	require.Equal(t, 3, g.RepairStats().OpenTrees)
	assert.Equal(t, g.core.Forest.Tree(clique+path), g.lightest().Tree)
}

// star has the paths 0-1, 2-3 and 4-5. The first is joined to each other by a tree edge at 1 and two non-tree edges at 0.
func star(sliceLength int) *Graph {
	g := plain(WithoutFirstTries(), constantDepths, slice(sliceLength))(6)
	for _, e := range [][2]int{{0, 1}, {2, 3}, {4, 5}, {1, 2}, {1, 4}, {0, 2}, {0, 3}, {0, 4}, {0, 5}} {
		g.AddEdge(e[0], e[1])
	}
	return g
}

func TestASweepGoesOnWhereItLinked(t *testing.T) {
	g := star(0)
	g.RemoveEdge(1, 2)
	g.RemoveEdge(1, 4)
	g.slice = 1 // one bucket
	for range 2 {
		g.AddEdge(g.AddVertex(), g.AddVertex())
	}
	assert.Equal(t, RepairStats{Deferred: 2, Sweeps: 4, Links: 2, MostOpenTrees: 3}, g.RepairStats())
}

func TestASweepCountsEdgesAsWellAsVertices(t *testing.T) {
	g := star(0)
	g.RemoveEdge(1, 2)
	first := g.NumVertices()
	for range 12 {
		v := g.AddVertex()
		for u := first; u < v; u++ {
			g.AddEdge(u, v)
		}
	}
	g.slice, g.sweeper = 8, sweeper{vertex: tour.Vertex(first + 1)} // which has 10 non-tree edges
	g.sweep()
	assert.EqualValues(t, first+2, g.vertex)
}

func TestASmallSideIsNotLeftOpen(t *testing.T) {
	g := star(defaultSlice)
	g.RemoveEdge(1, 2)
	assert.Equal(t, Stats{Scan: 1}, g.Stats())
	assert.Zero(t, g.RepairStats())
}

func TestEveryCallHoldsWhileTreesAreOpen(t *testing.T) {
	for name, build := range missing(0, openLimit) {
		open := func() (*stack, dynconn.Graph) {
			s, want, links := trunks(build, 6, 8)
			for _, trunk := range links {
				want.RemoveEdge(trunk[0][0], trunk[0][1])
				s.RemoveEdge(trunk[0][0], trunk[0][1])
			}
			require.Equal(t, 12, s.backend.RepairStats().OpenTrees, name)
			return s, want
		}
		r := rand.New(rand.NewPCG(6, 6))
		for step, change := range map[string]func(g dynconn.Graph){
			"RemoveVertex": func(g dynconn.Graph) { g.RemoveVertex(1) },
			"AddVertex":    func(g dynconn.Graph) { g.RemoveVertex(g.AddVertex()) }, // past the capacity of the tiers
			"AddEdges":     func(g dynconn.Graph) { dynconn.AddEdges(g, [][2]int{{0, 9}, {4, 20}, {30, 40}, {2, 5}}) },
			"Reset":        func(g dynconn.Graph) { dynconn.Reset(g, 1); g.RemoveVertex(0) },
			"a non-tree edge splits": func(g dynconn.Graph) {
				assert.Equal(t, []dynconn.Change{dynconn.Updated, dynconn.Split}, []dynconn.Change{g.RemoveEdge(1, 10), g.RemoveEdge(3, 9)})
				assert.ElementsMatch(t, []int{0, 1, 2, 3, 4, 5, 6, 7}, dynconn.SmallerSide(g, 3, 9))
			},
			"a link need not merge": func(g dynconn.Graph) { assert.Equal(t, dynconn.Updated, g.AddEdge(7, 15)) },
		} {
			s, want := open()
			s.Checkpoint()
			change(s.Undoable)
			s.Undo()
			require.NoError(t, s.check(), "%s: %s undone", name, step)
			assert.Equal(t, want.NumComponents(), s.NumComponents())

			s, want = open()
			change(s.Undoable)
			change(want)
			require.NoError(t, s.check(), "%s: %s", name, step)
			assert.Equal(t, want.NumComponents(), s.NumComponents())
			for v := range want.Vertices() {
				if w := r.IntN(want.VertexLimit()); want.HasVertex(w) {
					require.Equal(t, []any{want.ComponentSize(v), want.Connected(v, w)}, []any{s.ComponentSize(v), s.Connected(v, w)})
				}
			}
		}
	}
}

// With fingerprints that are often wrong the answers are too, but no call may panic or hang.
func TestShortFingerprintsOnlySpoilAnswers(t *testing.T) {
	const n = 300
	g := tinyGraph(WithoutFirstTries(), constantDepths, slice(1), func(c *cutset.Config) { c.FingerprintBits = new(3) })(n)
	want, r, wrong := plain()(n), rand.New(rand.NewPCG(7, 7)), 0
	for range 20000 {
		u := r.IntN(n)
		v := (u + 1 + r.IntN(3)) % n
		if want.AddEdge(u, v) != dynconn.Ignored {
			g.AddEdge(u, v)
		} else if g.RemoveEdge(u, v) != want.RemoveEdge(u, v) {
			wrong++
		}
		dynconn.IsCutVertex(g, u)
	}
	assert.Positive(t, wrong)
	assert.NoError(t, g.core.Check())
}

// Without the probes and the renewal, the trees that this caller leaves open grow in number with the graph.
func TestABlindCallerWhoWearsOutSketchesOpensFewTrees(t *testing.T) {
	seq := backendtest.Workload(t, "sieve", 14)
	g := plain()(seq.N)
	backendtest.Replay(g, seq)
	assert.Greater(t, g.Stats().Scan, uint64(10), "the sketches are worn")
	assert.LessOrEqual(t, g.RepairStats().MostOpenTrees, 2)

	undefended := plain(slice(0))(seq.N)
	backendtest.Replay(undefended, seq)
	assert.Greater(t, undefended.RepairStats().MostOpenTrees, 6)
}

func TestHasForestEdgeChoosesOneStandInForAllReaders(t *testing.T) {
	s, _, links := trunks(missing(0, openLimit)["one forest"], 1, 8)
	s.RemoveEdge(links[0][0][0], links[0][0][1])
	require.Equal(t, 2, s.backend.RepairStats().OpenTrees)
	var readers sync.WaitGroup
	var chosen [2]bool
	for i, e := range links[0][1:] {
		readers.Go(func() { chosen[i] = s.backend.HasForestEdge(e[0], e[1]) })
	}
	readers.Wait()
	assert.NotEqual(t, chosen[0], chosen[1])
	assert.NoError(t, s.check())
}
