package compare

import (
	"context"
	"encoding/csv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
	"github.com/dynconn/dynconn/oracle"
)

// tiny has two updates, and the answers true and false.
var tiny = Workload{Name: "tiny", Sequence: ops.Sequence{N: 2, Ops: []ops.Op{
	ops.New(ops.Add, 0, 1), ops.New(ops.Conn, 0, 1), ops.New(ops.Del, 0, 1), ops.New(ops.Conn, 0, 1),
}}}

func newTrial(w Workload, opts Options) *Trial { return &Trial{Workload: w, Options: opts} }

func mustMeasure(t *testing.T, trial *Trial, c Contender) Result {
	t.Helper()
	r, err := trial.Measure(t.Context(), c)
	require.NoError(t, err)
	return r
}

// refereed returns a trial on tiny that the oracle has already run.
func refereed(t *testing.T, opts Options) *Trial {
	t.Helper()
	referee, err := Lookup("Oracle")
	require.NoError(t, err)
	trial := newTrial(tiny, Options{Replays: 1, NoLatency: true})
	require.Equal(t, OK, mustMeasure(t, trial, referee).Status)
	trial.Options = opts
	return trial
}

func TestWhoRunsWhat(t *testing.T) {
	specialty := map[string]string{"unionfind": "insertions", "decremental": "deletions", "even-shiloach": "deletions"}
	for _, f := range workload.Families() {
		w := Workload{Name: f.Name, Sequence: f.Generate(5, 1)}
		for _, c := range Locals() {
			only, special := specialty[c.Name]
			assert.Equal(t, !special || only == f.Name, c.Accepts(w.Sequence), "%s on %s", c.Name, f.Name)
		}
	}
	cycle := ops.Sequence{N: 3, Ops: []ops.Op{ops.New(ops.Add, 0, 1), ops.New(ops.Add, 1, 2), ops.New(ops.Add, 2, 0)}}
	assert.False(t, onlyCutsForest(cycle))
}

func TestLocalsAgree(t *testing.T) {
	for _, name := range []string{"insertions", "deletions"} {
		f, err := workload.Lookup(name)
		require.NoError(t, err)
		w := Workload{Name: name, Sequence: f.Generate(5, 1)}
		trial := newTrial(w, Options{Replays: 1})
		for _, c := range Locals() {
			if c.Accepts(w.Sequence) {
				r := mustMeasure(t, trial, c)
				assert.Equal(t, OK, r.Status, "%s on %s: %v", c.Name, name, r.Err)
				assert.Positive(t, r.Elapsed)
				assert.NotEmpty(t, r.Latencies)
			}
		}
	}
}

// A mock is the oracle with another RemoveEdge, and some ballast.
type mock struct {
	dynconn.Graph
	remove  func(g dynconn.Graph, u, v int) dynconn.Change
	ballast []byte
}

func (m mock) RemoveEdge(u, v int) dynconn.Change { return m.remove(m.Graph, u, v) }

func mockContender(ballast int, remove func(g dynconn.Graph, u, v int) dynconn.Change) Contender {
	return local("mock", "", nil, func(s ops.Sequence, _ uint64) (dynconn.Connectivity, int) {
		return mock{oracle.New(s.N), remove, make([]byte, ballast)}, 0
	})
}

func TestDisagreementsAreNamed(t *testing.T) {
	for says, want := range map[dynconn.Change]string{
		dynconn.Updated: "operation 3 (del 0 1): mock says updated, oracle says split",
		dynconn.Split:   "operation 4 (conn 0 1): mock says true, oracle says false",
	} {
		neverRemoves := mockContender(0, func(dynconn.Graph, int, int) dynconn.Change { return says })
		r := mustMeasure(t, refereed(t, Options{Replays: 1}), neverRemoves)
		assert.Equal(t, Disagrees, r.Status)
		assert.EqualError(t, r.Err, want)
	}
}

func TestMemoryIsWhatTheStructureHolds(t *testing.T) {
	r := mustMeasure(t, newTrial(tiny, Options{Replays: 1, NoLatency: true}), mockContender(1<<20, dynconn.Graph.RemoveEdge))
	assert.InEpsilon(t, 1<<20, r.Bytes, 0.1)
	assert.Empty(t, r.Latencies)
}

func TestTimeoutSparesTheTrial(t *testing.T) {
	slow := mockContender(0, func(g dynconn.Graph, u, v int) dynconn.Change {
		time.Sleep(20 * time.Millisecond)
		return g.RemoveEdge(u, v)
	})
	endless := Workload{Sequence: ops.Sequence{N: 2}}
	for range 1000 {
		endless.Ops = append(endless.Ops, tiny.Ops...)
	}
	trial := newTrial(endless, Options{Replays: 1, Timeout: time.Millisecond})
	r := mustMeasure(t, trial, slow)
	assert.Equal(t, TimedOut, r.Status)
	require.NoError(t, r.Err)
	assert.Empty(t, trial.referee)

	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := newTrial(endless, Options{Replays: 1}).Measure(interrupted, slow)
	assert.ErrorIs(t, err, context.Canceled)
}

