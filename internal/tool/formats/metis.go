package formats

import (
	"bytes"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A METIS file has a header "vertices edges [fmt [ncon]]" and then a row for each vertex, which lists its
// neighbors. So each edge is listed twice, and a vertex without edges has a blank row. The three digits
// of fmt say whether a row starts with a size, whether ncon weights follow, and whether each neighbor is
// followed by a weight.

var metisExtensions = []string{".graph", ".metis"}

// A metisShape says where the neighbors are in a row.
type metisShape struct {
	lead   int // words before the first neighbor
	stride int // words from one neighbor to the next
}

func parseMETISShape(header [][]byte) (shape metisShape, ok bool) {
	if len(header) < 2 || len(header) > 4 || !allDigits(header[2:]) && len(header) > 2 {
		return shape, false
	}
	header = slices.Concat(header, [][]byte{{'0'}, {'0'}})
	code, _ := textin.ParseDigits(header[2])
	weights, ok := textin.ParseDigits(header[3])
	shape = metisShape{lead: int(code/100 + code/10%10*max(weights, 1)), stride: int(1 + code%10)}
	return shape, ok && weights <= 1<<20 && len(bytes.TrimLeft(header[2], "0")) <= 3 && len(bytes.Trim(header[2], "01")) == 0
}

func (s metisShape) fits(row [][]byte) bool {
	return len(row) >= s.lead && (len(row)-s.lead)%s.stride == 0
}

// A metisRow is a row that is not blank.
type metisRow struct {
	line     int
	position int64 // from 1, with blank rows counted
	end      int   // of its neighbors, in the list of all
}

func (r *reader) readMETIS() {
	at, ok := r.firstNumericRow()
	if !ok {
		r.failAt(0, "has no header, \"vertices edges [fmt [ncon]]\"")
	}
	r.skipTo(at.number)
	row := leadingWords(r.text)
	shape, ok := parseMETISShape(row)
	if !ok {
		r.failf("want the header \"vertices edges [fmt [ncon]]\", where fmt has up to three digits 0 or 1")
	}
	r.declare(1, row[0])
	edges := r.count(row[1], "edges", maxRecords)

	var (
		n         = r.vertices.sides[0].Count
		rows      []metisRow
		neighbors []int32
		weights   [][]byte // of those, if they are wanted
		position  int64
	)
	for r.next() {
		if isComment(r.text) {
			continue
		}
		position++
		row = r.words(row)
		if len(row) == 0 {
			continue
		}
		if int64(len(rows)) == n {
			r.failf("there are more rows than the %d vertices declared", n)
		}
		if !shape.fits(row) {
			r.failf("a row of %d numbers does not fit the weights that the header announces", len(row))
		}
		for i := shape.lead; i < len(row); i += shape.stride {
			neighbors = append(neighbors, int32(r.vertexNumber(0, row[i])))
			if len(r.watching) > 0 && shape.stride > 1 {
				weights = append(weights, slices.Clone(row[i+1]))
			}
		}
		rows = append(rows, metisRow{r.number, position, len(neighbors)})
	}
	switch {
	case int64(len(rows)) == n: // every vertex has its row, so the blank rows are none
		for i := range rows {
			rows[i].position = int64(i + 1)
		}
	case len(rows) > 0 && rows[len(rows)-1].position > n:
		r.failAt(rows[len(rows)-1].line,
			"there are more rows than the %d vertices declared; a blank row counts, as a vertex without edges", n)
	case position == n-1 && int64(len(neighbors)) == 2*edges: // the last row is blank and has no line end
		position++
	}
	r.checkEnd(min(position, n), n, "vertices")
	r.addAdjacency(rows, neighbors, weights, edges, at.number)
}

// addAdjacency checks that both ends list every edge, and that there are as many as declared.
func (r *reader) addAdjacency(rows []metisRow, neighbors []int32, weights [][]byte, declared int64, headerLine int) {
	arcs := make([][2]int32, 0, len(neighbors))
	for _, row := range rows {
		for _, v := range neighbors[len(arcs):row.end] {
			arcs = append(arcs, [2]int32{int32(row.position), v})
			if row.position < int64(v) {
				r.weigh(cell(weights, len(arcs)-1))
				r.addNumbers(row.position, int64(v), false)
			}
		}
	}
	if arc := oneSided(arcs); arc != nil {
		u, v := arc[0], arc[1]
		row := rows[slices.IndexFunc(rows, func(row metisRow) bool { return row.position == int64(u) })]
		r.failAt(row.line, "vertex %d lists %d as a neighbor more often than %d lists %d", u, v, v, u)
	}
	// The format forbids self-loops. Files that have them count them in different ways.
	found, loops := r.found, int64(len(arcs))-2*r.found
	if declared < found || declared > found+loops {
		r.failAt(headerLine, "declares %d edges, but the rows list %d", declared, found)
	}
}

// oneSided returns a vertex and a neighbor that it lists without being listed in return, or nil.
func oneSided(arcs [][2]int32) []int32 {
	for _, t := range tallies(arcs) {
		if t.forward > t.backward {
			return []int32{t.u, t.v}
		}
		if t.forward < t.backward {
			return []int32{t.v, t.u}
		}
	}
	return nil
}

// isMETIS tells METIS from an edge list, which has no signature either, by the symmetry of the rows.
func (r *reader) isMETIS() bool {
	at, ok := r.firstNumericRow()
	_, isHeader := parseMETISShape(leadingWords(at.text))
	if !ok || !isHeader || r.tableFlag() != "" {
		return false
	}
	var rows [][][]byte
	room := sampleBytes / 2 // the rows that fit show the symmetry as well as all do
	for _, l := range r.ahead {
		if l.number >= at.number && !isComment(l.text) {
			room -= len(l.text)
			if room < 0 {
				break
			}
			rows = append(rows, words(nil, l.text))
		}
	}
	if len(rows) == 0 {
		return false
	}
	filled := slices.DeleteFunc(slices.Clone(rows), func(row [][]byte) bool { return len(row) == 0 })
	ragged := slices.ContainsFunc(filled, func(row [][]byte) bool { return len(row) != len(filled[0]) })
	for _, rows := range [][][][]byte{rows, filled} {
		mutual, whole, ok := sampleAdjacency(rows[0], rows[1:])
		// A few short rows can be symmetric by chance; many are not.
		if ok && (whole || mutual >= 8 || ragged && (mutual >= 2 || !r.complete)) {
			return true
		}
	}
	return false
}

// sampleAdjacency reports whether rows can be the start of a METIS file, how many edges they list from
// both ends, and whether those are all that the header declares.
func sampleAdjacency(header [][]byte, rows [][][]byte) (mutual int64, whole, ok bool) {
	shape, ok := parseMETISShape(header)
	if !ok {
		return 0, false, false
	}
	n, _ := textin.ParseDigits(header[0])
	edges, _ := textin.ParseDigits(header[1])
	var arcs [][2]int32 // among these rows
	listed := int64(0)
	for i, row := range rows {
		u := int64(i + 1)
		if len(row) > 0 && (u > n || !shape.fits(row)) {
			return 0, false, false
		}
		for j := shape.lead; j < len(row); j += shape.stride {
			v, ok := textin.ParseDigits(row[j])
			listed++
			switch {
			case !ok || v < 1 || v > n || v == u || listed > 2*edges:
				return 0, false, false
			case v <= int64(len(rows)):
				arcs = append(arcs, [2]int32{int32(u), int32(v)})
			}
		}
	}
	mutual = int64(len(arcs) / 2)
	return mutual, mutual == edges && edges > 0, oneSided(arcs) == nil
}
