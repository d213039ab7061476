package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/tool/backend"
	"github.com/dynconn/dynconn/internal/tool/script"
	"github.com/dynconn/dynconn/oracle"
	"github.com/dynconn/dynconn/proptest"
)

func TestFuzzPassesEveryBackend(t *testing.T) {
	for _, name := range backend.Names() {
		out, _, err := withGraph("", "fuzz", "--backend", name, "--duration", "1ns", "--seed", "6", "--vertices", "20", "--steps", "200")
		require.NoError(t, err, out)
		assert.Regexp(t, `^`+name+`: no failure in \d+ runs?, \d+ operations, .* \(seed 6\)\n$`, out)
	}
}

func TestFuzzSavesAProgramsFailure(t *testing.T) {
	if runtime.GOOS == "windows" || runtime.GOARCH == "wasm" {
		t.Skip("needs a Unix shell")
	}
	t.Chdir(t.TempDir())
	const never, file = "sed -n 's/^q.*/false/p'", "1 1\nq 0 0\n"
	out, _, err := withGraph("", "fuzz", "--exec", never, "--seed", "4")
	require.EqualError(t, err, "found a failure, saved as fuzz-4.ops")
	assert.Contains(t, out, `the program printed "false", want true`)
	assert.Contains(t, out, file)
	saved, err := os.ReadFile("fuzz-4.ops")
	require.NoError(t, err)
	assert.Equal(t, file, string(saved))

	_, _, err = withGraph("", "fuzz", "--exec", "exit 3", "-o", "crash.ops")
	require.EqualError(t, err, "found a failure, saved as crash.ops")
	assert.FileExists(t, "crash.ops")
}

func TestFuzzRefusesBadFlags(t *testing.T) {
	for want, args := range map[string][]string{
		"--duration 0s is not positive": {"--duration", "0"},
		"--timeout -1s is not positive": {"--timeout", "-1s"},
		"--vertices 0 is not from 1":    {"--vertices", "0"},
		"--steps 99999999 is not from":  {"--steps", "99999999"},
		"--exec needs a command":        {"--exec", " "},
		"--all-ops goes with --exec":    {"--all-ops"},
		"give --backend or --exec":      {"--backend", "oracle", "--exec", "true"},
		`unknown backend "nope"`:        {"--backend", "nope"},
		"cannot write":                  {"-o", filepath.Join(t.TempDir(), "missing", "f.ops")},
	} {
		_, _, err := withGraph("", append([]string{"fuzz"}, args...)...)
		assert.ErrorContains(t, err, want)
	}
}

// deafWhenReused ignores edges at a vertex whose id was used before.
type deafWhenReused struct {
	*oracle.Graph
	removed map[int]bool
}

func (g deafWhenReused) RemoveVertex(v int) {
	g.Graph.RemoveVertex(v)
	g.removed[v] = true
}

func (g deafWhenReused) AddEdge(u, v int) dynconn.Change {
	if g.HasVertex(u) && g.HasVertex(v) && g.removed[u] {
		return dynconn.Ignored
	}
	return g.Graph.AddEdge(u, v)
}

func TestRunReplaysAPropertyTestsFailure(t *testing.T) {
	err := proptest.Check(func(n int) deafWhenReused { return deafWhenReused{oracle.New(n), map[int]bool{}} }, proptest.WithSeed(1))
	var failure *proptest.Failure
	require.ErrorAs(t, err, &failure)
	require.Regexp(t, `= ignored, want merged`, failure.Message)

	indented := "    " + strings.ReplaceAll(failure.Operations, "\n", "\n    ") // as go test prints it
	out, _, err := withGraph(indented, "run", "--changes")
	require.NoError(t, err)
	assert.Equal(t, "merged\ntrue\n", out, failure.Operations)
}

// Whatever a script does to vertices, its file must lead run to the answers that the test expected.
func TestRunReplaysScriptsWithVertexChurn(t *testing.T) {
	dialect := script.Dialect{Ops: script.OpSet{
		script.AddEdge: true, script.RemoveEdge: true, script.AddVertex: true, script.RemoveVertex: true,
		script.Reset: true, script.Load: true, script.ComponentSize: true,
	}}
	for seed := range script.Cycle {
		s, _ := script.Generate(dialect, script.Limits{Vertices: 16, Steps: 300}, seed)
		var want strings.Builder
		g := oracle.New(s.N)
		for _, step := range s.Steps {
			switch step.Op {
			case script.AddEdge, script.Load:
				want.WriteString(g.AddEdge(step.U, step.V).String() + "\n")
			case script.RemoveEdge:
				want.WriteString(g.RemoveEdge(step.U, step.V).String() + "\n")
			case script.AddVertex:
				g.AddVertex()
			case script.RemoveVertex:
				g.RemoveVertex(step.U)
			case script.Reset:
				g = oracle.New(step.U)
			case script.ComponentSize:
				want.WriteString(strconv.Itoa(g.ComponentSize(step.U)) + "\n")
			}
		}
		out, _, err := withGraph(s.File(), "run", "--changes")
		require.NoError(t, err)
		require.Equal(t, want.String(), out, "seed %d", seed)
	}
}
