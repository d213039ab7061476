package kkm

import (
	"math"
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/sampling"
)

// ErrorBound bounds the probability that, at any one given moment, the tiers of a [Tiered] graph with
// this capacity, tiers and columns hold two connected vertices to be apart. With repair that is a bound
// on meeting a slow update, and without it on a wrong answer. The package comment has the assumptions.
// It panics on a value that the options would refuse.
//
// Let q be the exact chance that a search misses, for the depth that the sketches really have and the
// worst cut that can occur. Call a tree unfinished while its cut is not empty. If a share f of a tier's
// unfinished trees miss, the next tier has at most (1+f)/2 as many. The k-th power of that is convex in
// f, the mean of f is at most q, and an error needs two unfinished trees on top. So for every k ≥ 1 the
// probability is at most
//
//	(capacity/2)^k · (q + (1−q)·2^-k)^tiers.
//
// The result is the least of these, or 1. It leaves out the fingerprints, which add less than
// 2^-64 for each update.
func ErrorBound(capacity, tiers, columns int) float64 {
	if err := checkShape(capacity, 0, tiers, columns); err != nil {
		panic("kkm: ErrorBound: " + err.Error())
	}
	if capacity < 2 {
		return 0
	}
	return max(sampling.TiersBound(capacity, tiers, missProbability(capacity, columns)), math.SmallestNonzeroFloat64)
}

// tiersFor returns the fewest tiers that bring the bound down to p.
func tiersFor(capacity, columns int, p float64) int {
	q, tiers := missProbability(capacity, columns), 1
	for tiers < maxTiers && sampling.TiersBound(capacity, tiers, q) > p {
		tiers++
	}
	return tiers
}

// missProbability returns the chance that a search misses, for the worst cut among capacity vertices.
func missProbability(capacity, columns int) float64 {
	return math.Pow(sampling.WorstMiss(largestCut(capacity), depthFor(capacity)), float64(columns))
}

func largestCut(capacity int) int {
	half := int64(capacity / 2)
	return int(min(max(half*(int64(capacity)-half), 1), core.MaxEdges))
}

// depthFor returns the buckets that a column needs, to miss the largest cut no more often than a cut of
// two edges. Fewer than six would miss that one noticeably more often than a third of the time.
func depthFor(capacity int) int { return max(bits.Len(uint(largestCut(capacity)-1))+1, 6) }
