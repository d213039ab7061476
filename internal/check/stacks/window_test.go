package stacks

import (
	"bytes"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/hybrid"
	"github.com/dynconn/dynconn/oracle"
)

// A windowModel is a model with a time for some edges. It finds what has expired by going over all of them.
type windowModel struct {
	*model
	now   int64
	until map[[2]int]int64
	past  []windowModel // for each checkpoint
}

func (m *windowModel) see(a, b int, until int64) dynconn.Change {
	old, isLive := m.until[ends(a, b)]
	if isLive {
		m.until[ends(a, b)] = max(old, until)
	}
	if isLive || a == b || until <= m.now {
		return dynconn.Ignored
	}
	c := m.addEdge(a, b)
	if c != dynconn.Ignored {
		m.until[ends(a, b)] = until
	}
	return c
}

func (m *windowModel) advance(now int64) {
	m.now = max(m.now, now)
	for e, until := range m.until {
		if until > m.now {
			continue
		}
		delete(m.until, e)
		m.removeEdge(e[0], e[1])
		for _, v := range e {
			if len(m.neighbors(v)) == 0 {
				m.removeVertex(v)
			}
		}
	}
}

// follow keeps the times in step with a change that was made through the Named.
func (m *windowModel) follow(op string) {
	last := len(m.past) - 1
	switch {
	case op == "checkpoint":
		m.past = append(m.past, windowModel{now: m.now, until: maps.Clone(m.until)})
	case op == "undo" && last >= 0:
		m.now, m.until, m.past = m.past[last].now, m.past[last].until, m.past[:last]
	case op == "commit" && last >= 0:
		m.past = m.past[:last]
	}
	maps.DeleteFunc(m.until, func(e [2]int, _ int64) bool { return m.copies[e] == 0 })
}

// A windowed graph is a stack with names and a Window.
type windowed struct {
	Stack
	g *dynconn.Named[int]
	w *dynconn.Window[int]
}

func newWindowed(backend dynconn.Graph, kinds string) windowed {
	s := NewStack(backend, kinds)
	g := dynconn.NewNamed[int](s.Top)
	return windowed{s, g, dynconn.NewWindow(g)}
}

// TestWindowMatchesModel mixes sightings, out of order and with many equal times, with every other change. One of two
// graphs moves to a new backend now and then, by a snapshot, and must go on with the same ids, labels and events.
func TestWindowMatchesModel(t *testing.T) {
	checkOn(t, Backends, func(t *rapid.T, newGraph func(int) dynconn.Graph) {
		const names = 9
		kinds := strings.ReplaceAll(drawKinds(t), "o", "e")
		still, moving := newWindowed(oracle.New(0), kinds), newWindowed(newGraph(0), kinds)
		newWindowModel := func() *windowModel {
			return &windowModel{model: newModel(0, still.Multi != nil), now: math.MinInt64, until: map[[2]int]int64{}}
		}
		models, clock := []*windowModel{newWindowModel(), newWindowModel()}, int64(-20)
		for _, st := range drawSteps(t, map[string]int{
			"see": 50, "advance": 14, "add": 5, "remove": 5, "removeVertex": 2, "removeVertices": 1, "addVertex": 1, "reset": 1,
			"checkpoint": 4, "undo": 4, "commit": 1, "save": 4, "copy": 2,
		}) {
			if (st.Op == "save" || st.Op == "copy") && models[1].saved == nil {
				next := newWindowed(newGraph(0), kinds)
				equal(t, st.Op, nil, move(st.Op, moving.Top, next.Top))
				moving = next
				if next.Heard != nil {
					next.Heard.Take()
				}
			}
			if st.Op == "advance" {
				clock += int64(st.A%7 - 2)
			}
			a, b, until := st.A%names, st.B%names, clock+int64((st.A+st.B)%14-2)
			for i, s := range []windowed{still, moving} {
				m := models[i]
				switch st.Op {
				case "see":
					equal(t, "AddEdge", m.see(a, b, until), s.w.AddEdge(a, b, until))
				case "advance":
					s.w.Advance(clock)
					m.advance(clock)
				default:
					applyByName(t, s.g, m.model, st.Op, a, b)
					m.follow(st.Op)
				}
			}

			m := models[1]
			checkNamed(t, moving.g, m.model, a, b)
			checkStack(t, moving.Stack, m.model, moving.g.ID)
			equal(t, "Now", m.now, moving.w.Now())
			for _, e := range append(m.edges(), ends(a, b)) {
				want, isTimed := m.until[e]
				same(t, "Until", []any{want, isTimed}, unpack(moving.w.Until(e[1], e[0])))
			}
			same(t, "names by id", slices.Collect(still.g.Vertices()), slices.Collect(moving.g.Vertices()))
			if still.Heard != nil {
				same(t, "events", still.Heard.Take(), moving.Heard.Take())
			}
		}
	})
}

