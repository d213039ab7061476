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

import (
	"fmt"
	"strings"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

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

// Queries are the ops for which an operation file prints an answer.
var Queries = []Op{Connected, HasEdge, ComponentSize, NumComponents}

// calls has the format of each op's call, with a verb for each of the operands U and V that it takes.
var calls = [...]string{
	AddEdge: "AddEdge(%d, %d)", RemoveEdge: "RemoveEdge(%d, %d)", Connected: "Connected(%d, %d)", HasEdge: "HasEdge(%d, %d)",
	AddVertex: "AddVertex()", RemoveVertex: "RemoveVertex(%d)", ComponentSize: "ComponentSize(%d)", NumComponents: "NumComponents()",
	Load: "AddEdges", Reset: "Reset(%d)", Audit: "the check of the whole graph", Misuse: "the check of misuse",
}

// kinds gives the line of an operation file for each op up to Load.
var kinds = [...]ops.Kind{
	AddEdge: ops.Add, RemoveEdge: ops.Del, Connected: ops.Conn, HasEdge: ops.Has, AddVertex: ops.AddVertex,
	RemoveVertex: ops.DelVertex, ComponentSize: ops.Size, NumComponents: ops.Count, Load: ops.Add,
}

// vertices returns how many of a step's U and V are vertices.
func (op Op) vertices() int {
	if op > Load {
		return 0
	}
	return kinds[op].Arity()
}

func (op Op) updatesEdge() bool { return op == AddEdge || op == RemoveEdge || op == Load }

// A Step is one operation. Operands that its Op does not use are zero.
type Step struct {
	Op   Op
	U, V int
}

// String returns the step as the call that it stands for.
func (s Step) String() string {
	operands := []any{s.U, s.V}[:strings.Count(calls[s.Op], "%d")]
	return fmt.Sprintf(calls[s.Op], operands...)
}

// Apply makes the call of a step before Load on g, which must have the method. It returns the result, or
// nil if the method has none.
func (s Step) Apply(g any) any {
	switch s.Op {
	case AddEdge:
		return g.(interface{ AddEdge(u, v int) dynconn.Change }).AddEdge(s.U, s.V)
	case RemoveEdge:
		return g.(interface{ RemoveEdge(u, v int) dynconn.Change }).RemoveEdge(s.U, s.V)
	case Connected:
		return g.(interface{ Connected(u, v int) bool }).Connected(s.U, s.V)
	case HasEdge:
		return g.(interface{ HasEdge(u, v int) bool }).HasEdge(s.U, s.V)
	case AddVertex:
		return g.(interface{ AddVertex() int }).AddVertex()
	case ComponentSize:
		return g.(interface{ ComponentSize(v int) int }).ComponentSize(s.U)
	case NumComponents:
		return g.(interface{ NumComponents() int }).NumComponents()
	}
	g.(interface{ RemoveVertex(v int) }).RemoveVertex(s.U)
	return nil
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

// Sequence returns the operations of a script that has no Reset, Audit or Misuse.
func (s Script) Sequence() ops.Sequence {
	sequence := ops.Sequence{N: s.N}
	for _, step := range s.Steps {
		sequence.Ops = append(sequence.Ops, ops.New(kinds[step.Op], step.U, step.V))
	}
	return sequence
}

// File returns s as an operation file in long form. Comments tell of the steps that the format lacks.
func (s Script) File() string {
	const standsFor = "# here: one call of %v, for which the next %d line(s) stand in\n"
	var body strings.Builder
	operations, limit := 0, s.N
	write := func(kind ops.Kind, u, v int) {
		fmt.Fprintln(&body, ops.New(kind, u, v))
		operations++
	}
	for i, step := range s.Steps {
		switch {
		case step.Op == AddVertex:
			limit = max(limit, step.U+1)
		case step.Op == Load && (i == 0 || s.Steps[i-1].Op != Load):
			fmt.Fprintf(&body, standsFor, step, len(Leading(Load, s.Steps[i:])))
		case step.Op == Reset:
			fmt.Fprintf(&body, standsFor, step, limit+step.U)
			for v := limit - 1; v >= 0; v-- {
				write(ops.DelVertex, v, 0)
			}
			for v := range step.U {
				write(ops.AddVertex, v, 0)
			}
			limit = step.U
		case step.Op >= Audit:
			fmt.Fprintf(&body, "# here: %v\n", step)
		}
		if step.Op <= Load {
			write(kinds[step.Op], step.U, step.V)
		}
	}
	return fmt.Sprintln(s.N, operations) + body.String()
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
