package decremental

import (
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// EvenShiloach is a forest under edge removals that keeps a tag on every vertex, the same
// throughout a tree. A removal searches the two sides in lockstep until one ends, and gives that
// side a new tag. A vertex is retagged only when its tree at least halves, so all removals
// together take O(n log n) time.
type EvenShiloach struct {
	rooted
	tag    []int32
	rootOf []int32 // by tag

	// The lists of children. A removed edge leaves its list, so that no later search pays for it.
	firstChild []child // by vertex
	siblings   storage.Links[child]
}

// A child is a vertex plus one, so that 0 can end a list.
type child uint32

func (c child) vertex() int32 { return int32(c) - 1 }

// NewEvenShiloach returns the forest with the given edges on the vertices 0..n-1, in O(n) time. It
// accepts and refuses the same input as [New].
func NewEvenShiloach(n int, edges [][2]int) (*EvenShiloach, error) {
	r, order, err := root(n, edges)
	if err != nil {
		return nil, err
	}
	slices.Reverse(order)
	return newEvenShiloach(r, order), nil
}

// newEvenShiloach takes the vertices of r ordered parents before children.
func newEvenShiloach(r rooted, order []int32) *EvenShiloach {
	n := len(order)
	f := &EvenShiloach{rooted: r, tag: make([]int32, n), rootOf: make([]int32, 0, n), firstChild: make([]child, n)}
	f.siblings.Grow(n + 1)
	for _, v := range order {
		p := f.parent[v]
		if p == none {
			f.tag[v] = f.newTag(v)
			continue
		}
		f.tag[v] = f.tag[p]
		f.siblings.Push(&f.firstChild[p], child(v+1))
	}
	work.Nodes(n)
	return f
}

// Connected reports whether a path joins u and v, in O(1) time.
func (f *EvenShiloach) Connected(u, v int) bool {
	f.check("Connected", u, v)
	work.Nodes(2)
	return f.tag[u] == f.tag[v]
}

// RemoveEdge removes the edge {u, v} and returns Split, or Ignored if it is not there. It takes time
// in proportion to the smaller side: O(log n) amortized over the edges of the forest.
func (f *EvenShiloach) RemoveEdge(u, v int) dynconn.Change {
	f.check("RemoveEdge", u, v)
	lower := f.lowerEnd(u, v)
	if lower == none {
		return dynconn.Ignored
	}
	f.cut(lower)
	return dynconn.Split
}

// cut removes the edge above lower, which becomes a root.
func (f *EvenShiloach) cut(lower int32) {
	f.siblings.Remove(&f.firstChild[f.parent[lower]], child(lower+1))
	f.detach(lower)

	// Search both sides in lockstep.
	old := f.tag[lower]
	upper := f.rootOf[old]
	x, y := lower, upper
	for x != none && y != none {
		x, y = f.after(x), f.after(y)
	}
	smaller, larger := lower, upper
	if x != none {
		smaller, larger = upper, lower
	}

	// Retag the side that ended first.
	f.rootOf[old] = larger
	tag := f.newTag(smaller)
	for v := smaller; v != none; v = f.after(v) {
		f.tag[v] = tag
	}
}

// after returns the vertex that follows v in a preorder walk of its tree, or none. A walk climbs no
// edge that it has not descended, so its first k steps cost O(k).
func (f *EvenShiloach) after(v int32) int32 {
	work.Nodes(1)
	next := f.firstChild[v]
	for ; next == 0 && f.parent[v] != none; v = f.parent[v] {
		work.Nodes(1)
		next = f.siblings.Next(child(v + 1))
	}
	return next.vertex()
}

func (f *EvenShiloach) newTag(root int32) int32 {
	f.rootOf = append(f.rootOf, root)
	return int32(len(f.rootOf) - 1)
}
