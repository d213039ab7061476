//go:build workcount

package frederickson

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// A gauge holds the costliest update so far, as a multiple of √m log₂ m for the edges at its moment.
type gauge struct {
	*Graph
	worst float64
}

func (g *gauge) meter(update backendtest.Update, e [2]int) (change dynconn.Change) {
	count := work.Of(func() { change = update(e[0], e[1]) }).Total()
	m := float64(max(g.NumEdges(), 1<<10))
	g.worst = max(g.worst, float64(count)/(math.Sqrt(m)*math.Log2(m)))
	return change
}

// replay loads the edges with which a workload starts, and meters up to 3,000 of its other operations.
func replay(t *testing.T, name string, scale int, tune tuning) float64 {
	seq := backendtest.Workload(t, name, scale)
	g, start := gauge{Graph: newGraph(seq.N, tune)}, 0
	var edges [][2]int
	for ; seq.Ops[start].Kind != ops.Del; start++ {
		if op := seq.Ops[start]; op.Kind == ops.Add {
			edges = append(edges, [2]int{int(op.U), int(op.V)})
		}
	}
	g.AddEdges(edges)
	for _, op := range seq.Ops[start:min(start+3000, len(seq.Ops))] {
		switch e := [2]int{int(op.U), int(op.V)}; op.Kind {
		case ops.Add:
			g.meter(g.AddEdge, e)
		case ops.Del:
			g.meter(g.RemoveEdge, e)
		}
	}
	return g.worst
}

// growAndShrink makes two halves of a ring with chords from nothing, and takes them apart from the newest vertex.
// All along the link in use between them fails and returns.
func growAndShrink(scale int) float64 {
	g := gauge{Graph: New(0)}
	flap := func() {
		for v := 0; v < 6; v += 2 {
			if g.HasForestEdge(v, v+1) {
				g.meter(g.RemoveEdge, [2]int{v, v + 1})
				g.meter(g.AddEdge, [2]int{v, v + 1})
			}
		}
	}
	each := func(v int, update backendtest.Update) { // a half has the even vertices, and the other the odd
		for _, w := range []int{v - 2, v/4*2 + v%2, v/6*2 + v%2, v % 2} {
			g.meter(update, [2]int{v, w})
		}
		if v%1024 < 2 {
			flap()
		}
	}
	for range 6 {
		g.AddVertex()
	}
	g.AddEdges([][2]int{{0, 2}, {2, 4}, {1, 3}, {3, 4}, {0, 1}, {2, 3}, {4, 5}})
	for g.NumEdges() < 1<<scale {
		each(g.AddVertex(), g.AddEdge)
	}
	for v := g.VertexLimit() - 1; v >= 6; v-- {
		each(v, g.RemoveEdge)
	}
	return g.worst
}

// From 2^10 to 2^22 edges the bound grows 141 times, and m 4,096 times.
func TestWorkOfAnUpdateFollowsTheBound(t *testing.T) {
	allInTree := usual
	allInTree.plainRows = 0
	for name, c := range map[string]struct {
		costliest func(scale int) float64
		limit     float64
	}{
		"flap":    {func(scale int) float64 { return replay(t, "flap", scale-2, usual) }, 4},
		"lattice": {func(scale int) float64 { return replay(t, "lattice", scale, usual) }, 4},
		"dense":   {func(scale int) float64 { return replay(t, "dense", scale-3, usual) }, 4},
		"drill": {func(scale int) float64 {
			g := gauge{Graph: New(1 << (scale - 2))}
			backendtest.Drill{Sites: 16, Links: 8}.Run(g, g.meter)
			return g.worst
		}, 4},
		"cliques joined by bridges":      {func(scale int) float64 { return cliques(scale, scale < 20) }, 3},
		"grow and shrink, with two hubs": {growAndShrink, 4},
		"flap, all rows in the tree":     {func(scale int) float64 { return replay(t, "flap", scale-2, allInTree) }, 12},
	} {
		var ratios []float64
		for scale := 10; scale <= 22; scale += 4 {
			ratios = append(ratios, c.costliest(scale))
		}
		t.Logf("%-30s %.1f × √m log m", name, ratios)
		assert.Less(t, max(ratios[0], ratios[1], ratios[2], ratios[3]), c.limit, name)
	}
}

// cliques joins cliques in a row, by bridges. Each weighs just over K/4, which makes the most clusters, and no search
// finds an edge, so each reads all that it can. Bridges fail and return, also while the cliques go down to a quarter.
func cliques(scale int, shrink bool) float64 {
	size := int(math.Sqrt(0.8*math.Sqrt(float64(int(1)<<scale)))) + 2
	count := 1 << scale / (size * (size - 1) / 2)
	var edges [][2]int
	for v := range count * size {
		for u := v - v%size; u < v; u++ {
			edges = append(edges, [2]int{u, v})
		}
		if v%size == 0 && v > 0 {
			edges = append(edges, [2]int{v - size, v})
		}
	}
	g, r := gauge{Graph: New(count * size)}, rand.New(rand.NewPCG(1, 1))
	g.AddEdges(edges)
	flap := func(clique int) {
		bridge := [2]int{(clique - 1) * size, clique * size}
		g.meter(g.RemoveEdge, bridge)
		g.meter(g.AddEdge, bridge)
	}
	for clique := 1; clique < count; clique++ {
		flap(clique)
	}
	for last := count - 1; shrink && last > count/4; last-- {
		flap(1 + r.IntN(last))
		for v := last * size; v < (last+1)*size; v++ {
			for u := last * size; u < v; u++ {
				g.meter(g.RemoveEdge, [2]int{u, v})
			}
		}
	}
	return g.worst
}
