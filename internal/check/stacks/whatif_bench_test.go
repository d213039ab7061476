package stacks

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
)

// percolating returns a 512² torus in which each bond is open with chance ½, the threshold, and its
// edges in the order of the lattice.
func percolating(backend string) (dynconn.Graph, [][2]int) {
	const side = 512
	r := rand.New(rand.NewPCG(1, 2))
	edges := slices.DeleteFunc(torusBonds(side), func([2]int) bool { return r.IntN(2) == 0 })
	g := Backends[backend](side * side)
	dynconn.AddEdges(g, edges)
	return g, edges
}

// BenchmarkIsBridge asks of each edge of a lattice in turn whether it is a bridge. A few edges take
// most of the time, so run it with -benchtime 262144x, which is about one pass.
func BenchmarkIsBridge(b *testing.B) {
	ways := map[string]func(g dynconn.Graph, u, v int) bool{
		"IsBridge": dynconn.IsBridge,
		"restore": func(g dynconn.Graph, u, v int) bool {
			g.RemoveEdge(u, v)
			return g.AddEdge(u, v) == dynconn.Merged
		},
	}
	for _, order := range []string{"lattice", "random"} {
		for _, backend := range []string{"hybrid", "hdt", "kkm"} {
			for _, way := range []string{"IsBridge", "restore"} {
				b.Run(fmt.Sprintf("order=%s/backend=%s/impl=%s", order, backend, way), func(b *testing.B) {
					g, edges := percolating(backend)
					if order == "random" {
						rand.New(rand.NewPCG(3, 4)).Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
					}
					isBridge := ways[way]
					for i := 0; b.Loop(); i++ {
						e := edges[i%len(edges)]
						isBridge(g, e[0], e[1])
					}
				})
			}
		}
	}
}

// BenchmarkOutageSet takes random edges of the same lattice down.
func BenchmarkOutageSet(b *testing.B) {
	for _, backend := range []string{"hybrid", "hdt", "kkm"} {
		g, edges := percolating(backend)
		for _, k := range []int{1, 16, 256} {
			b.Run(fmt.Sprintf("backend=%s/down=%d", backend, k), func(b *testing.B) {
				o, r, down := dynconn.NewOutage(g), rand.New(rand.NewPCG(3, 4)), make([][2]int, k)
				b.ReportAllocs()
				for b.Loop() {
					for i := range down {
						down[i] = edges[r.IntN(len(edges))]
					}
					o.Set(down, nil)
				}
			})
		}
	}
}

// plainTarjan is the recursive search that a textbook gives. It counts what it finds, and lists only the kind asked for.
func plainTarjan(neighbors [][]int, kind string) int {
	number, low := make([]int, len(neighbors)), make([]int, len(neighbors))
	var bridges [][2]int
	var cutVertices, stack []int
	var blocks [][]int
	var visit func(v, parent int)
	count := 0
	visit = func(v, parent int) {
		count++
		number[v], low[v] = count, count
		parts := min(parent+1, 1)
		if kind == "Blocks" {
			stack = append(stack, v)
		}
		for _, w := range neighbors[v] {
			if number[w] != 0 {
				if w != parent {
					low[v] = min(low[v], number[w])
				}
				continue
			}
			height := len(stack)
			visit(w, v)
			low[v] = min(low[v], low[w])
			if low[w] < number[v] {
				continue
			}
			parts++
			if kind == "Bridges" && low[w] > number[v] {
				bridges = append(bridges, [2]int{v, w})
			}
			if kind == "Blocks" {
				blocks, stack = append(blocks, slices.Clone(append(stack[height:], v))), stack[:height]
			}
		}
		if kind == "CutVertices" && parts > 1 {
			cutVertices = append(cutVertices, v)
		}
	}
	for v := range neighbors {
		if number[v] == 0 {
			visit(v, -1)
		}
	}
	return len(bridges) + len(cutVertices) + len(blocks)
}

// BenchmarkAllCuts times Bridges, CutVertices and Blocks in turns with a plain search over slices, on the same lattice and
// on a random graph with as many vertices and twice the edges. It reports our time, and that as a multiple of the plain code's.
func BenchmarkAllCuts(b *testing.B) {
	lattice, bonds := percolating("oracle")
	n, r := lattice.VertexLimit(), rand.New(rand.NewPCG(5, 6))
	random := make([][2]int, 2*len(bonds))
	for i := range random {
		random[i] = [2]int{r.IntN(n), r.IntN(n)}
	}
	for shape, edges := range map[string][][2]int{"lattice": bonds, "random": random} {
		for _, backend := range []string{"hybrid", "hdt", "kkm"} {
			g := Backends[backend](n)
			dynconn.AddEdges(g, edges)
			b.Run(fmt.Sprintf("shape=%s/backend=%s", shape, backend), func(b *testing.B) { timeAllCuts(b, g) })
		}
	}
}

func timeAllCuts(b *testing.B, g dynconn.Graph) {
	neighbors := make([][]int, g.VertexLimit())
	for v := range neighbors {
		neighbors[v] = slices.Collect(g.Neighbors(v))
	}
	for kind, ours := range map[string]func() int{
		"Bridges":     func() int { return len(dynconn.Bridges(g)) },
		"CutVertices": func() int { return len(dynconn.CutVertices(g)) },
		"Blocks":      func() int { return len(dynconn.Blocks(g)) },
	} {
		b.Run(kind, func(b *testing.B) {
			var ourTime, plainTime time.Duration
			for b.Loop() {
				start := time.Now()
				got := ours()
				middle := time.Now()
				require.Equal(b, plainTarjan(neighbors, kind), got)
				ourTime, plainTime = ourTime+middle.Sub(start), plainTime+time.Since(middle)
			}
			b.ReportMetric(float64(ourTime)/float64(b.N), "ns/op")
			b.ReportMetric(float64(ourTime)/float64(plainTime), "x-plain")
		})
	}
}

// torusBonds returns the edges of a square grid that wraps round.
func torusBonds(side int) [][2]int {
	bonds := make([][2]int, 0, 2*side*side)
	for row := range side {
		for column := range side {
			v := row*side + column
			bonds = append(bonds, [2]int{v, row*side + (column+1)%side}, [2]int{v, (row+1)%side*side + column})
		}
	}
	return bonds
}
