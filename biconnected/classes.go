package biconnected

import (
	"github.com/dynconn/dynconn/internal/engine/storage"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A class names a class of darts at one vertex, and 0 is none. A class of one dart has that dart's number.
// A class of several is called compound.
type class uint32

// compoundBit is set in the name of a compound class.
const compoundBit class = 1 << 31

func (c class) isCompound() bool { return c >= compoundBit }

// classes holds the classes of all vertices. Since each level refines the one below, the classes of a vertex form
// trees. The roots are its classes of level 0, the children of a compound class of level i are the classes of
// level i+1 within it, and the leaves are single darts.
//
// Only two things ever happen to a partition: two classes merge, or some children of a class split off to make a new
// one. A merge moves the children of the class that has fewer. To see that this is cheap at any degree, let each of the
// k children of a class hold log₂(2n/k) tokens. A merge at least doubles k for the children that it moves, so each of
// them can pay a token. A child that is new or split off needs O(log n) tokens, and its former siblings need O(1)
// in all. A token stands for moving one child, which takes O(L) time with L levels.
type classes struct {
	records [2]storage.Array[record]  // of darts, and of compound classes
	upper   [][2]storage.Array[tally] // likewise, the tallies of the levels from 1 up
	ids     storage.Pool[class, struct{}]
	roots   storage.Array[uint32] // by vertex: the number of its classes of level 0
}

type record struct {
	parent      class
	vertex      vertex
	children    uint32
	level       uint8   // for a dart, the lowest level on which it is alone
	claimedFrom [2]bool // by side: whether the class is in the region of that side's front
	family      links   // all children, and all siblings
	bottom      tally   // of level 0
}

// A tally is the weight of a class on one level, which is the sum over its darts. A mark weighs one mark on its own
// level. The dart by which a path hangs weighs that path's reach, on each level where the dart is not alone.
// All other darts weigh nothing. A compound class has a tally for each level up to its own.
type tally struct {
	weight
	marked links // the children and the siblings that have marks on this level
}

// links holds the start of a list of a class's children, and the class's own place in its parent's list.
type links struct{ first, prev, next class }

// everyChild stands for a level in naming the list that has all children, marked or not.
const everyChild = -1

func (t *classes) at(c class) *record { return t.records[c/compoundBit].At(uint32(c % compoundBit)) }

func (t *classes) tally(c class, i int) *tally {
	if i == 0 {
		return &t.at(c).bottom
	}
	return t.upper[i-1][c/compoundBit].At(uint32(c % compoundBit))
}

func (t *classes) links(c class, i int) *links {
	if i == everyChild {
		return &t.at(c).family
	}
	return &t.tally(c, i).marked
}

// makeRoom makes room for c, and for the classes of its kind with lower numbers, on every level.
func (t *classes) makeRoom(c class) {
	kind, n := c/compoundBit, int(c%compoundBit)+1
	t.records[kind].Grow(n)
	for i := range t.upper {
		t.upper[i][kind].Grow(n)
	}
}

// addLevel adds the next level above 0.
func (t *classes) addLevel() {
	var level [2]storage.Array[tally]
	for kind := range level {
		level[kind].Grow(t.records[kind].Cap())
	}
	t.upper = append(t.upper, level)
}

// vertexOf returns the vertex that a dart is at.
func (t *classes) vertexOf(d dart) vertex { return t.at(class(d)).vertex }

// depthOf returns the number of levels on which a dart is not alone.
func (t *classes) depthOf(d dart) int { return int(t.at(class(d)).level) }

// of returns the class of a dart on level i.
func (t *classes) of(d dart, i int) class { return t.holding(class(d), i) }

// holding returns the class of level i that holds c, which must be a dart or a class of that level or above.
func (t *classes) holding(c class, i int) class {
	for r := t.at(c); int(r.level) > i; r = t.at(c) {
		work.Words(1)
		c = r.parent
	}
	return c
}

// add adds a dart at v, alone on every level.
func (t *classes) add(d dart, v vertex) {
	t.makeRoom(class(d))
	t.at(class(d)).vertex = v
	t.attach(class(d), 0)
}

// remove removes a dart that weighs nothing.
func (t *classes) remove(d dart) {
	for c := t.detach(class(d)); c != 0; {
		parent := t.detach(c)
		t.reattach(c, parent)
		c = parent
	}
}

// setWeight sets the weight of a dart on level i, where it must not be alone.
func (t *classes) setWeight(d dart, i int, w weight) {
	change := w.Minus(t.tally(class(d), i).weight)
	for c := class(d); ; {
		work.Words(1)
		r, tally := t.at(c), t.tally(c, i)
		hadMarks := tally.Marks > 0
		tally.weight = tally.Plus(change)
		switch {
		case int(r.level) == i:
			return
		case !hadMarks && tally.Marks > 0:
			t.list(c, r.parent, i)
		case hadMarks && tally.Marks == 0:
			t.unlist(c, r.parent, i)
		}
		c = r.parent
	}
}

// merge puts two darts in one class of level i. They must share a class on every level below.
func (t *classes) merge(a, b dart, i int) {
	large, small := t.of(a, i), t.of(b, i)
	if large == small {
		return
	}
	if t.at(large).children < t.at(small).children {
		large, small = small, large
	}
	parent := t.detach(large)
	t.detach(small)
	if !large.isCompound() {
		alone := large
		large = t.newLike(alone)
		t.attach(alone, large)
	}
	if small.isCompound() {
		for child := t.at(small).family.first; child != 0; child = t.at(small).family.first {
			t.detach(child)
			t.attach(child, large)
		}
		t.ids.Free(small % compoundBit)
	} else {
		t.attach(small, large)
	}
	t.attach(large, parent)
}

// split takes some children out of their common parent, and makes them a class of the parent's level by themselves.
func (t *classes) split(children ...class) {
	old := t.at(children[0]).parent
	parent := t.detach(old)
	fresh := t.newLike(old)
	for _, child := range children {
		t.detach(child)
		t.attach(child, fresh)
	}
	t.reattach(old, parent)
	t.reattach(fresh, parent)
}

// newLike returns an empty compound class with the vertex and the level of c.
func (t *classes) newLike(c class) class {
	id := t.ids.New()
	if id >= compoundBit {
		panic("biconnected: the graph has outgrown its limit of 2^31 classes of darts")
	}
	fresh := compoundBit + id
	t.makeRoom(fresh)
	t.at(fresh).vertex, t.at(fresh).level = t.at(c).vertex, t.at(c).level
	return fresh
}

// reattach attaches a compound class that may have lost children. If only one dart is left, that takes its place.
func (t *classes) reattach(c, parent class) {
	r := t.at(c)
	if r.children == 1 && !r.family.first.isCompound() {
		t.ids.Free(c % compoundBit)
		c = r.family.first
		t.detach(c)
	}
	t.attach(c, parent)
}

// attach makes c a child of parent, or a root if parent is 0. It adds the weights of c to the parent's, but not to
// those of the classes further up: callers move classes about within a grandparent, whose sums stay the same.
func (t *classes) attach(c, parent class) {
	r := t.at(c)
	r.parent = parent
	if parent == 0 {
		r.level = 0
		*t.roots.At(uint32(r.vertex))++
		return
	}
	p := t.at(parent)
	r.level = p.level + 1
	p.children++
	t.list(c, parent, everyChild)
	work.Words(int(r.level))
	for i := range int(r.level) {
		w, sum := t.tally(c, i).weight, t.tally(parent, i)
		sum.weight = sum.Plus(w)
		if w.Marks > 0 {
			t.list(c, parent, i)
		}
	}
}

// detach undoes attach, and returns the former parent.
func (t *classes) detach(c class) (parent class) {
	r := t.at(c)
	if r.parent == 0 {
		*t.roots.At(uint32(r.vertex))--
		return 0
	}
	t.at(r.parent).children--
	t.unlist(c, r.parent, everyChild)
	work.Words(int(r.level))
	for i := range int(r.level) {
		w, sum := t.tally(c, i).weight, t.tally(r.parent, i)
		sum.weight = sum.Minus(w)
		if w.Marks > 0 {
			t.unlist(c, r.parent, i)
		}
	}
	return r.parent
}

// list puts c first on its parent's list of level i. Class 0 takes the writes past the ends of the lists.
func (t *classes) list(c, parent class, i int) {
	own, head := t.links(c, i), t.links(parent, i)
	own.prev, own.next = 0, head.first
	t.links(head.first, i).prev = c
	head.first = c
}

// unlist undoes list.
func (t *classes) unlist(c, parent class, i int) {
	own := t.links(c, i)
	t.links(own.next, i).prev = own.prev
	if own.prev == 0 {
		t.links(parent, i).first = own.next
	} else {
		t.links(own.prev, i).next = own.next
	}
}
