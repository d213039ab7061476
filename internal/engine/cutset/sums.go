package cutset

import (
	"math"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// Sums keeps, for each branch of a forest, the sketch of the edges at the vertices below it. The forest's
// own edges are left out, since they would cancel at the root. The sketch of a leaf is made from its few
// vertices when it is needed: most updates move items only between leaves of one branch, and touch none.
type Sums struct {
	sampler
	Paused bool // the branches are left empty, until Recount

	source *Source
	forest *tour.Forest
	tier   int
	marked bool // the forest marks the vertices that have such edges

	nodes storage.Array[sketch] // a leaf's has no buckets
	stock stock
	hubs  storage.Array[sketch]

	scratch sketch
	queue   []tour.Vertex
}

// AboveAllTiers is the tier of a forest that has every tree edge.
const AboveAllTiers = math.MaxInt

// NewSums attaches sketches to the graph's own forest or to that of a tier. Its vertices must all be loose.
func NewSums(src *Source, f *tour.Forest, tier int, shape Shape, seed uint64, family Family) *Sums {
	s := &Sums{sampler: newSampler(shape, seed, family), source: src, forest: f, tier: tier, marked: f == &src.Graph.Forest}
	s.scratch.buckets = make([]uint64, shape.words())
	f.Attach(s)
	s.Rejoin()
	return s
}

// Rejoin enters s in the list of its source, and sums the hubs afresh. The forest's vertices must all be loose.
func (s *Sums) Rejoin() {
	src := s.source
	s.reset()
	s.hubs.Grow(int(src.hubs.Last()) + 1)
	for v := range tour.Vertex(src.Graph.IDs.Limit()) {
		if h := src.hub(v); h != 0 {
			s.fillHub(h, v)
		}
	}
	src.Sums = append(src.Sums, s)
}

// reset forgets every sketch, for a forest that is reset too.
func (s *Sums) reset() {
	s.nodes.Clear()
	s.hubs.Clear()
	s.stock.rewind()
	s.restart()
}

// prefetch starts to load the lowest sketch above v, and its own if it is the hub h.
func (s *Sums) prefetch(v tour.Vertex, h hub) {
	if h != 0 {
		s.hub(h).prefetch(s.Shape)
	}
	if n := s.forest.Parent(s.forest.Leaf(v)); n != tour.None {
		s.node(n).prefetch(s.Shape)
	}
}

// empty makes a sketch zero, and gives it buckets if it has none.
func (s *Sums) empty(sk *sketch) {
	if sk.buckets == nil {
		*sk = s.stock.take(s.words())
	}
	sk.clear()
}

func (s *Sums) node(n tour.Node) *sketch { return s.nodes.At(uint32(n)) }
func (s *Sums) hub(h hub) *sketch        { return s.hubs.At(uint32(h)) }

// fillHub sums the edges at v, which is the hub h.
func (s *Sums) fillHub(h hub, v tour.Vertex) {
	s.hubs.Grow(int(h) + 1)
	s.empty(s.hub(h))
	s.addEdges(s.hub(h), v)
}

// toggleAbove toggles an edge at those of its ends that are hubs, and above both. From the node where their paths
// meet, it cancels.
func (s *Sums) toggleAbove(e core.Edge, hubs [2]hub) {
	f, sig := s.forest, s.sign(e.U, e.V)
	a, b := f.Parent(f.Leaf(e.U)), f.Parent(f.Leaf(e.V))
	for a != b {
		for _, n := range [2]tour.Node{a, b} {
			if n != tour.None {
				work.Nodes(1)
				s.toggle(s.node(n), sig)
			}
		}
		a, b = f.Parent(a), f.Parent(b)
	}
	for _, h := range hubs {
		if h != 0 {
			s.toggle(s.hub(h), sig)
		}
	}
}

// addEdges adds the edges at v to a sketch, one by one.
func (s *Sums) addEdges(to *sketch, v tour.Vertex) {
	src := s.source
	if s.tier < src.TopTier {
		src.Graph.Lists.Each(v, func(w tour.Vertex, note adjacency.Note) bool {
			if note == adjacency.NonTree || int(*src.TierOf.At(uint32(note))) > s.tier {
				s.toggle(to, s.sign(v, w))
			}
			return true
		})
		return
	}
	for at := adjacency.Cursor(0); at != adjacency.End; {
		var neighbors []tour.Vertex
		neighbors, at = src.Graph.Lists.NonTreeBucket(v, at)
		for _, w := range neighbors {
			s.toggle(to, s.sign(v, w))
		}
	}
}

// addVertex adds the sketch of v to another.
func (s *Sums) addVertex(to *sketch, v tour.Vertex) {
	work.Nodes(1)
	if h := s.source.hub(v); h != 0 {
		to.add(s.hub(h))
	} else {
		s.addEdges(to, v)
	}
}

// addChildren adds the sketches of some children of n to another. It writes only to that sketch and to the
// queue, in which vertices wait while their lists are loaded.
func (s *Sums) addChildren(to *sketch, queue *[]tour.Vertex, n tour.Node, children []tour.Child, marks tour.Marks) {
	f, vertices := s.forest, (*queue)[:0]
	switch f.Height(n) {
	case 0:
		vertices = s.gather(vertices, children, marks)
	case 1:
		for _, leaf := range children {
			f.PrefetchNode(tour.Node(leaf))
		}
		for _, leaf := range children {
			vertices = s.gather(vertices, f.Children(tour.Node(leaf)), f.Marks(tour.Node(leaf)))
		}
	default:
		for _, c := range children {
			to.add(s.node(tour.Node(c)))
		}
	}
	for _, v := range vertices {
		s.addVertex(to, v)
	}
	*queue = vertices
}

// gather appends the vertices among the items that may have edges to sum, and starts to load their lists.
func (s *Sums) gather(vertices []tour.Vertex, items []tour.Child, marks tour.Marks) []tour.Vertex {
	if !s.marked {
		for _, c := range items {
			if it := tour.Item(c); it.IsVertex() {
				vertices = append(vertices, it.Vertex())
			}
		}
		return vertices
	}
	for m := marks.Only(core.HasNonTree); m != 0; m &= m - 1 {
		v := tour.Item(items[m.First()]).Vertex()
		s.source.Graph.Lists.Prefetch(v)
		vertices = append(vertices, v)
	}
	return vertices
}

// Created implements tour.Summary.
func (s *Sums) Created(n tour.Node) {
	s.nodes.Grow(int(n) + 1)
	if s.forest.Height(n) > 0 {
		s.empty(s.node(n))
	}
}

// Moved implements tour.Summary. XOR is its own inverse, so both paths get the same difference.
func (s *Sums) Moved(from, to tour.Node, children []tour.Child, marks tour.Marks) {
	if s.Paused || s.marked && marks.Only(core.HasNonTree) == 0 {
		return
	}
	f, holder, moved := s.forest, tour.Either(from, to), &s.scratch
	switch {
	case f.IsLeaf(holder):
		from, to = f.Parent(from), f.Parent(to)
		if from == to {
			return
		}
		s.addChildren(moved, &s.queue, holder, children, marks)
	case from != tour.None && len(f.Children(from)) == 0:
		moved.add(s.node(from))
	default:
		s.addChildren(moved, &s.queue, holder, children, marks)
	}
	for from != to {
		if from != tour.None {
			s.node(from).add(moved)
			from = f.Parent(from)
		}
		if to != tour.None {
			s.node(to).add(moved)
			to = f.Parent(to)
		}
	}
	moved.clear()
}

// Recount ends a pause: it sums every branch, all of which must be empty.
func (s *Sums) Recount() {
	s.Paused = false
	s.forest.EachNode(func(n tour.Node) {
		if b := s.node(n); b.buckets != nil {
			s.addChildren(b, &s.queue, n, s.forest.Children(n), s.forest.Marks(n))
		}
	})
}

// addStretch adds the sketch of the vertices of t whose ranks are at least from and below to. It writes only to the
// sum and the queue.
func (s *Sums) addStretch(sum *sketch, queue *[]tour.Vertex, t tour.Tree, from, to int) {
	f, size := s.forest, s.forest.Size(t)
	from, to = max(from, 0), min(to, size)
	switch {
	case from >= to:
	case t.IsLoose():
		s.addVertex(sum, t.Vertex())
	case !f.IsLeaf(t.Root()) && 2*(to-from) > size: // the whole, less the rest
		sum.add(s.node(t.Root()))
		s.addStretch(sum, queue, t, 0, from)
		s.addStretch(sum, queue, t, to, size)
	default:
		children, marks := f.Within(t.Root(), from, to, func(child tour.Tree, from, to int) {
			s.addStretch(sum, queue, child, from, to)
		})
		s.addChildren(sum, queue, t.Root(), children, marks)
	}
}

// Search returns an edge that leaves t with its note, if a bucket of t's sketch shows one.
func (s *Sums) Search(t tour.Tree) (e core.Edge, note adjacency.Note, found bool) {
	sum := &s.scratch
	defer sum.clear()
	switch root := t.Root(); {
	case t.IsLoose():
		s.addVertex(sum, t.Vertex())
	case s.node(root).buckets == nil:
		s.addChildren(sum, &s.queue, root, s.forest.Children(root), s.forest.Marks(root))
	default:
		sum = s.node(root)
	}
	g := s.source.Graph
	sum.eachCandidate(g.IDs.Limit(), func(candidate core.Edge) bool {
		if a, b := s.forest.Trees(candidate.U, candidate.V); (a == t) != (b == t) {
			e = candidate
			note, found = g.Lists.FindEither(e.U, e.V)
		}
		return !found
	})
	return e, note, found
}
