package formats_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

func graphML(body string) string { return "<graphml><graph>" + body + "</graph></graphml>" }

var xmlReadings = []reading{
	{data: graphML("<edge source='a\tb\n' target='c&#10;&#x9;&amp;x; & d'/><data>&nbsp;&#1;</data>"), want: "a b -c\n\t&x; & d"},
	{data: "<!DOCTYPE graphml [<!ENTITY e SYSTEM 'e.xml'>]>\n" + graphML("&e;"), err: "line 2: the entity &e; is not expanded"},
	{data: graphML("<edge source='a' target='b&c;'/>"), err: "the entity &c; is not expanded"},
	{data: graphML("<locator href='g.xml'/>"), err: "<locator> leads to another file"},
	{data: graphML(`<edge source="a" target="b"/><node id="b"/><node id="a"/><node id="c &amp; d"/>`), want: "a-b c & d"},
	{data: graphML(`<node id="a"><graph><node id="b"/><edge source="b" target="c"/></graph></node><node id="c"/>`), want: "a b-c"},
	{data: graphML(`<node id="a"><data><y:node id="x"/><![CDATA[<node id="y"/>]]></data></node><edge y:source="x" source="a" target="b"/>`),
		want: "a-b", note: `no node lists, such as "b": 1`},
	{data: graphML(`<edge source="a" target="b"/></graph><graph><node id="c"/>`), err: "line 1: has more than one graph"},
	{data: "<?xml version='1.0' encoding='windows-1251'?>\n" + graphML("<edge source='\xcc\xe8\xf0' target='b'/>"), want: "b-Мир"},
	{data: `<gexf><graph><nodes><node id="0" label="A"><nodes><node id="1"/></nodes></node><node id="2"/></nodes>` +
		`<edges><edge id="0" source="1" target="2"/></edges></graph></gexf>`, want: "0 1-2"},
	{data: graphML("\n<hyperedge/>"), err: "line 2: has a hyperedge"},
	{data: graphML("\n\n<edge source='a'/>"), err: "line 3: an edge lacks its source or its target"},
	{data: graphML("<" + strings.Repeat("a", 1001) + "/>"), err: "name is longer than the limit of 1000"},
	{data: graphML("<node/>"), err: "a node has no id"},
	{data: graphML("<node id='a'></edge>"), err: "</edge> closes an element that is not open"},
	{data: "<graphml><graph>\n<node id='a'/>", err: "line 2: the file ends early, within <graph>"},
	{data: "<graphml></graphml>", err: "holds no graph"},
	{data: "<graph/>", opts: options{Format: "graphml"}, err: "is XML with the root <graph>"},
	{data: graphML(strings.Repeat("<a>", 1000)), err: "more deeply than the limit of 1000"},
	{data: graphML(""), opts: options{Columns: "u,v"}, err: "do not apply to a GraphML file"},
}

