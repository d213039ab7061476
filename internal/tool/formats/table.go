package formats

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// maxRowLines is how many lines a quoted field may span.
const maxRowLines = 100

// A table reads the formats that have a record in each row: edge lists, contact traces and KONECT.
type table struct {
	*reader
	preset        []role // the format's own layout, if it has one
	deletions     bool   // whether the weight -1 removes an edge
	signedWeights bool   // whether the file says that it does not
	wantState     bool

	splitter        splitter
	layout          layout
	top             top
	width           int  // the most fields that a row may have, or 0 for any number
	hashtags        bool // whether names start with #, so that a row may too
	clock, endClock timestamp.Column
	numbered        [2]bool // whether most names in the columns of u and of v are numbers
	mayBeLists      bool    // whether the rows may list neighbors, and no note has said so
	switches        []switchColumn
	oddities        oddities
}

func (r *reader) readEdges() error { return (&table{reader: r}).read() }
func (r *reader) readTrace() error { return (&table{reader: r, wantState: true}).read() }

func (t *table) read() (err error) {
	t.deletions = t.deletions || t.opts.Deletions
	if t.splitter.separator, err = t.chooseSeparator(); err != nil {
		return err
	}
	rows := t.sampleRows()
	guessing := t.opts.Format == "" && t.preset == nil && t.columns == nil
	if guessing && isAdjacencyMatrix(rows, t.complete) {
		return t.in.ErrorAt(rows[0].number, "looks like an adjacency matrix, which is read only as Matrix Market or Pajek: "+
			"export an edge list, or pass --format edges if this is one")
	}
	t.top = t.findTop(rows)
	t.mayBeLists = guessing && !t.wantTimes
	if _, surely := listsNeighbors(rows); surely && t.mayBeLists && t.tableFlag() == "" && !t.top.evident {
		t.in.Notef(0, "read as adjacency lists, a vertex and its neighbors on each row; --columns u,v reads only the first two columns")
		return t.readAdjacencyLists()
	}
	titles := rows[:t.top.start]
	t.layout = newLayout(roleU, roleV)
	if data := rows[t.top.start:]; len(data) > 0 {
		t.failure = cmp.Or(t.failure, t.chooseLayout(data))
	} else if !t.complete {
		return t.in.ErrorAt(0, "has no edge in its first %d lines", len(t.ahead))
	}
	t.noteNeighbors(rows)
	t.clock = timestamp.Column{Order: timestamp.DateOrder(t.opts.DateOrder), DecimalComma: t.opts.DecimalComma}
	t.endClock = t.clock

	for t.next() {
		switch {
		case isBlank(t.text):
		case isComment(t.text) && !t.isHashtagRow():
		case len(titles) > 0 && t.number <= titles[len(titles)-1].number:
			t.skipAboveData()
		default:
			t.readRow()
		}
	}
	if err := cmp.Or(t.in.Err(), t.failure); err != nil {
		return err
	}
	if err := t.finishTimes(); err != nil {
		return err
	}
	t.noteOddities()
	return t.checkFirstRow()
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

func (t *table) skipAboveData() {
	switch {
	case t.top.header == nil && t.preset == nil:
		t.skip(t.line, "a title; --header no reads it as an edge, and --format adjlist as a list of neighbors")
	case t.number != t.top.at.number:
		t.skip(t.line, "a title")
	case !t.top.evident && t.opts.Header == "":
		t.skip(t.line, "a header; --header no reads it as an edge")
	}
}

// isHashtagRow reports whether the current line, which looks like a comment, is an edge from a name such
// as #golang. It is if the table has such names elsewhere; if it only could be, it gets a note.
func (t *table) isHashtagRow() bool {
	t.oddities.seeComment(t.text)
	text := bytes.TrimSpace(t.text)
	if t.number == t.top.at.number || len(text) < 2 || bytes.IndexByte([]byte(" \t#%"), text[1]) >= 0 || text[0] == '/' {
		return false
	}
	if fields, err := t.splitter.split(text); err != nil || filled(fields) < 2 || t.width > 0 && len(fields) != t.width {
		return false
	}
	if t.hashtags && text[0] == '#' && t.number > t.top.at.number {
		return true
	}
	t.skip(t.line, "a comment; a name that starts with # or % needs quotes")
	return false
}

func (t *table) chooseLayout(data []row) error {
	g := guess{survey: newSurvey(data), data: data, header: t.top.header, wantTimes: t.wantTimes, deletions: t.deletions}
	g.layout, g.named = newLayout(t.columns...), len(t.columns)
	at := data[0].number
	switch {
	case t.columns == nil && t.preset != nil && !namesEnds(g.header):
		g.layout, t.width = newLayout(t.preset[:min(max(len(g.survey), 3), len(t.preset))]...), len(t.preset)
	case t.columns == nil && g.header == nil && areEvents(data, t.complete):
		g.layout = newLayout(roleTime, roleEvent, roleU, roleV, roleState)
	default:
		if err := g.run(); err != nil {
			return t.in.ErrorAt(at, "%w", err)
		}
		if t.columns == nil {
			t.width = g.width(t.splitter.separator)
		}
	}
	switch l := g.layout; {
	case t.wantTimes && l[roleTime] == absent:
		return t.in.ErrorAt(at, "no column holds a time; if one does, call it time in --columns")
	case t.deletions && l[roleWeight] == absent && l[roleState] == absent:
		return t.in.ErrorAt(at, "no column holds the weights 1 and -1; if one does, call it weight in --columns")
	case t.wantState && !g.signed():
		return t.in.ErrorAt(at, "no column holds up and down; if one does, call it state in --columns")
	}
	t.layout, t.signed = g.layout, g.signed()
	t.noteDoubts(&g)
	t.watchSwitches(&g)
	for r, i := range t.layout[:roleTime] {
		t.numbered[r] = i < len(g.survey) && g.survey[i].typed
	}
	t.hashtags = slices.ContainsFunc(data, func(r row) bool { return isHashtag(r.field(t.layout[roleU])) || isHashtag(r.field(t.layout[roleV])) })
	if !t.wantTimes || t.signed {
		t.layout[roleEnd], t.layout[roleDuration] = absent, absent
	}
	if !t.wantTimes && !t.signed {
		t.layout[roleTime] = absent
	}
	return nil
}

func isHashtag(name string) bool { return len(name) > 1 && name[0] == '#' && !isAccident(name) }

// width returns the most fields that a row may have.
func (g *guess) width(separator byte) int {
	// Words that only some rows have are likely parts of names with spaces.
	stray := g.free(func(_ int, p *profile) bool { return !p.typed && p.filled < len(g.data) })
	if g.header == nil && len(stray) > 0 && separator == ' ' {
		return stray[0]
	}
	if g.header == nil && separator == '\t' && len(g.survey) > 3 && g.survey[2].typed != g.survey[1].typed {
		return 0 // no name has a tab and these are no neighbors, so further cells are a list, say of tags
	}
	if slices.ContainsFunc(g.data, func(r row) bool { return filled(r.fields) <= len(g.header) }) {
		return len(g.header)
	}
	return usualWidth(g.data)
}
