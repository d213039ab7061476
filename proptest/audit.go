package proptest

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/tool/script"
	"github.com/dynconn/dynconn/oracle"
)

// allPairsLimit is the most vertices for which an audit asks about every pair.
const allPairsLimit = 12

// A census is the oracle's graph, written out once for an audit. It answers queries without a search.
type census struct {
	*oracle.Graph
	vertices   []int
	edges      [][2]int
	pairs      [][2]int // of vertices, to ask about
	components [][]int  // each sorted
	component  []int    // by vertex, an index into components
}

func (c *census) Connected(u, v int) bool { return c.component[u] == c.component[v] }
func (c *census) ComponentSize(v int) int { return len(c.components[c.component[v]]) }
func (c *census) NumComponents() int      { return len(c.components) }

// audit asks the structure everything that it can be asked, in about linear time. Queries that an
// operation file can hold come first.
func (r *replay) audit() {
	c := r.takeCensus()
	r.auditQueries(c)
	r.auditVertices(c)
	r.auditEdges(c)
	r.auditRepresentatives(c)
	r.auditMembers(c)
	r.auditForest(c)
	r.auditWhatIf(c)
}

func (r *replay) takeCensus() *census {
	c := &census{
		Graph:     r.truth,
		vertices:  slices.Collect(r.truth.Vertices()),
		edges:     slices.Collect(pairs(r.truth.Edges())),
		component: make([]int, r.truth.VertexLimit()),
	}
	for first := range r.truth.Components() {
		members := []int{first}
		if r.truth.Degree(first) > 0 { // the oracle takes O(n) even for a lone vertex
			members = slices.Collect(r.truth.Component(first))
		}
		for _, v := range members {
			c.component[v] = len(c.components)
		}
		c.components = append(c.components, members)
	}
	c.pairs = c.choosePairs()
	return c
}

// choosePairs returns every pair of vertices of a small graph. In a large one it pairs each vertex with
// the first of its component, with the next vertex and with one far away.
func (c *census) choosePairs() (chosen [][2]int) {
	n := len(c.vertices)
	for i, u := range c.vertices {
		others := c.vertices
		if n > allPairsLimit {
			others = []int{c.components[c.component[u]][0], c.vertices[(i+1)%n], c.vertices[(i+n/2)%n]}
		}
		for _, v := range others {
			chosen = append(chosen, [2]int{u, v})
		}
	}
	return chosen
}

func (r *replay) auditQueries(c *census) {
	ask := func(op script.Op, u, v int) {
		if r.dialect.Ops[op] {
			r.compare(script.Step{Op: op, U: u, V: v}, c)
		}
	}
	for _, e := range c.pairs {
		ask(script.Connected, e[0], e[1])
	}
	for _, e := range slices.Concat(c.pairs, c.edges) {
		ask(script.HasEdge, e[0], e[1])
		ask(script.HasEdge, e[1], e[0])
	}
	ask(script.NumComponents, 0, 0)
	for _, v := range c.vertices {
		ask(script.ComponentSize, v, 0)
	}
}

func (r *replay) auditVertices(c *census) {
	if g, ok := r.graph.(interface{ NumVertices() int }); ok {
		expect(g.NumVertices(), len(c.vertices), "NumVertices()")
	}
	if g, ok := r.graph.(interface{ VertexLimit() int }); ok {
		expect(g.VertexLimit(), r.truth.VertexLimit(), "VertexLimit()")
	}
	if g, ok := r.graph.(interface{ HasVertex(v int) bool }); ok {
		for _, v := range c.vertices {
			expect(g.HasVertex(v), true, "HasVertex(%d)", v)
		}
		for _, v := range r.unknownVertices(math.MaxInt) {
			expect(g.HasVertex(v), false, "HasVertex(%d)", v)
		}
	}
	if g, ok := r.graph.(interface{ Vertices() iter.Seq[int] }); ok {
		expectSame(collect(g.Vertices(), len(c.vertices)), c.vertices, "Vertices()")
	}
}

func (r *replay) auditEdges(c *census) {
	if g, ok := r.graph.(interface{ NumEdges() int }); ok {
		expect(g.NumEdges(), len(c.edges), "NumEdges()")
	}
	if g, ok := r.graph.(interface{ Degree(v int) int }); ok {
		for _, v := range c.vertices {
			expect(g.Degree(v), r.truth.Degree(v), "Degree(%d)", v)
		}
	}
	if g, ok := r.graph.(interface{ Edges() iter.Seq2[int, int] }); ok {
		expectSame(sortedEdges(g.Edges(), len(c.edges)), c.edges, "Edges()")
	}
	if g, ok := r.graph.(interface{ Neighbors(v int) iter.Seq[int] }); ok {
		for _, v := range c.vertices {
			want := slices.Collect(r.truth.Neighbors(v))
			expectSame(sorted(g.Neighbors(v), len(want)), want, "Neighbors(%d)", v)
		}
	}
}

