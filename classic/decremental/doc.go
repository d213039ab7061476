// Package decremental answers connectivity queries in a forest that is known in advance and whose
// edges are only removed.
//
// [Forest] is the structure of Alstrup, Secher and Spork ("Optimal on-line decremental connectivity
// in trees", 1997): O(n) time for building it and removing every edge, O(1) a query. [EvenShiloach]
// is the simpler method on which it is built, and takes O(n log n) in all. Both are deterministic, take O(n)
// space and hold at most 2^30 vertices.
//
// # Glossary
//
//   - node: a vertex, or one of the copies on the path that replaces a vertex with more than two
//     children. No node has a degree above 3.
//   - micro tree: a connected set of at most w = 64 edges between nodes. Every edge is in exactly one.
//   - boundary: a root, or a node that micro trees share. A micro tree has at most two: its top, and
//     perhaps a bottom. The path between them is its spine.
//   - macro forest: the boundaries, with an edge for each spine that is still whole.
//
// # Why it is linear
//
// Within a micro tree a set of edges is one word, so a removal or a query is a few word operations.
// A tree of n vertices has O(n/w) boundaries, and Even and Shiloach's method spends
// O((n/w) log n) on them, which is O(n) because w ≥ log₂ n.
//
// # Misuse and sharing
//
// An unknown vertex passed to a method is a panic that names the call and the vertex, before
// anything changes. Only RemoveEdge writes, so any number of goroutines may query either structure at once.
package decremental
