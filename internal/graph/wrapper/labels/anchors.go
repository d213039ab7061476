package labels

import (
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/wrapper/sums"
)

// anchors hold the labels. One vertex of each component, its anchor, has the label for its key in a table.
//
// There are two ways from the other vertices to the label. On a backend that keeps sums, the anchor has
// the label for its value and all others have None, so the label is the component's sum. On any
// other backend every vertex is painted with its label, and the part whose label changes is painted anew.
type anchors struct {
	storage.KeyTable[uint64]
	graph   *reader.Graph
	limit   int                   // there is room for the vertices below it
	sums    *sums.Sums[uint64]    // nil if the backend keeps none
	painted storage.Array[uint64] // by vertex, if sums is nil
}

func newAnchors(g *reader.Graph) anchors {
	return anchors{KeyTable: storage.NewKeyTable[uint64](0, g.NumComponents()), graph: g, sums: sums.New(g, None, either)}
}

// either returns the one of two labels that is not None, or None. If neither is None they must be equal.
func either(a, b uint64) uint64 { return max(a, b) }

// grow makes room for the vertices below limit.
func (a *anchors) grow(limit int) {
	a.limit = max(a.limit, limit)
	a.Grow(limit)
	if a.sums == nil {
		a.painted.Grow(limit)
	}
}

// clear forgets every label, once the graph has been reset.
func (a *anchors) clear() {
	a.limit = 0
	a.Clear()
	a.painted.Clear()
}

func (a *anchors) labelOf(v int) uint64 {
	if a.sums != nil {
		return a.sums.Component(v)
	}
	return *a.painted.At(uint32(v))
}

// put makes v the anchor of a label that has none.
func (a *anchors) put(v int, label uint64) {
	a.Insert(v, label)
	if a.sums != nil {
		a.sums.Set(v, label)
	}
}

// lift takes the anchor of a label away, and returns it.
func (a *anchors) lift(label uint64) int {
	v := a.Find(label)
	if v == storage.NoID {
		return v // only after a wrong answer of a Monte Carlo backend
	}
	a.Delete(v)
	if a.sums != nil {
		a.sums.Set(v, None)
	}
	return v
}

// paint has the vertices of p show a label, on a backend where they do not get it from the anchor.
func (a *anchors) paint(p part, label uint64) {
	switch {
	case a.sums != nil:
	case p.size == 1:
		*a.painted.At(uint32(p.vertex)) = label
	default:
		a.paintAll(p.vertex, label)
	}
}

// paintAll stands apart since its range allocates, which paint should not do on every call.
func (a *anchors) paintAll(v int, label uint64) {
	for w := range a.graph.Component(v) {
		*a.painted.At(uint32(w)) = label
	}
}

// assign gives p its label, which has no anchor.
func (a *anchors) assign(p part) {
	a.put(p.vertex, p.label)
	a.paint(p, p.label)
}
