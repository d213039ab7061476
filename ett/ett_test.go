package ett

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/oracle"
)

// check verifies the tours, and that each tree has one root.
func (f *Forest) check() error {
	linked, err := f.tours.Check(f.NumVertices(), func(p tour.Pair) (u, v tour.Vertex, linked bool) {
		e := f.edges.At(storage.Slot(p))
		return e.End[0], e.End[1], true
	})
	if err != nil {
		return err
	}
	roots := 0
	for v := range tour.Vertex(f.NumVertices()) {
		if f.tours.HasMark(tour.ItemOf(v), rootMark) {
			roots++
		}
		if !f.tours.AnyMarked(f.tours.Tree(v), rootMark) {
			return fmt.Errorf("the tree of %d has no root", v)
		}
	}
	if linked != f.NumEdges() || roots != f.NumVertices()-linked {
		return fmt.Errorf("%d edges, %d linked, %d roots", f.NumEdges(), linked, roots)
	}
	return nil
}

// A twin is a forest beside a plain model of it. It keeps a sum, which shows a value counted twice, and
// a maximum, which has no inverse.
type twin struct {
	*Forest
	sum, most *Values[int]

	model        *oracle.Graph
	edges        [][2]int
	root, marked []bool
	value        []int
}

func newTwin(n, fanout int) *twin {
	w := &twin{Forest: newForest(n, fanout), model: oracle.New(n)}
	w.root, w.marked, w.value = slices.Repeat([]bool{true}, n), make([]bool, n), make([]int, n)
	w.sum = NewValues(w.Forest, 0, func(a, b int) int { return a + b })
	w.most = NewValues(w.Forest, -1, func(a, b int) int { return max(a, b) })
	return w
}

func (w *twin) members(v int) []int { return slices.Collect(w.model.Component(v)) }

func (w *twin) modelRoot(v int) int {
	members := w.members(v)
	i := slices.IndexFunc(members, func(x int) bool { return w.root[x] })
	if i >= 0 {
		return members[i]
	}
	return -1
}

func (w *twin) link(t require.TestingT, u, v int) {
	apart := !w.model.Connected(u, v)
	require.Equal(t, apart, w.Link(u, v))
	if apart {
		w.root[w.modelRoot(u)] = false
		w.model.AddEdge(u, v)
		w.edges = append(w.edges, [2]int{u, v})
	}
}

func (w *twin) cut(t require.TestingT, u, v int) {
	there := w.model.HasEdge(u, v)
	require.Equal(t, there, w.Cut(u, v))
	if there {
		w.model.RemoveEdge(u, v)
		w.edges = slices.DeleteFunc(w.edges, func(e [2]int) bool { return e == [2]int{u, v} || e == [2]int{v, u} })
		for _, end := range []int{u, v} {
			w.root[end] = w.root[end] || w.modelRoot(end) < 0
		}
	}
}

func (w *twin) totals(members []int) (sum, most int) {
	most = -1
	for _, v := range members {
		sum += w.value[v]
		if w.value[v] > 0 {
			most = max(most, w.value[v])
		}
	}
	return sum, most
}

func (w *twin) compareTree(t require.TestingT, v int) {
	members := w.members(v)
	sum, most := w.totals(members)
	marked, found := w.FindMarked(v)
	require.Equal(t, members, slices.Sorted(w.Members(v)))
	require.Equal(t, []int{len(members), w.modelRoot(v), sum, most, w.value[v]},
		[]int{w.Size(v), w.Root(v), w.sum.Tree(v), w.most.Tree(v), w.sum.Get(v)})
	require.Equal(t, w.marked[v], w.Marked(v))
	require.Equal(t, slices.ContainsFunc(members, func(x int) bool { return w.marked[x] }), found)
	require.True(t, !found || w.marked[marked] && w.Connected(marked, v))

	walk, steps := slices.Collect(w.Tour(v)), map[[2]int]bool{}
	for i := range walk[1:] {
		if w.model.HasEdge(walk[i], walk[i+1]) {
			steps[[2]int(walk[i:])] = true
		}
	}
	require.Equal(t, []int{2*len(members) - 1, 2*len(members) - 2, w.Root(v), w.Root(v)},
		[]int{len(walk), len(steps), walk[0], walk[len(walk)-1]})
}

func (w *twin) compareSide(t require.TestingT, u, v int) {
	var members []int
	there := w.model.HasEdge(u, v)
	if there {
		w.model.RemoveEdge(u, v)
		members = w.members(u)
		w.model.AddEdge(u, v)
	}
	sum, most := w.totals(members)
	gotSum, ok := w.sum.Side(u, v)
	gotMost, _ := w.most.Side(u, v)
	require.Equal(t, []bool{there, there}, []bool{ok, w.HasEdge(u, v)})
	require.Equal(t, []int{len(members), sum, most}, []int{w.SideSize(u, v), gotSum, gotMost})
}

// step makes one random change, or none, and compares the trees that it touched.
func (w *twin) step(t require.TestingT, r *rand.Rand, reach, links int) {
	n := w.NumVertices()
	u := r.IntN(n)
	v := (u + r.IntN(reach+1)) % n
	k := r.IntN(links + 8)
	switch {
	case k < 3 && len(w.edges) > 0:
		e, side := w.edges[r.IntN(len(w.edges))], r.IntN(2)
		u, v = e[side], e[1-side]
		w.compareSide(t, u, v)
		w.cut(t, u, v)
	case k == 3:
		w.compareSide(t, u, v)
		w.cut(t, u, v)
	case k == 4:
		w.Reroot(u)
		w.root[w.modelRoot(u)] = false
		w.root[u] = true
	case k == 5:
		w.marked[u] = r.IntN(4) == 0
		if w.marked[u] {
			w.Mark(u)
		} else {
			w.Unmark(u)
		}
	case k == 6:
		w.value[u] = 1 + r.IntN(1000)
		w.sum.Set(u, w.value[u])
		w.most.Set(u, w.value[u])
	case k == 7 && r.IntN(8) == 0:
		require.Equal(t, w.model.AddVertex(), w.AddVertex())
		w.root, w.marked, w.value = append(w.root, true), append(w.marked, false), append(w.value, 0)
	default:
		w.link(t, u, v)
	}
	require.NoError(t, w.check())
	w.compareTree(t, u)
}

