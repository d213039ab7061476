//go:build workcount

package stacks

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/work"
	"github.com/dynconn/dynconn/internal/tool/ops"
)

// A clique of 8 hangs by a bridge from a hub, or from a neighbor of the hub.
func TestWorkOfASearchIgnoresAHub(t *testing.T) {
	const spokes, hub = 1 << 16, 8
	for _, hook := range []int{hub, hub + 1} {
		edges := [][2]int{{0, hook}}
		for u := range hub {
			for v := range u {
				edges = append(edges, [2]int{u, v})
			}
		}
		for v := range spokes {
			edges = append(edges, [2]int{hub, hub + 1 + v})
		}
		g := hdt.New(hub + 1 + spokes)
		dynconn.AddEdges(g, edges)
		load, o := dynconn.NewValues(g, 0, plus), dynconn.NewOutage(g)
		load.Set(hub, 5)
		for name, study := range map[string]func(){
			"IsBridge":    func() { require.True(t, dynconn.IsBridge(g, 0, hook)) },
			"IsCutVertex": func() { require.True(t, dynconn.IsCutVertex(g, 0)) },
			"Outage": func() {
				o.Set(edges[:1], []int{hub + 2})
				require.Equal(t, spokes, o.ComponentSize(hub))
				require.Equal(t, 5, load.ComponentIn(o, hub))
			},
		} {
			assert.Less(t, work.Of(study).Total(), int64(300), name)
		}
	}
}

// The searches round far-apart failures in a whole lattice must not wait to meet each other.
func TestWorkOfASearchStaysNearEachFailure(t *testing.T) {
	const side, failures = 400, 100
	g, bonds, r := hdt.New(side*side), torusBonds(side), rand.New(rand.NewPCG(1, 2))
	dynconn.AddEdges(g, bonds)
	var edges [][2]int
	var vertices []int
	for range failures {
		edges, vertices = append(edges, bonds[r.IntN(len(bonds))]), append(vertices, r.IntN(side*side))
	}
	o := dynconn.NewOutage(g)
	assert.Less(t, work.Of(func() { o.Set(edges, vertices) }).Total(), int64(2*failures*100))
	assert.Equal(t, 1, o.NumComponents())
}

// From 2^10 to 2^16 vertices log n grows 1.6 times, its square 2.6 times, and n 64 times. On these
// workloads a search would go through much of the graph.
func TestWorkOfFingerprintsIsPolylogarithmic(t *testing.T) {
	for _, family := range []string{"ring", "flap"} {
		for backend, scales := range map[string][]int{"kkm": {10, 13, 16}, "kkm-tiered": {9, 13}} {
			var most [][3]int64
			for _, scale := range scales {
				seq := backendtest.Workload(t, family, scale)
				most = append(most, mostWorkOfStudies(Backends[backend](seq.N), seq))
			}
			t.Log(family, backend, "IsBridge, IsCutVertex, Outage at the scales", scales, most)
			for i, first := range most[0] {
				assert.Less(t, most[len(most)-1][i], 4*first, "%s on %s", family, backend)
			}
		}
	}
}

// mostWorkOfStudies replays seq, and studies each edge that is about to go. It returns the most work of an
// IsBridge, an IsCutVertex, and an outage of that edge with one that came earlier.
func mostWorkOfStudies(g dynconn.Graph, seq ops.Sequence) (most [3]int64) {
	o, earlier := dynconn.NewOutage(g), [2]int{}
	for i, op := range seq.Ops {
		u, v := op.Ends()
		switch op.Kind {
		case ops.Add:
			g.AddEdge(u, v)
			if i%5 == 0 {
				earlier = [2]int{u, v}
			}
		case ops.Del:
			for kind, study := range []func(){
				func() { dynconn.IsBridge(g, u, v) },
				func() { dynconn.IsCutVertex(g, u) },
				func() { o.Set([][2]int{{u, v}, earlier}, nil); o.ComponentSize(u) },
			} {
				most[kind] = max(most[kind], work.Of(study).Total())
			}
			g.RemoveEdge(u, v)
		}
	}
	return most
}

