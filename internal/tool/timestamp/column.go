package timestamp

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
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

// A layout is one way to write a date, in the notation of package time.
type layout struct {
	text string
	kind Kind
}

// allLayouts returns the layouts, with the day first where day and month are both numbers.
func allLayouts() (all []layout) {
	addWithZones := func(text string) {
		all = append(all, layout{text, LocalTimes})
		for _, zone := range []string{"Z07:00", "Z0700", "Z07", " Z07:00", " Z0700"} {
			all = append(all, layout{text + zone, ZonedTimes})
		}
	}
	for _, date := range []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "2/1/2006", "2.1.2006", "2-1-2006", "2/1/06", "2.1.06",
		"Mon, 2 Jan 2006", "2 Jan 2006", "2-Jan-2006", "2-Jan-06", "Jan 2, 2006", "2 January 2006", "January 2, 2006",
	} {
		all = append(all, layout{date, Days})
		for _, clock := range []string{"T15:04:05", " 15:04:05", "T15:04", " 15:04", " 3:04:05 PM", " 3:04 PM"} {
			addWithZones(date + clock)
		}
	}
	for _, text := range []string{"2006-01", "2006/01", "1/2006", "Jan 2006", "January 2006", "Jan-2006", "20060102"} {
		all = append(all, layout{text, Days})
	}
	addWithZones("20060102T150405")
	return append(all, layout{time.ANSIC, LocalTimes}, layout{"Mon Jan _2 15:04:05 -0700 2006", ZonedTimes})
}

const (
	month   = `(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}`
	weekday = `(mon|tue|wed|thu|fri|sat|sun)`
	year    = `(19|20)\d\d`
)

var (
	datePrefix = regexp.MustCompile(`(?i)^((` +
		`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d{8}T\d{6}Z?|` +
		`(` + weekday + `, )?\d\d?[ -]` + month + `[ -]\d{4}|\d\d?-` + month + `-\d\d|` + month + ` \d\d?, \d{4}|` + weekday + ` ` + month + ` +\d\d?)($|[T +])|` +
		`(` + year + `[-/](0[1-9]|1[0-2])|\d\d?/` + year + `|` + month + `[ -]` + year + `)$)`)
	zoneName = regexp.MustCompile(` [A-Z]{2,4}T\b`)
	// mailZone matches the name that e-mail puts after an offset.
	mailZone = regexp.MustCompile(`[-+]\d{4} \([A-Z]+\)$`)
	// clock allows hours beyond 23, with which timetables go past midnight.
	clock = regexp.MustCompile(`(?i)^(\d\d?):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))? ?([ap]m)?$`)
)

// zones has the offsets of the zones whose names have one meaning.
var zones = map[string]string{
	"UTC": "+0000", "GMT": "+0000", "CET": "+0100", "CEST": "+0200", "JST": "+0900",
	"EST": "-0500", "EDT": "-0400", "CDT": "-0500", "MST": "-0700", "MDT": "-0600", "PST": "-0800", "PDT": "-0700",
}

// IsZone reports whether word is the name of a zone, even one of those that have several meanings.
func IsZone(word string) bool {
	return zones[strings.ToUpper(word)] != "" || word == "CST" || word == "IST" || word == "BST"
}

// LooksLikeDate reports whether text starts like a date, valid or not, or is a month of a year.
func LooksLikeDate(text string) bool { return len(text) >= 6 && datePrefix.MatchString(text) }

// LooksLikeClock reports whether text is a time of day.
func LooksLikeClock(text string) bool { return strings.Contains(text, ":") && clock.MatchString(text) }

// parseClock returns a time of day in seconds since midnight.
func parseClock(text []byte) (Time, bool) {
	if bytes.IndexByte(text[:min(len(text), 3)], ':') < 0 {
		return Time{}, false
	}
	m := clock.FindSubmatch(text)
	if m == nil {
		return Time{}, false
	}
	hours, _ := strconv.Atoi(string(m[1]))
	minutes, _ := strconv.Atoi(string(m[2]))
	seconds, _ := parsePlain(bytes.Replace(m[3], []byte(","), []byte("."), 1))
	ok := true
	if len(m[4]) > 0 {
		t, err := time.Parse("3pm", string(m[1])+strings.ToLower(string(m[4])))
		hours, ok = t.Hour(), err == nil
	}
	return seconds.Add(Whole(int64(3600*hours + 60*minutes))), ok
}

// A date is what one text may mean. If the order of day and month is in question, dayFirst and
// monthFirst say which readings exist.
type date struct {
	time, swapped        Time // swapped is the reading with the month first
	dayFirst, monthFirst bool
	shortYear            bool
	kind                 Kind
}

// parseDate moves the layout that fits to the front, since the next date is likely to have it too.
func (c *Column) parseDate(text []byte) (date, bool) {
	const longest = 64
	if len(text) > longest {
		return date{}, false
	}
	upper := strings.ToUpper(string(text))
	if date, _, ok := strings.Cut(upper, " ("); ok && mailZone.MatchString(upper) {
		upper = date
	}
	for word := range strings.SplitSeq(upper, " ") {
		if offset := zones[word]; offset != "" {
			upper = strings.Replace(upper, word, offset, 1)
		}
	}
	if c.layouts == nil {
		c.layouts = allLayouts()
	}
	for i, l := range c.layouts {
		if d, ok := l.parse(upper); ok {
			copy(c.layouts[1:], c.layouts[:i])
			c.layouts[0] = l
			return d, true
		}
	}
	return date{}, false
}

func (l layout) parse(text string) (d date, ok bool) {
	read := func(layout string) (Time, bool) {
		t, err := time.ParseInLocation(layout, text, time.UTC)
		return Time{t.Unix(), int32(t.Nanosecond())}, err == nil
	}
	d.kind = l.kind
	d.time, ok = read(l.text)
	if l.text[0] != '2' || l.text[2] != '1' { // only a start such as 2/1 leaves the order open
		return d, ok
	}
	d.dayFirst, d.shortYear = ok, l.text[4:6] == "06"
	d.swapped, d.monthFirst = read("1" + l.text[1:2] + "2" + l.text[3:])
	return d, d.dayFirst || d.monthFirst
}
