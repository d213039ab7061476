// Package oracle answers connectivity questions by searching the graph afresh each time.
//
// It is the reference that the other backends are tested against, so it is written to be evidently
// right: it stores each vertex's set of neighbors, remembers no answer, and shares no logic with
// what it judges. Below, n is VertexLimit() and m is NumEdges().
//
// Every result is a function of the graph alone. Sequences are in increasing order, and the
// representative of a component is its smallest member.
package oracle

import (
	"fmt"
	"iter"
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/view"
)

// A Graph is a [dynconn.Graph] of adjacency sets and breadth-first search.
type Graph struct {
	handle            // lets the wrappers notice a change, and be found from the backend
	neighbors [][]int // by vertex, sorted
	exists    []bool  // by id
	free      []int   // the ids of removed vertices, the latest last
	changes   uint64  // lets a sequence notice that the graph changed under it
}

type handle = view.Handle

var _ dynconn.Graph = (*Graph)(nil)

// New returns a graph of the vertices 0..n-1 and no edges, in O(n). It panics if n is negative.
func New(n int) *Graph {
	if n < 0 {
		panic(fmt.Sprintf("oracle: New: negative number of vertices %d", n))
	}
	g := &Graph{neighbors: make([][]int, n), exists: slices.Repeat([]bool{true}, n)}
	g.handle = view.NewHandle(g, nil)
	return g
}

// AddEdge adds the edge {u, v} and says what that changed, in O(n + m).
func (g *Graph) AddEdge(u, v int) dynconn.Change {
	g.mustHave("AddEdge", u, v)
	if u == v || g.HasEdge(u, v) {
		return dynconn.Ignored
	}
	wasConnected := g.Connected(u, v)
	g.neighbors[u] = with(g.neighbors[u], v)
	g.neighbors[v] = with(g.neighbors[v], u)
	g.changed()
	if wasConnected {
		return dynconn.Updated
	}
	return dynconn.Merged
}

// RemoveEdge removes the edge {u, v} and says what that changed, in O(n + m).
func (g *Graph) RemoveEdge(u, v int) dynconn.Change {
	g.mustHave("RemoveEdge", u, v)
	if !g.HasEdge(u, v) {
		return dynconn.Ignored
	}
	g.neighbors[u] = without(g.neighbors[u], v)
	g.neighbors[v] = without(g.neighbors[v], u)
	g.changed()
	if g.Connected(u, v) {
		return dynconn.Updated
	}
	return dynconn.Split
}

// Connected reports whether a path joins u and v, in O(n + m).
func (g *Graph) Connected(u, v int) bool {
	g.mustHave("Connected", u, v)
	return slices.Contains(g.search(u, v, g.noneSeen()), v)
}

// AddVertex adds a vertex without edges, in O(1) amortized. It returns the id freed last if any is
// free, else the next new one.
func (g *Graph) AddVertex() int {
	g.changed()
	last := len(g.free) - 1
	if last >= 0 {
		v := g.free[last]
		g.free = g.free[:last]
		g.exists[v] = true
		return v
	}
	g.neighbors = append(g.neighbors, nil)
	g.exists = append(g.exists, true)
	return len(g.exists) - 1
}

// RemoveVertex removes v with its edges, in O(m).
func (g *Graph) RemoveVertex(v int) {
	g.mustHave("RemoveVertex", v)
	for _, w := range g.neighbors[v] {
		g.neighbors[w] = without(g.neighbors[w], v)
	}
	g.neighbors[v] = nil
	g.exists[v] = false
	g.free = append(g.free, v)
	g.changed()
}

// HasVertex reports whether v exists, in O(1). It accepts any int.
func (g *Graph) HasVertex(v int) bool {
	return 0 <= v && v < len(g.exists) && g.exists[v]
}

// HasEdge reports whether the edge {u, v} is there, in O(log n).
func (g *Graph) HasEdge(u, v int) bool {
	g.mustHave("HasEdge", u, v)
	_, found := slices.BinarySearch(g.neighbors[u], v)
	return found
}

// Degree returns the number of edges at v, in O(1).
func (g *Graph) Degree(v int) int {
	g.mustHave("Degree", v)
	return len(g.neighbors[v])
}

// Representative returns the smallest member of v's component, in O(n + m).
func (g *Graph) Representative(v int) int {
	g.mustHave("Representative", v)
	return slices.Min(g.component(v))
}

// ComponentSize returns the number of vertices in v's component, in O(n + m).
func (g *Graph) ComponentSize(v int) int {
	g.mustHave("ComponentSize", v)
	return len(g.component(v))
}

