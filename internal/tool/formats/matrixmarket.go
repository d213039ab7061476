package formats

import (
	"bytes"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A Matrix Market file has a banner, a size line and entries:
//
//	%%MatrixMarket matrix coordinate|array real|integer|complex|pattern general|symmetric|skew-symmetric|hermitian
//	rows columns [entries]
//
// A square matrix is an adjacency matrix. Any other is a bipartite graph between its rows and columns.

// valuesPerEntry is by the banner's field.
var valuesPerEntry = map[string]int{"pattern": 0, "real": 1, "double": 1, "integer": 1, "complex": 2}

// plainDigits rewrites numbers such as 1.5D+02 and −1.
var plainDigits = strings.NewReplacer("D", "e", "d", "e", "−", "-")

func isBanner(keywords []string, percent bool) bool { return percent && keywords[0] == "matrixmarket" }

func (r *reader) isMatrixMarket() bool {
	_, ok := r.findSignature(isBanner)
	return ok || r.in.Extension() == ".mtx" && r.tableFlag() == "" && r.isBareMatrix()
}

// isBareMatrix reports whether a file that is named as a matrix starts with a size line. Edge lists bear
// that name too.
func (r *reader) isBareMatrix() bool {
	at, ok := r.firstNumericRow()
	size := leadingWords(at.text)
	if !ok || len(size) != 3 {
		return false
	}
	entries, _ := textin.ParseDigits(size[2])
	below := int64(len(slices.DeleteFunc(r.rowsAhead(), func(l line) bool { return l.number <= at.number })))
	return bytes.Equal(size[0], size[1]) || entries == below || entries > below && !r.complete
}

// readBanner returns the words of the banner. Without one, it returns those of a matrix that may hold anything.
func (r *reader) readBanner() []string {
	at, ok := r.findSignature(isBanner)
	if !ok {
		r.in.Notef(0, "has no %%%%MatrixMarket line, and starts with the size of a matrix")
		return []string{"matrixmarket", "matrix", "coordinate", "pattern", "general"}
	}
	r.skipTo(at.number)
	banner, _ := keywords(r.text)
	return banner
}

// readSize returns the words of the size line. Some files have made a comment of it.
func (r *reader) readSize(dense bool) [][]byte {
	var commented [][]byte
	for r.next() {
		switch row := leadingWords(bytes.TrimLeft(r.text, "% \t")); {
		case isComment(r.text) && len(row) == 3 && allDigits(row):
			commented = leadingWords(bytes.Join(row, []byte(" ")))
		case isComment(r.text) || isBlank(r.text):
		case len(row) == 3-count(dense) && (allDigits(row) || commented == nil):
			return row
		case commented != nil && !dense:
			r.unread()
			return commented
		default:
			r.failf("want the size line: rows, columns and, unless the matrix is an array, entries")
		}
	}
	r.failf("the file ends early, before its size line")
	return nil
}

func (r *reader) readMatrixMarket() {
	banner := r.readBanner()
	if len(banner) < 5 || banner[1] != "matrix" {
		r.failf("want \"%%%%MatrixMarket matrix FORMAT FIELD SYMMETRY\"")
	}
	dense, symmetry := banner[2] == "array", banner[4]
	values, ok := valuesPerEntry[banner[3]]
	switch {
	case !dense && banner[2] != "coordinate":
		r.failf("unknown matrix format %q: want coordinate or array", banner[2])
	case !ok || dense && values == 0:
		r.failf("%q is not a field of the %s format", banner[3], banner[2])
	case !slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, symmetry):
		r.failf("unknown symmetry %q", symmetry)
	}

	size := r.readSize(dense)
	r.directed = symmetry == "general"
	sides := size[:1]
	if !bytes.Equal(bytes.TrimLeft(size[0], "0"), bytes.TrimLeft(size[1], "0")) {
		if symmetry != "general" {
			r.failf("a %s matrix must be square", symmetry)
		}
		sides = size[:2]
		r.vertices.split("row:", "column:")
	}
	r.declare(1, sides...)
	if dense {
		r.readArray(values, symmetry)
		return
	}
	entries := r.count(size[2], "entries", maxRecords)
	for row := range r.rows {
		if len(row) < 2+values {
			r.failf("an entry of a %s matrix has %d numbers, not %d", banner[3], 2+values, len(row))
		}
		r.weigh(cell(row, 2))
		r.addNumbered(row[0], row[1], false)
	}
	r.checkCount(r.found, entries, "entries")
}

// readArray reads a dense matrix, column by column. With a symmetry each column starts at the diagonal,
// or below it if the matrix is skew-symmetric. An entry other than zero is an edge.
func (r *reader) readArray(values int, symmetry string) {
	rows, columns := r.vertices.sides[0].Count, r.vertices.sides[r.secondSide()].Count
	entries, top := rows*columns, func(int64) int64 { return 1 }
	switch symmetry {
	case "symmetric", "hermitian":
		entries, top = rows*(rows+1)/2, func(column int64) int64 { return column }
	case "skew-symmetric":
		entries, top = rows*(rows-1)/2, func(column int64) int64 { return column + 1 }
	}
	if entries > maxRecords {
		r.failf("declares %d entries; the limit is %d", entries, maxRecords)
	}
	i, j, found := top(1), int64(1), int64(0)
	for row := range r.rows {
		if len(row) != values {
			r.failf("an entry of this array has %d numbers, not %d", values, len(row))
		}
		if slices.ContainsFunc(row, r.isNonzero) {
			r.weigh(row[0])
			r.addNumbers(i, j, false)
		}
		found++
		i++
		if i > rows {
			j++
			i = top(j)
		}
	}
	r.checkCount(found, entries, "entries")
}

// isNonzero reads a number in a matrix.
func (r *reader) isNonzero(word []byte) bool {
	x, err := strconv.ParseFloat(plainDigits.Replace(string(word)), 64)
	if errors.Is(err, strconv.ErrSyntax) {
		r.failf("%.40q is not a number", word)
	}
	return x != 0
}
