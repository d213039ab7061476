package kkm

import (
	"maps"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
)

// assertOutage holds an outage of g to a recount.
func assertOutage(t *testing.T, g dynconn.Graph, o *dynconn.Outage, ids *dynconn.Values[int], edges [][2]int, vertices []int) {
	o.Set(edges, vertices)
	isDown, isCut := make([]bool, g.VertexLimit()), map[[2]int]bool{}
	for _, v := range vertices {
		isDown[v] = true
	}
	for _, e := range edges {
		isCut[[2]int{min(e[0], e[1]), max(e[0], e[1])}] = true
	}
	want := unionfind.New(g.VertexLimit())
	for u, v := range g.Edges() {
		if !isDown[u] && !isDown[v] && !isCut[[2]int{u, v}] {
			want.AddEdge(u, v)
		}
	}
	members := map[int][]int{}
	for v := range g.Vertices() {
		if !isDown[v] {
			members[want.Representative(v)] = append(members[want.Representative(v)], v)
		}
	}
	assert.Equal(t, len(members), o.NumComponents())
	for v, all := range members {
		total := 0
		for _, w := range all {
			total += w
			if !o.Connected(v, w) {
				assert.Failf(t, "wrong outage", "%d and %d are connected", v, w)
			}
		}
		if o.ComponentSize(v) != len(all) || ids.ComponentIn(o, v) != total || !slices.Equal(all, slices.Sorted(o.Component(v))) {
			assert.Failf(t, "wrong outage", "the component of %d, with %d edges and %d vertices down", v, len(edges), len(vertices))
		}
	}
}

func TestConcurrentOutagesAgreeWithARecount(t *testing.T) {
	builds := map[string]func(n int) subject{
		"default":    func(n int) subject { return plain()(n) },
		"tiny":       func(n int) subject { return tinyGraph(WithColumns(2))(n) },
		"open trees": missing(0, 20)["one forest"],
		"tiered":     func(n int) subject { return plainTiered(WithTiers(3))(n) },
		"open tiers": missing(0, 20)["tiered"],
	}
	for name, build := range builds {
		mostOpen := 0
		for i, shape := range slices.Sorted(maps.Keys(outageShapes)) {
			n := 2500
			if name != "default" {
				n = 400
			}
			s := newStack(build(n))
			_, edges := outageShapes[shape].on(s.backend)
			r := rand.New(rand.NewPCG(2, uint64(i)))
			for _, hub := range []int{1, n / 2} {
				for range 45 {
					s.backend.AddEdge(hub, hub+r.IntN(60))
				}
			}
			for _, e := range pick(r, edges, n/10) {
				s.backend.RemoveEdge(e[0], e[1])
			}
			mostOpen = max(mostOpen, s.backend.RepairStats().OpenTrees)
			ids := slices.Collect(s.backend.Vertices())
			var readers sync.WaitGroup
			for reader := range uint64(2) {
				readers.Go(func() {
					o, r := dynconn.NewOutage(s.backend), rand.New(rand.NewPCG(3, reader))
					for _, k := range []int{n / 25, 4 * n / 5, 5} {
						assertOutage(t, s.backend, o, s.ids, pick(r, edges, k), pick(r, ids, k*int(reader)))
					}
				})
			}
			readers.Wait()
		}
		if name == "open trees" || name == "open tiers" {
			assert.Greater(t, mostOpen, 10, name)
		}
	}
}

func TestALargeOutageAllocatesNothing(t *testing.T) {
	for _, g := range []dynconn.Graph{plain()(1 << 12), plainTiered(WithTiers(3))(1 << 12)} {
		_, links := outageShapes["sites"].on(g)
		o := dynconn.NewOutage(g)
		down := slices.DeleteFunc(links, func(e [2]int) bool { return !g.(subject).HasForestEdge(e[0], e[1]) })
		members := 0
		ask := func() {
			o.Set(down, []int{0})
			members = 0
			for range o.Component(1 << 11) {
				members++
			}
		}
		ask()
		assert.Zero(t, testing.AllocsPerRun(3, ask))
		assert.Equal(t, 1<<12-1, members)
	}
}
