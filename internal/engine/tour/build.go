package tour

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/simd"
)

// A Plan collects the edges of a forest, so that its tours can be built whole.
//
// It finds the tours by peeling leaves, not by walking them, because the steps of a walk are cache misses
// that wait for one another. That takes no adjacency lists: a vertex keeps the XOR of its neighbors,
// which is its parent once all its children are peeled.
type Plan []planned

type planned struct {
	degree    uint32 // once peeled: where its subtree starts, in its parent's and later in the whole
	neighbors Vertex // XOR
	arcs      Item   // XOR of those that leave it
	below     uint32 // the items of its peeled children's subtrees, with their arcs
}

// NewPlan returns a plan of n vertices.
func NewPlan(n int) Plan { return make(Plan, n) }

// Prefetch starts the loads of a Link of u and v.
func (p Plan) Prefetch(u, v Vertex) {
	simd.Prefetch(&p[u])
	simd.Prefetch(&p[v])
}

// Link adds an edge as Forest.Link does, but its arcs may come to stand anywhere at their vertices.
func (p Plan) Link(u, v Vertex, pair Pair) {
	p[u].toggle(v, pair.Arc(0))
	p[v].toggle(u, pair.Arc(1))
	p[u].degree++
	p[v].degree++
}

// Degree returns the number of edges that have been linked at v. Call it before Root.
func (p Plan) Degree(v Vertex) int { return int(p[v].degree) }

// Root makes the tour of v's tree start at v. Call it after the last Link, once for a tree at most.
func (p Plan) Root(v Vertex) {
	if p[v].degree > 0 {
		p[v].degree++ // so it is no leaf until all else is peeled
	}
}

func (at *planned) toggle(neighbor Vertex, arc Item) {
	at.neighbors ^= neighbor
	at.arcs ^= arc
}

func (p Plan) prefetchWithParents(vertices []Vertex) {
	for _, v := range vertices {
		simd.Prefetch(&p[p[v].neighbors])
	}
}

// Peel takes leaves off until each tree is down to its root. It returns the vertices taken, children
// before parents, and the roots of the trees that had edges.
func (p Plan) Peel() (peeled, roots []Vertex) {
	queue := make([]Vertex, 0, len(p))
	for v := range p {
		if p[v].degree == 1 {
			queue = append(queue, Vertex(v))
		}
	}
	peeled = queue[:0]
	for i := 0; i < len(queue); i++ {
		p.prefetchWithParents(simd.NextBurst(queue, i))
		v := queue[i]
		leaf := &p[v]
		if leaf.arcs == 0 {
			roots = append(roots, v)
			continue
		}
		parent := &p[leaf.neighbors]
		leaf.degree = 2 + parent.below // after the parent, its earlier children and the arc down
		parent.below += 3 + leaf.below
		parent.toggle(v, leaf.arcs.Twin())
		parent.degree--
		if parent.degree == 1 {
			queue = append(queue, leaf.neighbors)
		}
		peeled = append(peeled, v)
	}
	return peeled, roots
}

// Up returns the parent of a vertex after Peel, and the arc that leads there. At a root both are 0.
func (p Plan) Up(v Vertex) (parent Vertex, arc Item) { return p[v].neighbors, p[v].arcs }

// Build makes the planned tours out of loose items, in linear time. Afterwards the plan answers only Up.
func (f *Forest) Build(p Plan) {
	peeled, roots := p.Peel()
	items, next := make([]Child, len(roots)+3*len(peeled)), uint32(0)
	for _, root := range roots {
		p[root].degree, items[next] = next, Child(ItemOf(root))
		next += 1 + p[root].below
	}
	slices.Reverse(peeled)
	for i, v := range peeled {
		p.prefetchWithParents(simd.NextBurst(peeled, i))
		at := &p[v]
		start := at.degree + p[at.neighbors].degree
		at.degree = start
		items[start-1], items[start], items[start+1+at.below] = Child(at.arcs.Twin()), Child(ItemOf(v)), Child(at.arcs)
	}
	for _, root := range roots {
		f.build(items[p[root].degree:][:1+p[root].below])
	}
}

// build stacks up a B-tree over items, a level at a time. It overwrites the slice.
func (f *Forest) build(items []Child) {
	for height := uint16(0); len(items) > 1; height++ {
		// Nodes start three quarters full, so that the next updates neither split nor merge them.
		nodes := max(len(items)/max(f.fanout*3/4, f.minFill), (len(items)-1)/f.fanout+1)
		rest := items
		for i := range nodes {
			n, k := f.newNode(height), len(rest)/(nodes-i)
			f.put(gap{n, 0}, rest[:k]...)
			items[i], rest = Child(n), rest[k:]
		}
		items = items[:nodes]
	}
}
