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

	_, directed := src.(graph.Directed)
	mirrored := !directed || isMirrored(src, ids)
	var edges [][2]int
	for _, from := range ids {
		u := g.ID(from)
		for _, to := range sortedIDs(src.From(from)) {
			n := copies(src, from, to)
			if mirrored && to < from && src.Edge(to, from) != nil { // which is taken from its other end
				n = max(n-copies(src, to, from), 0)
			}
			for range n {
				edges = append(edges, [2]int{u, g.ID(to)})
			}
		}
	}
	dynconn.AddEdges(g.Graph(), edges)
	return g
}

// isMirrored reports whether every arc of src has its reverse.
func isMirrored(src graph.Graph, ids []int64) bool {
	for _, from := range ids {
		for neighbors := src.From(from); neighbors.Next(); {
			if src.Edge(neighbors.Node().ID(), from) == nil {
				return false
			}
		}
	}
	return true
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
