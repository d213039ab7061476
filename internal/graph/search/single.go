package search

import (
	"sync"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// IsBridge reports whether the loss of one copy of {u, v} would split a component.
func IsBridge(g *reader.Graph, u, v int) bool {
	if prints := g.Fingerprints(); prints != nil {
		return prints.IsBridge(u, v) && (g.Counter == nil || g.Copies(u, v) == 1)
	}
	return g.Copies(u, v) == 1 && !g.IsNonTree(u, v) && splits(g, [][2]int{reader.EdgeOf(u, v)}, nil)
}

// IsCutVertex reports whether the loss of v would add a component.
func IsCutVertex(g *reader.Graph, v int) bool {
	if g.Degree(v) < 2 {
		return false
	}
	if prints := g.Fingerprints(); prints != nil {
		return prints.IsCutVertex(v)
	}
	return splits(g, nil, []int{v})
}

// A probe is the storage of a search round one edge or vertex.
type probe struct {
	graph    reader.Graph
	search   lockstep
	edges    [][2]int
	vertices []int
}

// probes lends that storage, which a graph cannot: readers share it.
var probes = sync.Pool{New: func() any { return new(probe) }}

// splits reports whether the loss of one edge or of one vertex splits its component.
func splits(g *reader.Graph, edges [][2]int, vertices []int) bool {
	p := probes.Get().(*probe)
	p.graph, p.edges, p.vertices = *g, append(p.edges[:0], edges...), append(p.vertices[:0], vertices...)
	splits := p.search.Splits(&p.graph, p.edges, p.vertices)
	p.graph = reader.Graph{} // so that the pool keeps no graph alive
	probes.Put(p)
	return splits
}
