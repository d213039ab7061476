package kkm

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/check/backendtest"
)

// pauses is backendtest.Pauses, and reports what the graph that play returns did about misses.
func pauses(b *testing.B, play func(backendtest.Meter, *rand.Rand) subject) {
	var stats RepairStats
	backendtest.Pauses(b, func(meter backendtest.Meter) { stats = play(meter, rand.New(rand.NewPCG(5, 5))).RepairStats() })
	b.ReportMetric(float64(stats.Deferred), "deferred")
	b.ReportMetric(float64(stats.MostOpenTrees), "most-open")
	b.ReportMetric(float64(stats.Hurried), "hurried")
}

// BenchmarkDrill fails the links in use between sites, among 2^20 vertices.
func BenchmarkDrill(b *testing.B) {
	for _, drill := range []backendtest.Drill{
		{Sites: 64, Links: 32}, {Sites: 128, Links: 32}, {Sites: 256, Links: 32}, {Sites: 1024, Links: 32},
		{Sites: 64, Links: 32, AtTourEnds: true}, {Sites: 128, Links: 32, AtTourEnds: true},
	} {
		b.Run(fmt.Sprintf("sites=%d/atTourEnds=%v", drill.Sites, drill.AtTourEnds), func(b *testing.B) {
			pauses(b, func(meter backendtest.Meter, _ *rand.Rand) subject {
				g := plain()(1 << 20)
				drill.Run(g, meter)
				return g
			})
		})
	}
}

// A town is blocks of equal size, each connected and of mean degree 8. A trunk is some links from a block
// to the next.
type town struct {
	*Graph
	r     *rand.Rand
	block int
}

func newTown(r *rand.Rand, n, block int) town {
	t := town{plain()(n), r, block}
	t.AddEdges(backendtest.SiteEdges(r, n, block))
	return t
}

// newLink returns an absent edge of the given trunk.
func (t town) newLink(trunk int) [2]int {
	for {
		if u, v := trunk*t.block+t.r.IntN(t.block), (trunk+1)*t.block+t.r.IntN(t.block); !t.HasEdge(u, v) {
			return [2]int{u, v}
		}
	}
}

func (t town) addLink(trunk int) [2]int {
	e := t.newLink(trunk)
	t.AddEdge(e[0], e[1])
	return e
}

// BenchmarkTrunks keeps three links on each trunk among 2^20 vertices, and replaces the oldest, a trunk at a
// time. With one trunk that is the workload flap.
func BenchmarkTrunks(b *testing.B) {
	const n = 1 << 20
	for _, c := range []struct{ blocks, updates int }{{2, 2_000_000}, {2048, 500_000}} {
		b.Run(fmt.Sprintf("trunks=%d", c.blocks-1), func(b *testing.B) {
			pauses(b, func(meter backendtest.Meter, r *rand.Rand) subject {
				t, links := newTown(r, n, n/c.blocks), make([][2]int, 3*(c.blocks-1))
				for i := range links {
					links[i] = t.addLink(i % (c.blocks - 1))
				}
				for i := range c.updates / 2 {
					e := &links[i%len(links)]
					meter(t.RemoveEdge, *e)
					*e = t.newLink(i % (c.blocks - 1))
					meter(t.AddEdge, *e)
				}
				return t
			})
		})
	}
}

// BenchmarkBelowHubs cuts and links a deep tree whose vertices are all one edge short of being hubs, so
// that the most edges are hashed again when they move.
func BenchmarkBelowHubs(b *testing.B) {
	const n = 1 << 14
	pauses(b, func(meter backendtest.Meter, r *rand.Rand) subject {
		var edges [][2]int
		for range usual.hubDegree/2 - 1 {
			cycle := r.Perm(n)
			for i, v := range cycle {
				edges = append(edges, [2]int{v, cycle[(i+1)%n]})
			}
		}
		g := plain()(n)
		g.AddEdges(edges)
		for _, i := range r.Perm(n)[:n/4] { // the first cycle is the tree
			meter(g.RemoveEdge, edges[i])
			meter(g.AddEdge, edges[i])
		}
		return g
	})
}

