package formats

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
)

// This file surveys a table's sample, and finds what stands above the data: titles, a header or the counts, and a row of units.

// A row is a row of a table's sample.
type row struct {
	line
	fields []string
}

// field returns field i, or "" if the row is shorter.
func (r row) field(i int) string { return cell(r.fields, i) }

// maxProfiled bounds the columns whose values decide anything, and so the time that this takes.
const maxProfiled = 64

// A profile sums up one column of the sample.
type profile struct {
	values         map[string]int // how often each occurs
	filled         int            // cells that are not empty
	typed          bool           // whether most are numbers, dates or times of day
	least, largest float64
	sorted         bool // whether the numbers never fall
	counting       bool // whether they number the rows, from 0 or 1
}

// A survey has a profile for each column.
type survey []profile

func newSurvey(rows []row, width int) survey {
	s := make(survey, min(width, maxProfiled))
	for i := range s {
		p := profile{values: map[string]int{}, least: math.Inf(1), largest: math.Inf(-1), sorted: true}
		for _, r := range rows {
			text := r.field(i)
			if text == "" {
				continue
			}
			p.values[text]++
			p.filled++
			if x, ok := parseNumber(text); ok {
				p.sorted, p.least, p.largest = p.sorted && x >= p.largest, min(p.least, x), max(p.largest, x)
			}
		}
		p.typed = 2*p.count(isTyped) > p.filled-p.count(isNoValue)
		p.counting = p.all(isDigits) && p.sorted && p.distinct() && p.least <= 1 && p.largest-p.least == float64(len(rows)-1)
		s[i] = p
	}
	return s
}

func (p *profile) count(test func(string) bool) (n int) {
	for value, times := range p.values {
		n += times * count(test(value))
	}
	return n
}

// most reports whether more than half of the cells pass test. A majority decides what a column is, so
// that a damaged cell leads to an error at that cell and not to another reading of the file.
func (p *profile) most(test func(string) bool) bool { return 2*p.count(test) > p.filled }
func (p *profile) all(test func(string) bool) bool  { return p.filled > 0 && p.count(test) == p.filled }
func (p *profile) has(value string) bool            { return p.values[value] > 0 }
func (p *profile) distinct() bool                   { return len(p.values) == p.filled }

// has reports whether any column has the value.
func (s survey) has(value string) bool {
	return slices.ContainsFunc(s, func(p profile) bool { return p.has(value) })
}

// hasShape reports whether some value of the first two columns has the shape of name.
func (s survey) hasShape(name string) bool {
	return slices.ContainsFunc(s[:min(len(s), 2)], func(p profile) bool {
		return p.count(func(value string) bool { return shapeOf(value) == shapeOf(name) }) > 0
	})
}

// shared returns how many values two columns have in common. The ends of edges have many.
func (s survey) shared(p pair) (n int) {
	for value := range s[p.u].values {
		n += count(s[p.v].has(value))
	}
	return n
}

// usualWidth returns the most common number of fields. Titles come first, so later rows win a tie.
func usualWidth(rows []row) (width int) {
	seen := map[int]int{}
	for _, r := range rows {
		seen[len(r.fields)]++
		if seen[len(r.fields)] >= seen[width] {
			width = len(r.fields)
		}
	}
	return width
}

// where returns the columns, of the first n, that pass test.
func where(n int, test func(i int) bool) (columns []int) {
	for i := range min(n, maxProfiled) {
		if test(i) {
			columns = append(columns, i)
		}
	}
	return columns
}

// areNumbered reports whether names are 0, 1, 2 and so on, as pandas calls the columns that have no names.
func areNumbered(names []string) bool {
	return where(len(names), func(i int) bool { return names[i] != strconv.Itoa(i) }) == nil
}

