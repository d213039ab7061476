package stacks

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
)

// A rig is a stack with every kind of function that a caller can give. Each calls trip.
type rig struct {
	Stack
	g      *dynconn.Undoable
	values *dynconn.Values[summary] // nil if the backend keeps none
	late   *Ledger                  // behind the listener that may panic
}

func newRig(backend dynconn.Graph, kinds string, trip func(where string)) rig {
	r := rig{Stack: NewStack(backend, kinds)}
	r.g = dynconn.NewUndoable(r.Top)
	for _, w := range r.Watches {
		w.Trip = func() { trip("override") }
	}
	if r.Labels != nil {
		r.Labels.OnEvent(func(dynconn.Event) { trip("listener") })
		r.late = NewLedger(r.Labels)
	}
	if keepsValues(backend) {
		r.values = dynconn.NewValues(r.g, nothing, func(a, b summary) summary {
			trip("combine")
			return summarize(a, b)
		})
	}
	return r
}

// apply takes a step, which may name a vertex that is not there.
func (r rig) apply(st step, trip func(where string)) {
	u, v := st.A%10, st.B%10
	edges := [][2]int{{u, v}, {v, u / 2}, {v / 2, u / 3}}
	pending := r.g.NumCheckpoints() > 0
	switch {
	case st.Op == "add":
		r.g.AddEdge(u, v)
	case st.Op == "remove":
		r.g.RemoveEdge(u, v)
	case st.Op == "addMany":
		dynconn.AddEdges(r.g, edges)
	case st.Op == "removeMany":
		dynconn.RemoveEdges(r.g, edges)
	case st.Op == "addVertex":
		r.g.AddVertex()
	case st.Op == "removeVertex":
		r.g.RemoveVertex(u)
	case st.Op == "removeVertices":
		dynconn.RemoveVertices(r.g, []int{u, v})
	case st.Op == "reset":
		dynconn.Reset(r.g, []int{9, math.MaxInt}[u%2])
	case st.Op == "set" && r.values != nil:
		r.values.Set(u, summary{v, v})
	case st.Op == "checkpoint":
		r.g.Checkpoint()
		r.g.OnUndo(func() { trip("OnUndo") })
	case st.Op == "undo" && pending:
		r.g.Undo()
	case st.Op == "left" && pending:
		r.g.Left(u)
	}
}

// state returns all that the rig says and that does not depend on the backend.
func (r rig) state() string {
	state := []any{slices.Collect(r.g.Vertices()), r.g.NumComponents(), r.g.NumCheckpoints()}
	for _, e := range CollectEdges(r.g.Edges()) {
		state = append(state, e, r.g.Connected(e[0], e[1]), dynconn.NumEdgeDisjointPaths(r.g, e[0], e[1], 9))
	}
	if r.Tracker != nil {
		_, size := r.Tracker.Largest()
		state = append(state, size)
	}
	if r.Labels != nil {
		state = append(state, labelsOf(r.Labels), r.Heard.Take(), r.late.Take())
	}
	if r.values != nil {
		for v := range r.g.Vertices() {
			state = append(state, r.values.Component(v))
		}
	}
	return fmt.Sprint(state)
}

// calls returns a call of every kind.
func (r rig) calls() []func() {
	g := r.g
	calls := []func(){
		func() { g.Connected(0, 0) }, func() { g.HasVertex(0) }, func() { g.HasEdge(0, 0) }, func() { g.NumEdges() },
		func() { g.NumVertices() }, func() { g.NumComponents() }, func() { CollectEdges(g.Edges()) },
		func() { g.AddEdge(0, 0) }, func() { g.AddVertex() }, func() { dynconn.Reset(g, 1) }, g.Undo, g.Checkpoint,
		func() { dynconn.Bridges(g) }, func() { dynconn.Path(g, 0, 0) }, func() { _ = dynconn.Save(io.Discard, g) },
	}
	if r.Tracker != nil {
		calls = append(calls, func() { r.Tracker.Largest() }, func() { r.Tracker.NumEdges() })
	}
	if r.Labels != nil {
		calls = append(calls, func() { r.Labels.Member(1) })
	}
	if r.values != nil {
		calls = append(calls, func() { r.values.Get(0) })
	}
	return calls
}

// panicOf returns what f panics with, or "".
func panicOf(f func()) (message string) {
	defer func() {
		if cause := recover(); cause != nil {
			message = fmt.Sprint(cause)
		}
	}()
	f()
	return ""
}

