package formats_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

// cleanFiles has a file for each text reader, and the times of those that have them.
var cleanFiles = []struct{ name, file, data, graph, log string }{
	{name: "edge list", data: "# café\n1 2\n2 3\n4 5\n", graph: "1-2 2-3 4-5"},
	{name: "edge list of names", data: "köln bonn\nbonn mainz\nulm köln\n", graph: "bonn-köln bonn-mainz köln-ulm"},
	{name: "edge list with a header", data: "time target source\n9 1 2\n7.5 2 3\n8 4 5\n", graph: "1-2 2-3 4-5", log: "7.5:+0-2 8:+3-4 9:+0-1"},
	{name: "edge list with times", data: "1 2 1000000009\n2 3 1000000007\n", graph: "1-2 2-3", log: "1000000007:+1-2 1000000009:+0-1"},
	{name: "trace", data: "0 conn 1 2 up\n1 conn 2 3 up\n2 conn 2 1 down\n", graph: "1 2-3", log: "0:+0-1 1:+1-2 2:-0-1"},
	{name: "KONECT", data: "% sym dynamic\n% 3 4 4\n% café\n1 2 -1 9\n1 2 1 5\n2 3 1 6\n", graph: "1 2-3 4", log: "5:+0-1 6:+1-2 9:-0-1"},
	{name: "Matrix Market", data: "%%MatrixMarket matrix coordinate real general\n% café\n4 4 2\n1 2 0.5\n3 2 -1\n", graph: "1-2 2-3 4"},
	{name: "Matrix Market array", data: "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n0\n0\n0\n1\n", graph: "1-2 3"},
	{name: "DIMACS", data: "c café\np sp 4 2\na 1 2 7\na 3 2 7\n", graph: "1-2 2-3 4"},
	{name: "PACE", data: "p tw 4 2\n1 2\nc café\n3 2\n", graph: "1-2 2-3 4"},
	{name: "METIS", data: "% café\n3 2\n2\n1 3\n2\n", graph: "1-2 2-3"},
	{name: "GraphZeppelin", data: "4 3\n0 0 1\n0 1 2\n1 1 0\n", graph: "0 1-2 3", log: "1:+0-1 2:+1-2 3:-0-1"},
	{name: "update sequence", data: "# 4 3\n1 0 1\n1 1 2\n0 1 0\n", graph: "0 1-2 3", log: "1:+0-1 2:+1-2 3:-0-1"},
	{name: "Pajek", data: "*Vertices 3\n1 \"köln\"\n2 \"bonn\"\n3 ulm\n*Edges\n1 2 1.0\n", graph: "bonn-köln ulm"},
	{name: "adjacency lists", file: ".adjlist", data: "köln bonn ulm\nbonn\nkiel\n", graph: "bonn-köln kiel köln-ulm"},
	{name: "SIF", file: ".sif", data: "köln pp bonn ulm\nkiel\n", graph: "bonn-köln kiel köln-ulm"},
}

// cleanDocuments has the graph "bonn-köln ulm" in each nested format.
var cleanDocuments = []struct{ format, data string }{
	{"graphml", `<?xml version="1.0" encoding="UTF-8"?>
<!-- roads -->
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="edge" attr.name="km" attr.type="long"/>
<graph edgedefault="undirected">
<node id="köln"/> <node id="bonn"/> <node id="ulm"/>
<edge source="köln" target="bonn"> <data key="d0">30</data> </edge>
</graph>
</graphml>
`},
	{"gexf", `<gexf version="1.3">
<graph mode="static">
<nodes> <node id="köln" label="K"/> <node id="bonn"/> <node id="ulm"/> </nodes>
<edges> <edge id="0" source="köln" target="bonn"/> </edges>
</graph>
</gexf>
`},
	{"gml", "Creator \"me\"\ngraph\n[\nnode [ id 0 label \"köln\" ]\nnode [ id 1 label \"bonn\" ]\nnode [ id 2 label \"ulm\" ]\nedge [ source 0 target 1 ]\n]\n"},
	{"dot", "// roads\ngraph G {\nköln -- \"bonn\" [km=30];\nulm\n}\n"},
	{"json", "{\n\"nodes\": [{\"id\": \"köln\"}, {\"id\": \"bonn\"}, {\"id\": \"ulm\"}],\n\"links\": [{\"source\": \"köln\", \"target\": \"bonn\"}]\n}\n"},
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	replace := func(old, with string) func(string) string {
		return func(s string) string { return strings.ReplaceAll(s, old, with) }
	}
	encode := func(e encoding.Encoding) func(string) string {
		return func(s string) string {
			encoded, err := e.NewEncoder().String(s)
			require.NoError(t, err)
			return encoded
		}
	}
	keyword := regexp.MustCompile(`(?m)\b(source|target|time|conn|up|down|sym|dynamic|Matrix\w+|matrix|coordinate|array|real|general|symmetric|sp|tw|[acp])\b[ \n]`)
	changes := map[string]func(string) string{
		"clean":            func(s string) string { return s },
		"byte-order mark":  encode(unicode.UTF8BOM),
		"UTF-16LE":         encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":         encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"CRLF":             replace("\n", "\r\n"),
		"CR":               replace("\n", "\r"),
		"no last line end": func(s string) string { return strings.TrimSuffix(s, "\n") },
		"blank rows":       replace("\n", "\n\n \n"),
		"empty cells":      replace("\n", "\n,,\n"),
		"trailing blanks":  replace("\n", " \t\n"),
		"tabs":             replace(" ", "\t"),
		"commas":           replace(" ", ","),
		"commas, spaces":   replace(" ", ", "),
		"semicolons":       replace(" ", ";"),
		"runs of spaces":   replace(" ", "   "),
		"no-break spaces":  replace(" ", "\u00a0"),
		"padded rows":      strings.NewReplacer(" ", ",", "\n", ",,\n").Replace,
		"upper case":       func(s string) string { return keyword.ReplaceAllStringFunc(s, strings.ToUpper) },
		"title":            func(s string) string { return "Links of the northern grid, as surveyed in May\n\n" + s },
		"two titles":       func(s string) string { return "Survey\nExported on 2024-05-01 by the office for roads\n" + s },
	}
	for _, file := range cleanDocuments {
		for _, name := range []string{"clean", "byte-order mark", "UTF-16LE", "UTF-16BE",
			"CRLF", "CR", "no last line end", "blank rows", "trailing blanks", "tabs", "runs of spaces"} {
			g, _, err := parse(formats.Read, "f", changes[name](file.data), options{})
			require.NoError(t, err, "%s/%s", file.format, name)
			assert.Equal(t, "bonn-köln ulm", describe(g), "%s/%s", file.format, name)
		}
	}
	for _, file := range cleanFiles {
		for name, change := range changes {
			if file.file != "" && strings.Contains(name, "title") { // a list cannot be told from a title
				continue
			}
			t.Run(file.name+"/"+name, func(t *testing.T) {
				g, notes, err := parse(formats.Read, "f"+file.file, change(file.data), options{})
				require.NoError(t, err)
				assert.Equal(t, file.graph, describe(g))
				if strings.Contains(name, "title") {
					assert.Contains(t, notes, "f: line 1: skipped")
				} else if name == "clean" {
					assert.Empty(t, notes)
				}
				if file.log != "" {
					log, _, err := parse(formats.ReadLog, "f", change(file.data), options{})
					require.NoError(t, err)
					assert.Equal(t, file.log, describeLog(log))
				}
			})
		}
	}
}
