package decremental

import (
	"fmt"
	"math/bits"
)

// verify checks that tags, roots and lists of children all agree with the parents.
func (f *EvenShiloach) verify() error {
	listed, edges := 0, 0
	for v, p := range f.parent {
		switch {
		case p != none:
			edges++
			if f.tag[v] != f.tag[p] {
				return fmt.Errorf("vertex %d and its parent %d have different tags", v, p)
			}
		case int(f.rootOf[f.tag[v]]) != v:
			return fmt.Errorf("root %d is not the root of its tag", v)
		}
		for c := f.firstChild[v]; c != 0; c = f.siblings.Next(c) {
			listed++
			if int(f.parent[c.vertex()]) != v {
				return fmt.Errorf("the children of %d are badly linked at %d", v, c.vertex())
			}
		}
	}
	if edges != listed || edges != f.edges {
		return fmt.Errorf("%d edges, of which %d are listed and %d counted", edges, listed, f.edges)
	}
	return nil
}

// verify checks that the macro forest has degree 3 and an edge for exactly the whole spines, and that
// an edge still there is not marked as removed.
func (f *Forest) verify() error {
	degree := make([]int, len(f.macro.parent))
	for i, m := range f.micros {
		if m.bottom == none {
			continue
		}
		want := int32(none)
		if m.spine&m.removed == 0 {
			want = m.top
		}
		got := f.macro.parent[m.bottom]
		if got != want {
			return fmt.Errorf("micro tree %d: the parent of its bottom is %d, not %d", i, got, want)
		}
		degree[m.top]++
		degree[m.bottom]++
		if max(degree[m.top], degree[m.bottom]) > 3 {
			return fmt.Errorf("micro tree %d has a boundary of degree above 3", i)
		}
	}
	for v, p := range f.places {
		if f.parent[v] != none && f.micros[p.micro].removed>>(bits.Len64(p.path)-1)&1 != 0 {
			return fmt.Errorf("the edge above %d is there and marked as removed", v)
		}
	}
	return f.macro.verify()
}

// verifyPartition recounts, from the nodes alone, what construction promises: the nodes contract to
// the given forest, and the boundaries divide them into few micro trees, each of at most w edges and
// one bottom. A node has degree 3 or less by its type.
func verifyPartition(n int, edges [][2]int, w int) error {
	r, order, err := root(n, edges)
	if err != nil {
		return err
	}
	nodes := reduceDegrees(r.parent, order)
	markBoundaries(nodes, w)
	if len(nodes) > 2*n {
		return fmt.Errorf("%d nodes for %d vertices", len(nodes), n)
	}

	// measure returns the edges and bottoms from the edge above x down to the boundaries.
	seen := 0
	var measure func(x, owner int32) (edges, bottoms int)
	under := func(x, owner int32) (edges, bottoms int) {
		for _, c := range nodes[x].children {
			if c == none {
				continue
			}
			e, b := measure(c, owner)
			if nodes[x].isBoundary && (e > w || b > 1) {
				err = fmt.Errorf("a micro tree under node %d has %d edges and %d bottoms", x, e, b)
			}
			edges, bottoms = edges+e, bottoms+b
		}
		return edges, bottoms
	}
	measure = func(x, owner int32) (int, int) {
		v := nodes[x].vertex
		if v != none {
			if r.parent[v] != owner {
				err = fmt.Errorf("vertex %d hangs under %d, not under its parent", v, owner)
			}
			owner = v
			seen++
		}
		edges, bottoms := under(x, owner)
		if nodes[x].isBoundary {
			return 1, 1
		}
		return edges + 1, bottoms
	}
	boundaries := 0
	for x, node := range nodes {
		if node.isRoot {
			measure(int32(x), none)
		} else if node.isBoundary {
			boundaries++
		}
	}
	if seen != n || boundaries > 2*len(nodes)/w {
		return fmt.Errorf("%d of %d vertices reached; %d boundaries among %d nodes", seen, n, boundaries, len(nodes))
	}
	return err
}
