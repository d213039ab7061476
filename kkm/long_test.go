//go:build long

package kkm

import (
	"testing"

	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/proptest"
	"github.com/stretchr/testify/assert"
)

func TestLongRuns(t *testing.T) {
	proptest.Test(t, plain())
	proptest.Test(t, plain(WithColumns(1), WithoutFirstTries(), slice(1)))
	proptest.Test(t, plainTiered(), proptest.WithRuns(28), proptest.WithSteps(4000))
}

// Without the renewal, chains opens 35 trees at this size. Without the probes as well, ballast reaches the limit.
func TestLongBlindCallersStayFarFromTheLimit(t *testing.T) {
	for name, scale := range map[string]int{"ballast": 17, "chains": 20} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			seq := backendtest.Workload(t, name, scale)
			g := plain()(seq.N)
			backendtest.Replay(g, seq)
			assert.Greater(t, g.RepairStats().Deferred, uint64(openLimit), "the searches do miss")
			assert.Less(t, g.RepairStats().MostOpenTrees, 20)
		})
	}
}
