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
	shrinkSteps = 1 << 20
	// largeShrinkSteps is the same for a long or a large run, which can seldom do without most of its steps.
	largeShrinkSteps = 1 << 16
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
	return script.Dialect{Forest: m == deleteOnly, Ops: script.OpSet{
		script.AddEdge:       true,
		script.Connected:     true,
		script.Audit:         true,
		script.RemoveEdge:    m != insertOnly,
		script.HasEdge:       is[edgeTester](g),
		script.ComponentSize: is[componentSizer](g),
		script.NumComponents: is[componentCounter](g),
		script.AddVertex:     m != deleteOnly && is[vertexAdder](g),
		script.Load:          m != deleteOnly && is[loader](g),
		script.Reset:         m != deleteOnly && is[resetter](g),
		script.RemoveVertex:  m == dynamic && is[vertexAdder](g) && is[vertexRemover](g),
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
	var firstError *divergence // the first that was tolerated
	for run := range uint64(t.runs) {
		seed := script.Seed(first, run)
		s, shape := script.Generate(t.dialect, t.limits, seed)
		large := t.limits.IsLarge(s)
		if large && s.N > room() {
			t.report.Skipped++
			continue
		}
		r, d := t.run(s)
		switch {
		case d == nil:
			t.record(r)
			firstError = cmp.Or(firstError, r.firstError)
		case large && t.refuses(s.N):
			t.report.Skipped++
		default:
			f := t.shrink(d, shrinkTime)
			f.Seed = seed
			f.origin = fmt.Sprintf("Found at step %d of a run of shape %q, which WithSeed(%d) repeats.\n", d.steps, shape, seed)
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
func (t *tester) overBudget(example *divergence, seed uint64) *Failure {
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
		r, d := t.run(script.Decode(t.dialect, t.limits, data))
		if d != nil {
			test.Fatal(t.shrink(d, fuzzShrinkTime).saved())
		}
		t.record(r)
	})
}

// run replays s on a fresh structure, and returns its first divergence or nil.
func (t *tester) run(s script.Script) (*replay, *divergence) {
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

// shrink returns the failure of a small script that diverges in the same way as d did.
func (t *tester) shrink(d *divergence, limit time.Duration) *Failure {
	if d.kind == TimedOut {
		return d.failure()
	}
	ctx, stop := context.WithTimeout(context.Background(), limit)
	defer stop()
	stepsLeft := shrinkSteps
	if t.limits.IsLarge(d.script) || t.limits.IsLong(d.upToFailure()) {
		stepsLeft = largeShrinkSteps
	}
	judge := func(candidate script.Script) (int, bool) {
		_, next := t.run(candidate)
		stepsLeft -= len(candidate.Steps)
		if stepsLeft < 0 || next != nil && next.kind == TimedOut { // each hang leaves a goroutine behind
			stop()
		}
		if next == nil || next.kind != d.kind {
			return 0, false
		}
		d = next
		return d.steps, true
	}

	if d.byMisuse != nil {
		// The valid updates that the check of misuse made may be to blame, and those can go in a file.
		s := d.upToFailure()
		s.Steps = slices.Concat(s.Steps[:d.steps-1], d.byMisuse, []script.Step{{Op: script.Audit}})
		judge(s)
	}
	script.Shrink(ctx, t.dialect, d.upToFailure(), judge)
	return d.failure()
}
