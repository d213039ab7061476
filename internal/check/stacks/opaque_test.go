package stacks

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/hybrid"
)

// This file has the ways in which a caller's type, or a call on an inner layer, could get a wrong result. Each must
// give the right one, or be refused before anything changes.

// A locked graph is the type that a caller writes to share a graph. It has no Unwrap.
type locked struct {
	dynconn.Graph
	mu sync.Mutex
}

func (g *locked) Connected(u, v int) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.Graph.Connected(u, v)
}

// opaqueTypes are the shapes in which a type may hold a graph.
func opaqueTypes(g dynconn.Graph) map[string]dynconn.Graph {
	type nested struct{ *locked }
	return map[string]dynconn.Graph{
		"by value":         opaque{g},
		"by pointer":       &locked{Graph: g},
		"one in the other": nested{&locked{Graph: opaque{g}}},
		"by its owner":     stranger{graph: func() dynconn.Graph { return g }, owner: &server{g}},
	}
}

func TestOpaqueTypeNeverTakesADoubleEdgeForOne(t *testing.T) {
	multi := dynconn.NewMultigraph(hybrid.New(4))
	dynconn.AddEdges(multi, [][2]int{{0, 1}, {1, 2}, {2, 3}})
	for shape, g := range opaqueTypes(multi) {
		questions := func(g dynconn.Graph) []func() any {
			return []func() any{
				func() any { return dynconn.IsBridge(g, 0, 1) },
				func() any { return dynconn.Bridges(g) },
				func() any { return dynconn.NumEdgeDisjointPaths(g, 0, 1, 5) },
				func() any { return dynconn.NumVertexDisjointPaths(g, 0, 1, 5) },
				func() any { return unpack(dynconn.MinEdgeCut(g, 0, 1, 5)) },
				func() any {
					o := dynconn.NewOutage(g)
					o.Set([][2]int{{0, 1}}, nil)
					return o.Connected(0, 1)
				},
			}
		}
		multi.AddEdge(0, 1)
		for i, ask := range questions(g) {
			assert.Contains(t, panicOf(func() { ask() }), "hides parallel edges: give it the method Unwrap", "%s, question %d", shape, i)
		}
		assert.ErrorContains(t, dynconn.Save(io.Discard, g), "hides parallel edges", shape)
		assert.Equal(t, []int{0, 1, 2}, dynconn.Path(g, 0, 2), "a path needs no copies")
		assert.Contains(t, panicOf(func() { dynconn.NewMultigraph(g) }), "already counts parallel edges", shape)

		multi.RemoveEdge(0, 1)
		for i, ask := range questions(g) {
			assert.Equal(t, questions(multi)[i](), ask(), "%s, question %d without copies", shape, i)
		}
		assert.Equal(t, saved(t, multi), saved(t, g), shape)
	}
}

func TestReadersSaveThroughAnOpaqueTypeWithFreeIDs(t *testing.T) {
	backend := hdt.New(5)
	dynconn.RemoveVertices(backend, []int{1, 4, 2})
	want := saved(t, backend)
	var readers sync.WaitGroup
	for shape, g := range opaqueTypes(backend) {
		for range backend.Vertices() { // which would panic after a write
			readers.Go(func() { assert.Equal(t, want, saved(t, g), shape) })
			assert.Equal(t, want, saved(t, g), shape)
		}
	}
	readers.Wait()
	assert.ErrorContains(t, dynconn.Save(io.Discard, newStranger(backend)), "give the backend the method FreeIDs")
}

func TestOpaqueTypeThatHidesTablesIsRefused(t *testing.T) {
	s := NewStack(hdt.New(3), "l")
	s.Top.RemoveVertex(1)
	s.Heard.Take()
	named := dynconn.NewNamed(hdt.New(2), "a", "b")
	named.RemoveVertex("a")
	valued := hdt.New(1)
	dynconn.NewValues(valued, 0, plus)
	for _, hidden := range []dynconn.Graph{s.Top, named.Graph(), valued} {
		const cure = "give it the method Unwrap"
		g := opaque{hidden}
		assert.ErrorContains(t, dynconn.Save(io.Discard, g), cure)
		assert.ErrorContains(t, dynconn.Copy(g, hdt.New(1)), cure)
		assert.Contains(t, panicOf(dynconn.NewUndoable(g).Checkpoint), cure)
	}
	assert.Contains(t, panicOf(func() { dynconn.Reset(opaque{named.Graph()}, 2) }), "hides the names")
	assert.True(t, named.HasVertex("b"))
	assert.Empty(t, s.Heard.Take())
	assert.Equal(t, uint64(4), s.Labels.Label(s.Top.AddVertex()), "no label was used up")
}

