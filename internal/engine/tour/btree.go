package tour

import "github.com/dynconn/dynconn/internal/engine/work"

// This file holds the steps that links and cuts are made of. Each keeps the parents, sizes, marks and
// summaries right, so that only the number of children in a node can be off between them.

// newNode returns a new empty root. A pointer to a node from before it may no longer be written through.
func (f *Forest) newNode(height uint16) Node {
	free := &f.free[min(height, 1)]
	if *free == None {
		f.makeNodes(height)
	}
	n, nd := *free, f.node(*free)
	*free, *f.link(n) = Node(nd.child[0]), link{}
	nd.marks, nd.count, nd.height = 0, 0, height
	for _, s := range f.summaries {
		s.Created(n)
	}
	return n
}

// makeNodes frees some new ids. Those for branches come in runs, so that what is kept by id about the few
// branches, which every climb reads, fills few cache lines.
func (f *Forest) makeNodes(height uint16) {
	run := Node(1)
	if height > 0 {
		run = min(f.limit/16+1, 64)
	}
	f.limit += run
	f.nodes.Grow(int(f.limit))
	f.links.Grow(int(f.limit))
	for n := f.limit - 1; n >= f.limit-run; n-- {
		f.node(n).height = height
		f.freeNode(n)
	}
}

// freeNode frees a node.
func (f *Forest) freeNode(n Node) {
	nd := f.node(n)
	free := &f.free[min(nd.height, 1)]
	nd.height, nd.child[0], *free = freed, Child(*free), n
}

// adopt puts children at a gap and points them at their new parent. It returns the number of
// vertices below them.
func (f *Forest) adopt(at gap, children []Child, marks Marks) (size uint32) {
	work.Nodes(1 + len(children))
	nd := f.node(at.node)
	had := nd.marks.union()
	nd.insert(at.index, children, marks)
	if nd.height == 0 {
		for _, c := range children {
			*f.home(Item(c)) = at.node
			size += uint32(^c & 1)
		}
	} else {
		for _, c := range children {
			l := f.link(Node(c))
			l.parent = at.node
			size += l.size
		}
	}
	if has := nd.marks.union(); has != had {
		f.publish(at.node, has)
	}
	return size
}

// disown takes the children i to j-1 out of n.
func (f *Forest) disown(n Node, i, j int) {
	work.Nodes(1)
	nd := f.node(n)
	had := nd.marks.union()
	nd.remove(i, j)
	if has := nd.marks.union(); has != had {
		f.publish(n, has)
	}
}

// account records that children, with size vertices and the given marks below them, have left from for to.
func (f *Forest) account(from, to Node, children []Child, size uint32, marks Marks) {
	if size == 0 {
		return
	}
	for a, b := from, to; a != b; {
		work.Nodes(1)
		if a != None {
			l := f.link(a)
			l.size -= size
			a = l.parent
		}
		if b != None {
			l := f.link(b)
			l.size += size
			b = l.parent
		}
	}
	for _, s := range f.summaries {
		s.Moved(from, to, children, marks)
	}
}

// move takes the children i to j-1 of from to a gap of another node.
func (f *Forest) move(from Node, i, j int, to gap) {
	src := f.node(from)
	marks := src.marks.below(j).from(i)
	size := f.adopt(to, src.child[i:j], marks)
	f.disown(from, i, j)
	f.account(from, to.node, f.node(to.node).child[to.index:][:j-i], size, marks)
}

// put places loose items at a gap of a leaf, or roots at a gap of a branch.
func (f *Forest) put(at gap, children ...Child) {
	nd := f.node(at.node)
	var marks Marks
	for i, c := range children {
		if nd.height == 0 {
			marks |= Marks(*f.home(Item(c))).shift(i)
		} else {
			marks |= Marks(f.node(Node(c)).marks.union()).shift(i)
		}
	}
	size := f.adopt(at, children, marks)
	f.account(None, at.node, nd.child[at.index:][:len(children)], size, marks)
}

// loosen takes n items, of which at most one is a vertex, from after a gap of a leaf. The vertex
// keeps its marks.
func (f *Forest) loosen(at gap, n int) {
	nd := f.node(at.node)
	var size uint32
	var marks Marks
	for i := at.index; i < at.index+n; i++ {
		it, keeps := Item(nd.child[i]), Mark(0)
		if it.IsVertex() {
			keeps = nd.marks.at(i)
			f.loosened[0], marks, size = Child(it), Marks(keeps), 1
		}
		*f.home(it) = Node(keeps)
	}
	f.disown(at.node, at.index, at.index+n)
	f.account(at.node, None, f.loosened[:], size, marks)
	f.watch(at.node)
}

