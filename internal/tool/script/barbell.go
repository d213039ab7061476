package script

import (
	"math/bits"
	"math/rand/v2"
)

// A barbell is two large sides of one form, with at most two links between them. It is for faults past a
// threshold: on a degree, on the size of a side, or on the length of a path.
//
// Random graphs hide those, since a search that overlooks one route finds another, and one from the other
// end has no hub to pass. In a barbell the loss of a link leaves one route, over the first or the last edges
// of both sides. The sides grow a vertex at a time and shrink again, and are probed around each power of two.

// A form is the shape of a side, whose vertices have the places 0, 1, 2, … Place 0 is its root.
type form struct {
	name string
	// parents returns the earlier places that a place is joined to, in the order of the edges.
	parents func(place int) []int
}

var forms = [...]form{
	{"stars", func(int) []int { return []int{0} }},
	{"paths", func(place int) []int { return []int{place - 1} }},
	// The rim of a fan comes first, so that the root's edges are spare edges and none is a replacement.
	{"fans", func(place int) []int { return []int{place - 1, 0}[:min(place, 2)] }},
}

const (
	// numBarbells counts each form twice: with the edges that matter last in the lists, and first.
	numBarbells = 2 * uint64(len(forms))
	// randomProbes is how often the full sides are probed at random places, for lists in any other order.
	randomProbes = 24
	// stepsPerVertex lets a fan add and remove two edges for each vertex, with room for the probes.
	stepsPerVertex = 6
)

// A barbell is the state of such a script. Vertices alternate between the sides: v has the place v/2.
type barbell struct {
	writer
	form
	rand *rand.Rand
	size int // the vertices 0..size-1 are on the sides
}

// rootLink joins the roots, and firstLink the oldest of the other vertices.
var rootLink, firstLink = edge{0, 1}, edge{2, 3}

// generateBarbell is Generate for the seed of a barbell.
func generateBarbell(d Dialect, limits Limits, seed uint64) (Script, string) {
	r := rand.New(rand.NewPCG(seed, 1))
	vertices, steps := limits.Of(seed)
	n := min(vertices, steps/stepsPerVertex) &^ 1 // even
	if n <= firstLink[1] {
		limits.LongSteps = steps
		return stir(d, limits, r), "random steps"
	}
	which := (seed - barbellMark) % numBarbells
	b := barbell{writer: newWriter(d, n, steps), form: forms[which/2], rand: r, size: 2}
	b.clear(n)
	if which%2 == 0 {
		b.probeLast(n)
		return b.finish(n), "two " + b.name + ", linked last"
	}
	b.probeFirst(n)
	return b.finish(n), "two " + b.name + ", linked first"
}

// probeLast makes the newest edges matter, on the way up to n vertices and down again.
func (b *barbell) probeLast(n int) {
	for b.size < n {
		b.grow()
		if b.nearThreshold() && b.dialect.has(RemoveEdge) { // else the sides could not part again
			b.probe(b.lastLink())
		}
	}
	b.probe(b.lastLink())
	b.write(Step{Op: Audit})
	for range randomProbes {
		b.probe(edge{2 * b.rand.IntN(n/2), 1 + 2*b.rand.IntN(n/2)})
	}
	b.dismantle(b.lastLink)
}

// probeFirst makes the oldest edges matter. Its links are there before the sides grow, so that one is the
// oldest spare edge of all.
func (b *barbell) probeFirst(n int) {
	b.grow()
	b.grow()
	b.update(AddEdge, firstLink)
	b.update(AddEdge, rootLink)
	for b.size < n {
		b.grow()
	}
	b.write(Step{Op: Audit})
	b.trade(firstLink, rootLink)
	b.renewRoot()
	b.dismantle(func() edge { return firstLink })
}

// dismantle takes the sides apart, the newest vertex first, and probes them with the link that it is given.
func (b *barbell) dismantle(link func() edge) {
	for b.size > firstLink[1] {
		if b.nearThreshold() {
			b.probe(link())
		}
		b.size--
		for _, e := range b.edgesOf(b.size) {
			b.write(Step{RemoveEdge, e[0], e[1]})
		}
	}
}

func (b *barbell) grow() {
	for _, e := range b.edgesOf(b.size) {
		b.write(Step{AddEdge, e[0], e[1]})
	}
	b.size++
}

// edgesOf returns the edges from v to earlier vertices.
func (b *barbell) edgesOf(v int) (edges []edge) {
	for _, place := range b.parents(v / 2) {
		edges = append(edges, edge{2*place + v%2, v})
	}
	return edges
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
	if link == rootLink {
		return
	}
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

// update writes an update of a link, and after a removal asks about its ends and the farthest vertices.
func (b *barbell) update(op Op, link edge) {
	first := b.rand.IntN(2)
	u, v := link[first], link[1-first]
	b.write(Step{op, u, v})
	if op == RemoveEdge {
		b.write(Step{Connected, u, v})
		b.write(Step{Connected, b.size - 1 - first, b.size - 2 + first})
	}
}

// renewRoot removes one root with all its edges, and loads them again in bulk.
func (b *barbell) renewRoot() {
	if !b.dialect.has(RemoveVertex) {
		return
	}
	b.write(Step{Op: RemoveVertex, U: 0})
	b.write(Step{Op: Audit})
	for v := 2; v < b.size; v += 2 {
		for _, e := range b.edgesOf(v) {
			if e[0] == 0 {
				b.write(Step{Load, e[0], e[1]})
			}
		}
	}
}
