// Package linkcut keeps a forest of rooted trees while edges are linked and cut, and answers questions
// about its paths. It is the link-cut tree of Sleator and Tarjan, in the form that they gave it in
// "Self-adjusting binary search trees" (1985). For questions about subtrees, see package ett.
//
// Every operation takes O(log n) amortized time. A single one can take time linear in its tree, but
// none recurses, so trees may be of any depth.
//
// Any number of goroutines may query a Forest at once, but an update must not run beside another call.
// Queries about trees and paths restructure the splay trees, so they take turns under a lock of the forest's own.
// Every vertex passed to a method other than HasVertex must exist; if not, the method panics before anything changes.
//
// # Glossary
//
//   - preferred path: each tree is divided into paths that run downwards. Each is kept in a splay
//     tree, with its top vertex on the left.
//   - hang: a preferred path hangs from the parent of its top vertex. The root of its splay tree
//     points to that vertex, which does not point back.
//   - access: make the path from the root down to a vertex a preferred path. Every operation is one or
//     two accesses and a few changes of pointers.
//   - leaf: an empty child of a splay tree.
//   - flip: reverse a splay tree, lazily. Flipping the root's path makes its other end the root.
//
// # Invariants and bound
//
// Read in order, a splay tree is its path from top to bottom. Each node knows the size of its splay subtree,
// and the sum of that subtree in either direction unless the sum is marked stale. For the bound, give a node the
// weight of its splay subtree together with all paths that hang from it. By the access lemma, the amortized
// costs of the splays in one access then telescope to O(log n).
//
// # Edges live in the leaves
//
// A splay tree of k vertices has k+1 leaves, one in each gap of its path, and rotations keep them in
// order. So the leaf between two vertices can stand for their edge, and the first leaf for the edge by
// which the path hangs:
//
//	edge  top  edge  …  edge  bottom  none
//
// Cutting a path below a vertex leaves the edge as the first leaf of the lower part, and joining puts
// it back. So edges carry values at no cost in nodes or rotations.
//
// # Sums are lazy
//
// A rotation does not sum the values below its nodes again, but only notes that their sums are stale.
// A query sums the stale nodes of its own path, each once, which the rotations have paid for. Links
// and cuts never sum anything.
package linkcut
