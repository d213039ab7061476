package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A triangle with a spur, of which one line is double and one triple, and an island.
const outagesFile = "from,to\ntip,=1\n=1,end\n=1,end\nend,a\na,end\nend,a\na,b\nb,c\nc,a\nc,c\nx,y\n"

func TestOutagesOutput(t *testing.T) {
	for flags, want := range map[string]string{
		"--parallel=false":         "u,v,cut_off\nend,a,3\nend,'=1,2\n'=1,tip,1\nx,y,1\n",
		"--parallel":               "u,v,cut_off\n'=1,tip,1\nx,y,1\n",
		"--vertices":               "vertex,cut_off\nend,2\na,2\n'=1,1\n",
		"--vertices --parallel":    "vertex,cut_off\nend,2\na,2\n'=1,1\n",
		"--pairs --parallel=false": "u1,v1,u2,v2,cut_off\na,b,a,c,2\na,b,c,b,1\nb,c,a,c,1\n",
		"--pairs --parallel":       "u1,v1,u2,v2,cut_off\na,b,a,c,2\nend,'=1,end,'=1,2\na,b,c,b,1\nb,c,a,c,1\n",
	} {
		stdout, stderr, err := withGraph(outagesFile, append([]string{"outages"}, strings.Fields(flags)...)...)
		require.NoError(t, err)
		assert.Equal(t, want, stdout, flags)
		assert.Empty(t, stderr)
	}

	stdout, _, err := withGraph("p tw 1000000000 0\n", "outages", "--pairs")
	require.NoError(t, err)
	assert.Equal(t, "u1,v1,u2,v2,cut_off\n", stdout)
}

func TestOutagesRefusesRepeatsOnlyWhereTheyMatter(t *testing.T) {
	for _, flags := range []string{"", "--pairs", "--from a --to =1"} {
		stdout, _, err := withGraph(outagesFile, append([]string{"outages"}, strings.Fields(flags)...)...)
		assert.ErrorContains(t, err, "--parallel=false", flags)
		assert.Empty(t, stdout)
	}
	const onACycle = "a b\na b\nb c\nc a\nc d\n"
	stdout, _, err := withGraph(onACycle, "outages")
	require.NoError(t, err)
	assert.Equal(t, "u,v,cut_off\nc,d,1\n", stdout)
	_, _, err = withGraph(onACycle, "outages", "--pairs")
	assert.ErrorContains(t, err, "2 times")
}

func TestOutagesFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lines.csv")
	stdout, _, err := withGraph("a b\n", "outages", "--csv", path)
	require.NoError(t, err)
	assert.Empty(t, stdout)

	for want, args := range map[string][]string{
		"ends early":        {"--csv", path},
		"it is the input":   {path, "--csv", path},
		"the file is empty": {"--csv", ""},
		"[pairs vertices]":  {"--csv", path, "--pairs", "--vertices"},
	} {
		_, _, err = withGraph("p tw 3 2\n1 2\n", append([]string{"outages"}, args...)...)
		assert.ErrorContains(t, err, want)
	}
	written, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "u,v,cut_off\na,b,1\n", string(written), "failed runs leave the file alone")
}

func TestOutagesBlocksAndCuts(t *testing.T) {
	for flags, want := range map[string]string{
		"--blocks":                          "block,size,vertex\n1,3,a\n1,3,b\n1,3,c\n2,2,tip\n2,2,'=1\n3,2,'=1\n3,2,end\n4,2,end\n4,2,a\n5,2,x\n5,2,y\n",
		"--from c --to b":                   "u,v\nc,a\nc,b\n",
		"--from a --to =1 --parallel=false": "u,v\nend,'=1\n",
		"--from a --to =1 --parallel":       "u,v\nend,'=1\nend,'=1\n",
		"--from end --to b --vertices":      "vertex\na\n",
		"--from tip --to end --vertices":    "vertex\n'=1\n",
		"--from a --to x":                   "u,v\n",
	} {
		stdout, _, err := withGraph(outagesFile, append([]string{"outages"}, strings.Fields(flags)...)...)
		require.NoError(t, err)
		assert.Equal(t, want, stdout, flags)
	}
	stdout, _, err := withGraph("p tw 9 1\n1 2\n", "outages", "--from", "1", "--to", "9")
	require.NoError(t, err)
	assert.Equal(t, "u,v\n", stdout, "a vertex that is only declared has no edges")

	for flags, want := range map[string]string{
		"--from 1 --to 10":           `--to: the graph has no vertex "10"`,
		"--from 09 --to 1":           `--from: the graph has no vertex "09"`,
		"--from 1 --to 1":            "nothing parts a vertex from itself",
		"--from 1 --to 2 --vertices": `"1" and "2" share an edge`,
		"--from 1":                   "missing [to]",
		"--from 1 --to 2 --pairs":    "[from pairs]",
		"--from 1 --to 2 --blocks":   "[blocks from]",
		"--blocks --vertices":        "[blocks vertices]",
	} {
		stdout, _, err := withGraph("p tw 9 1\n1 2\n", append([]string{"outages"}, strings.Fields(flags)...)...)
		assert.ErrorContains(t, err, want)
		assert.Empty(t, stdout)
	}
}
