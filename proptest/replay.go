package proptest

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sync/atomic"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
	"github.com/dynconn/dynconn/oracle"
)

// A structure is what is being tested. Its other methods are found through the interfaces below.
type structure interface{ Connected(u, v int) bool }

type (
	representer  interface{ Representative(v int) int }
	loader       interface{ AddEdges(edges [][2]int) }
	resetter     interface{ Reset(n int) }
	forestLister interface{ ForestEdges() iter.Seq2[int, int] }
	forestTester interface{ HasForestEdge(u, v int) bool }
)

func is[I any](g structure) bool {
	_, ok := g.(I)
	return ok
}

// A replay runs one script on a structure and on the oracle. At the first difference it panics with
// a *Failure, which watch recovers.
type replay struct {
	*tester
	script script.Script
	large  bool // the graph is too large for invariants and audits
	graph  structure
	truth  *oracle.Graph

	seen       Report        // the tester's report, with this run so far
	firstError *Failure      // the first that was tolerated
	byMisuse   []script.Step // the valid updates that the check of misuse has made

	// Shared with the watching goroutine.
	begun     atomic.Int64                // the number of steps begun
	current   atomic.Pointer[script.Step] // nil during construction
	abandoned atomic.Bool                 // the watcher has reported a hang
}

// soFar returns the script without the steps that have not been begun.
func (r *replay) soFar() script.Script {
	return script.Script{N: r.script.N, Steps: r.script.Steps[:r.begun.Load()]}
}

// doing names what the replay is in the middle of.
func (r *replay) doing() string {
	step := r.current.Load()
	if step != nil {
		return step.String()
	}
	return "the constructor"
}

func (r *replay) play() {
	s := r.script
	var given [][2]int
	if r.mode == deleteOnly {
		given = script.Leading(script.AddEdge, s.Steps)
	}
	r.begun.Store(int64(len(given)))
	r.construct(s.N, given)
	r.checkInvariants()

	for i := len(given); i < len(s.Steps) && !r.abandoned.Load(); i = int(r.begun.Load()) {
		r.current.Store(&s.Steps[i])
		edges := script.Leading(script.Load, s.Steps[i:])
		if edges != nil {
			r.begun.Add(int64(len(edges)))
			dynconn.AddEdges(r.truth, edges)
			r.graph.(loader).AddEdges(edges)
		} else {
			r.begun.Add(1)
			r.step(s.Steps[i])
		}
		r.checkInvariants()
		r.seen.MostVertices = max(r.seen.MostVertices, r.truth.VertexLimit())
	}
	r.seen.Operations += len(s.Steps)
}

func (r *replay) construct(n int, edges [][2]int) {
	r.truth = oracle.New(n)
	dynconn.AddEdges(r.truth, edges)
	var err error
	r.graph, err = r.build(n, edges)
	if err != nil {
		panic(&Failure{Kind: WrongAnswer, Message: "the constructor refused a forest: " + err.Error(), cause: err})
	}
}

func (r *replay) checkInvariants() {
	if r.large {
		return
	}
	for _, bind := range r.invariants {
		if err := bind(r.graph)(); err != nil {
			panic(&Failure{Kind: BrokenInvariant, Message: fmt.Sprintf("after %s: %v", r.doing(), err), cause: err})
		}
	}
}

// step does s, which is no Load, on both sides and compares the results.
func (r *replay) step(s script.Step) {
	switch {
	case s.Op < script.Load:
		r.compare(s, r.truth)
	case s.Op == script.Reset:
		r.graph.(resetter).Reset(s.U)
		r.truth = oracle.New(s.U)
	case s.Op == script.Audit && !r.large:
		r.audit()
	case s.Op == script.Misuse && !r.large:
		r.misuse(r.graph.(dynconn.Graph))
	}
}

// compare makes one call on the structure and on truth, which is the oracle or a census of it.
func (r *replay) compare(s script.Step, truth dynconn.Graph) {
	got, want := s.Apply(r.graph), s.Apply(truth)
	repeat := r.mode == insertOnly && want == dynconn.Ignored && s.U != s.V
	if repeat && got != dynconn.Ignored {
		want = dynconn.Updated
	}
	if got == want {
		r.seen.count(s, want)
		return
	}

	f := &Failure{Kind: WrongAnswer, Message: fmt.Sprintf("%v = %v, want %v", s, got, want)}
	if r.current.Load().Op == script.Audit {
		f.witness = []script.Step{s}
	}
	switch s.Op {
	case script.Connected:
		f.Kind = kindOf(got.(bool))
	case script.ComponentSize:
		f.Kind = kindOf(got.(int) > want.(int))
	case script.NumComponents:
		f.Kind = kindOf(got.(int) < want.(int))
	case script.AddEdge, script.RemoveEdge:
		connected := r.graph.Connected(s.U, s.V)
		f.Kind = r.kindOfChange(s.Op, got.(dynconn.Change), want.(dynconn.Change), connected)
		if connected != truth.Connected(s.U, s.V) {
			f.witness = []script.Step{{Op: script.Connected, U: s.U, V: s.V}}
		}
	}
	r.diverge(f)
}

// kindOfChange returns the kind of an update's wrong result, after which the structure holds the two ends
// to be connected or not.
func (r *replay) kindOfChange(op script.Op, got, want dynconn.Change, connected bool) Kind {
	decisive := dynconn.Merged // the result that means a change in the components
	if op == script.RemoveEdge {
		decisive = dynconn.Split
	}
	switch {
	case got == decisive && want == dynconn.Updated:
		return WrongDisconnected
	case got == dynconn.Updated && want == decisive && (connected || r.oneSided):
		// Either it holds the ends connected where they are not, or it holds them apart both before
		// and after the update, as a Monte Carlo structure does that has overlooked the edge.
		return kindOf(connected)
	}
	return WrongAnswer
}

// kindOf returns the kind of a wrong answer that joins too much, or too little.
func kindOf(joinsTooMuch bool) Kind {
	if joinsTooMuch {
		return WrongConnected
	}
	return WrongDisconnected
}

// diverge ends the replay, unless the failure is one to be counted.
func (r *replay) diverge(f *Failure) {
	if f.Kind != WrongDisconnected || !r.tolerant {
		panic(f)
	}
	r.seen.Overlooked++
	f.script = r.soFar()
	r.firstError = cmp.Or(r.firstError, f)
}

// divergef is diverge for a failure that is only a kind and a message.
func (r *replay) divergef(kind Kind, format string, args ...any) {
	r.diverge(&Failure{Kind: kind, Message: fmt.Sprintf(format, args...)})
}

// failf ends the replay with a WrongAnswer.
func failf(format string, args ...any) {
	panic(&Failure{Kind: WrongAnswer, Message: fmt.Sprintf(format, args...)})
}

// expect ends the replay unless got is want. The format and its arguments name the call.
func expect[T comparable](got, want T, format string, args ...any) {
	if got != want {
		failf("%s = %v, want %v", fmt.Sprintf(format, args...), got, want)
	}
}

// expectSame is expect for what an iterator has yielded.
func expectSame[T comparable](got, want []T, format string, args ...any) {
	if !slices.Equal(got, want) {
		failf("%s yields %v, want %v", fmt.Sprintf(format, args...), got, want)
	}
}
