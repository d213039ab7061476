// Package msf keeps the minimum spanning forest of a weighted graph while edges are added, removed and
// given new weights. It follows sections 4 and 5 of Holm, de Lichtenberg and Thorup, "Poly-logarithmic
// deterministic fully-dynamic algorithms for connectivity, minimum spanning tree, 2-edge, and
// biconnectivity" (2001). An update takes O(log⁴ n) amortized time; a single one can take more than
// linear time. The bounds count a lookup in a hash table as constant time, as it is in expectation.
//
// A [Graph] is simple and names an edge by its ends. A [Multigraph] takes parallel edges and names them by ids.
// Edges are ordered by weight, then by their smaller end, then by their larger end, and then by id. So the forest is
// unique: it depends on the edges alone, and not on the order of the calls.
//
// # Memory and pauses
//
// Memory is O(m + n), and O((m + n) log n) while the counter, described below, is kept. The counter is needed only
// when large sides are cut off again and again, as on a path with short chords. Its storage is given back when it
// is dropped.
//
// The first removal of a tree edge after many insertions takes O(n) time. The insertion that changes the forest back
// takes O(n log n) at most, and an update that builds the counter or merges its parts takes O((m + n) log n).
//
// # Glossary
//
//   - tree edge: an edge of the minimum spanning forest. Every other edge is a non-tree edge.
//   - streak: the insertions since a tree edge was last removed or made heavier.
//   - replacement: the lightest non-tree edge between the two sides of a tree edge that was cut.
//   - scan: a search for the replacement that examines each non-tree edge of the smaller side.
//   - credit: the number of non-tree edges that scans may still examine. Each update earns some, its wage.
//   - counter: the paper's structure, which finds the replacement within the bound and without a scan. It is
//     so called because its parts are merged as the digits of a binary counter are.
//   - part: one of the graphs in the counter. It is made of some non-tree edges and of the forest between their
//     ends, and from then on only loses edges. It keeps a minimum spanning forest of its own.
//   - super edge: an edge of a part that stands for a path of tree edges.
//   - waiting: a non-tree edge of the graph is waiting while it is not a non-tree edge of any part.
//
// # Adding and removing
//
// A new edge closes a cycle with a path of the forest, and the heaviest edge on that cycle is the one to leave out.
// The forest is kept in one of two forms, and either can find that edge. It starts as an anti-monopoly tree, which is
// flat and several times faster, but cannot lose an edge. When a tree edge is first removed, the forest is built anew as
// Euler tours and a link-cut tree. After a streak of n/4 insertions it changes back, and the streak pays for both changes.
//
// The hard case is to find a replacement. On most input the smaller side is small, and nothing beats a scan. So each
// update earns the credit to examine O(log² n) edges, at O(log n) time each, and while there is credit the counter is
// not even kept. When the credit is spent, the counter is built, and is kept for m + n/8 updates. Those pay for building
// it, and for the scan that overdrew the credit. So a sequence of calls exceeds the bound by O(n log n) at most.
//
// # The counter
//
// With deletions alone, the levels of package hdt give a minimum spanning forest in O(log² n) amortized
// time, if non-tree edges are tried lightest first. Insertions are handled by rebuilding. Part j has at most about
// 2^j non-tree edges. When too many edges wait, they and the non-tree edges of the first few parts are built into the
// first part that can hold them all. There are two invariants:
//
//  1. Each non-tree edge either waits or is a non-tree edge of exactly one part.
//  2. The path of each super edge lies in the forest.
//
// A non-tree edge that is removed, or that enters the forest, is deleted from every part. So is every super edge that runs
// over an edge that leaves the forest. Each part may then take a non-tree edge into its own forest, and that edge starts
// to wait. The true replacement is now among the waiting edges. For it is not the heaviest edge on any cycle of the
// graph, and hence not on any cycle of its part, so it cannot be a non-tree edge there.
//
// An update makes O(log n) edges wait. Each is then built into O(log n) ever larger parts, and costs
// O(log² n) in each, together with the O(1) super edges that it brings.
//
// # Departures from the paper
//
// The paper has no scan and no anti-monopoly tree, and no edge waits there from one update to the next. To find the
// super edge over a tree edge, it keeps a copy of the forest for each part, in a top tree. Here the second invariant
// lets the forest itself find it, by XOR sums over its Euler tours. That costs one more deletion for an
// insertion, which stays within the bound.
package msf
