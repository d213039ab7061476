package twoedge

import (
	"github.com/dynconn/dynconn/internal/engine/cover"
	"github.com/dynconn/dynconn/internal/engine/storage"
)

// The glossary of package cover explains these, and the words path, stretch, tie, reach and around.
type (
	vertex = cover.Vertex
	dart   = cover.Dart
	side   = cover.Side
	weight = cover.Weight
)

const first, last = cover.First, cover.Last

// A forest is the spanning forest, with a depth on each tree edge and the number of marks at each vertex.
//
// With L levels, hanging a path takes O(L log n) amortized time: see [forest.walk]. Exposing a path hangs
// O(log n) others, amortized, which makes O(L log² n).
type forest struct {
	cover.Forest
	levels  []level
	bridges int

	dealer  dealer            // scratch space for gather and members
	reaches [maxLevels]weight // scratch space for hang
}

// A level is what the vertices keep for one level, besides their sums.
type level struct {
	hooks []hook
	links storage.Links[vertex] // of the lists in hook.paths
}

// Grow implements [cover.Client].
func (f *forest) Grow() {
	for i := range f.levels {
		l := &f.levels[i]
		l.hooks = append(l.hooks, make([]hook, len(f.Nodes)-len(l.hooks))...)
		l.links.Grow(len(f.Nodes))
	}
}

func (f *forest) addLevel() {
	f.AddLevel()
	f.levels = append(f.levels, level{})
	f.Grow()
}

// build turns a forest of single vertices into the given one. Each vertex becomes a path of its own, which hangs
// from its parent. The edge to the parent is covered if a non-tree edge leaves the vertex's subtree.
func (f *forest) build(s *cover.Spanning) {
	for _, v := range s.LeavesFirst {
		subtree := &s.Subtrees[v]
		f.addMarks(v, 0, int32(subtree.Marks))
		if subtree.Parent == 0 {
			continue
		}
		f.Nodes[v].Edge = subtree.Up.Twin()
		if subtree.Escapes(subtree) {
			f.Nodes[v].Tie = 1
		} else {
			f.bridges++
		}
		f.hang(v, subtree.Parent)
	}
}

// cover covers the exposed path on the levels up to i.
func (f *forest) cover(i int) { f.recolorExposed(cover.Covering(i)) }

// uncover makes bridges of the edges of the exposed path that are not covered above level i.
func (f *forest) uncover(i int) { f.recolorExposed(cover.Recolor{UpTo: cover.Depth(i + 1), To: 0}) }

func (f *forest) recolorExposed(r cover.Recolor) {
	f.bridges += int(f.CoveredIn(f.Exposed, 0))
	f.Apply(f.Exposed, r)
	f.bridges -= int(f.CoveredIn(f.Exposed, 0))
}

// isWhole reports whether the stretch of x has no weak edge on level i.
func (f *forest) isWhole(x vertex, i int) bool { return f.CoveredIn(x, i) == f.Nodes[x].Length-1 }

// isCovered reports whether the exposed path has no weak edge on level i.
func (f *forest) isCovered(i int) bool { return f.isWhole(f.Exposed, i) }

// reach returns the weight of the component of level i at one end of the exposed path.
func (f *forest) reach(i int, from side) weight {
	w, _ := f.walk(&f.Exposed, i, from)
	return w
}

// component returns the weight of v's component on level i. It exposes a path that starts at v, so that the
// component's marks are the first marks around that path.
func (f *forest) component(v vertex, i int) weight {
	f.Reroot(v)
	return f.reach(i, first)
}

// addMarks changes the number of marks of level i at v, whose path must not hang.
func (f *forest) addMarks(v vertex, i int, change int32) {
	f.levels[i].hooks[v].marks += uint32(change)
	f.Sums[i][v].Own.Marks += uint32(change)
	f.Raise(v)
}
