package ops

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func split(t *testing.T, line string) [][]byte {
	t.Helper()
	words, err := new(Splitter).Split([]byte(line))
	require.NoError(t, err, line)
	return words
}

func TestPrintedOperationsParseBack(t *testing.T) {
	var all Sequence
	for k := range Kind(len(kinds)) {
		all.Ops = append(all.Ops, New(k, 1, 20))
	}
	all.N = 21
	var file strings.Builder
	require.NoError(t, all.Write(&file))
	assert.Equal(t, "21 13\na 1 20\nd 1 20\nq 1 20\naddv 1\ndelv 1\nhas 1 20\nsize 1\ncount\ncheckpoint\nundo\nbridge 1 20\ncutvertex 1\nlabel 1\n", file.String())
	assert.Equal(t, "conn 1 20", all.Ops[Conn].String())
	assert.Equal(t, 2, all.Updates())

	short := strings.Split(file.String(), "\n")[1:]
	for i, o := range all.Ops {
		for _, line := range []string{o.String(), short[i], strings.ToUpper(o.String()), strings.ToUpper(short[i])} {
			kind, err := Parse(split(t, line))
			require.NoError(t, err, line)
			assert.Equal(t, o.Kind, kind, line)
		}
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestWriteReportsErrors(t *testing.T) {
	full := errors.New("disk full")
	for _, length := range []int{0, 20_000} {
		assert.ErrorIs(t, Sequence{Ops: make([]Op, length)}.Write(failingWriter{full}), full)
	}
}

func TestSplit(t *testing.T) {
	for line, want := range map[string]string{
		"":                         "",
		" \t ":                     "",
		"# add 1 2":                "",
		`"# first, a comment",,`:   "",
		",,":                       "",
		"\tadd  1\t2 ":             "add|1|2",
		"add 1 2 # why":            "add|1|2",
		"add 1 switch#2":           "add|1|switch#2",
		`add,"#a","b #c",#d`:       "add|#a|b #c",
		"add\u00a0Köln\u3000東京":    "add|Köln|東京",
		"add (1,2) a;b":            "add|(1,2)|a;b",
		`add "a b!`:                `add|"a|b!`,
		"ADD\tNew York\tUlm\t # x": "ADD|New York|Ulm",
		"size\tNew York":           "size|New York",
		"add\ta b":                 "add|a|b",
		"add a\tb\tc":              "add|a|b|c",
		"add\ta\tb\tc":             "add|a|b|c",
		"add,1,2":                  "add|1|2",
		"count;;":                  "count",
		"add; 1,5; 2":              "add|1,5|2",
		`"add","New York","a, b"`:  "add|New York|a, b",
		`"count"`:                  "count",
		"\"add\"\t\"1\"\t\"2\"":    "add|1|2",
	} {
		var got []string
		for _, word := range split(t, line) {
			got = append(got, string(word))
		}
		assert.Equal(t, want, strings.Join(got, "|"), "line %q", line)
	}
	_, err := new(Splitter).Split([]byte(`add,"a,b`))
	assert.ErrorContains(t, err, "quoted-field")
}

func TestParseErrors(t *testing.T) {
	for line, want := range map[string]string{
		"1 0 2":                  "which 'dynconn run --graph' reads",
		"link 1 2":               `unknown operation "link": expected one of add, del, conn,`,
		"add 1":                  "add takes two vertices, not 1",
		"? 1 2 3":                "conn takes two vertices, not 3",
		"size":                   "size takes one vertex, not 0",
		"count 1":                "count takes no vertex, not 1",
		strings.Repeat("x", 999): `"` + strings.Repeat("x", 40) + `": expected`,
	} {
		_, err := Parse(split(t, line))
		assert.ErrorContains(t, err, want)
	}
}

func TestParseHeader(t *testing.T) {
	header, ok, err := ParseHeader(split(t, "2147483647 5000000000"))
	require.NoError(t, err)
	assert.True(t, ok)
	assert.Equal(t, Header{Vertices: MaxDeclared, Ops: 5_000_000_000}, header)

	for _, line := range []string{"5", "5 6 7", "size 6", "5 x", "+ 1"} {
		_, ok, err := ParseHeader(split(t, line))
		require.NoError(t, err, line)
		assert.False(t, ok, line)
	}
	for line, want := range map[string]string{
		"2147483648 0":           "declares 2147483648 vertices",
		"99999999999999999999 0": "declares 99999999999999999999 vertices",
		"-1 0":                   "declares -1 vertices",
		"1 -1":                   "declares -1 operations",
		"1 99999999999999999999": "declares 99999999999999999999 operations",
	} {
		_, _, err := ParseHeader(split(t, line))
		assert.ErrorContains(t, err, want)
	}
}
