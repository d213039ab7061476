package biconnected_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// The links are those of a small grid, about half of them up. A link is often reported in the state that it has already.
func TestControllerAgreesWithASearch(t *testing.T) {
	const side, n = 6, 36
	c, r, isUp := newController(n), rand.New(rand.NewPCG(1, 1)), map[[2]int]bool{}
	for step := range 1000 {
		u := r.IntN(n - side)
		v, up := u+[]int{1, side}[r.IntN(2)], r.IntN(5) < 3
		record(isUp, [2]int{u, v}, up)
		if up {
			c.linkUp(v, u)
		} else {
			c.linkDown(u, v)
		}
		bridges, cutVertices := search(neighborsOf(n, slices.Collect(maps.Keys(isUp))))
		require.ElementsMatch(t, bridges, slices.Collect(maps.Keys(c.bridges)), "step %d", step)
		require.ElementsMatch(t, cutVertices, slices.Collect(maps.Keys(c.cutVertices)), "step %d", step)
	}
}
