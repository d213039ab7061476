package plane_test

import (
	"fmt"
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/plane"
)

// Walls are built and broken on a map of 4 by 3 tiles. The vertices are the corners of the tiles, and a wall is an edge.
// An update that changes no component closes a room or opens one, and the areas on the two sides of the wall tell which.
func Example() {
	const width, height = 4, 3
	var corners []plane.Point
	for y := range int32(height + 1) {
		for x := range int32(width + 1) {
			corners = append(corners, plane.Point{X: x, Y: y})
		}
	}
	g := plane.New(corners)
	corner := func(x, y int) int { return y*(width+1) + x }

	// sides returns the areas on the two sides of a wall. The smaller is negative if it is the outside.
	sides := func(u, v int) (smaller, larger float64) {
		left, right := g.FaceArea(u, v), g.FaceArea(v, u)
		return min(left, right), max(left, right)
	}
	build := func(path ...int) {
		for i := 1; i < len(path); i++ {
			if g.AddEdge(path[i-1], path[i]) != dynconn.Updated {
				continue
			}
			smaller, larger := sides(path[i-1], path[i])
			if smaller < 0 {
				fmt.Println("closed a room of area", larger)
			} else {
				fmt.Println("divided a room into areas", smaller, "and", larger)
			}
		}
	}
	demolish := func(u, v int) {
		smaller, larger := sides(u, v)
		switch {
		case g.RemoveEdge(u, v) != dynconn.Updated:
			fmt.Println("opened nothing")
		case smaller < 0:
			fmt.Println("opened a room of area", larger, "to the outside")
		default:
			fmt.Println("joined the rooms of areas", smaller, "and", larger)
		}
	}

	build(corner(0, 0), corner(1, 0), corner(2, 0), corner(3, 0), corner(3, 1), corner(3, 2))
	build(corner(3, 2), corner(2, 2), corner(1, 2), corner(0, 2), corner(0, 1), corner(0, 0))
	build(corner(1, 0), corner(1, 1), corner(1, 2))
	build(corner(3, 0), corner(4, 0), corner(4, 1), corner(3, 1))
	fmt.Println(g.NumFaces()-1, "rooms")

	demolish(corner(1, 0), corner(1, 1))
	demolish(corner(1, 1), corner(1, 2))
	demolish(corner(4, 0), corner(4, 1))
	// Output:
	// closed a room of area 6
	// divided a room into areas 2 and 4
	// closed a room of area 1
	// 3 rooms
	// joined the rooms of areas 2 and 4
	// opened nothing
	// opened a room of area 1 to the outside
}

func ExampleGraph_CanAdd() {
	g := plane.New([]plane.Point{{0, 0}, {2, 0}, {2, 2}, {0, 2}})
	for v := range 4 {
		g.AddEdge(v, (v+1)%4)
	}
	fmt.Println(g.CanAdd(1, 3))
	g.AddEdge(0, 2)
	fmt.Println(g.CanAdd(1, 3))
	fmt.Println(slices.Collect(g.Face(0, 2)))
	// Output:
	// true
	// false
	// [0 2 3]
}
