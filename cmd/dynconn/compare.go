package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/compare"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

type compareFlags struct {
	compare.Options
	backends, peers []string
	scales          []int
	encoding        string
	csv, plot       string

	results []compare.Result // so far
}

func newCompareCommand() *cobra.Command {
	f := &compareFlags{scales: []int{defaultScale}}
	cmd := &cobra.Command{
		Use:   "compare [WORKLOAD | FILE]...",
		Short: "Time backends and outside programs side by side, and check that they agree",
		Long: `Compare replays built-in workloads, operation files or update sequences ("# n k", then "1 u v" and
"0 u v") on several backends, checks that their answers agree, and prints throughput, update latency
and memory. With no arguments it makes a tour of about ten seconds that shows why one would pick each
backend; with --scale alone, it runs every workload.

Every contender makes the same number of replays, and the fastest counts. For latency it makes as
many again, and each update keeps its fastest time.

A peer is a shell command that is given the path of an operation file, and prints true or false for
each query, then "seconds S" and optionally "bytes B". docs/cli.md has the whole protocol.

` + workloadHelp(),
		Example: `  dynconn compare
  dynconn compare churn ring --scale 16 --backend hdt,kkm --csv results.csv
  dynconn compare bridges --scale 16 --backend hdt,kkm --plot latency.png
  dynconn compare churn --scale 10..18 --backend hdt,kkm --no-latency --plot scaling.svg
  dynconn compare roads.ops --backend hdt --peer 'mine=python3 mine.py' --timeout 30s`,
		ValidArgsFunction: cobra.FixedCompletions(workload.Names(), cobra.ShellCompDirectiveDefault),
		RunE:              f.run,
	}
	flags, names := cmd.Flags(), compare.Names(compare.Locals())
	flags.StringSliceVar(&f.backends, "backend", nil, "the `names` of the structures to run, of "+
		strings.Join(names, ", ")+" (default: all but oracle that can run the workload)")
	flags.StringArrayVar(&f.peers, "peer", nil, "also run an outside program, given as `NAME=COMMAND` (repeatable)")
	flags.Var(&listFlag{numbers: &f.scales}, "scale",
		"built-in workloads have about 2^scale vertices: a number, or a `list` such as 10,14..18 or 10..22+2")
	flags.Uint64Var(&f.Seed, "seed", 1, "the seed of the workloads and of the randomized backends")
	flags.IntVar(&f.Replays, "replays", 3, "the `number` of replays by each contender, peers too; the fastest counts")
	flags.DurationVar(&f.Timeout, "timeout", time.Minute, "give up a replay after this long; 0 for never")
	flags.BoolVar(&f.NoLatency, "no-latency", false, "skip the latency replays")
	flags.StringVar(&f.csv, "csv", "", "write the results to this CSV `file`; - prints CSV instead of the table")
	flags.StringVar(&f.plot, "plot", "",
		"draw latency by percentile, or with several scales time an update against n, to this .png or .svg `file`")
	flags.StringVar(&f.encoding, "encoding", "", textin.EncodingUsage)
	completeFlag(cmd, "backend", names)
	return cmd
}

// check refuses flags that cannot be used, before any work.
func (f *compareFlags) check(cmd *cobra.Command, inputs []string) error {
	for _, scale := range f.scales {
		if err := workload.CheckScale(scale); err != nil {
			return fmt.Errorf("--scale: %w", err)
		}
	}
	switch {
	case f.Timeout < 0:
		return fmt.Errorf("--timeout: %v is negative", f.Timeout)
	case f.Replays < 1:
		return fmt.Errorf("--replays: %d is less than 1", f.Replays)
	case f.plot != "" && f.NoLatency && len(f.scales) == 1:
		return errors.New("--plot has nothing to draw: give several scales, or leave out --no-latency")
	}
	return checkCSVAndPlot(cmd, f.csv, f.plot, inputs...)
}

func (f *compareFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.check(cmd, args); err != nil {
		return err
	}
	plan, summarize := f.plan, compare.Ratios
	if len(args) == 0 && !cmd.Flags().Changed("scale") {
		plan, summarize = f.planTour, summarizeTour
	}
	steps, err := plan(cmd, args)
	if err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	if f.csv == "-" {
		out = io.Discard
	}
	for i := 0; i < len(steps) && err == nil; i++ {
		err = f.measure(cmd, steps[i], out)
	}
	if len(f.results) == 0 {
		return cmp.Or(err, errors.New("nothing was run: unionfind takes only adds, "+
			"and decremental and even-shiloach only a forest that is built and then loses edges"))
	}

	// Hours of results are kept even if the last workload goes wrong.
	err = errors.Join(err, f.save(cmd))
	for _, r := range f.results {
		if r.Err != nil {
			err = errors.Join(err, fmt.Errorf("%s: %s %s: %w", r.Title(), r.Contender, r.Status, r.Err))
		}
	}
	if err == nil {
		_, err = io.WriteString(out, compare.Agreement(f.results)+summarize(f.results))
	}
	return err
}

// measure runs the contenders of a step, and prints each result as it comes.
func (f *compareFlags) measure(cmd *cobra.Command, step compareStep, out io.Writer) error {
	trial := compare.Trial{Workload: step.workload(), Options: f.Options}
	width := len("backend")
	for _, c := range step.contenders {
		width = max(width, utf8.RuneCountInString(c.Name))
	}
	// An interrupt is caught, so that a peer is stopped and its files are removed.
	ctx, stop := console.Interruptible(cmd.Context())
	defer stop()

	_, _ = fmt.Fprintf(out, "%s: %d vertices, %d operations\n%s", trial.Title(), trial.N, len(trial.Ops), step.lesson)
	_, _ = fmt.Fprintf(out, "  %-*s%s\n", width, "backend", f.Heading())
	for _, c := range step.contenders {
		row := " cannot make these updates"
		if c.Accepts(trial.Sequence) {
			r, err := trial.Measure(ctx, c)
			if err != nil {
				return err
			}
			f.results, row = append(f.results, r), f.Row(r)
		} else if len(f.backends) == 0 {
			continue // nobody asked for it
		}
		if _, err := fmt.Fprintf(out, "  %-*s%s\n", width, c.Name, row); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintln(out)
	return err
}

func (f *compareFlags) save(cmd *cobra.Command) (err error) {
	if f.csv != "" {
		err = writeCSV(cmd, f.csv, func(w *csv.Writer) error { return w.WriteAll(compare.CSV(f.results, f.Seed)) })
	}
	if f.plot == "" {
		return err
	}
	if len(f.scales) > 1 {
		return errors.Join(err, chart.Save(f.plot, compare.ScalingCharts(f.results)...))
	}
	return errors.Join(err, chart.Save(f.plot, compare.LatencyCharts(f.results)...))
}

func summarizeTour(results []compare.Result) string {
	text := "\nWhich to pick:\n"
	for _, c := range compare.Locals() {
		if slices.ContainsFunc(results, func(r compare.Result) bool { return r.Contender == c.Name }) {
			text += fmt.Sprintf("  %-14s %s\n", c.Name, c.Summary)
		}
	}
	return text
}
