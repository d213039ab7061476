// Command dynconn keeps the connected components of a graph while its edges come and go.
//
// It answers operation files, summarizes graph files, compares the library's backends, and runs its
// fuzzer and its experiments. "dynconn --help" lists the commands.
package main

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"syscall"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
)

func main() {
	root := newRootCommand()
	// Messages are for people wherever they go. Results keep their names as they are, except on a terminal.
	root.SetErr(console.Escaped(os.Stderr))
	if console.IsTerminal(os.Stdout) {
		root.SetOut(console.Escaped(os.Stdout))
	}
	err := root.Execute()
	if err == nil || isClosedOutput(err) {
		return
	}
	root.PrintErrln("dynconn:", err)
	os.Exit(1)
}

// isClosedOutput reports whether err says that the reader of standard output has gone, as head does
// once it has its lines. On Unix, SIGPIPE usually ends the program before such an error is seen.
func isClosedOutput(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	failed, ok := errors.AsType[*fs.PathError](err)
	if !ok || failed.Path != os.Stdout.Name() {
		return false
	}
	if runtime.GOOS == "windows" {
		return errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)
	}
	return errors.Is(err, syscall.EPIPE)
}
