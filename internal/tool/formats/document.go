package formats

import (
	"bufio"
	"cmp"
	"hash/maphash"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// This file has what the documents share: the nested formats, which list nodes and edges under ids and
// in which lines mean nothing. They are read as streams, a piece at a time.

const (
	maxDepth = 1000    // of nesting
	maxPiece = 8 << 20 // bytes in an XML tag or text, a word, a string or a tuple
)

// checkLimits refuses a piece of the given size at the given depth, if either is too great.
func (r *reader) checkLimits(size, depth int) {
	if size > maxPiece {
		r.failf("has an element or a string longer than the limit of %d MiB", maxPiece>>20)
	}
	if depth > maxDepth {
		r.failf("is nested more deeply than the limit of %d", maxDepth)
	}
}

// fields are the keys of a node or an edge with their values, as far as those are not nested.
type fields []field

type field struct{ key, value string }

// isOwnKey knows the keys that say which node or edge it is. The others are its attributes.
var isOwnKey = oneOf("id", "key", "name", "label", "source", "target", "from", "to", "value")

// appendField appends a field. It cuts a long attribute short, which then is still no state and no number.
func (r *reader) appendField(f fields, key, value string) fields {
	if len(f) == maxColumns || len(key) > longestTyped {
		r.failf("has a node or an edge with more attributes than the limit of %d, or a key of over %d bytes", maxColumns, longestTyped)
	}
	if len(value) > longestTyped && (!isOwnKey(key) || f.first(key) != "") {
		value = strings.Clone(value[:longestTyped])
	}
	return append(f, field{key, value})
}

// first returns the value of the first of the keys that is there. A key in another letter case is an
// attribute of the user's, unless none is there as it should be spelled.
func (f fields) first(keys ...string) (loose string) {
	for _, key := range keys {
		for _, field := range f {
			if field.key == key && field.value != "" {
				return field.value
			}
			if len(field.key) == len(key) && strings.EqualFold(field.key, key) {
				loose = cmp.Or(loose, field.value)
			}
		}
	}
	return loose
}

var digestSeed = maphash.MakeSeed()

// digest tells whether two nodes with one id are the same node. It is never 0.
func (f fields) digest() (sum uint64) {
	for _, field := range f {
		sum += maphash.Comparable(digestSeed, field)
	}
	return sum | 1
}

var entity = regexp.MustCompile(`&(#\d+|#[xX][[:xdigit:]]+|[\pL_][\pL\d._-]*);`)

// expandEntities resolves the references to characters that HTML knows, if they end with their semicolon.
// unknown is the last one that it does not know, or "".
func expandEntities(text string) (expanded, unknown string) {
	if !strings.Contains(text, "&") {
		return text, ""
	}
	expanded = entity.ReplaceAllStringFunc(text, func(reference string) string {
		character := html.UnescapeString(reference)
		if utf8.RuneCountInString(character) > 1 {
			character, unknown = reference, reference
		}
		return character
	})
	return expanded, unknown
}

// A document collects nodes and edges, which may come in any order.
type document struct {
	*reader
	digests []uint64 // for each vertex up to the last that a node lists; 0 if none does
	labels  []string // likewise
	graphs  int      // how many the file has begun
	nodes   int      // how many vertices are listed
}

// beginGraph reports whether to read the graph that starts here.
func (d *document) beginGraph() bool {
	d.graphs++
	return d.keepsPart("graph", strconv.Itoa(d.graphs), "1")
}

// node lists vertex v as a node with the given fields.
func (d *document) node(v int32, f fields) { d.list(v, f.first("label", "name"), f.digest()) }

// list lists vertex v. It may be listed again if nothing about it differs.
func (d *document) list(v int32, label string, digest uint64) {
	for len(d.digests) <= int(v) {
		d.digests, d.labels = append(d.digests, 0), append(d.labels, "")
	}
	if d.digests[v] == 0 {
		d.nodes++
	} else if d.digests[v] != digest && d.opts.Names != "exact" {
		d.failf("two nodes that differ have the id %.40q: give each an id of its own, or pass --names exact if they are one vertex", d.vertices.names[v])
	}
	d.digests[v], d.labels[v] = digest, label
}

// edge adds an edge that has the given fields for attributes.
func (d *document) edge(source, target string, f fields) {
	if source == "" || target == "" {
		d.failf("an edge lacks its source or its target")
	}
	for _, field := range f {
		// A vertex may be called "down", so the ends are no attributes unless the options ask for them.
		if field.value != source && field.value != target || !isOwnKey(field.key) || d.opts.Where != nil || d.weight != nil {
			d.set(field)
		}
	}
	d.add(d.vertices.named(source), d.vertices.named(target), false)
}

// finish ends a document whose edges should name only its nodes.
func (d *document) finish(byLabel bool) {
	if d.graphs == 0 {
		d.failAt(0, "holds no graph")
	}
	if n := len(d.vertices.names) - d.nodes; n > 0 && d.nodes > 0 {
		first := d.vertices.names[slices.Index(append(d.digests, 0), 0)]
		d.in.Notef(0, "vertices that edges name and no node lists, such as %.40q: %d", first, n)
	}
	d.relabel(byLabel)
}

// relabel names the vertices by their labels, if that is the format's custom and each has one of its own.
// Under --names labels it does so in any case, and adds the id to a label that is missing or repeated.
func (d *document) relabel(isCustom bool) {
	d.unusedLabels = d.labels
	asked := d.opts.Names == "labels"
	if !isCustom && !asked || !slices.ContainsFunc(d.labels, func(label string) bool { return strings.TrimSpace(label) != "" }) {
		return
	}
	names := slices.Concat(d.labels, make([]string, len(d.vertices.names)-len(d.labels)))
	uses := map[string]int{"": 1}
	for _, label := range names {
		uses[label]++
	}
	for v, label := range names {
		if asked && uses[label] > 1 {
			names[v] = label + "#" + d.vertices.names[v]
			uses[names[v]]++
		}
	}
	complete := len(names) >= d.vertices.declared() && !slices.ContainsFunc(names, func(name string) bool { return uses[name] > 1 })
	switch {
	case complete:
		d.vertices, d.unusedLabels = vertices{names: names}, nil
	case asked:
		d.failAt(0, "--names labels: some vertices are only declared, or have labels that clash even with their ids")
	default:
		d.in.Notef(0, "some labels are missing or repeated, so the vertices are named by their ids")
	}
}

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
