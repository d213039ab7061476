// Package biconnected keeps the cut vertices and the blocks of a graph while edges come and go. A cut vertex is one
// whose removal would split the rest of its component. A block is a maximal connected subgraph that has no cut vertex
// of its own: a bridge, or a part that stays connected whichever one vertex fails. Blocks meet only at cut vertices.
// For the failure of an edge alone, package twoedge is faster.
//
// An update takes O(log⁵ n) time and a query O(log⁴ n), at any degree, where n is the number of vertex ids ever
// given out. Both bounds are amortized, with each vertex counted as an update: a single call can take as
// long as building the graph did, or longer. The algorithm is deterministic. The bounds count a lookup
// in the hash table of edges as constant time, as it is in expectation.
//
// Memory is O((m + nL) L), where L ≤ 1 + log₂ n is the number of levels in use. L is 1 on most input. It rises where
// large blocks fall apart again and again. A level that was once in use is kept, and every later call pays for it.
//
// # Glossary
//
// The levels are those of Holm, de Lichtenberg and Thorup, "Poly-logarithmic deterministic fully-dynamic algorithms
// for connectivity, minimum spanning tree, 2-edge, and biconnectivity" (2001). The data structure under them is not
// their top tree, so the bound is derived below.
//
//   - tree edge: an edge of a spanning forest. Every other edge is a non-tree edge.
//   - level: a number on each non-tree edge, which is 0 when the edge is added and only grows.
//   - promote: raise the level of a non-tree edge by one.
//   - Gᵢ: the spanning forest with the non-tree edges of level i and above. G₀ is the whole graph.
//   - size: of a block, the number of its tree edges.
//   - dart: an edge as seen from one of its ends.
//   - class: on level i, the darts at one vertex whose edges are in one block of Gᵢ. Each level refines the one below.
//   - c(y): for a vertex y inside a tree path, the highest level on which its two darts on the path share a class,
//     or -1 if there is none.
//   - mark: on level i, a dart of a non-tree edge of that level.
//   - around: a mark of level i is around y if it is in the class of one of y's darts on the path, or hangs behind
//     that class in the same block.
//   - expose: make the tree path between two vertices the one that the forest answers about and changes.
//   - credit: the work that searches may still do without promoting.
//
// # Invariants
//
//  1. Between calls, the classes at every vertex are right on every level, apart from changes of c that are pending.
//  2. A block of Gᵢ that has a non-tree edge has a size of at most n/2^i.
//
// So a cut vertex is one with two classes on level 0, and the vertices that separate u from v are those on their tree
// path that have c = -1.
//
// # Updates
//
// Adding a non-tree edge raises c to at least 0 along its tree path, and merges its two darts into the classes at
// the ends. Promoting an edge does the same one level up.
//
// A tree edge that is not a bridge first trades places with a replacement. That is found on the highest level where the
// edge is on a cycle, by searching the smaller side of its block and promoting the edges that stay on that side.
//
// When a non-tree edge {a, b} goes, its block on each level falls into a chain of blocks along the path from a to b.
// The levels are recovered from the top down. On level i, only the vertices with c = i can have become cut
// vertices. Those before the first mark have, since no edge can lead past them. So the first mark's edge is promoted, and
// the step repeats. It stops when the promotion would make a block of more than half the old size, and then starts from
// the other end. At most one block of the chain is that large, so both ends stop in it, and all others have been
// cut off by then.
//
// Before it promotes anything, a removal searches on credit. From both ends it looks at where marks lead, and one edge
// that leads far along the path shows that nothing before its other end is a cut vertex. Neither invariant
// depends on promoting. Random graphs, lattices and roads were measured to stay on one level.
//
// # The bound
//
// The forest is a link-cut tree in which a node has a sum for each level, so a splay takes O(L log n) amortized time.
// The classes of a vertex form a tree of height L, in which a merge or a split also takes O(L log n) amortized time,
// whatever the degree. When a path changes at a vertex, the pending change of c there takes at most L merges or
// splits, and weighing the part of the path that is cut off takes a splay for each level. Exposing a path makes
// O(log n) such changes, amortized, and so takes O(L² log² n) time. A query exposes one path.
//
// A promotion exposes O(1) paths. Finding its mark takes O(log n) splays, and a few more on each path on the way there.
// Exposing the mark's edge changes those same paths, which pays for them. An edge is promoted fewer than L times. Besides
// promotions, a removal exposes O(1) paths on each level. Each update earns credit for O(log n) steps of a search, and
// a step costs no more than exposing O(1) paths. A search may overdraw the credit by the steps for one mark, but the next
// must then wait until that is earned back. So an update comes to O(log n) exposed paths, amortized, and O(L² log³ n)
// time. The bound holds after AddEdges too, which leaves every non-tree edge on level 0.
package biconnected
