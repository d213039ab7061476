package stacks

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/oracle"
)

func TestValuesMisuse(t *testing.T) {
	assert.PanicsWithValue(t, "dynconn: NewValues: a *oracle.Graph keeps no values: use a graph from package hybrid, hdt, kkm or frederickson, and give a type around it the method Unwrap",
		func() { dynconn.NewValues(oracle.New(1), 0, plus) })
	assert.PanicsWithValue(t, "dynconn: NewValues: combine is nil", func() { dynconn.NewValues(hdt.New(1), 0, nil) })

	values := dynconn.NewValues(hdt.New(1), 0, plus)
	assert.PanicsWithValue(t, "dynconn: Set: unknown vertex 1", func() { values.Set(1, 0) })
	assert.PanicsWithValue(t, "dynconn: Get: unknown vertex -1", func() { values.Get(-1) })
	assert.PanicsWithValue(t, "dynconn: Component: unknown vertex 1", func() { values.Component(1) })
}

func TestDetachedValuesCostNothing(t *testing.T) {
	for name, newGraph := range ValueBackends() {
		g, calls := dynconn.NewUndoable(newGraph(3)), 0
		dropped := dynconn.NewValues(g, 0, func(a, b int) int {
			calls++
			return a + b
		})
		kept := dynconn.NewValues(g, 0, plus)
		kept.Set(2, 5)
		g.AddEdge(0, 1)
		g.Checkpoint()
		dropped.Set(0, 1)
		dropped.Detach()

		calls = 0
		g.AddEdge(1, 2)
		assert.Equal(t, 5, kept.Component(0), name)
		g.RemoveVertex(2)
		g.Undo()
		assert.Equal(t, []int{0, 5}, []int{calls, kept.Get(2)}, name)

		for call, f := range map[string]func(){
			"Set":         func() { dropped.Set(0, 1) },
			"Get":         func() { dropped.Get(0) },
			"Component":   func() { dropped.Component(0) },
			"ComponentIn": func() { dropped.ComponentIn(dynconn.NewOutage(g), 0) },
			"Detach":      dropped.Detach,
		} {
			assert.PanicsWithValue(t, "dynconn: "+call+": the values have been detached", f, name)
		}
		assert.PanicsWithValue(t, "dynconn: Save: Values 1 is not attached to the graph", func() { _ = dynconn.SaveWithValues(io.Discard, g, dropped) })
	}
}

func plus(a, b int) int { return a + b }
