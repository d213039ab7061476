package stacks

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/dynconn/dynconn"
)

// checkOn checks the property on backends that it draws, or in a long test on each of them.
func checkOn(t *testing.T, backends map[string]func(n int) dynconn.Graph, property func(t *rapid.T, newGraph func(n int) dynconn.Graph)) {
	if !strings.Contains(t.Name(), "Long") {
		names := slices.Sorted(maps.Keys(backends))
		rapid.Check(t, func(t *rapid.T) { property(t, backends[rapid.SampledFrom(names).Draw(t, "backend")]) })
		return
	}
	for name, newGraph := range backends {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(t *rapid.T) { property(t, newGraph) })
		})
	}
}

// A model is the plainest graph: its checkpoints are whole copies and its components are searched afresh.
type model struct {
	parallel bool
	vertices map[int]bool
	copies   map[[2]int]int // by ends, the smaller first; never 0
	values   map[int]summary
	saved    *model // the checkpoint opened last
}

func newModel(n int, parallel bool) *model {
	m := &model{parallel: parallel}
	m.reset(n)
	return m
}

func ends(u, v int) [2]int { return [2]int{min(u, v), max(u, v)} }

func (m *model) reset(n int) {
	m.vertices, m.copies, m.values = map[int]bool{}, map[[2]int]int{}, map[int]summary{}
	for v := range n {
		m.vertices[v] = true
	}
}

func (m *model) addEdge(u, v int) dynconn.Change {
	m.vertices[u], m.vertices[v] = true, true
	if u == v || m.copies[ends(u, v)] > 0 && !m.parallel {
		return dynconn.Ignored
	}
	change := dynconn.Merged
	if m.connected(u, v) {
		change = dynconn.Updated
	}
	m.copies[ends(u, v)]++
	return change
}

func (m *model) removeEdge(u, v int) dynconn.Change {
	e := ends(u, v)
	if m.copies[e] == 0 {
		return dynconn.Ignored
	}
	m.copies[e]--
	if m.copies[e] == 0 {
		delete(m.copies, e)
	}
	if m.connected(u, v) {
		return dynconn.Updated
	}
	return dynconn.Split
}

func (m *model) removeVertex(v int) {
	delete(m.vertices, v)
	delete(m.values, v)
	maps.DeleteFunc(m.copies, func(e [2]int, _ int) bool { return e[0] == v || e[1] == v })
}

func (m *model) checkpoint() {
	m.saved = &model{m.parallel, maps.Clone(m.vertices), maps.Clone(m.copies), maps.Clone(m.values), m.saved}
}

func (m *model) undo()   { *m = *m.saved }
func (m *model) commit() { m.saved = m.saved.saved }

func (m *model) numCheckpoints() int {
	if m.saved == nil {
		return 0
	}
	return 1 + m.saved.numCheckpoints()
}

func (m *model) sortedVertices() []int { return slices.Sorted(maps.Keys(m.vertices)) }

func (m *model) edges() [][2]int { return SortedEdges(slices.Collect(maps.Keys(m.copies))) }

func (m *model) neighbors(v int) []int {
	var all []int
	for e := range m.copies {
		if e[0] == v || e[1] == v {
			all = append(all, e[0]+e[1]-v)
		}
	}
	slices.Sort(all)
	return all
}

// distances returns the number of steps from v to each member of its component.
func (m *model) distances(v int) map[int]int {
	if !m.vertices[v] {
		return nil
	}
	steps := map[int]int{v: 0}
	for queue := []int{v}; len(queue) > 0; queue = queue[1:] {
		for _, w := range m.neighbors(queue[0]) {
			if _, seen := steps[w]; !seen {
				steps[w], queue = steps[queue[0]]+1, append(queue, w)
			}
		}
	}
	return steps
}

func (m *model) component(v int) []int { return slices.Sorted(maps.Keys(m.distances(v))) }

func (m *model) connected(u, v int) bool { return u == v || slices.Contains(m.component(u), v) }

// sizes returns the size of each component, in increasing order.
func (m *model) sizes() []int {
	var sizes []int
	seen := map[int]int{}
	for v := range m.vertices {
		if _, ok := seen[v]; !ok {
			members := m.distances(v)
			maps.Copy(seen, members)
			sizes = append(sizes, len(members))
		}
	}
	slices.Sort(sizes)
	return sizes
}

func (m *model) left(v int) []int   { return minus(m.saved.component(v), m.component(v)) }
func (m *model) joined(v int) []int { return minus(m.component(v), m.saved.component(v)) }

func minus(a, b []int) []int {
	return slices.DeleteFunc(a, func(v int) bool { return slices.Contains(b, v) })
}

