package dynconn

import (
	"iter"
	"strconv"
)

// A Change says what adding or removing an edge did to a graph.
type Change uint8

// The outcomes of AddEdge and RemoveEdge.
const (
	Ignored Change = iota // a self-loop, or the edge was already there / not there
	Updated               // the edges changed and the components did not
	Merged                // two components became one
	Split                 // one component became two
)

// String returns "ignored", "updated", "merged" or "split".
func (c Change) String() string {
	if c > Split {
		return "Change(" + strconv.Itoa(int(c)) + ")"
	}
	return [...]string{"ignored", "updated", "merged", "split"}[c]
}

// Connectivity is the least that a dynamic connectivity structure offers, and all that package
// proptest needs of one. The graph is simple and undirected.
type Connectivity interface {
	// AddEdge adds the edge {u, v}. It returns Ignored, Updated or Merged.
	AddEdge(u, v int) Change
	// RemoveEdge removes the edge {u, v}. It returns Ignored, Updated or Split.
	RemoveEdge(u, v int) Change
	// Connected reports whether a path joins u and v. A vertex is connected to itself.
	Connected(u, v int) bool
}

// A Graph is a simple undirected graph that knows its connected components.
//
// Every vertex passed to a method other than HasVertex must exist. An unknown vertex is the caller's
// bug, like an index out of range: the method panics, naming itself and the vertex, before anything
// changes.
//
// Only AddEdge, RemoveEdge, AddVertex and RemoveVertex write, so any number of readers may share a
// Graph under a [sync.RWMutex]. Changing a Graph and then going on ranging over one of its sequences
// panics: collect the sequence first. An Ignored update is no change. The order of a sequence is
// unspecified unless its method says otherwise.
//
// Graph never gains a method. Further features are functions of this package.
type Graph interface {
	Connectivity

	// AddVertex adds a vertex without edges and returns its id: the id freed last if any is free,
	// else VertexLimit().
	AddVertex() int
	// RemoveVertex removes v with its edges, at the cost of a RemoveEdge for each.
	RemoveVertex(v int)
	// HasVertex reports whether v exists. It accepts any int.
	HasVertex(v int) bool
	// HasEdge reports whether the edge {u, v} is there.
	HasEdge(u, v int) bool
	// Degree returns the number of edges at v.
	Degree(v int) int

	// Representative returns a member of v's component, the same for the whole component until the
	// next change.
	Representative(v int) int
	// ComponentSize returns the number of vertices in v's component.
	ComponentSize(v int) int

	// VertexLimit returns the number of ids ever given out. Every id is below it.
	VertexLimit() int
	// NumVertices returns the number of vertices.
	NumVertices() int
	// NumEdges returns the number of edges.
	NumEdges() int
	// NumComponents returns the number of connected components.
	NumComponents() int

	// Vertices yields the vertices in increasing order.
	Vertices() iter.Seq[int]
	// Edges yields each edge once, as u < v.
	Edges() iter.Seq2[int, int]
	// Neighbors yields the vertices that share an edge with v.
	Neighbors(v int) iter.Seq[int]
	// Component yields the members of v's component, v among them.
	Component(v int) iter.Seq[int]
	// Components yields the representative of each component.
	Components() iter.Seq[int]
}
