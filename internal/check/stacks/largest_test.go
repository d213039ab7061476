package stacks

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/oracle"
)

func TestShortListOnALargeTracker(t *testing.T) {
	backend := &Meter{Graph: oracle.New(100)}
	g := dynconn.NewLargestTracker(backend)
	backend.Listed = 0
	dynconn.AddEdges(g, [][2]int{{7, 8}, {9, 8}, {1, 2}})
	v, size := g.Largest()
	assert.Contains(t, []int{7, 8, 9}, v)
	assert.Equal(t, 3, size)
	assert.Zero(t, backend.Listed, "a short list must not cost a scan")
}

func TestLargestFindsEachPartLeftByAVertex(t *testing.T) {
	for spoke := 1; spoke <= 3; spoke++ {
		backend := oracle.New(5)
		dynconn.AddEdges(backend, [][2]int{{0, 1}, {0, 2}, {0, 3}, {spoke, 4}})
		g := dynconn.NewLargestTracker(backend)
		g.RemoveVertex(0)
		v, size := g.Largest()
		assert.Contains(t, []int{spoke, 4}, v)
		assert.Equal(t, 2, size)
	}
}

// A sizeMeter counts the sizes that are asked of an hdt graph, and shows its Values to the wrappers.
type sizeMeter struct {
	*hdt.Graph
	asked int
}

func (m *sizeMeter) Unwrap() dynconn.Graph { return m.Graph }

func (m *sizeMeter) ComponentSize(v int) int {
	m.asked++
	return m.Graph.ComponentSize(v)
}

// Merges in pairs leave a claim behind for each pair, and the last splits would bring them all to the top.
func TestLargestLeavesNoStaleClaims(t *testing.T) {
	const n = 300
	for _, bulk := range []bool{false, true} {
		backend := &sizeMeter{Graph: hdt.New(n)}
		g := dynconn.NewLargestTracker(backend)
		var pairs [][2]int
		for v := 0; v < n; v += 2 {
			pairs = append(pairs, [2]int{v, v + 1})
			if !bulk {
				g.AddEdge(v, v+1)
			}
		}
		dynconn.AddEdges(g, pairs)
		for v := 2; v < n; v += 2 {
			g.AddEdge(v-1, v)
		}
		for v := 1; v < n; v++ {
			backend.asked = 0
			g.RemoveEdge(v-1, v)
			_, size := g.Largest()
			assert.Equal(t, [2]int{n - v, 3}, [2]int{size, backend.asked})
		}
	}
}