// isAdjacencyMatrix reports whether rows are numbers, perhaps under and beside labels, that are all 0 or
// 1, or mostly 0, or a square with zeros on its diagonal or with the same labels on both sides.
func isAdjacencyMatrix(rows []row, complete bool) bool {
	if len(rows) < 3 || namesEnds(rows[0].fields) {
		return false
	}
	top, corner, below := rows[0].fields, rows[0].field(0), rows[1:]
	mirrored := len(top) > 3 && !isNumber(corner) && where(min(len(top)-1, len(below)), func(i int) bool { return top[i+1] != below[i].field(0) }) == nil
	if !isNumber(corner) && (isWordy(top) || corner == "") {
		rows = below
	}
	left, width := count(!isNumber(rows[0].field(0)) || corner == ""), len(rows[0].fields)
	n, s := width-left, newSurvey(rows, width)
	allPass := func(test func(string) bool) bool {
		return !slices.ContainsFunc(s[left:], func(p profile) bool { return p.count(test) < p.filled })
	}
	if n < 3 || !allPass(isNumber) || slices.ContainsFunc(rows, func(r row) bool { return len(r.fields) != width }) {
		return false
	}
	isZero := func(text string) bool { return numberOf(text) == 0 }
	hollow := (len(rows) == n || len(rows) < n && !complete) && where(len(rows), func(i int) bool { return !isZero(rows[i].field(left + i)) }) == nil
	// Rows of an edge list may be mostly zeros too, but not in the two columns of the ends.
	sparse := n > 3 && s[left].most(isZero) && s[left+1].most(isZero)
	return mirrored || hollow || sparse || allPass(func(text string) bool { return isZero(text) || isUnit(text) })
}

// findTop looks for a header under any titles. Failing that, it takes for titles the leading rows that
// are not shaped like the rest. It returns the rows of data.
func (t *table) findTop(rows []row) []row {
	if t.opts.Header == "no" || len(rows) == 0 {
		return rows
	}
	for i := range min(len(rows), maxTitles+1) {
		names, below := rows[i].fields, rows[i+1:]
		s := newSurvey(below, usualWidth(below))
		if len(names) == usualWidth(below)-1 && s[0].counting && (s[0].least == 1 || rows[i].text[0] == ' ') && isWordy(names) {
			names = append([]string{""}, names...) // R leaves the column of row numbers unnamed, and pandas prints blanks above it
		}
		if t.opts.Header != "counts" && t.isHeader(names, rows[:i], below, s) {
			t.header, t.headerLine = names, rows[i].number
			return below[count(isUnitsRow(below)):]
		}
		if isData(rows[i], s) {
			break
		}
	}
	start := 0
	for start < min(len(rows)-1, maxTitles) && t.isTitle(rows[start], rows[start+1:]) {
		start++
	}
	first, below := rows[start], rows[start+1:]
	switch t.opts.Header {
	case "yes":
		t.header, t.headerLine = first.fields, first.number
		return below
	case "counts":
		t.opts.Names = "plain" // counted vertices are numbers, so 07 is 7
		t.counts, t.headerLine = first.fields[:filled(first.fields)], first.number
		if len(t.counts) == 1 && len(below) > 0 && filled(below[0].fields) == 1 {
			t.counts, below = append(t.counts, below[0].field(0)), below[1:]
		}
		return below
	}
	t.checkLoneRows(rows[:start], rows[start:])
	t.findCommentHeader(first)
	return rows[start:]
}

