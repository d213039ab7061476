package plane

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/oracle"
)

// A tester makes each call on a Graph and on a model, and compares what they know. The model is the oracle, and a
// sorted slice of neighbours for each vertex. It shares no arithmetic with the package.
type tester struct {
	*testing.T
	g         *Graph
	oracle    *oracle.Graph
	points    []Point
	rotations [][]int
	refusals  map[string]int // how often each reason came up
}

func newTester(t *testing.T, points []Point, shape core.Shape) *tester {
	n := len(points)
	return &tester{t, newGraph(points, shape), oracle.New(n), slices.Clone(points), make([][]int, n), map[string]int{}}
}

func (t *tester) same(want, got any, what string, args ...any) {
	if want != got {
		t.Helper()
		t.Fatalf("%s: got %v, want %v", fmt.Sprintf(what, args...), got, want)
	}
}

// cross returns the cross product of p − origin and q − origin.
func cross(origin, p, q Point) *big.Int {
	from := func(a, b int32) *big.Int { return big.NewInt(int64(b) - int64(a)) }
	left := new(big.Int).Mul(from(origin.X, p.X), from(origin.Y, q.Y))
	right := new(big.Int).Mul(from(origin.Y, p.Y), from(origin.X, q.X))
	return left.Sub(left, right)
}

// locate returns the place of w in the rotation of v, and whether an edge already leaves v in that direction.
func (t *tester) locate(v, w int) (int, bool) {
	origin := t.points[v]
	isUpper := func(p Point) bool { return p.Y > origin.Y || p.Y == origin.Y && p.X > origin.X }
	return slices.BinarySearchFunc(t.rotations[v], w, func(a, b int) int {
		p, q := t.points[a], t.points[b]
		switch {
		case isUpper(p) == isUpper(q):
			return -cross(origin, p, q).Sign()
		case isUpper(p):
			return -1
		}
		return 1
	})
}

func (t *tester) embed(u, v int) {
	for _, e := range [][2]int{{u, v}, {v, u}} {
		i, _ := t.locate(e[0], e[1])
		t.rotations[e[0]] = slices.Insert(t.rotations[e[0]], i, e[1])
	}
}

func (t *tester) unembed(u, v int) {
	t.rotations[u] = slices.DeleteFunc(t.rotations[u], func(w int) bool { return w == v })
	t.rotations[v] = slices.DeleteFunc(t.rotations[v], func(w int) bool { return w == u })
}

// walk follows the face on the left of u→v, a dart at a time.
func (t *tester) walk(u, v int) (walk []int) {
	for tail, head := u, v; walk == nil || tail != u || head != v; {
		walk = append(walk, tail)
		rotation := t.rotations[head]
		clockwise := (slices.Index(rotation, tail) + len(rotation) - 1) % len(rotation)
		tail, head = head, rotation[clockwise]
	}
	return walk
}

func (t *tester) walks() (walks [][]int) {
	seen := map[[2]int]bool{}
	for u, rotation := range t.rotations {
		for _, v := range rotation {
			if seen[[2]int{u, v}] {
				continue
			}
			walk := t.walk(u, v)
			for i := range walk {
				seen[[2]int{walk[i], walk[(i+1)%len(walk)]}] = true
			}
			walks = append(walks, walk)
		}
	}
	return walks
}

// isolated returns the number of vertices without edges. Each is a component that has a face and no walk.
func (t *tester) isolated() (count int) {
	for v := range t.oracle.Vertices() {
		if t.oracle.Degree(v) == 0 {
			count++
		}
	}
	return count
}

// genus recounts Euler's formula, V − E + F = 2 − 2g, summed over the components.
func (t *tester) genus() int {
	o := t.oracle
	return (2*o.NumComponents() - o.NumVertices() + o.NumEdges() - len(t.walks()) - t.isolated()) / 2
}

// refusal returns why the model cannot take the edge {u, v}, or nothing.
func (t *tester) refusal(u, v int) string {
	if u == v || t.oracle.HasEdge(u, v) {
		return ""
	}
	if t.points[u] == t.points[v] {
		return "no length"
	}
	_, overlapsAtU := t.locate(u, v)
	_, overlapsAtV := t.locate(v, u)
	if overlapsAtU || overlapsAtV {
		return "along another"
	}
	t.oracle.AddEdge(u, v)
	t.embed(u, v)
	defer t.oracle.RemoveEdge(u, v)
	defer t.unembed(u, v)
	if t.genus() > 0 {
		return "different faces"
	}
	return ""
}

