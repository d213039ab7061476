package search

import (
	"slices"
	"sync"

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
	back   []backEdge // only for Pairs

	// Buffers.
	stack         []int
	found, sorted []keyed
	places        []int32
}

type node struct {
	vertex int32
	parent int32 // none for a root
	root   int32
	size   int32 // the number of its descendants
	low    int32 // the least node that is a descendant, or one back edge away from one
	heads  int32 // the number of its children whose subtrees have no back edge to above it
}

// A backEdge joins two nodes.
type backEdge struct{ lower, upper int32 }

// An Edge is two vertices.
type Edge = [2]int

// ForestOf searches g in O(n + m) time and space. It takes no account of parallel copies, and has no cut pairs.
func ForestOf(g reader.Graph) *Forest {
	f := forests.Get().(*Forest)
	f.search(g.VertexLimit(), g.NumEdges(), g.HasVertex, g.AppendNeighbors)
	return f
}

var forests = sync.Pool{New: func() any { return new(Forest) }}

// Release hands the storage of a result of ForestOf on to a later call.
func (f *Forest) Release() { forests.Put(f) }

// zeros returns n zeros, in the storage of s if they fit.
func zeros[T any](s []T, n int) []T { return append(s[:0], make([]T, n)...) }

// DepthFirst searches the graph on the vertices 0..n-1, in O(n + m) time and space. An edge that is listed
// several times has that many parallel copies. There must be no self-loop.
func DepthFirst(n int, edges []Edge) *Forest {
	// Edge e leaves its first end as half 2e and its second as half 2e+1. Each vertex has a list of halves.
	first, next := slices.Repeat([]int{none}, n), make([]int, 2*len(edges))
	for h := range next {
		v := edges[h/2][h%2]
		first[v], next[h] = h, first[v]
	}
	f := new(Forest)
	f.search(n, len(edges), func(int) bool { return true }, func(ids []int, v int) []int {
		for h := first[v]; h != none; h = next[h] {
			ids = append(ids, edges[h/2][1-h%2])
		}
		return ids
	})

	// The first edge between a node and its parent is the tree edge. Any further copy is a back edge.
	hasTreeEdge := make([]bool, n)
	for _, e := range edges {
		lower, upper := max(f.nodeOf[e[0]], f.nodeOf[e[1]]), min(f.nodeOf[e[0]], f.nodeOf[e[1]])
		if upper == f.nodes[lower].parent && !hasTreeEdge[lower] {
			hasTreeEdge[lower] = true
			continue
		}
		f.back = append(f.back, backEdge{lower, upper})
		f.nodes[lower].low = min(f.nodes[lower].low, upper)
	}
	return f
}

// search builds the forest. In place of recursion it keeps a stack with the neighbors that each node on the
// current path has yet to look at. Those of one node stand above a none.
func (f *Forest) search(limit, edges int, hasVertex func(int) bool, appendNeighbors func([]int, int) []int) {
	nodeOf, nodes, stack := zeros(f.nodeOf, limit), slices.Grow(f.nodes[:0], limit), slices.Grow(f.stack, edges)
	for v := range nodeOf {
		nodeOf[v] = none
	}
	for start := range limit {
		if nodeOf[start] != none || !hasVertex(start) {
			continue
		}
		root, x := int32(len(nodes)), int32(none) // x is the node that the search is at
		for stack = append(stack, start); len(stack) > 0; {
			w := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			switch {
			case w == none:
				x = finish(nodes, x)
			case nodeOf[w] == none:
				nodeOf[w] = int32(len(nodes))
				nodes = append(nodes, node{vertex: int32(w), parent: x, root: root, low: nodeOf[w]})
				x = nodeOf[w]
				stack = appendNeighbors(append(stack, none), w)
			case nodeOf[w] != nodes[x].parent:
				nodes[x].low = min(nodes[x].low, nodeOf[w])
			}
		}
	}
	f.nodeOf, f.nodes, f.stack = nodeOf, nodes, stack
}

