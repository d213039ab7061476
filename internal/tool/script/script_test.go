package script

import (
	"context"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/oracle"
)

var (
	everything = Dialect{Ops: OpSet(slices.Repeat([]bool{true}, len(OpSet{})))}
	plain      = Dialect{Ops: OpSet{AddEdge: true, RemoveEdge: true, Connected: true}, Strict: true}
	forest     = Dialect{Ops: OpSet{AddEdge: true, RemoveEdge: true, Connected: true, Audit: true}, Forest: true}
	dialects   = []Dialect{everything, plain, forest, {Ops: OpSet{AddEdge: true, Connected: true, Reset: true}}}
)

const firstBarbell uint64 = specialMark + 3

// A tally is what happened in a script.
type tally struct {
	ops                        map[Op]int
	changes                    map[dynconn.Change]int
	replaced, largest, highest int // removals that split nothing, component size, degree
}

// requireNormal runs s on the oracle, which panics on an unknown vertex.
func requireNormal(t require.TestingT, d Dialect, limits Limits, s Script) tally {
	seen := tally{ops: map[Op]int{}, changes: map[dynconn.Change]int{}}
	g := oracle.New(s.N)
	require.LessOrEqual(t, len(s.Steps), limits.Steps+2)
	for i, step := range s.Steps {
		seen.ops[step.Op]++
		switch step.Op {
		case AddEdge, Load:
			change := g.AddEdge(step.U, step.V)
			seen.changes[change]++
			seen.highest = max(seen.highest, g.Degree(step.U))
			require.True(t, !d.Forest || change == dynconn.Merged && seen.ops[AddEdge] == i+1, "not a leading forest")
		case RemoveEdge:
			change := g.RemoveEdge(step.U, step.V)
			seen.changes[change]++
			if change == dynconn.Updated {
				seen.replaced++
			}
			if seen.ops[RemoveEdge]%64 == 1 {
				seen.largest = max(seen.largest, g.ComponentSize(step.U))
			}
		case Connected, HasEdge:
			g.HasEdge(step.U, step.V)
		case ComponentSize:
			g.Degree(step.U)
		case AddVertex:
			require.Equal(t, step.U, g.AddVertex())
		case RemoveVertex:
			g.RemoveVertex(step.U)
		case Reset:
			g = oracle.New(step.U)
		}
		require.True(t, d.Ops[step.Op] && g.VertexLimit() <= limits.Vertices)
	}
	require.True(t, !d.Strict || seen.changes[dynconn.Ignored] == 0, "an update changed nothing")
	return seen
}

func TestEveryScriptIsNormal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := rapid.SampledFrom(dialects).Draw(t, "dialect")
		steps, seed := rapid.IntRange(1, 400).Draw(t, "steps"), rapid.Uint64().Draw(t, "seed")
		vertices := rapid.IntRange(1, 300).Draw(t, "vertices")
		limits := Limits{vertices, steps}
		generated, _ := Generate(d, limits, seed)
		requireNormal(t, d, limits, generated)
		for which := range numSpecials {
			special, _ := Generate(d, limits, (seed>>16*numSpecials+which)|specialMark)
			requireNormal(t, d, limits, special)
		}
		requireNormal(t, d, limits, Decode(d, limits, rapid.SliceOf(rapid.Byte()).Draw(t, "data")))
	})
}

