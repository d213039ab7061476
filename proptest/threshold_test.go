package proptest_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/proptest"
)

// A limit is what a search of limited is bounded in.
type limit string

const (
	unlimited     limit = "nothing"
	degree        limit = "neighbors of a vertex"
	nonTreeDegree limit = "non-tree edges of a vertex"
	sideSize      limit = "vertices of a side"
	sideNonTree   limit = "non-tree edges of a side"
	pathLength    limit = "distance from the cut"
)

// A blindness says which part of a list that has reached the threshold is overlooked.
type blindness string

const (
	theLast   blindness = "all after the threshold"
	theFirst  blindness = "all before the last so many"
	justLast  blindness = "the last of exactly so many"
	theMiddle blindness = "all but an eighth of so many at each end"
)

// A flaw makes a search overlook part of one kind of list.
type flaw struct {
	limit     limit
	blindness blindness
	threshold int
}

// seen returns what a search with the flaw sees of a list of the given kind.
func seen[T any](f flaw, kind limit, list []T) []T {
	switch {
	case f.limit != kind || len(list) < f.threshold:
		return list
	case f.blindness == theLast:
		return list[:f.threshold]
	case f.blindness == theFirst:
		return list[len(list)-f.threshold:]
	case f.blindness == theMiddle:
		return slices.Concat(list[:f.threshold/8], list[len(list)-f.threshold/8:])
	case len(list) == f.threshold:
		return list[:f.threshold-1]
	}
	return list
}

// limited keeps a spanning forest, and lists of edges with the oldest first. Its flaw is as hard to show as
// can be: only the search for a replacement has it, and that tries both sides before it reports a split.
type limited struct {
	flaw
	tree, nonTree [][]int
	component     []int
	components    int // names given out

	queue, parent []int // of walk
	levels        [][]int
}

func withFlaw(f flaw) func(int) *limited {
	return func(n int) *limited {
		g := &limited{flaw: f, tree: make([][]int, n), nonTree: make([][]int, n), component: make([]int, n), components: n}
		g.parent = make([]int, n)
		for v := range n {
			g.component[v] = v
		}
		return g
	}
}

func link(lists [][]int, u, v int) { lists[u], lists[v] = append(lists[u], v), append(lists[v], u) }

func unlink(lists [][]int, u, v int) bool {
	i, j := slices.Index(lists[u], v), slices.Index(lists[v], u)
	if i >= 0 {
		lists[u], lists[v] = slices.Delete(lists[u], i, i+1), slices.Delete(lists[v], j, j+1)
	}
	return i >= 0
}

// walk returns the vertices of a tree that a search with the flaw reaches, the nearest first.
func (g *limited) walk(f flaw, root int) []int {
	g.queue, g.parent[root] = append(g.queue[:0], root), root
	g.levels = g.levels[:0]
	for start := 0; start < len(g.queue); {
		level := g.queue[start:]
		g.levels, start = append(g.levels, level), len(g.queue)
		for _, u := range level {
			for _, v := range seen(f, degree, g.tree[u]) {
				if v != g.parent[u] {
					g.queue, g.parent[v] = append(g.queue, v), u
				}
			}
		}
	}
	if f.limit == pathLength {
		return slices.Concat(seen(f, pathLength, g.levels)...)
	}
	return seen(f, sideSize, g.queue)
}

func (g *limited) rename(root, name int) {
	for _, v := range g.walk(flaw{}, root) {
		g.component[v] = name
	}
}

func (g *limited) Connected(u, v int) bool { return g.component[u] == g.component[v] }

func (g *limited) AddEdge(u, v int) dynconn.Change {
	switch {
	case u == v || slices.Contains(g.tree[u], v) || slices.Contains(g.nonTree[u], v):
		return dynconn.Ignored
	case g.Connected(u, v):
		link(g.nonTree, u, v)
		return dynconn.Updated
	}
	g.rename(v, g.component[u])
	link(g.tree, u, v)
	return dynconn.Merged
}

func (g *limited) RemoveEdge(u, v int) dynconn.Change {
	if unlink(g.nonTree, u, v) {
		return dynconn.Updated
	}
	if !unlink(g.tree, u, v) {
		return dynconn.Ignored
	}
	g.rename(v, g.components)
	g.components++
	if g.replaceFrom(v) || g.replaceFrom(u) {
		return dynconn.Updated
	}
	return dynconn.Split
}

func (g *limited) replaceFrom(root int) bool {
	var candidates [][2]int
	for _, u := range g.walk(g.flaw, root) {
		for _, v := range seen(g.flaw, nonTreeDegree, g.nonTree[u]) {
			if u < v || !g.Connected(u, v) { // an edge within the side counts once
				candidates = append(candidates, [2]int{u, v})
			}
		}
	}
	for _, e := range seen(g.flaw, sideNonTree, candidates) {
		if !g.Connected(e[0], e[1]) {
			unlink(g.nonTree, e[0], e[1])
			g.AddEdge(e[0], e[1])
			return true
		}
	}
	return false
}

// assertFlawsCaught plants each flaw at each threshold, and checks it with each seed.
func assertFlawsCaught(t *testing.T, thresholds []int, seeds uint64) {
	for _, limit := range []limit{degree, nonTreeDegree, sideSize, sideNonTree, pathLength} {
		for _, blindness := range []blindness{theLast, theFirst, justLast} {
			for _, threshold := range thresholds {
				f := flaw{limit, blindness, threshold}
				for seed := range seeds {
					assert.True(t, proptest.FailsABarbell(withFlaw(f), 1+seed), "%v, seed %d", f, 1+seed)
				}
			}
		}
	}
}

func TestDefaultsCatchFlawsPastAThreshold(t *testing.T) {
	assert.False(t, proptest.FailsABarbell(withFlaw(flaw{limit: unlimited}), 1))
	assertFlawsCaught(t, []int{256}, 1)
	assert.True(t, proptest.FailsABarbell(withFlaw(flaw{degree, theMiddle, 256}), 1))
}
