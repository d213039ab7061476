package console

import (
	"context"
	"os/exec"
	"syscall"
)

// command hands cmd.exe its line whole, since it does not read quotes as package exec writes them.
// With /s it takes off the outer pair and leaves the others, and with /d it runs no start-up script.
func command(ctx context.Context, line string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "cmd")
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /d /s /c "` + line + `"`}
	return cmd
}
