package experiment

import "fmt"

// A Caller is an adversary: it chooses the updates of a trial, and may look at the structure as it goes.
type Caller struct {
	// Name stands for the caller in the results. Choose a new one when you change its behavior.
	Name string
	// N is the number of vertices that the caller needs. If it is 0, the graph is that of the planned script.
	N int
	// New returns the script of one trial, on the vertices 0..s.N-1. All its randomness must come from the
	// seed, which is unrelated to the structure's. New must be safe to call concurrently.
	//
	// The caller may follow the planned script, vary it or ignore it, but not write to its slices. For [Open]
	// that script is the workload. For [Adaptive] its Setup builds two strips of triangles with s.Cut edges
	// between them, and its Updates delete those edges in random order.
	New func(s Setting, planned Script, seed uint64) Script
}

// A Script is what a caller does in one trial: first Setup, then Updates, and then Steps more updates that
// Next chooses one at a time. An oblivious caller has no steps.
type Script struct {
	Setup   []Update // moments are percentages of the updates after these
	Updates []Update
	Steps   int
	Next    func(step int, view View) Update // is called for each step from 0 on, in order
}

// A View is what an adaptive caller sees of the structure under test.
type View struct{ subject Subject }

// Connected returns the structure's answer, which may be wrong.
func (v View) Connected(a, b int) bool { return v.subject.Connected(a, b) }

// HasForestEdge reports whether {a, b} is in the structure's spanning forest. If the structure has no method
// of this name, the run ends with an error.
func (v View) HasForestEdge(a, b int) bool {
	forest, ok := v.subject.(interface{ HasForestEdge(u, v int) bool })
	if !ok {
		panic(fmt.Sprintf("the caller looks at the forest, but %T has no method HasForestEdge(u, v int) bool", v.subject))
	}
	return forest.HasForestEdge(a, b)
}

// Structure returns the structure itself, such as a *kkm.Graph, for a caller who reads more of it. The caller
// must not change it.
func (v View) Structure() any { return v.subject }

// len returns the number of updates in s, with its Setup.
func (s Script) len() int { return len(s.Setup) + len(s.Updates) + s.Steps }

// at returns update number i, counted from 0 and from the start of Setup.
func (s Script) at(i int, view View) Update {
	if i < len(s.Setup) {
		return s.Setup[i]
	}
	i -= len(s.Setup)
	if i < len(s.Updates) {
		return s.Updates[i]
	}
	return s.Next(i-len(s.Updates), view)
}

// The names of the built-in callers.
const (
	oblivious = "oblivious"
	adaptive  = "adaptive"
)

// NewCaller returns a built-in caller.
//
//	"oblivious"  follows the planned script
//	"adaptive"   sees the forest, and deletes its edges. For Adaptive it deletes the edge of the cut that entered
//	             the forest last. For Open it deletes, in the place of a non-tree edge, a tree edge near it.
func NewCaller(name string) (Caller, error) {
	switch name {
	case oblivious:
		return Caller{Name: name, New: func(_ Setting, planned Script, _ uint64) Script { return planned }}, nil
	case adaptive:
		return Caller{Name: name, New: func(s Setting, planned Script, _ uint64) Script {
			choose := nearbyTreeEdges
			if s.Cut > 0 {
				choose = newestTreeEdges
			}
			return Script{Setup: planned.Setup, Steps: len(planned.Updates), Next: choose(planned.Updates)}
		}}, nil
	}
	return Caller{}, checkChoice("caller", name, []string{oblivious, adaptive})
}
