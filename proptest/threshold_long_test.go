//go:build long

package proptest_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/proptest"
)

func TestLongEverySeedCatchesEachFlaw(t *testing.T) {
	t.Parallel()
	assertFlawsCaught(t, []int{64, 128, 256}, 4)
}

func TestLongDefaultsCatchEachFaultOfSize(t *testing.T) {
	t.Parallel()
	for name, fault := range sizeFaults {
		assert.True(t, isCaught(fault, 1), name)
	}
}

func TestLongTenSeedsOfTenCatchTheCommonFaultsOfSize(t *testing.T) {
	t.Parallel()
	for seed := range uint64(10) {
		for _, name := range commonSizeFaults {
			assert.True(t, isCaught(sizeFaults[name], 1+seed), "%s, seed %d", name, 1+seed)
		}
	}
}

func TestLongAFlawPastAThresholdIsShrunkToTwoHubs(t *testing.T) {
	t.Parallel()
	const threshold = 64
	f := failureOf(t, proptest.Check(withFlaw(flaw{degree, theLast, threshold}), proptest.WithSeed(1)))
	assert.Equal(t, proptest.WrongDisconnected, f.Kind)
	assert.InEpsilon(t, 2*threshold, len(operations(f)), 0.1, "little more than two stars")
}

func TestLongACappedSearchIsShrunkToAboutItsCap(t *testing.T) {
	t.Parallel()
	const largePaths = 46
	f := failureOf(t, proptest.Check(withSizeFault(sizeFaults["a search of 1000"]), onlyRun(largePaths)...))
	assert.Less(t, len(operations(f)), 1100)
}

// searching has no forest. After a removal it searches from each end for the other, with its flaw.
type searching struct {
	*stamping
	flaw
}

func (g searching) RemoveEdge(u, v int) dynconn.Change {
	change := g.stamping.RemoveEdge(u, v)
	if change == dynconn.Updated && !g.finds(u, v) && !g.finds(v, u) {
		return dynconn.Split
	}
	return change
}

func (g searching) finds(from, goal int) bool {
	queue, distance := []int{from}, map[int]int{from: 0}
	for i := 0; i < len(seen(g.flaw, sideSize, queue)); i++ {
		for _, v := range seen(g.flaw, degree, g.neighbors[queue[i]]) {
			if _, ok := distance[v]; !ok {
				queue, distance[v] = append(queue, v), distance[queue[i]]+1
			}
		}
	}
	steps, found := distance[goal]
	return found && (g.limit != pathLength || steps <= g.threshold)
}

func TestLongTenSeedsOfTenCatchAPlainSearchThatGivesUp(t *testing.T) {
	t.Parallel()
	withFlaw := func(f flaw) func(int) searching {
		return func(n int) searching { return searching{stampingIn(0, 1)(n), f} }
	}
	assert.False(t, proptest.FailsABarbell(withFlaw(flaw{limit: unlimited}), 1))
	for _, limit := range []limit{degree, sideSize, pathLength} {
		for _, threshold := range []int{64, 128, 256} {
			for seed := range uint64(10) {
				assert.True(t, proptest.FailsABarbell(withFlaw(flaw{limit, theLast, threshold}), 1+seed), "%s, %d", limit, threshold)
			}
		}
	}
}
