package plane

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dynconn/dynconn/internal/check/backendtest"
)

// A hardCase is a family of drawings of any size.
type hardCase struct {
	name string
	draw func(n int) drawing // with about n vertices
}

// hardCases have long walks, large sides or high degrees. Each is built in the order of its edges.
var hardCases = []hardCase{
	{"lattice", func(n int) drawing { // at the percolation threshold, where faces of every size occur
		d := lattice(isqrt(n)).shuffled()
		d.edges = d.edges[:len(d.edges)/2]
		return d
	}},
	{"spiral", spiral},
	{"wheel", func(n int) drawing { return wheel(int32(n / 8)) }},
	{"ring", func(n int) drawing {
		d := wheel(int32(n / 8))
		d.edges = d.edges[len(d.edges)/2:]
		return d
	}},
	{"two hubs", func(n int) drawing { // each joined to all other vertices
		d := drawing{points: []Point{{0, math.MaxInt32}, {0, math.MinInt32}}}
		for v := 2; v < n; v++ {
			d.points, d.edges = append(d.points, Point{int32(v), 0}), append(d.edges, [2]int{0, v}, [2]int{1, v})
		}
		return d
	}},
	{"halves", func(n int) drawing { // two full grids with three links between them
		side := isqrt(n)
		d := lattice(side)
		d.edges = slices.DeleteFunc(d.edges, func(e [2]int) bool { return e[1] == e[0]+1 && e[1]%side == side/2 })
		for _, row := range []int{0, side / 2, side - 1} {
			d.edges = append(d.edges, [2]int{row*side + side/2 - 1, row*side + side/2})
		}
		return d
	}},
	{"star", func(n int) drawing { // whose one walk passes the hub n times
		d := wheel(int32(n / 8))
		d.edges = d.edges[:len(d.edges)/2]
		return d.shuffled()
	}},
	{"triangles", func(n int) drawing { // as many edges as a plane graph can have, near enough
		return gridWithDiagonals(rand.New(rand.NewPCG(1, 1)), isqrt(n)).shuffled()
	}},
	{"ladder", func(n int) drawing { // whose outline passes every vertex
		d := drawing{points: []Point{{0, 0}, {0, 1}}, edges: [][2]int{{0, 1}}}
		for v := 2; v < n; v += 2 {
			d.points = append(d.points, Point{int32(v), 0}, Point{int32(v), 1})
			d.edges = append(d.edges, [2]int{v - 2, v}, [2]int{v - 1, v + 1}, [2]int{v, v + 1})
		}
		return d
	}},
}

func (d drawing) shuffled() drawing {
	r := rand.New(rand.NewPCG(1, 1))
	r.Shuffle(len(d.edges), func(i, j int) { d.edges[i], d.edges[j] = d.edges[j], d.edges[i] })
	return d
}

func isqrt(n int) int { return int(math.Sqrt(float64(n))) }

// spiral is one cycle round a corridor that winds outwards, so both its walks pass every vertex.
func spiral(n int) (d drawing) {
	var left, right []Point
	at, step := Point{}, Point{1, 0}
	for leg := 2; 2*len(left) < n; leg++ {
		turned := Point{-step.Y, step.X}
		for i := range leg / 2 {
			at = Point{at.X + 4*step.X, at.Y + 4*step.Y}
			aside := turned
			if i == leg/2-1 { // the corner
				aside = Point{turned.X - step.X, turned.Y - step.Y}
			}
			left, right = append(left, Point{at.X + aside.X, at.Y + aside.Y}), append(right, Point{at.X - aside.X, at.Y - aside.Y})
		}
		step = turned
	}
	slices.Reverse(right)
	d.points = slices.Concat(left, right)
	for v := range d.points {
		d.edges = append(d.edges, [2]int{v, (v + 1) % len(d.points)})
	}
	return d
}

// play builds a drawing, lets edges fail and come back, and then removes some for good. Every other failure is of one
// of the last three edges, which close the long cycles.
func (d drawing) play(failures, removals int, meter backendtest.Meter) {
	g, r := New(d.points), rand.New(rand.NewPCG(1, 1))
	for _, e := range d.edges {
		meter(g.AddEdge, e)
	}
	for i := range failures {
		among := []int{3, len(d.edges)}[i%2]
		e := d.edges[len(d.edges)-1-r.IntN(among)]
		meter(g.RemoveEdge, e)
		meter(g.AddEdge, e)
	}
	for _, i := range r.Perm(len(d.edges))[:min(removals, len(d.edges))] {
		meter(g.RemoveEdge, d.edges[i])
	}
}
