package msf

import (
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// addAll adds a list of edges that has been checked. For each edge but a self-loop it calls enter, which puts
// edges[i] into the table and returns its slot, or returns 0 if the edge is to be ignored.
func (g *base[W]) addAll(edges []Edge[W], enter func(i int, u, v tour.Vertex) slot) {
	paysForVertices := len(edges) > g.ids.Limit()/16
	atOnce := g.NumEdges() == 0 && paysForVertices
	var slots []slot
	if atOnce {
		slots = make([]slot, 0, len(edges))
	}
	for i, e := range edges {
		if e.U == e.V {
			continue
		}
		s := enter(i, tour.Vertex(e.U), tour.Vertex(e.V))
		switch {
		case s == 0:
		case atOnce:
			g.edges.setWeight(s, e.Weight)
			slots = append(slots, s)
		default:
			g.add(s, e.Weight)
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

// checkEdges is what AddEdges checks before anything changes.
func (g *base[W]) checkEdges(edges []Edge[W]) {
	for _, e := range edges {
		g.checkEdge("AddEdges", e.U, e.V, e.Weight)
	}
	g.checkRoom("AddEdges", len(edges))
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
