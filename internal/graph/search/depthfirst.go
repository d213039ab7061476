package search

import "slices"

// This file lists the small cuts of a fixed graph: its bridges, cut vertices and cut pairs, and its blocks.
// All come from one depth-first search. Nothing here recurses, and nothing is random.
//
// # Glossary
//
//   - bridge: an edge whose loss splits its component.
//   - cut vertex: a vertex whose loss splits its component.
//   - cut pair: two edges that are not bridges, and together split their component.
//   - block: a largest connected set of two or more vertices that has no cut vertex of its own.
//   - node: a vertex, under its number in the order of the search. So the nodes below x, x included,
//     are those from x up to x plus its size. The tree edge of a node is the one to its parent.
//   - back edge: an edge that the search did not follow. It joins a node to one of its ancestors.
//   - cover: a back edge covers the tree edges on the path between its ends. A bridge is a tree edge
//     that none covers (Tarjan, 1974).

// EnoughCopies is the number of parallel copies of an edge beyond which more change no answer.
const EnoughCopies = 3

const none = -1

// A Forest is a depth-first spanning forest of a graph.
type Forest struct {
	vertices int
	nodes    []node
	back     []backEdge
}

type node struct {
	vertex int
	parent int // none for a root
	root   int
	size   int // the number of nodes below, this one included
	covers int // the number of back edges that cover its tree edge
	low    int // the least node that is below, or one back edge away from below
}

// A backEdge joins two nodes.
type backEdge struct{ lower, upper int }

// An Edge is two vertices. In a cut, the second is on the side that is cut off: the smaller one.
type Edge = [2]int

// DepthFirst searches the graph on the vertices 0..n-1, in O(n + m) time and space. An edge that is listed
// several times has that many parallel copies. There must be no self-loop.
func DepthFirst(n int, edges []Edge) *Forest {
	f := &Forest{vertices: n, nodes: make([]node, 0, n)}
	// Edge e leaves its first end as half 2e and its second as half 2e+1. A vertex has a list of halves.
	first, next := slices.Repeat([]int{none}, n), make([]int, 2*len(edges))
	for h := len(next) - 1; h >= 0; h-- {
		v := edges[h/2][h%2]
		first[v], next[h] = h, first[v]
	}

	nodeOf, crossed := slices.Repeat([]int{none}, n), make([]bool, len(edges))
	enter := func(v, parent, root int) int {
		nodeOf[v] = len(f.nodes)
		f.nodes = append(f.nodes, node{vertex: v, parent: parent, root: root, size: 1, low: nodeOf[v]})
		return nodeOf[v]
	}
	for start := range n {
		if nodeOf[start] != none {
			continue
		}
		root := len(f.nodes)
		for x := enter(start, none, root); x != none; {
			v := f.nodes[x].vertex
			h := first[v]
			if h == none {
				x = f.leave(x)
				continue
			}
			first[v] = next[h]
			if crossed[h/2] {
				continue
			}
			crossed[h/2] = true
			w := edges[h/2][1-h%2]
			if nodeOf[w] == none {
				x = enter(w, x, root)
			} else {
				f.addBackEdge(x, nodeOf[w])
			}
		}
	}
	return f
}

func (f *Forest) addBackEdge(lower, upper int) {
	f.back = append(f.back, backEdge{lower, upper})
	f.nodes[lower].low = min(f.nodes[lower].low, upper)
	f.nodes[lower].covers++
	f.nodes[upper].covers--
}

// leave adds what is known of a finished node to its parent, which it returns.
func (f *Forest) leave(x int) int {
	child := f.nodes[x]
	if child.parent != none {
		parent := &f.nodes[child.parent]
		parent.size += child.size
		parent.covers += child.covers
		parent.low = min(parent.low, child.low)
	}
	return child.parent
}

// componentSize returns the number of nodes in the tree of x.
func (f *Forest) componentSize(x int) int { return f.nodes[f.nodes[x].root].size }

// treeEdge returns the tree edge of x, leading down.
func (f *Forest) treeEdge(x int) Edge {
	return Edge{f.nodes[f.nodes[x].parent].vertex, f.nodes[x].vertex}
}

func reversed(e Edge) Edge { return Edge{e[1], e[0]} }

// A Bridge is an edge, its smaller end first, with the number of vertices on the side of each end.
type Bridge struct {
	Edge  Edge
	Sizes [2]int
}

// Bridges returns the bridges in increasing order, in O(n) time.
func (f *Forest) Bridges() []Bridge {
	var bridges []Bridge
	for x, nd := range f.nodes {
		if nd.parent == none || nd.covers > 0 {
			continue
		}
		b := Bridge{f.treeEdge(x), [2]int{f.componentSize(x) - nd.size, nd.size}}
		if b.Edge[0] > b.Edge[1] {
			b = Bridge{reversed(b.Edge), reversed(b.Sizes)}
		}
		bridges = append(bridges, b)
	}
	bridges = sortedBy(bridges, f.vertices, func(b Bridge) int { return b.Edge[1] })
	return sortedBy(bridges, f.vertices, func(b Bridge) int { return b.Edge[0] })
}

// A CutVertex is a cut vertex.
type CutVertex struct {
	Vertex int
	Parts  int // how many its component falls into
	CutOff int // the number of vertices in all of them but a largest
}

// Vertices returns the cut vertices in increasing order, in O(n) time.
//
// Without a node, what is below a child of it is a part unless a back edge leads from there to above
// the node. All else in the component is one more part.
func (f *Forest) Vertices() []CutVertex {
	var found []CutVertex
	for x, nd := range f.nodes {
		others := f.componentSize(x) - 1
		parts, largest, rest := 0, 0, others
		for child := x + 1; child < x+nd.size; child += f.nodes[child].size {
			c := f.nodes[child]
			if c.low >= x {
				parts, largest, rest = parts+1, max(largest, c.size), rest-c.size
			}
		}
		if rest > 0 {
			parts, largest = parts+1, max(largest, rest)
		}
		if parts > 1 {
			found = append(found, CutVertex{nd.vertex, parts, others - largest})
		}
	}
	return sortedBy(found, f.vertices, func(v CutVertex) int { return v.Vertex })
}

// sortedBy returns the items in stable order of their keys, which are below limit. It sorts by counting.
func sortedBy[T any](items []T, limit int, key func(T) int) []T {
	place := make([]int, limit+1)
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
