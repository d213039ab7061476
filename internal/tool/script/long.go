package script

import (
	"math/bits"
	"math/rand/v2"
)

// A long run is a script of many cheap steps on a small graph, with no Reset. It is for faults that
// come with age, above all counters that wrap.
//
// Such a counter often marks the vertices that a search has visited. When it wraps, the fault shows only
// if a search meets a mark that is exactly one period old, or a vertex that was never marked. Random steps
// renew all marks too often for that. So a long run repeats one round of a few steps. Whatever a structure
// counts, 2^k rounds then advance that count by a multiple of 2^k. Nearly all rounds go to one busy ring
// of vertices. The other rings are idle, and get a round exactly 2^k rounds after their last one, or
// after the start.

// A ring is a cycle on consecutive vertices that lacks one edge, the gap, between rounds.
type ring struct{ first, size, gap int }

// edge returns the step that does op to the edge i places after the gap.
func (c *ring) edge(op Op, i int) Step {
	return Step{op, c.first + (c.gap+i)%c.size, c.first + (c.gap+i+1)%c.size}
}

// A round writes a few updates of a ring.
type round func(w *writer, r *rand.Rand, on *ring)

// replaceEdge closes the gap and opens another, which makes any spanning forest take a replacement edge.
func replaceEdge(w *writer, r *rand.Rand, on *ring) {
	w.write(on.edge(AddEdge, 0))
	on.gap = (on.gap + 1 + r.IntN(on.size-1)) % on.size
	w.write(on.edge(RemoveEdge, 0))
}

// splitRing removes a bridge and restores it.
func splitRing(w *writer, r *rand.Rand, on *ring) {
	i := 1 + r.IntN(on.size-1)
	w.write(on.edge(RemoveEdge, i))
	w.write(on.edge(AddEdge, i))
}

// renewVertex removes a vertex beside the gap, and restores it with its edge. For a structure that
// cannot remove vertices, it mixes the other two rounds.
func renewVertex(w *writer, r *rand.Rand, on *ring) {
	if !w.dialect.Ops[RemoveVertex] {
		[]round{replaceEdge, splitRing}[r.IntN(2)](w, r, on)
		return
	}
	restore := on.edge(AddEdge, 1)
	w.write(Step{Op: RemoveVertex, U: restore.U})
	w.write(restore)
}

const (
	smallestRing, largestRing = 3, 5
	// mostIdle rings are idle between updates, and as many again between queries.
	mostIdle = 12
)

// longRun returns the recipe that repeats a round, which with its closing query has the given number of steps.
func longRun(update round, steps int) recipe {
	return func(d Dialect, r *rand.Rand, limits Limits) Script {
		idle := min(mostIdle, ((limits.Vertices-1)/largestRing-1)/2, limits.Steps/64)
		rings, n := make([]ring, 1+2*idle), 1 // vertex 0 is in no ring
		for i := range rings {
			rings[i] = ring{first: n, size: smallestRing + r.IntN(largestRing-smallestRing+1)}
			n += rings[i].size
		}
		w := newWriter(d, n, n, limits.Steps)
		for _, c := range rings {
			for i := 1; i < c.size; i++ {
				w.write(c.edge(AddEdge, i))
			}
		}

		busy, seldomUpdated, seldomAsked := &rings[0], rings[1:1+idle], rings[1+idle:]
		rounds := (limits.Steps-2*n)/steps - idle
		period := 1 << (bits.Len(uint(max(rounds, 1))) - 1)
		for now := 0; !w.done(); now++ {
			updated, asked := busy, busy
			if i := idleRing(now, period, idle); i < idle {
				updated, asked = &seldomUpdated[i], &seldomAsked[i]
			}
			update(w, r, updated)
			w.write(asked.edge(Connected, 0))
			switch now {
			case period / 2:
				// A ring is idle from the end of one round to the start of another, which is one update
				// short of a whole period. This makes up for it.
				w.write(Step{AddEdge, 0, busy.first})
			case period + idle:
				for _, c := range seldomUpdated { // a program shows its state only in answers
					w.write(c.edge(Connected, 0))
				}
			}
		}
		return w.finish()
	}
}

// idleRing returns the index of the idle ring that gets the given round. A result of idle or more means
// that none does. The first half of them get their first round as the period ends. The others have had a
// round one period earlier. For two of those it is a round more and a round less, for counters that skip a value.
func idleRing(now, period, idle int) int {
	turn := (now + idle/2) % period
	if now >= period && idle == mostIdle && turn/2 == idle/2-1 {
		return turn ^ 1
	}
	return turn
}
