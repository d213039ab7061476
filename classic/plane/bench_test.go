package plane

import (
	"flag"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

var scale = flag.Int("scale", 16, "benchmarks have about 2^scale vertices")

// BenchmarkLattice replays the workload lattice, with its queries and the construction of the graph.
func BenchmarkLattice(b *testing.B) {
	family, err := workload.Lookup("lattice")
	require.NoError(b, err)
	seq := family.Generate(*scale, 1)
	points := gridPoints(int(math.Sqrt(float64(seq.N))))
	replay := func(g dynconn.Connectivity) {
		for _, o := range seq.Ops {
			switch o.Kind {
			case ops.Add:
				g.AddEdge(o.Ends())
			case ops.Del:
				g.RemoveEdge(o.Ends())
			default:
				g.Connected(o.Ends())
			}
		}
	}
	b.Run("impl=plane", func(b *testing.B) {
		for b.Loop() {
			replay(New(points))
		}
	})
	b.Run("impl=hdt", func(b *testing.B) {
		for b.Loop() {
			replay(hdt.New(seq.N))
		}
	})
}

// BenchmarkSlowest reports the slowest update of each hard case. Every round replays the same updates, and each update keeps
// its fastest time, which takes out the machine's own pauses. Run it with -benchtime 3x.
func BenchmarkSlowest(b *testing.B) {
	for _, c := range hardCases {
		b.Run("drawing="+c.name, func(b *testing.B) {
			d := c.draw(1 << *scale)
			updates := d.updates(20_000, 50_000)
			fastest := slices.Repeat([]time.Duration{time.Hour}, len(updates))
			for b.Loop() {
				g, start, before := New(d.points), time.Now(), time.Duration(0)
				for i, u := range updates {
					u.apply(g)
					after := time.Since(start)
					fastest[i], before = min(fastest[i], after-before), after
				}
			}
			b.ReportMetric(float64(slices.Max(fastest).Microseconds()), "µs/slowest")
		})
	}
}