// finish passes on what is known of node x, all of whose descendants have been found, and returns its parent.
func finish(nodes []node, x int32) int32 {
	child := &nodes[x]
	child.size = int32(len(nodes)) - x
	if p := child.parent; p != none {
		nodes[p].low = min(nodes[p].low, child.low)
		if child.low >= p {
			nodes[p].heads++
		}
	}
	return child.parent
}

// componentSize returns the number of nodes in the tree of x.
func (f *Forest) componentSize(x int32) int { return int(f.nodes[f.nodes[x].root].size) }

// IsTreeEdge reports whether the forest has the edge {u, v}.
func (f *Forest) IsTreeEdge(u, v int) bool {
	x, y := f.nodeOf[u], f.nodeOf[v]
	return f.nodes[max(x, y)].parent == min(x, y)
}

// Bridges returns the bridges as U < V in increasing order, in O(n) time. B is dynconn.Bridge[int]. A tree edge is
// a bridge if no back edge leaves the subtree below it.
func Bridges[B ~struct{ U, V, SizeU, SizeV int }](f *Forest) []B {
	f.found = f.found[:0]
	for x := range int32(len(f.nodes)) {
		if child := &f.nodes[x]; child.low == x && child.parent != none {
			u, v := child.vertex, f.nodes[child.parent].vertex
			f.found = append(f.found, keyed{[2]int32{min(u, v), max(u, v)}, x})
		}
	}
	f.sortFound()
	bridges := slices.Grow([]B(nil), len(f.found))
	for _, b := range f.found {
		sizeV := int(f.nodes[b.item].size)
		sizeU := f.componentSize(b.item) - sizeV
		if b.key[0] == f.nodes[b.item].vertex {
			sizeU, sizeV = sizeV, sizeU
		}
		bridges = append(bridges, B{int(b.key[0]), int(b.key[1]), sizeU, sizeV})
	}
	return bridges
}

// CutVertices returns the cut vertices in increasing order, in O(n) time. C is dynconn.CutVertex[int].
//
// Without node x, the subtree of a child is a part unless a back edge leads from there to above x. All else in the
// component is one more part, unless x is the root.
func CutVertices[C ~struct{ Vertex, Parts, CutOff int }](f *Forest) []C {
	count := 0
	for x := range f.nodes {
		count += min(f.nodes[x].numParts()/2, 1)
	}
	found := slices.Grow([]C(nil), count)
	for v, x := range f.nodeOf {
		if x == none || f.nodes[x].numParts() < 2 {
			continue
		}
		others := f.componentSize(x) - 1
		largest, rest := 0, others
		for child := x + 1; child < x+f.nodes[x].size; child += f.nodes[child].size {
			if size := int(f.nodes[child].size); f.nodes[child].low >= x {
				largest, rest = max(largest, size), rest-size
			}
		}
		found = append(found, C{v, f.nodes[x].numParts(), others - max(largest, rest)})
	}
	return found
}

// numParts returns the number of parts that the node's component has without it.
func (nd *node) numParts() int {
	if nd.parent == none {
		return int(nd.heads)
	}
	return int(nd.heads) + 1
}

// A keyed is a number, and two others by which it is to be sorted.
type keyed struct {
	key  [2]int32
	item int32
}

// sortFound sorts found by its keys, which are vertices. It is a radix sort, and takes O(n) time.
func (f *Forest) sortFound() {
	if len(f.found) < 2 {
		return
	}
	f.sorted = zeros(f.sorted, len(f.found))
	for _, digit := range [2]int{1, 0} {
		from, to, places := f.found, f.sorted, zeros(f.places, len(f.nodeOf))
		for i := range from {
			places[from[i].key[digit]]++
		}
		total := int32(0)
		for k, count := range places {
			places[k], total = total, total+count
		}
		for i := range from {
			k := from[i].key[digit]
			to[places[k]] = from[i]
			places[k]++
		}
		f.found, f.sorted, f.places = to, from, places
	}
}
