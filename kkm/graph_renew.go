package kkm

// A thin cut that the sketch has missed once is missed whenever it is searched. Even an oblivious caller can make the
// forest keep such cuts, save up sixty, and have them all searched in a row. So each miss that leaves trees open
// makes the next updates draw the depths of a 32nd of the edges again. A saved cut thus lasts for about 32 more misses.
const (
	renewalsAfterAMiss = 1 << 14
	renewalsInALap     = 1 << 19
)

// renew does an update's share of that: a few steps on a million vertices, and 5,121 on the largest graph.
func (g *Graph) renew() {
	if g.renewals > 0 {
		g.renewals--
		g.sums.Renew(1 + g.core.IDs.Limit()/renewalsInALap + 2*(g.core.NumEdges()/renewalsInALap))
	}
}
