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
	var own []cell
	seen := map[[2]string]bool{}
	for _, c := range cells {
		pair := [2]string{c.Structure, c.Caller}
		isOwn := c.Structure != "" && !slices.Contains(p.Structures, c.Structure) || c.Caller != "" && !slices.Contains(p.Callers, c.Caller)
		if isOwn && !seen[pair] {
			own, seen[pair] = append(own, c), true
		}
	}
	digest := ""
	if p.Kind != Column { // which does not use kkm
		digest = kkmDigests[p.Kind]()
	}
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

// kkmDigests has the digest of the parts of kkm that each kind uses. So a change in the repair, for example,
// does not keep a run without repair from being resumed.
var kkmDigests = map[Kind]func() string{
	Tiers: withoutRepair, Reuse: withoutRepair, Adaptive: withoutRepair, Rare: withoutRepair,
	Fingerprint: kkmDigest(Fingerprint, func(p *Plan) {
		p.Bits, p.Trees, p.Cuts = []int{8}, []int{3}, []int{2}
		p.Edges, p.Callers = []string{randomEdges}, []string{oblivious, adaptive}
	}),
	Open: kkmDigest(Open, func(p *Plan) {
		p.Workloads, p.Columns, p.Callers = []Workload{builtIn("trunks", 11)}, []int{1}, []string{adaptive}
	}),
}

var withoutRepair = kkmDigest(Adaptive, func(p *Plan) {
	p.Structures, p.Callers = []string{tiered, sharedSeed, oneForest}, []string{oblivious, adaptive}
	p.Cuts, p.Tiers, p.Columns, p.Moments = []int{32}, []int{6}, []int{2}, []int{20, 40, 60, 80, 100}
})

// kkmDigest returns a function that computes, once, the digest of a small plan.
func kkmDigest(kind Kind, fill func(*Plan)) func() string {
	return sync.OnceValue(func() string {
		plan := Plan{Kind: kind, Batch: Batch{Seed: 1, Trials: 1, Confidence: 0.5, Shard: 1, Shards: 1}}
		fill(&plan)
		cells, invalid := plan.expand()
		digest, failed := digestOfTrials(context.Background(), cells)
		if err := cmp.Or(invalid, failed); err != nil {
			panic(err) // the plan is constant, and the context does not end
		}
		if slices.Contains(storedBehavior, digest) {
			return storedDigest
		}
		return digest
	})
}

// Some stored results have storedDigest for every kind. The kkm that wrote them gives the three plans above the
// digests in storedBehavior. While a kind's digest is among those, its stored results can be added to.
const storedDigest = "xfe08468b8b650dd9"

var storedBehavior = []string{"xfac5503cef53b648", "x0123e0a185d37654", "xd9cc4a4d44a4e72e"}
