package stacks

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/oracle"
)

// A labelModel follows a model and writes the rules of Labeled on every vertex.
type labelModel struct {
	*model
	labels map[int]uint64
	last   uint64
	past   []map[int]uint64 // for each checkpoint
}

func (m *labelModel) relabel(v int, label uint64) {
	for _, w := range m.component(v) {
		m.labels[w] = label
	}
}

func (m *labelModel) labelAfresh(v int) {
	m.last++
	m.relabel(v, m.last)
}

func (m *labelModel) link(u, v int) {
	a, b := len(m.component(u)), len(m.component(v))
	label := m.labels[u]
	if b > a || b == a && m.labels[v] < label {
		label = m.labels[v]
	}
	m.addEdge(u, v)
	m.relabel(u, label)
}

// breakUp gives new labels to all but the first largest of the components of the vertices.
func (m *labelModel) breakUp(vertices ...int) {
	keeper := slices.MaxFunc(vertices, func(u, v int) int { return len(m.component(u)) - len(m.component(v)) })
	for _, v := range vertices {
		if !m.connected(v, keeper) && m.labels[v] == m.labels[keeper] {
			m.labelAfresh(v)
		}
	}
}

func (m *labelModel) takeOut(v int) {
	neighbors := m.neighbors(v)
	m.removeVertex(v)
	if len(neighbors) > 0 {
		m.breakUp(neighbors...)
	}
}

// apply takes the step in the model and in each graph.
func (m *labelModel) apply(t *rapid.T, st step, graphs ...*dynconn.Undoable) {
	each := func(do func(g *dynconn.Undoable)) {
		for _, g := range graphs {
			do(g)
		}
	}
	vertices, edges := m.sortedVertices(), m.edges()
	vertex := func(i int) int { return vertices[i%len(vertices)] }
	switch {
	case st.Op == "addVertex":
		v := graphs[0].AddVertex()
		equal(t, "AddVertex", v, graphs[1].AddVertex())
		m.vertices[v] = true
		m.labelAfresh(v)
	case st.Op == "reset":
		each(func(g *dynconn.Undoable) { dynconn.Reset(g, st.A%10) })
		for i := len(vertices) - 1; i >= 0 && m.saved != nil; i-- { // under a checkpoint, one change at a time
			m.takeOut(vertices[i])
		}
		m.start(st.A % 10)
	case st.Op == "checkpoint":
		each((*dynconn.Undoable).Checkpoint)
		m.checkpoint()
		m.past = append(m.past, maps.Clone(m.labels))
	case st.Op == "undo" && m.saved != nil:
		each((*dynconn.Undoable).Undo)
		m.undo()
		m.labels, m.past = m.past[len(m.past)-1], m.past[:len(m.past)-1]
	case st.Op == "commit" && m.saved != nil:
		each((*dynconn.Undoable).Commit)
		m.commit()
		m.past = m.past[:len(m.past)-1]
	case len(vertices) == 0:
	case st.Op == "left" && m.saved != nil:
		each(func(g *dynconn.Undoable) { same(t, "Left", m.left(vertex(st.A)), g.Left(vertex(st.A))) })
	case st.Op == "add":
		each(func(g *dynconn.Undoable) { g.AddEdge(vertex(st.A), vertex(st.B)) })
		m.link(vertex(st.A), vertex(st.B))
	case st.Op == "addMany":
		var list [][2]int
		for i := range 2 + st.B%10 {
			u, v := vertex(st.A+i), vertex(st.B+i*i)
			list = append(list, [2]int{u, v})
			m.link(u, v)
			graphs[0].AddEdge(u, v)
		}
		dynconn.AddEdges(graphs[1], list)
	case st.Op == "removeVertex":
		each(func(g *dynconn.Undoable) { g.RemoveVertex(vertex(st.A)) })
		m.takeOut(vertex(st.A))
	case st.Op == "removeVertices":
		list := []int{vertex(st.A), vertex(st.B), vertex(st.A + 1)}
		dynconn.RemoveVertices(graphs[1], list)
		for _, v := range list {
			if m.vertices[v] {
				graphs[0].RemoveVertex(v)
				m.takeOut(v)
			}
		}
	case st.Op == "removeMany":
		list := edges[st.A%(len(edges)+1):]
		dynconn.RemoveEdges(graphs[1], list)
		for _, e := range list {
			graphs[0].RemoveEdge(e[0], e[1])
			m.removeEdge(e[0], e[1])
			m.breakUp(e[0], e[1])
		}
	case st.Op == "remove" && len(edges) > 0:
		e := edges[st.A%len(edges)]
		each(func(g *dynconn.Undoable) { g.RemoveEdge(e[st.B%2], e[1-st.B%2]) })
		m.removeEdge(e[0], e[1])
		m.breakUp(e[0], e[1])
	}
}

