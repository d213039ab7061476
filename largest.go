package dynconn

import (
	"github.com/dynconn/dynconn/internal/graph/snapshot"
	"github.com/dynconn/dynconn/internal/graph/wrapper/largest"
)

// A LargestTracker is a [Graph] that knows its largest component. Make one with [NewLargestTracker]. Its
// other queries are those of the wrapped graph.
//
// A merge or a split costs O(1) queries and O(log n) steps more than in the wrapped graph. On a tour
// backend that holds in the worst case, and the tracker also has the cost of one [Values]. On other backends it is
// amortized, and other edge updates cost nothing more. The tracker takes O(n) memory.
type LargestTracker struct {
	layer
	claims *largest.Claims
}

// NewLargestTracker wraps g. From then on g must be changed only through the result. It panics if g is
// an [Undoable], which belongs outside. It costs a range over the components, and the size of each.
func NewLargestTracker(g Graph) *LargestTracker {
	t := &LargestTracker{}
	t.wrap("NewLargestTracker", g, t)
	t.claims = largest.New(&t.inner)
	return t
}

// Largest returns a vertex of a largest component and that component's size, in O(1) time. For a graph
// without vertices it returns -1 and 0. The vertex may be a representative, and so show a kkm backend's
// forest: see [ForestEdges].
func (t *LargestTracker) Largest() (v, size int) {
	t.check("Largest")
	return t.claims.Top()
}

// AddEdge adds the edge {u, v} to the wrapped graph and follows a merge.
func (t *LargestTracker) AddEdge(u, v int) Change {
	var c Change
	t.updateAt("AddEdge", u, v, func() {
		c = t.wrapped.AddEdge(u, v)
		if c == Merged && t.stack.mode != quiet {
			t.claims.AfterMerge(u)
		}
	})
	return c
}

// RemoveEdge removes the edge {u, v} from the wrapped graph and follows a split.
func (t *LargestTracker) RemoveEdge(u, v int) Change {
	var c Change
	t.updateAt("RemoveEdge", u, v, func() {
		c = t.wrapped.RemoveEdge(u, v)
		if c == Split && t.stack.mode != quiet {
			t.claims.AfterSplit(u, v)
		}
	})
	return c
}

// AddVertex adds a vertex to the wrapped graph and follows the change, in O(log n) time more.
func (t *LargestTracker) AddVertex() int {
	var v int
	t.update("AddVertex", func() {
		v = t.wrapped.AddVertex()
		if t.stack.mode != quiet {
			t.claims.AfterAddition(v)
		}
	})
	return v
}

// RemoveVertex removes v from the wrapped graph and follows the change, at the cost of a split for each
// neighbor.
func (t *LargestTracker) RemoveVertex(v int) {
	t.updateAt("RemoveVertex", v, v, func() {
		if t.stack.mode == quiet {
			t.wrapped.RemoveVertex(v)
			return
		}
		t.claims.BeforeRemoval(v)
		t.wrapped.RemoveVertex(v)
		t.claims.AfterRemoval()
	})
}

func (t *LargestTracker) addEdges(edges [][2]int) {
	switch {
	case t.stack.mode == quiet:
		addEdges(t.wrapped, edges)
	case t.paysForScan(edges):
		t.claims.BeforeAll()
		addEdges(t.wrapped, edges)
		t.claims.ClaimAll()
	default:
		addOneByOne(t, edges)
	}
}

func (t *LargestTracker) removeVertices(vertices []int) {
	if t.stack.mode == quiet {
		removeVertices(t.wrapped, vertices)
		return
	}
	t.claims.BeforeRemoval(vertices...)
	removeVertices(t.wrapped, vertices)
	t.claims.AfterRemoval()
}

func (t *LargestTracker) restore(*snapshot.State) { t.claims.ClaimAll() }
