package formats

import (
	"regexp"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A METIS file has a header "vertices edges [fmt [ncon]]" and then a row for each vertex, which lists its
// neighbors. So each edge is listed twice, and a vertex without edges has a blank row. The three digits
// of fmt say whether a row starts with a size, whether ncon weights follow, and whether each neighbor is
// followed by a weight.

var metisHeader = regexp.MustCompile(`^(\d+) (\d+)(?: (0*[01]{1,3})(?: (\d{1,6}))?)?$`)

// A metisFile holds the rows until their end shows whether the blank ones stand for vertices.
type metisFile struct {
	headerLine int
	edges      int64      // as declared
	rows       []int32    // the position of each row that is not blank: from 1, with the blank rows counted
	length     int32      // how many rows there are, with the blank ones
	arcs       [][2]int32 // the number of a row in rows, from 1, and a neighbor in that row
	weights    [][]byte   // of the arcs, if they are wanted
	ragged     bool       // whether some row is not as wide as the header
}

func (r *reader) readMETISRows() (m metisFile) {
	header := r.readHeader(metisHeader, "vertices edges [fmt [ncon]]")
	r.declare(1, header[1])
	m.headerLine, m.edges = r.number, r.count(header[2], "edges", maxRecords)
	code, _ := textin.ParseDigits(header[3])
	ncon, _ := textin.ParseDigits(header[4])
	lead, stride := int(code/100+code/10%10*max(ncon, 1)), int(1+code%10)
	var row [][]byte
	for r.next() {
		if isComment(r.text) {
			continue
		}
		m.length++
		row = r.splitWords(row, r.text)
		switch {
		case len(row) == 0:
			continue
		case len(m.rows) == r.vertices.declared():
			r.failf("there are more rows than the %d vertices declared", len(m.rows))
		case len(row) < lead || (len(row)-lead)%stride != 0:
			r.failf("a row of %d numbers does not fit the weights that the header announces", len(row))
		}
		m.rows = append(m.rows, m.length)
		m.ragged = m.ragged || len(row) != filled(header)-1
		for i := lead; i < len(row); i += stride {
			m.arcs = append(m.arcs, [2]int32{int32(len(m.rows)), int32(r.vertexNumber(0, row[i]))})
			if len(r.watching) > 0 && stride > 1 {
				m.weights = append(m.weights, slices.Clone(row[i+1]))
			}
		}
	}
	return m
}

// countBlankRows makes each arc start at the position of its row.
func (m *metisFile) countBlankRows() {
	for i, arc := range m.arcs {
		m.arcs[i][0] = m.rows[arc[0]-1]
	}
}

func (r *reader) readMETIS() {
	m := r.readMETISRows()
	n := r.vertices.declared()
	if len(m.rows) < n { // otherwise every vertex has its row, so the blank rows are none
		m.countBlankRows()
	}
	if last := len(m.rows) - 1; last >= 0 && len(m.rows) < n && int(m.rows[last]) > n {
		r.failAt(m.headerLine, "there are more rows than the %d vertices declared; a blank row counts, as a vertex without edges", n)
	}
	lastIsBlank := count(int64(len(m.arcs)) == 2*m.edges) // and has no line end
	r.checkEnd(int64(min(int(m.length)+lastIsBlank, n)), int64(n), "vertices")
	for _, t := range tallies(m.arcs) {
		if t.forward != t.backward {
			r.failAt(0, "the rows of vertices %d and %d must list each other equally often, and do so %d and %d times", t.u, t.v, t.forward, t.backward)
		}
	}
	for i, arc := range m.arcs {
		if arc[0] < arc[1] {
			r.weigh(cell(m.weights, i))
			r.addNumbers(int64(arc[0]), int64(arc[1]), false)
		}
	}
	// The format forbids self-loops. Files that have them count them in different ways.
	if loops := int64(len(m.arcs)) - 2*r.found; m.edges < r.found || m.edges > r.found+loops {
		r.failAt(m.headerLine, "declares %d edges, but the rows list %d", m.edges, r.found)
	}
}

// isOneSided reports whether some arc is there more often than its reverse.
func isOneSided(arcs [][2]int32) bool {
	return slices.ContainsFunc(tallies(arcs), func(t tally) bool { return t.forward != t.backward })
}

// isMETIS tells METIS from an edge list, which has no signature either. It reads the sample on trial,
// and asks whether the rows are symmetric with the blank ones or without them.
func (r *reader) isMETIS() bool {
	var m metisFile
	if attempt(func() { m = r.trial().readMETISRows() }) != nil || int64(len(m.arcs)) > 2*m.edges {
		return false
	}
	if m.isSymmetric(int32(len(m.rows)), r.complete) {
		return true
	}
	m.countBlankRows()
	return m.isSymmetric(m.length, r.complete)
}

// isSymmetric reports whether the vertices up to last list each other, more surely than a few short rows do by chance.
func (m *metisFile) isSymmetric(last int32, complete bool) bool {
	inner := slices.DeleteFunc(slices.Clone(m.arcs), func(arc [2]int32) bool { return arc[1] > last })
	hasLoop := slices.ContainsFunc(inner, func(arc [2]int32) bool { return arc[0] == arc[1] })
	mutual := int64(len(inner) / 2)
	isEnough := mutual == m.edges && mutual > 0 || mutual >= 8 || m.ragged && (mutual >= 2 || !complete)
	return isEnough && !hasLoop && !isOneSided(inner)
}
