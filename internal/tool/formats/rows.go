package formats

import (
	"bytes"
	"cmp"
	"slices"
)

// readRow turns the current row into a record, by the layout that the sample settled.
func (t *table) readRow() {
	fields, err := t.splitRow(&t.lines)
	l := &t.layout
	cell := func(r role) []byte {
		if i := l[r]; i != absent && i < len(fields) {
			return fields[i]
		}
		return nil
	}
	u, v := cell(roleU), cell(roleV)
	switch {
	case err != nil:
		t.failf("%w", err)
	case t.repeatsHeader(fields):
		t.skip(t.line, "the header again")
	case l[roleEvent] != absent && !isConnection(string(cell(roleEvent))) && isEvent(string(cell(roleEvent))):
		t.skip(t.line, "an event other than CONN")
	case t.isTotals(fields, u, v):
		t.skip(t.line, "a row of totals; --format edges reads it like the others")
	case bytes.IndexByte(u, '\n') >= 0 || bytes.IndexByte(v, '\n') >= 0:
		t.failf("a quoted name runs past the end of the line")
	case t.tooWide(fields):
		t.failf("%.60q has %d columns where the table has %d: put quotes around names that hold the separator, "+
			"or pass --columns %s to ignore further columns, or --format adjlist if they are neighbors", t.text, filled(fields), t.width, l)
	case (len(u) == 0) != (len(v) == 0) && !t.signed && t.preset == nil:
		t.oddities.lone++
		if t.oddities.lone == 1 {
			t.oddities.firstLone = line{slices.Clone(t.text), t.number}
		}
		t.addEnds(u, v)
	case len(u) == 0 || len(v) == 0:
		t.failf("want a vertex in columns %d and %d of %.60q", l[roleU]+1, l[roleV]+1, t.text)
	case l[roleActive] != absent && isOff(string(cell(roleActive))):
		t.addEnds(u, v)
	case l[roleActive] != absent && !isOn(string(cell(roleActive))):
		t.failf("column %d: want true or false, found %.40q", l[roleActive]+1, cell(roleActive))
	default:
		t.seeSwitches(fields)
		remove := t.readChange(cell(roleState), cell(roleWeight))
		if l[roleTime] != absent {
			t.readTimes(cell)
		}
		t.addRow(u, v, remove)
	}
}

// readTimes reads when the edge of the current row comes and, if the row says so, when it goes.
func (t *table) readTimes(cell func(role) []byte) {
	start := cell(roleTime)
	if clock := cell(roleClock); len(clock) > 0 {
		start = slices.Concat(start, []byte(" "), clock)
	}
	if err := t.clock.Append(start, t.number); err != nil {
		t.failf("column %d: %w", t.layout[roleTime]+1, err)
	}
	r := roleEnd
	if t.layout[r] == absent {
		r = roleDuration
	}
	if end := cell(r); len(end) > 0 && !isMissing(string(end)) && !isEndless(string(end)) {
		if err := t.endClock.Append(end, t.number); err != nil {
			t.failf("column %d: %w", t.layout[r]+1, err)
		}
		t.ends = append(t.ends, ending{record: len(t.pairs), line: t.number})
	}
}

// finishTimes settles the times, now that all have had their say on the order of day and month.
func (t *table) finishTimes() error {
	t.clock.Share(&t.endClock)
	times, kind, doubt := t.clock.Finish()
	ends, endKind, endDoubt := t.endClock.Finish()
	doubt = cmp.Or(doubt, endDoubt)
	if doubt != nil {
		return t.in.ErrorAt(doubt.Line, "%w", doubt)
	}
	t.times, t.kind = times, kind
	if line := t.clock.MissingZone(); line != 0 {
		t.in.Notef(line, "this date has no zone, unlike others, and is taken as UTC")
	}
	lasts, instants := t.layout[roleEnd] == absent, 0
	for i := range t.ends {
		e := &t.ends[i]
		e.time = ends[i]
		if lasts {
			e.time = times[e.record].Add(ends[i])
		}
		switch {
		case lasts && endKind.IsDate(), !lasts && endKind.IsDate() != kind.IsDate():
			return t.in.ErrorAt(e.line, "an end must be a date just if the time is one, and a duration must not")
		case e.time.Compare(times[e.record]) < 0:
			return t.in.ErrorAt(e.line, "the edge ends before it starts")
		}
		instants += count(e.time == times[e.record])
	}
	if instants > 0 {
		t.in.Notef(0, "edges that end when they start, and so are never live: %d", instants)
	}
	return nil
}

func (t *table) repeatsHeader(fields [][]byte) bool {
	return len(t.top.header) > 1 && slices.EqualFunc(fields, t.top.header, func(f []byte, name string) bool { return string(f) == name })
}

// tooWide lets some rows of a plain edge list have a weight while others have none. The first that could
// be a neighbor gets a note, as it may stand below the sample.
func (t *table) tooWide(fields [][]byte) bool {
	n := filled(fields)
	optionalWeight := n == 3 && t.top.header == nil && isNumber(string(fields[2]))
	wide := t.width > 0 && n > t.width
	if wide && optionalWeight && allDigits(fields[:n]) {
		t.doubtNeighbors("")
	}
	return wide && !optionalWeight
}

// areEvents reports whether rows are the ONE simulator's. They have a connection, or else they start a
// longer file, are all about messages, and one creates a message: "time C id from to size".
func areEvents(rows []row, complete bool) bool {
	creates, others := false, false
	for _, r := range rows {
		if isConnection(r.field(1)) && len(r.fields) >= 5 {
			return true
		}
		creates = creates || r.field(1) == "C" && len(r.fields) >= 6
		others = others || len(r.fields) < 4 || !isNumber(r.field(0)) || !isEvent(r.field(1))
	}
	return creates && !others && !complete
}

// readChange reports whether a row removes its edge.
func (t *table) readChange(state, weight []byte) (remove bool) {
	if t.layout[roleState] != absent {
		word := string(state)
		if !isState(word) && !isSwitch(word) {
			t.failf("column %d: want up or down, found %.40q", t.layout[roleState]+1, state)
		}
		return isDown(word) || isOff(word)
	}
	if !t.deletions && (len(weight) < 2 || weight[0]-'0' <= 9 || t.signedWeights) {
		return false
	}
	x, ok := parseNumber(weight)
	if !t.deletions {
		t.oddities.negatives += count(x == -1)
	} else if !ok || x <= 0 && x != -1 {
		t.failf("column %d: want a positive weight to add the edge or -1 to remove it, found %.40q", t.layout[roleWeight]+1, weight)
	}
	return t.deletions && x < 0
}

// addEnds adds the vertices of a row that is no edge.
func (t *table) addEnds(u, v []byte) {
	if len(u) > 0 {
		t.vertices.named(u)
	}
	if len(v) > 0 {
		t.vertices.namedOn(t.secondSide(), v)
	}
}

func (t *table) addRow(u, v []byte, remove bool) {
	if t.vertices.declared() > 0 {
		t.addNumbered(u, v, remove)
		return
	}
	known := len(t.vertices.names)
	if known > MaxVertices-2 {
		t.failf("has more vertices than the limit of %d", MaxVertices)
	}
	t.add(t.vertices.named(u), t.vertices.namedOn(t.secondSide(), v), remove)
	for _, name := range t.vertices.names[known:] {
		t.oddities.seeName(name, t.number)
	}
}
