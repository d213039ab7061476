package search

import (
	"sync"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file chooses the order in which a batch of edges is removed, for a backend that has a view.
//
// No replacement should be an edge that is about to go, so the batch's spare edges go first. Its tree edges then
// go from the leaves inwards. The last edge of a vertex is the cheapest of all to cut, so those come first whenever
// there are any. A component that goes whole needs no cuts at all.

// A plan is the storage of one batch.
type plan struct {
	ends  []end    // by vertex; all are zero between batches
	trees [][2]int // the batch's tree edges
	loose []int    // vertices whose one edge is one of those
	held  []int    // vertices that have one of those and other edges

	// For RemoveEdgesAt.
	list [][2]int
	ids  []int
}

// An end is what is left of the batch's tree edges at a vertex.
type end struct {
	count int32
	index int32 // the XOR of their places in trees, so that of the last one
}

var plans = sync.Pool{New: func() any { return new(plan) }}

func borrowPlan(g *reader.Graph) *plan {
	p := plans.Get().(*plan)
	if n := g.VertexLimit(); len(p.ends) < n {
		p.ends = make([]end, n+n/4)
	}
	return p
}

// RemoveEdges calls remove once for each item of the list. remove must take the edge, or one copy of it, out of g.
func RemoveEdges(g *reader.Graph, edges [][2]int, remove func(u, v int)) {
	p := borrowPlan(g)
	p.run(g, edges, remove)
	plans.Put(p)
}

// RemoveEdgesAt removes the edges at the vertices, which must be distinct. It calls remove once for each edge, but
// drops a component that goes whole if g is a backend that allows it.
func RemoveEdgesAt(g *reader.Graph, vertices []int, remove func(u, v int)) {
	p := borrowPlan(g)
	p.mark(vertices, doomed)
	canDrop := g.View.CanDrop(g.Queries)
	p.list = p.list[:0]
	for _, v := range vertices {
		if g.Degree(v) == 0 {
			continue
		}
		mayGoWhole := canDrop && p.ends[v].count == doomed && g.ComponentSize(v) <= len(vertices)
		if mayGoWhole && p.goesWhole(g, v) {
			g.View.Drop(v)
		}
		p.ends[v].count = listed
		p.ids = g.AppendNeighbors(p.ids[:0], v)
		for _, w := range p.ids {
			if p.ends[w].count != listed {
				p.list = append(p.list, [2]int{v, w})
			}
		}
	}
	p.mark(vertices, 0)
	p.run(g, p.list, remove)
	plans.Put(p)
}

// The counts of the vertices of a batch, while their edges are being listed. Any other vertex has 0.
const (
	doomed  = 1 + iota
	checked // goesWhole has been there
	listed
)

func (p *plan) mark(vertices []int, count int32) {
	for _, v := range vertices {
		p.ends[v].count = count
	}
}

// goesWhole reports whether all of v's component is in the batch. It passes no vertex twice.
func (p *plan) goesWhole(g *reader.Graph, v int) bool {
	for w := range g.Component(v) {
		if p.ends[w].count != doomed {
			return false
		}
		p.ends[w].count = checked
	}
	return true
}

func (p *plan) run(g *reader.Graph, edges [][2]int, remove func(u, v int)) {
	p.trees = p.trees[:0]
	for _, e := range edges {
		if g.View.IsTreeEdge(e[0], e[1]) {
			p.toggle(e, len(p.trees), +1)
			p.trees = append(p.trees, e)
		} else {
			remove(e[0], e[1])
		}
	}
	for _, e := range p.trees {
		p.queue(g, e[0])
		p.queue(g, e[1])
	}
	for v, ok := p.next(); ok; v, ok = p.next() {
		if p.ends[v].count == 1 { // else its edge has gone from the other end
			e := p.take(int(p.ends[v].index))
			remove(e[0], e[1])
			p.queue(g, e[0]+e[1]-v)
		}
	}

	// An edge that is listed twice is at no leaf, and nor are those between two such.
	for i, e := range p.trees {
		if e != gone {
			p.take(i)
			remove(e[0], e[1])
		}
	}
}

// gone takes the place of an edge in trees.
var gone = [2]int{reader.NoVertex, reader.NoVertex}

func (p *plan) take(i int) [2]int {
	e := p.trees[i]
	p.trees[i] = gone
	p.toggle(e, i, -1)
	return e
}

func (p *plan) toggle(e [2]int, i int, sign int32) {
	for _, v := range e {
		p.ends[v].count += sign
		p.ends[v].index ^= int32(i)
	}
}

// queue notes v if it is a leaf among the batch's tree edges.
func (p *plan) queue(g *reader.Graph, v int) {
	switch {
	case p.ends[v].count != 1:
	case g.Degree(v) == 1:
		p.loose = append(p.loose, v)
	default:
		p.held = append(p.held, v)
	}
}

func (p *plan) next() (v int, ok bool) {
	from := &p.loose
	if len(p.loose) == 0 {
		from = &p.held
	}
	last := len(*from) - 1
	if last < 0 {
		return reader.NoVertex, false
	}
	v, *from = (*from)[last], (*from)[:last]
	return v, true
}

// Distinct returns the vertices without repeats, each at its first place. It does not change the list.
func Distinct(g *reader.Graph, vertices []int) []int {
	p := borrowPlan(g)
	distinct := make([]int, 0, len(vertices))
	for _, v := range vertices {
		if p.ends[v].count == 0 {
			p.ends[v].count = 1
			distinct = append(distinct, v)
		}
	}
	for _, v := range distinct {
		p.ends[v].count = 0
	}
	plans.Put(p)
	return distinct
}
