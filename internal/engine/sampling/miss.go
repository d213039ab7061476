package sampling

import "math"

const (
	// crowd is the expected number of edges above which a bucket is taken never to hold exactly one.
	// It does so with probability below crowd·e^-crowd, about 2·10^-17.
	crowd = 42
	// negligible is the probability below which a number of edges is dropped from a distribution.
	negligible = 1e-20
	// slack exceeds the error of Miss, from rounding and from the two constants above.
	slack = 1e-12
)

// Miss returns the chance that a column of depth buckets, filled by [Depths] under an ideal hash, has
// no bucket with exactly one of cut edges. It is exact up to rounding, within 10^-12, for any cut ≥ 0
// and 1 ≤ depth ≤ MaxDepth, and its time is bounded whatever the cut.
//
// It goes down the column. Each bucket keeps each edge that reaches it with probability 1/2, so all
// that has to be carried is reach[m]: the chance that m edges get this far and no bucket so far kept
// exactly one.
func Miss(cut, depth int) float64 {
	first := 0 // the buckets before it are crowded
	for math.Ldexp(float64(cut), -first) > 2*crowd {
		first++
	}
	if first >= depth {
		return 1
	}
	reach := binomial(cut, math.Ldexp(1, -first))
	next := make([]float64, len(reach))
	for range depth - 1 - first {
		reach, next = passBucket(next[:len(reach)], reach), reach
	}
	miss := 0.0
	for m, chance := range reach {
		if m != 1 { // the last bucket keeps all that reaches it
			miss += chance
		}
	}
	return min(max(miss, 0), 1)
}

// WorstMiss returns an upper bound of [Miss] over the cuts 1..maxCut, at most 2·10^-12 too high. It is
// about 1/3 once 2^depth ≥ 2·maxCut, and takes some tens of microseconds.
//
// Miss is 0 for one edge and above 1/3 for two. From three edges on it stays below that until the last
// buckets fill up, and from there it only rises. So the worst cut is 2 or the largest. The tests check
// this shape at every depth: for each cut while cuts are small, and on a fine grid beyond.
func WorstMiss(maxCut, depth int) float64 {
	if maxCut < 2 {
		return 0
	}
	return min(max(Miss(2, depth), Miss(maxCut, depth))+slack, 1)
}

// binomial returns the distribution of the number of successes in n tries of chance p, without its
// negligible upper tail. The mean must be small enough for e^-mean not to underflow.
func binomial(n int, p float64) []float64 {
	if p == 1 {
		return append(make([]float64, n, n+1), 1)
	}
	dist := make([]float64, 0, 5*crowd)
	chance := math.Exp(float64(n) * math.Log1p(-p))
	for m := 0; chance > negligible || float64(m) < float64(n)*p; m++ {
		dist = append(dist, chance)
		chance *= float64(n-m) / float64(m+1) * p / (1 - p)
	}
	return dist
}

// passBucket computes, in next, the reach of the bucket after the one that reach describes.
//
// Read reach as the coefficients of a polynomial R. Letting each edge through with probability 1/2
// gives R((1+x)/2), by Horner's rule; then the cases in which exactly one edge stayed are taken out.
func passBucket(next, reach []float64) []float64 {
	clear(next)
	for i := range reach {
		lower := 0.0
		for r, c := range next[:i+1] {
			next[r], lower = (c+lower)/2, c
		}
		next[0] += reach[len(reach)-1-i]
	}
	pattern := 1.0 // the chance of one particular outcome for m edges
	for m := 1; m < len(reach); m++ {
		pattern /= 2
		next[m-1] -= reach[m] * float64(m) * pattern
	}
	for len(next) > 1 && next[len(next)-1] < negligible {
		next = next[:len(next)-1]
	}
	return next
}

// TiersBound is the bound that kkm.ErrorBound derives, for tiers whose searches miss with a chance of at most q.
// Its proof asks nothing else of the hash.
func TiersBound(capacity, tiers int, q float64) float64 {
	if capacity < 2 {
		return 0
	}
	// The logarithm is convex in k. With x = 2^-k, it is least where (1−q)x / (q + (1−q)x) equals the
	// share of the tiers that halving capacity/2 trees takes.
	halvings := math.Log2(float64(capacity) / 2)
	share, x := halvings/float64(tiers), 0.5
	if share == 0 {
		return math.Pow(q, float64(tiers))
	}
	if share < 1 {
		x = min(x, q*share/((1-q)*(1-share)))
	}
	return min(1, math.Exp2(-math.Log2(x)*halvings+float64(tiers)*math.Log2(q+(1-q)*x)))
}
