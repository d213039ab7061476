package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/formats"
)

const banner = "%%MatrixMarket matrix "

var countedReadings = []reading{
	{data: banner + "coordinate pattern general\n2 3 2\n1 1\n2 1\n", want: "column:1-row:1 column:1-row:2 column:2 column:3"},
	{data: banner + "coordinate complex hermitian\n2 2 1\n2 1 0 1e3\n", want: "1-2"},
	{data: banner + "array integer general\n2 2\n0\n0\n5\n0\n", want: "1-2"},
	{data: banner + "array real skew-symmetric\n3 3\n0.0D+00\n1.5d-3\n0\n", want: "1-3 2"},
	{data: banner + "array real skew-symmetric\n3 3\n0\n0\n-1.5\n", want: "1 2-3"},
	{data: banner + "coordinate pattern general\n20 20 1\n1 1", want: "1 10 11 12 13 14 15 16 17 18 19 2 20 3 4 5 6 7 8 9"},
	{data: banner + "coordinate pattern general\n3 3 2\n1 2\n", err: "line 3: the file ends early, after 1 of the 2 entries declared"},
	{data: banner + "coordinate pattern general\n3 3 1\n1 2\n2 3\n", err: "line 4: there are more entries than the 1 declared"},
	{data: banner + "coordinate pattern general\n3 3 1\n0 2\n", err: "line 3: \"0\" is not one of the declared vertices, 1 to 3"},
	{data: banner + "coordinate real general\n3 3 1\n1 2\n", err: "has 3 numbers, not 2"},
	{data: banner + "coordinate real symmetric\n2 3 0\n", err: "must be square"},
	{data: banner + "coordinate real general\n", err: `want the header "rows columns [entries]"`},
	{data: banner + "coordinate real general\n2 2 99999999999999999999\n", err: "the limit is 68719476736"},
	{data: banner + "array real general\n999999 999999\n", err: "the limit is"},
	{data: banner + "array pattern general\n1 1\n1\n", err: "line 3: an entry of this array has 0 numbers"},
	{data: banner + "coordinate pattern general\n% 3 3 1\n2 1\n", want: "1-2 3"},
	{data: banner + "coordinate pattern general\n% 9 9 9\n3 3 1\n2 1\n", want: "1-2 3"},
	{data: banner + "coordinate pattern general\n2 1\n", err: `line 2: want the header "rows columns [entries]" (read as Matrix Market;`},
	{file: ".mtx", data: "3 3 1\n1 2 0.5\n", want: "1-2 3", note: "has no %%MatrixMarket line"},
	{file: ".mtx", data: "1 2 5\n2 3 5\n", want: "1-2 2-3"},

	{data: "p edge 3 1\ne 1 3\n", want: "1-3 2"},
	{data: "p max 2 1\nn 1 s\nn 2 t\na 1 2 9\n", want: "1-2"},
	{data: "p ocr 1 2 1\n1 3\n", want: "1-3 2"},
	{data: "p ocr 1 2 1 1\n1\nc\n3\n2\n1 3\n", want: "1-3 2"},
	{data: "p ocr 1 1 1 1\n1\n2\n1\n1 2\n", err: "line 4: want an edge"},
	{data: "p ocr 1 1 1 1\n3\n", err: "line 2: \"3\" is not one of the declared"},
	{data: "p ocr 1 1 1\n1\n1 2\n", err: "line 2: want an edge"},
	{data: "p edge 2 1\nd 2 L2\nv 0.5 1\nv 0 0\ne 1 2\n", want: "1-2"},
	{data: "p edge 3 1\nx MAXLENGTH 2\ne 1 2\n", want: "1-2 3"},
	{data: strings.Repeat("c-----\ncomment\n", 15) + "p tw 2 1\n1 2\n", want: "1-2"},
	{data: "p td 2 0\n", want: "1 2", note: "holds no edges"},
	{data: strings.Repeat("c a long preface\n", 1500) + "p tw 2 1\n1 2\n", want: "1-2"},
	{data: "p edge 3 2\ne 1 3\n", want: "1-3 2"},
	{data: "p edge 3 1\ne 1 3\ne 3 1\n", want: "1-3 2"},
	{data: "p edge 3 1\ne 1 3\ne 3 1\ne 1 2\n", err: "more edges than the 1 declared"},
	{data: "p edge 3 3\ne 1 3\n", err: "ends early"},
	{data: "p edge 3 2\ne 1 3\ny 1 2\n", err: "line 3: want an edge"},
	{data: "p edge 3 3\ne 1 3\nx 1 2\n", err: "ends early"},
	{data: "p cnf 3 1\n1 2 0\n", err: "is not a graph"},
	{data: "p tw 3000000000 0\n", err: "line 1: declares 3000000000 vertices; the limit is 2147483647"},
	{data: "p tw 2 1\n1 2\n", opts: options{Columns: "u,v"}, err: "do not apply to a DIMACS"},
	{file: ".gr.gz", data: "c cut off in the preface\n", err: `want the header "p KIND vertices edges"`},

	{data: "4 1\n3\n\n1\n\n", want: "1-3 2 4"},
	{data: "3 1\n2\n1\n", want: "1-2 3"},
	{data: "3 2 1\n2 9\n1 9 3 8\n2 8\n", want: "1-2 2-3"},
	{data: "3 1 111 2\n5 6 7 2 9\n5 6 7 1 9\n5 6 7\n", want: "1-2 3"},
	{data: "3 1 010\n4 3\n4\n4 1\n", want: "1-3 2"},
	{data: "4 4\n2 4\n1 3\n2 4\n1 3\n", want: "1-2 1-4 2-3 3-4"},
	{data: "4 4\n2 4\n1 3\n2 4\n1 3\n", opts: options{Format: "edges", Header: "no"}, want: "1-3 2-4"},
	{file: ".graph", data: "2 0\n\n\n", want: "1 2", note: "holds no edges"},
	{data: "5 4\n2\n1 3\n2 4\n", err: "ends early, after 3 of the 5 vertices"},
	{file: ".GRAPH", data: "3 2\n2 3\n1\n2\n", err: "vertices 1 and 3 must list each other equally often, and do so 1 and 0 times"},
	{file: ".graph", data: "2 1\n\n1\n", err: "vertices 1 and 2 must list each other equally often, and do so 0 and 1 times"},
	{file: ".graph", data: "2 2\n2\n1\n", err: "line 1: declares 2 edges, but the rows list 1"},
	{file: ".graph", data: "2 1\n2\n1\n1\n", err: "line 4: there are more rows"},
	{file: ".graph", data: "3 1\n\n\n\n1\n", err: "a blank row counts"},
	{file: ".graph", data: "2 1 1\n2\n1\n", err: "line 2: a row of 1 numbers does not fit"},
	{file: ".graph", data: "2 1 2\n2\n1\n", err: "line 1: want the header"},

	{data: "% sym positive\n1\t2 1\t10\n2\t\t3 1\t11\n3 4\t\n", want: "1-2 2-3 3-4"},
	{data: "% bip unweighted\n1 1\n2 1\n", want: "left:1-right:1 left:2-right:1"},
	{data: "% bip unweighted\n% 1 1 2\n1 1\n", want: "left:1-right:1 right:2"},
	{data: "% asym signed\n1 2 1\n1 2 -1\n", want: "1-2"},
	{data: "% asym signed\n1 2 1\n1 2 -1\n", opts: options{Deletions: true}, want: "1 2"},
	{data: "% sym unweighted\n% 2 3 3\n1 2\n", err: "ends early, after 1 of the 2 rows"},
	{data: "% sym unweighted\n% 1 3 3\n1 4\n", err: "line 3: \"4\" is not one of the declared"},

	{data: zeppelin(4, 4, [3]uint32{0, 0, 1}, [3]uint32{2, 9, 9}, [3]uint32{0, 2, 1}, [3]uint32{1, 1, 0}), want: "0 1-2 3"},
	{data: "3 1\n1 2\n", opts: options{Format: "graphzeppelin"}, want: "0 1-2"},
	{data: zeppelin(4, 2, [3]uint32{0, 0, 1}) + "\x00", err: "ends early, after 1 of the 2 updates"},
	{data: zeppelin(4, 0) + "x", err: "more bytes"},
	{data: zeppelin(4, 1, [3]uint32{3, 0, 1}), err: "update 1 has the unknown type 3"},
	{data: zeppelin(4, 1, [3]uint32{0, 0, 4}), err: "update 1 names vertex 4"},
	{file: ".data", data: zeppelin(4, 1<<63), err: "the limits are"},
	{file: ".data", data: zeppelin(4, 1)[:7], err: "within its header"},
	{data: "4 3\n0 0 1\n0 1 2\n", err: "ends early"},
	{data: strings.Repeat("\x00", 257) + "ustar\x00", err: "there are more bytes after the 0 updates declared (read as GraphZeppelin"},
}

