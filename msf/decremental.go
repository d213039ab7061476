package msf

import (
	"math"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A decremental keeps the minimum spanning forest of a graph that only loses edges: it is section 4 of
// the paper. Levels, promotion and the first two invariants are those of package hdt:
//
//  1. The ends of a non-tree edge of level i are connected in forest i, the tree edges of level i and above.
//  2. A tree of forest i has at most n/2^i vertices.
//  3. No edge on a cycle has a lower level than the heaviest.
//
// By the third, the lightest replacement is on the highest level that has any, so the search that hdt makes
// finds it if it tries the edges of a level lightest first. That order also keeps the third invariant: when
// an edge is promoted, all lighter ones of its level at its tree have been.
type decremental struct {
	edges  []edgeState
	fanout int

	// first is the head of a list at each vertex, of the edges there that started as non-tree edges, lightest first.
	// They are promoted in that order, so the levels of those that are still non-tree edges never rise along a list.
	first []localEdge

	levels []*level // those in use; beyond its length are levels of an earlier start, kept for their storage
}

// A localEdge numbers an edge of a decremental. Of two non-tree edges the lighter has the lower number.
type localEdge uint32

const noEdge localEdge = math.MaxUint32

type edgeState struct {
	end   [2]tour.Vertex
	next  [2]localEdge // in the list of each end
	level uint8
	role  role
}

func (s *edgeState) nextAt(v tour.Vertex) localEdge {
	if v == s.end[0] {
		return s.next[0]
	}
	return s.next[1]
}

// ofThisLevel marks, in forest i, arc 0 of each tree edge of level i.
const ofThisLevel = tour.MarkA

// A level is forest i, with the lightest non-tree edge of level i at each vertex and in each tree.
type level struct {
	forest   tour.Forest
	lightest *tour.Values[localEdge]
	cursor   []localEdge // by vertex: no edge before this one in its list is a non-tree edge of level i or less
}

// delete deletes an edge, unless it is deleted already, and returns the non-tree edge that has taken its place
// in the forest, or noEdge. All deletions together take O(log² n) time for each edge.
func (d *decremental) delete(e localEdge) (replacement localEdge) {
	was := d.edges[e]
	d.edges[e].role = deleted
	switch was.role {
	case nonTree:
		d.refresh(int(was.level), e)
	case tree:
		for _, l := range d.levels[:was.level+1] {
			l.forest.Cut(tour.Pair(e))
		}
		return d.replace(was.end, int(was.level))
	}
	return noEdge
}

// replace reconnects the ends of a tree edge of level top that was cut, if it can.
func (d *decremental) replace(ends [2]tour.Vertex, top int) localEdge {
	for i := top; i >= 0; i-- {
		e := d.search(i, ends)
		if e != noEdge {
			d.edges[e].role = tree
			d.refresh(i, e)
			for j := range i + 1 {
				d.link(j, e)
			}
			return e
		}
	}
	return noEdge
}

// search returns the lightest non-tree edge of level i between the trees of the ends in forest i, or noEdge.
// Each lighter one at the smaller tree is promoted, which pays for having examined it.
func (d *decremental) search(i int, ends [2]tour.Vertex) localEdge {
	f, lightest := &d.levels[i].forest, d.levels[i].lightest
	small, large := f.Trees(ends[0], ends[1])
	if f.Size(small) > f.Size(large) {
		small = large
	}
	for {
		e := lightest.Of(small)
		if e == noEdge || !f.Connected(d.edges[e].end[0], d.edges[e].end[1]) {
			return e
		}
		// The tree edges go up first, so that the non-tree edge finds its ends connected.
		for f.AnyMarked(small, ofThisLevel) {
			d.promote(localEdge(f.FirstMarked(small, ofThisLevel).Pair()))
		}
		d.promote(e)
	}
}

func (d *decremental) promote(e localEdge) {
	i := int(d.edges[e].level)
	if i+1 == len(d.levels) {
		d.addLevel()
	}
	d.edges[e].level++
	if d.edges[e].role == tree {
		d.levels[i].forest.SetMark(tour.Pair(e).Arc(0), ofThisLevel, false)
		d.link(i+1, e)
	} else {
		d.refresh(i, e)
		d.refresh(i+1, e)
	}
}

// link puts a tree edge into forest i.
func (d *decremental) link(i int, e localEdge) {
	f, state := &d.levels[i].forest, d.edges[e]
	f.SetMark(tour.Pair(e).Arc(0), ofThisLevel, int(state.level) == i)
	f.Link(state.end[0], state.end[1], tour.Pair(e))
}

// refresh finds the lightest non-tree edge of level i at each end of e, after e has become or ceased to be one.
func (d *decremental) refresh(i int, e localEdge) {
	l := d.levels[i]
	for _, v := range d.edges[e].end {
		lightest := noEdge
		for at := &l.cursor[v]; *at != noEdge; *at = d.edges[*at].nextAt(v) {
			work.Nodes(1)
			state := &d.edges[*at]
			if state.role == nonTree && int(state.level) <= i {
				if int(state.level) == i {
					lightest = *at
				}
				break
			}
		}
		if lightest != l.lightest.Of(tour.Alone(v)) {
			l.lightest.Set(v, lightest)
		}
	}
}

// add adds an edge before the start. The non-tree edges must come lightest first, and the tree edges must be
// the minimum spanning forest.
func (d *decremental) add(ends [2]tour.Vertex, r role) localEdge {
	d.edges = append(d.edges, edgeState{end: ends, role: r})
	return localEdge(len(d.edges) - 1)
}

// start readies the edges that were added, on n vertices, for deletion.
func (d *decremental) start(n, fanout int) {
	d.first = d.first[:0]
	for range n {
		d.first = append(d.first, noEdge)
	}
	for e, state := range slices.Backward(d.edges) {
		if state.role == nonTree {
			for side, v := range state.end {
				d.edges[e].next[side], d.first[v] = d.first[v], localEdge(e)
			}
		}
	}
	d.fanout, d.levels = fanout, d.levels[:0]
	d.addLevel()
	for e, state := range d.edges {
		if state.role == nonTree {
			d.refresh(0, localEdge(e))
		} else {
			d.link(0, localEdge(e))
		}
	}
}

// addLevel adds a level without edges, in linear time. It uses the storage of an earlier start, if any.
func (d *decremental) addLevel() {
	i, n := len(d.levels), len(d.first)
	d.levels = slices.Grow(d.levels, 1)[:i+1]
	if d.levels[i] == nil {
		l := new(level)
		l.forest.Reset(0, d.fanout)
		l.lightest = tour.NewValues(&l.forest, 0, noEdge, func(a, b localEdge) localEdge { return min(a, b) })
		d.levels[i] = l
	}
	l := d.levels[i]
	l.forest.Reset(n, d.fanout)
	l.forest.GrowPairs(tour.Pair(len(d.edges)))
	l.cursor = append(l.cursor[:0], d.first...)
	work.Nodes(n + len(d.edges))
}
