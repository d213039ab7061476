//go:build unix

package compare

import (
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// scriptPeer returns a peer that runs a shell script, in which $1 is the operation file.
func scriptPeer(t *testing.T, script string, stderr io.Writer) Contender {
	t.Helper()
	c, err := ParsePeer("script=main() { "+script+"; }; main", stderr)
	require.NoError(t, err)
	return c
}

const rightAnswers = `printf 'true\nfalse\r\n\nseconds 0.25\n'`

func TestPeerProtocol(t *testing.T) {
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	t.Setenv(latenciesVariable, scratch+"/inherited")
	var stderr strings.Builder
	r := mustMeasure(t, refereed(t, Options{Replays: 1}), scriptPeer(t, `cat "$1" >&2; `+rightAnswers+`; echo bytes 1000
		[ -z "$DYNCONN_LATENCIES" ] || printf '\7\1\0\0\0\0\0\0\5\0\0\0\0\0\0\0' > "$DYNCONN_LATENCIES"`, &stderr))
	require.NoError(t, r.Err)
	assert.Equal(t, 250*time.Millisecond, r.Elapsed)
	assert.EqualValues(t, 1000, r.Bytes)
	assert.EqualValues(t, 263, r.latency(slowest))
	assert.Contains(t, stderr.String(), "2 4\na 0 1\nq 0 1\nd 0 1\nq 0 1\n")
	left, err := os.ReadDir(scratch)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestPeerNeedsNoLatenciesOrBytes(t *testing.T) {
	r := mustMeasure(t, refereed(t, Options{Replays: 1}), scriptPeer(t, rightAnswers, io.Discard))
	assert.Equal(t, OK, r.Status)
	assert.EqualValues(t, Unmeasured, r.Bytes)
	assert.Empty(t, r.Latencies)
}

func TestFaultyPeers(t *testing.T) {
	for script, want := range map[string]string{
		`printf 'true\ntrue\nseconds 1\n'`:    "operation 4 (conn 0 1): script says true, oracle says false",
		`printf 'true\nseconds 1\n'`:          "printed 1 answers for 2 queries",
		rightAnswers + "; echo true":          "printed 3 answers for 2 queries",
		`printf 'true\nfalse\n'`:              `printed no line "seconds S"`,
		`printf 'true\nfalse\nseconds NaN\n'`: `printed "seconds NaN" after 2 answers`,
		"echo yes":                            `printed "yes" after 0 answers`,
		rightAnswers + "; exit 3":             "exit status 3",
		"yes true":                            "printed far more than an answer for each query",
		rightAnswers + `; echo > "${DYNCONN_LATENCIES:-/dev/null}"`: "wrote 1 bytes to $DYNCONN_LATENCIES",
	} {
		trial := newTrial(tiny, Options{Replays: 1})
		trial.referee, trial.outcomes = "oracle", []Outcome{unreported, yes, unreported, no}
		r := mustMeasure(t, trial, scriptPeer(t, script, io.Discard))
		assert.NotEqual(t, OK, r.Status, script)
		assert.ErrorContains(t, r.Err, want, script)
	}
}

func TestSlowPeerTimesOut(t *testing.T) {
	r := mustMeasure(t, newTrial(tiny, Options{Replays: 1, Timeout: 20 * time.Millisecond}), scriptPeer(t, "sleep 60", io.Discard))
	assert.Equal(t, TimedOut, r.Status)
}

func TestBadPeerFlags(t *testing.T) {
	for _, spec := range []string{"", "name", "name= ", "=command"} {
		_, err := ParsePeer(spec, io.Discard)
		assert.ErrorContains(t, err, "NAME=COMMAND", spec)
	}
}

func TestPeerMayLeaveAChildBehind(t *testing.T) {
	answered, err := scriptPeer(t, "sleep 20 & "+rightAnswers, io.Discard).replay(t.Context(), tiny.Sequence, 1, false)
	require.NoError(t, err)
	assert.Equal(t, 250*time.Millisecond, answered.elapsed)
}
