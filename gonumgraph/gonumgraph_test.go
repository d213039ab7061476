package gonumgraph_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/testgraph"
	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/gonumgraph"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/oracle"
)

// gonumComponents returns the components that gonum finds, each sorted, in sorted order.
func gonumComponents(g graph.Undirected) [][]int64 {
	var all [][]int64
	for _, nodes := range topo.ConnectedComponents(g) {
		var ids []int64
		for _, n := range nodes {
			ids = append(ids, n.ID())
		}
		slices.Sort(ids)
		all = append(all, ids)
	}
	slices.SortFunc(all, slices.Compare)
	return all
}

// ourComponents is gonumComponents by dynconn.
func ourComponents(g *dynconn.Named[int64]) [][]int64 {
	var all [][]int64
	for r := range g.Components() {
		all = append(all, slices.Sorted(g.Component(r)))
	}
	slices.SortFunc(all, slices.Compare)
	return all
}

func TestComponentsAgreeWithGonum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ids := rapid.SliceOfNDistinct(rapid.Int64(), 2, 24, rapid.ID).Draw(t, "ids")
		edges := rapid.SliceOfN(rapid.SliceOfNDistinct(rapid.SampledFrom(ids), 2, 2, rapid.ID), 0, 40)
		src := simple.NewUndirectedGraph()
		for _, id := range ids {
			src.AddNode(simple.Node(id))
		}
		for _, e := range edges.Draw(t, "loaded") {
			src.SetEdge(simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])})
		}

		g := gonumgraph.Load(hdt.New(0), src)
		view := gonumgraph.ViewNamed(g)
		require.Equal(t, src.Edges().Len(), g.NumEdges())
		require.Equal(t, slices.Sorted(slices.Values(ids)), slices.Collect(g.Vertices()))
		require.Equal(t, gonumComponents(src), ourComponents(g))

		for _, e := range edges.Draw(t, "toggled") {
			if g.RemoveEdge(e[0], e[1]) != dynconn.Ignored {
				src.RemoveEdge(e[0], e[1])
			} else {
				g.AddEdge(e[0], e[1])
				src.SetEdge(simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])})
			}
		}
		g.RemoveVertex(ids[0])
		src.RemoveNode(ids[0])
		require.Equal(t, gonumComponents(src), ourComponents(g))
		require.Equal(t, gonumComponents(src), gonumComponents(view))

		byID := gonumComponents(gonumgraph.View(g.Graph()))
		require.Len(t, byID, g.NumComponents())
		for _, members := range byID {
			require.Len(t, members, g.Graph().ComponentSize(int(members[0])))
		}
	})
}

func TestLoadCountsLinesAndDirections(t *testing.T) {
	type lineGraph interface {
		graph.Graph
		graph.LineAdder
	}
	lines := func(g lineGraph) graph.Graph {
		for _, e := range [][2]multi.Node{{1, 2}, {1, 2}, {2, 1}, {3, 2}, {3, 3}} {
			g.SetLine(g.NewLine(e[0], e[1]))
		}
		return g
	}
	arcs := simple.NewDirectedGraph()
	for _, e := range [][2]simple.Node{{1, 2}, {2, 1}, {3, 2}} {
		arcs.SetEdge(simple.Edge{F: e[0], T: e[1]})
	}

	for name, c := range map[string]struct {
		src    graph.Graph
		copies int // of the edge {1, 2}
	}{
		"undirected multigraph": {lines(multi.NewUndirectedGraph()), 3},
		"directed multigraph":   {lines(multi.NewDirectedGraph()), 3},
		"directed":              {arcs, 2},
		"undirected":            {graph.Undirect{G: arcs}, 1},
		"of unstated kind":      {struct{ graph.Graph }{arcs}, 1},
	} {
		t.Run(name, func(t *testing.T) {
			dst := dynconn.NewMultigraph(oracle.New(0))
			g := gonumgraph.Load(dst, c.src)
			assert.Equal(t, c.copies, dst.Multiplicity(g.ID(1), g.ID(2)))
			assert.Equal(t, 1, dst.Multiplicity(g.ID(2), g.ID(3)))
			assert.Equal(t, 2, g.NumEdges())

			g = gonumgraph.Load(oracle.New(0), c.src)
			assert.Equal(t, dynconn.Split, g.RemoveEdge(1, 2))
		})
	}
}

func TestLoadRefusesAGraphInUse(t *testing.T) {
	assert.PanicsWithValue(t, "gonumgraph: Load: the destination is not empty: it has 3 vertices", func() {
		gonumgraph.Load(oracle.New(3), simple.NewUndirectedGraph())
	})
}

func TestViewOfUnknownIDs(t *testing.T) {
	g := oracle.New(3)
	g.AddEdge(0, 1)
	g.RemoveVertex(2)
	view := gonumgraph.View(g)
	require.True(t, view.HasEdgeBetween(1, 0))
	for _, id := range []int64{-1, 2, 3, 1 << 32, math.MinInt64} { // 1<<32 is 0 as a 32-bit int
		assert.Nil(t, view.Node(id))
		assert.Nil(t, view.Edge(1, id))
		assert.False(t, view.HasEdgeBetween(id, 1))
		assert.Zero(t, view.From(id).Len())
	}
}

func TestViewPassesGonumsConformanceTests(t *testing.T) {
	build := func(nodes []graph.Node, lines []testgraph.WeightedLine, _, _ float64) (
		graph.Graph, []graph.Node, []testgraph.Edge, float64, float64, bool,
	) {
		g := dynconn.NewNamed[int64](oracle.New(0))
		for _, n := range nodes {
			g.AddVertex(n.ID())
		}
		var edges []testgraph.Edge
		for _, l := range lines {
			if g.AddEdge(l.From().ID(), l.To().ID()) != dynconn.Ignored {
				edges = append(edges, simple.Edge{F: simple.Node(l.From().ID()), T: simple.Node(l.To().ID())})
			}
		}
		var all []graph.Node
		for id := range g.Vertices() {
			all = append(all, simple.Node(id))
		}
		return gonumgraph.ViewNamed(g), all, edges, math.NaN(), math.NaN(), true
	}
	testgraph.NodeExistence(t, build)
	testgraph.EdgeExistence(t, build, true)
	testgraph.ReturnAllNodes(t, build, true)
	testgraph.ReturnNodeSlice(t, build, true)
	testgraph.ReturnAdjacentNodes(t, build, true, true)
}

func TestOppositeArcsAreOneCopyOnlyIfAllArcsHaveOne(t *testing.T) {
	src := simple.NewDirectedGraph()
	src.SetEdge(simple.Edge{F: simple.Node(1), T: simple.Node(2)})
	src.SetEdge(simple.Edge{F: simple.Node(2), T: simple.Node(1)})
	g := gonumgraph.Load(dynconn.NewMultigraph(hdt.New(0)), src)
	assert.Equal(t, dynconn.Split, g.RemoveEdge(1, 2))

	src.SetEdge(simple.Edge{F: simple.Node(2), T: simple.Node(3)})
	g = gonumgraph.Load(dynconn.NewMultigraph(hdt.New(0)), src)
	assert.Equal(t, dynconn.Updated, g.RemoveEdge(1, 2))
}
