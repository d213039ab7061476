package cutset

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"

	"github.com/dynconn/dynconn/internal/engine/adjacency"
	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// This file cuts tours into pieces, on paper. Each failed tree edge has one of its sides between its arcs, and
// such stretches nest. So k of them cut a tour into k+1 pieces: each stretch, and the whole tour, less the
// stretches inside it. A piece stays connected, and its fingerprint is a sum over O(log n) nodes, less the failed
// non-tree edges. A failed vertex is its edges. An open tree comes with the others of its group, as more pieces.

// none ends a list, and is the piece of a vertex whose tree is not divided.
const none = -1

// A place is a rank in a tour, as one word that sorts by tree and then by rank.
type place uint64

func placeOf(t tour.Tree, rank int) place { return place(t)<<32 | place(rank) }
func (p place) tree() tour.Tree           { return tour.Tree(p >> 32) }
func (p place) rank() int                 { return int(uint32(p)) }

// A stretch is one side of a failed tree edge, or a whole tour.
type stretch struct {
	from, to place
	summary  Summary
	isWhole  bool
	end      tour.Vertex // unless it is: the end of the failed edge in it
}

// A span is a run of vertices of one piece. Each piece lists its own.
type span struct {
	from, to    place
	piece, next int32
}

// A loss is a failed non-tree edge between two pieces. Each piece lists its own.
type loss struct {
	edge core.Edge
	next int32
}

// A piece has the number of its stretch.
type piece struct {
	spans, losses int32 // the first of each
	parent        int32 // in the union-find: itself, if it leads a part
	next          int32 // in the list of its part
	nextUnsummed  int32 // in its second list
	part                // the one that it leads
}

// A division is a view.Division. A part has the number of the piece that leads it.
type division struct {
	graph    *WhatIf
	edges    [][2]int // those that are down, as u < v, in order
	vertices []int    // likewise

	stretches []stretch // by place, so outer ones come before inner ones
	pieces    []piece
	spans     []span // by place
	losses    []loss
	added     int

	// Room for one Set.
	nonTree []core.Edge // the non-tree edges that are down
	trees   []tour.Tree
	nest    []int32
	joiner
}

// Set implements view.Division.
func (d *division) Set(edges [][2]int, vertices []int) {
	d.edges = append(d.edges[:0], edges...)
	d.vertices = append(d.vertices[:0], vertices...)
	treeEdges := len(edges) // at most
	for _, v := range vertices {
		treeEdges += d.graph.Lists.Degree(tour.Vertex(v)) - d.graph.Lists.NonTreeDegree(tour.Vertex(v))
	}
	d.stretches = slices.Grow(d.stretches[:0], treeEdges+1)
	d.nonTree, d.trees = d.nonTree[:0], d.trees[:0]
	d.eachFailure(d.fail)
	components := d.addWholeTours()
	d.cutIntoPieces()
	d.takeOutNonTreeEdges()
	parts := d.join()
	d.added = parts - components - len(vertices) // a failed vertex is a part that does not count
}

// eachFailure visits each failed edge once.
func (d *division) eachFailure(visit func(core.Edge, adjacency.Note)) {
	lists := &d.graph.Lists
	for _, ends := range d.edges {
		e := core.Edge{U: tour.Vertex(ends[0]), V: tour.Vertex(ends[1])}
		note, _ := lists.FindEither(e.U, e.V)
		visit(e, note)
	}
	for i, v := range d.vertices {
		lists.Each(tour.Vertex(v), func(w tour.Vertex, note adjacency.Note) bool {
			if _, seen := slices.BinarySearch(d.vertices[:i], int(w)); !seen {
				visit(core.Edge{U: tour.Vertex(v), V: w}, note)
			}
			return true
		})
	}
}

