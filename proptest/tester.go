package proptest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
)

const (
	shrinkTime     = 30 * time.Second
	fuzzShrinkTime = 2 * time.Second // Go's fuzzer gives an input ten seconds
	// shrinkSteps is how many steps may go into shrinking one run. It is reached by failures that need
	// hundreds of steps or more, where further work gains little.
	shrinkSteps = 1 << 18
)

// A mode says which updates a structure takes.
type mode uint8

const (
	dynamic mode = iota
	insertOnly
	deleteOnly
)

// A tester runs scripts on fresh structures from one constructor.
type tester struct {
	config
	mode    mode
	build   func(n int, edges [][2]int) (structure, error)
	dialect script.Dialect
	// tolerant says that a run goes on after a wrong "not connected".
	tolerant bool
}

func newTester[G structure](m mode, build func(int, [][2]int) (G, error), opts []Option) *tester {
	t := &tester{config: newConfig(opts), mode: m}
	t.build = func(n int, edges [][2]int) (structure, error) { return build(n, edges) }
	t.tolerant = t.oneSided
	*t.report = Report{}

	// G may be an interface, so only a structure can tell which methods there are. If the constructor
	// fails here, it will fail again in a run, and is reported then.
	var sample structure
	r := &replay{tester: t}
	if r.watch(func() { r.construct(1, nil) }) == nil {
		sample = r.graph
		for _, bind := range t.invariants {
			bind(sample)
		}
	}
	t.dialect = dialectOf(m, sample)
	return t
}

func dialectOf(m mode, g structure) script.Dialect {
	grows := m != deleteOnly && is[interface{ AddVertex() int }](g)
	return script.Dialect{Forest: m == deleteOnly, Ops: script.OpSet{
		script.AddEdge:       true,
		script.Connected:     true,
		script.Audit:         true,
		script.RemoveEdge:    m != insertOnly,
		script.HasEdge:       is[interface{ HasEdge(u, v int) bool }](g),
		script.ComponentSize: is[interface{ ComponentSize(v int) int }](g),
		script.NumComponents: is[interface{ NumComponents() int }](g),
		script.AddVertex:     grows,
		script.RemoveVertex:  m == dynamic && grows && is[interface{ RemoveVertex(v int) }](g),
		script.Load:          m != deleteOnly && is[loader](g),
		script.Reset:         m != deleteOnly && is[resetter](g),
		script.Misuse:        m == dynamic && is[dynconn.Graph](g),
	}}
}

func (t *tester) test(tb testing.TB) {
	tb.Helper()
	if f, failed := errors.AsType[*Failure](t.check()); failed {
		tb.Fatal(f.saved())
		return
	}
	tb.Log("proptest: " + t.report.String())
}

// check does the runs, and returns nil or a *Failure.
func (t *tester) check() error {
	first := script.RandomSeed(t.runs)
	if t.seed != nil {
		first = *t.seed
	}
	room := sync.OnceValue(t.measureRoom)
	var firstError *Failure // the first that was tolerated
	for run := range uint64(t.runs) {
		seed := script.Seed(first, run)
		s, shape := script.Generate(t.dialect, t.limits, seed)
		large := t.limits.IsLarge(s)
		if large && s.N > room() {
			t.report.Skipped++
			continue
		}
		r, found := t.run(s)
		switch {
		case found == nil:
			t.record(r)
			firstError = cmp.Or(firstError, r.firstError)
		case large && t.refuses(s.N):
			t.report.Skipped++
		default:
			f := t.shrink(found, shrinkTime)
			f.Seed = seed
			f.origin = fmt.Sprintf("Found at step %d of a run of shape %q, which WithSeed(%d) repeats.\n", len(found.script.Steps), shape, seed)
			if large {
				f.origin += fmt.Sprintf("That run has %d vertices. If the structure is meant for fewer, say so with WithVertices.\n", s.N)
			}
			return f
		}
	}
	if t.report.ErrorRate() > t.budget {
		return t.overBudget(firstError, first)
	}
	return nil
}

// overBudget returns the failure of a structure that errs too often, with one error shrunk as an example.
func (t *tester) overBudget(example *Failure, seed uint64) *Failure {
	t.tolerant = false
	f := t.shrink(example, shrinkTime)
	f.Message = fmt.Sprintf("%s, which is over the budget of %g%%. For example, %s", t.report.describeErrors(), 100*t.budget, f.Message)
	f.Seed = seed
	f.origin = fmt.Sprintf("WithSeed(%d) repeats these runs, and WithErrorBudget sets the budget.\n", seed)
	return f
}

func (t *tester) fuzz(f *testing.F) {
	f.Helper()
	for _, data := range script.Corpus() {
		f.Add(data)
	}
	f.Fuzz(func(test *testing.T, data []byte) {
		r, found := t.run(script.Decode(t.dialect, t.limits, data))
		if found != nil {
			test.Fatal(t.shrink(found, fuzzShrinkTime).saved())
		}
		t.record(r)
	})
}

// run replays s on a fresh structure, and returns its first failure or nil.
func (t *tester) run(s script.Script) (*replay, *Failure) {
	r := &replay{tester: t, script: s, large: t.limits.IsLarge(s), seen: *t.report}
	return r, r.watch(r.play)
}

// record adds a run that passed to the report.
func (t *tester) record(r *replay) {
	if t.overlooked != nil {
		*t.overlooked += r.seen.Overlooked - t.report.Overlooked
	}
	*t.report = r.seen
	t.report.Runs++
}

// shrink returns the failure of a small script that fails in the same way as f.
func (t *tester) shrink(f *Failure, limit time.Duration) *Failure {
	if f.Kind == TimedOut {
		return f.written()
	}
	ctx, stop := context.WithTimeout(context.Background(), limit)
	defer stop()
	stepsLeft := shrinkSteps
	judge := func(candidate script.Script) (int, bool) {
		_, next := t.run(candidate)
		stepsLeft -= len(candidate.Steps)
		if stepsLeft < 0 || next != nil && next.Kind == TimedOut { // each hang leaves a goroutine behind
			stop()
		}
		if next == nil || next.Kind != f.Kind {
			return 0, false
		}
		f = next
		return len(f.script.Steps), true
	}

	if f.byMisuse != nil {
		// The valid updates that the check of misuse made may be to blame, and those can go in a file.
		before := f.script.Steps[:len(f.script.Steps)-1]
		judge(script.Script{N: f.script.N, Steps: slices.Concat(before, f.byMisuse, []script.Step{{Op: script.Audit}})})
	}
	script.Shrink(ctx, t.dialect, f.script, judge)
	return f.written()
}
