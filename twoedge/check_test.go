package twoedge

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/cover"
	"github.com/dynconn/dynconn/internal/engine/storage"
)

// clone returns a copy of the forest, which a check may restructure without hiding what is pending in f.
func (f *forest) clone() forest {
	c := *f
	c.Nodes, c.Sums, c.levels, c.dealer = slices.Clone(f.Nodes), nil, nil, dealer{}
	for i, l := range f.levels {
		c.Sums = append(c.Sums, slices.Clone(f.Sums[i]))
		copied := level{hooks: slices.Clone(l.hooks)}
		copied.links.Grow(len(f.Nodes))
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
	depth  []cover.Depth // of the edge to the parent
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
	n := len(f.Nodes)
	p := plainForest{parent: make([]vertex, n), height: make([]int, n), depth: make([]cover.Depth, n)}
	hanging := make([][]vertex, n)
	for x := vertex(1); int(x) < n; x++ {
		at := f.Nodes[x]
		switch {
		case at.Parent == 0 && (at.Above != 0 || at.Tie == 0):
			hanging[at.Above] = append(hanging[at.Above], x)
		case at.Above != 0 || at.Parent == 0 || !slices.Contains(f.Nodes[at.Parent].Child[:], x):
			return p, fmt.Errorf("node %d is badly linked: %+v", x, at)
		}
	}
	// visit goes through a stretch that follows prev over an edge of depth d, and returns its last vertex.
	var visit func(x, prev vertex, d cover.Depth) vertex
	visit = func(x, prev vertex, d cover.Depth) vertex {
		f.Push(&f.Nodes[x])
		a, b := f.Nodes[x].Child[first], f.Nodes[x].Child[last]
		if a != 0 {
			prev, d = visit(a, prev, d), f.Nodes[a].Tie
		}
		p.order, p.parent[x], p.height[x], p.depth[x] = append(p.order, x), prev, p.height[prev]+1, d
		for _, root := range hanging[x] {
			visit(root, x, f.Nodes[root].Tie)
		}
		if b != 0 {
			return visit(b, x, f.Nodes[b].Tie)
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
	a, b := f.Nodes[x].Child[first], f.Nodes[x].Child[last]
	if a != 0 {
		w, through = f.plainReach(a, i)
		if !through || int(f.Nodes[a].Tie) <= i {
			return w, false
		}
	}
	w = w.Plus(f.Sums[i][x].Own).Plus(weight{Vertices: 1})
	if b == 0 || int(f.Nodes[b].Tie) <= i {
		return w, b == 0
	}
	rest, through := f.plainReach(b, i)
	return w.Plus(rest), through
}

// checkSums recounts the sums and hooks of a forest where nothing is pending.
func (f *forest) checkSums() error {
	for i, l := range f.levels {
		own, paths := make([]weight, len(f.Nodes)), make([]int, len(f.Nodes))
		for x, n := range f.Nodes {
			if n.Above == 0 || int(n.Tie) <= i {
				continue
			}
			w, _ := f.plainReach(vertex(x), i)
			if w != l.hooks[x].reach {
				return fmt.Errorf("level %d: path %d keeps the reach %v, and has %v", i, x, l.hooks[x].reach, w)
			}
			own[n.Above] = own[n.Above].Plus(w)
			paths[n.Above] += int(min(w.Marks, 1))
		}
		for x := vertex(1); int(x) < len(f.Nodes); x++ {
			for path := l.hooks[x].paths; path != 0; path = l.links.Next(path) {
				paths[x]--
				if f.Nodes[path].Above != x || l.hooks[path].reach.Marks == 0 || paths[x] < 0 {
					return fmt.Errorf("level %d: vertex %d lists path %d", i, x, path)
				}
			}
			want, length := cover.Sums{Own: own[x].Plus(weight{Marks: l.hooks[x].marks})}, uint32(1)
			want.All = want.Own
			for _, c := range f.Nodes[x].Child {
				length += f.Nodes[c].Length
				want.All = want.All.Plus(f.Sums[i][c].All)
				want.Covered += f.Sums[i][c].Covered + oneIf(int(f.Nodes[c].Tie) > i)
			}
			if want != f.Sums[i][x] || length != f.Nodes[x].Length || paths[x] != 0 {
				return fmt.Errorf("level %d: node %d keeps %v and length %d, has %v and %d, and lacks %d paths",
					i, x, f.Sums[i][x], f.Nodes[x].Length, want, length, paths[x])
			}
		}
	}
	return nil
}

// checkLists holds the lists to the records, and the forest's marks to the lists.
func (g *Graph) checkLists() error {
	e, darts := &g.base.Edges, 0
	for i := cover.InTree; i < len(g.forest.levels); i++ {
		for v := vertex(1); int(v) < len(g.forest.Nodes); v++ {
			var count uint32
			for h := e.FirstAt(v, i); h != 0; h = e.Next(h) {
				if e.From(h) != v || e.Level(h) != i {
					return fmt.Errorf("level %d: vertex %d lists %+v", i, v, e.At(h.Slot()))
				}
				count++
			}
			if i != cover.InTree && count != g.forest.levels[i].hooks[v].marks {
				return fmt.Errorf("level %d: vertex %d miscounts its %d darts", i, v, count)
			}
			darts += int(count)
		}
	}
	if darts != 2*e.Len() {
		return fmt.Errorf("the lists hold %d darts of %d edges", darts, e.Len())
	}
	return nil
}

// checkCovers holds the forest to the edges, and to both invariants.
func (g *Graph) checkCovers(p plainForest) error {
	want, treeEdges := make([]cover.Depth, len(p.depth)), 0
	for s := range g.base.Edges.All {
		h := storage.HalfOf(s)
		u, v := g.base.Edges.Ends(h)
		if g.base.Edges.Level(h) == cover.InTree {
			treeEdges++
			if p.parent[u] != v && p.parent[v] != u {
				return fmt.Errorf("the forest lacks the tree edge of nodes %d and %d", u, v)
			}
		}
		for ; u != v; u = p.parent[u] {
			if p.height[u] < p.height[v] {
				u, v = v, u
			}
			want[u] = max(want[u], cover.Depth(g.base.Edges.Level(h)+1))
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
	if edges != treeEdges || edges != g.forest.Edges || bridges != g.forest.bridges {
		return fmt.Errorf("the forest has %d of %d tree edges and %d bridges, and counts %d and %d",
			edges, treeEdges, bridges, g.forest.Edges, g.forest.bridges)
	}
	for i := range g.forest.levels {
		below := make([]int, len(want))
		for _, v := range slices.Backward(p.order) {
			if below[v] > 0 && below[v]+1 > g.base.IDs.Limit()>>i {
				return fmt.Errorf("level %d has a component of %d of %d vertices", i, below[v]+1, g.base.IDs.Limit())
			}
			if int(want[v]) > i {
				below[p.parent[v]] += below[v] + 1
			}
		}
	}
	return nil
}

func oneIf(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}
