package twoedge

import (
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/cover"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A hook is what a vertex keeps, on one level, to find its own marks and those of the paths that hang from it.
// A hanging path is named by the root of its splay tree.
type hook struct {
	marks uint32 // the number of marks at the vertex itself
	paths vertex // a list of the paths that hang from the vertex and reach a mark
	reach weight // if the vertex names a path that hangs by a covered tie: the reach from the start of that path
}

// maxLevels is more than the number of levels that 2^29 vertices allow.
const maxLevels = 32

// Splice implements [cover.Splicer]. The path of x is about to join the one above it, so it is taken off its hook.
func (f *forest) Splice(x, former, _ vertex) {
	n := &f.Nodes[x]
	for i := range int(n.Tie) {
		l, own := &f.levels[i], &f.Sums[i][n.Above].Own
		w := l.hooks[former].reach
		*own = own.Minus(w)
		if w.Marks > 0 {
			l.links.Remove(&l.hooks[n.Above].paths, former)
		}
	}
	if n.Child[last] != 0 {
		f.hang(n.Child[last], x)
	}
}

// hang makes the stretch of root a path of its own, which hangs from above. It leaves above to be recounted.
func (f *forest) hang(root, above vertex) {
	f.Nodes[root].Parent, f.Nodes[root].Above = 0, above
	reach := f.reaches[:f.Nodes[root].Tie]
	for i := range reach {
		reach[i], _ = f.walk(&root, i, first)
	}
	for i, w := range reach {
		l, own := &f.levels[i], &f.Sums[i][above].Own
		l.hooks[root].reach = w
		*own = own.Plus(w)
		if w.Marks > 0 {
			l.links.Push(&l.hooks[above].paths, root)
		}
	}
}

// walk returns the reach on level i from one end of a path that is on no hook, and how many vertices of
// the path itself are in it. It may change the root of the path's splay tree.
//
// It walks down to the first weak edge in O(1) time a node, whatever the number of levels: it pushes
// nothing, and carries what is pending along instead. A walk of O(log n) nodes is within the bound as it
// is. A longer one is splayed, which by the access lemma frees more potential than both cost.
func (f *forest) walk(root *vertex, i int, from side) (reach weight, length uint32) {
	x, sums := *root, f.Sums[i]
	work.Nodes(1)
	if f.isWhole(x, i) {
		length = f.Nodes[x].Length
		return sums[x].All.Plus(weight{Vertices: length}), length
	}
	steps := 0
	// The stretch of x has a weak edge. Once all that is pending above x is pushed, an edge in it will be
	// weak on level i if it is weak on level j now.
	for j := i; ; steps++ {
		n := &f.Nodes[x]
		near, far := n.Child[from], n.Child[from.Other()]
		from, j = from^n.Flipped, max(j, int(n.Pending.UpTo))
		if near != 0 {
			if !f.isWhole(near, j) {
				x = near
				continue
			}
			reach, length = reach.Plus(sums[near].All), length+f.Nodes[near].Length
			if !f.Nodes[near].Tie.CoveredOn(j) {
				break
			}
		}
		reach, length = reach.Plus(sums[x].Own), length+1
		if !f.Nodes[far].Tie.CoveredOn(j) {
			break
		}
		x = far
	}
	work.Nodes(steps)
	if steps > 4*bits.Len(uint(len(f.Nodes))) {
		f.Raise(x)
		*root = x
	}
	return reach.Plus(weight{Vertices: length}), length
}

// A share stands for a given number of marks: the first ones around a stretch.
type share struct {
	stretch vertex
	marks   uint32
}

// eachMarked yields the vertices that have the first n marks of level i around the exposed path, each
// with its number of them, and returns how many nodes it visited. It need not look at depths, since the marks
// that a hanging path reaches are the first ones around it.
//
// It splays nothing. For one mark it visits the nodes that an access of its vertex will splay.
func (f *forest) eachMarked(i int, n uint32, yield func(v vertex, marks uint32)) (visits int) {
	l := &f.levels[i]
	stack := f.stack[:0]
	stack = append(stack, share{f.Exposed, n})
	for ; len(stack) > 0; visits++ {
		x, left := stack[len(stack)-1].stretch, stack[len(stack)-1].marks
		stack = stack[:len(stack)-1]
		deal := func(stretch vertex, marks uint32) {
			marks = min(marks, left)
			if marks > 0 {
				stack = append(stack, share{stretch, marks})
				left -= marks
			}
		}
		f.Push(&f.Nodes[x])
		child := f.Nodes[x].Child
		deal(child[first], f.Sums[i][child[first]].All.Marks)
		own := min(l.hooks[x].marks, left)
		if own > 0 {
			yield(x, own)
			left -= own
		}
		for path := l.hooks[x].paths; path != 0 && left > 0; path = l.links.Next(path) {
			deal(path, l.hooks[path].reach.Marks)
		}
		deal(child[last], left)
	}
	f.stack = stack
	return visits
}

// members returns the ids of the vertices in v's component of level 0.
//
// The members are the first vertices around a path that starts at v, and the component's weight says how many.
// The same holds within each path that hangs by a covered tie. Such a path can be found in the list of the highest
// level that covers its tie, because it reaches a mark of the edge that does so.
//
// Besides the members, the search visits what [forest.walk] did when it hung their paths: O(log n) nodes for each.
// It pushes nothing, and carries the flips along instead.
func (f *forest) members(v vertex) []int {
	type prefix struct { // a given number of vertices: the first ones around a stretch, read from one side
		stretch  vertex
		from     side
		vertices uint32
	}
	size := f.component(v, 0).Vertices
	ids := make([]int, 0, size)
	stack := []prefix{{f.Exposed, first, size}}
	for len(stack) > 0 {
		work.Nodes(1)
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		x, left := p.stretch, p.vertices
		deal := func(stretch vertex, from side, vertices uint32) {
			vertices = min(vertices, left)
			if vertices > 0 {
				stack = append(stack, prefix{stretch, from, vertices})
				left -= vertices
			}
		}
		n := &f.Nodes[x]
		near, far, from := n.Child[p.from], n.Child[p.from.Other()], p.from^n.Flipped
		deal(near, from, f.Nodes[near].Length+f.Sums[0][near].All.Vertices)
		if left == 0 {
			continue
		}
		ids = append(ids, x.ID())
		left--
		for i := range f.levels {
			l := &f.levels[i]
			for path := l.hooks[x].paths; path != 0; path = l.links.Next(path) {
				if f.Nodes[path].Tie == cover.Depth(i+1) {
					deal(path, first, f.levels[0].hooks[path].reach.Vertices)
				}
			}
		}
		deal(far, from, left)
	}
	return ids
}
