package tour

import (
	"math/bits"

	"github.com/dynconn/dynconn/internal/engine/simd"
	"github.com/dynconn/dynconn/internal/engine/work"
)

// A Mark is one of the two marks that an item can carry, or a set of them.
type Mark uint8

// The marks. Their meaning is the client's.
const (
	MarkA Mark = 1 << iota
	MarkB
	allMarks = MarkA | MarkB
)

// Marks holds two bits for each of a row of children: the marks at or below that child.
type Marks uint64

const everyChild Marks = 0x5555555555555555

func (s Marks) shift(n int) Marks { return s << (uint(2*n) & 63) }
func (s Marks) from(i int) Marks  { return s >> (uint(2*i) & 63) }
func (s Marks) below(i int) Marks { return s & (Marks(1).shift(i) - 1) }
func (s Marks) after(i int) Marks { return s &^ (Marks(1).shift(i+1) - 1) }
func (s Marks) at(i int) Mark     { return Mark(s.from(i)) & allMarks }

// Only keeps the one mark m. Then s &= s-1 drops the first child that has it.
func (s Marks) Only(m Mark) Marks { return s & (everyChild * Marks(m)) }

// First returns the number of the first child that has a mark.
func (s Marks) First() int { return bits.TrailingZeros64(uint64(s)) / 2 }

func (s Marks) with(i int, m Mark) Marks {
	return s&^Marks(allMarks).shift(i) | Marks(m).shift(i)
}

// union returns the marks that any child has.
func (s Marks) union() Mark {
	a, b := s&everyChild, s>>1&everyChild
	return Mark(-a>>63 | -b>>63<<1) // only 0 stays below 2^63 when negated
}

// publish tells n's ancestors that the marks below n have changed to has.
func (f *Forest) publish(n Node, has Mark) {
	for parent := f.link(n).parent; parent != None; n, parent = parent, f.link(parent).parent {
		work.Nodes(1)
		pd := f.node(parent)
		had := pd.marks.union()
		pd.marks = pd.marks.with(pd.index(Child(n)), has)
		has = pd.marks.union()
		if has == had {
			return
		}
	}
}

// SetMark puts the mark m on an item, loose or not, or takes it off.
func (f *Forest) SetMark(it Item, m Mark, on bool) {
	work.Nodes(1)
	var set Mark
	if on {
		set = m
	}
	home := f.home(it)
	if *home < firstNode {
		*home = *home&^Node(m) | Node(set)
		return
	}
	nd := f.node(*home)
	i, had := nd.index(Child(it)), nd.marks.union()
	nd.marks = nd.marks.with(i, nd.marks.at(i)&^m|set)
	if has := nd.marks.union(); has != had {
		f.publish(*home, has)
	}
}

// HasMark reports whether an item has the mark m.
func (f *Forest) HasMark(it Item, m Mark) bool {
	if home := *f.home(it); home < firstNode {
		return Mark(home)&m != 0
	}
	at := f.before(it)
	return f.node(at.node).marks.at(at.index)&m != 0
}

// AnyMarked reports whether an item of t has the mark m, in constant time.
func (f *Forest) AnyMarked(t Tree, m Mark) bool {
	if t.IsLoose() {
		return f.HasMark(ItemOf(t.Vertex()), m)
	}
	return f.node(t.Root()).marks.Only(m) != 0
}

// FirstMarked returns the first item of t with the mark m. There must be one.
func (f *Forest) FirstMarked(t Tree, m Mark) Item {
	if t.IsLoose() {
		return ItemOf(t.Vertex())
	}
	nd := f.node(t.Root())
	return f.firstBelow(nd, nd.marks.Only(m).First(), m)
}

// firstBelow returns the first item with the mark m at or below child i of nd.
func (f *Forest) firstBelow(nd *node, i int, m Mark) Item {
	for nd.height > 0 {
		work.Nodes(1)
		nd = f.node(Node(nd.child[i]))
		i = nd.marks.Only(m).First()
	}
	return Item(nd.child[i])
}

