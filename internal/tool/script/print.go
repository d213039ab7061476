package script

import (
	"fmt"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

// calls has the format of each op's call, for the operands U and V.
var calls = [...]string{
	AddEdge: "AddEdge(%d, %d)", RemoveEdge: "RemoveEdge(%d, %d)", Connected: "Connected(%d, %d)", HasEdge: "HasEdge(%d, %d)",
	AddVertex: "AddVertex()", RemoveVertex: "RemoveVertex(%d)", ComponentSize: "ComponentSize(%d)", NumComponents: "NumComponents()",
	Load: "AddEdges", Reset: "Reset(%d)", Audit: "the check of the whole graph", Misuse: "the check of misuse",
}

// String returns the step as the call that it stands for.
func (s Step) String() string {
	operands := []any{s.U, s.V}[:strings.Count(calls[s.Op], "%d")]
	return fmt.Sprintf(calls[s.Op], operands...)
}

// kinds gives the line of an operation file for each op that has one.
var kinds = map[Op]ops.Kind{
	AddEdge: ops.Add, RemoveEdge: ops.Del, Connected: ops.Conn, HasEdge: ops.Has, AddVertex: ops.AddVertex,
	RemoveVertex: ops.DelVertex, ComponentSize: ops.Size, NumComponents: ops.Count, Load: ops.Add,
}

// Sequence returns the operations of a script that has no Reset.
func (s Script) Sequence() ops.Sequence {
	sequence := ops.Sequence{N: s.N}
	for _, step := range s.Steps {
		if kind, ok := kinds[step.Op]; ok {
			sequence.Ops = append(sequence.Ops, ops.New(kind, step.U, step.V))
		}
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
		if kind, ok := kinds[step.Op]; ok {
			write(kind, step.U, step.V)
		}
	}
	return fmt.Sprintln(s.N, operations) + body.String()
}
