package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/experiment"
)

// experimentOutput runs "dynconn experiment" with the given words, and returns what it prints.
func experimentOutput(t *testing.T, words string) string {
	t.Helper()
	out, _, err := withGraph("", strings.Fields("experiment "+words)...)
	require.NoError(t, err, words)
	return out
}

func TestExperimentShardsMergeIntoTheSingleRun(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, words := range []string{
		"column --cut 2..8x2 --hash xxh3,polynomial-3 --trials 50",
		"tiers churn ring --scale 3 --tiers 2,4 --hash tabulation --trials 5",
		"adaptive --cut 6 --tiers 2 --trials 5",
		"rare --scale 3 --tiers 3,5 --lists 9 --trials 5",
		"fingerprint --bits 4,5 --trees 2,3 --trials 5",
		"open flap --scale 6 --columns 1,2 --trials 5",
	} {
		experimentOutput(t, words+" --shard 0/2 --csv a.csv")
		experimentOutput(t, words+" --shard 1/2 --csv b.csv --workers 3")
		assert.Equal(t, experimentOutput(t, words), experimentOutput(t, "merge a.csv b.csv --plot plot.svg"))
		plot, err := os.ReadFile("plot.svg")
		require.NoError(t, err)
		assert.Contains(t, string(plot), strings.Fields(words)[0]+": ")
	}
}

func TestExperimentSavesWhenInterruptedAndResumes(t *testing.T) {
	t.Chdir(t.TempDir())
	const words = "column --cut 2 --trials 500"
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	root := newRootCommand()
	root.SetArgs(strings.Fields("experiment " + words + " --csv r.csv --resume"))
	require.EqualError(t, root.ExecuteContext(interrupted), "interrupted after 0 of 500 trials: they are in r.csv; add --resume to go on")

	_, _, err := withGraph("", strings.Fields("experiment "+words+" --csv r.csv")...)
	require.ErrorContains(t, err, "r.csv holds an unfinished run")
	assert.Empty(t, experimentOutput(t, words+" --csv r.csv --resume"))
	saved, err := os.ReadFile("r.csv")
	require.NoError(t, err)
	assert.Equal(t, experimentOutput(t, words), string(saved))
}

func TestExperimentSavesWhileItRuns(t *testing.T) {
	f := experimentFlags{plan: experiment.NewPlan(experiment.Column), resultFiles: resultFiles{csv: filepath.Join(t.TempDir(), "r.csv")}}
	f.plan.Trials = 100
	_, err := f.runAndSave(t.Context(), newRootCommand(), nil)
	require.NoError(t, err)
	saved, err := experiment.ReadResults(f.csv)
	require.NoError(t, err)
	assert.Positive(t, saved.Rows[0].Trials)
}

func TestExperimentDoesNotRewriteStandardOutput(t *testing.T) {
	path := scratchFile(t, "out.csv", "")
	require.True(t, resultFiles{csv: path}.savesToFile())
	file, err := os.Open(path)
	require.NoError(t, err)
	stdout := os.Stdout
	os.Stdout = file
	saves := resultFiles{csv: path}.savesToFile()
	os.Stdout = stdout
	require.NoError(t, file.Close())
	assert.False(t, saves)
}

func TestExperimentReplaysAFailureOnAFile(t *testing.T) {
	// One tier promises each vertex an edge, and no more: it has no reason to join two pairs.
	t.Chdir(filepath.Dir(scratchFile(t, "path.ops", "add a b\nadd c d\nconn a d\nadd b c\nadd e f\nadd d e\n")))
	const words = "tiers path.ops --tiers 1 --moment 100 --structure tiered --trials 9"
	listed := strings.Fields(experimentOutput(t, words+" --list-failures"))
	require.Greater(t, len(listed), 1)
	seed := strings.Split(listed[1], ",")[1]
	assert.Contains(t, experimentOutput(t, words+" --replay "+seed), "# now wrong")
}

func TestExperimentSaysThatItTookAFileForAGraph(t *testing.T) {
	out, notes, err := withGraph("", "experiment", "tiers", scratchFile(t, "roads.csv", "from,to\nx,y\ny,z\nz,x\n"), "--trials", "2")
	require.NoError(t, err)
	assert.Contains(t, out, "tiers,roads.csv,")
	assert.Contains(t, notes, "read as a graph of 3 vertices and 3 edges")
}

func TestExperimentRefusesBadFlags(t *testing.T) {
	t.Chdir(filepath.Dir(scratchFile(t, "my.ops", "add a b\n")))
	for words, want := range map[string]string{
		"colum":                           `unknown command "colum"`,
		"column --cut 0":                  "cut 0 is not in",
		"column --cut 9..1":               "does not rise",
		"column --edges star":             `unknown edge set "star"`,
		"column --hash md5":               `unknown hash "md5": choose from xxh3,`,
		"column --hash polynomial-1":      "K in 2..32",
		"column --hash xxh3,xxh3":         "xxh3 is listed twice",
		"column --hash=":                  "the list is empty",
		"fingerprint --hash tabulation":   "unknown flag",
		"column --tiers 3":                "unknown flag",
		"column --shard 3":                "not of the form i/k",
		"column --shard 3/2":              "shard 3/2",
		"column --workers -1":             "workers -1",
		"column --resume":                 "--resume needs --csv",
		"column --resume --csv my.ops":    "my.ops: line 1: not the header",
		"column --plot x.pdf":             ".png or .svg",
		"column --plot x.png --csv x.png": "both name x.png",
		"column --csv=":                   "--csv: the name of the file is empty",
		"tiers chrun":                     "neither a file nor a workload",
		"tiers --scale 2":                 "scale 2 is not in",
		"tiers my.ops --scale 4":          "only files are given",
		"tiers my.ops --csv my.ops":       "it is the input",
		"adaptive --caller random":        `caller "random" is neither a built-in one [oblivious adaptive]`,
		"rare --lists 0":                  "lists 0 is not in",
		"rare --tiers 0":                  "tiers 0 is not in 1..1024",
		"fingerprint --bits 65":           "bits 65 is not in 1..64",
		"fingerprint --bits 4 --trees 6":  "trees 6 is not in 2..5",
		"open --columns 99":               "columns 99 is not in 1..64",
		"reuse --tiers 65":                "one forest has at most 64 columns",
		"merge absent.csv":                "absent.csv",
	} {
		_, _, err := withGraph("", strings.Fields("experiment "+words)...)
		assert.ErrorContains(t, err, want, words)
	}
}
