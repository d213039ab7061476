package hybrid

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
)

// A spells is a caller with two parts of a graph: a ring of n vertices, which is hard, and a random graph on n
// others, which is easy.
type spells struct {
	g     dynconn.Graph
	n     int
	edges [][2]int // of the random graph
	r     *rand.Rand
}

func newSpells[G dynconn.Graph](build func(int) G, n int) (G, *spells) {
	g := build(2 * n)
	s := &spells{g: g, n: n, r: rand.New(rand.NewPCG(1, 2))}
	for v := range n {
		g.AddEdge(v, (v+1)%n)
	}
	for range 2 * n {
		s.edges = append(s.edges, s.addRandom())
	}
	return g, s
}

// size returns the number of vertices and edges.
func (s *spells) size() int { return 5 * s.n }

func (s *spells) addRandom() [2]int {
	for {
		u, v := s.n+s.r.IntN(s.n), s.n+s.r.IntN(s.n)
		if s.g.AddEdge(u, v) != dynconn.Ignored {
			return [2]int{u, v}
		}
	}
}

// hard breaks the ring in two places and mends it, again and again.
func (s *spells) hard(updates int) {
	for range updates / 4 {
		u, v := s.r.IntN(s.n), s.r.IntN(s.n)
		s.g.RemoveEdge(u, (u+1)%s.n)
		s.g.RemoveEdge(v, (v+1)%s.n)
		s.g.AddEdge(u, (u+1)%s.n)
		s.g.AddEdge(v, (v+1)%s.n)
	}
}

// calm replaces edges of the random graph.
func (s *spells) calm(updates int) {
	for range updates / 2 {
		e := &s.edges[s.r.IntN(len(s.edges))]
		s.g.RemoveEdge(e[0], e[1])
		*e = s.addRandom()
	}
}

func TestMovesBackAfterAHardSpellOnly(t *testing.T) {
	g, s := newSpells(New, 1000)
	s.calm(4 * s.size())
	require.Zero(t, g.Stats())
	s.hard(4 * s.size())
	require.Equal(t, Stats{MovesToLevels: 1}, g.Stats())
	s.calm(s.size() * 9 / 10)
	require.Equal(t, Stats{MovesToLevels: 1}, g.Stats(), "the bound needs a wait of n + m updates")
	s.calm(s.size() / 5)
	require.Equal(t, Stats{MovesToLevels: 1, MovesToRanks: 1}, g.Stats())
	assert.NoError(t, g.check())
}

func TestFormsDoNotTakeTurnsAtALoss(t *testing.T) {
	for _, tenths := range []int{1, 5, 11, 15, 21, 29} {
		g, s := newSpells(New, 500)
		for range 10 {
			s.hard(400)
			s.calm(s.size() * tenths / 10)
		}
		assert.LessOrEqual(t, g.Stats().MovesToRanks, uint64(2), "calms of %d tenths of n + m", tenths)
	}
}

func TestLongCalmsShortenTheWaitAgain(t *testing.T) {
	g, s := newSpells(New, 500)
	for _, calm := range []int{2, 3, 12, 12, 12} {
		s.hard(400)
		s.calm(s.size() * calm)
	}
	assert.Equal(t, Stats{MovesToLevels: 5, MovesToRanks: 5}, g.Stats())
	assert.Equal(t, int64(1), g.patience)
}

func TestValuesHoldTheLevelFormAndChangeNoAnswer(t *testing.T) {
	g, s := newSpells(New, 300)
	representatives := func() (all []int) {
		for v := range g.Vertices() {
			all = append(all, g.Representative(v))
		}
		return all
	}
	before, outage := representatives(), dynconn.NewOutage(g)
	outage.Set([][2]int{{0, 1}, {10, 11}}, nil)

	values := dynconn.NewValues(g, 0, func(a, b int) int { return a + b })
	assert.Equal(t, before, representatives())
	assert.Len(t, slices.Collect(outage.Component(0)), 290)
	values.Set(0, 1)
	values.Set(7, 2)
	s.calm(3 * s.size())
	assert.Equal(t, 3, values.Component(100))
	assert.Equal(t, Stats{MovesToLevels: 1}, g.Stats())

	g.Reset(2)
	g.AddEdge(0, 1)
	values.Set(1, 5)
	assert.Equal(t, 5, values.Component(0))
	values.Detach()
	for range 5 {
		g.RemoveEdge(0, 1)
		g.AddEdge(0, 1)
	}
	assert.False(t, g.inLevels)

	assert.Panics(t, func() {
		for range g.Neighbors(0) {
			dynconn.NewValues(g, 0, func(a, b int) int { return a + b })
		}
	})
}
