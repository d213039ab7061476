// Package gonumgraph joins dynconn to gonum's graph packages. [Load] copies a gonum graph into any
// backend, and [View] and [ViewNamed] let gonum's algorithms read a dynconn graph in place.
package gonumgraph

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/dynconn/dynconn"
)

// Load copies src into dst, which must have no vertices, and returns dst with the node IDs as names. It
// panics if dst has a vertex, and where [dynconn.NewNamed] does.
//
// Weights and self-loops are left out. So are directions: the components of a directed graph are its
// weakly connected ones. If dst counts parallel edges, it gets a copy of an edge for each line of a
// [graph.Multigraph] and for each arc of a [graph.Directed]. But if every arc has its reverse, the two are
// one copy, as they are in a graph file.
//
// Vertices and edges are added in order of node ID, so the result does not depend on the order in which
// src lists them. Load takes O((n + m) log n) time and one [dynconn.AddEdges].
func Load(dst dynconn.Graph, src graph.Graph) *dynconn.Named[int64] {
	if n := dst.NumVertices(); n != 0 {
		panic(fmt.Sprintf("gonumgraph: Load: the destination is not empty: it has %d vertices", n))
	}
	g := dynconn.NewNamed[int64](dst)
	ids := sortedIDs(src.Nodes())
	for _, id := range ids {
		g.AddVertex(id)
	}

	var arcs [][2]int64
	for _, from := range ids {
		for _, to := range sortedIDs(src.From(from)) {
			arcs = append(arcs, [2]int64{from, to})
		}
	}
	isOneWay := func(arc [2]int64) bool { return src.Edge(arc[1], arc[0]) == nil }
	_, directed := src.(graph.Directed)
	mirrored := !directed || !slices.ContainsFunc(arcs, isOneWay)
	var edges [][2]int
	for _, arc := range arcs {
		from, to := arc[0], arc[1]
		n := copies(src, from, to)
		if mirrored && to < from && !isOneWay(arc) { // as many are taken from its other end
			n -= copies(src, to, from)
		}
		for range n {
			edges = append(edges, [2]int{g.ID(from), g.ID(to)})
		}
	}
	dynconn.AddEdges(g.Graph(), edges)
	return g
}

func sortedIDs(nodes graph.Nodes) []int64 {
	ids := make([]int64, 0, max(nodes.Len(), 0)) // Len is negative where it is unknown
	for nodes.Next() {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	return ids
}

// copies returns the number of edges from one node to a neighbor.
func copies(src graph.Graph, from, to int64) int {
	if multi, ok := src.(graph.Multigraph); ok {
		return len(graph.LinesOf(multi.Lines(from, to)))
	}
	return 1
}
