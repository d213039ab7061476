package twoedge

import "github.com/dynconn/dynconn/internal/engine/storage"

// A forest is the spanning forest with its covers and the number of spare halves at each vertex. It is a
// link-cut tree (Sleator and Tarjan) that also sums over what hangs from a path. Package
// classic/linkcut has the plain form, whose sums see only the path.
//
// # Glossary
//
//   - path: each tree is cut into paths that run away from its root. A path is a splay tree with a node
//     for each vertex, in order.
//   - stretch: the vertices below a node of a splay tree, which are consecutive on the path.
//   - tie: the tree edge that joins a node's stretch to its parent, or at the root of a splay tree, to
//     the vertex that the path hangs from. So each tree edge is the tie of one node.
//   - exposed path: the path that starts at the root of the tree used last. Most methods are about it.
//   - reach: on level i, what can be reached from one end of a path without crossing a weak edge.
//   - around: on level i, a stretch with the reach of every path that hangs from it by a covered tie.
//
// # Sums
//
// What is around a stretch does not depend on the covers within it, so covering a path changes no sum,
// and a lazy [recolor] does it. The reach does depend on them, and no node keeps it. It is found when a
// path is hung, by walking down to the first weak edge of each level. It then stays right for as long
// as the path hangs, since only the exposed path is ever changed.
//
// # Cost
//
// With L levels a rotation takes O(L) time, and hanging a path O(L log n) amortized: see [forest.walk].
// Exposing takes O(log n) of each, amortized, which makes O(L log² n).
type forest struct {
	nodes   []node
	levels  []level
	exposed vertex // the root of the exposed path's splay tree

	edges, bridges int

	stack   []share           // room for eachWithHalves
	reaches [maxLevels]weight // room for hang
}

// A vertex is its id plus one, so that 0 is none. Node 0 is an empty stretch.
type vertex uint32

func vertexOf(id int) vertex { return vertex(id + 1) }
func (v vertex) id() int     { return int(v) - 1 }

// A level is what the vertices keep for one level. It is all zero while no spare edge is that high.
type level struct {
	sums  []sums
	hooks []hook
	links storage.Links[vertex] // of the lists in hook.paths
}

// uncovered is the highest level on which a bridge is covered.
const uncovered = -1

// A weight counts vertices, and the spare halves of one level at them.
type weight struct{ vertices, halves uint32 }

func (a weight) plus(b weight) weight  { return weight{a.vertices + b.vertices, a.halves + b.halves} }
func (a weight) minus(b weight) weight { return weight{a.vertices - b.vertices, a.halves - b.halves} }

func (f *forest) init(n int) {
	f.nodes = make([]node, n+1)
	for v := range n {
		f.nodes[vertexOf(v)].length = 1
	}
	f.addLevel()
}

func (f *forest) addVertex() {
	f.nodes = append(f.nodes, node{length: 1})
	for i := range f.levels {
		l := &f.levels[i]
		l.sums, l.hooks = append(l.sums, sums{}), append(l.hooks, hook{})
		l.links.Grow(len(f.nodes))
	}
}

func (f *forest) addLevel() {
	n := len(f.nodes)
	l := level{sums: make([]sums, n), hooks: make([]hook, n)}
	l.links.Grow(n)
	f.levels = append(f.levels, l)
}

// access exposes the path from the root of v's tree to v, with v at the root of its splay tree.
func (f *forest) access(v vertex) {
	var below vertex
	for x := v; x != 0; {
		former := f.splay(x)
		above := f.unhang(former, f.nodes[x].tie)
		rest := f.nodes[x].child[last]
		if rest != 0 {
			f.hang(rest, x)
		}
		f.adopt(x, last, below)
		below, x = x, above
	}
	f.raise(v)
}

// raise brings a vertex of the exposed path to the root of its splay tree.
func (f *forest) raise(v vertex) {
	f.splay(v)
	f.pull(v)
	f.exposed = v
}

// reroot makes v the root of its tree, and exposes some path that starts there.
func (f *forest) reroot(v vertex) {
	f.access(v)
	f.reverse()
}

