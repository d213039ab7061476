package main

import (
	"encoding/csv"
	"errors"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/backend"
	"github.com/dynconn/dynconn/internal/tool/formats"
)

type timelineFlags struct {
	file fileFlags
	timelineOptions
	backend   string
	seed      uint64
	csv, plot string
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
	flags.Func("every", "the `duration` between rows, such as 1d, 1h30m, 1mo or 0.5", f.every.Set)
	flags.Func("window", "the `duration` for which a record keeps its edge live (default: for ever)", f.window.Set)
	flags.StringVar(&f.file.options.TimeUnit, "time-unit", "", "the `unit` of numeric times, or of durations beside dates, such as ms or d (default: by the header, or s)")
	flags.StringVar(&f.csv, "csv", "", "write the rows to this `file` in place of standard output")
	flags.StringVar(&f.plot, "plot", "", "draw the timeline to this .png or .svg `file`")
	addSeedFlag(cmd, &f.seed)
	completeFlag(cmd, "time-unit", []string{"ns", "us", "ms", "s", "m", "h", "d", "w"})
	addBackendFlag(cmd, &f.backend)
	f.file.register(cmd)
	return cmd
}

func (f *timelineFlags) run(cmd *cobra.Command, args []string) error {
	if f.every.IsZero() {
		return errors.New("--every is missing: give the time between rows, such as --every 1d")
	}
	b, err := backend.Lookup(f.backend)
	if err != nil {
		return err
	}
	in, err := f.file.open(cmd, args, f.csv, f.plot)
	if err != nil {
		return err
	}
	log, err := formats.ReadLog(in, f.file.options)
	in.Close()
	if err != nil {
		return err
	}
	t, err := newTimeline(log, f.timelineOptions)
	if err != nil {
		return in.ErrorAt(0, "%w", err)
	}
	if len(log.Ends) > 0 && !f.window.IsZero() {
		in.Notef(0, "--window takes the place of the file's ends or durations")
	}

	screen := cmd.ErrOrStderr()
	if !namesFile(f.csv) && console.IsTerminal(cmd.OutOrStdout()) { // rows on the screen are progress enough
		screen = io.Discard
	}
	bar, plot := console.NewBar(screen, "records", int64(len(log.Records))), timelinePlot{t: t}
	defer bar.Close() //nolint:errcheck // it only erases the bar
	err = writeCSV(cmd, f.csv, func(out *csv.Writer) error {
		_ = out.Write(strings.Split(timelineHeader, ","))
		return t.Run(b.New(len(log.Names), f.seed), bar, func(row timelineRow) error {
			if f.plot != "" {
				plot.Add(row)
			}
			return out.Write(t.cells(row))
		})
	})
	if err != nil || f.plot == "" {
		return err
	}
	return chart.Save(f.plot, plot.Charts(filepath.Base(in.Name()))...)
}

// timelineHeader is the first line of a timeline's CSV.
const timelineHeader = "time,vertices,edges,components,largest"

// cells returns a line of CSV, with the time in the log's own kind.
func (t *timeline) cells(row timelineRow) []string {
	return []string{t.kind.Format(row.Time), strconv.Itoa(row.Vertices), strconv.Itoa(row.Edges), strconv.Itoa(row.Components), strconv.Itoa(row.Largest)}
}
