package formats

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// maxRowLines is how many lines a quoted field may span.
const maxRowLines = 100

// A table reads the formats that have a record in each row: edge lists, contact traces and KONECT.
type table struct {
	*reader
	preset []role // the format's own layout, if it has one

	// What the sample settled.
	header     []string
	data       []row  // the sample below the header
	survey     survey // of the data
	layout     layout
	splitter   *splitter
	headerLine int
	counts     []string     // under --header counts: the number of vertices, and perhaps that of the edges last
	width      int          // the most fields that a row may have, or 0 for any number
	cells      []*attribute // by column

	starts, endings timestamp.Column
	endLines        []int   // for each of the ends
	days            []int64 // for each record, if its day is a number beside a time of day

	last        line // the latest row of data
	knownBefore int  // how many vertices the rows above that have named
}

var (
	// markedCell matches a row that starts as a comment does, with one word before a separator.
	markedCell = regexp.MustCompile(`^(#|%|//)\pL[^\s,;]*[,;\t]`)
	// announcement matches the outline of a comment that gives the size of the graph, as SNAP's does.
	announcement = regexp.MustCompile(`^[#%] (?:(?:nodes|vertices): \d+ edges: (\d+)|\d+ (?:nodes|vertices) (\d+) edges$)`)
)

func (r *reader) readEdges() { r.readTable(nil) }

func (r *reader) readTable(preset []role) {
	t := &table{reader: r, preset: preset}
	_, announced := t.findHeader(announcement)
	rows := t.sampleRows()
	guessing := t.opts.Format == "" && preset == nil && t.columns == nil
	if guessing && isAdjacencyMatrix(rows, t.complete) {
		t.failAt(rows[0].number, "looks like an adjacency matrix, which is read only as Matrix Market or Pajek: "+
			"export an edge list, or pass --format edges if this is one")
	}
	t.data = t.findTop(rows)
	mayHaveTop := guessing && t.header == nil && t.opts.Header == "" && len(t.data) > 1
	if mayHaveTop && t.complete {
		t.checkCounts(int64(len(t.data) - 1))
	}
	switch {
	case mayHaveTop && t.mayStartWithHeader():
		t.failAt(t.data[0].number, "%.60q may be a header or an edge: pass --header yes or --header no", t.data[0].text)
	case len(t.data) == 0 && t.header == nil && !t.complete:
		t.failAt(0, "has no edge in its first %d lines", len(t.ahead))
	case guessing && t.header == nil && t.counts == nil && !t.opts.Times && !t.opts.describeTable() && mayListNeighbors(t.data):
		t.skipTop(rows)
		t.readAsLists()
		return
	}
	t.chooseLayout()

	t.skipTop(rows)
	for t.next() {
		if !isBlank(t.text) && (!isComment(t.text) || t.isMarkedRow()) {
			t.readRow()
		}
	}
	if mayHaveTop && !t.complete {
		t.checkCounts(t.found - 1)
	}
	t.checkLastRow()
	t.checkSides()
	if edges := int64(numberOf(string(cell(announced, 1)) + string(cell(announced, 2)))); guessing && t.found < edges && 2*t.found != edges {
		t.failAt(0, "has %d edges, but a comment announces %d: the file is cut short, or else --format edges reads it as it is", t.found, edges)
	}
	if t.counts != nil {
		t.declareCounted()
	}
	t.finishTimes()
}

// sampleRows chooses the separator, and splits the sample without consuming it.
func (t *table) sampleRows() (rows []row) {
	t.splitter = t.newSplitter(false)
	sample := lines{ahead: t.rowsAhead(), complete: true}
	withMarked := slices.DeleteFunc(slices.Clone(t.ahead), func(l line) bool { return isBlank(l.text) || isComment(l.text) && !markedCell.Match(l.text) })
	if len(withMarked) > 2*len(sample.ahead) && t.splitter.separator != ' ' {
		sample.ahead = withMarked // most rows start with a name such as #golang
	}
	for sample.next() {
		// A faulty row is reported when it is read, unless it is the first and may be a title.
		if fields, err := t.splitRow(&sample); err == nil || len(rows) == 0 {
			rows = append(rows, row{sample.line, toStrings(fields)})
		}
	}
	return rows
}

// splitRow splits the current line of l. While a quote is open, it makes the next lines a part of that one.
func (t *table) splitRow(l *lines) ([][]byte, error) {
	fields, err := t.splitter.split(l.text)
	if !errors.Is(err, errOpenQuote) {
		return fields, err
	}
	whole := line{slices.Clone(l.text), l.number}
	for i := 1; i < maxRowLines && len(whole.text) < textin.MaxLine && errors.Is(err, errOpenQuote) && l.next(); i++ {
		whole.text = append(append(whole.text, '\n'), l.text...)
		if bytes.IndexByte(l.text, '"') >= 0 {
			fields, err = t.splitter.split(whole.text)
		}
	}
	l.line = whole
	return fields, err
}

