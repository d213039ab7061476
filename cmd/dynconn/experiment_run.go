package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/findings"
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

	watch := watcher{files: f.resultFiles, terminal: cmd.ErrOrStderr()}
	opts := experiment.Options{Workers: f.workers, Resume: earlier, OnProgress: watch.update}
	if f.list {
		return listFailures(ctx, f.plan, opts, cmd.OutOrStdout(), &watch)
	}
	results, err := experiment.Run(ctx, f.plan, opts)
	watch.close()
	if results == nil {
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
	if !f.savesToFile() {
		if f.resume {
			return nil, errors.New("--resume needs --csv FILE")
		}
		return nil, nil
	}
	if info, err := os.Stat(f.csv); errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
		return nil, nil
	}
	earlier, err := experiment.ReadResults(f.csv)
	if f.resume {
		return earlier, err
	}
	if err == nil {
		done, total := earlier.Progress()
		if done < total {
			return nil, fmt.Errorf("%s holds an unfinished run (%d of %d trials): add --resume, or remove it", f.csv, done, total)
		}
	}
	return nil, nil
}

// A watcher shows and saves the progress of a run.
type watcher struct {
	files    resultFiles
	terminal io.Writer
	bar      *progressbar.ProgressBar
	savedAt  time.Time
}

// close erases the bar.
func (w *watcher) close() {
	if w.bar != nil {
		_ = w.bar.Close()
	}
}

func (w *watcher) update(r *experiment.Results) error {
	done, total := r.Progress()
	if w.bar == nil {
		w.bar = console.NewBar(w.terminal, "trials", total)
	}
	_ = w.bar.Set64(done)
	if time.Since(w.savedAt) < saveEvery {
		return nil
	}
	defer func() { w.savedAt = time.Now() }()
	if !w.files.savesToFile() {
		return nil
	}
	return outfile.Write(w.files.csv, r.WriteCSV)
}

func listFailures(ctx context.Context, plan experiment.Plan, opts experiment.Options, w io.Writer, watch *watcher) error {
	if err := plan.Validate(); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	_, written := fmt.Fprintln(out, "row,failure_seed,at_moment")
	opts.OnFailure = func(row int, seed uint64, atMoment bool) {
		_, written = fmt.Fprintf(out, "%d,%d,%t\n", row+1, seed, atMoment)
	}
	opts.OnProgress = func(r *experiment.Results) error { return cmp.Or(written, watch.update(r)) }
	if console.IsTerminal(w) {
		watch.terminal = io.Discard // the list itself shows the progress
	}
	_, err := experiment.Run(ctx, plan, opts)
	watch.close()
	return cmp.Or(out.Flush(), err)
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

func (f resultFiles) toStdout() bool { return f.csv == "" || f.csv == "-" }

// savesToFile reports whether the rows go to a place that can be rewritten and read back: not to
// standard output, a pipe or a device.
func (f resultFiles) savesToFile() bool { return !f.toStdout() && outfile.Replaces(f.csv) }

// deliver writes the rows and, if they are finished, their plot. On a terminal it adds a table.
func (f resultFiles) deliver(cmd *cobra.Command, r *experiment.Results) (err error) {
	if f.toStdout() {
		err = r.WriteCSV(cmd.OutOrStdout())
	} else {
		err = outfile.Write(f.csv, r.WriteCSV)
	}
	done, total := r.Progress()
	if err != nil || done < total {
		return err
	}
	found, err := findings.Of(r)
	if err != nil {
		return err
	}
	if console.IsTerminal(cmd.ErrOrStderr()) {
		err = found.WriteTable(cmd.ErrOrStderr())
	}
	if f.plot != "" {
		return cmp.Or(chart.Save(f.plot, found.Charts()...), err)
	}
	return err
}
