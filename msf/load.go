package msf

import (
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// addAll is AddEdges. It reports the slot of each edge by its index in the list, with 0 for an edge that is ignored.
func (g *base[W]) addAll(edges []Edge[W], report func(i int, s slot)) {
	for _, e := range edges {
		g.checkEdge("AddEdges", e.U, e.V, e.Weight)
	}
	g.checkRoom("AddEdges", len(edges))
	paysForVertices := len(edges) > g.ids.Limit()/16
	if g.NumEdges() > 0 || !paysForVertices {
		for i, e := range edges {
			s, _ := g.add(e.U, e.V, e.Weight)
			report(i, s)
		}
		return
	}

	if g.byEnds {
		g.edges.Reserve(len(edges))
	}
	slots := make([]slot, 0, len(edges))
	for i, e := range edges {
		if g.byEnds {
			for _, next := range simd.NextBurst(edges, i) {
				g.edges.Key(tour.Vertex(next.U), tour.Vertex(next.V)) // prefetches its place in the index
			}
		}
		s := g.enter(tour.Vertex(e.U), tour.Vertex(e.V))
		report(i, s)
		if s != 0 {
			g.edges.setWeight(s, e.Weight)
			slots = append(slots, s)
		}
	}
	if len(slots) > 0 {
		g.load(slots)
	}
}

// load places all the edges of the graph, which are on no list yet, by Kruskal's algorithm.
func (g *base[W]) load(slots []slot) {
	keys := make([]key[W], len(slots))
	for i, s := range slots {
		keys[i] = g.edges.key(s)
		g.edges.SetClass(s, nonTree)
	}
	t := kruskal(g.ids.Limit(), keys)
	for k := range t.edges {
		g.edges.SetClass(k.slot, tree)
		g.total.add(k.weight, +1)
		g.numTree++
	}
	g.edges.ListAll(slots)
	g.forest = t
	g.ids.Changed()
	g.earn(len(slots))
}

// kruskal returns the minimum spanning forest of some edges on n vertices. It sorts the edges.
func kruskal[W Weight](n int, keys []key[W]) *amTree[W] {
	sortKeys(keys, make([]key[W], len(keys)))
	t := newAMTree[W](n)
	for _, k := range keys {
		t.addHeaviest(k)
	}
	return t
}
