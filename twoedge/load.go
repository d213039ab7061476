package twoedge

import (
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// AddEdges has the outcome of an AddEdge for each edge. It panics before anything changes if an end is unknown.
//
// On a graph without edges it takes O(α(n)) time for each edge, where α is the inverse of Ackermann's function.
// Otherwise, or if there are over 16 vertices to an edge, it costs an AddEdge for each. It neither changes the
// list nor keeps it.
func (g *Graph) AddEdges(edges [][2]int) {
	for _, e := range edges {
		g.ids.CheckPair("AddEdges", e[0], e[1])
	}
	g.checkRoom("AddEdges", len(edges))
	paysForVertices := len(edges) > g.ids.Limit()/16
	if g.edges.Len() == 0 && paysForVertices {
		g.load(edges)
		return
	}
	for _, e := range edges {
		g.AddEdge(e[0], e[1])
	}
}

// load adds edges to a graph that has none. A union-find picks the tree edges, and the others get the level 0.
func (g *Graph) load(edges [][2]int) {
	slots := make([]storage.Slot, 0, len(edges))
	g.edges.Reserve(len(edges))
	for i, e := range edges {
		for _, e := range simd.NextBurst(edges, i) {
			g.edges.Key(tour.Vertex(e[0]), tour.Vertex(e[1])) // starts the load
		}
		h, _ := g.edges.add(e[0], e[1])
		if h != 0 {
			slots = append(slots, h.Slot())
		}
	}
	if len(slots) == 0 {
		return // all are self-loops
	}
	work.Nodes(len(edges) + g.ids.Limit())

	sets := unionfind.New(g.ids.Limit())
	var tree, spare [][2]vertex
	for _, s := range slots {
		u, v := g.edges.ends(storage.HalfOf(s))
		if sets.AddEdge(u.id(), v.id()) == dynconn.Merged {
			g.edges.SetClass(s, classOf(inTree))
			tree = append(tree, [2]vertex{u, v})
		} else {
			g.edges.SetClass(s, classOf(0))
			spare = append(spare, [2]vertex{u, v})
		}
	}
	g.edges.ListAll(slots)
	g.forest.build(tree, spare)
	g.ids.Changed()
	g.earn(len(slots))
}

// A subtree is a vertex of a forest that is being built, with all that is below it.
type subtree struct {
	degree uint32 // in what is not yet peeled
	parent vertex // the XOR of the neighbors that are not yet peeled, and so at last the parent, or 0
	size   uint32
	halves uint32 // the spare halves at the vertex itself

	// The vertices of each tree are numbered in preorder, so a subtree has the numbers from start on, size of them.
	start     uint32
	low, high uint32 // the least and the greatest number that a spare edge reaches from here, or start
}

// build makes the forest of some tree edges, covered by some spare edges of level 0, out of single vertices. Each
// vertex becomes a path of its own, and hangs from its parent. By Tarjan's test that tie is covered if a spare
// edge leaves the numbers of its subtree.
func (f *forest) build(tree, spare [][2]vertex) {
	at := slices.Repeat([]subtree{{size: 1}}, len(f.nodes))
	leavesFirst := peel(at, tree)
	for _, v := range slices.Backward(leavesFirst) {
		s := &at[v]
		s.start += at[s.parent].start
		s.low, s.high = s.start, s.start
	}
	for _, e := range spare {
		a, b := &at[e[0]], &at[e[1]]
		a.reach(b.start, b.start)
		b.reach(a.start, a.start)
		a.halves++
		b.halves++
	}
	for _, v := range leavesFirst {
		s := &at[v]
		f.addHalves(v, 0, int32(s.halves))
		if s.parent == 0 {
			continue
		}
		if s.low < s.start || s.high >= s.start+s.size {
			f.nodes[v].tie = 1
		} else {
			f.bridges++
		}
		f.hang(v, s.parent)
		at[s.parent].reach(s.low, s.high)
	}
	f.edges = len(tree)
}

func (s *subtree) reach(low, high uint32) { s.low, s.high = min(s.low, low), max(s.high, high) }

// peel roots each tree by taking its leaves off, and returns the vertices that have edges, children before their
// parents. It fills in parents and sizes, and each start as counted from the parent's.
func peel(at []subtree, tree [][2]vertex) (leavesFirst []vertex) {
	for _, e := range tree {
		for side, v := range e {
			at[v].degree++
			at[v].parent ^= e[1-side]
		}
	}
	for v := range at {
		if at[v].degree == 1 {
			leavesFirst = append(leavesFirst, vertex(v))
		}
	}
	for i := 0; i < len(leavesFirst); i++ {
		v := leavesFirst[i]
		leaf := &at[v]
		if leaf.parent == 0 { // the last of its tree
			continue
		}
		parent := &at[leaf.parent]
		leaf.start = parent.size
		parent.size += leaf.size
		parent.parent ^= v
		parent.degree--
		if parent.degree == 1 {
			leavesFirst = append(leavesFirst, leaf.parent)
		}
	}
	return leavesFirst
}
