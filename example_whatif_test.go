package dynconn_test

import (
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/kkm"
)

func ExampleNumEdgeDisjointPaths() {
	// 0   3
	// │╲ ╱│
	// │ 2 │
	// │╱ ╲│
	// 1   4
	g := hdt.New(5)
	dynconn.AddEdges(g, [][2]int{{0, 1}, {0, 2}, {1, 2}, {2, 3}, {2, 4}, {3, 4}})
	fmt.Println(dynconn.NumEdgeDisjointPaths(g, 0, 4, 3))   // any one edge may fail
	fmt.Println(dynconn.NumVertexDisjointPaths(g, 0, 4, 3)) // but not vertex 2
	// Output:
	// 2
	// 1
}

func ExampleIsBridge() {
	g := dynconn.NewMultigraph(kkm.New(5))
	dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {3, 4}})
	fmt.Println(dynconn.IsBridge(g, 0, 1), dynconn.IsBridge(g, 2, 3), dynconn.IsBridge(g, 3, 4))
	fmt.Printf("%+v\n", dynconn.Bridges(g))
	fmt.Printf("%+v\n", dynconn.CutVertices(g))
	// Output:
	// false true false
	// [{U:2 V:3 SizeU:3 SizeV:2}]
	// [{Vertex:2 Parts:2 CutOff:2} {Vertex:3 Parts:2 CutOff:1}]
}

func ExampleOutage() {
	g := kkm.New(6)
	dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}}) // a ring

	o := dynconn.NewOutage(g)
	o.Set([][2]int{{0, 1}}, []int{3})
	fmt.Println(o.Connected(0, 1), o.NumComponents(), g.NumComponents())
	for part := range o.Parts() {
		fmt.Println(slices.Sorted(o.Component(part.Vertex)), part.Largest)
	}
	// Output:
	// false 2 1
	// [0 4 5] true
	// [1 2] false
}

// A controller plans the route that traffic would take if a link failed, and asks how safe that route would be.
func ExampleNamedOutage_Path() {
	net := dynconn.NewNamed[string](hdt.New(0))
	for _, link := range [][2]string{{"office", "core"}, {"office", "east"}, {"east", "west"}, {"west", "core"}} {
		net.AddEdge(link[0], link[1])
	}
	o := net.NewOutage()
	o.Set([][2]string{{"office", "core"}}, nil)
	fmt.Println("route:", net.Path("office", "core"))
	fmt.Println("backup route:", o.Path("office", "core"))
	fmt.Println("which would depend on:", o.Separators("office", "core"))
	// Output:
	// route: [office core]
	// backup route: [office east west core]
	// which would depend on: [east west]
}

func ExampleNamedOutage() {
	tower := dynconn.NewNamed[string](hdt.New(0))
	tower.AddEdge("ground", "pillar")
	tower.AddEdge("pillar", "roof")
	tower.AddEdge("roof", "flag")

	o := tower.NewOutage()
	o.Set(nil, []string{"pillar"})
	for part := range o.Parts() {
		if !o.Connected(part.Vertex, "ground") {
			fmt.Println(slices.Sorted(o.Component(part.Vertex)), "fall")
		}
	}
	// Output:
	// [flag roof] fall
}

// Every pair of lines of a grid fails in turn. All cores share the one graph, without a lock.
func ExampleOutage_lostLoad() {
	lines := [][2]string{
		{"dam", "north"}, {"north", "city"}, {"city", "south"}, {"south", "dam"}, // a ring
		{"north", "mill"}, {"north", "mill"}, // a double line
		{"south", "harbor"}, {"harbor", "turbine"}, // a spur, with its own supply
	}
	grid := dynconn.NewNamed[string](dynconn.NewMultigraph(kkm.New(0)))
	for _, line := range lines {
		grid.AddEdge(line[0], line[1])
	}

	type bus struct{ load, generators int }
	buses := dynconn.NewValues(grid.Graph(), bus{}, func(a, b bus) bus {
		return bus{a.load + b.load, a.generators + b.generators}
	})
	for name, b := range map[string]bus{
		"dam": {0, 1}, "turbine": {0, 1}, "north": {10, 0}, "city": {80, 0}, "south": {5, 0}, "mill": {25, 0}, "harbor": {15, 0},
	} {
		buses.Set(grid.ID(name), b)
	}

	var cases [][][2]string
	for i, a := range lines {
		for _, b := range lines[i+1:] {
			cases = append(cases, [][2]string{a, b})
		}
	}
	lost := make([]int, len(cases))
	var workers sync.WaitGroup
	cores := runtime.GOMAXPROCS(0)
	for first := range cores {
		workers.Go(func() {
			o := grid.NewOutage() // one for each goroutine
			for i := first; i < len(cases); i += cores {
				o.Set(cases[i], nil)
				for part := range o.Parts() {
					total := buses.ComponentIn(o.Outage(), grid.ID(part.Vertex))
					if total.generators == 0 {
						lost[i] += total.load
					}
				}
			}
		})
	}
	workers.Wait()

	for i, down := range cases {
		if lost[i] > 0 {
			fmt.Println(down, "lose", lost[i], "MW")
		}
	}
	// Output:
	// [[dam north] [north city]] lose 35 MW
	// [[dam north] [city south]] lose 115 MW
	// [[north city] [city south]] lose 80 MW
	// [[north mill] [north mill]] lose 25 MW
	// [[south harbor] [harbor turbine]] lose 15 MW
}

// A network controller asks how two routers are joined, and what would part them.
func Example_controller() {
	net := dynconn.NewNamed[string](dynconn.NewMultigraph(kkm.New(0)))
	for _, link := range [][2]string{
		{"office", "east"}, {"office", "west"}, {"east", "core"}, {"west", "core"}, // a ring
		{"core", "gate"}, {"core", "gate"}, {"core", "gate"}, // a trunk of three
		{"gate", "vault"}, {"gate", "vault"}, {"gate", "vault"},
	} {
		net.AddEdge(link[0], link[1])
	}
	fmt.Println("route:", net.Path("office", "vault"))
	fmt.Println("on every route:", net.Separators("office", "vault"))
	if links, ok := net.MinEdgeCut("office", "vault", 2); ok {
		fmt.Println("fewest links to lose:", links)
	}
	if routers, ok := net.MinVertexCut("office", "core", 2); ok {
		fmt.Println("fewest routers to lose:", routers)
	}
	fmt.Println("safe from any one router:", net.Blocks())
	fmt.Println("a mistyped name:", net.Path("office", "valut"))
	// Output:
	// route: [office east core gate vault]
	// on every route: [core gate]
	// fewest links to lose: [[office east] [office west]]
	// fewest routers to lose: [east west]
	// safe from any one router: [[office east west core] [core gate] [gate vault]]
	// a mistyped name: []
}