func (m *labelModel) start(n int) {
	m.reset(n)
	for v := range n {
		m.labelAfresh(v)
	}
}

// TestLabelsMatchModel holds two graphs against the model. One stays on the oracle. The other moves, by Save
// and Load or by Copy, to other backends and other orders of its wrappers, and must not show it.
func TestLabelsMatchModel(t *testing.T) {
	all := maps.Clone(Backends)
	all["foreign"] = func(n int) dynconn.Graph { return struct{ dynconn.Graph }{hdt.New(n)} }
	names := slices.Sorted(maps.Keys(all))

	checkOn(t, all, func(t *rapid.T, newGraph func(int) dynconn.Graph) {
		n, kinds := rapid.IntRange(0, 12).Draw(t, "n"), rapid.SampledFrom([]string{"mtl", "l", "ml", "tl"}).Draw(t, "kinds")
		build := func(backend dynconn.Graph) (Stack, *dynconn.Undoable) {
			// An opaque type above the labels has Checkpoint and Save refused, so it stays below them here.
			below, above, _ := strings.Cut(drawOrder(t, kinds), "l")
			s := NewStack(backend, below+"l"+strings.ReplaceAll(above, "o", "e"))
			return s, dynconn.NewUndoable(s.Top)
		}
		still, stillTop := build(oracle.New(n))
		moving, top := build(newGraph(n))
		m := &labelModel{model: newModel(0, strings.Contains(kinds, "m")), labels: map[int]uint64{}}
		m.start(n)

		for _, st := range drawSteps(t, map[string]int{
			"add": 26, "addMany": 3, "remove": 18, "addVertex": 9, "removeVertex": 7, "reset": 1,
			"checkpoint": 6, "undo": 6, "commit": 2, "left": 4, "save": 4, "copy": 2, "removeVertices": 2, "removeMany": 2,
		}) {
			if (st.Op == "save" || st.Op == "copy") && m.saved == nil {
				next, nextTop := build(all[names[st.A%len(names)]](0))
				err := move(st.Op, top, nextTop)
				if err == nil {
					moving, top = next, nextTop
					moving.Heard.Take()
				} else if !moving.hides('m') || !m.hasCopies() {
					t.Fatal(err)
				}
			}
			m.apply(t, st, stillTop, top)
			for _, e := range still.Heard.Events {
				if st.Op == "undo" && e.Kind == dynconn.EventNew && e.Label == m.last+1 {
					m.last++ // a vertex came back under a new label, until it had its edges
				}
			}
			same(t, "Vertices", m.sortedVertices(), slices.Collect(top.Vertices()))
			same(t, "Edges", m.edges(), CollectEdges(top.Edges()))
			same(t, "events", still.Heard.Take(), moving.Heard.Take())
			checkStack(t, moving, m.model, func(v int) int { return v })
			for v := range m.vertices {
				equal(t, "Label", m.labels[v], moving.Labels.Label(v))
			}
			for label := range m.last + 2 {
				want, _ := still.Labels.Member(label)
				got, ok := moving.Labels.Member(label)
				equal(t, "Member", want, got)
				equal(t, "whether there is a Member", moving.Heard.Sizes[label] > 0, ok)
			}
		}
	})
}

// move fills a graph from another, by "copy" or by "save".
func move(how string, from, into dynconn.Graph) error {
	if how == "copy" {
		return dynconn.Copy(into, from)
	}
	var snapshot bytes.Buffer
	return cmp.Or(dynconn.Save(&snapshot, from), dynconn.Load(&snapshot, into))
}
