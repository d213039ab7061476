package formats

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// readRows reads all rows of a table, by the layout that the sample settled.
func (t *table) readRows(above []row) {
	for t.next() {
		switch {
		case isBlank(t.text), t.isComment(t.text) && !t.isMarkedRow():
		case len(above) == 0 || t.number > above[len(above)-1].number:
			t.readRow()
		case t.top.header != nil && t.number > t.top.at:
			t.skip(t.line, "a row of units")
		case t.top.at == 0 || t.number < t.top.at:
			t.skip(t.line, "a title")
		case t.opts.Header == "" && !namesEnds(t.top.header) && findTwins(t.top.header) == nil:
			t.skip(t.line, "the header")
		}
	}
}

// isMarkedRow reports whether the current line, which starts as a comment does, is an edge from a name such
// as #golang. It may be one if no blank follows the mark and its cells fit the table.
func (t *table) isMarkedRow() bool {
	text := bytes.TrimSpace(t.text)
	bare := bytes.TrimLeft(text, "#%/")
	if t.number <= t.top.at || len(bare) == 0 || spaceAt(bare, 0) > 0 {
		return false
	}
	fields, err := t.splitter.split(text)
	names := toStrings(fields)
	misfits := where(min(len(names), len(t.survey)), func(i int) bool { return t.survey[i].typed && names[i] != "" && !isTyped(names[i]) })
	if err != nil || filled(names) < 2 || len(names) != len(t.survey) || misfits != nil {
		return false
	}
	isVertex := func(name string) bool { return t.survey.has(name) || t.vertices.has(0, name) }
	switch {
	case t.opts.Names == "exact" && t.found > 0, isVertex(names[0]), slices.Contains(t.opts.Missing, names[0]):
		return true
	case isVertex(strings.TrimLeft(names[0], "#%/")): // an edge that was commented out
	case t.top.header != nil && t.splitter.separator != ' ' && (t.layout[roleU] == 0 || t.survey[0].filled == 0):
		return true // CSV has no comments
	case slices.ContainsFunc(names, isVertex):
		if t.opts.Names != "exact" {
			t.failf("%.60q may be a comment or an edge: --names exact reads it as an edge, and a blank after the mark makes it a comment", text)
		}
		return true
	}
	t.skip(t.line, "a comment")
	return false
}

// readRow turns the current row into a record.
func (t *table) readRow() {
	fields, err := t.splitRow(&t.lines)
	t.check(err)
	l := &t.layout
	u, v := cell(fields, l[roleU]), cell(fields, l[roleV])
	event := cell(fields, l[roleEvent])
	switch {
	case t.repeatsHeader(fields):
		t.skip(t.line, "the header again")
	case event != nil && !isConnection(string(event)) && isEvent(string(event)):
		t.skip(t.line, "an event other than CONN")
	case t.isFooter(fields, u, v):
		t.skip(t.line, "a footer or a row of totals")
	case bytes.IndexByte(u, '\n') >= 0 || bytes.IndexByte(v, '\n') >= 0:
		t.failf("a quoted name runs past the end of the line")
	case t.isTooWide(fields):
		t.failf("%.60q has %d columns where the table has %d: put quotes around names that hold the separator, "+
			"or pass --columns %s to ignore further columns, or --format adjlist%s if they are neighbors",
			t.text, filled(fields), t.width, l, strings.Repeat(" --header yes", count(t.top.header != nil)))
	case len(u)+len(v) == 0, (len(u) == 0 || len(v) == 0) && (t.signed || t.preset != nil):
		t.failf("want a vertex in columns %d and %d of %.60q", l[roleU]+1, l[roleV]+1, t.text)
	default:
		t.watchLastRow(fields, u, v)
		t.addRow(fields, u, v)
	}
}

func (t *table) repeatsHeader(fields [][]byte) bool {
	return len(t.top.header) > 1 && slices.EqualFunc(fields, t.top.header, func(f []byte, name string) bool { return string(f) == name })
}

// isTooWide lets some rows of a plain edge list have a weight while others have none.
func (t *table) isTooWide(fields [][]byte) bool {
	n := filled(fields)
	return t.width > 0 && n > t.width && (n != 3 || t.top.header != nil || !isNumber(string(fields[2])))
}

// addRow adds the record of the current row, or one for each pair of names under --split.
func (t *table) addRow(fields [][]byte, u, v []byte) {
	if t.opts.Split == "" {
		t.addRecord(fields, u, v)
		return
	}
	us, vs := splitList(string(u), t.opts.Split), splitList(string(v), t.opts.Split)
	if int64(len(us))*int64(len(vs)) > maxWords {
		t.failf("joins more pairs than the limit of %d", maxWords)
	}
	for i := range max(len(us), 1) {
		for j := range max(len(vs), 1) {
			t.addRecord(fields, []byte(cell(us, i)), []byte(cell(vs, j)))
		}
	}
}

