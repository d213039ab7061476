package msf_test

import (
	"flag"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/msf"
	"github.com/dynconn/dynconn/twoedge"
)

var (
	bandScale  = flag.Int("band", 16, "BenchmarkMemory has 2^band vertices")
	bandRounds = flag.Int("rounds", 4000, "the rounds of BenchmarkMemory")
)

type updater interface {
	AddEdge(u, v int) dynconn.Change
	RemoveEdge(u, v int) dynconn.Change
}

// randomWeights gives each new edge a random weight.
type randomWeights struct {
	g *msf.Graph[float64]
	r *rand.Rand
}

func (w randomWeights) AddEdge(u, v int) dynconn.Change {
	return w.g.AddEdge(u, v, w.r.Float64()).Change
}
func (w randomWeights) RemoveEdge(u, v int) dynconn.Change { return w.g.RemoveEdge(u, v).Change }

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkMemory takes a path with chords to the second neighbor. In each round a stretch of it, of any length, is
// cut off at both ends and mended, so that sides full of non-tree edges are searched in vain, and promoted. It reports the
// live bytes for a vertex: once the graph is built, after the first round, at most, and after a long time in which
// one short chord comes and goes. It also reports the slowest update.
func BenchmarkMemory(b *testing.B) {
	n := 1 << *bandScale
	run := func(name string, build func() updater) {
		b.Run("impl="+name, func(b *testing.B) {
			for b.Loop() {
				failAndMend(b, n, build)
			}
		})
	}
	run("hdt", func() updater { return hdt.New(n) })
	run("msf", func() updater { return randomWeights{msf.New[float64](n), rand.New(rand.NewPCG(1, 1))} })
	run("twoedge", func() updater { return twoedge.New(n) })
}

func failAndMend(b *testing.B, n int, build func() updater) {
	before := liveBytes()
	perVertex := func() float64 { return (liveBytes() - before) / float64(n) }
	g, r := build(), rand.New(rand.NewPCG(1, 2))
	var slowest time.Duration
	edgesFrom := func(from, vertices int, update func(u, v int) dynconn.Change) {
		for v := from; v < from+vertices; v++ {
			for w := v + 1; w <= min(v+2, n-1); w++ {
				start := time.Now()
				update(v, w)
				slowest = max(slowest, time.Since(start))
			}
		}
	}
	edgesFrom(0, n, g.AddEdge)
	b.ReportMetric(perVertex(), "B/vertex-built")

	most := 0.0
	for round := range *bandRounds {
		length := 2 + r.IntN(1<<r.IntN(*bandScale))
		from := r.IntN(n - length - 2)
		for _, update := range []func(u, v int) dynconn.Change{g.RemoveEdge, g.AddEdge} {
			edgesFrom(from, 2, update)
			edgesFrom(from+length, 2, update)
		}
		if round == 0 {
			b.ReportMetric(perVertex(), "B/vertex-first")
		}
		if round%100 == 99 {
			most = max(most, perVertex())
		}
	}
	b.ReportMetric(most, "B/vertex-most")
	b.ReportMetric(slowest.Seconds()*1000, "ms-slowest")

	for range 2 * n {
		g.AddEdge(0, 3)
		g.RemoveEdge(0, 3)
	}
	b.ReportMetric(perVertex(), "B/vertex-after")
	runtime.KeepAlive(g)
}
