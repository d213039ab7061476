package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/cmd/dynconn/internal/console"
	"github.com/dynconn/dynconn/internal/tool/textin"
	"github.com/dynconn/dynconn/internal/tool/workload"
)

// eachWorkload tells the names of built-in workloads from the paths of files. It calls builtIn for each
// name at each scale, and file for each path.
func eachWorkload(cmd *cobra.Command, args []string, scales []int,
	builtIn func(family workload.Family, scale int) error, file func(path string) error,
) error {
	onlyFiles := true
	for _, arg := range args {
		family, unknown := workload.Lookup(arg)
		if unknown != nil {
			if err := file(arg); errors.Is(err, fs.ErrNotExist) {
				return fmt.Errorf("%s is neither a file nor a workload (%s)", arg, strings.Join(workload.Names(), ", "))
			} else if err != nil {
				return err
			}
			continue
		}
		onlyFiles = false
		for _, scale := range scales {
			if err := builtIn(family, scale); err != nil {
				return err
			}
		}
	}
	if onlyFiles && cmd.Flags().Changed("scale") {
		return errors.New("--scale is for built-in workloads, and only files are given")
	}
	return nil
}

// readingBar shows a bar on standard error during a long read, unless the input is being typed.
func readingBar(cmd *cobra.Command) textin.Progress {
	return func(r io.Reader, size int64) textin.Meter {
		if console.IsTerminal(r) {
			return console.NewBar(io.Discard, "", 0)
		}
		return console.NewBar(cmd.ErrOrStderr(), "reading", size, progressbar.OptionShowBytes(true))
	}
}