// NextMarked returns the next item with the mark m, going round the tour from it. The tour must have one.
func (f *Forest) NextMarked(it Item, m Mark) Item {
	if *f.home(it) < firstNode {
		return it
	}
	for at := f.before(it); ; at = f.above(at.node) {
		work.Nodes(1)
		nd := f.node(at.node)
		if later := nd.marks.Only(m).after(at.index); later != 0 {
			return f.firstBelow(nd, later.First(), m)
		}
		if f.Parent(at.node) == None {
			return f.FirstMarked(Tree(at.node), m)
		}
	}
}

// EachMarkedFrom visits the items with the mark m, going round the tour from it, which has the mark. The visit
// must return false before it comes round.
func (f *Forest) EachMarkedFrom(it Item, m Mark, visit func(Item) bool) {
	if !visit(it) {
		return
	}
	for at := f.before(it); ; at = f.above(at.node) {
		nd := f.node(at.node)
		later := nd.marks.Only(m).after(at.index)
		for s := later; s != 0 && nd.height > 0; s &= s - 1 {
			f.PrefetchNode(Node(nd.child[s.First()]))
		}
		for s := later; s != 0; s &= s - 1 {
			c := nd.child[s.First()]
			if nd.height == 0 && !visit(Item(c)) || nd.height > 0 && !f.EachMarked(Tree(c), m, visit) {
				return
			}
		}
		if f.Parent(at.node) == None {
			f.EachMarked(Tree(at.node), m, visit)
			return
		}
	}
}

// EachMarked visits the items of t with the mark m, in order, until visit returns false. It reports
// whether it reached the end. Each item costs O(log n) at most, and visit must not change the forest.
func (f *Forest) EachMarked(t Tree, m Mark, visit func(Item) bool) bool {
	if t.IsLoose() {
		return !f.AnyMarked(t, m) || visit(ItemOf(t.Vertex()))
	}
	return f.EachMarkedLeaf(t.Root(), m, func(items []Child, marked Marks) bool {
		for marked != 0 && visit(Item(items[marked.First()])) {
			marked &= marked - 1
		}
		return marked == 0
	})
}

// EachMarkedLeaf visits the leaves at or below n that have items with the mark m, in order, until visit
// returns false. It reports whether it reached the end. Each leaf costs O(log n) at most, and visit must
// not change the forest.
func (f *Forest) EachMarkedLeaf(n Node, m Mark, visit func(items []Child, marked Marks) bool) bool {
	work.Nodes(1)
	nd := f.node(n)
	marked := nd.marks.Only(m)
	if nd.height == 0 {
		return marked == 0 || visit(nd.children(), marked)
	}
	for s := marked; s != 0; s &= s - 1 {
		if !f.EachMarkedLeaf(Node(nd.child[s.First()]), m, visit) {
			return false
		}
		// Most searches end within the first child. One that does not will want the others.
		for marked &= marked - 1; marked != 0; marked &= marked - 1 {
			simd.Prefetch2(f.node(Node(nd.child[marked.First()])))
		}
	}
	return true
}

// LastMarkedWhere bisects the items of t with the mark m. The test must hold for the first of them
// and, once it fails, fail for all that follow; the result is the last for which it holds. It makes
// O(log n) tests, and spends O(log n) on each. The tree must not be loose.
func (f *Forest) LastMarkedWhere(t Tree, m Mark, test func(Item) bool) Item {
	for nd := f.node(t.Root()); ; {
		var marked [capacity]uint8
		lo, hi := 0, 0
		for s := nd.marks.Only(m); s != 0; s &= s - 1 {
			marked[hi] = uint8(s.First())
			hi++
		}
		for hi-lo > 1 {
			if mid := (lo + hi) / 2; test(f.firstBelow(nd, int(marked[mid]), m)) {
				lo = mid
			} else {
				hi = mid
			}
		}
		c := nd.child[marked[lo]]
		if nd.height == 0 {
			return Item(c)
		}
		nd = f.node(Node(c))
	}
}
