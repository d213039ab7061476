package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/bits"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/experiment"
	"github.com/dynconn/dynconn/internal/tool/outfile"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

func newExperimentCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "experiment",
		Short: "Measure how often sketches and the kkm structures fail",
		Long: `Measure how often sketches and the kkm structures fail, beside the theory.

Each kind prints CSV, a row for every combination of its lists. A list holds
` + listSyntax + `.
The result depends on the seed alone, not on workers, shards or interruptions.`,
		Example: `  dynconn experiment column --cut 2 --trials 100000
  dynconn experiment tiers --plot tiers.png`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(
		newKindCommand(experiment.Column, "How often a sketch fails to sample a cut, beside the exact value",
			"--cut 2,3,64 --edges random,grid --hash xxh3,tabulation"),
		newKindCommand(experiment.Tiers, "How often the tiers are wrong, beside the proven bound",
			"churn lattice --scale 4,6 --tiers 2..8 --columns 2 --trials 500"),
		newKindCommand(experiment.Reuse, "One forest that reuses its randomness, against independent tiers",
			"drain --scale 8 --tiers 12 --moment 50..95+5 --trials 100"),
		newKindCommand(experiment.Adaptive, "A caller who sees the forest, against one who does not",
			"--cut 400 --structure tiered --tiers 16,32 --trials 50"),
		newKindCommand(experiment.Rare, "The tiers' rare failures, estimated by splitting, beside the proven bound",
			"tower churn --columns 2 --lists 400 --tiers 4..16+2"),
		newKindCommand(experiment.Fingerprint, "How often a fingerprint of few bits gives a wrong answer",
			"--bits 8..16+4 --trees 2,4,8 --caller oblivious,adaptive"),
		newKindCommand(experiment.Open, "How many trees kkm leaves open after misses, and for how long",
			"flap churn --scale 12 --columns 1..4 --trials 20"),
		newMergeCommand(),
	)
	return cmd
}

// experimentFlags are the flags of one kind. Most of them are fields of its plan.
type experimentFlags struct {
	plan            experiment.Plan
	scales          []int
	hashes          []string
	shard, encoding string
	workers         int
	resume, list    bool
	replay          uint64
	resultFiles
}

func newKindCommand(kind experiment.Kind, short, example string) *cobra.Command {
	f := &experimentFlags{plan: experiment.NewPlan(kind)}
	cmd := &cobra.Command{
		Use:   string(kind),
		Short: short,
		Long:  short + ".\n\nA list holds " + listSyntax + ".",
		Example: fmt.Sprintf("  dynconn experiment %[1]s --plot %[1]s.png\n  dynconn experiment %[1]s %[2]s --csv %[1]s.csv",
			kind, example),
		Args: cobra.NoArgs,
		RunE: f.run,
	}
	f.registerLists(cmd)
	f.register(cmd)
	flags, plan := cmd.Flags(), &f.plan
	flags.Int64Var(&plan.Trials, "trials", plan.Trials, "the `number` of independent trials for each row")
	flags.Uint64Var(&plan.Seed, "seed", plan.Seed, "the seed from which the trials' seeds follow")
	flags.Float64Var(&plan.Confidence, "confidence", plan.Confidence, "the `level` of the intervals")
	flags.IntVar(&f.workers, "workers", 0, "the `number` of trials run at once (default: all cores)")
	flags.StringVar(&f.shard, "shard", "1/1", "run only part `i/k` of the trials, for 'experiment merge'")
	flags.BoolVar(&f.resume, "resume", false, "go on from the trials in the --csv file, if it exists")
	flags.BoolVar(&f.list, "list-failures", false, "print the row and seed of every failing trial in place of the results")
	flags.Uint64Var(&f.replay, "replay", 0, "print the trial with this `seed` as an operation file in place of the results")
	cmd.MarkFlagsMutuallyExclusive("list-failures", "replay", "csv")
	cmd.MarkFlagsMutuallyExclusive("list-failures", "replay", "plot")
	return cmd
}

