package stacks

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/dynconn/dynconn"
)

// TestNamedMatchesModel runs names on every stack. Few names come and go often, so that an id passes
// from name to name, and a name from id to id, within one checkpoint. The zero name is among them.
func TestNamedMatchesModel(t *testing.T) {
	checkOn(t, Backends, func(t *rapid.T, newGraph func(int) dynconn.Graph) {
		names := rapid.IntRange(2, 12).Draw(t, "names")
		first := rapid.SliceOfDistinct(rapid.IntRange(0, names-1), rapid.ID).Draw(t, "first")
		s := drawStack(t, newGraph(len(first)))
		g, m := dynconn.NewNamed(s.Top, first...), newModel(0, s.Multi != nil)
		for v, name := range first {
			m.vertices[name] = true
			equal(t, "Name", name, g.Name(v))
		}

		for _, st := range drawSteps(t, map[string]int{
			"add": 28, "remove": 16, "removeAny": 4, "addVertex": 6, "removeVertex": 12, "reset": 1, "removeMany": 2, "removeVertices": 2,
			"checkpoint": 9, "undo": 5, "commit": 2,
		}) {
			a, b := st.A%names, st.B%names
			if skipsCheckpoint(t, st, s.hides('l'), g.Checkpoint) {
				continue
			}
			applyByName(t, g, m, st.Op, a, b)
			checkNamed(t, g, m, a, b)
			checkStack(t, s, m, g.ID)
			if m.saved != nil {
				same(t, "Left", m.left(b), slices.Sorted(slices.Values(g.Left(b))))
				same(t, "Joined", m.joined(b), slices.Sorted(slices.Values(g.Joined(b))))
			}
		}
	})
}

func applyByName(t *rapid.T, g *dynconn.Named[int], m *model, op string, a, b int) {
	switch edges := m.edges(); {
	case op == "add":
		equal(t, "AddEdge", m.addEdge(a, b), g.AddEdge(a, b))
	case op == "remove" && len(edges) > 0:
		e := edges[a%len(edges)]
		equal(t, "RemoveEdge", m.removeEdge(e[0], e[1]), g.RemoveEdge(e[0], e[1]))
	case op == "removeAny":
		equal(t, "RemoveEdge", m.removeEdge(a, b), g.RemoveEdge(a, b))
	case op == "addVertex":
		equal(t, "Name of AddVertex", a, g.Name(g.AddVertex(a)))
		m.vertices[a] = true
	case op == "removeVertex":
		equal(t, "RemoveVertex", m.vertices[a], g.RemoveVertex(a))
		m.removeVertex(a)
	case op == "removeMany":
		list := slices.Concat(edges[:len(edges)/2], [][2]int{{a, b}, {-1, a}})
		g.RemoveEdges(list)
		for _, e := range list {
			m.removeEdge(e[0], e[1])
		}
	case op == "removeVertices":
		g.RemoveVertices([]int{a, -1, b, a})
		m.removeVertex(a)
		m.removeVertex(b)
	case op == "reset":
		g.Reset()
		m.reset(0)
	case op == "checkpoint":
		g.Checkpoint()
		m.checkpoint()
	case op == "undo" && m.saved != nil:
		g.Undo()
		m.undo()
	case op == "commit" && m.saved != nil:
		g.Commit()
		m.commit()
	}
}

// checkNamed asks every query, about the names a and b, which may be unknown.
func checkNamed(t *rapid.T, g *dynconn.Named[int], m *model, a, b int) {
	equal(t, "Connected", m.connected(a, b), g.Connected(a, b))
	equal(t, "Representative", m.connected(a, b), g.Representative(a) == g.Representative(b))
	equal(t, "HasVertex", m.vertices[b], g.HasVertex(b))
	equal(t, "HasEdge", m.copies[ends(a, b)] > 0, g.HasEdge(a, b))
	equal(t, "Degree", len(m.neighbors(b)), g.Degree(b))
	same(t, "Neighbors", m.neighbors(b), slices.Sorted(g.Neighbors(b)))
	equal(t, "ComponentSize", len(m.component(b)), g.ComponentSize(b))
	same(t, "Component", m.component(b), slices.Sorted(g.Component(b)))

	equal(t, "length of Path", m.distances(a)[b], max(len(g.Path(a, b))-1, 0))

	var edges [][2]int
	for u, v := range g.Edges() {
		edges = append(edges, ends(u, v))
	}
	var sizes []int
	for r := range g.Components() {
		sizes = append(sizes, g.ComponentSize(r))
	}
	slices.Sort(sizes)
	same(t, "Vertices", m.sortedVertices(), slices.Sorted(g.Vertices()))
	same(t, "Edges", m.edges(), SortedEdges(edges))
	same(t, "Components", m.sizes(), sizes)
	same(t, "counts", []int{len(m.vertices), len(edges), len(sizes), m.numCheckpoints()},
		[]int{g.NumVertices(), g.NumEdges(), g.NumComponents(), g.NumCheckpoints()})
}
