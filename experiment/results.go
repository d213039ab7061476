package experiment

import (
	"fmt"
	"math"
	"math/big"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// Results are the counts of an experiment, or of one shard of it, finished or not.
type Results struct {
	Kind Kind
	Batch
	Rows []Row

	kkmDigest string // of the code that ran the trials, as behaviorDigest gives it
	source    string // the file that they were read from, for messages
}

// Progress returns the number of trials that are done, and the number that r's shard has in all, both
// summed over the rows.
func (r *Results) Progress() (done, total int64) {
	for i := range r.Rows {
		done += r.Rows[i].Trials
	}
	return done, r.share() * int64(len(r.Rows))
}

// A Row is one combination of parameters and what its trials showed.
type Row struct {
	Setting
	Counts
}

// Rate returns the failure rate of a row taken from [Results], and an interval at the given confidence.
//
// For most kinds that is the share of the trials, with its [Interval]. For Fingerprint it is the share of
// the tests. For Rare it is the mean of the trials' estimates, and the interval comes from their spread: it
// is approximate, and too narrow if the estimates differ by orders of magnitude. A rate of 0 means that no
// failure was seen.
func (r Row) Rate(confidence float64) (rate, low, high float64) {
	if r.Lists > 0 {
		return r.meanEstimate(confidence)
	}
	low, high = Interval(r.Failures, r.chances(), confidence)
	return float64(r.Failures) / float64(max(r.chances(), 1)), low, high
}

// chances returns how often the trials could have failed.
func (r Row) chances() int64 {
	if r.Bits > 0 {
		return r.Searches
	}
	return r.Trials
}

// Counts sum up the trials of a row.
type Counts struct {
	Trials       int64  `csv:"trials"`        // done so far
	Failures     int64  `csv:"failures"`      // trials that were wrong at the row's moment; for Rare, that met a failure
	EverFailures int64  `csv:"ever_failures"` // trials that were wrong after any update of the run
	FailureSeed  uint64 `csv:"failure_seed"`  // the seed of the first trial among Failures, or 0

	// Searches for an edge up to the moment, and those that missed. They are correlated within a trial,
	// so [Interval] does not apply to them. A tier searches a tree that it missed again at each update
	// there, so for tiers their ratio is far above the chance that a fresh search misses.
	// They are zero for a structure that is not of package kkm. For Fingerprint, Searches counts the tests,
	// which are independent.
	Searches int64 `csv:"searches"`
	Misses   int64 `csv:"misses"`

	TiersUsed     int64 `csv:"tiers_used_sum"` // the highest tier with a tree edge at the moment, summed over the trials
	MostTiersUsed int   `csv:"tiers_used_max"` // the highest at any time of any trial

	// For Open. A spell is a stretch of updates after each of which some tree is open.
	Updates       int64 `csv:"updates"`
	OpenUpdates   int64 `csv:"open_updates"` // those in spells
	Spells        int64 `csv:"spells"`
	LongestSpell  int64 `csv:"longest_spell"`  // in updates
	MostOpenTrees int   `csv:"open_trees_max"` // at any time of any trial

	// For Rare: the sums of the trials' estimates and of their squares.
	EstimatesSum     ExactSum `csv:"estimates_sum"`
	EstimatesSquares ExactSum `csv:"estimates_squares"`
}

// add is commutative and exact, so the sum does not depend on how the trials were divided among workers,
// shards and interrupted runs.
func (c *Counts) add(other Counts) {
	if c.Failures == 0 || other.Failures > 0 && other.FailureSeed < c.FailureSeed {
		c.FailureSeed = other.FailureSeed
	}
	c.Trials += other.Trials
	c.Failures += other.Failures
	c.EverFailures += other.EverFailures
	c.Searches += other.Searches
	c.Misses += other.Misses
	c.TiersUsed += other.TiersUsed
	c.MostTiersUsed = max(c.MostTiersUsed, other.MostTiersUsed)
	c.Updates += other.Updates
	c.OpenUpdates += other.OpenUpdates
	c.Spells += other.Spells
	c.LongestSpell = max(c.LongestSpell, other.LongestSpell)
	c.MostOpenTrees = max(c.MostOpenTrees, other.MostOpenTrees)
	c.EstimatesSum = c.EstimatesSum.plus(other.EstimatesSum)
	c.EstimatesSquares = c.EstimatesSquares.plus(other.EstimatesSquares)
}

// Interval returns the exact two-sided Clopper–Pearson interval for a rate, given failures among
// independent trials. With no failures it is 0 and an upper bound. It panics unless
// 0 ≤ failures ≤ trials and 0 < confidence < 1.
func Interval(failures, trials int64, confidence float64) (low, high float64) {
	if failures < 0 || failures > trials || !(confidence > 0 && confidence < 1) {
		panic(fmt.Sprintf("experiment: Interval: %d failures in %d trials at confidence %v", failures, trials, confidence))
	}
	tail, failed, passed := (1-confidence)/2, float64(failures), float64(trials-failures)
	low, high = 0, 1
	if failed > 0 {
		low = mathext.InvRegIncBeta(failed, passed+1, tail)
	}
	if passed > 0 {
		high = mathext.InvRegIncBeta(failed+1, passed, 1-tail)
	}
	return low, high
}

// An ExactSum is a sum of float64 values or of their squares, never rounded, so that the order of the
// terms does not matter. It is kept as the text of a hexadecimal float, such as 0x1.8p-40; "" is zero.
type ExactSum string

// sumBits is enough precision to add up the squares of 2^40 float64 values in 0..1 exactly.
const sumBits = 2304

func exact(x float64) *big.Float { return new(big.Float).SetPrec(sumBits).SetFloat64(x) }

// sumOf takes a value above zero.
func sumOf(x *big.Float) ExactSum { return ExactSum(x.Text('x', -1)) }

// value returns nil if s is not a sum above zero, as sumOf writes it.
func (s ExactSum) value() *big.Float {
	x, ok := exact(0).SetString(string(s))
	if !ok || x.Sign() <= 0 || x.IsInf() || x.MantExp(nil) < -sumBits || sumOf(x) != s {
		return nil
	}
	return x
}

func (s ExactSum) plus(t ExactSum) ExactSum {
	if s == "" || t == "" {
		return s + t
	}
	return sumOf(exact(0).Add(s.value(), t.value()))
}

// countsOfEstimate returns what a Rare trial adds to a row for which it estimates a rate above zero.
func countsOfEstimate(x float64) Counts {
	return Counts{Failures: 1, EstimatesSum: sumOf(exact(x)), EstimatesSquares: sumOf(exact(0).Mul(exact(x), exact(x)))}
}

// estimatesArePossible reports whether c has the sums of as many estimates above zero as it has failures.
func (c *Counts) estimatesArePossible() bool {
	if c.Failures == 0 {
		return c.EstimatesSum == "" && c.EstimatesSquares == ""
	}
	sum, squares := c.EstimatesSum.value(), c.EstimatesSquares.value()
	return sum != nil && squares != nil && sum.Cmp(exact(float64(c.Failures))) <= 0 && squares.Cmp(sum) <= 0
}

// meanEstimate is Rate for Rare. The interval is Student's for the logarithm of the mean, since estimates that are
// products are skewed to the right. Estimates may agree by chance, so their relative variance is taken to be
// at least 1/Lists. With fewer than two estimates above zero the interval is all of 0..1.
func (r Row) meanEstimate(confidence float64) (mean, low, high float64) {
	if r.Failures == 0 {
		return 0, 0, 1
	}
	sum, count := r.EstimatesSum.value(), float64(r.Trials)
	mean, _ = exact(0).Quo(sum, exact(count)).Float64()
	if r.Failures == 1 {
		return mean, 0, 1
	}
	concentration, _ := exact(0).Quo(r.EstimatesSquares.value(), sum.Mul(sum, sum)).Float64()
	relativeVariance := max((count*concentration-1)*count/(count-1), 1/float64(r.Lists))
	t := distuv.StudentsT{Sigma: 1, Nu: float64(r.Failures - 1)}.Quantile((1 + confidence) / 2)
	factor := math.Exp(t * math.Sqrt(relativeVariance/count))
	return mean, mean / factor, min(1, mean*factor)
}
