package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/backend"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

type timelineFlags struct {
	file          fileFlags
	every, window string
	backend       string
	seed          uint64
	csv, plot     string
}

func newTimelineCommand() *cobra.Command {
	var f timelineFlags
	cmd := &cobra.Command{
		Use:   "timeline [FILE] --every DURATION",
		Short: "Follow the components of a graph through time",
		Long: `Follow the components of a graph through time, and print CSV: ` + timelineHeader + `.

FILE, or standard input, has a row for each time an edge was seen, or for each time one came up or
went down. Times are numbers, dates or times of day, in any order. Rows stand at first+every,
first+2·every and so on, up to the first at or after the last record.

An edge is live at t if it has a record in (t - window, t], or without --window from its first record
on. A record with an end or a duration is live from its time until just before its end, and at least at
its time. In an up/down trace an edge is live from an up until a down; with --parallel, while its ups
exceed its downs. Vertices are those with a live edge.

A duration has units (ns, us, ms, s, m, h, d, w), or is a whole number of calendar months or years
(1mo, 2y). If the file's times are numbers, it may also be a number in their unit.`,
		Example: `  # Who wrote to whom in the last week, day by day.
  dynconn timeline messages.txt.gz --window 7d --every 1d --plot weeks.png

  # An up/down contact trace, hour by hour.
  dynconn timeline contacts.tsv --every 1h

  # The time comes first.
  printf '0 1 2\n5 2 3\n9 4 5\n' | dynconn timeline --columns time,u,v --window 5 --every 3`,
		Args: cobra.MaximumNArgs(1),
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.every, "every", "", "the `duration` between rows, such as 1d, 1h30m, 1mo or 0.5")
	flags.StringVar(&f.window, "window", "", "the `duration` for which a record keeps its edge live (default: for ever)")
	flags.StringVar(&f.file.options.TimeUnit, "time-unit", "", "the `unit` of numeric times, or of durations beside dates, such as ms or d (default: by the header, or s)")
	flags.StringVar(&f.csv, "csv", "", "write the rows to this `file` in place of standard output")
	flags.StringVar(&f.plot, "plot", "", "draw the timeline to this .png or .svg `file`")
	flags.Uint64Var(&f.seed, "seed", 0, "the seed of a randomized backend (default: random)")
	completeFlag(cmd, "time-unit", []string{"ns", "us", "ms", "s", "m", "h", "d", "w"})
	addBackendFlag(cmd, &f.backend)
	f.file.register(cmd)
	return cmd
}

// options checks the flags, so that a mistake shows before the file is read.
func (f *timelineFlags) options() (opts timelineOptions, err error) {
	if f.every == "" {
		return opts, errors.New("--every is missing: give the time between rows, such as --every 1d")
	}
	if opts.every, err = timestamp.ParseDuration(f.every); err != nil {
		return opts, fmt.Errorf("--every: %w", err)
	}
	if f.window != "" {
		if opts.window, err = timestamp.ParseDuration(f.window); err != nil {
			return opts, fmt.Errorf("--window: %w", err)
		}
	}
	return opts, nil
}

func (f *timelineFlags) run(cmd *cobra.Command, args []string) error {
	path, err := inputPath(cmd, args)
	if err != nil {
		return err
	}
	opts, err := f.options()
	if err != nil {
		return err
	}
	if err := checkCSVAndPlot(cmd, f.csv, f.plot, path); err != nil {
		return err
	}
	if f.csv == "-" {
		f.csv = ""
	}
	b, err := backend.Lookup(f.backend)
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("seed") {
		f.seed = rand.Uint64()
	}
	in, err := f.file.open(cmd, path)
	if err != nil {
		return err
	}
	log, err := formats.ReadLog(in, f.file.options)
	in.Close()
	if err != nil {
		return err
	}
	t, err := newTimeline(log, opts)
	if err != nil {
		return in.ErrorAt(0, "%w", err)
	}
	if len(log.Ends) > 0 && !opts.window.IsZero() {
		in.Notef(0, "--window takes the place of the file's ends or durations")
	}

	plot := t.newPlot()
	write := func(w io.Writer) (err error) {
		bar := console.NewBar(io.Discard, "", 0)
		if f.csv != "" || !console.IsTerminal(cmd.OutOrStdout()) { // rows on the screen are progress enough
			bar = console.NewBar(cmd.ErrOrStderr(), "records", int64(len(log.Records)))
			defer bar.Close() //nolint:errcheck // it only erases the bar
		}
		out := bufio.NewWriter(w)
		_, _ = fmt.Fprintln(out, timelineHeader) // an error comes again from Flush
		err = t.Run(b.New(len(log.Names), f.seed), bar, func(row timelineRow) error {
			if f.plot != "" {
				plot.Add(row)
			}
			return t.writeRow(out, row)
		})
		if err != nil {
			return err
		}
		return out.Flush()
	}
	if f.csv != "" {
		err = writeUnlessInterrupted(cmd, f.csv, write)
	} else {
		err = write(cmd.OutOrStdout())
	}
	if err != nil {
		return err
	}
	if f.plot == "" {
		return nil
	}
	return chart.Save(f.plot, plot.Charts(filepath.Base(in.Name()))...)
}
