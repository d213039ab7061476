package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A token is a word, a string without its quotes, or a mark such as [.
type token struct {
	kind tokenKind
	text string
}

type tokenKind uint8

const (
	endToken tokenKind = iota // the end of the file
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

// marks has, for each syntax, the characters that end a word and are tokens by themselves.
var marks = [...]string{
	gmlSyntax:  `[]"`,
	dotSyntax:  "!\"#$%&'()*+,-/:;<=>?@[\\]^`{|}~",
	jsonSyntax: `[]{}:,"`,
}

// A lexer cuts GML, DOT or JSON into tokens, and looks one token ahead. It bounds the nesting of brackets,
// and so the recursion of the parsers.
type lexer struct {
	input  *textin.Input
	syntax syntax
	inWord [256]bool

	buffer  []byte // for reading the input
	pending []byte // the part of buffer that is yet to be scanned
	text    []byte // of the token that is being scanned

	ahead token
	at    int // the line of the token before that
	depth int // how many brackets are open
}

func newLexer(in *textin.Input, s syntax) *lexer {
	l := &lexer{input: in, syntax: s, buffer: make([]byte, 4096)}
	for b := ' ' + 1; b < 256; b++ {
		l.inWord[b] = true
	}
	for _, b := range marks[s] {
		l.inWord[b] = false
	}
	l.advance()
	return l
}

// fail refuses the file at the token that was taken last. It does not return.
func (l *lexer) fail(err error) { panic(refusal{l.input.ErrorAt(l.at, "%w", err)}) }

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
	l.at = l.input.Line()
	if t.is("[") || t.is("{") {
		l.depth++
	} else if t.is("]") || t.is("}") {
		l.depth--
	}
	if l.depth > maxDepth {
		l.fail(errTooDeep)
	}
	l.ahead = l.scan()
	return t
}

// take moves past the mark if that is ahead, and reports whether it was.
func (l *lexer) take(mark string) bool {
	found := l.ahead.is(mark)
	if found {
		l.advance()
	}
	return found
}

func (l *lexer) expect(mark string) {
	if !l.take(mark) {
		l.refuse(l.advance())
	}
}

// peekByte returns the next byte, or 0 at the end. No text has a zero byte. The input keeps its own error,
// which is reported before any other.
func (l *lexer) peekByte() byte {
	for len(l.pending) == 0 {
		n, err := l.input.Read(l.buffer)
		if err != nil {
			return 0
		}
		l.pending = l.buffer[:n]
	}
	return l.pending[0]
}

func (l *lexer) nextByte() byte {
	b := l.peekByte()
	if b != 0 {
		l.pending = l.pending[1:]
	}
	return b
}

// collect appends a byte to the text of the token.
func (l *lexer) collect(b byte) {
	l.text = append(l.text, b)
	l.checkLength(len(l.text))
}

func (l *lexer) scan() token {
	first := l.skipBlanks()
	kind := markToken
	l.text = append(l.text[:0], first)
	switch {
	case first == '"':
		kind = stringToken
		l.scanString()
	case first == '<' && l.syntax == dotSyntax:
		kind = stringToken
		l.scanAngled()
	case first == '-' && l.syntax == dotSyntax && (l.peekByte() == '-' || l.peekByte() == '>'):
		l.collect(l.nextByte())
	case first == '-' || l.inWord[first]:
		kind = wordToken
		for l.inWord[l.peekByte()] {
			l.collect(l.nextByte())
		}
	}
	if first == 0 {
		return token{}
	}
	return token{kind, string(l.text)}
}

// skipBlanks reads past blanks, comments and the fences of Markdown, and returns the byte after them.
func (l *lexer) skipBlanks() byte {
	for {
		b := l.nextByte()
		mayBeComment := b == '/' && l.syntax != gmlSyntax
		switch {
		case b == '#', b == '`', mayBeComment && l.peekByte() == '/':
			for b != '\n' && b != 0 {
				b = l.nextByte()
			}
		case mayBeComment && l.peekByte() == '*':
			l.nextByte()
			for b != 0 && (b != '*' || l.peekByte() != '/') {
				b = l.nextByte()
			}
			l.nextByte()
		case b == 0 || b > ' ':
			return b
		}
	}
}

var errOpenString = errors.New("the file ends early, within a string")

// scanString reads the rest of a string in double quotes. GML has no escapes. In DOT a backslash escapes
// only a quote or a line end. JSON's escapes are left to package json.
func (l *lexer) scanString() {
	l.text = l.text[:0]
	for b := l.nextByte(); b != '"'; b = l.nextByte() {
		switch {
		case b == 0:
			l.fail(errOpenString)
		case b != '\\' || l.syntax == gmlSyntax:
			l.collect(b)
		case l.syntax == dotSyntax && l.peekByte() == '\n':
			l.nextByte()
		case l.syntax == dotSyntax && l.peekByte() == '"':
			l.collect(l.nextByte())
		default:
			l.collect(b)
			l.collect(l.nextByte())
		}
	}
	if l.syntax == jsonSyntax && bytes.IndexByte(l.text, '\\') >= 0 {
		var unescaped string
		if err := json.Unmarshal(fmt.Appendf(nil, `"%s"`, l.text), &unescaped); err != nil {
			l.fail(err)
		}
		l.text = append(l.text[:0], unescaped...)
	}
}

// scanAngled reads the rest of a DOT string in angle brackets, which nest.
func (l *lexer) scanAngled() {
	l.text = l.text[:0]
	open := 0
	for b := l.nextByte(); b != '>' || open > 0; b = l.nextByte() {
		if b == 0 {
			l.fail(errOpenString)
		}
		open += count(b == '<') - count(b == '>')
		l.collect(b)
	}
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