// same fails the test unless the two lists are equal. It is much faster than a comparison by reflection.
func same[T comparable](t *rapid.T, what string, want, got []T) {
	if !slices.Equal(want, got) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

// equal is same for one value.
func equal[T comparable](t *rapid.T, what string, want, got T) {
	if want != got {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

// hasCopies reports whether some edge has parallel copies.
func (m *model) hasCopies() bool {
	return slices.Max(append(slices.Collect(maps.Values(m.copies)), 0)) > 1
}

// refuses calls f, and reports whether it was refused because an opaque type hides something. That fails the test
// unless it may be.
func refuses(t *rapid.T, may bool, f func()) bool {
	message := panicOf(f)
	if message != "" && (!may || !strings.Contains(message, "give it the method Unwrap")) {
		t.Fatalf("panic: %s", message)
	}
	return message != ""
}

// skipsCheckpoint reports whether st is a checkpoint that must be refused, since Undo could not restore what is hidden.
func skipsCheckpoint(t *rapid.T, st step, hidden bool, checkpoint func()) bool {
	if st.Op == "checkpoint" && hidden {
		equal(t, "whether Checkpoint is refused", true, refuses(t, true, checkpoint))
	}
	return st.Op == "checkpoint" && hidden
}

// A step is an operation and two numbers from which it takes its operands.
type step struct {
	Op   string
	A, B int
}

// drawSteps draws a run in which each operation has its weight.
func drawSteps(t *rapid.T, weights map[string]int) []step {
	var ops []string
	for _, op := range slices.Sorted(maps.Keys(weights)) {
		ops = append(ops, slices.Repeat([]string{op}, weights[op])...)
	}
	// rapid favors small numbers, which would starve the later operations; multiplying spreads them.
	const spread, operands = 7919, 60
	one := rapid.Map(rapid.IntRange(0, len(ops)*operands*operands-1), func(x int) step {
		x = int(int64(x) * spread % int64(len(ops)*operands*operands))
		return step{ops[x%len(ops)], x / len(ops) % operands, x / len(ops) / operands}
	})
	return rapid.SliceOfN(one, rapid.IntRange(1, 120).Draw(t, "length"), -1).Draw(t, "steps")
}

// drawKinds draws any of the three wrappers, in any order, and perhaps types of a caller's among them.
func drawKinds(t *rapid.T) string {
	return drawOrder(t, "mtl")[rapid.IntRange(0, 3).Draw(t, "left out"):]
}

// drawOrder draws an order of some wrappers, and in most cases adds types of a caller's.
func drawOrder(t *rapid.T, kinds string) string {
	kinds += rapid.SampledFrom([]string{"", "e", "", "u", "o", "eue", "", "eoo"}).Draw(t, "a caller's")
	return string(rapid.Permutation([]byte(kinds)).Draw(t, "order"))
}

func drawStack(t *rapid.T, g dynconn.Graph) Stack {
	return NewStack(g, drawKinds(t))
}

// checkStack compares the wrappers' own answers with the model, whose vertex v has the id id(v).
func checkStack(t *rapid.T, s Stack, m *model, id func(v int) int) {
	for _, w := range s.Watches {
		equal(t, "whether an override saw every update", true, w.SawAll())
	}
	if s.Multi != nil {
		vertices := m.sortedVertices()
		for i, u := range vertices {
			for _, v := range vertices[i:] {
				equal(t, "Multiplicity", m.copies[ends(u, v)], s.Multi.Multiplicity(id(v), id(u)))
			}
		}
	}
	if s.Labels != nil {
		checkLedger(t, s.Heard, s.Labels)
	}
	if s.Tracker != nil {
		v, size := s.Tracker.Largest()
		equal(t, "size of Largest", slices.Max(append(m.sizes(), 0)), size)
		if size == 0 {
			equal(t, "vertex of Largest", -1, v)
		} else {
			equal(t, "ComponentSize of Largest", size, s.Top.ComponentSize(v))
		}
	}
}

func checkLedger(t *rapid.T, h *Ledger, l *dynconn.Labeled) {
	equal(t, "an event that does not fit", "", h.Fault)
	if got := SizesByLabel(l); !maps.Equal(h.Sizes, got) {
		t.Fatalf("the events give the sizes %v, and the labels %v", h.Sizes, got)
	}
	equal(t, "number of labels", l.NumComponents(), len(h.Sizes))
	for label, size := range h.Sizes {
		v, ok := l.Member(label)
		equal(t, "Member", true, ok && l.Label(v) == label && l.ComponentSize(v) == size)
	}
}
