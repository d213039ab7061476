package experiment

import (
	"math/rand/v2"
	"slices"

	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/engine/cutset"
)

// A Rare trial estimates, by multilevel splitting, the failure rate that a Tiers trial counts.
//
// A forest depends only on the tiers below it, so a list of T+1 tier seeds can fail only if its first T
// do. The trial tries Lists lists of one seed, each on a draw of the workload, and keeps those that fail.
// For each further tier it tries as many again, each a kept list with one more fresh seed. The product of
// the shares that failed estimates the rate without bias, however small the rate is.

// A seedList is the seeds of some tiers, with the run in which they are tried.
type seedList struct {
	tierSeeds  []uint64
	seed       uint64   // for the rest of the structure
	updates    []Update // up to the moment
	components int      // the true number after those updates
}

// runRare logs a list that fails with the most tiers.
func (t *trial) runRare() {
	random, estimate := newRand(t.inputSeed), 1.0
	var kept []seedList
	for tiers, row := 1, 0; row < len(t.rows); tiers++ {
		failing := t.extend(kept, random)
		estimate = estimate * float64(len(failing)) / float64(t.Lists)
		if estimate == 0 { // no list failed, or the rate is too small for a float64
			break
		}
		kept = failing
		if tiers == t.rows[row].Tiers {
			t.counts[row] = countsOfEstimate(estimate)
			row++
		}
	}
	if t.log != nil && kept != nil {
		t.logList(kept[0])
	}
}

// extend tries lists that are one seed longer than those kept, and returns the ones that fail.
func (t *trial) extend(kept []seedList, random *rand.Rand) (failing []seedList) {
	for range t.Lists {
		stopOn(t.ctx.Err())
		var list seedList
		if kept == nil {
			list = t.newList(random)
		} else {
			list = kept[random.IntN(len(kept))]
		}
		list.tierSeeds = append(slices.Clip(list.tierSeeds), random.Uint64())
		if t.componentsFound(list) != list.components {
			failing = append(failing, list)
		}
	}
	return failing
}

// newList returns a list without tier seeds, on a fresh draw of the workload.
func (t *trial) newList(random *rand.Rand) seedList {
	updates := t.draw(random.Uint64())
	updates = updates[:updatesUpTo(t.Moment, len(updates))]
	return seedList{seed: random.Uint64(), updates: updates, components: componentsAfter(updates, hdt.New(t.N))}
}

// componentsFound returns how many components the tiers of a list find.
func (t *trial) componentsFound(list seedList) int {
	s := t.Setting
	s.Tiers = len(list.tierSeeds)
	g := newTiered(s, t.hash, list.seed, func(c *cutset.Config) { c.TierSeeds = list.tierSeeds })
	return componentsAfter(list.updates, g)
}

func componentsAfter(updates []Update, g Subject) int {
	for _, u := range updates {
		u.apply(g)
	}
	return g.NumComponents()
}

func (t *trial) logList(list seedList) {
	t.logf("%d %d", t.N, len(list.updates))
	t.logf("# %d tiers with the seeds %v", len(list.tierSeeds), list.tierSeeds)
	for _, u := range list.updates {
		t.logUpdate(u, "")
	}
	t.logf("# moment %d%%: wrong, %d components for %d", t.Moment, t.componentsFound(list), list.components)
}
