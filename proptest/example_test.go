package proptest_test

import (
	"errors"
	"fmt"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/oracle"
	"github.com/dynconn/dynconn/proptest"
)

// hasty takes the loss of any edge for a split.
type hasty struct{ dynconn.Connectivity }

func (g hasty) RemoveEdge(u, v int) dynconn.Change {
	if g.Connectivity.RemoveEdge(u, v) == dynconn.Ignored {
		return dynconn.Ignored
	}
	return dynconn.Split
}

// A wrong structure's failure is shrunk to the smallest graph that shows it, here a triangle.
func ExampleCheck() {
	err := proptest.Check(func(n int) hasty { return hasty{oracle.New(n)} }, proptest.WithSeed(1))
	if failure, ok := errors.AsType[*proptest.Failure](err); ok {
		fmt.Println(failure.Kind)
		fmt.Print(failure.Operations)
	}
	// Output:
	// wrong "not connected"
	// 3 4
	// add 0 1
	// add 1 2
	// add 0 2
	// del 0 2
	// # RemoveEdge(0, 2) = split, want updated
}

func ExampleWithInvariant() {
	enoughEdges := func(g *oracle.Graph) error {
		if g.NumEdges() < g.NumVertices()-g.NumComponents() {
			return errors.New("too few edges for a spanning forest")
		}
		return nil
	}
	err := proptest.Check(oracle.New, proptest.WithInvariant(enoughEdges),
		proptest.WithRuns(4), proptest.WithVertices(16), proptest.WithSteps(200))
	fmt.Println(err)
	// Output: <nil>
}

// A structure may err towards "not connected", but only as often as the budget allows.
func ExampleWithErrorBudget() {
	for _, budget := range []float64{0.5, 0.01} {
		var report proptest.Report
		err := proptest.Check(func(n int) hasty { return hasty{oracle.New(n)} },
			proptest.WithErrorBudget(budget), proptest.WithReport(&report),
			proptest.WithRuns(4), proptest.WithSteps(200), proptest.WithSeed(1))
		fmt.Println(report.ErrorRate() <= budget, err == nil)
	}
	// Output:
	// true true
	// false false
}
