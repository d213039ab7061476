package twoedge_test

import (
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/twoedge"
)

// A ring of four sites survives any one failure. After that failure, each link that is left is critical.
func Example() {
	g := twoedge.New(5)
	for _, e := range [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {3, 4}} {
		g.AddEdge(e[0], e[1])
	}
	fmt.Println(g.TwoEdgeConnected(0, 2), g.TwoEdgeComponentSize(0), g.NumBridges(), g.IsBridge(3, 4))

	g.RemoveEdge(1, 2)
	fmt.Println(g.TwoEdgeConnected(0, 2), g.TwoEdgeComponentSize(0), g.NumBridges(), g.Connected(0, 2))
	// Output:
	// true 4 1 true
	// false 1 4 true
}

// The bridges between two vertices, in order: the links whose failure would part them.
func ExampleGraph_BridgesBetween() {
	g := twoedge.New(6)
	for _, e := range [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 1}, {3, 4}, {4, 5}} {
		g.AddEdge(e[0], e[1])
	}
	for x, y := range g.BridgesBetween(5, 0) {
		fmt.Println(x, y)
	}
	// Output:
	// 5 4
	// 4 3
	// 1 0
}

// A double line is no bridge, so the two stations that it joins are in one component.
func ExampleNewMultigraph() {
	g := twoedge.NewMultigraph(3)
	g.AddEdges([][2]int{{0, 1}, {1, 0}, {1, 2}})
	fmt.Println(g.IsBridge(0, 1), slices.Sorted(g.TwoEdgeComponent(1)))

	g.RemoveEdge(0, 1) // one of the two
	fmt.Println(g.IsBridge(0, 1), slices.Sorted(g.TwoEdgeComponent(1)))
	// Output:
	// false [0 1]
	// true [1]
}

// Monitors often report one failure twice. A multigraph would take the second report for the failure of a second
// line between the same two sites. So the controller gives each link an id of its own and keeps the links that
// are up, and only a report that changes a link's state reaches the graph.
func Example_linkIDs() {
	g := twoedge.NewMultigraph(3)
	links := map[string][2]int{"east-1": {0, 1}, "east-2": {0, 1}, "west": {1, 2}}
	isUp := map[string]bool{}
	report := func(id string, up bool) {
		if isUp[id] == up {
			return
		}
		isUp[id] = up
		u, v := links[id][0], links[id][1]
		if up {
			g.AddEdge(u, v)
			return
		}
		g.RemoveEdge(u, v)
		for x, y := range g.BridgesBetween(u, v) {
			fmt.Println("without", id, "one line is left between", x, "and", y)
		}
	}
	for id := range links {
		report(id, true)
	}

	report("east-1", false)
	report("east-1", false) // the same failure again
	fmt.Println(g.Connected(0, 2))
	// Output:
	// without east-1 one line is left between 0 and 1
	// true
}
