package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/internal/tool/workload"
)

const (
	defaultScale = 12
	outage       = "outage" // the workload that is made from a graph file
)

type genFlags struct {
	scale int
	seed  uint64
	file  fileFlags
}

func newGenCommand() *cobra.Command {
	var f genFlags
	cmd := &cobra.Command{
		Use:   "gen {WORKLOAD [SCALE] | outage [FILE]}",
		Short: "Print a workload as an operation file",
		Long: `Gen prints a workload of about 2^SCALE vertices. The same arguments give the same bytes.

` + workloadHelp() + `

"gen outage" reads a graph file, or standard input, and numbers its vertices from 0. Its edges then
fail at random and are repaired, one in a hundred being down, with a query after each failure. All
flags but --scale and --seed describe that file.`,
		Example: `  dynconn gen churn 16 > churn.ops
  dynconn gen ring --scale 10 --seed 7 | dynconn run
  dynconn gen outage roads.mtx > roads.ops`,
		Args:              cobra.MaximumNArgs(2),
		ValidArgsFunction: cobra.FixedCompletions(append(workload.Names(), outage), cobra.ShellCompDirectiveDefault),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) == 0:
				return fmt.Errorf("name a workload: %s, %s", strings.Join(workload.Names(), ", "), outage)
			case strings.EqualFold(args[0], outage):
				return f.outage(cmd, args[1:])
			}
			return f.family(cmd, args)
		},
	}
	cmd.Flags().IntVar(&f.scale, "scale", defaultScale,
		fmt.Sprintf("the same as SCALE, which is in %d..%d", workload.MinScale, workload.MaxScale))
	cmd.Flags().Uint64Var(&f.seed, "seed", 1, "the seed of the workload")
	f.file.register(cmd)
	return cmd
}

func (f *genFlags) family(cmd *cobra.Command, args []string) error {
	family, err := workload.Lookup(args[0])
	if err != nil {
		return fmt.Errorf("%w, %s", err, outage)
	}
	if f.file.areGiven() {
		return errors.New("flags such as --format and --columns describe the file of 'gen outage'")
	}
	if len(args) > 1 {
		if cmd.Flags().Changed("scale") {
			return errors.New("the scale is given twice, as an argument and by --scale")
		}
		if f.scale, err = strconv.Atoi(args[1]); err != nil {
			return fmt.Errorf("scale %q is not a whole number", args[1])
		}
	}
	if err := workload.CheckScale(f.scale); err != nil {
		return err
	}
	return family.Generate(f.scale, f.seed).Write(cmd.OutOrStdout())
}

func (f *genFlags) outage(cmd *cobra.Command, args []string) error {
	if cmd.Flags().Changed("scale") {
		return errors.New("--scale: outage takes its size from the graph file")
	}
	g, err := f.file.readGraph(cmd, args, "")
	if err != nil {
		return err
	}
	return workload.Outage(len(g.Names), g.Edges, f.seed).Write(cmd.OutOrStdout())
}

// workloadHelp lists the built-in workloads.
func workloadHelp() string {
	var text strings.Builder
	text.WriteString("Workloads:")
	for _, f := range workload.Families() {
		fmt.Fprintf(&text, "\n  %-11s %s", f.Name, f.Summary)
	}
	return text.String()
}
