package script

import (
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
)

// A writer makes a normal script of any steps. Its callers know each vertex by a name, which is a number
// that need not be its id. The writer gives out ids as a dynconn.Graph does, adds a missing vertex before
// the step that needs it, and drops the steps that the dialect forbids or that are over its budget.
type writer struct {
	dialect Dialect
	script  Script
	budget  int // the steps that may still be written

	ids   []int // by name, or noVertex
	free  []int // the ids of removed vertices, the latest last
	limit int   // the first id that was never used

	edges   []edge // by the names of their ends, the oldest first
	present map[edge]bool
}

const noVertex = -1

// newWriter returns a writer for so many names, of which the first n are vertices from the start.
func newWriter(d Dialect, n, names, budget int) *writer {
	w := &writer{dialect: d, script: Script{N: n}, budget: budget, ids: make([]int, names)}
	w.clear(n)
	return w
}

// normalize returns the normal script that is closest to s.
func (d Dialect) normalize(s Script) Script {
	w := newWriter(d, s.N, s.limit(), 3*len(s.Steps))
	for _, step := range s.Steps {
		w.write(step)
	}
	return w.result()
}

func (w *writer) done() bool { return w.budget <= 0 }

// finish returns the script with its closing checks.
func (w *writer) finish() Script {
	w.budget = 2
	w.write(Step{Op: Audit})
	w.write(Step{Op: Misuse})
	return w.result()
}

// result returns the script. For a forest, it moves the added edges to the front, and drops those that close a cycle.
func (w *writer) result() Script {
	if !w.dialect.Forest {
		return w.script
	}
	var adds, rest []Step
	trees := unionfind.New(w.script.N)
	for _, s := range w.script.Steps {
		if s.Op != AddEdge {
			rest = append(rest, s)
		} else if trees.AddEdge(s.U, s.V) == dynconn.Merged {
			adds = append(adds, s)
		}
	}
	return Script{w.script.N, append(adds, rest...)}
}

// write adds s to the script, if the dialect and the budget allow it.
func (w *writer) write(s Step) {
	if s.Op == Load && !w.dialect.Ops[Load] {
		s.Op = AddEdge
	}
	if !w.dialect.Ops[s.Op] {
		if s.Op == Audit { // it counts all the same, so that a loop that writes one ends
			w.budget--
		}
		return
	}
	for _, name := range []int{s.U, s.V}[:s.Op.vertices()] {
		if w.ids[name] == noVertex && !w.addVertex(name) {
			return
		}
	}
	e := s.edge()
	changesEdge := s.Op.updatesEdge() && s.U != s.V && w.present[e] == (s.Op == RemoveEdge)
	if s.Op == AddVertex || w.dialect.Strict && s.Op.updatesEdge() && !changesEdge {
		return
	}
	w.emit(s)

	switch {
	case changesEdge && s.Op == RemoveEdge:
		delete(w.present, e)
		i := slices.Index(w.edges, e)
		w.edges = slices.Delete(w.edges, i, i+1)
	case changesEdge:
		w.present[e] = true
		w.edges = append(w.edges, e)
	case s.Op == RemoveVertex:
		w.forgetVertex(s.U)
	case s.Op == Reset:
		w.clear(s.U)
	}
}

// emit appends s with ids for names, unless the budget is spent.
func (w *writer) emit(s Step) {
	if !w.done() {
		w.script.Steps = append(w.script.Steps, s.renamed(func(name int) int { return w.ids[name] }))
	}
	w.budget--
}

// addVertex adds a vertex with the given name, and reports whether the dialect allowed it.
func (w *writer) addVertex(name int) bool {
	if !w.dialect.Ops[AddVertex] {
		return false
	}
	if len(w.free) == 0 {
		w.free = append(w.free, w.limit)
		w.limit++
	}
	last := len(w.free) - 1
	w.ids[name], w.free = w.free[last], w.free[:last]
	w.emit(Step{Op: AddVertex, U: name})
	return true
}

func (w *writer) forgetVertex(name int) {
	w.free = append(w.free, w.ids[name])
	w.ids[name] = noVertex
	w.edges = slices.DeleteFunc(w.edges, func(e edge) bool {
		lost := e[0] == name || e[1] == name
		if lost {
			delete(w.present, e)
		}
		return lost
	})
}

// clear notes that the graph is the vertices 0..n-1 and no edges.
func (w *writer) clear(n int) {
	for name := range w.ids {
		w.ids[name] = name
		if name >= n {
			w.ids[name] = noVertex
		}
	}
	w.free, w.limit = nil, n
	w.edges, w.present = nil, map[edge]bool{}
}

// reset writes a Reset to n vertices, or to all if the dialect could not add the others later.
func (w *writer) reset(n int) {
	if !w.dialect.Ops[AddVertex] {
		n = len(w.ids)
	}
	w.write(Step{Op: Reset, U: n})
}

// toggle returns the op that changes whether e is present.
func (w *writer) toggle(e edge) Op {
	if w.present[e] {
		return RemoveEdge
	}
	return AddEdge
}

// writeAll writes, for each edge in turn, a step for each of the ops.
func (w *writer) writeAll(edges []edge, ops ...Op) {
	for _, e := range edges {
		for _, op := range ops {
			w.write(Step{op, e[0], e[1]})
		}
	}
}
