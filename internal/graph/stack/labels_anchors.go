package stack

import (
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/graph/reader"
)

// anchors hold the labels. One vertex of each component, its anchor, has the label for its key in a table.
//
// There are two ways from the other vertices to the label. On Euler tours the anchor has the label for its value
// and all other vertices have NoLabel, so the label is the component's sum. Without tours every vertex is painted
// with its label, and the part whose label changes is painted again.
type anchors struct {
	table   storage.KeyTable[uint64]
	graph   *reader.Graph
	limit   int                   // there is room for the vertices below it
	sums    *Sums[uint64]         // nil while the vertices are painted
	painted storage.Array[uint64] // by vertex, while sums is nil
}

// either returns the one of two labels that is not NoLabel, if any. If both are labels they must be equal.
func either(a, b uint64) uint64 { return max(a, b) }

// preferSums changes from painting to sums if the backend has Euler tours. hybrid builds its tours only when its own
// renumbering of components grows too costly. Until then painting costs no more than that renumbering does.
func (a *anchors) preferSums() {
	if a.sums != nil || a.graph.View == nil || !a.graph.View.HasTours() {
		return
	}
	a.sums, a.painted = NewSums(a.graph.View, NoLabel, either), storage.Array[uint64]{}
	for v := range a.limit {
		if a.AnchoredAt(v) != NoLabel {
			a.sums.Set(v, a.AnchoredAt(v))
		}
	}
}

// grow makes room for the vertices below limit.
func (a *anchors) grow(limit int) {
	a.limit = max(a.limit, limit)
	a.table.Grow(limit)
	if a.sums == nil {
		a.painted.Grow(limit)
	}
}

// Label returns the label of v's component.
func (a *anchors) Label(v int) uint64 {
	if a.sums != nil {
		return a.sums.Component(v)
	}
	return *a.painted.At(uint32(v))
}

// Agree reports whether v has the label of its representative, and is connected to the anchor of that label.
func (a *anchors) Agree(v int) bool {
	label := a.Label(v)
	return label == a.Label(a.graph.Representative(v)) && a.graph.Connected(v, a.Anchor(label))
}

// Anchor returns the vertex that holds a label, or NoVertex.
func (a *anchors) Anchor(label uint64) int { return a.table.Find(label) }

// AnchoredAt returns the label that v holds, or NoLabel.
func (a *anchors) AnchoredAt(v int) uint64 { return a.table.Key(v) }

// put makes v the anchor of a label that has none.
func (a *anchors) put(v int, label uint64) {
	a.table.Insert(v, label)
	if a.sums != nil {
		a.sums.Set(v, label)
	}
}

// lift takes the anchor of a label away, and returns it.
func (a *anchors) lift(label uint64) int {
	v := a.Anchor(label)
	if v == reader.NoVertex {
		return v // only after a wrong answer of a Monte Carlo backend
	}
	a.table.Delete(v)
	if a.sums != nil {
		a.sums.Set(v, NoLabel)
	}
	return v
}

// paint has the vertices of p show a label, unless they get it from the sums.
func (a *anchors) paint(p part, label uint64) {
	switch {
	case a.sums != nil:
	case p.size == 1:
		*a.painted.At(uint32(p.vertex)) = label
	default:
		a.paintAll(p.vertex, label)
	}
}

// paintAll is a function of its own because its range allocates, which paint should not do on every call.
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
