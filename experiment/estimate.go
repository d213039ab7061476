package experiment

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/stat/distuv"
)

// An exactSum is a sum of float64 values or of their squares, never rounded, so that the order of the
// terms does not matter. It is kept as the text of a hexadecimal float, such as 0x1.8p-40; "" is zero.
type exactSum string

// sumBits is enough precision to add up the squares of 2^40 float64 values in 0..1 exactly.
const sumBits = 2304

func sumOf(x *big.Float) exactSum {
	if x.Sign() == 0 {
		return ""
	}
	return exactSum(x.Text('x', -1))
}

func exact(x float64) *big.Float { return new(big.Float).SetPrec(sumBits).SetFloat64(x) }

// value returns nil if s is not a sum of numbers in 0..1.
func (s exactSum) value() *big.Float {
	if s == "" {
		return exact(0)
	}
	x, ok := exact(0).SetString(string(s))
	if !ok || x.Sign() <= 0 || x.IsInf() || x.MantExp(nil) < -sumBits || sumOf(x) != s {
		return nil
	}
	return x
}

func (s exactSum) plus(t exactSum) exactSum {
	if s == "" || t == "" {
		return s + t
	}
	return sumOf(exact(0).Add(s.value(), t.value()))
}

// estimates sums up independent estimates of one rate.
type estimates struct{ sum, squares exactSum }

func estimatesOf(x float64) estimates {
	if x == 0 {
		return estimates{}
	}
	return estimates{sumOf(exact(x)), sumOf(exact(0).Mul(exact(x), exact(x)))}
}

func (e estimates) plus(other estimates) estimates {
	return estimates{e.sum.plus(other.sum), e.squares.plus(other.squares)}
}

// possible reports whether e can be the sums of n estimates above zero.
func (e estimates) possible(n int64) bool {
	sum, squares := e.sum.value(), e.squares.value()
	return sum != nil && squares != nil && sum.Cmp(exact(float64(n))) <= 0 && squares.Cmp(sum) <= 0 &&
		(e.sum == "") == (n == 0) && (e.squares == "") == (n == 0)
}

// mean returns the mean of n estimates, of which positive are above zero, and each of which tried the given
// number of lists at a tier. The interval is Student's for the logarithm of the mean, since estimates that are
// products are skewed to the right. Estimates may agree by chance, so their relative variance is taken to be
// at least 1/lists. With fewer than two positive estimates the interval is all of 0..1.
func (e estimates) mean(n, positive int64, lists int, confidence float64) (mean, low, high float64) {
	if positive == 0 {
		return 0, 0, 1
	}
	sum := e.sum.value()
	mean, _ = exact(0).Quo(sum, exact(float64(n))).Float64()
	if positive == 1 {
		return mean, 0, 1
	}
	concentration, _ := exact(0).Quo(e.squares.value(), sum.Mul(sum, sum)).Float64()
	count := float64(n)
	relativeVariance := max((count*concentration-1)*count/(count-1), 1/float64(lists))
	t := distuv.StudentsT{Sigma: 1, Nu: float64(positive - 1)}.Quantile((1 + confidence) / 2)
	factor := math.Exp(t * math.Sqrt(relativeVariance/count))
	return mean, mean / factor, min(1, mean*factor)
}
