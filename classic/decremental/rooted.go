package decremental

import (
	"fmt"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/engine/work"
)

const (
	none        = -1
	maxVertices = 1 << 30 // so that the nodes, fewer than 2n, have int32 ids
)

// rooted is the edge set of a forest in which every tree has a root. An edge is named by its
// lower end, so no table is needed to find it.
type rooted struct {
	parent []int32 // none at a root
	edges  int
}

// root gives each tree a root, and returns with it the vertices ordered children before parents.
//
// It removes leaves until none is left. A vertex needs no list of neighbours for that, only their
// number and the XOR of their ids: when one neighbour is left, the XOR is its id.
func root(n int, edges [][2]int) (rooted, []int32, error) {
	if n < 0 || n > maxVertices {
		return rooted{}, nil, fmt.Errorf("decremental: vertex count %d is not in 0..%d", n, maxVertices)
	}
	type neighbors struct{ count, xor int32 }
	left := make([]neighbors, n)
	for i, e := range edges {
		for end, v := range e {
			if v < 0 || v >= n {
				return rooted{}, nil, fmt.Errorf("decremental: edges[%d] = {%d, %d}: unknown vertex %d", i, e[0], e[1], v)
			}
			left[v].count++
			left[v].xor ^= int32(e[1-end])
		}
	}

	parent, order := make([]int32, n), make([]int32, 0, n)
	for i := range int32(n) {
		// A parent that becomes a leaf is removed now if the outer loop has passed it.
		for v := i; v <= i && left[v].count == 1; v = parent[v] {
			p := left[v].xor
			parent[v], left[v].count = p, none
			left[p].count--
			left[p].xor ^= v
			order = append(order, v)
		}
	}
	if len(order) < len(edges) {
		return rooted{}, nil, cycleError(n, edges)
	}
	for v := range int32(n) {
		if left[v].count == 0 {
			parent[v] = none
			order = append(order, v)
		}
	}
	work.Nodes(2*len(edges) + 2*n)
	return rooted{parent: parent, edges: len(edges)}, order, nil
}

// cycleError names the first edge that closes a cycle. There must be one.
func cycleError(n int, edges [][2]int) error {
	sets, i := unionfind.New(n), 0
	for sets.AddEdge(edges[i][0], edges[i][1]) == dynconn.Merged {
		i++
	}
	return fmt.Errorf("decremental: edges[%d] = {%d, %d} closes a cycle", i, edges[i][0], edges[i][1])
}

// HasEdge reports whether the edge {u, v} is still there, in O(1) time.
func (r *rooted) HasEdge(u, v int) bool {
	r.check("HasEdge", u, v)
	return r.lowerEnd(u, v) != none
}

// NumVertices returns the number of vertices, in O(1) time.
func (r *rooted) NumVertices() int { return len(r.parent) }

// NumEdges returns the number of edges still there, in O(1) time.
func (r *rooted) NumEdges() int { return r.edges }

// NumComponents returns the number of trees, in O(1) time.
func (r *rooted) NumComponents() int { return len(r.parent) - r.edges }

// lowerEnd returns whichever of u and v is the child of the other, or none.
func (r *rooted) lowerEnd(u, v int) int32 {
	switch {
	case int(r.parent[u]) == v:
		return int32(u)
	case int(r.parent[v]) == u:
		return int32(v)
	}
	return none
}

// detach removes the edge above v.
func (r *rooted) detach(v int32) {
	r.parent[v] = none
	r.edges--
}

func (r *rooted) check(call string, u, v int) {
	n := uint(len(r.parent))
	if uint(u) >= n || uint(v) >= n {
		r.panicUnknown(call, u, v)
	}
}

// panicUnknown stands apart so that check is small enough to inline.
func (r *rooted) panicUnknown(call string, u, v int) {
	if uint(u) < uint(len(r.parent)) {
		u = v
	}
	panic(fmt.Sprintf("decremental: %s: unknown vertex %d", call, u))
}
