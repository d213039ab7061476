package dynconn

import (
	"github.com/dynconn/dynconn/internal/graph/reader"
	"github.com/dynconn/dynconn/internal/graph/stack"
)

// A Window makes the edges of a [Named] expire, as in a graph of recent contacts or payments. Make one with
// [NewWindow]. Add edges and move the clock through the Window, and ask the Named about them.
//
// Times are numbers of any unit, such as those of [time.Time.UnixMilli]. The clock starts before all of them. A Window
// keeps one time for each live edge, however often the edge was seen, and Advance removes the vertices that it leaves
// without an edge. So the memory follows the most edges that were live at once.
//
// The times belong to the graph. Undo takes them back with the clock, and [Save], [Load] and [Copy] carry them: make
// the Window before you load. An edge that is removed in any other way loses its time. An edge that was added in any
// other way has none, and stays. Under a [Multigraph], the sightings of a pair together are one copy of its edge.
type Window[K comparable] struct {
	named *Named[K]
	times *stack.Times
}

// NewWindow returns a Window on g, in O(1) time. It panics if g is nil, or already has one.
func NewWindow[K comparable](g *Named[K]) *Window[K] {
	if g == nil {
		reader.Panicf("NewWindow", "the graph is nil")
	}
	p := g.g.prepare("NewWindow")
	if p.times != nil {
		reader.Panicf("NewWindow", "the graph already has a Window")
	}
	p.times = stack.NewTimes(p.log)
	return &Window[K]{g, p.times}
}

// AddEdge notes a sighting of the edge {u, v}, which then lives while the clock is below until. It adds the edge and
// its ends as [Named.AddEdge] does, and returns what that changed.
//
// Sightings may come in any order. If the edge is live already, it keeps the later of its two times, and the result is
// Ignored. A self-loop and a sighting that has already expired are ignored too, and add no vertex. It costs the
// Named's AddEdge and expected O(log m) more.
func (w *Window[K]) AddEdge(u, v K, until int64) (c Change) {
	n := w.named
	mustEqualItself("AddEdge", u, v)
	a, b, known := n.lookUpBoth("AddEdge", u, v)
	if u == v || until <= w.times.Now() {
		return Ignored
	}
	n.g.update("AddEdge", func() {
		if known && w.times.Extend(stack.Expiry{U: a, V: b, Until: until}) {
			return
		}
		a, b = n.addEnds(a, b, u, v)
		c = n.given.AddEdge(a, b)
		if c != Ignored {
			w.times.Set(stack.Expiry{U: a, V: b, Until: until})
		} else if !known { // a caller's type has refused the edge
			w.removeIfAlone(a, b)
		}
	})
	return c
}

// Advance moves the clock on to now. It removes the edges that have expired, the earliest first, and the vertices that
// this leaves without an edge. The clock never goes back: an earlier time changes nothing. Listeners hear the events
// when all those edges are gone. Each edge costs the Named's RemoveEdge and expected O(log m) more.
func (w *Window[K]) Advance(now int64) {
	w.named.g.update("Advance", func() {
		for _, e := range w.times.Advance(now) {
			if w.named.given.RemoveEdge(e.U, e.V) == Split {
				w.removeIfAlone(e.U, e.V)
			}
		}
	})
}

func (w *Window[K]) removeIfAlone(vertices ...int) {
	for _, v := range vertices {
		if w.named.g.inner.Degree(v) == 0 {
			w.named.given.RemoveVertex(v)
		}
	}
}

// Now returns the time on the clock, which is [math.MinInt64] before the first Advance.
func (w *Window[K]) Now() int64 {
	w.named.g.check("Now")
	return w.times.Now()
}

// Until returns the time at which the edge {u, v} expires, or 0 and false if it is absent or has no time. It takes
// expected O(1) time.
func (w *Window[K]) Until(u, v K) (until int64, ok bool) {
	a, b, known := w.named.lookUpBoth("Until", u, v)
	if !known {
		return 0, false
	}
	return w.times.Until(a, b)
}