// registerLists gives cmd a flag for each list that its kind uses.
func (f *experimentFlags) registerLists(cmd *cobra.Command) {
	numbers := func(list *[]int, name, usage string) {
		if len(*list) > 0 {
			cmd.Flags().Var(&listFlag{numbers: list}, name, usage)
		}
	}
	names := func(list *[]string, name, usage string, choices ...string) {
		if len(*list) > 0 {
			cmd.Flags().StringSliceVar(list, name, *list, "a `list` of "+usage+": "+strings.Join(choices, ", "))
			completeFlag(cmd, name, choices)
		}
	}
	plan := &f.plan
	numbers(&plan.Columns, "columns", "columns of a sketch, or of each tier")
	numbers(&plan.Cuts, "cut", "edges in the cut")
	numbers(&plan.Depths, "depth", "buckets in a column")
	numbers(&plan.Tiers, "tiers", "tiers; a single forest gets the columns of them all")
	numbers(&plan.Moments, "moment", "percentages of the updates after which the state is judged")
	numbers(&plan.Lists, "lists", "lists of seeds that a trial tries at each tier; allow 50 times 3^columns")
	numbers(&plan.Bits, "bits", "bits of the fingerprint")
	numbers(&plan.Trees, "trees", "open trees that are grouped")
	names(&plan.Edges, "edges", "shapes of the cut", "random", "consecutive", "grid", "bipartite")
	names(&plan.Structures, "structure", "structures", "tiered", "shared-seed", "forest")
	names(&plan.Callers, "caller", "callers", "oblivious", "adaptive")
	if plan.Kind != experiment.Fingerprint { // which asks about xxh3 alone
		f.hashes = []string{"xxh3"}
	}
	names(&f.hashes, "hash", "hashes for the depths of edges, with any independence from 2 to 32 for a polynomial", "xxh3", "multiply-shift", "tabulation", "polynomial-2", "polynomial-4")
	if len(plan.Workloads) == 0 {
		return
	}
	usual, builtIn := plan.Workloads[0], append(workload.Names(), workload.HardNames()...)
	cmd.Use += " [WORKLOAD|FILE]..."
	cmd.Long += fmt.Sprintf("\n\nThe updates come from operation files, from graph files as in 'gen outage',\nor from built-in workloads (default %s):\n%s.",
		usual.Name, strings.Join(builtIn, ", "))
	cmd.Args, cmd.ValidArgsFunction = cobra.ArbitraryArgs, cobra.FixedCompletions(builtIn, cobra.ShellCompDirectiveDefault)
	f.scales = []int{bits.Len(uint(usual.N)) - 1}
	numbers(&f.scales, "scale", "a built-in workload has about 2^scale vertices")
	cmd.Flags().StringVar(&f.encoding, "encoding", "", textin.EncodingUsage)
}

// completePlan puts the shard, the hashes and the workloads into the plan.
func (f *experimentFlags) completePlan(cmd *cobra.Command, args []string) error {
	var i, k int
	if _, err := fmt.Sscanf(f.shard, "%d/%d\n", &i, &k); err != nil {
		return fmt.Errorf("--shard: %q is not of the form i/k, such as 2/8", f.shard)
	}
	f.plan.Shard, f.plan.Shards = cmp.Or(i, k), k // for schedulers that count from 0
	if cmd.Flags().Changed("hash") && len(f.hashes) == 0 {
		return errors.New("--hash: the list is empty")
	}
	for _, name := range f.hashes {
		hash, err := experiment.NewHash(name)
		if err != nil {
			return err
		}
		f.plan.Hashes = append(f.plan.Hashes, hash)
	}
	if len(f.plan.Workloads) == 0 {
		return nil
	}
	if len(args) == 0 {
		args = []string{f.plan.Workloads[0].Name}
	}
	f.plan.Workloads = nil
	return eachWorkload(cmd, args, f.scales, func(family workload.Family, scale int) error {
		w, err := experiment.NewWorkload(family.Name, scale)
		f.plan.Workloads = append(f.plan.Workloads, w)
		return err
	}, func(path string) error {
		w, err := experiment.ReadWorkload(path, f.encoding)
		cmd.PrintErr(w.Notes)
		f.plan.Workloads = append(f.plan.Workloads, w)
		return err
	})
}

// saveEvery is how often a running experiment rewrites its --csv file, and so what a crash can lose.
const saveEvery = time.Second

func (f *experimentFlags) run(cmd *cobra.Command, args []string) error {
	if err := cmp.Or(checkCSVAndPlot(cmd, f.csv, f.plot, args...), f.completePlan(cmd, args)); err != nil {
		return err
	}
	if cmd.Flags().Changed("replay") {
		return experiment.Replay(cmd.Context(), f.plan, f.replay, cmd.OutOrStdout())
	}
	earlier, err := f.earlierResults()
	if err != nil {
		return err
	}
	ctx, stop := console.Interruptible(cmd.Context())
	defer stop()

	results, err := f.runAndSave(ctx, cmd, earlier)
	if results == nil || f.list {
		return err
	}
	failed := f.deliver(cmd, results)
	if failed != nil || err == nil {
		return failed
	}
	if ctx.Err() != nil {
		err = errors.New("interrupted")
	}
	done, total := results.Progress()
	advice := "keep the output in a file, and add --csv FILE --resume to go on"
	if f.savesToFile() {
		advice = "they are in " + f.csv + "; add --resume to go on"
	}
	return fmt.Errorf("%w after %d of %d trials: %s", err, done, total, advice)
}

