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
	*reader
	preset []role // the format's own layout, if it has one

	// What the sample settled.
	splitter splitter
	top      top
	layout   layout
	survey   survey
	width    int          // the most fields that a row may have, or 0 for any number
	cells    []*attribute // by column; nil for the ends and the times, unless --where names them

	starts, endings timestamp.Column
	days            []int64 // for each record, if its day is a number beside a time of day

	narrowest, lastWidth int  // the fewest fields in a row before the last, and those of the last
	footer               *row // the latest row, if that may be no edge
}

func (r *reader) readEdges() { (&table{reader: r}).read() }

// markedName matches a row whose second name starts as a comment does, as hashtags and build labels do.
var markedName = regexp.MustCompile(`^[^\s,;|]{2,}[ \t,;|]"?(#|//)\pL`)

func (t *table) read() {
	for _, l := range t.ahead {
		if m := markedName.FindSubmatch(l.text[:min(len(l.text), longestTyped)]); m != nil {
			t.nameMark = m[1]
		}
	}
	t.splitter.separator = t.chooseSeparator()
	rows, announced := t.sampleRows(), t.announcedEdges()
	guessing := t.opts.Format == "" && t.preset == nil && t.columns == nil
	if guessing && isAdjacencyMatrix(rows, t.complete) {
		t.failAt(rows[0].number, "looks like an adjacency matrix, which is read only as Matrix Market or Pajek: "+
			"export an edge list, or pass --format edges if this is one")
	}
	t.top = t.findTop(rows)
	data := rows[t.top.start:]
	mayHaveTop := guessing && t.top.header == nil && t.opts.Header == "" && len(data) > 0
	if mayHaveTop {
		t.checkFirstRow(data)
	}
	if mayHaveTop && t.complete {
		t.checkCounts(data, int64(len(data)-1))
	}
	switch {
	case guessing && len(rows) == 0 && t.complete:
		t.failAt(0, "is empty, or has only comments; --format edges reads that as a graph without vertices")
	case len(data) == 0 && t.top.header == nil && !t.complete:
		t.failAt(0, "has no edge in its first %d lines", len(t.ahead))
	case guessing && t.top.header == nil && t.top.counts == nil && !t.opts.Times && !t.opts.Deletions && !t.opts.Bipartite && mayListNeighbors(data):
		t.skipTo(data[0].number)
		t.unread()
		t.readLists(unconfirmedLists)
		return
	}
	t.chooseLayout(data)

	t.readRows(rows[:t.top.start])
	if mayHaveTop && !t.complete {
		t.checkCounts(data, t.found-1)
	}
	t.checkLastRow()
	t.checkSides()
	if guessing && t.found < announced && 2*t.found != announced {
		t.failAt(0, "has %d edges, but a comment announces %d: the file is cut short, or else --format edges reads it as it is", t.found, announced)
	}
	if t.top.counts != nil {
		t.declareCounted()
	}
	t.finishTimes()
}

// snapCounts matches the comment in which SNAP gives the size of a graph.
var snapCounts = regexp.MustCompile(`^#\s*Nodes: \d+\s+Edges: (\d+)`)

func (t *table) announcedEdges() (n int64) {
	for _, l := range t.ahead {
		if m := snapCounts.FindSubmatch(l.text); m != nil && n == 0 {
			n, _ = textin.ParseDigits(m[1])
		}
	}
	return n
}

