package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A token is a word, a string without its quotes, or a mark such as [.
type token struct {
	kind tokenKind
	text string
}

type tokenKind uint8

const (
	endToken tokenKind = iota // the end of the file, or an error
	wordToken
	stringToken
	markToken
)

func (t token) is(mark string) bool { return t.kind == markToken && t.text == mark }
func (t token) isText() bool        { return t.kind == wordToken || t.kind == stringToken }

func (t token) String() string {
	if t.kind == endToken {
		return "the end of the file"
	}
	return fmt.Sprintf("%.40q", t.text)
}

// A syntax is what sets the tokens of one format apart.
type syntax uint8

const (
	gmlSyntax  syntax = iota
	dotSyntax         // has the comments of C++, escapes in strings, and strings in angle brackets
	jsonSyntax        // has escapes of its own, and is allowed those comments
)

// A lexer cuts GML, DOT or JSON into tokens, and looks one ahead. It bounds the nesting of brackets, and
// so the recursion of the parsers.
type lexer struct {
	input       *textin.Input
	source      io.Reader
	chunk, rest []byte // the latest bytes from source, and those of them that are left
	syntax      syntax
	buf         []byte

	ahead token
	at    int // the line of the token before that
	depth int
	quote []byte // the first tokens since a parser emptied it, for an error
	err   error  // the first, after which every token is an endToken
}

func newLexer(in *textin.Input, s syntax) lexer {
	l := lexer{input: in, source: in.Text(), chunk: make([]byte, 4096), syntax: s}
	l.advance()
	return l
}

func (l *lexer) fail(err error) {
	if l.err == nil {
		l.err, l.ahead, l.rest = l.input.ErrorAt(l.at, "%w", err), token{}, nil
	}
}

// refuse fails over a token that the grammar does not allow where it stands.
func (l *lexer) refuse(t token) {
	if t.kind == endToken {
		l.fail(errors.New("the file ends early"))
	}
	l.fail(fmt.Errorf("%v is out of place", t))
}

func (l *lexer) checkLength(n int) {
	if n > maxPiece {
		l.fail(errTooLong)
	}
}

// advance returns the token ahead, and moves past it.
func (l *lexer) advance() token {
	t := l.ahead
	l.depth += count(t.is("[") || t.is("{")) - count(t.is("]") || t.is("}"))
	l.at = l.input.Line()
	if l.depth > maxDepth {
		l.fail(errTooDeep)
	}
	if len(l.quote) < 60 {
		marks := `"`[:count(t.kind == stringToken)]
		l.quote = append(append(append(l.quote, marks...), t.text...), marks...)
	}
	l.ahead = l.scan()
	return t
}

// take moves past the mark if that is ahead, and reports whether it was.
func (l *lexer) take(mark string) bool { return l.ahead.is(mark) && l.advance().is(mark) }

func (l *lexer) expect(mark string) {
	if !l.take(mark) {
		l.refuse(l.advance())
	}
}

// peek returns the next byte, or 0 at the end. No text has a zero byte. The input keeps its own error,
// which is reported before any other.
func (l *lexer) peek() byte {
	if len(l.rest) == 0 && l.err == nil {
		n, _ := l.source.Read(l.chunk)
		l.rest = l.chunk[:n]
	}
	if len(l.rest) == 0 {
		return 0
	}
	return l.rest[0]
}

func (l *lexer) read() byte {
	b := l.peek()
	l.rest = l.rest[min(len(l.rest), 1):]
	return b
}

func (l *lexer) keep(b byte) {
	l.buf = append(l.buf, b)
	l.checkLength(len(l.buf))
}

func (l *lexer) scan() token {
	l.buf = l.buf[:0]
	kind, b := stringToken, l.skipBlanks()
	switch {
	case b == '"':
		l.quoted('"')
	case b == '<' && l.syntax == dotSyntax:
		l.quoted('>')
	case b == '-' && l.syntax == dotSyntax && (l.peek() == '-' || l.peek() == '>'):
		kind, l.buf = markToken, append(l.buf, b, l.read())
	case b == '-' || l.inWord(b):
		kind = wordToken
		for l.keep(b); l.inWord(l.peek()); {
			l.keep(l.read())
		}
	default:
		kind, l.buf = markToken, append(l.buf, b)
	}
	if b == 0 || l.err != nil {
		return token{}
	}
	return token{kind, string(l.buf)}
}

func (l *lexer) inWord(b byte) bool {
	switch l.syntax {
	case dotSyntax:
		return isLetter(b) || b-'0' <= 9 || b == '_' || b == '.' || b >= 0x80
	case jsonSyntax:
		return b > ' ' && strings.IndexByte(`[]{}:,"`, b) < 0
	}
	return b > ' ' && b != '[' && b != ']' && b != '"'
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }

// skipBlanks reads past blanks, comments and the fences of Markdown, and returns the byte after them.
func (l *lexer) skipBlanks() byte {
	for {
		b := l.read()
		switch {
		case b == '#', b == '`', b == '/' && l.syntax != gmlSyntax && l.peek() == '/':
			for b != '\n' && b != 0 {
				b = l.read()
			}
		case b == '/' && l.syntax != gmlSyntax && l.peek() == '*':
			l.read()
			for last := byte(0); b != 0 && (last != '*' || b != '/'); {
				last, b = b, l.read()
			}
		case b == 0 || b > ' ':
			return b
		}
	}
}

// quoted reads the rest of a string up to the mark that closes it. Angle brackets nest.
func (l *lexer) quoted(closing byte) {
	escapes := closing == '"' && l.syntax != gmlSyntax
	for b, open := l.read(), 0; b != closing || open > 0; b = l.read() {
		switch {
		case b == 0:
			l.fail(errors.New("the file ends early, within a string"))
			return
		case b != '\\' || !escapes:
			open += count(closing == '>' && b == '<') - count(b == closing)
			l.keep(b)
		case l.syntax == dotSyntax && l.peek() == '\n':
			l.read()
		case l.syntax == dotSyntax && l.peek() == '"':
			l.keep(l.read())
		default:
			l.keep(b)
			l.keep(l.read())
		}
	}
	if l.syntax == jsonSyntax && bytes.IndexByte(l.buf, '\\') >= 0 {
		var text string
		if err := json.Unmarshal(fmt.Appendf(nil, `"%s"`, l.buf), &text); err != nil {
			l.fail(err)
		}
		l.buf = append(l.buf[:0], text...)
	}
}
