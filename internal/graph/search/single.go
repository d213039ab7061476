package search

import (
	"sync"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// This file has the questions about a single failure, which need no Outage.

// IsBridge reports whether the loss of one copy of {u, v} would split a component.
func IsBridge(g *reader.Graph, u, v int) bool {
	g.MustHave("IsBridge", u, v)
	if prints := g.Fingerprints(); prints != nil {
		return prints.IsBridge(u, v) && (g.Counter == nil || g.Copies(u, v) == 1)
	}
	return g.Copies(u, v) == 1 && !g.IsNonTree(u, v) && splits(g, [][2]int{{u, v}}, nil)
}

// IsCutVertex reports whether the loss of v would add a component.
func IsCutVertex(g *reader.Graph, v int) bool {
	g.MustHave("IsCutVertex", v, v)
	if g.Degree(v) < 2 {
		return false
	}
	// Fingerprints cost about as much for each edge at v as a search does for 32 edges anywhere.
	isGreatHub := g.Degree(v) > max(g.NumEdges()/32, 1<<10)
	if prints := g.Fingerprints(); prints != nil && !isGreatHub {
		return prints.IsCutVertex(v)
	}
	return splits(g, nil, []int{v})
}

// locksteps lends the storage for splits.
var locksteps = sync.Pool{New: func() any { return &lockstep{graph: new(subgraph)} }}

// splits reports whether the loss of one edge or of one vertex splits its component. The first group to close
// shows that, because its cluster has another group that is live.
func splits(g *reader.Graph, edges [][2]int, vertices []int) bool {
	s := locksteps.Get().(*lockstep)
	defer locksteps.Put(s)
	s.graph.Graph = *g
	s.graph.takeDown(edges, vertices)
	s.graph.edgesDown = append(s.graph.edgesDown[:0], edges...)
	s.search(1)
	s.graph.Graph = reader.Graph{} // the pool must keep no graph alive
	return s.numClosed() > 0
}
