package experiment

import (
	"fmt"

	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/kkm"
)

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
