package dynconn

import (
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// A Multigraph adds parallel edges to a graph: an edge added twice stays until it is removed twice. Make one with
// [NewMultigraph].
//
// It has the methods of [Graph] and stands wherever one does. AddEdge, RemoveEdge and Multiplicity count the copies
// of an edge, in expected O(1) time more than the wrapped graph takes. The other methods, among them NumEdges, Degree,
// Edges and Neighbors, see each edge once, and a change in the number of its copies does not disturb an iterator.
// Self-loops are ignored. Only an edge with two or more copies takes extra memory.
type Multigraph struct{ layer }

// NewMultigraph wraps g, whose edges have one copy each. It panics if g is an [Undoable], which belongs outside, or
// already counts parallel edges. It takes O(1) time.
func NewMultigraph(g Graph) *Multigraph {
	mustNotBeNil("NewMultigraph", g)
	if readerOf(g).Counter != nil {
		reader.Panicf("NewMultigraph", "the graph already counts parallel edges")
	}
	m := &Multigraph{}
	m.wrap("NewMultigraph", g, m)
	m.copies = stack.Copies{}
	m.pipe.copies = m.copies
	return m
}

// Multiplicity returns the number of copies of the edge {u, v}, 0 if it is not there. It costs a
// HasEdge and expected O(1) more.
func (m *Multigraph) Multiplicity(u, v int) int {
	m.check("Multiplicity")
	m.inner.MustHave("Multiplicity", u, v)
	if !m.HasEdge(u, v) {
		return 0
	}
	return 1 + m.copies[reader.EdgeOf(u, v)]
}
