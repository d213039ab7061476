package kkm

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn/internal/engine/sampling"
)

func TestTiersForTheDefaultProbability(t *testing.T) {
	for capacity, want := range map[int][]int{1 << 10: {46, 26, 17, 13}, 1 << 16: {59, 35, 24, 19}, 1 << 20: {68, 41, 28, 23}} {
		var got []int
		for _, columns := range []int{1, 2, 4, 8} {
			got = append(got, NewTiered(0, WithCapacity(capacity), WithColumns(columns)).Tiers())
		}
		assert.Equal(t, want, got, "capacity %d", capacity)
	}
}

// The values are worked by hand. With one column a search misses at q = 1/3, and the bound is the least of
// (capacity/2)^k · (1/3 + 2/3 · 2^-k)^tiers over k ≥ 1.
func TestErrorBoundByHand(t *testing.T) {
	for _, c := range []struct {
		capacity, tiers, columns int
		want                     float64
	}{
		{4, 1, 1, 1},                               // 2 · 2/3 is no bound
		{4, 2, 1, 8.0 / 9},                         // k = 1: 2 · (2/3)²
		{4, 3, 1, 1.0 / 2},                         // k = 2: 4 · (1/2)³
		{4, 5, 1, 8 * 3125.0 / 248832},             // k = 3: 8 · (5/12)⁵
		{16, 9, 1, 1.0 / 8},                        // k = 2: 64 · (1/2)⁹
		{1024, 27, 1, 1.0 / 512},                   // k = 2: 2¹⁸ · (1/2)²⁷
		{1024, 18, 2, 0x1p27 * math.Pow(2./9, 18)}, // q = 1/9 and k = 3
	} {
		assert.InEpsilon(t, c.want, ErrorBound(c.capacity, c.tiers, c.columns), 0.01, "%+v", c)
	}
	assert.Zero(t, ErrorBound(1, 1, 1))
	assert.Less(t, ErrorBound(2, 2, 1), 1e-300, "two vertices have a cut of one edge, which is never missed")
	assert.Positive(t, ErrorBound(1024, 200, 8), "no underflow to zero")
	assert.PanicsWithValue(t, "kkm: ErrorBound: the number of tiers is 0, and must be from 1 to 1024", func() { ErrorBound(8, 0, 1) })
}

func TestDepthServesTheLargestCut(t *testing.T) {
	assert.Equal(t, []int{6, 256, 1 << 30}, []int{largestCut(5), largestCut(32), largestCut(1 << 29)})
	for _, capacity := range []int{4, 11, 12, 100, 1024, 1 << 16, 1 << 29} {
		assert.InDelta(t, 1.0/3, missProbability(capacity, 1), 0.002, "capacity %d", capacity)
		assert.LessOrEqual(t, depthFor(capacity), sampling.MaxDepth)
	}
}

func TestBadOptions(t *testing.T) {
	for want, opts := range map[string][]Option{
		"the number of columns is 65, and must be from 1 to 64":                     {WithColumns(65)},
		"the number of tiers is 0, and must be from 1 to 1024":                      {WithTiers(0)},
		"the capacity is 9, and must be from 10 to 536870912":                       {WithCapacity(9)},
		"the error probability is 1, and must be at least 2^-64 and below 1":        {WithErrorProbability(1)},
		"the error probability is 0, and must be at least 2^-64 and below 1":        {WithErrorProbability(0)},
		"the error probability is NaN, and must be at least 2^-64 and below 1":      {WithErrorProbability(math.NaN())},
		"WithTiers and WithErrorProbability both set the number of tiers; give one": {WithTiers(3), WithErrorProbability(0.1)},
		"WithoutFirstTries is for New":                                              {WithoutFirstTries()},
		"option 2 is nil":                                                           {WithSeed(1), nil},
	} {
		assert.PanicsWithValue(t, "kkm: NewTiered: "+want, func() { NewTiered(10, opts...) })
	}
	for _, opt := range []Option{WithTiers(3), WithCapacity(20), WithErrorProbability(0.1)} {
		assert.PanicsWithValue(t, "kkm: New: WithTiers, WithCapacity and WithErrorProbability are for NewTiered", func() { New(10, opt) })
		assert.NotPanics(t, func() { NewTiered(10, opt) })
	}
	assert.Panics(t, func() { New(-1) })
	assert.NotPanics(t, func() { New(0, WithColumns(64), WithoutRepair(), WithoutFirstTries()) })
}
