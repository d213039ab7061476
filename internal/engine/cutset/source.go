package cutset

import (
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
)

// A Source is the edges that the Sums of one graph are made from.
//
// A hub, which is a vertex of high degree, has a sketch of its own in each Sums. The sketch of any other
// vertex is made from its few edges when it is needed.
type Source struct {
	Graph     *core.Graph
	Sums      []*Sums
	HubDegree int // a vertex becomes a hub at this degree, and stops being one below half of it

	// A tier's forest has only some of the graph's tree edges: those whose tier is at most its own.
	TierOf  storage.Array[uint16] // by pair
	TopTier int                   // no tree edge has a higher tier

	hubOf storage.Array[hub] // by vertex
	hubs  storage.Pool[hub, struct{}]
}

// A hub is the number of a vertex among the hubs, or 0.
type hub uint32

// Reset leaves n vertices, and no hub.
func (src *Source) Reset(n int) {
	src.hubOf.Clear()
	src.hubOf.Grow(n)
	src.hubs.Rewind()
	src.TopTier = 0
	for _, s := range src.Sums {
		s.reset()
	}
}

// Grow makes room for n vertices.
func (src *Source) Grow(n int) { src.hubOf.Grow(n) }

// Hubs returns the number of hubs.
func (src *Source) Hubs() int { return src.hubs.Len() }

// hub returns v's number. The degree, which is at hand, mostly tells; in the middle of an update it may
// be short by the two edges of a swap.
func (src *Source) hub(v tour.Vertex) hub {
	if src.hubs.Len() == 0 || 2*(src.Graph.Lists.Degree(v)+2) < src.HubDegree {
		return 0
	}
	return *src.hubOf.At(uint32(v))
}

// Prefetch starts to load what a Toggle of an edge changes first.
func (src *Source) Prefetch(e core.Edge) {
	for _, v := range [2]tour.Vertex{e.U, e.V} {
		h := src.hub(v)
		for _, s := range src.Sums {
			s.prefetch(v, h)
		}
	}
}

// Toggle accounts for an edge that comes to be summed in some of the Sums, or ceases to be.
func (src *Source) Toggle(e core.Edge, sums []*Sums) {
	hubs := [2]hub{src.hub(e.U), src.hub(e.V)}
	for _, s := range sums {
		s.toggleAbove(e, hubs)
	}
}

// UpdateHub gives v sketches of its own or takes them away, as its degree calls for. Call it after each
// change of the degree. The gap between the two thresholds keeps a vertex from doing so every time.
func (src *Source) UpdateHub(v tour.Vertex) {
	switch h, degree := src.hub(v), src.Graph.Lists.Degree(v); {
	case h == 0 && degree >= src.HubDegree:
		h = src.hubs.New()
		*src.hubOf.At(uint32(v)) = h
		for _, s := range src.Sums {
			s.fillHub(h, v)
		}
	case h != 0 && 2*degree < src.HubDegree:
		src.hubs.Free(h)
		*src.hubOf.At(uint32(v)) = 0
	}
}

// Forget takes the sketches from v if it was a hub, once its tree has been dropped.
func (src *Source) Forget(v tour.Vertex) {
	if src.hubs.Len() == 0 {
		return
	}
	if h := src.hubOf.At(uint32(v)); *h != 0 {
		src.hubs.Free(*h)
		*h = 0
	}
}
