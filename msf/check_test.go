package msf

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/tour"
)

// check recounts what the graph caches, and verifies the invariants of its forest.
func (g *base[W]) check() error {
	n := g.ids.Limit()
	if len(g.edges.keys(n, tree)) != g.numTree || len(g.edges.keys(n, nonTree)) != g.NumEdges()-g.numTree {
		return errors.New("the lists do not hold the edges")
	}
	if t, ok := g.forest.(*amTree[W]); ok {
		return g.checkAMTree(t)
	}
	return g.checkDynamic(g.dynamic())
}

// checkAMTree recounts the sizes, and holds the heaviest key between the ends of each tree edge to be its own.
func (g *base[W]) checkAMTree(t *amTree[W]) error {
	sizes := make([]uint32, len(t.nodes))
	for v, x := range t.nodes {
		sizes[v]++
		if !x.up.isZero() {
			sizes[x.parent] += x.size
		}
	}
	for v, x := range t.nodes {
		if x.size != sizes[v] || x.up.isZero() && int(x.size) != t.sets.ComponentSize(v) {
			return fmt.Errorf("vertex %d has the wrong size", v)
		}
	}
	for _, k := range g.edges.keys(len(t.nodes), tree) {
		heaviest, _, _ := t.climb(k.u, k.v)
		if heaviest != k || !t.connected(k.u, k.v) {
			return fmt.Errorf("the tree lacks %v", k)
		}
	}
	return nil
}

func (g *base[W]) checkDynamic(f *dynamicForest[W]) error {
	n := g.ids.Limit()
	treeEdges, err := f.tours.Check(n, func(p tour.Pair) (u, v tour.Vertex, linked bool) {
		k := g.edges.key(slot(p))
		return k.u, k.v, g.edges.Class(k.slot) == tree
	})
	if err != nil {
		return err
	}
	if treeEdges != g.numTree || f.paths.NumEdges() != g.numTree {
		return errors.New("the two forests differ")
	}
	for v := range tour.Vertex(n) {
		if f.tours.HasMark(tour.ItemOf(v), hasNonTree) != (g.edges.First(v, nonTree) != 0) || f.tours.HasMark(tour.ItemOf(v), terminal) {
			return fmt.Errorf("vertex %d has the wrong marks", v)
		}
	}
	for _, k := range g.edges.keys(n, nonTree) {
		if k.weight < max(f.floor[k.u], f.floor[k.v]) {
			return fmt.Errorf("%v is below a floor", k)
		}
	}
	if f.counter.isKept() {
		return g.checkCounter(&f.counter)
	}
	return nil
}

func (g *base[W]) checkCounter(c *counter[W]) error {
	nonTreeEdges := slices.Clone(c.waiting)
	if len(nonTreeEdges) > c.maxWaiting {
		return errors.New("too many edges wait")
	}
	for j, p := range c.parts {
		if len(p.keys) == 0 {
			continue
		}
		if int64(len(p.keys)) > c.capacity(j) || len(p.edges) > 5*len(p.keys) {
			return fmt.Errorf("part %d is too large", j)
		}
		if err := errors.Join(p.check(len(p.keys)), g.checkSuperEdges(c, j)); err != nil {
			return fmt.Errorf("part %d: %w", j, err)
		}
		for e, k := range p.keys {
			if p.edges[e].role != deleted && g.edges.key(k.slot) != k {
				return fmt.Errorf("part %d still has %v", j, k)
			}
			if p.edges[e].role == nonTree {
				nonTreeEdges = append(nonTreeEdges, k)
			}
		}
	}
	want := g.edges.keys(g.ids.Limit(), nonTree)
	slices.SortFunc(nonTreeEdges, compare)
	slices.SortFunc(want, compare)
	if !slices.Equal(want, nonTreeEdges) {
		return fmt.Errorf("the counter has the non-tree edges %v, and the graph %v", nonTreeEdges, want)
	}
	return nil
}

