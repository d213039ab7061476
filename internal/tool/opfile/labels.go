package opfile

import (
	"cmp"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// Labels slow every update down, so a runner has none until the first one is asked for. Two things would
// show that, and this file hides them: a first label under a pending checkpoint, and a dormant vertex, which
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
