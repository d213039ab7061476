package compare

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/backend"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

var scale = flag.Int("scale", 14, "workloads have about 2^scale vertices")

const (
	seed = 1
	// Whatever searches the graph for each operation runs at this scale, with the others beside it.
	searchScale = 10
)

// fastBackends are the backends that load in bulk and keep up with millions of updates.
var fastBackends = []string{"hybrid", "hdt", "kkm", "frederickson"}

// BenchmarkReplay replays each workload on each structure that can run it.
func BenchmarkReplay(b *testing.B) {
	contenders := slices.DeleteFunc(Locals(), func(l Contender) bool { return l.Name == "oracle" })
	forEachWorkload(b, *scale, func(b *testing.B, w Workload) {
		for _, c := range contenders {
			if c.Accepts(w.Sequence) {
				b.Run("impl="+c.Name, func(b *testing.B) { benchmarkReplay(b, w.Sequence, c.build) })
			}
		}
	})
}

// BenchmarkBaseline sets the backends beside the plain search, and beside a gonum graph that is searched
// afresh for each query.
func BenchmarkBaseline(b *testing.B) {
	forEachWorkload(b, searchScale, func(b *testing.B, w Workload) {
		b.Run("impl=gonum", func(b *testing.B) { benchmarkReplay(b, w.Sequence, buildSearched) })
		for _, name := range append(backend.Names(), "plain-search") {
			c, err := Lookup(name)
			require.NoError(b, err)
			b.Run("impl="+name, func(b *testing.B) { benchmarkReplay(b, w.Sequence, c.build) })
		}
	})
}

func forEachWorkload(b *testing.B, scale int, run func(*testing.B, Workload)) {
	require.NoError(b, workload.CheckScale(scale))
	for _, f := range workload.Families() {
		b.Run(fmt.Sprintf("workload=%s/scale=%d", f.Name, scale), func(b *testing.B) {
			run(b, Workload{Name: f.Name, Scale: scale, Sequence: f.Generate(scale, seed)})
		})
	}
}

// benchmarkReplay reports time and allocations for one operation of s, construction included, and the memory
// that is held at the end.
func benchmarkReplay(b *testing.B, s ops.Sequence, build func(ops.Sequence, uint64) (dynconn.Connectivity, int)) {
	var (
		g             dynconn.Connectivity
		taken         int
		before, after runtime.MemStats
	)
	heap := liveHeap()
	runtime.ReadMemStats(&before)
	for b.Loop() {
		g, taken = build(s, seed)
		for _, o := range s.Ops[taken:] {
			apply(g, o)
		}
	}
	runtime.ReadMemStats(&after)
	done := float64(b.N) * float64(len(s.Ops))
	b.ReportAllocs()
	b.ReportMetric(float64(b.Elapsed())/done, "ns/op")
	b.ReportMetric(float64(after.Mallocs-before.Mallocs)/done, "allocs/op")
	b.ReportMetric(float64(after.Mallocs-before.Mallocs)/float64(b.N), "allocs/replay") // allocs/op is rounded down
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/done, "B/op")
	b.ReportMetric(float64(liveHeap()-heap)/float64(s.N), "B/vertex")
	runtime.KeepAlive(g)
}

// BenchmarkLoad adds the edges with which a workload starts, in one call and one by one.
func BenchmarkLoad(b *testing.B) {
	forEachWorkload(b, *scale, func(b *testing.B, w Workload) {
		edges := firstEdges(w.Sequence)
		for _, name := range fastBackends {
			impl, err := backend.Lookup(name)
			require.NoError(b, err)
			load := func(method string, add func(dynconn.Graph, [][2]int)) {
				b.Run("impl="+name+"/method="+method, func(b *testing.B) {
					for b.Loop() {
						add(impl.New(w.N, seed), edges)
					}
					b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(len(edges)), "ns/edge")
				})
			}
			load("each", func(g dynconn.Graph, edges [][2]int) {
				for _, e := range edges {
					g.AddEdge(e[0], e[1])
				}
			})
			load("bulk", dynconn.AddEdges)
		}
	})
}

// firstEdges returns the edges that s adds before it deletes one.
func firstEdges(s ops.Sequence) (edges [][2]int) {
	for _, o := range s.Ops {
		if o.Kind == ops.Del {
			break
		}
		if o.Kind == ops.Add {
			edges = append(edges, [2]int{int(o.U), int(o.V)})
		}
	}
	return edges
}

// BenchmarkSteadyChurn replaces random edges of a graph of mean degree 4 for 20 million updates, and
// reports the memory after each fifth of them, which should not grow. It takes a minute or so.
func BenchmarkSteadyChurn(b *testing.B) {
	const updates, parts = 20_000_000, 5
	require.NoError(b, workload.CheckScale(*scale))
	n := 1 << *scale
	for _, name := range fastBackends {
		impl, err := backend.Lookup(name)
		require.NoError(b, err)
		b.Run(fmt.Sprintf("scale=%d/impl=%s", *scale, name), func(b *testing.B) {
			rng, edges := rand.New(rand.NewPCG(seed, 0)), make([][2]int, 2*n)
			heap := liveHeap()
			g := impl.New(n, seed)
			addRandom := func() [2]int {
				for {
					if u, v := rng.IntN(n), rng.IntN(n); g.AddEdge(u, v) != dynconn.Ignored {
						return [2]int{u, v}
					}
				}
			}
			for i := range edges {
				edges[i] = addRandom()
			}
			var elapsed time.Duration
			for b.Loop() {
				for part := 1; part <= parts; part++ {
					start := time.Now()
					for range updates / parts / 2 {
						e := &edges[rng.IntN(len(edges))]
						g.RemoveEdge(e[0], e[1])
						*e = addRandom()
					}
					elapsed += time.Since(start)
					unit := fmt.Sprintf("B/vertex@%02dM", part*updates/parts/1_000_000)
					b.ReportMetric(float64(liveHeap()-heap)/float64(n), unit)
				}
			}
			b.ReportMetric(float64(elapsed)/float64(b.N)/updates, "ns/op")
			require.Equal(b, len(edges), g.NumEdges())
		})
	}
}

// BenchmarkSmallGraphs reports the memory of a graph of 20 vertices after some churn, among many.
func BenchmarkSmallGraphs(b *testing.B) {
	const n, graphs = 20, 1000
	for _, name := range backend.Names() {
		impl, err := backend.Lookup(name)
		require.NoError(b, err)
		b.Run("impl="+name, func(b *testing.B) {
			rng, all := rand.New(rand.NewPCG(seed, 0)), make([]dynconn.Graph, graphs)
			heap := liveHeap()
			for b.Loop() {
				for i := range all {
					all[i] = impl.New(n, seed)
					for range 20 * n { // toward a mean degree of 4
						if u, v := rng.IntN(n), rng.IntN(n); rng.IntN(5) == 0 {
							all[i].AddEdge(u, v)
						} else {
							all[i].RemoveEdge(u, v)
						}
					}
				}
			}
			b.ReportMetric(float64(liveHeap()-heap)/graphs, "B/graph")
			runtime.KeepAlive(all)
		})
	}
}
