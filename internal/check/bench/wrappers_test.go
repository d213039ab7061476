package bench

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/hybrid"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
	"github.com/dynconn/dynconn/kkm"
)

var replays = flag.Int("replays", 3, "how often the benchmarks of wrappers and snapshots repeat what they time, to keep the fastest")

var wrappedBackends = []struct {
	name string
	new  func(n int) dynconn.Graph
}{
	{"hybrid", func(n int) dynconn.Graph { return hybrid.New(n) }},
	{"hdt", func(n int) dynconn.Graph { return hdt.New(n) }},
	{"kkm", func(n int) dynconn.Graph { return kkm.New(n, kkm.WithSeed(seed)) }},
}

// A wrapped graph takes the calls that the benchmarks make.
type wrapped interface {
	dynconn.Connectivity
	AddVertex() int
}

// A wrapping puts a wrapper around g. names has a name for every vertex that g will have.
type wrapping struct {
	name string
	wrap func(g dynconn.Graph, names []string) wrapped
}

var wrappings = []wrapping{
	{"none", func(g dynconn.Graph, _ []string) wrapped { return g }},
	{"Named", func(g dynconn.Graph, names []string) wrapped {
		return &byName{dynconn.NewNamed(g, names[:g.NumVertices()]...), names}
	}},
	{"Multigraph", func(g dynconn.Graph, _ []string) wrapped { return dynconn.NewMultigraph(g) }},
	{"Undoable", func(g dynconn.Graph, _ []string) wrapped {
		undoable := dynconn.NewUndoable(g)
		undoable.Checkpoint()
		return undoable
	}},
	{"Values", func(g dynconn.Graph, _ []string) wrapped {
		values := dynconn.NewValues(g, 0, func(a, b int) int { return a + b })
		for v := range g.Vertices() {
			values.Set(v, v)
		}
		return g
	}},
	{"LargestTracker", func(g dynconn.Graph, _ []string) wrapped { return dynconn.NewLargestTracker(g) }},
	{"Labeled", func(g dynconn.Graph, _ []string) wrapped {
		labeled := dynconn.NewLabeled(g)
		labeled.OnEvent(func(dynconn.Event) {})
		return labeled
	}},
}

// byName calls a Named with the names of the vertices that it is given.
type byName struct {
	g     *dynconn.Named[string]
	names []string
}

func (n *byName) AddVertex() int                     { return n.g.AddVertex(n.names[n.g.NumVertices()]) }
func (n *byName) AddEdge(u, v int) dynconn.Change    { return n.g.AddEdge(n.names[u], n.names[v]) }
func (n *byName) RemoveEdge(u, v int) dynconn.Change { return n.g.RemoveEdge(n.names[u], n.names[v]) }
func (n *byName) Connected(u, v int) bool            { return n.g.Connected(n.names[u], n.names[v]) }

func madeUpNames(n int) []string {
	names := make([]string, n)
	for v := range names {
		names[v] = "user-" + strconv.Itoa(v)
	}
	return names
}

// A stopwatch keeps the fastest time of each lap over several replays, which takes the machine's own pauses out.
type stopwatch struct {
	fastest []time.Duration
	laps    int // of this replay
	start   time.Time
	last    time.Duration
}

func newStopwatch(laps int) *stopwatch {
	return &stopwatch{fastest: slices.Repeat([]time.Duration{math.MaxInt64}, laps)}
}

// restart begins a replay, from a collected heap.
func (s *stopwatch) restart() {
	runtime.GC()
	s.laps, s.start, s.last = 0, time.Now(), 0
}

func (s *stopwatch) lap() {
	now := time.Since(s.start)
	s.fastest[s.laps], s.last = min(s.fastest[s.laps], now-s.last), now
	s.laps++
}

func (s *stopwatch) total() (sum time.Duration) {
	for _, d := range s.fastest[:s.laps] {
		sum += d
	}
	return sum
}

// opsPerLap makes a lap long beside a reading of the clock.
const opsPerLap = 1024

func replayLaps(g wrapped, s ops.Sequence, watch *stopwatch) {
	watch.restart()
	for lap := range slices.Chunk(s.Ops, opsPerLap) {
		for _, o := range lap {
			switch u, v := int(o.U), int(o.V); o.Kind {
			case ops.Add:
				g.AddEdge(u, v)
			case ops.Del:
				g.RemoveEdge(u, v)
			default:
				g.Connected(u, v)
			}
		}
		watch.lap()
	}
}

