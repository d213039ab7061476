// Command dynconn keeps the connected components of a graph while its edges come and go.
//
// It answers operation files, summarizes graph files, compares the library's backends, and runs its
// fuzzer and its experiments. "dynconn --help" lists the commands.
package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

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

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "dynconn",
		Short: "Connected components of a graph whose edges come and go",
		Example: `  # See what each backend is good at, in about ten seconds.
  dynconn compare

  # Answer queries while edges are added and deleted.
  printf 'add a b\nadd b c\nconn a c\ndel a b\nconn a c\n' | dynconn run

  # Count the components of a graph file.
  dynconn components roads.mtx`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w (see '%s --help')", err, cmd.CommandPath())
	})
	root.AddCommand(
		newRunCommand(),
		newGenCommand(),
		newCompareCommand(),
		newComponentsCommand(),
		newOutagesCommand(),
		newFuzzCommand(),
		newTimelineCommand(),
		newExperimentCommand(),
	)
	makeNumbersDecimal(root)
	return root
}

// version returns the module version that the Go tool recorded in this binary.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
