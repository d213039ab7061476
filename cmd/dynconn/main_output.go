package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/chart"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/outfile"
)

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
func checkCSVAndPlot(cmd *cobra.Command, csv, plot string, inputs ...string) error {
	if err := refuseEmptyPaths(cmd, "csv", "plot"); err != nil {
		return err
	}
	if csv != "" && csv != "-" {
		if plot != "" && outfile.Same(csv, plot) {
			return fmt.Errorf("--csv and --plot both name %s, and must not name the same file", plot)
		}
		if err := outfile.Check(csv, inputs...); err != nil {
			return err
		}
	}
	if plot == "" {
		return nil
	}
	return chart.CheckPath(plot, inputs...)
}

// refuseEmptyPaths refuses a flag that is given an empty file name, as an unset shell variable gives.
func refuseEmptyPaths(cmd *cobra.Command, flags ...string) error {
	for _, name := range flags {
		if flag := cmd.Flag(name); flag.Changed && flag.Value.String() == "" {
			return fmt.Errorf("--%s: the name of the file is empty", name)
		}
	}
	return nil
}