// isDown reports whether an edge has failed.
func (d *division) isDown(e core.Edge) bool {
	u, v := int(min(e.U, e.V)), int(max(e.U, e.V))
	_, uIsDown := slices.BinarySearch(d.vertices, u)
	_, vIsDown := slices.BinarySearch(d.vertices, v)
	_, listed := slices.BinarySearchFunc(d.edges, [2]int{u, v}, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
	return uIsDown || vIsDown || listed
}

// fail notes a failed edge: the stretch of a tree edge, and the tree that it may divide.
func (d *division) fail(e core.Edge, note adjacency.Note) {
	g := d.graph
	if note == adjacency.NonTree {
		d.nonTree = append(d.nonTree, e)
		if g.Open.Missing > 0 && !g.Forest.Connected(e.U, e.V) {
			d.trees = append(d.trees, g.Forest.Tree(e.U))
		}
		return
	}
	pair := note.Pair()
	t, from := g.Forest.Rank(pair.Arc(0))
	_, to := g.Forest.Rank(pair.Arc(1))
	end := g.Ends.At(pair).V // where arc 0 leads
	if from > to {
		from, to, end = to, from, g.Ends.At(pair).U
	}
	d.stretches = append(d.stretches, stretch{from: placeOf(t, from), to: placeOf(t, to), summary: g.Prints.Between(pair), end: end})
	if len(d.trees) == 0 || d.trees[len(d.trees)-1] != t {
		d.trees = append(d.trees, t)
	}
}

// addWholeTours adds a stretch for each tree of the components that may be divided, and returns their number.
func (d *division) addWholeTours() (components int) {
	g := d.graph
	for i, t := range d.trees {
		d.trees[i] = g.Open.Leader(t)
	}
	slices.Sort(d.trees)
	for _, leader := range slices.Compact(d.trees) {
		components++
		for t := range g.Open.Of(leader) {
			d.stretches = append(d.stretches, stretch{
				from: placeOf(t, 0), to: placeOf(t, g.Forest.Size(t)),
				summary: g.Prints.Of(t), isWhole: true,
			})
		}
	}
	return components
}

// cutIntoPieces goes along the tours with a stack of the stretches that it is in. What lies between two of
// their bounds belongs to the innermost.
func (d *division) cutIntoPieces() {
	slices.SortFunc(d.stretches, func(a, b stretch) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(b.to, a.to)) })
	work.Nodes(len(d.stretches) * bits.Len(uint(len(d.stretches))))
	d.pieces = slices.Grow(d.pieces[:0], len(d.stretches))
	d.spans = slices.Grow(d.spans[:0], len(d.stretches))
	d.nest = d.nest[:0]
	var at place
	for i := range int32(len(d.stretches)) {
		s := d.stretches[i]
		at = d.leaveStretches(at, s.from)
		if len(d.nest) > 0 {
			outer := d.nest[len(d.nest)-1]
			d.addSpan(outer, at, s.from)
			d.pieces[outer].subtract(s.summary)
		}
		d.pieces = append(d.pieces, piece{
			spans: none, losses: none, parent: i, next: none, nextUnsummed: none,
			part: part{last: i, Summary: s.summary, firstUnsummed: i, lastUnsummed: i, sum: none},
		})
		d.nest = append(d.nest, i)
		at = s.from
	}
	d.leaveStretches(at, 1<<64-1)
}

// leaveStretches goes on from a place to the ends of the stretches that do not reach beyond until, and returns
// where it has come to.
func (d *division) leaveStretches(at, until place) place {
	for len(d.nest) > 0 {
		inner := d.nest[len(d.nest)-1]
		end := d.stretches[inner].to
		if end > until {
			break
		}
		d.addSpan(inner, at, end)
		at, d.nest = end, d.nest[:len(d.nest)-1]
	}
	return at
}

func (d *division) addSpan(i int32, from, to place) {
	if from == to {
		return
	}
	p := &d.pieces[i]
	d.spans = append(d.spans, span{from, to, i, p.spans})
	p.spans = int32(len(d.spans) - 1)
	p.size += int32(to - from)
}

// takeOutNonTreeEdges takes the failed non-tree edges out of the fingerprints, and lists them for the sketches.
func (d *division) takeOutNonTreeEdges() {
	d.losses = d.losses[:0]
	for _, e := range d.nonTree {
		a, b := d.pieceOf(e.U), d.pieceOf(e.V)
		if a == b || a == none || b == none {
			continue
		}
		hash := d.graph.Prints.OfEdge(e)
		for _, p := range [2]*piece{&d.pieces[a], &d.pieces[b]} {
			p.Print.Add(hash)
			d.losses = append(d.losses, loss{e, p.losses})
			p.losses = int32(len(d.losses) - 1)
		}
	}
}

// pieceOf returns the piece of v, or none.
func (d *division) pieceOf(v tour.Vertex) int32 {
	if len(d.spans) == 0 {
		return none
	}
	at := placeOf(d.graph.Forest.Rank(tour.ItemOf(v)))
	work.Nodes(bits.Len(uint(len(d.spans))))
	i := sort.Search(len(d.spans), func(i int) bool { return d.spans[i].to > at })
	if i == len(d.spans) || d.spans[i].from > at {
		return none
	}
	return d.spans[i].piece
}

// PartOf implements view.Division.
func (d *division) PartOf(v int) int { return int(d.leader(d.pieceOf(tour.Vertex(v)))) }

// Added implements view.Division.
func (d *division) Added() int { return d.added }

// Size implements view.Division.
func (d *division) Size(part int) int { return int(d.pieces[part].size) }

// AppendTrees implements view.Division.
func (d *division) AppendTrees(trees []tour.Tree, part int) []tour.Tree {
	for i := int32(part); i != none; i = d.pieces[i].next {
		for j := d.pieces[i].spans; j != none; j = d.spans[j].next {
			s := d.spans[j]
			trees = d.graph.Forest.AppendStretch(trees, s.from.tree(), s.from.rank(), s.to.rank())
		}
	}
	return trees
}
