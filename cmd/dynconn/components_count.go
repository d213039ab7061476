package main

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"

	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/outfile"
)

// A graphSummary gives the size of a graph and of its components.
type graphSummary struct {
	Vertices   int `json:"vertices"`
	Edges      int `json:"edges"`
	Components int `json:"components"`
	Largest    int `json:"largest"` // in vertices
}

// componentSets are the connected components of a graph file.
type componentSets struct {
	graphSummary

	graph *formats.Graph
	sets  *unionfind.Sets
}

// findComponents finds the components of g. A vertex that the file only declares is one, and costs nothing.
func findComponents(g *formats.Graph) *componentSets {
	sets := unionfind.New(len(g.Names))
	for _, e := range g.Edges {
		sets.AddEdge(e[0], e[1])
	}
	unmentioned := g.NumVertices() - len(g.Names)
	s := graphSummary{g.NumVertices(), len(g.Edges), sets.NumComponents() + unmentioned, min(unmentioned, 1)}
	for v := range sets.Components() {
		s.Largest = max(s.Largest, sets.ComponentSize(v))
	}
	return &componentSets{s, g, sets}
}

// writeCSV writes a row "vertex,component,size" for each vertex. componentSets are numbered from 1 by
// falling size, and those of one size in the order of their first rows.
func (c *componentSets) writeCSV(w io.Writer) error {
	var sizes []int
	for v := range c.sets.Components() {
		sizes = append(sizes, c.sets.ComponentSize(v))
	}
	slices.Sort(sizes)
	// The components of one size take the numbers after those of all larger ones.
	given := map[int]int{}
	nextNumber := func(size int) int {
		notLarger, _ := slices.BinarySearch(sizes, size+1)
		given[size]++
		return len(sizes) - notLarger + given[size]
	}

	out := csv.NewWriter(w)
	_ = out.Write([]string{"vertex", "component", "size"}) // an error comes again from the next write
	numbers := make([]int, len(c.graph.Names))             // by representative
	for name, id := range c.graph.Vertices() {
		var number, size int
		if id < 0 {
			number, size = nextNumber(1), 1
		} else {
			root := c.sets.Representative(id)
			size = c.sets.ComponentSize(root)
			if numbers[root] == 0 {
				numbers[root] = nextNumber(size)
			}
			number = numbers[root]
		}
		if err := out.Write([]string{outfile.Text(name), strconv.Itoa(number), strconv.Itoa(size)}); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