// add tries to add an edge, and reports whether it was allowed.
func (t *tester) add(u, v int) bool {
	refusal := t.refusal(u, v)
	t.same(refusal == "", t.g.CanAdd(u, v), "CanAdd(%d, %d)", u, v)
	if refusal != "" {
		t.refusals[refusal]++
		t.same(true, panicsWith(refusal, func() { t.g.AddEdge(u, v) }), "AddEdge(%d, %d) panics with %q", u, v, refusal)
		return false
	}
	change := t.oracle.AddEdge(u, v)
	t.same(change, t.g.AddEdge(u, v), "AddEdge(%d, %d)", u, v)
	if change != dynconn.Ignored {
		t.embed(u, v)
	}
	return true
}

func (t *tester) remove(u, v int) {
	t.same(t.oracle.RemoveEdge(u, v), t.g.RemoveEdge(u, v), "RemoveEdge(%d, %d)", u, v)
	t.unembed(u, v)
}

// move removes v, and adds a vertex at p, which gets the same id.
func (t *tester) move(v int, p Point) {
	t.oracle.RemoveVertex(v)
	t.g.RemoveVertex(v)
	for _, w := range slices.Clone(t.rotations[v]) {
		t.unembed(v, w)
	}
	t.auditFaces()
	t.same(t.oracle.AddVertex(), t.g.AddVertex(p), "AddVertex")
	t.points[v] = p
}

func (t *tester) addVertex(p Point) {
	t.same(t.oracle.AddVertex(), t.g.AddVertex(p), "AddVertex")
	t.points, t.rotations = append(t.points, p), append(t.rotations, nil)
}

// auditFaces compares every face with the model's, and returns the number that have a positive area.
func (t *tester) auditFaces() (rooms int) {
	t.same(nil, t.g.check(), "the invariants")
	walks := t.walks()
	for _, walk := range walks {
		twice := new(big.Int)
		for i, v := range walk {
			twice.Add(twice, cross(Point{}, t.points[v], t.points[walk[(i+1)%len(walk)]]))
		}
		area, _ := twice.Float64()
		if area > 0 {
			rooms++
		}
		for _, i := range []int{0, len(walk) / 2, len(walk) - 1} {
			want := slices.Concat(walk[i:], walk[:i])
			u, v := want[0], want[1]
			t.same(true, slices.Equal(want, slices.Collect(t.g.Face(u, v))), "Face(%d, %d) is %v", u, v, want)
			t.same(len(walk), t.g.FaceLength(u, v), "FaceLength(%d, %d)", u, v)
			t.same(area/2, t.g.FaceArea(u, v), "FaceArea(%d, %d)", u, v)
		}
	}
	outlines := t.oracle.NumComponents() - t.isolated()
	t.same(len(walks)-outlines+1, t.g.NumFaces(), "NumFaces")
	t.same(t.oracle.NumComponents(), t.g.NumComponents(), "NumComponents")
	t.same(t.oracle.NumEdges(), t.g.NumEdges(), "NumEdges")
	return rooms
}

// auditAt compares the answers about u, its edges and the pair u, v with those of the oracle.
func (t *tester) auditAt(u, v int) {
	o := t.oracle
	t.same(t.points[u], t.g.Point(u), "Point(%d)", u)
	t.same(o.Connected(u, v), t.g.Connected(u, v), "Connected(%d, %d)", u, v)
	t.same(o.ComponentSize(u), t.g.ComponentSize(u), "ComponentSize(%d)", u)
	for _, w := range append([]int{v}, t.rotations[u]...) {
		change := o.RemoveEdge(u, w)
		t.same(change == dynconn.Split, t.g.IsBridge(u, w), "IsBridge(%d, %d)", u, w)
		if change != dynconn.Ignored {
			o.AddEdge(u, w)
		}
	}

	splits := 0
	for _, w := range t.rotations[u] {
		if o.RemoveEdge(u, w) == dynconn.Split {
			splits++
		}
	}
	for _, w := range t.rotations[u] {
		o.AddEdge(u, w)
	}
	t.same(splits > 1, t.g.IsCutVertex(u), "IsCutVertex(%d)", u)
}
