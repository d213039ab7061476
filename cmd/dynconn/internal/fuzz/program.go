package fuzz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/script"
	"github.com/dynconn/dynconn/oracle"
)

const (
	shrinkTime   = 30 * time.Second
	longPatience = 10 // a long life has this many times the timeout
	minPatience  = 200 * time.Millisecond
	stderrKept   = 2000    // bytes, from the end
	spareOutput  = 1 << 16 // bytes allowed beyond maxAnswer a query
	maxAnswer    = 32
)

// A program is a command line under test.
type program struct {
	line    string
	dialect script.Dialect
	slowest atomic.Int64 // the time of the slowest execution that ended by itself; 0 before the first

	greeting sync.Once
	greeted  outcome
	greetErr error
}

// Program returns a target that has the shell run line for each run, with an operation file on
// standard input, and expects a line for each query on standard output. The files are plain in the
// sense of package ops, unless allOps asks for ignored updates, addv, delv, has, size and count too.
func Program(line string, allOps bool) Target {
	p := &program{line: line}
	p.dialect = script.Dialect{Ops: []script.Op{script.AddEdge, script.RemoveEdge, script.Connected}, Strict: !allOps}
	if allOps {
		p.dialect.Ops = append(p.dialect.Ops,
			script.AddVertex, script.RemoveVertex, script.HasEdge, script.ComponentSize, script.NumComponents)
	}
	return p.run
}

// An outcome is how one execution went.
type outcome struct {
	verdict verdict
	message string
	step    int // counted from 1, whose answer was wrong or missing; else 0
}

type verdict uint8

const (
	passed verdict = iota
	wrong
	crashed
	hung
)

// hello shows whether the program works at all, and how long it takes to start. It runs alone, so that a
// command that compiles the program first does so once.
var hello = script.Script{N: 2, Steps: []script.Step{{Op: script.Connected, U: 0, V: 1}}}

func (p *program) run(ctx context.Context, o Options) (int, Suspect, error) {
	p.greeting.Do(func() { p.greeted, p.greetErr = p.execute(ctx, hello, o.Timeout) })
	if p.greetErr != nil {
		return 0, nil, p.greetErr
	}
	if p.greeted.verdict != passed {
		return 0, func(context.Context, bool) (*Failure, error) { return p.greeted.failure(hello), nil }, nil
	}
	s, _ := script.Generate(p.dialect, o.Limits, o.Seed)
	if script.IsLong(o.Seed) && o.Limits.LongSteps > o.Limits.Steps {
		o.Timeout = min(o.Timeout, math.MaxInt64/longPatience) * longPatience
	}
	got, err := p.execute(ctx, s, o.Timeout)
	if err != nil || got.verdict == passed {
		return len(s.Steps), nil, err
	}
	return 0, func(ctx context.Context, crowded bool) (*Failure, error) {
		// Copies of a program may get in each other's way, over a file or the time.
		if crowded {
			if alone, err := p.execute(ctx, s, o.Timeout); err == nil && alone.verdict == passed {
				return nil, nil
			} else if err == nil {
				got = alone
			}
		}
		o.notice("shrinking a failure; Ctrl-C keeps the smallest so far")
		small, last := p.shrink(ctx, s, got, o.Timeout)
		return last.failure(small), nil
	}, nil
}

// failure returns the report on s. Its file has no comments, which the program may not know.
func (o outcome) failure(s script.Script) *Failure {
	return &Failure{Message: o.message, Operations: input(s.Sequence()).String()}
}

// shrink returns a small script that gets the same verdict as s did.
func (p *program) shrink(ctx context.Context, s script.Script, first outcome, timeout time.Duration) (script.Script, outcome) {
	limited, stop := context.WithTimeout(ctx, shrinkTime)
	defer stop()
	if first.verdict == hung {
		// Waiting out every hang would leave time for only a few candidates. So wait less, and see
		// afterwards that the result was more than slow.
		for patience := max(minPatience, 3*time.Duration(p.slowest.Load())); patience < timeout && limited.Err() == nil; patience *= 3 {
			small, _ := p.shrinkWithin(limited, s, first, patience)
			if got, err := p.execute(ctx, small, timeout); err == nil && got.verdict == hung {
				return small, got
			}
		}
	}
	return p.shrinkWithin(limited, s, first, timeout)
}

// shrinkWithin is shrink with the given time for each execution, until ctx ends.
func (p *program) shrinkWithin(ctx context.Context, s script.Script, first outcome, timeout time.Duration) (script.Script, outcome) {
	last := first
	fails := func(candidate script.Script) bool {
		got, err := p.execute(ctx, candidate, timeout)
		if err != nil || got.verdict != first.verdict {
			return false
		}
		last = got
		return true
	}
	// A program may read ahead, so what follows a wrong answer goes only if it then still fails.
	needed := func(failing script.Script) int {
		if step := last.step; step > 0 && step < len(failing.Steps) && fails(script.Script{N: failing.N, Steps: failing.Steps[:step]}) {
			return step
		}
		return len(failing.Steps)
	}
	s.Steps = s.Steps[:needed(s)]
	small := script.Shrink(ctx, p.dialect, s, func(candidate script.Script) (int, bool) {
		if !fails(candidate) {
			return 0, false
		}
		return needed(candidate), true
	})
	return small, last
}

