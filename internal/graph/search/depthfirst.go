package search

import (
	"iter"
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

	counter reader.Counter // of the parallel copies that the search did not see, or nil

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
	parts  int32 // the number of parts that its component has without it
}

// A backEdge joins two nodes.
type backEdge struct{ lower, upper int32 }

// An Edge is two vertices.
type Edge = [2]int

var forests = sync.Pool{New: func() any { return new(Forest) }}

// WithForest searches g in O(n + m) time and space, and returns what use makes of the forest. That has no cut
// pairs, and its storage is reused afterwards.
func WithForest[T any](g reader.Graph, use func(*Forest) T) T {
	f := forests.Get().(*Forest)
	f.search(g.VertexLimit(), g.NumEdges(), g.HasVertex, g.AppendNeighbors)
	f.counter = g.Counter
	result := use(f)
	f.counter = nil // the pool must keep no graph alive
	forests.Put(f)
	return result
}

// zeros returns n zeros, in the storage of s if they fit.
func zeros[T any](s []T, n int) []T { return append(s[:0], make([]T, n)...) }

// DepthFirst searches the graph on the vertices 0..n-1, in O(n + m) time and space. An edge that is listed
// several times has that many parallel copies. There must be no self-loop.
func DepthFirst(n int, edges []Edge) *Forest {
	neighbors := make([][]int, n)
	for _, e := range slices.Backward(edges) { // the search takes the last neighbor first
		neighbors[e[0]] = append(neighbors[e[0]], e[1])
		neighbors[e[1]] = append(neighbors[e[1]], e[0])
	}
	f := new(Forest)
	f.search(n, len(edges), func(int) bool { return true }, func(ids []int, v int) []int { return append(ids, neighbors[v]...) })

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
//
// Without a node, the subtree of a child is a part unless a back edge leads from there to above the node. All else in
// the component is one more part, unless the node is the root.
func finish(nodes []node, x int32) int32 {
	child := &nodes[x]
	child.size = int32(len(nodes)) - x
	if p := child.parent; p != none {
		nodes[p].low = min(nodes[p].low, child.low)
		child.parts++
		if child.low >= p {
			nodes[p].parts++
		}
	}
	return child.parent
}

// componentSize returns the number of nodes in the tree of x.
func (f *Forest) componentSize(x int32) int { return int(f.nodes[f.nodes[x].root].size) }

// EachTreeEdge visits those of the edges that are in the forest, and reports whether visit let it reach the end.
func (f *Forest) EachTreeEdge(edges iter.Seq2[int, int], visit func(u, v int) bool) bool {
	for u, v := range edges {
		x, y := f.nodeOf[u], f.nodeOf[v]
		if f.nodes[max(x, y)].parent == min(x, y) && !visit(u, v) {
			return false
		}
	}
	return true
}

// Bridges returns the bridges as U < V in increasing order, in O(n) time. B is dynconn.Bridge[int]. A tree edge is
// a bridge if no back edge leaves the subtree below it.
func Bridges[B ~struct{ U, V, SizeU, SizeV int }](f *Forest) []B {
	f.found = f.found[:0]
	for x := range int32(len(f.nodes)) {
		if child := &f.nodes[x]; child.low == x && child.parent != none {
			u, v := child.vertex, f.nodes[child.parent].vertex
			if f.counter == nil || f.counter.Multiplicity(int(u), int(v)) == 1 {
				f.found = append(f.found, keyed{[2]int32{min(u, v), max(u, v)}, x})
			}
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
func CutVertices[C ~struct{ Vertex, Parts, CutOff int }](f *Forest) []C {
	count := 0
	for x := range f.nodes {
		count += min(int(f.nodes[x].parts)/2, 1)
	}
	found := slices.Grow([]C(nil), count)
	for v, x := range f.nodeOf {
		if x == none || f.nodes[x].parts < 2 {
			continue
		}
		others := f.componentSize(x) - 1
		largest, rest := 0, others
		for child := x + 1; child < x+f.nodes[x].size; child += f.nodes[child].size {
			if size := int(f.nodes[child].size); f.nodes[child].low >= x {
				largest, rest = max(largest, size), rest-size
			}
		}
		found = append(found, C{v, int(f.nodes[x].parts), others - max(largest, rest)})
	}
	return found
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
