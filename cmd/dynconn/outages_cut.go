package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/graph/search"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/outfile"
)

// This file has the two outputs of 'dynconn outages' whose rows are not outages of their own.

// writeBlocks writes a row for each vertex of each block. The blocks are numbered by falling size.
func writeBlocks(w io.Writer, f *search.Forest, names []string) error {
	blocks := f.Blocks()
	slices.SortStableFunc(blocks, func(a, b []int) int { return len(b) - len(a) })
	out := csv.NewWriter(w)
	_ = out.Write([]string{"block", "size", "vertex"}) // an error comes again from a later write
	for i, block := range blocks {
		number, size := strconv.Itoa(i+1), strconv.Itoa(len(block))
		for _, v := range block {
			if err := out.Write([]string{number, size, outfile.Text(names[v])}); err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}

// smallestCut returns a header and the rows of a smallest cut between the vertices of two names.
func smallestCut(file *formats.Graph, from, to string, ofVertices bool) ([][]string, error) {
	if from == to {
		return nil, fmt.Errorf("--from and --to are both %q, and nothing parts a vertex from itself", from)
	}
	for _, end := range [][2]string{{"from", from}, {"to", to}} {
		if !hasVertex(file, end[1]) {
			return nil, fmt.Errorf("--%s: the graph has no vertex %q", end[0], end[1])
		}
	}
	g := namedGraph(file, true)

	if ofVertices {
		cut, ok := g.MinVertexCut(from, to, math.MaxInt)
		if !ok {
			return nil, fmt.Errorf("%q and %q share an edge, so no loss of other vertices parts them", from, to)
		}
		rows := [][]string{{"vertex"}}
		for _, name := range cut {
			rows = append(rows, []string{outfile.Text(name)})
		}
		return rows, nil
	}
	cut, _ := g.MinEdgeCut(from, to, math.MaxInt)
	if file.HasRepeatsInDoubt() {
		// The cut holds under both readings if it is no larger than the smallest with each edge once.
		simple := namedGraph(file, false)
		if least, _ := simple.MinEdgeCut(from, to, math.MaxInt); len(least) < len(cut) {
			i := slices.IndexFunc(least, func(e [2]string) bool { return file.Count(g.ID(e[0]), g.ID(e[1])) > 1 })
			return nil, file.RepeatError(g.ID(least[i][0]), g.ID(least[i][1]))
		}
	}
	g.RemoveEdges(cut)
	rows := [][]string{{"u", "v"}}
	for _, e := range cut {
		if !g.Connected(from, e[0]) {
			slices.Reverse(e[:])
		}
		rows = append(rows, []string{outfile.Text(e[0]), outfile.Text(e[1])})
	}
	return rows, nil
}

func namedGraph(file *formats.Graph, parallel bool) *dynconn.Named[string] {
	g := dynconn.NewMultigraph(hdt.New(len(file.Names)))
	dynconn.AddEdges(g, fileEdges(file, parallel, math.MaxInt))
	return dynconn.NewNamed(g, file.Names...)
}

// hasVertex reports whether a record of the file mentions the name, or the file declares it.
func hasVertex(file *formats.Graph, name string) bool {
	return slices.Contains(file.Names, name) || slices.ContainsFunc(file.Declared(), func(r formats.Range) bool {
		digits, hasPrefix := strings.CutPrefix(name, r.Prefix)
		number, err := strconv.ParseInt(digits, 10, 64)
		isPlain := err == nil && strconv.FormatInt(number, 10) == digits
		return hasPrefix && isPlain && r.First <= number && number-r.First < r.Count
	})
}