// BenchmarkWrapperCost replays churn bare and under each wrapper, in turns. It reports the time of an
// operation, and each wrapper's time as a multiple of that. Making the edgeless graph is not timed.
func BenchmarkWrapperCost(b *testing.B) {
	family, err := workload.Lookup("churn")
	require.NoError(b, err)
	require.NoError(b, workload.CheckScale(*scale))
	s := family.Generate(*scale, seed)
	names := madeUpNames(s.N)
	for _, backend := range wrappedBackends {
		b.Run(fmt.Sprintf("scale=%d/impl=%s", *scale, backend.name), func(b *testing.B) {
			watches := make([]*stopwatch, len(wrappings))
			for i := range watches {
				watches[i] = newStopwatch(len(s.Ops)/opsPerLap + 1)
			}
			for b.Loop() {
				for range *replays {
					for i, w := range wrappings {
						replayLaps(w.wrap(backend.new(s.N), names), s, watches[i])
					}
				}
			}
			bare := float64(watches[0].total())
			b.ReportMetric(bare/float64(len(s.Ops)), "ns/op")
			for i, w := range wrappings[1:] {
				b.ReportMetric(float64(watches[1+i].total())/bare, "x-"+w.name)
			}
		})
	}
}

// growAndBreak grows g from nothing to n vertices, and calls done after each update. The vertices come in
// pairs, whose edge is added twice, and each pair then joins one long path. At the end the path falls apart
// from one end, as far as a LargestTracker that drops stale claims late would have to drop them all.
func growAndBreak(g wrapped, n int, done func()) {
	for v := 0; v+1 < n; v += 2 {
		for range 2 {
			g.AddVertex()
			done()
		}
		for _, e := range [...][2]int{{v, v + 1}, {v, v + 1}, {max(v-1, 0), v}} {
			g.AddEdge(e[0], e[1])
			done()
		}
	}
	for v := 2; v+1 < n; v += 2 {
		g.RemoveEdge(v-1, v)
		done()
	}
}

// BenchmarkWrapperPause reports the slowest update of each wrapper over kkm.New while it grows to 2^scale
// vertices. Each update counts with its fastest time in the replays.
func BenchmarkWrapperPause(b *testing.B) {
	require.NoError(b, workload.CheckScale(*scale))
	n := 1 << *scale
	for _, w := range wrappings {
		b.Run(fmt.Sprintf("scale=%d/wrapper=%s", *scale, w.name), func(b *testing.B) {
			var names []string
			if w.name == "Named" {
				names = madeUpNames(n)
			}
			watch := newStopwatch(3*n - 1)
			for b.Loop() {
				for range *replays {
					g := w.wrap(kkm.New(0, kkm.WithSeed(seed)), names)
					watch.restart()
					growAndBreak(g, n, watch.lap)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(slices.Max(watch.fastest))/float64(time.Microsecond), "slowest-µs")
		})
	}
}

// BenchmarkSnapshot sets Save, Load and Copy beside AddEdges, on 2^scale vertices with four times as many
// random edges. Each time includes making the graph. SaveNamed has a name and a label for each vertex.
func BenchmarkSnapshot(b *testing.B) {
	require.NoError(b, workload.CheckScale(*scale))
	n, rng := 1<<*scale, rand.New(rand.NewPCG(seed, 0))
	edges := make([][2]int, 4*n)
	for i := range edges {
		edges[i] = [2]int{rng.IntN(n), rng.IntN(n)}
	}
	for _, backend := range wrappedBackends {
		b.Run(fmt.Sprintf("scale=%d/impl=%s", *scale, backend.name), func(b *testing.B) {
			g := backend.new(n)
			dynconn.AddEdges(g, edges)
			var saved bytes.Buffer
			require.NoError(b, dynconn.Save(&saved, g))
			twin := backend.new(0)
			require.NoError(b, dynconn.Copy(twin, g))
			named := dynconn.NewNamed(dynconn.NewLabeled(twin), madeUpNames(n)...)
			jobs := map[string]func(){
				"SaveNamed": func() { require.NoError(b, named.Save(io.Discard)) },
				"AddEdges":  func() { dynconn.AddEdges(backend.new(n), edges) },
				"Save":      func() { require.NoError(b, dynconn.Save(io.Discard, g)) },
				"Load":      func() { require.NoError(b, dynconn.Load(bytes.NewReader(saved.Bytes()), backend.new(0))) },
				"Copy":      func() { require.NoError(b, dynconn.Copy(backend.new(0), g)) },
			}
			reportFastest(b, "ms", 1e6, jobs)
			b.ReportMetric(float64(saved.Len())/float64(g.NumEdges()), "B/edge")
		})
	}
}

// reportFastest runs the jobs in turns, and reports the fastest time of each, in nanoseconds over the divisor.
func reportFastest(b *testing.B, unit string, divisor float64, jobs map[string]func()) {
	watches := map[string]*stopwatch{}
	for name := range jobs {
		watches[name] = newStopwatch(1)
	}
	for b.Loop() {
		for range *replays {
			for name, job := range jobs {
				watches[name].restart()
				job()
				watches[name].lap()
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	for name, watch := range watches {
		b.ReportMetric(float64(watch.total())/divisor, name+"-"+unit)
	}
}
