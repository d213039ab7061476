package proptest

import (
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
)

const (
	shrinkTime     = 30 * time.Second
	fuzzShrinkTime = 2 * time.Second // Go's fuzzer gives an input ten seconds
	// lifeShrinkSteps is how many steps may go into shrinking a long run. What only such a run finds
	// needs most of its steps.
	lifeShrinkSteps = 1 << 19
	// barbellShrinkSteps is the same for a barbell, whose failure needs hundreds of steps.
	barbellShrinkSteps = 1 << 20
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
	covered coverage
}

func newTester[G structure](m mode, build func(int, [][2]int) (G, error), opts []Option) *tester {
	t := &tester{config: newConfig(opts), mode: m}
	t.build = func(n int, edges [][2]int) (structure, error) { return build(n, edges) }

	// G may be an interface, so only a structure can tell which methods there are. If the constructor
	// fails here, it will fail again in a run, and is reported then.
	var sample structure
	r := t.newReplay()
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
	d := script.Dialect{Forest: m == deleteOnly}
	allow := func(op script.Op, allowed bool) {
		if allowed {
			d.Ops = append(d.Ops, op)
		}
	}
	allow(script.Connected, true)
	allow(script.Audit, true)
	allow(script.AddEdge, m != deleteOnly)
	allow(script.RemoveEdge, m != insertOnly)
	allow(script.HasEdge, is[edgeTester](g))
	allow(script.ComponentSize, is[componentSizer](g))
	allow(script.NumComponents, is[componentCounter](g))
	allow(script.AddVertex, m != deleteOnly && is[vertexAdder](g))
	allow(script.Load, m != deleteOnly && is[loader](g))
	allow(script.Reset, m != deleteOnly && is[resetter](g))
	allow(script.RemoveVertex, m == dynamic && is[vertexAdder](g) && is[vertexRemover](g))
	allow(script.Misuse, m == dynamic && is[dynconn.Graph](g))
	return d
}

func (t *tester) check() error {
	f := t.firstFailure()
	if f != nil {
		return f
	}
	return nil
}

func (t *tester) test(tb testing.TB) {
	tb.Helper()
	f := t.firstFailure()
	if f != nil {
		tb.Fatal(f.saved())
		return
	}
	tb.Log(t.covered)
}

// firstFailure does the runs, and returns nil if all pass.
func (t *tester) firstFailure() *Failure {
	first := script.RandomSeed(t.runs)
	if t.seed != nil {
		first = *t.seed
	}
	for run := range uint64(t.runs) {
		seed := script.Seed(first, run)
		s, shape := script.Generate(t.dialect, t.limits, seed)
		d := t.run(s)
		if d != nil {
			f := t.shrink(s, d, shrinkTime, shrinkSteps(seed))
			f.Seed = seed
			f.origin = fmt.Sprintf("Found at step %d of a run of shape %q, which WithSeed(%d) repeats.\n", d.steps, shape, seed)
			return f
		}
	}
	return nil
}

// shrinkSteps returns how many steps may go into shrinking the run of a seed.
func shrinkSteps(seed uint64) int {
	switch {
	case script.IsLong(seed):
		return lifeShrinkSteps
	case script.IsBarbell(seed):
		return barbellShrinkSteps
	}
	return math.MaxInt
}

func (t *tester) fuzz(f *testing.F) {
	f.Helper()
	for _, data := range script.Corpus() {
		f.Add(data)
	}
	f.Fuzz(func(test *testing.T, data []byte) {
		s := script.Decode(t.dialect, t.limits, data)
		d := t.run(s)
		if d != nil {
			test.Fatal(t.shrink(s, d, fuzzShrinkTime, math.MaxInt).saved())
		}
	})
}

// run replays s, and returns its first divergence or nil.
func (t *tester) run(s script.Script) *divergence {
	r := t.newReplay()
	d := r.watch(func() { r.play(s) })
	if d == nil {
		t.covered.add(r.seen)
	}
	return d
}

// shrink returns the report for a small script that diverges in the same way as s did. It stops
// when its time is up, or its candidates have had the given number of steps.
func (t *tester) shrink(s script.Script, d *divergence, limit time.Duration, steps int) *Failure {
	if d.kind == TimedOut {
		return d.failure(s)
	}
	quiet := *t
	if t.tolerated != nil {
		quiet.tolerated = new(int) // the caller's count is of the runs alone
	}
	ctx, stop := context.WithTimeout(context.Background(), limit)
	defer stop()
	judge := func(candidate script.Script) (int, bool) {
		next := quiet.run(candidate)
		steps -= len(candidate.Steps)
		if steps < 0 || next != nil && next.kind == TimedOut { // each hang leaves a goroutine behind
			stop()
		}
		if next == nil || next.kind != d.kind {
			return 0, false
		}
		d = next
		return d.steps, true
	}

	s.Steps = s.Steps[:d.steps]
	if d.byMisuse != nil {
		// The check's valid updates may be to blame, and those can go in a file.
		spelledOut := script.Script{N: s.N, Steps: slices.Concat(s.Steps[:d.steps-1], d.byMisuse, []script.Step{{Op: script.Audit}})}
		if steps, failed := judge(spelledOut); failed {
			s.Steps = spelledOut.Steps[:steps]
		}
	}
	s = script.Shrink(ctx, t.dialect, s, judge)
	return d.failure(s)
}

// watch calls play in a goroutine of its own, and returns how it diverged, panicked or hung, or nil.
func (r *replay) watch(play func()) *divergence {
	result := make(chan *divergence, 1)
	go func() {
		d := &divergence{kind: Panicked, message: "the goroutine was ended, as by t.FailNow"}
		defer func() {
			switch value := recover().(type) {
			case nil:
			case *divergence:
				d = value
			default:
				d = &divergence{kind: Panicked, message: fmt.Sprintf("%s panicked: %v", r.doing(), value), stack: panicStack()}
			}
			result <- d
		}()
		play()
		d = nil
	}()

	const looks = 4 // at the progress, in one timeout
	ticker := time.NewTicker(max(r.timeout/looks, 1))
	defer ticker.Stop()
	last, stalled := int64(0), 0
	for {
		select {
		case d := <-result:
			if d != nil {
				d.steps, d.byMisuse = int(r.begun.Load()), r.byMisuse
			}
			return d
		case <-ticker.C:
			now := r.begun.Load()
			if now != last {
				last, stalled = now, 0
				continue
			}
			stalled++
			if stalled == looks {
				r.abandoned.Store(true)
				return &divergence{kind: TimedOut, message: fmt.Sprintf("%s took more than %v", r.doing(), r.timeout), steps: int(last)}
			}
		}
	}
}

// panicStack returns the frames between the panic under way and this package's call of the structure.
func panicStack() string {
	_, frames, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	lines := strings.SplitAfter(frames, "\n")
	var stack strings.Builder
	for _, line := range lines[min(2, len(lines)):] { // a frame is two lines, and the first is panic's
		if strings.Contains(line, "/proptest.") {
			break
		}
		stack.WriteString("\t" + line)
	}
	return stack.String()
}
