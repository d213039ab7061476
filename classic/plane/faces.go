package plane

import (
	"iter"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
)

// Face yields the walk round the face on the left of the edge from u to v: u, then v, and so on up to the vertex from which
// the walk returns to that edge. A vertex comes once for each time that the walk leaves it. Face panics if there is no such edge.
// The first k vertices take O(k + log n) time.
func (g *Graph) Face(u, v int) iter.Seq[int] {
	g.mustFind("Face", u, v)
	return g.core.IDs.Guard("Face", func(yield func(int) bool) {
		g.walks.EachFrom(g.mustFind("Face", u, v), func(it tour.Item) bool {
			return yield(int(g.rotations.tail(it.Vertex())))
		})
	})
}

// FaceLength returns the number of vertices that Face(u, v) yields, in O(log n) time. That is the number of edges round the
// face, with a bridge counted twice. It panics if there is no edge {u, v}.
func (g *Graph) FaceLength(u, v int) int {
	return g.walks.Size(g.walks.Tree(g.mustFind("FaceLength", u, v)))
}

// FaceArea returns the signed area within the walk Face(u, v), in O(log n) time. It is positive for a room, and any islands in
// the room count towards it. For the outline of a component it is minus the area of all its rooms, and so zero for a tree.
//
// The area is computed exactly and rounded once. So its sign is always right, and its value is exact up to 2^52.
// FaceArea panics if there is no edge {u, v}.
func (g *Graph) FaceArea(u, v int) float64 {
	walk := g.walks.Tree(g.mustFind("FaceArea", u, v))
	return g.areas.ofNode(walk.Root()).float() / 2
}

// NumFaces returns the number of regions into which the edges divide the plane, in O(1) time. Those are the rooms of all
// components, and the one region that is unbounded.
func (g *Graph) NumFaces() int { return g.NumEdges() - g.NumVertices() + g.NumComponents() + 1 }

// IsBridge reports whether removing the edge {u, v} would split its component, in O(log n) time. It is false for an edge
// that is not there.
func (g *Graph) IsBridge(u, v int) bool {
	d := g.find("IsBridge", u, v)
	return d != none && g.isBridge(d)
}

// isBridge reports whether an edge has the same face on both sides.
func (g *Graph) isBridge(d dart) bool { return g.walks.Connected(d, twin(d)) }

// IsCutVertex reports whether removing v would split its component, which is so just when one walk leaves v twice. It takes
// O(log n) time for each edge at v.
func (g *Graph) IsCutVertex(v int) bool {
	g.core.IDs.Check("IsCutVertex", v)
	walks := slices.Grow(make([]tour.Tree, 0, 16), g.Degree(v)) // which stays on the stack at a low degree
	g.rotations.each(*g.rotations.root(tour.Vertex(v)), func(d dart) { walks = append(walks, g.walks.Tree(d)) })
	slices.Sort(walks)
	return len(slices.Compact(walks)) < g.Degree(v)
}

// mustFind returns the dart from u to v. It panics, naming call, unless there is one.
func (g *Graph) mustFind(call string, u, v int) dart {
	d := g.find(call, u, v)
	if d == none {
		g.core.IDs.Panicf(call, "there is no edge {%d, %d}; ask HasEdge first", u, v)
	}
	return d
}
