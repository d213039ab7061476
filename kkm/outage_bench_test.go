package kkm

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/frederickson"
	"github.com/dynconn/dynconn/internal/check/backendtest"
)

// An outageShape returns the edges of a graph of n vertices, and those among them that may fail.
type outageShape func(r *rand.Rand, n int) (edges, failing [][2]int)

// on fills g with the shape.
func (s outageShape) on(g dynconn.Graph) (_ dynconn.Graph, failing [][2]int) {
	edges, failing := s(rand.New(rand.NewPCG(9, 9)), g.NumVertices())
	dynconn.AddEdges(g, edges)
	return g, failing
}

// around returns the shape in which any edge may fail, and each vertex v has an edge to each of some others.
func around(others func(r *rand.Rand, v, n int) []int) outageShape {
	return func(r *rand.Rand, n int) (edges, failing [][2]int) {
		for v := range n {
			for _, w := range others(r, v, n) {
				edges = append(edges, [2]int{v, w})
			}
		}
		r.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		return edges, edges
	}
}

// grid keeps each bond of a square torus with chance p.
func grid(p float64) outageShape {
	return around(func(r *rand.Rand, v, n int) []int {
		side := int(math.Sqrt(float64(n)))
		return slices.DeleteFunc([]int{v - v%side + (v+1)%side, (v + side) % n}, func(int) bool { return r.Float64() >= p })
	})
}

var outageShapes = map[string]outageShape{
	"ring":      around(func(_ *rand.Rand, v, n int) []int { return []int{(v + 1) % n} }),
	"band":      around(func(_ *rand.Rand, v, n int) []int { return []int{(v + 1) % n, (v + 2) % n} }),
	"deep tree": around(func(r *rand.Rand, v, _ int) []int { return []int{max(v-1-r.IntN(8), 0)} }),
	"threshold": grid(0.52),
	"grid":      grid(1),
	"random":    around(func(r *rand.Rand, _, n int) []int { return []int{r.IntN(n), r.IntN(n)} }),
	// Sites in a row have three links between neighbors, and only links fail.
	"sites": func(r *rand.Rand, n int) (edges, links [][2]int) {
		size := int(math.Sqrt(float64(n)))
		for i := range 3 * (n/size - 1) {
			first := i / 3 * size
			links = append(links, [2]int{first + r.IntN(size), first + size + r.IntN(size)})
		}
		return append(backendtest.SiteEdges(r, n, size), links...), links
	},
}

func pick[T any](r *rand.Rand, from []T, k int) []T {
	picked := make([]T, k)
	for i := range picked {
		picked[i] = from[r.IntN(len(from))]
	}
	return picked
}

func makeAndRevert(g dynconn.Graph, down [][2]int) {
	for _, e := range down {
		g.RemoveEdge(e[0], e[1])
	}
	for _, e := range down {
		g.AddEdge(e[0], e[1])
	}
}

// besideTheChanges reports the time of a question about some failures, and that of making and reverting as many
// others. Neither finds its edges in the cache.
func besideTheChanges(b *testing.B, g dynconn.Graph, draw func() [][2]int, ask func(down [][2]int)) {
	var asking, changing time.Duration
	ask(draw())
	for b.Loop() {
		asked, changed := draw(), draw()
		start := time.Now()
		ask(asked)
		asking += time.Since(start)
		start = time.Now()
		makeAndRevert(g, changed)
		changing += time.Since(start)
	}
	b.ReportMetric(float64(asking)/float64(b.N), "ns/op")
	b.ReportMetric(float64(changing)/float64(b.N), "change-ns")
	b.ReportMetric(float64(asking)/float64(changing), "ratio")
}

// BenchmarkOutage sets outages of random edges among 2^20 vertices.
func BenchmarkOutage(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(outageShapes)) {
		b.Run("shape="+name, func(b *testing.B) {
			g, edges := outageShapes[name].on(plain()(1 << 20))
			o, r := dynconn.NewOutage(g), rand.New(rand.NewPCG(1, 1))
			for _, k := range []int{1, 10, 60, 70, 1000, 10000} {
				b.Run(fmt.Sprintf("down=%d", k), func(b *testing.B) {
					besideTheChanges(b, g, func() [][2]int { return pick(r, edges, k) }, func(down [][2]int) { o.Set(down, nil) })
				})
			}
		})
	}
}

// BenchmarkIsCutVertex asks about the hub of long arms, whose far ends are joined in a row.
func BenchmarkIsCutVertex(b *testing.B) {
	const n = 1 << 20
	for _, arms := range []int{2, 60, 70, 1000, 10000} {
		b.Run(fmt.Sprintf("arms=%d", arms), func(b *testing.B) {
			var edges, spokes [][2]int
			for v := 1; v < n; v++ {
				edges = append(edges, [2]int{max(v-arms, 0), v})
			}
			spokes = edges[:arms]
			for v := n - arms + 1; v < n; v++ {
				edges = append(edges, [2]int{v - 1, v})
			}
			g := plain()(n)
			g.AddEdges(edges)
			changed := plain()(n) // another graph, since the changes would take the spokes out of the forest
			changed.AddEdges(edges)
			besideTheChanges(b, changed, func() [][2]int { return spokes }, func([][2]int) { dynconn.IsCutVertex(g, 0) })
		})
	}
}

// BenchmarkIsCutVertexAtAHub asks about the hub of a wheel, beside a backend that searches.
func BenchmarkIsCutVertexAtAHub(b *testing.B) {
	const n = 500_000
	var edges [][2]int
	for v := 1; v < n; v++ {
		edges = append(edges, [2]int{0, v})
	}
	for v := 2; v < n; v++ {
		edges = append(edges, [2]int{v - 1, v})
	}
	for name, g := range map[string]dynconn.Graph{"kkm": plain()(n), "frederickson": frederickson.New(n)} {
		dynconn.AddEdges(g, edges)
		b.Run("impl="+name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				dynconn.IsCutVertex(g, 0)
			}
		})
		b.Run("impl="+name+"/Outage", func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				dynconn.NewOutage(g).Set(nil, []int{0})
			}
		})
	}
}
