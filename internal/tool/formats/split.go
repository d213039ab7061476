package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/timestamp"
)

// Package encoding/csv cannot serve here: it knows neither runs of blanks as a separator nor comments
// at the end of a line.

// maxColumns is the most columns that a table may have, as many as a spreadsheet has.
const maxColumns = 1 << 14

var (
	errTooWide    = fmt.Errorf("has more columns than the limit of %d", maxColumns)
	errOpenQuote  = errors.New("a quote is not closed")
	errAfterQuote = errors.New("text follows a closing quote; a quote inside quotes is written twice")
	clockSuffix   = regexp.MustCompile(`^(?i:[ap]m|[+-]\d\d:?\d\d)$`)
	softQuotes    = regexp.MustCompile(`^(?:'([^']*)'|(\([^)\t]*\)))`)
)

// A splitter cuts the rows of a table into fields.
type splitter struct {
	separator byte // ' ' for any run of blanks
	list      bool // whether rows are lists of neighbors, which may be long and have only names
	fields    [][]byte
	dict      []byte // what NetworkX writes after the fields, such as {'weight': 2}
}

// split returns the fields of text, trimmed and unquoted. They are valid until the next call, and for
// no longer than text.
func (s *splitter) split(text []byte) (fields [][]byte, err error) {
	limit, tooMany := maxColumns, errTooWide
	s.fields, s.dict = s.fields[:0], nil
	if s.list {
		limit, tooMany, s.fields = maxWords, errTooManyWords, roomForWords(s.fields, text)
	}
	separator := s.separator
	if separator == '\t' && !s.list && bytes.IndexByte(text, '\t') < 0 {
		separator = ' ' // tables with tabs often have the odd row of spaces
	}
	for more := true; more && err == nil; {
		var field []byte
		n, start := len(s.fields), bytes.TrimLeftFunc(text, func(c rune) bool { return c == ' ' || separator == ' ' && isSpace(c) })
		field, text, more, err = cutField(start, separator)
		switch {
		case separator == ' ' && endsRow(start, n):
			s.dict, more, err = start, false, nil
		case separator == ' ' && n > 0 && continuesDate(s.fields[n-1], field):
			s.fields[n-1] = slices.Concat(s.fields[n-1], []byte(" "), field)
		case n == limit:
			err = tooMany
		default:
			s.fields = append(s.fields, field)
		}
	}
	return s.fields, err
}

// endsRow reports whether text, which follows n fields with blanks between, is nothing, a comment or a dict.
func endsRow(text []byte, n int) bool {
	return len(text) == 0 || n >= 2 && (text[0] == '#' || text[0] == '%' || text[0] == '{') || text[0] == '#' && (len(text) == 1 || text[1] <= ' ')
}

// cutField takes the first field of text, and returns the rest and whether there is any.
func cutField(text []byte, separator byte) (field, rest []byte, more bool, err error) {
	inner, rest, quoted := unquote(text)
	field, rest, more = cutAt(rest, separator)
	switch {
	case quoted && (len(field) == 0 || field[0] == '#' && separator != ' '):
		return inner, rest, more, nil
	case quoted && (text[0] != '"' || separator == '\t'): // names may start with an apostrophe, and between tabs with any quote
		field, rest, more = cutAt(text, separator)
	case quoted:
		return nil, nil, false, errAfterQuote
	case len(text) > 0 && text[0] == '"':
		return nil, nil, false, errOpenQuote
	}
	return field, rest, more, nil
}

// cutAt is like bytes.Cut, but trims what stands before the separator, and takes ' ' for any blank.
func cutAt(text []byte, separator byte) (before, after []byte, found bool) {
	if separator != ' ' {
		before, after, found = bytes.Cut(text, []byte{separator})
		return bytes.TrimSpace(before), after, found
	}
	if end := bytes.IndexFunc(text, isSpace); end >= 0 {
		return text[:end], text[end:], true
	}
	return text, nil, false
}

// unquote cuts what is in quotes off the start of text, if there is any. Parentheses count as quotes that
// stay in the name: Python writes a tuple as (0, 1).
func unquote(text []byte) (inner, rest []byte, quoted bool) {
	if len(text) > 0 && (text[0] == '\'' || text[0] == '(') {
		m := softQuotes.FindSubmatch(text[:min(len(text), longestTyped)])
		return slices.Concat(cell(m, 1), cell(m, 2)), text[len(cell(m, 0)):], m != nil
	}
	for end := 1; len(text) > 0 && text[0] == '"' && bytes.IndexByte(text[end:], '"') >= 0; end += 2 {
		end += bytes.IndexByte(text[end:], '"')
		if end+1 == len(text) || text[end+1] != '"' {
			return bytes.ReplaceAll(text[1:end], []byte(`""`), []byte(`"`)), text[end+1:], true
		}
	}
	return nil, text, false
}

