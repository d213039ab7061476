package trial

import (
	"cmp"
	"context"
	"io"
	"math/rand/v2"
	"slices"

	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/engine/kkmconfig"
	"github.com/dynconn/dynconn/internal/tool/hashes"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/kkm"
)

// maxLists is the most lists that a Rare trial tries at one tier. It may hold a workload for each.
const maxLists = 1 << 24

// A Rare trial estimates, by splitting, the failure rate that a [Graph] trial of [Tiered] counts.
//
// A forest depends only on the tiers below it, so a list of T+1 tier seeds can fail only if its first T
// do. The trial tries Lists lists of one seed, each on a workload of its own, and keeps those that fail.
// For each further tier it tries as many again, each a kept list with one fresh seed more. The product of
// the shares that failed estimates the rate without bias, however small it is.
type Rare struct {
	Vertices, Columns int
	Moment            int // a percentage of the updates
	Lists             int
	Tiers             []int // increasing; the trial has an outcome for each
	NewUpdates        func(seed uint64) ([]ops.Op, error)
	Hash              hashes.Draw // nil for xxh3
}

// A list is the seeds of some tiers, with the run in which they are tried.
type list struct {
	tierSeeds  []uint64
	seed       uint64   // for the rest of the structure
	updates    []ops.Op // up to the moment
	components int      // after them
}

// Validate implements Trial.
func (t Rare) Validate() error {
	err := checkRange("lists", t.Lists, 1, maxLists)
	for _, tiers := range t.Tiers {
		err = cmp.Or(err, t.graph(tiers).Validate())
	}
	return err
}

func (t Rare) graph(tiers int) Graph {
	return Graph{Structure: Tiered, Vertices: t.Vertices, Tiers: tiers, Columns: t.Columns, Moments: []int{t.Moment}, Hash: t.Hash}
}

// Run implements Trial. It logs a list that fails with the most tiers.
func (t Rare) Run(ctx context.Context, seed uint64, outcomes []Outcome, log io.Writer) error {
	clear(outcomes)
	_, inputSeed := split(seed)
	random, estimate := newRand(inputSeed), 1.0
	var kept []list
	for tiers := 1; tiers <= slices.Max(t.Tiers); tiers++ {
		failing, err := t.extend(ctx, kept, random)
		if err != nil {
			return err
		}
		if len(failing) == 0 {
			break
		}
		kept, estimate = failing, estimate*float64(len(failing))/float64(t.Lists)
		i := slices.Index(t.Tiers, tiers)
		if i >= 0 {
			outcomes[i] = Outcome{Failed: true, EverFailed: true, Estimate: estimate}
		}
	}
	if log != nil && kept != nil {
		t.log(log, kept[0])
	}
	return nil
}

// extend tries lists that are one seed longer than those kept, and returns the ones that fail.
func (t Rare) extend(ctx context.Context, kept []list, random *rand.Rand) (failing []list, err error) {
	for i := 0; i < t.Lists && err == nil; i++ {
		var l list
		if kept == nil {
			l, err = t.newList(random)
		} else {
			l = kept[random.IntN(len(kept))]
		}
		l.tierSeeds = append(slices.Clip(l.tierSeeds), random.Uint64())
		err = cmp.Or(err, ctx.Err())
		if err == nil && t.components(l) != l.components {
			failing = append(failing, l)
		}
	}
	return failing, err
}

// newList returns a list without tier seeds, on a fresh workload.
func (t Rare) newList(random *rand.Rand) (list, error) {
	updates, err := t.NewUpdates(random.Uint64())
	updates = updates[:updatesUpTo(t.Moment, len(updates))]
	truth := truths.Get().(*hdt.Graph)
	defer truths.Put(truth)
	truth.Reset(t.Vertices)
	for _, op := range updates {
		apply(truth, op)
	}
	return list{seed: random.Uint64(), updates: updates, components: truth.NumComponents()}, err
}

// components returns how many components the tiers of l find.
func (t Rare) components(l list) int {
	g := kkm.NewTiered(t.Vertices, append(t.graph(len(l.tierSeeds)).options(l.seed),
		func(c *kkmconfig.Config) { c.TierSeeds = l.tierSeeds })...)
	for _, op := range l.updates {
		apply(g, op)
	}
	return g.NumComponents()
}

func (t Rare) log(log io.Writer, l list) {
	logf(log, "%d %d", t.Vertices, len(l.updates))
	logf(log, "# %d tiers with the seeds %v", len(l.tierSeeds), l.tierSeeds)
	for _, op := range l.updates {
		logf(log, "%v", op)
	}
	logf(log, "# moment %d%%: wrong, %d components for %d", t.Moment, t.components(l), l.components)
}
