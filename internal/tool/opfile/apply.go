package opfile

import (
	"cmp"
	"strconv"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// A vertex that is only declared stays dormant, with no place in the graph, until an add or a label
// names it. So a header costs no memory, whatever it declares.

// apply carries out an operation, and prints its answer.
func (s *Runner) apply(step *step) {
	a, b := step.names[0], step.names[1]
	switch kind := step.kind; {
	case kind == ops.Add:
		s.report(s.update(step), &s.tally.IgnoredAdds)
	case kind == ops.Del:
		s.report(s.update(step), &s.tally.IgnoredDeletes)
	case kind == ops.AddVertex && s.find(a) != unknown:
		s.tally.IgnoredAdds++
	case kind == ops.DelVertex && s.find(a) == unknown:
		s.tally.IgnoredDeletes++
	case kind == ops.AddVertex, kind == ops.DelVertex, kind == ops.Checkpoint, kind == ops.Undo:
		s.update(step)
	case kind == ops.Count:
		s.print(strconv.FormatInt(int64(s.g.NumComponents())+s.numDormant, 10))
	case kind.Arity() == 1:
		s.print(s.query(kind, a, a))
	default:
		s.print(s.query(kind, a, b))
	}
}

func (s *Runner) query(kind ops.Kind, a, b name) string {
	u, v := s.find(a), s.find(b)
	if u == unknown || v == unknown {
		s.tally.UnknownQueries++
	}
	there := u >= 0 && v >= 0
	switch {
	case kind == ops.Conn:
		return strconv.FormatBool(a == b || there && s.g.Connected(u, v))
	case kind == ops.Has:
		return strconv.FormatBool(there && s.g.HasEdge(u, v))
	case kind == ops.Bridge:
		return strconv.FormatBool(there && dynconn.IsBridge(s.g, u, v))
	case kind == ops.CutVertex:
		return strconv.FormatBool(there && dynconn.IsCutVertex(s.g, u))
	case u == unknown:
		return "0"
	case kind == ops.Label:
		return strconv.FormatUint(s.label(a), 10)
	case u == dormant:
		return "1"
	}
	return strconv.Itoa(s.g.ComponentSize(u))
}

// update applies an operation that is no query. For one on an edge it returns the change.
func (s *Runner) update(step *step) dynconn.Change {
	a, b := step.names[0], step.names[1]
	if step.kind == ops.Checkpoint {
		s.g.Checkpoint()
	}
	s.record(step)
	switch step.kind {
	case ops.Add:
		return s.g.AddEdge(s.wake(a), s.wake(b))
	case ops.Del:
		if u, v := s.find(a), s.find(b); u >= 0 && v >= 0 {
			return s.g.RemoveEdge(u, v)
		}
	case ops.AddVertex:
		s.wake(a)
	case ops.DelVertex:
		was := s.find(a)
		s.bind(a, was, unknown)
		if was >= 0 {
			s.g.RemoveVertex(was)
		}
	case ops.Undo:
		s.g.Undo()
	}
	return dynconn.Ignored
}

// find returns the vertex of that name, or unknown, or dormant.
func (s *Runner) find(name name) int {
	if v := s.ids.get(name); v != absent {
		return v
	}
	if s.declared.has(name) {
		return dormant
	}
	return unknown
}

// wake returns the vertex of that name, which it first puts in the graph if need be.
func (s *Runner) wake(name name) int {
	was := s.find(name)
	if was >= 0 {
		return was
	}
	v := s.g.AddVertex()
	s.bind(name, was, v)
	if was == dormant && s.labels != nil {
		s.keepLabel(name, v)
	}
	return v
}

// bind changes what find returns for a name, from was to now. Undo takes that back.
func (s *Runner) bind(name name, was, now int) {
	if s.g.NumCheckpoints() > 0 {
		s.g.OnUndo(func() { s.rebind(name, now, was) })
	}
	s.rebind(name, was, now)
}

// rebind keeps in the table only what the declarations do not say.
func (s *Runner) rebind(name name, was, now int) {
	if was == dormant {
		s.numDormant--
	}
	if now == dormant {
		s.numDormant++
	}
	if now == dormant || now == unknown && !s.declared.has(name) {
		now = absent
	}
	s.ids.set(name, now)
}

func (s *Runner) report(c dynconn.Change, ignored *int) {
	if c == dynconn.Ignored {
		*ignored++
	}
	if s.opts.Changes {
		s.print(c.String())
	}
}

func (s *Runner) print(line string) {
	_, _ = s.out.WriteString(line)
	_ = s.out.WriteByte('\n')
}

// Labels slow every update down, so a runner has none until the first one is asked for. Two things would
// show that, and the methods below hide them: a first label under a pending checkpoint, and a dormant vertex, which
// has a label in the eyes of the user but none in the graph.

// label returns the label of the component of a vertex, which may be dormant.
func (s *Runner) label(of name) uint64 {
	if s.labels == nil {
		s.record(&step{kind: ops.Add, names: [2]name{of, of}}) // a self-loop only wakes its vertex
		s.wake(of)
		s.startLabels()
	}
	label := s.labels.Label(s.wake(of))
	return cmp.Or(s.shownAs[label], label)
}

// record keeps an update for startLabels, if a checkpoint is pending.
func (s *Runner) record(update *step) {
	if s.labels != nil || s.g.NumCheckpoints() == 0 {
		return
	}
	if update.kind == ops.Checkpoint {
		length := len(s.journal)
		s.g.OnUndo(func() { s.journal = s.journal[:length] })
	}
	s.journal = append(s.journal, *update)
}

// startLabels puts a Labeled below the Undoable. Undo must be able to bring back the labels of each pending
// checkpoint, so they start at the outermost one, and the updates since are made again.
func (s *Runner) startLabels() {
	journal := s.journal
	for s.g.NumCheckpoints() > 0 {
		s.g.Undo()
	}
	s.labels = dynconn.NewLabeled(s.base)
	s.setBase(s.labels)
	for i := range journal {
		s.update(&journal[i])
	}
}

// keepLabel is told that a declared vertex has woken as v. An undo can make it dormant again, and
// whenever it wakes after that, the graph gives it a new label. That one is shown as its first.
func (s *Runner) keepLabel(name name, v int) {
	label := s.labels.Label(v)
	if first, ok := s.firstLabels[name]; ok {
		s.shownAs[label] = first
		s.g.OnUndo(func() { delete(s.shownAs, label) })
	} else if s.g.NumCheckpoints() > 0 {
		s.firstLabels[name] = label
	}
}
