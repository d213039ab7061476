package stack

import (
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/graph/reader"
)

// Claims knows the largest component of a graph.
//
// A representative lasts only until the next change, so it cannot stand for a component here. Instead a vertex
// of each component claims the component's size, in a heap. After every update each component has a true claim
// and the top claim is true, so it is that of a largest component.
type Claims struct {
	graph *reader.Graph
	heap  heap // of the vertices that have a claim, by minus the size

	// On Euler tours, claimants finds the claims in a component, so that each component has just one. Elsewhere
	// it is nil. Claims that a change makes false are then dropped only when they come to the top, and one update
	// may have to drop many.
	claimants *Sums[span]

	neighbors []int // of the vertices that are being removed
}

// A span is the least and the greatest of some vertices.
type span struct{ least, greatest int32 }

var emptySpan = span{math.MaxInt32, reader.NoVertex}

func joinSpans(a, b span) span { return span{min(a.least, b.least), max(a.greatest, b.greatest)} }

// NewClaims returns a claim for each component of g.
func NewClaims(g *reader.Graph) *Claims {
	c := &Claims{graph: g}
	if g.View != nil && g.View.HasTours() {
		c.claimants = NewSums(g.View, emptySpan, joinSpans)
	}
	c.ClaimAll()
	return c
}

// Top returns a vertex of a largest component and its size, or NoVertex and 0.
func (c *Claims) Top() (v, size int) {
	if c.heap.len == 0 {
		return reader.NoVertex, 0
	}
	top := c.heap.at(0)
	return int(top.id), int(-top.key)
}

// AfterMerge takes a vertex of a component that was two. It renews one of the two old claims, if it knows one.
func (c *Claims) AfterMerge(v int) {
	if both := c.claimantsAt(v); both != emptySpan {
		c.drop(int(both.least))
		v = int(both.greatest)
	}
	c.Claim(v, c.graph.ComponentSize(v))
}

// AfterSplit takes a vertex of each part of the components that broke up.
func (c *Claims) AfterSplit(parts ...int) {
	for _, v := range parts {
		old := c.claimantsAt(v)
		if old != emptySpan {
			v = int(old.least)
		}
		c.Claim(v, c.graph.ComponentSize(v))
	}
	for top, size := c.Top(); size > 0 && c.graph.ComponentSize(top) != size; top, size = c.Top() {
		c.drop(top)
	}
}

// BeforeRemoval takes the vertices that are about to go.
func (c *Claims) BeforeRemoval(vertices []int) {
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

// sizeClaimedBy returns the size that v claims, or 0.
func (c *Claims) sizeClaimedBy(v int) int { return int(-c.heap.key(v)) }

// Claim makes or replaces the claim of v.
func (c *Claims) Claim(v, size int) {
	if c.claimants != nil && c.sizeClaimedBy(v) == 0 {
		c.claimants.Set(v, span{int32(v), int32(v)})
	}
	c.heap.set(v, int64(-size))
}

// drop removes the claim of v, if it has one.
func (c *Claims) drop(v int) {
	if c.sizeClaimedBy(v) == 0 {
		return
	}
	c.heap.remove(v)
	if c.claimants != nil {
		c.claimants.Set(v, emptySpan)
	}
}

// DropAll drops every claim, ahead of a bulk load that ClaimAll follows.
func (c *Claims) DropAll() {
	for c.heap.len > 0 {
		c.drop(int(c.heap.at(c.heap.len - 1).id))
	}
}

// ClaimAll makes a claim for each component, after DropAll or once the graph has been reset.
func (c *Claims) ClaimAll() {
	c.heap.clear()
	for v := range c.graph.Components() {
		c.Claim(v, c.graph.ComponentSize(v))
	}
}
