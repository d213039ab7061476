package biconnected

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/proptest"
)

// withCredit returns a constructor of graphs that earn and save so much credit.
func withCredit(wage, savings int64) func(n int) *Graph {
	return func(n int) *Graph {
		g := New(n)
		g.base.Wage, g.base.Savings = wage, savings
		return g
	}
}

// With no credit every search promotes, and with a little, searches give up halfway.
var credits = map[string]func(int) *Graph{"full credit": New, "little credit": withCredit(1, 1), "no credit": withCredit(0, 0)}

func checkAll(g *Graph) error { return errors.Join(g.check(), g.checkAnswers()) }

func TestAgainstTarjan(t *testing.T) {
	for name, build := range credits {
		t.Run(name, func(t *testing.T) {
			proptest.Test(t, build, proptest.WithInvariant(checkAll), proptest.WithRuns(8), proptest.WithVertices(48), proptest.WithSteps(400))
		})
	}
}

func FuzzGraph(f *testing.F) {
	proptest.Fuzz(f, withCredit(1, 1), proptest.WithInvariant(checkAll), proptest.WithVertices(32))
}

// toggle adds an edge, or removes it if it is there.
func toggle(g *Graph, u, v int) {
	if g.AddEdge(u, v) == dynconn.Ignored {
		g.RemoveEdge(u, v)
	}
}

// Every graph on five vertices, each one edge away from the one before, in Gray code order.
func TestEverySmallGraph(t *testing.T) {
	const n = 5
	var pairs [][2]int
	for u := range n {
		for v := range u {
			pairs = append(pairs, [2]int{u, v})
		}
	}
	for name, build := range credits {
		g := build(n)
		for step := uint(1); step < 1<<len(pairs); step++ {
			e := pairs[bits.TrailingZeros(step)]
			toggle(g, e[0], e[1])
			require.NoError(t, checkAll(g), "%s, step %d", name, step)
		}
	}
}

// stir makes one random change to a graph of short chords on a ring. Those make many small blocks inside one another,
// and so deep levels. Long chords come and go over them, and so do spokes to the first few vertices, which are hubs.
func stir(g *Graph, r *rand.Rand, hubs int) {
	n := g.NumVertices()
	u := r.IntN(n)
	switch kind := r.IntN(8); {
	case kind == 0:
		v := r.IntN(n)
		toggle(g, u, v)
		toggle(g, u, v)
	case kind < 4 && hubs > 0:
		toggle(g, u, r.IntN(hubs))
	default:
		toggle(g, u, (u+1+r.IntN(3))%n)
	}
}

// A coverage is the most that a run has shown of the structure's rarer states.
type coverage struct {
	levels   int
	children int // of a class above level 0
	nested   int // the compound children of one class
}

func (c *coverage) note(g *Graph) {
	t := &g.forest.classes
	c.levels = max(c.levels, len(g.forest.Sums))
	for id := class(1); id <= t.ids.Last(); id++ {
		r, nested := t.at(compoundBit+id), 0
		if r.level > 0 {
			c.children = max(c.children, int(r.children))
		}
		for child := r.family.first; child != 0; child = t.at(child).family.next {
			nested += int(child / compoundBit)
		}
		c.nested = max(c.nested, nested)
	}
}

// The audits mean little unless small graphs use several levels, and hubs have large classes within classes.
func TestAuditsReachDeepLevelsAndHubs(t *testing.T) {
	const n = 64
	for _, name := range []string{"no credit", "little credit"} {
		for _, hubs := range []int{0, 1} {
			g, r := credits[name](n), rand.New(rand.NewPCG(1, 2))
			var seen coverage
			for step := range 700 {
				stir(g, r, hubs)
				require.NoError(t, checkAll(g), "%s, %d hubs, step %d", name, hubs, step)
				seen.note(g)
			}
			t.Logf("%s, %d hubs: %+v", name, hubs, seen)
			assert.GreaterOrEqual(t, seen.levels, 3, "%s, %d hubs", name, hubs)
			if hubs > 0 {
				assert.GreaterOrEqual(t, seen.children, 8, name)
				assert.GreaterOrEqual(t, seen.nested, 3, name)
			}
		}
	}
}

// Each round loads an empty multigraph, changes it, and empties it again. So later loads meet old levels and slots.
func TestLoadsAndCopies(t *testing.T) {
	for seed := range 12 {
		r, n := rand.New(rand.NewPCG(uint64(seed), 1)), []int{2, 5, 10, 24}[seed%4]
		g, copies := NewMultigraph(n), [][2]int{}
		g.base.Wage = []int64{0, 1, wage}[seed/4]
		draw := func() [2]int {
			u := r.IntN(n)
			return [2]int{u, (u + 1 + r.IntN(min(n-1, []int{1, 3, n}[r.IntN(3)]))) % n}
		}
		for round := range 3 {
			for range r.IntN(n * (round + 2)) {
				copies = append(copies, draw())
			}
			g.AddEdges(copies)
			for step := range 3 * n {
				require.NoError(t, checkAll(g), "seed %d, round %d, step %d", seed, round, step)
				if len(copies) == 0 || r.IntN(2) == 0 {
					e := draw()
					copies = append(copies, e)
					require.NotEqual(t, dynconn.Ignored, g.AddEdge(e[0], e[1]))
					continue
				}
				k, before := r.IntN(len(copies)), g.NumComponents()
				e := copies[k]
				copies = slices.Delete(copies, k, k+1)
				change := g.RemoveEdge(e[1], e[0])
				require.Equal(t, g.NumComponents() > before, change == dynconn.Split)
				require.Equal(t, slices.Contains(copies, e) || slices.Contains(copies, [2]int{e[1], e[0]}), g.HasEdge(e[0], e[1]))
			}
			for _, v := range r.Perm(n) {
				g.RemoveVertex(v)
				g.AddVertex()
				require.NoError(t, checkAll(g), "seed %d, round %d, vertex %d", seed, round, v)
			}
			require.Zero(t, g.forest.classes.ids.Len(), "no class is left over")
			copies = nil
		}
	}
}
