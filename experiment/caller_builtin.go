package experiment

import (
	"cmp"
	"slices"
)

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
	t := trades{standIn: map[ends]ends{}, removals: map[ends]int{}, at: map[int][]ends{}}
	for _, u := range updates {
		if u.Remove {
			t.removals[endsOf(u)]++
		}
	}
	return func(step int, view View) Update {
		planned := endsOf(updates[step])
		if updates[step].Remove {
			t.remove(planned, view)
			return t.actual(planned).removed()
		}
		t.add(planned)
		return t.actual(planned).added()
	}
}

// trades is the state of nearbyTreeEdges. Its keys and lists hold edges as the workload has them.
type trades struct {
	standIn  map[ends]ends  // the edge that is really added and removed, where that is another
	removals map[ends]int   // how often the workload will still remove the edge
	at       map[int][]ends // by vertex, the edges that are present and will be removed
	latest   [3]ends        // the last of those to be added
}

func (t *trades) actual(planned ends) ends { return cmp.Or(t.standIn[planned], planned) }

func (t *trades) add(planned ends) {
	if t.removals[planned] == 0 {
		return
	}
	t.latest = [3]ends{planned, t.latest[0], t.latest[1]}
	for _, v := range planned {
		t.at[v] = append(t.at[v], planned)
	}
}

// remove trades the planned edge for a tree edge, if it finds one.
func (t *trades) remove(planned ends, view View) {
	const mostAtAnEnd = 8
	lastAt := func(v int) []ends { return t.at[v][max(0, len(t.at[v])-mostAtAnEnd):] }
	for _, other := range slices.Concat([]ends{planned}, lastAt(planned[0]), lastAt(planned[1]), t.latest[:]) {
		e := t.actual(other)
		if view.HasForestEdge(e[0], e[1]) {
			t.standIn[planned], t.standIn[other] = e, t.actual(planned)
			break
		}
	}
	t.removals[planned]--
	for _, v := range planned {
		t.at[v] = slices.DeleteFunc(t.at[v], func(other ends) bool { return other == planned })
	}
}
