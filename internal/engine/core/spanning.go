package core

import (
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// The spanning forest that callers see is the tree edges and, while trees are open, a stand-in for each
// missing link. Take the edges by their lower end, and then in the order of its list: a stand-in is one
// that joins open trees which no earlier ones have joined.

// HasForestEdge reports whether {u, v} is an edge of the spanning forest.
func (q *Queries) HasForestEdge(u, v int) bool {
	g := q.g
	g.IDs.CheckPair("HasForestEdge", u, v)
	e := Edge{tour.Vertex(min(u, v)), tour.Vertex(max(u, v))}
	note, found := g.Lists.FindEither(e.U, e.V)
	if !found || note.IsTree() || g.Open.Missing == 0 {
		return note.IsTree()
	}
	s, t := g.Forest.Trees(e.U, e.V)
	if s == t || !g.Open.Together(s, t) {
		return false
	}
	// Going backwards ends at the nearest earlier edge of the same cut, if there is one.
	joined, a, b := apart(), slices.Index(g.Open.Trees, s), slices.Index(g.Open.Trees, t)
	for w := int(e.U); w >= 0 && !joined[a].Has(b); w-- {
		g.eachCrossing(tour.Vertex(w), func(earlier Edge, i, j int) bool {
			if earlier != e {
				joined.join(i, j)
			}
			return earlier != e && !joined[a].Has(b)
		})
	}
	return !joined[a].Has(b)
}

// ForestEdges yields the edges of the spanning forest.
func (q *Queries) ForestEdges() iter.Seq2[int, int] {
	g := q.g
	return g.IDs.GuardPairs("ForestEdges", func(yield func(u, v int) bool) {
		more := g.EachEdge(&g.Lists, func(e Edge, note adjacency.Note) bool { return !note.IsTree() || yield(int(e.U), int(e.V)) })
		joined, missing := apart(), g.Open.Missing
		for u := 0; more && missing > 0 && u < g.IDs.Limit(); u++ {
			more = g.eachCrossing(tour.Vertex(u), func(e Edge, i, j int) bool {
				if !joined.join(i, j) {
					return true
				}
				missing--
				return yield(int(e.U), int(e.V))
			})
		}
	})
}

// eachCrossing visits the edges with the lower end u that join two open trees, with the places of those,
// until visit returns false. It reports whether it reached the end.
func (g *Graph) eachCrossing(u tour.Vertex, visit func(e Edge, i, j int) bool) bool {
	i := slices.Index(g.Open.Trees, g.Forest.Tree(u))
	return i < 0 || g.Lists.Each(u, func(v tour.Vertex, note adjacency.Note) bool {
		if v < u || note != adjacency.NonTree {
			return true
		}
		t := g.Forest.Tree(v)
		if t == g.Open.Trees[i] {
			return true
		}
		j := slices.Index(g.Open.Trees, t)
		return j < 0 || visit(Edge{u, v}, i, j)
	})
}

// A partition holds, for the place of each open tree, those that it has been joined with.
type partition [tour.MaxGrouped]tour.Group

func apart() (p partition) {
	for i := range p {
		p[i] = 1 << i
	}
	return p
}

// join reports whether the two were apart.
func (p *partition) join(i, j int) bool {
	if p[i].Has(j) {
		return false
	}
	both := p[i] | p[j]
	for rest := both; rest != 0; rest &= rest - 1 {
		p[rest.First()] = both
	}
	return true
}
