package hashes

import (
	"math"

	"github.com/dynconn/dynconn/internal/engine/sampling"
)

// ColumnBound bounds the chance that a column of depth buckets has none with exactly one of cut edges,
// under any k-independent family, k ≥ 2. A cut of at most k edges fares as under an ideal hash.
//
// A column succeeds if one edge lies deeper than all others. That happens for at most one edge and one
// depth d, so the chances add up. Given the depth of one edge, the others are still (k−1)-independent, and
// each reaches d with chance 2^-d. For k = 2 and a deep column the sum is at least 1/3.
func ColumnBound(k, cut, depth int) float64 {
	if cut <= k {
		return sampling.Miss(cut, depth)
	}
	success := 0.0
	for d := range depth {
		reaches := math.Ldexp(1, -d)
		stays := reaches / 2
		if d == depth-1 {
			stays = reaches // the last bucket keeps all that reaches it
		}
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

// pairwiseMiss bounds [ColumnBound] for k = 2, and so for any k, over all cuts for which the last bucket
// expects at most a quarter of an edge.
//
// If it expects x in 1/8..1/4, the last three buckets add at least x(1−x) + x(1−2x) + 2x(1−4x) to the chance
// of success. That is least at x = 1/4, with 5/16. Each halving of x brings in another bucket, and takes the
// least nearer to 1/3. At x = 1 nothing is left: the last bucket may always hold no edge or two.
const pairwiseMiss = 11.0 / 16

// Room is the capacity that tiers need for each vertex, for [TiersBound] to hold. kkm lets the last bucket
// expect one edge of the largest cut, and twice the vertices have four times that cut.
const Room = 2

// TiersBound is the bound of kkm.ErrorBound for n vertices under any 2-independent family, of which each
// column draws its own function. That proof asks nothing of a hash but the chance q that a search misses.
func TiersBound(n, tiers, columns int) float64 {
	return boundFor(n, tiers, math.Pow(pairwiseMiss, float64(columns)))
}

// boundFor returns the least (n/2)^k · (q + (1−q)·2^-k)^tiers on a grid of k ≥ 1, or 1.
func boundFor(n, tiers int, q float64) float64 {
	exponent := 0.0
	for k := 1.0; k <= 64; k += 1.0 / 16 {
		exponent = min(exponent, k*math.Log2(float64(n)/2)+float64(tiers)*math.Log2(q+(1-q)*math.Exp2(-k)))
	}
	return math.Exp2(exponent)
}
