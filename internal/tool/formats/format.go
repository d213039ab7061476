package formats

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// A format says how to know a file, and how to read it.
type format struct {
	name  string // for --format
	title string // for messages
	read  func(*reader)
	table bool // whether its columns can be named
	timed bool // whether it can give its records an order in time

	// A document is known by the start of its text. It is read as a stream, and has no sample.
	start *regexp.Regexp
	// A format of lines is known by the outline of its header, and if that could be a row of a table, also
	// by the outlines of the sample's rows below it.
	header, body *regexp.Regexp
	// Failing that, it is known by the shape of the sample, unless a flag says that the file is a table.
	hasShape func(*reader) bool
	// The extensions decide for a file that is not known by its content.
	extensions []string
}

// starts matches text that starts with pattern, after any of the comments that documents have.
func starts(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`(?is)^\x{feff}?(\s|(#|//|` + "```" + `)[^\r\n]*[\r\n]|/\*([^*]|\*+[^*/])*\*+/)*(` + pattern + `)`)
}

// formats is in the order of trial. The last is the default.
var formats = []format{
	{name: "graphml", title: "GraphML", read: (*reader).readXML, start: starts(`(<[?!].*)?<(\w+:)?graphml[\s>]`), extensions: []string{".graphml", ".graphmlz"}},
	{name: "gexf", title: "GEXF", read: (*reader).readXML, start: starts(`(<[?!].*)?<(\w+:)?gexf[\s>]`), extensions: []string{".gexf"}},
	{name: "gml", title: "GML", read: (*reader).readGML, start: gmlStart, extensions: []string{".gml"}},
	{name: "dot", title: "DOT", read: (*reader).readDOT, start: dotStart, extensions: []string{".dot", ".gv"}},
	{name: "json", title: "JSON", read: (*reader).readJSON, start: jsonStart},

	{name: "mtx", title: "Matrix Market", read: (*reader).readMatrixMarket, header: matrixBanner, hasShape: (*reader).isBareMatrix},
	{name: "konect", title: "KONECT", read: (*reader).readKONECT, header: konectHeader, table: true, timed: true},
	{name: "pajek", title: "Pajek", read: (*reader).readPajek, header: pajekHeader},
	{name: "dimacs", title: "DIMACS or PACE", read: (*reader).readDIMACS, header: problemLine, body: dimacsBody, extensions: []string{".gr", ".col", ".clq", ".dimacs"}},
	{name: "updates", title: "update sequence", read: (*reader).readUpdates, hasShape: (*reader).isUpdates, timed: true},
	{name: "sif", title: "SIF", read: (*reader).readSIF, hasShape: (*reader).isSIF},
	{name: "adjlist", title: "adjacency list", read: (*reader).readAdjacencyLists, hasShape: (*reader).isAdjacencyList},
	{name: "graphzeppelin", title: "GraphZeppelin", read: (*reader).readZeppelinText, hasShape: (*reader).isZeppelinText, timed: true},
	{name: "metis", title: "METIS", read: (*reader).readMETIS, hasShape: (*reader).isMETIS, extensions: []string{".graph", ".metis"}},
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

// findFormat returns the first format that matches, or nil.
func findFormat(match func(format) bool) *format {
	if i := slices.IndexFunc(formats, match); i >= 0 {
		return &formats[i]
	}
	return nil
}

// chooseFormat goes by --format, else by content, else by the file's name. It takes the sample, unless
// the file is binary or a document.
func (r *reader) chooseFormat() *format {
	if r.isZeppelinBinary() {
		return &format{title: "GraphZeppelin", read: (*reader).readZeppelinBinary, timed: true}
	}
	if asked := findFormat(func(f format) bool { return f.name == r.opts.Format }); asked != nil {
		if asked.start == nil {
			r.takeSample()
		}
		return asked
	}

	head := r.in.Head()
	if f := findFormat(func(f format) bool { return f.start != nil && f.start.Match(head) }); f != nil {
		return f
	}
	foreign, isTable := r.foreignFormat(head), r.opts.describeTable() || r.opts.Header != ""
	byName := findFormat(func(f format) bool { return !isTable && slices.Contains(f.extensions, r.in.Extension()) })
	if byName != nil && byName.start != nil && foreign == "" {
		return byName
	}
	r.takeSample()
	byContent := findFormat(func(f format) bool {
		return f.header != nil && r.hasHeader(f.header, f.body) || f.hasShape != nil && !isTable && f.hasShape(r)
	})
	f := cmp.Or(byContent, byName, &formats[len(formats)-1])
	if len(r.rowsAhead()) == 0 && (byContent == nil || f.name == "adjlist") {
		r.failAt(0, "is empty, or has only comments; --format edges reads that as a graph without vertices")
	}
	if foreign != "" && (byContent == nil || f.name != "dimacs") { // whose comments may look like anything
		r.failAt(0, "looks like %s; that is not read: export an edge list or GraphML, or pass --format edges if it is a plain edge list", foreign)
	}
	return f
}

// foreignFormats are no edge lists, and would be misread as one. Any other file that is none fails by
// itself. They are known by an extension, or by a pattern for the start of the text with LF line ends.
var foreignFormats = []struct {
	what      string
	start     *regexp.Regexp
	extension string
}{
	{"a Git LFS pointer, for which 'git lfs pull' fetches the file", starts(`version https://git-lfs`), ""},
	{"an HTML page, or XML other than GraphML and GEXF, such as XGMML", starts(`<\?xml|<!|<(html|graph|gxl)[\s>]`), ""},
	{"RDF", starts(`@prefix\s|(<\w+:[^\s>]+>\s+){2}[^\n]*\.\s*\n`), ""},
	{"a printed summary of a graph, as from R or Python, or a Mermaid chart",
		starts(`IGRAPH [^\n]*--|Vertices: \d+\s+Edges: \d+\s+Directed:|[^\n]*\n *\[1,\] |(\w+View\()?\[\([^\n]*\), \(|(graph|flowchart) (TD|TB|LR|RL|BT);?\n`), ""},
	{"an operation file, which is for 'dynconn run'", starts(`\d+ \d+\n(([adq]|add|del|conn) \d+ \d+\n)+[a-z\d ]*$`), ""},
	{"a file of sections: UCINET DL, DGS, GDF, VNA, GFA, LEDA, STP, TSPLIB, TNTP or MATPOWER",
		starts(`dl[\s,]+(n[rcm]?[\s=]+\d|format\b)|DGS00\d\s|nodedef>|\*(node|tie) data|H\tVN:Z:|LEDA\.GRAPH|33D32945|SECTION Graph|` +
			`NAME ?:.*\nDIMENSION ?:|<NUMBER OF |(%[^\n]*\n\s*)*function\s+mpc`), ".gfa"},
	{"a Harwell-Boeing matrix", starts(`([^\n]*\n){1,2}[rcpiq][suhzr][ae]( +\d+){3,4} *\n *\(`), ""},
	{"an hMETIS hypergraph", nil, ".hgr"},
	{"a Trivial Graph Format (TGF) file", starts(`(\d+([ \t]+[^\d\s][^\n]*)? *\n)+# *\n\d+[ \t]+\d`), ".tgf"},
	{"a Large Graph Layout (LGL) file", regexp.MustCompile(`^(# \S+\n(\S+( -?\d*\.\d+)?\n)+){2}(#|$)`), ".lgl"},
	{"an edge list of NetworkX that has names with spaces, and needs tabs",
		regexp.MustCompile(`(?m)^[^\s"'(#{,;]+ [^\s"'({,;]+( [^\s"'({,;\d-][^\s{]*|( [^\s{]+){2,}) \{('|\})`), ""},
}

// foreignFormat returns what a text is, if it is in one of those formats, or else "".
func (r *reader) foreignFormat(head []byte) string {
	const enough = 16 << 10
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(head[:min(len(head), enough)]))
	for _, f := range foreignFormats {
		isNamed := f.extension != "" && f.extension == r.in.Extension()
		if r.columns == nil && (isNamed || f.start != nil && f.start.MatchString(text)) {
			return f.what
		}
	}
	return ""
}
