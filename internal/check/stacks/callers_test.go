package stacks

import (
	"bytes"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
)

// This file uses the wrappers under a caller's own types.

func TestSaveOfAnEmbeddedMultigraphKeepsTheCopies(t *testing.T) {
	type network struct{ *dynconn.Multigraph }
	from, into := network{dynconn.NewMultigraph(hdt.New(2))}, network{dynconn.NewMultigraph(hdt.New(0))}
	dynconn.AddEdges(from, [][2]int{{0, 1}, {0, 1}})
	var saved bytes.Buffer
	require.NoError(t, dynconn.Save(&saved, from))
	assert.ErrorContains(t, dynconn.Load(bytes.NewReader(saved.Bytes()), hdt.New(0)), "the parallel edges would be lost")
	require.NoError(t, dynconn.Load(&saved, into))
	assert.Equal(t, 2, into.Multiplicity(0, 1))
}

// An audited graph notes each edge that is added, and refuses those at vertex 3.
type audited struct {
	*dynconn.Multigraph
	added [][2]int
}

func (g *audited) AddEdge(u, v int) dynconn.Change {
	if u == 3 || v == 3 {
		return dynconn.Ignored
	}
	g.added = append(g.added, [2]int{u, v})
	return g.Multigraph.AddEdge(u, v)
}

func TestAddEdgesGoesThroughAnOverride(t *testing.T) {
	edges := [][2]int{{0, 1}, {0, 1}, {2, 1}, {4, 5}}
	for _, around := range []string{"", "l", "tl"} {
		g := &audited{Multigraph: dynconn.NewMultigraph(hdt.New(6))}
		s := NewStack(g, around)
		dynconn.AddEdges(s.Top, append(edges, [2]int{3, 0}))
		assert.Equal(t, edges, g.added, around)
		if s.Labels != nil {
			assert.Equal(t, map[uint64]int{1: 3, 4: 1, 5: 2}, SizesByLabel(s.Labels), "a refused edge merges no labels")
			assert.Equal(t, SizesByLabel(s.Labels), s.Heard.Sizes)
		}

		again := &audited{Multigraph: dynconn.NewMultigraph(hdt.New(0))}
		require.NoError(t, dynconn.Copy(NewStack(again, around).Top, s.Top))
		assert.ElementsMatch(t, [][2]int{{0, 1}, {0, 1}, {1, 2}, {4, 5}}, again.added, around)
	}
}

type (
	opaque      struct{ dynconn.Graph }
	transparent struct{ dynconn.Graph }
)

func (g transparent) Unwrap() dynconn.Graph { return g.Graph }

func TestUnwrapShowsWhatIsBelow(t *testing.T) {
	for name, newGraph := range Backends {
		multi := dynconn.NewMultigraph(newGraph(2))
		dynconn.AddEdges(multi, [][2]int{{0, 1}, {0, 1}})
		for _, g := range []dynconn.Graph{transparent{multi}, transparent{transparent{multi}}} {
			assert.False(t, dynconn.IsBridge(g, 0, 1), name)
			assert.Empty(t, dynconn.Bridges(g), name)
			assert.Equal(t, 2, dynconn.NumEdgeDisjointPaths(g, 0, 1, 9), name)
			assert.ErrorContains(t, dynconn.Copy(hdt.New(0), g), "the parallel edges would be lost", name)
		}

		hiding := dynconn.NewUndoable(opaque{multi})
		hiding.Checkpoint()
		hiding.RemoveVertex(0)
		hiding.Undo()
		assert.Equal(t, 2, multi.Multiplicity(0, 1), "Undo needs no sight of them")
	}
}

// A counting graph shows the copies below it by a method of its own, and nothing else.
type counting struct {
	dynconn.Graph
	multi *dynconn.Multigraph
}

func newCounting(n int) counting {
	multi := dynconn.NewMultigraph(hdt.New(n))
	return counting{multi, multi}
}

func (g counting) Multiplicity(u, v int) int { return g.multi.Multiplicity(u, v) }

func TestSnapshotKeepsCopiesThatACallerCounts(t *testing.T) {
	from, into := newCounting(3), newCounting(0)
	dynconn.AddEdges(from, [][2]int{{0, 1}, {0, 1}, {0, 1}, {1, 2}})
	var saved bytes.Buffer
	require.NoError(t, dynconn.Save(&saved, from))
	require.NoError(t, dynconn.Load(&saved, dynconn.NewLargestTracker(into)))
	assert.Equal(t, []int{3, 1}, []int{into.Multiplicity(0, 1), into.Multiplicity(1, 2)})
}

// labelsOf returns the label of each vertex.
func labelsOf(l *dynconn.Labeled) (labels []uint64) {
	for v := range l.Vertices() {
		labels = append(labels, l.Label(v))
	}
	return labels
}

func TestEmbeddedLabeledIsHeardAndUndone(t *testing.T) {
	type people struct{ *dynconn.Labeled }
	labels := dynconn.NewLabeled(hdt.New(2))
	heard, g := NewLedger(labels), dynconn.NewNamed(people{labels}, "a", "b")
	g.Checkpoint()
	g.AddEdge("a", "b")
	assert.Equal(t, "[merge #1 (2) with #2 (1)]", fmt.Sprint(heard.Take()))
	g.Undo()
	assert.Equal(t, []uint64{1, 2}, labelsOf(labels))
	assert.Equal(t, uint64(2), g.Label("b"))
}

