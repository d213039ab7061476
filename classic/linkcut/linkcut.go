package linkcut

import (
	"sync"

	"github.com/dynconn/dynconn/internal/engine/storage"
)

// A Forest is a set of rooted trees on at most 2^29 vertices. Make one with [New], and do not copy it.
type Forest struct {
	ids     storage.VertexSet
	nodes   nodes
	degree  []int32                        // by ref
	edges   storage.Pool[edgeID, struct{}] // hands out the ids
	values  []attached
	visited []visit // scratch space for refresh

	// mu is held by the queries that restructure the splay trees. Updates run alone, and do not take it.
	mu sync.Mutex
}

// An edgeID numbers an edge, from 1. As a leaf of a splay tree, an edge has the ref -edgeID.
type edgeID uint32

// New returns a forest of the vertices 0..n-1, each a tree of its own, in O(n) time. It panics unless
// 0 ≤ n ≤ 2^29.
func New(n int) *Forest {
	f := new(Forest)
	f.ids.Reset("linkcut", "New", n)
	f.nodes, f.degree = make(nodes, n+1), make([]int32, n+1)
	for v := range n {
		f.nodes[v+1].size = 1
	}
	return f
}

// AddVertex adds a tree of one vertex and returns its id: the one freed last, or else the next. It takes
// O(1) amortized time.
func (f *Forest) AddVertex() int {
	x := ref(f.ids.Add() + 1)
	if int(x) == len(f.nodes) {
		f.nodes, f.degree = append(f.nodes, node{}), append(f.degree, 0)
	}
	f.nodes[x] = node{size: 1}
	for _, s := range f.values {
		s.clear(x)
	}
	return x.vertex()
}

// RemoveVertex removes v, in O(1) time. A forest keeps no lists of neighbors, so the caller must cut v's
// edges first: it panics if v has any.
func (f *Forest) RemoveVertex(v int) {
	x := f.ref("RemoveVertex", v)
	if f.degree[x] > 0 {
		f.ids.Panicf("RemoveVertex", "vertex %d has edges; cut them first", v)
	}
	f.ids.Remove(v)
}

// HasVertex reports whether v exists, in O(1) time. It accepts any int.
func (f *Forest) HasVertex(v int) bool { return f.ids.Has(v) }

// NumVertices returns the number of vertices, in O(1) time.
func (f *Forest) NumVertices() int { return f.ids.Len() }

// NumEdges returns the number of edges, in O(1) time. There are NumVertices − NumEdges trees.
func (f *Forest) NumEdges() int { return f.edges.Len() }

// Link adds the edge {u, v} and makes v the parent of u, so the root of v's tree becomes the root of both.
// If u and v are in one tree already, it changes nothing and returns false.
func (f *Forest) Link(u, v int) bool {
	x, y := f.refs("Link", u, v)
	t := f.nodes
	if t.connected(x, y) {
		return false
	}
	edge := -ref(f.edges.New())
	for _, s := range f.values {
		s.clear(edge)
	}
	t[x].flip()
	t.push(x)
	t.setChild(x, upper, edge)
	t[x].parent = y
	f.degree[x]++
	f.degree[y]++
	return true
}

// Cut removes the edge {u, v}. The side that loses the root gets its end of the edge as its root. If
// there is no such edge, it changes nothing and returns false.
func (f *Forest) Cut(u, v int) bool {
	t := f.nodes
	child, parent, ok := t.edge(f.refs("Cut", u, v))
	if !ok {
		return false
	}
	f.edges.Free(edgeID(-t[child].child[upper]))
	t.setChild(parent, lower, none)
	t.setChild(child, upper, none)
	t[child].parent = none
	f.degree[child]--
	f.degree[parent]--
	return true
}

// Reroot makes v the root of its tree. Like Link and Cut it is an update, and must not run beside another call.
func (f *Forest) Reroot(v int) {
	x := f.ref("Reroot", v)
	f.nodes.access(x)
	f.nodes[x].flip()
}

// HasEdge reports whether the edge {u, v} is there.
func (f *Forest) HasEdge(u, v int) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	_, _, ok := f.nodes.edge(f.refs("HasEdge", u, v))
	return ok
}

// Connected reports whether u and v are in one tree.
func (f *Forest) Connected(u, v int) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.nodes.connected(f.refs("Connected", u, v))
}

// Root returns the root of v's tree.
func (f *Forest) Root(v int) int {
	f.mu.Lock()
	defer f.mu.Unlock()
	x := f.access("Root", v)
	return f.nodes.nth(x, 0, upper).vertex()
}

// Parent returns the parent of v, or -1 and false if v is a root.
func (f *Forest) Parent(v int) (parent int, ok bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	x := f.access("Parent", v)
	if f.nodes[x].size == 1 {
		return -1, false
	}
	return f.nodes.nth(x, 1, lower).vertex(), true
}

// Depth returns the number of edges between v and its root.
func (f *Forest) Depth(v int) int {
	f.mu.Lock()
	defer f.mu.Unlock()
	x := f.access("Depth", v)
	return int(f.nodes[x].size) - 1
}

// LowestCommonAncestor returns the deepest vertex that is on the way to the root from both u and v, which
// may be one of them. It returns -1 and false if they are in different trees.
func (f *Forest) LowestCommonAncestor(u, v int) (ancestor int, ok bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	r, ok := f.nodes.route(f.refs("LowestCommonAncestor", u, v))
	return r.turn.vertex(), ok
}

// Distance returns the number of edges between u and v, or -1 and false if they are in different trees.
func (f *Forest) Distance(u, v int) (edges int, ok bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	r, ok := f.nodes.route(f.refs("Distance", u, v))
	if !ok {
		return -1, false
	}
	return int(f.nodes[r.up].size + f.nodes[r.down].size), true
}

// PathVertex returns the vertex k steps along the path from u to v: u for k = 0, and v for k equal to
// their distance. It returns -1 and false for any k outside that range, and if there is no path.
func (f *Forest) PathVertex(u, v, k int) (vertex int, ok bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	t := f.nodes
	r, ok := t.route(f.refs("PathVertex", u, v))
	up, down := int(t[r.up].size), int(t[r.down].size)
	switch {
	case !ok || k < 0 || k > up+down:
		return -1, false
	case k < up:
		return t.nth(r.up, k, lower).vertex(), true
	case k > up:
		return t.nth(r.down, k-up-1, upper).vertex(), true
	}
	return r.turn.vertex(), true
}

// ref returns the ref of v. It panics, naming call, unless v exists.
func (f *Forest) ref(call string, v int) ref {
	f.ids.Check(call, v)
	return ref(v + 1)
}

func (f *Forest) refs(call string, u, v int) (x, y ref) {
	f.ids.CheckPair(call, u, v)
	return ref(u + 1), ref(v + 1)
}

// access checks v, accesses it and returns its ref.
func (f *Forest) access(call string, v int) ref {
	x := f.ref(call, v)
	f.nodes.access(x)
	return x
}
