package msf

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// pathOf returns a path with the given weights; edge i is {i, i+1}.
func pathOf[W Weight](weights ...W) *Graph[W] {
	g := New[W](len(weights) + 1)
	for i, w := range weights {
		g.AddEdge(i, i+1, w)
	}
	return g
}

func TestTotalAtTheLimits(t *testing.T) {
	const huge, tiny, ulp = math.MaxFloat64, math.SmallestNonzeroFloat64, 0x1p-52
	inf := math.Inf(1)
	for _, c := range []struct {
		weights            []float64
		total, withoutLast float64
	}{
		{[]float64{0.1, 1e300}, 1e300, 0.1},
		{[]float64{huge, tiny, -huge}, tiny, huge},
		{[]float64{2, inf}, inf, 2},
		{[]float64{inf, inf}, inf, inf},
		{[]float64{2, -inf}, -inf, 2},
		{[]float64{1, ulp / 2, tiny}, 1 + ulp, 1}, // a tie goes to the even number, and the least weight breaks it
		{[]float64{-1 - ulp, -ulp / 2, tiny}, -1 - ulp, -1 - 2*ulp},
		{[]float64{math.Copysign(0, -1)}, 0, 0},
	} {
		g := pathOf(c.weights...)
		assert.Equal(t, c.total, g.TotalWeight(), "%v", c.weights)
		g.RemoveVertex(len(c.weights))
		assert.Equal(t, c.withoutLast, g.TotalWeight(), "%v without the last", c.weights)
	}

	both := pathOf(inf, -inf)
	assert.True(t, math.IsNaN(both.TotalWeight()))
	both.SetWeight(0, 1, 3)
	assert.Equal(t, -inf, both.TotalWeight())

	type metres float32
	assert.Equal(t, metres(1+0x1p-23), pathOf[metres](1, 0x1p-24, 0x1p-100).TotalWeight(), "it is rounded once")
}

// refuses checks that TotalWeight refuses a path, whose exact sum is want, and answers again once one edge is left.
func refuses[W Weight](t *testing.T, want string, weights ...W) {
	t.Helper()
	g := pathOf(weights...)
	assert.Panics(t, func() { g.TotalWeight() }, "%T %v", weights, weights)
	assert.Equal(t, want, g.ExactTotalWeight().Text('g', 20))
	for v := len(weights); v > 1; v-- {
		g.RemoveVertex(v)
	}
	assert.Equal(t, weights[0], g.TotalWeight())
}

func TestATotalOutOfRangeIsRefused(t *testing.T) {
	assert.PanicsWithValue(t,
		"msf: TotalWeight: the sum 3000000000 does not fit in int32; call ExactTotalWeight, or use a wider type of weight",
		func() { pathOf[int32](1e9, 1e9, 1e9).TotalWeight() })
	refuses[int32](t, "3000000000", 1e9, 1e9, 1e9)
	refuses[int16](t, "-32769", math.MinInt16, -1)
	refuses[uint32](t, "4294967296", math.MaxUint32, 1)
	refuses[int64](t, "-27670116110564327424", math.MinInt64, math.MinInt64, math.MinInt64)
	refuses[int64](t, "9223372036854775808", math.MaxInt64, 1)
	refuses[uint64](t, "36893488147419103230", math.MaxUint64, math.MaxUint64)
	refuses[float32](t, "3.4028236692093846346e+38", 0x1p127, 0x1p127)
	refuses(t, "-1.7976931348623159077e+308", -0x1p1023, -0x1p1023)
	assert.Nil(t, pathOf(math.Inf(1), math.Inf(-1)).ExactTotalWeight())
	assert.Equal(t, "-Inf", pathOf(1, math.Inf(-1)).ExactTotalWeight().String())
}

// testIntegerTotal adds and takes away random bytes, so that the sum wraps around often and in both directions.
func testIntegerTotal[W int8 | uint8](t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var sum total[W]
	var terms []W
	want := int64(0)
	for range 20_000 {
		if r.IntN(8) < len(terms) {
			sum.add(terms[0], -1)
			want, terms = want-int64(terms[0]), terms[1:]
		} else {
			w := W(r.Int())
			sum.add(w, +1)
			want, terms = want+int64(w), append(terms, w)
		}
		got, fits := sum.value()
		exact, _ := sum.exact().Int64()
		if exact != want || fits != (int64(got) == want) {
			t.Fatalf("%v: got %d, fits %t, exactly %d", terms, got, fits, exact)
		}
	}
}

func TestIntegerTotalIsExact(t *testing.T) {
	testIntegerTotal[int8](t)
	testIntegerTotal[uint8](t)
}

func TestAFloatTotalAllocatesNothing(t *testing.T) {
	var sum total[float64]
	round := func() {
		for _, sign := range []int64{+1, -1} {
			sum.add(0.1, sign)
			sum.add(1e300, sign)
		}
	}
	for range 100 {
		round()
	}
	assert.Zero(t, testing.AllocsPerRun(100, round))
}

func testTotalIsExact[W float32 | float64](t *testing.T, least, most int, round func(*big.Float) W) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		var sum total[W]
		var terms []W
		spread := 1 + r.IntN(1<<r.IntN(9))
		from := []int{least, most - spread, least + r.IntN(most-least-spread)}[r.IntN(3)]
		for range 30 {
			if len(terms) > 0 && r.IntN(3) == 0 {
				sum.add(terms[0], -1)
				terms = terms[1:]
			} else {
				terms = append(terms, W(math.Ldexp(r.Float64()*1.9-0.95, from+r.IntN(spread+1))))
				sum.add(terms[len(terms)-1], +1)
			}
			exact := new(big.Float).SetPrec(2200)
			for _, w := range terms {
				exact.Add(exact, big.NewFloat(float64(w)))
			}
			got, fits := sum.value()
			require.Equal(t, round(exact), got, "%v", terms)
			require.Equal(t, !math.IsInf(float64(got), 0), fits)
			require.Zero(t, exact.Cmp(sum.exact()))
		}
	}
}

func TestTotalIsExact(t *testing.T) {
	testTotalIsExact(t, -1074, 1024, func(x *big.Float) float64 { w, _ := x.Float64(); return w })
	testTotalIsExact(t, -149, 128, func(x *big.Float) float32 { w, _ := x.Float32(); return w })
}
