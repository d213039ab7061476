package hybrid

import (
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/levels"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// A Graph is a [dynconn.Graph] of at most 2^29 vertices and 2^30 edges. It takes O(n + m) memory until it first
// moves to the level form, and from then on that of package hdt besides. Make one with [New], and do not copy it.
//
// Besides the methods listed here it has every query of dynconn.Graph, and FreeIDs. Those take O(1) time, or for a
// sequence O(1) for each element, but Vertices and Edges pass all ids.
type Graph struct {
	queries
	core core.Graph // in the ranked form it has no tours, and lists every edge as a non-tree edge
	rankedForest
	levels   levels.Levels
	inLevels bool // whether the graph is in the level form
	account
	tuning
}

type (
	queries = core.Queries
	vertex  = tour.Vertex
)

// A rankedForest is the ranked form.
type rankedForest struct {
	nodes      []node                         // by vertex
	components storage.Pool[label, component] // those of two or more vertices
	treeEdges  int
	newest     newestEdges

	below, above walk // room for one search
}

// A node is the place of a vertex in the ranked forest.
type node struct {
	rank   rank
	parent vertex // none at a root
	label  label
}

const none = ^vertex(0)

// A label names a component. All vertices without edges have the label alone.
type label uint32

const alone label = 0

var isolated = node{parent: none, label: alone}

type component struct {
	root vertex
	size uint32
}

// tuning is what tests change, to reach the rare paths with small graphs.
type tuning struct {
	levels    levels.Tuning
	gap       rank
	maxRank   rank
	headStart int64 // the steps that a subtree is searched for before the rest of its tree is too
	wage      int64 // the credit that an update earns: about what it would cost in the level form
	savings   int64 // the most credit that can be saved, for each vertex and each edge
	grant     int64 // and for the graph as a whole, since a move has a fixed cost too
}

var usual = tuning{levels: levels.Usual, gap: 1 << 32, maxRank: 1 << 61, headStart: 64, wage: 180, savings: 12, grant: 1 << 13}

var _ dynconn.Graph = (*Graph)(nil)

// New returns a graph with the vertices 0..n-1 and no edges, in O(n) time. It panics unless 0 ≤ n ≤ 2^29.
func New(n int) *Graph { return newGraph(n, usual) }

func newGraph(n int, t tuning) *Graph {
	g := &Graph{tuning: t}
	g.queries = core.NewQueries(&g.core, view.NewHandle(g, backDoor{&g.core, g}))
	g.levels.Init(g, &g.core, t.levels)
	g.below.found = make([]vertex, 0, 32)
	g.above.found = make([]vertex, 0, 32)
	g.reset("New", n)
	return g
}

// Reset makes g a graph with the vertices 0..n-1 and no edges, as if new, in time linear in n and in
// the storage, which it keeps.
func (g *Graph) Reset(n int) { g.reset("Reset", n) }

func (g *Graph) reset(call string, n int) {
	g.core.ResetLists("hybrid", call, n, g.levels.Shape)
	g.isolateAll()
	g.inLevels = false
	g.account = account{patience: 1}
	g.openAccount()
	if g.core.Forest.HasSummaries() {
		g.moveToLevels()
	}
}

// isolateAll makes the ranked forest that of a graph without edges.
func (g *Graph) isolateAll() {
	n := g.core.IDs.Limit()
	g.nodes = slices.Grow(g.nodes[:0], n)[:n]
	for v := range g.nodes {
		g.nodes[v] = isolated
	}
	g.components.Rewind()
	g.treeEdges = 0
	g.newest = newestEdges{}
}

// AddVertex adds a vertex without edges and returns its id: the one freed last, or else the next.
// It takes O(1) amortized time.
func (g *Graph) AddVertex() int {
	if g.inLevels {
		return g.levels.AddVertex()
	}
	v := g.core.IDs.Add()
	if v == len(g.nodes) {
		g.nodes = append(g.nodes, isolated)
		g.core.Lists.Grow(v + 1)
		g.credit += g.savings
	}
	return v
}

// RemoveVertex removes v, at the cost of a RemoveEdge for each of its edges.
func (g *Graph) RemoveVertex(v int) {
	g.core.RemoveVertex(v, func(u, v int) { g.RemoveEdge(u, v) })
}

// AddEdges adds each of the edges, ignoring self-loops and repeats. On a graph that has no edges yet it builds the
// forest whole, in linear time. It panics before anything changes if a vertex is unknown.
func (g *Graph) AddEdges(edges [][2]int) {
	switch {
	case !g.core.CanLoad(edges):
		for _, e := range edges {
			g.AddEdge(e[0], e[1])
		}
	case g.inLevels:
		g.levels.Load(edges)
	default:
		g.core.ListAll(edges)
		g.rankAfresh()
		g.openAccount()
	}
}
