package biconnected

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dynconn/dynconn/internal/engine/cover"
	"github.com/dynconn/dynconn/internal/engine/storage"
)

// clone returns a copy of the forest, which a check may restructure without hiding what is pending in f.
func (f *forest) clone() *forest {
	c := &forest{Forest: f.Forest}
	c.Client, c.Nodes, c.Sums = c, slices.Clone(f.Nodes), nil
	for _, sums := range f.Sums {
		c.Sums = append(c.Sums, slices.Clone(sums))
	}
	from, to := &f.classes, &c.classes
	to.roots = cloneArray(&from.roots)
	to.records = [2]storage.Array[record]{cloneArray(&from.records[0]), cloneArray(&from.records[1])}
	for _, level := range from.upper {
		to.upper = append(to.upper, [2]storage.Array[tally]{cloneArray(&level[0]), cloneArray(&level[1])})
	}
	for range from.ids.Last() { // the copy takes new ids only
		to.ids.New()
	}
	return c
}

func cloneArray[T any](a *storage.Array[T]) (c storage.Array[T]) {
	c.Grow(a.Cap())
	for i := range uint32(a.Cap()) {
		*c.At(i) = *a.At(i)
	}
	return c
}

// An audit compares a settled copy of a graph's forest with a recomputation from the edges.
type audit struct {
	*forest
	g       *Graph
	darts   [][]dart  // by vertex
	onPath  [][2]dart // by vertex: its darts on its path
	levelOf map[dart]int
}

// check recomputes every class on every level and everything that is summed, and holds the graph to both invariants.
func (g *Graph) check() error {
	a := audit{forest: g.forest.clone(), g: g, levelOf: map[dart]int{}}
	a.darts, a.onPath = make([][]dart, len(a.Nodes)), make([][2]dart, len(a.Nodes))
	a.PushAll()
	if err := a.checkSplayTrees(); err != nil {
		return err
	}
	for x := vertex(1); int(x) < len(a.Nodes); x++ {
		a.Raise(x)
		a.settle(x)
		a.onPath[x] = [2]dart{a.pathDart(x, first), a.pathDart(x, last)}
	}
	err := errors.Join(a.readEdges(), a.checkClassTrees())
	for i := range a.Sums {
		err = errors.Join(err, a.checkPartitions(i), a.checkWeights(i))
	}
	return err
}

// checkSplayTrees recounts each node from its children.
func (a *audit) checkSplayTrees() error {
	for x := vertex(1); int(x) < len(a.Nodes); x++ {
		n := a.Nodes[x]
		near, far := a.Nodes[n.Child[first]], a.Nodes[n.Child[last]]
		if n.Length != near.Length+1+far.Length || n.Low != min(near.Low, n.Depth, far.Low) {
			return fmt.Errorf("node %d is miscounted: %+v", x, n)
		}
		if n.Parent != 0 && (n.Above != 0 || !slices.Contains(a.Nodes[n.Parent].Child[:], x)) {
			return fmt.Errorf("node %d is badly linked: %+v", x, n)
		}
		for i, sums := range a.Sums {
			if sums[x].All != sums[n.Child[first]].All.Plus(sums[x].Own).Plus(sums[n.Child[last]].All) {
				return fmt.Errorf("level %d: node %d is miscounted: %+v", i, x, sums[x])
			}
		}
	}
	return nil
}

// readEdges lists the darts with their levels, and checks that the tree edges are the ties.
func (a *audit) readEdges() error {
	isTie := map[storage.Slot]bool{}
	for _, n := range a.Nodes {
		isTie[n.Edge.Slot()] = true
	}
	edges, treeEdges := &a.g.base.Edges, 0
	for slot := range edges.All {
		d := storage.HalfOf(slot)
		level := a.classes.depthOf(d) - 1
		if isTie[slot] {
			level = cover.InTree
			treeEdges++
		}
		if (level == cover.InTree) != (edges.Level(d) == cover.InTree) {
			return fmt.Errorf("edge %d has the level %d, and is listed under %d", slot, level, edges.Level(d))
		}
		for _, end := range []dart{d, d.Twin()} {
			a.levelOf[end] = level
			a.darts[edges.From(end)] = append(a.darts[edges.From(end)], end)
		}
	}
	if treeEdges != a.Edges || treeEdges != len(isTie)-1 {
		return fmt.Errorf("the forest counts %d edges, and has %d ties for %d tree edges", a.Edges, len(isTie)-1, treeEdges)
	}
	return nil
}

// checkClassTrees holds the records, lists and sums of the classes to their pointers to their parents.
func (a *audit) checkClassTrees() error {
	t := &a.classes
	for v, darts := range a.darts {
		children := map[class][]class{}
		for _, d := range darts {
			for c := class(d); c != 0 && !slices.Contains(children[t.at(c).parent], c); c = t.at(c).parent {
				r := t.at(c)
				isPlaced := r.parent == 0 && r.level == 0 || r.parent != 0 && r.level == t.at(r.parent).level+1
				if int(r.vertex) != v || r.claimedFrom != [2]bool{} || !isPlaced {
					return fmt.Errorf("class %d at vertex %d has the record %+v", c, v, r)
				}
				children[r.parent] = append(children[r.parent], c)
			}
		}
		if len(children[0]) != int(*t.roots.At(uint32(v))) {
			return fmt.Errorf("vertex %d miscounts its %d classes of level 0", v, len(children[0]))
		}
		delete(children, 0)
		for c, want := range children {
			if err := a.checkFamily(c, want); err != nil {
				return fmt.Errorf("vertex %d: %w", v, err)
			}
		}
	}
	return nil
}

