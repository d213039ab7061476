package search_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/search"
)

// byTheRule follows the rule for choosing among shortest paths to the letter.
func byTheRule(g dynconn.Graph, u, v int) []int {
	rims, parents := [2][]int{{u}, {v}}, [2]map[int]int{{u: -1}, {v: -1}}
	wayBack := func(side, w int) (way []int) {
		for ; w != -1; w = parents[side][w] {
			way = append(way, w)
		}
		return way
	}
	for len(rims[0]) > 0 && len(rims[1]) > 0 {
		side := 0
		if len(rims[1]) < len(rims[0]) {
			side = 1
		}
		var rim []int
		for _, x := range rims[side] {
			for w := range g.Neighbors(x) {
				if _, seen := parents[side][w]; !seen {
					parents[side][w], rim = x, append(rim, w)
				}
			}
		}
		slices.Sort(rim)
		rims[side] = rim
		for _, w := range rim {
			if _, met := parents[1-side][w]; met {
				path := wayBack(0, w)
				slices.Reverse(path)
				return append(path, wayBack(1, w)[1:]...)
			}
		}
	}
	return nil
}

func TestShortestFollowsTheRuleWhateverIsPutOff(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		n := 2 + r.IntN(80)
		g, ids := hdt.New(n), r.Perm(n)
		for range n + r.IntN(n) {
			g.AddEdge(ids[r.IntN(n)], ids[r.IntN(1+r.IntN(1+r.IntN(n)))])
		}
		for range 20 {
			u, v := r.IntN(n), r.IntN(n)
			if u != v {
				want, degree := byTheRule(g, u, v), r.IntN(10)
				got := search.ShortestWithHubsAbove(degree, reader.Of(g), u, v)
				if !slices.Equal(want, got) {
					t.Fatalf("from %d to %d with hubs above %d: got %v, want %v", u, v, degree, got, want)
				}
			}
		}
	}
}

func TestShortestWhenTheMarksRunOut(t *testing.T) {
	const n = 50
	g := hdt.New(n)
	for v := 1; v < n; v++ {
		g.AddEdge(v-1, v)
	}
	for left := range uint32(4 * n) {
		require.Len(t, search.ShortestBeforeMarksRunOut(left, reader.Of(g), 0, n-1), n)
		require.Len(t, search.Shortest(reader.Of(g), 0, n-1), n)
	}
}

// Most neighbors of the hubs 5, 6 and 7 come before them, so the rim past them is the smaller for all their degree.
func TestShortestCountsNoEarlierVertexInAHubsRim(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		const n = 40
		g := hdt.New(n)
		for v := 1; v <= 3; v++ {
			dynconn.AddEdges(g, [][2]int{{0, v}, {v, 5}, {v, 6}, {v, 7}, {4 + v, 8}, {4 + v, 9}, {n - 1, n - 1 - v}})
		}
		for range n {
			g.AddEdge(8+r.IntN(n-9), 8+r.IntN(n-9))
		}
		require.Equal(t, byTheRule(g, 0, n-1), search.ShortestWithHubsAbove(4, reader.Of(g), 0, n-1))
	}
}
