package experiment

import (
	"cmp"
	"slices"
)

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
	return v.subject.(interface{ HasForestEdge(u, v int) bool }).HasForestEdge(a, b)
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

// The names of the built-in callers, which [Plan.Callers] describes.
const (
	oblivious = "oblivious"
	adaptive  = "adaptive"
)

// enter checks v, and makes it the caller of c. A built-in one has a name and no function.
func (v Caller) enter(c *cell) error {
	c.caller, c.Caller = v, storedName(v.Name)
	return checkOwnOrBuiltIn("caller", v.Name, v.New != nil, oblivious, adaptive)
}

// callersScript returns what c's caller makes of the planned script.
func (c *cell) callersScript(planned Script, seed uint64) Script {
	switch {
	case c.caller.New != nil:
		return c.caller.New(c.Setting, planned, seed)
	case c.Caller == adaptive && c.kind == Adaptive:
		return Script{Setup: planned.Setup, Steps: len(planned.Updates), Next: newestTreeEdges(planned.Updates)}
	case c.Caller == adaptive:
		return Script{Steps: len(planned.Updates), Next: nearbyTreeEdges(planned.Updates)}
	}
	return planned
}

// verticesPerCutEdge keeps the cut of drainCut a small share of all pairs. In kkm a bucket of several edges
// can add up to the key of yet another edge of the cut, and a dense cut would be found by that luck alone.
const verticesPerCutEdge = 8

// drainCut returns the planned script of an Adaptive trial. It builds two strips of triangles with a random
// matching of cut edges between them, and then deletes those edges.
func drainCut(cut int, seed uint64) (s Script) {
	side, random := verticesPerCutEdge*cut/2, newRand(seed)
	var others []Update
	for v := range 2 * side {
		if v%side >= 1 {
			s.Setup = append(s.Setup, Update{U: v - 1, V: v})
		}
		if v%side >= 2 {
			others = append(others, Update{U: v - 2, V: v})
		}
	}
	left, right := random.Perm(side), random.Perm(side)
	for i := range cut {
		e := ends{left[i], side + right[i]}
		others = append(others, e.added())
		s.Updates = append(s.Updates, e.removed())
	}
	random.Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })
	s.Setup = append(s.Setup, others...)
	slices.Reverse(s.Updates)
	return s
}

// newestTreeEdges makes the given deletions in another order. It always takes the edge that entered the forest
// last, or the first one left if none is in the forest.
func newestTreeEdges(deletions []Update) func(step int, view View) Update {
	deletions = slices.Clone(deletions)
	since := make([]int, len(deletions)) // the step, from 1, since which the edge has been in the forest, or 0
	return func(step int, view View) Update {
		for i, u := range deletions {
			if view.HasForestEdge(u.U, u.V) {
				since[i] = cmp.Or(since[i], step+1)
			} else {
				since[i] = 0
			}
		}
		i := slices.Index(since, slices.Max(since))
		newest := deletions[i]
		deletions, since = slices.Delete(deletions, i, i+1), slices.Delete(since, i, i+1)
		return newest
	}
}

// ends is an edge, with its lower end first.
type ends [2]int

func endsOf(u Update) ends     { return ends{min(u.U, u.V), max(u.U, u.V)} }
func (e ends) added() Update   { return Update{U: e[0], V: e[1]} }
func (e ends) removed() Update { return Update{U: e[0], V: e[1], Remove: true} }

// nearbyTreeEdges follows a workload, but removes tree edges where it can. If the edge that is due to go is
// not in the forest, it looks among those that the workload will remove later: the last few that were added,
// and those at the ends of the due edge. If one of them is in the forest, the two edges trade places for the
// rest of the workload.
func nearbyTreeEdges(updates []Update) func(step int, view View) Update {
	const mostAtAnEnd = 8
	// These hold edges as the workload has them.
	standIn := map[ends]ends{}    // the edge that is really added and removed, where that is another
	lastRemoval := map[ends]int{} // the last step at which the workload removes the edge
	at := map[int][]ends{}        // by vertex, the edges that are present and will be removed
	var latest [3]ends            // the last of those to be added
	for step, u := range updates {
		if u.Remove {
			lastRemoval[endsOf(u)] = step
		}
	}
	actual := func(planned ends) ends { return cmp.Or(standIn[planned], planned) }
	lastAt := func(v int) []ends { return at[v][max(0, len(at[v])-mostAtAnEnd):] }
	return func(step int, view View) Update {
		planned := endsOf(updates[step])
		u, v := planned[0], planned[1]
		if !updates[step].Remove {
			if lastRemoval[planned] > step {
				latest = [3]ends{planned, latest[0], latest[1]}
				at[u], at[v] = append(at[u], planned), append(at[v], planned)
			}
			return actual(planned).added()
		}
		for _, other := range slices.Concat([]ends{planned}, lastAt(u), lastAt(v), latest[:]) {
			e := actual(other)
			if view.HasForestEdge(e[0], e[1]) {
				standIn[planned], standIn[other] = e, actual(planned)
				break
			}
		}
		isPlanned := func(e ends) bool { return e == planned }
		at[u], at[v] = slices.DeleteFunc(at[u], isPlanned), slices.DeleteFunc(at[v], isPlanned)
		return actual(planned).removed()
	}
}
