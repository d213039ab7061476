package stacks

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/kkm"
)

// A network is a graph under test, with a list of what is in it.
type network struct {
	graph    dynconn.Graph
	parallel bool
	vertices []int
	lines    [][2]int             // each copy of each edge, the smaller end first
	load     *dynconn.Values[int] // loadOf each vertex, or nil if the backend keeps no values
}

func loadOf(v int) int { return 1 + v*v }

// networkShapes each give the ends of an edge, on the vertices 0..n-1.
var networkShapes = []func(r *rand.Rand, n int) (u, v int){
	func(r *rand.Rand, n int) (u, v int) { return r.IntN(n), r.IntN(n) },
	func(r *rand.Rand, n int) (u, v int) { u = r.IntN(n); return u, (u + 1) % n },                   // ring
	func(r *rand.Rand, n int) (u, v int) { u = r.IntN(n); return u, (u + 1 + 7*r.IntN(2)) % n },     // torus
	func(r *rand.Rand, n int) (u, v int) { return r.IntN(min(n, 1+r.IntN(4))), r.IntN(n) },          // hubs
	func(r *rand.Rand, n int) (u, v int) { u = r.IntN(n); return u, (u/6*6 + r.IntN(6+u%6/5)) % n }, // cliques in a ring
}

// newNetwork builds a random graph in an edgeless backend, under random wrappers.
func newNetwork(r *rand.Rand, backend dynconn.Graph) *network {
	w, n := &network{graph: backend, parallel: r.IntN(2) == 0}, backend.NumVertices()
	if r.IntN(4) == 0 {
		w.graph = dynconn.NewLargestTracker(w.graph)
	}
	if r.IntN(4) == 0 {
		w.graph = dynconn.NewLabeled(w.graph)
	}
	if w.parallel {
		w.graph = dynconn.NewMultigraph(w.graph)
	}
	if r.IntN(4) == 0 {
		w.graph = dynconn.NewUndoable(w.graph)
	}
	w.graph = NewStack(w.graph, []string{"", "", "e", "u"}[r.IntN(4)]).Top
	if r.IntN(3) > 0 && keepsValues(backend) { // values hold hybrid in its level form
		w.load = dynconn.NewValues(w.graph, 0, plus)
		for v := range n {
			w.load.Set(v, loadOf(v))
		}
	}
	shape := networkShapes[r.IntN(len(networkShapes))]
	for range n + r.IntN(4*n) {
		u, v := shape(r, n)
		if w.graph.AddEdge(u, v) != dynconn.Ignored {
			w.lines = append(w.lines, ends(u, v))
		}
	}
	if v := r.IntN(3 * n); v < n && n > 1 {
		w.graph.RemoveVertex(v)
		w.lines = slices.DeleteFunc(w.lines, func(e [2]int) bool { return e[0] == v || e[1] == v })
	}
	w.vertices = slices.Collect(w.graph.Vertices())
	return w
}

// loseLines removes up to k random lines for good.
func (w *network) loseLines(r *rand.Rand, k int) {
	for range min(k, len(w.lines)) {
		i := r.IntN(len(w.lines))
		w.graph.RemoveEdge(w.lines[i][0], w.lines[i][1])
		w.lines = slices.Delete(w.lines, i, i+1)
	}
}

// failures draws about k of them, with repeats, absent edges and self-loops.
func (w *network) failures(r *rand.Rand, k int) (edges [][2]int, vertices []int) {
	vertex := func() int { return w.vertices[r.IntN(1+r.IntN(len(w.vertices)))] }
	withVertices := r.IntN(2) == 0
	for range k {
		switch kind := r.IntN(10); {
		case kind < 2 && withVertices:
			vertices = append(vertices, vertex())
		case kind == 2 || len(w.lines) == 0:
			edges = append(edges, [2]int{vertex(), vertex()})
		case kind == 3 && len(edges) > 0:
			e := edges[r.IntN(len(edges))]
			edges = append(edges, [2]int{e[1], e[0]})
		default:
			edges = append(edges, w.lines[r.IntN(len(w.lines))])
		}
	}
	return edges, vertices
}

