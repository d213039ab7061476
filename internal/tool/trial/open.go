package trial

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/dynconn/dynconn/internal/tool/hashes"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/kkm"
)

// An Open trial runs a workload on kkm.New as users get it, with repair on, and watches its open trees.
// It fails if so many are open at once that an update searches the lightest outright.
type Open struct {
	Vertices, Columns int
	Caller            string
	NewUpdates        func(seed uint64) ([]ops.Op, error)
	Hash              hashes.Draw // nil for xxh3
}

// Spells tell how long trees were open. A spell is a stretch of updates after each of which some tree is.
type Spells struct {
	Updates     int64 // all of them
	OpenUpdates int64 // those in spells
	Spells      int64
	Longest     int64 // in updates
	MostTrees   int   // open at once
}

// Validate implements Trial.
func (t Open) Validate() error {
	return cmp.Or(checkChoice("caller", t.Caller, Callers), kkm.Validate(t.Vertices, kkm.WithColumns(t.Columns)))
}

// Run implements Trial, with one outcome.
func (t Open) Run(ctx context.Context, seed uint64, outcomes []Outcome, log io.Writer) error {
	structureSeed, callerSeed := split(seed)
	updates, err := t.NewUpdates(callerSeed)
	if err != nil {
		return err
	}
	logf(log, "%d %d", t.Vertices, len(updates))
	logf(log, "# kkm.New with kkm.WithColumns(%d), kkm.WithSeed(%d)", t.Columns, structureSeed)
	g := kkm.New(t.Vertices, kkm.WithColumns(t.Columns), kkm.WithSeed(structureSeed), withHash(t.Hash))
	caller := Replaying(updates)
	if t.Caller == Adaptive {
		caller = aiming(updates)
	}
	s, spell, before := Spells{Updates: int64(len(updates))}, int64(0), 0
	for i := 0; i < len(updates) && ctx.Err() == nil; i++ {
		op := caller.next(i, g)
		apply(g, op)
		trees := g.RepairStats().OpenTrees
		if trees == 0 {
			spell = 0
		} else {
			spell++
		}
		if spell == 1 {
			s.Spells++
		}
		s.OpenUpdates += min(spell, 1)
		s.Longest = max(s.Longest, spell)
		if log != nil && trees != before {
			logf(log, "%v # now %d trees open", op, trees)
		} else if log != nil {
			logf(log, "%v", op)
		}
		before = trees
	}
	stats, repairs := g.Stats(), g.RepairStats()
	failed := repairs.Hurried > 0
	s.MostTrees = repairs.MostOpenTrees
	outcomes[0] = Outcome{
		Failed: failed, EverFailed: failed, Spells: s,
		Searches: int64(stats.Sketch + stats.Scan), Misses: int64(stats.Scan),
	}
	return ctx.Err()
}

// An aim is the state of a caller who follows a workload, but removes tree edges where it can. If the
// edge that is due is not in the forest, it looks among those that the workload will remove later: the
// last few added, and those at the ends of the due one. If one is in the forest, the two trade names for
// the rest of the workload.
type aim struct {
	edge   map[ends]ends  // by name, where the two differ
	doomed map[ends]int   // by name, the removals still to come
	at     map[int][]ends // by vertex, the doomed names that are present
	latest [3]ends
}

type ends [2]int

func endsOf(op ops.Op) ends {
	u, v := op.Ends()
	return ends{min(u, v), max(u, v)}
}

// aiming returns the adaptive caller for a workload.
func aiming(updates []ops.Op) Caller {
	a := aim{edge: map[ends]ends{}, doomed: map[ends]int{}, at: map[int][]ends{}}
	for _, op := range updates {
		if op.Kind == ops.Del {
			a.doomed[endsOf(op)]++
		}
	}
	return Caller{updates: len(updates), next: func(i int, sees forest) ops.Op {
		name := endsOf(updates[i])
		if updates[i].Kind == ops.Del {
			a.remove(name, sees)
		} else if a.doomed[name] > 0 {
			a.add(name)
		}
		e := a.named(name)
		return ops.New(updates[i].Kind, e[0], e[1])
	}}
}

func (a *aim) named(name ends) ends {
	if e, ok := a.edge[name]; ok {
		return e
	}
	return name
}

func (a *aim) add(name ends) {
	a.latest = [3]ends{name, a.latest[0], a.latest[1]}
	for _, v := range name {
		a.at[v] = append(a.at[v], name)
	}
}

// remove gives the name to a tree edge, if it finds one.
func (a *aim) remove(name ends, sees forest) {
	const mostAtAnEnd = 8
	last := func(v int) []ends { return a.at[v][max(0, len(a.at[v])-mostAtAnEnd):] }
	for _, other := range slices.Concat([]ends{name}, last(name[0]), last(name[1]), a.latest[:]) {
		e := a.named(other)
		if sees.HasForestEdge(e[0], e[1]) {
			if other != name {
				a.edge[name], a.edge[other] = e, a.named(name)
			}
			break
		}
	}
	a.doomed[name]--
	for _, v := range name {
		a.at[v] = slices.DeleteFunc(a.at[v], func(other ends) bool { return other == name })
	}
}
