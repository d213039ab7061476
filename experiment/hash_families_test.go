package experiment

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/kkm"
)

func wide(x uint64) *big.Int { return new(big.Int).SetUint64(x) }

func TestFamiliesComputeTheirFormulas(t *testing.T) {
	require.True(t, wide(prime).ProbablyPrime(0))
	quartic, err := NewHash("polynomial-5")
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		seed, key := random.Uint64(), random.Uint64()>>1
		double := func(i int) *big.Int {
			high := wide(splitMix(seed, i))
			return high.Lsh(high, 64).Add(high, wide(splitMix(seed, i+1)))
		}
		sum := double(0)
		sum.Mul(sum, wide(key)).Add(sum, double(2)).Rsh(sum, 64).And(sum, wide(math.MaxUint64))
		require.Equal(t, sum.Uint64(), multiplyShift(seed)(key))

		sum.SetInt64(0)
		for i := range 5 {
			power := new(big.Int).Exp(wide(key), big.NewInt(int64(4-i)), nil)
			sum.Add(sum, power.Mul(power, wide(splitMix(seed, i))))
		}
		require.Equal(t, sum.Mod(sum, wide(prime)).Uint64(), quartic.New(seed)(key))
	}
}

func TestTabulationHasAnEntryForEachByteInEachPlace(t *testing.T) {
	h, values := tabulation(1), map[uint64]bool{}
	for place := range 8 {
		for b := range uint64(256) {
			values[h(b<<(8*place))] = true
		}
	}
	assert.Len(t, values, 8*255+1)
	assert.Zero(t, h(sampling.Key(0, 2))^h(sampling.Key(0, 3))^h(sampling.Key(1, 2))^h(sampling.Key(1, 3)))
}

func TestColumnBoundIsNeverBelowTheIdealRateAndFallsWithIndependence(t *testing.T) {
	for _, depth := range []int{1, 2, 6, 32} {
		for _, cut := range []int{1, 2, 3, 4, 5, 8, 33, 100, 1 << 24} {
			before := 1.0
			for k := 2; k <= maxIndependence; k++ {
				bound := columnBound(k, cut, depth)
				require.GreaterOrEqual(t, bound+1e-9, sampling.Miss(cut, depth), "k %d, cut %d, depth %d", k, cut, depth)
				require.LessOrEqual(t, bound, before+1e-9, "k %d, cut %d, depth %d", k, cut, depth)
				before = bound
			}
		}
	}
	assert.InDelta(t, 1.0/7, columnBound(3, 3, 32), 1e-9)
	assert.InDelta(t, 0.5, columnBound(2, 3, 32), 1e-9)
	assert.InDelta(t, 2.0/3, columnBound(3, 1<<16, 32), 1e-4)
	assert.InDelta(t, 1-1/(2*math.Ln2), columnBound(maxIndependence, 1<<16, 32), 1e-3, "the chance of a tie for the deepest")
}

func TestPairwiseMissIsTheWorstOverTheCutsThatFit(t *testing.T) {
	for _, depth := range []int{6, 9, 14} {
		worst := 0.0
		for cut := 1; cut <= 1<<(depth-1)/(capacityPerVertex*capacityPerVertex); cut++ {
			worst = max(worst, columnBound(2, cut, depth))
		}
		assert.LessOrEqual(t, worst, pairwiseMiss)
		assert.InDelta(t, pairwiseMiss, worst, math.Ldexp(6, -depth))
	}
}

func TestTiersBoundIsThatOfKKMForAnotherMiss(t *testing.T) {
	for _, tiers := range []int{4, 12, 40} {
		assert.InEpsilon(t, kkm.ErrorBound(1024, tiers, 4), sampling.TiersBound(1024, tiers, math.Pow(3, -4)), 0.01, tiers)
	}
	bound, _ := Setting{Structure: tiered, N: 2, Tiers: 10, Columns: 2, Independence: 2}.HashBound()
	assert.InEpsilon(t, math.Pow(11.0/16, 2*10), bound, 1e-9, "one search in each tier must miss")
}
