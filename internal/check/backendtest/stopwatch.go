package backendtest

import (
	"slices"
	"testing"
	"time"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// An Update is AddEdge or RemoveEdge.
type Update = func(u, v int) dynconn.Change

// A Meter makes an update of an edge, and notes what it cost.
type Meter = func(update Update, e [2]int) dynconn.Change

// Pauses reports the mean and the slowest of the updates that play makes through its meter. Each keeps its
// least time over the iterations, which must all make the same calls. That takes out the machine's own pauses,
// so give such a benchmark -benchtime 3x.
func Pauses(b *testing.B, play func(Meter)) {
	var times []time.Duration
	for b.Loop() {
		next := 0
		play(func(update Update, e [2]int) dynconn.Change {
			start := time.Now()
			change := update(e[0], e[1])
			took := time.Since(start)
			if next == len(times) {
				times = append(times, took)
			}
			times[next] = min(times[next], took)
			next++
			return change
		})
	}
	var total time.Duration
	for _, t := range times {
		total += t
	}
	b.ReportMetric(float64(total)/float64(len(times)), "ns/op")
	b.ReportMetric(float64(slices.Max(times)), "slowest-ns")
}

// Costliest returns the most work of an update that play makes through its meter.
func Costliest(play func(Meter)) (most int64) {
	play(func(update Update, e [2]int) (change dynconn.Change) {
		most = max(most, work.Of(func() { change = update(e[0], e[1]) }).Total())
		return change
	})
	return most
}
