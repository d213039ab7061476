// Package script makes, shrinks and prints the sequences of operations that property tests run.
//
// A script is a number of vertices and a list of steps. A dialect says which steps the structure
// under test understands. A script is normal if it keeps to its dialect, mentions only vertices
// that exist, and names each by the id that a dynconn.Graph would have given it. Generators and
// the shrinker write steps freely and leave all that to a [writer]. Every script that
// leaves this package is normal.
//
// Because names are ids, a normal script printed as an operation file makes "dynconn run" use the
// very ids that the test used, however vertices come and go.
package script

// An Op is what a step does.
type Op uint8

// The ops. Those from Load on have no line of their own in an operation file.
const (
	AddEdge Op = iota
	RemoveEdge
	Connected
	HasEdge
	AddVertex // U is the id that the vertex must get
	RemoveVertex
	ComponentSize
	NumComponents
	Load   // adds an edge; consecutive Loads are one call of AddEdges
	Reset  // U is the new number of vertices
	Audit  // asks everything about the graph
	Misuse // breaks the rules to see the panics; it changes the graph, so it comes last
)

// vertices returns how many of a step's U and V are vertices.
func (op Op) vertices() int {
	switch op {
	case AddEdge, RemoveEdge, Connected, HasEdge, Load:
		return 2
	case AddVertex, RemoveVertex, ComponentSize:
		return 1
	}
	return 0
}

func (op Op) updatesEdge() bool { return op == AddEdge || op == RemoveEdge || op == Load }

// A Step is one operation. Operands that its Op does not use are zero.
type Step struct {
	Op   Op
	U, V int
}

// An edge is a pair of vertices, the smaller first.
type edge [2]int

func newEdge(u, v int) edge { return edge{min(u, v), max(u, v)} }

func (s Step) edge() edge { return newEdge(s.U, s.V) }

// renamed returns s with rename applied to its vertices.
func (s Step) renamed(rename func(v int) int) Step {
	if s.Op.vertices() > 0 {
		s.U = rename(s.U)
	}
	if s.Op.vertices() > 1 {
		s.V = rename(s.V)
	}
	return s
}

// A Script is a run of steps on a graph that starts with the vertices 0..N-1 and no edges.
type Script struct {
	N     int
	Steps []Step
}

// Trial returns the shortest script that uses the last of n vertices. It shows whether a structure has
// room for that many.
func Trial(n int) Script { return Script{n, []Step{{AddEdge, 0, n - 1}, {Connected, 0, n - 1}}} }

// limit returns a number above every id.
func (s Script) limit() int {
	n := s.N
	for _, step := range s.Steps {
		if step.Op == Reset {
			n = max(n, step.U)
		} else if step.Op.vertices() > 0 {
			n = max(n, step.U+1, step.V+1)
		}
	}
	return n
}

// Leading returns the edges of the steps with the given op at the start of steps.
func Leading(op Op, steps []Step) [][2]int {
	var edges [][2]int
	for _, s := range steps {
		if s.Op != op {
			break
		}
		edges = append(edges, [2]int{s.U, s.V})
	}
	return edges
}

// An OpSet says for each op whether it is in the set.
type OpSet [Misuse + 1]bool

// A Dialect says which scripts a structure can run.
type Dialect struct {
	Ops OpSet
	// Forest says that a script starts with AddEdge steps that form a forest, and has no others.
	Forest bool
	// Strict forbids updates that change nothing.
	Strict bool
}
