package formats

import (
	"bufio"
	"strings"
)

// A token is a word, a string without its quotes, or a mark such as [. At the end of the file it is zero.
type token struct {
	kind tokenKind
	text string
}

type tokenKind uint8

const (
	endToken tokenKind = iota
	markToken
	wordToken
	stringToken
)

func (t token) is(mark string) bool { return t.kind == markToken && t.text == mark }
func (t token) isText() bool        { return t.kind >= wordToken }

// A syntax is what sets the tokens of one format apart.
type syntax struct {
	marks    string              // the characters that end a word and are tokens by themselves
	likeC    bool                // whether it has the comments of C++, and a backslash escapes a quote
	arrows   bool                // whether -- and -> are marks, and strings may stand in angle brackets
	unescape func(string) string // returns what the inside of a string stands for
}

// A lexer cuts GML, DOT or JSON into tokens, and looks one token ahead. It bounds the nesting of brackets,
// and so the recursion of the parsers. The current line is that of the token which was taken last.
type lexer struct {
	document
	syntax
	inWord [256]bool
	input  *bufio.Reader
	char   byte   // the next, or 0 at the end; no text has a zero byte, and the input keeps its own error
	chars  []byte // of the token that is being scanned
	ahead  token
	depth  int // how many brackets are open
}

func newLexer(r *reader, s syntax) *lexer {
	l := &lexer{document: document{reader: r}, syntax: s, input: bufio.NewReader(r.in), char: ' '}
	for b := range l.inWord {
		l.inWord[b] = b > ' ' && strings.IndexByte(s.marks, byte(b)) < 0
	}
	l.advance()
	return l
}

// refuse fails over a token that the grammar does not allow where it stands.
func (l *lexer) refuse(t token) {
	if t.kind == endToken {
		l.failf("the file ends early")
	}
	l.failf("%.40q is out of place", t.text)
}

// advance returns the token ahead, and moves past it.
func (l *lexer) advance() token {
	t := l.ahead
	l.number = l.in.Line()
	l.depth += count(t.is("[") || t.is("{")) - count(t.is("]") || t.is("}"))
	l.checkLimits(0, l.depth)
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

// nextChar returns the next character, and moves past it.
func (l *lexer) nextChar() byte {
	b := l.char
	l.char, _ = l.input.ReadByte()
	return b
}

// collect moves the next character into the token.
func (l *lexer) collect() {
	if l.char == 0 {
		l.failf("the file ends early, within a string")
	}
	l.chars = append(l.chars, l.nextChar())
	l.checkLimits(len(l.chars), 0)
}

func (l *lexer) scan() token {
	first := l.skipBlanks()
	l.chars = append(l.chars[:0], first)
	switch {
	case first == 0:
		return token{}
	case first == '"':
		return token{stringToken, l.unescape(l.scanString('"', '"'))}
	case first == '<' && l.arrows:
		return token{stringToken, l.scanString('<', '>')}
	case first == '-' && l.arrows && (l.char == '-' || l.char == '>'):
		l.collect()
	case first == '-' || l.inWord[first]:
		for l.inWord[l.char] {
			l.collect()
		}
		return token{wordToken, string(l.chars)}
	}
	return token{markToken, string(l.chars)}
}

// skipBlanks reads past blanks, comments and the fences of Markdown, and returns the character after them.
func (l *lexer) skipBlanks() byte {
	for {
		b := l.nextChar()
		switch {
		case b == '#', b == '`', b == '/' && l.likeC && l.char == '/':
			for b != '\n' && b != 0 {
				b = l.nextChar()
			}
		case b == '/' && l.likeC && l.char == '*':
			l.nextChar()
			for b != 0 && (b != '*' || l.char != '/') {
				b = l.nextChar()
			}
			l.nextChar()
		case b == 0 || b > ' ':
			return b
		}
	}
}

// scanString reads the rest of a string, and returns its inside. Angle brackets nest.
func (l *lexer) scanString(opening, closing byte) string {
	for open := 0; l.char != closing || open > 0; l.collect() {
		open += count(l.char == opening) - count(l.char == closing)
		if l.char == '\\' && l.likeC && closing == '"' {
			l.collect()
		}
	}
	l.nextChar()
	return string(l.chars[1:])
}
