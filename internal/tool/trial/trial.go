// Package trial runs single trials of the experiments on the real sketch and kkm code. A trial is a
// function of its seed alone. Package experiment repeats and counts them.
package trial

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// A Trial can be run any number of times, also concurrently.
type Trial interface {
	// Validate returns the reason why the trial cannot be run, or nil.
	Validate() error
	// Run performs the trial with the given seed and fills in one outcome for each of its rows.
	// If log is not nil it writes there what it does, as an operation file with comments. It leaves
	// write errors to log, which is meant to be a bufio.Writer.
	Run(ctx context.Context, seed uint64, outcomes []Outcome, log io.Writer) error
}

// An Outcome is what a trial found at one moment.
type Outcome struct {
	Failed           bool
	Searches, Misses int64 // up to the moment
	TiersUsed        int
	Estimate         float64 // of the failure rate, by a Rare trial
	Spells           Spells  // of an Open trial

	// These two speak of the whole run.
	EverFailed    bool
	MostTiersUsed int
}

// split derives from a trial's seed two unrelated ones: for the structure under test, and for its input.
func split(seed uint64) (structure, input uint64) {
	seeds := sampling.Seeds(seed)
	return seeds.Uint64(), seeds.Uint64()
}

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, seed)) }

func checkChoice(what, name string, choices []string) error {
	if !slices.Contains(choices, name) {
		return fmt.Errorf("unknown %s %q: choose from %s", what, name, strings.Join(choices, ", "))
	}
	return nil
}

func checkRange(what string, value, least, most int) error {
	if value < least || value > most {
		return fmt.Errorf("%s %d is not in %d..%d", what, value, least, most)
	}
	return nil
}

// apply makes an update.
func apply(g dynconn.Connectivity, op ops.Op) dynconn.Change {
	if op.Kind == ops.Add {
		return g.AddEdge(op.Ends())
	}
	return g.RemoveEdge(op.Ends())
}

func logf(log io.Writer, format string, args ...any) {
	if log != nil {
		_, _ = fmt.Fprintf(log, format+"\n", args...) // log keeps its own errors
	}
}
