package kkm

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// A Graph is a [dynconn.Graph] of at most 2^29 vertices and 2^30 edges, on one forest whose nodes sum the
// sketches of the non-tree edges: those that are not in the forest.
//
// An update takes polylogarithmic time in the worst case, for any caller, unless misses have left more than 60
// trees open. Then it also searches the lightest of them, which has at most a 61st of the non-tree edges' ends, and
// at worst a second one. How rare misses are is measured, not proven, because the forest depends on the very
// samples that are then used to mend it. [Graph.RepairStats] counts both.
//
// Make one with [New], and do not copy it.
//
// Besides the methods listed here it has every query of dynconn.Graph, and HasForestEdge, ForestEdges and FreeIDs.
// Connected, Representative and ComponentSize take O(log n) time in the worst case, and the other single answers
// O(1). A sequence takes time linear in its length, but Vertices and Edges pass all ids, and Components takes O(n log n).
type Graph struct {
	base
	sums  *cutset.Sums
	tries int64
	stats Stats

	renewals int // the coming updates that will renew some of the sketch
}

// Stats counts how the searches for a replacement ended, one for each tree edge removed. A component that
// [dynconn.RemoveVertices] takes whole needs none.
type Stats struct {
	Fingerprint uint64 // the fingerprint showed that there is none
	FirstTries  uint64 // it was among a bounded number of edges tried first
	Sketch      uint64 // the sketch showed it
	Scan        uint64 // the sketch missed, and the repair took over; RepairStats says how. It need not have scanned anything
	Unrepaired  uint64 // the sketch missed, and repair is off
}

// graphDepth serves cuts of up to 2^23 edges in full. A search of a larger one misses more often.
const graphDepth = 24

var _ dynconn.Graph = (*Graph)(nil)

// New returns a graph with the vertices 0..n-1 and no edges, in O(n) time. It panics if n or an option
// is out of range, or if an option is for [NewTiered].
func New(n int, opts ...Option) *Graph { return newGraph(n, mustConfigure("New", n, opts), usual) }

func newGraph(n int, c cutset.Config, t tuning) *Graph {
	g := new(Graph)
	if !c.NoFirstTries {
		g.tries = firstTries
	}
	g.init(g, &c, defaultColumns, t, g.linkReplacement)
	g.reset("New", n)
	g.sums = g.newSums(&g.core.Forest, cutset.AboveAllTiers, graphDepth, g.seeds.Uint64())
	g.whatIf.Sums = g.sums
	if g.repair { // else an edge may leave a tree
		g.core.Dropper = core.Dropper{Backend: g, Forget: g.forget}
	}
	return g
}

// Reset makes g a graph with the vertices 0..n-1 and no edges, in time linear in n and in the storage,
// which it keeps. The options stay, and the statistics start again.
func (g *Graph) Reset(n int) {
	g.reset("Reset", n)
	g.stats, g.renewals = Stats{}, 0
}

// Stats returns the statistics since New or Reset.
func (g *Graph) Stats() Stats { return g.stats }

// AddVertex adds a vertex without edges and returns its id: the one freed last, or else the next.
// It takes O(1) time.
func (g *Graph) AddVertex() int { return g.addVertex() }

// RemoveVertex removes v, at the cost of a RemoveEdge for each of its edges. To keep pauses short at a
// vertex of high degree, remove its edges one at a time first.
func (g *Graph) RemoveVertex(v int) { g.core.RemoveVertex(v, func(u, v int) { g.RemoveEdge(u, v) }) }

// AddEdge adds the edge {u, v}. See [Graph] for its cost.
func (g *Graph) AddEdge(u, v int) dynconn.Change {
	e := g.core.Begin("AddEdge", u, v)
	g.prefetch(e)
	joined := g.core.Forest.Connected(e.U, e.V)
	if !g.core.Insert(e) {
		return dynconn.Ignored
	}
	change := dynconn.Updated
	if joined {
		g.addNonTree(e, g.source.Sums)
	} else {
		if g.core.Open.Missing == 0 || !g.together(e) {
			change = dynconn.Merged
		}
		g.link(e)
	}
	g.updateHubs(e)
	g.endUpdate(e)
	g.renew()
	return change
}

// AddEdges adds each of the edges, ignoring self-loops and repeats. On a graph that has no edges yet
// it builds the forest whole, in near-linear time and, for a long list, on two goroutines. It panics
// before anything changes if a vertex is unknown.
func (g *Graph) AddEdges(edges [][2]int) {
	if !g.core.CanLoad(edges) {
		for _, e := range edges {
			g.AddEdge(e[0], e[1])
		}
		return
	}
	g.prints.Paused, g.sums.Paused = true, true
	g.core.Load(edges, 0)
	core.Both(len(edges), g.prints.Recount, func() {
		for v := range tour.Vertex(g.VertexLimit()) {
			g.source.UpdateHub(v)
		}
		g.sums.Recount()
	})
}

// prefetch starts to load the sums that an update of an edge begins with. Those above are few, and in the cache.
func (g *Graph) prefetch(e core.Edge) {
	g.prints.Prefetch(e)
	g.source.Prefetch(e)
}

// link makes an edge, which is not listed, a tree edge.
func (g *Graph) link(e core.Edge) {
	pair := g.core.NewPair(e)
	g.core.List(e, adjacency.Note(pair))
	g.core.Forest.Link(e.U, e.V, pair)
}

// forget clears the sums of v, whose tree is being dropped whole.
func (g *Graph) forget(v tour.Vertex) {
	g.prints.Forget(v)
	g.source.Forget(v)
}
