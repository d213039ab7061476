package chart

import (
	"math"
	"strconv"
	"time"

	"gonum.org/v1/plot"
)

// An Axis says how one coordinate is laid out and labelled.
type Axis struct {
	Label string
	Scale Scale
	// FromZero makes a linear axis reach 0.
	FromZero bool
	// Ticks, if any, replace the ticks that the scale would choose.
	Ticks []Tick
}

// A Tick is a labelled place on an axis.
type Tick = plot.Tick

// A Scale is a kind of axis.
type Scale uint8

// The scales.
const (
	Linear Scale = iota
	Log          // logarithmic, with ticks at powers of 10
	Log2         // logarithmic, with ticks at powers of 2
	Time         // linear in Unix seconds, with dates and times in UTC
)

func (a Axis) isLog() bool { return a.Scale == Log || a.Scale == Log2 }

// shows reports whether x has a place on the axis.
func (a Axis) shows(x float64) bool {
	return !math.IsNaN(x) && !math.IsInf(x, 0) && (x > 0 || !a.isLog())
}

// apply sets up an axis whose Min and Max are those of the data. gonum's own choice of ticks is the default.
func (a Axis) apply(axis *plot.Axis) {
	const day = 24 * 60 * 60
	axis.Tick.Label.Font, axis.Padding = sans(9), 0
	axis.Min, axis.Max = a.limits(axis.Min, axis.Max)
	if a.isLog() {
		axis.Scale = plot.LogScale{}
	}
	switch {
	case len(a.Ticks) > 0:
		axis.Tick.Marker = plot.ConstantTicks(a.Ticks)
	case a.Scale == Log && axis.Max/axis.Min > 20: // a shorter axis might not hold two powers of ten
		axis.Tick.Marker = plot.LogTicks{Prec: 6}
	case a.Scale == Log2 && axis.Max/axis.Min > 2:
		axis.Tick.Marker = plot.TickerFunc(powersOfTwo)
	case a.Scale == Time && axis.Max-axis.Min > 30*day:
		axis.Tick.Marker = plot.TimeTicks{Format: time.DateOnly}
	case a.Scale == Time:
		axis.Tick.Marker = plot.TimeTicks{Format: time.TimeOnly + "\n" + time.DateOnly}
	}
}

// limits returns the ends of an axis that shows the values from low to high, with a little room around them.
func (a Axis) limits(low, high float64) (from, to float64) {
	const room = 0.04
	if low > high { // there are none
		low, high = 1, 1
	}
	if a.isLog() {
		from, to = Axis{}.limits(math.Log(low), math.Log(high))
		return max(math.Exp(from), math.SmallestNonzeroFloat64), math.Exp(to)
	}
	if a.FromZero {
		low, high = min(low, 0), max(high, 0)
	}
	pad := max(room*(high-low), 1e-9*math.Abs(low))
	if low == high {
		pad = max(pad, 1)
	}
	if a.FromZero && low == 0 {
		return 0, high + pad
	}
	return low - pad, high + pad
}

// powersOfTwo is the one ticker that gonum lacks. It labels them as numbers on an axis that ends by 2^13.
func powersOfTwo(low, high float64) (ticks []Tick) {
	first, last := int(math.Ceil(math.Log2(low))), int(math.Floor(math.Log2(high)))
	for e := first; e <= last; e += (last-first)/12 + 1 {
		label := "2^" + strconv.Itoa(e)
		if first >= 0 && last <= 13 {
			label = strconv.Itoa(1 << e)
		}
		ticks = append(ticks, Tick{Value: math.Ldexp(1, e), Label: label})
	}
	return ticks
}
