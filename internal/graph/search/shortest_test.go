package search_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
)

// byTheRule follows the rule for choosing among shortest paths in the plainest way. It leaves out hubs.
func byTheRule(g dynconn.Graph, u, v int) []int {
	frontiers, parents := [2][]int{{u}, {v}}, [2]map[int]int{{u: -1}, {v: -1}}
	ancestors := func(side, w int) (path []int) {
		for ; w != -1; w = parents[side][w] {
			path = append(path, w)
		}
		return path
	}
	for len(frontiers[0]) > 0 && len(frontiers[1]) > 0 {
		side := 0
		if len(frontiers[1]) < len(frontiers[0]) {
			side = 1
		}
		var next []int
		for _, x := range frontiers[side] {
			for w := range g.Neighbors(x) {
				if _, seen := parents[side][w]; !seen {
					parents[side][w], next = x, append(next, w)
				}
			}
		}
		slices.Sort(next)
		frontiers[side] = next
		for _, w := range next {
			if _, met := parents[1-side][w]; met {
				path := ancestors(0, w)
				slices.Reverse(path)
				return append(path, ancestors(1, w)[1:]...)
			}
		}
	}
	return nil
}

// The degrees are skewed, so that some meetings are found by looking up edges, but too low for a hub to wait.
func TestPathFollowsTheRule(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := 2 + r.IntN(60)
		g, ids := hdt.New(n), r.Perm(n)
		for range n + r.IntN(n) {
			g.AddEdge(ids[r.IntN(n)], ids[r.IntN(1+r.IntN(1+r.IntN(1+r.IntN(n))))])
		}
		for range 20 {
			u, v := r.IntN(n), r.IntN(n)
			if u == v {
				continue
			}
			if got, want := dynconn.Path(g, u, v), byTheRule(g, u, v); !slices.Equal(got, want) {
				t.Fatalf("from %d to %d: got %v, want %v", u, v, got, want)
			}
		}
	}
}

// Where hubs wait, the path must still be a shortest one, and the same whatever the order of the neighbors.
func TestPathPastHubs(t *testing.T) {
	const n, hubs = 1200, 6
	r := rand.New(rand.NewPCG(3, 4))
	for range 10 {
		var edges [][2]int
		for v := hubs; v < n; v++ {
			edges = append(edges, [2]int{v, r.IntN(hubs + r.IntN(2)*v)})
		}
		for range 8 {
			edges = append(edges, [2]int{r.IntN(hubs), r.IntN(hubs)}, [2]int{r.IntN(n), r.IntN(n)})
		}
		g, twin := hdt.New(n), hdt.New(n)
		dynconn.AddEdges(g, edges)
		slices.Reverse(edges)
		dynconn.AddEdges(twin, edges)
		for range 30 {
			u, v := r.IntN(n/2), n/2+r.IntN(n/2)
			path := dynconn.Path(g, u, v)
			require.Len(t, path, len(byTheRule(g, u, v)))
			require.Equal(t, path, dynconn.Path(twin, u, v))
			for i := 1; i < len(path); i++ {
				require.True(t, g.HasEdge(path[i-1], path[i]))
			}
		}
	}
}