// VertexLimit returns the number of ids ever given out, in O(1). Every id is below it.
func (g *Graph) VertexLimit() int { return len(g.exists) }

// FreeIDs returns the free ids in the order in which AddVertex will return them, in O(n).
func (g *Graph) FreeIDs() []int {
	ids := slices.Clone(g.free)
	slices.Reverse(ids)
	return ids
}

// NumVertices returns the number of vertices, in O(1).
func (g *Graph) NumVertices() int { return len(g.exists) - len(g.free) }

// NumEdges returns the number of edges, in O(n).
func (g *Graph) NumEdges() int {
	ends := 0
	for _, set := range g.neighbors {
		ends += len(set)
	}
	return ends / 2
}

// NumComponents returns the number of connected components, in O(n + m).
func (g *Graph) NumComponents() int { return len(slices.Collect(g.Components())) }

// Vertices yields the vertices in increasing order, in O(n).
func (g *Graph) Vertices() iter.Seq[int] {
	return func(yield func(int) bool) {
		start := g.changes
		for v, exists := range g.exists {
			if exists && !yield(v) {
				return
			}
			g.mustBeUnchanged("Vertices", start)
		}
	}
}

// Edges yields each edge once as u < v, ordered by u and then v, in O(n + m).
func (g *Graph) Edges() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		start := g.changes
		for u, set := range g.neighbors {
			for _, v := range set {
				if u < v && !yield(u, v) {
					return
				}
				g.mustBeUnchanged("Edges", start)
			}
		}
	}
}

// Neighbors yields the vertices that share an edge with v in increasing order, in O(1) each.
func (g *Graph) Neighbors(v int) iter.Seq[int] {
	g.mustHave("Neighbors", v)
	return func(yield func(int) bool) {
		g.mustHave("Neighbors", v) // v may have been removed since the call
		g.yieldAll("Neighbors", g.neighbors[v], yield)
	}
}

// Component yields the members of v's component in increasing order, in O(n log n + m).
func (g *Graph) Component(v int) iter.Seq[int] {
	g.mustHave("Component", v)
	return func(yield func(int) bool) {
		g.mustHave("Component", v) // v may have been removed since the call
		members := g.component(v)
		slices.Sort(members)
		g.yieldAll("Component", members, yield)
	}
}

// Components yields the smallest member of each component in increasing order, in O(n + m).
func (g *Graph) Components() iter.Seq[int] {
	return func(yield func(int) bool) {
		var smallest []int
		seen := g.noneSeen()
		for v := range g.Vertices() {
			if !seen[v] {
				smallest = append(smallest, v)
				g.search(v, noGoal, seen)
			}
		}
		g.yieldAll("Components", smallest, yield)
	}
}

const noGoal = -1

// search returns the vertices that a path joins to start, breadth first, and marks them as seen. It
// stops early once the goal is among them.
func (g *Graph) search(start, goal int, seen []bool) []int {
	seen[start] = true
	found := []int{start}
	for i := 0; i < len(found) && (goal == noGoal || !seen[goal]); i++ {
		for _, w := range g.neighbors[found[i]] {
			if !seen[w] {
				seen[w] = true
				found = append(found, w)
			}
		}
	}
	return found
}

func (g *Graph) noneSeen() []bool { return make([]bool, len(g.exists)) }

func (g *Graph) component(v int) []int { return g.search(v, noGoal, g.noneSeen()) }

func (g *Graph) yieldAll(method string, vertices []int, yield func(int) bool) {
	start := g.changes
	for _, v := range vertices {
		if !yield(v) {
			return
		}
		g.mustBeUnchanged(method, start)
	}
}

func (g *Graph) mustHave(method string, vertices ...int) {
	for _, v := range vertices {
		if !g.HasVertex(v) {
			panic(fmt.Sprintf("oracle: %s: unknown vertex %d", method, v))
		}
	}
}

func (g *Graph) changed() {
	g.changes++
	view.Of(g).Changes++
}

func (g *Graph) mustBeUnchanged(method string, start uint64) {
	if g.changes != start {
		panic(fmt.Sprintf("oracle: %s: graph changed during iteration", method))
	}
}

// with returns the sorted set with v, which it lacks, added.
func with(set []int, v int) []int {
	i, _ := slices.BinarySearch(set, v)
	return slices.Insert(set, i, v)
}

// without returns the sorted set with v, which it holds, removed.
func without(set []int, v int) []int {
	i, _ := slices.BinarySearch(set, v)
	return slices.Delete(set, i, i+1)
}
