package plane

import (
	"flag"
	"testing"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

var scale = flag.Int("scale", 16, "benchmarks have about 2^scale vertices")

// BenchmarkLattice replays the workload lattice, with its queries and the construction of the graph.
func BenchmarkLattice(b *testing.B) {
	seq := backendtest.Workload(b, "lattice", *scale)
	points := gridPoints(isqrt(seq.N))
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
			backendtest.Pauses(b, func(meter backendtest.Meter) { d.play(20_000, 50_000, meter) })
		})
	}
}
