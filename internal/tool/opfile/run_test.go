package opfile

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/oracle"
)

func newOracle(n int) dynconn.Graph { return oracle.New(n) }

// answers runs text on the oracle, and returns the output on one line.
func answers(text string, opts Options) (string, Tally, error) {
	var printed strings.Builder
	if opts.New == nil {
		opts.New = newOracle
	}
	tally, err := NewRunner(opts).Run("-", textin.Options{Stdin: strings.NewReader(text)}, &printed)
	return strings.Join(strings.Fields(printed.String()), " "), tally, err
}

func mustAnswer(t *testing.T, text string, opts Options) string {
	t.Helper()
	got, _, err := answers(strings.ReplaceAll(text, " / ", "\n"), opts)
	require.NoError(t, err, text)
	return got
}

func TestSampleHoweverItIsSaved(t *testing.T) {
	data, err := os.ReadFile("testdata/sample.ops")
	require.NoError(t, err)
	want, err := os.ReadFile("testdata/sample.answers")
	require.NoError(t, err)
	clean := string(data)
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	require.NoError(t, err)
	for name, text := range map[string]string{
		"clean":       clean,
		"BOM":         "\ufeff" + clean,
		"UTF-16":      utf16,
		"CRLF":        strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":          strings.ReplaceAll(clean, "\n", "\r"),
		"no line end": strings.TrimSpace(clean),
		"blank rows":  strings.ReplaceAll(clean, "\n", "\n \t\n,,\n"),
		"tabs":        strings.ReplaceAll(clean, " ", "\t"),
		"commas":      strings.ReplaceAll(clean, " ", ","),
		"semicolons":  strings.ReplaceAll(clean, " ", ";"),
		"capitals":    strings.ToUpper(clean),
		"code page":   strings.ReplaceAll(clean, "mill", "m\xfchle"),
	} {
		assert.Equal(t, strings.Join(strings.Fields(string(want)), " "), mustAnswer(t, text, Options{}), name)
	}
}

func TestNames(t *testing.T) {
	for text, want := range map[string]string{
		"":                                                 "",
		"add 7 8 / conn 007 8 / conn +7 8":                 "false false",
		"add x x / size x / has x x / count":               "1 false 1",
		"conn x x / del x y / size x / count":              "true 0 0",
		"add A b / conn a b":                               "false",
		"3 0 / size 2 / size 3 / size 02":                  "1 0 0",
		"3 0 / delv 1 / size 1 / count":                    "0 2",
		"3 0 / delv 1 / addv 1 / count":                    "3",
		"3 1 / add 0 1 / add 1 9 / count":                  "2",
		"add 16777215 16777216 / size 16777216":            "2",
		"2147483647 3 / add 0 2147483646 / addv x / count": "2147483647",
	} {
		assert.Equal(t, want, mustAnswer(t, text, Options{}), text)
	}
}

func TestASmallHeaderKeepsTheNumbersOfVertices(t *testing.T) {
	var g dynconn.Graph
	mustAnswer(t, "9 1 / add 7 3", Options{New: func(n int) dynconn.Graph {
		g = oracle.New(n)
		return g
	}})
	assert.Equal(t, 9, g.NumVertices())
	assert.True(t, g.HasEdge(3, 7))
}

func TestChangesAndParallelEdges(t *testing.T) {
	const text = "add a b / add b a / add a a / add b c / add a c / del a c / del a b / del a b / del a z"
	assert.Equal(t, "merged ignored ignored merged updated updated split ignored ignored",
		mustAnswer(t, text, Options{Changes: true}))
	assert.Equal(t, "merged updated ignored merged updated updated updated split ignored",
		mustAnswer(t, text, Options{Changes: true, Parallel: true}))
}

func TestTally(t *testing.T) {
	_, tally, err := answers("2 0\na 0 0\naddv 1\na x y\na y x\nd 0 1\ndelv z\nq 0 1\nq z z\nhas x z\nsize z\nq z 0", Options{})
	require.NoError(t, err)
	assert.Equal(t, Tally{IgnoredAdds: 3, IgnoredDeletes: 2, UnknownQueries: 4}, tally)
}

func TestStartingGraph(t *testing.T) {
	read := func(text string) *formats.Graph {
		in, err := textin.New("graph", strings.NewReader(text), textin.Options{})
		require.NoError(t, err)
		g, err := formats.Read(in, formats.Options{})
		require.NoError(t, err)
		return g
	}
	twice := read("1 2\n2 1\n2 3\n")
	_, _, err := answers("del 1 2\nconn 1 3", Options{Start: twice})
	assert.ErrorContains(t, err, "line 1: the graph file joins")
	assert.Equal(t, "true false",
		mustAnswer(t, "del 1 2 / conn 1 3 / del 1 2 / conn 1 3", Options{Start: twice, Parallel: true}))

	declared := Options{Start: read("p edge 1000000000 1\ne 1 2\n")}
	assert.Equal(t, "999999999 0 2 1", mustAnswer(t, "count / size 0 / size 1 / size 1000000000", declared))
	assert.Equal(t, "1000000000 1", mustAnswer(t, "5 0 / count / size 0", declared), "the header adds vertex 0")
	assert.Equal(t, "1999999999", mustAnswer(t, "2000000000 0 / count", declared))
}

func TestErrorsKeepEarlierAnswers(t *testing.T) {
	for text, want := range map[string]string{
		"count\n\nlink 1 2\ncount":      `standard input: line 3: unknown operation "link"`,
		"count\nadd 1":                  "standard input: line 2: add takes two vertices, not 1",
		"count\n3 4":                    `standard input: line 2: unknown operation "3"`,
		"checkpoint\nundo\ncount\nundo": "standard input: line 4: undo without a pending checkpoint",
		"0 2\ncount\n# the end\n":       "the file ends after 1 of the 2 operations that its header declares",
		"count\nadd,\"a,b":              "standard input: line 2: column",
		"count\nadd a\x00 b":            "standard input: line 2: has a zero byte",
	} {
		got, _, err := answers(text, Options{})
		require.ErrorContains(t, err, want)
		assert.Equal(t, "0", got, text)
	}
	_, _, err := answers("99999999999 0\n", Options{})
	assert.ErrorContains(t, err, "standard input: line 1: the header declares 99999999999 vertices")
}

func TestOutputErrorStopsTheRun(t *testing.T) {
	in := strings.NewReader(strings.Repeat("count\n", 100_000))
	closed, err := os.Create(t.TempDir() + "/out")
	require.NoError(t, err)
	require.NoError(t, closed.Close())
	_, err = NewRunner(Options{New: newOracle}).Run("-", textin.Options{Stdin: in}, closed)
	require.ErrorIs(t, err, os.ErrClosed)
	assert.NotContains(t, err.Error(), "standard input")
	assert.Positive(t, in.Len(), "bytes left unread")
}
