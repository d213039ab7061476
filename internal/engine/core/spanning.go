package core

import (
	"iter"
	"slices"
	"sync"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// The spanning forest that callers see is the tree edges and, while trees are open, a stand-in for each missing
// link. A reader cannot link, and the edges between open trees are not known. So the stand-ins are chosen as
// readers come upon them: one is the first that is seen to join open trees which no earlier ones have joined.

// standIns are those that have been chosen since the graph last changed.
type standIns struct {
	sync.Mutex
	changes uint64 // of the graph, when they were chosen
	edges   []Edge
	joined  partition
}

// isStandIn reports whether e, with U < V, is a stand-in, and makes it one if it can be. It joins the open trees
// at the places i and j.
func (g *Graph) isStandIn(e Edge, i, j int) bool {
	s := g.standIns
	s.Lock()
	defer s.Unlock()
	if s.changes != g.IDs.Changes() {
		s.changes, s.edges, s.joined = g.IDs.Changes(), s.edges[:0], apart()
	}
	if s.joined.join(i, j) {
		s.edges = append(s.edges, e)
	}
	return slices.Contains(s.edges, e)
}

// HasForestEdge reports whether {u, v} is an edge of the spanning forest, in O(log n) time in the worst case.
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
	return g.isStandIn(e, slices.Index(g.Open.Trees, s), slices.Index(g.Open.Trees, t))
}

// ForestEdges is Edges for the edges of the spanning forest.
func (q *Queries) ForestEdges() iter.Seq2[int, int] {
	g := q.g
	return g.IDs.GuardPairs("ForestEdges", func(yield func(u, v int) bool) {
		more := g.EachEdge(&g.Lists, func(e Edge, note adjacency.Note) bool { return !note.IsTree() || yield(int(e.U), int(e.V)) })
		missing := g.Open.Missing
		for u := 0; more && missing > 0 && u < g.IDs.Limit(); u++ {
			more = g.eachCrossing(tour.Vertex(u), func(e Edge, i, j int) bool {
				if !g.isStandIn(e, i, j) {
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
