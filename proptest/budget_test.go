package proptest_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/oracle"
	"github.com/dynconn/dynconn/proptest"
)

// neverConnects keeps track of its edges, but holds all vertices to be apart.
type neverConnects struct{ dynconn.Connectivity }

func newNeverConnects(n int) neverConnects { return neverConnects{oracle.New(n)} }

func (g neverConnects) Connected(u, v int) bool { return u == v }

func (g neverConnects) AddEdge(u, v int) dynconn.Change {
	return updatedUnlessIgnored(g.Connectivity.AddEdge(u, v))
}

func (g neverConnects) RemoveEdge(u, v int) dynconn.Change {
	return updatedUnlessIgnored(g.Connectivity.RemoveEdge(u, v))
}

func updatedUnlessIgnored(change dynconn.Change) dynconn.Change {
	if change == dynconn.Ignored {
		return change
	}
	return dynconn.Updated
}

// absentMinded overlooks a connection in one query of twenty.
type absentMinded struct {
	dynconn.Connectivity
	random *rand.Rand
}

func newAbsentMinded(n int) absentMinded {
	return absentMinded{oracle.New(n), rand.New(rand.NewPCG(1, uint64(n)))}
}

func (g absentMinded) Connected(u, v int) bool {
	return g.Connectivity.Connected(u, v) && (u == v || g.random.IntN(20) > 0)
}

func TestAStructureThatNeverConnectsIsOverBudget(t *testing.T) {
	f := failureOf(t, proptest.Check(newNeverConnects, small(proptest.WithOneSidedError(nil))...))
	assert.Equal(t, proptest.WrongDisconnected, f.Kind)
	assert.Regexp(t, `^overlooked \d+ of \d+ connections \([\d.]+%\), which is over the budget of 15%`, f.Message)
	assert.Equal(t, []string{"add 0 1", "conn 0 1"}, operations(f))

	assert.NoError(t, proptest.Check(newNeverConnects, small(proptest.WithErrorBudget(1))...))
}

func TestRareErrorsAreCountedAndReported(t *testing.T) {
	var report proptest.Report
	wrong, log := 0, &recorder{TB: t}
	proptest.Test(log, newAbsentMinded, small(proptest.WithOneSidedError(&wrong), proptest.WithReport(&report))...)
	require.Empty(t, log.fatal)
	assert.Equal(t, report.Overlooked, wrong)
	assert.InDelta(t, 0.04, report.ErrorRate(), 0.015, "updates count too, and are all right")
	assert.Regexp(t, `overlooked \d+ of \d+ connections \([\d.]+%\)`, log.log)

	err := proptest.Check(newAbsentMinded, small(proptest.WithErrorBudget(0.01))...)
	assert.ErrorContains(t, err, "over the budget of 1%")
	assert.NoError(t, proptest.Check(withFault(noFault), small(proptest.WithErrorBudget(0), proptest.WithRuns(4))...))
}

func TestNoBudgetAllowsAnInventedConnection(t *testing.T) {
	for _, fault := range []fault{staleNonTree, lazySplit} {
		f := failureOf(t, proptest.Check(withFault(fault), small(proptest.WithErrorBudget(1))...))
		assert.Equal(t, proptest.WrongConnected, f.Kind)
	}
}
