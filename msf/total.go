package msf

import (
	"math"
	"math/big"
	"reflect"
)

// exactBits is a precision at which no sum of 2^29 weights is rounded. A float64 has bits from 2^-1074 to 2^1023.
const exactBits = 1074 + 1024 + 29

// A total is a sum to which weights are added and from which they are taken again, without any rounding.
type total[W Weight] struct {
	// Integers are summed in W. The true sum is wrapped + wraps·2^k, where W has k bits.
	wrapped W
	wraps   int64

	// Floats are summed in a big.Float, but infinite ones are only counted.
	// Add allocates if its result is one of its arguments, so two Floats take turns to hold the sum.
	sums              [2]big.Float
	current           int
	term              big.Float // storage for add
	plusInf, minusInf int64
}

func isFloat[W Weight]() bool { return W(1)/2 != 0 }

// add adds w for the sign +1, and takes it away for -1.
func (t *total[W]) add(w W, sign int64) {
	switch {
	case !isFloat[W]():
		before, rises := t.wrapped, (w > 0) == (sign > 0)
		t.wrapped += W(sign) * w
		if rises && t.wrapped < before {
			t.wraps++
		} else if !rises && t.wrapped > before {
			t.wraps--
		}
	case math.IsInf(float64(w), +1):
		t.plusInf += sign
	case math.IsInf(float64(w), -1):
		t.minusInf += sign
	default:
		before := &t.sums[t.current]
		t.current = 1 - t.current
		t.term.SetFloat64(float64(sign) * float64(w))
		t.sums[t.current].SetPrec(exactBits).Add(before, &t.term)
	}
}

// value returns the sum as a W, and whether it is within the range of W.
func (t *total[W]) value() (sum W, fits bool) {
	switch {
	case !isFloat[W]():
		return t.wrapped, t.wraps == 0
	case t.plusInf > 0 && t.minusInf > 0:
		return W(math.NaN()), true
	case t.plusInf > 0 || t.minusInf > 0:
		return W(math.Inf(int(t.plusInf - t.minusInf))), true
	case reflect.TypeFor[W]().Bits() == 32:
		rounded, _ := t.sums[t.current].Float32()
		sum = W(rounded)
	default:
		rounded, _ := t.sums[t.current].Float64()
		sum = W(rounded)
	}
	return sum, !math.IsInf(float64(sum), 0)
}

// exact returns the sum, or nil if it has both infinities.
func (t *total[W]) exact() *big.Float {
	sum := new(big.Float).SetPrec(exactBits)
	switch {
	case t.plusInf > 0 && t.minusInf > 0:
		return nil
	case t.plusInf > 0 || t.minusInf > 0:
		return sum.SetInf(t.minusInf > 0)
	case isFloat[W]():
		return sum.Set(&t.sums[t.current])
	case t.wrapped < 0:
		sum.SetInt64(int64(t.wrapped))
	default:
		sum.SetUint64(uint64(t.wrapped))
	}
	lost := math.Ldexp(float64(t.wraps), reflect.TypeFor[W]().Bits())
	return sum.Add(sum, big.NewFloat(lost))
}
