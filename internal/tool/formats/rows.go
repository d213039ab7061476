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
		case isBlank(t.text), isComment(t.text) && !t.isMarkedRow():
		case len(above) == 0 || t.number > above[len(above)-1].number:
			t.readRow()
		case t.header != nil && t.number > t.headerLine:
			t.skip(t.line, "a row of units")
		case t.headerLine == 0 || t.number < t.headerLine:
			t.skip(t.line, "a title")
		case t.opts.Header == "" && !namesEnds(t.header) && findTwins(t.header) == nil:
			t.skip(t.line, "the header")
		}
	}
}

// isMarkedRow reports whether the current line, which starts as a comment does, is an edge from a name such
// as #golang. It may be one if no blank follows the mark and its cells fit the table.
func (t *table) isMarkedRow() bool {
	text := bytes.TrimSpace(t.text)
	fields, err := t.splitter.split(text)
	names := toStrings(fields)
	unmarked := strings.TrimLeft(cell(names, 0), "#%/")
	isMisfit := func(i int) bool { return t.survey[i].typed && names[i] != "" && !isTyped(names[i]) }
	isCSV := t.header != nil && t.splitter.separator != ' '
	fits := err == nil && filled(names) >= 2 && len(names) == len(t.survey) && (isCSV || where(len(names), isMisfit) == nil)
	if !fits || t.number <= t.headerLine || unmarked == "" || strings.IndexFunc(unmarked, isSpace) == 0 {
		return false
	}
	isVertex := func(name string) bool { return t.survey.has(name) || t.vertices.has(0, name) }
	hasMark := func(name string) bool { return len(name) > 1 && name[0] == text[0] && !slices.Contains(noVertex, name) }
	switch mayBeEdge := isCSV || slices.ContainsFunc(names, isVertex); {
	case t.opts.Names == "exact" && (t.found > 0 || mayBeEdge), isVertex(names[0]), t.survey[1].count(hasMark) > 0 && isLetter(unmarked[0]):
		return true
	case isVertex(unmarked), t.survey[0].typed && isTyped(unmarked), unmarked == t.name(0): // a row that was commented out
	case isCSV && t.layout[roleU] == 0 && !t.survey[0].typed:
		return true // CSV has no comments
	case mayBeEdge:
		t.failf("%.60q may be a comment or an edge: --names exact reads it as an edge, and a blank after the mark makes it a comment", text)
	}
	t.skip(t.line, "a comment")
	return false
}

// readRow turns the current row into a record, or into one for each pair of names under --split.
func (t *table) readRow() {
	fields, err := t.splitRow(&t.lines)
	t.check(err)
	l, n := &t.layout, filled(fields)
	u, v, event := cell(fields, l[roleU]), cell(fields, l[roleV]), cell(fields, l[roleEvent])
	switch {
	case len(t.header) > 1 && slices.EqualFunc(fields, t.header, func(f []byte, name string) bool { return string(f) == name }):
		t.skip(t.line, "the header again")
	case event != nil && !isConnection(string(event)) && isEvent(string(event)):
		t.skip(t.line, "an event other than CONN")
	case t.isFooter(fields, u, v):
		t.skip(t.line, "a footer or a row of totals")
	case bytes.IndexByte(u, '\n') >= 0 || bytes.IndexByte(v, '\n') >= 0:
		t.failf("a quoted name runs past the end of the line")
	case t.width > 0 && n > t.width && (n != 3 || t.header != nil || !isNumber(string(fields[2]))): // some rows may have a weight
		t.failf("%.60q has %d columns where the table has %d: put quotes around names that hold the separator, "+
			"or pass --columns %s to ignore further columns, or --format adjlist%s if they are neighbors",
			t.text, n, t.width, l, strings.Repeat(" --header yes", count(t.header != nil)))
	case len(u)+len(v) == 0, (len(u) == 0 || len(v) == 0) && (t.signed || t.preset != nil):
		t.failf("want a vertex in columns %d and %d of %.60q: fill them in, or remove the row", l[roleU]+1, l[roleV]+1, t.text)
	default:
		t.last, t.knownBefore = line{append(t.last.text[:0], t.text...), t.number}, len(t.vertices.names)
		t.addRecords(fields, u, v)
	}
}

func (t *table) addRecords(fields [][]byte, u, v []byte) {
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
	u, v := t.vertex(0, nameU), t.vertex(t.vertices.secondSide(), nameV)
	if u < 0 || v < 0 {
		return
	}
	for i, a := range t.cells {
		if !a.settled {
			a.text = append(a.text[:0], cell(fields, i)...)
		}
	}
	if dict, ok := bytes.CutPrefix(t.splitter.dict, []byte("{'")); ok {
		for item := range strings.SplitSeq(string(dict), ", '") {
			key, value, _ := strings.Cut(item, "': ")
			t.set(field{key, strings.Trim(value, "'} ")})
		}
	}
	for range t.admit(u, v) {
		if t.layout[roleTime] != absent {
			t.readTimes(fields, u, v)
		}
		t.keep(u, v, t.signed && t.isRemoval(fields))
	}
}

