package stacks

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/hybrid"
)

// newPath returns the path on 0..n-1.
func newPath(newGraph func(n int) dynconn.Graph, n int) dynconn.Graph {
	g := newGraph(n)
	for v := 1; v < n; v++ {
		g.AddEdge(v-1, v)
	}
	return g
}

func TestNewOutageHasNothingDown(t *testing.T) {
	for name, newGraph := range Backends {
		g := newPath(newGraph, 4)
		o := dynconn.NewOutage(g)
		g.RemoveEdge(2, 3)
		assert.Equal(t, 2, o.NumComponents(), name)
		assert.Equal(t, 3, o.ComponentSize(0), name)
		assert.False(t, o.Connected(0, 3), name)
		assert.Equal(t, []int{0, 1, 2}, slices.Sorted(o.Component(1)), name)
		assert.Empty(t, slices.Collect(o.Parts()), name)
	}
}

func TestOutageRangesNestAndStop(t *testing.T) {
	for name, newGraph := range Backends {
		g := newPath(newGraph, 9)
		g.RemoveEdge(1, 2)
		g.RemoveEdge(3, 4)
		o := dynconn.NewOutage(g)
		o.Set([][2]int{{5, 6}}, nil)
		want := [][]int{{0, 1}, {2, 3}, {4, 5}, {6, 7, 8}}
		for _, outer := range want {
			var got []int
			for v := range o.Component(outer[0]) {
				got = append(got, v)
				for _, inner := range want {
					assert.ElementsMatch(t, inner, slices.Collect(o.Component(inner[0])), name)
					for range o.Component(inner[0]) {
						break
					}
				}
			}
			assert.ElementsMatch(t, outer, got, name)
		}
		for p := range o.Parts() {
			assert.Equal(t, dynconn.Part[int]{Vertex: 6, Size: 3, Largest: true}, p, name)
			break
		}
	}
}

func TestWhatIfMisuse(t *testing.T) {
	assert.PanicsWithValue(t, "dynconn: NewOutage: the graph is nil", func() { dynconn.NewOutage(nil) })
	for name, newGraph := range Backends {
		g := newPath(newGraph, 4)
		o := dynconn.NewOutage(g)
		o.Set([][2]int{{1, 2}}, nil)
		for _, c := range []struct {
			call string
			do   func()
		}{
			{"IsBridge", func() { dynconn.IsBridge(g, 0, 4) }},
			{"IsBridge", func() { dynconn.IsBridge(g, 4, 0) }},
			{"IsCutVertex", func() { dynconn.IsCutVertex(g, 4) }},
			{"Set", func() { o.Set([][2]int{{0, 1}, {0, 4}}, nil) }},
			{"Set", func() { o.Set([][2]int{{4, 0}}, nil) }},
			{"Set", func() { o.Set(nil, []int{0, 4}) }},
			{"Connected", func() { o.Connected(0, 4) }},
			{"ComponentSize", func() { o.ComponentSize(4) }},
			{"Component", func() { o.Component(4) }},
		} {
			assert.PanicsWithValue(t, "dynconn: "+c.call+": unknown vertex 4", c.do, name)
			assert.Equal(t, 2, o.ComponentSize(0), "a refused call leaves the outage as it was")
		}

		const ranged = ": the outage or its graph changed while it was ranged over; collect the sequence first"
		assert.PanicsWithValue(t, "dynconn: Parts"+ranged, func() {
			for range o.Parts() {
				o.Set(nil, []int{1})
			}
		}, name)
		assert.PanicsWithValue(t, "dynconn: Component"+ranged, func() {
			for range o.Component(2) {
				o.Set(nil, nil)
			}
		}, name)

		g.AddEdge(0, 3)
		const stale = ": the graph has changed since the outage was set; call Set again"
		assert.PanicsWithValue(t, "dynconn: Connected"+stale, func() { o.Connected(0, 1) }, name)
		assert.PanicsWithValue(t, "dynconn: NumComponents"+stale, func() { o.NumComponents() }, name)
		assert.PanicsWithValue(t, "dynconn: Parts"+stale, func() { _ = slices.Collect(o.Parts()) }, name)
		o.Set([][2]int{{1, 2}}, nil)
		assert.Equal(t, 1, o.NumComponents(), name)
	}

	g := newPath(Backends["hdt"], 4)
	o := dynconn.NewOutage(g)
	assert.Panics(t, func() {
		for range o.Component(0) {
			g.AddEdge(0, 2)
		}
	})
	assert.PanicsWithValue(t, "dynconn: ComponentIn: the outage is of another graph", func() {
		dynconn.NewValues(hdt.New(4), 0, plus).ComponentIn(o, 0)
	})
}

