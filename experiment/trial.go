package experiment

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/dynconn/dynconn/internal/engine/sampling"
)

// A trial is one run of a cell. What it finds depends on its seed alone.
type trial struct {
	*cell
	ctx context.Context
	// The seeds of the structure, the workload and the caller are unrelated to each other.
	structureSeed, inputSeed, callerSeed uint64

	counts []Counts // for each row of the cell

	log      io.Writer // nil, except in a replay; it keeps its own errors, as a bufio.Writer does
	logState string    // what the log last said of the structure
}

// runTrial returns what the trial with the given seed adds to each of c's rows. If log is not nil, the trial
// writes there what it does, as an operation file with comments. A panic in the trial becomes an error.
func (c *cell) runTrial(ctx context.Context, seed uint64, log io.Writer) (counts []Counts, err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("the trial with seed %d panicked: %v", seed, cause)
		}
	}()
	t := trial{cell: c, ctx: ctx, counts: make([]Counts, len(c.rows)), log: log}
	seeds := sampling.Seeds(seed)
	t.structureSeed, t.inputSeed, t.callerSeed = seeds.Uint64(), seeds.Uint64(), seeds.Uint64()
	switch c.kind {
	case Column:
		t.runColumn()
	case Fingerprint:
		t.runFingerprint()
	case Rare:
		err = t.runRare()
	case Open:
		err = t.runOpen()
	default:
		err = t.runGraph()
	}
	for i := range t.counts {
		row := &t.counts[i]
		row.Trials = 1
		if row.Failures > 0 {
			row.EverFailures, row.FailureSeed = 1, seed
		}
	}
	return t.counts, cmp.Or(err, ctx.Err())
}

// newScript returns what the trial's caller is going to do, and starts the log.
func (t *trial) newScript() (s Script, err error) {
	if t.kind == Adaptive {
		s = drainCut(t.Cut, t.inputSeed)
	} else {
		s.Updates, err = t.workload.draw(t.inputSeed)
	}
	if err == nil && t.caller.New != nil {
		s = t.caller.New(t.Setting, s, t.callerSeed)
	}
	if err == nil && (s.Steps < 0 || (s.Steps > 0) != (s.Next != nil) || s.len() == 0) {
		err = fmt.Errorf("%v: a script needs some updates, and has Steps above 0 just if it has Next", t.Setting)
	}
	t.logf("%d %d", t.N, s.len())
	return s, err
}

// play makes the updates from..to-1 of a script on subject, and calls after with each.
func (t *trial) play(s Script, from, to int, subject Subject, after func(Update)) error {
	for i := from; i < to && t.ctx.Err() == nil; i++ {
		u := s.at(i, View{subject})
		if err := u.check(i+1, t.N); err != nil {
			return fmt.Errorf("caller %s: %w", t.Caller, err)
		}
		u.apply(subject)
		after(u)
	}
	return t.ctx.Err()
}

func (t *trial) logf(format string, args ...any) {
	if t.log != nil {
		_, _ = fmt.Fprintf(t.log, format+"\n", args...)
	}
}

// logUpdate logs an update, with the state of the structure after it if that has changed.
func (t *trial) logUpdate(u Update, state string) {
	switch {
	case t.log == nil:
	case state == t.logState:
		t.logf("%v", u.op())
	default:
		t.logf("%v # now %s", u.op(), state)
		t.logState = state
	}
}

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, seed)) }

func oneIf(condition bool) int64 {
	if condition {
		return 1
	}
	return 0
}
