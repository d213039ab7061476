package search

import (
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// A Forest is a depth-first spanning forest of a graph, with the low points of Hopcroft and Tarjan. It lists the
// graph's bridges, cut vertices, blocks and cut pairs. Nothing here recurses, and nothing is random.
//
//   - node: a vertex, under its number in preorder. So the descendants of x, x included, are the nodes from x up
//     to x plus its size. The tree edge of a node is the one to its parent.
//   - back edge: a non-tree edge. It joins a node to one of its ancestors.
type Forest struct {
	nodeOf []int32 // by vertex; none for a free id
	nodes  []node
	back   []backEdge // only from DepthFirst
}

type node struct {
	vertex int32
	parent int32 // none for a root
	root   int32
	size   int32 // the number of its descendants
	low    int32 // the least node that is a descendant, or one back edge away from one
}

// A backEdge joins two nodes.
type backEdge struct{ lower, upper int32 }

// An Edge is two vertices.
type Edge = [2]int

// ForestOf searches g in O(n + m) time and space. It takes no account of parallel copies, and has no cut pairs.
func ForestOf(g reader.Graph) *Forest {
	return newForest(g.VertexLimit(), g.HasVertex, g.AppendNeighbors, false)
}

// DepthFirst searches the graph on the vertices 0..n-1, in O(n + m) time and space. An edge that is listed
// several times has that many parallel copies. There must be no self-loop.
func DepthFirst(n int, edges []Edge) *Forest {
	// Edge e leaves its first end as half 2e and its second as half 2e+1. Each vertex has a list of halves.
	first, next := slices.Repeat([]int{none}, n), make([]int, 2*len(edges))
	for h := range next {
		v := edges[h/2][h%2]
		first[v], next[h] = h, first[v]
	}
	appendNeighbors := func(ids []int, v int) []int {
		for h := first[v]; h != none; h = next[h] {
			ids = append(ids, edges[h/2][1-h%2])
		}
		return ids
	}
	return newForest(n, func(int) bool { return true }, appendNeighbors, true)
}

// newForest reads the neighbors of each vertex once, when it numbers that vertex. Those that have a number by then
// are its ancestors. The others go on a stack, and become its children unless the search gets to them from a
// descendant first.
func newForest(limit int, hasVertex func(int) bool, appendNeighbors func([]int, int) []int, keepsBackEdges bool) *Forest {
	type candidate struct{ vertex, parent int32 }
	var stack []candidate
	var neighbors []int
	var back []backEdge
	nodeOf, nodes := slices.Repeat([]int32{none}, limit), make([]node, 0, limit)
	for start := range limit {
		if nodeOf[start] == none && hasVertex(start) {
			stack = append(stack, candidate{int32(start), none})
		}
		root := int32(len(nodes))
		for len(stack) > 0 {
			c := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if nodeOf[c.vertex] != none {
				continue
			}
			x := int32(len(nodes))
			nodeOf[c.vertex] = x
			low, sawTreeEdge := x, false
			neighbors = appendNeighbors(neighbors[:0], int(c.vertex))
			for _, w := range neighbors {
				switch y := nodeOf[w]; {
				case y == none:
					stack = append(stack, candidate{int32(w), x})
				case y == c.parent && !sawTreeEdge:
					sawTreeEdge = true
				default:
					low = min(low, y)
					if keepsBackEdges {
						back = append(back, backEdge{x, y})
					}
				}
			}
			nodes = append(nodes, node{vertex: c.vertex, parent: c.parent, root: root, size: 1, low: low})
		}
	}
	for _, child := range slices.Backward(nodes) {
		if child.parent != none {
			parent := &nodes[child.parent]
			parent.size += child.size
			parent.low = min(parent.low, child.low)
		}
	}
	return &Forest{nodeOf, nodes, back}
}

// componentSize returns the number of nodes in the tree of x.
func (f *Forest) componentSize(x int32) int { return int(f.nodes[f.nodes[x].root].size) }

// edge returns the vertices of two nodes.
func (f *Forest) edge(x, y int32) Edge { return Edge{int(f.nodes[x].vertex), int(f.nodes[y].vertex)} }

func reversed(e Edge) Edge { return Edge{e[1], e[0]} }

// A Bridge is an edge, its smaller end first, with the number of vertices on the side of each end.
type Bridge struct {
	Edge  Edge
	Sizes [2]int
}

// Bridges returns the bridges in increasing order, in O(n) time. A tree edge is one if no back edge leaves the
// subtree below it.
func (f *Forest) Bridges() []Bridge {
	type found struct{ u, v, node int32 }
	var list []found
	for x := range int32(len(f.nodes)) {
		if child := &f.nodes[x]; child.parent != none && child.low == x {
			u, v := child.vertex, f.nodes[child.parent].vertex
			list = append(list, found{min(u, v), max(u, v), x})
		}
	}
	list = sortedBy(list, len(f.nodeOf), func(b found) int { return int(b.v) })
	list = sortedBy(list, len(f.nodeOf), func(b found) int { return int(b.u) })
	bridges := make([]Bridge, len(list))
	for i, b := range list {
		below := int(f.nodes[b.node].size)
		bridges[i] = Bridge{Edge{int(b.u), int(b.v)}, [2]int{f.componentSize(b.node) - below, below}}
		if b.u == f.nodes[b.node].vertex {
			bridges[i].Sizes = reversed(bridges[i].Sizes)
		}
	}
	return bridges
}

// A CutVertex has the fields of a dynconn.CutVertex.
type CutVertex struct {
	Vertex int
	Parts  int // how many its component falls into
	CutOff int // the number of vertices in all of them but a largest
}

// Vertices returns the cut vertices in increasing order, in O(n) time.
//
// Without node x, the subtree of a child is a part unless a back edge leads from there to above x. All else in the
// component is one more part.
func (f *Forest) Vertices() []CutVertex {
	var found []CutVertex
	for v, x := range f.nodeOf {
		if x == none {
			continue
		}
		others := f.componentSize(x) - 1
		parts, largest, rest := 0, 0, others
		for child := x + 1; child < x+f.nodes[x].size; child += f.nodes[child].size {
			if size := int(f.nodes[child].size); f.nodes[child].low >= x {
				parts, largest, rest = parts+1, max(largest, size), rest-size
			}
		}
		if rest > 0 {
			parts, largest = parts+1, max(largest, rest)
		}
		if parts > 1 {
			found = append(found, CutVertex{v, parts, others - largest})
		}
	}
	return found
}

// sortedBy returns the items in stable order of their keys, which are below limit. It sorts by counting.
func sortedBy[T any](items []T, limit int, key func(T) int) []T {
	place := make([]int32, limit+1)
	for _, it := range items {
		place[key(it)+1]++
	}
	for k := range limit {
		place[k+1] += place[k]
	}
	sorted := slices.Clone(items)
	for _, it := range items {
		k := key(it)
		sorted[place[k]] = it
		place[k]++
	}
	return sorted
}
