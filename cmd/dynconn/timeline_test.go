package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/backend"
)

func TestTimelineOfATrace(t *testing.T) {
	const trace = "0 CONN 1 2 up\n0 CONN 2 1 up\n60 CONN 2 3 up\n70 CONN 1 2 down\n80 CONN 4 4 up\n90 CONN 1 3 down\n150 CONN 1 2 down\n"
	for _, name := range backend.Names() {
		stdout, stderr, err := withGraph(trace, "timeline", "--every", "1m", "--backend", name)
		require.NoError(t, err)
		assert.Equal(t, "time,vertices,edges,components,largest\n60,3,2,1,3\n120,3,2,1,3\n180,2,1,1,2\n", stdout, name)
		assert.Equal(t, "standard input: self-loops ignored: 1\nstandard input: downs with no up ignored: 1\n", stderr, name)
	}
}

func TestTimelineToFiles(t *testing.T) {
	table, picture := filepath.Join(t.TempDir(), "t.csv"), filepath.Join(t.TempDir(), "t.svg")
	stdout, _, err := withGraph("c,d,03/02/2024\na,b,01/02/2024\n", "timeline",
		"--every", "1d", "--window", "2d", "--date-order", "dmy", "--csv", table, "--plot", picture)
	require.NoError(t, err)
	assert.Empty(t, stdout)
	for path, want := range map[string]string{table: "\n2024-02-02,2,1,1,2\n2024-02-03,2,1,1,2\n", picture: "in the largest component"} {
		written, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Contains(t, string(written), want)
	}
}

func TestTimelineRefusesBadFlagsBeforePrinting(t *testing.T) {
	for want, args := range map[string][]string{
		"--every is missing":           {},
		`"--every" flag: unknown unit`: {"--every", "1q"},
		`"--window" flag: "0" is not`:  {"--every", "1", "--window", "0"},
		"--time-unit: unknown unit":    {"--every", "1", "--time-unit", "ticks"},
		"unknown backend":              {"--every", "1", "--backend", "fast"},
		"name the same file":           {"--every", "1", "--csv", "t.svg", "--plot", "./t.svg"},
		".png":                         {"--every", "1", "--plot", filepath.Join(t.TempDir(), "t.gif")},
	} {
		stdout, _, err := withGraph("a b 1\n", append([]string{"timeline"}, args...)...)
		assert.ErrorContains(t, err, want)
		assert.Empty(t, stdout)
	}
}
