package main

import (
	"encoding/csv"

	"github.com/spf13/cobra"
)

func newOutagesCommand() *cobra.Command {
	var (
		file                    fileFlags
		vertices, pairs, blocks bool
		from, to, csvPath       string
	)
	cmd := &cobra.Command{
		Use:   "outages [FILE]",
		Short: "List the edges or vertices of a graph file whose loss cuts something off",
		Long: `List each edge whose loss splits a component of a graph file, or of standard input, as CSV.

A row has the edge's ends, and cut_off: how many vertices are then apart from the largest part of
their component. The second end is among those. The rows come by falling cut_off.

With --from and --to the rows are the fewest edges, or vertices, whose loss together parts those two:
none if they are apart already. The first end of each edge is on the side of --from. With --blocks
there is a row for each vertex of each block, and the blocks are numbered by falling size.

Repeated edges count if the file says that it is a multigraph, or with --parallel: the loss of one of
two then cuts nothing, and the two can be a pair. With --parallel=false they are one edge. If neither
is known and the answer depends on it, the file is refused. If every record has its reverse, the two
are one edge.

FILE is read as by 'dynconn components'. The time is near-linear in the file, plus the output. But
--pairs can give many rows: a line of k edges between two junctions has k(k-1)/2 pairs. And a cut
takes a search for each of its rows.`,
		Example: `  # The ten lines that the grid depends on most.
  dynconn outages grid.csv --parallel | head -11

  dynconn outages roads.mtx --vertices --csv junctions.csv

  # The fewest links whose loss parts two sites.
  dynconn outages links.csv --parallel --from Ulm --to Kiel

  # A ring survives the loss of any edge, and of no two.
  printf 'a b\nb c\nc d\nd a\n' | dynconn outages --pairs`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			g, err := file.readGraph(cmd, args, csvPath)
			if err != nil {
				return err
			}
			return writeCSV(cmd, csvPath, func(out *csv.Writer) error {
				table := outageTable{out: out, file: g, cells: make([]string, len(g.Names))}
				switch {
				case cmd.Flags().Changed("from"):
					return table.listCut(from, to, vertices)
				case vertices:
					return table.listCutVertices()
				case pairs:
					return table.listPairs()
				case blocks:
					return table.listBlocks()
				}
				return table.listBridges()
			})
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&vertices, "vertices", false, "list the vertices whose loss cuts something off, in place of the edges")
	flags.BoolVar(&pairs, "pairs", false, "list the pairs of edges that cut something off only together: neither is a bridge")
	flags.BoolVar(&blocks, "blocks", false, "list the blocks: the largest sets of vertices that no loss of one vertex splits")
	flags.StringVar(&from, "from", "", "list a smallest cut between the vertex of this `name` and that of --to")
	flags.StringVar(&to, "to", "", "the `name` of the other vertex for --from")
	flags.StringVar(&csvPath, "csv", "-", "write the rows to this `file`, or with - print them")
	file.register(cmd)
	cmd.MarkFlagsMutuallyExclusive("vertices", "pairs", "blocks")
	cmd.MarkFlagsMutuallyExclusive("from", "pairs", "blocks")
	cmd.MarkFlagsRequiredTogether("from", "to")
	return cmd
}