func (t *table) chooseLayout() {
	t.survey, t.layout = newSurvey(t.data, max(usualWidth(t.data), len(t.header))), newLayout(t.columns...)
	switch isUnnamed := t.columns == nil && !namesEnds(t.header); {
	case len(t.data) == 0:
		t.layout = newLayout(roleU, roleV)
		return
	case isUnnamed && t.preset != nil:
		t.layout, t.width = newLayout(t.preset[:min(max(len(t.survey), 3), len(t.preset))]...), len(t.preset)
	case isUnnamed && t.areEvents():
		t.layout = newLayout(roleTime, roleEvent, roleU, roleV, roleState)
	default:
		t.findState()
		if t.layout[roleU] == absent {
			ends := t.findEnds()
			t.layout[roleU], t.layout[roleV] = ends.u, ends.v
		}
		t.findWeight()
		t.findTimes()
		t.width = t.greatestWidth()
	}
	switch l := t.layout; {
	case t.opts.Times && l[roleTime] == absent:
		t.ask("no column holds a time; if one does, call it time in --columns")
	case t.opts.Deletions && l[roleWeight] == absent && l[roleState] == absent:
		t.ask("no column holds the weights 1 and -1; if one does, call it weight in --columns")
	case t.opts.Format == "trace" && !t.isLog():
		t.ask("no column holds up and down; if one does, call it state in --columns")
	}
	t.signed, t.hasTimes = t.isLog(), t.hasTimeColumn()
	t.multigraph = t.multigraph || t.layout[roleEvent] != absent // the ONE simulator has a connection for each interface
	t.attachAttributes()
	switch {
	case t.signed:
		t.layout[roleEnd], t.layout[roleDuration] = absent, absent
	case !t.opts.Times:
		t.layout[roleTime] = absent
	case t.layout[roleEnd] != absent: // a duration beside it says nothing new
		t.layout[roleDuration] = absent
	}
	t.starts = timestamp.Column{Order: timestamp.DateOrder(t.opts.DateOrder), DecimalComma: t.opts.DecimalComma}
	t.endings = t.starts
}

// attachAttributes gives an attribute to each column. It goes by the column's number if the options do, or if
// the column has no name of its own. One that has another job says nothing of which records are edges.
func (t *table) attachAttributes() {
	weight := t.layout[roleWeight]
	if numbers := t.mostly(isNumber); weight == absent && t.header == nil && numbers != nil {
		weight = numbers[0]
	}
	for i := range max(len(t.survey), len(t.header), len(t.columns), 3) {
		number, name := strconv.Itoa(i+1), t.name(i)
		switch taken := t.byName[strings.ToLower(name)]; {
		case i == weight && t.opts.Weight == "weight":
			name = "weight"
		case t.byName[number] != nil || normalize(name) == "" || taken != nil && taken.found:
			name = number
		}
		a := t.attribute(name)
		a.found, t.cells = true, append(t.cells, a)
		switch {
		case i == t.layout[roleActive]:
			a.meaning = isActive
			a.take(t.data[0].number) // so that even a single value must be understood
		case t.preset != nil, slices.Contains(t.layout[:], i) && (i != weight || t.signed):
			a.meaning = unrelated
		case !t.signed && i < maxProfiled:
			a.asState = t.withEnds(pair{t.layout[roleU], t.layout[roleV]}, i).with(roleEnd, absent).with(roleDuration, absent).String()
		}
	}
}

// greatestWidth returns the most fields that a row may have, or 0 for any number.
func (t *table) greatestWidth() int {
	// Words that only some rows have are likely parts of names with spaces.
	stray := t.free(func(i int) bool { return !t.survey[i].typed && t.survey[i].filled < len(t.data) })
	switch separator := t.splitter.separator; {
	case t.columns != nil, t.header == nil && separator == '\t' && len(t.survey) > 3 && t.survey[2].typed != t.survey[1].typed:
		return 0 // no name has a tab and these are no neighbors, so further cells are a list, say of tags
	case t.header == nil && separator == ' ' && len(stray) > 0:
		return stray[0]
	case slices.ContainsFunc(t.data, func(r row) bool { return filled(r.fields) <= len(t.header) }):
		return len(t.header)
	}
	return usualWidth(t.data)
}

// areEvents reports whether the rows are the ONE simulator's. They have a connection, or else they start a
// longer file, are all about messages, and one creates a message: "time C id from to size".
func (t *table) areEvents() bool {
	connects := slices.ContainsFunc(t.data, func(r row) bool { return isConnection(r.field(1)) && len(r.fields) >= 5 })
	creates := slices.ContainsFunc(t.data, func(r row) bool { return r.field(1) == "C" && len(r.fields) >= 6 })
	return connects || creates && !t.complete && t.survey[0].all(isNumber) && t.survey[1].all(isEvent)
}

// checkSides refuses a table whose header names two kinds of thing, such as users and items, that share a number.
func (t *table) checkSides() {
	u, v := t.name(t.layout[roleU]), t.name(t.layout[roleV])
	kindU, kindV := cell(itemName.FindStringSubmatch(normalize(u)), 1), cell(itemName.FindStringSubmatch(normalize(v)), 1)
	oneKind := strings.Contains(normalize(v), kindU) && strings.Contains(normalize(u), kindV) // as in post_id and parent_post_id
	if !oneKind && t.columns == nil && len(t.vertices.ids) == 0 && t.areLinked() {
		t.failAt(t.headerLine, "%q and %q may be two sides that are numbered apart: --bipartite keeps them apart, "+
			"and --columns %s takes equal numbers for one vertex", u, v, t.layout)
	}
}

// skipTop consumes the rows above the data, and says what it takes them for. A header that names the ends needs no note.
func (t *table) skipTop(sample []row) {
	for _, r := range sample[:len(sample)-len(t.data)] {
		switch {
		case t.header != nil && r.number > t.headerLine:
			t.skip(r.line, "a row of units")
		case t.headerLine == 0 || r.number < t.headerLine:
			t.skip(r.line, "a title")
		case t.opts.Header == "" && !namesEnds(t.header) && findTwins(t.header) == nil:
			t.skip(r.line, "the header")
		}
		last := r.number + bytes.Count(r.text, []byte("\n")) // a quoted cell may span lines
		t.ahead = slices.DeleteFunc(t.ahead, func(l line) bool { return r.number <= l.number && l.number <= last })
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
