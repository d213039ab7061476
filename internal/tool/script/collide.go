package script

import (
	"math/bits"
	"math/rand/v2"
)

// Many structures pack an edge into one key, as u*base+v or u<<bits|v. That is right until an id reaches
// the base, and even then two random edges hardly ever get the same key. So these scripts use edges that
// are chosen to collide, on a graph of very many vertices that are mostly left alone.
//
// The edges {1, v} and {0, v+base} get the same key. So if vertex 1 has k consecutive neighbors, each edge at
// vertex 0 tests k bases at once, and about 2√n edges test every base below n. The two highest vertices
// do the same for keys in which the larger end is multiplied. Neighbors that are a multiple of a
// power of two apart also collide where ids are cut to 16 bits, or keys to 32.

// collideAtEveryBase is the recipe that tests nearly every base below the number of vertices.
func collideAtEveryBase(d Dialect, r *rand.Rand, limits Limits) Script {
	k := 1 << (bits.Len(uint(limits.Vertices)) / 2)
	var bases []int
	for base := k; base < limits.Vertices; base += k {
		bases = append(bases, base)
	}
	return collideAt(k, bases...)(d, r, limits)
}

// collideAt returns the recipe that tests k consecutive bases from each of the given ones on. Each edge is
// once a tree edge and once a non-tree edge, since a structure may keep keys for only one of the two kinds.
func collideAt(k int, bases ...int) recipe {
	return func(d Dialect, _ *rand.Rand, limits Limits) Script {
		top := limits.Vertices/2*2 - 2 // it is even, as 0 is, which makes | and ^ act as + does
		apart := 0
		if d.Forest { // the stars at the bottom and at the top cannot share their leaves
			apart = k + 1
		}
		var bottomStars, topStars []edge
		addLeaf := func(hub, v int) {
			if v+apart < top {
				bottomStars = append(bottomStars, edge{hub, v})
				topStars = append(topStars, edge{v + apart, top + hub})
			}
		}
		for v := range k {
			addLeaf(1, 2+v)
		}
		for _, base := range bases {
			addLeaf(0, base+k+1)
		}

		w := newWriter(d, limits.Vertices, limits.Vertices, limits.Steps)
		for _, order := range [][2][]edge{{bottomStars, topStars}, {topStars, bottomStars}} {
			tree, nonTree := order[0], order[1]
			w.writeAll(tree, AddEdge)
			w.writeAll(nonTree, AddEdge)
			w.writeAll(tree, RemoveEdge, Connected)
			w.writeAll(nonTree, Connected, RemoveEdge, Connected) // each is a bridge by now, so answers show a fault
		}
		return w.finish()
	}
}
