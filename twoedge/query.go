package twoedge

import (
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/cover"
)

// TwoEdgeConnected reports whether u and v are connected with no bridge between them. A vertex is
// 2-edge-connected to itself. It takes O(log³ n) amortized time.
func (g *Graph) TwoEdgeConnected(u, v int) bool {
	g.base.IDs.CheckPair("TwoEdgeConnected", u, v)
	g.base.Lock()
	defer g.base.Unlock()
	return g.forest.Expose(cover.VertexOf(u), cover.VertexOf(v)) && g.forest.isCovered(0)
}

// TwoEdgeComponentSize returns the number of vertices that are 2-edge-connected to v, v among them.
// It takes O(log³ n) amortized time.
func (g *Graph) TwoEdgeComponentSize(v int) int {
	g.base.IDs.Check("TwoEdgeComponentSize", v)
	g.base.Lock()
	defer g.base.Unlock()
	return int(g.forest.component(cover.VertexOf(v), 0).Vertices)
}

// TwoEdgeComponent yields the vertices that are 2-edge-connected to v, v among them, each once and in no particular
// order. It finds all k of them before the first step, in the time of a query plus O(k log n), however many
// bridges leave them.
func (g *Graph) TwoEdgeComponent(v int) iter.Seq[int] {
	return g.base.IDs.GuardAt("TwoEdgeComponent", v, func(yield func(int) bool) {
		g.base.Lock()
		members := g.forest.members(cover.VertexOf(v))
		g.base.Unlock()
		slices.Values(members)(yield)
	})
}

// IsBridge reports whether {u, v} is an edge whose removal would split its component. An edge with several
// copies is not one. It takes O(log³ n) amortized time.
func (g *Graph) IsBridge(u, v int) bool {
	d := g.base.Find("IsBridge", u, v)
	if d == 0 || g.base.Edges.Level(d) != cover.InTree {
		return false
	}
	g.base.Lock()
	defer g.base.Unlock()
	return g.leaves(d, 0)
}

// BridgeBetween returns the bridge {x, y} that every path from u to v crosses first, with x on the side
// of u. It returns false if u and v are 2-edge-connected, or not connected at all. It takes O(log³ n)
// amortized time.
func (g *Graph) BridgeBetween(u, v int) (x, y int, ok bool) {
	g.base.IDs.CheckPair("BridgeBetween", u, v)
	g.base.Lock()
	defer g.base.Unlock()
	if !g.forest.Expose(cover.VertexOf(u), cover.VertexOf(v)) || g.forest.isCovered(0) {
		return 0, 0, false
	}
	near, far := g.forest.firstWeak(0)
	return near.ID(), far.ID(), true
}

// BridgesBetween yields the bridges that every path from u to v crosses, in order from u and each with its end
// on the side of u first. It yields nothing if u and v are not connected. Each step takes O(log³ n) amortized time.
//
// The bridges that removing the edge {u, v} makes are those between u and v afterwards. The bridges that adding it
// ends are those between u and v beforehand.
func (g *Graph) BridgesBetween(u, v int) iter.Seq2[int, int] {
	g.base.IDs.CheckPair("BridgesBetween", u, v)
	return g.base.IDs.GuardPairs("BridgesBetween", func(yield func(x, y int) bool) {
		g.base.IDs.CheckPair("BridgesBetween", u, v)
		x, y, ok := g.BridgeBetween(u, v)
		for ok && yield(x, y) {
			x, y, ok = g.BridgeBetween(y, v)
		}
	})
}

// Bridges yields each bridge once, as u < v and in the order of Edges. It finds them all before the first step,
// in one pass over the spanning forest. The loop takes O(m + nL) time with L levels in use.
func (g *Graph) Bridges() iter.Seq2[int, int] {
	return g.base.IDs.GuardPairs("Bridges", func(yield func(u, v int) bool) {
		isBridge := g.bridgesBySlot()
		for slot, e := range g.base.Edges.All {
			if isBridge[slot] && !yield(int(e.End[0]), int(e.End[1])) {
				return
			}
		}
	})
}

// bridgesBySlot reports which edges are bridges. Those are the ties of depth 0.
func (g *Graph) bridgesBySlot() []bool {
	g.base.Lock()
	defer g.base.Unlock()
	g.forest.PushAll()
	isBridge := make([]bool, g.base.Edges.Slots())
	for _, n := range g.forest.Nodes {
		isBridge[n.Edge.Slot()] = n.Edge != 0 && n.Tie == 0
	}
	return isBridge
}

// NumBridges returns the number of bridges, in O(1) time.
func (g *Graph) NumBridges() int { return g.forest.bridges }

// Connected reports whether a path joins u and v. It takes O(log³ n) amortized time.
func (g *Graph) Connected(u, v int) bool {
	g.base.IDs.CheckPair("Connected", u, v)
	g.base.Lock()
	defer g.base.Unlock()
	return g.forest.Expose(cover.VertexOf(u), cover.VertexOf(v))
}

// NumComponents returns the number of connected components, in O(1) time. Adding NumBridges gives the
// number of 2-edge-connected components.
func (g *Graph) NumComponents() int { return g.base.IDs.Len() - g.forest.Edges }

// HasVertex reports whether v exists. It accepts any int.
func (g *Graph) HasVertex(v int) bool { return g.base.IDs.Has(v) }

// HasEdge reports whether the edge {u, v} is there.
func (g *Graph) HasEdge(u, v int) bool { return g.base.Find("HasEdge", u, v) != 0 }

// Multiplicity returns the number of copies of the edge {u, v}: 0 if it is not there, and at most 1 in a simple
// graph.
func (g *Graph) Multiplicity(u, v int) int { return g.base.Multiplicity(u, v) }

// NumVertices returns the number of vertices.
func (g *Graph) NumVertices() int { return g.base.IDs.Len() }

// NumEdges returns the number of edges, without their further copies.
func (g *Graph) NumEdges() int { return g.base.NumEdges() }

// Vertices yields the vertices in increasing order.
func (g *Graph) Vertices() iter.Seq[int] { return g.base.IDs.Guard("Vertices", g.base.IDs.All) }

// Neighbors yields the vertices that share an edge with v.
func (g *Graph) Neighbors(v int) iter.Seq[int] { return g.base.Neighbors(v) }

// Edges yields each edge once, as u < v.
func (g *Graph) Edges() iter.Seq2[int, int] { return g.base.AllEdges() }
