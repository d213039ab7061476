package trial

import (
	"context"
	"fmt"
	"io"
	"sync"

	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/tool/hashes"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// A Graph trial makes the same updates to a structure under test and to an exact one. It fails at a
// moment if the two then differ in their components.
type Graph struct {
	Structure      string
	Vertices       int
	Tiers, Columns int
	Hash           hashes.Draw // nil for xxh3
	// Moments are increasing percentages of the caller's updates.
	Moments []int
	// NewCaller returns the caller of one trial.
	NewCaller func(seed uint64) (Caller, error)
}

// A Caller chooses the updates of a trial.
type Caller struct {
	setup   []ops.Op // made before the moments start to count
	updates int
	next    func(i int, sees forest) ops.Op
}

// A forest is what an adaptive caller sees.
type forest interface{ HasForestEdge(u, v int) bool }

// Replaying returns the caller who makes the given updates, whatever the structure does.
func Replaying(updates []ops.Op) Caller {
	return Caller{updates: len(updates), next: func(i int, _ forest) ops.Op { return updates[i] }}
}

// Validate implements Trial.
func (g Graph) Validate() error {
	for _, moment := range g.Moments {
		if moment < 1 || moment > 100 {
			return fmt.Errorf("moment %d is not in 1..100 (a percentage of the updates)", moment)
		}
	}
	return g.validateStructure()
}

// truths keeps the exact structures between trials, for their storage.
var truths = sync.Pool{New: func() any { return hdt.New(0) }}

// Run implements Trial.
func (g Graph) Run(ctx context.Context, seed uint64, outcomes []Outcome, log io.Writer) error {
	structureSeed, callerSeed := split(seed)
	caller, err := g.NewCaller(callerSeed)
	if err != nil {
		return err
	}
	logf(log, "%d %d", g.Vertices, len(caller.setup)+caller.updates)
	logf(log, "# %s with kkm.WithSeed(%d)", g.Structure, structureSeed)
	r := run{subject: g.newSubject(structureSeed), truth: truths.Get().(*hdt.Graph), log: log}
	r.truth.Reset(g.Vertices)
	for _, op := range caller.setup {
		r.update(op)
	}
	searchesBefore, missesBefore := r.subject.searches()

	made := 0
	advanceTo := func(percent int) error {
		for end := updatesUpTo(percent, caller.updates); made < end && ctx.Err() == nil; made++ {
			r.update(caller.next(made, r.subject))
		}
		return ctx.Err()
	}
	for i, moment := range g.Moments {
		if err := advanceTo(moment); err != nil {
			return err
		}
		searches, misses := r.subject.searches()
		outcomes[i] = Outcome{
			Failed: r.wrong, TiersUsed: r.subject.TiersUsed(),
			Searches: int64(searches - searchesBefore), Misses: int64(misses - missesBefore),
		}
		if log != nil {
			logf(log, "# moment %d%%: %s", moment, r.state())
		}
	}
	err = advanceTo(100)
	for i := range outcomes {
		outcomes[i].EverFailed, outcomes[i].MostTiersUsed = r.everWrong, r.mostTiersUsed
	}
	truths.Put(r.truth)
	return err
}

// updatesUpTo returns how many of the updates come before a moment.
func updatesUpTo(percent, updates int) int { return int((int64(updates)*int64(percent) + 99) / 100) }

// A run is a Graph trial under way.
type run struct {
	subject          subject
	truth            *hdt.Graph
	log              io.Writer
	wrong, everWrong bool
	mostTiersUsed    int
}

// update makes one update and judges the state after it. The subject's forest is made of edges of the
// graph, so its trees can only be too small: some query is wrong exactly if there are too many trees.
func (r *run) update(op ops.Op) {
	apply(r.subject, op)
	apply(r.truth, op)
	wasWrong := r.wrong
	r.wrong = r.subject.NumComponents() != r.truth.NumComponents()
	r.everWrong = r.everWrong || r.wrong
	r.mostTiersUsed = max(r.mostTiersUsed, r.subject.TiersUsed())
	switch {
	case r.log == nil:
	case r.wrong == wasWrong:
		logf(r.log, "%v", op)
	default:
		logf(r.log, "%v # now %s", op, r.state())
	}
}

func (r *run) state() string {
	if !r.wrong {
		return "right"
	}
	return fmt.Sprintf("wrong, %d components for %d", r.subject.NumComponents(), r.truth.NumComponents())
}
