package cover

import (
	"math"

	"github.com/dynconn/dynconn/internal/engine/work"
)

// A Node is a vertex in the splay tree of its path. Its fields and sums are up to date, apart from what its
// ancestors have pending.
type Node struct {
	Child  [2]Vertex
	Parent Vertex // 0 at the root of a splay tree
	Above  Vertex // at the root of a splay tree, the vertex from which the path hangs; otherwise 0
	Length uint32 // the number of vertices in the stretch

	Edge Dart  // the dart of the tie that leads into the stretch, or 0 if there is no tie
	Tie  Depth // the depth of the tie

	Depth   Depth // the depth of the vertex
	Settled Depth // for the client: Depth as it was when the client last looked
	Low     Depth // the least depth of a vertex in the stretch

	// What is pending for the children, their ties included.
	Flipped Side
	Pending Recolor
}

// Sums is what a node adds up on one level. The weights leave out the vertices of the stretch itself.
type Sums struct {
	Own     Weight // what is around the vertex, which the client keeps
	All     Weight // what is around the stretch
	Covered uint32 // the number of covered edges within the stretch
}

// A Weight counts vertices, and the marks of one level.
type Weight struct{ Vertices, Marks uint32 }

// Plus returns a + b.
func (a Weight) Plus(b Weight) Weight { return Weight{a.Vertices + b.Vertices, a.Marks + b.Marks} }

// Minus returns a - b.
func (a Weight) Minus(b Weight) Weight { return Weight{a.Vertices - b.Vertices, a.Marks - b.Marks} }

// A Side is an end of a path or of a stretch.
type Side uint8

// The first vertex of a path is the one nearest to the root of its tree.
const (
	First Side = iota
	Last
)

// Other returns the opposite side. The mask saves a bounds check where the result is an index.
func (s Side) Other() Side { return (s ^ 1) & 1 }

// A Depth is the number of levels on which a tree edge or a vertex is covered.
type Depth uint8

// Infinite is the depth of a vertex that is never weak. No Recolor changes it.
const Infinite Depth = math.MaxUint8

// CoveredOn reports whether the depth includes level i.
func (d Depth) CoveredOn(i int) bool { return int(d) > i }

// A Recolor changes each depth that is at most UpTo into To, which is no greater than UpTo. Covering
// and uncovering both have this form, and so has any sequence of them. The zero value changes nothing.
type Recolor struct{ UpTo, To Depth }

// Covering returns the Recolor that covers the levels 0 to i.
func Covering(i int) Recolor { return Recolor{UpTo: Depth(i + 1), To: Depth(i + 1)} }

func (r Recolor) of(d Depth) Depth {
	if d <= r.UpTo {
		return r.To
	}
	return d
}

func (r Recolor) then(s Recolor) Recolor { return Recolor{max(r.UpTo, s.UpTo), s.of(r.To)} }

// flip reverses the stretch.
func (n *Node) flip() {
	n.Child[First], n.Child[Last] = n.Child[Last], n.Child[First]
	n.Flipped ^= 1
}

// Apply recolors the stretch of x. It leaves the ancestors of x to be recounted.
func (f *Forest) Apply(x Vertex, r Recolor) {
	n := &f.Nodes[x]
	n.Pending = n.Pending.then(r)
	n.Depth, n.Low = r.of(n.Depth), r.of(n.Low)
	untouched := f.CoveredIn(x, int(r.UpTo))
	for i, sums := range f.Sums[:r.UpTo] {
		if r.To.CoveredOn(i) {
			sums[x].Covered = n.Length - 1
		} else {
			sums[x].Covered = untouched
		}
	}
}

// CoveredIn returns how many edges within the stretch of x are covered on level i, which need not be in use.
func (f *Forest) CoveredIn(x Vertex, i int) uint32 {
	if i >= len(f.Sums) {
		return 0
	}
	return f.Sums[i][x].Covered
}

// Push hands what a node has pending to its children.
func (f *Forest) Push(n *Node) {
	work.Nodes(1)
	if n.Flipped != 0 || n.Pending.UpTo != 0 {
		f.pushPending(n)
	}
}

