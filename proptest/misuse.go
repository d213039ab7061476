package proptest

import (
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/script"
)

// misuse checks the panics that dynconn.Graph promises, and that they leave the graph as it was.
func (r *replay) misuse(g dynconn.Graph) {
	vertices := slices.Collect(r.truth.Vertices())
	if len(vertices) >= 3 {
		// The hub has the longest sequences. Changes happen at other vertices, so that it stays.
		hub := slices.MaxFunc(vertices, func(u, v int) int { return r.truth.Degree(u) - r.truth.Degree(v) })
		others := slices.DeleteFunc(vertices, func(v int) bool { return v == hub })
		u, v := others[0], others[1]
		changeWhileRanging(r, u, v, "Vertices()", g.Vertices)
		changeWhileRanging(r, u, v, "Components()", g.Components)
		changeWhileRanging(r, u, v, "Edges()", func() iter.Seq[[2]int] { return pairs(g.Edges()) })
		changeWhileRanging(r, u, v, fmt.Sprintf("Neighbors(%d)", hub), func() iter.Seq[int] { return g.Neighbors(hub) })
		changeWhileRanging(r, u, v, fmt.Sprintf("Component(%d)", hub), func() iter.Seq[int] { return g.Component(hub) })
		if g, ok := g.(forestLister); ok {
			changeWhileRanging(r, u, v, "ForestEdges()", func() iter.Seq[[2]int] { return pairs(g.ForestEdges()) })
		}
		r.update(script.Step{Op: script.RemoveVertex, U: u}) // leaves a freed id to try
	}
	for _, unknown := range r.unknownVertices(2) {
		r.passUnknownVertex(g, unknown)
	}
	r.audit()
}

// update does a valid step on behalf of the check of misuse.
func (r *replay) update(s script.Step) {
	r.byMisuse = append(r.byMisuse, s)
	r.step(s)
}

// unknownVertices returns ids that are out of range, and at most the given number of freed ones.
func (r *replay) unknownVertices(freed int) []int {
	unknown := []int{-1, r.truth.VertexLimit(), math.MaxInt, math.MinInt}
	if bits.UintSize == 64 {
		unknown = append(unknown, 1<<(bits.UintSize/2)) // vertex 0, if cut to 32 bits
	}
	free := r.truth.FreeIDs()
	return append(unknown, free[:min(freed, len(free))]...)
}

func (r *replay) passUnknownVertex(g dynconn.Graph, unknown int) {
	mustPanic := func(method, args string, call func()) {
		value := recovered(call)
		if value == nil {
			failf("%s(%s) did not panic, though %d is no vertex", method, args, unknown)
		}
		text := fmt.Sprint(value)
		if !strings.Contains(text, method) || !strings.Contains(text, strconv.Itoa(unknown)) {
			failf("%s(%s) panicked with %q, which does not name the method and the unknown vertex", method, args, text)
		}
	}

	arg := strconv.Itoa(unknown)
	mustPanic("RemoveVertex", arg, func() { g.RemoveVertex(unknown) })
	mustPanic("Degree", arg, func() { g.Degree(unknown) })
	mustPanic("Representative", arg, func() { g.Representative(unknown) })
	mustPanic("ComponentSize", arg, func() { g.ComponentSize(unknown) })
	mustPanic("Neighbors", arg, func() { g.Neighbors(unknown) })
	mustPanic("Component", arg, func() { g.Component(unknown) })

	ends := [][2]int{{unknown, unknown}}
	known := collect(r.truth.Vertices(), 1) // the first two
	for _, v := range known {
		ends = append(ends, [2]int{v, unknown}, [2]int{unknown, v})
	}
	for _, e := range ends {
		u, v := e[0], e[1]
		args := fmt.Sprintf("%d, %d", u, v)
		mustPanic("AddEdge", args, func() { g.AddEdge(u, v) })
		mustPanic("RemoveEdge", args, func() { g.RemoveEdge(u, v) })
		mustPanic("Connected", args, func() { g.Connected(u, v) })
		mustPanic("HasEdge", args, func() { g.HasEdge(u, v) })
		if g, ok := g.(forestTester); ok {
			mustPanic("HasForestEdge", args, func() { g.HasForestEdge(u, v) })
		}
	}
	if g, ok := g.(loader); ok && len(known) == 2 {
		// The good edge must not get in either, which the audit will show.
		edges := [][2]int{{known[0], known[1]}, {known[0], unknown}}
		mustPanic("AddEdges", fmt.Sprint(edges), func() { g.AddEdges(edges) })
	}
}

// changeWhileRanging makes each kind of change, at u and v, after the first turn of an iterator from open.
// It checks whether the second turn panics, if there is one. It leaves the same vertices as it found.
func changeWhileRanging[T any](r *replay, u, v int, call string, open func() iter.Seq[T]) {
	change := func(s script.Step, wantPanic bool) {
		if len(collect(open(), 1)) < 2 {
			r.update(s)
			return
		}
		next, stop := iter.Pull(open())
		defer stop()
		next()
		r.update(s)
		value := recovered(func() { next() })
		if wantPanic && value == nil {
			failf("ranging over %s went on after %v without a panic", call, s)
		} else if !wantPanic && value != nil {
			failf("ranging over %s panicked after %v, which changed nothing: %v", call, s, value)
		}
	}
	toggle := func() script.Step {
		if r.truth.HasEdge(u, v) {
			return script.Step{Op: script.RemoveEdge, U: u, V: v}
		}
		return script.Step{Op: script.AddEdge, U: u, V: v}
	}
	change(toggle(), true)
	change(toggle(), true)
	change(script.Step{Op: script.RemoveVertex, U: u}, true)
	change(script.Step{Op: script.AddVertex, U: u}, true)

	// An ignored update is no change, and a loop may be left after a change.
	change(script.Step{Op: script.AddEdge, U: u, V: u}, false)
	change(script.Step{Op: script.RemoveEdge, U: u, V: v}, false)
	for range open() {
		r.update(toggle())
		break
	}
}

func recovered(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}
