//go:build long

package proptest_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/proptest"
)

// tiring ignores removals with some result, once it has made so many of them.
type tiring struct {
	*stamping
	counts dynconn.Change
	left   int
}

func (g *tiring) RemoveEdge(u, v int) dynconn.Change {
	change := g.stamping.RemoveEdge(u, v)
	if change == g.counts {
		g.left--
		if g.left < 0 {
			return dynconn.Ignored
		}
	}
	return change
}

func tiresOf(change dynconn.Change, limit int) func(int) *tiring {
	return func(n int) *tiring {
		return &tiring{stampingIn(0, 1)(n), change, limit}
	}
}

// failsALongRun reports whether a structure fails a long run that has the steps for a period.
func failsALongRun(newGraph func(int) *stamping, period int) bool {
	return proptest.FailsRuns(newGraph, 1, 33, 35, proptest.WithVertices(130), proptest.WithSteps(4*period+600))
}

func TestLongRunsCatchWhateverIsCounted(t *testing.T) {
	const period = 1 << 11
	for _, wearsIn := range []calls{adds, removals, questions, adds | removals, removals | questions, adds | removals | questions} {
		t.Run(fmt.Sprintf("%03b", wearsIn), func(t *testing.T) {
			assert.True(t, failsALongRun(stampingIn(wearsIn, period), period))
		})
	}
	assert.True(t, failsALongRun(stampingIn(removals, period-1), period), "a counter that skips a value")
}

func TestLongDefaultsReach2To16OfEachRemoval(t *testing.T) {
	t.Parallel()
	assert.Error(t, proptest.Check(stampingIn(removals, 1<<11)), "a period that divides 2^16")
	assert.Error(t, proptest.Check(tiresOf(dynconn.Split, 1<<16)))
	assert.Error(t, proptest.Check(tiresOf(dynconn.Updated, 1<<16)))
}