// earlierResults returns the results to resume, if any. Without --resume it guards an unfinished run.
func (f *experimentFlags) earlierResults() (*experiment.Results, error) {
	info, err := os.Stat(f.csv)
	switch {
	case f.resume && !f.savesToFile():
		return nil, errors.New("--resume needs --csv FILE")
	case !f.savesToFile() || errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0:
		return nil, nil
	case f.resume:
		return experiment.ReadResults(f.csv)
	}
	if earlier, err := experiment.ReadResults(f.csv); err == nil {
		done, total := earlier.Progress()
		if done < total {
			return nil, fmt.Errorf("%s holds an unfinished run (%d of %d trials): add --resume, or remove it", f.csv, done, total)
		}
	}
	return nil, nil
}

// runAndSave runs the plan under a progress bar. As it goes it saves the rows, or lists the failures.
func (f *experimentFlags) runAndSave(ctx context.Context, cmd *cobra.Command, earlier *experiment.Results) (*experiment.Results, error) {
	opts := experiment.Options{Workers: f.workers, Resume: earlier}
	failures := bufio.NewWriter(cmd.OutOrStdout()) // its Flush reports any error in writing
	if f.list {
		_, _ = fmt.Fprintln(failures, "row,failure_seed,at_moment")
		opts.OnFailure = func(row int, seed uint64, atMoment bool) {
			_, _ = fmt.Fprintf(failures, "%d,%d,%t\n", row+1, seed, atMoment)
		}
	}
	listShowsProgress := f.list && console.IsTerminal(cmd.OutOrStdout())
	bar := console.NewBar(cmd.ErrOrStderr(), "trials", 1)
	defer func() { _ = bar.Close() }()
	var savedAt time.Time
	opts.OnProgress = func(r *experiment.Results) (err error) {
		if !listShowsProgress {
			done, total := r.Progress()
			bar.ChangeMax64(total)
			_ = bar.Set64(done)
		}
		if time.Since(savedAt) >= saveEvery && f.savesToFile() {
			err = outfile.Write(f.csv, r.WriteCSV)
			savedAt = time.Now()
		}
		return cmp.Or(err, failures.Flush())
	}
	return experiment.Run(ctx, f.plan, opts)
}

func newMergeCommand() *cobra.Command {
	var files resultFiles
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Add up the shards of an experiment",
		Long: `Add up the shards of an experiment into exactly what a single run prints.

Shards that overlap, are unfinished or do not match are refused, and missing ones
are named. Given the file of a whole run, merge plots it again.`,
		Example: `  dynconn experiment column --shard 1/2 --csv part1.csv
  dynconn experiment column --shard 2/2 --csv part2.csv
  dynconn experiment merge part1.csv part2.csv --plot column.png`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			err := checkCSVAndPlot(cmd, files.csv, files.plot, paths...)
			shards := make([]*experiment.Results, len(paths))
			for i := 0; i < len(paths) && err == nil; i++ {
				shards[i], err = experiment.ReadResults(paths[i])
			}
			if err != nil {
				return err
			}
			merged, err := experiment.Merge(shards...)
			if err != nil {
				return err
			}
			return files.deliver(cmd, merged)
		},
	}
	files.register(cmd)
	return cmd
}

// resultFiles are the flags that say where results go.
type resultFiles struct{ csv, plot string }

func (f *resultFiles) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.csv, "csv", "", "write the rows to this `file` in place of standard output")
	cmd.Flags().StringVar(&f.plot, "plot", "", "draw the results to this .png or .svg `file`")
}

// savesToFile reports whether the rows go to a place that can be rewritten and read back: not to
// standard output, a pipe or a device.
func (f resultFiles) savesToFile() bool { return namesFile(f.csv) && outfile.Replaces(f.csv) }

// deliver writes the rows and, if they are finished, their plot. On a terminal it adds a table.
func (f resultFiles) deliver(cmd *cobra.Command, r *experiment.Results) (err error) {
	if namesFile(f.csv) {
		err = outfile.Write(f.csv, r.WriteCSV)
	} else {
		err = r.WriteCSV(cmd.OutOrStdout())
	}
	done, total := r.Progress()
	if err != nil || done < total {
		return err
	}
	if console.IsTerminal(cmd.ErrOrStderr()) {
		err = findingsOf(r).writeTable(cmd.ErrOrStderr())
	}
	if f.plot != "" {
		return cmp.Or(chart.Save(f.plot, findingsOf(r).charts()...), err)
	}
	return err
}
