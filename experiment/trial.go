package experiment

import (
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

	made   int      // updates of the script
	counts []Counts // for each row of the cell

	log      io.Writer // nil, except in a replay; it keeps its own errors, as a bufio.Writer does
	logState string    // what the log last said of the structure
}

// runTrial returns what the trial with the given seed adds to each of c's rows. If log is not nil, the trial
// writes there what it does, as an operation file with comments. A panic in the trial becomes an error.
func (c *cell) runTrial(ctx context.Context, seed uint64, log io.Writer) (counts []Counts, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case stop:
			err = cause.err
		default:
			err = fmt.Errorf("the trial with seed %d panicked: %v", seed, cause)
		}
	}()
	stopOn(ctx.Err())
	t := trial{cell: c, ctx: ctx, counts: make([]Counts, len(c.rows)), log: log}
	seeds := sampling.Seeds(seed)
	t.structureSeed, t.inputSeed, t.callerSeed = seeds.Uint64(), seeds.Uint64(), seeds.Uint64()
	switch c.kind {
	case Column:
		t.runColumn()
	case Fingerprint:
		t.runFingerprint()
	case Rare:
		t.runRare()
	case Open:
		t.runOpen()
	default:
		t.runGraph()
	}
	for i := range t.counts {
		row := &t.counts[i]
		row.Trials = 1
		if row.Failures > 0 {
			row.EverFailures, row.FailureSeed = 1, seed
		}
	}
	return t.counts, nil
}

// A stop unwinds a trial that cannot go on, up to runTrial.
type stop struct{ err error }

func stopOn(err error) {
	if err != nil {
		panic(stop{err})
	}
}

// draw returns the updates of the workload for one seed, once it has checked them.
func (t *trial) draw(seed uint64) []Update {
	updates := t.workload.Updates(seed)
	stopOn(t.workload.check(updates))
	return updates
}

// newScript returns what the trial's caller is going to do, and starts the log.
func (t *trial) newScript() (s Script) {
	if t.kind == Adaptive {
		s = drainCut(t.Cut, t.inputSeed)
	} else {
		s.Updates = t.draw(t.inputSeed)
	}
	s = t.callersScript(s, t.callerSeed)
	if s.Steps < 0 || (s.Steps > 0) != (s.Next != nil) || s.len() == 0 {
		stopOn(fmt.Errorf("%v: a script needs some updates, and has Steps above 0 just if it has Next", t.Setting))
	}
	t.logf("%d %d", t.N, s.len())
	return s
}

// play makes the updates of a script on subject until upTo have been made, and calls after with each.
func (t *trial) play(s Script, upTo int, subject Subject, after func(Update)) {
	for ; t.made < upTo; t.made++ {
		stopOn(t.ctx.Err())
		u := s.at(t.made, View{subject})
		if err := u.check(t.made+1, t.N); err != nil {
			stopOn(fmt.Errorf("caller %s: %w", t.Caller, err))
		}
		u.apply(subject)
		after(u)
	}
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
