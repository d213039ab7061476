// Package twoedge keeps the bridges and the 2-edge-connected components of a graph while edges come
// and go. A bridge is an edge whose removal would split its component. Two vertices are
// 2-edge-connected if they are connected and no bridge lies between them, so that they stay connected
// whichever one edge fails. For the failure of a vertex, see package biconnected.
//
// An update takes O(log⁴ n) time and a query O(log³ n), where n is the number of vertex ids ever given
// out. Both bounds are amortized, with each vertex counted as an update: a single call can take as
// long as building the graph did, or longer. The algorithm is deterministic. The bounds count a lookup
// in the hash table of edges as constant time, as it is in expectation.
//
// Memory is O(m + nL), where L ≤ log₂ n is the number of levels in use. L is 1 on most input. It rises where
// large parts of the graph are cut off again and again, as on a path with short chords. A level that was once
// in use is kept, and every later call pays for it.
//
// # Glossary
//
// The algorithm is that of Holm, de Lichtenberg and Thorup (2001), in the form given by Holm, Rotenberg
// and Thorup, "Dynamic bridge-finding in Õ(log² n) amortized time" (2018).
//
//   - tree edge: an edge of a spanning forest. Every other edge is a non-tree edge.
//   - level: a number on each non-tree edge, which is 0 when the edge is added and only grows.
//   - promote: raise the level of a non-tree edge by one.
//   - cover: a non-tree edge of level i covers the tree edges between its ends, on the levels 0 to i.
//     A tree edge is weak on a level where nothing covers it. The bridges are the weak edges of level 0.
//   - component of level i: what is left of a tree without the weak edges of that level. The components of
//     level 0 are the 2-edge-connected components.
//   - dart: an edge as seen from one of its ends.
//   - mark: on level i, a dart of a non-tree edge of that level. The papers call it a label.
//   - expose: make the path between two vertices the one that the forest answers about and changes.
//   - credit: the work that searches may still do without promoting.
//
// # Invariants
//
//  1. Between calls, each tree edge knows on which levels it is covered.
//  2. A component of level i has one vertex or at most n/2^i, so there are at most log₂ n levels.
//
// Adding a non-tree edge covers a path. Removing one of level i uncovers its path up to that level, and
// then recovers it, from level i down. The path now runs through several components, and the marks of the
// smaller of the two at its ends are searched for an edge that leaves that component. An edge pays for being
// looked at by being promoted, which the second invariant has room for. A tree edge that is not a bridge first
// trades places with a non-tree edge that covers it.
//
// An edge is promoted O(log n) times. Besides promotions, a removal makes O(1) searches on each level and O(log n)
// on credit. So an update comes to O(log n) operations on the forest, amortized, and each of those takes
// O(L log² n). The bound holds after AddEdges too, which leaves every non-tree edge on level 0.
//
// # Departures from the papers
//
// The forest is a link-cut tree, not a top tree. A node keeps a few sums for each level in use, where
// the papers' nodes keep them for pairs of levels. That gives the bound of the 2001 paper, and not the
// better ones of 2018.
//
// Recovery works from whichever end has the smaller component, and stops once the path is covered. The
// papers promote from each end in turn, until the next edge would make too large a component.
//
// Each update earns credit for O(log n) operations on the forest, and a search promotes only once the
// credit is spent. Neither invariant depends on promoting, so the bound stands, and random graphs and
// lattices were measured to stay on one level.
package twoedge
