package dynconn_test

import (
	"fmt"
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hybrid"
	"github.com/dynconn/dynconn/kkm"
)

// An outage study: fail each line of a grid in turn, and list the stations cut off from the plant.
func Example_outage() {
	lines := [][2]string{
		{"plant", "north"}, {"plant", "south"}, {"north", "south"}, // a ring
		{"north", "mill"}, {"north", "mill"}, // a double line
		{"south", "harbor"}, {"harbor", "island"}, // a spur
	}
	grid := dynconn.NewNamed[string](dynconn.NewMultigraph(hybrid.New(0)))
	for _, line := range lines {
		grid.AddEdge(line[0], line[1])
	}

	for _, line := range lines {
		grid.Checkpoint()
		grid.RemoveEdge(line[0], line[1])
		fmt.Println(line, "cuts off", grid.Left("plant"))
		grid.Undo()
	}
	// Output:
	// [plant north] cuts off []
	// [plant south] cuts off []
	// [north south] cuts off []
	// [north mill] cuts off []
	// [north mill] cuts off []
	// [south harbor] cuts off [harbor island]
	// [harbor island] cuts off [island]
}

func ExampleNamed() {
	type cell struct{ row, column int }
	board := dynconn.NewNamed[cell](hybrid.New(0))
	board.AddEdge(cell{0, 0}, cell{0, 1})
	board.AddEdge(cell{0, 1}, cell{1, 1})
	fmt.Println(board.Connected(cell{0, 0}, cell{1, 1}))

	path := dynconn.Path(board.Graph(), board.ID(cell{0, 0}), board.ID(cell{1, 1}))
	fmt.Println(board.Names(path))

	board.RemoveVertex(cell{0, 1})
	fmt.Println(board.Connected(cell{0, 0}, cell{1, 1}))
	// Output:
	// true
	// [{0 0} {0 1} {1 1}]
	// false
}

func ExampleMultigraph() {
	g := dynconn.NewMultigraph(hybrid.New(2))
	fmt.Println(g.AddEdge(0, 1), g.AddEdge(0, 1), g.Multiplicity(0, 1))
	fmt.Println(g.RemoveEdge(0, 1), g.RemoveEdge(0, 1), g.RemoveEdge(0, 1))
	// Output:
	// merged updated 2
	// updated split ignored
}

func ExampleUndoable() {
	g := dynconn.NewUndoable(hybrid.New(4))
	g.AddEdge(0, 1)
	g.AddEdge(1, 2)

	g.Checkpoint()
	g.RemoveEdge(1, 2)
	g.AddEdge(0, 3)
	fmt.Println("left:", g.Left(0), "joined:", g.Joined(0))
	g.Undo()
	fmt.Println(slices.Sorted(g.Component(0)))
	// Output:
	// left: [2] joined: [3]
	// [0 1 2]
}

func ExampleUndoable_OnUndo() {
	g := dynconn.NewUndoable(hybrid.New(2))
	budget := 10

	g.Checkpoint()
	g.AddEdge(0, 1)
	budget -= 3
	g.OnUndo(func() { budget += 3 })
	fmt.Println(g.NumEdges(), budget)
	g.Undo()
	fmt.Println(g.NumEdges(), budget)
	// Output:
	// 1 7
	// 0 10
}

func ExampleValues() {
	type totals struct {
		load    int
		powered bool
	}
	grid := dynconn.NewNamed[string](hybrid.New(0))
	values := dynconn.NewValues(grid.Graph(), totals{}, func(a, b totals) totals {
		return totals{a.load + b.load, a.powered || b.powered}
	})
	values.Set(grid.AddVertex("plant"), totals{powered: true})
	values.Set(grid.AddVertex("town"), totals{load: 40})
	values.Set(grid.AddVertex("farm"), totals{load: 2})
	grid.AddEdge("plant", "town")
	grid.AddEdge("town", "farm")

	grid.Checkpoint()
	grid.RemoveVertex("town")
	fmt.Printf("%+v\n", values.Component(grid.ID("farm")))
	grid.Undo()
	fmt.Printf("%+v\n", values.Component(grid.ID("farm")))
	// Output:
	// {load:2 powered:false}
	// {load:42 powered:true}
}

func ExampleLargestTracker() {
	g := dynconn.NewLargestTracker(hybrid.New(7))
	dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 3}, {4, 5}, {5, 6}})
	g.RemoveEdge(1, 2)
	v, size := g.Largest()
	fmt.Println(size, slices.Sorted(g.Component(v)))
	// Output: 3 [4 5 6]
}

func ExampleSmallerSide() {
	g := hybrid.New(5)
	dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}})
	if g.RemoveEdge(2, 3) == dynconn.Split {
		side := dynconn.SmallerSide(g, 2, 3)
		slices.Sort(side)
		fmt.Println(side)
	}
	// Output: [3 4]
}

func ExamplePath() {
	g := hybrid.New(5)
	dynconn.AddEdges(g, [][2]int{{0, 1}, {1, 2}, {2, 3}, {0, 2}})
	fmt.Println(dynconn.Path(g, 0, 3), dynconn.Path(g, 0, 4))
	// Output: [0 2 3] []
}

// An explosion takes a ball out of a tower of blocks, and what has lost the ground falls.
func Example_explosion() {
	type block struct{ x, y, z int }
	world, ground := dynconn.NewNamed[block](kkm.New(0)), block{z: -1}
	var blast []block
	for i := range 5 * 5 * 30 {
		b := block{i % 5, i / 5 % 5, i / 25}
		world.AddVertex(b)
		for _, next := range []block{{b.x - 1, b.y, b.z}, {b.x, b.y - 1, b.z}, {b.x, b.y, b.z - 1}} {
			if next == ground || world.HasVertex(next) {
				world.AddEdge(b, next)
			}
		}
		x, y, z := b.x-2, b.y-2, b.z-10
		if x*x+y*y+z*z <= 9 {
			blast = append(blast, b)
		}
	}

	world.RemoveVertices(blast)
	for _, part := range slices.Collect(world.Components()) {
		if !world.Connected(part, ground) {
			falling := slices.Collect(world.Component(part))
			world.RemoveVertices(falling) // a whole component goes at once
			fmt.Println(len(blast), "blocks are blown away, and", len(falling), "fall")
		}
	}
	fmt.Println(world.NumVertices()-1, "stand")
	// Output:
	// 119 blocks are blown away, and 428 fall
	// 203 stand
}