func TestOneCycleHasEveryShapeAtFullSize(t *testing.T) {
	largest, highest, used := map[string]int{}, map[string]int{}, map[Op]int{}
	changes, replaced := map[dynconn.Change]int{}, 0
	for run := range Cycle {
		s, shape := Generate(everything, ordinaryLimits, Seed(1, run))
		seen := requireNormal(t, everything, ordinaryLimits, s)
		largest[shape], highest[shape] = max(largest[shape], seen.largest), max(highest[shape], seen.highest)
		for op, n := range seen.ops {
			used[op] += n
		}
		for change, n := range seen.changes {
			changes[change] += n
		}
		replaced += seen.replaced
	}
	t.Log(largest, highest, used, changes, replaced)
	assert.Len(t, largest, len(shapes))
	assert.Len(t, used, len(everything.Ops))
	for _, shape := range []string{"sparse", "path", "grid", "hubs", "flap"} {
		assert.Greater(t, largest[shape], 200, shape)
	}
	assert.Greater(t, highest["dense"], 40)
	assert.Greater(t, highest["hubs"], 100)
	assert.Greater(t, min(replaced, changes[dynconn.Split]), 2000)
	assert.Greater(t, changes[dynconn.Ignored], 500)
}

func TestLongRunsRepeatWhatTheyAreNamedFor(t *testing.T) {
	const rounds = 256
	limits := Limits{Vertices: 130, Steps: 4*rounds + 300}
	for i, count := range []func(tally) int{
		func(seen tally) int { return seen.replaced },
		func(seen tally) int { return seen.changes[dynconn.Split] },
		func(seen tally) int { return seen.ops[RemoveVertex] },
	} {
		s, name := Generate(everything, limits, specialMark+uint64(i))
		assert.Greater(t, count(requireNormal(t, everything, limits, s)), rounds, name)
	}
}

func TestBarbellsAndLargeRunsEndWithinTheDefaultSteps(t *testing.T) {
	for seed := firstBarbell; seed < specialMark+numSpecials; seed++ {
		s, name := Generate(everything, Limits{}, seed)
		defaults := specials[seed-specialMark].defaults
		assert.Less(t, len(s.Steps), defaults.Steps, name)
		assert.Equal(t, defaults.Vertices, s.N, name)
	}
}

func TestBarbellsAreProbedAtEachThresholdOnTheWayUpAndDown(t *testing.T) {
	s, _ := Generate(plain, Limits{}, firstBarbell)
	g, wasFull := oracle.New(s.N), false
	probed := map[bool][]int{}
	for _, step := range s.Steps {
		switch step.Op {
		case AddEdge:
			g.AddEdge(step.U, step.V)
		case RemoveEdge:
			if g.RemoveEdge(step.U, step.V) == dynconn.Updated {
				probed[wasFull] = append(probed[wasFull], g.Degree(0))
			}
		}
		wasFull = wasFull || g.Degree(s.N-1) > 0
	}
	for _, threshold := range []int{32, 64, 128, 256} {
		around := []int{threshold - 1, threshold, threshold + 1}
		assert.Subset(t, probed[false], around)
		assert.Subset(t, probed[true], around)
	}
}

func TestABarbellLosesAHubAndLoadsItAgain(t *testing.T) {
	s, _ := Generate(everything, Limits{}, firstBarbell+1)
	i := slices.Index(s.Steps, Step{Op: AddVertex})
	require.Positive(t, i)
	assert.Len(t, Leading(Load, s.Steps[i+1:]), s.N/2-1)
}

func TestNearbySeedsPartWays(t *testing.T) {
	seen := map[uint64]bool{}
	for first := range uint64(50) {
		special := 0
		for run := range uint64(50) {
			seed := Seed(first, run)
			seen[seed] = true
			if seed&specialMark == specialMark {
				special++
				require.GreaterOrEqual(t, run, Cycle)
			}
		}
		require.Len(t, specials, special)
	}
	assert.Len(t, seen, 50*50)
}

func TestEvenOneRunReachesTheFullScale(t *testing.T) {
	for runs := 1; runs < 5; runs++ {
		first, smallest := RandomSeed(runs), scales[0]
		for run := range uint64(runs) {
			_, scale := shapeAndScale(Seed(first, run))
			smallest = min(smallest, scale)
		}
		assert.Equal(t, 1, smallest, runs)
	}
}

