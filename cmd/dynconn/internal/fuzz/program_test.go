//go:build unix

package fuzz

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/script"
)

// awk returns a program that answers operation files by search, after the given rules have had their
// turn at each line.
func awk(rules string) string {
	return `awk '
function search(v,   w, size) {
	seen[v] = size = 1
	for (w in exists) if (!(w in seen) && edge[v, w]) size += search(w)
	return size
}
NR == 1 { for (v = 0; v < $1; v++) exists[v] = 1; next }
{ split("", seen) }
` + rules + `
$1 == "a" && $2 != $3 { edge[$2, $3] = edge[$3, $2] = 1 }
$1 == "d" { edge[$2, $3] = edge[$3, $2] = 0 }
$1 == "q" { search($2); print ($3 in seen) ? "true" : "false" }
$1 == "has" { print edge[$2, $3] ? "true" : "false" }
$1 == "size" { print search($2) }
$1 == "count" { n = 0; for (v in exists) if (!(v in seen)) { search(v); n++ }; print n }
$1 == "addv" { exists[$2] = 1 }
$1 == "delv" { for (v in exists) edge[v, $2] = edge[$2, v] = 0; delete exists[$2] }'`
}

func TestSoundProgramsPass(t *testing.T) {
	for name, target := range map[string]Target{
		"plain":    Program(awk(`$1 !~ /^[adq]$/ || $1 == "a" && edge[$2, $3] || $1 == "d" && !edge[$2, $3] { exit 1 }`), false),
		"all ops":  Program(awk(""), true),
		"CRLF":     Program(awk(`{ ORS = "\r\n" }`), false),
		"a peer's": Program(awk(`END { print "seconds 0.1"; print "bytes 5" }`), false),
	} {
		result, err := forRuns(t, target, 7, time.Minute)
		require.NoError(t, err, name)
		assert.Nil(t, result.Failure, name)
		assert.EqualValues(t, 7, result.Runs, name)
	}
}

func TestBrokenProgramsFail(t *testing.T) {
	const hello = "2 1\nq 0 1\n"
	for name, c := range map[string]struct {
		line                string
		message, operations string
	}{
		"never deletes": {awk(`$1 == "d" { next }`), `line 4, "q 0 1": the program printed "true", want false`, "2 3\na 0 1\nd 0 1\nq 0 1\n"},
		"crashes":       {awk(`$1 == "d" { print "oops" > "/dev/stderr"; exit 3 }`), "crash: exit status 3\n    oops", "2 2\na 0 1\nd 0 1\n"},
		"is killed":     {"kill -9 $$", "crash: signal: killed", hello},
		"is silent":     {"true", "the program printed nothing, want false", hello},
		"goes on":       {"echo false; echo bye", `printed "bye" after the last answer`, hello},
		"floods":        {"yes", "far more than its answers", hello},
	} {
		result, err := forRuns(t, Program(c.line, false), 7, time.Minute)
		require.NoError(t, err, name)
		require.NotNil(t, result.Failure, name)
		assert.Contains(t, result.Failure.Message, c.message, name)
		assert.Equal(t, c.operations, result.Failure.Operations, name)
	}
}

func TestHangIsShrunk(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for several timeouts")
	}
	t.Parallel()
	line := `file=$(cat); case $file in *a*) sleep 60;; esac; echo false`
	result, err := forRuns(t, Program(line, false), 7, 2*time.Second)
	require.NoError(t, err)
	require.NotNil(t, result.Failure)
	assert.Equal(t, "timeout: the program had not ended after 2s", result.Failure.Message)
	assert.Equal(t, "2 1\na 0 1\n", result.Failure.Operations)
}

// The program's child holds a pipe open, which ends only when that child does.
func TestNoProcessIsLeft(t *testing.T) {
	t.Parallel()
	for _, ending := range []string{"wait", "exit 1"} {
		pipe := filepath.Join(t.TempDir(), "pipe")
		require.NoError(t, syscall.Mkfifo(pipe, 0o600))
		reader, err := os.OpenFile(pipe, os.O_RDONLY|syscall.O_NONBLOCK, 0)
		require.NoError(t, err)

		result, err := forRuns(t, Program("exec >'"+pipe+"' 2>&1; echo started; sleep 600 & "+ending, false), 1, 2*time.Second)
		require.NoError(t, err)
		require.NotNil(t, result.Failure)
		require.NoError(t, reader.SetDeadline(time.Now().Add(20*time.Second)))
		written, err := io.ReadAll(reader)
		require.NoError(t, err)
		assert.Equal(t, "started\n", string(written))
		require.NoError(t, reader.Close())
	}
}

func TestMissingProgramIsAnErrorAndNoFailure(t *testing.T) {
	result, err := forRuns(t, Program("./no-such-program", false), 1, time.Minute)
	require.ErrorContains(t, err, `the shell cannot run "./no-such-program"`)
	assert.Nil(t, result.Failure)
}

func TestCopiesThatCollideAreRunOneAtATime(t *testing.T) {
	t.Chdir(t.TempDir())
	line := "mkdir lock || exit 1; sleep 0.05; " + awk("") + "; rmdir lock"
	var notices []string
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	result, err := Run(ctx, Program(line, false), Options{
		Duration: time.Hour, Limits: script.Limits{Vertices: 6, Steps: 20}, Timeout: time.Minute, Workers: 4,
		Notice: func(text string) { notices = append(notices, text) },
		Progress: func() {
			if notices != nil {
				stop()
			}
		},
	})
	require.NoError(t, err)
	assert.Nil(t, result.Failure)
	assert.Equal(t, []string{"a run failed beside others and passed alone; going on with --workers 1"}, notices)
}
