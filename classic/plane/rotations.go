package plane

import (
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A dart is a direction of an edge. Edge i has the darts 2i and 2i+1, and there is no edge 0. To the forest that
// holds the walks, a dart is a vertex.
type dart = tour.Vertex

const none dart = 0

func twin(d dart) dart { return d ^ 1 }

// rotations keeps the darts that leave each vertex in an AVL tree, ordered by angle.
type rotations struct {
	roots storage.Array[dart] // by vertex
	edges storage.Pool[uint32, [2]node]
}

// A node is a dart's place in the AVL tree of its tail.
type node struct {
	angle  angle
	head   tour.Vertex
	child  [2]dart // to the smaller angles, and to the larger
	height int32
}

func (r *rotations) node(d dart) *node        { return &r.edges.At(uint32(d / 2))[d%2] }
func (r *rotations) angle(d dart) angle       { return r.node(d).angle }
func (r *rotations) head(d dart) tour.Vertex  { return r.node(d).head }
func (r *rotations) tail(d dart) tour.Vertex  { return r.head(twin(d)) }
func (r *rotations) ends(d dart) core.Edge    { return core.Edge{U: r.tail(d), V: r.head(d)} }
func (r *rotations) root(v tour.Vertex) *dart { return r.roots.At(uint32(v)) }

// successor returns the first dart that leaves v at the angle a or counterclockwise from it, or none if v has no edge.
func (r *rotations) successor(v tour.Vertex, a angle) dart {
	next, root := none, *r.root(v)
	for d := root; d != none; {
		work.Nodes(1)
		n := r.node(d)
		switch order := a.compare(n.angle); {
		case order == 0:
			return d
		case order < 0:
			next, d = d, n.child[0]
		default:
			d = n.child[1]
		}
	}
	if next == none && root != none { // the rotation is a cycle
		return r.first(root)
	}
	return next
}

// first returns the dart with the smallest angle at or below d.
func (r *rotations) first(d dart) dart {
	for r.node(d).child[0] != none {
		work.Nodes(1)
		d = r.node(d).child[0]
	}
	return d
}

// each visits the darts at or below d, in order.
func (r *rotations) each(d dart, visit func(dart)) {
	for ; d != none; d = r.node(d).child[1] {
		r.each(r.node(d).child[0], visit)
		visit(d)
	}
}

// add gives an edge its darts, and returns the one from U to V, whose angle is a. That is the even one.
func (r *rotations) add(e core.Edge, a angle) dart {
	id := r.edges.New()
	*r.edges.At(id) = [2]node{{angle: a, head: e.V, height: 1}, {angle: a.reversed(), head: e.U, height: 1}}
	d := dart(2 * id)
	r.insert(r.root(e.U), d)
	r.insert(r.root(e.V), twin(d))
	return d
}

// remove frees d and its twin.
func (r *rotations) remove(d dart) {
	r.delete(r.root(r.tail(d)), d)
	r.delete(r.root(r.head(d)), twin(d))
	r.edges.Free(uint32(d / 2))
}

// towards returns the link from parent to the subtree in which d belongs.
func (r *rotations) towards(parent, d dart) *dart {
	work.Nodes(1)
	n := r.node(parent)
	if r.angle(d).compare(n.angle) < 0 {
		return &n.child[0]
	}
	return &n.child[1]
}

// insert puts d into the subtree that a link points to.
func (r *rotations) insert(link *dart, d dart) {
	if *link == none {
		*link = d
		return
	}
	r.insert(r.towards(*link, d), d)
	r.rebalance(link)
}

// delete takes d out of the subtree that a link points to.
func (r *rotations) delete(link *dart, d dart) {
	n := r.node(d)
	switch {
	case *link != d:
		r.delete(r.towards(*link, d), d)
	case n.child[1] == none:
		*link = n.child[0]
		return
	default: // the next dart takes its place
		next := r.first(n.child[1])
		r.delete(&n.child[1], next)
		r.node(next).child = n.child
		*link = next
	}
	r.rebalance(link)
}

// rebalance restores the height and the balance of a subtree whose two sides differ in height by at most 2.
func (r *rotations) rebalance(link *dart) {
	n := r.node(*link)
	heights := [2]int32{r.height(n.child[0]), r.height(n.child[1])}
	n.height = 1 + max(heights[0], heights[1])
	for side := range 2 {
		if heights[side] > heights[1-side]+1 {
			tall := r.node(n.child[side])
			if r.height(tall.child[1-side]) > r.height(tall.child[side]) {
				r.raise(&n.child[side], 1-side)
			}
			r.raise(link, side)
		}
	}
}

// raise is the single rotation of an AVL tree: the child on the given side becomes the root of the subtree.
func (r *rotations) raise(link *dart, side int) {
	parent := r.node(*link)
	child := r.node(parent.child[side])
	*link, parent.child[side], child.child[1-side] = parent.child[side], child.child[1-side], *link
	parent.height = 1 + max(r.height(parent.child[0]), r.height(parent.child[1]))
	child.height = 1 + max(r.height(child.child[side]), parent.height)
}

// height returns the height of the subtree of d. The node of none is never written, and so has the height 0.
func (r *rotations) height(d dart) int32 { return r.node(d).height }