// reverse turns the exposed path round, which makes its other end the root of the tree.
func (f *forest) reverse() { f.nodes[f.exposed].flip() }

// expose exposes the path from u to v, and reports whether there is one.
func (f *forest) expose(u, v vertex) bool {
	f.reroot(u)
	f.access(v)
	return u == v || f.nodes[u].parent != 0
}

// link joins the trees of u and v by a bridge, after expose(u, v) has found no path.
func (f *forest) link(u, v vertex) {
	f.hang(u, v)
	f.edges++
	f.bridges++
}

// cut removes the tree edge {u, v}, and returns the highest level on which it was covered.
func (f *forest) cut(u, v vertex) int {
	f.expose(u, v) // u is now the only child of v
	top := int(f.nodes[u].tie) - 1
	f.nodes[u].parent, f.nodes[u].tie = 0, 0
	f.nodes[v].child[first] = 0
	f.pull(v)
	f.edges--
	if top == uncovered {
		f.bridges--
	}
	return top
}

// cover covers the exposed path on the levels up to i.
func (f *forest) cover(i int) { f.recolorExposed(recolor{upTo: depth(i + 1), to: depth(i + 1)}) }

// uncover makes bridges of the edges of the exposed path that are not covered above level i.
func (f *forest) uncover(i int) { f.recolorExposed(recolor{upTo: depth(i + 1), to: 0}) }

func (f *forest) recolorExposed(r recolor) {
	s := &f.levels[0].sums[f.exposed]
	f.bridges += int(s.covered)
	f.apply(f.exposed, r)
	f.bridges -= int(s.covered)
}

// covered reports whether the exposed path has no weak edge on level i.
func (f *forest) covered(i int) bool { return f.whole(f.exposed, i) }

// around returns what is around the exposed path on level i, which need not be in use. That is the
// cluster that covering the path would make.
func (f *forest) around(i int) weight {
	w := weight{vertices: f.nodes[f.exposed].length}
	if i < len(f.levels) {
		w = w.plus(f.levels[i].sums[f.exposed].all)
	}
	return w
}

// reach returns the weight of the cluster of level i at one end of the exposed path.
func (f *forest) reach(i int, from side) weight {
	w, _ := f.walk(&f.exposed, i, from)
	return w
}

// cluster returns the weight of v's cluster on level i. It exposes a path from v, so that the cluster's
// spare halves are the first around that path.
func (f *forest) cluster(v vertex, i int) weight {
	f.reroot(v)
	return f.reach(i, first)
}

// firstWeak returns, in order, the ends of the exposed path's first weak edge on level i. It must have one.
func (f *forest) firstWeak(i int) (x, y vertex) {
	_, before := f.walk(&f.exposed, i, first)
	y = f.nth(before)
	return f.nth(before - 1), y
}

// nth returns the vertex of the exposed path that has k before it.
func (f *forest) nth(k uint32) vertex {
	x := f.exposed
	for {
		f.push(x)
		n := &f.nodes[x]
		before := f.nodes[n.child[first]].length
		switch {
		case k < before:
			x = n.child[first]
		case k > before:
			x, k = n.child[last], k-before-1
		default:
			f.raise(x)
			return x
		}
	}
}

// firstWithHalves returns the first vertex of the exposed path with a spare half of level i around it. There
// must be one.
func (f *forest) firstWithHalves(i int) vertex {
	sums, x := f.levels[i].sums, f.exposed
	for {
		f.push(x)
		n := &f.nodes[x]
		switch {
		case sums[n.child[first]].all.halves > 0:
			x = n.child[first]
		case sums[x].own.halves == 0:
			x = n.child[last]
		default:
			f.raise(x)
			return x
		}
	}
}

// addHalves changes the number of spare halves of level i at v, whose path must not hang.
func (f *forest) addHalves(v vertex, i int, change int32) {
	l := &f.levels[i]
	l.hooks[v].halves += uint32(change)
	l.sums[v].own.halves += uint32(change)
	f.raise(v)
}
