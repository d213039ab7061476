package script

import (
	"math"
	"math/rand/v2"
)

// A shape is a kind of graph that a script builds and takes apart.
type shape struct {
	name string
	// draw returns the blueprint: about budget edges at most, on vertices below n. The edges whose loss parts
	// the graph most evenly come last. Loops and repeats are allowed.
	draw func(r *rand.Rand, n, budget int) []edge
	// link, if not nil, returns a new edge between two parts of the blueprint for the same arguments.
	// numLinks such edges are added to it, and replaced as the script goes on.
	link func(r *rand.Rand, n, budget int) edge
	// vertexChurn is how many steps in a thousand remove a vertex.
	vertexChurn int
}

// numLinks leaves a cut of two edges when a link goes, which is the hardest for a sketch to sample.
const numLinks = 3

var shapes = [...]shape{
	{name: "sparse", draw: sparse, vertexChurn: 2},
	{name: "dense", draw: dense, vertexChurn: 2},
	{name: "path", draw: path},
	{name: "grid", draw: grid, vertexChurn: 1},
	{name: "cliques", draw: cliques},
	{name: "hubs", draw: hubs, vertexChurn: 2},
	{name: "vertex churn", draw: sparse, vertexChurn: 150},
	{name: "flap", draw: halves, link: linkOfHalves},
}

// sparse is a random graph of average degree 2 to 4, where replacements are few and far away.
func sparse(r *rand.Rand, n, budget int) []edge {
	n = min(n, budget)
	edges := make([]edge, min(budget, n+r.IntN(n+1)))
	for i := range edges {
		edges[i] = newEdge(r.IntN(n), r.IntN(n))
	}
	return edges
}

// dense is a complete graph.
func dense(_ *rand.Rand, n, budget int) []edge {
	return clique(nil, 0, min(n, root(2*budget)))
}

// path is one path, or one ring, whose edges read backwards cut it in halves, then quarters.
func path(r *rand.Rand, n, budget int) []edge {
	n = min(n, budget)
	if r.IntN(2) == 0 {
		return append(doublingPath(n), edge{0, n - 1})
	}
	return doublingPath(n)
}

// doublingPath returns the edges of the path 0..n-1, in an order that joins pairs, then pairs of pairs, and so on.
func doublingPath(n int) (edges []edge) {
	for half := 1; half < n; half *= 2 {
		for v := half; v < n; v += 2 * half {
			edges = append(edges, edge{v - 1, v})
		}
	}
	return edges
}

// grid is a lattice, from a ladder to a square.
func grid(r *rand.Rand, n, budget int) []edge {
	n = min(n, budget/2)
	width := 2 + r.IntN(max(1, root(n)-1))
	var edges []edge
	for v := range n {
		if v%width > 0 {
			edges = append(edges, edge{v - 1, v})
		}
		if v >= width {
			edges = append(edges, edge{v - width, v})
		}
	}
	return edges
}

// cliques joins small cliques in pairs by a few bridges, then the pairs in pairs, and so on. A lost
// bridge leaves both sides full of edges that are no replacement, which drives a structure with
// levels to the deep ones and makes a structure with sketches use them.
func cliques(r *rand.Rand, n, budget int) []edge {
	size := 3 + r.IntN(max(1, min(n/2, root(budget))-2))
	if r.IntN(2) == 0 {
		size = min(size, 3+r.IntN(4)) // many small cliques make the most levels
	}
	n = min(n, 2*budget/size)
	var edges []edge
	for first := 0; first < n; first += size {
		edges = clique(edges, first, min(first+size, n))
	}
	for half := size; half < n; half *= 2 {
		for mid := half; mid < n; mid += 2 * half {
			for range 1 + r.IntN(3) {
				edges = append(edges, edge{mid - 1 - r.IntN(half), mid + r.IntN(min(half, n-mid))})
			}
		}
	}
	return edges
}

// hubs hangs every vertex on one or two of a few vertices of high degree.
func hubs(r *rand.Rand, n, budget int) []edge {
	n = min(n, 1+budget*2/3)
	count := min(n, 1+r.IntN(3))
	var edges []edge
	for v := n - 1; v > 0; v-- {
		for range 1 + r.IntN(2) {
			edges = append(edges, newEdge(r.IntN(count), v))
		}
	}
	return edges
}

// halves is two connected graphs of average degree about 4, on the even and on the odd vertices.
func halves(r *rand.Rand, n, budget int) []edge {
	var edges []edge
	for v := 2; v < min(n, budget/2); v++ {
		for range 2 {
			edges = append(edges, edge{v%2 + 2*r.IntN(v/2), v})
		}
	}
	return edges
}

func linkOfHalves(r *rand.Rand, n, budget int) edge {
	half := max(1, min(n, budget/2)/2)
	return newEdge(2*r.IntN(half), min(2*r.IntN(half)+1, n-1))
}

// clique appends all edges among the vertices from..to-1.
func clique(edges []edge, from, to int) []edge {
	for v := from; v < to; v++ {
		for u := from; u < v; u++ {
			edges = append(edges, edge{u, v})
		}
	}
	return edges
}

func root(n int) int { return int(math.Sqrt(float64(n))) }
