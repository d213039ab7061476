package core

import (
	"math"

	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A Side is one of the two trees that a cut has left, and the end of the cut edge in it.
type Side struct {
	Tree tour.Tree
	End  tour.Vertex
}

// SmallerSide returns the smaller of the trees at the ends of an edge.
func (y *Layer) SmallerSide(e Edge) Side {
	s, t := y.Forest.Trees(e.U, e.V)
	if y.Forest.Size(t) < y.Forest.Size(s) {
		return Side{t, e.V}
	}
	return Side{s, e.U}
}

// EachNonTree visits the non-tree edges at the vertices of a side, a bucket at a time, until visit returns false.
// It reports whether it reached the end. Each bucket costs O(log n), and visit must not change the layer.
//
// The side's end comes first. Its list is in the cache, and a replacement there leaves the side's tour as
// it stands and the tree no deeper than it was.
func (y *Layer) EachNonTree(side Side, visit func(v tour.Vertex, neighbors []tour.Vertex) bool) bool {
	if !y.Lists.EachNonTree(side.End, visit) {
		return false
	}
	if side.Tree.IsLoose() {
		return true
	}
	// The others wait in a queue while their lists are loaded. It grows as the search proves to be long.
	var room [2 * simd.Burst]tour.Vertex
	queue, batch := room[:0], 1
	flush := func() bool {
		for _, v := range queue {
			if v != side.End && !y.Lists.EachNonTree(v, visit) {
				return false
			}
		}
		queue, batch = queue[:0], min(2*len(queue), simd.Burst)
		return true
	}
	return y.Forest.EachMarkedLeaf(side.Tree.Root(), HasNonTree, func(items []tour.Child, marked tour.Marks) bool {
		for ; marked != 0; marked &= marked - 1 {
			v := tour.Item(items[marked.First()]).Vertex()
			y.Lists.Prefetch(v)
			queue = queue[:len(queue)+1]
			queue[len(queue)-1] = v
		}
		return len(queue) < batch || flush()
	}) && flush()
}

// Exhaustive is the limit of a Look that goes through all the edges.
const Exhaustive = math.MaxInt64

// Look returns a non-tree edge that leaves a side, with its end in the side as U, if there is one among the first few.
func (y *Layer) Look(side Side, few int64) (e Edge, found bool) {
	y.EachNonTree(side, func(v tour.Vertex, neighbors []tour.Vertex) bool {
		for i := len(neighbors) - 1; i >= 0 && few > 0; i-- { // the newest are likely to last longest
			work.Nodes(1)
			if y.Forest.Tree(neighbors[i]) != side.Tree {
				e, found = Edge{v, neighbors[i]}, true
				return false
			}
			few--
		}
		return few > 0
	})
	return e, found
}