// continuesDate reports whether next is the time of day, AM or PM, or the zone of the date before it.
func continuesDate(date, next []byte) bool {
	if bytes.IndexByte(date, ':') < 0 {
		return len(next) >= len("1:00") && (next[1] == ':' || next[2] == ':') && isDate(string(date))
	}
	return len(date) <= longestValue && (clockSuffix.Match(next) || timestamp.IsZone(string(next))) && isMoment(string(date))
}

// isSpace counts a no-break space as a blank.
func isSpace(c rune) bool { return c <= ' ' || c == '\u00a0' }

// filled returns the number of fields up to the last that is not empty.
func filled[T string | []byte](fields []T) int {
	n := len(fields)
	for n > 0 && len(fields[n-1]) == 0 {
		n--
	}
	return n
}

func toStrings(fields [][]byte) []string {
	return mapped(fields, func(f []byte) string { return string(f) })
}

// mapped returns what f makes of each item.
func mapped[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// The separators are in order of preference: a file of semicolons has commas in its fields far more often
// than the reverse, and any file may have spaces.
const separators = "\t;,| "

var (
	// SeparatorNames are the names that Options.Separator accepts.
	SeparatorNames = []string{"tab", "semicolon", "comma", "pipe", "space"}
	// spacedRow matches a first field that is really a row of blank-separated fields, or that ends
	// within a tuple or within the quotes of a later field.
	spacedRow = regexp.MustCompile(`^\d+\s+\d+($|\s)|^(\S+ )+\{|^\S+ +\S+ .*#|^\([^)]*$|^[^"]+[ ,]"[^"]*$`)
)

// parseSeparator returns the character for a value of --separator, or 0 for none.
func parseSeparator(name string) byte {
	switch i := slices.Index(SeparatorNames, strings.Replace(strings.ToLower(name), `\t`, "tab", 1)); {
	case i >= 0:
		return separators[i]
	case name == "":
		return 0
	case len(name) > 1 || name == `"`:
		refusef("--separator: want one character or one of %s, not %q", strings.Join(SeparatorNames, ", "), name)
	}
	return name[0]
}

// newSplitter takes the separator of the options, or else the first that splits a header which names the ends, or else
// the first that splits half of the rows that are more than a lone vertex. In lists of neighbors one tab is enough,
// as it lets names have spaces.
func (r *reader) newSplitter(list bool) *splitter {
	rows := slices.DeleteFunc(r.rowsAhead(), func(l line) bool { return !bytes.ContainsAny(bytes.Trim(l.text, separators), separators) })
	i := strings.IndexFunc(separators, func(separator rune) bool {
		isHeader := func(l line) bool { return namesEnds(strings.SplitN(string(l.text), string(separator), maxProfiled)) }
		return !list && separator != ' ' && slices.ContainsFunc(rows[:min(len(rows), maxTitles+1)], isHeader)
	})
	if i < 0 {
		i = strings.IndexFunc(separators, func(c rune) bool { return r.separator != 0 || c == ' ' || r.areSplitBy(byte(c), rows, list) })
	}
	return &splitter{separator: cmp.Or(r.separator, separators[i]), list: list}
}

// areSplitBy reports whether the separator is evidently what stands between the fields of enough of the rows.
func (r *reader) areSplitBy(separator byte, rows []line, list bool) bool {
	s := splitter{separator: separator, list: list}
	split, broken, spacedPairs := 0, 0, 0
	for _, row := range rows {
		fields, err := s.split(row.text)
		switch {
		case err != nil && !errors.Is(err, errTooWide):
			broken++
		case filled(fields) >= 2 && bytes.IndexByte(row.text, s.separator) >= 0 && !spacedRow.Match(fields[0][:min(len(fields[0]), longestTyped)]):
			split++
			spacedPairs += count(filled(fields) == 2 && bytes.IndexByte(fields[0], ' ') >= 0 && isNumber(string(fields[1])) && !bytes.ContainsAny(row.text, `"'(`))
		}
	}
	if spacedPairs > 0 && spacedPairs == len(rows) && !list {
		r.failAt(rows[0].number, "the columns of %.60q may be separated by %q or by spaces: pass --separator %[2]q or --separator space", rows[0].text, separator)
	}
	return split > 0 && (2*split >= len(rows)-broken || list && s.separator == '\t')
}
