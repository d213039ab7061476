package linkcut

import "github.com/dynconn/dynconn/internal/engine/work"

// A ref names a child in a splay tree. The vertex v has the ref v+1, a leaf that stands for an edge has a
// negative ref, and any other leaf is none.
type ref int32

const none ref = 0

func (x ref) isLeaf() bool { return x <= none }
func (x ref) vertex() int  { return int(x) - 1 }

// The children of a node. As a direction, each names the child that is read first.
const (
	upper = 0 // nearer the root of the tree
	lower = 1
)

type node struct {
	child   [2]ref
	parent  ref     // in the splay tree; at its root, the vertex from which the path hangs
	size    int32   // the number of vertices in this splay subtree
	flipped uint8   // 1 if this splay subtree is yet to be reversed
	summed  [2]bool // by direction: whether this node's sums are up to date
}

// nodes holds the node of each vertex under its ref. Node 0 stands for every leaf, so that most code
// need not ask whether a child is one: its size and children stay 0, and the rest is never used.
type nodes []node

func (t nodes) at(x ref) *node { return &t[max(x, none)] }

// isChild reports whether x is below p in a splay tree, and does not just hang from it.
func (t nodes) isChild(p, x ref) bool { return t[p].child[upper] == x || t[p].child[lower] == x }

// side returns which child of p is x.
func (t nodes) side(p, x ref) int {
	if t[p].child[lower] == x {
		return lower
	}
	return upper
}

func (n *node) flip()  { n.flipped ^= 1 }
func (n *node) stale() { n.summed = [2]bool{} }

// push carries out the flip at x, if there is one, and leaves the rest of it to the children.
func (t nodes) push(x ref) {
	n := &t[x]
	if n.flipped != 0 {
		*n = node{child: [2]ref{n.child[lower], n.child[upper]}, parent: n.parent, size: n.size}
		t.at(n.child[upper]).flip()
		t.at(n.child[lower]).flip()
	}
}

// setChild replaces a child of x, which must be the root of its splay tree. The child's own pointer to
// its parent is left as it is, so a path that is cut off hangs from x.
func (t nodes) setChild(x ref, side int, c ref) {
	n := &t[x]
	n.size += t.at(c).size - t.at(n.child[side]).size
	n.child[side] = c
	n.stale()
}

// rotate lifts x above its parent. Neither may be flipped.
func (t nodes) rotate(x ref) {
	work.Nodes(1)
	p := t[x].parent
	g, side := t[p].parent, t.side(p, x)
	if t.isChild(g, p) {
		t[g].child[t.side(g, p)] = x
	}
	rising, sinking, middle := &t[x], &t[p], t[x].child[1-side]
	rising.child[1-side], sinking.child[side] = p, middle
	rising.parent, sinking.parent, t.at(middle).parent = g, x, p
	rising.size, sinking.size = sinking.size, sinking.size-rising.size+t.at(middle).size
	rising.stale()
	sinking.stale()
}

// splay makes x the root of its splay tree, not flipped. A rotation commutes with reversing the
// whole subtree, so flips higher up can wait, and no first pass down from the root is needed.
func (t nodes) splay(x ref) {
	for p := t[x].parent; t.isChild(p, x); p = t[x].parent {
		g := t[p].parent
		double := t.isChild(g, p)
		if double {
			t.push(g)
		}
		t.push(p)
		t.push(x)
		switch {
		case !double: // zig
		case t.side(g, p) == t.side(p, x): // zig-zig
			t.rotate(p)
		default: // zig-zag
			t.rotate(x)
		}
		t.rotate(x)
	}
	t.push(x)
}

// access makes the path from the root to x a preferred path, with x at the root of its splay tree. It
// returns the vertex at which that path leaves the preferred path that the root was on before.
func (t nodes) access(x ref) (fork ref) {
	for p := x; p != none; fork, p = p, t[p].parent {
		work.Nodes(1)
		t.splay(p)
		t.setChild(p, lower, fork)
	}
	t.splay(x)
	return fork
}

// nth returns the vertex that comes after k others in the splay tree below x, read in a direction. It
// splays that vertex, which pays for the descent.
func (t nodes) nth(x ref, k, direction int) ref {
	for {
		work.Nodes(1)
		t.push(x)
		first, second := t[x].child[direction], t[x].child[1-direction]
		before := int(t.at(first).size)
		switch {
		case k < before:
			x = first
		case k > before:
			x, k = second, k-before-1
		default:
			t.splay(x)
			return x
		}
	}
}

// connected reports whether x and y are in one tree. If not, each is left as access leaves it.
func (t nodes) connected(x, y ref) bool {
	t.access(x)
	t.access(y)
	return x == y || t[x].parent != none
}

// A route is the path between two vertices: up to their lowest common ancestor, and down again. Each
// leg is a splay tree that starts with its edge to the turn, or none.
type route struct{ up, turn, down ref }

// route finds the path from x to y, and reports whether there is one. It leaves the root where it is.
func (t nodes) route(x, y ref) (r route, ok bool) {
	t.access(x)
	r.turn = t.access(y)
	if x != y && t[x].parent == none {
		return route{}, false
	}
	t.splay(r.turn)
	r.down = t[r.turn].child[lower]
	if x != r.turn { // the second access cut off the way from the turn to x, as a path of its own
		t.splay(x)
		r.up = x
	}
	return r, true
}

// edge reports whether x and y are neighbors. If so, it returns the one that is the other's child, whose
// upper leaf is then their edge, and the parent, which is then the root of the root's splay tree.
func (t nodes) edge(x, y ref) (child, parent ref, ok bool) {
	t.access(x)
	t.splay(y)
	if t[y].child[lower] == x && t[x].size == 1 { // y comes right before x on the root's path
		return x, y, true
	}
	return y, x, t[y].parent == x && t[y].child[upper].isLeaf() // y is the top of a path that hangs from x
}
