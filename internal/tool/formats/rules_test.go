package formats_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

func where(conditions ...string) options { return options{Where: conditions} }

const (
	twoGraphs = `{"graphs": [{"nodes": ["a", "x"], "edges": [["a", "b"]]}, {"edges": [["c", "d"]]}]}`
	gexfEdges = `<gexf><graph><attributes class="node"><attribute id="0" title="active"><default>false</default></attribute></attributes>` +
		`<attributes class="edge"><attribute id="0" title="status"/></attributes><edges><edge source="a" target="b"/>` +
		`<edge source="b" target="c"><attvalues><attvalue for="0" value="Out of service"/></attvalues></edge></edges></graph></gexf>`
)

var attributeReadings = []reading{
	// Attributes with one meaning are obeyed, in every format.
	{data: "from,to,enabled\na,b,yes\na,b,no\nb,c,no\n", want: "a-b c", note: `as "enabled" says: 2`},
	{data: gexfEdges, want: "a-b c", note: `as "status" says: 1`},
	{data: `<graphml><key id="k" for="edge" attr.name="active"><default>false</default></key><graph><edge source="a" target="b">` +
		`<data key="k">true</data></edge><edge source="b" target="c"/></graph></graphml>`, want: "a-b c", note: "says: 1"},
	{data: "graph { a -- b -- c [status=down]; c -- d; { edge [status=down]; d -- e; e -- f [status=up] } f -- g }", want: "a b c-d e-f f-g", note: "says: 3"},
	{data: `{"edges": [{"source": "a", "target": "b", "attributes": {"in_service": false}}, ["b", "c", {"in_service": true}]]}`, want: "a b-c", note: "says: 1"},

	{data: "a b {'km': 2, 'active': True}\nb c {'km': 3, 'active': False}\n", want: "a-b c", note: `as "active" says: 1`},
	{data: "graph { " + strings.Repeat(`edge [label=""]; `, 20_000) + "edge [status=down]; a -- b; b -- c [status=up] }", want: "a b-c", note: "says: 1"},

	// Others are refused, until --where chooses.
	{data: "from,to,closed\na,b,true\nb,c,false\n", err: "--where closed=true"},
	{data: "from,to,condition\na,b,intact\nb,c,damaged\n", err: "--where condition=intact"},
	{data: "time,from,to,event\n1,a,b,peer\n2,b,c,peer\n3,a,b,depeer\n", err: "--columns time,u,v,state"},
	{data: "time,from,to,event\n1,a,b,peer\n2,b,c,peer\n3,a,b,depeer\n", opts: options{Columns: "time,u,v,state"}, want: "a b-c"},
	{data: "to,km,status\na,0.5,up\nb,1.5,down\n", err: "their labels or values"},
	{data: `{"links": [["a", "b"]], "spare_links": [["b", "c"]]}`, err: "--where 'list=*'"},
	{data: "graph { a -- b } graph { c }", opts: where("graph=3"), err: "no such part"},
	{data: "from,to,status\na,b,A\nb,c,R\n", err: "--where status=A"},
	{data: "from,to,status\na,b,0\n", err: "--where 'status=*'"},
	{data: "time,from,to,active\n1,a,b,1\n2,a,b,0\n", err: "--columns time,u,v,state"},
	{data: "graph { a -- b; b -- c [link=down] }", err: "--where link= "},
	{data: "graph { a -- b; b -- c [link=down] }", opts: where("link!=down"), want: "a-b c"},
	{data: "from,to,kind\na,b,x\nb,c,y\nc,d,z\n", opts: where("Kind=X", "kind=z"), want: "a-b c-d"},
	{data: "from,to,kind\na,b,x\nb,c,x\nc,d,z\n", opts: where("kind=x", "1!=a"), want: "a b-c d"},
	{data: "from,to,kind\na,b,x\n", opts: where("sort=x"), err: `has no column or attribute "sort"`},
	{data: "from,to,kind\na,b,x\n", opts: where("kind=y"), err: `no record passes --where: "kind" has the values ["x"]`},
	{data: "a b\n", opts: where("kind"), err: "--where: want NAME=VALUE"},
	{data: twoGraphs, opts: where("graph=2"), want: "c-d"},
	{data: "graph { a -- b } graph { c }", opts: where("graph=2"), want: "c", note: "holds no edges"},
	{data: "*Vertices 2\n*Edges\n1 2\n*Vertices 3\n*Edges\n2 3\n", opts: where("graph=2"), want: "1 2-3"},

	// These say nothing of which records are edges.
	{data: "from,to,married\na,b,yes\na,b,no\nb,c,no\n", want: "a-b b-c"},
	{data: "time,from,to,type\n1,a,b,call\n2,a,b,text\n3,b,c,text\n", want: "a-b b-c"},
	{data: "from,to,tie\na,b,close\nb,c,distant\n", want: "a-b b-c"},
	{data: "from,to,remark\na,b,-\nb,c,\nc,d,ferry\n", want: "a-b b-c c-d"},
	{data: "from,to,state\na,b,ON\nb,c,QC\n", want: "a-b b-c"},
	{data: "from,to,sign\na,b,+\nb,c,-\n", want: "a-b b-c"},
	{data: "from,to,status\na,b,approved\nb,c,approved\n", want: "a-b b-c"},
	{data: "a b 1\nb c -1\nc d 0\n", want: "a-b b-c c-d"},
	{data: `{"links": [{"source": "up", "target": "down"}, {"source": "down", "target": "on"}]}`, want: "down-on down-up"},
}

