package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
)

// TestSmallFiles runs the commands of testdata/files/expected.tsv, and reads their output as a terminal gets it.
func TestSmallFiles(t *testing.T) {
	t.Chdir("testdata/files")
	table, err := os.ReadFile("expected.tsv")
	require.NoError(t, err)
	keys := regexp.MustCompile(`\{?"\w+":|\}`)
	for row := range strings.Lines(string(table)) {
		if row[0] == '#' {
			continue
		}
		cells := append(strings.Split(strings.TrimSpace(row), "\t"), "")
		command, ending, message := cells[0], cells[1], cells[2]
		t.Run(command, func(t *testing.T) {
			out, notes, err := withGraph("", strings.Fields(command)...)
			if ending == "error" {
				require.ErrorContains(t, err, message)
				return
			}
			require.NoError(t, err)
			var shown strings.Builder
			_, _ = console.Escaped(&shown).Write([]byte(keys.ReplaceAllString(out, "")))
			assert.Regexp(t, `(^|[ ,])`+regexp.QuoteMeta(ending)+`$`, strings.Join(strings.Fields(shown.String()), " "))
			assert.Contains(t, notes, message)
		})
	}
}
