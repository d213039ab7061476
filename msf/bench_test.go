package msf

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

var scale = flag.Int("scale", 16, "benchmarks have about 2^scale vertices")

// BenchmarkUpdate replays the updates of a workload, with random weights, and reports the time for one,
// construction included.
func BenchmarkUpdate(b *testing.B) {
	counterAlone := tuned
	counterAlone.wage = 0
	for _, name := range []string{"churn", "lattice", "ring"} {
		b.Run("workload="+name, func(b *testing.B) {
			family, err := workload.Lookup(name)
			require.NoError(b, err)
			seq := family.Generate(*scale, 1)
			b.Run("impl=hdt", func(b *testing.B) {
				replay(b, seq, func() (add, remove func(u, v int)) {
					g := hdt.New(seq.N)
					return func(u, v int) { g.AddEdge(u, v) }, func(u, v int) { g.RemoveEdge(u, v) }
				})
			})
			for i, tuning := range []tuning{tuned, counterAlone} {
				b.Run("impl="+[]string{"msf", "counter"}[i], func(b *testing.B) {
					replay(b, seq, func() (add, remove func(u, v int)) {
						g, r := newGraph[float64](seq.N, tuning), rand.New(rand.NewPCG(1, 1))
						return func(u, v int) { g.AddEdge(u, v, r.Float64()) }, func(u, v int) { g.RemoveEdge(u, v) }
					})
				})
			}
		})
	}
}

func replay(b *testing.B, seq ops.Sequence, build func() (add, remove func(u, v int))) {
	updates := 0
	for b.Loop() {
		add, remove := build()
		for _, o := range seq.Ops {
			switch o.Kind {
			case ops.Add:
				add(o.Ends())
			case ops.Del:
				remove(o.Ends())
			default:
				continue
			}
			updates++
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(updates), "ns/update")
}

// BenchmarkHalves reports the time for a failure of the lightest link between two halves, and its return.
func BenchmarkHalves(b *testing.B) {
	scanAlone := tuned
	scanAlone.wage = 1 << 20
	for i, tuning := range []tuning{tuned, scanAlone} {
		b.Run("impl="+[]string{"msf", "scan"}[i], func(b *testing.B) {
			_, fail := halves(1<<*scale, 1<<*scale/4, tuning)
			for b.Loop() {
				fail()
			}
		})
	}
}

// BenchmarkQuery asks about random pairs in a random graph of mean degree 4, in both forms of its forest.
func BenchmarkQuery(b *testing.B) {
	for _, n := range []int{1 << 6, 1 << *scale} {
		g, r := New[float64](n), rand.New(rand.NewPCG(1, 1))
		for range 2 * n {
			g.AddEdge(r.IntN(n), r.IntN(n), r.Float64())
		}
		run := func(form string) {
			b.Run(fmt.Sprintf("n=%d/form=%s/HeaviestEdge", n, form), func(b *testing.B) {
				for b.Loop() {
					g.HeaviestEdge(r.IntN(n), r.IntN(n))
				}
			})
			b.Run(fmt.Sprintf("n=%d/form=%s/Connected", n, form), func(b *testing.B) {
				for b.Loop() {
					g.Connected(r.IntN(n), r.IntN(n))
				}
			})
		}
		run("flat")
		g.dynamic()
		run("dynamic")
		b.Run(fmt.Sprintf("n=%d/TotalWeight", n), func(b *testing.B) {
			for b.Loop() {
				g.TotalWeight()
			}
		})
	}
}
