package search_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/search"
)

// With any budget that does not reach across the graph, the search near the ends must find the cuts of size one
// that it promises, and only the ones that are found by a maximum flow. Otherwise a result would depend on the order of neighbors.
func TestCutOfOneIsThatOfAMaximumFlow(t *testing.T) {
	r, found, notFound := rand.New(rand.NewPCG(1, 2)), 0, 0
	for range 400 {
		n := 10 + r.IntN(100)
		g, ids, reach := hdt.New(n), r.Perm(n), 1+r.IntN(6)
		for v := 1; v < n; v++ {
			for range 1 + r.IntN(3) {
				g.AddEdge(ids[v], ids[max(v-1-r.IntN(reach), 0)])
			}
		}
		u, v := ids[r.IntN(n/6)], ids[n-1-r.IntN(n/6)]
		if g.HasEdge(u, v) {
			continue
		}
		for _, byVertices := range []bool{false, true} {
			want, size, cost, firstCost := search.PlainCut(reader.Of(g), u, v, byVertices)
			for budget := range firstCost {
				got, ok := search.CutOfOne(reader.Of(g), u, v, byVertices, budget)
				isPromised := size == 1 && 4*cost+32 <= budget
				if isPromised && !ok || ok && !reflect.DeepEqual(got, want) {
					t.Fatalf("with budget %d: got %v, %v; the cut is %v, at cost %d", budget, got, ok, want, cost)
				}
				if ok {
					found++
				} else {
					notFound++
				}
			}
		}
	}
	assert.Greater(t, min(found, notFound), 5000)
}
