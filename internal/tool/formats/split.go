package formats

import (
	"bytes"
	"errors"
	"fmt"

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
)

// A splitter cuts the rows of a table into fields.
type splitter struct {
	separator byte // ' ' for any run of blanks
	list      bool // whether rows are lists of neighbors, which may be long and have only names
	fields    [][]byte
}

// checkRoom refuses a further field if the row is full.
func (s *splitter) checkRoom() error {
	switch {
	case !s.list && len(s.fields) == maxColumns:
		return errTooWide
	case len(s.fields) == maxWords:
		return errTooManyWords
	}
	return nil
}

// split returns the fields of text, trimmed and unquoted. They are valid until the next call, and for
// no longer than text.
func (s *splitter) split(text []byte) (fields [][]byte, err error) {
	s.fields = s.fields[:0]
	if s.list {
		s.fields = roomForWords(s.fields, text)
	}
	// Tables with tabs often have the odd row of spaces.
	if s.separator == ' ' || s.separator == '\t' && !s.list && bytes.IndexByte(text, '\t') < 0 {
		err = s.splitAtBlanks(text)
	} else {
		err = s.splitAtSeparator(text)
	}
	return s.fields, err
}

func (s *splitter) splitAtSeparator(text []byte) error {
	for more := true; more; {
		if err := s.checkRoom(); err != nil {
			return err
		}
		for len(text) > 0 && text[0] == ' ' {
			text = text[1:]
		}
		field, rest, quoted, err := unquote(text, s.separator)
		if err != nil {
			return err
		}
		tail, after, found := bytes.Cut(rest, []byte{s.separator})
		tail = bytes.TrimSpace(tail)
		switch {
		case !quoted:
			field = tail
		case len(tail) == 0 || tail[0] == '#':
		case s.separator == '\t': // most programs that write tabs quote nothing
			field, after, found = bytes.Cut(text, []byte{'\t'})
			field = bytes.TrimSpace(field)
		default:
			return errAfterQuote
		}
		text, more = after, found
		if value, _, ok := bytes.Cut(field, []byte(" #")); ok && !quoted && isTyped(string(bytes.TrimSpace(value))) {
			field, more = bytes.TrimSpace(value), false // a comment; after a name it could be part of the name
		}
		s.fields = append(s.fields, field)
	}
	return nil
}

func (s *splitter) splitAtBlanks(text []byte) error {
	for len(text) > 0 {
		if gap := spaceAt(text, 0); gap > 0 {
			text = text[gap:]
			continue
		}
		// A comment, or the attributes that NetworkX writes, may follow the two vertices.
		if c := text[0]; len(s.fields) >= 2 && (c == '#' || c == '%' || c == '{') ||
			c == '#' && (len(text) == 1 || spaceAt(text, 1) > 0) {
			break
		}
		if err := s.checkRoom(); err != nil {
			return err
		}
		field, rest, quoted, err := unquote(text, ' ')
		if err != nil {
			return err
		}
		end := 0
		for end < len(rest) && spaceAt(rest, end) == 0 {
			end++
		}
		if !quoted {
			field = rest[:end]
		} else if end > 0 {
			return errAfterQuote
		}
		text = rest[end:]
		if n := len(s.fields); n > 0 && continuesDate(s.fields[n-1], field) {
			s.fields[n-1] = bytes.Join([][]byte{s.fields[n-1], field}, []byte(" "))
		} else {
			s.fields = append(s.fields, field)
		}
	}
	return nil
}

// unquote cuts a quoted field off the start of text, if there is one. An apostrophe counts as a quote
// only if another closes the field, as names may start with one. So does a parenthesis, which stays in
// the name: Python writes a tuple as (0, 1).
func unquote(text []byte, separator byte) (field, rest []byte, quoted bool, err error) {
	if len(text) == 0 || text[0] != '"' && text[0] != '\'' && text[0] != '(' {
		return nil, text, false, nil
	}
	if text[0] != '"' {
		const longestTuple = 200
		if text[0] == '\'' {
			field, rest, quoted = bytes.Cut(text[1:], text[:1])
		} else if end := bytes.IndexAny(text[:min(len(text), longestTuple)], ")\t"); end > 0 && text[end] == ')' {
			field, rest, quoted = text[:end+1], text[end+1:], true
		}
		if quoted && (len(rest) == 0 || rest[0] == separator || separator == ' ' && spaceAt(rest, 0) > 0) {
			return field, rest, true, nil
		}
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
