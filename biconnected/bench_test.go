package biconnected_test

import (
	"flag"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/biconnected"
	"github.com/dynconn/dynconn/graphfile"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/workload"
	"github.com/dynconn/dynconn/twoedge"
)

var graphPath = flag.String("graph", "", "benchmarks replay outages on this graph file, in place of the workloads")

// eachWorkload runs a benchmark on the updates of each workload.
func eachWorkload(b *testing.B, run func(b *testing.B, n int, updates []ops.Op)) {
	on := func(name string, generate func() ops.Sequence) {
		b.Run("workload="+name, func(b *testing.B) {
			seq := generate()
			run(b, seq.N, slices.DeleteFunc(seq.Ops, func(op ops.Op) bool { return op.Kind != ops.Add && op.Kind != ops.Del }))
		})
	}
	if *graphPath != "" {
		file, err := graphfile.ReadFile(*graphPath, graphfile.Options{})
		require.NoError(b, err)
		on("outage", func() ops.Sequence { return workload.Outage(len(file.Names), file.Edges, 1) })
		return
	}
	for _, family := range workload.Families() {
		on(family.Name, func() ops.Sequence { return family.Generate(*biconnected.Scale, 1) })
	}
}

// halfway returns the edges that a workload has after half its updates.
func halfway(updates []ops.Op) (edges [][2]int) {
	endsOf := func(op ops.Op) [2]int {
		u, v := op.Ends()
		return [2]int{min(u, v), max(u, v)}
	}
	updates, lastSeen := updates[:len(updates)/2], map[[2]int]int{}
	for i, op := range updates {
		lastSeen[endsOf(op)] = i
	}
	for i, op := range updates {
		if op.Kind == ops.Add && lastSeen[endsOf(op)] == i {
			edges = append(edges, endsOf(op))
		}
	}
	return edges
}

func neighborsOf(n int, edges [][2]int) [][]int {
	neighbors := make([][]int, n)
	for _, e := range edges {
		neighbors[e[0]], neighbors[e[1]] = append(neighbors[e[0]], e[1]), append(neighbors[e[1]], e[0])
	}
	return neighbors
}

// search is what one would write without this package: Tarjan's recursive search of a simple graph, from scratch.
func search(neighbors [][]int) (bridges []link, cutVertices []int) {
	height := make([]int, len(neighbors))
	var visit func(v, parent, h int) (low int)
	visit = func(v, parent, h int) int {
		height[v] = h
		low, blocksBelow := h, 0
		for _, w := range neighbors[v] {
			if height[w] == 0 {
				below := visit(w, v, h+1)
				low = min(low, below)
				if below >= h {
					blocksBelow++
				}
				if below > h {
					bridges = append(bridges, link{min(v, w), max(v, w)})
				}
			} else if w != parent {
				low = min(low, height[w])
			}
		}
		if blocksBelow > 1 || blocksBelow == 1 && parent >= 0 {
			cutVertices = append(cutVertices, v)
		}
		return low
	}
	for v := range neighbors {
		if height[v] == 0 {
			visit(v, -1, 1)
		}
	}
	return bridges, cutVertices
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkUpdate reports the time of an update, construction included, and the bytes for each vertex at the end.
// The controller is that of the example. The search from scratch runs on the graph as it is halfway through.
func BenchmarkUpdate(b *testing.B) {
	eachWorkload(b, func(b *testing.B, n int, updates []ops.Op) {
		run := func(name string, play func() any) {
			b.Run("impl="+name, func(b *testing.B) {
				var result any
				before := liveBytes()
				for b.Loop() {
					result = play()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(updates)), "ns/update")
				b.ReportMetric((liveBytes()-before)/float64(n), "B/vertex")
				if g, ok := result.(*biconnected.Graph); ok {
					b.ReportMetric(float64(g.Levels()), "levels")
				}
				runtime.KeepAlive(result)
			})
		}
		run("biconnected", func() any {
			g := biconnected.New(n)
			biconnected.Replay(g, updates)
			return g
		})
		run("twoedge", func() any {
			g := twoedge.New(n)
			biconnected.Replay(g, updates)
			return g
		})
		if *graphPath != "" {
			run("controller", func() any {
				c := newController(n)
				c.replay(updates)
				return c
			})
		}
		b.Run("impl=search", func(b *testing.B) {
			neighbors := neighborsOf(n, halfway(updates))
			for b.Loop() {
				search(neighbors)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N), "ns/update")
		})
	})
}

func (c *controller) replay(updates []ops.Op) {
	for _, op := range updates {
		if op.Kind == ops.Add {
			c.linkUp(op.Ends())
		} else {
			c.linkDown(op.Ends())
		}
	}
}

func drain[T any](seq func(func(T) bool)) { seq(func(T) bool { return true }) }

func drainPairs(seq func(func(u, v int) bool)) { seq(func(_, _ int) bool { return true }) }

// BenchmarkCall loads the graph that a workload has halfway through, and times the calls of this package and of twoedge
// on it. Each is about a random pair of vertices, or about a random edge.
func BenchmarkCall(b *testing.B) {
	eachWorkload(b, func(b *testing.B, n int, updates []ops.Op) {
		edges := halfway(updates)
		g, two, neighbors := biconnected.New(n), twoedge.New(n), neighborsOf(n, edges)
		g.AddEdges(edges)
		two.AddEdges(edges)
		r := rand.New(rand.NewPCG(1, 1))
		pair := func() (u, v int) { return r.IntN(n), r.IntN(n) }
		edge := func() (u, v int) {
			e := edges[r.IntN(len(edges))]
			return e[0], e[1]
		}
		for _, c := range []struct {
			name string
			call func()
		}{
			{"search", func() { search(neighbors) }},
			{"AddEdges", func() { biconnected.New(n).AddEdges(edges) }},
			{"Connected", func() { g.Connected(pair()) }},
			{"Biconnected", func() { g.Biconnected(pair()) }},
			{"IsCutVertex", func() { g.IsCutVertex(r.IntN(n)) }},
			{"IsBridge", func() { g.IsBridge(edge()) }},
			{"BlockSize", func() { g.BlockSize(edge()) }},
			{"Block", func() { drain(g.Block(edge())) }},
			{"CutVerticesBetween", func() { drain(g.CutVerticesBetween(pair())) }},
			{"CutVertices", func() { drain(g.CutVertices()) }},
			{"twoedge.AddEdges", func() { twoedge.New(n).AddEdges(edges) }},
			{"twoedge.TwoEdgeConnected", func() { two.TwoEdgeConnected(pair()) }},
			{"twoedge.IsBridge", func() { two.IsBridge(edge()) }},
			{"twoedge.TwoEdgeComponentSize", func() { two.TwoEdgeComponentSize(r.IntN(n)) }},
			{"twoedge.TwoEdgeComponent", func() { drain(two.TwoEdgeComponent(r.IntN(n))) }},
			{"twoedge.BridgesBetween", func() { drainPairs(two.BridgesBetween(pair())) }},
			{"twoedge.Bridges", func() { drainPairs(two.Bridges()) }},
		} {
			b.Run("call="+c.name, func(b *testing.B) {
				for b.Loop() {
					c.call()
				}
			})
		}
	})
}
