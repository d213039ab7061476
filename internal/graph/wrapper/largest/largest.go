// Package largest knows the largest component of a graph, for dynconn.LargestTracker. It never changes the
// graph: its client tells it of each change.
//
// A representative lasts only until the next change, so it cannot stand for a component here. Instead a vertex
// of each component claims its size, in a heap. After every update each component has a true claim and the top
// claim is true, so it is that of a largest component.
package largest

import (
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/wrapper/sums"
)

// Claims are the claims of one graph.
type Claims struct {
	graph *reader.Graph
	heap  claimHeap

	// On a backend that keeps sums, claimants finds the claims in a component, so that each has just
	// one. On others it is nil. There, claims that a change makes false are dropped only when they come
	// to the top, and one update may have to drop many.
	claimants *sums.Sums[span]

	neighbors []int // of the vertices that are being removed
}

// A span is the least and the greatest of some vertices.
type span struct{ least, greatest int32 }

var emptySpan = span{math.MaxInt32, reader.NoVertex}

func joinSpans(a, b span) span { return span{min(a.least, b.least), max(a.greatest, b.greatest)} }

// New returns a claim for each component of g.
func New(g *reader.Graph) *Claims {
	c := &Claims{graph: g, claimants: sums.New(g, emptySpan, joinSpans)}
	c.ClaimAll()
	return c
}

// Top returns a vertex of a largest component and its size, or reader.NoVertex and 0.
func (c *Claims) Top() (v, size int) {
	top := c.heap.top()
	return top.vertex, top.size
}

// AfterAddition takes in a new vertex.
func (c *Claims) AfterAddition(v int) { c.claim(v, 1) }

// AfterMerge takes a vertex of a component that was two. It renews the greater of the two old claims, if it
// knows it, which then has the shorter way to go in the heap.
func (c *Claims) AfterMerge(v int) {
	size := c.graph.ComponentSize(v)
	both, top := c.claimantsAt(v), c.heap.top()
	if both != emptySpan {
		greater, lesser := int(both.greatest), int(both.least)
		if c.heap.of(lesser) > c.heap.of(greater) {
			greater, lesser = lesser, greater
		}
		c.drop(lesser)
		v = greater
	} else if size > top.size && c.graph.Connected(top.vertex, v) {
		v = top.vertex
	}
	c.claim(v, size)
}

// AfterSplit takes a vertex of each part of the components that broke up.
func (c *Claims) AfterSplit(parts ...int) {
	for _, v := range parts {
		if old := c.claimantsAt(v); old != emptySpan {
			v = int(old.least)
		}
		c.claim(v, c.graph.ComponentSize(v))
	}
	for c.topIsFalse() {
		c.drop(c.heap.top().vertex)
	}
}

func (c *Claims) topIsFalse() bool {
	top := c.heap.top()
	return top.size > 0 && c.graph.ComponentSize(top.vertex) != top.size
}

// BeforeRemoval takes the vertices that are about to go.
func (c *Claims) BeforeRemoval(vertices ...int) {
	c.neighbors = c.neighbors[:0]
	for _, v := range vertices {
		c.neighbors = c.graph.AppendNeighbors(c.neighbors, v)
		c.drop(v)
	}
}

// AfterRemoval follows once they are gone.
func (c *Claims) AfterRemoval() {
	left := slices.DeleteFunc(c.neighbors, func(v int) bool { return !c.graph.HasVertex(v) })
	slices.Sort(left)
	c.AfterSplit(slices.Compact(left)...)
}

// claimantsAt returns the vertices of v's component that are known to have a claim.
func (c *Claims) claimantsAt(v int) span {
	if c.claimants == nil {
		return emptySpan
	}
	return c.claimants.Component(v)
}

// claim makes or replaces the claim of v.
func (c *Claims) claim(v, size int) {
	c.heap.place.Grow(v + 1)
	if c.claimants != nil && c.heap.of(v) == 0 {
		c.claimants.Set(v, span{int32(v), int32(v)})
	}
	c.heap.set(v, size)
}

// drop removes the claim of v, if it has one.
func (c *Claims) drop(v int) {
	if c.heap.of(v) == 0 {
		return
	}
	c.heap.remove(v)
	if c.claimants != nil {
		c.claimants.Set(v, emptySpan)
	}
}

// BeforeAll comes before a bulk load, which ClaimAll must follow.
func (c *Claims) BeforeAll() {
	if c.claimants != nil {
		for claim := range c.heap.claims.From(0) {
			c.claimants.Set(claim.vertex, emptySpan)
		}
	}
}

// ClaimAll replaces the claims by one for each component, after BeforeAll or once the graph has been reset.
func (c *Claims) ClaimAll() {
	c.heap.claims.Rewind()
	c.heap.place.Clear()
	c.heap.place.Grow(c.graph.VertexLimit())
	for v := range c.graph.Components() {
		c.claim(v, c.graph.ComponentSize(v))
	}
}
