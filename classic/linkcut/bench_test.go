package linkcut

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// A move cuts a vertex from its parent, links it to another, and asks about a pair.
type move struct{ v, from, to, a, b int32 }

// moves returns the parents in a random tree, and moves on it. Each parent is one of the reach vertices
// before its child, so a short reach makes a deep tree.
func moves(n, reach int) (parents []int32, script []move) {
	r := rand.New(rand.NewPCG(1, 1))
	name := r.Perm(n) // so that neighbors are not near in memory
	draw := func(v int) int32 { return int32(name[v-1-r.IntN(min(v, reach))]) }
	now := make([]int32, n)
	now[name[0]] = -1
	for v := 1; v < n; v++ {
		now[name[v]] = draw(v)
	}
	parents = append(parents, now...)
	for range 2 * n {
		v := 1 + r.IntN(n-1)
		m := move{int32(name[v]), now[name[v]], draw(v), r.Int32N(int32(n)), r.Int32N(int32(n))}
		now[m.v], script = m.to, append(script, m)
	}
	return parents, script
}

// BenchmarkMoves reports the time for an operation, the building of the tree included. The query is
// Connected, or the heaviest edge on the path.
func BenchmarkMoves(b *testing.B) {
	const n = 1 << 16
	for _, tree := range []struct {
		name  string
		reach int
	}{{"shallow", n}, {"deep", 8}} {
		parents, script := moves(n, tree.reach)
		for _, query := range []string{"connected", "heaviest"} {
			b.Run("tree="+tree.name+"/query="+query, func(b *testing.B) {
				for b.Loop() {
					replay(parents, script, query == "heaviest")
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*(n-1+3*len(script))), "ns/op")
			})
		}
	}
}

// replay returns the sum of the answers.
func replay(parents []int32, script []move, weighted bool) (sum int64) {
	f := New(len(parents))
	var heaviest *Values[int32]
	if weighted {
		heaviest = NewValues(f, 0, func(a, b int32) int32 { return max(a, b) })
	}
	link := func(u, v int32) {
		f.Link(int(u), int(v))
		if weighted {
			heaviest.SetEdge(int(u), int(v), u^v)
		}
	}
	for v, parent := range parents {
		if parent >= 0 {
			link(int32(v), parent)
		}
	}
	for _, m := range script {
		f.Cut(int(m.v), int(m.from))
		link(m.v, m.to)
		if weighted {
			weight, _ := heaviest.Path(int(m.a), int(m.b))
			sum += int64(weight)
		} else if f.Connected(int(m.a), int(m.b)) {
			sum++
		}
	}
	return sum
}

// BenchmarkQuery asks about random pairs in a random tree, from one goroutine.
func BenchmarkQuery(b *testing.B) {
	for _, n := range []int{1 << 8, 1 << 16} {
		parents, script := moves(n, n)
		f := New(n)
		heaviest := NewValues(f, 0, func(a, b int32) int32 { return max(a, b) })
		for v, parent := range parents {
			if parent >= 0 {
				f.Link(v, int(parent))
				heaviest.SetEdge(v, int(parent), parent)
			}
		}
		run := func(name string, query func(u, v int)) {
			b.Run(fmt.Sprintf("n=%d/query=%s", n, name), func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					m := script[i&(len(script)-1)]
					query(int(m.a), int(m.b))
				}
			})
		}
		run("Connected", func(u, v int) { f.Connected(u, v) })
		run("HasEdge", func(u, v int) { f.HasEdge(u, v) })
		run("Root", func(u, _ int) { f.Root(u) })
		run("Parent", func(u, _ int) { f.Parent(u) })
		run("Depth", func(u, _ int) { f.Depth(u) })
		run("LowestCommonAncestor", func(u, v int) { f.LowestCommonAncestor(u, v) })
		run("PathVertex", func(u, v int) { f.PathVertex(u, v, 3) })
		run("Path", func(u, v int) { heaviest.Path(u, v) })
	}
}
