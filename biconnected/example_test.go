package biconnected_test

import (
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/biconnected"
)

// Two rings share site 2. No one link can part them, but that site can.
func Example() {
	g := biconnected.New(5)
	g.AddEdges([][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 2}})
	fmt.Println(g.Biconnected(0, 4), g.IsCutVertex(2), slices.Sorted(g.Block(0, 1)))

	g.AddEdge(1, 3)
	fmt.Println(g.Biconnected(0, 4), g.IsCutVertex(2), slices.Sorted(g.Block(0, 1)))
	// Output:
	// false true [0 1 2]
	// true false [0 1 2 3 4]
}

// The single points of failure between two sites, in the order in which a packet meets them.
func ExampleGraph_CutVerticesBetween() {
	g := biconnected.New(6)
	g.AddEdges([][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 1}, {3, 4}, {4, 5}})
	fmt.Println(slices.Collect(g.CutVerticesBetween(5, 0)))
	// Output: [4 3 1]
}
