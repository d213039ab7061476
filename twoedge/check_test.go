package twoedge

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/storage"
)

// clone returns a copy of the forest, which a check may restructure without hiding what is pending in f.
func (f *forest) clone() forest {
	c := *f
	c.nodes, c.levels, c.stack = slices.Clone(f.nodes), nil, nil
	for _, l := range f.levels {
		copied := level{sums: slices.Clone(l.sums), hooks: slices.Clone(l.hooks)}
		copied.links.Grow(len(f.nodes))
		for v, at := range l.hooks {
			copied.hooks[v].paths = 0
			for path := at.paths; path != 0; path = l.links.Next(path) {
				copied.links.Push(&copied.hooks[v].paths, path)
			}
		}
		c.levels = append(c.levels, copied)
	}
	return c
}

// A plainForest is a forest spelled out.
type plainForest struct {
	order  []vertex // parents first
	parent []vertex
	height []int
	depth  []depth // of the edge to the parent
}

// check recounts everything that g keeps, and holds it to the invariants of the package comment.
func (g *Graph) check() error {
	f := g.forest.clone()
	p, err := f.spell()
	if err != nil {
		return err
	}
	return errors.Join(f.checkSums(), g.checkLists(), g.checkCovers(p))
}

// spell pushes all that is pending, and reads the trees off the paths.
func (f *forest) spell() (plainForest, error) {
	n := len(f.nodes)
	p := plainForest{parent: make([]vertex, n), height: make([]int, n), depth: make([]depth, n)}
	hanging := make([][]vertex, n)
	for x := vertex(1); int(x) < n; x++ {
		at := f.nodes[x]
		switch {
		case at.parent == 0 && (at.above != 0 || at.tie == 0):
			hanging[at.above] = append(hanging[at.above], x)
		case at.above != 0 || at.parent == 0 || f.nodes[at.parent].child[f.sideOf(x, at.parent)] != x:
			return p, fmt.Errorf("node %d is badly linked: %+v", x, at)
		}
	}
	// visit goes through a stretch that follows prev over an edge of depth d, and returns its last vertex.
	var visit func(x, prev vertex, d depth) vertex
	visit = func(x, prev vertex, d depth) vertex {
		f.push(x)
		a, b := f.nodes[x].child[first], f.nodes[x].child[last]
		if a != 0 {
			prev, d = visit(a, prev, d), f.nodes[a].tie
		}
		p.order, p.parent[x], p.height[x], p.depth[x] = append(p.order, x), prev, p.height[prev]+1, d
		for _, root := range hanging[x] {
			visit(root, x, f.nodes[root].tie)
		}
		if b != 0 {
			return visit(b, x, f.nodes[b].tie)
		}
		return x
	}
	for _, root := range hanging[0] {
		visit(root, 0, 0)
	}
	if len(p.order) != n-1 {
		return p, fmt.Errorf("the paths hold %d of %d vertices", len(p.order), n-1)
	}
	return p, nil
}

// plainReach is walk, one vertex at a time, where nothing is pending. It also reports whether it got through.
func (f *forest) plainReach(x vertex, i int) (w weight, through bool) {
	a, b := f.nodes[x].child[first], f.nodes[x].child[last]
	if a != 0 {
		w, through = f.plainReach(a, i)
		if !through || int(f.nodes[a].tie) <= i {
			return w, false
		}
	}
	w = w.plus(f.levels[i].sums[x].own).plus(weight{vertices: 1})
	if b == 0 || int(f.nodes[b].tie) <= i {
		return w, b == 0
	}
	rest, through := f.plainReach(b, i)
	return w.plus(rest), through
}

