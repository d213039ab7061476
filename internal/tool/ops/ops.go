// Package ops defines the operation format: the operations, how they are printed, and how one line
// is parsed. Package opfile reads whole files.
package ops

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Kind says what an operation does.
type Kind uint8

// The kinds of operation, with their long forms.
const (
	Add        Kind = iota // add u v
	Del                    // del u v
	Conn                   // conn u v
	AddVertex              // addv v
	DelVertex              // delv v
	Has                    // has u v
	Size                   // size v
	Count                  // count
	Checkpoint             // checkpoint
	Undo                   // undo
	Bridge                 // bridge u v
	CutVertex              // cutvertex v
	Label                  // label v
)

// kinds has the keywords of each kind, and the number of its vertices. The keywords are the long form, and
// for the three commonest kinds a sign and a letter.
var kinds = [...]struct {
	keywords []string
	arity    int
}{
	Add:        {[]string{"add", "+", "a"}, 2},
	Del:        {[]string{"del", "-", "d"}, 2},
	Conn:       {[]string{"conn", "?", "q"}, 2},
	AddVertex:  {[]string{"addv"}, 1},
	DelVertex:  {[]string{"delv"}, 1},
	Has:        {[]string{"has"}, 2},
	Size:       {[]string{"size"}, 1},
	Count:      {[]string{"count"}, 0},
	Checkpoint: {[]string{"checkpoint"}, 0},
	Undo:       {[]string{"undo"}, 0},
	Bridge:     {[]string{"bridge"}, 2},
	CutVertex:  {[]string{"cutvertex"}, 1},
	Label:      {[]string{"label"}, 1},
}

// String returns the long form of k's keyword.
func (k Kind) String() string { return kinds[k].keywords[0] }

// Arity returns the number of vertices that an operation of kind k names.
func (k Kind) Arity() int { return kinds[k].arity }

// An Op is an operation on numbered vertices. A kind that names one vertex has it in U.
type Op struct {
	Kind Kind
	U, V int32
}

// New returns the operation of kind k on u and v.
func New(k Kind, u, v int) Op { return Op{Kind: k, U: int32(u), V: int32(v)} }

// Ends returns U and V as the ints that graphs take.
func (o Op) Ends() (u, v int) { return int(o.U), int(o.V) }

// String returns o as a line in long form, without the line end: "add 1 2".
func (o Op) String() string { return string(o.appendVertices([]byte(o.Kind.String()))) }

func (o Op) appendVertices(line []byte) []byte {
	vertices := [2]int32{o.U, o.V}
	for _, v := range vertices[:o.Kind.Arity()] {
		line = strconv.AppendInt(append(line, ' '), int64(v), 10)
	}
	return line
}

// A Sequence is a list of operations on a graph that starts as N isolated vertices 0..N-1.
//
// A sequence is plain if it holds only Add, Del and Conn, every Add is of an absent edge that is no
// self-loop, and every Del is of a present one. Workloads are plain, and peers may rely on it.
type Sequence struct {
	N   int
	Ops []Op
}

// Updates returns the number of Add and Del operations in s.
func (s Sequence) Updates() int {
	n := 0
	for _, o := range s.Ops {
		if o.Kind == Add || o.Kind == Del {
			n++
		}
	}
	return n
}

// Write prints s as an operation file: the header line, then a line an operation in short form
// ("a 1 2").
func (s Sequence) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = fmt.Fprintln(out, s.N, len(s.Ops)) // an error comes again from Flush
	for _, o := range s.Ops {
		keywords := kinds[o.Kind].keywords
		line := append(out.AvailableBuffer(), keywords[len(keywords)-1]...)
		_, _ = out.Write(append(o.appendVertices(line), '\n'))
	}
	return out.Flush()
}

// MaxWidth is the most separators that a line may have. A wider one would take far more memory once it is split.
const MaxWidth = 1 << 20

var errTooWide = fmt.Errorf("has more words and separators than the limit of %d", MaxWidth)

var separator = regexp.MustCompile(`[,;\s\v\x85\pZ]`)

// A Splitter cuts lines into words. The zero value is ready for use.
type Splitter struct{ words [][]byte }

// Split returns the words of a line, up to a word that starts with #, if it has one. They are valid until the next call.
//
// Words are separated by white space. But if the first word is in quotes, or runs into a comma or a
// semicolon, the line is a row as a spreadsheet saves it, and its words are the cells that are not empty.
// So is a line that has too many words for its operation, and just enough cells between tabs.
func (s *Splitter) Split(line []byte) ([][]byte, error) {
	line = cutComment(line)
	words, err := s.splitWords(line)
	if len(words) > 2 && bytes.IndexByte(line, '\t') >= 0 {
		if kind, ok := kindOf(words[0]); ok && len(words) > 1+kind.Arity() {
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
	for word := range bytes.FieldsSeq(line) {
		if len(s.words) > MaxWidth {
			return nil, errTooWide
		}
		s.words = append(s.words, word)
	}
	if len(s.words) == 0 || !bytes.ContainsAny(s.words[0], `,;"`) {
		return s.words, nil
	}
	line = bytes.TrimSpace(line)
	comma, _ := utf8.DecodeRune(separator.Find(line))
	if comma == utf8.RuneError { // there is only one cell
		comma = ','
	}
	return splitCells(line, comma)
}

// splitCells returns the cells of a row that are not empty.
func splitCells(line []byte, comma rune) ([][]byte, error) {
	if bytes.Count(line, []byte(string(comma))) > MaxWidth {
		return nil, errTooWide
	}
	row := csv.NewReader(bytes.NewReader(line))
	row.Comma, row.TrimLeadingSpace = comma, true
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
	kind, ok := kindOf(words[0])
	arity, got := kind.Arity(), len(words)-1
	takes := [...]string{"no vertex", "one vertex", "two vertices"}[arity]
	switch {
	case ok && got == arity:
		return kind, nil
	case ok && got > arity && arity > 0:
		return 0, fmt.Errorf("%s takes %s, not %d; if names have spaces, separate the keyword and the names with commas or tabs", kind, takes, got)
	case ok:
		return 0, fmt.Errorf("%s takes %s, not %d", kind, takes, got)
	case got == 2 && (string(words[0]) == "0" || string(words[0]) == "1"):
		return 0, fmt.Errorf("unknown operation %q: an update sequence is a graph file, which 'dynconn run --graph' reads", words[0])
	}
	var known []string
	for _, k := range kinds {
		known = append(known, k.keywords[0])
	}
	return 0, fmt.Errorf("unknown operation %.40q: expected one of %s", words[0], strings.Join(known, ", "))
}

// kindOf returns the kind that has the keyword, in any letter case.
func kindOf(word []byte) (Kind, bool) {
	const lowerCase = 'a' - 'A' // the bit that small letters have, as the signs do
	for kind := range kinds {
		for _, keyword := range kinds[kind].keywords {
			// Comparing the first letters first saves most calls.
			if word[0]|lowerCase == keyword[0] && strings.EqualFold(string(word), keyword) {
				return Kind(kind), true
			}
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
