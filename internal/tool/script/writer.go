package script

import "slices"

// A writer collects steps up to a budget, and follows the vertices and edges that they leave. It
// adds a missing vertex before the step that needs it.
type writer struct {
	dialect Dialect
	budget  int
	steps   []Step
	exists  []bool // by name
	edges   []edge // the oldest first
	present map[edge]bool
}

// newWriter returns a writer for a graph of the vertices 0..n-1, which are all the names that it can use.
func newWriter(d Dialect, n, budget int) writer {
	return writer{dialect: d, budget: budget, exists: slices.Repeat([]bool{true}, n), present: map[edge]bool{}}
}

func (w *writer) done() bool { return len(w.steps) >= w.budget }

// finish returns the script that starts on n vertices, with its closing checks.
func (w *writer) finish(n int) Script {
	w.steps = append(w.steps[:min(len(w.steps), w.budget)], Step{Op: Audit}, Step{Op: Misuse})
	return w.dialect.normalize(Script{n, w.steps})
}

// clear notes that the graph is the vertices 0..n-1 and no edges.
func (w *writer) clear(n int) {
	for v := range w.exists {
		w.exists[v] = v < n
	}
	w.edges = nil
	clear(w.present)
}

// reset writes a Reset to n vertices, or to all if the dialect could not add the others later.
func (w *writer) reset(n int) {
	if !w.dialect.has(AddVertex) {
		n = len(w.exists)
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

// write appends s if the dialect and the budget allow it. An Audit always counts against the budget,
// so that a loop that writes one ends.
func (w *writer) write(s Step) {
	if s.Op == Load && !w.dialect.has(Load) {
		s.Op = AddEdge
	}
	if w.done() || !w.dialect.has(s.Op) && s.Op != Audit {
		return
	}
	for _, v := range []int{s.U, s.V}[:s.Op.vertices()] {
		if !w.exists[v] {
			w.exists[v] = true
			w.steps = append(w.steps, Step{Op: AddVertex, U: v})
		}
	}
	if s.Op == AddVertex {
		return // done above, unless the name was taken
	}
	w.steps = append(w.steps, s)

	e := s.edge()
	switch s.Op {
	case AddEdge, Load:
		if s.U != s.V && !w.present[e] {
			w.present[e] = true
			w.edges = append(w.edges, e)
		}
	case RemoveEdge:
		if w.present[e] {
			delete(w.present, e)
			i := slices.Index(w.edges, e)
			w.edges = slices.Delete(w.edges, i, i+1)
		}
	case RemoveVertex:
		w.exists[s.U] = false
		w.edges = slices.DeleteFunc(w.edges, func(e edge) bool {
			lost := e[0] == s.U || e[1] == s.U
			if lost {
				delete(w.present, e)
			}
			return lost
		})
	case Reset:
		w.clear(s.U)
	}
}
