package kkm

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
)

// The lap stops anywhere, also in the middle of a hub's list, and that list changes before it goes on.
func TestSketchesStayRightThroughLapsOfRenewal(t *testing.T) {
	const n, hubs = 120, 3
	g, r := tinyGraph()(n), rand.New(rand.NewPCG(1, 2))
	for step := range 6000 {
		g.renewals = 1
		u, v := r.IntN(hubs)*(n-1)/(hubs-1), r.IntN(n)
		if g.AddEdge(u, v) == dynconn.Ignored {
			g.RemoveEdge(u, v)
		}
		require.NoError(t, g.check(), "step %d", step)
	}
}
