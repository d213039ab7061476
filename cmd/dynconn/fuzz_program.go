package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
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

// The kinds of a program's failure.
const wrongOutput, crash, hang = "wrong answer", "crash", "timeout"

// programDialect gives files that are plain in the sense of package ops, unless allOps is set.
func programDialect(allOps bool) script.Dialect {
	return script.Dialect{Strict: !allOps, Ops: script.OpSet{
		script.AddEdge: true, script.RemoveEdge: true, script.Connected: true,
		script.AddVertex: allOps, script.RemoveVertex: allOps,
		script.HasEdge: allOps, script.ComponentSize: allOps, script.NumComponents: allOps,
	}}
}

// search runs a campaign on the program, and shrinks its failure.
func (p *fuzzedProgram) search(ctx context.Context, c *campaign, workers int, deadline time.Time) {
	// One tiny run goes first and alone. It shows whether the program works at all and how long it takes
	// to start, and a command that compiles the program does so once.
	start := time.Now()
	c.target, c.err = p.run, p.execute(ctx, script.Script{N: 2, Steps: []script.Step{{Op: script.Connected, V: 1}}}, p.timeout)
	if c.err != nil {
		return
	}
	p.brief = min(p.timeout, time.Since(start)+500*time.Millisecond)

	c.search(ctx, workers, deadline)
	if failure, failed := errors.AsType[*fuzzFailure](c.err); failed && workers > 1 {
		// Copies of a program may get in each other's way, over a file or the processor.
		alone := p.execute(ctx, failure.script, p.timeoutFor(failure.script))
		if alone == nil {
			p.notice("a run failed beside others and passed alone; going on with --workers 1")
			c.err, c.next = nil, c.failedRun
			c.search(ctx, 1, deadline)
		} else if ctx.Err() == nil {
			c.err = alone
		}
	}
	if failure, failed := errors.AsType[*fuzzFailure](c.err); failed {
		c.err = p.shrink(ctx, failure)
	}
}

// run is a fuzzTarget.
func (p *fuzzedProgram) run(ctx context.Context, seed uint64) (int, error) {
	s, _ := script.Generate(p.dialect, p.limits, seed)
	// The brief timeout ends a program that takes n² memory before it has taken much.
	if p.limits.IsLarge(s) && p.failsBy(ctx, script.Trial(s.N), p.brief, crash, hang) != nil {
		p.notice(fmt.Sprintf("skipping a run of %d vertices: the program crashes or is slow to start with so many", s.N))
		return 0, nil
	}
	return len(s.Steps), p.execute(ctx, s, p.timeoutFor(s))
}

// timeoutFor allows ten times the timeout for the long and the large runs of the default limits.
func (p *fuzzedProgram) timeoutFor(s script.Script) time.Duration {
	if p.limits.IsLong(s) || p.limits.IsLarge(s) {
		return 10 * min(p.timeout, math.MaxInt64/10)
	}
	return p.timeout
}

// shrink returns a small failure of the same kind as the one given, within about 30 seconds.
func (p *fuzzedProgram) shrink(ctx context.Context, failure *fuzzFailure) *fuzzFailure {
	p.notice("shrinking a failure; Ctrl-C keeps the smallest so far")
	timeout := p.timeoutFor(failure.script)
	if failure.kind == hang { // waiting out every hang would leave time for only a few candidates
		timeout = p.brief
	}
	shrinking, stop := context.WithTimeout(ctx, 30*time.Second)
	defer stop()
	small := failure
	script.Shrink(shrinking, p.dialect, failure.script, func(candidate script.Script) (int, bool) {
		next := p.failsBy(shrinking, candidate, timeout, failure.kind)
		small = cmp.Or(next, small)
		return len(candidate.Steps), next != nil // a program may read ahead, so any step may matter
	})
	if failure.kind == hang { // see that the result is more than slow
		small = p.failsBy(ctx, small.script, p.timeoutFor(small.script), hang)
	}
	return cmp.Or(small, failure)
}

// failsBy runs the program on s, and returns its failure if that is of one of the kinds, or else nil.
func (p *fuzzedProgram) failsBy(ctx context.Context, s script.Script, timeout time.Duration, kinds ...string) *fuzzFailure {
	failure, failed := errors.AsType[*fuzzFailure](p.execute(ctx, s, timeout))
	if failed && slices.Contains(kinds, failure.kind) {
		return failure
	}
	return nil
}

// execute runs the program on s, with the errors of a fuzzTarget. No process that it started is left afterwards.
func (p *fuzzedProgram) execute(ctx context.Context, s script.Script, timeout time.Duration) error {
	var file strings.Builder // it has no comments, which the program may not know
	_ = s.Sequence().Write(&file)

	running, stop := context.WithTimeout(ctx, timeout)
	defer stop()
	var stderr stderrTail
	cmd := console.Command(running, p.line)
	cmd.Stdin, cmd.Stderr = strings.NewReader(file.String()), &stderr
	output, err := console.Answers(cmd, len(s.Steps))

	fail := func(kind string, cause any) error {
		return &fuzzFailure{kind, fmt.Sprintf("%v%v", cause, stderr), file.String(), s}
	}
	exit, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, console.ErrTooMuchOutput):
		return fail(wrongOutput, "the program "+err.Error())
	case err != nil && running.Err() != nil:
		return fail(hang, fmt.Sprint("the program had not ended after ", timeout))
	case exited && p.brief == 0 && (exit.ExitCode() == 126 || exit.ExitCode() == 127):
		return fmt.Errorf("the shell cannot run %q:%v", p.line, stderr)
	case exited:
		return fail(crash, exit)
	case err != nil:
		return fmt.Errorf("running %q: %w", p.line, err)
	}
	if err := checkAnswers(s, file.String(), output); err != nil {
		return fail(wrongOutput, err)
	}
	return nil
}

// checkAnswers compares a program's output with the oracle's answers to s, whose text is file.
// It skips the figures that end the output of a peer of dynconn compare.
func checkAnswers(s script.Script, file string, output []string) error {
	truth := oracle.New(s.N)
	for i, step := range s.Steps {
		want := fmt.Sprint(step.Apply(truth))
		if !slices.Contains(script.Queries, step.Op) {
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
