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

// With two probes for each open tree, however heavy, this caller reaches the limit.
func TestLongBlindCallerWithHeavySidesStaysFarFromTheLimit(t *testing.T) {
	seq := backendtest.Workload(t, "ballast", 17)
	g := plain()(seq.N)
	backendtest.Replay(g, seq)
	assert.Greater(t, g.RepairStats().Deferred, uint64(openLimit), "the sketches are worn")
	assert.Less(t, g.RepairStats().MostOpenTrees, 40)
}
