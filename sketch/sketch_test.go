package sketch

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/dynconn/dynconn/internal/check/backendtest"
)

func sketchOf(seed uint64, columns, depth int, edges ...[2]int) *Sketch {
	s := New(seed, columns, depth)
	for _, e := range edges {
		s.Toggle(e[0], e[1])
	}
	return s
}

func TestMergedSketchesSampleTheCut(t *testing.T) {
	vertex := rapid.OneOf(rapid.IntRange(0, 5), rapid.IntRange(MaxVertex-2, MaxVertex))
	edges := rapid.SliceOf(rapid.Custom(func(t *rapid.T) [2]int {
		return [2]int{vertex.Draw(t, "u"), vertex.Draw(t, "v")}
	}))
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		columns, depth := rapid.IntRange(1, MaxColumns).Draw(t, "columns"), rapid.IntRange(1, MaxDepth).Draw(t, "depth")
		a, b := edges.Draw(t, "a"), edges.Draw(t, "b")
		odd := map[[2]int]bool{}
		for _, e := range append(a, b...) {
			e = [2]int{min(e[0], e[1]), max(e[0], e[1])}
			odd[e] = !odd[e] && e[0] != e[1]
		}
		var cut [][2]int
		for e, there := range odd {
			if there {
				cut = append(cut, e)
			}
		}

		s := sketchOf(seed, columns, depth, a...)
		require.NoError(t, s.Merge(sketchOf(seed, columns, depth, b...)))
		require.Equal(t, sketchOf(seed, columns, depth, cut...), s)
		u, v, outcome := s.Sample()
		switch outcome {
		case Empty:
			require.Empty(t, cut)
		case Found:
			require.Contains(t, cut, [2]int{u, v})
		case Failed:
			require.Greater(t, len(cut), 1)
		}
	})
}

func TestSampleFailsAsOftenAsPredicted(t *testing.T) {
	const trials = 4000
	for _, c := range []struct{ cut, columns, depth int }{{2, 1, 16}, {3, 1, 16}, {64, 1, 16}, {2, 3, 16}, {20, 2, 4}, {2, 1, 1}} {
		failures := 0.0
		for seed := range uint64(trials) {
			s := New(seed, c.columns, c.depth)
			for v := range c.cut {
				s.Toggle(v, v+1)
			}
			_, _, outcome := s.Sample()
			if outcome == Failed {
				failures++
			}
		}
		p := FailureProbability(c.cut, c.columns, c.depth)
		assert.InDelta(t, p, failures/trials, 4*math.Sqrt(p*(1-p)/trials), "%+v", c)
	}
	assert.Zero(t, FailureProbability(0, 1, 8))
}

func TestEdgesWhoseEndsCancelAreNotEmpty(t *testing.T) {
	_, _, outcome := sketchOf(1, 1, 1, [2]int{0, 2}, [2]int{0, 3}, [2]int{1, 2}, [2]int{1, 3}).Sample()
	assert.Equal(t, Failed, outcome)
}

// Decoded bytes can hold a fitting checksum for a key that Toggle never makes.
func TestSampleReturnsOnlyValidEdges(t *testing.T) {
	for _, key := range []uint64{5<<32 | 5, 6<<32 | 5, MaxVertex + 1} {
		s := New(1, 1, 1)
		s.buckets[0] = s.codeOf(key)
		_, _, outcome := s.Sample()
		assert.Equal(t, Failed, outcome, "key %#x", key)
	}
}

// Sites that hold the same sketch must draw the same edge from it, whichever release each runs.
func TestSampleTakesTheDeepestEdge(t *testing.T) {
	s := New(1, 1, 3)
	s.buckets[0], s.buckets[1] = s.codeOf(1<<32|2), s.codeOf(3<<32|4)
	assert.Equal(t, "3 4 found", fmt.Sprint(s.Sample()))
}

func TestEitherHalfOfACodeShowsThatTheSetIsNotEmpty(t *testing.T) {
	for _, bucket := range []code{{key: 1}, {check: 1}} {
		s := New(1, 1, 1)
		s.buckets[0] = bucket
		assert.Equal(t, "0 0 failed", fmt.Sprint(s.Sample()), bucket)
	}
}

func TestResetEmptiesEveryBucket(t *testing.T) {
	s := New(7, 2, 3)
	for v := range 100 {
		s.Toggle(v, 1000)
	}
	require.NotContains(t, s.buckets, code{})
	s.Reset()
	assert.Equal(t, New(7, 2, 3), s)
}