func (r *replay) auditRepresentatives(c *census) {
	g, ok := r.graph.(representer)
	if !ok {
		return
	}
	for i, members := range c.components {
		first := g.Representative(members[0])
		for _, v := range members {
			got := g.Representative(v)
			switch {
			case !r.truth.HasVertex(got):
				failf("Representative(%d) = %d, which is no vertex", v, got)
			case c.component[got] != i:
				r.divergef(WrongConnected, "Representative(%d) = %d, which is in another component", v, got)
			case got != first:
				r.divergef(WrongDisconnected, "Representative(%d) = %d, but Representative(%d) = %d in the same component",
					v, got, members[0], first)
			}
		}
	}
}

func (r *replay) auditMembers(c *census) {
	if g, ok := r.graph.(interface{ Component(v int) iter.Seq[int] }); ok {
		for i, members := range c.components {
			for _, v := range slices.Compact([]int{members[0], members[len(members)/2], members[len(members)-1]}) {
				got := r.collectVertices(g.Component(v), fmt.Sprintf("Component(%d)", v))
				foreign := slices.ContainsFunc(got, func(w int) bool { return c.component[w] != i })
				if !slices.Contains(got, v) {
					failf("Component(%d) yields %v, without %d itself", v, got, v)
				} else if foreign || len(got) < len(members) {
					r.divergef(kindOf(foreign), "Component(%d) yields %v, want %v", v, got, members)
				}
			}
		}
	}
	if g, ok := r.graph.(interface{ Components() iter.Seq[int] }); ok {
		got := r.collectVertices(g.Components(), "Components()")
		yielded := make([]int, len(c.components))
		for _, v := range got {
			yielded[c.component[v]]++
			if g, ok := r.graph.(representer); ok && g.Representative(v) != v {
				failf("Components() yields %d, but Representative(%d) = %d", v, v, g.Representative(v))
			}
		}
		for i, times := range yielded {
			if times != 1 {
				r.divergef(kindOf(times == 0), "Components() yields %v, with %d members of the component %v", got, times, c.components[i])
			}
		}
	}
}

// auditForest checks that ForestEdges, or else HasForestEdge, gives a spanning forest, and that the
// two agree.
func (r *replay) auditForest(c *census) {
	tester, tests := r.graph.(forestTester)
	var forest [][2]int
	if lister, ok := r.graph.(forestLister); ok {
		forest = sortedEdges(lister.ForestEdges(), len(c.vertices))
	} else if tests {
		forest = slices.DeleteFunc(slices.Clone(c.edges), func(e [2]int) bool { return !tester.HasForestEdge(e[0], e[1]) })
	} else {
		return
	}

	trees := unionfind.New(len(c.component))
	for _, e := range forest {
		if _, ok := slices.BinarySearchFunc(c.edges, e, compareEdges); !ok {
			failf("ForestEdges() yields %v, which is not an edge with the smaller end first", e)
		}
		if trees.AddEdge(e[0], e[1]) != dynconn.Merged {
			failf("the spanning forest %v has a cycle", forest)
		}
	}
	want := len(c.vertices) - len(c.components)
	if len(forest) < want {
		r.divergef(WrongDisconnected, "the spanning forest %v has %d edges, want %d", forest, len(forest), want)
	}
	if tests {
		for _, e := range slices.Concat(c.edges, c.pairs) {
			u, v := min(e[0], e[1]), max(e[0], e[1])
			_, want := slices.BinarySearchFunc(forest, [2]int{u, v}, compareEdges)
			expect(tester.HasForestEdge(u, v), want, "HasForestEdge(%d, %d)", u, v)
			expect(tester.HasForestEdge(v, u), want, "HasForestEdge(%d, %d)", v, u)
		}
	}
}

// collectVertices returns what seq yields, sorted, having checked that it is distinct vertices.
func (r *replay) collectVertices(seq iter.Seq[int], call string) []int {
	got := sorted(seq, r.truth.NumVertices())
	for i, v := range got {
		if !r.truth.HasVertex(v) {
			failf("%s yields %d, which is no vertex", call, v)
		}
		if i > 0 && v == got[i-1] {
			failf("%s yields %d twice", call, v)
		}
	}
	return got
}

// collect returns what seq yields, but stops at one more than most, in case it never ends.
func collect[T any](seq iter.Seq[T], most int) []T {
	var all []T
	for x := range seq {
		all = append(all, x)
		if len(all) > most {
			break
		}
	}
	return all
}

func sorted(seq iter.Seq[int], most int) []int {
	return slices.Sorted(slices.Values(collect(seq, most)))
}

func sortedEdges(seq iter.Seq2[int, int], most int) [][2]int {
	return slices.SortedFunc(slices.Values(collect(pairs(seq), most)), compareEdges)
}

func pairs(seq iter.Seq2[int, int]) iter.Seq[[2]int] {
	return func(yield func([2]int) bool) {
		seq(func(u, v int) bool { return yield([2]int{u, v}) })
	}
}

func compareEdges(a, b [2]int) int { return slices.Compare(a[:], b[:]) }