// isHeader reports whether a row of names can only be a header, given a survey of the rows below it.
func (t *table) isHeader(names []string, above, below []row, s survey) bool {
	width := usualWidth(below)
	recurs := slices.ContainsFunc(names, s.has)
	known := len(withRole(names, roleTime))+len(withRole(names, roleWeight)) > 0
	overTyped := where(min(len(names), len(s)), func(c int) bool { return s[c].typed && !isNoValue(names[c]) && !isTyped(names[c]) })
	// Short names could be vertices. A row above that is as wide would then be an edge too.
	alone := !recurs && len(below) > 0 && !slices.ContainsFunc(above, func(r row) bool { return filled(r.fields) == filled(names) })
	switch {
	case filled(names) < 2 || t.splitter.separator == ' ' && len(below) > 0 && len(names) > width:
		return false
	case names[0] == "" && len(s) > 2 && s[0].typed && (areNumbered(names[1:]) || isWordy(names) && !recurs): // pandas's index
		return true
	case namesEnds(names):
		short := slices.ContainsFunc(withRole(names, roleU), func(c int) bool { return len(names[c]) == 1 })
		return !short || alone || known || overTyped != nil
	case len(below) == 0 || len(names) > width || len(names) < width && (!known || len(names) <= 2): // the last name may be a list's
		return false
	case !isWordy(names):
		return areNumbered(names) && len(below) > 1 && s[0].count(isTyped)+s[1].count(isTyped) == 0
	case overTyped != nil: // words above numbers, unless the next row has such words too
		further := isWordy(below[0].fields) && len(below[0].fields) == width
		return !further && (known || !recurs && (slices.Max(overTyped) >= 2 || s[overTyped[0]].count(isDate) > 0 || len(below) > len(above)+1))
	}
	return alone && (len(names) > 2 && countNouns(names) >= 2 || hasOwnTwins(names, below))
}

func countNouns(names []string) int {
	return len(where(len(names), func(i int) bool { return columnNoun.MatchString(normalize(names[i])) }))
}

// hasOwnTwins reports whether names has twins that no vertex resembles: node1 is a vertex if node3 is one.
func hasOwnTwins(names []string, below []row) bool {
	all := findTwins(names)
	isSibling := func(field string) bool {
		rest, ok := strings.CutPrefix(normalize(field), all[0].stem)
		isNumbered := len(normalize(names[all[0].u])) == len(all[0].stem)+1
		return ok && isNumbered && (all[0].stem == "" || len(rest) == 1 || isDigits(rest))
	}
	return all != nil && !slices.ContainsFunc(below, func(r row) bool { return isSibling(r.field(0)) || isSibling(r.field(1)) })
}

// isUnitsRow reports whether the first of the rows under a header has words, such as km, over all columns of
// numbers, and no name that recurs.
func isUnitsRow(rows []row) bool {
	if len(rows) < 3 || !isWordy(rows[0].fields) {
		return false
	}
	first, s := rows[0], newSurvey(rows[1:], len(rows[0].fields))
	units := where(len(s), func(c int) bool { return s[c].all(isTyped) && !isNoValue(first.fields[c]) })
	isPlaceholder := func(c int) bool {
		return s[c].typed || shapeOf(first.fields[c]) == shape{} || first.fields[c] == "-" || !s.hasShape(first.fields[c])
	}
	return units != nil && len(s) > 2 && isPlaceholder(0) && isPlaceholder(1) && !slices.ContainsFunc(first.fields, s.has)
}

// findCommentHeader takes for the header a comment such as "# source target time" above the first row of data.
func (t *table) findCommentHeader(first row) {
	for _, l := range slices.DeleteFunc(slices.Clone(t.ahead), func(l line) bool { return l.number >= first.number || !isComment(l.text) }) {
		for _, s := range []*splitter{t.splitter, {separator: ','}} {
			fields, err := s.split(bytes.TrimLeft(l.text, "#%/ \t"))
			if names := toStrings(fields); err == nil && len(names) == len(first.fields) && namesEnds(names) {
				t.header, t.headerLine = names, l.number
			}
		}
	}
}

// isData reports whether r is evidently an edge like those of the survey.
func isData(r row, s survey) bool {
	typedAlike := len(r.fields) == len(s) && !isWordy(r.fields) && where(len(s), func(c int) bool { return s[c].typed != isTyped(r.fields[c]) }) == nil
	restTyped := !slices.ContainsFunc(r.fields[min(len(r.fields), 2):], func(f string) bool { return f != "" && !isTyped(f) })
	u, v := s.has(r.field(0)), s.has(r.field(1))
	return filled(r.fields) >= 2 && (isTyped(r.fields[0]) && isTyped(r.fields[1]) || typedAlike || u && v || (u || v) && restTyped)
}

