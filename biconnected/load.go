package biconnected

import (
	"slices"

	"github.com/dynconn/dynconn/classic/unionfind"
	"github.com/dynconn/dynconn/internal/engine/cover"
)

// build turns a forest of single vertices into the given one, with every non-tree edge on level 0. Each vertex becomes
// a path of its own, which hangs from its parent.
func (f *forest) build(s *cover.Spanning) {
	f.classify(s)
	for _, v := range s.LeavesFirst {
		subtree := &s.Subtrees[v]
		if subtree.Parent != 0 {
			f.Nodes[v].Edge = subtree.Up.Twin()
			f.refresh(v)
			f.hang(v, subtree.Parent)
		}
	}
}

// classify adds all darts, and sorts them into the classes of level 0.
func (f *forest) classify(s *cover.Spanning) {
	blocks := blocksOfTreeEdges(s)

	// Each vertex of a block but the highest has its edge to its parent in that block, so that edge's dart stands for
	// the block's class there. At the highest vertex, the first dart to come stands for it.
	atHighest := make([]dart, len(s.Subtrees))
	place := func(d dart, v vertex, block int) {
		if blocks.Representative(int(v)) == block {
			f.classes.merge(s.Subtrees[v].Up, d, 0)
			return
		}
		if atHighest[block] == 0 {
			atHighest[block] = d
		}
		f.classes.merge(atHighest[block], d, 0)
	}
	for _, v := range slices.Backward(s.LeavesFirst) { // a parent's dart must be there before its children's
		subtree := &s.Subtrees[v]
		if subtree.Parent != 0 {
			f.addDarts(subtree.Up, v, subtree.Parent)
			place(subtree.Up.Twin(), subtree.Parent, blocks.Representative(int(v)))
		}
	}

	// A non-tree edge is in the block of the tree edge above either end, unless that end is an ancestor of the other.
	for _, e := range s.NonTree {
		u, v := e.Ends[0], e.Ends[1]
		lower := u
		if s.Subtrees[u].Contains(&s.Subtrees[v]) {
			lower = v
		}
		block := blocks.Representative(int(lower))
		f.addDarts(e.Dart, u, v)
		place(e.Dart, u, block)
		place(e.Dart.Twin(), v, block)
		f.classes.setWeight(e.Dart, 0, weight{Marks: 1})
		f.classes.setWeight(e.Dart.Twin(), 0, weight{Marks: 1})
	}
}

// blocksOfTreeEdges groups the tree edges by block, with the two rules of Tarjan and Vishkin. Each vertex stands for
// the edge to its parent.
func blocksOfTreeEdges(s *cover.Spanning) *unionfind.Sets {
	blocks := unionfind.New(len(s.Subtrees))
	for v := range s.Subtrees {
		subtree := &s.Subtrees[v]
		if subtree.Parent != 0 && subtree.Escapes(&s.Subtrees[subtree.Parent]) {
			blocks.AddEdge(v, int(subtree.Parent))
		}
	}
	for _, e := range s.NonTree {
		a, b := &s.Subtrees[e.Ends[0]], &s.Subtrees[e.Ends[1]]
		if !a.Contains(b) && !b.Contains(a) {
			blocks.AddEdge(int(e.Ends[0]), int(e.Ends[1]))
		}
	}
	return blocks
}
