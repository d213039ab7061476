package biconnected

import (
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/cover"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// Biconnected reports whether two paths join u and v that share no edge and no other vertex. So it is false for the
// ends of a bridge. A vertex is biconnected to itself. It takes O(log⁴ n) amortized time.
func (g *Graph) Biconnected(u, v int) bool {
	a, b := g.base.Begin("Biconnected", u, v)
	defer g.base.Unlock()
	return a == b || g.forest.classes.depthOf(g.exposeBlock(a, b)) > 0
}

// IsCutVertex reports whether removing v would split the rest of its component. It takes O(log² n) amortized time.
func (g *Graph) IsCutVertex(v int) bool {
	x, _ := g.base.Begin("IsCutVertex", v, v)
	defer g.base.Unlock()
	g.forest.Raise(x)
	return g.forest.isCutVertex(x)
}

// isCutVertex reports whether x would have several classes of level 0 if it were settled. No ancestor of x may have
// anything pending.
func (f *forest) isCutVertex(x vertex) bool {
	n, blocks := &f.Nodes[x], *f.classes.roots.At(uint32(x))
	switch {
	case n.Depth == 0:
		return true
	case n.Settled == 0: // two of its classes are yet to be merged
		return blocks > 2
	default:
		return blocks > 1
	}
}

// CutVertices yields the cut vertices in increasing order. It finds them all before the first step, in one pass over
// the spanning forest that takes O(nL) time with L levels in use, however many edges there are.
func (g *Graph) CutVertices() iter.Seq[int] {
	return g.base.IDs.Guard("CutVertices", func(yield func(int) bool) {
		var found []int
		g.base.Lock()
		g.forest.PushAll()
		for v := range g.base.IDs.Limit() {
			if g.forest.isCutVertex(cover.VertexOf(v)) {
				found = append(found, v)
			}
		}
		g.base.Unlock()
		slices.Values(found)(yield)
	})
}

// CutVerticesBetween yields the vertices other than u and v that lie on every path between the two, in order from u.
// It yields nothing if u and v are not connected. Each step takes O(log⁴ n) amortized time.
//
// Adding or removing the edge {u, v} changes IsCutVertex only for u, for v, and for the vertices that lie between
// them in the graph without that edge.
func (g *Graph) CutVerticesBetween(u, v int) iter.Seq[int] {
	return g.base.GuardBetween("CutVerticesBetween", u, v, func(yield func(int) bool) {
		y := g.firstCutVertex(cover.VertexOf(u), cover.VertexOf(v))
		for y != 0 && yield(y.ID()) {
			y = g.firstCutVertex(y, cover.VertexOf(v))
		}
	})
}

// firstCutVertex returns the first vertex that separates u from v, or 0.
func (g *Graph) firstCutVertex(u, v vertex) vertex {
	g.base.Lock()
	defer g.base.Unlock()
	if !g.forest.Expose(u, v) {
		return 0
	}
	return g.forest.firstWeak(v, 0, first)
}

// IsBridge reports whether {u, v} is an edge whose removal would split its component. An edge with several
// copies is not one. It takes O(log³ n) amortized time.
func (g *Graph) IsBridge(u, v int) bool {
	d := g.base.Find("IsBridge", u, v)
	if d == 0 || g.base.Edges.Level(d) != cover.InTree {
		return false
	}
	g.base.Lock()
	defer g.base.Unlock()
	end := g.base.Edges.From(d)
	g.forest.Raise(end)
	g.forest.settle(end)
	return g.forest.classes.depthOf(d) == 0
}

// BlockSize returns the number of vertices in the block that holds both u and v, or 0 if they share none. The ends of
// a bridge make a block of two. BlockSize(v, v) is the size of v's only block, which is 1 for a vertex without edges,
// or 0 if v is a cut vertex and so is in several. It takes O(log⁴ n) amortized time.
func (g *Graph) BlockSize(u, v int) int {
	a, b := g.base.Begin("BlockSize", u, v)
	defer g.base.Unlock()
	switch {
	case a == b && g.anyDart(a) == 0:
		return 1
	case g.exposeBlock(a, b) == 0:
		return 0
	}
	return int(g.forest.Around(0).Vertices)
}

// Block yields the vertices that BlockSize(u, v) counts, each once and in no particular order. It finds them all
// before the first step. That costs a query, O(log³ n) amortized time for each of them, and O(1) for each edge of the
// block, however many other blocks meet it.
func (g *Graph) Block(u, v int) iter.Seq[int] {
	return g.base.GuardBetween("Block", u, v, func(yield func(int) bool) {
		slices.Values(g.members(cover.VertexOf(u), cover.VertexOf(v)))(yield)
	})
}

// members searches the tree edges of the block that holds u and v.
func (g *Graph) members(u, v vertex) (ids []int) {
	g.base.Lock()
	defer g.base.Unlock()
	if u == v && g.anyDart(v) == 0 {
		return []int{v.ID()}
	}
	start := g.exposeBlock(u, v)
	if start == 0 {
		return nil
	}
	f := &g.forest
	ids = make([]int, 0, f.Around(0).Vertices)

	// The search is breadth first, so that the cache misses of many vertices overlap.
	type visit struct {
		class class
		entry dart // by which the search came to the class's vertex
	}
	var queue []visit
	add := func(c class, entry dart) {
		if c != 0 {
			simd.Prefetch(f.classes.at(c))
			queue = append(queue, visit{c, entry})
		}
	}
	enter := func(entry dart) {
		y := f.classes.vertexOf(entry)
		ids = append(ids, y.ID())
		f.Raise(y)
		f.settle(y)
		add(f.classes.of(entry, 0), entry)
	}
	enter(start)
	enter(start.Twin())
	for ; len(queue) > 0; queue = queue[1:] {
		work.Nodes(1)
		c, entry := queue[0].class, queue[0].entry
		r := f.classes.at(c)
		if r.parent != 0 {
			add(r.family.next, entry)
		}
		add(r.family.first, entry)
		if !c.isCompound() && dart(c) != entry && g.base.Edges.Level(dart(c)) == cover.InTree {
			enter(dart(c).Twin())
		}
	}
	return ids
}

// exposeBlock exposes a path within the one block that holds u and v, and returns the path's dart at its last
// vertex. It returns 0 if there is no such block. If u and v are the same, that vertex must have an edge.
func (g *Graph) exposeBlock(u, v vertex) dart {
	f := &g.forest
	if u == v {
		f.Raise(u)
		if f.isCutVertex(u) {
			return 0
		}
		_, v = f.ends(g.anyDart(u))
	}
	if !f.Expose(u, v) || !f.isCovered(0) {
		return 0
	}
	return f.pathDart(v, first)
}

// anyDart returns a dart at v, or 0.
func (g *Graph) anyDart(v vertex) dart { return g.base.Edges.Highest(storage.Vertex(v.ID())) }
