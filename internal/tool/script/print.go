package script

import (
	"fmt"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

// String returns the step as the call that it stands for.
func (s Step) String() string {
	switch s.Op {
	case AddVertex:
		return "AddVertex()"
	case RemoveVertex:
		return fmt.Sprintf("RemoveVertex(%d)", s.U)
	case ComponentSize:
		return fmt.Sprintf("ComponentSize(%d)", s.U)
	case NumComponents:
		return "NumComponents()"
	case Load:
		return "AddEdges"
	case Reset:
		return fmt.Sprintf("Reset(%d)", s.U)
	case Audit:
		return "the check of the whole graph"
	case Misuse:
		return "the check of misuse"
	}
	names := [...]string{AddEdge: "AddEdge", RemoveEdge: "RemoveEdge", Connected: "Connected", HasEdge: "HasEdge"}
	return fmt.Sprintf("%s(%d, %d)", names[s.Op], s.U, s.V)
}

// kinds gives the line of an operation file for each op that has one.
var kinds = map[Op]ops.Kind{
	AddEdge: ops.Add, RemoveEdge: ops.Del, Connected: ops.Conn, HasEdge: ops.Has, AddVertex: ops.AddVertex,
	RemoveVertex: ops.DelVertex, ComponentSize: ops.Size, NumComponents: ops.Count, Load: ops.Add,
}

// Sequence returns the operations that make the updates and the queries of s.
func (s Script) Sequence() ops.Sequence {
	sequence, _ := s.annotated()
	return sequence
}

// File returns s as an operation file in long form. Comments tell of the steps that the format lacks.
func (s Script) File() string {
	sequence, comments := s.annotated()
	var file strings.Builder
	fmt.Fprintln(&file, sequence.N, len(sequence.Ops))
	for i, op := range sequence.Ops {
		fmt.Fprintf(&file, "%s%v\n", comments[i], op)
	}
	return file.String() + comments[len(sequence.Ops)]
}

// annotated returns the Sequence, and the comment lines that belong before each of its operations.
func (s Script) annotated() (ops.Sequence, map[int]string) {
	var lines []ops.Op
	comments := map[int]string{}
	limit := s.N
	for i, step := range s.Steps {
		switch step.Op {
		case AddVertex:
			limit = max(limit, step.U+1)
		case Load:
			if i == 0 || s.Steps[i-1].Op != Load {
				comments[len(lines)] += standsFor(step, len(Leading(Load, s.Steps[i:])))
			}
		case Reset:
			comments[len(lines)] += standsFor(step, limit+step.U)
			for v := limit - 1; v >= 0; v-- {
				lines = append(lines, ops.New(ops.DelVertex, v, 0))
			}
			for v := range step.U {
				lines = append(lines, ops.New(ops.AddVertex, v, 0))
			}
			limit = step.U
		case Audit, Misuse:
			comments[len(lines)] += fmt.Sprintf("# here: %v\n", step)
		}
		if kind, ok := kinds[step.Op]; ok {
			lines = append(lines, ops.New(kind, step.U, step.V))
		}
	}
	return ops.Sequence{N: s.N, Ops: lines}, comments
}

func standsFor(s Step, lines int) string {
	return fmt.Sprintf("# here: one call of %v, for which the next %d line(s) stand in\n", s, lines)
}
