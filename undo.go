package dynconn

import (
	"math/bits"

	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/wrapper/journal"
)

// An Undoable is a [Graph] that can go back to an earlier state. Make one with [NewUndoable]. Its
// queries are those of the wrapped graph.
//
// A checkpoint is pending from Checkpoint until Undo or Commit, which end the last one, so checkpoints nest. While
// one is pending every change is recorded, in O(1) time and space. While none is, nothing is.
// Checkpoint, Undo, Commit and OnUndo write.
//
// An Undoable is the outermost wrapper, and so restores the ones below it: the copies of an edge in a
// [Multigraph], the labels of a [Labeled] and the largest component in a [LargestTracker]. It also restores
// the [Values] attached to it.
type Undoable struct {
	layer
	past journal.Past
}

// NewUndoable wraps g, with no checkpoint pending. From then on g must be changed only through the result.
// It panics if g is itself an Undoable. It takes O(1) time.
func NewUndoable(g Graph) *Undoable { return newUndoable("NewUndoable", g) }

func newUndoable(call string, g Graph) *Undoable {
	u := &Undoable{}
	u.wrap(call, g, u)
	u.log = &journal.Log{}
	u.past = journal.Past{Log: u.log, Graph: g, WhileOut: u.whileOut}
	return u
}

// Checkpoint makes a checkpoint at the present state, in O(1) time.
func (g *Undoable) Checkpoint() {
	g.mustNotBeUndoing("Checkpoint")
	g.log.Checkpoint()
}

// NumCheckpoints returns the number of pending checkpoints, in O(1) time.
func (g *Undoable) NumCheckpoints() int {
	g.mustBeSound("NumCheckpoints")
	return g.log.NumCheckpoints()
}

// Undo goes back to the last checkpoint, and ends it. It panics if none is pending. It costs one
// update for each change since the checkpoint, whatever the size of the graph.
//
// Removed vertices return under their ids, and AddVertex goes on to give the ids that it would have
// given at the checkpoint. VertexLimit does not fall, and representatives, the spanning forest and the
// order of sequences may differ from what they were.
func (g *Undoable) Undo() {
	g.mustHaveCheckpoint("Undo")
	g.updateIn(undoing, "Undo", func() {
		g.log.Undo(g.undo, func(action func()) { g.stack.callBack("a function of OnUndo", action) })
	})
}

// undo takes one change back.
func (g *Undoable) undo(e journal.Entry) {
	u, v := e.Ends()
	g.stack.retired = e.Retired
	switch e.Kind {
	case journal.EdgeAdded:
		g.wrapped.RemoveEdge(u, v)
	case journal.EdgeRemoved:
		g.wrapped.AddEdge(u, v)
	case journal.CopiesRemoved:
		g.kept.Copies[reader.EdgeOf(u, v)] += 1 << e.Bit
	case journal.VertexAdded:
		g.wrapped.RemoveVertex(v)
	case journal.VertexRemoved:
		back := g.wrapped.AddVertex() // all later changes are undone, so v is once more the id freed last
		if back != v {
			misuse.Panicf("Undo", "vertex %d came back as %d: the wrapped graph was changed directly", v, back)
		}
	}
	if e.IsOfVertex() {
		for _, k := range g.keepers {
			k.takeBack(e)
		}
	}
}

// Commit ends the last checkpoint and keeps the changes made since; an Undo of an enclosing
// checkpoint still takes them back. It panics if none is pending. It takes O(1) time.
func (g *Undoable) Commit() {
	g.mustHaveCheckpoint("Commit")
	g.mustNotBeUndoing("Commit")
	g.log.Commit()
	if g.log.NumCheckpoints() == 0 {
		for _, k := range g.keepers {
			k.forget()
		}
	}
}

// OnUndo records restore as if it were a change, so that state kept beside the graph, such as the weight
// of an edge, can go back with it. Undo calls restore when the graph is again as it is now. It may ask any
// query, but a change of the graph or its checkpoints panics, and any panic in restore breaks the graph. With
// no checkpoint pending OnUndo does nothing. It panics if restore is nil, and takes O(1) time.
func (g *Undoable) OnUndo(restore func()) {
	g.mustBeSound("OnUndo")
	if restore == nil {
		misuse.Panicf("OnUndo", "the function is nil")
	}
	g.log.OnUndo(restore)
}

// AddEdge adds the edge {u, v} to the wrapped graph and records the change, in O(1) time more.
func (g *Undoable) AddEdge(u, v int) Change {
	var c Change
	g.updateAt("AddEdge", u, v, func() {
		c = g.wrapped.AddEdge(u, v)
		g.record(journal.EdgeAdded, c, u, v)
	})
	return c
}

// RemoveEdge removes the edge {u, v} from the wrapped graph and records the change, in O(1) time more.
func (g *Undoable) RemoveEdge(u, v int) Change {
	var c Change
	g.updateAt("RemoveEdge", u, v, func() {
		c = g.wrapped.RemoveEdge(u, v)
		g.record(journal.EdgeRemoved, c, u, v)
	})
	return c
}

