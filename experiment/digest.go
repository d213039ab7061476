package experiment

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/zeebo/xxh3"
)

// digestOf returns a short hash of data. It starts with an x, which keeps it from being read as a number.
func digestOf(data []byte) string { return fmt.Sprintf("x%016x", xxh3.Hash(data)) }

// behaviorDigest returns what the column kkm_digest holds for the cells of a plan.
//
// A seed repeats a trial only as long as the code under test makes the same choices. So a few fixed trials are
// run and hashed, and results whose digests differ are not added up. One more is run for each structure and
// caller of the user's own.
func (p Plan) behaviorDigest(ctx context.Context, cells []cell) (string, error) {
	own := slices.DeleteFunc(slices.Clone(cells), func(c cell) bool {
		return (c.Structure == "" || slices.Contains(p.Structures, c.Structure)) && (c.Caller == "" || slices.Contains(p.Callers, c.Caller))
	})
	own = slices.CompactFunc(own, func(a, b cell) bool { return a.Structure == b.Structure && a.Caller == b.Caller })
	if p.Kind == Column { // which uses neither kkm nor any of those
		return "", nil
	}
	digest := cmp.Or(kkmDigests()[p.Kind], kkmDigests()[Adaptive])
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
		cells, invalid := plan.expand()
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
