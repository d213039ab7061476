package backendtest

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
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

// Workload returns a built-in workload.
func Workload(t testing.TB, name string, scale int) ops.Sequence {
	family, err := workload.Lookup(name)
	require.NoError(t, err)
	return family.Generate(scale, 1)
}

// Replay makes the updates of a sequence, and returns the most work that one of them did.
func Replay(g dynconn.Connectivity, seq ops.Sequence) (most int64) {
	updates := map[ops.Kind]Update{ops.Add: g.AddEdge, ops.Del: g.RemoveEdge}
	for _, op := range seq.Ops {
		if update, ok := updates[op.Kind]; ok {
			most = max(most, work.Of(func() { update(op.Ends()) }).Total())
		}
	}
	return most
}
