package twoedge

import "github.com/dynconn/dynconn/internal/engine/work"

// The unit of credit is a visit to a node or a mark.
const (
	exposePrice = 32 // about what it takes to expose a path
	savings     = 32 // the most credit for each vertex and edge: about what it takes to promote them all
)

// lookOnCredit looks for a non-tree edge of level i that leaves x's component, and promotes nothing. The
// search is settled if it finds one or sees all marks before the credit runs out.
//
// It gathers the marks nearest to x, four times as many in each round. An edge with both its marks among them
// does not leave the component. It tests a few of the other edges. Once it has gathered all marks no test is
// needed, since every edge with only one mark in the component leaves it.
//
// The visits are counted afterwards, so the credit can be overdrawn, by one pass over the component.
func (g *Graph) lookOnCredit(x vertex, i int) (leaving dart, settled bool) {
	for limit := uint64(8); ; limit *= 4 {
		all := g.forest.component(x, i).Marks
		n := uint32(min(limit, uint64(all)))
		tries := 1 + int(n/16)
		price := int64(n) + int64(tries)*exposePrice
		if g.base.Credit < price {
			return 0, false
		}
		marks, visits := g.gather(i, n)
		g.base.Credit -= price + int64(visits)

		marks = g.withoutTwins(marks)
		for _, d := range marks[:min(tries, len(marks))] {
			if n == all || g.leaves(d, i) {
				return d, true
			}
		}
		if n == all {
			return 0, true
		}
	}
}

// withoutTwins drops, in place, the marks whose twins are among them.
func (g *Graph) withoutTwins(marks []dart) []dart {
	work.Nodes(len(marks))
	g.odd.Grow(g.base.Edges.Slots())
	for _, d := range marks {
		odd := g.odd.At(uint32(d.Slot()))
		*odd = !*odd
	}
	single := marks[:0]
	for _, d := range marks {
		odd := g.odd.At(uint32(d.Slot()))
		if *odd {
			*odd = false
			single = append(single, d)
		}
	}
	return single
}
