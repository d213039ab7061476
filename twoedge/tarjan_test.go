package twoedge

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// A recount is the bridges of a graph by Tarjan's depth-first search, which shares nothing with Graph.
type recount struct {
	parent, height []int  // in the search's forest; a root is its own parent
	bridge         []bool // the edge to the parent is one
	top            []int  // names the 2-edge-connected component
	size           []int  // by top
	bridges        int
}

func tarjan(g *Graph) recount {
	n := g.base.IDs.Limit()
	neighbors := make([][]int, n)
	for u, v := range g.Edges() {
		neighbors[u], neighbors[v] = append(neighbors[u], v), append(neighbors[v], u)
	}
	r := recount{parent: make([]int, n), height: make([]int, n), bridge: make([]bool, n), top: make([]int, n), size: make([]int, n)}
	var stack []int
	var visit func(v, parent int) (low int)
	visit = func(v, parent int) int {
		r.parent[v], r.height[v] = parent, r.height[parent]+1
		low, mark := r.height[v], len(stack)
		stack = append(stack, v)
		for _, w := range neighbors[v] {
			if r.height[w] == 0 {
				low = min(low, visit(w, v))
			} else if w != parent || g.Multiplicity(v, w) > 1 {
				low = min(low, r.height[w])
			}
		}
		if low == r.height[v] {
			for _, w := range stack[mark:] {
				r.top[w] = v
			}
			r.size[v], stack = len(stack)-mark, stack[:mark]
			if parent != v {
				r.bridge[v] = true
				r.bridges++
			}
		}
		return low
	}
	for v := range n {
		if r.height[v] == 0 {
			visit(v, v)
		}
	}
	return r
}

func (r recount) isBridge(u, v int) bool {
	return r.parent[u] == v && r.bridge[u] || r.parent[v] == u && r.bridge[v]
}

func (r recount) bridgeBetween(u, v int) (x, y int, ok bool) {
	fromU := false
	for u != v {
		switch {
		case r.height[u] == 1 && r.height[v] == 1:
			return 0, 0, false
		case r.height[u] >= r.height[v]:
			if r.bridge[u] && !fromU {
				x, y, ok, fromU = u, r.parent[u], true, true
			}
			u = r.parent[u]
		default:
			if r.bridge[v] && !fromU {
				x, y, ok = r.parent[v], v, true
			}
			v = r.parent[v]
		}
	}
	return x, y, ok
}

// checkAnswers compares the bridges of g, and its answers about some random pairs, with a recount. It
// asks a copy, since queries tidy the forest that the next update should find as it was.
func (g *Graph) checkAnswers() error {
	kept := g.forest
	g.forest = kept.clone()
	defer func() { g.forest = kept }()

	r, listed := tarjan(g), 0
	for u, v := range g.Bridges() {
		listed++
		if u >= v || !r.isBridge(u, v) || !g.IsBridge(v, u) {
			return fmt.Errorf("Bridges yields {%d, %d}", u, v)
		}
	}
	if listed != r.bridges || g.NumBridges() != r.bridges {
		return fmt.Errorf("of %d bridges, Bridges yields %d and NumBridges is %d", r.bridges, listed, g.NumBridges())
	}
	rng := rand.New(rand.NewPCG(uint64(g.NumEdges()), uint64(r.bridges)))
	for i := range min(8, len(r.top)) {
		u, v := rng.IntN(len(r.top)), rng.IntN(len(r.top))
		if !g.HasVertex(u) || !g.HasVertex(v) {
			continue
		}
		type answers struct {
			connected, bridge, bridgeUp, between bool
			size, x, y                           int
		}
		want := answers{connected: r.top[u] == r.top[v], bridge: r.isBridge(u, v), bridgeUp: r.bridge[u], size: r.size[r.top[u]]}
		got := answers{connected: g.TwoEdgeConnected(u, v), bridge: g.IsBridge(u, v), bridgeUp: g.IsBridge(u, r.parent[u]), size: g.TwoEdgeComponentSize(u)}
		want.x, want.y, want.between = r.bridgeBetween(u, v)
		got.x, got.y, got.between = g.BridgeBetween(u, v)
		if got != want {
			return fmt.Errorf("about %d and %d: got %+v, want %+v", u, v, got, want)
		}
		x, y, ok := r.bridgeBetween(u, v)
		for gotX, gotY := range g.BridgesBetween(u, v) {
			if !ok || gotX != x || gotY != y {
				return fmt.Errorf("BridgesBetween(%d, %d) yields {%d, %d}, want {%d, %d}, %t", u, v, gotX, gotY, x, y, ok)
			}
			x, y, ok = r.bridgeBetween(y, v)
		}
		if ok {
			return fmt.Errorf("BridgesBetween(%d, %d) ends before {%d, %d}", u, v, x, y)
		}
		if i >= 2 { // a listing is costlier to check
			continue
		}
		members := slices.Sorted(g.TwoEdgeComponent(v))
		isStranger := func(w int) bool { return r.top[w] != r.top[v] }
		if len(members) != r.size[r.top[v]] || slices.ContainsFunc(members, isStranger) || len(slices.Compact(members)) != len(members) {
			return fmt.Errorf("the component of %d is given as %v", v, members)
		}
	}
	return nil
}
