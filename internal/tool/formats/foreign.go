package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

// This file knows the files that are no edge lists, and would be misread as one. Any other fails by itself.

// foreignFormats are known by an extension, or by a pattern for the start of the text with LF line ends.
var foreignFormats = []struct {
	what       string
	start      *regexp.Regexp
	extensions []string
}{
	{"a Git LFS pointer, for which 'git lfs pull' fetches the file", starts(`version https://git-lfs`), nil},
	{"an HTML page, or XML other than GraphML and GEXF, such as XGMML", starts(`<\?xml|<!|<(html|graph|gxl)[\s>]`), nil},
	{"RDF", starts(`@prefix\s|(<\w+:[^\s>]+>\s+){2}[^\n]*\.\s*\n`), nil},
	{"a printed summary of a graph", starts(`IGRAPH [^\n]*--|Vertices: \d+\s+Edges: \d+\s+Directed:`), nil},
	{"a file of sections: UCINET DL, DGS, GDF, VNA, GFA, LEDA, STP, TSPLIB, TNTP or MATPOWER",
		starts(`dl[\s,]+(n[rcm]?[\s=]+\d|format\b)|DGS00\d\s|nodedef>|\*(node|tie) data|H\tVN:Z:|LEDA\.GRAPH|33D32945|SECTION Graph|` +
			`NAME ?:.*\nDIMENSION ?:|<NUMBER OF |(%[^\n]*\n\s*)*function\s+mpc`), []string{".gfa"}},
	{"a Harwell-Boeing matrix", starts(`([^\n]*\n){1,2}[rcpiq][suhzr][ae]( +\d+){3,4} *\n *\(`), nil},
	{"an hMETIS hypergraph", nil, []string{".hgr"}},
	{"a Trivial Graph Format (TGF) file", starts(`(\d+([ \t]+[^\d\s][^\n]*)? *\n)+# *\n\d+[ \t]+\d`), []string{".tgf"}},
	{"a Large Graph Layout (LGL) file", regexp.MustCompile(`^(# \S+\n(\S+( -?\d*\.\d+)?\n)+){2}(#|$)`), []string{".lgl"}},
	{"an edge list of NetworkX that has names with spaces, and needs tabs",
		regexp.MustCompile(`(?m)^[^\s"'(#{,;]+ [^\s"'({,;]+( [^\s"'({,;\d-][^\s{]*|( [^\s{]+){2,}) \{('|\})`), nil},
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// foreignFormat returns what a text is, if it is in one of those formats, or else "".
func (r *reader) foreignFormat(head []byte) string {
	const enough = 16 << 10
	text := lineEnds.Replace(string(head[:min(len(head), enough)]))
	for _, f := range foreignFormats {
		if r.columns == nil && (slices.Contains(f.extensions, r.in.Extension()) || f.start != nil && f.start.MatchString(text)) {
			return f.what
		}
	}
	return ""
}

// isOperationFile reports whether the sample is a header and operations, as "dynconn gen" prints them.
func (r *reader) isOperationFile() bool {
	rows := r.rowsAhead()
	if len(rows) < 2 || r.tableFlag() != "" {
		return false
	}
	var splitter ops.Splitter
	header, _ := splitter.Split(rows[0].text)
	_, hasHeader, _ := ops.ParseHeader(header)
	return hasHeader && !slices.ContainsFunc(rows[1:], func(row line) bool {
		words, err := splitter.Split(row.text)
		if len(words) > 0 {
			_, err = ops.Parse(words)
		}
		return err != nil || len(words) == 0
	})
}

// isAdjacencyMatrix reports whether rows are numbers, perhaps under and beside labels, that are all 0 or
// 1, or mostly 0, or a square with zeros on its diagonal or with the same labels on both sides.
func isAdjacencyMatrix(rows []row, complete bool) bool {
	if len(rows) < 3 || namesEnds(rows[0].fields) {
		return false
	}
	top, corner, below := rows[0].fields, rows[0].field(0), rows[1:]
	mirrored := len(top) > 3 && !isNumber(corner) && where(min(len(top)-1, len(below)), func(i int) bool { return top[i+1] != below[i].field(0) }) == nil
	if !isNumber(corner) && (isWordy(top) || corner == "") {
		rows = below
	}
	left := count(!isNumber(rows[0].field(0)) || corner == "")
	n := len(rows[0].fields) - left
	isZero := func(text string) bool { return strings.Trim(text, "0.e+") == "" }
	bits, hollow := true, len(rows) == n || len(rows) < n && !complete
	for i, r := range rows {
		if len(r.fields) != left+n || n < 3 {
			return false
		}
		for _, field := range r.fields[left:min(left+n, maxProfiled)] {
			if field != "" && !isNumber(field) {
				return false
			}
			bits = bits && (isZero(field) || isUnit(field))
		}
		hollow = hollow && isZero(r.field(left+i))
	}
	// Rows of an edge list may be mostly zeros too, but not in the two columns of the ends.
	s := newSurvey(rows, left+2)
	sparse := n > 3 && s[left].most(isZero) && s[left+1].most(isZero)
	return mirrored || hollow || bits || sparse
}
