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
	byDart storage.Array[int64]
	byNode storage.Array[int128]
}

func (a *areas) attach(walks *tour.Forest) {
	a.walks = walks
	walks.Attach(a)
}

func (a *areas) ofNode(n tour.Node) *int128 { return a.byNode.At(uint32(n)) }

// setEdge records the cross products of a loose dart from p to q, and of its twin. They are at most 2^63 − 2^31 in size.
func (a *areas) setEdge(d dart, p, q Point) {
	cross := int64(p.X)*int64(q.Y) - int64(p.Y)*int64(q.X)
	a.byDart.Grow(int(max(d, twin(d))) + 1)
	*a.byDart.At(uint32(d)), *a.byDart.At(uint32(twin(d))) = cross, -cross
}

// Created implements tour.Summary.
func (a *areas) Created(n tour.Node) {
	a.byNode.Grow(int(n) + 1)
	*a.ofNode(n) = int128{}
}

// Moved implements tour.Summary.
func (a *areas) Moved(from, to tour.Node, children []tour.Child, _ tour.Marks) {
	work.Words(len(children))
	var moved int128
	if a.walks.IsLeaf(tour.Either(from, to)) {
		for _, c := range children {
			moved = moved.plus(widen(*a.byDart.At(uint32(tour.Item(c).Vertex()))))
		}
	} else {
		for _, c := range children {
			moved = moved.plus(*a.ofNode(tour.Node(c)))
		}
	}
	for from != to {
		work.Words(2)
		if from != tour.None {
			*a.ofNode(from) = a.ofNode(from).minus(moved)
			from = a.walks.Parent(from)
		}
		if to != tour.None {
			*a.ofNode(to) = a.ofNode(to).plus(moved)
			to = a.walks.Parent(to)
		}
	}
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