func (f *Forest) pushPending(n *Node) {
	for _, x := range n.Child {
		if x == 0 {
			continue
		}
		c := &f.Nodes[x]
		if n.Flipped != 0 {
			c.flip()
		}
		if n.Pending.UpTo != 0 {
			work.Words(int(n.Pending.UpTo))
			c.Tie = n.Pending.of(c.Tie)
			f.Apply(x, n.Pending)
		}
	}
	n.Flipped, n.Pending = 0, Recolor{}
}

// Pull recounts x, which must have nothing pending, from its children.
func (f *Forest) Pull(x Vertex) {
	work.Words(len(f.Sums))
	n := &f.Nodes[x]
	a, b := n.Child[First], n.Child[Last]
	na, nb := &f.Nodes[a], &f.Nodes[b]
	n.Length = na.Length + 1 + nb.Length
	n.Low = min(na.Low, n.Depth, nb.Low)
	tieA, tieB := na.Tie, nb.Tie
	for i, sums := range f.Sums {
		s, sa, sb := &sums[x], &sums[a], &sums[b]
		s.All = sa.All.Plus(s.Own).Plus(sb.All)
		s.Covered = sa.Covered + oneIf(tieA.CoveredOn(i)) + oneIf(tieB.CoveredOn(i)) + sb.Covered
	}
}

func oneIf(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}

// adopt makes c, which may be 0, a child of x, and recounts x.
func (f *Forest) adopt(x Vertex, s Side, c Vertex) {
	f.Nodes[x].Child[s] = c
	f.Nodes[c].Parent = x
	f.Pull(x)
}

func (n *Node) sideOf(child Vertex) Side { return Side(oneIf(n.Child[Last] == child)) }

func swapTies(a, b *Node) {
	a.Edge, b.Edge = b.Edge, a.Edge
	a.Tie, b.Tie = b.Tie, a.Tie
}

// rotate lifts x above its parent, of which it is the child on side s. Neither may have anything pending. It leaves x to
// be recounted, and its new parent still has the former one as a child.
func (f *Forest) rotate(x, parent Vertex, s Side) {
	n, p := &f.Nodes[x], &f.Nodes[parent]
	between := n.Child[s.Other()]
	n.Child[s.Other()], n.Parent, p.Parent = parent, p.Parent, x

	// x takes over the tie of the whole stretch. The stretch between the two has an edge to each:
	// it was tied by the one to x, and will be tied by the one to the parent. If that stretch is empty,
	// the edge that tied x to the parent now ties the parent to x.
	swapTies(n, p)
	if between != 0 {
		swapTies(&f.Nodes[between], p)
	} else {
		p.Edge = p.Edge.Twin()
	}
	f.adopt(parent, s, between)
}

// splay brings x to the root of its splay tree, with nothing pending, and returns the former root. It
// leaves x to be recounted.
//
// Pushing on the way up is enough, since a rotation changes nothing that an ancestor sums or has pending.
func (f *Forest) splay(x Vertex) (former Vertex) {
	n := &f.Nodes[x]
	former = x
	f.Push(n)
	for n.Parent != 0 {
		parent := n.Parent
		p := &f.Nodes[parent]
		grand := p.Parent
		if grand == 0 { // zig
			f.Push(p)
			f.Push(n)
			f.rotate(x, parent, p.sideOf(x))
			former = parent
			break
		}
		g := &f.Nodes[grand]
		f.Push(g)
		f.Push(p)
		f.Push(n)
		if g.Parent != 0 {
			great := &f.Nodes[g.Parent]
			great.Child[great.sideOf(grand)] = x
		}
		lower, upper := p.sideOf(x), g.sideOf(parent)
		if lower == upper { // zig-zig
			f.rotate(parent, grand, upper)
			f.rotate(x, parent, lower)
		} else { // zig-zag
			f.rotate(x, parent, lower)
			f.rotate(x, grand, upper)
		}
		former = grand
	}
	n.Above, f.Nodes[former].Above = f.Nodes[former].Above, n.Above
	return former
}
