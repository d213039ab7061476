package experiment_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/experiment"
	"github.com/dynconn/dynconn/oracle"
)

// forgetful ignores every removal.
type forgetful struct{ *oracle.Graph }

func (forgetful) RemoveEdge(int, int) dynconn.Change { return dynconn.Updated }

// liar counts the components correctly, and denies that its last vertex is connected to any other.
type liar struct{ *oracle.Graph }

func (l liar) Connected(u, v int) bool {
	return u == v || max(u, v) < l.NumVertices()-1 && l.Graph.Connected(u, v)
}

// sometimesForgetful is forgetful for one seed in every so many, and otherwise right.
func sometimesForgetful(every uint64) experiment.Structure {
	return experiment.Structure{Name: "mine", New: func(s experiment.Setting, _ experiment.Hash, seed uint64) experiment.Subject {
		if seed%every == 0 {
			return forgetful{oracle.New(s.N)}
		}
		return oracle.New(s.N)
	}}
}

// toggler joins two random vertices if they are apart, and else tries to remove the edge between them.
func toggler(steps int) experiment.Caller {
	return experiment.Caller{Name: "toggler", N: 5, New: func(s experiment.Setting, _ experiment.Script, seed uint64) experiment.Script {
		random := rand.New(rand.NewPCG(seed, 0))
		return experiment.Script{Steps: steps, Next: func(_ int, view experiment.View) experiment.Update {
			u, v := random.IntN(s.N), random.IntN(s.N)
			return experiment.Update{U: u, V: v, Remove: view.Connected(u, v)}
		}}
	}}
}

func ownPlan(t *testing.T) experiment.Plan {
	plan := small(t, experiment.Adaptive)
	plan.Structures, plan.OwnStructures = []string{"tiered"}, []experiment.Structure{sometimesForgetful(2)}
	plan.Callers, plan.OwnCallers = nil, []experiment.Caller{toggler(40)}
	return plan
}

func TestOwnCallersAndStructuresShardResumeAndReplay(t *testing.T) {
	plan := ownPlan(t)
	whole := run(t, plan)
	merged, err := experiment.Merge(throughFile(t, shard(t, plan, 1, 2)), throughFile(t, shard(t, plan, 2, 2)))
	require.NoError(t, err)
	assert.Equal(t, csvOf(t, whole), csvOf(t, merged))

	start := plan
	start.Trials = 7
	resumed, err := experiment.Run(t.Context(), plan, experiment.Options{Resume: throughFile(t, run(t, start))})
	require.NoError(t, err)
	assert.Equal(t, csvOf(t, whole), csvOf(t, resumed))

	_, bounded := whole.Rows[0].Theory()
	assert.False(t, bounded, "the bound does not cover a caller who may adapt")
	row := whole.Rows[3]
	assert.Equal(t, "n=5 hash=xxh3 structure=mine caller=toggler columns=1 cut=8 tiers=2 moment=90", row.String())
	var log strings.Builder
	require.NoError(t, experiment.Replay(t.Context(), plan, row.FailureSeed, &log))
	assert.Contains(t, log.String(), "# moment 90%: wrong, 1 components for")
}

func TestAnOwnStructureFailsAtItsKnownRate(t *testing.T) {
	plan := small(t, experiment.Adaptive)
	plan.Structures, plan.OwnStructures = nil, []experiment.Structure{sometimesForgetful(4)}
	plan.Callers, plan.Cuts, plan.Moments, plan.Trials = []string{"oblivious"}, []int{2}, []int{50, 100}, 600
	rows := run(t, plan).Rows
	assert.Zero(t, rows[0].Failures, "the halves are still joined")
	_, low, high := rows[1].Rate(0.999)
	assert.True(t, 0.15 < low && low < 0.25 && 0.25 < high, "%v..%v", low, high)
}

func TestWrongQueriesAreFoundThoughTheCountIsRight(t *testing.T) {
	plan := small(t, experiment.Tiers)
	plan.Structures, plan.Moments = nil, []int{100}
	plan.OwnStructures = []experiment.Structure{{Name: "liar", New: func(s experiment.Setting, _ experiment.Hash, _ uint64) experiment.Subject {
		return liar{oracle.New(s.N)}
	}}}
	plan.Workloads = []experiment.Workload{{Name: "two edges", N: 4, Updates: func(uint64) []experiment.Update {
		return []experiment.Update{{U: 1, V: 3}, {U: 0, V: 2}}
	}}}
	assert.Equal(t, plan.Trials, run(t, plan).Rows[0].Failures)
}

func TestAnOwnCallerRunsOnOpen(t *testing.T) {
	plan := small(t, experiment.Open)
	plan.Callers, plan.OwnCallers = nil, []experiment.Caller{toggler(9)}
	assert.Equal(t, 9*plan.Trials, throughFile(t, run(t, plan)).Rows[0].Updates)
}

func TestShardsOfDifferentCallersOfOneNameDoNotMerge(t *testing.T) {
	plan := ownPlan(t)
	first := shard(t, plan, 1, 2)
	plan.OwnCallers = []experiment.Caller{toggler(41)}
	_, err := experiment.Merge(first, shard(t, plan, 2, 2))
	assert.ErrorContains(t, err, "a caller or structure of your own, behaves differently")
}

func TestBadCallersAndStructuresAreRefused(t *testing.T) {
	playing := func(script experiment.Script) func(*experiment.Plan) {
		return func(p *experiment.Plan) {
			p.OwnCallers[0].New = func(experiment.Setting, experiment.Script, uint64) experiment.Script { return script }
		}
	}
	for want, change := range map[string]func(*experiment.Plan){
		`caller "toggler" is neither`:                 func(p *experiment.Plan) { p.OwnCallers[0].New = nil },
		`caller "oblivious" is neither`:               func(p *experiment.Plan) { p.OwnCallers[0].Name = "oblivious" },
		`structure "forest" is neither`:               func(p *experiment.Plan) { p.OwnStructures[0].Name = "forest" },
		`structure "": a name is one line`:            func(p *experiment.Plan) { p.OwnStructures[0].Name = "" },
		"caller=toggler is listed twice":              func(p *experiment.Plan) { p.OwnCallers = append(p.OwnCallers, toggler(1)) },
		"n -1 is not in":                              func(p *experiment.Plan) { p.OwnCallers[0].N = -1 },
		"takes only the built-in callers":             func(p *experiment.Plan) { p.Kind = experiment.Fingerprint },
		"missing method HasForestEdge":                func(p *experiment.Plan) { p.Callers = []string{"adaptive"} },
		"a script needs some updates":                 playing(experiment.Script{}),
		"just if it has Next":                         playing(experiment.Script{Steps: 1}),
		"toggler: update 1: edge {0, 5} is not withi": playing(experiment.Script{Updates: []experiment.Update{{V: 5}}}),
	} {
		plan := ownPlan(t)
		change(&plan)
		_, err := experiment.Run(t.Context(), plan, experiment.Options{})
		assert.ErrorContains(t, err, want)
	}
}