func TestEmbeddedUndoableIsThatUndoable(t *testing.T) {
	type history struct{ *dynconn.Undoable }
	g := history{dynconn.NewUndoable(hdt.New(1))}
	values := dynconn.NewValues(g, nothing, summarize)
	g.Checkpoint()
	values.Set(0, summary{1, 1})
	assert.EqualError(t, dynconn.Save(io.Discard, g), "dynconn: Save: a checkpoint is open")
	g.Undo()
	assert.Equal(t, nothing, values.Get(0))
	assert.PanicsWithValue(t, "dynconn: NewLabeled: the graph is an Undoable, which must be the outermost wrapper", func() { dynconn.NewLabeled(g) })
	assert.Same(t, g.Undoable, dynconn.NewNamed(g, "a").Graph())
}

func TestNamedUpdatesGoThroughAnOverride(t *testing.T) {
	watch := NewWatch(dynconn.NewUndoable(hdt.New(0)))
	g := dynconn.NewNamed[string](watch.Embedding())
	for _, update := range []func(){
		func() { g.AddEdge("a", "b") }, func() { g.AddVertex("c") }, func() { g.AddEdge("a", "c") }, func() { g.AddEdge("b", "c") },
		func() { g.RemoveEdge("a", "b") }, func() { g.RemoveEdges([][2]string{{"a", "c"}}) }, func() { g.RemoveVertex("a") },
		func() { g.RemoveVertices([]string{"b"}) }, g.Reset,
	} {
		update()
		require.True(t, watch.SawAll())
	}
	assert.False(t, g.HasVertex("c"))
}

func TestLeftWithinAnUndoOrAListenerLeavesNoTrace(t *testing.T) {
	for name, newGraph := range Backends {
		s := NewStack(newGraph(4), "lt")
		g := dynconn.NewUndoable(s.Top)
		var joined [][]int
		ask := func() { joined = append(joined, g.Joined(0)) }
		g.Checkpoint()
		stop := s.Labels.OnEvent(func(dynconn.Event) { ask() })
		g.AddEdge(0, 1)
		stop()
		g.AddEdge(2, 3)
		g.OnUndo(ask)
		g.AddEdge(1, 2)
		g.Undo()
		assert.Equal(t, [][]int{{1}, {1}}, joined, name)
		assert.Equal(t, []uint64{1, 2, 3, 4}, labelsOf(s.Labels), name)
		assert.Len(t, s.Heard.Take(), 6, name)
	}
}

// A wrapper around a graph that has one already starts another stack. The first change decides which one goes on.
func TestTwoStacksOverOneLabeled(t *testing.T) {
	labels := dynconn.NewLabeled(hdt.New(3))
	first, second := dynconn.NewUndoable(labels), dynconn.NewLargestTracker(labels)
	assert.Equal(t, []any{0, 1}, unpack(second.Largest()))
	first.Checkpoint()
	assert.Contains(t, panicOf(func() { dynconn.NewUndoable(labels) }), "the graph is under a pending checkpoint")
	first.AddEdge(0, 1)
	labels.AddEdge(1, 2)
	first.Undo()
	assert.Equal(t, []uint64{1, 2, 3}, labelsOf(labels))
	assert.PanicsWithValue(t, "dynconn: AddEdge"+changedUnder, func() { second.AddEdge(0, 1) })
}

func TestSecondStackHidesNothingOfTheFirst(t *testing.T) {
	backend := hdt.New(2)
	multi := dynconn.NewMultigraph(backend)
	dynconn.AddEdges(multi, [][2]int{{0, 1}, {0, 1}})
	want := saved(t, multi)
	second := dynconn.NewLargestTracker(backend)
	assert.Equal(t, want, saved(t, backend))
	assert.Contains(t, panicOf(func() { dynconn.IsBridge(opaque{multi}, 0, 1) }), "hides parallel edges")

	second.RemoveEdge(0, 1)
	assert.Equal(t, saved(t, hdt.New(2)), saved(t, backend))
	assert.PanicsWithValue(t, "dynconn: Multiplicity"+changedUnder, func() { multi.Multiplicity(0, 1) })
}

func TestBackendCanBeResetAndWrappedAgain(t *testing.T) {
	backend := hdt.New(0)
	old := dynconn.NewNamed[string](dynconn.NewMultigraph(backend))
	old.Checkpoint()
	old.AddEdge("a", "b")
	dynconn.Reset(backend, 2)
	assert.Equal(t, saved(t, hdt.New(2)), saved(t, backend))

	g := dynconn.NewLabeled(backend)
	assert.Equal(t, []dynconn.Change{dynconn.Merged, dynconn.Ignored}, []dynconn.Change{g.AddEdge(0, 1), g.AddEdge(0, 1)})
	assert.Equal(t, 2, g.AddVertex())
	assert.PanicsWithValue(t, "dynconn: HasVertex"+changedUnder, func() { old.HasVertex("a") })
}
