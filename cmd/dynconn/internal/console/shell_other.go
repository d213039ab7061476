//go:build !unix && !windows

package console

import (
	"context"
	"os"
	"os/exec"
)

// These systems have no hangup to catch, and most cannot start a process.

func command(ctx context.Context, line string) *exec.Cmd {
	return exec.CommandContext(ctx, "sh", "-c", line)
}

var hangupSignals []os.Signal
