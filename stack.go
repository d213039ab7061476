package dynconn

import (
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/graph/misuse"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/graph/wrapper/journal"
	"github.com/dynconn/dynconn/internal/graph/wrapper/labels"
)

// A stack is the record that wrappers share when they stand on one another. They know each other only through
// it and through their roles.
type stack struct {
	backend reader.Graph
	top     *layer // the wrapper that was made last
	broken  string // why every call panics, or ""

	// The update under way.
	depth    int // the number of calls of update that have not returned
	mode     mode
	naming   bool              // whether a Named makes it, and so may add and remove vertices
	retired  labels.Retirement // on its way from the labels to the log, or when undoing on its way back
	callback string            // the function of the caller's that is running and must not change the graph, or ""
}

// A mode says what an update is for.
type mode uint8

const (
	forward mode = iota
	undoing      // it takes an earlier one back
	quiet        // labels and sizes take no notice: it will be taken back at once, or they will be restored after it
)

// roles say who does what among a wrapper and those below it. Each field may be nil.
type roles struct {
	kept    snapshot.Kept // who counts copies, who labels, and the names
	log     *journal.Log  // who undoes
	keepers []keeper
}

// A keeper has state beside the graph, which must follow Undo, Reset and Load.
type keeper interface {
	// remember is called under a checkpoint, before the edges of v are removed one by one and then v itself.
	remember(v int)
	// takeBack is called when Undo has taken back the addition or the removal of a vertex.
	takeBack(e journal.Entry)
	// forget is called when no checkpoint is left.
	forget()
	// restore is called when the graph has been emptied in quiet mode, and filled as s says.
	restore(s *snapshot.State)
}

// idleKeeper gives a keeper the methods that it has no use for.
type idleKeeper struct{}

func (idleKeeper) remember(int)            {}
func (idleKeeper) takeBack(journal.Entry)  {}
func (idleKeeper) forget()                 {}
func (idleKeeper) restore(*snapshot.State) {}

// wrapped is Graph under an unexported name, so that embedding it exports no field.
type wrapped interface{ Graph }

// A wrapper is a Graph of this package that stands on another Graph, or a struct that embeds one.
type wrapper interface {
	Graph
	keeper
	ownLayer() *layer
	// These do the work of AddEdges and RemoveVertices within an update, on checked arguments without repeated vertices.
	addEdges(edges [][2]int)
	removeVertices(vertices []int)
}

// A layer is what every wrapper embeds: its place in the stack. It passes on the methods that the wrapper does
// not change, and notices changes that went round the wrapper.
type layer struct {
	wrapped
	idleKeeper
	roles
	stack   *stack
	self    wrapper
	below   *layer       // or nil
	inner   reader.Graph // reads wrapped
	foreign bool         // whether a type of the caller's stands between this wrapper and the backend
	seen    uint64       // the stamp after the last update through this wrapper
	busy    int          // the part of the stack's depth that is this wrapper's
}

func (l *layer) ownLayer() *layer { return l }

// wrap puts self, whose layer l is, around g. It panics if g cannot stand below a wrapper. An Undoable
// cannot: its Undo would change the graph without the wrapper's knowledge.
func (l *layer) wrap(call string, g Graph, self wrapper) {
	mustNotBeNil(call, g)
	l.wrapped, l.self, l.below, l.inner = g, self, layerOf(g), readerOf(g)
	if l.below == nil {
		l.stack = &stack{backend: readerOf(backendOf(g))}
		l.foreign = unwrap(g) != nil
	} else {
		l.stack, l.roles = l.below.stack, l.below.roles
		l.foreign = l.below.foreign || g != l.below.self
	}
	if l.log != nil {
		misuse.Panicf(call, "the graph is an Undoable, which must be the outermost wrapper")
	}
	l.mustBeSound(call)
	l.attach(self)
	l.seen = l.inner.Stamp()
	l.stack.top = l
}

// attach adds a keeper. It copies the list, which other layers may share.
func (l *layer) attach(k keeper) { l.keepers = append(slices.Clip(l.keepers), k) }

// detach removes a keeper.
func (l *layer) detach(k keeper) {
	l.keepers = slices.DeleteFunc(slices.Clone(l.keepers), func(other keeper) bool { return other == k })
}

// standsOn reports whether l is above other.
func (l *layer) standsOn(other *layer) bool {
	return l.below != nil && (l.below == other || l.below.standsOn(other))
}

// mustBeSound panics if the stack or its backend is broken.
func (l *layer) mustBeSound(call string) {
	if l.stack.broken != "" {
		misuse.Panicf(call, "%s", l.stack.broken)
	}
	l.inner.MustBeSound()
}

// check panics if the graph is broken, or was changed other than through this wrapper. It only reads.
func (l *layer) check(call string) {
	l.mustBeSound(call)
	if l.busy == 0 && l.inner.Stamp() != l.seen {
		misuse.Panicf(call, "the graph was changed under this wrapper: make every change through the outermost one")
	}
}

// mustAllowChange panics while a function of the caller's runs that must not change the graph.
func (l *layer) mustAllowChange(call string) {
	if l.stack.callback != "" && l.stack.mode != quiet {
		misuse.Panicf(call, "%s must not change the graph", l.stack.callback)
	}
}

// update runs a change through this wrapper. Every update of a stack begins and ends here, and updates nest.
// The events are delivered when the outermost has ended. Arguments must have been checked, since a panic in
// change breaks the graph.
func (l *layer) update(call string, change func()) {
	s, done := l.stack, false
	if s.broken != "" || s.callback != "" || l.inner.Stamp() != l.seen { // else both checks pass
		l.check(call)
		l.mustAllowChange(call)
	}
	s.depth++
	l.busy++
	defer func() {
		if !done {
			l.breakDown(call, recover())
		}
	}()
	change()
	l.seen = l.inner.Stamp()
	done = true
	l.busy--
	s.depth--
	if s.depth == 0 && l.kept.Labels != nil && l.kept.Labels.HasNews() && s.callback == "" {
		s.callBack("a listener of OnEvent", l.kept.Labels.Deliver)
	}
}

// updateAt is update for a change at the vertices u and v, which the outermost update checks.
func (l *layer) updateAt(call string, u, v int, change func()) {
	if l.stack.depth == 0 {
		l.stack.backend.MustHave(call, u, v)
	}
	l.update(call, change)
}

// updateIn is update in another mode.
func (l *layer) updateIn(m mode, call string, change func()) {
	s := l.stack
	defer func(outer mode) { s.mode = outer }(s.mode)
	s.mode = m
	l.update(call, change)
}

// callBack runs a function of the caller's, which is called who in the panic if it changes the graph.
func (s *stack) callBack(who string, f func()) {
	defer func(outer string, m mode) { s.callback, s.mode = outer, m }(s.callback, s.mode)
	s.callback, s.mode = who, forward
	f()
}

// breakDown makes every later call panic, after a panic has left an update half done, and lets that one go on.
func (l *layer) breakDown(call string, cause any) {
	s := l.stack
	if s.broken == "" {
		s.broken = fmt.Sprintf("the graph is broken, since a panic left %s half done: %v", call, cause)
	}
	for at := l; at != nil; at = at.below {
		at.wrapped = brokenGraph{s}
	}
	if cause != nil { // else the goroutine is exiting
		panic(cause)
	}
}

// restoreAll has every keeper follow a Reset or a Load.
func (l *layer) restoreAll(s *snapshot.State) {
	for _, k := range l.keepers {
		k.restore(s)
	}
}