// sampleWindow builds the graph of testdata/v2.snapshot.
func sampleWindow(backend dynconn.Graph) windowed {
	s := newWindowed(backend, "ml")
	s.w.AddEdge(10, 20, math.MaxInt64)
	s.w.AddEdge(40, 50, -9)
	s.w.AddEdge(20, 30, 7)
	s.g.AddEdge(20, 30)
	s.g.AddEdge(30, 60)
	s.w.Advance(-5)
	return s
}

func TestVersion2Opens(t *testing.T) {
	data, err := os.ReadFile("../../../testdata/v2.snapshot")
	require.NoError(t, err)
	for name, newGraph := range Backends {
		s := newWindowed(newGraph(0), "ml")
		require.NoError(t, s.g.Load(bytes.NewReader(data)), name)
		assert.Equal(t, []int{10, 20, 30, 60}, slices.Collect(s.g.Vertices()))
		assert.Equal(t, int64(-5), s.w.Now())
		assert.Equal(t, []any{int64(math.MaxInt64), true}, unpack(s.w.Until(10, 20)))
		assert.Equal(t, []any{int64(7), true}, unpack(s.w.Until(20, 30)))
		assert.Equal(t, []any{int64(0), false}, unpack(s.w.Until(30, 60)))
		assert.Equal(t, 2, s.Multi.Multiplicity(s.g.ID(20), s.g.ID(30)))
		assert.Equal(t, data, saved(t, sampleWindow(newGraph(0)).Top), "%s writes other bytes", name)
	}
	plain := dynconn.NewNamed[int](NewStack(hdt.New(0), "ml").Top)
	assert.ErrorContains(t, plain.Load(bytes.NewReader(data)), "the graph to fill needs a Window")
}

func TestVersion1OpensUnderAWindow(t *testing.T) {
	s := NewService(hybrid.New(0))
	w := dynconn.NewWindow(s.Named)
	require.NoError(t, s.From(sample(t)))
	w.Advance(math.MaxInt64)
	assert.Equal(t, 4, s.NumEdges(), "an edge without a time stays")
}

func TestWindowMisuse(t *testing.T) {
	labels := dynconn.NewLabeled(hybrid.New(0))
	g := dynconn.NewNamed[float64](labels)
	w := dynconn.NewWindow(g)
	assert.PanicsWithValue(t, "dynconn: NewWindow: the graph already has a Window", func() { dynconn.NewWindow(g) })
	assert.PanicsWithValue(t, "dynconn: NewWindow: the graph is nil", func() { dynconn.NewWindow[int](nil) })
	assert.PanicsWithValue(t, "dynconn: AddEdge: the name NaN does not equal itself", func() { w.AddEdge(1, math.NaN(), 5) })
	assert.Zero(t, g.NumVertices())
	labels.OnEvent(func(dynconn.Event) { w.Advance(9) })
	assert.PanicsWithValue(t, "dynconn: Advance: a listener of OnEvent must not change the graph", func() { w.AddEdge(1, 2, 5) })
	assert.True(t, g.HasEdge(1, 2))
}

func TestWindowLeavesNoVertexOfARefusedEdge(t *testing.T) {
	g := dynconn.NewNamed[string](&audited{Multigraph: dynconn.NewMultigraph(hybrid.New(0))})
	w := dynconn.NewWindow(g)
	w.AddEdge("a", "b", 5)
	assert.Equal(t, dynconn.Ignored, w.AddEdge("c", "d", 5)) // d would be vertex 3
	assert.Equal(t, []string{"a", "b"}, slices.Collect(g.Vertices()))
}

// Every name is new, and one edge is extended again and again. Once the window is full, nothing grows.
func TestWindowMemoryFollowsTheLiveEdges(t *testing.T) {
	const live = 500
	g := dynconn.NewNamed[int](dynconn.NewLabeled(hybrid.New(0)))
	w, now := dynconn.NewWindow(g), 0
	run := func() {
		for range 20 * live {
			now++
			w.Advance(int64(now))
			w.AddEdge(2*now, 2*now+1, int64(now+live))
			w.AddEdge(0, 1, int64(now+live))
		}
	}
	assert.Zero(t, testing.AllocsPerRun(1, run))
	assert.Equal(t, []int{live + 1, live + 1, 2*live + 2}, []int{g.NumEdges(), g.NumComponents(), g.Graph().VertexLimit()})
}
