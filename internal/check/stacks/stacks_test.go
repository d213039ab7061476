package stacks

import (
	"bytes"
	"errors"
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/oracle"
	"github.com/dynconn/dynconn/proptest"
)

// TestWrappersMatchModel runs every stack of the wrappers that use ids, with and without an Undoable.
func TestWrappersMatchModel(t *testing.T) {
	checkOn(t, Backends, func(t *rapid.T, newGraph func(int) dynconn.Graph) {
		n := rapid.IntRange(0, 12).Draw(t, "n")
		s := drawStack(t, newGraph(n))
		m, g := newModel(n, s.Multi != nil), s.Top
		weights := map[string]int{
			"add": 24, "addAgain": 6, "addMany": 2, "remove": 20, "removeAny": 3,
			"addVertex": 8, "removeVertex": 5, "reset": 1, "removeMany": 2, "removeVertices": 2,
		}
		var undoable *dynconn.Undoable
		if rapid.IntRange(0, 3).Draw(t, "undo") < 3 {
			undoable = dynconn.NewUndoable(g)
			g = undoable
			weights["checkpoint"], weights["undo"], weights["commit"] = 9, 5, 2
		}

		for _, st := range drawSteps(t, weights) {
			if skipsCheckpoint(t, st, s.hides('l'), undoable.Checkpoint) {
				continue
			}
			applyByID(t, g, m, st)
			if edges := m.edges(); len(edges) > 0 {
				e := edges[st.B%len(edges)]
				isBridge := m.removeEdge(e[0], e[1]) == dynconn.Split
				m.addEdge(e[0], e[1])
				got := isBridge
				refuses(t, s.hides('m') && m.hasCopies(), func() { got = dynconn.IsBridge(g, e[0], e[1]) })
				equal(t, "IsBridge", isBridge, got)
			}
			same(t, "Vertices", m.sortedVertices(), slices.Collect(g.Vertices()))
			same(t, "Edges", m.edges(), CollectEdges(g.Edges()))
			equal(t, "NumComponents", len(m.sizes()), g.NumComponents())
			checkStack(t, s, m, func(v int) int { return v })
			if undoable == nil {
				continue
			}
			equal(t, "NumCheckpoints", m.numCheckpoints(), undoable.NumCheckpoints())
			if vertices := m.sortedVertices(); m.saved != nil && len(vertices) > 0 {
				v := vertices[st.A%len(vertices)]
				same(t, "Left", m.left(v), undoable.Left(v))
				same(t, "Joined", m.joined(v), undoable.Joined(v))
			}
		}
	})
}

// TestChangesThroughAnyLayerMatchModel gives each step to some layer of the stack. Every wrapper above that layer must
// follow it, and Undo must take it back. A snapshot of any layer is that of the whole stack.
func TestChangesThroughAnyLayerMatchModel(t *testing.T) {
	checkOn(t, Backends, func(t *rapid.T, newGraph func(int) dynconn.Graph) {
		n := rapid.IntRange(0, 12).Draw(t, "n")
		s := NewStack(newGraph(n), string(rapid.Permutation([]byte("mtl")).Draw(t, "order")))
		top, m := dynconn.NewUndoable(s.Top), newModel(n, true)
		for _, st := range drawSteps(t, map[string]int{
			"add": 24, "addAgain": 12, "addMany": 3, "remove": 16, "addVertex": 8, "removeVertex": 4, "reset": 1, "removeVertices": 2,
			"checkpoint": 6, "undo": 5, "commit": 2,
		}) {
			i := (st.A + st.B) % len(s.Kinds)
			g := s.Layers[1+i]
			m.parallel = i >= strings.IndexByte(s.Kinds, 'm') // a layer below the Multigraph is a simple graph
			if st.Op == "checkpoint" || st.Op == "undo" || st.Op == "commit" {
				g = top
			}
			if edges := m.edges(); st.Op == "remove" && !m.parallel && len(edges) > 0 {
				m.copies[edges[st.A%len(edges)]] = 1
			}
			applyByID(t, g, m, st)
			same(t, "Edges", m.edges(), CollectEdges(top.Edges()))
			checkStack(t, s, m, func(v int) int { return v })
			if m.saved == nil {
				var whole, part bytes.Buffer
				equal(t, "Save", nil, errors.Join(dynconn.Save(&whole, top), dynconn.Save(&part, s.Layers[i])))
				same(t, "snapshot of an inner layer", whole.Bytes(), part.Bytes())
			}
		}
	})
}

func TestWrappersKeepTheRulesOfGraph(t *testing.T) {
	proptest.Test(t, func(n int) dynconn.Graph {
		g := dynconn.NewUndoable(dynconn.NewLargestTracker(dynconn.NewLabeled(hdt.New(n))))
		g.Checkpoint()
		return g
	}, proptest.WithRuns(8), proptest.WithVertices(32))
}

