package dynconn

import (
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// A pipeline makes each change in the backend, and tells the tables of the wrappers about it.
type pipeline struct {
	tables
	backend Graph
	read    *reader.Graph // reads backend

	seen     uint64 // the stamp of the backend after the last update
	updating bool   // whether an update is under way
	callback string // the caller's function that is running and must not change the graph, or ""
	broken   string // why every call panics, or ""
}

// tables are what the wrappers of a stack keep. Each but the log is nil if the stack has no such wrapper.
type tables struct {
	copies stack.Copies
	labels *stack.Labels
	claims *stack.Claims
	log    *stack.Log
	names  nameTable
	times  *stack.Times

	namesColumn snapshot.Column // saves and loads the names
}

// keepsMoreThan reports whether t has a kind of data for a snapshot that other has no table for.
func (t *tables) keepsMoreThan(other tables) bool {
	return len(t.copies) > 0 && other.copies == nil || t.labels != nil && other.labels == nil || t.names != nil && other.names == nil
}

// A nameTable is the names of a [Named] of any type.
type nameTable interface {
	Remove(v int, log *stack.Log)
	Return(v int)
	Forget()
	Clear()
}

// isStale reports whether the backend has been changed other than through the pipeline.
func (p *pipeline) isStale() bool { return !p.updating && p.read.Stamp() != p.seen }

func (p *pipeline) addEdge(u, v int) (c Change) {
	e := stack.NewEntry(stack.EdgeAdded, u, v)
	if p.backendHoldsCopy(u, v) {
		e.Kind = stack.CopyAdded
	}
	if p.labels != nil && !p.backend.Connected(u, v) {
		p.labels.Merge(e, p.log.Undone(), func() bool {
			c = p.backend.AddEdge(u, v)
			return c == Merged
		})
	} else {
		c = p.backend.AddEdge(u, v)
	}
	if p.claims != nil && c == Merged {
		p.claims.AfterMerge(u)
	}
	if c != Ignored {
		e.Joins = c == Merged
		p.record(e)
	}
	return c
}

// removeEdge removes the edge {u, v} from the backend. If whole is set, the call came from below any Multigraph, where
// the graph is simple, and the edge's extra copies go with it.
func (p *pipeline) removeEdge(u, v int, whole bool) Change {
	c := p.backend.RemoveEdge(u, v)
	if p.labels != nil && c == Split {
		p.labels.AfterSplit(u, v, p.log.Undone())
	}
	if p.claims != nil && c == Split {
		p.claims.AfterSplit(u, v)
	}
	if c != Ignored {
		p.afterEdgeRemoval(u, v, c, whole)
	}
	return c
}

// afterEdgeRemoval records that the backend has removed the edge {u, v}, or one copy of it.
func (p *pipeline) afterEdgeRemoval(u, v int, c Change, whole bool) {
	if p.backendHoldsCopy(u, v) {
		p.recordRemovedCopies(u, v, 1)
		return
	}
	if p.times != nil || whole && len(p.copies) > 0 {
		p.forgetEdge(u, v)
	}
	e := stack.NewEntry(stack.EdgeRemoved, u, v)
	e.Joins = c == Split
	p.record(e)
}

// backendHoldsCopy reports whether the backend is a caller's type that counts copies, and has one of {u, v}.
func (p *pipeline) backendHoldsCopy(u, v int) bool {
	return p.read.Counter != nil && p.backend.HasEdge(u, v)
}

// forgetEdge drops the time of an edge that goes, and its extra copies.
func (p *pipeline) forgetEdge(u, v int) {
	e := reader.EdgeOf(u, v)
	if len(p.copies) > 0 && p.copies[e] > 0 {
		p.recordRemovedCopies(u, v, p.copies[e])
		delete(p.copies, e)
	}
	if p.times != nil {
		p.times.Delete(u, v)
	}
}

func (p *pipeline) addVertex() int {
	v := p.backend.AddVertex()
	if p.labels != nil {
		p.labels.AfterAddition(v, p.log.Undone())
	}
	if p.claims != nil {
		p.claims.Claim(v, 1)
	}
	if p.names != nil && p.log.Undone().Kind == stack.VertexRemoved {
		p.names.Return(v)
	}
	p.record(stack.NewEntry(stack.VertexAdded, reader.NoVertex, v))
	return v
}

func (p *pipeline) removeVertex(v int) {
	e := stack.NewEntry(stack.VertexRemoved, reader.NoVertex, v)
	if p.labels != nil {
		p.labels.BeforeRemoval(v)
	}
	p.removeVertices([]int{v}, func() {
		if p.log.Recording() {
			p.takeApart(v)
		}
		p.backend.RemoveVertex(v)
	})
	if p.labels != nil {
		p.labels.AfterRemoval(e)
	}
	p.record(e)
}

// removeVertices calls remove, which takes the vertices out of the backend. It tells every table but the labels and
// the log, which follow one vertex at a time.
func (p *pipeline) removeVertices(vertices []int, remove func()) {
	if p.claims != nil {
		p.claims.BeforeRemoval(vertices)
	}
	var neighbors []int
	for i := 0; i < len(vertices) && (len(p.copies) > 0 || p.times != nil); i++ {
		neighbors = p.read.AppendNeighbors(neighbors[:0], vertices[i])
		for _, w := range neighbors {
			p.forgetEdge(vertices[i], w)
		}
	}
	remove()
	if p.claims != nil {
		p.claims.AfterRemoval()
	}
	for i := 0; i < len(vertices) && p.names != nil; i++ {
		p.names.Remove(vertices[i], p.log)
	}
}

// takeApart records the values and the edges of v for Undo, and leaves v without edges.
func (p *pipeline) takeApart(v int) {
	for _, values := range registryOf(p.read.Record).values {
		values.remember(v, p.log)
	}
	for _, w := range p.read.SortedNeighbors(nil, v) {
		for p.backend.HasEdge(v, w) { // more than once if the backend counts copies
			c := p.backend.RemoveEdge(v, w)
			if c == Ignored {
				reader.Panicf("RemoveVertex", "the wrapped graph refuses to remove the edge {%d, %d}", v, w)
			}
			p.afterEdgeRemoval(v, w, c, true)
		}
	}
}

// record counts a change that has been made, and logs it if a checkpoint is pending.
func (p *pipeline) record(e *stack.Entry) {
	p.read.Record.Changes++
	p.log.Record(e)
}

func (p *pipeline) recordRemovedCopies(u, v, copies int) {
	p.record(&stack.Entry{Kind: stack.CopiesRemoved, U: int32(u), V: int32(v), Copies: copies})
}

// rebuild gives the state s to g, which is a layer of this stack. The tables do not follow the single steps of that.
// They take their part of the state afterwards.
func (p *pipeline) rebuild(g Graph, s *snapshot.State) {
	kept := p.tables
	clear(p.copies)
	p.tables = tables{copies: p.copies, log: p.log}
	build(g, s)
	p.tables = kept
	p.read.Record.Changes++
	if p.labels != nil {
		p.labels.Restore(s.Anchored, s.NextLabel)
	}
	if p.claims != nil {
		p.claims.ClaimAll()
	}
	if p.names != nil && !s.Names {
		p.names.Clear()
	}
	if p.times != nil && s.Times {
		p.times.Restore(s.Clock, s.Expiries)
	} else if p.times != nil {
		p.times.Restore(p.times.Now(), nil)
	}
}

// callBack runs a function of the caller's, which is called who in the panic if it changes the graph.
func (p *pipeline) callBack(who string, f func()) {
	defer func() { p.callback = "" }()
	p.callback = who
	f()
}
