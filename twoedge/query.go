package twoedge

import (
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// TwoEdgeConnected reports whether u and v are connected with no bridge between them. A vertex is
// 2-edge-connected to itself. It takes O(log³ n) amortized time, and needs the write lock.
func (g *Graph) TwoEdgeConnected(u, v int) bool {
	g.ids.CheckPair("TwoEdgeConnected", u, v)
	return g.forest.expose(vertexOf(u), vertexOf(v)) && g.forest.covered(0)
}

// TwoEdgeComponentSize returns the number of vertices that are 2-edge-connected to v, v among them.
// It takes O(log³ n) amortized time, and needs the write lock.
func (g *Graph) TwoEdgeComponentSize(v int) int {
	g.ids.Check("TwoEdgeComponentSize", v)
	return int(g.forest.cluster(vertexOf(v), 0).vertices)
}

// TwoEdgeComponent yields the vertices that are 2-edge-connected to v, v among them, each once and in no particular
// order. A loop over k of them takes O(k log n) time beside that of a query, however many bridges leave them. It
// finds them all before the first step, needs the write lock, and may make any query.
func (g *Graph) TwoEdgeComponent(v int) iter.Seq[int] {
	return g.ids.GuardAt("TwoEdgeComponent", v, func(yield func(int) bool) {
		slices.Values(g.forest.members(vertexOf(v)))(yield)
	})
}

// IsBridge reports whether {u, v} is an edge whose removal would split its component, and so has one copy. It takes
// O(log³ n) amortized time, and needs the write lock.
func (g *Graph) IsBridge(u, v int) bool {
	g.ids.CheckPair("IsBridge", u, v)
	h := g.edges.find(u, v)
	return h != 0 && g.isBridge(h)
}

func (g *Graph) isBridge(h half) bool { return g.edges.level(h) == inTree && g.leaves(h, 0) }

// BridgeBetween returns the bridge {x, y} that every path from u to v crosses first, with x on the side
// of u. It returns false if u and v are 2-edge-connected, or not connected at all. Asking again from y
// gives the next one. It takes O(log³ n) amortized time, and needs the write lock.
func (g *Graph) BridgeBetween(u, v int) (x, y int, ok bool) {
	g.ids.CheckPair("BridgeBetween", u, v)
	if !g.forest.expose(vertexOf(u), vertexOf(v)) || g.forest.covered(0) {
		return 0, 0, false
	}
	near, far := g.forest.firstWeak(0)
	return near.id(), far.id(), true
}

// Bridges yields each bridge once, as u < v. The whole loop takes O(n log³ n) amortized time beside a
// pass over the edges, and needs the write lock. It may make any query.
func (g *Graph) Bridges() iter.Seq2[int, int] { return g.edgesWhere("Bridges", g.isBridge) }

// NumBridges returns the number of bridges, in O(1) time. It only reads.
func (g *Graph) NumBridges() int { return g.forest.bridges }

// Connected reports whether a path joins u and v. It takes O(log³ n) amortized time, and needs the
// write lock.
func (g *Graph) Connected(u, v int) bool {
	g.ids.CheckPair("Connected", u, v)
	return g.forest.expose(vertexOf(u), vertexOf(v))
}

// NumComponents returns the number of connected components, in O(1) time. Adding NumBridges gives the
// number of 2-edge-connected components. It only reads.
func (g *Graph) NumComponents() int { return g.ids.Len() - g.forest.edges }

// HasVertex reports whether v exists. It accepts any int, and only reads.
func (g *Graph) HasVertex(v int) bool { return g.ids.Has(v) }

// HasEdge reports whether the edge {u, v} is there. It only reads.
func (g *Graph) HasEdge(u, v int) bool {
	g.ids.CheckPair("HasEdge", u, v)
	return g.edges.find(u, v) != 0
}

// Multiplicity returns the number of copies of the edge {u, v}: 0 if it is not there, and at most 1 in a simple
// graph. It only reads.
func (g *Graph) Multiplicity(u, v int) int {
	g.ids.CheckPair("Multiplicity", u, v)
	h := g.edges.find(u, v)
	if h == 0 {
		return 0
	}
	return max(1, g.edges.copies[h].count)
}

// NumVertices returns the number of vertices. It only reads.
func (g *Graph) NumVertices() int { return g.ids.Len() }

// NumEdges returns the number of edges, without their further copies. It only reads.
func (g *Graph) NumEdges() int { return g.edges.Len() - len(g.edges.copies) }

// Vertices yields the vertices in increasing order. It only reads.
func (g *Graph) Vertices() iter.Seq[int] { return g.ids.Guard("Vertices", g.ids.All) }

// Neighbors yields the vertices that share an edge with v. It only reads.
func (g *Graph) Neighbors(v int) iter.Seq[int] {
	return g.ids.GuardAt("Neighbors", v, func(yield func(int) bool) {
		g.edges.Each(tour.Vertex(v), func(h half) bool {
			return g.edges.flagsOf(h).isSecond || yield(g.edges.end(h.Twin()).id())
		})
	})
}

// Edges yields each edge once, as u < v. It only reads.
func (g *Graph) Edges() iter.Seq2[int, int] {
	return g.edgesWhere("Edges", func(half) bool { return true })
}

func (g *Graph) edgesWhere(call string, wanted func(half) bool) iter.Seq2[int, int] {
	return g.ids.GuardPairs(call, func(yield func(u, v int) bool) {
		for s, e := range g.edges.All {
			h := storage.HalfOf(s)
			if !g.edges.flagsOf(h).isSecond && wanted(h) && !yield(int(e.End[0]), int(e.End[1])) {
				return
			}
		}
	})
}