// applyByID takes the step in g and in m, unless they lack its operands.
func applyByID(t *rapid.T, g dynconn.Graph, m *model, st step) {
	vertices, edges := m.sortedVertices(), m.edges()
	vertex := func(i int) int { return vertices[i%len(vertices)] }
	switch {
	case st.Op == "addVertex":
		v := g.AddVertex()
		equal(t, "AddVertex gave an id in use", false, m.vertices[v])
		m.vertices[v] = true
	case st.Op == "reset":
		n := st.A % 12
		dynconn.Reset(g, n)
		equal(t, "AddVertex after Reset", n, g.AddVertex())
		m.reset(n + 1)
	case st.Op == "checkpoint":
		g.(*dynconn.Undoable).Checkpoint()
		m.checkpoint()
	case st.Op == "undo" && m.saved != nil:
		g.(*dynconn.Undoable).Undo()
		m.undo()
	case st.Op == "commit" && m.saved != nil:
		g.(*dynconn.Undoable).Commit()
		m.commit()
	case len(vertices) == 0:
	case st.Op == "removeVertex":
		g.RemoveVertex(vertex(st.A))
		m.removeVertex(vertex(st.A))
	case st.Op == "removeVertices":
		list := []int{vertex(st.A), vertex(st.B), vertex(st.A + 1), vertex(st.A)}
		dynconn.RemoveVertices(g, list)
		last := 0
		for _, v := range list {
			if m.vertices[v] {
				m.removeVertex(v)
				last = v
			}
		}
		equal(t, "AddVertex after RemoveVertices", last, g.AddVertex())
		m.vertices[last] = true
	case st.Op == "add":
		equal(t, "AddEdge", m.addEdge(vertex(st.A), vertex(st.B)), g.AddEdge(vertex(st.A), vertex(st.B)))
	case st.Op == "removeAny":
		equal(t, "RemoveEdge", m.removeEdge(vertex(st.A), vertex(st.B)), g.RemoveEdge(vertex(st.A), vertex(st.B)))
	case st.Op == "addMany":
		var list [][2]int
		for i := range st.B % 12 {
			u, v := vertex(st.A+i), vertex(st.B+i*i)
			list = append(list, [2]int{u, v})
			m.addEdge(u, v)
		}
		given := slices.Clone(list)
		dynconn.AddEdges(g, given)
		same(t, "the caller's list", list, given)
	case len(edges) == 0:
	case st.Op == "removeMany":
		list := [][2]int{{vertex(st.A), vertex(st.B)}}
		for i := range st.B % 8 {
			list = append(list, edges[(st.A+i*i)%len(edges)])
		}
		given := slices.Clone(list)
		dynconn.RemoveEdges(g, given)
		same(t, "the caller's list", list, given)
		for _, e := range list {
			m.removeEdge(e[0], e[1])
		}
	case st.Op == "addAgain":
		e := edges[st.A%len(edges)]
		equal(t, "AddEdge", m.addEdge(e[1], e[0]), g.AddEdge(e[1], e[0]))
	case st.Op == "remove":
		e := edges[st.A%len(edges)]
		u, v := e[st.B%2], e[1-st.B%2]
		equal(t, "RemoveEdge", m.removeEdge(u, v), g.RemoveEdge(u, v))
	}
}

// A spy is a Graph with the optional methods, which notes what is asked of it.
type spy struct {
	dynconn.Graph
	calls []string
}

func (s *spy) Reset(n int) {
	s.calls = append(s.calls, "Reset")
	dynconn.Reset(s.Graph, n)
}

func (s *spy) AddEdges(edges [][2]int) {
	s.calls = append(s.calls, "AddEdges")
	dynconn.AddEdges(s.Graph, edges)
}

func (s *spy) ForestEdges() iter.Seq2[int, int] {
	s.calls = append(s.calls, "ForestEdges")
	return dynconn.ForestEdges(s.Graph)
}

func TestBackendMethodsAreUsedThroughWrappers(t *testing.T) {
	backend := &spy{Graph: oracle.New(0)}
	g := dynconn.NewUndoable(dynconn.NewLargestTracker(dynconn.NewLabeled(dynconn.NewMultigraph(backend))))
	dynconn.Reset(g, 3)
	dynconn.AddEdges(g, [][2]int{{0, 1}, {2, 1}})
	assert.Equal(t, [][2]int{{0, 1}, {1, 2}}, CollectEdges(dynconn.ForestEdges(g)))
	dynconn.NewNamed(g, "a", "b", "c").Reset()
	assert.Equal(t, []string{"Reset", "AddEdges", "ForestEdges", "Reset"}, backend.calls)
}
