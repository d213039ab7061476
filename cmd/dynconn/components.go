package main

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/tool/formats"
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
			g, err := file.readGraph(cmd, args, csvPath)
			if err != nil {
				return err
			}
			sets := unionfind.New(len(g.Names))
			for _, e := range g.Edges {
				sets.AddEdge(e[0], e[1])
			}
			if csvPath != "" {
				err = writeCSV(cmd, csvPath, func(out *csv.Writer) error { return writeMembers(out, g, sets) })
			}
			if err != nil || csvPath == "-" {
				return err
			}
			return summarize(g, sets).print(cmd.OutOrStdout(), asJSON)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the summary as a JSON object")
	cmd.Flags().StringVar(&csvPath, "csv", "", "write each vertex's component to this `file`, or with - print it in place of the summary")
	file.register(cmd)
	return cmd
}

// A graphSummary gives the size of a graph and of its components.
type graphSummary struct {
	Vertices   int `json:"vertices"`
	Edges      int `json:"edges"`
	Components int `json:"components"`
	Largest    int `json:"largest"` // in vertices
}

// summarize counts the components of g, which are the sets and the vertices that the file only declares.
func summarize(g *formats.Graph, sets *unionfind.Sets) graphSummary {
	unmentioned := g.NumVertices() - len(g.Names)
	s := graphSummary{g.NumVertices(), len(g.Edges), sets.NumComponents() + unmentioned, min(unmentioned, 1)}
	for v := range sets.Components() {
		s.Largest = max(s.Largest, sets.ComponentSize(v))
	}
	return s
}

func (s graphSummary) print(w io.Writer, asJSON bool) error {
	if asJSON {
		return json.NewEncoder(w).Encode(s)
	}
	_, err := fmt.Fprintf(w, "vertices    %d\nedges       %d\ncomponents  %d\nlargest     %d\n",
		s.Vertices, s.Edges, s.Components, s.Largest)
	return err
}

// writeMembers writes a row "vertex,component,size" for each vertex. Components are numbered from 1 by
// falling size, and those of one size in the order of their first rows.
func writeMembers(out *csv.Writer, g *formats.Graph, sets *unionfind.Sets) error {
	var sizes []int
	for v := range sets.Components() {
		sizes = append(sizes, sets.ComponentSize(v))
	}
	slices.Sort(sizes)
	// The components of one size take the numbers after those of all larger ones.
	given := map[int]int{}
	nextNumber := func(size int) int {
		notLarger, _ := slices.BinarySearch(sizes, size+1)
		given[size]++
		return len(sizes) - notLarger + given[size]
	}

	_ = out.Write([]string{"vertex", "component", "size"})
	numbers := make([]int, len(g.Names)) // by representative
	for name, id := range g.Vertices {
		var number, size int
		if id < 0 {
			number, size = nextNumber(1), 1
		} else {
			root := sets.Representative(id)
			size = sets.ComponentSize(root)
			if numbers[root] == 0 {
				numbers[root] = nextNumber(size)
			}
			number = numbers[root]
		}
		if err := out.Write([]string{outfile.Text(name), strconv.Itoa(number), strconv.Itoa(size)}); err != nil {
			return err
		}
	}
	return nil
}
