package formats

import (
	"bytes"
	"regexp"
	"slices"
)

// A DIMACS file has comments "c ...", one problem line "p KIND vertices edges", and then edges "e u v" or
// arcs "a u v ...". Lines n, d, v and x give the vertices' weights and places and a generator's parameters.
// PACE leaves out the letter before an edge. Its "p ocr left right edges [cutwidth]" has two sides that are
// numbered through, and with a cutwidth an order of the vertices above the edges.

var (
	dimacsComment = regexp.MustCompile(`^[ \t"]*[cC]([ \t,;"]|$)`)
	problemLine   = regexp.MustCompile(`^p (?:ocr (\d+) (\d+) (\d+)( \d+)?|([^\d ]\S+) (\d+) (\d+))$`)
	// dimacsBody tells the problem line from a row of a table that has a vertex named p.
	dimacsBody = regexp.MustCompile(`^(c.*\n|x \S+ \S+\n)*($|\d+\n|(\d+|.) \d)`)
)

func (r *reader) readDIMACS() {
	problem := r.readHeader(problemLine, "p KIND vertices edges")
	left, right, crossing, cutwidth, kind, vertices, edges := problem[1], problem[2], problem[3], problem[4], problem[5], problem[6], problem[7]
	sides := &r.vertices.sides
	switch {
	case slices.Contains([]string{"cnf", "wcnf", "hs", "htd", "aux"}, string(kind)):
		r.failf("a problem of the kind %q is not a graph", kind)
	case kind == nil:
		r.declare(1, left, right)
		sides[0].Count, sides[1].Count, edges = sides[0].Count+sides[1].Count, 0, crossing
	default:
		r.declare(1, vertices)
	}
	declared, ordered := r.count(edges, "edges", maxRecords), int64(0)
	for row := range r.rows {
		letter := row[0][0] | 0x20
		switch {
		case cutwidth != nil && ordered < sides[0].Count && r.found == 0 && len(row) == 1 && isDigits(row[0]):
			ordered++
			r.vertexNumber(0, row[0])
		case isDigits(row[0]) && len(row) == 2:
			r.addNumbered(row[0], row[1], false)
		case letter == 'c', len(row[0]) == 1 && bytes.IndexByte([]byte("ndvx"), letter) >= 0:
		case (letter == 'a' || letter == 'e') && len(row[0]) == 1 && len(row) >= 3:
			r.directed = true // even files of "e" lines often have both directions
			r.weigh(cell(row, 3))
			r.addNumbered(row[1], row[2], false)
		default:
			r.failf("want an edge such as \"e 1 2\", \"a 1 2 5\" or \"1 2\", found %.60q", r.text)
		}
	}
	// Published files count an edge that they list once as two arcs, or the two arcs that they list as one edge.
	// PACE has no arcs, so there half of the edges are a file cut short.
	if declared == 2*r.found && r.directed || r.found == 2*declared {
		return
	}
	r.checkCount(r.found, declared, "edges")
}
