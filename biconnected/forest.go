package biconnected

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/cover"
	"github.com/dynconn/dynconn/internal/engine/simd"
)

// The glossary of package cover explains these, and the words path, stretch, tie, depth, weak and reach.
type (
	vertex = cover.Vertex
	dart   = cover.Dart
	side   = cover.Side
	weight = cover.Weight
)

const first, last = cover.First, cover.Last

// A forest is the spanning forest together with the classes of the darts.
//
// The depth of a vertex y is c(y)+1: the number of levels on which its two darts on its path share a class. A vertex
// with fewer than two such darts has an infinite depth. Depths change lazily, and the classes at y follow only when
// y is settled. That can wait, because a change of depth only merges the classes of those two darts or parts them
// again. Their union stays the same, and that union is what is around y.
type forest struct {
	cover.Forest
	classes classes
}

// Grow implements [cover.Client].
func (f *forest) Grow() { f.classes.roots.Grow(len(f.Nodes)) }

// pathDart returns the dart by which the path of x leaves x towards one side, or 0. x must be raised, which means
// that it is the root of its splay tree. The edge by which a path hangs counts as a part of it.
func (f *forest) pathDart(x vertex, towards side) dart {
	n := &f.Nodes[x]
	if towards == first && n.Child[first] == 0 && n.Edge != 0 {
		return n.Edge.Twin()
	}
	return f.Nodes[n.Child[towards]].Edge
}

// settle brings the classes at a raised vertex in line with its depth.
func (f *forest) settle(x vertex) {
	n := &f.Nodes[x]
	if n.Settled == n.Depth {
		return
	}
	a, b := f.pathDart(x, first), f.pathDart(x, last)
	for ; n.Settled < n.Depth; n.Settled++ {
		f.classes.merge(a, b, int(n.Settled))
	}
	for ; n.Settled > n.Depth; n.Settled-- {
		f.classes.split(f.classes.of(a, int(n.Settled)))
	}
}

// recount works out the depth of x and what is around it from its classes, given its darts on its path.
func (f *forest) recount(x vertex, a, b dart) {
	var depth cover.Depth
	classA, classB := class(a), class(b)
	for i, sums := range slices.Backward(f.Sums) {
		classA, classB = f.classes.holding(classA, i), f.classes.holding(classB, i)
		sums[x].Own = f.classes.tally(classA, i).weight
		if classA == classB {
			depth++
		} else {
			sums[x].Own = sums[x].Own.Plus(f.classes.tally(classB, i).weight)
		}
	}
	if a == 0 || b == 0 {
		depth = cover.Infinite
	}
	f.Nodes[x].Depth, f.Nodes[x].Settled = depth, depth
}

// refresh raises and recounts a settled vertex whose classes or darts have changed. Its path must not hang.
func (f *forest) refresh(x vertex) {
	f.Raise(x)
	f.recount(x, f.pathDart(x, first), f.pathDart(x, last))
	f.Pull(x)
}

// Splice implements [cover.Client].
func (f *forest) Splice(x, _, below vertex) {
	up, rest := f.pathDart(x, first), f.Nodes[x].Child[last]
	simd.PrefetchBoth(f.classes.at(class(up)), f.classes.at(class(f.Nodes[x].Edge)))
	f.settle(x)
	if rest != 0 {
		f.hang(rest, x)
	}
	down := f.Nodes[below].Edge
	for i := range f.classes.depthOf(down) {
		f.classes.setWeight(down, i, weight{})
	}
	f.recount(x, up, down)
}

// hang makes the stretch of root a path of its own, which hangs from above. It leaves above to be recounted.
func (f *forest) hang(root, above vertex) {
	f.Nodes[root].Parent, f.Nodes[root].Above = 0, above
	d := f.Nodes[root].Edge
	for i := range f.classes.depthOf(d) {
		y := f.firstWeak(root, i, first)
		if y == 0 {
			f.classes.setWeight(d, i, f.WeightOf(root, i))
			continue
		}
		// The reach ends at y, with the class of y's near dart. If y is yet to be split on level i, then that
		// class will be the one that the dart has on the lowest level where y is split already.
		root = y
		n := &f.Nodes[y]
		near := f.classes.of(f.pathDart(y, first), max(i, int(n.Settled)))
		reach := f.WeightOf(n.Child[first], i).Plus(f.classes.tally(near, i).weight)
		reach.Vertices++
		f.classes.setWeight(d, i, reach)
	}
}

// firstWeak raises and returns the first vertex from one side of the stretch of x that is weak on level i, or
// returns 0. No ancestor of x may have anything pending.
func (f *forest) firstWeak(x vertex, i int, from side) vertex {
	if f.Nodes[x].Low.CoveredOn(i) {
		return 0
	}
	for {
		n := &f.Nodes[x]
		f.Push(n)
		switch {
		case !f.Nodes[n.Child[from]].Low.CoveredOn(i):
			x = n.Child[from]
		case n.Depth.CoveredOn(i):
			x = n.Child[from.Other()]
		default:
			f.Raise(x)
			return x
		}
	}
}

// isCovered reports whether the exposed path has no weak vertex on level i.
func (f *forest) isCovered(i int) bool { return f.Nodes[f.Exposed].Low.CoveredOn(i) }

// ends returns the vertex that a dart is at, and then the other end of its edge.
func (f *forest) ends(d dart) (near, far vertex) {
	return f.classes.vertexOf(d), f.classes.vertexOf(d.Twin())
}

// expose exposes the path between the ends of an edge, from the vertex that d is at, if they are in one tree.
func (f *forest) expose(d dart) { f.Expose(f.ends(d)) }

// link makes an edge that weighs nothing a tree edge, after expose. Its ends must be in different trees.
func (f *forest) link(d dart) {
	u, v := f.ends(d)
	f.Link(u, v, d)
	f.refresh(u)
	f.refresh(v)
}

// cut takes a tree edge out of the forest. Its darts stay in their classes.
func (f *forest) cut(d dart) {
	u, v := f.ends(d)
	f.Cut(u, v)
	f.refresh(u)
	f.refresh(v)
}

// cover makes an edge that weighs nothing a non-tree edge of level i, after expose. Its cycle must lie in one
// block on every level below.
func (f *forest) cover(d dart, i int) {
	if i == len(f.Sums) {
		f.AddLevel()
		f.classes.addLevel()
	}
	f.Apply(f.Exposed, cover.Covering(i))
	f.addMark(d.Twin(), i, first)
	f.addMark(d, i, last)
}

// addMark puts a dart at an end of the exposed path into the class of level i in which the path leaves that end.
func (f *forest) addMark(d dart, i int, towards side) {
	v := f.classes.vertexOf(d)
	f.Raise(v)
	f.classes.merge(f.pathDart(v, towards), d, i)
	f.classes.setWeight(d, i, weight{Marks: 1})
	f.refresh(v)
}

// unmark makes a non-tree edge of level i weigh nothing. It leaves its ends to be refreshed.
func (f *forest) unmark(d dart, i int) {
	f.classes.setWeight(d, i, weight{})
	f.classes.setWeight(d.Twin(), i, weight{})
}

// addDarts adds the darts of the edge from u to v, each in a class by itself.
func (f *forest) addDarts(d dart, u, v vertex) {
	f.classes.add(d, u)
	f.classes.add(d.Twin(), v)
}

// removeDarts removes the darts of an edge that weighs nothing and is not in the forest. The paths of its ends must
// not hang.
func (f *forest) removeDarts(d dart) {
	for _, end := range [2]dart{d, d.Twin()} {
		f.classes.remove(end)
		f.refresh(f.classes.vertexOf(end))
	}
}