// A hub has leaves, and a clique of 6 that hangs from it by two paths of two edges.
func TestWorkOfPathsAndCutsFollowsTheSmallSide(t *testing.T) {
	const spokes, hub, leaf, far = 1 << 16, 8, 100, 5
	edges := [][2]int{{0, 6}, {6, hub}, {1, 7}, {7, hub}}
	for u := range 6 {
		for v := range u {
			edges = append(edges, [2]int{u, v})
		}
	}
	for v := range spokes {
		edges = append(edges, [2]int{hub, hub + 1 + v})
	}
	for name, newGraph := range ValueBackends() {
		g := newGraph(hub + 1 + spokes)
		if strings.Contains(name, "tiered") { // whose load is slow
			continue
		}
		dynconn.AddEdges(g, edges)
		for _, c := range []struct{ u, v, length, paths int }{{hub, leaf, 2, 1}, {leaf, leaf + 1, 3, 1}, {hub, far, 4, 2}, {leaf, far, 5, 1}} {
			for _, ends := range [][2]int{{c.u, c.v}, {c.v, c.u}} {
				u, v := ends[0], ends[1]
				cost := work.Of(func() {
					require.Len(t, dynconn.Path(g, u, v), c.length)
					require.Equal(t, c.paths, dynconn.NumEdgeDisjointPaths(g, u, v, 9))
					require.Equal(t, c.paths, dynconn.NumVertexDisjointPaths(g, u, v, 9))
					cut, _ := dynconn.MinEdgeCut(g, u, v, 9)
					require.Len(t, cut, c.paths)
					dynconn.MinVertexCut(g, u, v, 9)
					dynconn.Separators(g, u, v)
				})
				assert.Less(t, cost.Total(), int64(1000), "%s from %d to %d", name, u, v)
			}
		}
	}
}

// A side that has met hubs waits for the other. On a long path the work must still be linear.
func TestWorkOfPathEntersHubsInTheEnd(t *testing.T) {
	const hubs, spokes, length = 8, 200, 20_000
	g := hdt.New(1)
	for range hubs {
		hub := g.AddVertex()
		g.AddEdge(0, hub)
		for range spokes {
			g.AddEdge(hub, g.AddVertex())
		}
	}
	// The way ends in a fan, which has the search from 0 go first. It then meets the hubs with a small ball.
	for range length {
		v := g.AddVertex()
		g.AddEdge(v-1, v)
	}
	last, end := g.VertexLimit()-1, g.AddVertex()
	for range hubs {
		v := g.AddVertex()
		dynconn.AddEdges(g, [][2]int{{last, v}, {v, end}})
	}
	cost := work.Of(func() { require.Len(t, dynconn.Path(g, 0, end), length+5) })
	assert.Less(t, cost.Total(), int64(4*length))
}

// Two hubs are neighbors, and each has leaves of its own.
func TestWorkOfPathAcrossAdjacentHubs(t *testing.T) {
	const n = 1 << 14
	g := hdt.New(n)
	g.AddEdge(0, 1)
	for v := 2; v < n; v++ {
		g.AddEdge(v%2, v)
	}
	cost := work.Of(func() { require.Equal(t, []int{2, 0, 1, 3}, dynconn.Path(g, 2, 3)) })
	assert.Less(t, cost.Total(), int64(100))
}

// A ring of 1, 3 or 40 vertices hangs from a lattice by one edge. A path to the far side would see the whole lattice.
func TestWorkOfACutOfOneFollowsItsSmallSide(t *testing.T) {
	const side = 300
	const ring, far = side * side, side*side/2 + side/2
	for _, name := range []string{"hybrid", "hdt"} {
		for _, size := range []int{1, 3, 40} {
			g := Backends[name](ring + size)
			dynconn.AddEdges(g, append(torusBonds(side), [2]int{0, ring}))
			for i := range size {
				g.AddEdge(ring+i, ring+(i+1)%size)
			}
			for _, ends := range [][2]int{{ring + size/2, far}, {far, ring + size/2}} {
				u, v := ends[0], ends[1]
				cost := work.Of(func() {
					edges, _ := dynconn.MinEdgeCut(g, u, v, 9)
					require.Equal(t, [][2]int{{0, ring}}, edges)
					vertices, _ := dynconn.MinVertexCut(g, u, v, 9)
					require.Len(t, vertices, 1)
					require.Equal(t, 1, dynconn.NumEdgeDisjointPaths(g, u, v, 9))
					require.Equal(t, 1, dynconn.NumVertexDisjointPaths(g, u, v, 9))
				})
				assert.Less(t, cost.Total(), int64(5000*size), "%s, a ring of %d", name, size)
			}
		}
	}
}
