package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/dynconn/dynconn/internal/tool/backend"
)

// addBackendFlag gives cmd the flag --backend, whose value is for [backend.Lookup].
func addBackendFlag(cmd *cobra.Command, name *string) {
	cmd.Flags().StringVar(name, "backend", backend.Default,
		"the `name` of the data structure: "+strings.Join(backend.Names(), ", "))
	completeFlag(cmd, "backend", backend.Names())
}

// completeFlag makes shells offer the given values for a flag of cmd.
func completeFlag(cmd *cobra.Command, flag string, values []string) {
	offer := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
	if err := cmd.RegisterFlagCompletionFunc(flag, offer); err != nil {
		panic(err) // cmd has no such flag
	}
}
