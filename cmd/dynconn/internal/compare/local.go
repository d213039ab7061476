package compare

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/decremental"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/tool/backend"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// A Local is a contender that runs in this process: a backend, the plain search, or a structure for one
// kind of update.
type Local struct {
	name    string
	Summary string // why one would pick it
	accepts func(ops.Sequence) bool
	// Build returns the structure for s, and the number of leading operations that it took in advance.
	Build func(s ops.Sequence, seed uint64) (g dynconn.Connectivity, taken int)
}

// Locals returns every local contender.
func Locals() []Local {
	var all []Local
	for _, b := range backend.All() {
		all = append(all, Local{name: b.Name, Summary: b.Summary,
			Build: func(s ops.Sequence, seed uint64) (dynconn.Connectivity, int) { return b.New(s.N, seed), 0 }})
	}
	return append(all,
		Local{
			name: "plain-search", Summary: "no library at all: enough where cycles are short and cuts take little off",
			Build: func(s ops.Sequence, _ uint64) (dynconn.Connectivity, int) { return newPlainSearch(s.N), 0 },
		},
		Local{
			name: "unionfind", Summary: "edges are only added: nearly constant time, amortized",
			accepts: onlyAdds,
			Build: func(s ops.Sequence, _ uint64) (dynconn.Connectivity, int) {
				return insertOnly{unionfind.New(s.N)}, 0
			},
		},
		forestContender("decremental", "a known forest only loses edges: linear time in all", decremental.New),
		forestContender("even-shiloach", "the same job by the simpler method: O(n log n) in all",
			decremental.NewEvenShiloach),
	)
}

// LocalNames returns the names of the local contenders.
func LocalNames() (names []string) {
	for _, l := range Locals() {
		names = append(names, l.name)
	}
	return names
}

// Lookup returns the local contender with the given name, in any letter case.
func Lookup(name string) (Local, error) {
	if i := slices.Index(LocalNames(), strings.ToLower(name)); i >= 0 {
		return Locals()[i], nil
	}
	return Local{}, fmt.Errorf("unknown backend %q: choose from %s", name, strings.Join(LocalNames(), ", "))
}

// Name returns the name that --backend takes.
func (l Local) Name() string { return l.name }

// Accepts reports whether w has only the kinds of update that l can make.
func (l Local) Accepts(w Workload) bool { return l.accepts == nil || l.accepts(w.Sequence) }

func has(list []ops.Op, kind ops.Kind) bool {
	return slices.ContainsFunc(list, func(o ops.Op) bool { return o.Kind == kind })
}

func onlyAdds(s ops.Sequence) bool { return !has(s.Ops, ops.Del) }

type insertOnly struct{ *unionfind.Sets }

func (insertOnly) RemoveEdge(_, _ int) dynconn.Change { panic("compare: a delete for union-find") }

// leadingEdges returns the edges that s adds before it does anything else.
func leadingEdges(s ops.Sequence) [][2]int {
	edges := make([][2]int, 0, s.N)
	for _, o := range s.Ops {
		if o.Kind != ops.Add {
			break
		}
		edges = append(edges, [2]int{int(o.U), int(o.V)})
	}
	return edges
}

// onlyCutsForest reports whether s builds a forest and from then on adds nothing.
func onlyCutsForest(s ops.Sequence) bool {
	edges, trees := leadingEdges(s), unionfind.New(s.N)
	return !has(s.Ops[len(edges):], ops.Add) &&
		!slices.ContainsFunc(edges, func(e [2]int) bool { return trees.AddEdge(e[0], e[1]) != dynconn.Merged })
}

type forest interface {
	RemoveEdge(u, v int) dynconn.Change
	Connected(u, v int) bool
}

type deleteOnly struct{ forest }

func (deleteOnly) AddEdge(_, _ int) dynconn.Change { panic("compare: an add for a decremental forest") }

func forestContender[F forest](name, summary string, build func(int, [][2]int) (F, error)) Local {
	return Local{name: name, Summary: summary, accepts: onlyCutsForest,
		Build: func(s ops.Sequence, _ uint64) (dynconn.Connectivity, int) {
			edges := leadingEdges(s)
			f, err := build(s.N, edges)
			if err != nil {
				panic(err) // onlyCutsForest has ruled it out
			}
			return deleteOnly{f}, len(edges)
		}}
}

func (l Local) open(w Workload, seed uint64) (replayer, error) {
	return localReplayer{l, w.Sequence, seed}, nil
}

type localReplayer struct {
	contender Local
	seq       ops.Sequence
	seed      uint64
}

func (localReplayer) close() {}

// Apply makes one operation of a plain sequence on g.
func Apply(g dynconn.Connectivity, o ops.Op) Outcome {
	switch o.Kind {
	case ops.Add:
		return firstChange + Outcome(g.AddEdge(o.Ends()))
	case ops.Del:
		return firstChange + Outcome(g.RemoveEdge(o.Ends()))
	default:
		return answer(g.Connected(o.Ends()))
	}
}

// replay builds a structure, calls step for each operation that it did not take in advance, and
// returns it.
func (p localReplayer) replay(
	ctx context.Context, step func(g dynconn.Connectivity, i int, o ops.Op),
) (dynconn.Connectivity, error) {
	var ended atomic.Bool // cheaper to ask than ctx
	defer context.AfterFunc(ctx, func() { ended.Store(true) })()
	g, taken := p.contender.Build(p.seq, p.seed)
	for i := taken; i < len(p.seq.Ops); i++ {
		if ended.Load() {
			return nil, ctx.Err()
		}
		step(g, i, p.seq.Ops[i])
	}
	return g, nil
}

func (p localReplayer) throughput(ctx context.Context) (run, error) {
	outcomes := make([]Outcome, len(p.seq.Ops))
	before := LiveHeap()
	freshMemory()
	start := time.Now()
	g, err := p.replay(ctx, func(g dynconn.Connectivity, i int, o ops.Op) { outcomes[i] = Apply(g, o) })
	elapsed := max(1, time.Since(start)) // a coarse clock may not have moved
	held := max(0, LiveHeap()-before)
	runtime.KeepAlive(g)
	runtime.KeepAlive(p.seq.Ops)
	return run{elapsed: elapsed, bytes: held, outcomes: outcomes}, err
}

func (p localReplayer) latencies(ctx context.Context) ([]time.Duration, error) {
	times := make([]time.Duration, 0, p.seq.Updates())
	freshMemory()
	origin := time.Now() // time.Since reads one clock, and time.Now two
	_, err := p.replay(ctx, func(g dynconn.Connectivity, _ int, o ops.Op) {
		if o.Kind == ops.Conn {
			Apply(g, o)
			return
		}
		start := time.Since(origin)
		Apply(g, o)
		times = append(times, time.Since(origin)-start)
	})
	return times, err
}

func (p localReplayer) mostWork(ctx context.Context) (int64, error) {
	var most int64
	_, err := p.replay(ctx, func(g dynconn.Connectivity, _ int, o ops.Op) {
		if o.Kind != ops.Conn {
			most = max(most, work.Of(func() { Apply(g, o) }).Total())
		}
	})
	if most == 0 { // the structure has no counters
		return Unmeasured, err
	}
	return most, err
}

// freshMemory gives the pages of earlier replays back to the system. A peer is a new process each time
// and pays for the first touch of each page, so a local contender must too.
func freshMemory() { debug.FreeOSMemory() }

// LiveHeap collects the garbage and returns the bytes that are left on the heap.
func LiveHeap() int64 {
	runtime.GC()
	runtime.GC() // a sync.Pool lets go in two steps
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
