package script

import (
	"context"
	"slices"
)

// A Judge runs a script and reports whether it fails in the way that is being shrunk, and if so how
// many of its steps it took to fail.
type Judge func(Script) (steps int, failed bool)

// Shrink returns a small script that fails as s does: the last one that the judge saw fail, cut off
// after the failing step, or else s. It stops when no pass gains anything, or when ctx is done.
func Shrink(ctx context.Context, d Dialect, s Script, judge Judge) Script {
	k := shrinker{ctx: ctx, dialect: d, judge: judge, best: s, pieces: 4}
	for ctx.Err() == nil {
		before := k.best.cost()
		k.usePlainSteps()
		k.dropSteps()
		k.dropVertices()
		k.dropEdges()
		k.contractEdges()
		if k.pieces < max(len(k.best.Steps), k.limit()) {
			k.pieces *= 4
			continue
		}
		k.dropPairs()
		k.mergeVertices()
		k.renumber()
		if k.best.cost() == before {
			break
		}
	}
	return k.best
}

type shrinker struct {
	ctx     context.Context
	dialect Dialect
	judge   Judge
	best    Script
	// pieces is how finely a pass may cut the script. All passes cut coarsely first, so that the many
	// fine cuts are tried on a script that is short by then.
	pieces int
}

// cost orders scripts by steps, by steps that a file cannot hold, by vertices, and by the ids in
// use. Only a cheaper script is accepted, so shrinking ends.
func (s Script) cost() [4]int {
	cost := [4]int{len(s.Steps), 0, s.N, 0}
	for _, step := range s.Steps {
		if step.Op >= Load {
			cost[1]++
		}
		cost[3] += 2*step.U + step.V
	}
	return cost
}

// try adopts the given script if it is cheaper than the best and still fails.
func (k *shrinker) try(n int, steps []Step) bool {
	if k.ctx.Err() != nil {
		return false
	}
	s := k.dialect.normalize(Script{n, steps})
	cost, best := s.cost(), k.best.cost()
	if s.N == 0 && !k.dialect.has(AddVertex) || slices.Compare(cost[:], best[:]) >= 0 {
		return false
	}
	used, failed := k.judge(s)
	if failed {
		k.best = Script{s.N, s.Steps[:used]}
	}
	return failed
}

func (k *shrinker) length() int { return len(k.best.Steps) }

func (k *shrinker) tryMapped(change func(Step) Step) {
	steps := make([]Step, len(k.best.Steps))
	for i, s := range k.best.Steps {
		steps[i] = change(s)
	}
	k.try(k.best.N, steps)
}

// inChunks offers ranges of a list to drop, from the back, in ever smaller sizes down to the
// finest allowed. The list may get shorter with each offer.
func (k *shrinker) inChunks(length func() int, drop func(from, to int)) {
	for size := length(); size > 0 && size >= length()/k.pieces; size /= 2 {
		for to := length(); to > 0 && k.ctx.Err() == nil; to = min(to-size, length()) {
			drop(max(0, to-size), to)
		}
	}
}

// usePlainSteps tries to do without Reset, Load, vertex churn and questions on the way.
func (k *shrinker) usePlainSteps() {
	for i, s := range slices.Backward(k.best.Steps) {
		if s.Op == Reset && k.try(s.U, k.best.Steps[i+1:]) {
			break
		}
	}
	k.tryMapped(func(s Step) Step {
		if s.Op == Load {
			s.Op = AddEdge
		}
		return s
	})
	for _, ops := range [][]Op{{AddVertex, RemoveVertex}, {Connected, HasEdge, ComponentSize, NumComponents, Audit}} {
		last := len(k.best.Steps) - 1
		if last > 0 {
			kept := slices.DeleteFunc(slices.Clone(k.best.Steps[:last]), func(s Step) bool { return slices.Contains(ops, s.Op) })
			k.try(k.limit(), append(kept, k.best.Steps[last]))
		}
	}
}

// limit returns a number above every id.
func (k *shrinker) limit() int {
	n := k.best.N
	for _, s := range k.best.Steps {
		switch s.Op {
		case AddVertex:
			n = max(n, s.U+1)
		case Reset:
			n = max(n, s.U)
		}
	}
	return n
}