func TestSaveBelowAnOpaqueTypeKnowsOfTheWrappersAboveIt(t *testing.T) {
	backend := hdt.New(1)
	middle := &locked{Graph: backend}
	g := dynconn.NewNamed(middle, "a")
	for _, inner := range []dynconn.Graph{backend, middle} {
		assert.ErrorContains(t, dynconn.Save(io.Discard, inner), "pass the outermost one")
	}
	assert.Equal(t, saved(t, dynconn.NewNamed(hdt.New(1), "a").Graph()), saved(t, g.Graph()))
}

// A detour embeds a backend. It shows no edge at vertex 1, and refuses new edges at vertex 4.
type detour struct{ *hdt.Graph }

func (g detour) Neighbors(v int) iter.Seq[int] {
	return slices.Values(slices.DeleteFunc(slices.Collect(g.Graph.Neighbors(v)), func(w int) bool { return v == 1 || w == 1 }))
}

func (g detour) AddEdge(u, v int) dynconn.Change {
	if u == 4 || v == 4 {
		return dynconn.Ignored
	}
	return g.Graph.AddEdge(u, v)
}

func TestOverridesOfAnEmbeddedBackendAreHonored(t *testing.T) {
	for _, kinds := range []string{"", "m", "tl"} {
		g := NewStack(detour{hdt.New(6)}, kinds).Top
		dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {0, 3}, {3, 5}, {5, 2}, {0, 4}})
		assert.False(t, g.HasEdge(0, 4), kinds)
		assert.Equal(t, []int{0, 3, 5, 2}, dynconn.Path(g, 0, 2), kinds)
		assert.Nil(t, dynconn.Path(g, 0, 1), kinds)
	}
}

func TestPathHonorsAnOverrideAtAHub(t *testing.T) {
	g := detour{hdt.New(200)}
	for v := 1; v < 200; v++ {
		g.AddEdge(0, v)
		g.AddEdge(1, v)
	}
	assert.Nil(t, dynconn.Path(g, 0, 1))
}

func TestSaveRefusesATypeThatContradictsItself(t *testing.T) {
	g := detour{hdt.New(3)}
	g.AddEdge(0, 1)
	assert.ErrorContains(t, dynconn.Save(io.Discard, g), "Neighbors shows 0 edges, and NumEdges 1")
}

// A keeper refuses to remove any edge.
type keeper struct{ dynconn.Graph }

func (keeper) RemoveEdge(_, _ int) dynconn.Change { return dynconn.Ignored }

func TestRefusedRemovalKeepsTheCopies(t *testing.T) {
	s := NewStack(keeper{hdt.New(2)}, "lm")
	dynconn.AddEdges(s.Multi, [][2]int{{0, 1}, {0, 1}})
	assert.Equal(t, dynconn.Ignored, s.Labels.RemoveEdge(0, 1))
	assert.Equal(t, 2, s.Multi.Multiplicity(0, 1))
}

func TestLabelOnABackendFromElsewhereIsRightOrRefused(t *testing.T) {
	backend := newStranger(hdt.New(6))
	dynconn.AddEdges(backend, [][2]int{{0, 1}, {4, 5}})
	labels := dynconn.NewLabeled(backend)
	backend.RemoveEdge(0, 1)
	backend.AddEdge(2, 3)
	for _, pair := range [][2]int{{0, 1}, {2, 3}} {
		assert.PanicsWithValue(t, "dynconn: Label"+changedUnder, func() { _ = labels.Label(pair[0]) + labels.Label(pair[1]) })
	}
	assert.Equal(t, []uint64{4, 4}, []uint64{labels.Label(4), labels.Label(5)})
}

func TestSaveAndLoadFindTheWholeStackFromTheBackend(t *testing.T) {
	for name, newGraph := range ValueBackends() {
		from, into := sampleService(newGraph(0)), NewService(newGraph(0))
		data := saved(t, from.Layers[0])
		assert.Equal(t, sample(t), data, name)
		require.NoError(t, dynconn.Load(bytes.NewReader(data), into.Layers[0]), name)
		assert.Equal(t, sample(t), into.Bytes(t), name)

		twin := NewService(hdt.New(0))
		require.NoError(t, dynconn.Copy(twin.Multi, from.Labels), name)
		assert.Equal(t, sample(t), twin.Bytes(t), name)
	}
}

