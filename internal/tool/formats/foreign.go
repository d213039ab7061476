package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dynconn/dynconn/internal/tool/ops"
)

// This file names the formats that are not read, many of which could pass for tables.

// binaryHead is how many bytes tell a binary format.
const binaryHead = 512

var binaryFormats = []struct {
	at         int
	mark, what string
}{
	{257, "ustar\x00", "a tar archive: unpack it, and name the graph file in it"},
	{257, "ustar  \x00", "a tar archive: unpack it, and name the graph file in it"},
	{0, "7z\xbc\xaf", "a 7-Zip archive: unpack it"},
	{0, "Rar!\x1a", "a RAR archive: unpack it"},
	{0, "\x04\x22\x4d\x18", "compressed with LZ4: unpack it"},
	{0, "\xd0\xcf\x11\xe0", "an Excel workbook: save it as CSV"},
	{0, "PAR1\x15", "a Parquet table: save it as CSV"},
	{0, "ARROW1\x00", "an Arrow table: save it as CSV"},
	{0, "SQLite format 3\x00", "an SQLite database: export a table as CSV"},
	{0, "\x89HDF", "an HDF5 file: export an edge list"},
	{0, "\x93NUMPY", "a NumPy array: export an edge list"},
	{0, "\x80\x02c", "a Python pickle: export an edge list"},
	{0, "\x80\x03c", "a Python pickle: export an edge list"},
	{0, "\x80\x04\x95", "a Python pickle: export an edge list"},
	{0, "\x80\x05\x95", "a Python pickle: export an edge list"},
	{0, "MATLAB 5.0 MAT", "a MATLAB file: export an edge list"},
	{0, "\xe2\x9b\xbe gt", "a graph-tool file: save it as GraphML"},
}

func (r *reader) refuseBinary(head []byte) error {
	for _, f := range binaryFormats {
		if strings.HasPrefix(string(head[min(f.at, len(head)):]), f.mark) && r.opts.Format != "graphzeppelin" {
			return r.in.ErrorAt(0, "is %s", f.what)
		}
	}
	return nil
}

const export = "export an edge list or GraphML"

// foreignFormats are known by an extension, or by a pattern for the start of the text with LF line ends.
var foreignFormats = []struct {
	what, advice string
	start        *regexp.Regexp
	extensions   []string
}{
	{"a Git LFS pointer", "fetch the file that it stands for with 'git lfs pull'", starts(`version https://git-lfs`), nil},
	{"a git-annex pointer", "fetch the file that it stands for with 'git annex get'", starts(`\S*/annex/objects/\S+\s*$`), nil},
	{"an HTML page", "download the raw file", starts(`<!doctype html|<html`), nil},
	{"XML other than GraphML and GEXF, such as XGMML or GXL", export, starts(`<\?xml|<!doctype|<!--|<(graph|gxl)[\s>]`), nil},
	{"RDF", export, starts(`@prefix\s|(<\w+:[^\s>]+>\s+){2}[^\n]*\.\s*\n`), nil},
	{"a printed summary of a graph", export, starts(`IGRAPH [^\n]*--|Vertices: \d+\s+Edges: \d+\s+Directed:`), nil},
	{"a GraphStream DGS file", export, starts(`DGS00\d\s`), nil},
	{"a UCINET DL file", export, starts(`dl[\s,]+(n[rcm]?[\s=]+\d|format\b)`), nil},
	{"a Netdraw VNA file", export, starts(`\*(node|tie) (data|properties)`), nil},
	{"a GUESS GDF file", export, starts(`nodedef>`), nil},
	{"a Tulip TLP file", export, starts(`\(tlp\s`), nil},
	{"a LEDA file", export, starts(`LEDA\.GRAPH`), nil},
	{"a Ligra or PBBS adjacency graph", export, starts(`(Weighted)?AdjacencyGraph\s`), nil},
	{"a SteinLib STP file", export, starts(`33D32945|SECTION (Graph|Comment)\s`), nil},
	{"a TSPLIB file", export, starts(`NAME ?:.*\nDIMENSION ?:`), nil},
	{"a TNTP network", export, starts(`<NUMBER OF (ZONES|NODES)>`), nil},
	{"a MATPOWER case", "export its branches as CSV", starts(`(%[^\n]*\n\s*)*function\s+mpc\s*=`), nil},
	{"a GFA assembly graph", export, starts(`H\tVN:Z:`), []string{".gfa"}},
	{"a Mermaid chart", export, starts(`(graph|flowchart) (TD|TB|BT|LR|RL);?\s*\n[^\n]*--`), nil},
	{"a graph6 or sparse6 file", export, starts(`>>(graph|sparse|digraph)6<<`), []string{".g6", ".s6"}},
	{"a Harwell-Boeing or Rutherford-Boeing matrix", "save it as Matrix Market",
		starts(`([^\n]*\n){1,2}[rcpiq][suhzr][ae]( +\d+){3,4} *\n *\(`), nil},
	{"an hMETIS hypergraph", export, nil, []string{".hgr"}},
	{"a Trivial Graph Format (TGF) file", export, starts(`(\d+([ \t]+[^\d\s][^\n]*)? *\n)+# *\n\d+[ \t]+\d`), []string{".tgf"}},
	{"a Large Graph Layout (LGL) file", export, regexp.MustCompile(`^(# \S+\n(\S+( -?\d*\.\d+)?\n)+){2}(#|$)`), []string{".lgl"}},
	{"an edge list of NetworkX that has names with spaces", `write it with delimiter="\t"`,
		regexp.MustCompile(`(?m)^[^\s"'(#{,;]+ [^\s"'({,;]+( [^\s"'({,;\d-][^\s{]*|( [^\s{]+){2,}) \{('|\})`), nil},
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// foreignFormat returns the refusal of a text in a format that is not read, or nil.
func (r *reader) foreignFormat(head []byte) error {
	if r.columns != nil {
		return nil
	}
	const enough = 16 << 10
	text := lineEnds.Replace(string(head[:min(len(head), enough)]))
	for _, f := range foreignFormats {
		if slices.Contains(f.extensions, r.in.Extension()) || f.start != nil && f.start.MatchString(text) {
			return r.in.ErrorAt(0, "looks like %s, which is not read: %s, or pass --format edges if it is a plain edge list", f.what, f.advice)
		}
	}
	return nil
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
