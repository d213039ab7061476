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
	f.floor = slices.Repeat([]W{lightest.weight}, n)
	f.tours.Build(plan)

	preorder := make([]int, 0, n)
	for root := range from.sets.Components() {
		preorder = slices.AppendSeq(preorder, f.tours.Members(tour.Vertex(root)))
	}
	f.linkPaths(plan, preorder)
	return f
}

// linkPaths fills the link-cut tree from the leaves up, so that each link joins two roots in constant time.
func (f *dynamicForest[W]) linkPaths(plan tour.Plan, preorder []int) {
	slices.Reverse(preorder)
	var keys [simd.Burst]key[W]
	for burst := range slices.Chunk(preorder, simd.Burst) {
		for i, child := range burst { // in a loop of their own, the cache misses overlap, which halves the pause
			_, arc := plan.Up(tour.Vertex(child))
			keys[i] = f.edges.key(slot(arc.Pair()))
		}
		for i, child := range burst {
			if !keys[i].isZero() {
				parent := keys[i].otherEnd(child)
				f.paths.Link(child, parent)
				f.maxima.SetEdge(parent, child, keys[i])
			}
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
	f.counter.removeNonTree(k)
	for _, v := range [...]tour.Vertex{k.u, k.v} {
		if f.edges.First(v, nonTree) == 0 {
			f.tours.SetMark(tour.ItemOf(v), hasNonTree, false)
		}
	}
}

// replacement returns the replacement for a tree edge that was cut, or none, and the credit that it cost.
//
// Unless the counter is kept, it scans the non-tree edges of the smaller side. A scan always finishes: the one that
// overdraws the credit costs no more than the building of the counter that follows it.
func (f *dynamicForest[W]) replacement(cut key[W]) (best key[W], looks int64) {
	if f.counter.isKept() {
		return f.counter.replacement(), 0
	}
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
