package search_test

import (
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/graph/search"
)

type Edge = search.Edge

// without returns the components of the graph less the edges with the given indices.
func without(n int, edges []Edge, down ...int) *unionfind.Sets {
	sets := unionfind.New(n)
	for i, e := range edges {
		if !slices.Contains(down, i) {
			sets.AddEdge(e[0], e[1])
		}
	}
	return sets
}

func plain(a, b Edge) [2]Edge {
	a, b = Edge{min(a[0], a[1]), max(a[0], a[1])}, Edge{min(b[0], b[1]), max(b[0], b[1])}
	if slices.Compare(a[:], b[:]) > 0 {
		return [2]Edge{b, a}
	}
	return [2]Edge{a, b}
}

// checkPairs holds Pairs to the removal of every pair. The root package's tests hold Bridges and Vertices.
func checkPairs(t *testing.T, n int, edges []Edge) (found int) {
	whole := without(n, edges).NumComponents()
	want := map[[2]Edge]*unionfind.Sets{}
	for i, a := range edges {
		for j, b := range edges[:i] {
			if sets := without(n, edges, i, j); sets.NumComponents() > whole &&
				without(n, edges, i).NumComponents() == whole && without(n, edges, j).NumComponents() == whole {
				want[plain(a, b)] = sets
			}
		}
	}
	last := n
	for p := range search.DepthFirst(n, edges).Pairs() {
		key := plain(p.Edges[0], p.Edges[1])
		sets := want[key]
		if sets == nil || p.CutOff > last || !sets.Connected(p.Edges[0][1], p.Edges[1][1]) ||
			p.CutOff != sets.ComponentSize(p.Edges[0][1]) || p.CutOff > sets.ComponentSize(p.Edges[0][0]) {
			t.Fatalf("wrong, repeated or late pair %v in %v", p, edges)
		}
		delete(want, key)
		last = p.CutOff
		found++
	}
	require.Empty(t, want, "missing in %v", edges)
	return found
}

func TestPairsOfAllSmallGraphs(t *testing.T) {
	const n = 5
	for set := range 1 << (n * (n - 1) / 2) {
		var edges []Edge
		for u := range n {
			for v := range u {
				if set>>(u*(u-1)/2+v)&1 == 1 {
					edges = append(edges, Edge{u, v})
				}
			}
		}
		checkPairs(t, n, edges)
	}
}

func TestPairsOfRandomMultigraphs(t *testing.T) {
	r, found := rand.New(rand.NewPCG(1, 2)), 0
	for range 400 {
		n := 2 + r.IntN(24)
		var edges []Edge
		for v := 1; v < n; v++ { // a deep forest
			if r.IntN(12) > 0 {
				edges = append(edges, Edge{max(v-1-r.IntN(2), 0), v})
			}
		}
		for range r.IntN(n/2 + 2) {
			if u, v := r.IntN(n), r.IntN(n); u != v {
				edges = append(edges, Edge{u, v})
			}
		}
		r.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		found += checkPairs(t, n, edges)
	}
	assert.Greater(t, found, 3000)
}

// The ring has five billion pairs, so they must not be stored, and a recursion would overflow the stack.
func TestLongPathAndRing(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 100_000
	var edges []Edge
	for v := 1; v < n; v++ {
		edges = append(edges, Edge{v - 1, v})
	}
	path := search.DepthFirst(n, edges)
	assert.Equal(t, dynconn.Bridge[int]{U: n - 2, V: n - 1, SizeU: n - 1, SizeV: 1}, search.Bridges[dynconn.Bridge[int]](path)[n-2])
	assert.Equal(t, dynconn.CutVertex[int]{Vertex: n - 2, Parts: 2, CutOff: 1}, search.CutVertices[dynconn.CutVertex[int]](path)[n-3])

	halves := 0
	for p := range search.DepthFirst(n, append(edges, Edge{0, n - 1})).Pairs() {
		if p.CutOff < n/2 {
			break
		}
		halves++
	}
	assert.Equal(t, n/2, halves)
}