// before returns the gap before an item that is not loose.
func (f *Forest) before(it Item) gap {
	leaf := *f.home(it)
	return gap{leaf, f.node(leaf).index(Child(it))}
}

// after returns the gap after an item. A loose item gets a leaf first.
func (f *Forest) after(it Item) gap {
	if *f.home(it) < firstNode {
		f.put(gap{f.newNode(0), 0}, Child(it))
	}
	at := f.before(it)
	at.index++
	return at
}

// lift returns the gap of at's parent that stands at the same place in the tour. It splits the node
// if the gap is inside it, and gives a root a parent.
func (f *Forest) lift(at gap) gap {
	work.Nodes(1)
	n, nd := at.node, f.node(at.node)
	parent := f.link(n).parent
	if parent == None {
		parent = f.newNode(nd.height + 1)
		f.put(gap{parent, 0}, Child(n))
		f.watch(parent)
		f.watch(n)
	}
	i := f.node(parent).index(Child(n))
	if at.index == 0 {
		return gap{parent, i}
	}
	if at.index < nd.len() {
		// The smaller half moves, since each child that moves has its parent rewritten.
		half := f.newNode(nd.height)
		f.link(half).parent = parent
		if 2*at.index < nd.len() {
			f.node(parent).insert(i, []Child{Child(half)}, 0)
			f.move(n, 0, at.index, gap{half, 0})
		} else {
			f.node(parent).insert(i+1, []Child{Child(half)}, 0)
			f.move(n, at.index, nd.len(), gap{half, 0})
		}
		f.watch(n)
		f.watch(half)
	}
	return gap{parent, i + 1}
}

// relieve halves n if it is too full, and so on upwards.
func (f *Forest) relieve(n Node) {
	for f.node(n).len() > f.fanout {
		n = f.lift(gap{n, f.node(n).len() / 2}).node
	}
}

// watch notes n for mend if it is thin.
func (f *Forest) watch(n Node) {
	if f.node(n).len() < f.minFill {
		f.thin = append(f.thin, n)
	}
}

// mend fills up the thin nodes. An update leaves at most four on a level. A merge thins the parent by
// one child, but a parent that has itself merged can spare several, so the merges on a level stay O(1).
// It ends every update, so it also has the Values settled.
func (f *Forest) mend() {
	for len(f.thin) > 0 {
		n := f.thin[len(f.thin)-1]
		f.thin = f.thin[:len(f.thin)-1]
		f.fill(n)
	}
	for _, s := range f.values {
		s.settle()
	}
}

// fill gives n enough children, from its siblings. It does nothing to a node that was freed.
func (f *Forest) fill(n Node) {
	for {
		work.Nodes(1)
		count, parent := f.node(n).len(), f.link(n).parent
		switch {
		case count >= f.minFill || f.node(n).height == freed:
			return
		case parent == None:
			if count == 1 {
				f.dissolve(n)
			}
			return
		case f.node(parent).len() == 1:
			f.fill(parent) // n needs a sibling first
		default:
			n = f.share(n, parent)
		}
	}
}

// share merges the thin node n into a sibling, or evens the two out if they are too many for one
// node. It returns the node that then holds n's children.
func (f *Forest) share(n, parent Node) Node {
	pd := f.node(parent)
	i := pd.index(Child(n))
	left := i > 0
	sibling := Node(pd.child[1])
	if left {
		sibling = Node(pd.child[i-1])
	}
	mine, theirs := f.node(n).len(), f.node(sibling).len()
	if mine+theirs > f.fanout {
		if k := (theirs - mine) / 2; left {
			f.move(sibling, theirs-k, theirs, gap{n, 0})
		} else {
			f.move(sibling, 0, k, gap{n, mine})
		}
		return n
	}
	if left {
		f.move(n, 0, mine, gap{sibling, theirs})
	} else {
		f.move(n, 0, mine, gap{sibling, 0})
	}
	pd.remove(i, i+1)
	f.freeNode(n)
	f.watch(parent)
	return sibling
}

// dissolve frees a root that has one child, which becomes the root or a loose vertex.
func (f *Forest) dissolve(root Node) {
	nd := f.node(root)
	if nd.height == 0 {
		*f.home(Item(nd.child[0])) = Node(nd.marks.at(0))
	} else {
		f.link(Node(nd.child[0])).parent = None
	}
	f.freeNode(root)
}
