package stacks

import (
	"io"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/oracle"
)

func TestMisusePanicsAndChangesNothing(t *testing.T) {
	multi := dynconn.NewMultigraph(oracle.New(3))
	tracker := dynconn.NewLargestTracker(multi)
	g := dynconn.NewUndoable(tracker)
	g.AddEdge(0, 1)
	g.AddEdge(0, 1)
	open := dynconn.NewUndoable(oracle.New(0))
	open.Checkpoint()
	named := dynconn.NewNamed(oracle.New(1), 0.5)
	labeled := dynconn.NewLabeled(oracle.New(1))

	const outermost = ": the graph is an Undoable, which must be the outermost wrapper"
	const owned = ": the vertices have names: add them through the Named"
	for _, c := range []struct {
		want string
		call func()
	}{
		{"NewMultigraph" + outermost, func() { dynconn.NewMultigraph(open) }},
		{"NewLargestTracker" + outermost, func() { dynconn.NewLargestTracker(g) }},
		{"NewUndoable" + outermost, func() { dynconn.NewUndoable(g) }},
		{"NewLabeled" + outermost, func() { dynconn.NewLabeled(g) }},
		{"NewLabeled: the graph already has labels", func() { dynconn.NewLabeled(dynconn.NewMultigraph(labeled)) }},
		{"Label: unknown vertex 7", func() { labeled.Label(7) }},
		{"AddEdge: unknown vertex 7", func() { labeled.AddEdge(0, 7) }},
		{"RemoveVertex: unknown vertex 7", func() { labeled.RemoveVertex(7) }},
		{"OnEvent: the function is nil", func() { labeled.OnEvent(nil) }},
		{"Save: the graph is nil", func() { _ = dynconn.Save(io.Discard, nil) }},
		{"NewMultigraph: the graph already counts parallel edges", func() { dynconn.NewMultigraph(tracker) }},
		{"NewNamed: the graph is nil", func() { dynconn.NewNamed[int](nil) }},
		{"NewNamed: 1 names for 3 vertices", func() { dynconn.NewNamed(g, "a") }},
		{`NewNamed: the name "a" is repeated, or does not equal itself`, func() { dynconn.NewNamed(g, "a", "b", "a") }},
		{"NewNamed: the graph has an open checkpoint", func() { dynconn.NewNamed[int](open) }},
		{"NewNamed: the graph already has names", func() { dynconn.NewNamed(named.Graph(), "a") }},
		{"Undo: no checkpoint is open", g.Undo},
		{"Commit: no checkpoint is open", named.Commit},
		{"Left: no checkpoint is open", func() { g.Left(0) }},
		{"Joined: no checkpoint is open", func() { named.Joined(0.5) }},
		{"OnUndo: the function is nil", func() { g.OnUndo(nil) }},
		{"Left: unknown vertex 7", func() { open.Left(7) }},
		{"RemoveVertex: unknown vertex 7", func() { g.RemoveVertex(7) }},
		{"RemoveVertex: unknown vertex 7", func() { tracker.RemoveVertex(7) }},
		{"RemoveVertex: unknown vertex -1", func() { multi.RemoveVertex(-1) }},
		{"Multiplicity: unknown vertex 7", func() { multi.Multiplicity(7, 0) }},
		{"Multiplicity: unknown vertex 8", func() { multi.Multiplicity(0, 8) }},
		{"AddEdges: unknown vertex 7", func() { dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 7}}) }},
		{"AddEdges: unknown vertex 8", func() { dynconn.AddEdges(g, [][2]int{{1, 2}, {8, 2}}) }},
		{"Reset: negative number of vertices -1", func() { dynconn.Reset(g, -1) }},
		{"Reset: 536870913 vertices are more than the limit of 536870912", func() { dynconn.Reset(g, 1<<29+1) }},
		{"RemoveEdges: unknown vertex 7", func() { dynconn.RemoveEdges(g, [][2]int{{0, 1}, {0, 7}}) }},
		{"RemoveVertices: unknown vertex 7", func() { dynconn.RemoveVertices(g, []int{0, 7}) }},
		{"Separators: unknown vertex 7", func() { dynconn.Separators(g, 0, 7) }},
		{"MinEdgeCut: negative limit -1", func() { dynconn.MinEdgeCut(g, 0, 1, -1) }},
		{"MinVertexCut: negative limit -1", func() { named.MinVertexCut(0.5, 1.5, -1) }},
		{"Path: unknown vertex 7", func() { dynconn.Path(g, 7, 7) }},
		{"SmallerSide: unknown vertex 7", func() { dynconn.SmallerSide(g, 0, 7) }},
		{"ID: unknown name 1.5", func() { named.ID(1.5) }},
		{"Name: unknown vertex 7", func() { named.Name(7) }},
		{"Names: unknown vertex 7", func() { named.Names([]int{0, 7}) }},
		{"AddEdge: the name NaN does not equal itself", func() { named.AddEdge(1.5, math.NaN()) }},
		{"AddVertex" + owned, func() { named.Graph().AddVertex() }},
		{"Reset" + owned, func() { dynconn.Reset(named.Graph(), 1) }},
	} {
		assert.PanicsWithValue(t, "dynconn: "+c.want, c.call)
	}

	assert.Equal(t, [][2]int{{0, 1}}, CollectEdges(g.Edges()))
	assert.Equal(t, 2, multi.Multiplicity(0, 1))
	assert.Equal(t, 3, g.AddVertex(), "a refused NewNamed must not take the vertices")
	assert.Equal(t, []float64{0.5}, slices.Collect(named.Vertices()))
}