func TestAttributes(t *testing.T) { check(t, formats.Read, describe, attributeReadings) }

var nameReadings = []reading{
	{data: "from,to\nNan,Ulm\nULM,K\xf6ln\nNan,\n", want: "K\xf6ln-ULM Nan-Ulm"},
	{data: "child,parent\n1,-999\n2,1\n", err: "--missing=-999"},
	{data: "from,to\na,New\u00a0York\nNew York,c\n", opts: options{Names: "plain"}, want: "New York-a New York-c"},
	{data: "from,to\na@x.org,b@x.org;c@x.org\n", err: "--split ';'"},
	{data: "n1 Ann\nn2 Bob\nn3 Cyd\n", err: "vertices and their labels"},
	{data: "name,bus0,bus1,bus2\nl1,a,b,c\n", err: "more than two ends"},
	{data: "# 6 nodes, 9 edges\n1 2\n", err: "a comment announces 9"},
	{file: ".adjlist", err: "is empty"},
	{data: graphML(`<node id="1"><data key="k">a</data></node><node id="1"><data key="k">b</data></node>`), err: "two nodes that differ"},
	{data: "*Vertices 2\n1 a\n2 b\n1 c\n", err: "line 4: two nodes that differ"},
	{data: `{"nodes": [{"key": "a", "attributes": {"id": 5}}, {"key": "b"}], "edges": [["a", "b"]]}`, want: "a-b"},
	{data: "channel,user,active\n#go,ann,yes\n#go,bob,no\n#c,bob,yes\n", want: "#c-bob #go-ann", note: "says: 1"},
	{data: "match,home,away\n1,Ajax,PSV\n2,Roma,Inter\n3,Lyon,Nice\n", err: "--columns _,u,v"},
	{data: "u;v\n1;2,0\n2;3,0\n", opts: options{Names: "plain"}, want: "1-2 2-3"},
	{data: "1 2\n2 3\n2 rows in set (0.00 sec)\n", want: "1-2 2-3", note: "a footer"},
	{data: "4 4 2\n1 2\n3 4\n", err: "--header counts"},
	{data: "from,to\na,x\nb,y\nTotal,all\n", opts: options{Bipartite: true}, err: "--missing=Total --missing=all"},
	{data: "-1 -2\n-2 3\n", want: "-1--2 -2-3"},
	{data: "from,to\n\"Paris, Texas\",Paris\n", want: "Paris-Paris, Texas"},
	{data: "007 7\n7 NULL\n", opts: options{Names: "exact"}, want: "007-7 7-NULL"},
	{data: "[1, 2]\n[2, 3]\n", opts: options{Names: "plain"}, want: "1-2 2-3"},
	{data: "u,v\n1e+05,2\n100000,3\n", opts: options{Names: "plain"}, want: "100000-2 100000-3"},
	{data: "from,to\na,\"['b', 'c']\"\nb,[]\n", opts: options{Split: ","}, want: "a-b a-c"},
	{data: "Roads\nUlm,Bonn\nBonn,Kiel\n", opts: options{Missing: []string{"Roads"}}, want: "Bonn-Kiel Bonn-Ulm", note: "a title"},
	{data: "from,to\nUlm,Bonn\nSource: the road office,\n", err: "may be a footer"},
	{data: "id,from,to\nL1,101,102\nL2,102,103\nTotal,203,205\n", err: "--missing=203 --missing=205"},
	{data: "4 2\n0 1\n1 2\n", opts: options{Header: "counts"}, want: "0-1 1-2 3"},
	{data: "4 3\n0 1\n1 2\n", opts: options{Header: "counts"}, err: "ends early"},
	{data: "2 1\n1 3\n", opts: options{Header: "counts"}, err: "is not one of the declared vertices"},
	{data: `graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] node [ id 3 label "b" ] ]`, opts: options{Names: "labels"}, want: "a#1 a#2 b", note: "no edges"},
	{data: `{"nodes": [{"id": 1}, {"id": 2}], "links": [[0, 1]]}`, opts: options{Names: "positions"}, want: "1-2"},
}

