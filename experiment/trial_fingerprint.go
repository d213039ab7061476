package experiment

import (
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/cutset"
	"github.com/dynconn/dynconn/kkm"
)

// A Fingerprint trial makes kkm.New test one fresh cut after another with a fingerprint of few bits, until
// it answers wrongly.
//
// The graph is a chain of Trees paths. A join is the Cut edges from one path to the next. The sweep is turned
// off, and all the joins but the last are left open for the whole trial. At the last join, edges come and go.
// A test is the removal of its tree edge: kkm must then group Trees open trees, and is wrong if it reports a
// split. The oblivious caller gets sketches that always miss. The adaptive one gets one column, and removes
// each edge that the column shows, so that only the cuts that it misses are grouped.
//
// With an ideal hash a test fails, whatever came before, if a random word is in the span of Trees−2 others.

const (
	// joinSide is the number of vertices on each side of a join. Its edges never repeat, so a trial ends
	// after about joinSide² of them.
	joinSide = 64
	// stride is the number of ids set aside for a path. Each path is a vertex shorter than the one before.
	// So the smaller side, which a search looks at, is the last path, whose cut is a single join.
	stride = joinSide + maxTrees
)

// A chain is a Fingerprint trial under way.
type chain struct {
	*trial
	graph *kkm.Graph
	// twin gets the same updates with the whole fingerprint, and tells which removals are tests: a short
	// fingerprint may stop a search that would not have missed. With two trees every removal is a test,
	// and twin is graph itself.
	twin  *kkm.Graph
	tests int64
	wrong bool // a test has reported a split
}

// A join is the edges between two neighbouring paths.
type join struct {
	present   []ends
	fresh     []ends // the edges that the join has not had yet
	scaffold  ends   // one more edge, added while the join is open so that the tree edge is known
	openTrees int    // when this join and all before it are open
}

func (t *trial) runFingerprint() {
	t.logf("# kkm.New(%d) with one column, no sweep, a fingerprint of %d bits and kkm.WithSeed(%d)", t.Trees*stride, t.Bits, t.structureSeed)
	newGraph := func(bits *int) *kkm.Graph {
		return kkm.New(t.Trees*stride, kkm.WithSeed(t.structureSeed), kkm.WithColumns(1), kkm.WithoutFirstTries(), func(c *cutset.Config) {
			c.FingerprintBits, c.Slice, c.ConstantDepths = bits, new(0), t.Caller == oblivious
		})
	}
	c := chain{trial: t, graph: newGraph(&t.Bits)}
	c.twin = c.graph
	if t.Trees > 2 {
		c.twin = newGraph(nil)
	}
	for v := range c.graph.VertexLimit() {
		path, place := v/stride, v%stride
		if place > 0 && place < stride-path {
			c.update(Update{U: v - 1, V: v})
		}
	}
	for i := range t.Trees - 2 {
		if !c.leaveOpen(newJoin(i, t.Edges, t.inputSeed)) {
			return // wrong before the first test, which does not count
		}
	}
	c.tests = 0
	last := newJoin(t.Trees-2, t.Edges, t.inputSeed)
	for open := true; open; {
		open = c.leaveOpen(last)
	}
	t.counts[0] = Counts{Failures: oneIf(c.wrong), Searches: c.tests}
}

// newJoin returns the join after path i. None of its edges is present yet.
func newJoin(i int, shape string, seed uint64) *join {
	left, right := i*stride, (i+1)*stride
	j := &join{scaffold: ends{left + joinSide, right + joinSide}, openTrees: i + 2, fresh: make([]ends, joinSide*joinSide)}
	for k := range j.fresh {
		u, v := k/joinSide, k%joinSide // bipartiteEdges: one star after another
		switch shape {
		case consecutiveEdges: // matchings, whose ends both count up
			u = (u + v) % joinSide
		case gridEdges: // cycles of four edges on two vertices of each side
			u, v = u&^1|v&1, u&1*joinSide/2+v>>1
		}
		j.fresh[k] = ends{left + u, right + v}
	}
	if shape == randomEdges {
		newRand(seed+uint64(i)).Shuffle(len(j.fresh), func(a, b int) { j.fresh[a], j.fresh[b] = j.fresh[b], j.fresh[a] })
	}
	return j
}

// leaveOpen takes a join that is open or has no edges yet. It replaces one of its edges, and then removes
// its tree edges, starting with the scaffold, until a search misses and the join is open again.
// It returns false if the join has no fresh edge left, or if a removal is reported as a split.
func (c *chain) leaveOpen(j *join) bool {
	c.update(j.scaffold.added())
	if len(j.present) > 0 {
		c.update(j.present[0].removed())
		j.present = j.present[1:]
	}
	for treeEdge := j.scaffold; ; {
		for len(j.present) < c.Cut {
			if len(j.fresh) == 0 {
				return false
			}
			c.update(j.fresh[0].added())
			j.present, j.fresh = append(j.present, j.fresh[0]), j.fresh[1:]
		}
		split := c.update(treeEdge.removed()) == dynconn.Split
		missed := c.twin.RepairStats().OpenTrees == j.openTrees
		isTest := missed || c.Trees == 2 // with two trees, asking whether a tree has a cut already groups them
		c.tests += oneIf(isTest)
		c.wrong = split && isTest
		if c.wrong {
			c.logf("# wrong: that was no split")
		}
		if split || missed {
			return !split
		}
		i := slices.IndexFunc(j.present, func(e ends) bool { return c.graph.HasForestEdge(e[0], e[1]) })
		treeEdge = j.present[i]
		j.present = slices.Delete(j.present, i, i+1)
	}
}

func (c *chain) update(u Update) dynconn.Change {
	c.logUpdate(u, "")
	if c.twin != c.graph {
		u.apply(c.twin)
	}
	return u.apply(c.graph)
}
