package trial

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/kkmconfig"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/kkm"
)

const (
	// maxTrees is well below the number of open trees at which kkm searches the lightest.
	maxTrees = 16
	// side is the number of vertices on each side of the cut that changes. Its edges never repeat, so a
	// trial ends after about side² of them.
	side           = 64
	maxChangingCut = 16
	// stride is the number of ids set aside for a path. Each path is a vertex shorter than the one before,
	// so that a search looks at the last, whose cut is one join alone.
	stride = side + maxTrees
)

// A Fingerprint trial makes kkm.New test one fresh cut after another with a fingerprint of few bits, until
// it answers wrongly.
//
// The graph is a chain of Trees paths, with Cut edges from each to the next. The sweep is off, and all the
// joins but the last are left open once and for all. At the last, edges come and go. A test is the removal
// of its tree edge: kkm must group Trees open trees, and is wrong if it reports a split. An oblivious
// caller meets sketches that always miss. An adaptive one meets one column, and removes each edge that it
// shows, so that only the cuts that it misses are grouped.
//
// Outcome.Searches counts the tests. With an ideal hash each fails, whatever came before, if a random word
// is in the span of Trees−2 others.
type Fingerprint struct {
	Bits, Trees, Cut int
	Edges, Caller    string
}

// Validate implements Trial.
func (t Fingerprint) Validate() error {
	return cmp.Or(checkRange("bits", t.Bits, 1, 64), checkRange("trees", t.Trees, 2, min(maxTrees, t.Bits+1)),
		checkRange("cut", t.Cut, 2, maxChangingCut), checkChoice("edge set", t.Edges, EdgeSets), checkChoice("caller", t.Caller, Callers))
}

// A chain is a Fingerprint trial under way.
type chain struct {
	Fingerprint
	graph *kkm.Graph
	// judge tells which removals are tests. It is a twin with the whole fingerprint, since a short one may
	// stop a search that would not have missed. With two trees every removal is a test, and it is graph.
	judge *kkm.Graph
	log   io.Writer
	tests int64
}

// A join is the edges between two paths, of side vertices from left and from right on. Its scaffold is one
// more edge, which makes the forest take a known edge.
type join struct {
	present []ends
	next    func() (ends, bool)
	// scaffold joins the vertices after the sides.
	scaffold ends
}

// Run implements Trial, with one outcome.
func (t Fingerprint) Run(ctx context.Context, seed uint64, outcomes []Outcome, log io.Writer) error {
	structureSeed, edgeSeed := split(seed)
	logf(log, "# kkm.New(%d) with one column, no sweep, a fingerprint of %d bits and kkm.WithSeed(%d)", t.Trees*stride, t.Bits, structureSeed)
	c := chain{Fingerprint: t, log: log, graph: t.newGraph(structureSeed, &t.Bits)}
	c.judge = c.graph
	if t.Trees > 2 {
		c.judge = t.newGraph(structureSeed, nil)
	}
	for v := range c.graph.VertexLimit() {
		place := v % stride
		if place > 0 && place < stride-v/stride {
			c.update(ops.Add, ends{v - 1, v})
		}
	}
	outcomes[0] = Outcome{}
	for i := range t.Trees - 2 {
		j := t.newJoin(i, edgeSeed)
		if c.leaveOpen(&j) != open {
			return ctx.Err() // wrong before the first test, which does not count
		}
	}
	c.tests = 0
	j, result := t.newJoin(t.Trees-2, edgeSeed), open
	for result == open {
		result = c.leaveOpen(&j)
	}
	outcomes[0] = Outcome{Failed: result == wrong, EverFailed: result == wrong, Searches: c.tests}
	return ctx.Err()
}

func (t Fingerprint) newGraph(seed uint64, bits *int) *kkm.Graph {
	return kkm.New(t.Trees*stride, kkm.WithSeed(seed), kkm.WithColumns(1), kkm.WithoutFirstTries(), func(c *kkmconfig.Config) {
		c.FingerprintBits, c.Slice, c.ConstantDepths = bits, new(0), t.Caller == Oblivious
	})
}

// newJoin returns the join after path i, without edges.
func (t Fingerprint) newJoin(i int, seed uint64) join {
	left, right, count := i*stride, (i+1)*stride, 0
	var order []int
	if t.Edges == Random {
		order = newRand(seed + uint64(i)).Perm(side * side)
	}
	return join{scaffold: ends{left + side, right + side}, next: func() (ends, bool) {
		if count == side*side {
			return ends{}, false
		}
		u, v := count/side, count%side // Bipartite: star after star
		switch t.Edges {
		case Random:
			u, v = order[count]/side, order[count]%side
		case Consecutive: // matchings, whose ends both count up
			u = (u + v) % side
		case Grid: // cycles of four edges on two vertices of each side
			u, v = u&^1|v&1, u&1*side/2+v>>1
		}
		count++
		return ends{left + u, right + v}, true
	}}
}

type result uint8

const (
	open  result = iota // no edge of the join is in the forest
	wrong               // a test reported a split
	ended               // the join has no fresh edge left, or a removal that was no test went wrong
)

// leaveOpen replaces an edge of a join that is open or empty, and removes tree edges until it is open again.
func (c *chain) leaveOpen(j *join) result {
	c.update(ops.Add, j.scaffold)
	if len(j.present) > 0 {
		c.removeFrom(j, 0)
	}
	for treeEdge := j.scaffold; ; {
		for len(j.present) < c.Cut {
			e, ok := j.next()
			if !ok {
				return ended
			}
			j.present = append(j.present, e)
			c.update(ops.Add, e)
		}
		split := c.update(ops.Del, treeEdge) == dynconn.Split
		missed := c.judge.RepairStats().OpenTrees == c.openAfter(j)
		isTest := missed || c.Trees == 2 // with two trees, the test for a cut is the grouping
		if isTest {
			c.tests++
		}
		switch {
		case split && isTest:
			logf(c.log, "# wrong: that was no split")
			return wrong
		case split:
			return ended
		case missed:
			return open
		}
		i := slices.IndexFunc(j.present, func(e ends) bool { return c.graph.HasForestEdge(e[0], e[1]) })
		treeEdge = j.present[i]
		j.present = slices.Delete(j.present, i, i+1)
	}
}

// openAfter returns how many trees are open once j is: the paths up to its right one.
func (c *chain) openAfter(j *join) int { return j.scaffold[1]/stride + 1 }

func (c *chain) removeFrom(j *join, i int) {
	c.update(ops.Del, j.present[i])
	j.present = slices.Delete(j.present, i, i+1)
}

func (c *chain) update(kind ops.Kind, e ends) dynconn.Change {
	op := ops.New(kind, e[0], e[1])
	if c.log != nil {
		logf(c.log, "%v", op)
	}
	if c.judge != c.graph {
		apply(c.judge, op)
	}
	return apply(c.graph, op)
}
