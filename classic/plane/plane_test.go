package plane

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/check/backendtest"
)

func panicsWith(text string, call func()) (does bool) {
	defer func() { does = strings.Contains(fmt.Sprint(recover()), text) }()
	call()
	return false
}

func graphOf(d drawing) *Graph {
	g := New(d.points)
	for _, e := range d.edges {
		g.AddEdge(e[0], e[1])
	}
	return g
}

// polygon returns the cycle through some points.
func polygon(points ...Point) *Graph {
	g := New(points)
	for v := range points {
		g.AddEdge(v, (v+1)%len(points))
	}
	return g
}

func TestTheFaceIsOnTheLeft(t *testing.T) {
	g := polygon(Point{0, 0}, Point{3, 0}, Point{0, 3})
	g.AddEdge(0, g.AddVertex(Point{1, 1}))
	assert.Equal(t, []int{0, 1, 2, 0, 3}, slices.Collect(g.Face(0, 1)))
	assert.Equal(t, []int{1, 0, 2}, slices.Collect(g.Face(1, 0)))
	assert.Equal(t, []float64{4.5, -4.5}, []float64{g.FaceArea(0, 1), g.FaceArea(1, 0)})
	for v := range g.Face(2, 0) {
		assert.Equal(t, 2, v)
		break
	}
}

func TestTheExtremesOfInt32(t *testing.T) {
	const low, high = math.MinInt32, math.MaxInt32
	whole := polygon(Point{low, low}, Point{high, low}, Point{high, high}, Point{low, high})
	assert.Equal(t, float64(math.MaxUint32*math.MaxUint32), whole.FaceArea(0, 1))
	assert.Equal(t, -float64(math.MaxUint32*math.MaxUint32), whole.FaceArea(1, 0))

	// The slopes of the two long sides differ by 2^-64, which a float64 cannot show.
	sliver := polygon(Point{low, low}, Point{high - 1, high - 2}, Point{high, high - 1})
	assert.Equal(t, []float64{0.5, -0.5}, []float64{sliver.FaceArea(0, 1), sliver.FaceArea(1, 0)})
}

func TestARefusedEdgeChangesNothing(t *testing.T) {
	g := polygon(Point{0, 0}, Point{2, 0}, Point{2, 2}, Point{0, 2})
	g.AddEdge(0, 2)
	onTheDiagonal, onVertex0 := g.AddVertex(Point{1, 1}), g.AddVertex(Point{0, 0})
	for want, e := range map[string][2]int{
		"{1, 3}, from {2 0} to {0 2}, would cross another edge, since it leaves its ends into different faces": {1, 3},
		"{4, 2}, from {1 1} to {2 2}, would lie along another edge":                                            {onTheDiagonal, 2},
		"{1, 5}, from {2 0} to {0 0}, would lie along another edge":                                            {1, onVertex0},
		"{0, 5}, from {0 0} to {0 0}, has no length":                                                           {0, onVertex0},
	} {
		for range g.Edges() { // which would panic after a change
			assert.False(t, g.CanAdd(e[0], e[1]) || g.IsBridge(e[0], e[1]))
			assert.PanicsWithValue(t, "plane: AddEdge: the edge "+want+"; ask CanAdd first", func() { g.AddEdge(e[0], e[1]) })
		}
	}
	require.NoError(t, g.check())
	assert.Equal(t, 5, g.NumEdges())
}

func TestCrossingsBetweenComponentsAreNotSeen(t *testing.T) {
	g := New([]Point{{0, 0}, {2, 2}, {0, 2}, {2, 0}})
	assert.Equal(t, []dynconn.Change{dynconn.Merged, dynconn.Merged}, []dynconn.Change{g.AddEdge(0, 1), g.AddEdge(2, 3)})
	assert.False(t, g.Connected(0, 2))
}

func TestMisuse(t *testing.T) {
	g := graphOf(lattice(2))
	g.RemoveVertex(3)
	faceCalls := map[string]func(u, v int){
		"Face":       func(u, v int) { g.Face(u, v) },
		"FaceLength": func(u, v int) { g.FaceLength(u, v) },
		"FaceArea":   func(u, v int) { g.FaceArea(u, v) },
	}
	calls := map[string]func(u, v int){
		"AddEdge":      func(u, v int) { g.AddEdge(u, v) },
		"RemoveEdge":   func(u, v int) { g.RemoveEdge(u, v) },
		"CanAdd":       func(u, v int) { g.CanAdd(u, v) },
		"Connected":    func(u, v int) { g.Connected(u, v) },
		"IsBridge":     func(u, v int) { g.IsBridge(u, v) },
		"IsCutVertex":  func(u, v int) { g.IsCutVertex(u + v) },
		"Point":        func(u, v int) { g.Point(u + v) },
		"RemoveVertex": func(u, v int) { g.RemoveVertex(u + v) },
	}
	for name, call := range faceCalls {
		assert.PanicsWithValue(t, "plane: "+name+": there is no edge {1, 2}; ask HasEdge first", func() { call(1, 2) })
		assert.PanicsWithValue(t, "plane: "+name+": there is no edge {1, 1}; ask HasEdge first", func() { call(1, 1) })
		calls[name] = call
	}
	for name, call := range calls {
		for _, v := range []int{-1, 3, 4} {
			want := fmt.Sprintf("plane: %s: unknown vertex %d", name, v)
			assert.PanicsWithValue(t, want, func() { call(0, v) })
			assert.PanicsWithValue(t, want, func() { call(v, 0) })
		}
	}

	face := g.Face(0, 1)
	assert.True(t, panicsWith("Face: the graph changed", func() {
		for range face {
			g.RemoveEdge(0, 1)
		}
	}))
	assert.True(t, panicsWith("Face: there is no edge", func() { _ = slices.Collect(face) }))
}

func TestNewDoesNotKeepItsPoints(t *testing.T) {
	points := []Point{{1, 2}}
	g := New(points)
	points[0] = Point{}
	assert.Equal(t, Point{1, 2}, g.Point(0))
	assert.Equal(t, 1, New(nil).NumFaces())
}

func TestReadersShareAGraph(t *testing.T) {
	g := graphOf(lattice(6))
	g.RemoveVertex(8)
	read := func() (answers []any) {
		for u, v := range g.Edges() {
			answers = append(answers, g.Connected(u, v), g.CanAdd(0, v), g.IsBridge(u, v), g.IsCutVertex(u), g.Point(u))
			answers = append(answers, slices.Collect(g.Face(u, v)), g.FaceLength(u, v), g.FaceArea(u, v), g.NumFaces())
		}
		return answers
	}
	backendtest.ReadTogether(t, read)
}

func TestUpdatesAllocateNothing(t *testing.T) {
	d := gridWithDiagonals(rand.New(rand.NewPCG(1, 1)), 20)
	g := graphOf(d)
	round := func() {
		for _, e := range d.edges {
			g.RemoveEdge(e[0], e[1])
			g.IsCutVertex(e[0])
		}
		for _, e := range d.edges {
			g.AddEdge(e[0], e[1])
		}
	}
	round()
	assert.Zero(t, testing.AllocsPerRun(2, round))
}
