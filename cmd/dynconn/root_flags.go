package main

import (
	"math/rand/v2"
	"regexp"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dynconn/dynconn/internal/tool/backend"
)

// addBackendFlag gives cmd the flag --backend, whose value is for [backend.Lookup].
func addBackendFlag(cmd *cobra.Command, name *string) {
	cmd.Flags().StringVar(name, "backend", backend.Default,
		"the `name` of the data structure: "+strings.Join(backend.Names(), ", "))
	completeFlag(cmd, "backend", backend.Names())
}

// addSeedFlag gives cmd the flag --seed, for its backend.
func addSeedFlag(cmd *cobra.Command, seed *uint64) {
	cmd.Flags().Uint64Var(seed, "seed", 0, "the seed of a randomized backend (default: random)")
	*seed = rand.Uint64()
}

// completeFlag makes shells offer the given values for a flag of cmd.
func completeFlag(cmd *cobra.Command, flag string, values []string) {
	offer := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
	if err := cmd.RegisterFlagCompletionFunc(flag, offer); err != nil {
		panic(err) // cmd has no such flag
	}
}

var (
	numericType  = regexp.MustCompile(`^(u?int|float)\d*(Slice)?$`)
	leadingZeros = regexp.MustCompile(`^([-+]?)0[0_]*(\d)`)
)

// makeNumbersDecimal has the flags of cmd and of all commands below it read their numbers in base 10.
// Package pflag reads them as Go's literals, in which 0100 is 64 and 08 is an error. A prefix such as 0x
// leaves no doubt, and keeps its meaning.
func makeNumbersDecimal(cmd *cobra.Command) {
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if numericType.MatchString(f.Value.Type()) {
			f.Value = decimalValue{f.Value}
		}
	})
	for _, below := range cmd.Commands() {
		makeNumbersDecimal(below)
	}
}

// A decimalValue is the value of a flag that takes a number, or a list of numbers.
type decimalValue struct{ pflag.Value }

func (v decimalValue) Set(text string) error {
	numbers := strings.Split(text, ",")
	for i, number := range numbers {
		numbers[i] = leadingZeros.ReplaceAllString(number, "$1$2")
	}
	return v.Value.Set(strings.Join(numbers, ","))
}
