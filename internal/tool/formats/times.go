package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// Every column of times is read, or the table is refused until --columns says what to do with it. So is
// the unit that a header gives, and a duration on dates that has none.

const (
	timeWords = `(timestamp|datetime|time|date|year|month|week|day|hour|minute|second|frame|step|round|t|ts|at|on)`
	unitWords = `(in)?([nmu]?s|(milli|micro|nano)?sec(ond)?s?|millis|min(ute)?s?|h|hours?|d|days?|weeks?|utc|epoch|unix)?`
)

var (
	startName = regexp.MustCompile(`^` + timeWords + `?(start(ed)?|begin|onset|since|created|added|opened|joined|first(seen)?|(valid)?from|unix|)` +
		timeWords + `?` + unitWords + `$`)
	endName = regexp.MustCompile(`^` + timeWords + `?(end(ed)?|stop(ped)?|until|terminus|finish(ed)?|deleted|removed|closed|left|expire[sd]|expiry|` +
		`last(seen)|valid(to|until)|to)` + timeWords + `?` + unitWords + `$`)
	durationName = regexp.MustCompile(`^(duration|dur|lifetime|ttl)` + unitWords + `$`)
	// timeLikeName matches the further names that speak of time, such as call_duration and updated_at.
	timeLikeName = regexp.MustCompile(`(time|timestamp|duration|date|year|month|day|hour|minute|edat)` + unitWords + `$|^(time|date|duration)`)
	// unitInBrackets matches a name such as "lasts (days)".
	unitInBrackets = regexp.MustCompile(`(?i)[(\[](sec(ond)?s|min(ute)?s?|hours|days|weeks)[)\]]$`)
	timeset        = regexp.MustCompile(`^<[(\[]`)
	// lastWord finds the unit in "time (ms)", "start_minute" and "durationDays".
	lastWord = regexp.MustCompile(`([A-Z]?[a-zµ]+|[A-Z]+)\W*$`)
)

// timeRole returns roleTime, roleEnd or roleDuration for a column of numbers or dates with such a name.
func timeRole(name string) role {
	switch plain := normalize(name); {
	case len(plain) < 3 && roleOf(name) != roleTime, plain == "from", plain == "left", plain == "first", plain == "min":
		return noRole
	case endName.MatchString(plain):
		return roleEnd
	case durationName.MatchString(plain):
		return roleDuration
	case roleOf(name) == roleTime, startName.MatchString(plain):
		return roleTime
	}
	return noRole
}

// unitOf returns the unit that the name of a column gives, or 0.
func unitOf(name string) timestamp.Unit {
	unit, _ := timestamp.ParseUnit(strings.TrimRight(lastWord.FindString(name), ")] "))
	return unit
}

func (t *table) holdsMoments(i int) bool {
	values := &t.survey[i]
	return values.typed && (values.count(isMoment) > 0 || values.most(isEpoch))
}

// timed returns the columns without a role whose names give them the role r, unless they hold words.
func (t *table) timed(r role) []int {
	return t.free(func(i int) bool {
		values := &t.survey[i]
		return timeRole(t.name(i)) == r && (roleOf(t.name(i)) == roleTime || values.typed || values.count(isNoValue) == values.filled)
	})
}

func (t *table) hasTimeColumn() bool {
	return t.layout[roleTime] != absent || t.timed(roleTime) != nil || t.free(t.holdsMoments) != nil
}

// findTimes takes the column that the header names, else the one of dates or Unix times, else in a table
// without a header the one of numbers. Without times, removals follow the order of the rows.
func (t *table) findTimes() {
	if t.layout[roleTime] != absent || !t.opts.Times && !t.isLog() {
		return
	}
	if timesets := t.mostly(timeset.MatchString); timesets != nil {
		t.ask(fmt.Sprintf("column %d is a Gephi timeset, which is not read: export the start and the end as two columns", timesets[0]+1))
	}
	columns := t.timed(roleTime)
	if columns == nil {
		columns = t.free(func(i int) bool { return t.holdsMoments(i) && timeRole(t.name(i)) == noRole })
	}
	if columns == nil {
		t.findBareTime()
		return
	}
	t.layout[roleTime] = columns[0]
	for _, i := range slices.Backward(columns) {
		isDay := t.survey[i].all(isDigits) && unitOf(t.name(i)) == timestamp.Day ||
			t.survey[i].most(func(text string) bool { return isDate(text) && !strings.Contains(text, ":") })
		clocks := where(len(t.survey), func(c int) bool {
			return t.survey[c].most(isClock) && (c == i+1 && timeRole(t.name(c)) == noRole || slices.Contains(columns, c))
		})
		if isDay && clocks != nil {
			t.layout[roleTime], t.layout[roleClock] = i, clocks[0]
		}
	}
	if !t.isLog() {
		t.take(roleEnd, t.timed(roleEnd))
		t.take(roleDuration, t.timed(roleDuration))
	}
	t.checkLeftOver()
}

// checkLeftOver refuses a further column of times.
func (t *table) checkLeftOver() {
	rest := t.free(func(i int) bool {
		r, name := timeRole(t.name(i)), normalize(t.name(i))
		return t.holdsMoments(i) && !keyName.MatchString(name) || t.survey[i].typed && (r != noRole || timeLikeName.MatchString(name) || unitInBrackets.MatchString(t.name(i)))
	})
	if rest == nil {
		return
	}
	i := rest[0]
	readings := []layout{t.layout, t.layout.with(roleTime, i).with(roleClock, absent), t.layout.with(roleEnd, i), t.layout.with(roleDuration, i)}
	if t.isLog() || t.layout.endColumn() != absent {
		readings = readings[:2]
	} else if t.holdsMoments(i) {
		readings = readings[:3]
	}
	t.ask(fmt.Sprintf("column %d holds times too, which may be the start, the end or neither", i+1), readings...)
}

