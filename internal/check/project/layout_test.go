package project

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/dynconn/dynconn"

var (
	// tools are the folders that a program which only keeps a graph should not compile.
	tools = []string{module + "/internal/tool"}
	// light are the packages that such a program imports, besides those of classic and the engine.
	light = []string{"", "/hybrid", "/hdt", "/kkm", "/oracle", "/ett", "/sketch", "/msf", "/twoedge", "/biconnected", "/bipartite"}
	// screen is what only the command may depend on.
	screen = []string{"os/signal", "golang.org/x/term", "github.com/schollz/progressbar", "gonum.org/v1/plot", "github.com/spf13"}
)

func within(path string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(path+"/", folder+"/") })
}

func TestImports(t *testing.T) {
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")
	list.Dir, list.Stderr = "../../..", os.Stderr
	out, err := list.Output()
	require.NoError(t, err)
	require.Contains(t, string(out), module+"/internal/engine/tour ")

	const engine, check = module + "/internal/engine", module + "/internal/check"
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		path := fields[0]
		isLight := within(path, engine, module+"/classic") || slices.Contains(light, strings.TrimPrefix(path, module))
		for _, dep := range fields[1:] {
			assert.False(t, isLight && within(dep, tools...), "%s depends on %s, which is for tools", path, dep)
			assert.False(t, within(dep, check) && !within(path, check), "%s depends on %s, which is for tests", path, dep)
			assert.False(t, within(dep, screen...) && !within(path, module+"/cmd"), "%s depends on %s, which is for the command", path, dep)
		}
	}
}

// wings are the folders of internal, in order. A package imports only from its own wing and those before it.
var wings = []string{"engine", "graph", "tool", "check"}

func TestWingsImportOneWay(t *testing.T) {
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./internal/...")
	list.Dir, list.Stderr = "../../..", os.Stderr
	out, err := list.Output()
	require.NoError(t, err)
	require.Contains(t, string(out), module+"/internal/graph/search ")

	wingOf := func(path string) int {
		return slices.IndexFunc(wings, func(wing string) bool { return within(path, module+"/internal/"+wing) })
	}
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		path := fields[0]
		assert.GreaterOrEqual(t, wingOf(path), 0, "%s is in no wing", path)
		for _, imported := range fields[1:] {
			assert.LessOrEqual(t, wingOf(imported), wingOf(path), "%s imports %s, from a later wing", path, imported)
		}
	}
}
