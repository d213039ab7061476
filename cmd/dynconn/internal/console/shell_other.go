//go:build !unix && !windows

package console

import (
	"context"
	"os/exec"
)

// command is for systems without process groups, most of which cannot start a process at all.
func command(ctx context.Context, line string) *exec.Cmd {
	return exec.CommandContext(ctx, "sh", "-c", line)
}
