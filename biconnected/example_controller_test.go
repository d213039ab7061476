package biconnected_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/dynconn/dynconn/biconnected"
)

// A controller keeps the sets of links and routers that are single points of failure.
type controller struct {
	network     *biconnected.Graph
	bridges     map[link]bool
	cutVertices map[int]bool
}

// A link has its smaller end first.
type link [2]int

func newController(routers int) *controller {
	return &controller{biconnected.New(routers), map[link]bool{}, map[int]bool{}}
}

func (c *controller) linkUp(u, v int) {
	chain := c.chain(u, v)
	c.network.AddEdge(u, v)
	c.review(chain)
}

func (c *controller) linkDown(u, v int) {
	c.network.RemoveEdge(u, v)
	c.review(c.chain(u, v))
}

// chain returns u, the routers that separate it from v, and v. It is called while their link is down. Only these
// routers can change with that link, and only the links that join one of them to the next.
func (c *controller) chain(u, v int) []int {
	chain := slices.AppendSeq([]int{u}, c.network.CutVerticesBetween(u, v))
	return append(chain, v)
}

func (c *controller) review(chain []int) {
	for _, x := range chain {
		record(c.cutVertices, x, c.network.IsCutVertex(x))
	}
	for i := 1; i < len(chain); i++ {
		x, y := chain[i-1], chain[i]
		record(c.bridges, link{min(x, y), max(x, y)}, c.network.IsBridge(x, y))
	}
}

func record[K comparable](set map[K]bool, key K, isMember bool) {
	if isMember {
		set[key] = true
	} else {
		delete(set, key)
	}
}

func (c *controller) print() {
	byEnds := func(a, b link) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) }
	fmt.Println("bridges", slices.SortedFunc(maps.Keys(c.bridges), byEnds), "cut vertices", slices.Sorted(maps.Keys(c.cutVertices)))
}

// A controller follows a network's bridges and cut vertices, and after each change it asks only about the link's ends
// and what lies between them.
func Example_controller() {
	c := newController(6)
	for _, l := range []link{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {1, 3}, {4, 5}} {
		c.linkUp(l[0], l[1])
	}
	c.print()
	c.linkDown(4, 0)
	c.print()
	c.linkUp(0, 5)
	c.print()
	// Output:
	// bridges [[4 5]] cut vertices [4]
	// bridges [[0 1] [3 4] [4 5]] cut vertices [1 3 4]
	// bridges [] cut vertices []
}