// addRecord adds the edge between two names. If one is missing, or the row is no edge, the vertices stay.
func (t *table) addRecord(fields [][]byte, nameU, nameV []byte) {
	var u, v int32
	if second := t.secondSide(); t.vertices.declared() > 0 {
		u = t.vertices.numbered(0, t.vertexNumber(0, nameU))
		v = t.vertices.numbered(second, t.vertexNumber(second, nameV))
	} else {
		u = t.vertex(0, nameU)
		v = t.vertex(second, nameV)
	}
	if u < 0 || v < 0 {
		return
	}
	for i, a := range t.cells {
		if a != nil && a.watched {
			a.value = append(a.value[:0], cell(fields, i)...)
		}
	}
	for range t.admit(u, v) {
		if t.layout[roleTime] != absent {
			t.readTimes(fields)
		}
		t.keep(u, v, t.signed && t.isRemoval(fields))
	}
}

// isRemoval reports whether the current row of a log removes its edge.
func (t *table) isRemoval(fields [][]byte) bool {
	if i := t.layout[roleState]; i != absent {
		state, isPlain := stateWords[string(cell(fields, i))] // which allocates nothing
		if !isPlain {
			state = stateOf(string(cell(fields, i)))
		}
		if !state.isOn() && !state.isOff() {
			t.failf("column %d: want up or down, found %.40q; --where can leave such rows out", i+1, cell(fields, i))
		}
		return state.isOff()
	}
	weight := cell(fields, t.layout[roleWeight])
	x, ok := parseNumber(weight)
	if !ok || x <= 0 && x != -1 {
		t.failf("column %d: want a positive weight to add the edge or -1 to remove it, found %.40q", t.layout[roleWeight]+1, weight)
	}
	return x < 0
}

var (
	totalsLabel = regexp.MustCompile(`(?i)^\W*((grand |sub-? ?)?totals?( (of|for|all|edges|links|rows|count)\b.*|:.*)?|sum|summe|gesamt|average|mean|count)\W*$`)
	// closingLine matches what databases and reports print under a table.
	closingLine = regexp.MustCompile(`(?i)^\W*(\d+ (rows?|records?)\b|end of (file|data|report|list)\W*$)`)
	prose       = regexp.MustCompile(`: |\S+ \S+ \S+ \S|^[(*©]`)
)

// isWordAmongNumbers reports whether an end is a word, in a column that the sample shows to be of numbers.
func (t *table) isWordAmongNumbers(r role, end []byte) bool {
	i := t.layout[r]
	return len(end) > 0 && end[0]-'0' > 9 && i < len(t.survey) && t.survey[i].typed && !isNumber(string(end))
}

// isFooter reports whether a row can be no edge and no vertex, and says that it sums up or ends the table.
func (t *table) isFooter(fields [][]byte, u, v []byte) bool {
	isWord := t.isWordAmongNumbers(roleU, u) || t.isWordAmongNumbers(roleV, v)
	if !isWord && len(u) > 0 && len(v) > 0 && t.width > 0 && len(fields) <= t.width || t.opts.Names == "exact" || t.opts.Format != "" {
		return false
	}
	label := cmp.Or(toStrings(fields)...)
	isRemark := isWord && filled(fields) == 1 && strings.Contains(label, " ")
	isTotals := totalsLabel.MatchString(label) && (isWord || len(u) == 0 || len(v) == 0)
	return (isRemark || isTotals || closingLine.Match(t.text)) && !t.vertices.has(0, label)
}

// watchLastRow remembers what would be in doubt if the current row turned out to be the last.
func (t *table) watchLastRow(fields [][]byte, u, v []byte) {
	t.narrowest, t.lastWidth = min(cmp.Or(t.narrowest, t.lastWidth), t.lastWidth), len(fields)
	t.footer = nil
	first := fields[slices.IndexFunc(fields, func(f []byte) bool { return len(f) > 0 })]
	isFirstWord := len(t.vertices.ids) == 0 && t.found > 1 && t.isWordAmongNumbers(roleU, u)
	mayBeTotals := len(first) >= len("sum") && strings.IndexByte("tsgamc", first[0]|0x20) >= 0 && !t.vertices.has(0, string(first)) && totalsLabel.Match(first)
	isRemark := (len(u) == 0 || len(v) == 0) && prose.Match(first) && !t.vertices.has(0, string(first))
	if isFirstWord || mayBeTotals && t.found > 0 || isRemark {
		isOld := func(name string) bool { return name == "" || t.vertices.has(0, name) }
		t.footer = &row{line{slices.Clone(t.text), t.number}, slices.DeleteFunc([]string{string(u), string(v)}, isOld)}
	}
}

// checkLastRow refuses a last row that may be cut short, or may be a footer.
func (t *table) checkLastRow() {
	if !t.in.Terminated() && t.lastWidth < t.narrowest && t.lastSkipped != t.number && !isComment(t.text) {
		t.failf("the last row is shorter than the others and has no line end: the file is cut short, or else add the line end")
	}
	if t.footer == nil || len(t.footer.fields) == 0 || t.opts.Names == "exact" || slices.Contains(t.opts.Missing, t.footer.fields[0]) {
		return
	}
	t.failAt(t.footer.number, "%.60q may be a footer or a row of totals: %s leaves it out"+orExact, t.footer.text, missingFlag(t.footer.fields...))
}
