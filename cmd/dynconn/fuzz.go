package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/fuzz"
	"github.com/dynconn/dynconn/internal/tool/backend"
	"github.com/dynconn/dynconn/internal/tool/outfile"
	"github.com/dynconn/dynconn/internal/tool/script"
)

type fuzzFlags struct {
	fuzz.Options
	backend, exec, output string
	allOps                bool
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
	flags.DurationVar(&f.Duration, "duration", 10*time.Second, "how long to go on starting runs")
	flags.Uint64Var(&f.Seed, "seed", 0, "the seed of the first run (default random)")
	flags.IntVar(&f.Limits.Vertices, "vertices", script.DefaultLimits.Vertices, "the most vertices in a run; unless it is given, a few runs have "+strconv.Itoa(script.DefaultLimits.BarbellVertices))
	flags.IntVar(&f.Limits.Steps, "steps", script.DefaultLimits.Steps, "the most operations in a run; unless it is given, a few long runs have "+strconv.Itoa(script.DefaultLimits.LongSteps))
	flags.IntVar(&f.Workers, "workers", 0, "the `number` of runs at once (default: all cores)")
	flags.DurationVar(&f.Timeout, "timeout", 10*time.Second, "how long a program's run, or a backend's step, may take")
	flags.StringVarP(&f.output, "output", "o", "", "the `file` for a failure's operations (default fuzz-SEED.ops)")
	return cmd
}

// target returns what the flags ask to test, and its name.
func (f *fuzzFlags) target(cmd *cobra.Command) (fuzz.Target, string, error) {
	if cmd.Flags().Changed("exec") {
		if cmd.Flags().Changed("backend") {
			return nil, "", errors.New("give --backend or --exec, not both")
		}
		if strings.TrimSpace(f.exec) == "" {
			return nil, "", errors.New("--exec needs a command")
		}
		return fuzz.Program(f.exec, f.allOps), f.exec, nil
	}
	if f.allOps {
		return nil, "", errors.New("--all-ops goes with --exec: a backend always gets every operation")
	}
	b, err := backend.Lookup(f.backend)
	return fuzz.Backend(b.New), b.Name, err
}

func (f *fuzzFlags) run(cmd *cobra.Command) error {
	target, name, err := f.target(cmd)
	if err != nil {
		return err
	}
	if f.output != "" {
		if err := outfile.Check(f.output); err != nil {
			return err
		}
	}
	if !cmd.Flags().Changed("seed") {
		f.Seed = script.RandomSeed(math.MaxInt)
	}
	f.Limits.LongSteps = script.DefaultLimits.LongSteps
	if cmd.Flags().Changed("steps") {
		f.Limits.LongSteps = f.Limits.Steps
	}
	f.Limits.BarbellVertices = script.DefaultLimits.BarbellVertices
	if cmd.Flags().Changed("vertices") {
		f.Limits.BarbellVertices = f.Limits.Vertices
	}
	ctx, stop := console.Interruptible(cmd.Context())
	defer stop()

	const ticks = 1000
	bar := console.NewBar(cmd.ErrOrStderr(), "fuzzing", ticks)
	start, shown := time.Now(), 0
	f.Progress = func() {
		now := int(ticks * min(1, time.Since(start).Seconds()/f.Duration.Seconds()))
		_ = bar.Add(now - shown)
		shown = now
	}
	f.Notice = func(text string) {
		_ = bar.Close()
		cmd.PrintErrln("dynconn:", text)
	}
	result, err := fuzz.Run(ctx, target, f.Options)
	_ = bar.Close()
	if err != nil {
		return err
	}
	if result.Failure != nil {
		return f.report(cmd.OutOrStdout(), name, result)
	}
	if result.Runs == 0 {
		return errors.New("interrupted before the first run had ended")
	}
	runs := fmt.Sprintf("%d runs", result.Runs)
	if result.Runs == 1 {
		runs = "1 run"
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s: no failure in %s, %d operations, %.1f s (seed %d)\n",
		name, runs, result.Steps, time.Since(start).Seconds(), f.Seed)
	return err
}

// report saves and prints a failure, and returns the error that ends the command.
func (f *fuzzFlags) report(out io.Writer, name string, result fuzz.Result) error {
	const mostLinesShown = 50
	failure, path := result.Failure, f.output
	if path == "" {
		path = fmt.Sprintf("fuzz-%d.ops", failure.Seed)
	}
	saveErr := outfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, failure.Operations)
		return err
	})

	text := fmt.Sprintf("%s: %s\nFound in run %d, which --seed %d makes the first.\n", name, failure.Message, failure.Run+1, failure.Seed)
	if saveErr != nil || strings.Count(failure.Operations, "\n") <= mostLinesShown {
		text += "\n" + failure.Operations + "\n"
	}
	switch {
	case saveErr != nil:
		_, err := io.WriteString(out, text)
		return errors.Join(fmt.Errorf("found a failure but could not save it: %w", saveErr), err)
	case f.exec != "":
		text += fmt.Sprintf("Give %s to the program on standard input to replay it; \"dynconn run\" prints the right answers.\n", path)
	default:
		text += fmt.Sprintf("Replay it with: dynconn run --backend %s --seed %d --changes %s\n", name, failure.Seed, console.Quote(path))
	}
	_, _ = io.WriteString(out, text) // the failure matters more than a closed output
	return fmt.Errorf("found a failure, saved as %s", path)
}
