package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/backend"
	"github.com/dynconn/dynconn/internal/tool/outfile"
	"github.com/dynconn/dynconn/internal/tool/script"
)

type fuzzFlags struct {
	backend, exec, output string
	allOps                bool
	duration, timeout     time.Duration
	seed                  uint64
	limits                script.Limits
	workers               int
}

func newFuzzCommand() *cobra.Command {
	var f fuzzFlags
	cmd := &cobra.Command{
		Use:   "fuzz",
		Short: "Test a backend, or a program in any language, against the oracle",
		Long: `Fuzz runs random sequences of operations on a backend and compares every answer with a
breadth-first search. The first failure is shrunk to a few operations and saved as an operation
file, and the exit status is 1.

With --exec it tests a program instead. The shell starts COMMAND once a run, with an operation
file on standard input: a line "N OPS" for the vertices 0..N-1, then OPS lines "a U V", "d U V"
and "q U V". The program prints "true" or "false" for each q. A crash or a hang is a failure too.
One copy runs on each core. If a run fails only beside others, the rest go one at a time.`,
		Example: `  # Test a backend for a minute.
  dynconn fuzz --backend kkm --duration 1m

  # Test your own program.
  dynconn fuzz --exec 'python3 connectivity.py'

  # Test one that knows the other operations too, repeatably.
  dynconn fuzz --exec 'dynconn run' --all-ops --seed 7`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	addBackendFlag(cmd, &f.backend)
	flags := cmd.Flags()
	flags.StringVar(&f.exec, "exec", "", "test this shell `command` instead of a backend")
	flags.BoolVar(&f.allOps, "all-ops", false, "with --exec, also send addv, delv, has, size, count and updates that change nothing")
	flags.DurationVar(&f.duration, "duration", 10*time.Second, "how long to go on starting runs")
	flags.Uint64Var(&f.seed, "seed", 0, "the seed of the first run (default random)")
	flags.IntVar(&f.limits.Vertices, "vertices", 0, "the most vertices in a run (default 512, and up to a million in a few large runs)")
	flags.IntVar(&f.limits.Steps, "steps", 0, "the most operations in a run (default 4096, and up to 270000 in a few long runs)")
	flags.IntVar(&f.workers, "workers", 0, "the `number` of runs at once (default: all cores)")
	flags.DurationVar(&f.timeout, "timeout", 10*time.Second, "how long a program's run, or a backend's step, may take")
	flags.StringVarP(&f.output, "output", "o", "", "the `file` for a failure's operations (default fuzz-SEED.ops)")
	return cmd
}

// check refuses flags that cannot be used, before any work.
func (f *fuzzFlags) check(given func(flag string) bool) error {
	// The oracle's time for one run grows with the product of the first two.
	const maxVertices, maxSteps, maxWorkers = 1 << 20, 1 << 24, 1 << 12
	switch {
	case given("exec") && given("backend"):
		return errors.New("give --backend or --exec, not both")
	case given("exec") && strings.TrimSpace(f.exec) == "":
		return errors.New("--exec needs a command")
	case f.allOps && !given("exec"):
		return errors.New("--all-ops goes with --exec: a backend always gets every operation")
	case f.duration <= 0:
		return fmt.Errorf("--duration %v is not positive", f.duration)
	case f.timeout <= 0:
		return fmt.Errorf("--timeout %v is not positive", f.timeout)
	case given("vertices") && (f.limits.Vertices < 1 || f.limits.Vertices > maxVertices):
		return fmt.Errorf("--vertices %d is not from 1 to %d", f.limits.Vertices, maxVertices)
	case given("steps") && (f.limits.Steps < 1 || f.limits.Steps > maxSteps):
		return fmt.Errorf("--steps %d is not from 1 to %d", f.limits.Steps, maxSteps)
	case f.workers < 0 || f.workers > maxWorkers:
		return fmt.Errorf("--workers %d is not from 0 to %d", f.workers, maxWorkers)
	case f.output != "":
		return outfile.Check(f.output)
	}
	return nil
}

func (f *fuzzFlags) run(cmd *cobra.Command) error {
	if err := f.check(cmd.Flags().Changed); err != nil {
		return err
	}
	b, err := backend.Lookup(f.backend)
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("seed") {
		f.seed = script.RandomSeed(math.MaxInt)
	}
	f.workers = cmp.Or(f.workers, runtime.GOMAXPROCS(0))
	ctx, stop := console.Interruptible(cmd.Context())
	defer stop()

	start := time.Now()
	bar := console.NewBar(cmd.ErrOrStderr(), "seconds", int64(f.duration.Seconds()))
	c := &campaign{firstSeed: f.seed, onPass: func() { _ = bar.Set(int(time.Since(start).Seconds())) }}
	if f.exec == "" {
		c.target = backendTarget(b.New, f.limits, f.timeout)
		c.search(ctx, f.workers, start.Add(f.duration))
	} else {
		notice := func(text string) {
			c.mu.Lock()
			defer c.mu.Unlock()
			_ = bar.Clear()
			cmd.PrintErrln("dynconn:", text)
		}
		program := &fuzzedProgram{line: f.exec, dialect: programDialect(f.allOps), limits: f.limits, timeout: f.timeout, notice: notice}
		program.search(ctx, c, f.workers, start.Add(f.duration))
	}
	_ = bar.Close()

	name := cmp.Or(f.exec, b.Name)
	failure, failed := errors.AsType[*fuzzFailure](c.err)
	switch {
	case failed:
		return f.report(cmd.OutOrStdout(), name, failure, c.failedRun)
	case c.runs == 0 && ctx.Err() != nil:
		return errors.New("interrupted before the first run had ended")
	case c.err != nil:
		return c.err
	}
	runs := fmt.Sprintf("%d runs", c.runs)
	if c.runs == 1 {
		runs = "1 run"
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s: no failure in %s, %d operations, %.1f s (seed %d)\n",
		name, runs, c.operations, time.Since(start).Seconds(), f.seed)
	return err
}

// report saves and prints a failure, and returns the error that ends the command.
func (f *fuzzFlags) report(out io.Writer, name string, failure *fuzzFailure, run uint64) error {
	const mostLinesShown = 50
	seed := script.Seed(f.seed, run)
	path := cmp.Or(f.output, fmt.Sprintf("fuzz-%d.ops", seed))
	saveErr := outfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, failure.file)
		return err
	})

	text := fmt.Sprintf("%s: %v\nFound in run %d, which --seed %d makes the first.\n", name, failure, run+1, seed)
	if saveErr != nil || strings.Count(failure.file, "\n") <= mostLinesShown {
		text += "\n" + failure.file + "\n"
	}
	if f.limits.IsLarge(failure.script) {
		text += "If the program is meant for fewer vertices, say so with --vertices.\n"
	}
	_, _ = io.WriteString(out, text) // the failure matters more than a closed output
	switch {
	case saveErr != nil:
		return fmt.Errorf("found a failure but could not save it: %w", saveErr)
	case f.exec != "":
		_, _ = fmt.Fprintf(out, "Give %s to the program on standard input to replay it; \"dynconn run\" prints the right answers.\n", path)
	default:
		_, _ = fmt.Fprintf(out, "Replay it with: dynconn run --backend %s --seed %d --changes %s\n", name, seed, console.Quote(path))
	}
	return fmt.Errorf("found a failure, saved as %s", path)
}
