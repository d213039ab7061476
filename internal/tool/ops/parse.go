package ops

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A Splitter cuts lines into words. The zero value is ready for use.
type Splitter struct{ words [][]byte }

// Split returns the words of a line, up to a word that starts with #, if it has one. They are valid until the next call.
//
// Words are separated by white space. But if the first word is in quotes, or runs into a comma or a
// semicolon, the line is a row as a spreadsheet saves it, and its words are the cells that are not empty.
// So is a line that has too many words for its operation, and just enough cells between tabs.
func (s *Splitter) Split(line []byte) ([][]byte, error) {
	line = cutComment(line)
	if err := textin.CheckWidth(line); err != nil {
		return nil, err
	}
	words, err := s.splitWords(line)
	if len(words) > 2 && bytes.IndexByte(line, '\t') >= 0 {
		if kind, ok := kindInAnyCase(words[0]); ok && len(words) > 1+kind.Arity() {
			if cells, err := splitCells(line, '\t'); err == nil && len(cells) == 1+kind.Arity() && bytes.Equal(cells[0], words[0]) {
				return cells, nil
			}
		}
	}
	return words, err
}

// comment matches a line up to its comment: a # that starts a word, outside the quotes of a name. A
// spreadsheet puts a line that is all comment in quotes, if it holds a comma.
var comment = regexp.MustCompile(`^\s*"?#|^((?:[^"]|"[^"]*")*?)[\s\pZ,;]#`)

func cutComment(line []byte) []byte {
	if bytes.IndexByte(line, '#') < 0 {
		return line
	}
	if m := comment.FindSubmatch(line); m != nil {
		return m[1]
	}
	return line
}

func (s *Splitter) splitWords(line []byte) ([][]byte, error) {
	s.words = s.words[:0]
	start := 0
	for i, c := range line {
		switch {
		case c == ' ' || c == '\t':
			if i > start {
				s.words = append(s.words, line[start:i])
			}
			start = i + 1
		case c <= '"' || c >= utf8.RuneSelf || (c == ',' || c == ';') && len(s.words) == 0:
			return splitUnusual(line)
		}
	}
	if start < len(line) {
		s.words = append(s.words, line[start:])
	}
	return s.words, nil
}

// splitUnusual is splitWords for any line: in CSV, or beyond printable ASCII.
func splitUnusual(line []byte) ([][]byte, error) {
	line = bytes.TrimSpace(line)
	end := bytes.IndexFunc(line, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) })
	separator := ','
	if end >= 0 {
		separator, _ = utf8.DecodeRune(line[end:])
	}
	if !bytes.HasPrefix(line, []byte(`"`)) && (end < 0 || unicode.IsSpace(separator)) {
		return bytes.Fields(line), nil
	}
	return splitCells(line, separator)
}

// splitCells returns the cells of a row that are not empty.
func splitCells(line []byte, separator rune) ([][]byte, error) {
	row := csv.NewReader(bytes.NewReader(line))
	row.Comma, row.TrimLeadingSpace = separator, true
	cells, err := row.Read()
	if bad, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, fmt.Errorf("column %d: %w", bad.Column, bad.Err)
	}
	var words [][]byte
	for _, cell := range cells {
		cell = strings.TrimSpace(cell)
		if cell != "" {
			words = append(words, []byte(cell))
		}
	}
	return words, err
}

// Parse returns the kind of the operation that the words of a line spell: a keyword, in any letter
// case, and then as many vertices as its kind names. There must be at least one word.
func Parse(words [][]byte) (Kind, error) {
	kind, ok := kindInAnyCase(words[0])
	if !ok {
		if first := words[0]; len(words) == 3 && len(first) == 1 && (first[0] == '0' || first[0] == '1') {
			return 0, fmt.Errorf("unknown operation %q: an update sequence is a graph file, which 'dynconn run --graph' reads", first)
		}
		var keywords []string
		for _, k := range kinds {
			keywords = append(keywords, k.long)
		}
		return 0, fmt.Errorf("unknown operation %.40q: expected one of %s", words[0], strings.Join(keywords, ", "))
	}
	if got := len(words) - 1; got != kind.Arity() {
		want := [...]string{"no vertex", "one vertex", "two vertices"}[kind.Arity()]
		if got > kind.Arity() && kind.Arity() > 0 {
			return 0, fmt.Errorf("%s takes %s, not %d; if names have spaces, separate the keyword and the names with commas or tabs", kind, want, got)
		}
		return 0, fmt.Errorf("%s takes %s, not %d", kind, want, got)
	}
	return kind, nil
}

// ParseNumbered reads a line of the commonest sort in one pass: a keyword in lower case and two numbers
// of up to nine digits as a program prints them, with one space before each. For any other line it
// returns false, and [Splitter.Split] and [Parse] decide.
func ParseNumbered(line []byte) (o Op, ok bool) {
	space := 0
	for space < len(line) && line[space] != ' ' {
		space++
	}
	o.Kind, ok = kindOf(line[:space])
	if !ok || o.Kind.Arity() != 2 {
		return o, false
	}
	o.U, line, ok = cutNumber(line[space:])
	if !ok {
		return o, false
	}
	o.V, line, ok = cutNumber(line)
	return o, ok && len(line) == 0
}

// cutNumber takes a space and a number from the start of text.
func cutNumber(text []byte) (n int32, rest []byte, ok bool) {
	if len(text) < 2 || text[0] != ' ' {
		return 0, nil, false
	}
	end := 1
	for ; end < len(text) && text[end]-'0' <= 9; end++ {
		n = n*10 + int32(text[end]-'0')
	}
	digits := end - 1
	return n, text[end:], digits == 1 || digits > 1 && digits <= 9 && text[1] != '0'
}

func kindInAnyCase(keyword []byte) (Kind, bool) {
	if kind, ok := kindOf(keyword); ok {
		return kind, true
	}
	return kindOf(bytes.ToLower(keyword))
}

func kindOf(keyword []byte) (Kind, bool) {
	if len(keyword) == 1 {
		switch keyword[0] {
		case 'a', '+':
			return Add, true
		case 'd', '-':
			return Del, true
		case 'q', '?':
			return Conn, true
		}
	}
	for kind := range kinds {
		if string(keyword) == kinds[kind].long {
			return Kind(kind), true
		}
	}
	return 0, false
}

// MaxDeclared is the most vertices that a header may declare.
const MaxDeclared = 1<<31 - 1

// A Header is the optional first line of an operation file.
type Header struct {
	Vertices int   // the vertices named 0..Vertices-1 exist from the start
	Ops      int64 // at least this many operations follow
}

// ParseHeader reads the words of a line as a header. It returns false, with no error, if they are
// not two integers.
func ParseHeader(words [][]byte) (Header, bool, error) {
	if len(words) != 2 {
		return Header{}, false, nil
	}
	vertices, errVertices := strconv.ParseInt(string(words[0]), 10, 64)
	count, errCount := strconv.ParseInt(string(words[1]), 10, 64)
	switch {
	case errors.Is(errVertices, strconv.ErrSyntax) || errors.Is(errCount, strconv.ErrSyntax):
		return Header{}, false, nil
	case vertices < 0 || vertices > MaxDeclared:
		return Header{}, false, fmt.Errorf("the header declares %.40s vertices, which is not in 0..%d", words[0], MaxDeclared)
	case count < 0 || errCount != nil:
		return Header{}, false, fmt.Errorf("the header declares %.40s operations, which no file can have", words[1])
	}
	return Header{Vertices: int(vertices), Ops: count}, true, nil
}
