package main

import (
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/graph/search"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/opfile"
	"github.com/dynconn/dynconn/internal/tool/outfile"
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

// An outageTable writes one of the lists of 'dynconn outages'. A list that depends on what repeated records
// mean is refused before its first row, unless that is known.
type outageTable struct {
	out   *csv.Writer
	file  *formats.Graph
	cells []string // by vertex, once it has been written
}

func (t outageTable) row(cells ...string) { _ = t.out.Write(cells) }

// cell returns the name of v as a cell.
func (t outageTable) cell(v int) string {
	if t.cells[v] == "" {
		t.cells[v] = outfile.Text(t.file.Names[v])
	}
	return t.cells[v]
}

// edges returns the file's edges, each with no more than so many copies.
func (t outageTable) edges(mostCopies int) [][2]int {
	edges := slices.Clip(t.file.Edges)
	for i, e := range t.file.Edges {
		for range min(t.file.Counts[i], mostCopies) - 1 {
			edges = append(edges, e)
		}
	}
	return edges
}

// search returns a depth-first forest of the graph. It takes repeats that are in doubt as one edge.
func (t outageTable) search() *search.Forest {
	if t.file.Multigraph {
		return search.DepthFirst(len(t.file.Names), t.edges(search.EnoughCopies))
	}
	return search.DepthFirst(len(t.file.Names), t.file.Edges)
}

func (t outageTable) listBridges() error {
	bridges := search.Bridges[dynconn.Bridge[int]](t.search())
	for _, b := range bridges {
		if err := t.refuseRepeats([2]int{b.U, b.V}); err != nil {
			return err
		}
	}
	cutOff := func(b dynconn.Bridge[int]) int { return min(b.SizeU, b.SizeV) }
	slices.SortStableFunc(bridges, func(a, b dynconn.Bridge[int]) int { return cutOff(b) - cutOff(a) })
	t.row("u", "v", "cut_off")
	for _, b := range bridges {
		if b.SizeU < b.SizeV {
			b.U, b.V = b.V, b.U
		}
		t.row(t.cell(b.U), t.cell(b.V), strconv.Itoa(cutOff(b)))
	}
	return nil
}

func (t outageTable) listCutVertices() error {
	vertices := search.CutVertices[dynconn.CutVertex[int]](t.search())
	slices.SortStableFunc(vertices, func(a, b dynconn.CutVertex[int]) int { return b.CutOff - a.CutOff })
	t.row("vertex", "cut_off")
	for _, v := range vertices {
		t.row(t.cell(v.Vertex), strconv.Itoa(v.CutOff))
	}
	return nil
}

func (t outageTable) listBlocks() error {
	blocks := t.search().Blocks()
	slices.SortStableFunc(blocks, func(a, b []int) int { return len(b) - len(a) })
	t.row("block", "size", "vertex")
	for i, block := range blocks {
		for _, v := range block {
			t.row(strconv.Itoa(i+1), strconv.Itoa(len(block)), t.cell(v))
		}
	}
	return nil
}

func (t outageTable) listPairs() error {
	forest := t.search()
	if t.file.HasRepeatsInDoubt() {
		for _, b := range search.Bridges[dynconn.Bridge[int]](forest) {
			if t.file.Count(b.U, b.V) == 2 { // two copies of a bridge are a pair, and three are none
				return t.file.RepeatError(b.U, b.V)
			}
		}
		for p := range forest.Pairs() {
			if err := t.refuseRepeats(p.Edges[:]...); err != nil {
				return err
			}
		}
	}
	t.row("u1", "v1", "u2", "v2", "cut_off")
	for p := range forest.Pairs() {
		a, b := p.Edges[0], p.Edges[1]
		// There may be very many rows, so an error stops them at once.
		if err := t.out.Write([]string{t.cell(a[0]), t.cell(a[1]), t.cell(b[0]), t.cell(b[1]), strconv.Itoa(p.CutOff)}); err != nil {
			return err
		}
	}
	return nil
}

// refuseRepeats returns the refusal for the first of the edges that the file repeats, if there is one.
func (t outageTable) refuseRepeats(edges ...[2]int) error {
	for _, e := range edges {
		if t.file.Count(e[0], e[1]) > 1 {
			return t.file.RepeatError(e[0], e[1])
		}
	}
	return nil
}

// listCut writes a smallest cut between the vertices of two names.
func (t outageTable) listCut(from, to string, ofVertices bool) error {
	// Two more vertices without edges stand for those that the file only declares.
	n := len(t.file.Names)
	u, v := t.find(from, n), t.find(to, n+1)
	switch {
	case from == to:
		return fmt.Errorf("--from and --to are both %q, and nothing parts a vertex from itself", from)
	case u < 0:
		return fmt.Errorf("--from: the graph has no vertex %q", from)
	case v < 0:
		return fmt.Errorf("--to: the graph has no vertex %q", to)
	case ofVertices:
		cut, ok := dynconn.MinVertexCut(t.graph(1), u, v, math.MaxInt)
		if !ok {
			return fmt.Errorf("%q and %q share an edge, so no loss of other vertices parts them", from, to)
		}
		t.row("vertex")
		for _, w := range cut {
			t.row(t.cell(w))
		}
		return nil
	}
	g := t.graph(math.MaxInt)
	cut, _ := dynconn.MinEdgeCut(g, u, v, math.MaxInt)
	if t.file.HasRepeatsInDoubt() {
		// The cut holds under both readings if it is no larger than the smallest with each edge once.
		if least, _ := dynconn.MinEdgeCut(t.graph(1), u, v, math.MaxInt); len(least) < len(cut) {
			return t.refuseRepeats(least...)
		}
	}
	dynconn.RemoveEdges(g, cut)
	t.row("u", "v")
	for _, e := range cut {
		if !g.Connected(u, e[0]) {
			slices.Reverse(e[:])
		}
		t.row(t.cell(e[0]), t.cell(e[1]))
	}
	return nil
}

// graph returns the file's graph with two more vertices.
func (t outageTable) graph(mostCopies int) dynconn.Graph {
	g := dynconn.NewMultigraph(hdt.New(len(t.file.Names) + 2))
	dynconn.AddEdges(g, t.edges(mostCopies))
	return g
}

// find returns the vertex of that name, or standIn if the file only declares it, or else -1.
func (t outageTable) find(name string, standIn int) int {
	v := slices.Index(t.file.Names, name)
	if v < 0 && opfile.IsDeclared(t.file.Declared(), name) {
		return standIn
	}
	return v
}
