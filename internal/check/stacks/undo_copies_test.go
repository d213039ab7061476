package stacks

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
)

// The copies that went with a vertex cancel those that came since the checkpoint, whatever their count.
func TestCopiesRemovedWithAVertexAreNotGained(t *testing.T) {
	for copies := 1; copies <= 8; copies++ {
		g := dynconn.NewUndoable(dynconn.NewMultigraph(hdt.New(3)))
		g.Checkpoint()
		for range copies {
			g.AddEdge(0, 1)
		}
		g.AddEdge(0, 2)
		g.RemoveVertex(1)
		assert.Equal(t, []int{2}, g.Joined(0), copies)
		g.Undo()
		assert.Zero(t, g.NumEdges(), copies)
	}
}