// AddVertex adds a vertex to the wrapped graph and records the change, in O(1) time more. It panics if
// the vertices belong to a [Named].
func (g *Undoable) AddVertex() int {
	var v int
	g.mustOwnVertices("AddVertex")
	g.update("AddVertex", func() {
		v = g.wrapped.AddVertex()
		g.record(journal.VertexAdded, Updated, reader.NoVertex, v)
	})
	return v
}

// RemoveVertex removes v from the wrapped graph and records a change for it and for each of its edges, at the
// cost of a RemoveEdge for each. Parallel copies are recorded by their count, unless a wrapper of the
// caller's stands below. It panics if the vertices belong to a [Named].
func (g *Undoable) RemoveVertex(v int) {
	g.mustOwnVertices("RemoveVertex")
	g.updateAt("RemoveVertex", v, v, func() {
		if g.log.Recording() {
			g.takeApart(v)
		}
		g.wrapped.RemoveVertex(v)
		g.record(journal.VertexRemoved, Updated, reader.NoVertex, v)
	})
}

// takeApart records all that goes with v, and leaves it without edges.
func (g *Undoable) takeApart(v int) {
	for _, k := range g.keepers {
		k.remember(v)
	}
	for _, w := range g.inner.SortedNeighbors(nil, v) {
		g.dropExtraCopies(v, w)
		for g.HasEdge(v, w) { // more than once for a type of the caller's, which may count or watch the copies
			c := g.wrapped.RemoveEdge(v, w)
			if c == Ignored {
				misuse.Panicf("RemoveVertex", "the wrapped graph refuses to remove the edge {%d, %d}", v, w)
			}
			g.record(journal.EdgeRemoved, c, v, w)
		}
	}
}

// dropExtraCopies leaves one copy of an edge. It records the others by their count, an entry for each bit.
func (g *Undoable) dropExtraCopies(u, v int) {
	if g.foreign {
		return
	}
	for extra := uint(g.kept.Copies.Extra(u, v)); extra > 0; extra &= extra - 1 {
		g.log.Record(journal.Entry{Kind: journal.CopiesRemoved, Bit: uint8(bits.TrailingZeros(extra)), U: int32(u), V: int32(v)})
	}
	delete(g.kept.Copies, reader.EdgeOf(u, v))
}

// record logs a change that has just been made, if a checkpoint is pending.
func (g *Undoable) record(kind journal.Kind, c Change, u, v int) {
	if c == Ignored || !g.log.Recording() {
		return
	}
	e := journal.Entry{Kind: kind, Joins: c != Updated, U: int32(u), V: int32(v)}
	if c == Merged || kind == journal.VertexRemoved {
		e.Retired = g.stack.retired
	}
	g.log.Record(e)
}

func (g *Undoable) addEdges(edges [][2]int) {
	if g.log.Recording() {
		addOneByOne(g, edges)
	} else {
		addEdges(g.wrapped, edges)
	}
}

func (g *Undoable) removeVertices(vertices []int) {
	if g.log.Recording() {
		removeEach(g, vertices)
	} else {
		removeVertices(g.wrapped, vertices)
	}
}

// Left returns, in increasing order, the vertices that were in v's component at the last checkpoint
// and are not in it now, removed vertices among them. Vertices are compared by id, and one that did
// not exist at the checkpoint had an empty component. It panics if no checkpoint is pending.
//
// With c changes since the checkpoint and k vertices in the answer, it costs O(c) queries, a range over
// those k vertices and O((c + k) log(c + k)) more, whatever the size of the graph. If one of the changes
// was Merged it also costs O(c) updates, and counts as a write: it takes the new edges out for a moment.
func (g *Undoable) Left(v int) []int { return g.moved("Left", v, journal.Leaving) }

// Joined returns, in increasing order, the vertices that are in v's component now and were not in it at
// the last checkpoint. The terms and the cost are those of [Undoable.Left].
func (g *Undoable) Joined(v int) []int { return g.moved("Joined", v, journal.Joining) }

func (g *Undoable) moved(call string, v int, dir journal.Direction) []int {
	g.mustHaveCheckpoint(call)
	mustHave(call, g.wrapped, v)
	return g.past.Moved(v, dir)
}

// whileOut runs look while the edges are taken out. That leaves no trace in the labels, and no event.
func (g *Undoable) whileOut(edges [][2]int, look func()) {
	g.updateIn(quiet, "Left or Joined", func() {
		for _, e := range edges {
			g.wrapped.RemoveEdge(e[0], e[1])
		}
		look()
		addOneByOne(g.wrapped, edges)
	})
}

func (g *Undoable) mustHaveCheckpoint(call string) {
	g.check(call)
	if g.log.NumCheckpoints() == 0 {
		misuse.Panicf(call, "no checkpoint is open")
	}
}

func (g *Undoable) mustNotBeUndoing(call string) {
	g.mustBeSound(call)
	if g.log.IsUndoing() {
		misuse.Panicf(call, "a function of OnUndo must not change the checkpoints")
	}
}

// mustOwnVertices panics if the vertices have names, unless their Named is at work or the change is quiet.
func (l *layer) mustOwnVertices(call string) {
	l.mustBeSound(call)
	if l.kept.Names != nil && !l.stack.naming && l.stack.mode != quiet {
		misuse.Panicf(call, "the vertices have names: change them through the Named")
	}
}
