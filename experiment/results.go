package experiment

import (
	"fmt"
	"math"
	"sort"
	"strings"

	"gonum.org/v1/gonum/mathext"

	"github.com/dynconn/dynconn/internal/tool/trial"
	"github.com/dynconn/dynconn/kkm"
	"github.com/dynconn/dynconn/sketch"
)

// Results are the counts of an experiment, or of one shard of it, finished or not.
type Results struct {
	Kind Kind
	Batch
	Rows []Row

	kkmDigest string // of the version of kkm that ran the trials; empty for Column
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
		return r.estimates.mean(r.Trials, r.Failures, r.Lists, confidence)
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

// TiersWasted returns how many tiers more than the row's [kkm.ErrorBound] needs to promise the rate that was
// measured. It is false for a row without such a bound or without failures.
func (r Row) TiersWasted() (tiers int, ok bool) {
	rate, _, _ := r.Rate(0.5)
	_, covered := r.Theory()
	if !covered || r.Tiers == 0 || rate == 0 {
		return 0, false
	}
	const mostTiers = 1024
	return 1 + sort.Search(mostTiers, func(i int) bool { return kkm.ErrorBound(r.N, i+1, r.Columns) <= rate }) - r.Tiers, rate < 1
}

// A Setting has one value from each list of a [Plan]. What the kind does not use is zero.
type Setting struct {
	Workload  string
	Digest    string // a hash of the workload's updates
	N         int    // vertices
	Edges     string // the shape of the cut
	Structure string
	Caller    string
	Columns   int
	Depth     int
	Cut       int
	Tiers     int
	Moment    int // a percentage of the updates
	Lists     int
	Bits      int
	Trees     int

	Hash         string // the name of the family
	Independence int    // of the family, or 0
	hashDigest   string // a hash of some of its values
}

// String lists the parameters that are set, as in "hash=xxh3 edges=grid columns=1 depth=32 cut=2".
func (s Setting) String() string {
	var words []string
	for _, f := range settingFields {
		text := f.format(&record{Row: Row{Setting: s}})
		if text != "" && text != "0" {
			words = append(words, f.name+"="+text)
		}
	}
	return strings.Join(words, " ")
}

// Theory returns what theory says of the failure rate of a setting taken from [Results], for an ideal
// hash, whichever the setting has: the exact rate for a sketch and for a test of the fingerprint, and the
// proven bound for independent tiers under a caller who does not adapt. Of the other settings it says
// nothing, and ok is false.
//
// A test adds one fresh cut to those of k−1 trees that were grouped rightly, and fails with probability
// 2^(k−2−b) for b bits. All the k−1 steps to k trees together stay below the bound of 2^(k−b).
func (s Setting) Theory() (rate float64, ok bool) {
	switch {
	case s.Bits > 0:
		return math.Ldexp(1, s.Trees-2-s.Bits), true
	case s.Edges != "":
		return sketch.FailureProbability(s.Cut, s.Columns, s.Depth), true
	case s.Lists > 0, s.Structure == trial.Tiered && s.Caller != trial.Adaptive:
		return kkm.ErrorBound(s.N, s.Tiers, s.Columns), true
	}
	return 0, false
}

// Counts sum up the trials of a row.
type Counts struct {
	Trials       int64  // done so far
	Failures     int64  // trials that were wrong at the row's moment, or whose sample failed; for Rare, that met a failure
	EverFailures int64  // trials that were wrong after any update of the run
	FailureSeed  uint64 // the seed of the first trial among Failures, or 0

	// Searches for an edge up to the moment, and those that missed. They are correlated within a trial,
	// so [Interval] does not apply to them. A tier searches a tree that it missed again at each update
	// there, so for tiers their ratio is far above the chance that a fresh search misses.
	// For Fingerprint, Searches counts the tests, which are independent.
	Searches, Misses int64

	TiersUsed     int64 // the highest tier with a tree edge at the moment, summed over the trials
	MostTiersUsed int   // the highest at any time of any trial

	// For Open. A spell is a stretch of updates after each of which some tree is open.
	Updates, OpenUpdates int64 // all updates, and those in spells
	Spells, LongestSpell int64 // the number of spells, and the updates in the longest
	MostOpenTrees        int   // at any time of any trial

	estimates estimates // for Rare
}

// countsOf returns the counts of a single trial.
func countsOf(o trial.Outcome, seed uint64) Counts {
	c := Counts{
		Trials: 1, Searches: o.Searches, Misses: o.Misses,
		TiersUsed: int64(o.TiersUsed), MostTiersUsed: o.MostTiersUsed, estimates: estimatesOf(o.Estimate),
		Updates: o.Spells.Updates, OpenUpdates: o.Spells.OpenUpdates,
		Spells: o.Spells.Spells, LongestSpell: o.Spells.Longest, MostOpenTrees: o.Spells.MostTrees,
	}
	if o.Failed {
		c.Failures, c.FailureSeed = 1, seed
	}
	if o.EverFailed {
		c.EverFailures = 1
	}
	return c
}

// add is commutative and exact, which is why workers, shards and sittings leave no trace.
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
	c.estimates = c.estimates.plus(other.estimates)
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
