package stacks

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/dynconn/dynconn"
)

// A summary is a value whose aggregate has no inverse and whose identity is not Go's zero value. Its sum
// shows a vertex that is counted twice.
type summary struct{ least, sum int }

var nothing = summary{least: 1 << 30}

func summarize(a, b summary) summary { return summary{min(a.least, b.least), a.sum + b.sum} }

// summaryOf combines the values of the vertices, of which those not in the map have none.
func summaryOf(values map[int]summary, vertices ...int) summary {
	total := nothing
	for _, v := range vertices {
		if value, ok := values[v]; ok {
			total = summarize(total, value)
		}
	}
	return total
}

func TestValuesMatchModel(t *testing.T) {
	checkOn(t, ValueBackends(), func(t *rapid.T, newGraph func(int) dynconn.Graph) {
		n := rapid.IntRange(0, 12).Draw(t, "n")
		backend := newGraph(n)
		values := dynconn.NewValues(backend, nothing, summarize) // before there is any wrapper
		s := drawStack(t, backend)
		g, m := dynconn.NewUndoable(s.Top), newModel(n, s.Multi != nil)
		hidden := strings.Contains(s.Kinds, "o")
		if !hidden && rapid.Bool().Draw(t, "attached later") {
			values.Detach()
			values = dynconn.NewValues(append(s.Layers, g)[rapid.IntRange(0, len(s.Layers)).Draw(t, "layer")], nothing, summarize)
		}

		for _, st := range drawSteps(t, map[string]int{
			"set": 20, "add": 20, "addMany": 3, "remove": 12, "addVertex": 8, "removeVertex": 6, "reset": 2, "removeVertices": 3,
			"checkpoint": 7, "undo": 6, "commit": 2,
		}) {
			if skipsCheckpoint(t, st, hidden, g.Checkpoint) {
				continue
			}
			applyByID(t, g, m, st)
			vertices := m.sortedVertices()
			if len(vertices) == 0 {
				continue
			}
			v := vertices[st.A%len(vertices)]
			if st.Op == "set" {
				m.values[v] = summary{st.B, st.B + 1}
				values.Set(v, m.values[v])
			}
			for _, w := range vertices {
				equal(t, "Get", summaryOf(m.values, w), values.Get(w))
			}
			equal(t, "Component", summaryOf(m.values, m.component(v)...), values.Component(v))
		}
	})
}

// TestValuesOnLargeGraphs reaches trees of several levels. One Values is attached to an empty graph, which
// then outgrows a tiered backend's capacity, and one to a graph that has edges.
func TestValuesOnLargeGraphs(t *testing.T) {
	const n = 1100
	for name, newGraph := range ValueBackends() {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			g := newGraph(0)
			early := dynconn.NewValues(g, nothing, summarize)
			want := map[int]summary{}
			set := func(v int) {
				want[v] = summary{rng.IntN(1000), 1 + rng.IntN(1000)}
				early.Set(v, want[v])
			}
			check := func() {
				for r := range g.Components() {
					require.Equal(t, summaryOf(want, slices.Collect(g.Component(r))...), early.Component(r))
				}
			}

			var edges [][2]int
			for v := range n {
				set(g.AddVertex())
				edges = append(edges, [2]int{v, rng.IntN(v + 1)}, [2]int{v, v / 2})
				g.AddEdge(v, v/2)
			}
			check()

			late := dynconn.NewValues(g, 0, func(a, b int) int { return a + b })
			for v := range n {
				late.Set(v, 1)
			}
			for i, e := range edges {
				if g.RemoveEdge(e[0], e[1]) == dynconn.Ignored {
					g.AddEdge(e[0], e[1])
				}
				require.Equal(t, g.ComponentSize(e[0]), late.Component(e[0]))
				set(rng.IntN(n))
				if i%200 == 0 {
					check()
				}
			}

			dynconn.Reset(g, n+5)
			clear(want)
			for v := 0; v < n; v += 3 {
				set(v)
			}
			dynconn.AddEdges(g, edges)
			check()
			assert.Zero(t, late.Component(0))
		})
	}
}
