package console

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"al.essio.dev/pkg/shellescape"
)

// Quote returns the path of a file as one word for the system's shell.
func Quote(path string) string {
	if runtime.GOOS == "windows" {
		return `"` + path + `"` // a path there cannot hold a double quote
	}
	return shellescape.Quote(path)
}

// Command returns a command that has the system's shell run line. When ctx ends, the command is killed.
// On Unix it runs in a process group of its own, all of which is killed. That group does not see the
// terminal's Ctrl-C, so ctx should come from [Interruptible].
func Command(ctx context.Context, line string) *exec.Cmd {
	cmd := command(ctx, line)
	cmd.WaitDelay = time.Second // for a child that outlives the shell and holds its output open
	return cmd
}

// ErrTooMuchOutput keeps a program that prints for ever from filling the memory.
var ErrTooMuchOutput = errors.New("printed far more than an answer for each query")

// Answers runs a command from [Command] that answers a file of so many operations. It returns the lines of
// its output, trimmed and without the blank ones. It is not an error if the command leaves processes running
// in the background. On Unix they are killed.
func Answers(cmd *exec.Cmd, operations int) ([]string, error) {
	output := cappedText{room: 1<<16 + 32*operations}
	cmd.Stdout = &output
	err := cmd.Run()
	if cmd.Process != nil {
		_ = cmd.Cancel() // an error says that nothing was left
	}
	if output.room < 0 {
		return nil, ErrTooMuchOutput
	}
	if err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		return nil, err
	}
	var lines []string
	for line := range strings.Lines(output.text.String()) {
		line = strings.TrimSpace(line)
		if line != "" {
			lines = append(lines, line)
		}
	}
	return lines, nil
}

type cappedText struct {
	text strings.Builder
	room int
}

func (c *cappedText) Write(p []byte) (int, error) {
	c.room -= len(p)
	if c.room < 0 {
		return 0, ErrTooMuchOutput
	}
	return c.text.Write(p)
}

// The signals that stop a command. They are listed at start-up, because a signal that has once been caught
// no longer shows that it was ignored.
var (
	interrupts = heeded(os.Interrupt, syscall.SIGTERM)
	hangups    = heeded(syscall.Signal(1)) // SIGHUP, which not every system names
)

// heeded leaves out the signals that the process was started to ignore, as by nohup or a script's &.
// Catching one would undo that, for the command's children too.
func heeded(signals ...os.Signal) []os.Signal { return slices.DeleteFunc(signals, signal.Ignored) }

// Interruptible returns a context that ends on Ctrl-C, on a request to terminate, or when the terminal
// closes, so that the command can stop in good order. A second Ctrl-C or request ends the process. A
// second hangup does not, since one closing often sends two. Call stop once the work is done.
func Interruptible(parent context.Context) (ctx context.Context, stop func()) {
	parent, stopHangups := endOn(parent, hangups)
	ctx, stopInterrupts := endOn(parent, interrupts)
	context.AfterFunc(ctx, stopInterrupts)
	return ctx, func() {
		stopInterrupts()
		stopHangups()
	}
}

func endOn(parent context.Context, signals []os.Signal) (context.Context, context.CancelFunc) {
	if len(signals) == 0 { // NotifyContext would take an empty list for all signals
		return context.WithCancel(parent)
	}
	return signal.NotifyContext(parent, signals...)
}