// scripted returns a contender that gives the next of the replays each time, and times out for an empty one.
func scripted(replays ...replay) Contender {
	return Contender{replay: func(context.Context, ops.Sequence, uint64, bool) (next replay, err error) {
		next, replays = replays[0], replays[1:]
		if next.elapsed == 0 && next.latencies == nil {
			err = context.DeadlineExceeded
		}
		return next, err
	}}
}

func TestTheFastestOfAllReplaysCounts(t *testing.T) {
	c := scripted(replay{elapsed: 5}, replay{}, replay{elapsed: 4}, replay{elapsed: 3}, replay{elapsed: 6})
	r := mustMeasure(t, newTrial(tiny, Options{Replays: 5, NoLatency: true}), c)
	assert.Equal(t, OK, r.Status)
	assert.EqualValues(t, 3, r.Elapsed)
}

func TestEachUpdateKeepsItsFastestTime(t *testing.T) {
	timed := func(latencies ...time.Duration) replay { return replay{latencies: latencies} }
	whole := replay{elapsed: 1}
	r := mustMeasure(t, newTrial(tiny, Options{Replays: 3}), scripted(whole, whole, whole, timed(900, 7), timed(3, 900), timed(4, 8)))
	assert.Equal(t, []Quantile{{2, 7}}, r.Latencies)

	r = mustMeasure(t, newTrial(tiny, Options{Replays: 1}), scripted(whole, replay{}))
	assert.Equal(t, OK, r.Status)
	assert.True(t, r.LatencyGaveUp)
}

func TestQuantiles(t *testing.T) {
	times := make([]time.Duration, 20_000)
	for i := range times {
		times[i] = time.Duration(len(times) - i)
	}
	r := Result{Latencies: quantiles(times)}
	assert.Equal(t, []time.Duration{10_000, 19_800, 19_998, 20_000},
		[]time.Duration{r.latency(2), r.latency(100), r.latency(10_000), r.latency(slowest)})
	few := Result{Latencies: quantiles([]time.Duration{5, 9, 1})}
	assert.Equal(t, []time.Duration{5, 9}, []time.Duration{few.latency(2), few.latency(100)})
	assert.EqualValues(t, Unmeasured, Result{}.latency(2))
}

func someResults() []Result {
	result := func(contender string, scale int, elapsed time.Duration) Result {
		return Result{
			Workload: "churn", Scale: scale, Vertices: 1 << scale, Ops: 3000, Updates: 2000, Contender: contender,
			Status: OK, Elapsed: elapsed, Bytes: 100 << scale, MostWork: Unmeasured,
			Latencies: []Quantile{{2, 250}, {100, 1500}, {2000, 12_340_000}},
		}
	}
	late := Result{Workload: "churn", Scale: 6, Contender: "=b", Status: TimedOut, Bytes: Unmeasured, MostWork: Unmeasured}
	return []Result{
		result("a", 4, time.Millisecond), result("=b", 4, 2*time.Millisecond),
		result("a", 5, time.Millisecond), result("=b", 5, 8*time.Millisecond),
		result("a", 6, time.Second), late,
	}
}

func TestReports(t *testing.T) {
	results := someResults()
	table := Options{Timeout: 90 * time.Second}
	words := func(line string) string { return strings.Join(strings.Fields(line), " ") }
	assert.Contains(t, words(table.Row(results[0])), "1.00 ms 3.00 M 250 ns 1.50 µs 12.3 ms 12.3 ms 100")
	assert.Equal(t, "over 90 s", words(table.Row(results[5])))
	assert.Len(t, []rune(table.Row(results[0])), len(table.Heading()))

	var text strings.Builder
	require.NoError(t, csv.NewWriter(&text).WriteAll(CSV(results[4:], 7)))
	assert.Equal(t, `workload,scale,seed,vertices,ops,updates,backend,status,seconds,p50_ns,p99_ns,p9999_ns,slowest_ns,bytes_per_vertex,most_work
churn,6,7,64,3000,2000,a,ok,1.000000000,250,1500,12340000,12340000,100.0,
churn,6,7,0,0,0,'=b,timeout,,,,,,,
`, text.String())

	assert.Equal(t, "Time as a multiple of a's (geometric mean over the workloads that both finished): =b 4.000 (2 of 3)", words(Ratios(results)))
	assert.Equal(t, "The answers agree.\nNot cross-checked, since fewer than two finished: churn 6.\n", Agreement(results))
}

func TestCharts(t *testing.T) {
	latency := LatencyCharts(someResults())
	require.Len(t, latency, 3)
	assert.Equal(t, "churn 6", latency[2].Title)
	assert.Len(t, latency[2].Series, 1, "the other timed out")
	assert.InDelta(t, 1.5, latency[0].Series[1].Points[1].Y, 1e-9)

	scaling := ScalingCharts(someResults())
	require.Len(t, scaling, 1)
	points := scaling[0].Series[1].Points
	require.Len(t, points, 2)
	assert.Equal(t, []float64{16, 1, 32, 4}, []float64{points[0].X, points[0].Y, points[1].X, points[1].Y})
}
