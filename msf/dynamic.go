package msf

import (
	"slices"

	"github.com/dynconn/dynconn/classic/linkcut"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// The marks on the vertices of the tours.
const (
	hasNonTree = tour.MarkA
	terminal   = tour.MarkB // only while a part is built: an end of one of its non-tree edges
)

// A dynamicForest is the forest in the form that can lose edges. It is kept twice: as Euler tours, which
// show the two sides of an edge, and as a link-cut tree, which finds the heaviest edge on a path.
type dynamicForest[W Weight] struct {
	edges  *edgeSet[W] // the graph's
	tours  tour.Forest
	paths  *linkcut.Forest
	maxima *linkcut.Values[key[W]]

	// floor is, for each vertex, a lower bound on the weights of its non-tree edges. It lets a scan skip most vertices.
	floor   []W
	counter counter[W]
}

// newDynamicForest returns the forest of an amTree, in O(n) time.
func newDynamicForest[W Weight](edges *edgeSet[W], from *amTree[W], t tuning) *dynamicForest[W] {
	n := len(from.nodes)
	work.Nodes(n)
	f := &dynamicForest[W]{edges: edges, paths: linkcut.New(n)}
	f.maxima = linkcut.NewValues(f.paths, key[W]{}, heavier)
	f.counter = counter[W]{tours: &f.tours, paths: f.paths, tuning: t}

	f.tours.Reset(n, t.fanout)
	plan, lightest := tour.NewPlan(n), key[W]{}
	for k := range from.edges {
		f.tours.GrowPairs(tour.Pair(k.slot))
		plan.Link(k.u, k.v, tour.Pair(k.slot))
		if k.beats(lightest) {
			lightest = k
		}
	}
	for v := range tour.Vertex(n) {
		f.tours.SetMark(tour.ItemOf(v), hasNonTree, edges.First(v, nonTree) != 0)
	}
	f.tours.Build(plan)
	f.floor = slices.Repeat([]W{lightest.weight}, n)

	f.linkPaths(f.arcsBack(from))
	return f
}

// arcsBack returns the second arc of each edge, in the order of the tours. That arc leaves a subtree whose own edges
// are all earlier in the list.
func (f *dynamicForest[W]) arcsBack(from *amTree[W]) []tour.Item {
	back := make([]tour.Item, 0, len(from.nodes))
	var entered []tour.Item // a stack of first arcs
	visit := func(it tour.Item) bool {
		top := len(entered) - 1
		switch {
		case it.IsVertex():
		case top >= 0 && entered[top] == it.Twin():
			entered, back = entered[:top], append(back, it)
		default:
			entered = append(entered, it)
		}
		return true
	}
	for root := range from.sets.Components() {
		f.tours.Each(f.tours.Tree(tour.Vertex(root)), visit)
	}
	return back
}

// linkPaths fills the link-cut tree from the leaves up, so that each link joins two roots in constant time.
func (f *dynamicForest[W]) linkPaths(arcsBack []tour.Item) {
	var keys [simd.Burst]key[W]
	for burst := range slices.Chunk(arcsBack, simd.Burst) {
		for i, arc := range burst { // in a loop of their own, the cache misses overlap, which halves the pause
			keys[i] = f.edges.key(slot(arc.Pair()))
		}
		for i, arc := range burst {
			child, parent := keys[i].ends()
			if arc.Side() == 1 {
				child, parent = parent, child
			}
			f.paths.Link(child, parent)
			f.maxima.SetEdge(parent, child, keys[i])
		}
	}
}

func (f *dynamicForest[W]) prefetch(u, v tour.Vertex) { f.tours.PrefetchHomes(u, v) }

func (f *dynamicForest[W]) addVertex(v tour.Vertex) {
	f.tours.AddVertex(v)
	f.paths.AddVertex()
	f.floor = append(f.floor, 0)
	f.counter.crossings.addVertex(v)
}

func (f *dynamicForest[W]) connected(u, v tour.Vertex) bool { return f.tours.Connected(u, v) }

func (f *dynamicForest[W]) heaviest(u, v tour.Vertex) (k key[W]) {
	if f.tours.Connected(u, v) { // which is much faster to ask
		k, _ = f.maxima.Path(int(u), int(v))
	}
	return k
}

func (f *dynamicForest[W]) link(k key[W]) {
	f.tours.GrowPairs(tour.Pair(k.slot))
	f.tours.Link(k.u, k.v, tour.Pair(k.slot))
	f.paths.Link(k.ends())
	f.maxima.SetEdge(int(k.v), int(k.u), k)
}

// cut undoes link.
func (f *dynamicForest[W]) cut(k key[W]) {
	f.tours.Cut(tour.Pair(k.slot))
	f.paths.Cut(k.ends())
	f.counter.cut(k)
}

func (f *dynamicForest[W]) exchange(out, in key[W]) {
	f.cut(out)
	f.link(in)
}

func (f *dynamicForest[W]) nonTreeAdded(k key[W]) {
	for _, v := range [...]tour.Vertex{k.u, k.v} {
		isOnly := f.edges.Next(f.edges.First(v, nonTree)) == 0
		if isOnly {
			f.floor[v] = k.weight
			f.tours.SetMark(tour.ItemOf(v), hasNonTree, true)
		} else {
			f.floor[v] = min(f.floor[v], k.weight)
		}
	}
	f.counter.addNonTree(k)
}

func (f *dynamicForest[W]) nonTreeRemoved(k key[W]) {
	f.unmark(k)
	f.counter.removeNonTree(k)
}

// unmark takes the mark off each end of k that has no non-tree edge left.
func (f *dynamicForest[W]) unmark(k key[W]) {
	for _, v := range [...]tour.Vertex{k.u, k.v} {
		if f.edges.First(v, nonTree) == 0 {
			f.tours.SetMark(tour.ItemOf(v), hasNonTree, false)
		}
	}
}

// takeReplacement returns the replacement for a tree edge that was cut, or none, and the credit that it cost.
// The counter forgets the edge that is returned.
func (f *dynamicForest[W]) takeReplacement(cut key[W]) (replacement key[W], looks int64) {
	if f.counter.isKept() {
		return f.counter.takeReplacement(), 0
	}
	return f.scan(cut)
}

// scan finds the replacement among the non-tree edges of the smaller side. It always finishes: the one scan that
// overdraws the credit costs no more than the building of the counter that follows it.
func (f *dynamicForest[W]) scan(cut key[W]) (best key[W], looks int64) {
	small, large := f.tours.Trees(cut.u, cut.v)
	if f.tours.Size(small) > f.tours.Size(large) {
		small = large
	}
	mayBeat := func(w W) bool { return w <= best.weight || best.isZero() }
	f.tours.EachMarked(small, hasNonTree, func(it tour.Item) bool {
		looks++
		v := it.Vertex()
		if !mayBeat(f.floor[v]) { // true of most vertices, so few edges are fetched
			return true
		}
		first := f.edges.First(v, nonTree)
		floor := f.edges.weight(first.Slot())
		for h := first; h != 0; h = f.edges.Next(h) {
			looks++
			w := f.edges.weight(h.Slot())
			floor = min(floor, w)
			if !mayBeat(w) {
				continue
			}
			k := f.edges.key(h.Slot())
			if k.beats(best) && f.tours.Tree(f.edges.End(h.Twin())) != small {
				best = k
			}
		}
		f.floor[v] = floor
		return true
	})
	work.Nodes(int(looks))
	return best, looks
}