func TestWhatIfByName(t *testing.T) {
	for name, newGraph := range Backends {
		g := dynconn.NewNamed[string](dynconn.NewMultigraph(newGraph(0)))
		for _, e := range []string{"ab", "bc", "ca", "cd", "cd", "de", "ef"} {
			g.AddEdge(e[:1], e[1:])
		}
		assert.Equal(t, []dynconn.Bridge[string]{{U: "d", V: "e", SizeU: 4, SizeV: 2}, {U: "e", V: "f", SizeU: 5, SizeV: 1}}, g.Bridges(), name)
		assert.Equal(t, []dynconn.CutVertex[string]{{Vertex: "c", Parts: 2, CutOff: 2}, {Vertex: "d", Parts: 2, CutOff: 2}, {Vertex: "e", Parts: 2, CutOff: 1}}, g.CutVertices(), name)
		assert.True(t, g.IsBridge("e", "d") && g.IsCutVertex("c"), name)
		assert.False(t, g.IsBridge("c", "d") || g.IsBridge("c", "x") || g.IsBridge("x", "c") || g.IsCutVertex("a") || g.IsCutVertex("x"), name)

		o := g.NewOutage()
		o.Set([][2]string{{"c", "d"}, {"a", "x"}, {"x", "a"}}, []string{"x"})
		assert.Equal(t, 1, o.NumComponents(), "%s: one of two lines cuts nothing", name)
		o.Set([][2]string{{"c", "d"}, {"d", "c"}}, []string{"f"})
		assert.Equal(t, []dynconn.Part[string]{{Vertex: "c", Size: 3, Largest: true}, {Vertex: "d", Size: 2, Largest: false}}, slices.Collect(o.Parts()), name)
		assert.Equal(t, []string{"d", "e"}, slices.Sorted(o.Component("e")), name)
		assert.Empty(t, slices.Collect(o.Component("x")), name)
		assert.Equal(t, []int{3, 0, 0}, []int{o.ComponentSize("a"), o.ComponentSize("f"), o.ComponentSize("x")}, name)
		assert.True(t, o.Connected("a", "c") && o.Connected("x", "x"), name)
		assert.False(t, o.Connected("a", "d") || o.Connected("f", "f") || o.Connected("a", "x"), name)
	}
}

// NewValues moves hybrid to its level form, which is no change of the graph.
func TestOutageOutlivesAMoveOfHybrid(t *testing.T) {
	g := hybrid.New(6)
	dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}})
	o := dynconn.NewOutage(g)
	o.Set([][2]int{{1, 2}}, []int{5})
	assert.Equal(t, []int{2, 3, 4}, slices.Sorted(o.Component(3)))
	load := dynconn.NewValues(g, 0, plus)
	for v := range 6 {
		load.Set(v, 1<<v)
	}
	assert.Equal(t, []int{2, 3, 4}, slices.Sorted(o.Component(3)))
	assert.Equal(t, []int{0b11, 0b11100}, []int{load.ComponentIn(o, 0), load.ComponentIn(o, 3)})
}

func TestOutageFollowsABackendThatHidesItsChanges(t *testing.T) {
	unseen := hybrid.New(5)
	g := stranger{graph: func() dynconn.Graph { return unseen }}
	dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}})
	o := dynconn.NewOutage(g)
	o.Set([][2]int{{1, 2}}, nil)
	for v := range o.Component(2) { // a question within the loop must not disturb it
		assert.False(t, o.Connected(0, v))
	}
	g.RemoveEdge(3, 4)
	g.AddEdge(0, 3)
	assert.Equal(t, []int{1, 0, 3, 2}, o.Path(1, 2))
	assert.Equal(t, []int{4, 1, 2}, []int{o.ComponentSize(0), o.ComponentSize(4), o.NumComponents()})
	assert.Empty(t, slices.Collect(o.Parts()))
}

// Paths need no count of copies, so a type that hides them still gets an answer.
func TestOutageAfterARefusedSet(t *testing.T) {
	multi := dynconn.NewMultigraph(hdt.New(3))
	dynconn.AddEdges(multi, [][2]int{{0, 1}, {0, 1}, {1, 2}})
	o := dynconn.NewOutage(opaque{multi})
	o.Set(nil, []int{2})
	assert.Equal(t, []int{0, 1}, o.Path(0, 1))
	assert.Panics(t, func() { o.Set([][2]int{{0, 1}}, nil) })
	assert.Panics(t, func() { o.Connected(0, 2) }, "half of a Set must not answer")
}
