package stacks

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/oracle"
)

func TestSearchesMatchModel(t *testing.T) {
	checkOn(t, Backends, func(t *rapid.T, newGraph func(int) dynconn.Graph) {
		n := rapid.IntRange(1, 30).Draw(t, "n")
		g, m := newGraph(n), newModel(n, false)
		steps := drawSteps(t, map[string]int{"add": 24, "remove": 4, "addVertex": 2, "removeVertex": 1})
		for _, st := range steps {
			applyByID(t, g, m, st)
		}

		forest := newModel(0, false)
		for u, v := range dynconn.ForestEdges(g) {
			equal(t, "a forest edge is an edge, as u < v", 1, m.copies[[2]int{u, v}])
			equal(t, "a forest edge closes no cycle", dynconn.Merged, forest.addEdge(u, v))
		}
		equal(t, "number of forest edges", len(m.vertices)-len(m.sizes()), len(forest.copies))

		twin := oracle.New(g.VertexLimit())
		dynconn.AddEdges(twin, m.edges())
		vertices := m.sortedVertices()
		for _, st := range steps[:min(len(steps), len(vertices), 8)] {
			u, v := vertices[st.B%len(vertices)], vertices[(st.A+st.B)%len(vertices)]
			path := dynconn.Path(g, u, v)
			same(t, "Path on another backend", dynconn.Path(twin, u, v), path)
			checkPath(t, m, u, v, path)

			want := m.component(u)
			if other := m.component(v); m.connected(u, v) {
				want = nil
			} else if len(other) < len(want) {
				want = other
			}
			same(t, "SmallerSide", want, slices.Sorted(slices.Values(dynconn.SmallerSide(g, u, v))))
		}
	})
}

func checkPath(t *rapid.T, m *model, u, v int, path []int) {
	distance, connected := m.distances(u)[v]
	if !connected {
		same(t, "Path between components", nil, path)
		return
	}
	equal(t, "length of Path", distance+1, len(path))
	same(t, "ends of Path", []int{u, v}, []int{path[0], path[distance]})
	for i := range distance {
		equal(t, "a step of Path is an edge", 1, m.copies[ends(path[i], path[i+1])])
	}
}