// findBareTime takes a column of numbers that nothing shows to be times, if no other reading is left.
func (t *table) findBareTime() {
	columns := t.free(func(i int) bool { return t.survey[i].typed && !t.isIndex(i) })
	if columns == nil || !t.opts.Times && (t.header != nil || t.columns != nil) {
		return
	}
	readings := mapped(columns, func(i int) layout { return t.layout.with(roleTime, i) })
	if len(columns) > 1 {
		readings = append(readings, readings[0].with(roleEnd, columns[1]))
	}
	if !t.opts.Times {
		readings = append(readings, t.layout)
	}
	t.layout[roleTime] = columns[0]
	if t.header != nil || len(columns) > 1 || !t.opts.Times && !t.survey[columns[0]].sorted {
		t.ask("nothing shows which column is the time", readings...)
	}
}

// endColumn returns the column of the ends or of the durations, or absent. Rows are read by at most one of the two.
func (l *layout) endColumn() int { return max(l[roleEnd], l[roleDuration]) }

// readTimes reads when the edge of the current row comes and, if the row says so, when it goes.
func (t *table) readTimes(fields [][]byte, u, v int32) {
	start, clock, end := cell(fields, t.layout[roleTime]), cell(fields, t.layout[roleClock]), cell(fields, t.layout.endColumn())
	if len(clock) > 0 && isDigits(start) && len(start) < len("20240131") {
		start, t.days = clock, append(t.days, int64(numberOf(string(start))))
	} else if len(clock) > 0 {
		start = slices.Concat(start, []byte(" "), clock)
	}
	t.appendTime(&t.starts, start, t.layout[roleTime])
	if len(end) > 0 && !isNoValue(string(end)) {
		t.appendTime(&t.endings, end, t.layout.endColumn())
		t.ends = append(t.ends, Record{U: min(u, v), V: max(u, v), Number: uint32(len(t.pairs)), Remove: true})
		t.endLines = append(t.endLines, t.number)
	}
}

func (t *table) appendTime(times *timestamp.Column, text []byte, column int) {
	if err := times.Append(text, t.number); err != nil {
		t.failf("column %d: %w", column+1, err)
	}
}

// finishTimes settles the times, now that all have had their say on the order of day and month.
func (t *table) finishTimes() {
	t.starts.Share(&t.endings)
	times, kind, doubt := t.starts.Finish()
	ends, endKind, endDoubt := t.endings.Finish()
	doubt = cmp.Or(doubt, endDoubt)
	switch {
	case doubt != nil:
		t.failAt(doubt.Line, "%w", doubt)
	case t.days != nil && len(t.days) != len(times):
		t.failAt(0, "some rows have the number of a day and a time of day, and some do not")
	case kind != timestamp.Numbers && t.unit != 0 && t.layout[roleDuration] == absent:
		t.failAt(0, "--time-unit does not apply: the times are dates or times of day")
	case t.days != nil:
		firstDay := slices.Min(t.days)
		for i, day := range t.days {
			times[i] = times[i].Add(timestamp.Whole((day - firstDay) * int64(timestamp.Day/timestamp.Second)))
		}
	}
	t.times, t.kind = times, kind
	endUnit := t.settleUnits(endKind)
	for i, line := range t.endLines {
		end, inRange := ends[i].Convert(endUnit, t.unit)
		start, lasts := times[t.ends[i].Number], t.layout[roleDuration] != absent
		if lasts {
			end = start.Add(end)
		}
		switch {
		case lasts && endKind.IsDate(), !lasts && (endKind.IsDate() != kind.IsDate() || kind != endKind && max(kind, endKind) == timestamp.ZonedTimes):
			t.failAt(line, "an end must be written as the time is, with or without a date and a zone, and a duration without a date")
		case !inRange || end.Compare(start) < 0:
			t.failAt(line, "the edge ends before it starts, or out of range")
		case end == start: // it is live at that instant
			end = end.Next()
		}
		t.ends[i].Time = end
	}
}

// settleUnits sets the unit of the times, and returns that of the ends or durations.
func (t *table) settleUnits(endKind timestamp.Kind) timestamp.Unit {
	flag, name := t.unit, cell(t.header, t.layout.endColumn())
	t.unit = cmp.Or(flag, unitOf(cell(t.header, t.layout[roleTime])))
	if t.kind != timestamp.Numbers || t.unit == 0 && t.layout[roleEvent] != absent {
		t.unit = timestamp.Second
	}
	endUnit := unitOf(name)
	if endKind != timestamp.Numbers {
		endUnit = timestamp.Second
	}
	switch {
	case t.ends == nil, endUnit == 0 && t.kind == timestamp.Numbers:
		return t.unit
	case endUnit == 0 && flag == 0:
		t.failAt(t.endLines[0], "the times are dates or times of day, and the duration has no unit: give it with --time-unit, such as s, m, h or d")
	case t.unit == 0 && endUnit != timestamp.Second && !timestamp.IsUnixTime(t.times[0].Float()):
		t.failAt(t.headerLine, "%q has a unit, and the time has none: give it with --time-unit, such as s, m, h or d", name)
	}
	t.unit = cmp.Or(t.unit, timestamp.Second)
	return cmp.Or(endUnit, flag)
}
