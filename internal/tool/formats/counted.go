package formats

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// This file has what the counted formats share: those that number their vertices, and say in a header
// how many vertices and records there are.

// maxWords is the most words that a row of a counted format or a list of neighbors may have.
const maxWords = 1 << 22

var errTooManyWords = fmt.Errorf("has more words than the limit of %d", maxWords)

// words splits the current line into dst.
func (r *reader) words(dst [][]byte) [][]byte {
	dst = words(dst, r.text)
	if len(dst) > maxWords {
		r.check(errTooManyWords)
	}
	return dst
}

// rows yields the words of each further row that has any.
func (r *reader) rows(yield func([][]byte) bool) {
	var row [][]byte
	for r.nextRow() {
		row = r.words(row)
		if len(row) > 0 && !yield(row) {
			return
		}
	}
}

// leadingWords returns the words at the start of a line, which are all that a header has.
func leadingWords(text []byte) [][]byte {
	const enough = 200
	text = bytes.TrimLeft(text, " \t")
	return words(nil, text[:min(len(text), enough)])
}

// words splits a line of a counted format into dst, up to one word beyond the limit. Such a line has only
// numbers and keywords, so anything that a spreadsheet may have put between them separates, and # starts
// a comment.
func words(dst [][]byte, text []byte) [][]byte {
	dst = roomForWords(dst, text)
	text, _, _ = bytes.Cut(text, []byte("#"))
	for word := range bytes.FieldsFuncSeq(text, isGap) {
		dst = append(dst, word)
		if len(dst) > maxWords {
			break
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

// keywords returns the first few words of a line in lower case, and whether it starts with % signs,
// which are dropped.
func keywords(text []byte) (found []string, percent bool) {
	text = bytes.TrimLeft(text, " \t\"")
	bare := bytes.TrimLeft(text, "%")
	for _, w := range leadingWords(bare) {
		found = append(found, strings.ToLower(string(w)))
	}
	return found, len(bare) < len(text)
}

func isDigits[T string | []byte](word T) bool {
	for i := range len(word) {
		if word[i]-'0' > 9 {
			return false
		}
	}
	return len(word) > 0
}

func allDigits[T string | []byte](words []T) bool {
	return len(words) > 0 && !slices.ContainsFunc(words, func(w T) bool { return !isDigits(w) })
}

// firstNumericRow returns the first row of the sample that has only whole numbers, if no more than a
// few titles stand above it.
func (r *reader) firstNumericRow() (line, bool) {
	rows := r.rowsAhead()
	for _, row := range rows[:min(len(rows), maxTitles+1)] {
		if allDigits(leadingWords(row.text)) {
			return row, true
		}
	}
	return line{}, false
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
	sides := &r.vertices.sides
	for i, word := range counts {
		sides[i].First, sides[i].Count = first, r.count(word, "vertices", maxVertices)
	}
	if total := sides[0].Count + sides[1].Count; total > maxVertices {
		r.failf("declares %d vertices; the limit is %d", total, maxVertices)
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

// addNumbered appends a record between two declared vertices.
func (r *reader) addNumbered(u, v []byte, remove bool) {
	r.addNumbers(r.vertexNumber(0, u), r.vertexNumber(r.secondSide(), v), remove)
}

func (r *reader) addNumbers(u, v int64, remove bool) {
	r.add(r.vertices.numbered(0, u), r.vertices.numbered(r.secondSide(), v), remove)
}

// secondSide returns the side of a record's second vertex: 1 in a bipartite graph, else 0.
func (r *reader) secondSide() int { return count(r.vertices.sides[1].Prefix != "") }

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