// without searches what is left once the edges and vertices are gone. It returns the sorted component of each
// id, and the vertices that lost an edge.
func (w *network) without(edges [][2]int, vertices []int) (components [][]int, hit []bool) {
	n := w.graph.VertexLimit()
	copies := map[[2]int]int{}
	for _, e := range w.lines {
		copies[e]++
	}
	for _, e := range edges {
		copies[ends(e[0], e[1])]--
	}
	up := make([]bool, n)
	for _, v := range w.vertices {
		up[v] = !slices.Contains(vertices, v)
	}
	neighbors, hit := make([][]int, n), make([]bool, n)
	for _, e := range w.lines {
		if copies[e] > 0 && up[e[0]] && up[e[1]] {
			neighbors[e[0]], neighbors[e[1]] = append(neighbors[e[0]], e[1]), append(neighbors[e[1]], e[0])
		} else {
			hit[e[0]], hit[e[1]] = true, true
		}
	}
	components = make([][]int, n)
	for v := range n {
		if !up[v] {
			continue
		}
		members := []int{v}
		up[v] = false // from here on, whether the vertex is still to be reached
		for i := 0; i < len(members); i++ {
			for _, u := range neighbors[members[i]] {
				if up[u] {
					members, up[u] = append(members, u), false
				}
			}
		}
		slices.Sort(members)
		for _, u := range members {
			components[u] = members
		}
	}
	return components, hit
}

func countComponents(components [][]int) (count int) {
	for v, members := range components {
		if members != nil && members[0] == v {
			count++
		}
	}
	return count
}

// wantedParts returns what Parts should yield.
func wantedParts(before, after [][]int, hit []bool) (parts []dynconn.Part[int]) {
	split := map[int]int{} // the number of parts, by the least vertex of a component
	for v, members := range after {
		if members == nil || members[0] != v {
			continue
		}
		split[before[v][0]]++
		if i := slices.IndexFunc(members, func(u int) bool { return hit[u] }); i >= 0 {
			parts = append(parts, dynconn.Part[int]{Vertex: members[i], Size: len(members)})
		}
	}
	parts = slices.DeleteFunc(parts, func(p dynconn.Part[int]) bool { return split[before[p.Vertex][0]] < 2 })
	slices.SortFunc(parts, func(a, b dynconn.Part[int]) int { return cmp.Or(b.Size-a.Size, a.Vertex-b.Vertex) })
	for i, p := range parts {
		parts[i].Largest = split[before[p.Vertex][0]] > 0
		split[before[p.Vertex][0]] = 0
	}
	return parts
}

// checkOutage sets o, and holds all its answers to a plain search. before is w.without nothing.
func (w *network) checkOutage(t *testing.T, r *rand.Rand, o *dynconn.Outage, before [][]int, edges [][2]int, vertices []int) {
	after, hit := w.without(edges, vertices)
	o.Set(edges, vertices)
	hold := func(ok bool, format string, args ...any) {
		if !ok {
			t.Logf("lines %v\nedges down %v\nvertices down %v", w.lines, edges, vertices)
			t.Fatalf(format, args...)
		}
	}
	hold(o.NumComponents() == countComponents(after), "NumComponents() = %d", o.NumComponents())
	w.checkPathsUnder(t, r, o, edges, vertices)
	got, want := slices.Collect(o.Parts()), wantedParts(before, after, hit)
	hold(slices.Equal(got, want), "Parts() yields %v, want %v", got, want)
	for _, v := range w.vertices {
		members := after[v]
		hold(o.ComponentSize(v) == len(members), "ComponentSize(%d) = %d, want %d", v, o.ComponentSize(v), len(members))
		for _, u := range []int{v, before[v][0], before[v][r.IntN(len(before[v]))], w.vertices[r.IntN(len(w.vertices))]} {
			_, want := slices.BinarySearch(members, u)
			hold(o.Connected(u, v) == want, "Connected(%d, %d) = %v", u, v, !want)
		}
		if len(members) > 0 && v != members[0] && v != members[len(members)-1] {
			continue
		}
		got := slices.Sorted(o.Component(v))
		hold(slices.Equal(got, members), "Component(%d) yields %v, want %v", v, got, members)
		if w.load != nil {
			want := 0
			for _, u := range members {
				want += loadOf(u)
			}
			hold(w.load.ComponentIn(o, v) == want, "ComponentIn(%d) = %d, want %d", v, w.load.ComponentIn(o, v), want)
		}
	}
}

