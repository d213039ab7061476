package formats

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

// A top says what stands above a table's data.
type top struct {
	start   int      // the index in the sample of the first row of data
	header  []string // nil if there is none
	at      line     // of the header
	evident bool     // whether the header can be nothing else, and so needs no note
}

// findTop looks for a header under any titles. Failing that, it takes for titles the leading rows that
// are not shaped like the rest.
func (t *table) findTop(rows []row) top {
	if t.opts.Header == "no" {
		return top{}
	}
	for i := range min(len(rows), maxTitles+1) {
		below := newSurvey(rows[i+1:])
		if found, ok := t.headerAt(rows, i, below); ok {
			return found
		}
		if isData(rows[i], below) {
			break
		}
	}
	start := 0
	for start < min(len(rows)-1, maxTitles) && isTitle(rows[start], rows[start+1:]) {
		start++
	}
	if t.opts.Header == "yes" && len(rows) > 0 {
		return top{start: start + 1, header: rows[start].fields, at: rows[start].line, evident: true}
	}
	return t.commentHeader(rows, start)
}

// headerAt weighs the evidence that rows[i] is a header, given a survey of the rows below it.
func (t *table) headerAt(rows []row, i int, s survey) (found top, ok bool) {
	names, below := rows[i].fields, rows[i+1:]
	width := usualWidth(below)
	if len(names) == width-1 && counts(1, len(below), func(i int) string { return below[i].field(0) }) {
		names = append([]string{""}, names...) // R leaves the column of row numbers unnamed
	}
	if filled(names) < 2 || t.splitter.separator == ' ' && len(below) > 0 && len(names) > width {
		return found, false
	}
	var (
		recurs   = slices.ContainsFunc(names, s.has)
		numbered = func(names []string) bool { return counts(0, len(names), func(i int) string { return names[i] }) }
		known    = len(withRole(names, roleTime))+len(withRole(names, roleWeight)) > 0
		over     = where(min(len(names), len(s)), func(c int) bool { return s[c].typed && !isMissing(names[c]) && !isTyped(names[c]) })
		// Short names could be vertices. A row above that is as wide would then be an edge too.
		alone = !recurs && len(below) > 0 && !slices.ContainsFunc(rows[:i], func(r row) bool { return filled(r.fields) == filled(names) })
	)
	found = top{start: i + 1, header: names, at: rows[i].line}
	switch {
	case names[0] == "" && len(s) > 2 && s[0].typed && (numbered(names[1:]) || isWordy(names) && !recurs): // pandas's index
		found.evident = true
		return found, true
	case namesEnds(names):
		short := slices.ContainsFunc(withRole(names, roleU), func(c int) bool { return len(names[c]) == 1 })
		found.evident = len(over) > 0 || !short && !recurs
		return found, found.evident || !short || alone || len(withRole(names, roleTime)) > 0
	case len(below) == 0 || len(names) > width || len(names) < width && (!known || len(names) <= 2): // the last name may be a list's
		return found, false
	case !isWordy(names): // pandas numbers the columns that have no names
		return found, numbered(names) && len(below) > 1 && s[0].count(isTyped)+s[1].count(isTyped) == 0
	case len(over) > 0: // words above numbers, unless the next row has such words too
		found.evident = known
		further := isWordy(below[0].fields) && len(below[0].fields) == width
		return found, !further && (known || !recurs && (slices.Max(over) >= 2 || s[over[0]].count(isDate) > 0 || len(below) > i+1))
	}
	pairs := twins(names)
	if len(pairs) == 0 || !alone {
		return found, false
	}
	name := normalize(names[pairs[0].u])
	sibling := func(field string) bool { // node1 is a vertex if node3 is one
		rest, ok := strings.CutPrefix(normalize(field), name[:len(name)-1])
		return ok && (len(name) == 1 || len(rest) == 1 || isDigits(rest))
	}
	return found, !slices.ContainsFunc(below, func(r row) bool { return sibling(r.field(0)) || sibling(r.field(1)) })
}

// commentHeader takes for the header a comment such as "# source target time" above the data.
func (t *table) commentHeader(rows []row, start int) top {
	found := top{start: start}
	for _, l := range t.ahead {
		if start == len(rows) || l.number > rows[start].number || !isComment(l.text) {
			continue
		}
		for _, s := range []splitter{t.splitter, {separator: ','}} {
			fields, err := s.split(bytes.TrimLeft(l.text, "#%/ \t"))
			if names := toStrings(fields); err == nil && len(names) == len(rows[start].fields) && namesEnds(names) {
				// A comment may be prose, so one that moves the ends from their usual place gets a note.
				found.header, found.at = names, l
				found.evident = roleOf(names[0]) == roleU && roleOf(names[1]) == roleV
			}
		}
	}
	return found
}

func isWordy(fields []string) bool { return !slices.ContainsFunc(fields, isTyped) }

// isData reports whether r is evidently an edge like those of the survey.
func isData(r row, s survey) bool {
	if filled(r.fields) < 2 {
		return false
	}
	typedAlike := len(r.fields) == len(s) && !isWordy(r.fields) && where(len(s), func(c int) bool { return s[c].typed != isTyped(r.fields[c]) }) == nil
	restTyped := !slices.ContainsFunc(r.fields[2:], func(f string) bool { return f != "" && !isTyped(f) })
	u, v := s.has(r.fields[0]), s.has(r.fields[1])
	return isTyped(r.fields[0]) && isTyped(r.fields[1]) || typedAlike || u && v || (u || v) && restTyped
}

// isTitle reports whether r, in a table without a header, is shaped like no row of the data.
func isTitle(r row, below []row) bool {
	asWide := func(other row) bool { return len(other.fields) == len(r.fields) }
	return filled(r.fields) < 2 || !slices.ContainsFunc(below[len(below)/2:], asWide) && !isData(r, newSurvey(below)) && !isEvent(r.fields[1])
}

// counts reports whether n cells count up from first.
func counts(first, n int, cell func(i int) string) bool {
	for i := range n {
		if cell(i) != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}
