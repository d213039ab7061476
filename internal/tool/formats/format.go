package formats

import (
	"regexp"
	"slices"
)

type format struct {
	name  string // for --format
	title string // for messages
	read  func(*reader)
	table bool // whether its columns can be named
	timed bool // whether it can give its records an order in time

	start      *regexp.Regexp     // of a document, which is read as a stream and has no sample
	recognize  func(*reader) bool // of any other format, by the sample
	extensions []string           // for a file that no format recognizes
}

// starts matches text that starts with pattern, after any of the comments that documents have.
func starts(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`(?is)^\x{feff}?(\s|(#|//|` + "```" + `)[^\r\n]*[\r\n]|/\*([^*]|\*+[^*/])*\*+/)*(` + pattern + `)`)
}

// formats is in the order of trial: documents, formats with a signature, then those known by their shape.
// The last is the default.
var formats = []format{
	{name: "graphml", title: "GraphML", read: (*reader).readXML, start: starts(`(<[?!].*)?<(\w+:)?graphml[\s>]`), extensions: []string{".graphml", ".graphmlz"}},
	{name: "gexf", title: "GEXF", read: (*reader).readXML, start: starts(`(<[?!].*)?<(\w+:)?gexf[\s>]`), extensions: []string{".gexf"}},
	{name: "gml", title: "GML", read: (*reader).readGML, start: starts(`((creator|version|comment)\s+("[^"]*"|\S+)\s+)*graph\s*\[`), extensions: []string{".gml"}},
	{name: "dot", title: "DOT", read: (*reader).readDOT, start: starts(`(strict\s+)?(di)?graph(\s*"[^"]*"|\s+[^\s{,;]+)?\s*\{($|[^'}]|\}\s*$)`), extensions: []string{".dot", ".gv"}},
	{name: "json", title: "JSON", read: (*reader).readJSON, start: starts(`(\[\s*)?\{\s*("[^"]*"\s*:|\})|\[\s*(\]\s*$|\[)`)},

	{name: "mtx", title: "Matrix Market", read: (*reader).readMatrixMarket, recognize: (*reader).isMatrixMarket},
	{name: "konect", title: "KONECT", read: (*reader).readKONECT, recognize: signedBy(isKONECTLine), table: true, timed: true},
	{name: "pajek", title: "Pajek", read: (*reader).readPajek, recognize: signedBy(isPajekStart)},
	{name: "dimacs", title: "DIMACS or PACE", read: (*reader).readDIMACS, recognize: (*reader).isDIMACS, extensions: []string{".gr", ".col", ".clq", ".dimacs"}},
	{name: "updates", title: "update sequence", read: (*reader).readUpdates, recognize: (*reader).isUpdates, timed: true},
	{name: "sif", title: "SIF", read: (*reader).readSIF, recognize: (*reader).isSIF},
	{name: "adjlist", title: "adjacency list", read: (*reader).readAdjacencyLists, recognize: (*reader).isAdjacencyList},
	{name: "graphzeppelin", title: "GraphZeppelin", read: (*reader).readZeppelinText, recognize: (*reader).isZeppelinText, timed: true},
	{name: "metis", title: "METIS", read: (*reader).readMETIS, recognize: (*reader).isMETIS, extensions: metisExtensions},
	{name: "trace", title: "contact trace", read: (*reader).readEdges, table: true, timed: true},
	{name: "edges", title: "edge list", read: (*reader).readEdges, table: true, timed: true},
}

// otherNames maps the further names that --format accepts to those in formats.
var otherNames = map[string]string{"pace": "dimacs", "csv": "edges", "edgelist": "edges", "matrixmarket": "mtx", "seq": "updates"}

func formatNames() (names []string) {
	for _, f := range formats {
		names = append(names, f.name)
	}
	slices.Sort(names)
	return names
}

// chooseFormat goes by --format, else by content, else by the file's name. It takes the sample, unless
// the file is binary or a document.
func (r *reader) chooseFormat() format {
	asked := r.opts.Format
	raw, _ := r.in.Binary().Peek(zeppelinHeaderSize)
	if (asked == "" || asked == "graphzeppelin") && r.isZeppelinBinary(raw) {
		return format{name: "graphzeppelin", title: "GraphZeppelin", read: (*reader).readZeppelinBinary, timed: true}
	}
	if asked != "" {
		f, _ := findFormat(func(f format) bool { return f.name == asked })
		if f.start == nil {
			r.takeSample()
		}
		return f
	}

	head := r.in.Head()
	if f, ok := findFormat(func(f format) bool { return f.start != nil && f.start.Match(head) }); ok {
		return f
	}
	byName, named := findFormat(func(f format) bool { return slices.Contains(f.extensions, r.in.Extension()) && r.tableFlag() == "" })
	foreign := r.foreignFormat(head)
	if named && byName.start != nil && foreign == "" {
		return byName
	}
	r.takeSample()
	f, ok := findFormat(func(f format) bool { return f.recognize != nil && f.recognize(r) })
	switch {
	case foreign != "" && f.name != "dimacs": // whose comments may look like anything
		r.failAt(0, "looks like %s; that is not read: export an edge list or GraphML, or pass --format edges if it is a plain edge list", foreign)
	case r.isOperationFile():
		r.failAt(0, "is an operation file, which 'dynconn run' reads; pass --format edges if it is an edge list")
	case ok:
		return f
	}
	return byName
}

// findFormat returns the first format that matches, or else the default and false.
func findFormat(match func(format) bool) (format, bool) {
	if i := slices.IndexFunc(formats, match); i >= 0 {
		return formats[i], true
	}
	return formats[len(formats)-1], false
}

func signedBy(match func(keywords []string, percent bool) bool) func(*reader) bool {
	return func(r *reader) bool { _, ok := r.findSignature(match); return ok }
}

// findSignature returns the first line of the sample whose keywords match, if no more than a few titles
// stand above it.
func (r *reader) findSignature(match func(keywords []string, percent bool) bool) (line, bool) {
	titles := 0
	for _, l := range r.ahead {
		found, percent := keywords(l.text)
		if len(found) > 0 && match(found, percent) {
			return l, true
		}
		if len(found) == 0 || isComment(l.text) || mayBeDIMACSComment(l.text) {
			continue
		}
		titles++
		if titles > maxTitles || len(found) > 1 && allDigits(found[:2]) {
			break
		}
	}
	return line{}, false
}