// checkSingles holds the lists of bridges and cut vertices to the tests of single ones, and up to
// samples of each kind to a plain search.
func (w *network) checkSingles(t *testing.T, r *rand.Rand, before [][]int, samples int) {
	bridges, cutVertices := map[[2]int]dynconn.Bridge[int]{}, map[int]dynconn.CutVertex[int]{}
	var listed, tested [][2]int
	for _, b := range dynconn.Bridges(w.graph) {
		bridges[[2]int{b.U, b.V}], listed = b, append(listed, [2]int{b.U, b.V})
	}
	for u, v := range w.graph.Edges() { // asking does not disturb a range
		if dynconn.IsBridge(w.graph, v, u) {
			tested = append(tested, [2]int{u, v})
		}
	}
	require.Equal(t, SortedEdges(tested), listed, "lines %v", w.lines)

	var listedVertices, testedVertices []int
	for _, c := range dynconn.CutVertices(w.graph) {
		cutVertices[c.Vertex], listedVertices = c, append(listedVertices, c.Vertex)
	}
	for v := range w.graph.Vertices() {
		if dynconn.IsCutVertex(w.graph, v) {
			testedVertices = append(testedVertices, v)
		}
	}
	require.Equal(t, testedVertices, listedVertices, "lines %v", w.lines)

	for range samples {
		u, v := w.vertices[r.IntN(len(w.vertices))], w.vertices[r.IntN(len(w.vertices))]
		if len(w.lines) > 0 && r.IntN(8) > 0 {
			e := w.lines[r.IntN(len(w.lines))]
			u, v = e[0], e[1]
		}
		u, v = min(u, v), max(u, v)
		var bridge dynconn.Bridge[int]
		if after, _ := w.without([][2]int{{u, v}}, nil); len(after[u]) < len(before[u]) {
			bridge = dynconn.Bridge[int]{U: u, V: v, SizeU: len(after[u]), SizeV: len(after[v])}
		}
		require.Equal(t, bridge.SizeU > 0, dynconn.IsBridge(w.graph, u, v), "edge %d %d of %v", u, v, w.lines)
		require.Equal(t, bridge, bridges[ends(u, v)], "edge %d %d of %v", u, v, w.lines)

		var cut dynconn.CutVertex[int]
		after, hit := w.without(nil, []int{v})
		if parts := wantedParts(before, after, hit); len(parts) > 0 {
			cut = dynconn.CutVertex[int]{Vertex: v, Parts: len(parts), CutOff: len(before[v]) - 1 - parts[0].Size}
		}
		require.Equal(t, cut, cutVertices[v], "vertex %d of %v", v, w.lines)
	}
}

// checkWhatIf studies one network for each seed, as it loses lines. It counts the states with open trees.
func checkWhatIf(t *testing.T, newGraph func(n int) dynconn.Graph, seeds, mostVertices int) (withOpenTrees int) {
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, uint64(mostVertices)))
		n := 1 + r.IntN([]int{8, 32, mostVertices}[seed%3])
		backend := newGraph(n)
		w := newNetwork(r, backend)
		o := dynconn.NewOutage(w.graph)
		for range 2 {
			w.loseLines(r, r.IntN(n))
			if g, ok := backend.(interface{ RepairStats() kkm.RepairStats }); ok && g.RepairStats().OpenTrees > 0 {
				withOpenTrees++
			}
			before, _ := w.without(nil, nil)
			w.checkSingles(t, r, before, 2)
			for _, k := range []int{r.IntN(3), r.IntN(12), r.IntN(100), r.IntN(4 * n)} {
				edges, vertices := w.failures(r, k)
				w.checkOutage(t, r, o, before, edges, vertices)
			}
		}
	}
	return withOpenTrees
}
