package dynconn

import (
	"maps"

	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/graph/wrapper/copies"
)

// A Multigraph adds parallel edges to a graph: an edge added twice stays until it is removed twice.
//
// It has the methods of [Graph] and stands wherever one does. AddEdge, RemoveEdge and Multiplicity
// count the copies of an edge. The other methods, among them NumEdges, Degree, Edges and Neighbors, see
// each edge once, and a change in the number of its copies does not disturb a range over them.
// Self-loops are ignored.
//
// Only an edge with two or more copies takes extra memory. Make one with [NewMultigraph].
type Multigraph struct {
	*layer // a pointer, since AddVertex changes it and is promised in the method set of the value
}

// NewMultigraph wraps g, whose edges have one copy each. From then on g must be changed only through
// the result. It panics if g is an [Undoable], which belongs outside, or already counts parallel edges.
// It takes O(1) time.
func NewMultigraph(g Graph) *Multigraph {
	if l := layerOf(g); l != nil && l.kept.Copies != nil && l.log == nil {
		misuse.Panicf("NewMultigraph", "the graph already counts parallel edges")
	}
	m := &Multigraph{&layer{}}
	m.wrap("NewMultigraph", g, m)
	m.kept.Copies = copies.Table{}
	return m
}

// AddEdge adds a copy of the edge {u, v}. It returns Updated or Merged, and Ignored only for a
// self-loop. It costs the wrapped graph's AddEdge and expected O(1) more.
func (m *Multigraph) AddEdge(u, v int) Change {
	var c Change
	m.updateAt("AddEdge", u, v, func() {
		c = m.wrapped.AddEdge(u, v)
		if c == Ignored && m.HasEdge(u, v) {
			m.kept.Copies.Add(u, v)
			c = Updated
		}
	})
	return c
}

// RemoveEdge removes one copy of the edge {u, v}. It returns Ignored if there is none, and Split only
// for the last. It takes expected O(1) time, and for the last copy the wrapped graph's RemoveEdge.
func (m *Multigraph) RemoveEdge(u, v int) Change {
	var c Change
	m.updateAt("RemoveEdge", u, v, func() {
		if m.kept.Copies.Take(u, v) {
			c = Updated
		} else {
			c = m.wrapped.RemoveEdge(u, v)
		}
	})
	return c
}

// AddVertex adds a vertex to the wrapped graph.
func (m Multigraph) AddVertex() int {
	var v int
	m.update("AddVertex", func() { v = m.wrapped.AddVertex() })
	return v
}

// RemoveVertex removes v with every copy of its edges, at the cost of a RemoveEdge for each neighbor.
func (m *Multigraph) RemoveVertex(v int) {
	m.updateAt("RemoveVertex", v, v, func() {
		m.kept.Copies.DropAt(&m.inner, v)
		m.wrapped.RemoveVertex(v)
	})
}

// Multiplicity returns the number of copies of the edge {u, v}, 0 if it is not there. It costs a
// HasEdge and expected O(1) more.
func (m *Multigraph) Multiplicity(u, v int) int {
	m.check("Multiplicity")
	mustHave("Multiplicity", m.wrapped, u)
	mustHave("Multiplicity", m.wrapped, v)
	if !m.HasEdge(u, v) {
		return 0
	}
	return 1 + m.kept.Copies.Extra(u, v)
}

func (m *Multigraph) addEdges(edges [][2]int) {
	if m.stack.mode == quiet { // a Load, which has no repeats
		addEdges(m.wrapped, edges)
		return
	}
	m.kept.Copies.AddAll(&m.inner, edges, func(absent [][2]int) { addEdges(m.wrapped, absent) })
}

func (m *Multigraph) removeVertices(vertices []int) {
	m.kept.Copies.DropAt(&m.inner, vertices...)
	removeVertices(m.wrapped, vertices)
}

func (m *Multigraph) restore(s *snapshot.State) {
	clear(m.kept.Copies)
	maps.Copy(m.kept.Copies, s.Copies)
}