const changedUnder = ": the graph was changed under this wrapper: make every change through the outermost one"

func TestChangeUnderAWrapperPanics(t *testing.T) {
	for name, newGraph := range Backends {
		for _, change := range []func(dynconn.Graph){
			func(g dynconn.Graph) { g.AddVertex() },
			func(g dynconn.Graph) { g.AddEdge(0, 1) },
			func(g dynconn.Graph) { g.RemoveVertex(2) },
		} {
			backend := newGraph(3)
			s := NewStack(backend, "mtl")
			g := dynconn.NewNamed(s.Top, "a", "b", "c")
			g.Checkpoint()
			assert.Panics(t, func() { g.Graph().AddEdge(0, 9) }, "a refused update must not blind the wrappers for good")
			g.AddEdge("a", "c")
			change(backend)
			for call, f := range map[string]func(){
				"Largest":      func() { s.Tracker.Largest() },
				"Multiplicity": func() { s.Multi.Multiplicity(0, 1) },
				"Label":        func() { s.Labels.Label(0) },
				"Member":       func() { s.Labels.Member(1) },
				"AddEdge":      func() { g.AddEdge("a", "b") },
				"RemoveEdge":   func() { s.Multi.RemoveEdge(0, 1) },
				"AddVertex":    func() { s.Tracker.AddVertex() },
				"RemoveVertex": func() { g.RemoveVertex("a") },
				"Connected":    func() { g.Connected("a", "b") },
				"Vertices":     func() { _ = slices.Collect(g.Vertices()) },
				"Name":         func() { g.Name(0) },
				"Left":         func() { g.Graph().Left(0) },
				"Undo":         g.Undo,
			} {
				assert.PanicsWithValue(t, "dynconn: "+call+changedUnder, f, name)
			}
		}
	}
}

// A reporter is a wrapper from elsewhere that calls out in the middle of an update.
type reporter struct {
	dynconn.Graph
	report func(u, v int)
}

func (r *reporter) AddEdge(u, v int) dynconn.Change {
	defer r.report(u, v)
	return r.Graph.AddEdge(u, v)
}

func TestQueryInTheMiddleOfAnUpdateIsNoMisuse(t *testing.T) {
	inner := &reporter{Graph: hdt.New(0)}
	g := dynconn.NewNamed[string](inner)
	var seen []string
	inner.report = func(u, v int) { seen = g.Names([]int{u, v}) }
	g.AddEdge("a", "b")
	assert.Equal(t, []string{"a", "b"}, seen)
}

func TestUndoNoticesAChangeBehindItsBack(t *testing.T) {
	backend := oracle.New(3)
	g := dynconn.NewUndoable(backend)
	g.Checkpoint()
	g.RemoveVertex(1)
	backend.RemoveVertex(2)
	assert.PanicsWithValue(t, "dynconn: Undo"+changedUnder, g.Undo)

	// These changes leave the counts as they were, and a backend from elsewhere shows no more than its counts.
	elsewhere := newStranger(oracle.New(3))
	g = dynconn.NewUndoable(elsewhere)
	g.RemoveVertex(2)
	g.Checkpoint()
	g.RemoveVertex(1)
	elsewhere.AddVertex()
	elsewhere.RemoveVertex(0)
	assert.PanicsWithValue(t, "dynconn: Undo: vertex 1 came back as 0: the wrapped graph was changed directly", g.Undo)
}
