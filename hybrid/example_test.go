package hybrid_test

import (
	"fmt"

	"github.com/dynconn/dynconn/hybrid"
)

func Example() {
	g := hybrid.New(3)
	g.AddEdges([][2]int{{0, 1}, {1, 2}, {2, 0}})
	fmt.Println(g.RemoveEdge(0, 1), g.Connected(0, 1))
	fmt.Println(g.RemoveEdge(1, 2), g.Connected(0, 1))
	// Output:
	// updated true
	// split false
}

// Cutting a long path in the middle and mending it, again and again, is hard for the ranked form.
func ExampleGraph_Stats() {
	const n = 10_000
	g := hybrid.New(n)
	for v := 1; v < n; v++ {
		g.AddEdge(v-1, v)
	}
	fmt.Println(g.Stats().MovesToLevels)
	for range 100 {
		g.RemoveEdge(n/2-1, n/2)
		g.AddEdge(n/2-1, n/2)
	}
	fmt.Println(g.Stats().MovesToLevels)
	// Output:
	// 0
	// 1
}