func (k *shrinker) dropSteps() {
	k.inChunks(k.length, func(from, to int) {
		k.try(k.best.N, slices.Concat(k.best.Steps[:from], k.best.Steps[to:]))
	})
}

// dropVertices takes out the vertices that no step mentions, and then ranges of vertices.
func (k *shrinker) dropVertices() {
	used := map[int]bool{}
	for _, s := range k.best.Steps {
		s.renamed(func(v int) int { used[v] = true; return v })
	}
	k.tryKeeping(func(v int) bool { return used[v] })
	k.inChunks(k.limit, func(from, to int) {
		k.tryKeeping(func(v int) bool { return v < from || v >= to })
	})
}

// tryKeeping takes the other vertices out, with their steps, and closes the gaps in the ids.
func (k *shrinker) tryKeeping(keep func(v int) bool) {
	below := make([]int, k.limit()+1) // at n, how many of 0..n-1 stay
	for v := range len(below) - 1 {
		below[v+1] = below[v]
		if keep(v) {
			below[v+1]++
		}
	}
	var steps []Step
	for _, s := range k.best.Steps {
		if s.Op == Reset {
			s.U = below[s.U]
		}
		stays := true
		s = s.renamed(func(v int) int {
			stays = stays && keep(v)
			return below[v]
		})
		if stays {
			steps = append(steps, s)
		}
	}
	k.try(below[k.best.N], steps)
}

// dropEdges drops every update of the edges that a range of steps updates.
func (k *shrinker) dropEdges() {
	k.inChunks(k.length, func(from, to int) {
		dropped := map[edge]bool{}
		for _, s := range k.best.Steps[from:to] {
			dropped[s.edge()] = dropped[s.edge()] || s.Op.updatesEdge()
		}
		k.try(k.best.N, slices.DeleteFunc(slices.Clone(k.best.Steps), func(s Step) bool {
			return s.Op.updatesEdge() && dropped[s.edge()]
		}))
	})
}

// contractEdges merges the two vertices of each step in a range. That shortens a cycle or a path, of
// which no step can simply be dropped.
func (k *shrinker) contractEdges() {
	k.inChunks(k.length, func(from, to int) {
		into := upTo(k.limit())
		merged := func(v int) int {
			for into[v] != v {
				v = into[v]
			}
			return v
		}
		for _, s := range k.best.Steps[from:to] {
			if s.Op.vertices() == 2 {
				e := newEdge(merged(s.U), merged(s.V))
				into[e[1]] = e[0]
			}
		}
		var steps []Step
		for _, s := range k.best.Steps {
			s = s.renamed(merged)
			if !s.Op.updatesEdge() || s.U != s.V {
				steps = append(steps, s)
			}
		}
		k.try(k.best.N, steps)
	})
}

// dropPairs drops two updates of one edge in a row: an add and its delete often cancel where neither
// can go alone.
func (k *shrinker) dropPairs() {
	for i := 0; i < k.length() && k.ctx.Err() == nil; i++ {
		before, first, after := k.best.Steps[:i], k.best.Steps[i], k.best.Steps[i+1:]
		j := slices.IndexFunc(after, func(s Step) bool { return s.Op.updatesEdge() && s.edge() == first.edge() })
		if first.Op.updatesEdge() && j >= 0 && k.try(k.best.N, slices.Concat(before, after[:j], after[j+1:])) {
			i--
		}
	}
}

// mergeVertices tries every way to make one vertex of two, once the vertices are few.
func (k *shrinker) mergeVertices() {
	const few = 24
	for v := k.limit() - 1; v > 0 && k.limit() <= few; v-- {
		for u := range v {
			k.tryMapped(func(s Step) Step {
				return s.renamed(func(w int) int {
					if w == v {
						return u
					}
					return w
				})
			})
		}
	}
}

// renumber tries to name the vertices in the order in which they appear, and to put the smaller end
// of each pair first.
func (k *shrinker) renumber() {
	names := map[int]int{}
	inOrder := func(v int) int {
		if _, ok := names[v]; !ok {
			names[v] = len(names)
		}
		return names[v]
	}
	k.tryMapped(func(s Step) Step { return s.renamed(inOrder) })
	k.tryMapped(func(s Step) Step {
		if s.Op.vertices() == 2 {
			s.U, s.V = min(s.U, s.V), max(s.U, s.V)
		}
		return s
	})
}
