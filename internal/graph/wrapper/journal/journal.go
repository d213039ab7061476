// Package journal is the log of dynconn.Undoable: the changes since its outermost pending checkpoint. It never
// changes the graph. From the log it also finds who has left or joined a component.
package journal

import (
	"iter"

	"github.com/dynconn/dynconn/internal/graph/wrapper/labels"
	"github.com/dynconn/dynconn/internal/graph/wrapper/pile"
)

// An Entry is one change. A vertex has no edges left when its removal is logged.
type Entry struct {
	Kind    Kind
	Joins   bool              // whether the edge merged two components, or its removal split one
	Bit     uint8             // for CopiesRemoved
	U, V    int32             // the edge, or the vertex in V
	Retired labels.Retirement // for a merge or the removal of a vertex, if there are labels
}

// Ends returns U and V.
func (e Entry) Ends() (u, v int) { return int(e.U), int(e.V) }

// IsOfVertex reports whether a vertex came or went.
func (e Entry) IsOfVertex() bool { return e.Kind == VertexAdded || e.Kind == VertexRemoved }

// A Kind says what changed.
type Kind uint8

// The kinds of Entry.
const (
	EdgeAdded Kind = iota
	EdgeRemoved
	CopiesRemoved // 2^Bit extra copies of an edge that stays
	VertexAdded
	VertexRemoved
	actionAdded
)

// A Log is the entries and the checkpoints. The zero value has none.
type Log struct {
	entries pile.Pile[Entry]
	actions pile.Pile[func()] // one for each actionAdded
	marks   pile.Pile[int]    // for each pending checkpoint, the number of entries before it
	undoing bool
}

// Checkpoint makes a checkpoint.
func (l *Log) Checkpoint() { l.marks.Push(l.entries.Len()) }

// NumCheckpoints returns the number of pending checkpoints. It is 0 for a nil Log.
func (l *Log) NumCheckpoints() int {
	if l == nil {
		return 0
	}
	return l.marks.Len()
}

// Recording reports whether changes are to be recorded now. That is false for a nil Log.
func (l *Log) Recording() bool { return l.NumCheckpoints() > 0 && !l.undoing }

// IsUndoing reports whether an Undo is under way.
func (l *Log) IsUndoing() bool { return l.undoing }

// Record adds an entry.
func (l *Log) Record(e Entry) { l.entries.Push(e) }

// OnUndo adds an action, if the log is recording.
func (l *Log) OnUndo(action func()) {
	if l.Recording() {
		l.Record(Entry{Kind: actionAdded})
		l.actions.Push(action)
	}
}

// Undo drops the entries since the last checkpoint, the latest first, and then the checkpoint. It hands each
// change to takeBack, and each action to run.
func (l *Log) Undo(takeBack func(Entry), run func(action func())) {
	l.undoing = true
	for l.entries.Len() > l.start() {
		e := l.entries.Pop()
		if e.Kind == actionAdded {
			run(l.actions.Pop())
		} else {
			takeBack(e)
		}
	}
	l.undoing = false
	l.marks.Pop()
}

// Commit drops the last checkpoint. If it was the only one, the entries go too.
func (l *Log) Commit() {
	l.marks.Pop()
	if l.marks.Len() == 0 {
		l.entries.Rewind()
		l.actions.Release()
	}
}

// start returns the number of entries before the last checkpoint.
func (l *Log) start() int { return *l.marks.At(l.marks.Len() - 1) }

// Backward yields the entries since the last checkpoint, the latest first.
func (l *Log) Backward() iter.Seq[Entry] { return l.entries.BackTo(l.start()) }
