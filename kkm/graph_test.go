package kkm

import (
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

func TestSketchFindsBridgesWithoutAScan(t *testing.T) {
	seq := backendtest.Workload(t, "bridges", 12)
	g := plain()(seq.N)
	backendtest.Replay(g, seq)
	stats := g.Stats()
	assert.Equal(t, uint64(63), stats.Fingerprint, "one split for each join")
	assert.Greater(t, stats.Sketch, uint64(63), "one or two replacements for each")
	assert.Less(t, stats.FirstTries, uint64(20))
	assert.Zero(t, stats.Scan)

	g.Reset(3)
	assert.Zero(t, g.Stats())
}

func TestConstantHashCostsScansNotAnswers(t *testing.T) {
	seq := backendtest.Workload(t, "bridges", 10)
	g, want := tinyGraph(WithoutFirstTries(), constantDepths)(seq.N), plain()(seq.N)
	backendtest.Replay(g, seq)
	backendtest.Replay(want, seq)
	assert.Greater(t, g.Stats().Scan, uint64(50), "a cut of two edges shows neither")
	assert.Equal(t, want.NumComponents(), g.NumComponents())
	require.NoError(t, g.check())
}

// twoSides fills g with two random halves of mean degree 16, and returns a cut of about size edges
// between them.
func twoSides(g *Graph, size int) (cut [][2]int) {
	r, half := rand.New(rand.NewPCG(4, 4)), g.NumVertices()/2
	for v := 1; v < half; v++ {
		for range 8 {
			g.AddEdge(v, r.IntN(v))
			g.AddEdge(half+v, half+r.IntN(v))
		}
		if w := half + r.IntN(v); r.IntN(half) < size {
			g.AddEdge(v, w)
			cut = append(cut, [2]int{v, w})
		}
	}
	return cut
}

// chosen takes the tree edge out of a cut.
func chosen(g *Graph, cut [][2]int) (u, v int, rest [][2]int) {
	i := slices.IndexFunc(cut, func(e [2]int) bool { return g.HasForestEdge(e[0], e[1]) })
	u, v = cut[i][0], cut[i][1]
	return u, v, slices.Delete(cut, i, i+1)
}

func TestCallerWhoDeletesEachReplacement(t *testing.T) {
	g := plain()(2048)
	for cut := twoSides(g, 150); len(cut) > 0; {
		var u, v int
		u, v, cut = chosen(g, cut)
		require.Equal(t, len(cut) == 0, g.RemoveEdge(u, v) == dynconn.Split)
	}
	require.NoError(t, g.check())
	assert.Greater(t, g.Stats().Scan, uint64(50), "the caller does strip the sketch")
	assert.Positive(t, g.RepairStats().Deferred)
	assert.Equal(t, 2, g.RepairStats().MostOpenTrees)
}

func forestOf(g interface {
	ForestEdges() iter.Seq2[int, int]
}) (edges [][2]int) {
	for u, v := range g.ForestEdges() {
		edges = append(edges, [2]int{u, v})
	}
	return edges
}

func TestSeedRepeatsARun(t *testing.T) {
	seq := backendtest.Workload(t, "churn", 8)
	run := func(opts ...Option) (*Graph, *Tiered) {
		g, tiered := New(seq.N, append(opts, WithoutFirstTries())...), NewTiered(seq.N, opts...)
		backendtest.Replay(g, seq)
		backendtest.Replay(tiered, seq)
		return g, tiered
	}
	g, tiered := run()
	assert.NotEqual(t, g.Seed(), tiered.Seed(), "seeds are random")
	sameGraph, otherTiered := run(WithSeed(g.Seed()))
	otherGraph, sameTiered := run(WithSeed(tiered.Seed()))
	assert.Equal(t, forestOf(g), forestOf(sameGraph))
	assert.Equal(t, forestOf(tiered), forestOf(sameTiered))
	assert.NotEqual(t, forestOf(g), forestOf(otherGraph))
	assert.NotEqual(t, forestOf(tiered), forestOf(otherTiered))
}

func TestFailedFollowsTheTruth(t *testing.T) {
	seq := backendtest.Workload(t, "drain", 6)
	for _, g := range []interface {
		dynconn.Graph
		Failed() bool
	}{
		plain(WithColumns(1), WithoutFirstTries(), WithoutRepair())(seq.N),
		plainTiered(WithColumns(1), WithTiers(3), WithoutRepair())(seq.N),
	} {
		truth, failures := plain()(seq.N), 0
		for i := range seq.Ops {
			step := ops.Sequence{Ops: seq.Ops[i : i+1]}
			backendtest.Replay(g, step)
			backendtest.Replay(truth, step)
			require.Equal(t, g.NumComponents() != truth.NumComponents(), g.Failed())
			if g.Failed() {
				failures++
			}
		}
		assert.Positive(t, failures)
		assert.False(t, g.Failed() || truth.Failed(), "a graph without edges is right")
		if g, ok := g.(*Graph); ok {
			assert.Positive(t, g.Stats().Unrepaired)
			assert.Zero(t, g.Stats().Scan)
		}
	}
}

func TestChangeFollowsTheAnswersWithoutRepair(t *testing.T) {
	seq := backendtest.Workload(t, "drain", 8)
	g := plain(WithColumns(1), WithoutFirstTries(), WithoutRepair())(seq.N)
	for _, op := range seq.Ops {
		switch u, v := op.Ends(); op.Kind {
		case ops.Add:
			g.AddEdge(u, v)
		case ops.Del:
			before, change := g.Connected(u, v), g.RemoveEdge(u, v)
			require.Equal(t, before && !g.Connected(u, v), change == dynconn.Split)
		}
	}
}

func TestUpdatesAllocateNothing(t *testing.T) {
	backendtest.NoAllocations(t, plain()(backendtest.Vertices))
	backendtest.NoAllocations(t, plain(WithColumns(1), WithoutFirstTries())(backendtest.Vertices))
	backendtest.NoAllocations(t, plain(WithoutFirstTries(), constantDepths, slice(1))(backendtest.Vertices))
	backendtest.NoAllocations(t, plainTiered()(backendtest.Vertices))
}

func TestReadersShareAGraph(t *testing.T) {
	backendtest.SharedReaders(t, New(backendtest.Vertices))
	backendtest.SharedReaders(t, NewTiered(backendtest.Vertices))
}

func TestBulkLoad(t *testing.T) {
	backendtest.BulkLoad(t, plain(), (*Graph).check)
	backendtest.BulkLoad(t, tinyGraph(), (*Graph).check)
}