// isRemoval reports whether the current row of a log removes its edge. In a column that the user calls the
// state and that has two values, the first adds an edge, unless it is a word for the opposite.
func (t *table) isRemoval(fields [][]byte) bool {
	i := t.layout[roleState]
	if i == absent {
		weight := cell(fields, t.layout[roleWeight])
		x, _ := parseNumber(weight)
		if x <= 0 && x != -1 {
			t.failf("column %d: want a positive weight to add the edge or -1 to remove it, found %.40q", t.layout[roleWeight]+1, weight)
		}
		return x < 0
	}
	text := string(cell(fields, i))
	if state := stateOf(text); state.isOn() || state.isOff() {
		return state.isOff()
	}
	if i >= min(len(t.columns), len(t.survey)) || len(t.survey[i].values) != 2 || !t.survey[i].has(text) {
		t.failf("column %d: want up or down, found %.40q; --where can leave such rows out", i+1, cell(fields, i))
	}
	first := t.data[0].field(i)
	return (text != first) != stateOf(first).isOff()
}

var (
	totalsLabel = regexp.MustCompile(`(?i)^\W*((grand |sub-? ?)?totals?( (of|for|all|edges|links|rows|count)\b.*|:.*)?|sum|summe|gesamt|average|mean|count)\W*$`)
	// closingLine matches what databases and reports print under a table.
	closingLine = regexp.MustCompile(`(?i)^\W*(\d+ (rows?|records?)\b|end of (file|data|report|list)\W*$)`)
	// remark matches a lone cell that is unlikely to be a name.
	remark = regexp.MustCompile(`: |\S+ \S+ \S+ \S|^[(*©]|^(END|EOF)$`)
)

// isWordAmongNumbers reports whether an end is a word, in a column that the sample shows to be of numbers.
func (t *table) isWordAmongNumbers(r role, end []byte) bool {
	i := t.layout[r]
	return len(end) > 0 && end[0]-'0' > 9 && i < len(t.survey) && t.survey[i].typed && !isNumber(string(end))
}

// isFooter reports whether a row can be no edge and no vertex, and says that it sums up or ends the table.
func (t *table) isFooter(fields [][]byte, u, v []byte) bool {
	isWord, isLone := t.isWordAmongNumbers(roleU, u) || t.isWordAmongNumbers(roleV, v), len(u) == 0 || len(v) == 0
	if !isWord && !isLone && (t.width == 0 || len(fields) <= t.width) || t.opts.Names == "exact" || t.opts.Format != "" {
		return false
	}
	label := cmp.Or(toStrings(fields)...)
	isRemark := isWord && filled(fields) == 1 && strings.Contains(label, " ")
	return (isRemark || totalsLabel.MatchString(label) && (isWord || isLone)) && !t.vertices.has(0, label) || closingLine.Match(t.text)
}

// checkLastRow refuses a last row that may be cut short, or that names new vertices and may be a footer.
func (t *table) checkLastRow() {
	fields, _ := t.splitter.split(t.last.text)
	isAsShort := func(r row) bool { return r.number != t.number && len(r.fields) <= len(fields) }
	if !t.in.Terminated() && t.last.number == t.number && len(t.data) > 1 && !slices.ContainsFunc(t.data, isAsShort) {
		t.failf("the last row is shorter than the others and has no line end: the file is cut short, or else add the line end")
	}
	label, u, v := cmp.Or(toStrings(fields)...), cell(fields, t.layout[roleU]), cell(fields, t.layout[roleV])
	fresh := slices.DeleteFunc([]string{string(u), string(v)}, func(end string) bool {
		return end == "" || !slices.ContainsFunc(t.vertices.names[t.knownBefore:], func(name string) bool { return strings.HasSuffix(name, end) })
	})
	isOnlyWord := t.found > 2 && t.isWordAmongNumbers(roleU, u) && len(t.vertices.ids) <= len(fresh)
	isFooter := isOnlyWord || totalsLabel.MatchString(label) && t.found > 1 || (len(u) == 0 || len(v) == 0) && remark.MatchString(label)
	isKnown := t.vertices.has(0, label) && !slices.Contains(fresh, label)
	if isFooter && !isKnown && len(fresh) > 0 && t.opts.Names != "exact" {
		t.failAt(t.last.number, "%.60q may be a footer or a row of totals: %s leaves it out"+orExact, t.last.text, missingFlag(fresh...))
	}
}
