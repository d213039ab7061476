package formats

import (
	"bytes"
	"errors"
	"regexp"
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

var (
	matrixBanner = regexp.MustCompile(`^% matrixmarket( |$)`)
	fullBanner   = regexp.MustCompile(`^% matrixmarket matrix (coordinate|array) (real|double|integer|complex|pattern) (general|(?:skew-)?symmetric|hermitian)\b`)
	threeCounts  = regexp.MustCompile(`^(\d+) (\d+) (\d+)$`)
	twoCounts    = regexp.MustCompile(`^(\d+) (\d+)$`)
	// plainDigits rewrites numbers such as 1.5D+02 and −1.
	plainDigits = strings.NewReplacer("D", "e", "d", "e", "−", "-")
)

// isBareMatrix reports whether a file that is named as a matrix starts with a size line. Edge lists bear
// that name too.
func (r *reader) isBareMatrix() bool {
	number, size := r.findHeader(threeCounts)
	if r.in.Extension() != ".mtx" || size == nil {
		return false
	}
	entries, _ := textin.ParseDigits(size[3])
	below := int64(len(slices.DeleteFunc(r.rowsAhead(), func(l line) bool { return l.number <= number })))
	return bytes.Equal(size[1], size[2]) || entries == below || entries > below && !r.complete
}

func (r *reader) readMatrixMarket() {
	form, field, symmetry := "coordinate", "pattern", "general" // which may hold anything
	if r.hasHeader(matrixBanner, nil) {
		banner := r.readHeader(fullBanner, "%%MatrixMarket matrix coordinate|array FIELD SYMMETRY")
		form, field, symmetry = string(banner[1]), string(banner[2]), string(banner[3])
	} else {
		r.in.Notef(0, "has no %%%%MatrixMarket line, and starts with the size of a matrix")
	}
	sizeLine := threeCounts
	if form == "array" {
		sizeLine = twoCounts
	} else if !r.hasHeader(threeCounts, nil) {
		sizeLine = commentedCounts
	}
	size := r.readHeader(sizeLine, "rows columns [entries]")
	r.directed = symmetry == "general"
	switch {
	case bytes.Equal(bytes.TrimLeft(size[1], "0"), bytes.TrimLeft(size[2], "0")):
		r.declare(1, size[1])
	case symmetry == "general":
		r.vertices.split("row:", "column:")
		r.declare(1, size[1], size[2])
	default:
		r.failf("a %s matrix must be square", symmetry)
	}
	values := count(field != "pattern") + count(field == "complex")
	if form == "array" {
		r.readArray(values, symmetry)
		return
	}
	entries := r.count(size[3], "entries", maxRecords)
	for row := range r.rows {
		if len(row) < 2+values {
			r.failf("an entry of a %s matrix has %d numbers, not %d", field, 2+values, len(row))
		}
		r.weigh(cell(row, 2))
		r.addNumbered(row[0], row[1], false)
	}
	r.checkCount(r.found, entries, "entries")
}

// readArray reads a dense matrix, column by column. With a symmetry each column starts at the diagonal,
// or below it if the matrix is skew-symmetric.
func (r *reader) readArray(values int, symmetry string) {
	rows, columns := r.vertices.sides[0].Count, r.vertices.sides[r.vertices.secondSide()].Count
	skew := int64(count(symmetry == "skew-symmetric"))
	entries, top := rows*(rows+1)/2-skew*rows, func(column int64) int64 { return column + skew }
	if symmetry == "general" {
		entries, top = rows*columns, func(int64) int64 { return 1 }
	}
	r.count(strconv.AppendInt(nil, entries, 10), "entries", maxRecords)
	i, j, found := top(1), int64(1), int64(0)
	for row := range r.rows {
		if len(row) != values {
			r.failf("an entry of this array has %d numbers, not %d", values, len(row))
		}
		r.addEntry(i, j, row...)
		found++
		i++
		if i > rows {
			j++
			i = top(j)
		}
	}
	r.checkCount(found, entries, "entries")
}

// addEntry adds the edge for an entry of a dense matrix, unless all parts of its value are zero.
func (r *reader) addEntry(i, j int64, parts ...[]byte) {
	for _, part := range parts {
		x, err := strconv.ParseFloat(plainDigits.Replace(string(part)), 64)
		if errors.Is(err, strconv.ErrSyntax) {
			r.failf("%.40q is not a number", part)
		}
		if x != 0 {
			r.weigh(parts[0])
			r.addNumbers(i, j, false)
			return
		}
	}
}