// TestAfterAPanicAGraphIsRightOrSaysWhy holds a stack whose functions panic now and then to a twin that never does.
func TestAfterAPanicAGraphIsRightOrSaysWhy(t *testing.T) {
	checkOn(t, Backends, func(t *rapid.T, newGraph func(int) dynconn.Graph) {
		kinds, culprit := strings.ReplaceAll(drawKinds(t), "o", "u"), rapid.SampledFrom([]string{"listener", "override", "combine", "OnUndo"}).Draw(t, "culprit")
		calls, period, armed := 0, rapid.IntRange(1, 40).Draw(t, "period"), false
		calm, trip := func(string) {}, func(where string) {
			if armed && where == culprit {
				calls++
				if calls%period == 0 {
					panic(where)
				}
			}
		}
		r, twin := newRig(newGraph(9), kinds, trip), newRig(newGraph(9), kinds, calm)

		for _, st := range drawSteps(t, map[string]int{
			"add": 20, "remove": 12, "addMany": 5, "removeMany": 3, "addVertex": 6, "removeVertex": 2, "removeVertices": 1,
			"reset": 2, "set": 5, "checkpoint": 6, "undo": 5, "left": 3,
		}) {
			armed = true
			cause := panicOf(func() { r.apply(st, trip) })
			armed = false
			switch {
			case cause == "" || cause == "listener":
				twin.apply(st, calm)
			case cause == culprit:
				for i, call := range r.calls() {
					message := panicOf(call)
					if !strings.Contains(message, "the graph is broken") {
						t.Fatalf("after a panic of the %s, call %d panics with %q", culprit, i, message)
					}
				}
				return
			case !strings.Contains(cause, "unknown vertex") && !strings.Contains(cause, "more than the limit"):
				t.Fatalf("%v panics with %q", st, cause)
			}
			equal(t, "state", twin.state(), r.state())
		}
	})
}

func TestPanicOfCombineBreaksABareBackend(t *testing.T) {
	for name, newGraph := range ValueBackends() {
		for _, update := range []func(g dynconn.Graph){
			func(g dynconn.Graph) { g.AddEdge(2, 3) },
			func(g dynconn.Graph) { g.RemoveEdge(0, 1) },
		} {
			g, armed := newGraph(4), false
			dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}})
			values := dynconn.NewValues(g, 0, func(a, b int) int {
				if armed {
					panic("overflow")
				}
				return a + b
			})
			armed = true
			assert.PanicsWithValue(t, "overflow", func() { update(g) }, name)
			for _, call := range []func(){
				func() { g.Connected(0, 1) }, func() { g.HasVertex(0) }, func() { g.NumEdges() }, func() { g.NumComponents() },
				func() { g.AddVertex() }, func() { CollectEdges(g.Edges()) }, func() { dynconn.Reset(g, 1) }, func() { values.Get(0) },
			} {
				assert.Contains(t, panicOf(call), "the graph is broken: the combine function of a Values panicked", name)
			}
		}
	}
}

func TestFunctionOfOnUndoMustNotChangeTheGraph(t *testing.T) {
	for want, change := range map[string]func(g *dynconn.Undoable){
		"AddEdge: a function of OnUndo must not change the graph":          func(g *dynconn.Undoable) { g.AddEdge(0, 1) },
		"Undo: a function of OnUndo must not change the graph":             (*dynconn.Undoable).Undo,
		"Commit: a function of OnUndo must not change the checkpoints":     (*dynconn.Undoable).Commit,
		"Checkpoint: a function of OnUndo must not change the checkpoints": (*dynconn.Undoable).Checkpoint,
	} {
		g := dynconn.NewUndoable(hdt.New(2))
		g.Checkpoint()
		g.OnUndo(func() { change(g) })
		assert.PanicsWithValue(t, "dynconn: "+want, g.Undo)
		assert.PanicsWithValue(t, "dynconn: Degree: the graph is broken, since a panic left Undo half done: dynconn: "+want, func() { g.Degree(0) })
	}
}

// A listener that panics is heard of only when the whole list is in.
func TestPanicOfAListenerLeavesNoHalfOfAList(t *testing.T) {
	s := NewStack(hdt.New(100), "lt")
	g := dynconn.NewUndoable(s.Top)
	s.Labels.OnEvent(func(dynconn.Event) { panic("listener") })
	late := NewLedger(s.Labels)
	g.Checkpoint()
	assert.PanicsWithValue(t, "listener", func() { dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 3}}) })
	_, size := s.Tracker.Largest()
	assert.Equal(t, []int{3, 4, 3}, []int{g.NumEdges(), size, len(late.Take())})
}