// isTitle reports whether r, in a table without a header, is shaped like no row of the data and names none
// of its vertices.
func (t *table) isTitle(r row, below []row) bool {
	s := newSurvey(below, usualWidth(below))
	isVertex := func(i int) bool { return s.has(r.field(i)) && !isTyped(r.field(i)) }
	n := filled(r.fields)
	if n < 2 {
		return !isVertex(0) && !isVertex(1) && (t.opts.Header != "counts" || !isDigits(r.field(0)))
	}
	asWide := slices.ContainsFunc(below[len(below)/2:], func(other row) bool { return len(other.fields) == len(r.fields) })
	return !asWide && !isData(r, s) && !isEvent(r.fields[1]) && !isVertex(0) && !isVertex(1) && !isVertex(n-1)
}

// checkLoneRows refuses the titles above a table without a header, if each is one name and some are like
// those of the data, or numbers.
func (t *table) checkLoneRows(titles, data []row) {
	s := newSurvey(data, 2)
	names := slices.DeleteFunc(mapped(titles, func(r row) string { return r.field(0) }), func(name string) bool {
		return slices.Contains(t.opts.Missing, name) || !isDigits(name) && !s.hasShape(name)
	})
	if len(names) > 0 && t.preset == nil && !slices.ContainsFunc(titles, func(r row) bool { return filled(r.fields) > 1 }) {
		t.failAt(titles[0].number, "%.60q may be a vertex without an edge or a title: --header no reads it as a vertex, and %s as none%s",
			names[0], missingFlag(names...), strings.Repeat("; --header counts reads it as the number of vertices", count(isDigits(names[0]))))
	}
}

// mayStartWithHeader reports whether the words in the first row of data may be the names of columns.
func (t *table) mayStartWithHeader() bool {
	first, s := t.data[0].fields, newSurvey(t.data[1:], len(t.data[0].fields))
	standsAlone := filled(first) >= 2 && isWordy(first) && !slices.ContainsFunc(first, s.has) && !namesNodes(first)
	return standsAlone && (countNouns(first[:2]) > 0 || len(t.data) > 2 && !s.hasShape(first[0]) && !s.hasShape(first[1]))
}

// checkCounts refuses a first row that may count the vertices, and the given number of rows below it.
func (t *table) checkCounts(below int64) {
	top := t.data[0]
	first := top.fields[:filled(top.fields)]
	if len(first) < 2 || len(first) > 3 || !allDigits(first) || below < 2 {
		return
	}
	s := newSurvey(t.data[1:], 2)
	n, m := int64(numberOf(first[0])), int64(numberOf(first[len(first)-1]))
	switch {
	case !t.complete && n == below && 2*m == below*int64(t.width):
		t.failAt(top.number, "may be an edge, or the METIS header of the rows below it: pass --format edges or --format metis")
	case m == below && s[0].typed && float64(n) >= max(3, s[0].largest, s[1].largest) && (len(first) == 2 || first[0] == first[1]):
		t.failAt(top.number, "%.60q may count the vertices and edges, or be an edge: pass --header counts or --header no", top.text)
	}
}

// declareCounted holds the table to the counts above it. Its vertices are numbered from 1, unless one is 0.
func (t *table) declareCounted() {
	t.number = t.headerLine
	t.declare(int64(count(!t.vertices.has(0, "0"))), []byte(cell(t.counts, 0)))
	for _, name := range t.vertices.names {
		t.vertexNumber(0, []byte(name))
	}
	if len(t.counts) > 1 {
		t.checkCount(t.found, t.count([]byte(t.counts[len(t.counts)-1]), "edges", maxRecords), "edges")
	}
}
