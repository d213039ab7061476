package plane

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/hdt"
	"github.com/dynconn/dynconn/internal/check/backendtest"
	"github.com/dynconn/dynconn/internal/engine/core"
)

// A drawing is some points, and edges between them of which no two cross.
type drawing struct {
	points []Point
	edges  [][2]int
}

func gridPoints(side int) []Point {
	points := make([]Point, side*side)
	for v := range points {
		points[v] = Point{int32(v % side), int32(v / side)}
	}
	return points
}

func lattice(side int) drawing {
	d := drawing{points: gridPoints(side)}
	for v, p := range d.points {
		if p.X > 0 {
			d.edges = append(d.edges, [2]int{v - 1, v})
		}
		if p.Y > 0 {
			d.edges = append(d.edges, [2]int{v - side, v})
		}
	}
	return d
}

// gridWithDiagonals has one diagonal in each square, chosen at random.
func gridWithDiagonals(r *rand.Rand, side int) drawing {
	d := lattice(side)
	for v, p := range d.points {
		if p.X > 0 && p.Y > 0 {
			d.edges = append(d.edges, [][2]int{{v - side - 1, v}, {v - side, v - 1}}[r.IntN(2)])
		}
	}
	return d
}

// wheel has its hub at vertex 0, and its spokes first among the edges. The rim is a square, with 8·radius vertices.
func wheel(radius int32) drawing {
	d, rim := drawing{points: []Point{{}}}, 8*int(radius)
	p, step := Point{radius, -radius}, Point{0, 1}
	for v := 1; v <= rim; v++ {
		d.points, d.edges = append(d.points, p), append(d.edges, [2]int{0, v})
		p = Point{p.X + step.X, p.Y + step.Y}
		if v%(rim/4) == 0 {
			step = Point{-step.Y, step.X}
		}
	}
	for v := 1; v <= rim; v++ {
		d.edges = append(d.edges, [2]int{v, v%rim + 1})
	}
	return d
}

// triangulation tries the pairs of n random points in a random order, and takes each that crosses no earlier one. The points
// are spread over all of int32, and no three of them are in a line, but for a negligible chance.
func triangulation(r *rand.Rand, n int) (d drawing) {
	for range n {
		d.points = append(d.points, Point{int32(r.Uint32()), int32(r.Uint32())})
	}
	separates := func(e, f [2]int) bool {
		p, q := d.points[e[0]], d.points[e[1]]
		return cross(p, q, d.points[f[0]]).Sign()*cross(p, q, d.points[f[1]]).Sign() < 0
	}
	for _, i := range r.Perm(n * n) {
		e := [2]int{i / n, i % n}
		if e[0] < e[1] && !slices.ContainsFunc(d.edges, func(f [2]int) bool { return separates(e, f) && separates(f, e) }) {
			d.edges = append(d.edges, e)
		}
	}
	return d
}

// stretched spreads a grid over all of int32, so that differences, cross products and areas are as large as they can be.
func stretched(d drawing) drawing {
	last := int64(d.points[len(d.points)-1].X)
	spread := func(x int32) int32 { return int32(math.MinInt32 + int64(x)*math.MaxUint32/last) }
	for v, p := range d.points {
		d.points[v] = Point{spread(p.X), spread(p.Y)}
	}
	return d
}

// forEachSeed runs a test with both shapes of B-tree.
func forEachSeed(t *testing.T, test func(t *testing.T, r *rand.Rand, shape core.Shape)) {
	for seed, shape := range []core.Shape{core.Narrow, core.Wide, core.Narrow} {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, rand.New(rand.NewPCG(uint64(seed), 1)), shape) })
	}
}

// The subgraph fills and drains in turn, so that it is at times dense and at times in pieces.
func TestSubgraphsOfDrawings(t *testing.T) {
	for name, draw := range map[string]func(r *rand.Rand) drawing{
		"grid with diagonals": func(r *rand.Rand) drawing { return gridWithDiagonals(r, 7) },
		"stretched grid":      func(r *rand.Rand) drawing { return stretched(gridWithDiagonals(r, 4)) },
		"triangulation":       func(r *rand.Rand) drawing { return triangulation(r, 30) },
		"spiral":              func(*rand.Rand) drawing { return spiral(60) },
		"wheel":               func(*rand.Rand) drawing { return wheel(5) },
	} {
		t.Run(name, func(t *testing.T) {
			forEachSeed(t, func(t *testing.T, r *rand.Rand, shape core.Shape) {
				d := draw(r)
				tt := newTester(t, d.points, shape)
				for step := range 12 * len(d.edges) {
					e, end := d.edges[r.IntN(len(d.edges))], r.IntN(2)
					u, v := e[end], e[1-end]
					density := []float64{0.6, 1, 0.4, 0.1}[step/(3*len(d.edges))]
					switch {
					case r.IntN(100) == 0:
						tt.move(u, d.points[u])
					case r.Float64() < density:
						tt.same(true, tt.add(u, v), "an edge that crosses nothing is allowed")
					default:
						tt.remove(u, v)
					}
					tt.same(tt.auditFaces()+1, tt.g.NumFaces(), "NumFaces is one more than the rooms")
					tt.auditAt(u, r.IntN(len(d.points)))
				}
			})
		})
	}
}

// Here any pair is tried, among points that are often in a line or the same. So many edges are refused, and many of those
// that are allowed cross others in ways that the rotations do not show.
func TestAnyPairs(t *testing.T) {
	for name, coordinates := range map[string][]int32{
		"small":   {-2, -1, 0, 1, 2},
		"extreme": {math.MinInt32, math.MinInt32 + 1, -1, 0, math.MaxInt32 - 1, math.MaxInt32},
	} {
		t.Run(name, func(t *testing.T) {
			forEachSeed(t, func(t *testing.T, r *rand.Rand, shape core.Shape) {
				point := func() Point {
					return Point{coordinates[r.IntN(len(coordinates))], coordinates[r.IntN(len(coordinates))]}
				}
				tt := newTester(t, []Point{point()}, shape)
				for range 2000 {
					u, v := r.IntN(len(tt.points)), r.IntN(len(tt.points))
					switch op := r.IntN(40); {
					case op < 4 && len(tt.points) < 20:
						tt.addVertex(point())
					case op == 0:
						tt.move(u, point())
					case op < 8 && len(tt.rotations[u]) > 0:
						tt.remove(u, tt.rotations[u][r.IntN(len(tt.rotations[u]))])
					case op < 10:
						tt.remove(u, v)
					default:
						tt.add(u, v)
					}
					tt.auditFaces()
					tt.auditAt(u, v)
				}
				assert.Len(t, tt.refusals, 3, "each reason to refuse an edge came up")
			})
		})
	}
}

// These drawings are large enough for B-trees of several levels at the usual fan-out.
func TestLargeDrawingsAgreeWithAGeneralBackend(t *testing.T) {
	for _, c := range hardCases {
		d := c.draw(1 << 12)
		general := hdt.New(len(d.points))
		d.play(1000, 3000, func(update backendtest.Update, e [2]int) dynconn.Change {
			want := general.AddEdge(e[0], e[1])
			if want == dynconn.Ignored { // play adds only edges that are absent
				want = general.RemoveEdge(e[0], e[1])
			}
			got := update(e[0], e[1])
			if got != want {
				t.Fatalf("%s: the update of %v was %v, and not %v", c.name, e, got, want)
			}
			return got
		})
	}
}