// BenchmarkAdaptiveCaller empties a cut between the halves of 2^20 vertices, always by its tree edge.
func BenchmarkAdaptiveCaller(b *testing.B) {
	const n = 1 << 20
	for _, size := range []int{20, 200, 2000} {
		b.Run(fmt.Sprintf("cut=%d", size), func(b *testing.B) {
			pauses(b, func(meter backendtest.Meter, r *rand.Rand) subject {
				t, cut := newTown(r, n, n/2), make([][2]int, size)
				for i := range cut {
					cut[i] = t.addLink(0)
				}
				for len(cut) > 0 {
					i := slices.IndexFunc(cut, func(e [2]int) bool { return t.HasForestEdge(e[0], e[1]) })
					meter(t.RemoveEdge, cut[i])
					cut = slices.Delete(cut, i, i+1)
				}
				return t
			})
		})
	}
}

// BenchmarkPreparedMisses is the caller whom the bound on open trees is for. On each of some trunks among
// 2^20 vertices it tries links until a search misses, and then it sets all those misses off.
func BenchmarkPreparedMisses(b *testing.B) {
	const n, blocks = 1 << 20, 64
	for _, misses := range []int{15, blocks - 1} {
		b.Run(fmt.Sprintf("misses=%d", misses), func(b *testing.B) {
			pauses(b, func(meter backendtest.Meter, r *rand.Rand) subject {
				t, fuses := newTown(r, n, n/blocks), make([][2]int, misses)
				twin := plain(WithoutFirstTries(), WithoutRepair())(n)
				for trunk := range fuses {
					fuses[trunk] = t.prepareMiss(twin, trunk)
				}
				for _, e := range fuses {
					require.Equal(b, dynconn.Updated, meter(t.RemoveEdge, e))
				}
				return t
			})
		})
	}
}

// prepareMiss gives an empty trunk three links, and returns the one whose removal makes the search miss. It
// finds them on a twin of the same seed that has no other edges, which is quicker and comes to the same.
func (t town) prepareMiss(twin *Graph, trunk int) [2]int {
	for {
		a, b := t.newLink(trunk), t.newLink(trunk)
		if a[0] == b[0] || a[1] == b[1] {
			continue
		}
		before := twin.Stats().Unrepaired
		edges := [][2]int{{a[0], b[1]}, {a[0], b[0]}, {a[1], b[1]}, a, b}
		twin.AddEdges(edges)
		twin.RemoveEdge(a[0], b[1])
		missed := twin.Stats().Unrepaired > before
		for _, e := range slices.Backward(edges) {
			twin.RemoveEdge(e[0], e[1])
		}
		if missed {
			fuse := t.addLink(trunk)
			t.AddEdges([][2]int{a, b})
			return fuse
		}
	}
}

// BenchmarkHub grows a graph from nothing to a star of degree one million, with an edge between every
// other pair of leaves, and takes the star apart.
func BenchmarkHub(b *testing.B) {
	const degree = 1_000_000
	for name, build := range map[string]func() subject{
		"kkm":        func() subject { return plain()(1) },
		"kkm-tiered": func() subject { return plainTiered(WithCapacity(degree + 1))(1) },
	} {
		b.Run("impl="+name, func(b *testing.B) {
			pauses(b, func(meter backendtest.Meter, _ *rand.Rand) subject {
				g := build()
				addLeaf := func(hub, _ int) dynconn.Change { return g.AddEdge(hub, g.AddVertex()) }
				for v := 1; v <= degree; v++ {
					meter(addLeaf, [2]int{0, v})
					if v%2 == 0 {
						meter(g.AddEdge, [2]int{v - 1, v})
					}
				}
				for v := 1; v <= degree; v++ {
					meter(g.RemoveEdge, [2]int{0, v})
				}
				return g
			})
		})
	}
}
