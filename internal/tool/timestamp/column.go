package timestamp

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
)

// A DateOrder is the order of day, month and year in dates that do not show it.
type DateOrder string

// The orders. The zero value leaves it to the dates of the file.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	YearFirst  DateOrder = "ymd" // makes 20240131 a date rather than a number
)

// A Column collects the times of one file. Whether 01/02/2024 has the day or the month first, and
// whether 1,250 has a decimal comma, is settled by the fields, or else by any other time of the
// column; what is still open at the end is an error. The zero value is ready to use.
type Column struct {
	Order        DateOrder
	DecimalComma bool

	times      []Time
	swapped    []Time // the times up to the last that has two readings, as they are if Order becomes MonthFirst
	kind       Kind
	layouts    []layout // nil until a date is met
	orderDoubt *Doubt   // the first date that can be read both ways
	commaDoubt *Doubt   // the first number that can be read both ways
	zoneDoubt  *Doubt   // the first date without a zone
}

// A Doubt is the error for a time that has two readings.
type Doubt struct {
	Line    int
	message string
}

func (d *Doubt) Error() string { return d.message }

var thousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)

// Append adds the time that text, on the given line, stands for.
func (c *Column) Append(text []byte, line int) error {
	t, kind, err := c.parse(text, line)
	if err != nil {
		return err
	}
	if len(c.times) > 0 && min(kind, Days) != min(c.kind, Days) {
		return fmt.Errorf("the time %.60q mixes numbers and dates, or either with times of day, in one column", text)
	}
	c.kind = max(c.kind, kind)
	c.times = append(c.times, t)
	return nil
}

func (c *Column) parse(text []byte, line int) (Time, Kind, error) {
	if t, ok := parseClock(text); ok {
		return t, Clock, nil
	}
	if t, ok := c.parseNumber(text, line); ok {
		return t, Numbers, nil
	}
	d, ok := c.parseDate(text)
	switch {
	case !ok && zoneName.Match(text):
		return Time{}, 0, fmt.Errorf("the zone%s in the time %.60q means different offsets in different places: write the offset, such as +01:00", zoneName.Find(text), text)
	case !ok:
		return Time{}, 0, fmt.Errorf("the time %.60q is neither a number within ±4e18 nor a date such as 2024-01-31T12:00:00 or a time of day", text)
	case d.kind != ZonedTimes && c.zoneDoubt == nil:
		c.zoneDoubt = &Doubt{line, "this date has no zone, though others have one: add its zone, such as Z or +01:00"}
	}
	t, err := c.choose(d, text, line)
	return t, d.kind, err
}

func (c *Column) parseNumber(text []byte, line int) (Time, bool) {
	if c.Order == YearFirst {
		return Time{}, false
	}
	if bytes.IndexByte(text, ',') < 0 {
		return ParseNumber(text)
	}
	t, ok := ParseNumber(bytes.Replace(text, []byte(","), []byte("."), 1))
	switch {
	case !ok || c.DecimalComma:
	case !thousands.Match(text):
		c.DecimalComma = true
	case c.commaDoubt == nil:
		c.commaDoubt = &Doubt{line, fmt.Sprintf("the comma in the time %q may mark decimals or thousands: "+
			"pass --decimal-comma, or save the file without thousands separators", text)}
	}
	return t, ok
}

const passOrder = "pass --date-order dmy or --date-order mdy"

// choose picks the reading of d that agrees with the column, and learns the order from d if it can.
func (c *Column) choose(d date, text []byte, line int) (Time, error) {
	switch {
	case !d.dayFirst && !d.monthFirst:
		return d.time, nil
	case c.Order != "":
	case d.shortYear: // the year could stand first as well, so no such date shows the order
		return Time{}, fmt.Errorf("the date %q has a year of two digits, which hides its order: "+passOrder, text)
	case !d.monthFirst:
		c.Order = DayFirst
	case !d.dayFirst:
		c.Order = MonthFirst
	default:
		c.swapped = append(c.swapped, c.times[len(c.swapped):]...)
		c.swapped = append(c.swapped, d.swapped)
		if c.orderDoubt == nil && d.time != d.swapped {
			c.orderDoubt = &Doubt{line, fmt.Sprintf("the date %q may have the day or the month first: "+passOrder, text)}
		}
		return d.time, nil
	}
	switch {
	case c.Order == DayFirst && d.dayFirst:
		return d.time, nil
	case c.Order == MonthFirst && d.monthFirst:
		return d.swapped, nil
	}
	return Time{}, fmt.Errorf("the date %q is not in the order %s, which --date-order or an earlier date set", text, c.Order)
}

// Share lets two columns of one file settle each other's doubts.
func (c *Column) Share(other *Column) {
	c.Order, other.Order = cmp.Or(c.Order, other.Order), cmp.Or(other.Order, c.Order)
	c.DecimalComma = c.DecimalComma || other.DecimalComma
	other.DecimalComma = c.DecimalComma
}

// Finish returns the times in the order of their appending, or else what remains in doubt.
func (c *Column) Finish() ([]Time, Kind, *Doubt) {
	switch {
	case c.Order == "" && c.orderDoubt != nil:
		return nil, 0, c.orderDoubt
	case !c.DecimalComma && c.commaDoubt != nil:
		return nil, 0, c.commaDoubt
	case c.kind == ZonedTimes && c.zoneDoubt != nil:
		return nil, 0, c.zoneDoubt
	case c.Order == MonthFirst:
		copy(c.times, c.swapped)
	}
	return c.times, c.kind, nil
}
