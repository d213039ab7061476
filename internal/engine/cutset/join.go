package cutset

import (
	"container/heap"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/core"
	"github.com/dynconn/dynconn/internal/engine/tour"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// This file joins pieces into components: search the lightest, and leave the rest to the algebra. A part is
// some pieces that are known to be connected. One whose fingerprint is zero is a component, and any other is
// open. While more are open than Group may take, the lightest is joined to another by an edge that leaves it.
//
// Each edge is real, so only fingerprints can err. With p pieces there are fewer than 2p parts in all, and each
// is taken for a component by mistake with probability 2^-128. Group adds 2^(OpenLimit-128).

// firstTries is how many non-tree edges at the end of a piece are looked at before its sketch.
const firstTries = 4

// A part is a set of a union-find over the pieces.
type part struct {
	last    int32 // of its pieces, whose list starts at the leader
	size    int32
	Summary // its fingerprint is without the edges that are down, and its weight with them

	// A piece is summed when the sketch of its part is first needed. Until then it is in a second list.
	firstUnsummed, lastUnsummed int32
	sum                         int32 // the number of the sketch of the summed pieces, or none

	// A part has missed if its sketch has shown no edge, and it has not grown since. It then waits, since a
	// neighbor or the algebra is likely to take it.
	missed bool
}

// A joiner is the state of join.
type joiner struct {
	open     int // the number of open parts
	turns    turns
	sketches []sketch
	unused   []int32 // the numbers of the sketches that no part has
	queue    []tour.Vertex
}

// join makes a part of each component, and returns their number.
func (d *division) join() (parts int) {
	d.listOpenParts()
	for d.open > d.graph.OpenLimit {
		i := d.lightest()
		switch {
		case d.pieces[i].missed: // then so have all open parts, though some may have grown since
			d.searchExhaustively(i)
		case d.tryFirstEdges(i):
		case d.pieces[i].Weight <= d.graph.LightWeight:
			d.searchExhaustively(i)
		case d.trySketch(i):
		default:
			d.pieces[i].missed = true
		}
	}
	d.eliminate()
	for i := range int32(len(d.pieces)) {
		d.pieces[i].parent = d.leader(i)
		if d.pieces[i].parent == i {
			d.dropSketch(&d.pieces[i].part)
			parts++
		}
	}
	return parts
}

// tryFirstEdges looks at a few non-tree edges of a piece that is still alone. Like the next two, it reports
// whether it has joined the part to another.
func (d *division) tryFirstEdges(i int32) bool {
	if d.pieces[i].last != i || d.stretches[i].isWhole {
		return false
	}
	v := d.stretches[i].end
	neighbors, _ := d.graph.Lists.NonTreeBucket(v, 0)
	return d.tryEach(i, v, neighbors[:min(len(neighbors), firstTries)])
}

// trySketch looks at the edges that the sketch of a part shows.
func (d *division) trySketch(i int32) (joined bool) {
	g := d.graph
	d.sum(i).eachCandidate(g.IDs.Limit(), func(e core.Edge) bool {
		if _, isEdge := g.Lists.Find(e.U, e.V); isEdge && !d.isDown(e) {
			a, b := d.leader(d.pieceOf(e.U)), d.leader(d.pieceOf(e.V))
			joined = a == i && d.unite(a, b) || b == i && d.unite(b, a)
		}
		return !joined
	})
	return joined
}

// searchExhaustively looks at the non-tree edges of a part until one leaves it.
func (d *division) searchExhaustively(i int32) {
	g := d.graph
	d.trees = d.AppendTrees(d.trees[:0], int(i))
	for _, t := range d.trees {
		side := core.Side{Tree: t, End: g.Forest.First(t)}
		if !g.EachNonTree(side, func(v tour.Vertex, neighbors []tour.Vertex) bool { return !d.tryEach(i, v, neighbors) }) {
			return
		}
	}
	d.pieces[i].Print = Print{} // only after a wrong fingerprint does none leave
	d.open--
}

// tryEach looks at some non-tree edges of v, which is in part i, until one leaves that.
func (d *division) tryEach(i int32, v tour.Vertex, neighbors []tour.Vertex) (joined bool) {
	for _, w := range neighbors {
		other := d.leader(d.pieceOf(w))
		if other != i && !d.isDown(core.Edge{U: v, V: w}) && d.unite(i, other) {
			return true
		}
	}
	return false
}

// eliminate leaves the parts that are still open to Group.
func (d *division) eliminate() {
	var leaders [tour.MaxGrouped]int32
	var prints [tour.MaxGrouped]Print
	var mates [tour.MaxGrouped]tour.Group
	count := 0
	for _, t := range d.turns {
		if i := t.part(); d.isOpen(i) {
			leaders[count], prints[count] = i, d.pieces[i].Print
			count++
		}
	}
	Group(prints[:count], mates[:])
	for i, group := range mates[:count] {
		if first := group.First(); first != i {
			d.merge(leaders[i], leaders[first])
		}
	}
}

// leader returns the part of piece i, or none for none.
func (d *division) leader(i int32) int32 {
	for i != none && d.pieces[i].parent != i {
		work.Nodes(1)
		p := &d.pieces[i]
		p.parent = d.pieces[p.parent].parent
		i = p.parent
	}
	return i
}

func (d *division) isOpen(i int32) bool {
	return d.pieces[i].parent == i && !d.pieces[i].Print.IsZero()
}

// unite joins the open part i to another, and reports true, if that is open too. Unless a fingerprint is
// wrong, so is any that an edge leads to.
func (d *division) unite(i, other int32) bool {
	if other == i || other == none || !d.isOpen(other) {
		return false
	}
	d.merge(i, other)
	d.open--
	if !d.isOpen(other) {
		d.open--
	}
	return true
}

// merge adds part i to another.
func (d *division) merge(i, other int32) {
	from, to := &d.pieces[i], &d.pieces[other]
	from.parent = other
	d.pieces[to.last].next, to.last = i, from.last
	to.size += from.size
	to.add(from.Summary)
	to.missed = false
	switch {
	case from.firstUnsummed == none:
	case to.firstUnsummed == none:
		to.firstUnsummed, to.lastUnsummed = from.firstUnsummed, from.lastUnsummed
	default:
		d.pieces[to.lastUnsummed].nextUnsummed, to.lastUnsummed = from.firstUnsummed, from.lastUnsummed
	}
	if to.sum == none {
		to.sum, from.sum = from.sum, none
	}
	if from.sum != none {
		d.sketches[to.sum].add(&d.sketches[from.sum])
		d.dropSketch(&from.part)
	}
}

// sum returns the sketch of the edges that leave a part and are up. It reads
// only the pieces that are not yet summed, since a part that grows may be asked again and again.
func (d *division) sum(i int32) *sketch {
	sums, whole := d.graph.Sums, &d.pieces[i].part
	if whole.sum == none {
		whole.sum = d.takeSketch()
	}
	sum := &d.sketches[whole.sum]
	for whole.firstUnsummed != none {
		work.Nodes(1)
		p := &d.pieces[whole.firstUnsummed]
		whole.firstUnsummed = p.nextUnsummed
		for j := p.spans; j != none; j = d.spans[j].next {
			s := d.spans[j]
			sums.addStretch(sum, &d.queue, s.from.tree(), s.from.rank(), s.to.rank())
		}
		for j := p.losses; j != none; j = d.losses[j].next {
			e := d.losses[j].edge
			sums.toggle(sum, sums.sign(e.U, e.V))
		}
	}
	return sum
}

// takeSketch returns the number of an empty sketch.
func (d *division) takeSketch() int32 {
	if len(d.unused) == 0 {
		d.unused = append(d.unused, int32(len(d.sketches)))
		d.sketches = append(d.sketches, sketch{})
	}
	number := d.unused[len(d.unused)-1]
	d.unused = d.unused[:len(d.unused)-1]
	if words := d.graph.Sums.words(); len(d.sketches[number].buckets) < words {
		d.sketches[number].buckets = make([]uint64, words)
	}
	return number
}

func (d *division) dropSketch(p *part) {
	if p.sum != none {
		d.sketches[p.sum].clear()
		d.unused = append(d.unused, p.sum)
		p.sum = none
	}
}

// A turn is the place of a part in the order of searching, as one word. The lighter come first, but those that
// have missed come after all others.
type turn uint64

const pieceBits = 30

func (d *division) turnOf(i int32) turn {
	p := &d.pieces[i]
	t := turn(p.Weight)<<pieceBits | turn(i)
	if p.missed {
		t |= 1 << 63
	}
	return t
}

func (t turn) part() int32 { return int32(t % (1 << pieceBits)) }

// turns is a heap with a turn for each open part, and some for former ones. A turn is brought up to date when
// it comes first.
type turns []turn

func (h *turns) Len() int           { return len(*h) }
func (h *turns) Less(i, j int) bool { return (*h)[i] < (*h)[j] }
func (h *turns) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *turns) Push(any)           { panic("cutset: no part opens later") }

// Pop returns nothing, since that would allocate.
func (h *turns) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

func (d *division) listOpenParts() {
	d.turns = slices.Grow(d.turns[:0], len(d.pieces))
	for i := range int32(len(d.pieces)) {
		if d.isOpen(i) {
			d.turns = append(d.turns, d.turnOf(i))
		}
	}
	d.open = len(d.turns)
	heap.Init(&d.turns)
}

// lightest returns the open part whose turn it is.
func (d *division) lightest() int32 {
	for {
		work.Nodes(1)
		switch i := d.turns[0].part(); {
		case !d.isOpen(i):
			heap.Pop(&d.turns)
		case d.turns[0] != d.turnOf(i):
			d.turns[0] = d.turnOf(i)
			heap.Fix(&d.turns, 0)
		default:
			return i
		}
	}
}
