package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/backend"
	"github.com/dynconn/dynconn/internal/tool/opfile"
	"github.com/dynconn/dynconn/internal/tool/outfile"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

type runFlags struct {
	opfile.Options
	backend               string
	seed                  uint64
	graph, load, save     string
	file                  fileFlags
	maxVertices, maxEdges uint64
}

func newRunCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run [OPS]",
		Short: "Apply updates and answer queries, a line each",
		Long: `Run reads operations from the file OPS or from standard input, and prints a line for each query.
On a pipe it answers each query as it comes.

  add u v     (a, +)  add an edge, and its vertices if they are new
  del u v     (d, -)  delete an edge
  conn u v    (q, ?)  print whether a path joins u and v: true or false
  addv v              add a vertex
  delv v              delete a vertex with its edges
  has u v             print whether the edge is there
  size v              print the number of vertices in v's component
  count               print the number of components
  bridge u v          print whether the edge is there and its loss would split a component
  cutvertex v         print whether the loss of v would split a component
  label v             print a number for v's component, which the larger part keeps in a merge or a split
  checkpoint          set a checkpoint; they nest
  undo                go back to the latest checkpoint, and drop it

A vertex is any word, compared as text. A word that starts with # starts a comment. An optional first
line of two integers n and k declares the vertices 0..n-1 and that k operations follow.

A run with --load answers as if its operations had followed those of the run with --save, on any
backend. It keeps the labels, and --parallel.

Flags such as --format, --columns and --where describe the file of --graph. So does --encoding if there
is such a file, and else it describes the operations.`,
		Example: `  printf 'add a b\nadd b c\nconn a c\ndel a b\nconn a c\n' | dynconn run
  dynconn gen churn 12 | dynconn run --backend kkm --seed 7

  # Does the grid hold together without the line from 1 to 2?
  printf 'checkpoint\ndel 1 2\nconn 1 2\nundo\n' | dynconn run --graph grid.csv --parallel

  dynconn run monday.ops --save state.snap
  dynconn run tuesday.ops --load state.snap --save state.snap`,
		Args: cobra.MaximumNArgs(1),
		RunE: f.run,
	}
	flags := cmd.Flags()
	addBackendFlag(cmd, &f.backend)
	addSeedFlag(cmd, &f.seed)
	flags.BoolVar(&f.Changes, "changes", false, "also print what each add and del did: ignored, updated, merged or split")
	flags.StringVar(&f.graph, "graph", "", "start from the graph in this `file`")
	flags.StringVar(&f.load, "load", "", "go on from the state in this `file`, which --save wrote")
	flags.StringVar(&f.save, "save", "", "write the final state to this `file`, whole or not at all")
	flags.Uint64Var(&f.maxVertices, "max-vertices", 0, "refuse a --load or a --graph of more than this `number` of vertices, before it is built (default: no limit)")
	flags.Uint64Var(&f.maxEdges, "max-edges", 0, "refuse one of more than this `number` of edges; parallel copies count once")
	f.file.register(cmd)
	flags.Lookup("parallel").Usage = "count repeated edges: one added twice stays until it is deleted twice (default: if the file of --graph says so)"
	return cmd
}

func (f *runFlags) run(cmd *cobra.Command, args []string) error {
	path := inputPath(args)
	if err := cmp.Or(refuseEmptyPaths(cmd), f.check(path)); err != nil {
		return err
	}
	b, err := backend.Lookup(f.backend)
	if err != nil {
		return err
	}
	f.New = func(n int) dynconn.Graph { return b.New(n, f.seed) }
	f.Parallel = f.file.options.Parallel != nil && *f.file.options.Parallel
	reading := f.file.reading(cmd)
	if f.graph != "" { // which --encoding then describes
		reading.Encoding = ""
	}
	runner, err := f.start(cmd, reading)
	if err != nil {
		return err
	}
	if console.IsTerminal(cmd.OutOrStdout()) { // the bar would run into the answers
		reading.Progress = nil
	}
	tally, err := runner.Run(path, reading, cmd.OutOrStdout())
	printTally(cmd.ErrOrStderr(), tally)
	switch {
	case f.save == "":
		return err
	case err != nil: // not wrapped, or a closed pipe would end the program without a word
		return errors.New(err.Error() + "; " + f.save + " is not written")
	}
	return writeUnlessInterrupted(cmd, f.save, runner.Save)
}

// check refuses flags that do not go together, and a --save that cannot be written, before any work.
func (f *runFlags) check(path string) error {
	ofGraph := f.file
	ofGraph.options.Encoding, ofGraph.options.Parallel = "", nil
	switch {
	case f.graph != "" && f.load != "":
		return errors.New("--graph and --load both give the graph to start from: choose one")
	case (f.graph == "-" || f.load == "-") && path == "-":
		return errors.New("the graph and the operations cannot both come from standard input")
	case f.graph == "" && ofGraph.areGiven():
		return errors.New("flags such as --format and --columns describe the file of --graph, which is not given")
	case f.graph == "" && f.load == "" && f.maxVertices|f.maxEdges != 0:
		return errors.New("--max-vertices and --max-edges limit the graph of --load or --graph, and neither is given")
	case f.save == "-":
		return errors.New("--save needs a file, since standard output has the answers")
	case f.save != "":
		return outfile.Check(f.save, path, cmp.Or(f.graph, path))
	}
	return nil
}

func (f *runFlags) start(cmd *cobra.Command, reading textin.Options) (*opfile.Runner, error) {
	if f.load != "" {
		f.Admit = f.admit
		return opfile.Resume(f.load, reading, f.Options)
	}
	if f.graph != "" {
		g, err := f.file.readGraph(cmd, []string{f.graph}, "")
		if err != nil {
			return nil, err
		}
		if err := f.admit(uint64(g.NumVertices()), uint64(len(g.Edges))); err != nil {
			return nil, fmt.Errorf("%s: %w", f.graph, err)
		}
		if f.save != "" && g.HasRepeatsInDoubt() {
			e := g.Edges[slices.IndexFunc(g.Counts, func(n int) bool { return n > 1 })]
			return nil, fmt.Errorf("--save: %w", g.RepeatError(e[0], e[1]))
		}
		f.Start, f.Parallel = g, g.Multigraph
	}
	return opfile.NewRunner(f.Options), nil
}

// admit refuses the counts of a graph to start from that is too large.
func (f *runFlags) admit(vertices, edges uint64) error {
	switch {
	case f.maxVertices > 0 && vertices > f.maxVertices:
		return fmt.Errorf("needs room for %d vertices, and --max-vertices is %d", vertices, f.maxVertices)
	case f.maxEdges > 0 && edges > f.maxEdges:
		return fmt.Errorf("needs room for %d edges, and --max-edges is %d", edges, f.maxEdges)
	}
	return nil
}

func printTally(w io.Writer, t opfile.Tally) {
	note := func(what string, count int) {
		if count > 0 {
			_, _ = fmt.Fprintf(w, "%s: %d\n", what, count)
		}
	}
	note("ignored adds (already there, or a self-loop)", t.IgnoredAdds)
	note("ignored deletes (not there)", t.IgnoredDeletes)
	note("queries on unknown names", t.UnknownQueries)
}