// checkSuperEdges verifies that the super edges of part j are paths of the forest that share no edge, and
// recounts their word in the crossings.
func (g *base[W]) checkSuperEdges(c *counter[W], j int) (err error) {
	p, x := c.parts[j], &c.crossings
	words := map[tour.Tree]localEdge{}
	covered := map[[2]int]bool{}
	for e := len(p.keys); e < len(p.edges); e++ {
		if p.edges[e].role == deleted {
			continue
		}
		u, v := p.vertices[p.edges[e].end[0]], p.vertices[p.edges[e].end[1]]
		length, ok := c.paths.Distance(int(u), int(v))
		if !ok {
			return fmt.Errorf("super edge %d is not in the forest", e)
		}
		for k := range length {
			a, _ := c.paths.PathVertex(int(u), int(v), k)
			b, _ := c.paths.PathVertex(int(u), int(v), k+1)
			if covered[edgeOf(a, b)] {
				return fmt.Errorf("two super edges run over {%d, %d}", a, b)
			}
			covered[edgeOf(a, b)] = true
		}
		for _, w := range []tour.Vertex{u, v} {
			words[tour.Alone(w)] ^= localEdge(e)
			c.tours.Apart(c.tours.Leaf(w), tour.None, func(n tour.Node) { words[tour.Tree(n)] ^= localEdge(e) })
		}
	}
	recount := func(t tour.Tree) {
		if x.row(t)[j] != words[t] {
			err = errors.New("the crossings are wrong")
		}
	}
	c.tours.EachNode(func(n tour.Node) { recount(tour.Tree(n)) })
	for v := range tour.Vertex(g.ids.Limit()) {
		recount(tour.Alone(v))
	}
	return err
}

func (d *decremental) check(firstSuper int) error {
	n := len(d.first)
	for i, l := range d.levels {
		f := &l.forest
		inForest := func(e edgeState) bool { return e.role == tree && int(e.level) >= i }
		linked, err := f.Check(n, func(p tour.Pair) (u, v tour.Vertex, linked bool) {
			return d.edges[p].end[0], d.edges[p].end[1], inForest(d.edges[p])
		})
		if err != nil {
			return err
		}
		lightest := map[tour.Tree]localEdge{}
		for e, state := range slices.Backward(d.edges) {
			if inForest(state) {
				linked--
				if f.HasMark(tour.Pair(e).Arc(0), ofThisLevel) != (int(state.level) == i) {
					return fmt.Errorf("edge %d has the wrong mark on level %d", e, i)
				}
			}
			if state.role == nonTree && int(state.level) == i {
				// This is the first invariant, and the third for the cycles that the forest closes.
				if !d.connectedByLighter(localEdge(e), firstSuper) {
					return fmt.Errorf("non-tree edge %d is not the heaviest on a cycle of level %d", e, i)
				}
				lightest[f.Tree(state.end[0])] = localEdge(e)
			}
		}
		for v := range tour.Vertex(n) {
			want, ok := lightest[f.Tree(v)]
			got := l.lightest.Of(f.Tree(v))
			if ok && got != want || !ok && got != noEdge {
				return fmt.Errorf("the lightest edge at the tree of %d on level %d is wrong", v, i)
			}
			size := f.Size(f.Tree(v))
			if size > 1 && size > n>>i || linked != 0 {
				return fmt.Errorf("the tree of %d on level %d has the wrong size", v, i)
			}
		}
	}
	return nil
}

// connectedByLighter reports whether the ends of a non-tree edge are joined by lighter tree edges of its level
// or above. A super edge is lighter than every non-tree edge over it.
func (d *decremental) connectedByLighter(e localEdge, firstSuper int) bool {
	sets := newSets(len(d.first))
	for other, state := range d.edges {
		if state.role == tree && state.level >= d.edges[e].level && (other < int(e) || other >= firstSuper) {
			sets.join(int(state.end[0]), int(state.end[1]))
		}
	}
	return !sets.join(int(d.edges[e].end[0]), int(d.edges[e].end[1]))
}
