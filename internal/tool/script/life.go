package script

import (
	"math/bits"
	"math/rand/v2"
)

// A long life is a script of many cheap steps on a small graph, with no Reset. It is for faults that
// come with age, above all counters that wrap.
//
// Such a counter often stamps what a search has seen, and its wrapping shows only where a search meets
// a stamp that is exactly one period old, or none at all. Random steps never do: they renew all stamps.
// So a life repeats one beat of a few steps, and whatever a structure counts, 2^k beats advance that count
// by a multiple of 2^k. Nearly all beats go to one busy ring of vertices. The other rings sleep, and
// get a beat 2^k beats after their last one, or after the start.

// A life is a kind of beat.
type life struct {
	name  string
	needs []Op
	steps int // in a beat, with the question that ends it
	beat  func(w *writer, r *rand.Rand, on *ring)
}

var lives = [...]life{
	{"long life of replacements", []Op{AddEdge, RemoveEdge}, 3, replace},
	{"long life of splits", []Op{AddEdge, RemoveEdge}, 3, split},
	{"long life of vertices", []Op{AddEdge, RemoveVertex}, 4, renew},
}

// A ring is a cycle on consecutive vertices that lacks one edge between beats.
type ring struct{ first, size, gap int }

// edge returns the step that does op to the edge i places after the gap.
func (c *ring) edge(op Op, i int) Step {
	return Step{op, c.first + (c.gap+i)%c.size, c.first + (c.gap+i+1)%c.size}
}

// replace closes the gap and opens another, which makes any spanning forest take a replacement.
func replace(w *writer, r *rand.Rand, on *ring) {
	w.write(on.edge(AddEdge, 0))
	on.gap = (on.gap + 1 + r.IntN(on.size-1)) % on.size
	w.write(on.edge(RemoveEdge, 0))
}

// split removes a bridge and restores it.
func split(w *writer, r *rand.Rand, on *ring) {
	i := 1 + r.IntN(on.size-1)
	w.write(on.edge(RemoveEdge, i))
	w.write(on.edge(AddEdge, i))
}

// renew removes a vertex beside the gap, and restores it with its edge.
func renew(w *writer, _ *rand.Rand, on *ring) {
	restore := on.edge(AddEdge, 1)
	w.write(Step{Op: RemoveVertex, U: restore.U})
	w.write(restore)
}

const (
	smallestRing, largestRing = 3, 5
	// mostSleepers is how many rings sleep between updates. As many again sleep between questions.
	mostSleepers = 12
)

// generateLife is Generate for the seed of a long life.
func generateLife(d Dialect, limits Limits, seed uint64) (Script, string) {
	r := rand.New(rand.NewPCG(seed, 1))
	l := lives[(seed-longMark)%uint64(len(lives))]
	possible := !d.Forest && limits.Vertices > largestRing
	for _, op := range l.needs {
		possible = possible && d.has(op)
	}
	if !possible {
		return stir(d, limits, r), "long life of random steps"
	}
	return l.live(d, limits, r), l.name
}

func (l life) live(d Dialect, limits Limits, r *rand.Rand) Script {
	sleepers := min(mostSleepers, ((limits.Vertices-1)/largestRing-1)/2, limits.LongSteps/64)
	rings, n := make([]ring, 1+2*sleepers), 1 // vertex 0 is in no ring
	for i := range rings {
		rings[i] = ring{first: n, size: smallestRing + r.IntN(largestRing-smallestRing+1)}
		n += rings[i].size
	}
	w := newWriter(d, n, limits.LongSteps)
	w.clear(n)
	for _, c := range rings {
		for i := 1; i < c.size; i++ {
			w.write(c.edge(AddEdge, i))
		}
	}

	busy, updated, asked := &rings[0], rings[1:1+sleepers], rings[1+sleepers:]
	beats := (limits.LongSteps-2*n)/l.steps - sleepers
	period := 1 << (bits.Len(uint(max(beats, 1))) - 1)
	for beat := 0; !w.done(); beat++ {
		update, ask := busy, busy
		i := sleeper(beat, period, sleepers)
		if i < sleepers {
			update, ask = &updated[i], &asked[i]
		}
		l.beat(&w, r, update)
		w.write(ask.edge(Connected, 0))
		switch beat {
		case period / 2:
			// A ring sleeps from the end of one beat to the start of another, so one update is missing
			// from a whole period of them.
			w.write(Step{AddEdge, 0, busy.first})
		case period + sleepers:
			for _, c := range updated { // for a structure that shows its state only in answers
				w.write(c.edge(Connected, 0))
			}
		}
	}
	return w.finish(n)
}

// sleeper returns whose turn a beat is, if that is less than sleepers. The first half of them wake for
// the first time as the period ends. The others have had a turn one period earlier, the last two of them
// a beat more and a beat less, for counters that skip a value.
func sleeper(beat, period, sleepers int) int {
	turn := (beat + sleepers/2) % period
	if beat >= period && sleepers == mostSleepers && turn/2 == sleepers/2-1 {
		return turn ^ 1
	}
	return turn
}

// stir returns a long script of random steps, for a dialect that lacks what a beat needs.
func stir(d Dialect, limits Limits, r *rand.Rand) Script {
	n := min(limits.Vertices, 6+r.IntN(10))
	w := newWriter(d, n, limits.LongSteps)
	w.clear(n)
	for v := 1; v < n && d.Forest; v++ {
		w.write(Step{AddEdge, r.IntN(v), v})
	}
	for !w.done() {
		u, v := r.IntN(n), r.IntN(n)
		switch {
		case !d.Forest && d.has(RemoveEdge):
			if len(w.edges) > r.IntN(3*n) {
				w.removeNth(r.IntN(len(w.edges)))
			} else if u != v && !w.present[newEdge(u, v)] {
				w.write(Step{AddEdge, u, v})
			}
		case r.IntN(limits.LongSteps) > 4*n: // updates that cannot be undone must last the whole life
		case d.Forest:
			w.removeNth(u)
		default:
			w.write(Step{AddEdge, u, v})
		}
		w.write(Step{Connected, r.IntN(n), r.IntN(n)})
	}
	return w.finish(n)
}