func TestCountedFormats(t *testing.T) { check(t, formats.Read, describe, countedReadings) }

func TestDeclaredVerticesTakeNoMemory(t *testing.T) {
	g, _, err := parse(formats.Read, "f", "p tw 2000000000 1\n1 2000000000\n", options{})
	require.NoError(t, err)
	assert.Len(t, g.Names, 2)
	assert.Equal(t, []formats.Range{{First: 1, Count: 2e9}}, g.Declared())
	assert.Equal(t, []int{2e9, 1}, []int{g.NumVertices(), len(g.Edges)})
}

// ring returns a cycle of n vertices in each format. Neighbors have numbers far apart.
func ring(n int) map[string]string {
	const stride = 7919 // a prime
	rows := func(head string, row func(i, next, previous int) string) string {
		var b strings.Builder
		b.WriteString(head)
		for i := range n {
			b.WriteString(row(i+1, (i+stride)%n+1, (i+n-stride%n)%n+1))
		}
		return b.String()
	}
	pairs := func(format string) func(int, int, int) string {
		return func(u, v, _ int) string { return fmt.Sprintf(format, u, v) }
	}
	return map[string]string{
		"edges":   rows("", pairs("%d %d\n")),
		"csv":     rows("source,target\n", pairs("\"n %d\",\"n %d\"\n")),
		"trace":   rows("", pairs("%[2]d CONN %[1]d %[2]d up\n")),
		"konect":  rows(fmt.Sprintf("%% sym unweighted\n%% %d %d %d\n", n, n, n), pairs("%d\t%d\n")),
		"mtx":     rows(fmt.Sprintf("%scoordinate pattern general\n%d %d %d\n", banner, n, n, n), pairs("%d %d\n")),
		"dimacs":  rows(fmt.Sprintf("p sp %d %d\n", n, n), pairs("a %d %d 1\n")),
		"metis":   rows(fmt.Sprintf("%d %d\n", n, n), func(_, v, w int) string { return fmt.Sprintf("%d %d\n", v, w) }),
		"pajek":   rows(fmt.Sprintf("*Vertices %d\n*Edges\n", n), pairs("%d %d\n")),
		"updates": rows(fmt.Sprintf("# %d %d\n", n, n), func(u, v, _ int) string { return fmt.Sprintf("1 %d %d\n", u-1, v-1) }),
		"adjlist": rows("", func(u, v, w int) string { return fmt.Sprintf("%d: %d %d\n", u, v, w) }),
		"sif":     rows("", pairs("%d pp %d\n")),
		"graphml": rows("<graphml><graph>", pairs(`<node id="%[1]d"/><edge source="%[1]d" target="%d"/>`)) + "</graph></graphml>",
		"gexf":    rows("<gexf><graph><edges>", pairs(`<edge source="%d" target="%d"/>`)) + "</edges></graph></gexf>",
		"gml":     rows("graph [", pairs("node [ id %[1]d ] edge [ source %[1]d target %d ]\n")) + "]",
		"dot":     rows("graph {", pairs("%d -- %d;\n")) + "}",
		"json":    strings.TrimSuffix(rows(`{"links": [`, pairs(`{"source": %d, "target": %d},`)), ",") + "]}",
		"graphzeppelin": rows(zeppelin(uint32(n), uint64(n)), func(u, v, _ int) string {
			return zeppelin(0, 0, [3]uint32{0, uint32(u - 1), uint32(v - 1)})[12:]
		}),
	}
}

func TestFormatsAgreeBeyondTheSample(t *testing.T) {
	const n = 2500
	for format, data := range ring(n) {
		g, _, err := parse(formats.Read, map[bool]string{false: "f", true: "f.sif"}[format == "sif"], data, options{})
		require.NoError(t, err, format)
		assert.Equal(t, []int{n, n}, []int{g.NumVertices(), len(g.Edges)}, format)
	}
}

// In a large file whose rows are all as wide, the sample may have no edge from both its ends.
func TestRegularMETISWithoutEvidenceInTheSample(t *testing.T) {
	_, _, err := parse(formats.Read, "f", ring(20_000)["metis"], options{})
	assert.ErrorContains(t, err, "--format metis")
}

// BenchmarkRead shows that reading takes linear time: ns/edge stays level as the file grows.
func BenchmarkRead(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		files := ring(n)
		for _, format := range append(formats.Choices["format"], "csv") {
			b.Run(fmt.Sprintf("format=%s/edges=%d", format, n), func(b *testing.B) {
				for b.Loop() {
					_, _, err := parse(formats.Read, "f", files[format], options{Format: format})
					require.NoError(b, err)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/edge")
			})
		}
	}
}
