package formats

import (
	"bytes"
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
	cut := (*splitter).cutAtSeparator
	// Tables with tabs often have the odd row of spaces.
	if s.separator == ' ' || s.separator == '\t' && !s.list && bytes.IndexByte(text, '\t') < 0 {
		cut = (*splitter).cutAtBlank
	}
	for more := true; more && err == nil; {
		text, more, err = cut(s, text)
		if len(s.fields) > limit {
			err = tooMany
		}
	}
	return s.fields, err
}

// cutAtSeparator takes the first field of text, and returns the rest and whether there is any.
func (s *splitter) cutAtSeparator(text []byte) (rest []byte, more bool, err error) {
	text = bytes.TrimLeft(text, " ")
	field, rest, quoted, err := unquote(text, s.separator)
	tail, rest, more := bytes.Cut(rest, []byte{s.separator})
	switch tail = bytes.TrimSpace(tail); {
	case !quoted:
		field = tail
	case len(tail) == 0 || tail[0] == '#':
	case s.separator == '\t': // most programs that write tabs quote nothing
		field, rest, more = bytes.Cut(text, []byte{'\t'})
		field = bytes.TrimSpace(field)
	default:
		err = errAfterQuote
	}
	if value, _, ok := bytes.Cut(field, []byte(" #")); ok && !quoted && isTyped(string(bytes.TrimSpace(value))) {
		field, more = bytes.TrimSpace(value), false // a comment; after a name it could be part of the name
	}
	s.fields = append(s.fields, field)
	return rest, more, err
}

// cutAtBlank is like cutAtSeparator for a run of blanks. A comment or a dict may follow the two vertices.
func (s *splitter) cutAtBlank(text []byte) (rest []byte, more bool, err error) {
	for len(text) > 0 && spaceAt(text, 0) > 0 {
		text = text[spaceAt(text, 0):]
	}
	n := len(s.fields)
	if len(text) == 0 || n >= 2 && (text[0] == '#' || text[0] == '%' || text[0] == '{') || text[0] == '#' && (len(text) == 1 || spaceAt(text, 1) > 0) {
		s.dict = text
		return nil, false, nil
	}
	field, rest, quoted, err := unquote(text, ' ')
	end := 0
	for end < len(rest) && spaceAt(rest, end) == 0 {
		end++
	}
	if !quoted {
		field = rest[:end]
	} else if end > 0 {
		return nil, false, errAfterQuote
	}
	if n > 0 && continuesDate(s.fields[n-1], field) {
		s.fields[n-1] = slices.Concat(s.fields[n-1], []byte(" "), field)
	} else {
		s.fields = append(s.fields, field)
	}
	return rest[end:], end < len(rest), err
}

// unquote cuts a quoted field off the start of text, if there is one. An apostrophe counts as a quote
// only if another closes the field, as names may start with one. So does a parenthesis, which stays in
// the name: Python writes a tuple as (0, 1).
func unquote(text []byte, separator byte) (field, rest []byte, quoted bool, err error) {
	if len(text) > 0 && (text[0] == '\'' || text[0] == '(') {
		m := softQuotes.FindSubmatch(text[:min(len(text), longestTyped)])
		rest = text[len(cell(m, 0)):]
		if m != nil && (len(rest) == 0 || rest[0] == separator || separator == ' ' && spaceAt(rest, 0) > 0) {
			return slices.Concat(m[1], m[2]), rest, true, nil
		}
	}
	if len(text) == 0 || text[0] != '"' {
		return nil, text, false, nil
	}
	for end := 1; ; end += 2 {
		i := bytes.IndexByte(text[end:], '"')
		if i < 0 {
			return nil, nil, false, errOpenQuote
		}
		end += i
		if end+1 == len(text) || text[end+1] != '"' {
			field = text[1:end]
			if bytes.IndexByte(field, '"') >= 0 {
				field = bytes.ReplaceAll(field, []byte(`""`), []byte(`"`))
			}
			return field, text[end+1:], true, nil
		}
	}
}

var isHalfDay = oneOf("am", "pm")

