package plane

import (
	"math"
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// areas keeps twice the signed area of each walk, by the shoelace formula: it is the sum, over the darts, of the cross
// product of tail and head. Each node of the walks' B-trees holds the sum of the darts below it.
type areas struct {
	walks  *tour.Forest
	byEdge storage.Array[int64] // for the even dart; that of the odd one is its negative
	byNode storage.Array[int128]
}

func (a *areas) attach(walks *tour.Forest) {
	a.walks = walks
	walks.Attach(a)
}

func (a *areas) ofNode(n tour.Node) *int128 { return a.byNode.At(uint32(n)) }

// setEdge records the cross product of a loose even dart from p to q. It is at most 2^63 − 2^31 in size.
func (a *areas) setEdge(d dart, p, q Point) {
	a.byEdge.Grow(int(d/2) + 1)
	*a.byEdge.At(uint32(d / 2)) = int64(p.X)*int64(q.Y) - int64(p.Y)*int64(q.X)
}

func (a *areas) ofDart(d dart) int128 {
	sign := 1 - 2*int64(d%2)
	return widen(sign * *a.byEdge.At(uint32(d / 2)))
}

// Created implements tour.Summary.
func (a *areas) Created(n tour.Node) {
	a.byNode.Grow(int(n) + 1)
	*a.ofNode(n) = int128{}
}

// Moved implements tour.Summary.
func (a *areas) Moved(from, to tour.Node, children []tour.Child, _ tour.Marks) {
	var moved int128
	if from != tour.None && len(a.walks.Children(from)) < len(children) { // fewer have stayed than moved
		moved = a.ofNode(from).minus(a.sum(from, a.walks.Children(from)))
	} else {
		moved = a.sum(tour.Either(from, to), children)
	}
	for from != to {
		work.Words(2)
		if from != tour.None {
			sum := a.ofNode(from)
			*sum = sum.minus(moved)
			from = a.walks.Parent(from)
		}
		if to != tour.None {
			sum := a.ofNode(to)
			*sum = sum.plus(moved)
			to = a.walks.Parent(to)
		}
	}
}

// sum adds up some children of n, or of a node of the same height.
func (a *areas) sum(n tour.Node, children []tour.Child) (sum int128) {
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

// An int128 is an integer in two's complement.
type int128 struct{ high, low uint64 }

func widen(x int64) int128 { return int128{uint64(x >> 63), uint64(x)} }

func (x int128) plus(y int128) int128 {
	low, carry := bits.Add64(x.low, y.low, 0)
	return int128{x.high + y.high + carry, low}
}

func (x int128) minus(y int128) int128 {
	low, borrow := bits.Sub64(x.low, y.low, 0)
	return int128{x.high - y.high - borrow, low}
}

// float returns the float64 nearest to x, which must be below 2^100 in size. Each of the two parts is converted
// exactly, so only their sum is rounded.
func (x int128) float() float64 {
	const lowBits = 48
	upper := int64(x.high<<(64-lowBits) | x.low>>lowBits)
	lower := x.low % (1 << lowBits)
	return math.Ldexp(float64(upper), lowBits) + float64(lower)
}
