package stack

import (
	"cmp"

	"github.com/dynconn/dynconn/internal/graph/search"
)

// This file has what Labels do to all components at once.

// Restore retires all labels, once the graph has been reset and perhaps filled. Each vertex then holds the label
// that anchored has for it, and the count goes on from next. If next is NoLabel, the components get new labels.
func (t *Labels) Restore(anchored []uint64, next uint64) {
	for v := range t.limit {
		if t.AnchoredAt(v) != NoLabel {
			t.note(Event{Kind: Vanished, Label: t.AnchoredAt(v)})
		}
	}
	t.table.Clear()
	t.painted.Clear()
	t.limit = 0
	t.grow(t.graph.VertexLimit())
	t.next = cmp.Or(next, t.next)
	for v := range t.graph.Vertices() {
		if next == NoLabel && t.Label(v) == NoLabel {
			t.create(part{v, t.graph.ComponentSize(v), t.newLabel()})
		} else if next != NoLabel && anchored[v] != NoLabel {
			t.create(part{v, t.graph.ComponentSize(v), anchored[v]})
		}
	}
}

// BeforeAll gives the labels and the events that adding the edges one by one would, ahead of their bulk load.
// It plays the merges through in a union-find whose roots are the anchors. Since the larger part keeps
// its label, that is union by size.
func (t *Labels) BeforeAll(edges [][2]int) {
	g := t.graph
	sets, sizes := search.NewSets(g.VertexLimit()), make([]int32, g.VertexLimit())
	for v := range g.Vertices() {
		if t.AnchoredAt(v) == NoLabel {
			sets[v] = int32(t.Anchor(t.Label(v)))
		}
		sizes[sets[v]]++
	}
	partOf := func(v int) part {
		root := int(sets.Find(int32(v)))
		return part{root, int(sizes[root]), t.AnchoredAt(root)}
	}

	for _, e := range edges {
		keeper, other := partOf(e[0]), partOf(e[1])
		if keeper == other {
			continue
		}
		if other.outranks(keeper) {
			keeper, other = other, keeper
		}
		sets[other.vertex] = int32(keeper.vertex)
		sizes[keeper.vertex] += int32(other.size)
		t.lift(other.label)
		t.noteMerge(keeper, other)
	}
	for v := range g.Vertices() {
		t.paint(part{vertex: v, size: 1}, partOf(v).label)
	}
}
