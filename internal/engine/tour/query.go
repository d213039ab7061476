package tour

import (
	"iter"

	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// Leaf returns the leaf that holds v, or None if v is loose.
func (f *Forest) Leaf(v Vertex) Node {
	if leaf := *f.homes[0].At(uint32(v)); leaf >= firstNode {
		return leaf
	}
	return None
}

// PrefetchHomes starts the loads that Prefetch waits for.
func (f *Forest) PrefetchHomes(u, v Vertex) {
	simd.PrefetchBoth(f.homes[0].At(uint32(u)), f.homes[0].At(uint32(v)))
}

// PrefetchLinks starts to load the parents and sizes of the leaves of u and v.
func (f *Forest) PrefetchLinks(u, v Vertex) {
	simd.PrefetchBoth(f.link(f.Leaf(u)), f.link(f.Leaf(v)))
}

// Prefetch starts to load the leaves of u and v.
func (f *Forest) Prefetch(u, v Vertex) {
	a, b := *f.homes[0].At(uint32(u)), *f.homes[0].At(uint32(v))
	simd.Prefetch2(f.node(a))
	simd.Prefetch2(f.node(b))
}

// Parent returns the parent of n, or None.
func (f *Forest) Parent(n Node) Node { return f.links.At(uint32(n)).parent }

// IsLeaf tells a leaf from a branch.
func (f *Forest) IsLeaf(n Node) bool { return f.node(n).height == 0 }

// Height returns the number of steps from n down to a leaf.
func (f *Forest) Height(n Node) int { return int(f.node(n).height) }

// PrefetchNode starts to load the children of n.
func (f *Forest) PrefetchNode(n Node) { simd.Prefetch2(f.node(n)) }

// Marks returns the marks of n's children.
func (f *Forest) Marks(n Node) Marks { return f.node(n).marks }

// Children returns the children of n, for reading.
func (f *Forest) Children(n Node) []Child { return f.node(n).children() }

// Tree returns the tree of v.
func (f *Forest) Tree(v Vertex) Tree {
	n := *f.homes[0].At(uint32(v))
	if n < firstNode {
		return Alone(v)
	}
	return f.top(n)
}

func (f *Forest) top(n Node) Tree {
	for {
		work.Nodes(1)
		parent := f.Parent(n)
		if parent == None {
			return Tree(n)
		}
		n = parent
	}
}

// Trees returns the trees of u and v. It climbs from both at once, so that their cache misses overlap.
func (f *Forest) Trees(u, v Vertex) (Tree, Tree) {
	a, b := *f.homes[0].At(uint32(u)), *f.homes[0].At(uint32(v))
	if a < firstNode || b < firstNode {
		return f.Tree(u), f.Tree(v)
	}
	for {
		work.Nodes(2)
		pa, pb := f.Parent(a), f.Parent(b)
		if pa == None {
			return Tree(a), f.top(b)
		}
		if pb == None {
			return f.top(pa), Tree(b)
		}
		a, b = pa, pb
	}
}

// Connected reports whether u and v are in one tree.
func (f *Forest) Connected(u, v Vertex) bool {
	a, b := *f.homes[0].At(uint32(u)), *f.homes[0].At(uint32(v))
	if a < firstNode || b < firstNode {
		return u == v
	}
	// The leaves of one tree are at one depth, so the climbs meet if they meet at all.
	for a != b {
		work.Nodes(2)
		a, b = f.Parent(a), f.Parent(b)
		if a == None || b == None {
			return false
		}
	}
	return true
}

// Size returns the number of vertices in t.
func (f *Forest) Size(t Tree) int {
	if t.IsLoose() {
		return 1
	}
	return int(f.link(t.Root()).size)
}

// First returns the first vertex in the tour of t.
func (f *Forest) First(t Tree) Vertex {
	for !t.IsLoose() {
		nd := f.node(t.Root())
		for i := range nd.len() {
			if below, ok := f.below(nd, i); ok {
				t = below
				break
			}
		}
	}
	return t.Vertex()
}

// IsFirst reports whether v is the first vertex in its tour. Most vertices are not even the first in
// their leaf, which takes constant time to see.
func (f *Forest) IsFirst(v Vertex) bool {
	leaf := f.Leaf(v)
	return leaf == None || f.First(Tree(leaf)) == v && f.First(f.top(leaf)) == v
}

// below returns child i of nd as a Tree, and whether it holds a vertex.
func (f *Forest) below(nd *node, i int) (Tree, bool) {
	c := nd.child[i]
	if nd.height == 0 {
		return Alone(Item(c).Vertex()), Item(c).IsVertex()
	}
	return Tree(c), f.link(Node(c)).size > 0
}

// above returns the gap before n in its parent.
func (f *Forest) above(n Node) gap {
	parent := f.Parent(n)
	return gap{parent, f.node(parent).index(Child(n))}
}

// Each visits the items of t in order until visit returns false, and reports whether it reached the end.
func (f *Forest) Each(t Tree, visit func(Item) bool) bool {
	if t.IsLoose() {
		return visit(ItemOf(t.Vertex()))
	}
	nd := f.node(t.Root())
	return f.eachBelow(nd, nd.children(), visit)
}

// eachBelow is Each for some children of nd.
func (f *Forest) eachBelow(nd *node, children []Child, visit func(Item) bool) bool {
	for _, c := range children {
		if nd.height == 0 {
			if !visit(Item(c)) {
				return false
			}
		} else if !f.Each(Tree(c), visit) {
			return false
		}
	}
	return true
}

// EachFrom is Each for the tour of v, but it starts at v and goes once round the cycle.
func (f *Forest) EachFrom(v Vertex, visit func(Item) bool) bool {
	if f.Leaf(v) == None {
		return visit(ItemOf(v))
	}
	return f.eachAround(f.before(ItemOf(v)), 0, visit)
}

// eachAround goes round a tour from a gap back to that gap, and leaves out the first skip children.
func (f *Forest) eachAround(at gap, skip int, visit func(Item) bool) bool {
	nd := f.node(at.node)
	if !f.eachBelow(nd, nd.children()[at.index+skip:], visit) {
		return false
	}
	if f.Parent(at.node) != None && !f.eachAround(f.above(at.node), 1, visit) {
		return false
	}
	return f.eachBelow(nd, nd.children()[:at.index], visit)
}

// Members yields the vertices of v's tree, in the order of its tour.
func (f *Forest) Members(v Vertex) iter.Seq[int] {
	return func(yield func(int) bool) {
		f.Each(f.Tree(v), func(it Item) bool { return !it.IsVertex() || yield(int(it.Vertex())) })
	}
}

// Before reports whether x stands before y, both items of one tour that is not loose.
func (f *Forest) Before(x, y Item) bool {
	cx, cy, a, b := Child(x), Child(y), *f.home(x), *f.home(y)
	for a != b {
		work.Nodes(2)
		cx, cy, a, b = Child(a), Child(b), f.Parent(a), f.Parent(b)
	}
	nd := f.node(a)
	return nd.index(cx) < nd.index(cy)
}

// InCyclicOrder reports whether, going round a tour from x, y comes before z. Only x and y may be equal.
func (f *Forest) InCyclicOrder(x, y, z Item) bool {
	yWraps, zWraps := f.Before(y, x), f.Before(z, x)
	if yWraps != zWraps {
		return zWraps
	}
	return f.Before(y, z)
}

// Apart visits the nodes on the paths up from a and from b, lowest first, until the paths meet. The
// two must be of one height; either may be None.
func (f *Forest) Apart(a, b Node, visit func(Node)) {
	for a != b {
		work.Nodes(1)
		if a != None {
			visit(a)
			a = f.Parent(a)
		}
		if b != None {
			visit(b)
			b = f.Parent(b)
		}
	}
}

// EachNode visits every node in use, children before their parents.
func (f *Forest) EachNode(visit func(Node)) {
	var walk func(Node)
	walk = func(n Node) {
		if !f.IsLeaf(n) {
			for _, c := range f.Children(n) {
				walk(Node(c))
			}
		}
		visit(n)
	}
	for n := firstNode; n < f.limit; n++ {
		if f.node(n).height != freed && f.Parent(n) == None {
			walk(n)
		}
	}
}
