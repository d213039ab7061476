package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

// fileFlags are the flags of every command that reads a graph file.
type fileFlags struct {
	options  formats.Options
	encoding string
}

func (f *fileFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	choice := func(value *string, name, usage string, values ...string) {
		flags.StringVar(value, name, "", usage+": "+strings.Join(values, ", ")+" (default: by content)")
		completeFlag(cmd, name, values)
	}
	choice(&f.options.Format, "format", "the `name` of the graph file's format", formats.Formats()...)
	choice(&f.options.Separator, "separator", "the `character` between columns, or its name", formats.Separators()...)
	choice(&f.options.Header, "header", "`whether` the first row names the columns", "yes", "no")
	choice(&f.options.DateOrder, "date-order", "the `order` in dates such as 01/02/2024", "dmy", "mdy", "ymd")
	flags.StringVar(&f.options.Columns, "columns", "",
		"a `list` of what the leading columns hold, out of u, v, time, clock, end, duration, weight, state, active, and _ to skip one")
	flags.BoolVar(&f.options.Bipartite, "bipartite", false, "keep the two columns of ends apart, as when user 1 is not item 1")
	flags.BoolVar(&f.options.Deletions, "deletions", false, "take a weight of -1 to remove an edge")
	flags.BoolVar(&f.options.DecimalComma, "decimal-comma", false, "take the comma in a time such as 1,250 to mark decimals")
	flags.StringVar(&f.encoding, "encoding", "", textin.EncodingUsage)
}

func (f *fileFlags) open(cmd *cobra.Command, path string) (*textin.Input, error) {
	stderr := cmd.ErrOrStderr()
	return textin.Open(path, textin.Options{Encoding: f.encoding, Stdin: cmd.InOrStdin(), Notes: stderr, Progress: readingBar(cmd)})
}

func (f *fileFlags) readGraph(cmd *cobra.Command, path string) (*formats.Graph, error) {
	in, err := f.open(cmd, path)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	return formats.Read(in, f.options)
}

// inputPath returns the FILE argument, or "-" if standard input has something to give in its place.
func inputPath(cmd *cobra.Command, args []string) (string, error) {
	switch {
	case len(args) > 0:
		return args[0], nil
	case console.IsTerminal(cmd.InOrStdin()):
		return "", fmt.Errorf("name a file, or - to type the graph (see '%s --help')", cmd.CommandPath())
	}
	return "-", nil
}
