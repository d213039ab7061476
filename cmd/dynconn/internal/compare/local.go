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
	"github.com/dynconn/dynconn/proptest"
)

// A Contender is something that can replay workloads.
type Contender struct {
	Name    string
	Summary string // why one would pick it; empty for a peer

	accepts func(ops.Sequence) bool // nil if it accepts every workload
	build   builder                 // nil for a peer
	// replay makes one pass through s, and gives up when ctx ends. timeEach asks for latencies.
	replay func(ctx context.Context, s ops.Sequence, seed uint64, timeEach bool) (replay, error)
}

// A builder returns the structure for s, and the number of leading operations that it took in advance.
type builder func(s ops.Sequence, seed uint64) (g dynconn.Connectivity, taken int)

func local(name, summary string, accepts func(ops.Sequence) bool, build builder) Contender {
	return Contender{name, summary, accepts, build, build.replay}
}

// Locals returns the contenders that run in this process: the backends, the plain search, and the
// structures for one kind of update.
func Locals() (all []Contender) {
	for _, b := range backend.All() {
		all = append(all, local(b.Name, b.Summary, nil,
			func(s ops.Sequence, seed uint64) (dynconn.Connectivity, int) { return b.New(s.N, seed), 0 }))
	}
	return append(all,
		local("plain-search", "no library at all: enough where cycles are short and cuts take little off", nil,
			func(s ops.Sequence, _ uint64) (dynconn.Connectivity, int) { return newPlainSearch(s.N), 0 }),
		local("unionfind", "edges are only added: nearly constant time, amortized", onlyAdds,
			func(s ops.Sequence, _ uint64) (dynconn.Connectivity, int) { return insertOnly{unionfind.New(s.N)}, 0 }),
		local("decremental", "a known forest only loses edges: linear time in all", onlyCutsForest,
			forestBuilder(decremental.New)),
		local("even-shiloach", "the same job by the simpler method: O(n log n) in all", onlyCutsForest,
			forestBuilder(decremental.NewEvenShiloach)),
	)
}

// Names returns the names of the contenders.
func Names(contenders []Contender) (names []string) {
	for _, c := range contenders {
		names = append(names, c.Name)
	}
	return names
}

// Lookup returns the local contender with the given name, in any letter case.
func Lookup(name string) (Contender, error) {
	names := Names(Locals())
	i := slices.Index(names, strings.ToLower(name))
	if i < 0 {
		return Contender{}, fmt.Errorf("unknown backend %q: choose from %s", name, strings.Join(names, ", "))
	}
	return Locals()[i], nil
}

// Accepts reports whether s has only the kinds of update that c can make.
func (c Contender) Accepts(s ops.Sequence) bool { return c.accepts == nil || c.accepts(s) }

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

type deleteOnly struct{ proptest.DeleteOnly }

func (deleteOnly) AddEdge(_, _ int) dynconn.Change { panic("compare: an add for a decremental forest") }

func forestBuilder[F proptest.DeleteOnly](newForest func(int, [][2]int) (F, error)) builder {
	return func(s ops.Sequence, _ uint64) (dynconn.Connectivity, int) {
		edges := leadingEdges(s)
		f, err := newForest(s.N, edges)
		if err != nil {
			panic(err) // onlyCutsForest has ruled it out
		}
		return deleteOnly{f}, len(edges)
	}
}

// apply makes one operation of a plain sequence on g.
func apply(g dynconn.Connectivity, o ops.Op) Outcome {
	switch o.Kind {
	case ops.Add:
		return firstChange + Outcome(g.AddEdge(o.Ends()))
	case ops.Del:
		return firstChange + Outcome(g.RemoveEdge(o.Ends()))
	default:
		return answer(g.Connected(o.Ends()))
	}
}

func (build builder) replay(ctx context.Context, s ops.Sequence, seed uint64, timeEach bool) (replay, error) {
	r := replay{outcomes: make([]Outcome, len(s.Ops))}
	if timeEach {
		r.latencies = make([]time.Duration, 0, s.Updates())
	}
	var ended atomic.Bool // cheaper to ask than ctx
	defer context.AfterFunc(ctx, func() { ended.Store(true) })()
	before := liveHeap()
	// A peer is a new process each time and pays for the first touch of each page, so a local contender must too.
	debug.FreeOSMemory()

	start := time.Now()
	g, taken := build(s, seed)
	for i := taken; i < len(s.Ops); i++ {
		o := s.Ops[i]
		switch {
		case ended.Load():
			return r, ctx.Err()
		case timeEach && o.Kind != ops.Conn:
			began := time.Since(start) // time.Since reads one clock, and time.Now two
			apply(g, o)
			r.latencies = append(r.latencies, time.Since(start)-began)
		case work.Enabled && o.Kind != ops.Conn:
			counted := work.Of(func() { r.outcomes[i] = apply(g, o) })
			r.mostWork = max(r.mostWork, counted.Total())
		default:
			r.outcomes[i] = apply(g, o)
		}
	}
	r.elapsed = max(1, time.Since(start)) // a coarse clock may not have moved
	r.bytes = max(0, liveHeap()-before)
	runtime.KeepAlive(g)
	runtime.KeepAlive(s.Ops)
	return r, nil
}

// liveHeap collects the garbage and returns the bytes that are left on the heap.
func liveHeap() int64 {
	runtime.GC()
	runtime.GC() // a sync.Pool lets go in two steps
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
