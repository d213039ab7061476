package formats

import (
	"bytes"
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
	planner
	preset []role // the format's own layout, if it has one

	// What the sample settled, besides the header and the layout.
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
	t := &table{planner: planner{reader: r}, preset: preset}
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
		t.readAsLists()
		return
	}
	t.chooseLayout()

	t.readRows(rows[:len(rows)-len(t.data)])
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
		first := sample.line
		// A faulty row is reported when it is read, unless it is the first and may be a title.
		if fields, err := t.splitRow(&sample); err == nil || len(rows) == 0 {
			rows = append(rows, row{first, toStrings(fields)})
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
		t.plan()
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
	if !t.opts.Times || t.signed {
		t.layout[roleEnd], t.layout[roleDuration] = absent, absent
	}
	if !t.opts.Times && !t.signed {
		t.layout[roleTime] = absent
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
	case t.columns != nil:
		return 0
	case t.header == nil && separator == ' ' && len(stray) > 0:
		return stray[0]
	case t.header == nil && separator == '\t' && len(t.survey) > 3 && t.survey[2].typed != t.survey[1].typed:
		return 0 // no name has a tab and these are no neighbors, so further cells are a list, say of tags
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
