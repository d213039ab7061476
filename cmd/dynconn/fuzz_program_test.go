//go:build unix

package main

import (
	"cmp"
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

// fuzzProgram tests a program until seven runs have passed, with one worker unless f says otherwise.
func fuzzProgram(t *testing.T, f fuzzFlags) (c *campaign, notices []string) {
	ctx, c := campaignOf(t, 7)
	p := &fuzzedProgram{line: f.exec, dialect: programDialect(f.allOps), limits: tinyLimits, timeout: cmp.Or(f.timeout, time.Minute)}
	p.notice = func(text string) { notices = append(notices, text) }
	p.search(ctx, c, max(1, f.workers), time.Now().Add(time.Hour))
	return c, notices
}

func TestSoundProgramsPass(t *testing.T) {
	for name, f := range map[string]fuzzFlags{
		"plain":    {exec: awk(`$1 !~ /^[adq]$/ || $1 == "a" && edge[$2, $3] || $1 == "d" && !edge[$2, $3] { exit 1 }`)},
		"all ops":  {exec: awk(""), allOps: true},
		"CRLF":     {exec: awk(`{ ORS = "\r\n" }`)},
		"a peer's": {exec: awk(`END { print "seconds 0.1"; print "bytes 5" }`)},
	} {
		result, _ := fuzzProgram(t, f)
		require.NoError(t, result.err, name)
		assert.EqualValues(t, 7, result.runs, name)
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
		"floods":        {"yes", "far more than an answer", hello},
	} {
		result, _ := fuzzProgram(t, fuzzFlags{exec: c.line})
		require.ErrorContains(t, result.err, c.message, name)
		assert.Equal(t, c.operations, failureOf(t, result.err).file, name)
	}
}

func TestHangIsShrunk(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for several timeouts")
	}
	t.Parallel()
	line := `file=$(cat); case $file in *a*) sleep 60;; esac; echo false`
	result, _ := fuzzProgram(t, fuzzFlags{exec: line, timeout: 2 * time.Second})
	require.EqualError(t, result.err, "timeout: the program had not ended after 2s")
	assert.Equal(t, "2 1\na 0 1\n", failureOf(t, result.err).file)
}

// The program's child holds a pipe open, which ends only when that child does.
func TestNoProcessIsLeft(t *testing.T) {
	t.Parallel()
	for _, ending := range []string{"wait", "exit 1"} {
		pipe := filepath.Join(t.TempDir(), "pipe")
		require.NoError(t, syscall.Mkfifo(pipe, 0o600))
		reader, err := os.OpenFile(pipe, os.O_RDONLY|syscall.O_NONBLOCK, 0)
		require.NoError(t, err)

		result, _ := fuzzProgram(t, fuzzFlags{exec: "exec >'" + pipe + "' 2>&1; echo started; sleep 600 & " + ending, timeout: 2 * time.Second})
		require.ErrorAs(t, result.err, new(*fuzzFailure))
		require.NoError(t, reader.SetDeadline(time.Now().Add(20*time.Second)))
		written, err := io.ReadAll(reader)
		require.NoError(t, err)
		assert.Equal(t, "started\n", string(written))
		require.NoError(t, reader.Close())
	}
}

func TestMissingProgramIsAnErrorAndNoFailure(t *testing.T) {
	result, _ := fuzzProgram(t, fuzzFlags{exec: "./no-such-program"})
	require.ErrorContains(t, result.err, `the shell cannot run "./no-such-program"`)
	assert.NotErrorAs(t, result.err, new(*fuzzFailure))
}

func TestCopiesThatCollideAreRunOneAtATime(t *testing.T) {
	t.Chdir(t.TempDir())
	line := "mkdir lock || exit 1; sleep 0.05; " + awk("") + "; rmdir lock"
	result, notices := fuzzProgram(t, fuzzFlags{exec: line, workers: 4})
	require.NoError(t, result.err)
	assert.Equal(t, []string{"a run failed beside others and passed alone; going on with --workers 1"}, notices)
}

func TestALargeRunFindsAPackedKeyOrIsSkipped(t *testing.T) {
	// It keeps edges under the key u*1000+v, and lists of the vertices that were ever neighbors.
	const packing = `awk '
function key(u, v) { return u < v ? u*1000+v : v*1000+u }
function search(v,   i) { seen[v] = 1; for (i = 0; i < count[v]; i++) if (!(near[v, i] in seen) && key(v, near[v, i]) in edge) search(near[v, i]) }
$1 == "a" { edge[key($2, $3)] = 1; near[$2, count[$2]++] = $3; near[$3, count[$3]++] = $2 }
$1 == "d" { delete edge[key($2, $3)] }
$1 == "q" { split("", seen); search($2); print ($3 in seen) ? "true" : "false" }'`
	const firstLargeRun = 41
	var notices []string
	p := &fuzzedProgram{line: packing, dialect: programDialect(false), timeout: time.Minute, brief: time.Minute,
		notice: func(text string) { notices = append(notices, text) }}
	_, err := p.run(t.Context(), script.Seed(1, firstLargeRun))
	assert.LessOrEqual(t, len(p.shrink(t.Context(), failureOf(t, err)).script.Steps), 5)

	p.line = awk(`NR == 2 && $3 > 1000 { exit 1 }`)
	_, err = p.run(t.Context(), script.Seed(1, firstLargeRun))
	require.NoError(t, err)
	assert.Contains(t, notices[len(notices)-1], "skipping a run of 1100 vertices")
}
