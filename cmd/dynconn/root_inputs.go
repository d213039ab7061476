package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"reflect"
	"strconv"
	"strings"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

// eachWorkload tells the names of built-in workloads from the paths of files. It calls builtIn for each
// name at each scale, and file for each path.
func eachWorkload(cmd *cobra.Command, args []string, scales []int,
	builtIn func(family workload.Family, scale int) error, file func(path string) error,
) error {
	onlyFiles := true
	for _, arg := range args {
		family, unknown := workload.Lookup(arg)
		if unknown != nil {
			if err := file(arg); errors.Is(err, fs.ErrNotExist) {
				return fmt.Errorf("%s is neither a file nor a workload (%s)", arg, strings.Join(workload.Names(), ", "))
			} else if err != nil {
				return err
			}
			continue
		}
		onlyFiles = false
		for _, scale := range scales {
			if err := builtIn(family, scale); err != nil {
				return err
			}
		}
	}
	if onlyFiles && cmd.Flags().Changed("scale") {
		return errors.New("--scale is for built-in workloads, and only files are given")
	}
	return nil
}

// readingBar shows a bar on standard error during a long read, unless the input is being typed.
func readingBar(cmd *cobra.Command) textin.Progress {
	return func(r io.Reader, size int64) textin.Meter {
		if console.IsTerminal(r) {
			return console.NewBar(io.Discard, "", 0)
		}
		return console.NewBar(cmd.ErrOrStderr(), "reading", size, progressbar.OptionShowBytes(true))
	}
}

// fileFlags are the flags of every command that reads a graph file.
type fileFlags struct{ options formats.Options }

func (f *fileFlags) register(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &f.options
	choice := func(value *string, name, usage string, values []string) {
		flags.StringVar(value, name, "", usage+": "+strings.Join(values, ", ")+" (default: by content)")
		completeFlag(cmd, name, values)
	}
	choice(&o.Format, "format", "the `name` of the graph file's format", formats.Choices["format"])
	choice(&o.Separator, "separator", "the `character` between columns, or its name", formats.SeparatorNames)
	choice(&o.Header, "header", "`whether` the first row names the columns, or counts the vertices and edges", formats.Choices["header"])
	choice(&o.DateOrder, "date-order", "the `order` in dates such as 01/02/2024", formats.Choices["date-order"])
	choice(&o.Names, "names", "`how` to take names: as they stand, with 2.0 and 02 as 2, by label, or by position", formats.Choices["names"])
	flags.StringVar(&o.Columns, "columns", "",
		"a `list` of what the leading columns hold, out of u, v, time, clock, end, duration, weight, state, active, and _ to skip one")
	flags.StringArrayVar(&o.Where, "where", nil, "keep the records that meet a `condition` on a column or attribute: NAME=VALUE, NAME!=VALUE or NAME=*; may be repeated")
	flags.StringArrayVar(&o.Missing, "missing", nil, "a `name` that stands for no vertex, such as NA; may be repeated")
	flags.StringVar(&o.Split, "split", "", "the `separator` in a cell that lists several vertices")
	flags.BoolFunc("parallel", "count repeated edges, or with =false take them as one (default: as the file says)", func(value string) error {
		parallel, err := strconv.ParseBool(value)
		o.Parallel = &parallel
		return err
	})
	flags.BoolVar(&o.Bipartite, "bipartite", false, "keep the two columns of ends apart, as when user 1 is not item 1")
	flags.BoolVar(&o.Deletions, "deletions", false, "take a weight of -1 to remove an edge")
	flags.BoolVar(&o.DecimalComma, "decimal-comma", false, "take the comma in a time such as 1,250 to mark decimals")
	flags.StringVar(&o.Encoding, "encoding", "", textin.EncodingUsage)
}

// areGiven reports whether any of the flags is.
func (f fileFlags) areGiven() bool { return !reflect.ValueOf(f.options).IsZero() }

// open opens the graph file that args name, or standard input if that has something to give in its place.
// First it checks the command's --csv and --plot, which are empty if it has none.
func (f *fileFlags) open(cmd *cobra.Command, args []string, table, plot string) (*textin.Input, error) {
	if len(args) == 0 && console.IsTerminal(cmd.InOrStdin()) {
		return nil, fmt.Errorf("name a file, or - to type the graph (see '%s --help')", cmd.CommandPath())
	}
	path := inputPath(args)
	if err := checkCSVAndPlot(cmd, table, plot, path); err != nil {
		return nil, err
	}
	return textin.Open(path, f.reading(cmd))
}

func (f *fileFlags) reading(cmd *cobra.Command) textin.Options {
	return textin.Options{Encoding: f.options.Encoding, Stdin: cmd.InOrStdin(), Notes: cmd.ErrOrStderr(), Progress: readingBar(cmd)}
}

// readGraph reads the file that open finds.
func (f *fileFlags) readGraph(cmd *cobra.Command, args []string, table string) (*formats.Graph, error) {
	in, err := f.open(cmd, args, table, "")
	if err != nil {
		return nil, err
	}
	defer in.Close()
	return formats.Read(in, f.options)
}

// inputPath returns the one argument, or "-" if there is none.
func inputPath(args []string) string { return cmp.Or(append(args, "-")...) }
