package dynconn

import (
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/search"
)

type bulkLoader interface{ AddEdges(edges [][2]int) }

// AddEdges adds the edges to g, with the outcome of an AddEdge for each: self-loops are ignored, and so
// are repeats unless g counts parallel edges. It panics, before anything changes, if an endpoint is not
// a vertex of g.
//
// If g has a method AddEdges(edges [][2]int), as the backends do that are faster on a long list, AddEdges
// uses it, also through this package's wrappers unless a checkpoint is pending. Any other type, and one that embeds
// a backend, gets an AddEdge for each edge.
func AddEdges(g Graph, edges [][2]int) {
	new(readerOf(g)).MustHaveAll("AddEdges", edges, nil)
	addEdges(g, edges)
}

func addEdges(g Graph, edges [][2]int) {
	asOneUpdate("AddEdges", g, func() {
		if own, ok := bulkLoaderOf(g); ok {
			own.AddEdges(edges)
		} else if l := asWrapper(g); l != nil && l.canLoad(edges) {
			l.load(edges)
		} else {
			for _, e := range edges {
				g.AddEdge(e[0], e[1])
			}
		}
	})
}

func bulkLoaderOf(g Graph) (own bulkLoader, ok bool) {
	own, ok = g.(bulkLoader)
	return own, ok && !embedsBackend(g)
}

// canLoad reports whether a wrapper should leave a list of edges to the backend's bulk load. Labels and sizes then
// go over all ids, which only a long list pays for.
func (l *layer) canLoad(edges [][2]int) bool {
	const idsPerEdge = 8
	p := &l.top.pipe
	_, loads := bulkLoaderOf(p.backend)
	scans := p.labels != nil || p.claims != nil
	return loads && l.direct && !p.log.Recording() && (!scans || unwrap(p.backend) == nil && len(edges) >= l.VertexLimit()/idsPerEdge)
}

// load adds the edges by the backend's bulk load.
func (l *layer) load(edges [][2]int) {
	p := &l.top.pipe
	if p.labels != nil {
		p.labels.BeforeAll(edges)
	}
	if p.claims != nil {
		p.claims.DropAll()
	}
	if l.copies != nil {
		l.copies.AddAll(p.read, edges, func(absent [][2]int) { addEdges(p.backend, absent) })
	} else {
		addEdges(p.backend, edges)
	}
	if p.claims != nil {
		p.claims.ClaimAll()
	}
	p.read.Record.Changes += uint64(len(edges))
}

// RemoveEdges removes the edges from g, with the outcome of a RemoveEdge for each: absent edges are ignored, and on a
// [Multigraph] each item takes one copy. It panics, before anything changes, if an endpoint is not a vertex of g.
//
// On a tour backend it removes the non-tree edges first, so that no edge of the batch is chosen as a replacement.
// It keeps the given order where that could be seen: with a [Labeled], or a type of the caller's, in the stack.
// The events come when all edges are gone.
func RemoveEdges(g Graph, edges [][2]int) {
	r := batchReader(g)
	r.MustHaveAll("RemoveEdges", edges, nil)
	asOneUpdate("RemoveEdges", g, func() {
		search.RemoveEdges(&r, edges, func(u, v int) { g.RemoveEdge(u, v) })
	})
}

// RemoveVertices removes the vertices from g, with the outcome of a RemoveVertex for each, in this order. Repeats are
// ignored. It panics, before anything changes, if one is not a vertex of g.
//
// It takes the edges in the order of [RemoveEdges]. On hybrid, hdt and kkm.New a whole component is removed in time
// linear in its size, unless the given order must be kept or a checkpoint is pending.
func RemoveVertices(g Graph, vertices []int) {
	r := readerOf(g)
	r.MustHaveAll("RemoveVertices", nil, vertices)
	vertices = search.Distinct(&r, vertices)
	asOneUpdate("RemoveVertices", g, func() {
		l := asWrapper(g)
		if l != nil && l.direct && l.top.pipe.labels == nil && !l.top.pipe.log.Recording() {
			l.top.pipe.removeVertices(vertices, func() { removeEach(l.wrapped, vertices) })
			r.Record.Changes += uint64(len(vertices))
		} else {
			removeEach(g, vertices)
		}
	})
}

// removeEach calls RemoveVertex of g for each of the vertices, if possible once their edges are gone.
func removeEach(g Graph, vertices []int) {
	if r := batchReader(g); r.View != nil {
		search.RemoveEdgesAt(&r, vertices, func(u, v int) { g.RemoveEdge(u, v) })
	}
	for _, v := range vertices {
		g.RemoveVertex(v)
	}
}

// batchReader returns a reader of g, whose view lets a batch choose the order of its removals. It has no view if that
// order could show: in the labels, or to a type of the caller's.
func batchReader(g Graph) reader.Graph {
	r, l := readerOf(g), asWrapper(g)
	if l != nil {
		g = l.wrapped
	}
	if unwrap(g) != nil || l != nil && l.top.pipe.labels != nil {
		r.Distrust()
	}
	return r
}
