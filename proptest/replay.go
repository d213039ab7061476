package proptest

import (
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
	edgeTester       interface{ HasEdge(u, v int) bool }
	vertexAdder      interface{ AddVertex() int }
	vertexRemover    interface{ RemoveVertex(v int) }
	componentSizer   interface{ ComponentSize(v int) int }
	componentCounter interface{ NumComponents() int }
	representer      interface{ Representative(v int) int }
	loader           interface{ AddEdges(edges [][2]int) }
	resetter         interface{ Reset(n int) }
	forestLister     interface{ ForestEdges() iter.Seq2[int, int] }
	forestTester     interface{ HasForestEdge(u, v int) bool }
)

func is[I any](g structure) bool {
	_, ok := g.(I)
	return ok
}

// A replay runs one script on a structure and on the oracle. At the first difference it panics with
// a *divergence, which watch recovers.
type replay struct {
	*tester
	script script.Script
	large  bool // the graph is too large for invariants and audits
	graph  structure
	truth  *oracle.Graph

	seen       Report        // the tester's report, with this run so far
	firstError *divergence   // the first that was tolerated
	byMisuse   []script.Step // the valid updates that the check of misuse has made

	// Shared with the watching goroutine.
	begun     atomic.Int64                // the number of steps begun
	current   atomic.Pointer[script.Step] // nil during construction
	abandoned atomic.Bool                 // the watcher has reported a hang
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
		panic(&divergence{kind: WrongAnswer, message: "the constructor refused a forest: " + err.Error(), cause: err})
	}
}

func (r *replay) checkInvariants() {
	if r.large {
		return
	}
	for _, bind := range r.invariants {
		if err := bind(r.graph)(); err != nil {
			panic(&divergence{kind: BrokenInvariant, message: fmt.Sprintf("after %s: %v", r.doing(), err), cause: err})
		}
	}
}

// step does s, which is no Load, on both sides and compares the results.
func (r *replay) step(s script.Step) {
	if r.large && s.Op >= script.Audit {
		return
	}
	u, v := s.U, s.V
	switch s.Op {
	case script.AddEdge:
		r.compareChange(s, r.graph.(InsertOnly).AddEdge(u, v), r.truth.AddEdge(u, v))
	case script.RemoveEdge:
		r.compareChange(s, r.graph.(DeleteOnly).RemoveEdge(u, v), r.truth.RemoveEdge(u, v))
	case script.Connected, script.HasEdge, script.ComponentSize, script.NumComponents:
		r.ask(r.truth, s.Op, u, v)
	case script.AddVertex:
		expect(r.graph.(vertexAdder).AddVertex(), r.truth.AddVertex(), "AddVertex()")
	case script.RemoveVertex:
		r.graph.(vertexRemover).RemoveVertex(u)
		r.truth.RemoveVertex(u)
	case script.Reset:
		r.graph.(resetter).Reset(u)
		r.truth = oracle.New(u)
	case script.Audit:
		r.audit()
	case script.Misuse:
		r.misuse(r.graph.(dynconn.Graph))
	}
}

// compareChange judges the result of an update, and works out what a wrong one says about the ends.
func (r *replay) compareChange(s script.Step, got, want dynconn.Change) {
	if r.current.Load().Op != script.Misuse {
		r.seen.countUpdate(s.Op, want)
	}
	repeat := r.mode == insertOnly && want == dynconn.Ignored && s.U != s.V
	if repeat && got != dynconn.Ignored {
		want = dynconn.Updated
	}
	if got == want {
		if got == dynconn.Updated {
			r.seen.Found++
		}
		return
	}
	d := &divergence{kind: WrongAnswer, message: fmt.Sprintf("%v = %v, want %v", s, got, want)}
	connected := r.graph.Connected(s.U, s.V)
	if connected != r.truth.Connected(s.U, s.V) {
		d.witness = []script.Step{{Op: script.Connected, U: s.U, V: s.V}}
	}
	decisive := dynconn.Merged // the result that would mean a change in the components
	if s.Op == script.RemoveEdge {
		decisive = dynconn.Split
	}
	switch {
	case got == decisive && want == dynconn.Updated:
		d.kind = WrongDisconnected
	case got == dynconn.Updated && want == decisive:
		// Either it holds the ends connected where they are not, or it holds them apart on both
		// sides of the update, as a structure does that has overlooked the edge.
		if connected {
			d.kind = WrongConnected
		} else if r.oneSided {
			d.kind = WrongDisconnected
		}
	}
	r.diverge(d)
}

// A referee knows the right answers. It is the oracle, or a census of it, which answers without a search.
type referee interface {
	structure
	componentSizer
	componentCounter
}

// ask puts a query to the structure and to the referee, and compares the answers.
func (r *replay) ask(truth referee, op script.Op, u, v int) {
	var got, want any
	kind := WrongAnswer
	switch op {
	case script.Connected:
		connected := r.graph.Connected(u, v)
		got, want, kind = connected, truth.Connected(u, v), kindOf(connected)
		if connected && u != v {
			r.seen.Found++
		}
	case script.HasEdge:
		got, want = r.graph.(edgeTester).HasEdge(u, v), r.truth.HasEdge(u, v)
	case script.ComponentSize:
		size, rightSize := r.graph.(componentSizer).ComponentSize(u), truth.ComponentSize(u)
		got, want, kind = size, rightSize, kindOf(size > rightSize)
	case script.NumComponents:
		count, rightCount := r.graph.(componentCounter).NumComponents(), truth.NumComponents()
		got, want, kind = count, rightCount, kindOf(count < rightCount)
	}
	if got == want {
		return
	}
	query := script.Step{Op: op, U: u, V: v}
	d := &divergence{kind: kind, message: fmt.Sprintf("%v = %v, want %v", query, got, want)}
	if r.current.Load().Op == script.Audit {
		d.witness = []script.Step{query}
	}
	r.diverge(d)
}

// kindOf returns the kind of a wrong answer that joins too much, or too little.
func kindOf(joinsTooMuch bool) Kind {
	if joinsTooMuch {
		return WrongConnected
	}
	return WrongDisconnected
}

// diverge ends the replay, unless the divergence is one to be counted.
func (r *replay) diverge(d *divergence) {
	if d.kind != WrongDisconnected || !r.tolerant {
		panic(d)
	}
	r.seen.Overlooked++
	if r.firstError == nil {
		d.script, d.steps = r.script, int(r.begun.Load())
		r.firstError = d
	}
}

// divergef is diverge for a divergence that is only a kind and a message.
func (r *replay) divergef(kind Kind, format string, args ...any) {
	r.diverge(&divergence{kind: kind, message: fmt.Sprintf(format, args...)})
}

// failf ends the replay with a WrongAnswer.
func failf(format string, args ...any) {
	panic(&divergence{kind: WrongAnswer, message: fmt.Sprintf(format, args...)})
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
