package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/zeebo/xxh3"
)

// Merge adds up the shards of one experiment, given in any order, into exactly the results of a single
// run. It returns an error if shards overlap, are unfinished or are missing, if they belong to different
// experiments, or if they come from releases whose kkm behaves differently. It takes time linear in all
// the rows.
func Merge(shards ...*Results) (*Results, error) {
	if len(shards) == 0 {
		return nil, errors.New("no shards to merge")
	}
	first := shards[0]
	merged := &Results{Kind: first.Kind, Batch: first.Batch, Rows: make([]Row, len(first.Rows)), kkmDigest: first.kkmDigest}
	merged.Shard, merged.Shards = 1, 1
	given := map[int]*Results{}
	for _, shard := range shards {
		if err := shard.validate(); err != nil {
			return nil, err
		}
		if err := cmp.Or(sameExperiment(first, shard),
			same("trials", first.Trials, shard.Trials), same("confidence", first.Confidence, shard.Confidence),
		); err != nil {
			return nil, fmt.Errorf("%s and %s do not match: %w", first.name(), shard.name(), err)
		}
		twin := given[shard.Shard]
		if twin != nil {
			return nil, fmt.Errorf("%s and %s overlap: both are shard %d/%d", twin.name(), shard.name(), shard.Shard, shard.Shards)
		}
		given[shard.Shard] = shard
		done, total := shard.Progress()
		if done != total {
			return nil, fmt.Errorf("%s is unfinished, with %d of %d trials: resume it first", shard.name(), done, total)
		}
		for i, row := range shard.Rows {
			merged.Rows[i].Setting = row.Setting
			merged.Rows[i].add(row.Counts)
		}
	}
	const mostNamed = 50
	var missing []int
	for i := 1; i <= first.Shards && len(missing) < mostNamed; i++ {
		if given[i] == nil {
			missing = append(missing, i)
		}
	}
	if missing != nil {
		return nil, fmt.Errorf("missing %d of %d shards, among them %v", first.Shards-len(given), first.Shards, missing)
	}
	return merged, nil
}

// resume copies into r the counts of an earlier run of the same plan, which has the given cells.
func (r *Results) resume(earlier *Results, cells []cell) error {
	if err := cmp.Or(sameExperiment(earlier, r), same("shard", earlier.Shard, r.Shard)); err != nil {
		return fmt.Errorf("it is of another experiment: %w", err)
	}
	copy(r.Rows, earlier.Rows)
	for _, c := range cells {
		done := c.rows[0].Trials
		if done > r.share() {
			return fmt.Errorf("row %d has %d trials, more than the %d asked for", c.firstRow+1, done, r.share())
		}
		if done < 0 || slices.ContainsFunc(c.rows, func(row Row) bool { return row.Trials != done }) {
			return fmt.Errorf("rows %d to %d share their trials, but their counts differ", c.firstRow+1, c.firstRow+len(c.rows))
		}
	}
	return nil
}

// sameExperiment returns the first difference that keeps the trials of a and b from being added up.
func sameExperiment(a, b *Results) error {
	err := cmp.Or(same("kind", a.Kind, b.Kind), same("seed", a.Seed, b.Seed),
		same("shards", a.Shards, b.Shards), same("rows", len(a.Rows), len(b.Rows)))
	for i := 0; err == nil && i < len(a.Rows); i++ {
		err = same(fmt.Sprintf("row %d:", i+1), a.Rows[i].Setting, b.Rows[i].Setting)
	}
	return cmp.Or(err, same("kkm, or a caller or structure of your own, behaves differently: kkm_digest", a.kkmDigest, b.kkmDigest))
}

func same[T comparable](what string, a, b T) error {
	if a != b {
		return fmt.Errorf("%s %v against %v", what, a, b)
	}
	return nil
}

// name returns what messages call r.
func (r *Results) name() string {
	return cmp.Or(r.source, fmt.Sprintf("shard %d/%d", r.Shard, r.Shards))
}

// digestOf returns a short hash of data. It starts with an x, which keeps it from being read as a number.
func digestOf(data []byte) string { return fmt.Sprintf("x%016x", xxh3.Hash(data)) }

// behaviorDigest returns what the column kkm_digest holds for the cells of a plan.
//
// A seed repeats a trial only as long as the code under test makes the same choices. So a few fixed trials are
// run and hashed, and results whose digests differ are not added up. One more is run for each structure and
// caller of the user's own.
func (p Plan) behaviorDigest(ctx context.Context, cells []cell) (string, error) {
	if !p.Kind.has("kkm_digest") {
		return "", nil
	}
	digest := cmp.Or(kkmDigests()[p.Kind], kkmDigests()[Adaptive])
	own := slices.DeleteFunc(slices.Clone(cells), func(c cell) bool { return c.structure.New == nil && c.caller.New == nil })
	own = slices.CompactFunc(own, func(a, b cell) bool { return a.Structure == b.Structure && a.Caller == b.Caller })
	if len(own) == 0 {
		return digest, nil
	}
	ownDigest, err := digestOfTrials(ctx, own)
	return digest + ownDigest, err
}

// digestOfTrials hashes the first trial of each cell.
func digestOfTrials(ctx context.Context, cells []cell) (string, error) {
	hash := xxh3.New()
	for _, c := range cells {
		counts, err := c.runTrial(ctx, c.firstSeed, hash)
		if err != nil {
			return "", err
		}
		for _, row := range counts {
			_, _ = fmt.Fprintln(hash, row.Searches, row.Misses, row.TiersUsed) // a hash cannot fail
		}
	}
	return digestOf(hash.Sum(nil)), nil
}

// kkmDigests returns the digests of three small plans, each of which covers the parts of kkm that its kind uses.
// That of Adaptive serves all kinds without repair, so a change in the repair does not keep those from resuming.
//
// Stored results may have the one digest storedDigest, whatever their kind. The kkm that wrote them gives these
// plans the digests by which they are listed here. While a plan still has that one, its stored results can be added to.
var kkmDigests = sync.OnceValue(func() map[Kind]string {
	const storedDigest = "xfe08468b8b650dd9"
	callers, digests := []string{oblivious, adaptive}, map[Kind]string{}
	for asStored, plan := range map[string]Plan{
		"xfac5503cef53b648": {
			Kind: Adaptive, Structures: []string{tiered, sharedSeed, oneForest}, Callers: callers,
			Cuts: []int{32}, Tiers: []int{6}, Columns: []int{2}, Moments: []int{20, 40, 60, 80, 100},
		},
		"x0123e0a185d37654": {Kind: Fingerprint, Bits: []int{8}, Trees: []int{3}, Cuts: []int{2}, Edges: []string{randomEdges}, Callers: callers},
		"xd9cc4a4d44a4e72e": {Kind: Open, Workloads: []Workload{builtIn("trunks", 11)}, Columns: []int{1}, Callers: []string{adaptive}},
	} {
		plan.Batch = Batch{Seed: 1, Trials: 1, Confidence: 0.5, Shard: 1, Shards: 1}
		_, cells, invalid := plan.expand()
		digest, failed := digestOfTrials(context.Background(), cells)
		if err := cmp.Or(invalid, failed); err != nil {
			panic(err) // the plans are constant, and the context does not end
		}
		if digest == asStored {
			digest = storedDigest
		}
		digests[plan.Kind] = digest
	}
	return digests
})