func TestMergeRefusesOtherSeedsAndShapes(t *testing.T) {
	s := sketchOf(1, 2, 3, [2]int{4, 5})
	for want, other := range map[string]*Sketch{
		"seeds 1 and 9":                          sketchOf(9, 2, 3, [2]int{6, 7}),
		"2 columns of depth 3, and 3 of depth 2": sketchOf(1, 3, 2, [2]int{6, 7}),
		"2 columns of depth 3, and 2 of depth 2": sketchOf(1, 2, 2, [2]int{6, 7}),
		"2 columns of depth 3, and 1 of depth 3": sketchOf(1, 1, 3, [2]int{6, 7}),
		"2 columns of depth 3, and 0 of depth 0": {},
	} {
		err := s.Merge(other)
		require.ErrorIs(t, err, ErrMismatch)
		require.ErrorContains(t, err, want)
		require.Equal(t, sketchOf(1, 2, 3, [2]int{4, 5}), s)
	}
}

func TestCloneAndReset(t *testing.T) {
	s := sketchOf(7, 2, 3, [2]int{4, 5})
	clone := s.Clone()
	s.Reset()
	assert.Equal(t, New(7, 2, 3), s)
	assert.Equal(t, sketchOf(7, 2, 3, [2]int{4, 5}), clone)
	assert.Equal(t, []any{uint64(7), 2, 3}, []any{clone.Seed(), clone.Columns(), clone.Depth()})
}

func TestMisusePanics(t *testing.T) {
	for want, call := range map[string]func(){
		"New: columns 0 is not in 1..256":             func() { New(1, 0, 1) },
		"New: columns 257 is not in 1..256":           func() { New(1, 257, 1) },
		"New: depth 41 is not in 1..40":               func() { New(1, 1, 41) },
		"Toggle: vertex -1 is not in 0..2147483647":   func() { New(1, 1, 1).Toggle(0, -1) },
		"Toggle: zero Sketch; use New":                func() { new(Sketch).Toggle(0, 1) },
		"FailureProbability: depth 0 is not in 1..40": func() { FailureProbability(1, 1, 0) },
		"FailureProbability: cut -1 is negative":      func() { FailureProbability(-1, 1, 1) },
	} {
		assert.PanicsWithValue(t, "sketch: "+want, call)
	}
	beyond := MaxVertex
	beyond++ // negative where int has 32 bits, and refused all the same
	assert.Panics(t, func() { New(1, 1, 1).Toggle(beyond, 0) })
}

func TestOutcomeString(t *testing.T) {
	assert.Equal(t, "[empty found failed Outcome(3)]", fmt.Sprint([]fmt.Stringer{Empty, Found, Failed, Outcome(3)}))
}

func TestUseAllocatesNothing(t *testing.T) {
	s, other := New(1, 8, 20), New(1, 8, 20)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		other.Toggle(1, 2)
		_ = s.Merge(other)
		s.Sample()
	}))
}

func BenchmarkToggle(b *testing.B) {
	s := New(1, 8, 20)
	for v := 0; b.Loop(); v++ {
		s.Toggle(v&0xffff, 1<<16)
	}
}

// The checksum of version 1 takes these three edges for {0, 240583949}.
func TestThreeEdgesOfAStarDoNotPassForAFourth(t *testing.T) {
	s := sketchOf(6, 1, 1, [2]int{0, 25919260}, [2]int{0, 25919261}, [2]int{0, 240583948})
	assert.Equal(t, "0 0 failed", fmt.Sprint(s.Sample()))
}

func TestReadersShareASketch(t *testing.T) {
	s := stored()
	read := func() []any {
		u, v, outcome := s.Sample()
		data, err := s.MarshalBinary()
		sum := New(s.Seed(), s.Columns(), s.Depth())
		return []any{u, v, outcome, data, err, sum.Merge(s), sum, s.Clone(), s.Version()}
	}
	backendtest.ReadTogether(t, read)
}

func TestThePackageCommentsDepthIsEnough(t *testing.T) {
	for _, m := range []int{1, 2, 3, 4, 5, 8, 16, 17, 32, 33, 64, 100, 128, 1 << 10, 1 << 20, 1 << 30} {
		depth := max(6, int(math.Ceil(math.Log2(float64(m))))+1)
		for cut := 1; cut <= m; cut = min(cut+1+cut/16, max(m, cut+1)) {
			assert.Less(t, FailureProbability(cut, 1, depth), 0.334, "%d of %d edges", cut, m)
		}
	}
	assert.InDelta(t, 0.5, FailureProbability(2, 1, 2), 1e-9, "log₂(m) + 1 alone is not")
}
