package stacks

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/oracle"
)

// The log, the actions and the removed names all run over several chunks.
func TestCheckpointOfManyChanges(t *testing.T) {
	const n = 3000
	g, undone := dynconn.NewNamed[int](hdt.New(0)), 0
	for range 2 {
		g.Checkpoint()
		for v := range n {
			g.AddEdge(v, v/2)
			g.Graph().OnUndo(func() { undone++ })
		}
		g.Commit()
		g.Checkpoint()
		for v := range n {
			g.RemoveVertex(v)
			g.Graph().OnUndo(func() { undone-- })
		}
		g.Undo()
		assert.Equal(t, n, g.ComponentSize(n-1))
	}
	assert.Equal(t, -2*n, undone)
}

func TestUndoRestoresTheIDsToCome(t *testing.T) {
	for name, newGraph := range Backends {
		g := dynconn.NewUndoable(newGraph(5))
		g.RemoveVertex(3)
		g.RemoveVertex(1)
		g.Checkpoint()
		g.RemoveVertex(4)
		for range 5 {
			g.AddVertex()
		}
		g.RemoveVertex(0)
		g.Undo()
		got := []int{g.AddVertex(), g.AddVertex(), g.AddVertex(), g.AddVertex(), g.AddVertex()}
		assert.Equal(t, []int{1, 3, 5, 6, 7}, got, name)
	}
}

func TestOnUndoRunsInItsPlaceAmongTheChanges(t *testing.T) {
	g := dynconn.NewUndoable(oracle.New(3))
	var seen []int
	var note func()
	note = func() {
		seen = append(seen, g.NumEdges())
		g.OnUndo(note) // as a setter would that is its own inverse; this must not be kept
	}
	g.OnUndo(note) // no checkpoint is open
	g.Checkpoint()
	g.OnUndo(note)
	g.AddEdge(0, 1)
	g.Checkpoint()
	g.OnUndo(note)
	g.Commit()
	g.AddEdge(1, 2)
	g.Checkpoint()
	g.OnUndo(note)
	g.Undo()
	g.Undo()
	assert.Equal(t, []int{2, 1, 0}, seen)
}

func TestCostFollowsTheChangesAndTheAnswer(t *testing.T) {
	const n = 200
	backend := &Meter{Graph: oracle.New(n + 1)}
	tracker := dynconn.NewLargestTracker(backend)
	g := dynconn.NewUndoable(tracker)
	for v := 1; v < n; v++ {
		g.AddEdge(v-1, v)
	}
	spent := func() (cost [2]int) {
		cost, backend.Updates, backend.Listed = [2]int{backend.Updates, backend.Listed}, 0, 0
		return cost
	}
	spent()

	g.Checkpoint()
	g.RemoveEdge(n-3, n-2)
	assert.Equal(t, [2]int{1, 0}, spent(), "updates and vertices listed to follow a split")
	assert.Equal(t, []int{n - 2, n - 1}, g.Left(0))
	assert.Nil(t, g.Joined(0))
	assert.Equal(t, [2]int{0, 1}, spent(), "without a merge, Left and Joined only read")
	assert.Len(t, dynconn.SmallerSide(g, n-3, n-2), 2)
	assert.Equal(t, [2]int{0, 2}, spent())

	// Half of the path breaks off and comes back by another edge.
	g.RemoveEdge(n/2, n/2+1)
	g.AddEdge(0, n-3)
	g.AddEdge(5, n)
	spent()
	assert.Equal(t, []int{n}, g.Joined(0))
	assert.Zero(t, spent()[0], "after a merge they only read too")
	g.Undo()
	assert.Equal(t, [2]int{4, 0}, spent())
	_, size := tracker.Largest()
	assert.Equal(t, n, size)
}
