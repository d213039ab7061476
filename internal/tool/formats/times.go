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

func (p *planner) holdsMoments(i int) bool {
	values := &p.survey[i]
	return values.typed && (values.count(isMoment) > 0 || values.most(isEpoch))
}

// timed returns the columns without a role whose names give them the role r, unless they hold words.
func (p *planner) timed(r role) []int {
	return p.free(func(i int) bool {
		values := &p.survey[i]
		return timeRole(p.name(i)) == r && (roleOf(p.name(i)) == roleTime || values.typed || values.count(isNoValue) == values.filled)
	})
}

func (p *planner) hasTimeColumn() bool {
	return p.layout[roleTime] != absent || p.timed(roleTime) != nil || p.free(p.holdsMoments) != nil
}

// findTimes takes the column that the header names, else the one of dates or Unix times, else in a table
// without a header the one of numbers. Without times, removals follow the order of the rows.
func (p *planner) findTimes() {
	if p.layout[roleTime] != absent || !p.opts.Times && !p.isLog() {
		return
	}
	if timesets := p.mostly(timeset.MatchString); timesets != nil {
		p.ask(fmt.Sprintf("column %d is a Gephi timeset, which is not read: export the start and the end as two columns", timesets[0]+1))
	}
	columns := p.timed(roleTime)
	if columns == nil {
		columns = p.free(func(i int) bool { return p.holdsMoments(i) && timeRole(p.name(i)) == noRole })
	}
	if columns == nil {
		p.findBareTime()
		return
	}
	p.layout[roleTime] = columns[0]
	for _, i := range slices.Backward(columns) {
		isDay := p.survey[i].all(isDigits) && unitOf(p.name(i)) == timestamp.Day ||
			p.survey[i].most(func(text string) bool { return isDate(text) && !strings.Contains(text, ":") })
		clocks := where(len(p.survey), func(c int) bool {
			return p.survey[c].most(isClock) && (c == i+1 && timeRole(p.name(c)) == noRole || slices.Contains(columns, c))
		})
		if isDay && clocks != nil {
			p.layout[roleTime], p.layout[roleClock] = i, clocks[0]
		}
	}
	if !p.isLog() {
		p.take(roleEnd, p.timed(roleEnd))
		p.take(roleDuration, p.timed(roleDuration))
	}
	p.checkLeftOver()
}

// checkLeftOver refuses a further column of times.
func (p *planner) checkLeftOver() {
	rest := p.free(func(i int) bool {
		r, name := timeRole(p.name(i)), normalize(p.name(i))
		return p.holdsMoments(i) && !keyName.MatchString(name) || p.survey[i].typed && (r != noRole || timeLikeName.MatchString(name) || unitInBrackets.MatchString(p.name(i)))
	})
	if rest == nil {
		return
	}
	i := rest[0]
	readings := []layout{p.layout, p.layout.with(roleTime, i).with(roleClock, absent), p.layout.with(roleEnd, i), p.layout.with(roleDuration, i)}
	if p.isLog() || p.layout[p.layout.endRole()] != absent {
		readings = readings[:2]
	} else if p.holdsMoments(i) {
		readings = readings[:3]
	}
	p.ask(fmt.Sprintf("column %d holds times too, which may be the start, the end or neither", i+1), readings...)
}

// findBareTime takes a column of numbers that nothing shows to be times, if no other reading is left.
func (p *planner) findBareTime() {
	columns := p.free(func(i int) bool { return p.survey[i].typed && !p.isIndex(i) })
	if columns == nil || !p.opts.Times && (p.header != nil || p.columns != nil) {
		return
	}
	readings := mapped(columns, func(i int) layout { return p.layout.with(roleTime, i) })
	if len(columns) > 1 {
		readings = append(readings, readings[0].with(roleEnd, columns[1]))
	}
	if !p.opts.Times {
		readings = append(readings, p.layout)
	}
	p.layout[roleTime] = columns[0]
	if p.header != nil || len(columns) > 1 || !p.opts.Times && !p.survey[columns[0]].sorted {
		p.ask("nothing shows which column is the time", readings...)
	}
}

// endRole returns the role of the column that says when edges go. A duration beside an end says nothing new.
func (l *layout) endRole() role {
	if l[roleEnd] != absent {
		return roleEnd
	}
	return roleDuration
}

// readTimes reads when the edge of the current row comes and, if the row says so, when it goes.
func (t *table) readTimes(fields [][]byte, u, v int32) {
	l := &t.layout
	start, clock, end := cell(fields, l[roleTime]), cell(fields, l[roleClock]), cell(fields, l[l.endRole()])
	if len(clock) > 0 && isDigits(start) && len(start) < len("20240131") {
		start, t.days = clock, append(t.days, int64(numberOf(string(start))))
	} else if len(clock) > 0 {
		start = slices.Concat(start, []byte(" "), clock)
	}
	t.appendTime(&t.starts, start, roleTime)
	if len(end) > 0 && !isNoValue(string(end)) {
		t.appendTime(&t.endings, end, l.endRole())
		t.ends = append(t.ends, Record{U: min(u, v), V: max(u, v), Number: uint32(len(t.pairs)), Remove: true})
		t.endLines = append(t.endLines, t.number)
	}
}

func (t *table) appendTime(times *timestamp.Column, text []byte, r role) {
	if err := times.Append(text, t.number); err != nil {
		t.failf("column %d: %w", t.layout[r]+1, err)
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
		start, lasts := times[t.ends[i].Number], t.layout.endRole() == roleDuration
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
	flag, name := t.unit, cell(t.header, t.layout[t.layout.endRole()])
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
