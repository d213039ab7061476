package msf

import (
	"slices"
	"sync"

	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// An amTree is the forest in the form that only gains edges: the lazy anti-monopoly tree of Ding, Gu and Sun,
// "New algorithms for incremental minimum spanning trees and temporal graph applications" (2025).
//
// It has the vertices and the edge keys of the forest but another shape, in which the heaviest key between any two
// vertices is still the same. One kind of move preserves that: an edge may slide one of its ends along a lighter edge.
// Such moves keep the tree flat, like that of a union-find, and a path is read by climbing parent links. But the
// tree no longer shows what lies on either side of an edge, and so it cannot lose one.
//
// # Cost
//
// The potential is the sum of log(size) over the vertices. To calibrate a vertex is to climb from it, and to lift each
// child that has over 2/3 of its parent's size. A lift lowers the potential by a constant, which pays for it, and every
// other step multiplies the size by at least 3/2. So a query takes O(log n) amortized time. An insertion changes the
// sizes of O(log n) vertices, which adds at most O(log² n) to the potential.
type amTree[W Weight] struct {
	nodes []amNode[W]     // by vertex
	sets  *unionfind.Sets // the same trees, for connected, which then needs no lock
	mu    sync.Mutex      // held by heaviest, since it may restructure nodes beside other queries
}

type amNode[W Weight] struct {
	up     key[W] // the edge to the parent; none at a root
	parent tour.Vertex
	size   uint32 // the vertices from here down
}

func newAMTree[W Weight](n int) *amTree[W] {
	work.Nodes(n)
	return &amTree[W]{nodes: slices.Repeat([]amNode[W]{{size: 1}}, n), sets: unionfind.New(n)}
}

func (t *amTree[W]) addVertex(tour.Vertex) {
	t.nodes = append(t.nodes, amNode[W]{size: 1})
	t.sets.AddVertex()
}

func (t *amTree[W]) prefetch(u, v tour.Vertex) { simd.PrefetchBoth(&t.nodes[u], &t.nodes[v]) }

func (t *amTree[W]) nonTreeAdded(key[W])   {}
func (t *amTree[W]) nonTreeRemoved(key[W]) {}

// edges yields the edges of the forest.
func (t *amTree[W]) edges(yield func(key[W]) bool) {
	for v := range t.nodes {
		k := t.nodes[v].up
		if !k.isZero() && !yield(k) {
			return
		}
	}
}

func (t *amTree[W]) connected(u, v tour.Vertex) bool { return t.sets.Connected(int(u), int(v)) }

// addHeaviest is a step of Kruskal's algorithm. The edge is heavier than all before it, so its ends may slide up to
// the roots. Those are the representatives of the sets, as long as the tree has been changed in no other way.
func (t *amTree[W]) addHeaviest(k key[W]) {
	child, parent := t.sets.Representative(int(k.u)), t.sets.Representative(int(k.v))
	if child == parent {
		return
	}
	t.sets.AddEdge(child, parent)
	if t.sets.Representative(child) == child {
		child, parent = parent, child
	}
	t.nodes[child].up, t.nodes[child].parent = k, tour.Vertex(parent)
	t.nodes[parent].size += t.nodes[child].size
}

// longClimb is the number of steps above which a query calibrates. The calibration then pays for the climb.
const longClimb = 32

func (t *amTree[W]) heaviest(u, v tour.Vertex) key[W] {
	t.mu.Lock()
	defer t.mu.Unlock()
	k, _, steps := t.climb(u, v)
	if steps > longClimb {
		t.calibrate(u)
		t.calibrate(v)
	}
	return k
}

func (t *amTree[W]) link(k key[W]) {
	t.sets.AddEdge(k.ends())
	t.calibrate(k.u)
	t.calibrate(k.v)
	t.stitch(k)
}

func (t *amTree[W]) exchange(_, in key[W]) {
	t.calibrate(in.u)
	t.calibrate(in.v)
	_, below, _ := t.climb(in.u, in.v)
	for x := below; !x.up.isZero(); {
		x = &t.nodes[x.parent]
		x.size -= below.size
	}
	below.up = key[W]{}
	t.stitch(in)
}

// climb returns the heaviest edge between u and v, or none, with its lower end and the number of steps taken.
func (t *amTree[W]) climb(u, v tour.Vertex) (heaviest key[W], below *amNode[W], steps int) {
	for x, y := &t.nodes[u], &t.nodes[v]; x != y; x = &t.nodes[x.parent] {
		work.Nodes(1)
		steps++
		if x.size > y.size { // the smaller is not above the other, so its edge is on the path
			x, y = y, x
		}
		if x.up.isZero() {
			return key[W]{}, nil, steps
		}
		if below == nil || heaviest.lighter(x.up) {
			heaviest, below = x.up, x
		}
	}
	return heaviest, below, steps
}

// calibrate shortens the way from v to its root to O(log n) steps.
func (t *amTree[W]) calibrate(v tour.Vertex) {
	for !t.nodes[v].up.isZero() {
		work.Nodes(1)
		x := &t.nodes[v]
		if 3*x.size > 2*t.nodes[x.parent].size {
			t.lift(v)
		} else {
			v = x.parent
		}
	}
}

// lift brings v up beside its parent, or above it: the heavier of their two edges slides along the lighter.
func (t *amTree[W]) lift(v tour.Vertex) {
	x := &t.nodes[v]
	p := &t.nodes[x.parent]
	p.size -= x.size
	x.parent = p.parent
	if x.up.beats(p.up) {
		x.up, p.up = p.up, x.up
		x.size += p.size
		p.parent = v
	}
}

// stitch adds an edge between two trees. It slides both ends up past the lighter edges, and hangs the end with the
// smaller subtree from the other. That displaces the heavier edge by which this end hung before, which slides
// along the new edge and is placed in the next round.
func (t *amTree[W]) stitch(k key[W]) {
	u, v := k.u, k.v
	t.uncount(u)
	t.uncount(v)
	for !k.isZero() {
		u, v = t.slide(u, k), t.slide(v, k)
		if t.nodes[u].size > t.nodes[v].size {
			u, v = v, u
		}
		hung := t.nodes[u]
		t.nodes[u].up, t.nodes[u].parent = k, v
		t.nodes[v].size += hung.size
		u, k = hung.parent, hung.up
	}
	t.slide(v, key[W]{}) // up to the root, for the sizes
}

// uncount takes each vertex on the way up from v out of the size of its parent.
func (t *amTree[W]) uncount(v tour.Vertex) {
	x := &t.nodes[v]
	for size := x.size; !x.up.isZero(); {
		work.Nodes(1)
		x = &t.nodes[x.parent]
		x.size, size = x.size-size, x.size
	}
}

// slide climbs from v past the edges that beat k, and counts each vertex that it leaves into its parent again.
func (t *amTree[W]) slide(v tour.Vertex, k key[W]) tour.Vertex {
	for x := &t.nodes[v]; !x.up.isZero() && x.up.beats(k); x = &t.nodes[v] {
		v = x.parent
		t.nodes[v].size += x.size
	}
	return v
}
