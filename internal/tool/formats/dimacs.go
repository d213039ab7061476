package formats

import (
	"bytes"
	"slices"
)

// A DIMACS file has comments "c ...", one problem line "p KIND vertices edges", and then edges "e u v" or
// arcs "a u v ...". Lines n, d, v and x give the vertices' weights and places and a generator's parameters.
// PACE leaves out the letter before an edge.

func isDIMACSComment(text []byte) bool {
	text = bytes.TrimLeft(text, " \t\"")
	return len(text) > 0 && text[0]|0x20 == 'c' && (len(text) == 1 || bytes.IndexByte([]byte(" \t,;\""), text[1]) >= 0)
}

// mayBeDIMACSComment also takes a comment with no blank after its c, which elsewhere is more likely a name.
func mayBeDIMACSComment(text []byte) bool {
	return bytes.HasPrefix(text, []byte("c")) || isDIMACSComment(text)
}

func isProblemLine(keywords []string, percent bool) bool {
	return !percent && len(keywords) >= 4 && keywords[0] == "p" && !isDigits(keywords[1]) && allDigits(keywords[2:])
}

// isDIMACS looks past the problem line, which could be a row of a table that has a vertex named p.
func (r *reader) isDIMACS() bool {
	at, ok := r.findSignature(isProblemLine)
	if !ok {
		return false
	}
	for _, row := range r.rowsAhead() {
		if found, _ := keywords(row.text); row.number > at.number && len(found) > 0 && found[0][0] != 'c' {
			switch {
			case len(found) == 1: // the order of a "p ocr" file
				return isDigits(found[0])
			case found[0] == "x" && len(found) == 3: // a parameter; a row of a table would be as wide as the problem line
				continue
			}
			return isDigits(found[1]) && (isDigits(found[0]) || len(found[0]) == 1)
		}
	}
	problem, _ := keywords(at.text)
	return len(problem[1]) > 1
}

func (r *reader) readDIMACS() {
	at, ok := r.findSignature(isProblemLine)
	if !ok {
		r.failAt(0, "has no problem line, \"p KIND vertices edges\"")
	}
	for r.nextRow() && r.number < at.number {
		if !mayBeDIMACSComment(r.text) {
			r.skip(r.line, "a title")
		}
	}
	problem, _ := keywords(r.text)
	counts := leadingWords(r.text)[2:]
	ordered := int64(0) // how many rows of one vertex may precede the edges
	switch kind := problem[1]; {
	case slices.Contains([]string{"cnf", "wcnf", "hs", "htd", "aux"}, kind):
		r.failf("a problem of the kind %q is not a graph", kind)
	case kind == "ocr" && len(counts) >= 3: // two sides, numbered through
		r.declare(1, counts[:2]...)
		sides := &r.vertices.sides
		sides[0].Count, sides[1].Count = sides[0].Count+sides[1].Count, 0
		counts = counts[1:]
		if len(counts) > 2 { // a cutwidth, which an order of the vertices attains
			ordered = sides[0].Count
		}
	case len(counts) != 2:
		r.failf("want \"p KIND vertices edges\"")
	default:
		r.declare(1, counts[0])
	}
	edges := r.count(counts[1], "edges", maxRecords)
	for row := range r.rows {
		letter := row[0][0] | 0x20
		switch {
		case ordered > 0 && r.found == 0 && len(row) == 1 && isDigits(row[0]):
			ordered--
			r.vertexNumber(0, row[0])
		case isDigits(row[0]) && len(row) != 2:
			r.failf("want two vertices, found %.60q", r.text)
		case isDigits(row[0]):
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
	if edges == 2*r.found && r.directed || r.found == 2*edges {
		edges = r.found
	}
	r.checkCount(r.found, edges, "edges")
}
