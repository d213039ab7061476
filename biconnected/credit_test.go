package biconnected

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Searching a clique for a second edge to another would cost a look at all its edges each time, were
// it not for the levels: the credit must run out, and then the clique is promoted and the search is cheap.
func TestRepeatedSearchesEndInPromotion(t *testing.T) {
	const side = 30
	g := New(2*side + 1)
	for u := range 2 * side {
		for v := u + 1; v < (u/side+1)*side; v++ {
			g.AddEdge(u, v)
		}
	}
	g.AddEdge(0, side)
	flap := func(times int) {
		for range times {
			g.AddEdge(1, side+1)
			g.RemoveEdge(1, side+1)
		}
	}
	flap(1)
	assert.Equal(t, 1, g.Levels(), "the first search is on credit")
	flap(100)
	assert.Equal(t, 2, g.Levels())
	require.NoError(t, checkAll(g))
	flap(1000)
	assert.InEpsilon(t, savings*(2*side+g.NumEdges()), g.base.Credit, 0.01, "little is spent, and savings are capped")
}

// The spanning tree of a grid that is built row by row is a comb, in which half the graph can hang right beside a
// removed edge. A search that went in there before it looked at the next cell would outrun its credit.
func TestSearchesInAGridStayLocal(t *testing.T) {
	const side = 64
	g, r := New(side*side), rand.New(rand.NewPCG(1, 1))
	var edges [][2]int
	for _, step := range []int{1, side} {
		for v := range side * side {
			if v/step%side+1 < side {
				edges = append(edges, [2]int{v, v + step})
				g.AddEdge(v, v+step)
			}
		}
	}
	g.base.Wage = 0
	before := g.base.Credit
	for range 1000 {
		e := edges[r.IntN(len(edges))]
		g.RemoveEdge(e[0], e[1])
		g.AddEdge(e[0], e[1])
	}
	assert.Less(t, (before-g.base.Credit)/1000, int64(side), "steps for each removal")
}
