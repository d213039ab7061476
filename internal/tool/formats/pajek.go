package formats

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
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
	*reader
	labels    map[int64]string
	firstSide int64 // n1, or 0
	unsized   bool  // whether n is left out, so that any number is a vertex if the file has it
	networks  int
	chosen    int   // the number of the network that is read, or 0 before it
	entries   int64 // of the current matrix so far
	section   string
	inVector  bool // whether the next "*Vertices" is that of a partition or the like, and not of a network
}

// isPajekVector knows the sections that give each vertex a value.
var isPajekVector = oneOf("partition", "vector", "permutation", "cluster", "hierarchy")

// linkSection matches the further sections that have links, without which the graph would be another.
var linkSection = regexp.MustCompile(`edge|^arc|link|event|^multi|^int(ra|er)$|^(states|paths)$`)

const unknownSection = "?"

func isPajekStart(keywords []string, percent bool) bool {
	name, starred := strings.CutPrefix(keywords[0], "*")
	return !percent && starred && (name == "network" || name == "vertices" || isPajekVector(name))
}

func (r *reader) readPajek() {
	at, ok := r.findSignature(isPajekStart)
	if !ok {
		r.failAt(0, "has no line \"*Vertices n\"")
	}
	p := &pajekReader{reader: r, labels: map[int64]string{}}
	r.skipTo(at.number)
	r.unread()
	for row := range r.rows {
		p.readRow(row)
	}
	p.closeSection()
	if p.networks == 0 {
		r.failf("the file ends before the \"*Vertices n\" of a network")
	}
	if p.unsized {
		r.vertices.sides[0].Count = 0
	}
	labels := make([]string, len(r.vertices.names))
	for number, label := range p.labels {
		labels[r.vertices.sides[0].find(number)] = label
	}
	r.relabel(labels, true)
}

func (p *pajekReader) readRow(row [][]byte) {
	switch {
	case row[0][0] == '*':
		p.closeSection()
		p.openSection(strings.ToLower(string(row[0][1:])), row[1:])
	case p.section == "vertices":
		p.readVertex(row[0])
	case p.section == "edges", p.section == "arcs":
		if bytes.HasSuffix(row[0], []byte(":")) { // the number of a relation
			row = row[1:]
		}
		if len(row) < 2 {
			p.failf("want two vertices, found %.60q", p.text)
		}
		p.weigh(weightOrOne(cell(row, 2)))
		p.addNumbered(row[0], row[1], false)
	case p.section == "edgeslist", p.section == "arcslist":
		minus := []byte("-") // gives an edge the weight -1
		for _, v := range row[1:] {
			p.weigh(weightOrOne(nil))
			p.addNumbered(bytes.TrimPrefix(row[0], minus), bytes.TrimPrefix(v, minus), false)
		}
	case p.section == "matrix":
		p.readEntries(row)
	case p.section == "network" && p.networks == 0:
		p.skip(p.line, "a title")
	case p.section == unknownSection:
		p.skip(p.line, "a row of an unknown section")
	}
}

func weightOrOne(word []byte) []byte {
	if len(word) == 0 || isLetter(word[0]) {
		return []byte("1")
	}
	return word
}

func (p *pajekReader) openSection(name string, arguments [][]byte) {
	if name == "links" || name == "bipartite" {
		name = "edges"
	}
	hasLinks := oneOf("edges", "arcs", "edgeslist", "arcslist", "matrix")(name)
	startsNetwork, wasInVector := name == "vertices" && !p.inVector, p.inVector
	p.networks += count(startsNetwork)
	p.section, p.inVector = name, isPajekVector(name)
	switch {
	case startsNetwork && p.keepsPart("graph", strconv.Itoa(p.networks), "1"):
		if p.chosen != 0 {
			p.failf("the networks of a Pajek file number their vertices apart, so only one can be read")
		}
		p.chosen = p.networks
		p.declareSides(arguments)
	case hasLinks && p.networks == 0:
		p.failf("want \"*Vertices n\" before the edges")
	case hasLinks && p.networks == p.chosen, name == "network":
	case hasLinks, name == "vertices", p.inVector:
		p.section = ""
	case linkSection.MatchString(name):
		p.failf("the section %.40q is not read", "*"+name)
	default:
		p.section, p.inVector = unknownSection, wasInVector
		p.skip(p.line, "an unknown section")
	}
}

func (p *pajekReader) declareSides(counts [][]byte) {
	p.unsized, p.vertices.sides[0].Count = len(counts) == 0, maxVertices
	p.declare(1, counts[:min(len(counts), 1)]...)
	if len(counts) > 1 {
		p.firstSide = p.count(counts[1], "vertices on one side", p.vertices.sides[0].Count)
	}
}

// pajekLabel matches what follows a vertex's number: a label up to the quote that ends a word, or up to the
// next blank. A comma ends it only where a spreadsheet has put one after the number too.
var pajekLabel = regexp.MustCompile(`^"?(?:[\s\xa0,;|]*"((?:\\"|.)*?)(?:"[\s\xa0,;|]|"?$)|[\s\xa0]*[,;|][\s\xa0]*([^,;|]*)|[\s\xa0]+(#?[^\s\xa0#][^\s\xa0]*))`)

func (p *pajekReader) readVertex(first []byte) {
	number := p.vertexNumber(0, first)
	p.vertices.numbered(0, number)
	_, rest, _ := bytes.Cut(p.text, first)
	if m := pajekLabel.FindSubmatch(rest); m != nil {
		p.labels[number] = string(slices.Concat(m[1], bytes.TrimSpace(m[2]), m[3]))
	}
}

// matrixSize returns the rows and columns of a matrix. Its columns are the last vertices.
func (p *pajekReader) matrixSize() (rows, columns int64) {
	n := p.vertices.sides[0].Count
	if p.firstSide == 0 {
		return n, n
	}
	return p.firstSide, n - p.firstSide
}

func (p *pajekReader) readEntries(row [][]byte) {
	rows, columns := p.matrixSize()
	for _, word := range row {
		if p.entries >= rows*columns {
			p.failf("there are more entries than a matrix of %d by %d has", rows, columns)
		}
		if p.isNonzero(word) {
			p.weigh(word)
			p.addNumbers(1+p.entries/columns, 1+p.firstSide+p.entries%columns, false)
		}
		p.entries++
	}
}

func (p *pajekReader) closeSection() {
	rows, columns := p.matrixSize()
	if p.section == "matrix" && p.entries < rows*columns {
		p.failf("the matrix ends early, after %d of its %d entries", p.entries, rows*columns)
	}
	p.entries = 0
}
