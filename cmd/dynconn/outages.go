package main

import (
	"encoding/csv"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/graph/search"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/outfile"
)

func newOutagesCommand() *cobra.Command {
	var (
		file     fileFlags
		question outageQuestion
		csvPath  string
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
			if err := refuseEmptyPaths(cmd, "csv"); err != nil {
				return err
			}
			path, err := inputPath(cmd, args)
			if err != nil {
				return err
			}
			if csvPath != "-" {
				if err := outfile.Check(csvPath, path); err != nil {
					return err
				}
			}
			g, err := file.readGraph(cmd, path)
			if err != nil {
				return err
			}
			write, err := question.answer(g, cmd.Flags().Changed("from"))
			if err != nil {
				return err
			}
			if csvPath == "-" {
				return write(cmd.OutOrStdout())
			}
			return writeUnlessInterrupted(cmd, csvPath, write)
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&question.vertices, "vertices", false, "list the vertices whose loss cuts something off, in place of the edges")
	flags.BoolVar(&question.pairs, "pairs", false, "list the pairs of edges that cut something off only together: neither is a bridge")
	flags.BoolVar(&question.blocks, "blocks", false, "list the blocks: the largest sets of vertices that no loss of one vertex splits")
	flags.StringVar(&question.from, "from", "", "list a smallest cut between the vertex of this `name` and that of --to")
	flags.StringVar(&question.to, "to", "", "the `name` of the other vertex for --from")
	flags.StringVar(&csvPath, "csv", "-", "write the rows to this `file`, or with - print them")
	file.register(cmd)
	cmd.MarkFlagsMutuallyExclusive("vertices", "pairs", "blocks")
	cmd.MarkFlagsMutuallyExclusive("from", "pairs", "blocks")
	cmd.MarkFlagsRequiredTogether("from", "to")
	return cmd
}

// An outageQuestion is the flags that say what to list.
type outageQuestion struct {
	vertices, pairs, blocks bool
	from, to                string
}

// answer returns what writes the answer. isCut says whether from and to were given.
func (q outageQuestion) answer(g *formats.Graph, isCut bool) (write func(io.Writer) error, err error) {
	if isCut {
		rows, err := smallestCut(g, q.from, q.to, q.vertices)
		return func(w io.Writer) error { return csv.NewWriter(w).WriteAll(rows) }, err
	}
	forest := search.DepthFirst(len(g.Names), fileEdges(g, g.Multigraph, search.EnoughCopies))
	if !q.blocks && !q.vertices {
		err = checkRepeats(g, forest, q.pairs)
	}
	header, rows := []string{"u", "v"}, bridgeRows(forest)
	switch {
	case q.blocks:
		return func(w io.Writer) error { return writeBlocks(w, forest, g.Names) }, nil
	case q.vertices:
		header, rows = []string{"vertex"}, cutVertexRows(forest)
	case q.pairs:
		header, rows = []string{"u1", "v1", "u2", "v2"}, cutPairRows(forest)
	}
	return func(w io.Writer) error { return writeOutages(w, header, g.Names, rows) }, err
}

// checkRepeats refuses a list of bridges or of pairs that depends on what repeated records mean, if that is
// not known. The forest is that of g with each edge once.
func checkRepeats(g *formats.Graph, f *search.Forest, pairs bool) error {
	if !g.HasRepeatsInDoubt() {
		return nil
	}
	for _, b := range search.Bridges[dynconn.Bridge[int]](f) {
		// Two copies of a bridge are a pair, and three are none.
		if copies := g.Count(b.U, b.V); copies == 2 || copies > 2 && !pairs {
			return g.RepeatError(b.U, b.V)
		}
	}
	if !pairs {
		return nil
	}
	for p := range f.Pairs() {
		for _, e := range p.Edges {
			if g.Count(e[0], e[1]) > 1 {
				return g.RepeatError(e[0], e[1])
			}
		}
	}
	return nil
}

// fileEdges returns the edges of g once each, or if parallel with up to that many copies.
func fileEdges(g *formats.Graph, parallel bool, mostCopies int) [][2]int {
	edges := slices.Clip(g.Edges)
	if parallel {
		for i, e := range g.Edges {
			for range min(g.Counts[i], mostCopies) - 1 {
				edges = append(edges, e)
			}
		}
	}
	return edges
}

// outageRows yields the vertices that a row names, and the number that it cuts off, the greatest first.
type outageRows = iter.Seq2[[]int, int]

func bridgeRows(f *search.Forest) outageRows {
	return func(yield func([]int, int) bool) {
		bridges := search.Bridges[dynconn.Bridge[int]](f)
		cutOff := func(b dynconn.Bridge[int]) int { return min(b.SizeU, b.SizeV) }
		slices.SortStableFunc(bridges, func(a, b dynconn.Bridge[int]) int { return cutOff(b) - cutOff(a) })
		for _, b := range bridges {
			if b.SizeU < b.SizeV {
				b.U, b.V = b.V, b.U
			}
			if !yield([]int{b.U, b.V}, cutOff(b)) {
				return
			}
		}
	}
}

func cutVertexRows(f *search.Forest) outageRows {
	return func(yield func([]int, int) bool) {
		vertices := search.CutVertices[dynconn.CutVertex[int]](f)
		slices.SortStableFunc(vertices, func(a, b dynconn.CutVertex[int]) int { return b.CutOff - a.CutOff })
		for _, v := range vertices {
			if !yield([]int{v.Vertex}, v.CutOff) {
				return
			}
		}
	}
}

func cutPairRows(f *search.Forest) outageRows {
	return func(yield func([]int, int) bool) {
		var ends []int
		for p := range f.Pairs() {
			ends = append(ends[:0], p.Edges[0][0], p.Edges[0][1], p.Edges[1][0], p.Edges[1][1])
			if !yield(ends, p.CutOff) {
				return
			}
		}
	}
}

// writeOutages writes the rows as CSV, under the header of their vertices and "cut_off".
func writeOutages(w io.Writer, header, names []string, rows outageRows) error {
	out := csv.NewWriter(w)
	_ = out.Write(append(header, "cut_off")) // an error comes again from a later write
	row, cells := make([]string, 0, len(header)+1), make([]string, len(names))
	for vertices, cutOff := range rows {
		row = row[:0]
		for _, v := range vertices {
			if cells[v] == "" {
				cells[v] = outfile.Text(names[v])
			}
			row = append(row, cells[v])
		}
		if err := out.Write(append(row, strconv.Itoa(cutOff))); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