// execute runs the program on s and judges it. No process that it started is left afterwards.
func (p *program) execute(ctx context.Context, s script.Script, timeout time.Duration) (outcome, error) {
	sequence := s.Sequence()
	running, kill := context.WithTimeout(ctx, timeout)
	defer kill()
	stdout := head{limit: maxAnswer*len(sequence.Ops) + spareOutput, onFull: kill}
	var stderr tail
	cmd := console.Command(running, p.line)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = input(sequence), &stdout, &stderr

	start := time.Now()
	err := console.Run(cmd)
	exit, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case ctx.Err() != nil:
		return outcome{}, ctx.Err()
	case stdout.full:
		return outcome{verdict: wrong, message: "wrong answer: the program printed far more than its answers"}, nil
	case err != nil && running.Err() != nil:
		return outcome{verdict: hung, message: fmt.Sprintf("timeout: the program had not ended after %v%v", timeout, stderr)}, nil
	case exited && p.slowest.Load() == 0 && (exit.ExitCode() == 126 || exit.ExitCode() == 127):
		return outcome{}, fmt.Errorf("the shell cannot run %q: %s", p.line, bytes.TrimSpace(stderr))
	case exited:
		return outcome{verdict: crashed, message: fmt.Sprintf("crash: %v%v", exit, stderr)}, nil
	case err != nil:
		return outcome{}, fmt.Errorf("running %q: %w", p.line, err)
	}
	p.slowest.Store(max(p.slowest.Load(), int64(time.Since(start)), 1)) // a lost update costs only patience
	if step, mistake := firstMistake(sequence, string(stdout.data)); mistake != "" {
		return outcome{verdict: wrong, message: fmt.Sprintf("wrong answer: %s%v", mistake, stderr), step: step}, nil
	}
	return outcome{}, nil
}

func input(sequence ops.Sequence) *bytes.Buffer {
	var file bytes.Buffer
	_ = sequence.Write(&file) // a Buffer takes everything
	return &file
}

// lineOf returns op as it stands in a program's input.
func lineOf(op ops.Op) string {
	_, line, _ := strings.Cut(input(ops.Sequence{Ops: []ops.Op{op}}).String(), "\n")
	return strings.TrimSpace(line)
}

// firstMistake describes the first way in which output differs from the oracle's answers to a normal
// script's sequence, or returns "". Blank lines, and the figures that end a peer's output, are skipped.
func firstMistake(sequence ops.Sequence, output string) (step int, mistake string) {
	var lines []string
	for line := range strings.Lines(output) {
		line = strings.TrimSpace(line)
		if line != "" {
			lines = append(lines, line)
		}
	}
	truth := oracle.New(sequence.N)
	for i, op := range sequence.Ops {
		want := answer(truth, op)
		switch {
		case want == "":
		case len(lines) == 0:
			return i + 1, fmt.Sprintf("line %d, %q: the program printed nothing, want %s", i+2, lineOf(op), want)
		case lines[0] != want:
			return i + 1, fmt.Sprintf("line %d, %q: the program printed %.60q, want %s", i+2, lineOf(op), lines[0], want)
		default:
			lines = lines[1:]
		}
	}
	for _, line := range lines {
		if !strings.HasPrefix(line, "seconds ") && !strings.HasPrefix(line, "bytes ") {
			return 0, fmt.Sprintf("the program printed %.60q after the last answer", line)
		}
	}
	return 0, ""
}

// answer applies op to g, and returns what it prints.
func answer(g *oracle.Graph, op ops.Op) string {
	switch u, v := op.Ends(); op.Kind {
	case ops.Add:
		g.AddEdge(u, v)
	case ops.Del:
		g.RemoveEdge(u, v)
	case ops.AddVertex:
		g.AddVertex()
	case ops.DelVertex:
		g.RemoveVertex(u)
	case ops.Conn:
		return strconv.FormatBool(g.Connected(u, v))
	case ops.Has:
		return strconv.FormatBool(g.HasEdge(u, v))
	case ops.Size:
		return strconv.Itoa(g.ComponentSize(u))
	case ops.Count:
		return strconv.Itoa(g.NumComponents())
	}
	return ""
}

// A head keeps what is written to it up to a limit, and calls onFull beyond.
type head struct {
	data   []byte
	limit  int
	full   bool
	onFull func()
}

func (h *head) Write(p []byte) (int, error) {
	h.full = h.full || len(h.data)+len(p) > h.limit
	if h.full {
		h.onFull()
	} else {
		h.data = append(h.data, p...)
	}
	return len(p), nil
}

// A tail keeps the end of a program's standard error.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	*t = append(*t, p...)
	*t = (*t)[max(0, len(*t)-stderrKept):]
	return len(p), nil
}

// String returns the text as indented lines to put after a message, or nothing if there is none.
func (t tail) String() string {
	text := strings.TrimSpace(strings.ToValidUTF8(string(t), "?"))
	if text == "" {
		return ""
	}
	return strings.ReplaceAll("\n"+text, "\n", "\n    ")
}