func (a *audit) checkFamily(c class, children []class) error {
	t := &a.classes
	if int(t.at(c).children) != len(children) || len(children) == 1 && !children[0].isCompound() {
		return fmt.Errorf("class %d counts %d children, and has %v", c, t.at(c).children, children)
	}
	slices.Sort(children)
	for i := everyChild; i <= int(t.at(c).level); i++ {
		var listed, want []class
		for child := t.links(c, i).first; child != 0 && len(listed) <= len(children); child = t.links(child, i).next {
			listed = append(listed, child)
		}
		slices.Sort(listed)
		var sum weight
		for _, child := range children {
			if i != everyChild {
				sum = sum.Plus(t.tally(child, i).weight)
			}
			if i == everyChild || t.tally(child, i).Marks > 0 {
				want = append(want, child)
			}
		}
		if !slices.Equal(listed, want) || i != everyChild && sum != t.tally(c, i).weight {
			return fmt.Errorf("level %d: class %d lists %v for %v, or does not weigh %v", i, c, listed, want, sum)
		}
	}
	return nil
}

// checkPartitions holds the classes of level i to the blocks that Tarjan's search finds, and those to their size limit.
func (a *audit) checkPartitions(i int) error {
	var darts []dart
	var edges [][2]int
	for slot, e := range a.g.base.Edges.All {
		d := storage.HalfOf(slot)
		if a.levelOf[d] == cover.InTree || a.levelOf[d] >= i {
			darts, edges = append(darts, d), append(edges, [2]int{int(e.End[0]), int(e.End[1])})
		} else if a.classes.depthOf(d.Twin()) != a.classes.depthOf(d) {
			return fmt.Errorf("the darts of edge %d differ in level", slot)
		}
	}
	r := tarjan(len(a.Nodes)-1, edges)
	type place struct{ vertex, block int }
	classAt, placeOf := map[place]class{}, map[class]place{}
	for k, d := range darts {
		for side, end := range []dart{d, d.Twin()} {
			p, c := place{edges[k][side], r.blockOf[k]}, a.classes.of(end, i)
			if classAt[p] == 0 && placeOf[c] == (place{}) {
				classAt[p], placeOf[c] = c, place{p.vertex, p.block + 1}
			}
			if classAt[p] != c {
				return fmt.Errorf("level %d: dart %d at vertex %d is in the wrong class", i, end, p.vertex)
			}
		}
		size := len(r.blocks[r.blockOf[k]]) - 1
		if a.levelOf[d] != cover.InTree && size > a.g.base.IDs.Limit()>>i {
			return fmt.Errorf("level %d has a block of size %d, with %d vertices", i, size, a.g.base.IDs.Limit())
		}
	}
	return nil
}

// checkWeights recomputes the weight of each dart, what is around each vertex, and each depth.
func (a *audit) checkWeights(i int) error {
	t := &a.classes
	for v, darts := range a.darts {
		var own weight
		pathClasses := []class{t.of(a.onPath[v][first], i), t.of(a.onPath[v][last], i)}
		for _, d := range darts {
			var want weight
			if t.depthOf(d) > i && !slices.Contains(a.onPath[v][:], d) {
				want = a.behind(d, i)
			}
			if t.tally(class(d), i).weight != want {
				return fmt.Errorf("level %d: dart %d weighs %v, and should weigh %v", i, d, t.tally(class(d), i).weight, want)
			}
			if slices.Contains(pathClasses, t.of(d, i)) {
				own = own.Plus(want)
			}
		}
		isCovered := slices.Contains(pathClasses, 0) || pathClasses[first] == pathClasses[last]
		if own != a.Sums[i][v].Own || isCovered != a.Nodes[v].Depth.CoveredOn(i) {
			return fmt.Errorf("level %d: vertex %d keeps %v and the depth %d, and has %v and %t",
				i, v, a.Sums[i][v].Own, a.Nodes[v].Depth, own, isCovered)
		}
	}
	return nil
}

// behind returns the weight of a dart and of all that is behind it in its block of level i.
func (a *audit) behind(d dart, i int) (w weight) {
	if a.levelOf[d] != cover.InTree {
		if a.levelOf[d] == i {
			w.Marks++
		}
		return w
	}
	w.Vertices++
	for _, next := range a.darts[a.classes.vertexOf(d.Twin())] {
		if next != d.Twin() && a.classes.of(next, i) == a.classes.of(d.Twin(), i) {
			w = w.Plus(a.behind(next, i))
		}
	}
	return w
}
