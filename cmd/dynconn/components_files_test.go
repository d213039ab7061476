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

// TestDoubtfulFiles checks that each command of testdata/doubts/expected.tsv gives the right result, or is
// refused with advice that leads to it.
func TestDoubtfulFiles(t *testing.T) {
	t.Chdir("testdata/doubts")
	table, err := os.ReadFile("expected.tsv")
	require.NoError(t, err)
	noise, word := regexp.MustCompile(`\{?"\w+":|\}|^(time|u),.*`), regexp.MustCompile(`(?:'[^']*'|\S)+`)
	run := func(command string) (string, error) {
		args := word.FindAllString(command, -1)
		for i := range args {
			args[i] = strings.ReplaceAll(args[i], "'", "")
		}
		out, _, err := withGraph("", args...)
		return strings.Join(strings.Fields(noise.ReplaceAllString(out, "")), " "), err
	}
	for row := range strings.Lines(string(table)) {
		if row[0] == '#' {
			continue
		}
		cells := append(strings.Split(strings.TrimSpace(row), "\t"), "")
		command, right, advice := cells[0], cells[1], cells[2]
		t.Run(command, func(t *testing.T) {
			got, err := run(command)
			if advice != "" {
				require.ErrorContains(t, err, advice)
				if !strings.HasPrefix(advice, "--") {
					return
				}
				got, err = run(command + " " + advice)
			}
			require.NoError(t, err)
			assert.Equal(t, right, got)
		})
	}
}

// Three of those files can only be mended, in the way that their errors say.
func TestMendedFiles(t *testing.T) {
	for _, c := range []struct {
		file, command, right string
		edits                []string
	}{
		{"one-without-zone.csv", "timeline --every 2h", "2024-03-01T02:00:00Z,4,3,1,4", []string{"10:00:00", "10:00:00+09:00"}},
		{"rounded-ids.csv", "components --json", `"vertices":6,"edges":3,"components":3`,
			[]string{"1.23457E+17,501", "123456789012345678,501", "1.23457E+17", "123456789012345679"}},
		{"typed-ids.json", "components --json", `"vertices":4,"edges":2,"components":2`,
			[]string{`1, "name": "chess"`, `3, "name": "chess"`, `2, "name": "choir"`, `4, "name": "choir"`, `"target": 1`, `"target": 3`, `"target": 2`, `"target": 4`}},
	} {
		data, err := os.ReadFile("testdata/doubts/" + c.file)
		require.NoError(t, err)
		out, _, err := withGraph(strings.NewReplacer(c.edits...).Replace(string(data)), strings.Fields(c.command)...)
		require.NoError(t, err)
		assert.Contains(t, out, c.right)
	}
}
