package formats_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

// A reading is a file and what comes of it: want and a note that contains note, or no note, or else an
// error that contains err.
type reading struct {
	file, data      string
	opts            options
	want, note, err string
}

func check[T any](t *testing.T, read func(*textin.Input, options) (T, error), describe func(T) string, readings []reading) {
	for _, c := range readings {
		t.Run(fmt.Sprintf("%.40q", c.data), func(t *testing.T) {
			got, notes, err := parse(read, "f"+c.file, c.data, c.opts)
			if c.err != "" {
				assert.ErrorContains(t, err, c.err)
				return
			}
			require.NoError(t, err)
			assert.Equal(t, c.want, describe(got))
			assert.Contains(t, notes, c.note)
			if c.note == "" {
				assert.Empty(t, notes)
			}
		})
	}
}

var tableReadings = []reading{
	// Names and separators.
	{data: "", err: "is empty, or has only comments"},
	{data: "source,target\n", note: "holds no edges"},
	{data: "a b\nb a\nc c\n", want: "a-b c"},
	{data: "007 7\n7 99999999999999999999999\n", err: "line 1: \"007\" and \"7\" may be one vertex"},
	{data: "New York,San Jose\nSan Jose,Ulm\n", want: "New York-San Jose San Jose-Ulm"},
	{data: "Doe, J;Roe, A\nRoe, A;x\n", want: "Doe, J-Roe, A Roe, A-x"},
	{data: "\"Doe, J\",\"a \"\"b\"\"\"\n", want: `Doe, J-a "b"`},
	{data: "\"New York\" 'San Jose'\n's-Hertogenbosch \"New York\"\n", want: "'s-Hertogenbosch-New York New York-San Jose"},
	{data: "a\tb\nb c\nc\td\n", want: "a-b b-c c-d"},
	{data: "1 2\t0,5\n2 3\t1,5\n", want: "1-2 2-3"},
	{data: "from,to,when\na,b,\"1; 2\"\nb,c,\"3; 4\"\n", want: "a-b b-c"},
	{data: "a b \"[1, 2]\"\nb c \"[3, 4]\"\n", want: "a-b b-c"},
	{data: "1\t2\treply\t#x\n2\t3\treply\t#x\t#y\n3\t4\treply\t#z\n", want: "1-2 2-3 3-4"},
	{data: "a|b\n", want: "a-b"},
	{data: "sep=;\nfrom;to\na;b\n", want: "a-b", note: "as a title"},
	{data: "a:b\n", opts: options{Separator: ":"}, want: "a-b"},
	{data: "a -> b\nb -> c\n", want: "a-b b-c"},
	{data: "a b {'w': 1, 'x': 2}\nb c {}\n", want: "a-b b-c"},
	{data: "a b # one, two\n// c d\n% e f\nb c\n", want: "a-b b-c"},
	{data: "1,2 # one\n2,3 # two\n", want: "1-2 2-3"},
	{data: "1\t2 # one\n3\t4 #two\n", want: "1-2 3-4"},
	{data: "a,b # one\nb,c\n", err: "--names plain"},
	{data: "a,b # one\nb,c\n", opts: options{Names: "plain"}, want: "a-b b-c"},
	{data: "from,to,what\na,b,login\nb,c,login\na,b,logout\n", want: "a b-c"},
	{data: "from,to\nPump # 1,Pump # 2\nPump # 2,Pump # 3\n", want: "Pump # 1-Pump # 2 Pump # 2-Pump # 3"},
	{data: "a b\nb c 0.5\nc d\n", want: "a-b b-c c-d"},
	{data: "from,to,text\na,b,\"one\n\n# two\nc,d\"\nb,e,x\n", want: "a-b b-e"},
	{data: "p q 1 2\nq r 1 3\n", want: "p-q q-r"},
	{data: "a b,1\nb c,2\n", err: "line 1: the columns of \"a b,1\" may be separated by ',' or by spaces: pass --separator"},
	{data: "a b\nb c\nNew York a\n", err: "has 5 names and 3 rows, so its rows may be edges or lists of neighbors"},
	{data: "a b\nc\nd e\n", want: "a-b c d-e"},
	{data: "a,b\nc,\nd,e\n", want: "a-b c d-e"},
	{data: "a,b\n,c\nd,e\n", want: "a-b c d-e"},
	{data: "a,b,1\n,,2\nd,e,3\n", err: "line 2: want a vertex in columns 1 and 2"},
	{data: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", want: "(0, 0)-(0, 1) (0, 1)-(1, 1)"},
	{data: "from\tto\n5\" disk\t\"Big\" bus\n", want: `"Big" bus-5" disk`},
	{data: "from,to\n#a,#b\nc,#a\n# d,e\n", want: "#a-#b #a-c"},
	{data: "a,b\n\"c,d\ne,f\n", err: "line 2: a quote is not closed"},
	{data: "a,b\nb,c\n\"c\"x,d\n", err: "line 3: text follows a closing quote"},
	{data: "a b\n" + strings.Repeat("x ", 20_000), err: "line 2: has more columns than the limit of 16384"},
	{data: strings.Repeat("x,", 20_000), err: "line 1: has more columns than the limit of 16384"},
	{data: "one\ntwo\n", err: "line 1: \"one\" may be a vertex without an edge or a title"},

	// Headers and titles.
	{data: "Weight,To Node,From Node\n5,a,b\n", want: "a-b"},
	{data: "id,node_1,node_2\n0,a,b\n1,b,c\n", want: "a-b b-c"},
	{data: ",person,friend\n0,a,b\n1,b,c\n", want: "a-b b-c", note: "line 1: skipped \",person,friend\" as the header"},
	{data: "\"from\" \"to\"\n\"1\" 5 6\n\"2\" 6 7\n", want: "5-6 6-7"},
	{data: "left right\n1 2\n2 3\n", want: "1-2 2-3", note: "line 1: skipped \"left right\" as the header"},
	{data: "u,v\na,b\n", want: "a-b"},
	{data: "u v\nv w\n", want: "u-v v-w"},
	{data: "a b\nu v\nx y\n", want: "a-b u-v x-y"},
	{data: "user1,user2\nann,bob\n", want: "ann-bob"},
	{data: "node1 node2\nnode3 node4\n", want: "node1-node2 node3-node4"},
	{data: "V1,V2\nvera,bob\n", want: "bob-vera"},
	{data: "gene,exon,chr_start,chr_end\na,x,10,20\nb,y,30,40\n", want: "a-x b-y"},
	{data: "0 1 F M\n0 2 M F\n0 3 F F\n", want: "0-1 0-2 0-3"},
	{data: "1 jaws 2\n2 jaws 3\n3 up 1\n", err: "line 1: looks like a node table, of vertices and their labels"},
	{data: "kind,\" (from)\",\" (to)\"\nx,a,b\n", want: "a-b"},
	{data: "person,friend\nann,bob\nbob,cy\n", err: "line 1: \"person,friend\" may be a header or an edge"},
	{data: "i,j\nann,bob\nbob,cy\n", err: "line 1: \"i,j\" may be a header or an edge"},
	{data: "person,friend\nann,bob\n", opts: options{Header: "yes"}, want: "ann-bob"},
	{data: "from,to\nann,bob\n", opts: options{Header: "NO"}, want: "ann-bob from-to"},
	{data: "My graph\nsource target\na b\n", want: "a-b", note: "line 1: skipped \"My graph\" as a title"},
	{data: "Export,,\nDate,2024-01-05,\nleft,right,km\n1,2,3\n2,3,3\n", want: "1-2 2-3", note: "line 2: skipped"},
	{data: "from,to\n1,2\nfrom,to\n2,3\n", want: "1-2 2-3", note: "line 3: skipped \"from,to\" as the header again"},
	{data: "from,to,\"length\nin km\"\na,b,1\n", want: "a-b"},
	{data: "# time src dst\n5 1 2\n", want: "1-2"},
	{data: "source,from,to\na,b,c\n", want: "b-c"},
	{data: "ego,sender,to\na,b,c\n", err: "the header names more than two ends\n  --columns u,_,v reads \"a\" to \"c\"\n  --columns _,u,v"},
	{data: "UID,From Bus,To Bus\nA1,1,2\n", want: "1-2"},
	{data: "hash,nonce,from_address,to_address\nx,6,a,b\n", want: "a-b"},
	{data: "TripID,StartID,EndID\n901,1,2\n902,2,3\n", want: "1-2 2-3"},
	{data: "subject,predicate,object\na,in,b\nb,in,c\n", want: "a-b b-c"},
	{data: "start,end\na,b\nb,c\n", want: "a-b b-c"},
	{data: "who,whom,from_year,to_year\na,b,2001,2002\nc,d,2002,2003\n", want: "a-b c-d"},
	{data: "who,whom,kind1,kind2\na,b,7,8\nb,c,9,6\n", want: "a-b b-c"},
	{data: "0,1\nann,bob\nbob,cy\n", want: "ann-bob bob-cy", note: "line 1: skipped \"0,1\" as the header"},
	{data: ",0,1\n0,11,12\n1,12,13\n", want: "11-12 12-13", note: "line 1: skipped \",0,1\" as the header"},
	{data: "user_id,item_id,timestamp,features\n0,0,0.5,1,2\n1,0,7,1,2\n", err: "line 1: \"user_id\" and \"item_id\" may be two sides that are numbered apart"},
	{data: "user,item\n0,0\n1,x\n", opts: options{Bipartite: true, Header: "yes"}, want: "left:0-right:0 left:1-right:x"},
	{data: "Id,Label,class\n0,Ann,1\n1,Bob,1\n", err: "looks like a node table"},
	{data: "id,label\nn1,Ann\nn2,Bob\n", err: "looks like a node table"},
	{data: "Id,Label\nAnn,Ann\nBob,Bob\n", err: "looks like a node table"},
	{data: "cup,court,white,black\nx,hard,ann,bob\nx,hard,bob,cy\n", err: "line 1: two other columns have more names in common than the first two"},
	{data: "0 2 1\n1 1 3\n2 3 2\n7 3 1\n", err: "line 1: two other columns have more names in common than the first two"},
	{data: "target,weight\na,1\nb,1\n", err: "line 2: looks like a node table, of vertices and their labels or values"},
	{data: "[1, 2]\n[2, 3]\n", err: "line 2: \"[2\" and \"2]\" may be one vertex"},
	{data: "a -> b;\nb -> c;\n", err: "line 1: \"b;\" and \"b\" may be one vertex"},
	{data: "id,name,friend\n0,Ann,Bob\n1,Bob,Cy\n", want: "Ann-Bob Bob-Cy", note: "line 1: skipped \"id,name,friend\" as the header"},
	{data: "1 Ann\n2 Bob\n3 Cy\n", err: "line 1: looks like a node table, of vertices and their labels"},
	{data: "a in b\nb in c\n", opts: options{Columns: "u,_,v"}, want: "a-b b-c"},
	{data: "p x F M\nq x M F\nr x F F\n", want: "p-x q-x r-x"},
	{data: "a in b\nb in c\n", err: "line 1: two other columns have more names in common than the first two"},
	{data: "X,4,A,1,B\nX,4,B,2,C\nY,5,D,3,E\n", err: "--columns _,_,u,_,v reads"},
	{data: "ann,up,F,M\nbob,it,M,F\ncy,jaws,F,F\n", want: "ann-up bob-it cy-jaws"},
	{data: "20 57 32\n40 57 91\n40 30 31\n", want: "20-57 30-40 40-57"},
	{data: "1,7,5,6\n1,8,6,9\n2,7,9,5\n", err: "line 1: two other columns have more names in common than the first two"},
	{data: "1300000000 1 2\n1300000020 2 3\n", want: "1-2 2-3"},
	{data: "L1,a,b\nL2,b,c\n", err: "line 1: two other columns have more names in common than the first two"},
	{data: "Ulm Bonn\nNew York Ulm\nSan Jose Ulm\n", err: "has 6 names and 3 rows, so its rows may be edges or lists of neighbors"},
	{data: "1 2\n0 1 5\n", err: "has 4 names and 2 rows, so its rows may be edges or lists of neighbors"},
	{data: strings.Repeat("1,2\n", 1100) + "3,4,5\n", want: "1-2 3-4"},
	{data: "10 1 2\n20 2 3\n30 3 1\n", err: "line 1: two other columns have more names in common than the first two"},
	{data: "10 1 2\n20 2 3\n", opts: options{Columns: "_,U,v"}, want: "1-2 2-3"},
	{data: "10 a b\n20 b c\n", want: "a-b b-c"},

	// Signs that the file does not say what was meant.
	{data: "from,to\na,b\n,c\n", opts: options{Bipartite: true}, want: "left:a-right:b right:c"},
	{data: "1,2\n2,3\nsum,2\n", opts: options{Format: "edges"}, err: "line 3: \"sum,2\" may be a footer or a row of totals"},
	{data: "a,b,c\nd,e,f\n", want: "a-b d-e"},
	{data: "1;2;7\n3;4;8\n5;6\n", err: "has 8 names and 3 rows, so its rows may be edges or lists of neighbors"},
	{data: "from,to,\na,b,c\nd,e,\n", want: "a-b d-e"},
	{data: "a\tb,c\nb\td\n", err: "line 1: \"b,c\" may be a list of vertices"},
	{data: "```text\n| from | to |\n|:---|---|\n| a | b |\n```\n", want: "a-b"},
	{data: "from,to,km\nTotal,Esso,1\n,Grand total:,1\n", want: "Esso-Total", note: "line 3: skipped"},
	{data: "from,to\nTotal,Esso\nTotal,\n", want: "Esso-Total"},
	{data: "F_BUS,T_BUS,BR_B,BR_STATUS\n" + strings.Repeat("1,2,0,1\n", 1100) + "2,3,0,0\n", want: "1-2 3", note: "records that are no edges, as \"BR_STATUS\" says"},
	{data: "from,to,zero,one\n1,2,0,1\n", want: "1-2"},
	{data: "from,to,Status\na,b,open\nb,c,closed\n", err: "line 3: the column or attribute \"Status\" may say which records are edges"},
	{data: "a,b,yes\na,b,no\nb,c,no\n", opts: options{Columns: "u,v,active"}, want: "a-b c", note: "records that are no edges, as \"3\" says"},
	{data: "a,b,maybe\n", opts: options{Columns: "u,v,active"}, err: "line 1: the column or attribute \"3\" may say which records are edges"},
	{data: "a,b,yes\nb,c,no\n", opts: options{Columns: "u,v,_"}, want: "a-b b-c"},
	{data: "a b\nb c 1e999\nc d\n", want: "a-b b-c c-d"},
	{data: "a,b\n#go,b\n", err: "line 2: \"#go,b\" may be a comment or an edge"},
	{data: "1,2\n2,3\nTotal,2\n", want: "1-2 2-3", note: "line 3: skipped \"Total,2\" as a footer or a row of totals"},
	{data: "1,2\n2,3\nRest,2\n", err: "line 3: \"Rest,2\" may be a footer or a row of totals"},
	{data: "a Ulm\nULM a\n", want: "ULM-a Ulm-a"},
	{data: "a e\u0301\n\u00e9 a\n", err: "line 1: \"e\\u0301\" and \"\\u00e9\" may be one vertex"},
	{data: "u,v\n1,2.0\n2,3\n", err: "line 2: \"2.0\" and \"2\" may be one vertex"},
	{data: "3 4\n1 2\n2 3\n3 1\n", want: "1-2 1-3 2-3 3-4"},
	{data: "a,b\nb,NA\n", err: "line 2: \"NA\" may stand for no vertex"},
	{data: "9 2\n1 2\n2 7\n", err: "line 1: \"9 2\" may count the vertices and edges, or be an edge"},
	{data: "# Nodes: 3 Edges: 2\n1 2\n", want: "1-2"},

	{data: "u,v\n1.1E+03,2e+03\n3,4\n", want: "1.1E+03-2e+03 3-4"},
	{data: "1 2\n#DIV/0! 3\n", err: `line 2: "#DIV/0!" may stand for no vertex`},
	{data: "a,b\nb,#REF!\n", err: "line 2: \"#REF!\" may stand for no vertex"},
	{data: "10.0.0.1 10.0.0.2\n", want: "10.0.0.1-10.0.0.2"},

	// Files that only pass for edge lists.
	{data: "0,1,0\n1,0,1\n0,1,1\n", err: "line 1: looks like an adjacency matrix"},
	{data: "0 0 1 1\n0 1 1 0\n1 0 0 0\n", err: "looks like an adjacency matrix"},
	{data: "0 0 7 0\n0 3 0 0\n2 0 0 0\n", err: "looks like an adjacency matrix"},
	{data: ",a,b,c\na,4,2,3\nb,2,5,6\nc,3,6,7\n", err: "looks like an adjacency matrix"},
	{data: "who,x,y,z\na,0,1,0\nb,1,0,0\n", err: "looks like an adjacency matrix"},
	{data: "0 2.5 0\n2.5 0 7\n0 7 0\n", err: "looks like an adjacency matrix"},
	{data: strings.Repeat(strings.Repeat("1 0 ", 501)+"\n", 1002), err: "looks like an adjacency matrix"},
	{data: "0 1 1\n1 0 1\n0 1 1\n", opts: options{Format: "edges"}, want: "0-1"},
	{data: "0 1 1\n1 2 1\n2 0 1\n", want: "0-1 0-2 1-2"},
	{data: "1 2 3\n2 4 5\n3 6\n4 7\n", err: "has 7 names and 4 rows, so its rows may be edges or lists of neighbors"},
	{data: "4 2\na 0 1\nq 0 1\n", err: "looks like an operation file"},

	// Removals.
	{data: "+ a b\n+ b c\n- a b\n", want: "a b-c"},
	{data: "a - b\nb - c\n", want: "a-b b-c"},
	{data: "a b added\nb c added\na b Removed\n", want: "a b-c"},
	{data: "1 0 1\n1 1 2\n1 3 4\n0 0 1\n", err: "line 1: the first column may say that edges come and go"},
	{data: "1 2 +\n2 3 +\n1 2 -\n", err: "line 3: the column or attribute \"3\" may say which records are edges"},
	{data: "from,to,link\na,b,on\na,b,OFF\n", err: "line 3: the column or attribute \"link\" may say which records are edges"},
	{data: "from,to,status\na,b,1\na,b,0\n", err: "line 3: the column or attribute \"status\" may say which records are edges"},
	{data: "from,to,status\na,b,1\nb,c,on\na,b,0\n", opts: options{Columns: "u,v,state"}, want: "a b-c"},
	{data: "1 2 1\n2 3 1\n1 2 -1\n", err: "line 3: the column or attribute \"3\" may say which records are edges"},
	{data: "1 2 1\n2 3 1\n1 2 -1\n", opts: options{Deletions: true}, want: "1 2-3"},
	{data: "1 2 -1\n1 2 +1\n", opts: options{Deletions: true}, want: "1-2", note: "downs with no up ignored: 1"},
	{data: "add a b\nadd a b\ndel b a\nadd b c\nDEL b c\n", err: "the edge from \"a\" to \"b\" comes twice and then goes once"},
	{data: "u v w\n1 2 1\n1 2 0\n", opts: options{Deletions: true}, err: "line 3: column 3: want a positive weight"},
	{data: "1 2\n", opts: options{Deletions: true}, err: "no column holds the weights"},
	{data: "1 2\n", opts: options{Format: "trace"}, err: "no column holds up and down"},

	// Options.
	{opts: options{Format: "tgf"}, err: "--format: unknown value \"tgf\""},
	{opts: options{Columns: "u,x"}, err: "--columns: unknown column \"x\""},
	{opts: options{Columns: "u,v,u"}, err: "u is named twice"},
	{opts: options{Columns: "u,time"}, err: "name both u and v"},
	{opts: options{Separator: "::"}, err: "--separator: want one character"},
}

func TestTables(t *testing.T) { check(t, formats.Read, describe, tableReadings) }

var timedReadings = []reading{
	{data: "a b 2\nb c 0.25\nc c 1\n", want: "0.25:+1-2 2:+0-1", note: "self-loops ignored: 1"},
	{data: "1 2 10\n2 3 20\n", want: "10:+0-1 20:+1-2"},
	{data: "1 2 1 10\n2 3 1 20\n", want: "10:+0-1 20:+1-2"},
	{data: "1,2,7,1300000000\n2,3,-4,1300000001\n", want: "1300000000:+0-1 1300000001:+1-2"},
	{data: "a;b;1,250\nb;c;2,5\n", want: "1.25:+0-1 2.5:+1-2"},
	{data: "2024-01-02 10:00:00 +0100 a b\n", want: "2024-01-02T09:00:00Z:+0-1"},
	{data: "a b 1/2/2024 1:00 PM\nb c 1/13/2024 2:00 AM\n", want: "2024-01-02T13:00:00:+0-1 2024-01-13T02:00:00:+1-2"},
	{data: "a,b,1/2/2024\n", opts: options{DateOrder: "dmy"}, want: "2024-02-01:+0-1"},
	{data: "a,b,2024-01-01T00:00Z\nb,c,2024-01-02\n", err: "line 2: this date has no zone, though others have one"},
	{data: "5 a b down\n5 a b up\n", want: "5:-0-1 5:+0-1", note: "downs with no up ignored: 1"},
	{data: "status,to,from,time\nUp,1,2,3\n", want: "3:+0-1"},
	{data: "1 2 3 up\n2 2 3 down\n", opts: options{Columns: "time,u,v"}, want: "1:+0-1 2:-0-1"},
	{data: "1 C M1 1 2 50\n2 CONN 1 2 up eth0\n3 CONN 1 2 down\n", want: "2:+0-1 3:-0-1", note: "line 1: skipped"},
	{data: strings.Repeat("1 C M1 1 2 50\n", 1200) + "2 CONN 1 2 up\n", want: "2:+0-1", note: "the last of 1200"},
	{data: "% sym signed\n1 2 -1 5\n", want: "5:+0-1"},
	{data: "a b 1 5\na b -1 6\n", opts: options{Deletions: true}, want: "5:+0-1 6:-0-1"},
	{data: zeppelin(3, 2, [3]uint32{0, 1, 2}, [3]uint32{1, 2, 1}), want: "1:+0-1 2:-0-1"},
	{data: "time,a,b\n1,a,b\n", want: "1:+0-1"},
	{data: "1 2 1\n2 3 1\n3 4 1\n", err: "no column holds a time"},
	{data: "1 1 2 up\n2 2 3 up\n3 1 2 down\n", err: "--columns time,u,v"},
	{data: "1,a,b,1\n2,a,b,-1\n", opts: options{Columns: "time,u,v", Deletions: true}, want: "1:+0-1 2:-0-1"},
	{data: "0.5 1 2\n1.5 3 4\n", want: "0.5:+0-1 1.5:+2-3"},
	{data: "0 1 2\n0.5 3 4\n1 5 6\n", err: "--columns time,u,v"},
	{data: "a b\n", err: "no column holds a time"},
	{data: "1 2 1\n1 2 -1\n", err: "no column holds a time"},
	{data: "1 2 5 10\n2 3 6 20\n", err: "line 1: nothing shows which column is the time"},
	{data: "1300000000 1 2\n", want: "1300000000:+0-1"},
	{data: "from,to,date,time\na,b,2024-01-01,10:00\n", want: "2024-01-01T10:00:00:+0-1"},
	{data: "a b 9:55:29.5\nb c 1:00 PM\nc d 25:10\n", want: "09:55:29.5:+0-1 13:00:00:+1-2 25:10:00:+2-3"},
	{data: "a,b,2024-01\nb,c,Mar 2024\n", want: "2024-01-01:+0-1 2024-03-01:+1-2"},
	{data: "a,b,Fri Mar 01 10:00:00 +0100 2024\n", want: "2024-03-01T09:00:00Z:+0-1"},
	{data: "from,to,time,duration\na,b,1,1\n", want: "1:+0-1 2:-0-1"},
	{data: "from,to,time,duration_s\na,b,1,1\n", want: "1:+0-1 2:-0-1"},
	{data: "from,to,time,call_duration\na,b,1,5\n", err: "line 2: column 4 holds times too, which may be the start, the end or neither"},
	{data: "from,to,time,duration\na,b,1,\nb,c,5,2\n", want: "1:+0-1 5:+1-2 7:-1-2"},
	{data: "from,to,start,end,duration\na,b,1,9,8\n", want: "1:+0-1 9:-0-1"},
	{data: "from,to,Freq\na,b,10\n", err: "line 2: nothing shows which column is the time"},
	{data: "from,to,start,end\na,b,1,9\nb,c,2,3\nc,d,4,\n", want: "1:+0-1 2:+1-2 4:+2-3 3:-1-2 9:-0-1"},
	{data: "onset,terminus,tail,head\n1,Inf,1,2\n2,2,2,3\n", want: "1:+0-1 2:+1-2 2.000000001:-1-2"},
	{data: "from,to,time,duration\na,b,2024-01-01 10:00,0:01:30\n", want: "2024-01-01T10:00:00:+0-1 2024-01-01T10:01:30:-0-1"},
	{data: "a,b,1/2/2024,13/2/2024\n", opts: options{Columns: "u,v,start,end"}, want: "2024-02-01:+0-1 2024-02-13:-0-1"},
	{data: "from,to,time,duration\na,b,1,1\n", opts: options{Columns: "u,v,time"}, want: "1:+0-1"},
	{data: "from,to,start,end\na,b,1,2\na,b,5,4\n", err: "line 3: the edge ends before it starts"},
	{data: "from,to,start,end\na,b,1,2024-01-01\n", err: "line 2: an end must be written as the time is, with or without a date and a zone"},
	{data: "Source,Target,Id,timeset\na,b,0,\"<[1.0, 2.0]>\"\n", err: "column 4 is a Gephi timeset"},
	{data: "# 3 3\n1 0 1\n1 1 0\n0 0 1\n", want: "1:+0-1 3:-0-1", note: "ignored: 1"},
	{data: "a,b,1/2/2024\n", err: "line 1: the date \"1/2/2024\" may have the day or the month first: pass --date-order"},
	{data: "time,source,target\n#N/A,1,2\n5,2,3\n", err: `line 2: column 1: the time "#N/A"`},
	{data: "time,source,target\n#WERT!,1,2\n5,2,3\n", err: `line 2: "#WERT!,1,2" may be a comment or an edge`},
	{data: "time,source,target\n#4,1,2\n5,2,3\n", want: "5:+0-1", note: "line 2: skipped"},
	{data: "a b 1\nb c 2\nc d soon\n", err: "line 3: column 3: the time \"soon\" is neither"},
	{data: "0 CONN 1 2 up\n1 CONN 1 2 dwn\n", err: "line 2: column 5: want up or down, found \"dwn\""},
	{data: "p tw 2 1\n1 2\n", err: "a DIMACS or PACE file has no times"},
}

func TestTimes(t *testing.T) { check(t, formats.ReadLog, describeLog, timedReadings) }

func TestRowsBeyondTheSample(t *testing.T) {
	var file strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&file, "%d CONN %d %d up\n%d C M%d 1 2\n", i, i, i+1, i, i)
	}
	g, notes, err := parse(formats.Read, "f", file.String(), options{})
	require.NoError(t, err)
	assert.Equal(t, []int{3001, 3000}, []int{g.NumVertices(), len(g.Edges)})
	assert.Contains(t, notes, "line 6000: skipped as well, the last of 3000 such rows")

	_, _, err = parse(formats.Read, "f", file.String()+"7 CONN 1\n", options{})
	assert.ErrorContains(t, err, "f: line 6001: want a vertex")
}

// Each reading that a message shows is taken when its --columns is passed.
func TestSuggestedColumnsWork(t *testing.T) {
	suggestion := regexp.MustCompile(`--columns ([a-z_,]+[a-z])( reads "([^"]*)" to "([^"]*)")?`)
	tried := 0
	for _, c := range tableReadings {
		_, notes, err := parse(formats.Read, "f"+c.file, c.data, c.opts)
		for _, m := range suggestion.FindAllStringSubmatch(fmt.Sprint(notes, err), -1) {
			opts := c.opts
			opts.Columns = m[1]
			g, _, err := parse(formats.Read, "f"+c.file, c.data, opts)
			require.NoError(t, err, "%q with %s", c.data, m[1])
			tried++
			if m[2] != "" && !strings.Contains(m[1], "state") {
				assert.Contains(t, describe(g), min(m[3], m[4])+"-"+max(m[3], m[4]), "%q with %s", c.data, m[1])
			}
		}
	}
	assert.Greater(t, tried, 20)
}
