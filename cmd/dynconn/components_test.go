package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// withGraph runs a command line with a graph file on standard input.
func withGraph(file string, args ...string) (stdout, stderr string, err error) {
	var out, notes strings.Builder
	root := newRootCommand()
	root.SetArgs(args)
	root.SetIn(strings.NewReader(file))
	root.SetOut(&out)
	root.SetErr(&notes)
	err = root.Execute()
	return out.String(), notes.String(), err
}

func TestComponentsOutput(t *testing.T) {
	const file = "Roads of the north\nfrom;to\na;b\nb;c\n=x;y\n"
	const members = "vertex,component,size\na,1,3\nb,1,3\nc,1,3\n'=x,2,2\ny,2,2\n"
	const summary = "vertices    5\nedges       3\ncomponents  2\nlargest     3\n"
	path := filepath.Join(t.TempDir(), "members.csv")
	for want, args := range map[string][]string{
		summary: {"components", "--csv", path},
		members: {"components", "-", "--csv", "-"},
		`{"vertices":5,"edges":3,"components":2,"largest":3}` + "\n": {"components", "--json"},
	} {
		stdout, stderr, err := withGraph(file, args...)
		require.NoError(t, err)
		assert.Equal(t, want, stdout)
		assert.Equal(t, "standard input: line 1: skipped \"Roads of the north\" as a title\n", stderr)
	}

	_, _, err := withGraph("p tw 3 2\n1 2\n", "components", "--csv", path)
	assert.ErrorContains(t, err, "ends early")
	_, _, err = withGraph("", "components", path, "--csv", path)
	assert.ErrorContains(t, err, "it is the input")
	_, _, err = withGraph(file, "components", "--json", "--csv", "-")
	assert.ErrorContains(t, err, "both write to standard output")
	written, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, members, string(written), "failed runs leave the file alone")
}

func TestComponentsAreNumberedBySize(t *testing.T) {
	for file, want := range map[string]string{
		"x x\n=1+1 007\n\"a,b\" c\nc d\nd c\n": "x,3,1\n'=1+1,2,2\n'007,2,2\n\"a,b\",1,3\nc,1,3\nd,1,3\n",
		"p tw 5 2\n4 2\n3 3\n":                 "1,2,1\n2,1,2\n3,3,1\n4,1,2\n5,4,1\n",
		"K\xf6ln Bonn\n":                       "K\xf6ln,1,2\nBonn,1,2\n",
	} {
		stdout, _, err := withGraph(file, "components", "--csv", "-")
		require.NoError(t, err)
		assert.Equal(t, "vertex,component,size\n"+want, stdout)
	}
}

func TestComponentsFlagsReachTheReader(t *testing.T) {
	stdout, _, err := withGraph("x:y:z:w\n1:\xc0:b:2,500\n-1:b:\xc0:1,500\n", "components", "--csv", "-", "--format", "edges",
		"--separator", ":", "--header", "yes", "--columns", "weight,u,v,time", "--deletions", "--decimal-comma", "--encoding", "cp1251")
	require.NoError(t, err)
	assert.Equal(t, "vertex,component,size\nА,1,2\nb,1,2\n", stdout)
}
