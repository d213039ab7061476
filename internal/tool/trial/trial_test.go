package trial

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
	"github.com/dynconn/dynconn/kkm"
	"github.com/dynconn/dynconn/oracle"
)

func TestEdgeSetsHaveTheirShape(t *testing.T) {
	for edges, want := range map[string][][2]int{
		Consecutive: {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 7}, {7, 8}},
		Grid:        {{0, 1}, {0, 4}, {1, 2}, {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 8}},
		Bipartite:   {{0, 3}, {0, 4}, {0, 5}, {1, 3}, {1, 4}, {1, 5}, {2, 3}, {2, 4}},
	} {
		assert.Equal(t, want, Column{Edges: edges, Cut: 8}.edgeSet(1), edges)
	}
	for _, edges := range EdgeSets {
		for cut := 1; cut < 70; cut++ {
			distinct := map[[2]int]bool{}
			for _, e := range (Column{Edges: edges, Cut: cut}).edgeSet(1) {
				require.Less(t, e[0], e[1])
				distinct[e] = true
			}
			require.Len(t, distinct, cut, edges)
		}
	}
}

// The judge counts components. That must come to the same as asking the oracle about every pair.
func TestWrongMeansThatSomeQueryIsWrong(t *testing.T) {
	churn, err := workload.Lookup("churn")
	require.NoError(t, err)
	for _, structure := range Structures {
		states := map[bool]int{}
		for seed := range uint64(20) {
			sequence := churn.Generate(3, seed)
			g := Graph{Structure: structure, Vertices: sequence.N, Tiers: 2, Columns: 1}
			r, truth := run{subject: g.newSubject(seed), truth: hdt.New(sequence.N)}, oracle.New(sequence.N)
			for _, op := range sequence.Ops {
				switch op.Kind {
				case ops.Add:
					truth.AddEdge(op.Ends())
				case ops.Del:
					truth.RemoveEdge(op.Ends())
				default:
					continue
				}
				r.update(op)
				wrong := false
				for pair := range sequence.N * sequence.N {
					u, v := pair/sequence.N, pair%sequence.N
					wrong = wrong || r.subject.Connected(u, v) != truth.Connected(u, v)
				}
				require.Equal(t, wrong, r.wrong, structure)
				states[wrong]++
			}
		}
		assert.Len(t, states, 2, "%s should be seen both right and wrong", structure)
	}
}

func TestMomentsFallAfterTheirShareOfUpdates(t *testing.T) {
	updates := []ops.Op{ops.New(ops.Add, 0, 1), ops.New(ops.Add, 2, 3), ops.New(ops.Del, 0, 1), ops.New(ops.Del, 2, 3)}
	g := Graph{
		Structure: Tiered, Vertices: 4, Tiers: 1, Columns: 1, Moments: []int{1, 50, 51},
		NewCaller: func(uint64) (Caller, error) { return Replaying(updates), nil },
	}
	var log strings.Builder
	outcomes := make([]Outcome, 3)
	require.NoError(t, g.Run(t.Context(), 1, outcomes, &log))
	assert.Regexp(t, `^4 4\n#.*\nadd 0 1\n# moment 1%: right\nadd 2 3\n# moment 50%: right\ndel 0 1\n# moment 51%: right\ndel 2 3\n$`, log.String())
	assert.Equal(t, 1, outcomes[1].TiersUsed)

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, g.Run(cancelled, 1, outcomes, nil), context.Canceled)
}

func TestAdaptiveCallerDeletesForestEdges(t *testing.T) {
	const cut = 20
	inForest := map[string]int{}
	for _, name := range Callers {
		drain := CutDrain{Caller: name, Cut: cut}
		caller, err := drain.NewCaller(1)
		require.NoError(t, err)
		g := Graph{Structure: Tiered, Vertices: drain.Vertices(), Tiers: 20, Columns: 4}
		r := run{subject: g.newSubject(1), truth: hdt.New(g.Vertices)}
		for _, op := range caller.setup {
			r.update(op)
		}
		for i := range caller.updates {
			op := caller.next(i, r.subject)
			require.True(t, r.truth.HasEdge(op.Ends()))
			if r.subject.HasForestEdge(op.Ends()) {
				inForest[name]++
			}
			r.update(op)
		}
		assert.Equal(t, 2*g.Vertices-6, r.truth.NumEdges())
		assert.Equal(t, 2, r.truth.NumComponents())
	}
	assert.Equal(t, cut, inForest[Adaptive])
	assert.Less(t, inForest[Oblivious], cut)
}

func TestAimingCallerKeepsUpdatesValidAndRemovesTreeEdges(t *testing.T) {
	for _, name := range []string{"flap", "trunks", "lattice"} {
		family, err := workload.Lookup(name)
		require.NoError(t, err)
		sequence := family.Generate(8, 1)
		updates := slices.DeleteFunc(sequence.Ops, func(op ops.Op) bool { return op.Kind == ops.Conn })
		g, caller, removals, inForest := kkm.New(sequence.N, kkm.WithSeed(1)), aiming(updates), 0, 0
		for i := range updates {
			op := caller.next(i, g)
			if op.Kind == ops.Del {
				removals++
				if g.HasForestEdge(op.Ends()) {
					inForest++
				}
			}
			require.NotEqual(t, dynconn.Ignored, apply(g, op), name)
		}
		assert.GreaterOrEqual(t, inForest, removals*95/100, name)
	}
}

func TestAJoinHasEachEdgeOnce(t *testing.T) {
	for _, edges := range EdgeSets {
		j, seen := Fingerprint{Edges: edges}.newJoin(0, 1), map[ends]bool{}
		for e, ok := j.next(); ok; e, ok = j.next() {
			require.True(t, !seen[e] && e[0] < side && e[1] >= stride && e[1] < stride+side, "%s: %v", edges, e)
			seen[e] = true
		}
		assert.Len(t, seen, side*side)
	}
}

// Splitting stands on this: the tiers below T do the same whatever stands above them.
func TestAListFailsOnlyIfItsStartDoes(t *testing.T) {
	churn, err := workload.Lookup("churn")
	require.NoError(t, err)
	rare := Rare{Vertices: 16, Columns: 1, Moment: 90, NewUpdates: func(seed uint64) ([]ops.Op, error) {
		return slices.DeleteFunc(churn.Generate(4, seed).Ops, func(op ops.Op) bool { return op.Kind == ops.Conn }), nil
	}}
	random, failedLate := newRand(1), 0
	for range 60 {
		l, err := rare.newList(random)
		require.NoError(t, err)
		found := rare.Vertices
		for tiers := 1; tiers <= 5; tiers++ {
			l.tierSeeds, l.seed = append(l.tierSeeds, random.Uint64()), random.Uint64()
			now := rare.components(l)
			require.LessOrEqual(t, now, found)
			found = now
			if tiers > 2 && found > l.components {
				failedLate++
			}
		}
	}
	assert.Positive(t, failedLate)
}

func TestTiersHaveTheRoomThatAHashBoundNeeds(t *testing.T) {
	g := Graph{Structure: Tiered, Vertices: 16, Tiers: 2, Columns: 1}
	assert.Equal(t, 16, g.newSubject(1).(tiered).Capacity())
	g.Hash = func(seed uint64) func(uint64) uint64 { return func(key uint64) uint64 { return seed * key } }
	assert.Equal(t, 32, g.newSubject(1).(tiered).Capacity())
}
