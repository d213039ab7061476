package cover

import (
	"github.com/dynconn/dynconn/internal/engine/simd"
)

// A Vertex is a vertex's id plus one, so that 0 can mean none. Node 0 is an empty stretch.
type Vertex uint32

// VertexOf returns the vertex with the given id.
func VertexOf(id int) Vertex { return Vertex(id + 1) }

// ID returns the id by which users know v.
func (v Vertex) ID() int { return int(v) - 1 }

// A Forest is a spanning forest, kept as a link-cut tree.
type Forest struct {
	Nodes   []Node   // by vertex
	Sums    [][]Sums // by level and vertex
	Exposed Vertex   // the root of the exposed path's splay tree
	Edges   int      // the number of tree edges
	Client  Client
}

// A Client keeps, for each vertex, the weight of what hangs from it.
type Client interface {
	// Grow makes room for a vertex that has just been added to Nodes.
	Grow()
	// Splice is called when the path of x is about to continue with the path of below, or to end at x if below
	// is 0. x has just replaced former as the root of its splay tree. Splice must hang the rest of x's
	// path, if there is any, and bring what is around x up to date.
	Splice(x, former, below Vertex)
}

// single is the node of a vertex without edges.
var single = Node{Length: 1, Depth: Infinite, Settled: Infinite, Low: Infinite}

// addVertex adds the next vertex.
func (f *Forest) addVertex() {
	f.Nodes = append(f.Nodes, single)
	for i := range f.Sums {
		f.Sums[i] = append(f.Sums[i], Sums{})
	}
	f.Client.Grow()
}

// AddLevel adds the next level, on which nothing is covered yet.
func (f *Forest) AddLevel() { f.Sums = append(f.Sums, make([]Sums, len(f.Nodes))) }

// Access exposes the path from the root of v's tree to v, with v at the root of its splay tree.
func (f *Forest) Access(v Vertex) {
	var below Vertex
	for x := v; x != 0; {
		former := f.splay(x)
		above := f.Nodes[x].Above
		simd.Prefetch(&f.Nodes[above])
		f.Client.Splice(x, former, below)
		f.adopt(x, Last, below)
		f.Nodes[x].Above = 0
		below, x = x, above
	}
	f.Raise(v)
}

// Raise brings v to the root of its splay tree, with nothing pending.
func (f *Forest) Raise(v Vertex) {
	f.splay(v)
	f.Pull(v)
	if f.Nodes[v].Above == 0 {
		f.Exposed = v
	}
}

// Reroot makes v the root of its tree, and exposes some path that starts there.
func (f *Forest) Reroot(v Vertex) {
	f.Access(v)
	f.Reverse()
}

// Reverse turns the exposed path round, which makes its other end the root of the tree.
func (f *Forest) Reverse() { f.Nodes[f.Exposed].flip() }

// Expose exposes the path from u to v, with v at the root of its splay tree, and reports whether there is one.
func (f *Forest) Expose(u, v Vertex) bool {
	f.Reroot(u)
	f.Access(v)
	return u == v || f.Nodes[u].Parent != 0
}

// Link joins the trees of u and v by an edge of depth 0, after Expose(u, v) has found no path. d is its dart at u.
func (f *Forest) Link(u, v Vertex, d Dart) {
	f.Nodes[u].Edge = d.Twin()
	f.adopt(v, Last, u)
	f.Edges++
}

// Cut removes the tree edge {u, v}, and returns its depth. Each end is left as the only vertex of the root's path.
func (f *Forest) Cut(u, v Vertex) Depth {
	f.Expose(u, v) // u is now the only child of v
	n := &f.Nodes[u]
	depth := n.Tie
	n.Parent, n.Edge, n.Tie = 0, 0, 0
	f.adopt(v, First, 0)
	f.Edges--
	return depth
}

// Around returns the weight around the exposed path on level i, which need not be in use. That is the weight of
// the component or block that covering the path would make.
func (f *Forest) Around(i int) Weight {
	if i >= len(f.Sums) {
		return Weight{Vertices: f.Nodes[f.Exposed].Length}
	}
	return f.WeightOf(f.Exposed, i)
}

// WeightOf returns the weight around the stretch of x on level i, with the vertices of the stretch.
func (f *Forest) WeightOf(x Vertex, i int) Weight {
	return f.Sums[i][x].All.Plus(Weight{Vertices: f.Nodes[x].Length})
}

// FirstMarked raises and returns the first vertex from one side of the stretch of x that has a mark of level i
// around it. There must be one, and no ancestor of x may have anything pending.
func (f *Forest) FirstMarked(x Vertex, i int, from Side) Vertex {
	sums := f.Sums[i]
	for {
		n := &f.Nodes[x]
		f.Push(n)
		switch {
		case sums[n.Child[from]].All.Marks > 0:
			x = n.Child[from]
		case sums[x].Own.Marks == 0:
			x = n.Child[from.Other()]
		default:
			f.Raise(x)
			return x
		}
	}
}

// PushAll leaves nothing pending anywhere, in O(nL) time.
func (f *Forest) PushAll() {
	var stack []Vertex
	for root := range f.Nodes {
		if f.Nodes[root].Parent == 0 && f.Nodes[root].Length > 1 {
			stack = append(stack, Vertex(root))
		}
		for len(stack) > 0 {
			x := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			f.Push(&f.Nodes[x])
			for _, child := range f.Nodes[x].Child {
				if f.Nodes[child].Length > 1 {
					stack = append(stack, child)
				}
			}
		}
	}
}
