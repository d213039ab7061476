package formats

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// This file has what the counted formats share: those that number their vertices, and say in a header
// how many vertices and records there are. Each gives its header as a pattern for the outline of a line.

// maxWords is the most words that a row of a counted format or a list of neighbors may have.
const maxWords = 1 << 22

var (
	errTooManyWords = fmt.Errorf("has more words than the limit of %d", maxWords)
	numericRow      = regexp.MustCompile(`^\d+ \d+( |$)`)
)

// outline returns the start of a line in one spelling: its words in lower case, with one blank between
// them. The marks of a comment become the word % or #.
func (r *reader) outline(text []byte) []byte {
	const enough = 200
	text = bytes.TrimLeft(text, " \t\"")
	bare := bytes.TrimLeft(text, "%#")
	found := r.splitWords(nil, bare[:min(len(bare), enough)])
	if len(bare) < len(text) {
		found = slices.Insert(found, 0, text[:1])
	}
	return bytes.ToLower(bytes.Join(found, []byte(" ")))
}

// findHeader returns the number of the first line of the sample whose outline matches, and the submatches.
// Only a few titles and no row of numbers may stand above it. If there is none, the submatches are nil,
// and the number is that of the line which ended the search, or 0.
func (r *reader) findHeader(header *regexp.Regexp) (number int, match [][]byte) {
	titles := 0
	for _, l := range r.ahead {
		text := r.outline(l.text)
		match = header.FindSubmatch(text)
		titles += count(!isPreface(l.text))
		if match != nil || titles > maxTitles || numericRow.Match(text) {
			return l.number, match
		}
	}
	return 0, nil
}

// hasHeader reports whether the sample has the header, and whether body, unless that is nil, matches the
// outlines of the rows below it, each with a line end.
func (r *reader) hasHeader(header, body *regexp.Regexp) bool {
	number, match := r.findHeader(header)
	if match == nil || body == nil {
		return match != nil
	}
	var below []byte
	for _, l := range r.rowsAhead() {
		if l.number > number {
			below = fmt.Appendf(below, "%s\n", r.outline(l.text))
		}
	}
	return body.Match(below)
}

// readHeader makes the header the current line, and returns its submatches. form describes it for the error.
func (r *reader) readHeader(header *regexp.Regexp, form string) [][]byte {
	number, match := r.findHeader(header)
	if match == nil {
		r.failAt(number, "want the header %q", form)
	}
	r.skipTo(number)
	return match
}

// trial returns a reader of the sample alone, which makes no notes of what it skips.
func (r *reader) trial() *reader {
	return &reader{lines: lines{in: r.in, ahead: r.ahead, complete: true, skipped: maxNamed}}
}

// splitWords splits a line of a counted format into dst. Such a line has only numbers and keywords, so
// anything that a spreadsheet may have put between them separates, and # starts a comment.
func (r *reader) splitWords(dst [][]byte, text []byte) [][]byte {
	dst = roomForWords(dst, text)
	text, _, _ = bytes.Cut(text, []byte("#"))
	for word := range bytes.FieldsFuncSeq(text, isGap) {
		dst = append(dst, word)
		if len(dst) > maxWords {
			r.check(errTooManyWords)
		}
	}
	return dst
}

func isGap(r rune) bool {
	return r <= ' ' || r == ',' || r == ';' || r == '"' || r == '|' || r == '\u00a0'
}

// roomForWords empties dst. For a long line it makes room at once, as growing would leave several times
// the memory behind.
func roomForWords(dst [][]byte, text []byte) [][]byte {
	if len(text) > 1<<20 && cap(dst) <= maxWords {
		return make([][]byte, 0, maxWords+1)
	}
	return dst[:0]
}

// rows yields the words of each further row that has any.
func (r *reader) rows(yield func([][]byte) bool) {
	var row [][]byte
	for r.nextRow() {
		row = r.splitWords(row, r.text)
		if len(row) > 0 && !yield(row) {
			return
		}
	}
}

// count reads a number of the header on the current line.
func (r *reader) count(word []byte, of string, limit int64) int64 {
	n, ok := textin.ParseDigits(word)
	if !isDigits(word) {
		r.failf("%.40q is not a count of %s", word, of)
	} else if !ok || n > limit {
		r.failf("declares %.40s %s; the limit is %d", word, of, limit)
	}
	return n
}

// declare reads the number of vertices on each side, which are numbered from first.
func (r *reader) declare(first int64, counts ...[]byte) {
	room := int64(maxVertices)
	for i, word := range counts {
		side := &r.vertices.sides[i]
		side.First, side.Count = first, r.count(word, "vertices", room)
		room -= side.Count
	}
}

// vertexNumber reads the number of a declared vertex of a side.
func (r *reader) vertexNumber(sideIndex int, word []byte) int64 {
	s := &r.vertices.sides[sideIndex]
	n, ok := textin.ParseDigits(word)
	if !ok || n < s.First || n >= s.First+s.Count {
		r.failf("%.40q is not one of the declared vertices, %d to %d", word, s.First, s.First+s.Count-1)
	}
	return n
}

// addNumbered adds a record between two declared vertices.
func (r *reader) addNumbered(u, v []byte, remove bool) {
	r.addNumbers(r.vertexNumber(0, u), r.vertexNumber(r.vertices.secondSide(), v), remove)
}

func (r *reader) addNumbers(u, v int64, remove bool) {
	r.add(r.vertices.numbered(0, u), r.vertices.numbered(r.vertices.secondSide(), v), remove)
}

// checkCount refuses a file that has more or fewer records than it declares.
func (r *reader) checkCount(found, declared int64, what string) {
	if found > declared {
		r.failf("there are more %s than the %d declared", what, declared)
	}
	r.checkEnd(found, declared, what)
}

// checkEnd refuses a file that ends early, and points out one that goes on.
func (r *reader) checkEnd(found, declared int64, what string) {
	if found < declared {
		r.failf("the file ends early, after %d of the %d %s declared", found, declared, what)
	}
	if found > declared {
		r.in.Notef(0, "has %d %s, more than the %d declared", found, what, declared)
	}
}
