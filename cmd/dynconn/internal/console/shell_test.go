//go:build unix

package console

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestArgumentsArePassedAsTheyAre(t *testing.T) {
	out, err := Command(t.Context(), "printf '[%s]' one "+Quote("two words")+" "+Quote("$HOME;")+" "+Quote("it's")).Output()
	require.NoError(t, err)
	assert.Equal(t, "[one][two words][$HOME;][it's]", string(out))
}

func TestCancelEndsChildrenToo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, w, err := os.Pipe()
	require.NoError(t, err)
	cmd := Command(ctx, "(echo started; sleep 20; echo survived) & wait")
	cmd.Stdout = w
	require.NoError(t, cmd.Start())
	require.NoError(t, w.Close())
	out := bufio.NewReader(r)
	_, err = out.ReadString('\n')
	require.NoError(t, err)

	cancel()
	require.Error(t, cmd.Wait())
	rest, err := io.ReadAll(out) // ends when the last process that holds the pipe does
	require.NoError(t, err)
	assert.Empty(t, string(rest))
	require.NoError(t, r.Close())
}

func TestHangupsEndTheContextAndNotTheProcess(t *testing.T) {
	if len(hangups) == 0 {
		t.Skip("runs under nohup")
	}
	ctx, stop := Interruptible(t.Context())
	defer stop()
	for range 2 {
		require.NoError(t, syscall.Kill(os.Getpid(), syscall.SIGHUP))
		<-ctx.Done()
		require.NoError(t, Command(t.Context(), "true").Run()) // time for the signal to arrive
	}
}

func TestAnswersEndsWhatIsLeftBehind(t *testing.T) {
	r, w, err := os.Pipe()
	require.NoError(t, err)
	cmd := Command(t.Context(), "(sleep 20; echo survived >&2) & true")
	cmd.Stderr, cmd.WaitDelay = w, 1
	_, err = Answers(cmd, 0)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	rest, err := io.ReadAll(r) // ends when the last process that holds the pipe does
	require.NoError(t, err)
	assert.Empty(t, string(rest))
	require.NoError(t, r.Close())
}

// The test runs itself again, from a shell that ignores interrupts.
func TestAnIgnoredInterruptStaysIgnored(t *testing.T) {
	if os.Getenv("IGNORING") == "" {
		out, err := exec.Command("/bin/sh", "-c", `trap '' INT; IGNORING=1 exec "$0" -test.run="$1"`, os.Args[0], t.Name()).CombinedOutput()
		require.NoError(t, err, string(out))
		return
	}
	ctx, stop := Interruptible(t.Context())
	defer stop()
	require.NoError(t, Command(ctx, "kill -INT $PPID $$").Run())
	require.NoError(t, ctx.Err())
}