func TestAgainstModel(t *testing.T) {
	for _, c := range []struct{ fanout, n int }{{tour.MinFanout, 5}, {tour.MinFanout, 40}, {9, 100}, {tour.MaxFanout, 300}} {
		for _, reach := range []int{1, 4, c.n} { // paths, narrow trees and bushy ones
			t.Run(fmt.Sprintf("fanout=%d/n=%d/reach=%d", c.fanout, c.n, reach), func(t *testing.T) {
				w, r := newTwin(c.n, c.fanout), rand.New(rand.NewPCG(uint64(c.n), uint64(reach)))
				for _, links := range []int{100, 12, 1} { // grow, stir, take apart
					for range 3*c.n + 100 {
						w.step(t, r, reach, links)
					}
				}
			})
		}
	}
}

func TestDrawnLinksAndCuts(t *testing.T) {
	const n = 8
	rapid.Check(t, func(t *rapid.T) {
		w := newTwin(n, tour.MinFanout)
		for _, pair := range rapid.SliceOfN(rapid.IntRange(0, n*n-1), 50, 100).Draw(t, "pairs") {
			u, v := pair/n, pair%n
			w.compareSide(t, u, v)
			if w.HasEdge(u, v) {
				w.cut(t, u, v)
			} else {
				w.link(t, u, v)
			}
			require.NoError(t, w.check())
			w.compareTree(t, v)
		}
	})
}

func TestValuesAttachToAGrownForest(t *testing.T) {
	f := New(500)
	for v := range 499 {
		f.Link(v, v+1)
	}
	least := NewValues(f, 1000, func(a, b int) int { return min(a, b) })
	assert.Equal(t, 1000, least.Tree(0))
	least.Set(300, 7)
	f.Cut(199, 200)
	assert.Equal(t, []int{1000, 7, 1000}, []int{least.Tree(0), least.Tree(499), least.Get(f.AddVertex())})
}

func TestMisusePanics(t *testing.T) {
	f := New(3)
	f.Link(0, 1)
	values := NewValues(f, 0, func(a, b int) int { return a + b })
	for call, bad := range map[string]func(){
		"Link": func() { f.Link(0, 3) }, "Cut": func() { f.Cut(3, 0) }, "HasEdge": func() { f.HasEdge(0, 3) },
		"Connected": func() { f.Connected(3, 3) }, "Root": func() { f.Root(3) }, "Reroot": func() { f.Reroot(3) },
		"Size": func() { f.Size(3) }, "SideSize": func() { f.SideSize(0, 3) }, "Members": func() { f.Members(3) },
		"Tour": func() { f.Tour(3) }, "Mark": func() { f.Mark(3) }, "Unmark": func() { f.Unmark(3) },
		"Marked": func() { f.Marked(3) }, "FindMarked": func() { f.FindMarked(3) }, "Set": func() { values.Set(3, 1) },
		"Get": func() { values.Get(3) }, "Tree": func() { values.Tree(3) }, "Side": func() { values.Side(3, 0) },
	} {
		assert.PanicsWithValue(t, "ett: "+call+": unknown vertex 3", bad)
	}
	assert.Panics(t, func() { New(-1) })
	assert.PanicsWithValue(t, "ett: NewValues: combine is nil", func() { NewValues(f, 0, nil) })
	require.NoError(t, f.check())
}

func TestRangingAfterAChangePanics(t *testing.T) {
	for name, change := range map[string]func(*Forest){
		"Link": func(f *Forest) { f.Link(1, 2) }, "Cut": func(f *Forest) { f.Cut(0, 1) },
		"Reroot": func(f *Forest) { f.Reroot(0) }, "AddVertex": func(f *Forest) { f.AddVertex() },
	} {
		f := New(3)
		f.Link(0, 1)
		for v := range f.Tour(0) {
			f.Mark(v) // neither a mark nor a refusal is a change
			f.Link(0, 1)
		}
		assert.Panics(t, func() {
			for range f.Members(0) {
				change(f)
			}
		}, name)
	}
}

func TestEveryCallPanicsOnceCombineHas(t *testing.T) {
	for name, update := range map[string]func(*Forest, *Values[int]){
		"Link": func(f *Forest, _ *Values[int]) { f.Link(2, 3) },
		"Cut":  func(f *Forest, _ *Values[int]) { f.Cut(0, 1) },
		"Set":  func(_ *Forest, s *Values[int]) { s.Set(1, 1) },
	} {
		f, failing := New(4), false
		s := NewValues(f, 0, func(a, b int) int {
			if failing {
				panic("combine")
			}
			return a + b
		})
		f.Link(0, 1)
		f.Link(1, 2)
		failing = true
		assert.PanicsWithValue(t, "combine", func() { update(f, s) }, name)
		failing = false
		for _, call := range []func(){
			func() { f.NumEdges() }, func() { f.NumVertices() }, func() { f.AddVertex() }, func() { f.Connected(0, 1) },
			func() { f.Root(0) }, func() { f.Members(0) }, func() { f.Link(0, 3) }, func() { s.Tree(0) },
		} {
			assert.PanicsWithValue(t, "ett: the graph is broken: the combine function of a Values panicked in the middle of an update", call, name)
		}
	}
}