func TestNames(t *testing.T) { check(t, formats.Read, describe, nameReadings) }

func TestUnitsOfTime(t *testing.T) {
	const dated = "from,to,date,duration\na,b,2024-03-01,2\n"
	check(t, formats.ReadLog, describeLog, []reading{
		{data: dated, err: "the duration has no unit"},
		{data: dated, opts: options{TimeUnit: "d"}, want: "2024-03-01:+0-1 2024-03-03:-0-1"},
		{data: "from,to,time_ms,duration_s\na,b,5,2\n", want: "5:+0-1 2005:-0-1"},
		{data: "from,to,time,duration (min)\na,b,1700000000,2\n", want: "1700000000:+0-1 1700000120:-0-1"},
		{data: "from,to,time,duration (min)\na,b,5,2\n", err: "the time has none"},
		{data: "from,to,signed,lapsed\na,b,2024-03-01,2024-04-01\n", err: "--columns u,v,time,end"},
		{data: "a b 2024-03-01 09:00 PST\n", want: "2024-03-01T17:00:00Z:+0-1"},
		{data: "a b 2024-03-01 09:00 IST\n", err: "the zone IST"},
	})
}

func TestRepeatedRecords(t *testing.T) {
	const gmlEdges = "edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]"
	for _, c := range []struct {
		data       string
		counts     []int
		multigraph bool
	}{
		{"1 2\n2 1\n2 3\n3 2\n3 2\n", []int{1, 2}, false},
		{"1 2\n2 1\n2 3\n", []int{2, 1}, false},
		{"2 1\n2\n1\n", []int{1}, false},
		{"strict graph { a -- b -- a -- c }", []int{1, 1}, false},
		{"strict digraph { a -> b -> a -> b -> c }", []int{2, 1}, false},
		{"graph [ multigraph 1 " + gmlEdges, []int{2}, true},
		{"graph [ multigraph 1 directed 1 " + gmlEdges, []int{1}, true},
		{`{"options": {"multi": true}, "edges": [["a", "b"], ["a", "b"]]}`, []int{2}, true},
		{"% sym positive\n1 2\n2 1\n", []int{2}, true},
		{"from,to,circuits\na,b,3\nb,c,\n", []int{3, 1}, false},
	} {
		g, _, err := parse(formats.Read, "f", c.data, options{})
		require.NoError(t, err)
		assert.Equal(t, c.counts, g.Counts, c.data)
		assert.Equal(t, c.multigraph, g.Multigraph, c.data)
	}
}

func TestWeights(t *testing.T) {
	for _, data := range []string{
		"a b 2.5\nb c 1\n",
		"from,to,km,Weight\na,b,9,2.5\nb,c,9,1\n",
		"% sym posweighted\n1 2 2.5\n2 3 1\n",
		banner + "coordinate real general\n3 3 2\n1 2 2.5\n2 3 1\n",
		"p sp 3 2\na 1 2 2.5\na 2 3 1\n",
		"3 2 1\n2 2.5\n1 2.5 3 1\n2 1\n",
		"*Vertices 3\n*Edges\n1 2 2.5\n2 3\n",
		`<gexf><graph><edges><edge source="a" target="b" weight="2.5"/><edge source="b" target="c"/></edges></graph></gexf>`,
		"graph [ edge [ source 1 target 2 weight 2.5 ] edge [ source 2 target 3 weight 1 ] ]",
		"graph { edge [weight=1]; a -- b [weight=2.5]; b -- c }",
		`{"links": [{"source": 1, "target": 2, "weight": 2.5}, {"source": 2, "target": 3, "weight": 1}]}`,
	} {
		g, _, err := parse(formats.Read, "f", data, options{Weight: "weight"})
		require.NoError(t, err, data)
		assert.Equal(t, []float64{2.5, 1}, g.Log.Weights, data)

		_, _, err = parse(formats.Read, "f", strings.ReplaceAll(data, "2.5", `"?"`), options{Weight: "weight"})
		assert.Error(t, err, data)
	}
}
