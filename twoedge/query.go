package twoedge

import (
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/cover"
)

// TwoEdgeConnected reports whether u and v are connected with no bridge between them. A vertex is
// 2-edge-connected to itself. It takes O(log³ n) amortized time.
func (g *Graph) TwoEdgeConnected(u, v int) bool {
	a, b := g.base.Begin("TwoEdgeConnected", u, v)
	defer g.base.Unlock()
	return g.forest.Expose(a, b) && g.forest.isCovered(0)
}

// TwoEdgeComponentSize returns the number of vertices that are 2-edge-connected to v, v among them.
// It takes O(log³ n) amortized time.
func (g *Graph) TwoEdgeComponentSize(v int) int {
	x, _ := g.base.Begin("TwoEdgeComponentSize", v, v)
	defer g.base.Unlock()
	return int(g.forest.component(x, 0).Vertices)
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
	a, b := g.base.Begin("BridgeBetween", u, v)
	defer g.base.Unlock()
	if !g.forest.Expose(a, b) || g.forest.isCovered(0) {
		return 0, 0, false
	}
	near, far := g.firstWeak(0)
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

// NumBridges returns the number of bridges, in O(1) time. Adding NumComponents gives the number of 2-edge-connected
// components.
func (g *Graph) NumBridges() int { return g.forest.bridges }
