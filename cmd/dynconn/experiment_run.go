package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/experiment"
	"github.com/dynconn/dynconn/internal/tool/outfile"
)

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
	results, err := experiment.Run(ctx, f.plan, opts)
	if results != nil {
		err = cmp.Or(err, failures.Flush())
	}
	return results, err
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
