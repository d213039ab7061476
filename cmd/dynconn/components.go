package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/internal/tool/outfile"
)

func newComponentsCommand() *cobra.Command {
	var (
		file    fileFlags
		asJSON  bool
		csvPath string
	)
	cmd := &cobra.Command{
		Use:   "components [FILE]",
		Short: "Count the connected components of a graph file",
		Long: `Count the vertices, edges and connected components of a graph file, or of standard input.

FILE is an edge list, a contact trace, an update sequence, adjacency lists, or a GraphML, GEXF, GML,
DOT, Pajek, node-link JSON, SIF, KONECT, Matrix Market, DIMACS, PACE, METIS or GraphZeppelin file. It
may be compressed with gzip, bzip2, xz or zstd, or be the one data file in a zip archive. Directions,
repeated edges and self-loops are dropped. Of a file that also removes edges, the graph at its end
is counted. Times, ends and durations are otherwise ignored: the graph is the union of all times.

A file that can be read in two ways is refused, and the error gives the flag for each.`,
		Example: `  dynconn components roads.mtx
  dynconn components friends.csv.gz --json

  # Write each vertex's component; 1 is the largest.
  dynconn components friends.csv --csv members.csv

  # The vertices are in the second and third columns.
  printf '9 a b\n9 c d\n' | dynconn components --columns _,u,v`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if csvPath == "-" && asJSON {
				return errors.New("--json and --csv - would both write to standard output: give --csv a file")
			}
			if err := refuseEmptyPaths(cmd, "csv"); err != nil {
				return err
			}
			path, err := inputPath(cmd, args)
			if err != nil {
				return err
			}
			if csvPath != "" && csvPath != "-" {
				if err := outfile.Check(csvPath, path); err != nil {
					return err
				}
			}
			g, err := file.readGraph(cmd, path)
			if err != nil {
				return err
			}
			components := findComponents(g)
			if csvPath == "-" {
				return components.writeCSV(cmd.OutOrStdout())
			}
			if csvPath != "" {
				if err := writeUnlessInterrupted(cmd, csvPath, components.writeCSV); err != nil {
					return err
				}
			}
			return printComponentSummary(cmd.OutOrStdout(), components.graphSummary, asJSON)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the summary as a JSON object")
	cmd.Flags().StringVar(&csvPath, "csv", "", "write each vertex's component to this `file`, or with - print it in place of the summary")
	file.register(cmd)
	return cmd
}

func printComponentSummary(w io.Writer, s graphSummary, asJSON bool) error {
	if asJSON {
		return json.NewEncoder(w).Encode(s)
	}
	_, err := fmt.Fprintf(w, "vertices    %d\nedges       %d\ncomponents  %d\nlargest     %d\n",
		s.Vertices, s.Edges, s.Components, s.Largest)
	return err
}
