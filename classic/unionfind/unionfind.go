// Package unionfind keeps the connected components of a graph whose edges are only added.
//
// Each component is a tree of parent links whose root is its representative. Adding an edge hangs
// the smaller tree under the root of the larger (union by size), and every walk to a root points the
// vertices it passed straight at that root (path compression). Together they give O(α(n)) amortized
// time an operation, where α is the inverse of Ackermann's function and at most 4 for any n that
// fits in memory. No single walk is longer than log₂ n.
//
// Edges are not stored: the structure takes four bytes a vertex however many are added.
package unionfind

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"sync/atomic"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/work"
)

const maxVertices = math.MaxInt32

// Sets is a partition of the vertices 0..n-1 into components. It holds at most 2^31 - 1 vertices.
// The zero value has none and is ready for use.
//
// An unknown vertex is a panic that names the call and the vertex, before anything changes. Any number
// of goroutines may query a Sets at once, while none adds a vertex or an edge.
type Sets struct {
	parent     []int32 // at a root, minus the size of its tree
	components int
}

// New returns n vertices, each a component of its own, in O(n) time. It panics if n is negative or
// above 2^31 - 1.
func New(n int) *Sets {
	if n < 0 || n > maxVertices {
		panic(fmt.Sprintf("unionfind: New: vertex count %d is not in 0..%d", n, maxVertices))
	}
	return &Sets{parent: slices.Repeat([]int32{-1}, n), components: n}
}

// AddVertex adds a vertex without edges and returns its id, which is the number of vertices before
// the call. It takes O(1) amortized time.
func (s *Sets) AddVertex() int {
	if len(s.parent) == maxVertices {
		panic(fmt.Sprintf("unionfind: AddVertex: more than %d vertices", maxVertices))
	}
	s.parent = append(s.parent, -1)
	s.components++
	return len(s.parent) - 1
}

// AddEdge adds the edge {u, v} in O(α(n)) amortized time. It returns Ignored for a self-loop, Merged
// if the edge joined two components, and Updated otherwise. Since edges are not stored, one that was
// added before is Updated too.
func (s *Sets) AddEdge(u, v int) dynconn.Change {
	s.check("AddEdge", u)
	s.check("AddEdge", v)
	if u == v {
		return dynconn.Ignored
	}
	large, small := s.find(u), s.find(v)
	if large == small {
		return dynconn.Updated
	}
	if s.size(large) < s.size(small) {
		large, small = small, large
	}
	s.parent[large] += s.parent[small]
	s.parent[small] = large
	s.components--
	return dynconn.Merged
}

// Connected reports whether a path joins u and v, in O(α(n)) amortized time.
func (s *Sets) Connected(u, v int) bool {
	s.check("Connected", u)
	s.check("Connected", v)
	return s.findShared(u) == s.findShared(v)
}

// Representative returns a member of v's component, the same for the whole component until it is
// merged with another. It takes O(α(n)) amortized time.
func (s *Sets) Representative(v int) int {
	s.check("Representative", v)
	return int(s.findShared(v))
}

// ComponentSize returns the number of vertices in v's component, in O(α(n)) amortized time.
func (s *Sets) ComponentSize(v int) int {
	s.check("ComponentSize", v)
	return s.size(s.findShared(v))
}

// NumVertices returns the number of vertices, in O(1) time.
func (s *Sets) NumVertices() int { return len(s.parent) }

// NumComponents returns the number of components, in O(1) time.
func (s *Sets) NumComponents() int { return s.components }

// Components yields the representative of each component in increasing order, in O(n) time in all.
// The iterator panics if a vertex is added or two components merge while it is in use.
func (s *Sets) Components() iter.Seq[int] {
	return func(yield func(int) bool) {
		vertices, components := len(s.parent), s.components
		for v := range s.parent {
			if s.loadParent(int32(v)) >= 0 {
				continue
			}
			if !yield(v) {
				return
			}
			if len(s.parent) != vertices || s.components != components {
				panic("unionfind: Components: the graph changed while it was ranged over; collect the sequence first")
			}
		}
	}
}

// find returns the root of v's tree and makes it the parent of every vertex on the way.
func (s *Sets) find(v int) int32 {
	root := int32(v)
	for s.parent[root] >= 0 {
		root = s.parent[root]
		work.Nodes(1)
	}
	for x := int32(v); x != root; {
		next := s.parent[x]
		s.parent[x] = root
		x = next
	}
	return root
}

// findShared is find for a query, beside which other queries may run. They need no lock, because no root
// changes meanwhile, so all that write a vertex's parent write the same one. An atomic write is
// slow, so AddEdge keeps to find, and the last link of the path, which is right already, is left alone.
func (s *Sets) findShared(v int) int32 {
	root, links := int32(v), 0
	for p := s.loadParent(root); p >= 0; p = s.loadParent(root) {
		root = p
		links++
	}
	work.Nodes(links)
	for x := int32(v); links > 1 && x != root; links-- {
		x = atomic.SwapInt32(&s.parent[x], root)
	}
	return root
}

func (s *Sets) loadParent(v int32) int32 { return atomic.LoadInt32(&s.parent[v]) }

func (s *Sets) size(root int32) int { return int(-s.parent[root]) }

func (s *Sets) check(call string, v int) {
	if uint(v) >= uint(len(s.parent)) {
		panicUnknown(call, v)
	}
}

// panicUnknown stands apart so that check is small enough to inline.
func panicUnknown(call string, v int) {
	panic(fmt.Sprintf("unionfind: %s: unknown vertex %d", call, v))
}
