package formats

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// A Pajek file has sections, each under a keyword:
//
//	*Vertices n [n1]        rows "number label ..."; in a two-mode network the first n1 are one side
//	*Edges, *Arcs           rows "u v ..."
//	*Edgeslist, *Arcslist   rows "u v w ...", for edges from u to each of the others
//	*Matrix                 n rows of n numbers, or n1 rows of n − n1
//
// Infomap may leave out n, and calls the edges *Links or *Bipartite. A project file also has
// partitions and vectors, which are left out, as are sections such as *Description.

type pajekReader struct {
	document
	readRow   func(row [][]byte) // that of the current section
	firstSide int64              // n1, or 0
	unsized   bool               // whether n is left out, so that any number is a vertex if the file has it
	chosen    int                // the number of the network that is read, or 0 before it
	lacking   int64              // the entries that the current matrix has yet to give
	inVector  bool               // whether the next "*Vertices" is that of a partition or the like, and not of a network
}

var (
	pajekHeader = regexp.MustCompile(`^\*(network|vertices|partition|vector|permutation|cluster|hierarchy)( |$)`)
	// linkSection matches the names of the sections that have links, without which the graph would be another.
	linkSection = regexp.MustCompile(`edge|^arc|link|event|^multi|^int(ra|er)$|^(states|paths|matrix|bipartite)$`)
	// pajekLabel matches what follows a vertex's number: a label up to the quote that ends a word, or up to the
	// next blank. A comma ends it only where a spreadsheet has put one after the number too.
	pajekLabel = regexp.MustCompile(`^"?(?:[\s\xa0,;|]*"((?:\\"|.)*?)(?:"[\s\xa0,;|]|"?$)|[\s\xa0]*[,;|][\s\xa0]*([^,;|]*)|[\s\xa0]+(#?[^\s\xa0#][^\s\xa0]*))`)
)

func (r *reader) readPajek() {
	r.readHeader(pajekHeader, "*Vertices n")
	r.unread()
	p := &pajekReader{document: document{reader: r}}
	for row := range r.rows {
		if row[0][0] == '*' {
			p.closeSection()
			p.openSection(strings.ToLower(string(row[0][1:])), row[1:])
		} else if p.readRow != nil {
			p.readRow(row)
		}
	}
	p.closeSection()
	if p.graphs == 0 {
		r.failf("the file ends before the \"*Vertices n\" of a network")
	}
	if p.unsized {
		r.vertices.sides[0].Count = 0
	}
	p.relabel(true)
}

func (p *pajekReader) openSection(name string, arguments [][]byte) {
	switch {
	case name == "vertices" && p.inVector:
		p.inVector = false
	case name == "vertices":
		if p.beginGraph() {
			p.beginNetwork(arguments)
		}
	case pajekHeader.MatchString("*" + name):
		p.inVector = name != "network"
	case !linkSection.MatchString(name):
		p.skip(p.line, "an unknown section")
		p.readRow = func([][]byte) { p.skip(p.line, "a row of an unknown section") }
	case p.graphs == 0:
		p.failf("want \"*Vertices n\" before the edges")
	case p.graphs != p.chosen:
	case name == "edges", name == "arcs", name == "links", name == "bipartite":
		p.readRow = p.readEdge
	case name == "edgeslist", name == "arcslist":
		p.readRow = p.readList
	case name == "matrix":
		p.beginMatrix()
	default:
		p.failf("the section %.40q is not read", "*"+name)
	}
}

func (p *pajekReader) closeSection() {
	if p.lacking > 0 {
		p.failf("the matrix ends early, and lacks %d entries", p.lacking)
	}
	p.readRow = nil
}

func (p *pajekReader) beginNetwork(counts [][]byte) {
	if p.chosen != 0 {
		p.failf("the networks of a Pajek file number their vertices apart, so only one can be read")
	}
	p.chosen, p.readRow = p.graphs, p.readVertex
	p.unsized, p.vertices.sides[0].Count = len(counts) == 0, maxVertices
	p.declare(1, counts[:min(len(counts), 1)]...)
	if len(counts) > 1 {
		p.firstSide = p.count(counts[1], "vertices on one side", p.vertices.sides[0].Count)
	}
}

func (p *pajekReader) readVertex(row [][]byte) {
	v := p.vertices.numbered(0, p.vertexNumber(0, row[0]))
	_, rest, _ := bytes.Cut(p.text, row[0])
	m := pajekLabel.FindSubmatch(rest)
	p.node(v, fields{{"label", string(slices.Concat(cell(m, 1), bytes.TrimSpace(cell(m, 2)), cell(m, 3)))}})
}

func (p *pajekReader) readEdge(row [][]byte) {
	if bytes.HasSuffix(row[0], []byte(":")) { // the number of a relation
		row = row[1:]
	}
	if len(row) < 2 {
		p.failf("want two vertices, found %.60q", p.text)
	}
	weight := []byte("1")
	if len(row) > 2 && !isLetter(row[2][0]) {
		weight = row[2]
	}
	p.weigh(weight)
	p.addNumbered(row[0], row[1], false)
}

func (p *pajekReader) readList(row [][]byte) {
	minus := []byte("-") // gives an edge the weight -1
	for _, v := range row[1:] {
		p.readEdge([][]byte{bytes.TrimPrefix(row[0], minus), bytes.TrimPrefix(v, minus)})
	}
}

// beginMatrix starts on a matrix, whose rows may be broken anywhere. Its columns are the last vertices.
func (p *pajekReader) beginMatrix() {
	rows, columns := p.firstSide, p.vertices.sides[0].Count-p.firstSide
	if rows == 0 {
		rows = columns
	}
	p.lacking = rows * columns
	p.readRow = func(row [][]byte) {
		for _, word := range row {
			if p.lacking == 0 {
				p.failf("there are more entries than a matrix of %d by %d has", rows, columns)
			}
			at := rows*columns - p.lacking
			p.addEntry(1+at/columns, 1+p.firstSide+at%columns, word)
			p.lacking--
		}
	}
}
