// Package cover holds what twoedge and biconnected have in common: a graph whose spanning forest is covered,
// level by level, by its non-tree edges, as in Holm, de Lichtenberg and Thorup (2001).
//
// A [Graph] has the vertices, the edges with their parallel copies, and the credit for searches. Its [Forest]
// is a link-cut tree (Sleator and Tarjan, 1985) that also sums over what hangs from a path. Package
// classic/linkcut has the plain form, whose sums see only the path.
//
// # Glossary
//
//   - dart: an edge as seen from one of its ends.
//   - mark: on level i, a dart of a non-tree edge of that level. The papers call it a label.
//   - path: a preferred path of the link-cut tree. Each is a splay tree with a node for each vertex, in order.
//   - exposed path: the path that starts at the root of the tree that was used last.
//   - stretch: the vertices of a subtree of a splay tree, which are consecutive on the path.
//   - tie: the tree edge that joins a node's stretch to the node's parent. At the root of a splay tree, it is
//     the edge by which the path hangs. So each tree edge is the tie of exactly one node.
//   - depth: the number of levels on which something is covered, which is the papers' cover level plus one.
//     twoedge keeps a depth on each tie, and biconnected keeps one on each vertex.
//   - weak: not covered, on a given level.
//   - reach: on level i, what can be reached from one end of a path without passing anything weak.
//   - around: on level i, a stretch together with the reaches of the hanging paths that would be in its
//     component or block if the stretch were covered.
//
// # Sums
//
// What is around a stretch does not depend on the depths within it. So covering or uncovering a path changes no
// weight, and a lazy [Recolor] does it. The reach does depend on the depths, and no node keeps it. The client
// finds it when a path is hung, and it stays right for as long as the path hangs, since only the exposed
// path is ever recolored.
//
// With L levels in use a rotation takes O(L) time. An access makes O(log n) rotations and O(log n) calls of
// [Client.Splice], amortized.
package cover
