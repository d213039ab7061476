package dynconn

import "github.com/dynconn/dynconn/internal/graph/stack"

// A LargestTracker is a [Graph] that knows its largest component. Make one with [NewLargestTracker]. Its
// other queries are those of the wrapped graph.
//
// A merge or a split costs O(1) queries and O(log n) steps more than in the wrapped graph. On hdt, kkm and
// frederickson that holds in the worst case, and the tracker also has the cost of one [Values]. On other backends
// it is amortized, and other edge updates cost nothing more. The tracker takes O(n) memory. One that is
// made while hybrid has Euler tours keeps it in that form.
type LargestTracker struct{ layer }

// NewLargestTracker wraps g. It panics if g is an [Undoable], which belongs outside. It asks for the size of each
// component.
func NewLargestTracker(g Graph) *LargestTracker {
	t := &LargestTracker{}
	t.wrap("NewLargestTracker", g, t)
	if t.pipe.claims == nil {
		t.pipe.claims = stack.NewClaims(t.pipe.read)
	}
	return t
}

// Largest returns a vertex of a largest component and that component's size, in O(1) time. For a graph
// without vertices it returns -1 and 0. The vertex may be a representative, and so show a kkm backend's
// forest: see [ForestEdges].
func (t *LargestTracker) Largest() (v, size int) {
	t.check("Largest")
	return t.pipe.claims.Top()
}
