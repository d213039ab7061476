package proptest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
)

// auditWhatIf checks the functions that say what failures of edges and vertices would do to a Graph. Its
// random choices depend only on the size of the graph, so that a run asks the same when it is shrunk.
func (r *replay) auditWhatIf(c *census) {
	g, ok := r.graph.(dynconn.Graph)
	if !ok || r.oneSided || len(c.edges) == 0 {
		return
	}
	random := rand.New(rand.NewPCG(uint64(len(c.edges)), uint64(len(c.components))))
	edges, vertices := c.edges, c.vertices
	if len(vertices) > allPairsLimit {
		edges, vertices = draw(random, edges, 2), draw(random, vertices, 2)
	}
	c.auditBridges(g, edges)
	c.auditCutVertices(g, vertices)

	most := []int{2, 8, 32, 128}[random.IntN(4)]
	edges = draw(random, c.edges, random.IntN(min(most, len(c.edges))+1))
	vertices = nil
	if random.IntN(2) == 0 {
		vertices = draw(random, c.vertices, 1+random.IntN(1+len(edges)/8))
	}
	c.auditOutage(g, edges, vertices, draw(random, c.vertices, 4))
}

// draw returns k of the items, which may repeat.
func draw[T any](random *rand.Rand, items []T, k int) (drawn []T) {
	for range k {
		drawn = append(drawn, items[random.IntN(len(items))])
	}
	return drawn
}

// without returns the components that are left when the edges and the vertices fail, and their number.
// A failed vertex is a set of its own, and is not counted. Edges must have their smaller end first.
func (c *census) without(edges [][2]int, vertices []int) (sets *unionfind.Sets, count int) {
	edges = slices.SortedFunc(slices.Values(edges), compareEdges)
	vertices = slices.Compact(slices.Sorted(slices.Values(vertices)))
	count = len(c.vertices) - len(vertices)
	sets = unionfind.New(len(c.component))
	for _, e := range c.edges {
		_, down := slices.BinarySearchFunc(edges, e, compareEdges)
		down = down || slices.Contains(vertices, e[0]) || slices.Contains(vertices, e[1])
		if !down && sets.AddEdge(e[0], e[1]) == dynconn.Merged {
			count--
		}
	}
	return sets, count
}

func (c *census) auditBridges(g dynconn.Graph, edges [][2]int) {
	all := dynconn.Bridges(g)
	for _, e := range edges {
		u, v := e[0], e[1]
		sets, count := c.without([][2]int{e}, nil)
		want := count > len(c.components)
		expect(dynconn.IsBridge(g, u, v), want, "IsBridge(%d, %d)", u, v)
		listed := slices.Contains(all, dynconn.Bridge[int]{U: u, V: v, SizeU: sets.ComponentSize(u), SizeV: sets.ComponentSize(v)})
		expect(listed, want, "whether Bridges() has {%d, %d} with its sides", u, v)
	}
}

func (c *census) auditCutVertices(g dynconn.Graph, vertices []int) {
	all := dynconn.CutVertices(g)
	for _, v := range vertices {
		_, count := c.without(nil, []int{v})
		want := count > len(c.components)
		expect(dynconn.IsCutVertex(g, v), want, "IsCutVertex(%d)", v)
		listed := slices.ContainsFunc(all, func(cut dynconn.CutVertex[int]) bool {
			return cut.Vertex == v && cut.Parts == count-len(c.components)+1
		})
		expect(listed, want, "whether CutVertices() has %d with its parts", v)
	}
}

// auditOutage asks an Outage about the given vertices, and about its largest and smallest parts.
func (c *census) auditOutage(g dynconn.Graph, edges [][2]int, vertices, asked []int) {
	sets, count := c.without(edges, vertices)
	o := dynconn.NewOutage(g)
	o.Set(edges, vertices)
	call := fmt.Sprintf("with the edges %v and the vertices %v down, Outage.", edges, vertices)
	expect(o.NumComponents(), count, "%sNumComponents()", call)
	parts := collect(o.Parts(), len(c.vertices))
	for i, p := range parts {
		expect(p.Size, sets.ComponentSize(p.Vertex), "%sParts(): the size at %d", call, p.Vertex)
		if i == 0 || i == len(parts)-1 {
			asked = append(asked, p.Vertex)
		}
	}
	for i, v := range asked {
		u, isUp := asked[(i+1)%len(asked)], !slices.Contains(vertices, v)
		want := slices.DeleteFunc(slices.Clone(c.vertices), func(w int) bool { return !isUp || !sets.Connected(v, w) })
		expect(o.Connected(u, v), slices.Contains(want, u), "%sConnected(%d, %d)", call, u, v)
		expect(o.ComponentSize(v), len(want), "%sComponentSize(%d)", call, v)
		expectSame(sorted(o.Component(v), len(want)), want, "%sComponent(%d)", call, v)
	}
}
