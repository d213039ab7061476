package msf

import (
	"iter"
	"math"
	"math/big"

	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// maxEdges is low enough that a part can number its super edges as well as the edges of the graph.
const maxEdges = 1<<29 - 1

// A base is what Graph and Multigraph share: a graph whose edges are named by their slots. A Graph finds the slot of an
// edge from its ends, and a Multigraph gives slots to its caller as ids.
type base[W Weight] struct {
	byEnds  bool // whether the table has an index by ends, as that of a Graph does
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
	// prefetch starts to load what an insertion will read first.
	prefetch(u, v tour.Vertex)
	// connected reports whether u and v are in one tree. Goroutines may call it at once.
	connected(u, v tour.Vertex) bool
	// heaviest returns the heaviest edge on the path between u and v, or none. Goroutines may call it at once.
	heaviest(u, v tour.Vertex) key[W]
	// link adds an edge between two trees.
	link(k key[W])
	// exchange puts an edge in the place of the heaviest on the path between its ends, which is heavier.
	exchange(out, in key[W])
	// nonTreeAdded and nonTreeRemoved follow a change of the lists of non-tree edges.
	nonTreeAdded(k key[W])
	nonTreeRemoved(k key[W])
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
	g.edges.Init(n, int(nonTree)+1)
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

// removeVertex calls removeEdge for each edge of v, and then removes v. The non-tree edges go first, so that none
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

// TotalWeight returns the sum of the weights in the forest, in O(1) time. For floats it is the exact sum, rounded
// once, so edges that have left the forest leave no trace in it. It is infinite if the forest has an infinite
// weight, and NaN if the forest has both infinities.
//
// It panics if the sum is outside the range of W. The graph stays usable, and ExactTotalWeight has the sum.
func (g *base[W]) TotalWeight() W {
	sum, fits := g.total.value()
	if !fits {
		g.ids.Panicf("TotalWeight", "the sum %.30g does not fit in %T; call ExactTotalWeight, or use a wider type of weight",
			g.total.exact(), sum)
	}
	return sum
}

// ExactTotalWeight returns the sum of the weights in the forest, however large, and without any rounding.
// It returns nil if the forest has both infinities. It takes O(1) time, and the result is the caller's to change.
func (g *base[W]) ExactTotalWeight() *big.Float { return g.total.exact() }

// Vertices yields the vertices in increasing order.
func (g *base[W]) Vertices() iter.Seq[int] { return g.ids.Guard("Vertices", g.ids.All) }

// all yields the slots of the edges that have the given roles.
func (g *base[W]) all(call string, roles ...role) iter.Seq[int] {
	return g.ids.Guard(call, func(yield func(int) bool) {
		g.edges.each(g.ids.Limit(), func(s slot) bool { return yield(int(s)) }, roles...)
	})
}

// at yields the slots of the edges at v.
func (g *base[W]) at(call string, v int) iter.Seq[int] {
	return g.ids.GuardAt(call, v, func(yield func(int) bool) {
		g.edges.Each(tour.Vertex(v), func(h storage.Half) bool { return yield(int(h.Slot())) })
	})
}

// pair returns u and v as vertices. It panics, naming call, unless both exist.
func (g *base[W]) pair(call string, u, v int) (a, b tour.Vertex) {
	g.ids.CheckPair(call, u, v)
	return tour.Vertex(u), tour.Vertex(v)
}

// checkEdge panics, naming call, unless u and v exist and w is a number.
func (g *base[W]) checkEdge(call string, u, v int, w W) {
	g.ids.CheckPair(call, u, v)
	if math.IsNaN(float64(w)) {
		g.ids.Panicf(call, "the weight of {%d, %d} is NaN", u, v)
	}
}

// checkRoom panics, naming call, unless there is room for the given number of further edges.
func (g *base[W]) checkRoom(call string, more int) {
	if more > maxEdges-g.NumEdges() {
		g.ids.Panicf(call, "%d edges and %d more would pass the limit of %d", g.NumEdges(), more, maxEdges)
	}
}