var jsonReadings = []reading{
	{data: `{"nodes": [0, 1, 2], "graph": {"links": [[-0.0, 1]]}}`, want: "0-1 2"},
	{data: `{"links": [{"Source": "x", "source": "a", "target": "b", "TARGET": "y"}, {"Source": "b", "Target": "c"}]}`, want: "a-b b-c"},
	{data: `{"links": [{"from": "a", "to": "b", "source": "map", "Target": "y"}]}`, want: "a-b"},
	{data: "{\"nodes\": [{\"id\": [\n 0,\n \"\\u00e9\"\n ]}, {\"id\": 1e1}], \"links\": [{\"source\": [0.0,\"é\"], \"target\": 10}]}", want: `10-[0,"é"]`},
	{data: `{"nodes": [{"id": 1}, {"id": "1"}, {"id": 2}], "links": [[1, 2]]}`, want: "1-2"},
	{data: `{"graph": {"edges": ["x"], "adjacency": [1], "nodes": ["y"]}, "nodes": [], "links": [["a", "b"]]}`, err: "line 1: want a link with a \"source\" and a \"target\", found [{\"id\" \"x\"}]"},
	{data: `{"graphs": [{"edges": [["a", "b"]]}, {"edges": [["c", "d"]]}]}`, err: "line 1: has more than one graph"},
	{data: `{"graphs": [{"edges": [{"source": "a"}]}]}`, err: "want a link"},
	{data: `{"people": {"c": {}}, "links": [["a", "b"]]}`, want: "a-b", note: `skipped "people"`},
	{data: `{"vertices": ["x"], "nodes": ["a", "b"], "links": [["a", "b"]]}`, want: "a-b", note: `skipped "vertices"`},
	{data: `{"Vertices": [{}, {}, {}], "links": [[0, 1]]}`, want: "0-1 2", note: "read \"Vertices\" as nodes"},
	{data: `{"elements": {"nodes": [{"data": {"id": "(0,)", "value": [0]}}], "edges": [{"data": {"source": [0], "target": [0]}}]}}`, want: "[0]"},
	{data: `{"nodes": ["a", "b"], "links": [], "more": [{"from": "a", "to": "b"}], "tags": [1]}`, err: "line 1: has more than one list"},
	{data: "```json\n[[1, 2]]\n```\n", want: "1-2"},
	{data: `{"links": [{"source": "a", "target": "b\u00e9"}], "nodes": [{"id": "a"}, {"id": "bé"}, {"id": "c"}]}`, want: "a-bé c"},
	{data: `{"graph": {"nodes": 7}, "nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "edges": [{"source": 1, "target": 2.0}]}`, want: "1-2 3"},
	{data: `{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 0, "target": 2}]}`, want: "a-c b"},
	{data: `{"nodes": [{"id": 7}, {"id": 8}], "links": [{"source": 0, "target": 1}]}`, want: "7-8"},
	{data: `{"nodes": [{}, {}, {}], "links": [{"source": 0, "target": 1}]}`, want: "0-1 2"},
	{data: `{"nodes": [{"name": "a"}, {"name": "a"}], "links": [{"source": 0, "target": 1}]}`, want: "0-1", note: "missing or repeated"},
	{data: `{"nodes": [{"id": [0, 1]}, {"id": [0, 2]}], "links": [{"source": [0,1], "target": [0,2], "w": NaN, "x": -Infinity}]}`, want: "[0,1]-[0,2]"},
	{data: `{"nodes": [{"id": "a"}, {"id": "NaN \" ["}], "links": [{"source": {"id": "a"}, "target": {"id": "NaN \" ["}}]}`, want: `NaN " [-a`},
	{data: `{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "adjacency": [[], [{"id": "c"}], [{"id": "b"}]]}`, want: "a b-c"},
	{data: `{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": "a", "target": "b"}}]}}`, want: "a-b"},
	{data: `{"elements": [{"data": {"id": "c"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]}`, want: "a-b c", note: "no node lists"},
	{data: `{"graph": {"nodes": {"a": {"label": "A"}, "b": {}}, "edges": [{"from": "a", "to": "b"}]}}`, want: "a-b"},
	{data: `[{"source": "a", "target": "b"}]`, want: "a-b"},
	{data: `{"edges": [[0, 1], ["a", 1, {"w": 2}]]}`, want: "0-1 1-a"},
	{data: `[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]`, want: "a-b c"},
	{data: `[{"id": 1, "name": "a"}]`, err: "is JSON without a list"},
	{data: `{"nodes": [{}, {}], "links": [{"source": 0, "target": 2}]}`, err: "not positions"},
	{data: `[{"source": "a\\", "target": "No way"}]`, want: `No way-a\`},
	{data: `[["a", [1, 2]], ["b", [3]]]`, err: "want a link"},
	{data: `[[0, 1], [1, 2]]`, want: "0-1 1-2"},
	{data: `[[0, 1, 0], [1, 0, 1], [0, 1, 0]]`, err: "want a link"},
	{data: `{"edges": {"0": [1, 2]}}`, err: "want a link"},
	{data: `{"nodes": [{"id": 0, "name": "a"}, {"id": 1, "name": "b"}], "links": [{"source": "a", "target": "b"}]}`, want: "a-b"},
	{data: `{"name": "tree", "children": []}`, err: `is JSON without a list of "links" or "edges"`},
	{data: "{\"links\": [\n{\"source\": 1}]}", err: `line 2: want a link with a "source" and a "target"`},
	{data: `{"nodes": [{}], "links": [{"source": "a", "target": "b"}]}`, err: "some nodes have no"},
	{data: `{"nodes": [], "adjacency": [[{"id": 1}]]}`, err: "more lists of neighbors than nodes"},
	{data: `{"links": [],}`, err: `"}" is out of place`},
	{data: `{"links": [{"source": 1 2, "target": 3}]}`, err: `"2" is out of place`},
	{data: `{"links": [{"source": 1, "target": 3}`, err: "the file ends early"},
	{data: "{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 3}\n", err: "JSON Lines"},
	{data: `{"x": ` + strings.Repeat("[", 1000), err: "more deeply than the limit of 1000"},
}

var gmlReadings = []reading{
	{data: `graph [ Node [ x 1 ] node [ ID 7 id -01 Label "x" label "&eacute;&copyx;&#150;" ] node [ id 2.0 label 02 ] edge [ source -1 target 2 ] ]`, want: "02-é&copyx;–"},
	{data: `Graph [ Node [ ID 1 ] Node [ Id 2 ] Edge [ Source 1 Target 2 ] ]`, want: "1-2"},
	{data: `Creator "x [" graph [ node [ id 1 label "a &quot;b&#233;" graphics [ id 9 ] ] node [ id 2 label c ] edge [ source 2 target 1 w 1.0E+3 ] ]`, want: `a "bé-c`},
	{data: "graph\n[\n# node [ id 9 ]\nedge [ source 1 target 2 ] node [ id 2 name \"b\" ] node [ id 1 name \"a\\\" ] ]", want: `a\-b`},
	{data: `graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] ]`, want: "1 2", note: "missing or repeated"},
	{data: `graph [ node [ id 1 label "a" ] node [ id 2 ] edge [ source 1 target 2 ] ]`, want: "1-2", note: "missing or repeated"},
	{data: `graph [ node [ ] edge [ source 1 target 2 ] ] graph [ node [ id 5 ] ]`, err: "line 1: has more than one graph"},
	{data: "graph [\nedge [ source 1 ] ]", err: "line 2: an edge lacks its source or its target"},
	{data: "graph [ node [ id ] ]", err: `want a key and its value, found "id" and "]"`},
	{data: "graph [ node [ id 1 ]", err: "the file ends early"},
	{data: "graph [ label \"a ]", err: "within a string"},
	{data: "graph [" + strings.Repeat(" a [", 1000), err: "more deeply than the limit of 1000"},
}

var dotReadings = []reading{
	{data: "graph { subgraph t { subgraph s { a } } subgraph s { b } subgraph t { subgraph s {} -- z } }", want: "a-z b"},
	{data: "graph { a -- b = c }", err: `"=" is out of place`},
	{data: `/* a */ strict DiGraph "g 1" { a -> b -> c [color=red, label="x -> y"][z]; d; rankdir=LR; node [shape=box] }`, want: "a-b b-c d"},
	{data: "graph{a--\"a\"; \"b\" + \"c\" -- \"d\\\"\\\ne\" // f\n# g\n-1.5--<<b>h</b>>}", want: `-1.5-<b>h</b> a bc-d"e`},
	{data: `digraph { a:p:n -> b:"q"; "node" -> Köln }`, want: "Köln-node a-b"},
	{data: `digraph { {a b} -> subgraph s { c -> d } e }`, want: "a-c a-d b-c b-d c-d e"},
	{data: `digraph { a -> {b, c}; d, e:p, f -> g, h [x=y]; i, j [x=y] }`, want: "a-b a-c d-g d-h e-g e-h f-g f-h i j"},
	{data: "graph { a -- b }\ngraph { c }", err: "line 2: has more than one graph"},
	{data: "graph {\na -- b\nc -- ;\n}", err: `line 3: ";" is out of place`},
	{data: "graph { a -- }", err: `"}" is out of place`},
	{data: "graph { a -- b", err: "ends early"},
	{data: "graph { a [x=y }", err: "a list of attributes is not closed"},
	{data: "graph { subgraph s { a } b -- subgraph s { c } }", want: "a-b b-c"},
	{data: "graph { x -- subgraph s { a } subgraph s { b subgraph t { c } } y -- subgraph s {} }", want: "a-x a-y b-y c-y"},
	{data: "graph " + strings.Repeat("{", 1001), err: "more deeply than the limit of 1000"},
}

var pajekReadings = []reading{
	{data: "*Partition p\n*Description d\n*Vertices 1\n7\n*Vertices 2\n*Edges\n1 2\n", want: "1-2", note: "an unknown section"},
	{data: "*Vertices 4\n1 C# 0 0\n2 \"a \\\"b\\\" c\" 0\n3,x y,0\n\"4\",\"d\"\n*Colors\n1 2\n", want: `C# a \"b\" c d x y`, note: `line 7: skipped "1 2" as a row of an unknown section`},
	{data: "*Vertices 3\n*Matrix\n0 1e999 0 0 0 1e-30 0 0 0\n", want: "1-2 2-3"},
	{data: "*Network x\n*Vertices 3\n1 \"a, b\" 0.1 0.2\n2 c box\n3 \"#d\"\n*Arcs :1 \"likes\"\n1 2 0.5 c Blue\n", want: "#d a, b-c"},
	{data: "*vertices 4\n*edgeslist\n1 2 -3\n*arcs\n2: 3 2\n", want: "1-2 1-3 2-3 4"},
	{data: "*Vertices 3\n1 \"a\"\n*Edges\n1 2\n", want: "1-2 3", note: "missing or repeated"},
	{data: "*Vertices 3\n*Matrix\n0 0.5 0\n0 0\n0 0 0 0\n", want: "1-2 3"},
	{data: "*Vertices 5 2\n*Matrix\n0 0 1\n1 0 0\n", want: "1-5 2-3 4"},
	{data: "*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n", want: "1-2"},
	{data: "*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 9\n*Edges\n8 9\n", err: "line 5: has more than one graph"},
	{data: "*Partition p\n*Vertices 2\n7\n7\n*Vector v\n*Vertices 2\n.5\n1\n*Vertices 2\n*Arcslist\n-1 2\n", want: "1-2"},
	{data: "*Vertices\n0 a\n5 b\n9 c\n*Links\n0 5\n*Bipartite 5\n0 9 1.0\n", want: "a-b a-c"},
	{data: "*Vertices\n*Edges\n7 90\n", want: "7-90"},
	{data: "*Partition p\n*Vertices 2\n7\n7\n", err: "of a network"},
	{data: "*Vertices 2\n1\n1\n", want: "1 2", note: "holds no edges"},
	{data: "*Vertices 2\n*Edges\n1 3\n", err: `line 3: "3" is not one of the declared vertices, 1 to 2`},
	{data: "*Vertices 2\n*Edges\n1\n", err: "line 3: want two vertices"},
	{data: "*Vertices 2\n*Matrix\n0 1\n", err: "the matrix ends early, and lacks 2 entries"},
	{data: "*Vertices 1\n*Matrix\n0 1\n", err: "more entries"},
	{data: "*Vertices 2\n*Events\n", err: `the section "*events" is not read`},
	{data: "*Network x\n*Edges\n1 2\n", err: "before the edges"},
}

const stamp = "#prog.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n"

var listReadings = []reading{
	{data: "node,to1,to2\na,b,c\n", opts: options{Format: "adjlist", Header: "yes"}, want: "a-b a-c"},
	{data: stamp + "1 2 3\n2\n3\n4\n", want: "1-2 1-3 4"},
	{data: stamp + "New York\tUlm\nUlm\nSan Jose\n", want: "New York-Ulm San Jose"},
	{data: stamp + "(0, 0) (0, 1)\n(0, 1)\n", want: "(0, 0)-(0, 1)"},
	{data: stamp + "a 2\nb {}\nc {'w': 1, 'x': 2}\nb 0\nc 0\n", want: "a-b a-c"},
	{data: stamp + "a 2\nb {}\n", err: "ends early"},
	{data: stamp + "New York Ulm\nUlm\n", err: "has 3 names and 2 rows, though NetworkX writes a list for each vertex"},
	{file: ".adjlist.gz", data: "a b c\nb a c\nc a b\n", want: "a-b a-c b-c"},
	{data: "a;b;c;\nd;;;\n", opts: options{Format: "adjlist"}, want: "a-b a-c d"},
	{data: "1: 2 3\n2: 1\n4:\n", want: "1-2 1-3 4"},
	{data: "a: b, c\nb: [a, c]\n", want: "a-b a-c b-c"},
	{data: "code: Mp\nname: Some network\nsize: 5\n", err: "no key is among the values: --format adjlist"},
	{data: "1 2 3 4\n2 3\n3\n4\n5\n", want: "1-2 1-3 1-4 2-3 5"},
	{data: "a b c\nb a c\nc a b\n", want: "a-b a-c b-c"},
	{file: ".sif", data: "a pp b c\nd\n", want: "a-b a-c d"},
	{file: ".sif", data: "gene a\tbinds to\tgene b\ngene c\n", want: "gene a-gene b gene c"},
	{file: ".sif", data: "Tp53 pp b\nTP53\n", want: "TP53 Tp53-b"},
	{data: "a: B\nB: b\n", want: "B-a B-b"},
	{file: ".sif", data: "a b\nb c\n", want: "a-b b-c"},
	{file: ".sif", data: "source type target\na pp b\n", want: "a-b"},
	{file: ".sif", data: "a pp b\nb pp\n", err: "line 2: want \"source relation target"},
}

var updateReadings = []reading{
	{data: "# 4 3\n1 0 1\n1 1 2\n0 1 0\n", want: "0 1-2 3"},
	{data: "# 3 1\n1 0 1\n1 1 2\n", want: "0-1 1-2", note: "has 2 updates, more than the 1 declared"},
	{data: "# 2 3\n1 0 1\n1 1 0\n0 0 1\n", want: "0 1", note: "insertions of an edge that is there ignored: 1"},
	{data: "# 2 3\n1 0 1\n0 1 0\n1 0 1 7\n", want: "0-1"},
	{file: ".seq", data: "# 2 2\n0 0 1\n1 0 1\n", want: "0-1", note: "downs with no up ignored: 1"},
	{data: "# 3 2\n1 0 1\n2 1 1\n", want: "0-1 1-2"},
	{data: "# 3 2\n1 0 1\n", err: "ends early, after 1 of the 2 updates"},
	{data: "# 3 1\n1 0 3\n", err: `line 2: "3" is not one of the declared vertices, 0 to 2`},
	{file: ".seq", data: "# 3 1\n2 0 1\n", err: `line 2: want "1 u v" or "0 u v"`},
}

func TestXML(t *testing.T)     { check(t, formats.Read, describe, xmlReadings) }
func TestJSON(t *testing.T)    { check(t, formats.Read, describe, jsonReadings) }
func TestGML(t *testing.T)     { check(t, formats.Read, describe, gmlReadings) }
func TestDOT(t *testing.T)     { check(t, formats.Read, describe, dotReadings) }
func TestPajek(t *testing.T)   { check(t, formats.Read, describe, pajekReadings) }
func TestLists(t *testing.T)   { check(t, formats.Read, describe, listReadings) }
func TestUpdates(t *testing.T) { check(t, formats.Read, describe, updateReadings) }

// A document that is cut anywhere after its start is an error, never a smaller graph.
func TestCutDocuments(t *testing.T) {
	for _, file := range cleanDocuments {
		data := strings.TrimSpace(file.data)
		for size := range len(data) {
			_, _, err := parse(formats.Read, "f", data[:size], options{Format: file.format})
			assert.Error(t, err, "%q", data[:size])
		}
	}
}
