package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/backend"
)

func scratchFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestRunTheSampleOnEveryBackend(t *testing.T) {
	const sample = "../../internal/tool/opfile/testdata/sample"
	want, err := os.ReadFile(sample + ".answers")
	require.NoError(t, err)
	for _, name := range backend.Names() {
		out, notes, err := withGraph("", "run", sample+".ops", "--backend", name, "--seed", "3")
		require.NoError(t, err)
		assert.Equal(t, string(want), out, name)
		assert.Equal(t, "queries on unknown names: 3\n", notes)
	}
}

// A dialogue is standard input that gives a line at a time, and notes what was printed before each read.
type dialogue struct {
	lines   []string
	printed strings.Builder
	heard   []string
}

func (d *dialogue) Read(p []byte) (int, error) {
	d.heard = append(d.heard, d.printed.String())
	if len(d.heard) > len(d.lines) {
		return 0, io.EOF
	}
	return copy(p, d.lines[len(d.heard)-1]), nil
}

func TestRunAnswersBeforeItReadsOn(t *testing.T) {
	d := &dialogue{lines: []string{"count\n", "add a b\r", "\nconn a b\r", "size a\nsi", "ze b\n"}}
	cmd := newRootCommand()
	cmd.SetArgs([]string{"run"})
	cmd.SetIn(d)
	cmd.SetOut(&d.printed)
	require.NoError(t, cmd.Execute())
	assert.Equal(t, []string{"", "0\n", "0\n", "0\ntrue\n", "0\ntrue\n2\n", "0\ntrue\n2\n2\n"}, d.heard)
}

func TestRunFlushesBeforeAnError(t *testing.T) {
	out, notes, err := withGraph("add a a\ndel a b\nsize a\nsise a\ncount\n", "run", "--changes")
	require.ErrorContains(t, err, `standard input: line 4: unknown operation "sise"`)
	assert.Equal(t, "ignored\nignored\n1\n", out)
	assert.Equal(t, "ignored adds (already there, or a self-loop): 1\nignored deletes (not there): 1\n", notes)
}

func TestRunFromAGraph(t *testing.T) {
	grid := scratchFile(t, "grid.csv", "source,target\nmill,farm\nmill,farm\nfarm,well\n")
	const outage = "checkpoint\ndel mill farm\nconn mill well\nundo\nsize mill\n"
	for _, text := range []string{outage, "bridge farm mill\n"} {
		_, _, err := withGraph(text, "run", "--graph", grid)
		require.ErrorContains(t, err, `2 times, and the answer depends on what that means`)
	}
	_, _, err := withGraph("", "run", "--graph", grid, "--save", filepath.Join(t.TempDir(), "state"))
	require.ErrorContains(t, err, "--save: the graph file joins")
	out, _, err := withGraph("del farm well\nsize mill\n", "run", "--graph", grid)
	require.NoError(t, err)
	assert.Equal(t, "2\n", out)
	out, _, err = withGraph(outage, "run", "--graph", grid, "--parallel=false")
	require.NoError(t, err)
	assert.Equal(t, "false\n3\n", out)
	out, _, err = withGraph(outage, "run", "--graph", grid, "--parallel")
	require.NoError(t, err)
	assert.Equal(t, "true\n3\n", out)
}

func TestRunMatchesNamesOnlyInOneCode(t *testing.T) {
	latin1, utf8 := scratchFile(t, "g", "K\xf6ln Bonn\n"), scratchFile(t, "g", "Köln Bonn\n")
	out, _, err := withGraph("conn K\xf6ln Bonn\n", "run", "--graph", latin1)
	require.NoError(t, err)
	assert.Equal(t, "true\n", out)
	_, _, err = withGraph("conn K\xf6ln Bonn\n", "run", "--graph", utf8)
	assert.ErrorContains(t, err, "save the operations as UTF-8")
}

func TestRunSavesAndLoads(t *testing.T) {
	state := filepath.Join(t.TempDir(), "state")
	out, _, err := withGraph("add a b\nadd b c\naddv x\nlabel x\n", "run", "--parallel", "--save", state)
	require.NoError(t, err)
	assert.Equal(t, "2\n", out)
	out, _, err = withGraph("add a b\nbridge a b\nbridge b c\ncutvertex b\nlabel x\nadd x c\n",
		"run", "--backend", "kkm", "--load", state, "--save", state)
	require.NoError(t, err)
	assert.Equal(t, "false\ntrue\ntrue\n2\n", out)

	for text, want := range map[string]string{
		"delv x\nnonsense\n":   state + " is not written",
		"delv x\ncheckpoint\n": "pending checkpoints (1)",
	} {
		_, _, err = withGraph(text, "run", "--load", state, "--save", state)
		require.ErrorContains(t, err, want)
	}
	out, _, err = withGraph("label x\n", "run", "--load", state)
	require.NoError(t, err)
	assert.Equal(t, "1\n", out, "the failed runs left the file alone")

	input := scratchFile(t, "input", "add a b\n")
	for _, args := range [][]string{{input}, {"--graph", input}} {
		_, _, err = withGraph("", append([]string{"run", "--save", input}, args...)...)
		require.ErrorContains(t, err, "input")
	}
}

func TestRunRefusesBadArguments(t *testing.T) {
	for args, want := range map[string]string{
		"--backend splay":      `unknown backend "splay"`,
		"missing.ops":          "missing.ops",
		"--graph missing.csv":  "missing.csv",
		"--graph=":             "the name of the file is empty",
		"--graph -":            "cannot both come from standard input",
		"--load missing.snap":  "missing.snap",
		"--load -":             "cannot both come from standard input",
		"--load a --graph b":   "choose one",
		"--save=":              "the name of the file is empty",
		"--save -":             "--save needs a file",
		"--save missing/state": "missing",
		"--max-edges 5":        "neither is given",
		"--header yes":         "the file of --graph, which is not given",
	} {
		out, _, err := withGraph("count\n", append([]string{"run"}, strings.Fields(args)...)...)
		require.ErrorContains(t, err, want, args)
		assert.Empty(t, out)
	}
}

func TestRunLimitsItsStart(t *testing.T) {
	state, graph := filepath.Join(t.TempDir(), "state"), scratchFile(t, "graph", "a b\nb c\nc b\n")
	_, _, err := withGraph("", "run", "--graph", graph, "--parallel", "--save", state)
	require.NoError(t, err)
	for flag, path := range map[string]string{"--load": state, "--graph": graph} {
		out, _, err := withGraph("size a\n", "run", flag, path, "--max-vertices", "3", "--max-edges", "2")
		require.NoError(t, err)
		assert.Equal(t, "3\n", out)
		_, _, err = withGraph("", "run", flag, path, "--max-vertices", "2")
		require.EqualError(t, err, path+": needs room for 3 vertices, and --max-vertices is 2")
		_, _, err = withGraph("", "run", flag, path, "--max-edges", "1")
		require.EqualError(t, err, path+": needs room for 2 edges, and --max-edges is 1")
	}
}

func TestRunSaysWhyItCannotSave(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("needs a device that is full")
	}
	_, _, err := withGraph("addv "+strings.Repeat("x", 1<<17)+"\n", "run", "--save", "/dev/full")
	require.ErrorContains(t, err, "no space")
	assert.NotContains(t, err.Error(), "dynconn:")
}
