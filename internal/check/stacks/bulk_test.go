package stacks

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/kkm"
)

// A batch must leave what the calls one by one do. The graphs are large enough for tours of several levels, and
// fall apart, so that components go whole.
func TestBatchesMatchLoops(t *testing.T) {
	const n = 400
	for name, newGraph := range Backends {
		for seed, kinds := range []string{"", "mt", "tl"} {
			r := rand.New(rand.NewPCG(uint64(seed), 1))
			batch, loop := NewStack(newGraph(n), kinds), NewStack(hdt.New(n), kinds)
			for round := range 6 {
				var edges [][2]int
				for range n {
					u := r.IntN(n)
					edges = append(edges, [2]int{u, u/100*100 + (u+r.IntN(12))%100})
				}
				dynconn.AddEdges(batch.Top, edges)
				dynconn.AddEdges(loop.Top, edges)

				edges = append(edges[:n/3], edges[n/4:n/2]...)
				dynconn.RemoveEdges(batch.Top, edges)
				for _, e := range edges {
					loop.Top.RemoveEdge(e[0], e[1])
				}

				vertices := slices.Concat(r.Perm(n)[:round*10], slices.Sorted(loop.Top.Component(r.IntN(n))))
				dynconn.RemoveVertices(batch.Top, vertices)
				for _, v := range vertices {
					if loop.Top.HasVertex(v) {
						loop.Top.RemoveVertex(v)
					}
				}
				require.Equal(t, saved(t, loop.Top), saved(t, batch.Top), "%s under %q", name, kinds)
				require.Equal(t, loop.Top.NumComponents(), batch.Top.NumComponents(), "%s under %q", name, kinds)
				if batch.Tracker != nil {
					_, want := loop.Tracker.Largest()
					_, got := batch.Tracker.Largest()
					require.Equal(t, want, got, "%s under %q", name, kinds)
				}
				if batch.Labels != nil {
					require.Equal(t, loop.Heard.Take(), batch.Heard.Take(), name)
				}
				for loop.Top.NumVertices() < n {
					require.Equal(t, loop.Top.AddVertex(), batch.Top.AddVertex())
				}
			}
		}
	}
}

// No edge of a batch should be taken for a replacement.
func TestBatchFindsNoReplacementAmongItsOwn(t *testing.T) {
	const side = 12
	g := kkm.New(side*side, kkm.WithSeed(1))
	dynconn.AddEdges(g, torusBonds(side))
	dynconn.RemoveEdges(g, torusBonds(side))
	assert.Equal(t, kkm.Stats{Fingerprint: side*side - 1}, g.Stats())
}
