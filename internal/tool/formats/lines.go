package formats

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

const (
	sampleRows   = 1000    // how many rows decide a file's form
	sampleLines  = 1 << 18 // bounds the blank lines and comments among them
	sampleBytes  = 8 << 20
	commentStart = 200 // bytes
	maxTitles    = 20  // how many rows may stand above a header
	maxNamed     = 20  // how many skipped rows get a note each
)

type line struct {
	text   []byte
	number int
}

// lines reads the input with a look ahead at its first lines, the sample.
type lines struct {
	in       *textin.Input
	ahead    []line // the part of the sample that next has yet to deliver
	complete bool   // whether the sample is the whole file
	line            // the current line; in a document, only the number of that with the latest token

	skipped, lastSkipped int
}

func (l *lines) takeSample() {
	rows, size, commentSize := 0, 0, 0
	for rows < sampleRows && len(l.ahead) < sampleLines && size < sampleBytes {
		if !l.in.Scan() {
			l.complete = true
			return
		}
		text := l.in.Bytes()
		if isBlank(text) || isComment(text) {
			// Once they have filled a sample of their own, only the start of each is kept.
			commentSize += min(len(text), sampleBytes)
			if commentSize >= sampleBytes {
				text = text[:min(len(text), commentStart)]
			}
		} else {
			size += min(len(text), sampleBytes-1) // so that one long row is not all
			rows += count(!dimacsComment.Match(text))
		}
		l.ahead = append(l.ahead, line{slices.Clone(text), l.in.Line()})
	}
	if rows == 0 && (size == 0 || size >= sampleBytes) {
		l.failAt(l.in.Line(), "all lines so far are blank or comments, and the limit for those is %d lines, or %d MiB if they start with c",
			sampleLines, sampleBytes>>20)
	}
}

// next advances to the next line, and reports whether there is one.
func (l *lines) next() bool {
	switch {
	case len(l.ahead) == 0 && (l.complete || !l.in.Scan()):
		return false
	case len(l.ahead) > 0:
		l.line, l.ahead = l.ahead[0], l.ahead[1:]
	default:
		l.line = line{l.in.Bytes(), l.in.Line()}
	}
	return true
}

// unread makes next deliver the current line again.
func (l *lines) unread() { l.ahead = slices.Insert(l.ahead, 0, l.line) }

// nextRow advances to the next line that is neither blank nor a comment.
func (l *lines) nextRow() bool {
	for l.next() {
		if !isBlank(l.text) && !isComment(l.text) {
			return true
		}
	}
	return false
}

// rowsAhead returns the lines of the sample that nextRow would deliver.
func (l *lines) rowsAhead() []line {
	return slices.DeleteFunc(slices.Clone(l.ahead), func(s line) bool { return isBlank(s.text) || isComment(s.text) })
}

// skipTo makes line number of the sample the current line, and reports the rows above it as titles.
func (l *lines) skipTo(number int) {
	for l.next() && l.number < number {
		if !isPreface(l.text) {
			l.skip(l.line, "a title")
		}
	}
}

// skip reports that a row is left out, and as what.
func (l *lines) skip(s line, as string) {
	l.skipped++
	if l.skipped <= maxNamed {
		l.in.Notef(s.number, "skipped %.60q as %s", s.text, as)
	}
	l.lastSkipped = s.number
}

// failf refuses the file at the current line. It does not return.
func (l *lines) failf(format string, args ...any) { l.failAt(l.number, format, args...) }

// failAt is like failf for the given line, or for the whole file if that is 0.
func (l *lines) failAt(number int, format string, args ...any) {
	panic(refusal{l.in.ErrorAt(number, format, args...)})
}

// check refuses the file at the current line if err is not nil.
func (l *lines) check(err error) {
	if err != nil {
		l.failf("%w", err)
	}
}

// isBlank reports whether text has nothing but spaces and separators, as an empty spreadsheet row does, or
// is only drawn: a rule across a table, or a fence of Markdown.
func isBlank(text []byte) bool {
	if len(text) > 0 && (text[0]-'0' <= 9 || isLetter(text[0])) {
		return false
	}
	text = bytes.TrimSpace(bytes.Trim(text, " \t,;|\"\u00a0"))
	return len(text) == 0 || bytes.IndexByte([]byte("`~:+-="), text[0]) >= 0 && drawn.Match(text)
}

var drawn = regexp.MustCompile("^((```+|~~~+) ?[\\w-]*|[:+]?(---|===)[-=:+|,;\t ]*|:?-+:?( ?[|] ?:?-+:?)+)$")

// isPreface reports whether a line above a header is blank or a comment. One of DIMACS needs no blank after its c.
func isPreface(text []byte) bool {
	return isBlank(text) || isComment(text) || text[0] == 'c' || dimacsComment.Match(text)
}

// markedNames matches a row of two names that start as a comment does, as hashtags and build labels do, or
// one that starts with an error of a spreadsheet.
var markedNames = regexp.MustCompile(`^(#|//)\pL[^\s,;|]*[ \t,;|]"?(#|//)\pL|^#(N/A|(REF|VALUE|DIV/0|NUM|NULL)!|NAME\?)`)

func isComment(text []byte) bool {
	text = bytes.TrimLeft(text, " \t")
	isMarked := len(text) > 0 && (text[0] == '#' || text[0] == '%' || bytes.HasPrefix(text, []byte("//")))
	return isMarked && !markedNames.Match(text[:min(len(text), longestTyped)])
}
