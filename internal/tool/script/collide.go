package script

import "math/rand/v2"

// Many structures pack an edge into one key, as u*base+v or u<<bits|v. That is right until an id reaches
// the base, and even then two random edges hardly ever get the same key. So these scripts use a few
// edges that are chosen to collide, on a graph of very many vertices that are otherwise left alone.

// lowIDs bounds the small ids that collisions adds to a base.
const lowIDs = 32

// collisions returns a recipe that tests each of the bases that the limit on vertices allows.
func collisions(bases ...int) recipe {
	return func(d Dialect, r *rand.Rand, limits Limits) Script {
		w := newWriter(d, limits.Vertices, limits.Vertices, limits.Steps)
		for _, base := range bases {
			if base+lowIDs <= limits.Vertices {
				// Even ids make | and ^ act as + does. Vertex 0 is kept free.
				w.collide(base, 2+2*r.IntN(4), lowIDs/2+2*r.IntN(lowIDs/4))
			}
		}
		return w.finish()
	}
}

// collide adds and removes edges that collide under the base: first as tree edges, and then as
// non-tree edges, since a structure may keep keys for only one of the two kinds.
func (w *writer) collide(base, u, v int) {
	tree := []edge{
		{u, v + base}, {u + 1, v}, // these collide if the smaller end is multiplied by the base,
		{u + base, v + base}, {u, v + base + 1}, // these if the larger end is,
		{u, v}, // and this with the first if ids are cut off at the base
	}
	w.writeAll(tree, AddEdge, Connected)
	w.writeAll(tree, RemoveEdge, Connected)

	star := []edge{{0, u}, {0, u + 1}, {0, v}, {0, u + base}, {0, v + base}, {0, v + base + 1}}
	w.writeAll(star, AddEdge)
	w.writeAll(tree, AddEdge)
	w.writeAll(star, RemoveEdge, Connected)
	w.writeAll(tree, Connected, RemoveEdge, Connected)
}
