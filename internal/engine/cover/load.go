package cover

import (
	"slices"

	"github.com/dynconn/dynconn"
	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A Spanning is a rooted spanning forest of a batch of edges, with the numbers that the algorithm of Tarjan and
// Vishkin needs to find bridges and blocks. Unlike Tarjan's search, it need not be a depth-first forest.
type Spanning struct {
	NonTree     []Edge
	Subtrees    []Subtree // by vertex
	LeavesFirst []Vertex  // the vertices that have edges, each before its parent
}

// An Edge is a dart with its ends. The dart is seen from the first end.
type Edge struct {
	Dart Dart
	Ends [2]Vertex
}

// A Subtree describes a vertex together with all its descendants.
type Subtree struct {
	Parent Vertex // 0 at a root
	Up     Dart   // the dart that leads to the parent
	Marks  uint32 // the number of non-tree darts at the vertex itself

	// Each tree is numbered in preorder, so the subtree has the numbers from start to start+size-1.
	start, size uint32
	// low and high are the least and the greatest number that is in the subtree or one non-tree edge away from it.
	low, high uint32
}

// Contains reports whether t is s or one of its descendants. They must be in one tree.
func (s *Subtree) Contains(t *Subtree) bool { return s.has(t.start) }

// Escapes reports whether a non-tree edge leads from s to a vertex outside outer, which must contain s.
func (s *Subtree) Escapes(outer *Subtree) bool { return !outer.has(s.low) || !outer.has(s.high) }

func (s *Subtree) has(number uint32) bool { return s.start <= number && number < s.start+s.size }

func (s *Subtree) widen(low, high uint32) { s.low, s.high = min(s.low, low), max(s.high, high) }

// AddEdges adds a batch of edges. If the graph has no edges yet, it lists them all, with the non-tree edges
// on level 0, and has the client build its forest at once. Building visits every vertex, so a batch that is
// very small for the graph goes through the client's addEdge instead, as any later batch does.
func (g *Graph) AddEdges(edges [][2]int, addEdge func(u, v int) dynconn.Change, build func(*Spanning)) {
	for _, e := range edges {
		g.IDs.CheckPair("AddEdges", e[0], e[1])
	}
	g.checkRoom("AddEdges", len(edges))
	if g.Edges.Len() > 0 || len(edges) <= g.IDs.Limit()/16 {
		for _, e := range edges {
			addEdge(e[0], e[1])
		}
		return
	}

	work.Nodes(len(edges) + g.IDs.Limit())
	slots := g.Edges.addAll(edges)
	if len(slots) == 0 {
		return // the batch has only self-loops
	}
	s := g.span(slots)
	s.number()
	build(s)
	g.updated(len(slots))
}

// addAll adds edges to the table, and returns the slots of those that are new.
func (e *EdgeSet) addAll(edges [][2]int) []storage.Slot {
	slots := make([]storage.Slot, 0, len(edges))
	e.Reserve(len(edges))
	for i, ends := range edges {
		for _, next := range simd.NextBurst(edges, i) {
			e.Key(storage.Vertex(next[0]), storage.Vertex(next[1])) // prefetches its place in the index
		}
		d, _ := e.add(ends[0], ends[1])
		if d != 0 {
			slots = append(slots, d.Slot())
		}
	}
	return slots
}

// span sorts edges into tree edges and non-tree edges with a union-find, lists them, and roots the trees.
func (g *Graph) span(slots []storage.Slot) *Spanning {
	n := g.IDs.Limit()
	sets := unionfind.New(n)
	s := &Spanning{Subtrees: slices.Repeat([]Subtree{{size: 1}}, n+1)}
	s.NonTree = make([]Edge, 0, max(0, len(slots)-n))
	plan := tour.NewPlan(n + 1)
	for _, slot := range slots {
		d := storage.HalfOf(slot)
		u, v := g.Edges.Ends(d)
		if sets.AddEdge(u.ID(), v.ID()) == dynconn.Merged {
			g.Edges.SetClass(slot, listOf(InTree))
			plan.Link(tour.Vertex(u), tour.Vertex(v), tour.Pair(slot))
			g.forest.Edges++
		} else {
			g.Edges.SetClass(slot, listOf(0))
			s.NonTree = append(s.NonTree, Edge{d, [2]Vertex{u, v}})
		}
	}
	g.Edges.ListAll(slots)
	s.root(plan)
	return s
}

// root roots each tree. It fills in the parents and the sizes, and each start as an offset from the parent's.
func (s *Spanning) root(plan tour.Plan) {
	peeled, roots := plan.Peel()
	for _, v := range append(peeled, roots...) {
		s.LeavesFirst = append(s.LeavesFirst, Vertex(v))
	}
	for _, v := range peeled {
		above, arc := plan.Up(v)
		child, parent := &s.Subtrees[v], &s.Subtrees[above]
		child.Parent, child.Up = Vertex(above), storage.HalfOf(storage.Slot(arc.Pair()))+Dart(arc.Side())
		child.start = parent.size
		parent.size += child.size
	}
}

// number turns the offsets into preorder numbers, and finds how far the non-tree edges lead from each subtree.
func (s *Spanning) number() {
	for _, v := range slices.Backward(s.LeavesFirst) {
		at := &s.Subtrees[v]
		at.start += s.Subtrees[at.Parent].start
		at.low, at.high = at.start, at.start
	}
	for _, e := range s.NonTree {
		a, b := &s.Subtrees[e.Ends[0]], &s.Subtrees[e.Ends[1]]
		a.widen(b.start, b.start)
		b.widen(a.start, a.start)
		a.Marks++
		b.Marks++
	}
	for _, v := range s.LeavesFirst {
		at := &s.Subtrees[v]
		s.Subtrees[at.Parent].widen(at.low, at.high)
	}
}
