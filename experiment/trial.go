package experiment

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/engine/sampling"
	"github.com/dynconn/dynconn/kkm"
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
	stopOn(checkUpdates("workload", t.Workload, t.workload.N, 0, updates...))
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
		stopOn(checkUpdates("caller", t.Caller, t.N, t.made, u))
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

// runGraph makes the same updates on the structure under test and on an exact one, and compares the two.
// It serves Tiers, Reuse and Adaptive.
func (t *trial) runGraph() {
	script := t.newScript()
	t.logf("# %s with the seed %d", t.Structure, t.structureSeed)
	j := judge{trial: t, subject: t.newSubject(t.structureSeed), truth: hdt.New(t.N)}
	t.logState = j.state()
	setup := len(script.Setup)
	t.play(script, setup, j.subject, j.follow)
	setupSearches, setupMisses := searchesOf(j.subject)
	for i := range t.rows {
		t.play(script, setup+updatesUpTo(t.rows[i].Moment, script.len()-setup), j.subject, j.follow)
		j.askEveryVertex()
		searches, misses := searchesOf(j.subject)
		t.counts[i] = Counts{
			Failures: oneIf(j.wrong), TiersUsed: int64(j.tiersUsed),
			Searches: searches - setupSearches, Misses: misses - setupMisses,
		}
		t.logf("# moment %d%%: %s", t.rows[i].Moment, j.state())
	}
	t.play(script, script.len(), j.subject, j.follow)
	for i := range t.counts {
		t.counts[i].EverFailures, t.counts[i].MostTiersUsed = oneIf(j.everWrong), j.mostTiersUsed
	}
}

// updatesUpTo returns how many of the updates come before a moment.
func updatesUpTo(moment, updates int) int { return int((int64(updates)*int64(moment) + 99) / 100) }

// A judge compares the structure under test with an exact one.
//
// The forest of a kkm structure is made of edges of the graph, so its trees can only be too small, and it is
// wrong exactly when it has too many. The queries are for structures that can err in other ways.
type judge struct {
	*trial
	subject                  Subject
	truth                    *hdt.Graph
	wrong, everWrong         bool
	tiersUsed, mostTiersUsed int
}

// follow makes on the exact structure an update that the subject has just made, and judges the result.
func (j *judge) follow(u Update) {
	u.apply(j.truth)
	j.wrong = j.subject.NumComponents() != j.truth.NumComponents() || j.disagree(u.U, u.V)
	j.everWrong = j.everWrong || j.wrong
	tiers, hasTiers := j.subject.(*kkm.Tiered)
	if hasTiers {
		j.tiersUsed = tiers.TiersUsed()
		j.mostTiersUsed = max(j.mostTiersUsed, j.tiersUsed)
	}
	if j.log != nil {
		j.logUpdate(u, j.state())
	}
}

func (j *judge) askEveryVertex() {
	for v := 0; v < j.N && !j.wrong; v++ {
		j.wrong = j.disagree(v, j.truth.Representative(v)) || j.disagree(v, (v+1)%j.N)
	}
	j.everWrong = j.everWrong || j.wrong
}

func (j *judge) disagree(u, v int) bool { return j.subject.Connected(u, v) != j.truth.Connected(u, v) }

func (j *judge) state() string {
	if !j.wrong {
		return "right"
	}
	return fmt.Sprintf("wrong, %d components for %d", j.subject.NumComponents(), j.truth.NumComponents())
}

// runOpen runs a caller on kkm.New as users get it, with repair on, and watches its open trees.
func (t *trial) runOpen() {
	script := t.newScript()
	t.logf("# kkm.New with kkm.WithColumns(%d), kkm.WithSeed(%d)", t.Columns, t.structureSeed)
	g := kkm.New(t.N, kkm.WithColumns(t.Columns), kkm.WithSeed(t.structureSeed), t.hash.option())
	c := &t.counts[0]
	var spell int64 // how many updates in a row have left some tree open
	t.logState = "0 trees open"
	t.play(script, script.len(), g, func(u Update) {
		trees := g.RepairStats().OpenTrees
		if t.log != nil {
			t.logUpdate(u, fmt.Sprint(trees, " trees open"))
		}
		if trees == 0 {
			spell = 0
			return
		}
		spell++
		c.OpenUpdates++
		c.Spells += oneIf(spell == 1)
		c.LongestSpell = max(c.LongestSpell, spell)
	})
	c.Updates, c.MostOpenTrees = int64(script.len()), g.RepairStats().MostOpenTrees
	c.Failures = oneIf(g.RepairStats().Hurried > 0)
	c.Searches, c.Misses = searchesOf(g)
}
