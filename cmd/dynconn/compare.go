package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/compare"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/outfile"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

type compareFlags struct {
	compare.Options
	backends, peers []string
	scales          []int
	encoding        string
	csv, plot       string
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
	flags := cmd.Flags()
	flags.StringSliceVar(&f.backends, "backend", nil, "the `names` of the structures to run, of "+
		strings.Join(compare.LocalNames(), ", ")+" (default: all but oracle that can run the workload)")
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
	completeFlag(cmd, "backend", compare.LocalNames())
	return cmd
}

func (f *compareFlags) run(cmd *cobra.Command, args []string) error {
	plan, err := f.plan(cmd, args)
	if err != nil {
		return err
	}
	if err := f.checkOutputs(cmd, plan, args); err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	if f.csv == "-" {
		out = io.Discard
	}
	results, err := f.measure(cmd, plan, out)
	if len(results) == 0 {
		return err
	}
	// Hours of results are kept even if the last workload goes wrong.
	problems := []error{err, f.save(cmd, plan, results)}
	for _, r := range results {
		if r.Err != nil {
			problems = append(problems, fmt.Errorf("%s: %s %s: %w",
				compare.Title(r.Workload, r.Scale), r.Contender, r.Status, r.Err))
		}
	}
	if err := errors.Join(problems...); err != nil {
		return err
	}
	_, err = io.WriteString(out, closingRemarks(plan, results))
	return err
}

func (f *compareFlags) checkOutputs(cmd *cobra.Command, plan comparePlan, inputs []string) error {
	if f.plot != "" && f.NoLatency && !plan.scaling {
		return errors.New("--plot has nothing to draw: give several scales, or leave out --no-latency")
	}
	return checkCSVAndPlot(cmd, f.csv, f.plot, inputs...)
}

// measure runs the plan and prints each result as it comes. After an error it returns those so far.
func (f *compareFlags) measure(cmd *cobra.Command, plan comparePlan, out io.Writer) ([]compare.Result, error) {
	var results []compare.Result
	table := compare.NewTable(plan.contenders(), f.Options)
	for _, step := range plan.steps {
		w := step.workload()
		if _, err := fmt.Fprintf(out, "%s: %d vertices, %d operations\n%s%s\n",
			compare.Title(w.Name, w.Scale), w.N, len(w.Ops), step.lesson, table.Heading()); err != nil {
			return results, err
		}
		trial := compare.NewTrial(w, f.Options)
		for _, c := range step.contenders {
			if !c.Accepts(w) {
				if len(f.backends) > 0 {
					_, _ = fmt.Fprintln(out, table.Refusal(c))
				}
				continue
			}
			r, err := measureOne(cmd, trial, c)
			if err != nil {
				return results, err
			}
			results = append(results, r)
			if _, err := fmt.Fprintln(out, table.Row(r)); err != nil {
				return results, err
			}
		}
		_, _ = fmt.Fprintln(out)
	}
	if len(results) == 0 {
		return nil, errors.New("nothing was run: unionfind takes only adds, " +
			"and decremental and even-shiloach only a forest that is built and then loses edges")
	}
	return results, nil
}

// measureOne catches an interrupt while c runs, so that a peer is stopped and its files are removed.
func measureOne(cmd *cobra.Command, trial *compare.Trial, c compare.Contender) (compare.Result, error) {
	ctx, stop := console.Interruptible(cmd.Context())
	defer stop()
	return trial.Measure(ctx, c)
}

func (f *compareFlags) save(cmd *cobra.Command, plan comparePlan, results []compare.Result) (err error) {
	writeCSV := func(w io.Writer) error { return compare.WriteCSV(w, results, f.Seed) }
	if f.csv == "-" {
		err = writeCSV(cmd.OutOrStdout())
	} else if f.csv != "" {
		err = outfile.Write(f.csv, writeCSV)
	}
	if f.plot == "" {
		return err
	}
	if plan.scaling {
		return errors.Join(err, chart.Save(f.plot, compare.ScalingCharts(results)...))
	}
	return errors.Join(err, chart.Save(f.plot, compare.LatencyCharts(results)...))
}

// closingRemarks sums up results that are all in order.
func closingRemarks(plan comparePlan, results []compare.Result) string {
	var text strings.Builder
	finished := make(map[string]int)
	for _, r := range results {
		title := compare.Title(r.Workload, r.Scale)
		if r.Finished() {
			finished[title]++
		}
	}
	var unchecked []string
	for _, r := range results {
		if title := compare.Title(r.Workload, r.Scale); finished[title] < 2 && !slices.Contains(unchecked, title) {
			unchecked = append(unchecked, title)
		}
	}
	if len(unchecked) < len(plan.steps) {
		text.WriteString("The answers agree.\n")
	}
	if len(unchecked) > 0 {
		fmt.Fprintf(&text, "Not cross-checked, since fewer than two finished: %s.\n", strings.Join(unchecked, ", "))
	}
	if plan.isTour {
		text.WriteString("\nWhich to pick:\n")
		for _, c := range plan.contenders() {
			if local, ok := c.(compare.Local); ok {
				fmt.Fprintf(&text, "  %-14s %s\n", local.Name(), local.Summary)
			}
		}
		return text.String()
	}
	base := results[0].Contender
	if ratios := compare.Ratios(results, base); len(ratios) > 0 && len(plan.steps) > 1 {
		fmt.Fprintf(&text, "\nTime as a multiple of %s's (geometric mean over the workloads that both finished):\n", base)
		for _, r := range ratios {
			fmt.Fprintf(&text, "  %-14s %9.3f  (%d of %d)\n", r.Contender, r.Mean, r.Workloads, len(plan.steps))
		}
	}
	return text.String()
}
