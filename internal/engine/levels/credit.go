package levels

import (
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// savings is the most credit that can be saved, for each vertex and each edge.
const savings = 6

// earn adds the credit for some updates.
func (g *Levels) earn(updates int) {
	n := g.core.IDs.Limit()
	wage := g.Wage * int64(bits.Len(uint(n)))
	g.Credit = min(g.Credit+wage*int64(updates), savings*int64(n+g.core.NumEdges()))
}

// look goes through the non-tree edges of level l at a side until one leaves it, and changes nothing but the credit.
// Each time that runs out, it takes the price of a promotion in advance, and lists the edge at hand as unpaid.
func (g *Levels) look(l *level, side core.Side) (replacement core.Edge, found bool, unpaid []core.Edge) {
	if side.Tree.IsLoose() { // each of its non-tree edges leaves it
		if l.Lists.HasNonTree(side.End) {
			return core.Edge{U: side.End, V: l.Lists.Any(side.End)}, true, nil
		}
		return replacement, false, nil
	}
	g.unpaid = g.unpaid[:0]
	l.EachNonTree(side, func(v tour.Vertex, neighbors []tour.Vertex) bool {
		for i := len(neighbors) - 1; i >= 0; i-- { // the newest are likely to last longest
			work.Nodes(1)
			e := core.Edge{U: v, V: neighbors[i]}
			if l.Forest.Tree(e.V) != side.Tree {
				replacement, found = e, true
				return false
			}
			if g.Credit == 0 {
				g.Credit, g.unpaid = g.Price, append(g.unpaid, e)
			}
			g.Credit--
			g.Looks++
		}
		return true
	})
	return replacement, found, g.unpaid
}
