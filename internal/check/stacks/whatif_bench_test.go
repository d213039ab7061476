package stacks

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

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
		for _, backend := range []string{"hdt", "kkm"} {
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
	for _, backend := range []string{"hdt", "kkm"} {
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
