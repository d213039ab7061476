package stack

// An Entry is one change of the graph. A vertex has no edges left when its removal is logged.
type Entry struct {
	Kind Kind
	// Joins says whether the edge merged two components, or its removal split one.
	Joins bool
	// atV says that in a merge it was V's component, and not U's, whose label was retired.
	atV bool
	// U and V are the ends of the edge. A vertex is in V.
	U, V int32
	// Copies is the number of extra copies that were removed.
	Copies int
	// retired is the label that the change retired, or NoLabel.
	retired uint64
}

// A Kind says what changed.
type Kind uint8

// The kinds of Entry. An edge is added with its first copy and removed with its last.
const (
	EdgeAdded Kind = iota + 1
	EdgeRemoved
	CopyAdded
	CopiesRemoved
	VertexAdded
	VertexRemoved
	actionAdded
)

// NewEntry returns the entry of a change at the edge {u, v}, or at the vertex v.
func NewEntry(kind Kind, u, v int) *Entry { return &Entry{Kind: kind, U: int32(u), V: int32(v)} }

// Ends returns U and V.
func (e Entry) Ends() (u, v int) { return int(e.U), int(e.V) }

// A Log is the changes since the outermost pending checkpoint. The zero value has no checkpoint. A stack
// without an Undoable has such a Log, which never records.
type Log struct {
	entries pile[Entry]
	actions pile[func()] // one for each actionAdded
	marks   pile[int]    // for each pending checkpoint, the number of entries before it
	undone  Entry        // the entry that Undo is taking back, or the zero Entry
}

// Checkpoint makes a checkpoint.
func (l *Log) Checkpoint() { l.marks.push(l.entries.len) }

// NumCheckpoints returns the number of pending checkpoints.
func (l *Log) NumCheckpoints() int { return l.marks.len }

// Undone returns the entry that Undo is taking back, or the zero Entry if no Undo is under way.
func (l *Log) Undone() Entry { return l.undone }

// Recording reports whether changes are being recorded.
func (l *Log) Recording() bool { return l.NumCheckpoints() > 0 && l.undone.Kind == 0 }

// Record adds an entry, if the log is recording.
func (l *Log) Record(e *Entry) {
	if l.Recording() {
		l.entries.push(*e)
	}
}

// OnUndo adds an action for Undo to run, if the log is recording.
func (l *Log) OnUndo(action func()) {
	if l.Recording() {
		l.entries.push(Entry{Kind: actionAdded})
		l.actions.push(action)
	}
}

// Undo drops the entries since the last checkpoint, the latest first, and then the checkpoint. It hands each
// change to takeBack, and each action to run.
func (l *Log) Undo(takeBack func(Entry), run func(action func())) {
	for l.entries.len > l.start() {
		l.undone = l.entries.pop()
		if l.undone.Kind == actionAdded {
			run(l.actions.pop())
		} else {
			takeBack(l.undone)
		}
	}
	l.undone = Entry{}
	l.marks.pop()
}

// Commit drops the last checkpoint. If it was the only one, the entries go too.
func (l *Log) Commit() {
	l.marks.pop()
	if l.marks.len == 0 {
		l.entries.len = 0
		l.actions.release()
	}
}

// start returns the number of entries before the last checkpoint.
func (l *Log) start() int { return *l.marks.at(l.marks.len - 1) }

// backward yields the entries since the last checkpoint, the latest first.
func (l *Log) backward(yield func(Entry) bool) {
	for i := l.entries.len - 1; i >= l.start(); i-- {
		if !yield(*l.entries.at(i)) {
			return
		}
	}
}
