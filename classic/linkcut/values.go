package linkcut

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/work"
)

// Values holds a value for each vertex and each edge of a forest, and combines them along any path. It
// follows the forest's changes by itself. Make one with [NewValues]. Get, Edge and Path are queries of
// the forest, and Set and SetEdge are updates of it.
type Values[T any] struct {
	forest   *Forest
	zero     T
	combine  func(a, b T) T
	byVertex []T    // by ref; nil until one is set, so that values on edges alone do not pay for it
	byEdge   []T    // by edgeID
	sums     [][2]T // by ref and direction: the sum of the node's splay subtree, as if the node were not flipped
}

// attached is what a forest needs of its Values.
type attached interface {
	// clear gives a new vertex or edge the value zero.
	clear(x ref)
	// sum computes the sums of the visits, last to first.
	sum(visits []visit)
}

// NewValues attaches values to f, in O(n) time. Every vertex and every edge, now and to come, starts with
// the value zero, so it is enough to set those of one kind.
//
// combine must be associative, with combine(zero, x) and combine(x, zero) equal to x. It need not be
// commutative. It must not change its arguments, and must not call the forest, whose lock is held while it runs.
// Only Path calls it, O(log n) times for each operation on the forest, amortized. A forest may have several
// Values, and the Path of one may call the combine of any. If combine panics, the forest and all its values stay right.
func NewValues[T any](f *Forest, zero T, combine func(a, b T) T) *Values[T] {
	if combine == nil {
		f.ids.Panicf("NewValues", "combine is nil")
	}
	s := &Values[T]{forest: f, zero: zero, combine: combine}
	s.byEdge = slices.Repeat([]T{zero}, len(f.nodes)) // there are fewer edges than vertices
	s.sums = slices.Repeat([][2]T{{zero, zero}}, len(f.nodes))
	f.values = append(f.values, s)
	return s
}

// Get returns the value of the vertex v, in O(1) time.
func (s *Values[T]) Get(v int) T {
	x := s.forest.ref("Get", v)
	if s.byVertex == nil {
		return s.zero
	}
	return s.byVertex[x]
}

// Set changes the value of the vertex v.
func (s *Values[T]) Set(v int, value T) {
	x := s.forest.ref("Set", v)
	if s.byVertex == nil {
		s.byVertex = slices.Repeat([]T{s.zero}, len(s.sums))
	}
	s.forest.nodes.splay(x)
	s.forest.nodes[x].stale()
	s.byVertex[x] = value
}

// Edge returns the value of the edge {u, v}, or zero and false if there is no such edge.
func (s *Values[T]) Edge(u, v int) (value T, ok bool) {
	s.forest.mu.Lock()
	defer s.forest.mu.Unlock()
	t := s.forest.nodes
	child, _, ok := t.edge(s.forest.refs("Edge", u, v))
	if !ok {
		return s.zero, false
	}
	return s.of(t[child].child[upper], upper), true
}

// SetEdge changes the value of the edge {u, v}, which is the same in both directions and goes when the
// edge is cut. If there is no such edge, it changes nothing and returns false.
func (s *Values[T]) SetEdge(u, v int, value T) bool {
	t := s.forest.nodes
	child, _, ok := t.edge(s.forest.refs("SetEdge", u, v))
	if ok {
		s.byEdge[-t[child].child[upper]] = value
		t[child].stale() // the only sum above it is its parent's, which edge has just left stale
	}
	return ok
}

// Path combines the values on the path from u to v in their order: that of u, of the first edge, of the
// next vertex, and so on to that of v. If there is no path it returns zero and false.
func (s *Values[T]) Path(u, v int) (total T, ok bool) {
	f := s.forest
	f.mu.Lock()
	defer f.mu.Unlock()
	r, ok := f.nodes.route(f.refs("Path", u, v))
	if !ok {
		return s.zero, false
	}
	f.refresh(r)
	return s.join(s.of(r.up, lower), r.turn, s.of(r.down, upper)), true
}

// of returns the value of a leaf, or the sum from a vertex down, which must not be stale.
func (s *Values[T]) of(x ref, direction int) T {
	if x.isLeaf() {
		return s.byEdge[-x]
	}
	return s.sums[x][s.forest.nodes[x].inner(direction)]
}

// join combines what comes before the vertex x, its value, and what comes after it.
func (s *Values[T]) join(before T, x ref, after T) T {
	if s.byVertex != nil {
		before = s.combine(before, s.byVertex[x])
	}
	return s.combine(before, after)
}

func (s *Values[T]) sum(visits []visit) {
	for _, at := range slices.Backward(visits) {
		child, d := s.forest.nodes[at.x].child, int(at.direction)
		s.sums[at.x][d] = s.join(s.of(child[d], d), at.x, s.of(child[1-d], d))
	}
}

func (s *Values[T]) clear(x ref) {
	switch {
	case x.isLeaf():
		s.byEdge[-x] = s.zero
	case int(x) == len(s.sums):
		s.sums, s.byEdge = append(s.sums, [2]T{}), append(s.byEdge, s.zero)
		if s.byVertex != nil {
			s.byVertex = append(s.byVertex, s.zero)
		}
	case s.byVertex != nil:
		s.byVertex[x] = s.zero
	}
}

// inner returns the direction in which to read n's children, for n to be read in the given one.
func (n *node) inner(direction int) int { return direction ^ int(n.flipped) }

// A visit is a stale sum: that of the node x, in a direction.
type visit struct {
	x         ref
	direction uint8
}

// refresh brings the sums of a route's legs up to date, in the direction of travel. It lists the stale
// ones breadth first, so that children come after their parents, and has the list summed backwards.
func (f *Forest) refresh(r route) {
	t, visits := f.nodes, f.visited[:0]
	list := func(x ref, direction int) {
		if x.isLeaf() {
			return
		}
		d := t[x].inner(direction)
		if !t[x].summed[d] {
			visits = append(visits, visit{x, uint8(d)})
		}
	}
	list(r.up, lower)
	list(r.down, upper)
	for i := 0; i < len(visits); i++ {
		at := visits[i]
		list(t[at.x].child[upper], int(at.direction))
		list(t[at.x].child[lower], int(at.direction))
	}
	work.Nodes(len(visits))
	for _, s := range f.values {
		s.sum(visits)
	}
	for _, at := range visits { // only now, so that a panic in combine leaves them stale
		t[at.x].summed[at.direction] = true
	}
	f.visited = visits
}
