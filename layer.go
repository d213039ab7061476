package dynconn

import (
	"cmp"
	"fmt"
	"iter"

	"github.com/dynconn/dynconn/internal/engine/view"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// This file has how wrappers stand on one another. A backend with its wrappers is called a stack.
//
// Each wrapper adds one table to those of the wrappers below it. The tables of the outermost wrapper are the stack's
// pipeline, and an update passes that pipeline once, whichever wrapper was called. Only two things can come before
// it. A Multigraph settles an extra copy by itself, and a caller's type between two wrappers sees the update first.

// wrapped is Graph under an unexported name, so that embedding it exports no field.
type wrapped interface{ Graph }

// A wrapper is a Graph of this package that stands on another Graph, or a struct that embeds one.
type wrapper interface{ ownLayer() *layer }

// A layer is what every wrapper embeds: its place in the stack, and its updates.
type layer struct {
	// wrapped answers the queries. It is the nearest graph below that is not one of our wrappers: the backend, or
	// a caller's type.
	wrapped
	direct   bool         // whether wrapped is the pipeline's backend, so that no wrapper stands below it
	copies   stack.Copies // those of a Multigraph between here and wrapped, or nil
	inner    reader.Graph // reads the graph that the constructor was given
	self     Graph
	below    *layer // or nil
	top      *layer // the outermost wrapper of the stack
	pipe     pipeline
	registry *registry // that of the backend
}

func (l *layer) ownLayer() *layer { return l }

// wrap puts self, whose layer l is, around g. Another wrapper that already stands on g is not part of the new stack.
// Both stay usable until the graph is changed through one of them. Until then, if the old stack keeps data that the
// new one lacks, it is the old one that a snapshot of the backend finds.
func (l *layer) wrap(call string, g, self Graph) {
	mustNotBeNil(call, g)
	l.wrapped, l.self, l.below, l.inner = g, self, layerOf(g), readerOf(g)
	if l.below == nil {
		l.inner.Record = cmp.Or(l.inner.Record, new(view.Record))
		l.direct, l.pipe = true, pipeline{backend: g, read: &l.inner, tables: tables{log: new(stack.Log)}, seen: l.inner.Stamp()}
	} else {
		l.below.check(call)
		if _, ok := l.below.self.(*Undoable); ok {
			reader.Panicf(call, "the graph is an Undoable, which must be the outermost wrapper")
		}
		l.pipe = pipeline{backend: l.below.pipe.backend, read: l.below.pipe.read, tables: l.below.pipe.tables, seen: l.inner.Stamp()}
	}
	if asWrapper(g) != nil {
		l.wrapped, l.direct, l.copies = l.below.wrapped, l.below.direct, l.below.copies
	}

	l.registry = register(l.inner.Record)
	top := l.registry.top.ifInUse()
	if top != nil && (top.pipe.log.NumCheckpoints() > 0 || top.pipe.updating) {
		reader.Panicf(call, "the graph is under a pending checkpoint, or in the middle of an update")
	}
	l.top = l
	if top == nil || !top.pipe.keepsMoreThan(l.pipe.tables) {
		l.takeOver()
	}
}

// takeOver makes l the outermost wrapper of its backend, and of every wrapper in between.
func (l *layer) takeOver() {
	for at := l; at != nil; at = at.below {
		at.top = l
	}
	l.registry.top = l
	for _, hidden := range l.inner.Hidden {
		register(hidden).cover = l
	}
}

// ifInUse returns l, unless it is nil or the graph has been changed under it, which ends its use for good.
func (l *layer) ifInUse() *layer {
	if l == nil || l.pipe.broken == "" && l.pipe.isStale() {
		return nil
	}
	return l
}

const changedUnder = "the graph was changed under this wrapper: make every change through the outermost one"

// check panics if the stack is broken, or the graph was changed other than through it. It only reads.
func (l *layer) check(call string) {
	p := &l.top.pipe
	if p.broken != "" {
		reader.Panicf(call, "%s", p.broken)
	}
	if p.isStale() {
		reader.Panicf(call, changedUnder)
	}
}

// prepare begins a call that writes. It returns the stack's pipeline.
func (l *layer) prepare(call string) *pipeline {
	l.check(call)
	if l.registry.top != l.top {
		l.top.takeOver()
	}
	return &l.top.pipe
}

// update runs a change of the stack. Every update begins and ends here. One that is called within another is simply
// part of it, so the events are delivered when the outermost has ended. The arguments must have been checked, since
// a panic in change breaks the graph.
func (l *layer) update(call string, change func()) {
	p := &l.top.pipe
	if p.callback != "" {
		reader.Panicf(call, "%s must not change the graph", p.callback)
	}
	if p.updating {
		change()
		return
	}
	if p.broken != "" || p.read.Stamp() != p.seen || l.registry.top != l.top { // else prepare has nothing to do
		l.prepare(call)
	}
	p.updating = true
	defer func() {
		if p.updating {
			l.top.breakDown(call, recover())
		}
	}()
	change()
	p.seen, p.updating = p.read.Stamp(), false
	if p.labels != nil && p.labels.HasEvents() {
		p.callBack("a listener of OnEvent", p.labels.Deliver)
	}
}

// AddEdge adds the edge {u, v}, or under a [Multigraph] one more copy of it. It returns Ignored, Updated or Merged.
func (l *layer) AddEdge(u, v int) (c Change) {
	l.inner.MustHave("AddEdge", u, v)
	l.update("AddEdge", func() {
		p := &l.top.pipe
		if l.direct {
			c = p.addEdge(u, v)
		} else {
			c = l.wrapped.AddEdge(u, v)
		}
		if c == Ignored && l.copies != nil && l.HasEdge(u, v) {
			l.copies[reader.EdgeOf(u, v)]++
			p.record(stack.NewEntry(stack.CopyAdded, u, v))
			c = Updated
		}
	})
	return c
}

// RemoveEdge removes the edge {u, v}, or under a [Multigraph] one copy of it. It returns Ignored, Updated or Split.
func (l *layer) RemoveEdge(u, v int) (c Change) {
	l.inner.MustHave("RemoveEdge", u, v)
	l.update("RemoveEdge", func() {
		p := &l.top.pipe
		switch {
		case len(l.copies) > 0 && l.copies.Take(u, v):
			p.recordRemovedCopies(u, v, 1)
			c = Updated
		case l.direct:
			c = p.removeEdge(u, v, l.copies == nil)
		default:
			c = l.wrapped.RemoveEdge(u, v)
		}
	})
	return c
}

// AddVertex adds a vertex without edges and returns its id. It panics if the vertices belong to a [Named].
func (l *layer) AddVertex() (v int) {
	l.mustAllowNewVertices("AddVertex")
	l.update("AddVertex", func() {
		if l.direct {
			v = l.top.pipe.addVertex()
		} else {
			v = l.wrapped.AddVertex()
		}
	})
	return v
}

// mustAllowNewVertices panics if a new vertex would lack a name. Within an update, the Named or Undo supplies one.
func (l *layer) mustAllowNewVertices(call string) {
	if l.top.pipe.names != nil && !l.top.pipe.updating {
		l.check(call)
		reader.Panicf(call, "the vertices have names: add them through the Named")
	}
}

// RemoveVertex removes v with every copy of its edges, at the cost of a RemoveEdge for each neighbor.
func (l *layer) RemoveVertex(v int) {
	l.inner.MustHave("RemoveVertex", v, v)
	l.update("RemoveVertex", func() {
		if l.direct {
			l.top.pipe.removeVertex(v)
		} else {
			l.wrapped.RemoveVertex(v)
		}
	})
}

// breakDown makes every later call panic, after a panic has left an update half done, and lets that panic go on.
func (l *layer) breakDown(call string, cause any) {
	l.pipe.broken = cmp.Or(l.pipe.broken, fmt.Sprintf("the graph is broken, since a panic left %s half done: %v", call, cause))
	l.pipe.updating = false
	l.inner.Record.Changes++
	for at := l; at != nil; at = at.below {
		at.wrapped = brokenGraph(l.pipe.broken)
		at.inner = reader.Graph{Queries: at.wrapped, Record: at.inner.Record}
	}
	if cause != nil { // else the goroutine is exiting
		panic(cause)
	}
}

// A brokenGraph takes the place of what a broken wrapper wraps, so that its queries panic too. It is the reason.
type brokenGraph string

func (g brokenGraph) why(call string) string { return "dynconn: " + call + ": " + string(g) }

func (g brokenGraph) AddEdge(_, _ int) Change     { panic(g.why("AddEdge")) }
func (g brokenGraph) RemoveEdge(_, _ int) Change  { panic(g.why("RemoveEdge")) }
func (g brokenGraph) Connected(_, _ int) bool     { panic(g.why("Connected")) }
func (g brokenGraph) AddVertex() int              { panic(g.why("AddVertex")) }
func (g brokenGraph) RemoveVertex(int)            { panic(g.why("RemoveVertex")) }
func (g brokenGraph) HasVertex(int) bool          { panic(g.why("HasVertex")) }
func (g brokenGraph) HasEdge(_, _ int) bool       { panic(g.why("HasEdge")) }
func (g brokenGraph) Degree(int) int              { panic(g.why("Degree")) }
func (g brokenGraph) Representative(int) int      { panic(g.why("Representative")) }
func (g brokenGraph) ComponentSize(int) int       { panic(g.why("ComponentSize")) }
func (g brokenGraph) VertexLimit() int            { panic(g.why("VertexLimit")) }
func (g brokenGraph) NumVertices() int            { panic(g.why("NumVertices")) }
func (g brokenGraph) NumEdges() int               { panic(g.why("NumEdges")) }
func (g brokenGraph) NumComponents() int          { panic(g.why("NumComponents")) }
func (g brokenGraph) Vertices() iter.Seq[int]     { panic(g.why("Vertices")) }
func (g brokenGraph) Edges() iter.Seq2[int, int]  { panic(g.why("Edges")) }
func (g brokenGraph) Neighbors(int) iter.Seq[int] { panic(g.why("Neighbors")) }
func (g brokenGraph) Component(int) iter.Seq[int] { panic(g.why("Component")) }
func (g brokenGraph) Components() iter.Seq[int]   { panic(g.why("Components")) }
