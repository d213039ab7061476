package stacks

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/oracle"
)

func TestRemoveVertexReportsEachPart(t *testing.T) {
	backend := hdt.New(8)
	dynconn.AddEdges(backend, [][2]int{{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 7}, {2, 7}, {3, 5}, {5, 6}})
	s := NewStack(backend, "l")
	s.Top.RemoveVertex(0)
	s.Top.RemoveVertex(1)
	assert.Equal(t, "[shrink #1 (7) split #1 (6) from #2 (1) split #1 (4) from #3 (2) split #1 (3) from #4 (1) vanish #2 (0)]",
		fmt.Sprint(s.Heard.Take()))
	assert.Equal(t, uint64(1), s.Labels.Label(6))
	assert.Equal(t, "EventKind(0)", dynconn.EventKind(0).String())
}

func TestListenerSeesTheFinishedUpdate(t *testing.T) {
	s := NewStack(hdt.New(0), "lt")
	g := dynconn.NewNamed[string](s.Top)
	var seen []string
	stop := s.Labels.OnEvent(func(e dynconn.Event) {
		_, largest := s.Tracker.Largest()
		seen = append(seen, fmt.Sprint(e.Kind, slices.Collect(g.Vertices()), largest))
	})
	g.Checkpoint()
	g.AddEdge("a", "b")
	g.Undo()
	stop()
	g.AddVertex("c")
	assert.Equal(t, []string{"new [a b] 2", "new [a b] 2", "merge [a b] 2", "split [] 0", "vanish [] 0", "vanish [] 0"}, seen)
}

func TestListenerMustNotChangeTheGraph(t *testing.T) {
	labels := dynconn.NewLabeled(hdt.New(0))
	g := dynconn.NewNamed[string](labels)
	var stop func()
	stop = labels.OnEvent(func(dynconn.Event) {
		stop()
		g.RemoveVertex("a")
	})
	assert.PanicsWithValue(t, "dynconn: RemoveVertex: a listener of OnEvent must not change the graph", func() { g.AddEdge("a", "b") })

	heard := NewLedger(labels)
	assert.Equal(t, dynconn.Split, g.RemoveEdge("a", "b"), "the update stands")
	assert.Equal(t, "[split #1 (1) from #3 (1)]", fmt.Sprint(heard.Take()))
}

func TestListenerStopsWithinAnUpdate(t *testing.T) {
	labels, calls := dynconn.NewLabeled(hdt.New(0)), 0
	var stop func()
	stop = labels.OnEvent(func(dynconn.Event) {
		calls++
		stop()
	})
	heard := NewLedger(labels)
	dynconn.Reset(labels, 2000)
	assert.Equal(t, 1, calls)
	assert.Len(t, heard.Take(), 2000)
}

func TestPaintingFollowsTheSmallerPart(t *testing.T) {
	const n = 60
	backend := &Meter{Graph: oracle.New(n)}
	g := dynconn.NewLabeled(backend)
	backend.Listed = 0
	for v := 0; v < n; v += 2 {
		g.AddEdge(v, v+1)
		g.AddEdge(max(v-1, 0), v)
	}
	for v := 2; v < n; v += 2 {
		g.RemoveEdge(v-1, v)
	}
	assert.Equal(t, 2*(n-2), backend.Listed)
}