func TestFlapReplacesLinksBetweenLargeHalves(t *testing.T) {
	for seed := range Cycle {
		shape, scale := shapeAndScale(seed)
		if shape.name != "flap" || scale != 1 {
			continue
		}
		s, _ := Generate(plain, ordinaryLimits, seed)
		g, links := oracle.New(s.N), map[edge]bool{}
		for _, step := range s.Steps {
			switch step.Op {
			case AddEdge:
				g.AddEdge(step.U, step.V)
			case RemoveEdge:
				g.RemoveEdge(step.U, step.V)
				links[step.edge()] = true
			}
			if len(links) == 100 {
				break
			}
		}
		assert.Len(t, links, 100)
		assert.Greater(t, g.ComponentSize(s.Steps[0].U), 250, "a hundred removals leave the graph whole")
	}
}

func TestNamesBecomeIDs(t *testing.T) {
	s := everything.normalize(Script{3, []Step{
		{RemoveVertex, 0, 0}, {RemoveVertex, 2, 0}, {AddVertex, 1, 0}, {AddVertex, 0, 0}, {AddVertex, 9, 0},
		{AddVertex, 7, 0}, {AddEdge, 0, 9}, {Connected, 7, 1}, {Connected, 8, 1},
	}})
	assert.Equal(t, "3 9\ndelv 0\ndelv 2\naddv 2\naddv 0\naddv 3\nadd 2 0\nconn 3 1\naddv 4\nconn 4 1\n", s.File())
}

func TestEmptyDataAddsAnEdge(t *testing.T) {
	assert.Equal(t, "2 1\nadd 0 1\n", Decode(plain, ordinaryLimits, nil).File())
}

func TestEachCorpusSeedAddsAndRemovesEdges(t *testing.T) {
	for _, d := range []Dialect{everything, plain, forest} {
		for _, data := range Corpus() {
			seen := requireNormal(t, d, ordinaryLimits, Decode(d, ordinaryLimits, data))
			assert.Positive(t, seen.changes[dynconn.Merged], data)
			assert.Positive(t, seen.replaced+seen.changes[dynconn.Split], data)
		}
	}
}

// Users keep fuzz inputs as regression tests, so the same bytes must go on meaning the same run.
func TestByteFormatIsStable(t *testing.T) {
	data := []byte{
		4, 0, 0, 1, 1, 1, 0, 2, 0, 6, 4, 3, 1, 3, 0, 1, 5, 0, 1, 6, 4, 1, 7, 2, 1, 8, 0, 1, 10, 2, 0, 10, 3, 0,
		9, 2, 0, 11, 2, 4, 12, 0, 2, 12, 1, 2, 13, 0, 0, 13, 255, 1, 14, 0,
	}
	want, err := os.ReadFile("testdata/decoded.ops")
	require.NoError(t, err)
	assert.Equal(t, string(want), Decode(everything, ordinaryLimits, data).File())
}

func TestShrinkOffersOnlyNormalScripts(t *testing.T) {
	limits := Limits{Vertices: 40, Steps: 300}
	removals := func(s Script) int {
		return len(slices.DeleteFunc(slices.Clone(s.Steps), func(s Step) bool { return s.Op != RemoveEdge || s.U == s.V }))
	}
	for _, d := range []Dialect{everything, plain, forest} {
		for seed := range uint64(len(shapes)) {
			s, _ := Generate(d, limits, seed)
			require.GreaterOrEqual(t, removals(s), 2)
			small := Shrink(t.Context(), d, s, func(s Script) (int, bool) {
				requireNormal(t, d, limits, s)
				return len(s.Steps), removals(s) >= 2
			})
			assert.Equal(t, 2, removals(small))
			assert.LessOrEqual(t, len(small.Steps), 4, small.File())
		}
	}
}

func TestShrinkStopsWithItsContext(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	s, _ := Generate(plain, ordinaryLimits, 2)
	calls := 0
	small := Shrink(ctx, plain, s, func(Script) (int, bool) {
		calls++
		stop()
		return 0, false
	})
	stop()
	assert.Equal(t, 1, calls)
	assert.Equal(t, s, small)
}
