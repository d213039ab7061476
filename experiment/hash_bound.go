package experiment

import (
	"math"

	"github.com/dynconn/dynconn/internal/engine/sampling"
)

// HashBound returns the failure rate that the independence of a setting's hash is enough to prove, where
// [Setting.Theory] gives a rate for a sketch or for tiers. Otherwise, and for a hash of no known independence, ok is false.
//
// A column fails on a cut of up to k edges as under an ideal hash. On a larger one it succeeds at least when
// one edge lies deeper than all others, whose chance Bonferroni's inequalities bound: by 1/3 for k = 2, if
// the column is deep enough. The bound for tiers is that of kkm.ErrorBound with 11/16 for the miss of a column,
// whatever k is. It needs two more buckets in a column, which the tiers get with every hash but xxh3.
func (s Setting) HashBound() (rate float64, ok bool) {
	_, covered := s.Theory()
	switch {
	case !covered || s.Independence < 2:
		return 0, false
	case s.Tiers > 0:
		return tiersBound(s.N, s.Tiers, math.Pow(pairwiseMiss, float64(s.Columns))), true
	}
	return math.Pow(columnBound(s.Independence, s.Cut, s.Depth), float64(s.Columns)), true
}

// columnBound bounds the chance that a column of depth buckets has none with exactly one of cut edges,
// under any k-independent family, k ≥ 2. A cut of at most k edges fares as under an ideal hash.
//
// A column succeeds if one edge lies deeper than all others. That happens for at most one edge and one
// depth d, so the chances add up. Given the depth of one edge, the others are still (k−1)-independent, and
// each reaches d with chance 2^-d. For k = 2 and a deep column the sum is at least 1/3.
func columnBound(k, cut, depth int) float64 {
	if cut <= k {
		return sampling.Miss(cut, depth)
	}
	success := 0.0
	for d := range depth {
		reaches := math.Ldexp(1, -d)
		stays := math.Ldexp(1, -min(d+1, depth-1)) // the last bucket keeps all that reaches it
		success += float64(cut) * stays * noneHappens(cut-1, reaches, k-1)
	}
	return 1 - success
}

// noneHappens bounds from below the chance that none of n events happens, if each has the chance p and any k
// of them are independent. By Bonferroni's inequalities, inclusion and exclusion falls short whenever it
// stops after a subtraction.
func noneHappens(n int, p float64, k int) (atLeast float64) {
	sum, term := 1.0, 1.0
	for j := 1; j <= k; j++ {
		term *= -p * float64(n-j+1) / float64(j)
		sum += term
		if j%2 == 1 {
			atLeast = max(atLeast, sum)
		}
	}
	return atLeast
}

// pairwiseMiss bounds columnBound for k = 2, and so for any k, over all cuts for which the last bucket
// expects at most a quarter of an edge.
//
// If it expects x in 1/8..1/4, the last three buckets add at least x(1−x) + x(1−2x) + 2x(1−4x) to the chance
// of success. That is least at x = 1/4, with 5/16. Each halving of x brings in another bucket, and takes the
// least nearer to 1/3. At x = 1 nothing is left: the last bucket may always hold no edge or two.
const pairwiseMiss = 11.0 / 16

// capacityPerVertex is the capacity that tiers need for tiersBound to hold. kkm lets the last bucket expect
// one edge of the largest possible cut. Twice the capacity plans for four times that cut, so x is at most 1/4.
const capacityPerVertex = 2

// tiersBound is the bound of kkm.ErrorBound for n vertices under any 2-independent family, of which each
// column draws its own function. That proof asks nothing of a hash but the chance q that a search misses.
// The result is the least (n/2)^k · (q + (1−q)·2^-k)^tiers on a grid of k ≥ 1, or 1 if that is less.
func tiersBound(n, tiers int, q float64) float64 {
	exponent := 0.0
	for k := 1.0; k <= 64; k += 1.0 / 16 {
		exponent = min(exponent, k*math.Log2(float64(n)/2)+float64(tiers)*math.Log2(q+(1-q)*math.Exp2(-k)))
	}
	return math.Exp2(exponent)
}