// sampleRows splits the sample without consuming it.
func (t *table) sampleRows() (rows []row) {
	for sample := (lines{ahead: t.rowsAhead(), complete: true}); sample.next(); {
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

func (t *table) chooseLayout(data []row) {
	header := t.top.header
	t.survey = newSurvey(data, max(usualWidth(data), len(header)))
	p := planner{newLayout(t.columns...), t.survey, t.opts, data, header, len(t.columns)}
	at := t.top.at
	if len(data) > 0 {
		at = data[0].number
	}
	switch {
	case t.columns == nil && len(data) == 0 && !namesEnds(header):
		t.layout = newLayout(roleU, roleV)
		return
	case t.columns == nil && t.preset != nil && !namesEnds(header):
		p.layout, t.width = newLayout(t.preset[:min(max(len(t.survey), 3), len(t.preset))]...), len(t.preset)
	case t.columns == nil && header == nil && areEvents(data, t.complete):
		p.layout = newLayout(roleTime, roleEvent, roleU, roleV, roleState)
	default:
		if err := p.plan(); err != nil {
			t.failAt(at, "%w", err)
		}
		if t.columns == nil {
			t.width = p.width(t.splitter.separator)
		}
	}
	switch l := p.layout; {
	case t.opts.Times && l[roleTime] == absent && len(data) > 0:
		t.failAt(at, "no column holds a time; if one does, call it time in --columns")
	case t.opts.Deletions && l[roleWeight] == absent && l[roleState] == absent:
		t.failAt(at, "no column holds the weights 1 and -1; if one does, call it weight in --columns")
	case t.opts.Format == "trace" && !p.signed():
		t.failAt(at, "no column holds up and down; if one does, call it state in --columns")
	}
	t.layout, t.signed, t.hasTimes = p.layout, p.signed(), p.hasTimes()
	t.multigraph = t.multigraph || p.layout[roleEvent] != absent // the ONE simulator has a connection for each interface
	t.attachAttributes(p)
	if !t.opts.Times || t.signed {
		t.layout[roleEnd], t.layout[roleDuration] = absent, absent
	}
	if !t.opts.Times && !t.signed {
		t.layout[roleTime] = absent
	}
	t.starts = timestamp.Column{Order: timestamp.DateOrder(t.opts.DateOrder), DecimalComma: t.opts.DecimalComma}
	t.endings = t.starts
}

// attachAttributes gives an attribute to each column that has no other job, or that the options name. It goes
// by the column's number if the options do, or if the column has no name of its own.
func (t *table) attachAttributes(p planner) {
	if t.layout[roleWeight] == absent && p.header == nil {
		p.take(roleWeight, p.mostly(isNumber))
	}
	t.cells = make([]*attribute, max(len(t.survey), len(p.header), len(t.columns), t.width, maxProfiled))
	for i := range t.cells {
		number, name := strconv.Itoa(i+1), p.name(i)
		switch taken := t.byName[strings.ToLower(name)]; {
		case i == p.layout[roleWeight] && t.weight != nil && t.weight.name == "weight":
			name = "weight"
		case t.byName[number] != nil || normalize(name) == "" || taken != nil && taken.found:
			name = number
		}
		r := role(slices.Index(t.layout[:], i))
		hasJob := slices.Contains(t.layout[:], i) && r != roleActive && (r != roleWeight || t.signed) || t.preset != nil
		isAsked := t.byName[strings.ToLower(name)] != nil
		if !isAsked && (hasJob || i >= max(len(t.survey), len(p.header), len(t.columns), 3)) {
			continue
		}
		a := t.attribute(name)
		a.found, t.cells[i] = true, a
		if r == roleActive {
			a.meaning, a.values = isActive, []string{""} // so that even a single value must be understood
		} else if !t.signed && i < maxProfiled {
			asLog := p
			asLog.layout = t.layout.with(roleState, i).with(roleEnd, absent).with(roleDuration, absent)
			a.asState = asLog.withEnds(pair{t.layout[roleU], t.layout[roleV]}).String()
		}
	}
	for len(t.cells) > 0 && t.cells[len(t.cells)-1] == nil {
		t.cells = t.cells[:len(t.cells)-1]
	}
}

// width returns the most fields that a row may have.
func (p *planner) width(separator byte) int {
	// Words that only some rows have are likely parts of names with spaces.
	stray := p.free(func(i int) bool { return !p.survey[i].typed && p.survey[i].filled < len(p.data) })
	if p.header == nil && len(stray) > 0 && separator == ' ' {
		return stray[0]
	}
	if p.header == nil && separator == '\t' && len(p.survey) > 3 && p.survey[2].typed != p.survey[1].typed {
		return 0 // no name has a tab and these are no neighbors, so further cells are a list, say of tags
	}
	if len(p.data) == 0 || slices.ContainsFunc(p.data, func(r row) bool { return filled(r.fields) <= len(p.header) }) {
		return len(p.header)
	}
	return usualWidth(p.data)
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

// checkSides refuses a table whose header names two kinds of thing, such as users and items, that share a number.
func (t *table) checkSides() {
	u, v := cell(t.top.header, t.layout[roleU]), cell(t.top.header, t.layout[roleV])
	kindU, kindV := cell(itemName.FindStringSubmatch(normalize(u)), 1), cell(itemName.FindStringSubmatch(normalize(v)), 1)
	oneKind := strings.Contains(normalize(v), kindU) && strings.Contains(normalize(u), kindV) // as in post_id and parent_post_id
	if oneKind || t.columns != nil || t.opts.Bipartite || len(t.vertices.ids) > 0 {
		return
	}
	isFirst := make([]bool, len(t.vertices.names))
	for _, p := range t.pairs {
		isFirst[p[0]] = true
	}
	if !slices.ContainsFunc(t.pairs, func(p [2]int32) bool { return isFirst[p[1]] }) {
		return
	}
	t.failAt(t.top.at, "%q and %q may be two sides that are numbered apart: --bipartite keeps them apart, "+
		"and --columns %s takes equal numbers for one vertex", u, v, t.layout)
}
