package msf

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/work"
)

const (
	fewKeys   = 12 // the most keys that are left to slices.SortFunc
	radixBits = 10 // the widest digit
)

// sortKeys sorts edges, lightest first, with scratch as room for as many. It is a radix sort from the top digit
// down. With slices.SortFunc in its place, AddEdges takes half as long again.
func sortKeys[W Weight](keys, scratch []key[W]) { sortBy(false, keys, scratch) }

// sortBy sorts keys by their weights, or by their ends if the weights are known to be equal.
func sortBy[W Weight](byEnds bool, keys, scratch []key[W]) {
	work.Nodes(len(keys))
	low, high := uint64(math.MaxUint64), uint64(0)
	for _, k := range keys {
		low, high = min(low, k.ordinal(byEnds)), max(high, k.ordinal(byEnds))
	}
	switch {
	case len(keys) <= fewKeys || low == high && byEnds:
		slices.SortFunc(keys, compare)
		return
	case low == high:
		sortBy(true, keys, scratch)
		return
	}

	// Deal the keys into buckets, by the first bits in which they differ.
	width := min(radixBits, bits.Len(uint(len(keys)))-1)
	shift := max(0, bits.Len64(high-low)-width)
	var room [1<<radixBits + 1]uint32
	starts := room[:1<<width+1]
	for _, k := range keys {
		starts[(k.ordinal(byEnds)-low)>>shift]++
	}
	for b := 1; b < len(starts); b++ {
		starts[b] += starts[b-1]
	}
	copy(scratch, keys)
	for _, k := range scratch[:len(keys)] {
		start := &starts[(k.ordinal(byEnds)-low)>>shift]
		*start--
		keys[*start] = k
	}
	for b := range len(starts) - 1 {
		if starts[b+1]-starts[b] > 1 {
			sortBy(byEnds, keys[starts[b]:starts[b+1]], scratch)
		}
	}
}

// ordinal returns a number that compares as the ends of k do, or as its weight does.
func (k key[W]) ordinal(byEnds bool) uint64 {
	const sign = 1 << 63
	w := k.weight
	switch {
	case byEnds:
		return uint64(k.u)<<32 | uint64(k.v)
	case isFloat[W]() && w < 0:
		return ^math.Float64bits(float64(w))
	case isFloat[W]():
		return math.Float64bits(float64(w)) | sign // the same for both zeros
	case W(0)-1 < 0: // a signed integer
		return uint64(w) ^ sign
	}
	return uint64(w)
}

// compare is [key.lighter] in the form that package slices takes.
func compare[W Weight](a, b key[W]) int {
	if a.weight != b.weight {
		return cmp.Compare(a.weight, b.weight)
	}
	return cmp.Or(cmp.Compare(a.u, b.u), cmp.Compare(a.v, b.v), cmp.Compare(a.slot, b.slot))
}
