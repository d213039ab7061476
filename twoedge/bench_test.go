package twoedge

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

// update makes the updates among some operations.
func update(g dynconn.Connectivity, list []ops.Op) {
	for _, op := range list {
		switch op.Kind {
		case ops.Add:
			g.AddEdge(op.Ends())
		case ops.Del:
			g.RemoveEdge(op.Ends())
		}
	}
}

var scale = flag.Int("scale", 16, "benchmarks have about 2^scale vertices")

// BenchmarkUpdate replays the updates of each workload beside hdt, and reports the time for one,
// construction included.
func BenchmarkUpdate(b *testing.B) {
	for _, family := range workload.Families() {
		b.Run("workload="+family.Name, func(b *testing.B) {
			seq := family.Generate(*scale, 1)
			run := func(name string, build func() dynconn.Connectivity) {
				b.Run("impl="+name, func(b *testing.B) {
					var g dynconn.Connectivity
					for b.Loop() {
						g = build()
						update(g, seq.Ops)
					}
					b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*seq.Updates()), "ns/update")
					if g, ok := g.(*Graph); ok {
						b.ReportMetric(float64(len(g.forest.levels)), "levels")
					}
				})
			}
			run("twoedge", func() dynconn.Connectivity { return New(seq.N) })
			run("hdt", func() dynconn.Connectivity { return hdt.New(seq.N) })
		})
	}
}

// BenchmarkAdd adds a million random edges to half as many vertices, construction included.
func BenchmarkAdd(b *testing.B) {
	const n = 500_000
	r, edges := rand.New(rand.NewPCG(1, 1)), make([][2]int, 2*n)
	for i := range edges {
		edges[i] = [2]int{r.IntN(n), r.IntN(n)}
	}
	b.Run("impl=AddEdge", func(b *testing.B) {
		for b.Loop() {
			g := New(n)
			for _, e := range edges {
				g.AddEdge(e[0], e[1])
			}
		}
	})
	b.Run("impl=AddEdges", func(b *testing.B) {
		for b.Loop() {
			New(n).AddEdges(edges)
		}
	})
}
