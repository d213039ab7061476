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

// Splice implements [cover.Client]. The path of x is about to join the one above it, so it is taken off its hook.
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

// walk returns the reach on level i from one end of a path that is on no hook, and the dart by which the path
// leaves that reach, or 0. It may change the root of the path's splay tree.
//
// It walks down to the first weak edge in O(1) time a node, whatever the number of levels: it pushes
// nothing, and carries what is pending along instead. A walk of O(log n) nodes is within the bound as it
// is. A longer one is splayed, which by the access lemma frees more potential than both cost.
func (f *forest) walk(root *vertex, i int, from side) (reach weight, weak dart) {
	x, sums := *root, f.Sums[i]
	work.Nodes(1)
	if f.isWhole(x, i) {
		return f.WeightOf(x, i), 0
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
			reach = reach.Plus(f.WeightOf(near, i))
			if !f.Nodes[near].Tie.CoveredOn(j) {
				weak = f.Nodes[near].Edge.Twin()
				break
			}
		}
		reach = reach.Plus(sums[x].Own).Plus(weight{Vertices: 1})
		if !f.Nodes[far].Tie.CoveredOn(j) {
			weak = f.Nodes[far].Edge
			break
		}
		x = far
	}
	work.Nodes(steps)
	if steps > 4*bits.Len(uint(len(f.Nodes))) {
		f.Raise(x)
		*root = x
	}
	return reach, weak
}

// A share stands for a given number of marks or of vertices: the first ones around a stretch, read from one side.
type share struct {
	stretch vertex
	from    side
	count   uint32
}

// A dealer searches the first so many marks or vertices around a path, by dealing that number out to ever smaller
// stretches. It need not look at depths, since what a hanging path reaches is the first that is around it. It changes nothing
// in the forest, and carries the pending reversals along instead.
type dealer struct {
	stack []share
	left  uint32 // what is yet to be dealt of the share that was opened last
}

// open takes a share off the stack. It returns the root of its stretch, the two children in the order of reading, and the side
// from which to read those.
func (d *dealer) open(f *forest) (x, near, far vertex, from side) {
	work.Nodes(1)
	s := d.stack[len(d.stack)-1]
	d.stack, d.left = d.stack[:len(d.stack)-1], s.count
	n := &f.Nodes[s.stretch]
	return s.stretch, n.Child[s.from], n.Child[s.from.Other()], s.from ^ n.Flipped
}

// take returns as much of count as is left to be dealt.
func (d *dealer) take(count uint32) uint32 {
	count = min(count, d.left)
	d.left -= count
	return count
}

// deal gives a stretch a share of up to count.
func (d *dealer) deal(stretch vertex, from side, count uint32) {
	count = d.take(count)
	if count > 0 {
		d.stack = append(d.stack, share{stretch, from, count})
	}
}

// gather returns the first n marks of level i around the exposed path, and how many nodes it visited. For one mark
// it visits the nodes that an access of its vertex will splay.
func (g *Graph) gather(i int, n uint32) (marks []dart, visits int) {
	f, d, l := &g.forest, &g.forest.dealer, &g.forest.levels[i]
	g.marks = g.marks[:0]
	d.stack = append(d.stack, share{f.Exposed, first, n})
	for ; len(d.stack) > 0; visits++ {
		x, near, far, from := d.open(f)
		d.deal(near, from, f.Sums[i][near].All.Marks)
		if l.hooks[x].marks > 0 {
			for mark := g.base.Edges.FirstAt(x, i); mark != 0 && d.take(1) > 0; mark = g.base.Edges.Next(mark) {
				g.marks = append(g.marks, mark)
			}
		}
		for path := l.hooks[x].paths; path != 0 && d.left > 0; path = l.links.Next(path) {
			d.deal(path, first, l.hooks[path].reach.Marks)
		}
		d.deal(far, from, d.left)
	}
	return g.marks, visits
}

// members returns the ids of the vertices in v's component of level 0.
//
// The members are the first vertices around a path that starts at v, and the component's weight says how many.
// The same holds within each path that hangs by a covered tie. Such a path can be found in the list of the highest
// level that covers its tie, because it reaches a mark of the edge that does so.
//
// Besides the members, the search visits what [forest.walk] did when it hung their paths: O(log n) nodes for each.
func (f *forest) members(v vertex) []int {
	size := f.component(v, 0).Vertices
	ids, d := make([]int, 0, size), &f.dealer
	d.stack = append(d.stack, share{f.Exposed, first, size})
	for len(d.stack) > 0 {
		x, near, far, from := d.open(f)
		d.deal(near, from, f.WeightOf(near, 0).Vertices)
		if d.take(1) == 0 {
			continue
		}
		ids = append(ids, x.ID())
		for i := range f.levels {
			l := &f.levels[i]
			for path := l.hooks[x].paths; path != 0; path = l.links.Next(path) {
				if f.Nodes[path].Tie == cover.Depth(i+1) {
					d.deal(path, first, f.levels[0].hooks[path].reach.Vertices)
				}
			}
		}
		d.deal(far, from, d.left)
	}
	return ids
}
