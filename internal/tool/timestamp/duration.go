package timestamp

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"time"
)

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
