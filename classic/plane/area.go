package plane

import (
	"math"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// areas keeps twice the signed area of each walk, by the shoelace formula: it is the sum, over the darts, of the cross
// product of tail and head. Each node of the walks' B-trees holds the sum of the darts below it.
type areas struct {
	walks  *tour.Forest
	byEdge storage.Array[int64] // for the even dart; that of the odd one is its negative
	byNode storage.Array[wide]
}

func (a *areas) attach(walks *tour.Forest) {
	a.walks = walks
	walks.Attach(a)
}

func (a *areas) ofNode(n tour.Node) *wide { return a.byNode.At(uint32(n)) }

// setEdge records the cross product of a loose even dart from p to q. It is at most 2^63 − 2^31 in size.
func (a *areas) setEdge(d dart, p, q Point) {
	a.byEdge.Grow(int(d/2) + 1)
	*a.byEdge.At(uint32(d / 2)) = int64(p.X)*int64(q.Y) - int64(p.Y)*int64(q.X)
}

func (a *areas) ofDart(d dart) wide {
	sign := 1 - 2*int64(d%2)
	return widen(sign * *a.byEdge.At(uint32(d / 2)))
}

// Created implements tour.Summary.
func (a *areas) Created(n tour.Node) {
	a.byNode.Grow(int(n) + 1)
	*a.ofNode(n) = wide{}
}

// Moved implements tour.Summary.
func (a *areas) Moved(from, to tour.Node, children []tour.Child, _ tour.Marks) {
	moved := a.sum(tour.Either(from, to), children)
	a.walks.Apart(from, tour.None, func(n tour.Node) { *a.ofNode(n) = a.ofNode(n).minus(moved) })
	a.walks.Apart(to, tour.None, func(n tour.Node) { *a.ofNode(n) = a.ofNode(n).plus(moved) })
}

// sum adds up some children of n, or of a node of the same height.
func (a *areas) sum(n tour.Node, children []tour.Child) (sum wide) {
	work.Words(len(children))
	isLeaf := a.walks.IsLeaf(n)
	for _, c := range children {
		if isLeaf {
			sum = sum.plus(a.ofDart(tour.Item(c).Vertex()))
		} else {
			sum = sum.plus(*a.ofNode(tour.Node(c)))
		}
	}
	return sum
}

// A wide is the integer high·2^32 + low. It starts with 32 bits in each part, so a sum of 2^30 of them needs no carry.
type wide struct{ high, low int64 }

func widen(x int64) wide         { return wide{x >> 32, x & math.MaxUint32} }
func (x wide) plus(y wide) wide  { return wide{x.high + y.high, x.low + y.low} }
func (x wide) minus(y wide) wide { return wide{x.high - y.high, x.low - y.low} }

// float returns the float64 nearest to x. Its lowest 48 bits and the rest are converted exactly, so only their sum is rounded.
func (x wide) float() float64 {
	high, low := x.high+x.low>>32, x.low&math.MaxUint32
	upper, lower := high>>16, (high&math.MaxUint16)<<32|low
	return math.Ldexp(float64(upper), 48) + float64(lower)
}
