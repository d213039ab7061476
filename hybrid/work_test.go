//go:build workcount

package hybrid

import (
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A counting graph counts its updates.
type counting struct {
	*Graph
	updates int
}

func (c *counting) AddEdge(u, v int) dynconn.Change {
	c.updates++
	return c.Graph.AddEdge(u, v)
}

func (c *counting) RemoveEdge(u, v int) dynconn.Change {
	c.updates++
	return c.Graph.RemoveEdge(u, v)
}

// halves builds two connected halves of mean degree 8, and returns a function that picks a pair with an end in each.
func halves(g *counting) (across func() (u, v int)) {
	r, half := rand.New(rand.NewPCG(1, 2)), g.NumVertices()/2
	for _, e := range backendtest.SiteEdges(r, 2*half, half) {
		g.AddEdge(e[0], e[1])
	}
	return func() (u, v int) { return r.IntN(half), half + r.IntN(half) }
}

var hardCallers = map[string]func(t *testing.T, g *counting, scale int){
	"ring": func(t *testing.T, g *counting, scale int) {
		backendtest.Replay(g, backendtest.Workload(t, "ring", scale))
	},
	"flap": func(t *testing.T, g *counting, scale int) {
		backendtest.Replay(g, backendtest.Workload(t, "flap", scale))
	},
	"halves that are joined and parted": func(_ *testing.T, g *counting, _ int) {
		across := halves(g)
		for range 4 * g.NumVertices() {
			u, v := across()
			g.AddEdge(u, v)
			g.RemoveEdge(u, v)
		}
	},
	"a caller who fails the link in use, and hides the others behind newer edges": func(_ *testing.T, g *counting, _ int) {
		across := halves(g)
		var links [3][2]int
		for round := range g.NumVertices() / 2 {
			for i, e := range links {
				if round < 1 || g.HasForestEdge(e[0], e[1]) || round%16 == i {
					g.RemoveEdge(e[0], e[1])
					links[i][0], links[i][1] = across()
					g.AddEdge(links[i][0], links[i][1])
				}
			}
			for range len(g.newest.edges) {
				u, _ := across()
				w, _ := across()
				if g.AddEdge(u, w) != dynconn.Ignored {
					g.RemoveEdge(u, w)
				}
			}
		}
	},
	"a caller who is hard just while the form is ranked": func(_ *testing.T, g *counting, _ int) {
		across := halves(g)
		for range 12 * g.NumVertices() {
			u, v := across()
			if g.inLevels {
				v, _ = across()
			}
			if g.AddEdge(u, v) != dynconn.Ignored {
				g.RemoveEdge(u, v)
			}
		}
	},
}

// Without the levels, each of these callers but flap would cost about n an update.
func TestWorkIsWithinTheAmortizedBound(t *testing.T) {
	for name, play := range hardCallers {
		for _, scale := range []int{10, 12, 14} {
			g := &counting{Graph: New(1 << scale)}
			total := work.Of(func() { play(t, g, scale) }).Total()
			log := float64(bits.Len(uint(g.VertexLimit())))
			perUpdate := float64(total) / float64(g.updates)
			t.Logf("%s, 2^%d: %.0f an update, %+v", name, scale, perUpdate, g.Stats())
			assert.Less(t, perUpdate, 2*log*log, "%s, 2^%d", name, scale)
		}
	}
}
