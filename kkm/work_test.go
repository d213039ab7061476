//go:build workcount

package kkm

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// From 2^10 to 2^18 vertices log n grows 1.8 times, its cube 5.8 times, and n 256 times.
func TestWorkOnBridges(t *testing.T) {
	var most [][3]float64
	t.Log("scale hdt kkm kkm-tiered")
	for scale := 10; scale <= 18; scale += 2 {
		seq := backendtest.Workload(t, "bridges", scale)
		var row [3]float64
		for i, g := range []dynconn.Graph{hdt.New(seq.N), plain()(seq.N), plainTiered()(seq.N)} {
			row[i] = float64(backendtest.Replay(g, seq))
		}
		t.Logf("%d %.0f", scale, row)
		most = append(most, row)
	}
	first, last := most[0], most[len(most)-1]
	assert.Greater(t, last[0]/first[0], 128.0, "hdt")
	assert.Less(t, last[1]/first[1], 5.8, "kkm")
	assert.Less(t, last[2]/first[2], 5.8, "kkm-tiered")
}

// One column makes misses common, so that each run meets many.
func TestWorkOnFlap(t *testing.T) {
	var most []float64
	for scale := 10; scale <= 18; scale += 2 {
		seq := backendtest.Workload(t, "flap", scale)
		usual, missing := plain()(seq.N), plain(WithColumns(1))(seq.N)
		a, b := backendtest.Replay(usual, seq), backendtest.Replay(missing, seq)
		t.Log(scale, a, usual.RepairStats().Deferred, b, missing.RepairStats().Deferred)
		assert.Positive(t, missing.RepairStats().Deferred)
		most = append(most, float64(a), float64(b))
	}
	assert.Less(t, most[8]/most[0], 5.8)
	assert.Less(t, most[9]/most[1], 5.8, "with one column")
}

// A graph grows from nothing to a star with a rim, and the hub then loses its edges, oldest first.
func TestWorkAtAHub(t *testing.T) {
	most := func(g dynconn.Graph, degree int) (most int64) {
		count := func(update func()) { most = max(most, work.Of(update).Total()) }
		hub := g.AddVertex()
		for v := 1; v <= degree; v++ {
			count(func() { g.AddEdge(hub, g.AddVertex()) })
			count(func() { g.AddEdge(v, max(v-1, 1)) })
		}
		for v := 1; v <= degree; v++ {
			count(func() { g.RemoveEdge(hub, v) })
		}
		assert.Equal(t, 2, g.NumComponents())
		return most
	}
	small, large := most(plain()(0), 1<<10), most(plain()(0), 1<<20)
	t.Log("kkm", small, large)
	assert.Less(t, large, 8*small, "kkm: the cube of log n grows 8 times")

	small, large = most(plainTiered(WithCapacity(1<<9))(0), 1<<8), most(plainTiered(WithCapacity(1<<17))(0), 1<<16)
	t.Log("kkm-tiered", small, large)
	assert.Less(t, large, 8*small, "kkm-tiered")
}

// Every search misses, so the limit is reached at once, and the links are where a search comes last.
func TestWorkOfSearchingTheLightest(t *testing.T) {
	for _, sites := range []int{62, 64, 256} {
		for _, scale := range []int{14, 18} {
			g, ends := plain(WithColumns(1), constantDepths, WithoutFirstTries(), slice(0))(1<<scale), 6<<scale
			most := backendtest.Costliest(func(meter backendtest.Meter) {
				backendtest.Drill{Sites: sites, Links: 6, AtTourEnds: true}.Run(g, meter)
			})
			t.Log(sites, scale, most, ends/61)
			assert.Positive(t, g.RepairStats().Hurried)
			const perEnd, polylog = 8, 40_000 // a climb for each end
			assert.Less(t, most, int64(perEnd*2*ends/61+polylog))
		}
	}
}

// Between 60 and 70 failures the pieces become too many for the algebra alone.
func TestWorkOfAnOutageHasNoCliff(t *testing.T) {
	for name, shape := range outageShapes {
		g, edges := shape.on(plain()(1 << 16))
		o, r := dynconn.NewOutage(g), rand.New(rand.NewPCG(1, 1))
		for _, k := range []int{60, 70, 1000} {
			down := pick(r, edges, k)
			set := work.Of(func() {
				o.Set(down, nil)
				for part := range o.Parts() {
					o.ComponentSize(part.Vertex)
				}
			})
			change := work.Of(func() { makeAndRevert(g, down) })
			t.Log(name, k, set.Total(), change.Total())
			assert.Less(t, set.Total(), 3*change.Total(), "%s, %d down", name, k)
		}
	}
}

// Sites in a row have two links between neighbors, and one of each two fails. The sketches of all but the last
// site miss, so one part takes in the others, and its sketch is read after each.
func TestWorkOfAnOutageWhoseSketchesMiss(t *testing.T) {
	perFailure := func(n int) int64 {
		g := plain(WithColumns(1), constantDepths)(n)
		for v := 1; v < n; v++ {
			g.AddEdge(v-1, v)
		}
		var down [][2]int
		for v := 4; v < n; v += 4 {
			g.AddEdge(v-2, v+1)
			down = append(down, [2]int{v - 1, v})
		}
		o := dynconn.NewOutage(g)
		count := work.Of(func() { o.Set(down, nil) })
		assert.Equal(t, 1, o.NumComponents())
		return count.Total() / int64(len(down))
	}
	small, large := perFailure(1<<12), perFailure(1<<16)
	t.Log(small, large)
	assert.Less(t, large, 2*small)
}
