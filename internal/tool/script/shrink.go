package script

import (
	"context"
	"slices"

	"github.com/dynconn/dynconn/classic/unionfind"
)

// A Judge runs a script and reports whether it fails in the way that is being shrunk, and if so how
// many of its steps it took to fail.
type Judge func(Script) (steps int, failed bool)

// Shrink returns a small script that fails as s does: the last one that the judge saw fail, cut off
// after the failing step, or else s. It stops when no pass gains anything, or when ctx is done.
func Shrink(ctx context.Context, d Dialect, s Script, judge Judge) Script {
	k := shrinker{ctx: ctx, dialect: d, judge: judge, best: s}
	// All passes cut the script coarsely first, so that the many fine cuts are tried when it is short.
	for pieces := 4; ctx.Err() == nil; pieces = min(4*pieces, 1+len(s.Steps)) {
		before, length := k.best.cost(), len(k.best.Steps)
		k.usePlainSteps()
		k.inChunks(pieces, slices.Delete)
		k.renumber() // which makes the other candidates cheaper to run
		k.inChunks(pieces, contractEdges)
		if pieces < length {
			continue
		}
		k.dropVertices()
		k.mergeVertices()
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
}

// cost orders scripts by their steps, then by the steps that a file cannot hold, then by their vertices,
// and last by the ids in use. Only a cheaper script is accepted, so shrinking ends.
func (s Script) cost() [4]int {
	unprintable, ids := 0, 0
	for _, step := range s.Steps {
		if step.Op >= Load {
			unprintable++
		}
		ids += 2*step.U + step.V
	}
	return [4]int{len(s.Steps), unprintable, s.N, ids}
}

// try adopts the given script if it is cheaper than the best and still fails.
func (k *shrinker) try(n int, steps []Step) bool {
	if k.ctx.Err() != nil {
		return false
	}
	s := k.dialect.normalize(Script{n, steps})
	cost, best := s.cost(), k.best.cost()
	if s.N == 0 && !k.dialect.Ops[AddVertex] || slices.Compare(cost[:], best[:]) >= 0 {
		return false
	}
	used, failed := k.judge(s)
	if failed {
		k.best = Script{s.N, s.Steps[:used]}
	}
	return failed
}

// tryMapped tries the best script with change applied to each step, on at most n vertices.
func (k *shrinker) tryMapped(n int, change func(Step) Step) {
	steps := slices.Clone(k.best.Steps)
	for i, s := range steps {
		if s.Op == Reset {
			s.U = min(s.U, n)
		}
		steps[i] = change(s)
	}
	k.try(min(k.best.N, n), steps)
}

// inChunks tries a cut on ranges of the steps, from the back. It halves the ranges until they divide the
// script into the given number of pieces. A cut gets a copy of the steps, and may change it.
func (k *shrinker) inChunks(pieces int, cut func(steps []Step, from, to int) []Step) {
	for size := len(k.best.Steps); size > 0 && size >= len(k.best.Steps)/pieces; size /= 2 {
		for to := len(k.best.Steps); to > 0 && k.ctx.Err() == nil; to = min(to-size, len(k.best.Steps)) {
			k.try(k.best.N, cut(slices.Clone(k.best.Steps), max(0, to-size), to))
		}
	}
}

// contractEdges merges the two vertices of each step in the range. That shortens a cycle or a path, of
// which no step can simply be dropped.
func contractEdges(steps []Step, from, to int) []Step {
	sets := unionfind.New(Script{Steps: steps}.limit())
	for _, s := range steps[from:to] {
		if s.Op.vertices() == 2 {
			sets.AddEdge(s.U, s.V)
		}
	}
	for i, s := range steps {
		steps[i] = s.renamed(sets.Representative)
	}
	return slices.DeleteFunc(steps, func(s Step) bool { return s.Op.updatesEdge() && s.U == s.V })
}

// usePlainSteps tries to do without Load, Reset, the coming and going of vertices, and queries on the way.
func (k *shrinker) usePlainSteps() {
	k.tryMapped(k.best.limit(), func(s Step) Step {
		if s.Op == Load {
			s.Op = AddEdge
		}
		return s
	})
	for _, ops := range [][]Op{{Reset}, {AddVertex, RemoveVertex}, slices.Concat(Queries, []Op{Audit})} {
		last := len(k.best.Steps) - 1
		if last > 0 {
			kept := slices.DeleteFunc(slices.Clone(k.best.Steps[:last]), func(s Step) bool { return slices.Contains(ops, s.Op) })
			k.try(k.best.limit(), append(kept, k.best.Steps[last]))
		}
	}
}

// renumber tries to number the vertices in the order in which they appear, without those that do not.
// Then it tries to put the smaller end of each pair first.
func (k *shrinker) renumber() {
	names := map[int]int{}
	inOrder := func(v int) int {
		if _, ok := names[v]; !ok {
			names[v] = len(names)
		}
		return names[v]
	}
	var steps []Step
	for _, s := range k.best.Steps {
		steps = append(steps, s.renamed(inOrder))
	}
	if !k.try(min(k.best.N, len(names)), steps) {
		k.try(k.best.N, steps)
	}
	k.tryMapped(k.best.limit(), func(s Step) Step {
		if s.Op.vertices() == 2 {
			s.U, s.V = min(s.U, s.V), max(s.U, s.V)
		}
		return s
	})
}

// dropVertices takes out as many of the last vertices as it can.
func (k *shrinker) dropVertices() {
	for dropped := k.best.limit(); dropped > 0; dropped /= 2 {
		k.tryMapped(max(0, k.best.limit()-dropped), func(s Step) Step { return s })
	}
}

// mergeVertices tries every way to make one vertex of two, once the vertices are few.
func (k *shrinker) mergeVertices() {
	const few = 24
	for v := k.best.limit() - 1; 0 < v && v < few; v-- {
		for u := range v {
			merge := func(w int) int {
				if w == v {
					return u
				}
				return w
			}
			k.tryMapped(k.best.limit(), func(s Step) Step { return s.renamed(merge) })
		}
	}
}
