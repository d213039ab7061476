// Package ett keeps a forest of rooted trees while edges are linked and cut, as Euler tours in B-trees.
//
// An Euler tour walks round a tree and crosses each edge once in each direction. Each side of an edge is
// one stretch of that walk, so a cut takes a stretch out, and a link puts one in. In a B-tree both take
// O(log n) time in the worst case, and so does any question about a tree or about one side of an edge.
// Packages hdt and kkm stand on the same B-trees.
//
// Every vertex passed to a method must exist; if not, the method panics before anything changes.
// Queries write nothing, so any number of goroutines may query a forest at once. An edge is found by its ends in a
// hash table, which the bounds count as constant time, as it is in expectation. Storage grows in chunks of 1,024
// records. The only amortized cost is that of copying the short list of those chunks when it doubles.
package ett

import (
	"iter"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// A tour is a cycle and needs no start, so the root of a tree is just a mark on one of its vertices.
const (
	userMark = tour.MarkA
	rootMark = tour.MarkB
)

// A Forest is a set of rooted trees on at most 2^29 vertices. Make one with [New], and do not copy it.
type Forest struct {
	ids   storage.VertexSet
	edges storage.EdgeTable // the slot of an edge is also its pair of arcs
	tours tour.Forest
}

// New returns a forest of the vertices 0..n-1, each a tree of its own, in O(n) time. It panics unless
// 0 ≤ n ≤ 2^29.
func New(n int) *Forest { return newForest(n, tour.MaxFanout) }

func newForest(n, fanout int) *Forest {
	f := new(Forest)
	f.ids.Reset("ett", "New", n)
	f.edges.Reset()
	f.tours.Reset(n, fanout)
	for v := range tour.Vertex(n) {
		f.tours.SetMark(tour.ItemOf(v), rootMark, true)
	}
	return f
}

// AddVertex adds a tree of one vertex and returns its id, which is the next. It takes O(1) time.
func (f *Forest) AddVertex() int {
	v := tour.Vertex(f.ids.Add())
	f.tours.AddVertex(v)
	f.tours.SetMark(tour.ItemOf(v), rootMark, true)
	return int(v)
}

// NumVertices returns the number of vertices, in O(1) time.
func (f *Forest) NumVertices() int { return f.ids.Len() }

// NumEdges returns the number of edges, in O(1) time. There are NumVertices − NumEdges trees.
func (f *Forest) NumEdges() int {
	f.ids.MustBeSound()
	return f.edges.Len()
}

// Link adds the edge {u, v}, which hangs u's tree below v: the root of v's tree is the root of the
// whole. If u and v are in one tree, it changes nothing and returns false. It takes O(log n) time.
func (f *Forest) Link(u, v int) bool {
	a, b := f.pair("Link", u, v)
	hanging, staying := f.tours.Trees(a, b)
	if hanging == staying {
		return false
	}
	f.tours.SetMark(f.tours.FirstMarked(hanging, rootMark), rootMark, false)
	p := tour.Pair(f.edges.Insert(f.edges.Key(a, b)))
	f.tours.GrowPairs(p)
	f.tours.Link(min(a, b), max(a, b), p)
	f.ids.Changed()
	return true
}

// Cut removes the edge {u, v}. The side that loses the root gets its end of the edge as its root. If
// there is no such edge, it changes nothing and returns false. It takes O(log n) time.
func (f *Forest) Cut(u, v int) bool {
	a, b := f.pair("Cut", u, v)
	s := f.edges.Unindex(f.edges.Key(a, b))
	if s == 0 {
		return false
	}
	f.edges.Free(s)
	f.tours.Cut(tour.Pair(s))
	if f.tours.AnyMarked(f.tours.Tree(a), rootMark) {
		a = b
	}
	f.tours.SetMark(tour.ItemOf(a), rootMark, true)
	f.ids.Changed()
	return true
}

// HasEdge reports whether the edge {u, v} is there, in expected O(1) time.
func (f *Forest) HasEdge(u, v int) bool { return f.edges.Find(f.pair("HasEdge", u, v)) != 0 }

// Connected reports whether u and v are in one tree, in O(log n) time.
func (f *Forest) Connected(u, v int) bool { return f.tours.Connected(f.pair("Connected", u, v)) }

// Root returns the root of v's tree, in O(log n) time.
func (f *Forest) Root(v int) int {
	return int(f.tours.FirstMarked(f.tree("Root", v), rootMark).Vertex())
}

// Reroot makes v the root of its tree, in O(log n) time.
func (f *Forest) Reroot(v int) {
	f.tours.SetMark(f.tours.FirstMarked(f.tree("Reroot", v), rootMark), rootMark, false)
	f.tours.SetMark(tour.ItemOf(tour.Vertex(v)), rootMark, true)
	f.ids.Changed()
}

// Size returns the number of vertices in v's tree, in O(log n) time.
func (f *Forest) Size(v int) int { return f.tours.Size(f.tree("Size", v)) }

// SideSize returns the number of vertices on u's side of the edge {u, v}: the size of u's subtree, if v
// is its parent. It returns 0 if there is no such edge, and takes O(log n) time.
func (f *Forest) SideSize(u, v int) int {
	size := 0
	f.side("SideSize", u, v, func(t tour.Tree) { size += f.tours.Size(t) })
	return size
}

// Members yields the vertices of v's tree, each once, in O(log n + size) time in all. The iterator
// panics if Link, Cut, Reroot or AddVertex changes the forest while it is in use.
func (f *Forest) Members(v int) iter.Seq[int] {
	return f.ids.GuardAt("Members", v, f.tours.Members(tour.Vertex(v)))
}

// Tour yields the Euler tour of v's tree: the root, and then the vertex reached by each step of a walk
// that crosses every edge twice and ends at the root. That is 2·size − 1 vertices, the first k in O(k + log n) time.
// Like that of Members, the iterator panics if the forest changes while it is in use.
func (f *Forest) Tour(v int) iter.Seq[int] {
	return f.ids.GuardAt("Tour", v, func(yield func(int) bool) {
		root := f.Root(v)
		if !yield(root) {
			return
		}
		f.tours.EachFrom(tour.Vertex(root), func(it tour.Item) bool {
			if it.IsVertex() {
				return true
			}
			reached := f.edges.At(storage.Slot(it.Pair())).End[1-it.Side()]
			return yield(int(reached))
		})
	})
}

// Mark puts a mark on v, in O(log n) time. A mark stays with its vertex through links and cuts.
func (f *Forest) Mark(v int) { f.tours.SetMark(tour.ItemOf(f.vertex("Mark", v)), userMark, true) }

// Unmark takes the mark off v, if it has one, in O(log n) time.
func (f *Forest) Unmark(v int) { f.tours.SetMark(tour.ItemOf(f.vertex("Unmark", v)), userMark, false) }

// Marked reports whether v has a mark, in O(1) time.
func (f *Forest) Marked(v int) bool {
	return f.tours.HasMark(tour.ItemOf(f.vertex("Marked", v)), userMark)
}

// FindMarked returns a marked vertex of v's tree, and whether there is one, in O(log n) time.
func (f *Forest) FindMarked(v int) (marked int, ok bool) {
	tree := f.tree("FindMarked", v)
	if !f.tours.AnyMarked(tree, userMark) {
		return 0, false
	}
	return int(f.tours.FirstMarked(tree, userMark).Vertex()), true
}

// side visits the B-tree nodes and single vertices that make up u's side of the edge {u, v}.
// It reports whether there is such an edge.
func (f *Forest) side(call string, u, v int, visit func(tour.Tree)) bool {
	s := f.edges.Find(f.pair(call, u, v))
	if s == 0 {
		return false
	}
	towardsU := tour.Pair(s).Arc(0) // arc 0 leaves the smaller end
	if u < v {
		towardsU = tour.Pair(s).Arc(1)
	}
	f.tours.Side(towardsU, visit)
	return true
}

func (f *Forest) vertex(call string, v int) tour.Vertex {
	f.ids.Check(call, v)
	return tour.Vertex(v)
}

func (f *Forest) pair(call string, u, v int) (tour.Vertex, tour.Vertex) {
	f.ids.CheckPair(call, u, v)
	return tour.Vertex(u), tour.Vertex(v)
}

func (f *Forest) tree(call string, v int) tour.Tree { return f.tours.Tree(f.vertex(call, v)) }
