package dynconn

import (
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// An Undoable is a [Graph] that can go back to an earlier state. Make one with [NewUndoable]. Its
// queries are those of the wrapped graph.
//
// A checkpoint is pending from Checkpoint until Undo or Commit, which end the last one, so checkpoints nest. While
// one is pending every change is recorded, in O(1) time and space. While none is, nothing is.
// Checkpoint, Undo, Commit and OnUndo write.
//
// An Undoable is the outermost wrapper. Undo restores all that stands on the backend: the copies of an edge in a
// [Multigraph], the labels of a [Labeled], the largest component of a [LargestTracker], and every [Values]. It also
// takes back changes that were made through an inner wrapper.
type Undoable struct{ layer }

// NewUndoable wraps g, with no checkpoint pending. It panics if g is itself an Undoable.
// It takes O(1) time.
func NewUndoable(g Graph) *Undoable { return newUndoable("NewUndoable", g) }

func newUndoable(call string, g Graph) *Undoable {
	u := &Undoable{}
	u.wrap(call, g, u)
	u.pipe.log = &stack.Log{}
	return u
}

// Checkpoint makes a checkpoint at the present state, in O(1) time. It panics if a type of yours hides labels, names
// or Values, which Undo could not restore.
func (g *Undoable) Checkpoint() {
	g.mustNotBeUndoing("Checkpoint")
	g.mustSeeAll("Checkpoint")
	g.pipe.log.Checkpoint()
}

// NumCheckpoints returns the number of pending checkpoints, in O(1) time.
func (g *Undoable) NumCheckpoints() int {
	g.check("NumCheckpoints")
	return g.pipe.log.NumCheckpoints()
}

// Undo goes back to the last checkpoint, and ends it. It panics if none is pending. It costs one
// update for each change since the checkpoint, whatever the size of the graph.
//
// Removed vertices return under their ids, and AddVertex goes on to give the ids that it would have
// given at the checkpoint. VertexLimit does not fall, and representatives, the spanning forest and the
// order of sequences may differ from what they were.
func (g *Undoable) Undo() {
	g.mustHaveCheckpoint("Undo")
	g.mustSeeAll("Undo")
	g.update("Undo", func() {
		g.pipe.log.Undo(g.takeBack, func(action func()) { g.pipe.callBack("a function of OnUndo", action) })
	})
}

// takeBack makes the reverse of a change. It goes the way of any update, so a caller's types in the stack see it.
func (g *Undoable) takeBack(e stack.Entry) {
	u, v := e.Ends()
	switch e.Kind {
	case stack.EdgeAdded, stack.CopyAdded:
		g.RemoveEdge(u, v)
	case stack.EdgeRemoved:
		g.AddEdge(u, v)
	case stack.CopiesRemoved:
		addCopies(g, u, v, e.Copies)
	case stack.VertexAdded:
		g.RemoveVertex(v)
	case stack.VertexRemoved:
		back := g.AddVertex() // all later changes are undone, so v is once more the id freed last
		if back != v {
			reader.Panicf("Undo", "vertex %d came back as %d: the wrapped graph was changed directly", v, back)
		}
	}
}

// Commit ends the last checkpoint and keeps the changes made since; an Undo of an enclosing
// checkpoint still takes them back. It panics if none is pending. It takes O(1) time.
func (g *Undoable) Commit() {
	g.mustHaveCheckpoint("Commit")
	g.mustNotBeUndoing("Commit")
	g.pipe.log.Commit()
	if g.pipe.log.NumCheckpoints() == 0 && g.pipe.names != nil {
		g.pipe.names.Forget()
	}
}

// OnUndo records restore as if it were a change, so that state kept beside the graph, such as the weight
// of an edge, can go back with it. Undo calls restore when the graph is again as it is now. It may ask any
// query, but a change of the graph or its checkpoints panics, and any panic in restore breaks the graph. With
// no checkpoint pending OnUndo does nothing. It panics if restore is nil, and takes O(1) time.
func (g *Undoable) OnUndo(restore func()) {
	g.check("OnUndo")
	if restore == nil {
		reader.Panicf("OnUndo", "the function is nil")
	}
	g.pipe.log.OnUndo(restore)
}

// Left returns, in increasing order, the vertices that were in v's component at the last checkpoint
// and are not in it now, removed vertices among them. Vertices are compared by id, and one that did
// not exist at the checkpoint had an empty component. It panics if no checkpoint is pending.
//
// It only reads. With c changes since the checkpoint and k vertices in the answer, it costs O(c) queries, a pass
// of [Outage.Component] over those k vertices and a sort of them. If one of the changes was Merged, it also costs an
// [Outage.Set] of the edges that have been added.
func (g *Undoable) Left(v int) []int { return g.moved("Left", v, stack.Leaving) }

// Joined returns, in increasing order, the vertices that are in v's component now and were not in it at
// the last checkpoint. The terms and the cost are those of [Undoable.Left].
func (g *Undoable) Joined(v int) []int { return g.moved("Joined", v, stack.Joining) }

func (g *Undoable) moved(call string, v int, dir stack.Direction) []int {
	g.mustHaveCheckpoint(call)
	g.inner.MustHave(call, v, v)
	return g.pipe.log.Moved(g.pipe.read, v, dir)
}

func (g *Undoable) mustHaveCheckpoint(call string) {
	g.check(call)
	if g.pipe.log.NumCheckpoints() == 0 {
		reader.Panicf(call, "no checkpoint is open")
	}
}

func (g *Undoable) mustNotBeUndoing(call string) {
	if g.prepare(call).log.Undone().Kind != 0 {
		reader.Panicf(call, "a function of OnUndo must not change the checkpoints")
	}
}

func (g *Undoable) mustSeeAll(call string) {
	if err := hiddenTables(g.pipe.read); err != nil {
		reader.Panicf(call, "%v", err)
	}
}
