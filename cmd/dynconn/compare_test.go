package main

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/compare"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

func TestCompareFilesAndWorkloads(t *testing.T) {
	file := scratchFile(t, "mine.ops", "add a b\nconn a b\ndelv a\nconn a b\n")
	plot := filepath.Join(t.TempDir(), "latency.svg")
	out, _, err := withGraph("", "compare", file, "insertions", "--scale", "4",
		"--backend", "oracle,unionfind", "--plot", plot)
	require.NoError(t, err)
	assert.Regexp(t, `mine.ops: 2 vertices, 4 operations\n.*p99.99.*\n  oracle .*\n  unionfind cannot make these updates\n`, out)
	assert.Regexp(t, `insertions 4: 16 vertices, 64 operations\n.*\n  oracle .*\n  unionfind +\d`, out)
	assert.Contains(t, out, "The answers agree.\nNot cross-checked, since fewer than two finished: "+file)
	assert.Regexp(t, `unionfind +[\d.]+  \(1 of 2\)`, out)
	svg, err := os.ReadFile(plot)
	require.NoError(t, err)
	assert.Contains(t, string(svg), "percentile")
}

func TestCompareScales(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "scaling.svg")
	out, _, err := withGraph("", "compare", "ring", "--scale", "4..5", "--backend", "oracle",
		"--no-latency", "--csv", "-", "--plot", plot)
	require.NoError(t, err)
	rows, err := csv.NewReader(strings.NewReader(out)).ReadAll()
	require.NoError(t, err)
	require.Len(t, rows, 3)
	assert.Equal(t, []string{"ring", "5", "1", "32", "112", "96", "oracle", "ok"}, rows[2][:8])
	svg, err := os.ReadFile(plot)
	require.NoError(t, err)
	assert.Contains(t, string(svg), "mean time an update")
}

func TestCompareGoesOnPastBadPeers(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the peers are shell commands")
	}
	results := filepath.Join(t.TempDir(), "results.csv")
	out, _, err := withGraph("add a b\nconn a b\n", "compare", "-", "--backend", "oracle", "--no-latency", "--csv", results,
		"--peer", "broken=false", "--peer", "wrong=echo false; echo seconds 1; :", "--peer", "right=echo true; echo seconds 1; :")
	require.ErrorContains(t, err, "standard input: broken failed")
	require.ErrorContains(t, err, "wrong says false, oracle says true")
	assert.Regexp(t, `broken +failed\n  wrong .*DISAGREES\n  right +1.00 s`, out)
	assert.NotContains(t, out, "agree.")
	saved, err := os.ReadFile(results)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)oracle,ok.*broken,failed.*wrong,disagrees.*right,ok`, string(saved))

	out, _, err = withGraph("", "compare", "insertions", "--scale", "14", "--backend", "oracle", "--timeout", "1ms")
	require.NoError(t, err, "too slow is no error")
	assert.Contains(t, out, "oracle  over 0.001 s")
}

func TestCompareReplaysAPeerAsOftenAsAsked(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the peer is a shell command")
	}
	calls := scratchFile(t, "calls", "")
	peer := "mine=echo >> '" + calls + "'; echo true; echo seconds $((9 - $(wc -l < '" + calls + "'))); :"
	out, _, err := withGraph("add a b\nconn a b\n", "compare", "-", "--backend", "plain-search", "--no-latency",
		"--replays", "4", "--peer", peer)
	require.NoError(t, err)
	assert.Regexp(t, `mine +5.00 s`, out)
}

func TestCompareRefusesBadArgumentsAtOnce(t *testing.T) {
	file := scratchFile(t, "mine.ops", "add a b\n")
	for want, args := range map[string][]string{
		"storm is neither a file nor a workload": {"churn", "storm"},
		"churn is given twice":                   {"churn", "churn"},
		"has no update or conn query":            {"-"},
		`--backend: unknown backend "splay"`:     {"--backend", "splay"},
		"--scale: scale 30 is not in":            {"--scale", "30"},
		"--scale is for built-in workloads":      {file, "--scale", "5"},
		"--timeout: -1s is negative":             {"--timeout", "-1s"},
		"--replays: 0 is less than 1":            {"--replays", "0"},
		"not of the form NAME=COMMAND":           {"--peer", "./mine"},
		`the name "oracle" is taken`:             {"--backend", "oracle", "--peer", "oracle=true"},
		"must end in .png or .svg":               {"churn", "--plot", "plot.gif"},
		"--plot has nothing to draw":             {"churn", "--plot", "plot.png", "--no-latency"},
		"--csv and --plot both name":             {"churn", "--plot", file + ".svg", "--csv", file + ".svg"},
		"must not name the same file":            {"churn", "--plot", "./t.svg", "--csv", "t.svg"},
		"--csv: the name of the file is empty":   {"churn", "--csv", ""},
		"mine.ops":                               {file, "--csv", file},
	} {
		out, _, err := withGraph("", append([]string{"compare"}, args...)...)
		require.ErrorContains(t, err, want)
		assert.Empty(t, out, want)
	}
	_, _, err := withGraph("", "compare", "churn", "--scale", "4", "--backend", "unionfind")
	assert.ErrorContains(t, err, "nothing was run")
}

func TestTourShowsEveryStructure(t *testing.T) {
	f := compareFlags{peers: []string{"mine=./mine"}}
	steps, err := f.planTour(newCompareCommand(), nil)
	require.NoError(t, err)
	var results []compare.Result
	for i, step := range steps {
		family, err := workload.Lookup(tour[i].workload)
		require.NoError(t, err)
		assert.Contains(t, compare.Names(step.contenders), "mine")
		for _, c := range step.contenders {
			assert.True(t, c.Accepts(family.Generate(5, 1)), "%s on %s", c.Name, family.Name)
			results = append(results, compare.Result{Contender: c.Name})
		}
	}
	advice := summarizeTour(results)
	for _, name := range compare.Names(compare.Locals()) {
		assert.Equal(t, name != "oracle", strings.Contains(advice, "\n  "+name+" "), name)
	}
}
