// Package timestamp reads and prints the times found in data files: numbers in any unit, and dates.
//
// Times are fixed-point numbers, so that 0.1 + 0.2 is 0.3 and a record on the edge of a window falls
// on the side where the definition puts it.
package timestamp

import (
	"bytes"
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

const (
	billion = 1_000_000_000
	// maxWhole bounds times and durations, so that the sum of two cannot overflow. In nanoseconds
	// since 1970 it is the year 2096.
	maxWhole = 4_000_000_000_000_000_000
)

// A Time is a moment or a length of time, with nine decimals, in the unit of its file. A date is held
// as seconds since 1970 UTC.
type Time struct {
	whole      int64 // rounded down
	billionths int32 // 0 to billion-1
}

// Whole returns the time n.
func Whole(n int64) Time { return Time{whole: n} }

// Compare returns -1, 0 or 1 as t is before, at or after u.
func (t Time) Compare(u Time) int {
	return cmp.Or(cmp.Compare(t.whole, u.whole), cmp.Compare(t.billionths, u.billionths))
}

// Add returns t + u.
func (t Time) Add(u Time) Time {
	sum := t.billionths + u.billionths
	return Time{t.whole + u.whole + int64(sum/billion), sum % billion}
}

// Sub returns t - u.
func (t Time) Sub(u Time) Time {
	return t.Add(Time{-u.whole - 1, billion - u.billionths})
}

// Next returns the least time after t.
func (t Time) Next() Time { return t.Add(Time{0, 1}) }

// Parts returns t rounded down, and the billionths that remain.
func (t Time) Parts() (whole int64, billionths int32) { return t.whole, t.billionths }

// Convert returns t, which counts one unit, in another. It reports whether the result is in range.
func (t Time) Convert(from, to Unit) (Time, bool) {
	if from == to {
		return t, true
	}
	exact := big.NewRat(int64(t.billionths), billion)
	exact.Add(exact, big.NewRat(t.whole, 1))
	return round(exact.Mul(exact, big.NewRat(int64(from), int64(to))))
}

// AddMonths returns the time n months after t, which is in seconds since 1970. A day that the month
// lacks becomes its last.
func (t Time) AddMonths(n int) Time {
	from := time.Unix(t.whole, 0).UTC()
	to := from.AddDate(0, n, 0)
	if to.Day() != from.Day() {
		to = to.AddDate(0, 0, -to.Day())
	}
	return Time{to.Unix(), t.billionths}
}

// Float returns the nearest float64.
func (t Time) Float() float64 { return float64(t.whole) + float64(t.billionths)/billion }

// String returns t as a decimal number without trailing zeros.
func (t Time) String() string {
	switch {
	case t.billionths == 0:
		return strconv.FormatInt(t.whole, 10)
	case t.whole < 0:
		return "-" + Time{}.Sub(t).String()
	}
	return strings.TrimRight(fmt.Sprintf("%d.%09d", t.whole, t.billionths), "0")
}

// CouldBeDate reports whether t reads as a date of the years 1900 to 2099, as 20240131 does.
func (t Time) CouldBeDate() bool {
	year, month, day := t.whole/10000, t.whole/100%100, t.whole%100
	return t.billionths == 0 && 1900 <= year && year < 2100 && 1 <= month && month <= 12 && 1 <= day && day <= 31
}

// IsUnixTime reports whether so many seconds after 1970 is roughly between 1990 and 2040, which makes a
// number more likely a Unix time than anything else.
func IsUnixTime(seconds float64) bool { return 6.3e8 < seconds && seconds < 2.2e9 }

// A Kind is the way in which a file writes its times. Each kind of date can express those before it.
type Kind uint8

// The kinds of time.
const (
	Numbers    Kind = iota
	Clock           // times of day without a date, in seconds since midnight
	Days            // dates without a time of day
	LocalTimes      // dates with a time of day and no zone
	ZonedTimes      // dates with a time of day and a zone; they print in UTC
)

// IsDate reports whether times of kind k are seconds since 1970.
func (k Kind) IsDate() bool { return k >= Days }

// Format returns t as a number, or in ISO 8601. The hours of a time of day go on past midnight.
func (k Kind) Format(t Time) string {
	switch k {
	case Numbers:
		return t.String()
	case Clock:
		return fmt.Sprintf("%02d:%02d:%02d%s", t.whole/3600, t.whole/60%60, t.whole%60, Time{0, t.billionths}.String()[1:])
	}
	layout := [...]string{Days: time.DateOnly, LocalTimes: "2006-01-02T15:04:05.999999999", ZonedTimes: time.RFC3339Nano}
	return time.Unix(t.whole, int64(t.billionths)).UTC().Format(layout[k])
}

// ForStep returns the kind that can express times of kind k moved by multiples of step.
func (k Kind) ForStep(step Time) Kind {
	if k == Days && (step.billionths != 0 || step.whole%(int64(Day/Second)) != 0) {
		return LocalTimes
	}
	return k
}

var decimal = regexp.MustCompile(`^[-+]?(\d{1,40}\.?\d{0,40}|\.\d{1,40})([eE][-+]?\d{1,2})?$`)

// ParseNumber reads a decimal number, with or without an exponent, and rounds it to nine decimals.
func ParseNumber(text []byte) (t Time, ok bool) {
	if t, ok := parsePlain(text); ok {
		return t, true
	}
	if !decimal.Match(text) {
		return Time{}, false
	}
	exact, _ := new(big.Rat).SetString(string(text))
	return round(exact)
}

// parsePlain is the fast path of ParseNumber: no sign, no exponent and nothing to round.
func parsePlain(text []byte) (t Time, ok bool) {
	before, decimals, _ := bytes.Cut(text, []byte("."))
	whole, ok := textin.ParseDigits(before)
	fraction, isPlain := textin.ParseDigits(decimals)
	for range 9 - len(decimals) {
		fraction *= 10
	}
	return Time{whole, int32(fraction)}, ok && (len(decimals) == 0 || isPlain && len(decimals) <= 9)
}

// round returns the Time nearest to x, unless x is out of range.
func round(x *big.Rat) (Time, bool) {
	scaled := new(big.Rat).Mul(x, big.NewRat(billion, 1))
	scaled.Add(scaled, big.NewRat(1, 2))
	n := new(big.Int).Div(scaled.Num(), scaled.Denom())
	whole, rest := n.DivMod(n, big.NewInt(billion), new(big.Int))
	if whole.CmpAbs(big.NewInt(maxWhole)) > 0 {
		return Time{}, false
	}
	return Time{whole.Int64(), int32(rest.Int64())}, true
}

// A Unit is what one step of a file's numeric times stands for.
type Unit time.Duration

// Second is the unit of dates, and of numbers unless the user says otherwise.
const Second = Unit(time.Second)

// Day is 24 hours.
const Day = 24 * 3600 * Second

var units = map[string]Unit{
	"ns": 1, "nanosecond": 1, "us": 1e3, "µs": 1e3, "microsecond": 1e3, "ms": 1e6, "msec": 1e6, "milli": 1e6, "millisecond": 1e6,
	"s": Second, "sec": Second, "second": Second, "m": 60 * Second, "min": 60 * Second, "minute": 60 * Second,
	"h": 3600 * Second, "hr": 3600 * Second, "hour": 3600 * Second, "d": Day, "day": Day, "w": 7 * Day, "week": 7 * Day,
}

const unitNames = "ns, us, ms, s, m, h, d and w"

// ParseUnit reads the name of a unit, such as "ms" or "days".
func ParseUnit(name string) (Unit, error) {
	if name == "M" {
		return 0, fmt.Errorf("%q could mean minutes or months: write m or mo", name)
	}
	lower := strings.ToLower(name)
	unit := cmp.Or(units[lower], units[strings.TrimSuffix(lower, "s")])
	if unit == 0 {
		return 0, fmt.Errorf("unknown unit %q: the units are %s, and for a whole duration mo and y", name, unitNames)
	}
	return unit, nil
}

// A Duration is a positive length of time as a user gives it: with units, as in 1h30m, as a bare
// number in the unit of the file, or as a whole number of calendar months or years.
type Duration struct {
	text    string
	length  *big.Rat // in nanoseconds if hasUnit
	hasUnit bool
	months  int // if not 0, length is only their mean length
}

const meanMonth = 2_629_746 * Second

var calendarDuration = regexp.MustCompile(`(?i)^([1-9]\d{0,3}) ?(?:(mo|months?)|y|years?)$`)

var durationTerm = regexp.MustCompile(`^(\d+\.?\d*|\.\d+) ?(\pL+) ?`)

// Set reads a duration, as the value of a flag.
func (d *Duration) Set(text string) error {
	*d = Duration{text: text, length: new(big.Rat), hasUnit: !decimal.MatchString(text)}
	if m := calendarDuration.FindStringSubmatch(text); m != nil {
		d.months, _ = strconv.Atoi(m[1])
		if m[2] == "" {
			d.months *= 12
		}
		d.length.Mul(big.NewRat(int64(d.months), 1), big.NewRat(int64(meanMonth), 1))
		return nil
	}
	if !d.hasUnit {
		d.length.SetString(text)
	}
	for rest := text; d.hasUnit && rest != ""; {
		term := durationTerm.FindStringSubmatch(rest)
		if term == nil {
			return fmt.Errorf("%q is not a positive duration such as 7d, 1h30m or 0.5", text)
		}
		unit, err := ParseUnit(term[2])
		if err != nil {
			return err
		}
		count, _ := new(big.Rat).SetString(term[1])
		d.length.Add(d.length, count.Mul(count, big.NewRat(int64(unit), 1)))
		rest = rest[len(term[0]):]
	}
	if d.length.Sign() <= 0 {
		return fmt.Errorf("%q is not a positive duration", text)
	}
	return nil
}

// IsZero reports whether d is the zero value, which stands for no duration.
func (d Duration) IsZero() bool { return d.length == nil }

// HasUnit reports whether d was given with units, so that its length depends on the unit of the file.
func (d Duration) HasUnit() bool { return d.hasUnit }

// Months returns the number of calendar months that d is, or 0 if it has a fixed length.
func (d Duration) Months() int { return d.months }

// In returns d for a file whose times count the given unit. Months have their mean length.
func (d Duration) In(unit Unit) (Time, error) {
	if d.IsZero() {
		return Time{}, nil
	}
	length := d.length
	if d.hasUnit {
		length = new(big.Rat).Quo(length, big.NewRat(int64(unit), 1))
	}
	t, ok := round(length)
	if !ok || t == (Time{}) {
		return Time{}, fmt.Errorf("%s is out of range: it must come to between 1e-9 and 4e18 of the file's unit", d.text)
	}
	return t, nil
}
