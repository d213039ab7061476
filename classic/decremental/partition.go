package decremental

import (
	"slices"

	"github.com/dynconn/dynconn/internal/engine/work"
)

// A node belongs to the forest of degree at most 3, which exists only during construction. Nodes are
// kept in a slice, children before parents, so that every pass over them is a loop.
type node struct {
	children [2]int32 // none where there are fewer
	vertex   int32    // none for a copy
	isRoot   bool

	// Set by markBoundaries.
	isBoundary bool
	looseEdges uint8 // how many edges below the node share a micro tree with the edge above it
	hasBottom  bool  // whether that micro tree has a boundary at or below the node
}

// reduceDegrees replaces each vertex that has k > 2 children by a path: the vertex on top and k-2
// copies below it. The edges of that path are never removed. order lists children before parents.
func reduceDegrees(parent, order []int32) []node {
	nodes := make([]node, 0, len(order)+len(order)/2)
	children := slices.Repeat([][2]int32{{none, none}}, len(order)) // by vertex: the nodes under it so far
	for _, v := range order {
		x, p := int32(len(nodes)), parent[v]
		nodes = append(nodes, node{children: children[v], vertex: v, isRoot: p == none})
		if p == none {
			continue
		}
		under := &children[p]
		if under[1] != none {
			// p is full: a new copy takes over both its children.
			nodes = append(nodes, node{children: *under, vertex: none})
			under[0] = x + 1
		}
		*under = [2]int32{x, under[0]}
	}
	work.Nodes(len(nodes))
	return nodes
}

// markBoundaries grows micro trees from the leaves up. A node becomes a boundary, which closes the
// micro trees below it, if it is a root, if they hold w edges together, or if both have a bottom.
//
// In a tree of N nodes the second rule applies at most N/w times, since each time uses up w edges.
// The third joins two branches that hold boundaries, so it applies less often than the second.
func markBoundaries(nodes []node, w int) {
	for i := range nodes {
		edges, bottoms := 0, 0
		for _, c := range nodes[i].children {
			if c == none {
				break
			}
			edges += int(nodes[c].looseEdges) + 1
			if nodes[c].hasBottom {
				bottoms++
			}
		}
		x := &nodes[i]
		if x.isRoot || edges >= w || bottoms == 2 {
			x.isBoundary, x.hasBottom = true, true
		} else {
			x.looseEdges, x.hasBottom = uint8(edges), bottoms == 1
		}
	}
	work.Nodes(len(nodes))
}

// partition builds the micro trees and the macro forest, from the roots down. Each edge below a
// boundary starts a micro tree, and each edge takes the lowest free bit of its own.
func (f *Forest) partition(nodes []node) {
	var (
		places     = make([]place, len(nodes))
		used       []uint8 // by micro tree: how many bits are taken
		macro      rooted
		macroOrder []int32 // parents before children
	)
	newMicroTree := func(top int32) place {
		f.micros = append(f.micros, microTree{top: top, bottom: none})
		used = append(used, 0)
		return place{micro: int32(len(f.micros) - 1)}
	}
	for i, x := range slices.Backward(nodes) {
		boundary := int32(len(macro.parent)) // x's id in the macro forest, if it is a boundary
		switch {
		case x.isRoot:
			places[i] = newMicroTree(boundary)
			macro.parent = append(macro.parent, none)
			macroOrder = append(macroOrder, boundary)
		case x.isBoundary:
			above := &f.micros[places[i].micro]
			above.bottom, above.spine = boundary, places[i].path
			macro.parent = append(macro.parent, above.top)
			macroOrder = append(macroOrder, boundary)
			macro.edges++
		}
		if x.vertex != none {
			f.places[x.vertex] = places[i]
		}
		for _, c := range x.children {
			if c == none {
				break
			}
			p := places[i]
			if x.isBoundary {
				p = newMicroTree(boundary)
			}
			p.path |= 1 << used[p.micro]
			used[p.micro]++
			places[c] = p
		}
	}
	work.Nodes(len(nodes))
	f.macro = newEvenShiloach(macro, macroOrder)
}
