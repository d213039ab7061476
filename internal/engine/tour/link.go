package tour

// Link joins the trees of u and v, which must differ, by an edge with the loose arcs p. Arc 0 comes
// to stand right after u and arc 1 right after v. Every item keeps its marks and its cyclic order.
func (f *Forest) Link(u, v Vertex, p Pair) {
	// The guest's tour, turned to end at v, goes into the host's after u: u out … v back.
	out, back := p.Arc(0), p.Arc(1)
	if f.smaller(u, v) {
		u, v, out, back = v, u, back, out
	}
	at := f.after(ItemOf(u))
	if f.Leaf(v) == None && f.node(at.node).len()+3 <= f.fanout+slack {
		f.put(at, Child(out), Child(ItemOf(v)), Child(back))
		f.relieve(at.node)
	} else {
		f.insert(at, f.turn(v, back, out))
	}
	f.mend()
}

// smaller reports whether u's tree is smaller than v's. It climbs only if neither is loose.
func (f *Forest) smaller(u, v Vertex) bool {
	if f.Leaf(u) == None || f.Leaf(v) == None {
		return f.Leaf(v) != None
	}
	s, t := f.Trees(u, v)
	return f.Size(s) < f.Size(t)
}

// turn puts the arcs last and first right after v, rotates the tour so that it starts at first and
// ends at last, and returns its root.
func (f *Forest) turn(v Vertex, last, first Item) Node {
	at := f.after(ItemOf(v))
	f.put(at, Child(last), Child(first))
	at.index++
	if f.node(at.node).len() > f.fanout {
		f.relieve(at.node)
		at = f.before(first)
	}
	return f.rotate(at)
}

// rotate makes a tour start at a gap, and returns its root.
func (f *Forest) rotate(at gap) Node {
	for f.link(at.node).parent != None {
		at = f.lift(at)
	}
	f.node(at.node).rotate(at.index)
	return at.node
}

// insert moves the whole tour under guest to a gap in a leaf of another tour.
func (f *Forest) insert(at gap, guest Node) {
	gd := f.node(guest)
	for range gd.height {
		at = f.lift(at)
	}
	if count := f.node(at.node).len(); count+gd.len() > f.fanout+slack && 2*gd.len() <= f.fanout {
		// Halving the node makes room, and leaves nothing thin as a split at the gap might.
		middle := f.lift(gap{at.node, count / 2})
		halves := f.node(middle.node).child[middle.index-1:]
		at.node = Node(halves[0])
		if at.index > count/2 {
			at = gap{Node(halves[1]), at.index - count/2}
		}
		f.relieve(middle.node)
	}
	if f.node(at.node).len()+gd.len() <= f.fanout+slack {
		f.move(guest, 0, gd.len(), at)
		f.freeNode(guest)
		f.relieve(at.node)
		return
	}
	at = f.lift(at)
	f.put(at, Child(guest))
	f.relieve(at.node)
	f.relieve(guest)
	f.watch(guest)
}

// Cut removes the tree edge with the arcs p, which become loose and unmarked.
func (f *Forest) Cut(p Pair) {
	a, b := f.before(p.Arc(0)), f.before(p.Arc(1))
	if a.index > b.index {
		a, b = b, a
	}
	switch {
	case a.node == b.node && b.index == a.index+2: // one side is a single vertex
		f.loosen(a, 3)
	case a.node == b.node:
		f.loosen(b, 1)
		f.loosen(a, 1)
		f.extract(a, gap{b.node, b.index - 1})
	default:
		f.loosen(b, 1)
		f.loosen(a, 1)
		f.extract(a, b)
	}
	f.mend()
}

// extract makes a tour of its own out of the items between two gaps in leaves of one tour.
func (f *Forest) extract(a, b gap) {
	for a.node != b.node {
		if f.extractAcross(a, b) {
			return
		}
		a = f.lift(a)
		count := f.node(a.node).len()
		b = f.lift(b)
		if f.node(a.node).len() > count && b.index <= a.index {
			a.index++ // lifting b put a new child into their common node, ahead of a
		}
	}
	root := f.newNode(f.node(a.node).height)
	f.move(a.node, min(a.index, b.index), max(a.index, b.index), gap{root, 0})
	f.watch(a.node)
	f.watch(root)
}

// extractAcross is a shortcut for extract that splits nothing. It applies, and reports true, if the gaps
// are in neighboring siblings and what lies between them fits into one node.
func (f *Forest) extractAcross(a, b gap) bool {
	parent := f.Parent(a.node)
	if parent != f.Parent(b.node) {
		return false
	}
	i, j := f.node(parent).index(Child(a.node)), f.node(parent).index(Child(b.node))
	if i > j {
		a, b, i, j = b, a, j, i
	}
	left := f.node(a.node)
	tail := left.len() - a.index
	if j > i+1 || tail+b.index > f.fanout {
		return false
	}
	root := f.newNode(left.height)
	f.move(a.node, a.index, left.len(), gap{root, 0})
	f.move(b.node, 0, b.index, gap{root, tail})
	f.watch(a.node)
	f.watch(b.node)
	f.watch(root)
	return true
}

// AddStub puts a loose arc right after v, where Link would put it, without joining anything.
func (f *Forest) AddStub(v Vertex, arc Item) {
	at := f.after(ItemOf(v))
	f.put(at, Child(arc))
	f.relieve(at.node)
	f.mend()
}

// RemoveStub makes a stub loose and unmarked.
func (f *Forest) RemoveStub(arc Item) {
	f.loosen(f.before(arc), 1)
	f.mend()
}

// Splice exchanges what follows u with what follows v, in tours that have no arcs and so are plain cycles. That
// joins the cycles of the two if they differ, and else splits theirs.
func (f *Forest) Splice(u, v Vertex) {
	together := f.Connected(u, v)
	if f.smaller(u, v) {
		u, v = v, u
	}
	a, b := f.after(ItemOf(u)), f.after(ItemOf(v))
	if together {
		f.extract(a, b)
	} else {
		f.insert(a, f.rotate(b))
	}
	f.mend()
}

// InsertAfter puts the loose vertex w right after v, in a plain cycle. It is a faster Splice(v, w).
func (f *Forest) InsertAfter(v, w Vertex) { f.AddStub(v, ItemOf(w)) }

// Remove takes v out of a plain cycle and leaves it loose, which it may be already.
func (f *Forest) Remove(v Vertex) {
	if f.Leaf(v) != None {
		f.RemoveStub(ItemOf(v))
	}
}
