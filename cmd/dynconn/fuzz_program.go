package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/script"
	"github.com/dynconn/dynconn/oracle"
)

// A fuzzedProgram is a command line under test. The shell starts it for each run, with an operation file
// on standard input, and it prints a line for each query.
type fuzzedProgram struct {
	line    string
	dialect script.Dialect
	limits  script.Limits
	timeout time.Duration
	notice  func(text string) // tells the user something; it may be called from several goroutines
	// brief is a time within which the program ends on a tiny input, with some to spare.
	brief time.Duration
}

// A programFault is a way in which a program fails.
type programFault string

const (
	wrongOutput programFault = "wrong answer"
	crash       programFault = "crash"
	hang        programFault = "timeout"
)

// programDialect gives files that are plain in the sense of package ops, unless allOps is set.
func programDialect(allOps bool) script.Dialect {
	return script.Dialect{Strict: !allOps, Ops: script.OpSet{
		script.AddEdge: true, script.RemoveEdge: true, script.Connected: true,
		script.AddVertex: allOps, script.RemoveVertex: allOps,
		script.HasEdge: allOps, script.ComponentSize: allOps, script.NumComponents: allOps,
	}}
}

// greet shows whether the program works at all, and how long it takes to start. It runs before all other
// runs, so that a command that compiles the program first does so once.
func (p *fuzzedProgram) greet(ctx context.Context) (*fuzzFailure, error) {
	start := time.Now()
	failure, err := p.execute(ctx, script.Script{N: 2, Steps: []script.Step{{Op: script.Connected, V: 1}}}, p.timeout)
	p.brief = min(p.timeout, time.Since(start)+500*time.Millisecond)
	return failure, err
}

// run is a fuzzTarget.
func (p *fuzzedProgram) run(ctx context.Context, seed uint64) (int, *fuzzFailure, error) {
	s, _ := script.Generate(p.dialect, p.limits, seed)
	if p.limits.IsLarge(s) {
		// The brief timeout ends a program that takes n² memory before it has taken much.
		refusal, err := p.execute(ctx, script.Trial(s.N), p.brief)
		if err == nil && refusal != nil && refusal.fault != wrongOutput {
			p.notice(fmt.Sprintf("skipping a run of %d vertices: the program crashes or is slow to start with so many", s.N))
			return 0, nil, nil
		}
	}
	failure, err := p.execute(ctx, s, p.timeoutFor(s))
	return len(s.Steps), failure, err
}

// timeoutFor allows ten times the timeout for the long and the large runs of the default limits.
func (p *fuzzedProgram) timeoutFor(s script.Script) time.Duration {
	if p.limits.IsLong(s) || p.limits.IsLarge(s) {
		return 10 * min(p.timeout, math.MaxInt64/10)
	}
	return p.timeout
}

// shrink returns a small failure with the same fault as the one given.
func (p *fuzzedProgram) shrink(ctx context.Context, failure *fuzzFailure) *fuzzFailure {
	p.notice("shrinking a failure; Ctrl-C keeps the smallest so far")
	timeout := p.timeoutFor(failure.script)
	if failure.fault != hang {
		return p.shrinkWithin(ctx, failure, timeout)
	}
	// Waiting out every hang would leave time for only a few candidates. So wait briefly, and see
	// afterwards that the result is more than slow.
	small := p.shrinkWithin(ctx, failure, p.brief)
	confirmed, _ := p.execute(ctx, small.script, p.timeoutFor(small.script))
	if confirmed == nil || confirmed.fault != hang {
		return failure
	}
	return confirmed
}

// shrinkWithin shrinks for at most 30 seconds, with the given timeout for each execution.
func (p *fuzzedProgram) shrinkWithin(ctx context.Context, failure *fuzzFailure, timeout time.Duration) *fuzzFailure {
	ctx, stop := context.WithTimeout(ctx, 30*time.Second)
	defer stop()
	script.Shrink(ctx, p.dialect, failure.script, func(candidate script.Script) (int, bool) {
		next, _ := p.execute(ctx, candidate, timeout)
		if next == nil || next.fault != failure.fault {
			return 0, false
		}
		failure = next
		return len(candidate.Steps), true // a program may read ahead, so any step may matter
	})
	return failure
}

// execute runs the program on s, and returns its failure or nil. No process that it started is left afterwards.
func (p *fuzzedProgram) execute(ctx context.Context, s script.Script, timeout time.Duration) (*fuzzFailure, error) {
	sequence := s.Sequence()
	var file strings.Builder // it has no comments, which the program may not know
	_ = sequence.Write(&file)

	running, stop := context.WithTimeout(ctx, timeout)
	defer stop()
	var stderr stderrTail
	cmd := console.Command(running, p.line)
	cmd.Stdin, cmd.Stderr = strings.NewReader(file.String()), &stderr
	output, err := console.Answers(cmd, len(sequence.Ops))

	fail := func(fault programFault, cause any) (*fuzzFailure, error) {
		return &fuzzFailure{fmt.Sprintf("%s: %v%v", fault, cause, stderr), file.String(), s, fault}, nil
	}
	exit, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, console.ErrTooMuchOutput):
		return fail(wrongOutput, "the program "+err.Error())
	case err != nil && running.Err() != nil:
		return fail(hang, fmt.Sprint("the program had not ended after ", timeout))
	case exited && p.brief == 0 && (exit.ExitCode() == 126 || exit.ExitCode() == 127):
		return nil, fmt.Errorf("the shell cannot run %q:%v", p.line, stderr)
	case exited:
		return fail(crash, exit)
	case err != nil:
		return nil, fmt.Errorf("running %q: %w", p.line, err)
	}
	if err := checkAnswers(sequence, file.String(), output); err != nil {
		return fail(wrongOutput, err)
	}
	return nil, nil
}

// checkAnswers compares a program's output with the oracle's answers to the sequence, whose text is file.
// It skips the figures that end the output of a peer of dynconn compare.
func checkAnswers(sequence ops.Sequence, file string, output []string) error {
	truth := oracle.New(sequence.N)
	for i, op := range sequence.Ops {
		want := oracleAnswer(truth, op)
		if want == "" {
			continue
		}
		printed := "nothing"
		if len(output) > 0 {
			printed, output = fmt.Sprintf("%.60q", output[0]), output[1:]
		}
		if printed != strconv.Quote(want) {
			return fmt.Errorf("line %d, %q: the program printed %s, want %s", i+2, strings.Split(file, "\n")[i+1], printed, want)
		}
	}
	for _, line := range output {
		if !strings.HasPrefix(line, "seconds ") && !strings.HasPrefix(line, "bytes ") {
			return fmt.Errorf("the program printed %.60q after the last answer", line)
		}
	}
	return nil
}

// oracleAnswer applies op to g, and returns its answer if it is a query.
func oracleAnswer(g *oracle.Graph, op ops.Op) string {
	u, v := op.Ends()
	switch op.Kind {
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

// A stderrTail keeps the end of a program's standard error.
type stderrTail []byte

func (t *stderrTail) Write(p []byte) (int, error) {
	const kept = 2000 // bytes
	*t = append(*t, p...)
	*t = (*t)[max(0, len(*t)-kept):]
	return len(p), nil
}

// String returns the text as indented lines to put after a message, or nothing if there is none.
func (t stderrTail) String() string {
	text := strings.TrimSpace(strings.ToValidUTF8(string(t), "?"))
	if text == "" {
		return ""
	}
	return strings.ReplaceAll("\n"+text, "\n", "\n    ")
}
