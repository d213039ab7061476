package opfile

import (
	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// Labels slow every update down, so a machine has none until the first one is asked for. Two things would
// show that, and this file hides them: a first label under a pending checkpoint, and a dormant vertex, which
// has a label in the eyes of the user but none in the graph.

// label returns the label of v's component.
func (m *machine) label(v int) uint64 {
	if m.labels == nil {
		m.startLabels()
	}
	label := m.labels.Label(v)
	if shown, ok := m.shownAs[label]; ok {
		return shown
	}
	return label
}

// startLabels puts a Labeled below the Undoable. Undo must be able to bring back the labels of each pending
// checkpoint, so they start at the outermost one, and the updates since are made again.
func (m *machine) startLabels() {
	for m.g.NumCheckpoints() > 0 {
		m.g.Undo()
	}
	m.labels = dynconn.NewLabeled(m.base)
	m.setBase(m.labels)
	journal := m.journal
	m.journal = nil
	for _, o := range journal {
		m.update(o)
	}
}

// note keeps the journal in step with an update.
func (m *machine) note(o ops.Op) {
	if o.Kind != ops.Undo {
		m.journal = append(m.journal, o)
		return
	}
	last := len(m.journal) - 1
	for m.journal[last].Kind != ops.Checkpoint {
		last--
	}
	m.journal = m.journal[:last]
}

// keepLabel is told that the declared vertex at p has woken as v. An undo can make it dormant again, and
// whenever it wakes after that, the graph gives it a new label. That one is shown as its first.
func (m *machine) keepLabel(p place, v int) {
	label := m.labels.Label(v)
	if first, ok := m.firstLabels[p]; ok {
		m.shownAs[label] = first
		m.g.OnUndo(func() { delete(m.shownAs, label) })
	} else if m.g.NumCheckpoints() > 0 {
		m.firstLabels[p] = label
	}
}
