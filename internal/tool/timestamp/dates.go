package timestamp

import (
	"bytes"
	"regexp"
	"strings"
	"time"
)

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
		"Mon, 2 Jan 2006", "2 Jan 2006", "2-Jan-2006", "Jan 2, 2006", "2 January 2006", "January 2, 2006",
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
		`(` + weekday + `, )?\d\d?[ -]` + month + `[ -]\d{4}|` + month + ` \d\d?, \d{4}|` + weekday + ` ` + month + ` +\d\d?)($|[T +])|` +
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
	hours, _ := parsePlain(m[1])
	minutes, _ := parsePlain(m[2])
	seconds, _ := parsePlain(bytes.Replace(m[3], []byte(","), []byte("."), 1))
	if len(m[4]) > 0 {
		if hours.whole > 12 {
			return Time{}, false
		}
		hours.whole %= 12
		if m[4][0]|0x20 == 'p' {
			hours.whole += 12
		}
	}
	return seconds.Add(Whole(3600*hours.whole + 60*minutes.whole)), true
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
