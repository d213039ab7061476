package unionfind

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// Benchmark adds n random edges to n vertices, and asks about as many random pairs in several orders.
func Benchmark(b *testing.B) {
	for _, n := range []int{1 << 10, 1 << 20} {
		r, pairs := rand.New(rand.NewPCG(1, 1)), make([][2]int, 2*n)
		for i := range pairs {
			pairs[i] = [2]int{r.IntN(n), r.IntN(n)}
		}
		edges, questions := pairs[:n], pairs[n:]
		load := func() *Sets {
			s := New(n)
			for _, e := range edges {
				s.AddEdge(e[0], e[1])
			}
			return s
		}
		ask := func(s *Sets) {
			for _, q := range questions {
				s.Connected(q[0], q[1])
			}
		}
		run := func(name string, round func()) {
			b.Run(fmt.Sprintf("n=%d/%s", n, name), func(b *testing.B) {
				for b.Loop() {
					round()
				}
			})
		}
		loaded := load()
		run("load", func() { load() })
		run("load+ask", func() { ask(load()) })
		run("ask again", func() { ask(loaded) })
		run("interleaved", func() {
			s := New(n)
			for i, e := range edges {
				s.AddEdge(e[0], e[1])
				s.Connected(questions[i][0], questions[i][1])
			}
		})
	}
}
