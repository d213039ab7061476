package cutset

import (
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// Group sorts at most tour.MaxGrouped disjoint sets of vertices into components, by their fingerprints
// alone. Together the sets must be whole components, and each must be connected without the non-tree edges.
// Group sets mates[i] to the sets in the component of set i, and returns the number of components.
//
// Some sets are whole components just when no edge leaves them, so when their fingerprints add up to zero.
// Gaussian elimination over GF(2) finds a basis of those sums, and two sets are in one component if each
// sum has both or neither. That takes O(k²) time for k sets. It errs only if one of the 2^k sums is zero
// by chance, so with probability below 2^(k-b) for fingerprints of b bits.
func Group(prints []Print, mates []tour.Group) (components int) {
	type row struct {
		sum, pivot Print // the pivot is one bit of the sum, which no later row has
		sets       tour.Group
	}
	var few [8]row
	rows := few[:0]
	if len(prints) > len(few) {
		rows = make([]row, 0, tour.MaxGrouped)
	}
	for i := range prints {
		mates[i] = 1<<len(prints) - 1
	}
	for i, sum := range prints {
		work.Words(3 * len(prints))
		sets := tour.Group(1) << i
		for j := range rows {
			if r := &rows[j]; sum.lo&r.pivot.lo|sum.hi&r.pivot.hi != 0 {
				sum.Add(r.sum)
				sets ^= r.sets
			}
		}
		switch {
		case sum.lo != 0:
			rows = append(rows, row{sum, Print{lo: sum.lo & -sum.lo}, sets})
		case sum.hi != 0:
			rows = append(rows, row{sum, Print{hi: sum.hi & -sum.hi}, sets})
		default:
			for j := range prints {
				if sets.Has(j) {
					mates[j] &= sets
				} else {
					mates[j] &^= sets
				}
			}
		}
	}
	for i := range prints {
		if mates[i].First() == i {
			components++
		}
	}
	return components
}
