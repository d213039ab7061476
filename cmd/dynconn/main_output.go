package main

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/outfile"
)

// writeCSV has fill write rows to the file at path, or to standard output if path is "-" or empty. fill need not
// look at the error of each row, since the first one is reported at the end.
func writeCSV(cmd *cobra.Command, path string, fill func(*csv.Writer) error) error {
	write := func(w io.Writer) error {
		out := csv.NewWriter(w)
		if err := fill(out); err != nil {
			return err
		}
		out.Flush()
		return out.Error()
	}
	if !namesFile(path) {
		return write(cmd.OutOrStdout())
	}
	return writeUnlessInterrupted(cmd, path, write)
}

func namesFile(path string) bool { return path != "" && path != "-" }

// writeUnlessInterrupted is [outfile.Write] for a fill that may take long. An interrupt ends it at once,
// and leaves no temporary file. fill may then still be running, so the command must return the error.
func writeUnlessInterrupted(cmd *cobra.Command, path string, fill func(io.Writer) error) error {
	ctx, stop := console.Interruptible(cmd.Context())
	defer stop()
	return outfile.Write(path, func(w io.Writer) error {
		if info, err := os.Stat(path); err == nil && info.Mode()&fs.ModeCharDevice != 0 { // such as /dev/tty
			w = console.Escaped(w)
		}
		done := make(chan error, 1)
		go func() { done <- fill(w) }()
		select {
		case err := <-done:
			return err
		case <-ctx.Done():
			return fmt.Errorf("interrupted: %s is not written", path)
		}
	})
}

// checkCSVAndPlot refuses, before any work, a --csv or a --plot that cannot be written, is among the
// inputs, or is the other one.
func checkCSVAndPlot(cmd *cobra.Command, table, plot string, inputs ...string) error {
	err := refuseEmptyPaths(cmd)
	if namesFile(table) && plot != "" && outfile.Same(table, plot) {
		return fmt.Errorf("--csv and --plot both name %s, and must not name the same file", plot)
	}
	if namesFile(table) {
		err = cmp.Or(err, outfile.Check(table, inputs...))
	}
	if plot != "" {
		err = cmp.Or(err, chart.CheckPath(plot, inputs...))
	}
	return err
}

// refuseEmptyPaths refuses a flag that takes a file and is given an empty name, as an unset shell variable gives.
func refuseEmptyPaths(cmd *cobra.Command) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if takes, _ := pflag.UnquoteUsage(flag); takes == "file" && flag.Value.String() == "" {
			err = fmt.Errorf("--%s: the name of the file is empty", flag.Name)
		}
	})
	return err
}
