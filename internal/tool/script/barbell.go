package script

import (
	"math/bits"
	"math/rand/v2"
)

// A barbell is two large sides of one form, with at most two links between them. It is for faults past a
// threshold: on a degree, on the size of a side, or on the length of a path.
//
// Random graphs hide those faults, since a search that overlooks one route finds another. In a barbell
// the loss of a link leaves just one route, over the oldest or the newest edges of both sides.
//
// The even vertices are on one side and the odd ones on the other. Vertices 0 and 1 are the roots.
type barbell struct {
	*writer
	form
	rand *rand.Rand
	size int // the vertices 0..size-1 are on the sides
}

// A form says which edges a side has. The rim is a path through its vertices, and the spokes join each
// of them to the root. A rim is added first, so that spokes beside it are non-tree edges.
type form struct{ rim, spokes bool }

var stars, paths, fans = form{spokes: true}, form{rim: true}, form{rim: true, spokes: true}

// rootLink joins the roots, and firstLink the oldest of the other vertices.
var rootLink, firstLink = edge{0, 1}, edge{2, 3}

// stepsPerVertex lets a fan add and remove two edges for each vertex, with room for the probes.
const stepsPerVertex = 6

// recipe returns the recipe that has build write a barbell of this form, as large as the limits allow.
func (f form) recipe(build func(b *barbell, n int)) recipe {
	return func(d Dialect, r *rand.Rand, limits Limits) Script {
		n := min(limits.Vertices, limits.Steps/stepsPerVertex) / 2 * 2
		b := &barbell{writer: newWriter(d, n, n, limits.Steps), form: f, rand: r, size: 2}
		build(b, n)
		return b.finish()
	}
}

// probeNewest makes the newest edges matter, on the way up to n vertices and down again.
func (b *barbell) probeNewest(n int) {
	for b.size < n {
		b.writeAll(b.edgesOf(b.size), AddEdge)
		b.size++
		if b.nearThreshold() && b.dialect.Ops[RemoveEdge] { // else the sides could not part again
			b.probe(b.lastLink())
		}
	}
	b.write(Step{Op: Audit})
	b.probeAnywhere(24)
	b.dismantle(b.lastLink)
}

// probeOldest makes the oldest edges matter, at n vertices and on the way down.
func (b *barbell) probeOldest(n int) {
	b.growLinked(n)
	b.write(Step{Op: Audit})
	b.trade(firstLink, rootLink)
	b.renewRoot()
	b.dismantle(func() edge { return firstLink })
}

// probeFullSize probes the sides only once they have n vertices, and leaves them standing.
func (b *barbell) probeFullSize(n int) {
	b.growLinked(n)
	b.write(Step{Op: ComponentSize, U: n - 1})
	b.trade(firstLink, rootLink)
	b.probeAnywhere(3)
}

// growLinked adds both links and then grows the sides to n vertices, so that one link is the oldest non-tree
// edge of all. It is cheap for a structure that searches at every update, since it builds a rim from
// pieces that double in length, and each spoke from its outer end.
func (b *barbell) growLinked(n int) {
	b.writeAll([]edge{{0, 2}, {1, 3}, firstLink, rootLink}, AddEdge)
	if b.rim {
		for _, e := range doublingPath(n / 2) {
			b.writeAll([]edge{{2 * e[1], 2 * e[0]}, {2*e[1] + 1, 2*e[0] + 1}}, AddEdge)
		}
	}
	for v := 4; v < n && b.spokes; v++ {
		b.write(Step{AddEdge, v, v % 2})
	}
	b.size = n
}

// probeAnywhere probes the newest vertices, and then random ones, for lists that are kept in no order of age.
func (b *barbell) probeAnywhere(times int) {
	b.probe(b.lastLink())
	for range times {
		b.probe(edge{2 * b.rand.IntN(b.size/2), 1 + 2*b.rand.IntN(b.size/2)})
	}
}

// dismantle takes the sides apart, the newest vertex first, and probes them with the link that it is given.
func (b *barbell) dismantle(link func() edge) {
	for b.size > firstLink[1] {
		if b.nearThreshold() {
			b.probe(link())
		}
		b.size--
		b.writeAll(b.edgesOf(b.size), RemoveEdge)
	}
}

// edgesOf returns the edges from v to earlier vertices.
func (b *barbell) edgesOf(v int) []edge {
	rim, spoke := edge{v - 2, v}, edge{v % 2, v}
	switch {
	case !b.spokes || rim == spoke:
		return []edge{rim}
	case !b.rim:
		return []edge{spoke}
	}
	return []edge{rim, spoke}
}

// lastLink joins the newest vertices of the two sides.
func (b *barbell) lastLink() edge { return edge{b.size - 2, b.size - 1} }

// nearThreshold reports whether the sides are within two vertices of a power of two, from 32 on.
func (b *barbell) nearThreshold() bool {
	const reach = 2 * 2
	power := 1 << (bits.Len(uint(b.size+reach)) - 1)
	return power >= 2*32 && b.size <= power+reach
}

// probe joins the sides at their roots and by one more link, and parts them again.
func (b *barbell) probe(link edge) {
	b.update(AddEdge, rootLink)
	b.update(AddEdge, link)
	b.trade(rootLink, link)
}

// trade makes each of two links the only route once, and then removes both.
func (b *barbell) trade(older, newer edge) {
	b.update(RemoveEdge, older)
	b.update(AddEdge, older)
	b.update(RemoveEdge, newer)
	b.update(RemoveEdge, older)
}

// update writes an update of a link. After a removal it asks about the link's ends and the newest vertices.
func (b *barbell) update(op Op, link edge) {
	b.write(link.eitherWay(b.rand, op))
	if op == RemoveEdge {
		b.write(link.eitherWay(b.rand, Connected))
		b.write(b.lastLink().eitherWay(b.rand, Connected))
	}
}

// renewRoot removes the root 0 with all its edges, and adds them again in bulk.
func (b *barbell) renewRoot() {
	if !b.dialect.Ops[RemoveVertex] {
		return
	}
	b.write(Step{Op: RemoveVertex, U: 0})
	b.write(Step{Op: Audit})
	for v := 2; v < b.size && (b.spokes || v == 2); v += 2 {
		b.write(Step{Load, 0, v})
	}
}