// continuesDate reports whether next is the time of day, AM or PM, or the zone of the date before it.
func continuesDate(date, next []byte) bool {
	const shortest, longest = len("1:00"), 48
	if len(date) < shortest || len(date) > longest || len(next) < 2 {
		return false
	}
	if bytes.IndexByte(date, ':') < 0 {
		return len(next) >= 4 && (next[1] == ':' || next[2] == ':') && isDate(string(date))
	}
	suffix := (next[0] == '+' || next[0] == '-') && (len(next) == 5 && isDigits(next[1:]) || len(next) == 6 && next[3] == ':')
	suffix = suffix || len(next) <= len("CEST") && (isHalfDay(string(next)) || timestamp.IsZone(string(next)))
	return suffix && (isDate(string(date)) || isClock(string(date)))
}

// spaceAt returns the length of the blank at text[i], or 0. A no-break space is a blank.
func spaceAt(text []byte, i int) int {
	switch b := text[i]; {
	case b <= ' ':
		return 1
	case b == 0xc2 && i+1 < len(text) && text[i+1] == 0xa0:
		return 2
	}
	return 0
}

// filled returns the number of fields up to the last that is not empty.
func filled[T string | []byte](fields []T) int {
	n := len(fields)
	for n > 0 && len(fields[n-1]) == 0 {
		n--
	}
	return n
}

func toStrings(fields [][]byte) []string {
	texts := make([]string, len(fields))
	for i, f := range fields {
		texts[i] = string(f)
	}
	return texts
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
	name = strings.Replace(name, `\t`, "\t", 1)
	if i := slices.Index(SeparatorNames, strings.ToLower(name)); i >= 0 {
		return separators[i]
	}
	if len(name) > 1 || name == `"` {
		refusef("--separator: want one character or one of %s, not %q", strings.Join(SeparatorNames, ", "), name)
	}
	if name == "" {
		return 0
	}
	return name[0]
}

// newSplitter takes the separator of the options, or else that of a header which names the ends, or else the first
// that splits half of the rows that are more than a lone vertex. In lists of neighbors one tab is enough,
// as it lets names have spaces.
func (r *reader) newSplitter(list bool) *splitter {
	rows := slices.DeleteFunc(r.rowsAhead(), func(l line) bool { return !bytes.ContainsAny(bytes.Trim(l.text, separators), separators) })
	s := &splitter{separator: r.separator, list: list}
	for _, separator := range separators[:len(separators)-1] {
		isHeader := func(l line) bool { return namesEnds(strings.SplitN(string(l.text), string(separator), maxProfiled)) }
		if s.separator == 0 && !list && slices.ContainsFunc(rows[:min(len(rows), maxTitles+1)], isHeader) {
			s.separator = byte(separator)
		}
	}
	for i := 0; s.separator == 0; i++ {
		if separators[i] == ' ' || r.areSplitBy(i, rows, list) {
			s.separator = separators[i]
		}
	}
	return s
}

// areSplitBy reports whether separator i is evidently what stands between the fields of enough of the rows.
func (r *reader) areSplitBy(i int, rows []line, list bool) bool {
	s := splitter{separator: separators[i], list: list}
	split, broken, spacedPairs := 0, 0, 0
	for _, row := range rows {
		fields, err := s.split(row.text)
		switch {
		case errors.Is(err, errTooWide):
			r.failAt(row.number, "%w", err)
		case err != nil:
			broken++
		case filled(fields) >= 2 && bytes.IndexByte(row.text, s.separator) >= 0 && !spacedRow.Match(fields[0][:min(len(fields[0]), longestTyped)]):
			split++
			spacedPairs += count(filled(fields) == 2 && bytes.IndexByte(fields[0], ' ') >= 0 && isNumber(string(fields[1])) && !bytes.ContainsAny(row.text, `"'(`))
		}
	}
	if spacedPairs > 0 && spacedPairs == len(rows) && !list {
		r.failAt(rows[0].number, "the columns of %.60q may be separated by %q or by spaces: pass --separator %s or --separator space",
			rows[0].text, s.separator, SeparatorNames[i])
	}
	return split > 0 && (2*split >= len(rows)-broken || list && s.separator == '\t')
}