// checkSums recounts the sums and hooks of a forest where nothing is pending.
func (f *forest) checkSums() error {
	for i, l := range f.levels {
		own, paths := make([]weight, len(f.nodes)), make([]int, len(f.nodes))
		for x, n := range f.nodes {
			if n.above == 0 || int(n.tie) <= i {
				continue
			}
			w, _ := f.plainReach(vertex(x), i)
			if w != l.hooks[x].reach {
				return fmt.Errorf("level %d: path %d keeps the reach %v, and has %v", i, x, l.hooks[x].reach, w)
			}
			own[n.above] = own[n.above].plus(w)
			paths[n.above] += int(min(w.halves, 1))
		}
		for x := vertex(1); int(x) < len(f.nodes); x++ {
			for path := l.hooks[x].paths; path != 0; path = l.links.Next(path) {
				paths[x]--
				if f.nodes[path].above != x || l.hooks[path].reach.halves == 0 || paths[x] < 0 {
					return fmt.Errorf("level %d: vertex %d lists path %d", i, x, path)
				}
			}
			want, length := sums{own: own[x].plus(weight{halves: l.hooks[x].halves})}, uint32(1)
			want.all = want.own
			for _, c := range f.nodes[x].child {
				length += f.nodes[c].length
				want.all = want.all.plus(l.sums[c].all)
				want.covered += l.sums[c].covered + oneIf(int(f.nodes[c].tie) > i)
			}
			if want != l.sums[x] || length != f.nodes[x].length || paths[x] != 0 {
				return fmt.Errorf("level %d: node %d keeps %v and length %d, has %v and %d, and lacks %d paths",
					i, x, l.sums[x], f.nodes[x].length, want, length, paths[x])
			}
		}
	}
	return nil
}

// checkLists holds the lists to the records, and the forest's spare halves to the lists.
func (g *Graph) checkLists() error {
	e, halves := &g.edges, 0
	for i := inTree; i < len(g.forest.levels); i++ {
		for v := vertex(1); int(v) < len(g.forest.nodes); v++ {
			var count uint32
			for h := e.firstAt(v, i); h != 0; h = e.Next(h) {
				indexed := e.find(v.id(), e.end(h.Twin()).id())
				if e.flagsOf(h).isSecond {
					indexed = e.copies[indexed].second
				}
				if e.end(h) != v || e.level(h) != i || e.flagsOf(h).odd || indexed.Slot() != h.Slot() {
					return fmt.Errorf("level %d: vertex %d lists %+v", i, v, e.At(h.Slot()))
				}
				count++
			}
			if i != inTree && count != g.forest.levels[i].hooks[v].halves {
				return fmt.Errorf("level %d: vertex %d miscounts its %d halves", i, v, count)
			}
			halves += int(count)
		}
	}
	if halves != 2*e.Len() {
		return fmt.Errorf("the lists hold %d halves of %d edges", halves, e.Len())
	}
	return nil
}

// checkCovers holds the forest to the edges, and to both invariants.
func (g *Graph) checkCovers(p plainForest) error {
	want, treeEdges := make([]depth, len(p.depth)), 0
	for s := range g.edges.All {
		h := storage.HalfOf(s)
		u, v := g.edges.ends(h)
		if g.edges.level(h) == inTree {
			treeEdges++
			if p.parent[u] != v && p.parent[v] != u {
				return fmt.Errorf("the forest lacks the tree edge of nodes %d and %d", u, v)
			}
		}
		for ; u != v; u = p.parent[u] {
			if p.height[u] < p.height[v] {
				u, v = v, u
			}
			want[u] = max(want[u], depth(g.edges.level(h)+1))
		}
	}
	edges, bridges := 0, 0
	for _, v := range p.order {
		if want[v] != p.depth[v] {
			return fmt.Errorf("the edge above node %d has depth %d, and should have %d", v, p.depth[v], want[v])
		}
		if p.parent[v] != 0 {
			edges++
			bridges += int(oneIf(want[v] == 0))
		}
	}
	if edges != treeEdges || edges != g.forest.edges || bridges != g.forest.bridges {
		return fmt.Errorf("the forest has %d of %d tree edges and %d bridges, and counts %d and %d",
			edges, treeEdges, bridges, g.forest.edges, g.forest.bridges)
	}
	for i := range g.forest.levels {
		below := make([]int, len(want))
		for _, v := range slices.Backward(p.order) {
			if below[v] > 0 && below[v]+1 > g.ids.Limit()>>i {
				return fmt.Errorf("level %d has a cluster of %d of %d vertices", i, below[v]+1, g.ids.Limit())
			}
			if int(want[v]) > i {
				below[p.parent[v]] += below[v] + 1
			}
		}
	}
	return nil
}