func TestSnapshotKeepsEveryValuesButTheTransient(t *testing.T) {
	build := func(n int) (g dynconn.Graph, first, second *dynconn.Values[int], cache *dynconn.Values[[]int]) {
		g = hybrid.New(n)
		first, cache = dynconn.NewValues(g, 0, plus), dynconn.NewValues(g, nil, func(a, b []int) []int { return slices.Concat(a, b) })
		return g, first, dynconn.NewValues(g, 0, plus), cache
	}
	g, first, second, cache := build(1)
	first.Set(0, 1)
	second.Set(0, 2)
	assert.ErrorContains(t, dynconn.Save(io.Discard, g), "items of Values 2: the type []int has no encoding")
	assert.ErrorContains(t, dynconn.Save(io.Discard, g), "leave these values out with SetTransient")
	cache.SetTransient(true)
	assert.ErrorContains(t, dynconn.Copy(hdt.New(0), g), "2 Values would be lost")

	var data bytes.Buffer
	require.NoError(t, dynconn.SaveWithValues(&data, g, second))
	g, first, second, cache = build(0)
	cache.SetTransient(true)
	require.NoError(t, dynconn.LoadWithValues(&data, g, second))
	assert.Equal(t, []int{1, 2}, []int{first.Get(0), second.Get(0)})
}

func TestValuesAttachedBeforeTheWrappersAreUndone(t *testing.T) {
	backend := hybrid.New(2)
	values := dynconn.NewValues(backend, 0, plus)
	values.Set(1, 7)
	g := dynconn.NewUndoable(dynconn.NewMultigraph(backend))
	g.Checkpoint()
	g.RemoveVertex(1)
	g.Undo()
	assert.Equal(t, 7, values.Get(1))
}

func TestCopyRemovedOnTheInnerMultigraphIsSeen(t *testing.T) {
	for _, between := range []string{"", "l", "u", "e", "o"} {
		multi := dynconn.NewMultigraph(hdt.New(2))
		multi.AddEdge(0, 1)
		g := dynconn.NewUndoable(NewStack(multi, between).Top)
		g.Checkpoint()
		g.AddEdge(0, 1)
		o := dynconn.NewOutage(g)
		o.Set(nil, nil)
		multi.RemoveEdge(0, 1)
		assert.Contains(t, panicOf(func() { o.Connected(0, 1) }), "call Set again", between)
		if between == "o" {
			assert.PanicsWithValue(t, "dynconn: Undo"+changedUnder, g.Undo)
		} else {
			g.Undo()
		}
		assert.Equal(t, 1, multi.Multiplicity(0, 1), between)
	}
}

func TestChangeThatKeepsTheCountsIsNoticed(t *testing.T) {
	for name, newGraph := range Backends {
		for _, kinds := range []string{"l", "ol", "el"} {
			backend := newGraph(4)
			backend.AddEdge(0, 1)
			labels := NewStack(backend, kinds).Labels
			backend.RemoveEdge(0, 1)
			backend.AddEdge(2, 3)
			assert.PanicsWithValue(t, "dynconn: Label"+changedUnder, func() { labels.Label(0) }, "%s under %q", name, kinds)
		}
	}
}

// Every query of a stack is asked by several goroutines at once, in the middle of a range.
func TestReadersShareAStack(t *testing.T) {
	for name, newGraph := range ValueBackends() {
		s := NewService(newGraph(0))
		w := dynconn.NewWindow(s.Named)
		for _, e := range []string{"ab", "bc", "cd", "ef", "gh"} {
			w.AddEdge(e[:1], e[1:], 9)
		}
		s.Checkpoint()
		s.RemoveEdge("b", "c")
		s.RemoveVertex("g")
		s.AddEdge("a", "e")
		s.AddEdge("b", "f")
		ask := func() string {
			_, largest := s.Tracker.Largest()
			return fmt.Sprint(s.Left("a"), s.Joined("a"), s.Graph().Left(0), s.Graph().Joined(0), s.Label("f"), largest,
				s.Multi.Multiplicity(0, 1), s.Demands.Component(0), unpack(w.Until("a", "b")))
		}
		var readers sync.WaitGroup
		for range 3 {
			readers.Go(func() {
				for range s.Vertices() {
					assert.Equal(t, "[c d] [e f] [2 3] [4 5] 1 4 1 {0 0 false} [9 true]", ask(), name)
				}
			})
		}
		readers.Wait()
	}
}
