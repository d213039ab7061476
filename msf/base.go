package msf

import (
	"iter"
	"math"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// maxEdges leaves a part room to number its super edges too.
const maxEdges = 1<<29 - 1

// A base is a graph whose edges are named by their slots. A Graph finds those by the ends, and a Multigraph
// gives them to its caller.
type base[W Weight] struct {
	ids     storage.VertexSet
	edges   edgeSet[W]
	forest  forest[W]
	numTree int
	total   total[W]

	streak int // the insertions since a tree edge was last removed
	credit int64
	tuning
}

// A forest is the minimum spanning forest in one of its two forms: an amTree or a dynamicForest.
type forest[W Weight] interface {
	// addVertex adds the next vertex id.
	addVertex(v tour.Vertex)
	// prefetch starts the first loads of an insertion.
	prefetch(u, v tour.Vertex)
	// connected only reads.
	connected(u, v tour.Vertex) bool
	// heaviest returns the heaviest edge on the path between u and v, or none.
	heaviest(u, v tour.Vertex) key[W]
	// link adds an edge between two trees.
	link(k key[W])
	// exchange puts an edge in the place of the heaviest on the path between its ends, which is heavier.
	exchange(out, in key[W])
	// spareAdded and spareRemoved follow a change of the lists of spare edges.
	spareAdded(k key[W])
	spareRemoved(k key[W])
}

// tuning is what tests change, to reach the rare paths with small graphs.
type tuning struct {
	fanout     int
	wage       int64 // the credit that an update earns, in units of log² n
	maxWaiting int   // the most edges that wait from one update to the next
	minStreak  int   // keeps a small graph from changing the form of its forest all the time
}

var tuned = tuning{fanout: tour.MaxFanout, wage: 8, maxWaiting: 128, minStreak: 1024}

func (g *base[W]) init(call string, n int) {
	g.ids.Reset("msf", call, n)
	g.edges.Init(n, int(spare)+1)
	g.forest, g.tuning = newAMTree[W](n), tuned
}

// AddVertex adds a vertex without edges and returns its id: the one freed last, or else the next. It
// takes O(1) amortized time, or O(log n) while the counter is kept.
func (g *base[W]) AddVertex() int {
	limit := g.ids.Limit()
	v := g.ids.Add()
	if v == limit {
		g.edges.GrowVertices(v + 1)
		g.forest.addVertex(tour.Vertex(v))
	}
	return v
}

// removeVertex removes v, once removeEdge has taken each of its edges. The spare edges go first, so that none
// of them is taken as a replacement.
func (g *base[W]) removeVertex(v int, removeEdge func(slot)) {
	g.ids.Check("RemoveVertex", v)
	for h := g.edges.Highest(tour.Vertex(v)); h != 0; h = g.edges.Highest(tour.Vertex(v)) {
		removeEdge(h.Slot())
	}
	g.ids.Remove(v)
}

// HasVertex reports whether v exists, in O(1) time. It accepts any int.
func (g *base[W]) HasVertex(v int) bool { return g.ids.Has(v) }

// NumVertices returns the number of vertices, in O(1) time.
func (g *base[W]) NumVertices() int { return g.ids.Len() }

// NumEdges returns the number of edges, in O(1) time.
func (g *base[W]) NumEdges() int { return g.edges.Len() }

// NumComponents returns the number of connected components, which is that of the trees, in O(1) time.
func (g *base[W]) NumComponents() int { return g.ids.Len() - g.numTree }

// Connected reports whether a path joins u and v, in O(log n) time.
func (g *base[W]) Connected(u, v int) bool { return g.forest.connected(g.pair("Connected", u, v)) }

// TotalWeight returns the sum of the weights in the forest, in O(1) time. Edges that have left the forest
// leave no trace in it.
//
// For floats it is the exact sum, rounded once. It is infinite if that is out of range or the forest has
// an infinite weight, and NaN if the forest has both infinities. For integers it is exact whenever the
// sum fits in W, and otherwise wraps around as + does.
func (g *base[W]) TotalWeight() W { return g.total.value() }

// Vertices yields the vertices in increasing order.
func (g *base[W]) Vertices() iter.Seq[int] { return g.ids.Guard("Vertices", g.ids.All) }

// all yields the edges of the given roles.
func (g *base[W]) all(call string, roles ...role) iter.Seq[key[W]] {
	return g.keysOf(g.ids.Guard(call, func(yield func(int) bool) {
		g.edges.each(g.ids.Limit(), func(s slot) bool { return yield(int(s)) }, roles...)
	}))
}

// at yields the edges at v.
func (g *base[W]) at(call string, v int) iter.Seq[key[W]] {
	return g.keysOf(g.ids.GuardAt(call, v, func(yield func(int) bool) {
		g.edges.Each(tour.Vertex(v), func(h storage.Half) bool { return yield(int(h.Slot())) })
	}))
}

func (g *base[W]) keysOf(slots iter.Seq[int]) iter.Seq[key[W]] {
	return func(yield func(key[W]) bool) {
		slots(func(s int) bool { return yield(g.edges.key(slot(s))) })
	}
}

// pair returns u and v as vertices. It panics, naming call, unless both exist.
func (g *base[W]) pair(call string, u, v int) (a, b tour.Vertex) {
	g.ids.CheckPair(call, u, v)
	return tour.Vertex(u), tour.Vertex(v)
}

// prefetch starts the loads of an insertion that do not wait for one another.
func (g *base[W]) prefetch(u, v tour.Vertex) {
	g.forest.prefetch(u, v)
	g.edges.Prefetch(u, v, tree)
	g.edges.Prefetch(u, v, spare)
}

// checkEdge panics, naming call, unless u and v exist and w is a number.
func (g *base[W]) checkEdge(call string, u, v int, w W) {
	g.ids.CheckPair(call, u, v)
	if math.IsNaN(float64(w)) {
		g.ids.Panicf(call, "the weight of {%d, %d} is NaN", u, v)
	}
}

// checkRoom panics, naming call, unless there is room for so many more edges.
func (g *base[W]) checkRoom(call string, more int) {
	if more > maxEdges-g.NumEdges() {
		g.ids.Panicf(call, "%d edges and %d more would pass the limit of %d", g.NumEdges(), more, maxEdges)
	}
}
