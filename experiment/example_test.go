package experiment_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dynconn/dynconn/experiment"
	"github.com/dynconn/dynconn/kkm"
)

func Example() {
	plan := experiment.NewPlan(experiment.Column)
	plan.Cuts, plan.Trials = []int{2, 3}, 10_000
	results, err := experiment.Run(context.Background(), plan, experiment.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range results.Rows {
		low, high := experiment.Interval(row.Failures, row.Trials, plan.Confidence)
		exact, _ := row.Theory()
		fmt.Printf("cut %d: %.3f to %.3f, exact %.3f\n", row.Cut, low, high, exact)
	}
	// Output:
	// cut 2: 0.325 to 0.343, exact 0.333
	// cut 3: 0.136 to 0.149, exact 0.143
}

// A workload of one's own: a complete graph, which then loses the edges of vertex 0.
func ExampleWorkload() {
	const n = 6
	var updates []experiment.Update
	for v := range n {
		for u := range v {
			updates = append(updates, experiment.Update{U: u, V: v})
		}
	}
	for v := 1; v < n; v++ {
		updates = append(updates, experiment.Update{U: 0, V: v, Remove: true})
	}

	plan := experiment.NewPlan(experiment.Tiers)
	plan.Workloads = []experiment.Workload{{Name: "clique", N: n, Updates: func(uint64) []experiment.Update { return updates }}}
	plan.Structures, plan.Tiers, plan.Columns, plan.Trials = []string{"tiered"}, []int{8}, []int{4}, 100
	results, err := experiment.Run(context.Background(), plan, experiment.Options{})
	if err != nil {
		log.Fatal(err)
	}
	row := results.Rows[0]
	_, high := experiment.Interval(row.Failures, row.Trials, plan.Confidence)
	fmt.Printf("%d failures in %d trials: the rate is below %.3f\n", row.Failures, row.Trials, high)
	// Output: 0 failures in 100 trials: the rate is below 0.036
}

// A family of one's own: multiplication by an odd number, which is universal but not 2-independent.
func ExampleHash() {
	multiply := experiment.Hash{Name: "multiply", New: func(seed uint64) func(key uint64) uint64 {
		return func(key uint64) uint64 { return (seed | 1) * key }
	}}
	plan := experiment.NewPlan(experiment.Column)
	plan.Hashes, plan.Edges, plan.Cuts = []experiment.Hash{multiply}, []string{"consecutive"}, []int{4}
	plan.Trials = 10_000
	results, err := experiment.Run(context.Background(), plan, experiment.Options{})
	if err != nil {
		log.Fatal(err)
	}
	row := results.Rows[0]
	rate, _, _ := row.Rate(plan.Confidence)
	ideal, _ := row.Theory()
	fmt.Printf("%s fails at %.2f, an ideal hash at %.2f\n", row.Hash, rate, ideal)
	// Output: multiply fails at 0.24, an ideal hash at 0.20
}

// An adversary of one's own, on a complete graph: it removes whichever tree edge it finds at vertex 0.
func ExampleCaller() {
	pruner := experiment.Caller{Name: "pruner", N: 12, New: func(s experiment.Setting, _ experiment.Script, _ uint64) experiment.Script {
		script := experiment.Script{Steps: s.N - 1}
		for v := range s.N {
			for u := range v {
				script.Setup = append(script.Setup, experiment.Update{U: u, V: v})
			}
		}
		script.Next = func(_ int, view experiment.View) experiment.Update {
			v := 1
			for v < s.N-1 && !view.HasForestEdge(0, v) {
				v++
			}
			return experiment.Update{U: 0, V: v, Remove: true}
		}
		return script
	}}

	plan := experiment.NewPlan(experiment.Adaptive)
	plan.Callers, plan.OwnCallers = nil, []experiment.Caller{pruner}
	plan.Structures, plan.Tiers, plan.Moments = []string{"forest"}, []int{2, 8}, []int{50}
	results, err := experiment.Run(context.Background(), plan, experiment.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range results.Rows {
		fmt.Printf("%s beats %d columns in %d of %d trials\n", row.Caller, row.Tiers, row.Failures, row.Trials)
	}
	// Output:
	// pruner beats 2 columns in 4 of 100 trials
	// pruner beats 8 columns in 0 of 100 trials
}

// A structure of one's own: the paper's tiers, planned for an error probability in place of a number of tiers.
func ExampleStructure() {
	loose := experiment.Structure{Name: "p=0.5", New: func(s experiment.Setting, _ experiment.Hash, seed uint64) experiment.Subject {
		return kkm.NewTiered(s.N, kkm.WithSeed(seed), kkm.WithCapacity(s.N), kkm.WithErrorProbability(0.5), kkm.WithoutRepair())
	}}
	plan := experiment.NewPlan(experiment.Tiers)
	plan.Structures, plan.OwnStructures = nil, []experiment.Structure{loose}
	plan.Tiers, plan.Trials = []int{1}, 100 // one row: this structure ignores the number of tiers
	results, err := experiment.Run(context.Background(), plan, experiment.Options{})
	if err != nil {
		log.Fatal(err)
	}
	row := results.Rows[0]
	_, _, high := row.Rate(plan.Confidence)
	fmt.Printf("%s fails on %s at a rate below %.2f\n", row.Structure, row.Workload, high)
	// Output: p=0.5 fails on churn at a rate below 0.04
}
