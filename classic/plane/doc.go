// Package plane keeps the components and the faces of a graph that is drawn in the plane, with its vertices on integer
// points and its edges as straight lines. An update takes O(log² n) time in the worst case. Nothing is random or hashed,
// so the bound holds against any caller and at any degree. All arithmetic is exact.
//
// # Glossary
//
//   - dart: one direction of an edge, from its tail to its head. The other direction is its twin.
//   - rotation: the darts that leave a vertex, in the counterclockwise order of their angles. The x axis points right
//     and the y axis up. The rotations of all vertices are the embedding.
//   - corner: the gap between two darts that are next to each other in a rotation.
//   - walk: the cycle of darts that have one face on their left. At each vertex, it leaves by the first dart that is
//     clockwise from the edge by which it came. So it passes through one corner there.
//   - room: a face that its walk encloses. The walk goes counterclockwise, and its area is positive.
//   - outline: the walk round the outside of a component. Its area is negative, or zero for a tree.
//
// # What is checked
//
// The embedding is always planar: [Graph.AddEdge] refuses an edge unless its two corners are on one walk, or are in
// different components. So no edge is refused as long as no two lines of the drawing cross or overlap.
//
// The test reads only the order of the edges round each vertex, and is no test of whether two lines cross. Crossings between
// different components are not seen. Nor is an edge that cuts across its own component and comes back into the face
// from which it started, since that edge could be bent to stay within the face. No answer about connectivity, bridges or cut
// vertices depends on such crossings. The walks are then those of the drawing with its edges bent.
//
// For the same reason a component does not know what lies within its rooms. Each walk belongs to one component, and the
// area of a room includes any islands in it.
//
// # How it works
//
// There are three structures: a spanning forest as Euler tours, an AVL tree for each rotation, and a B-tree for each walk.
// Adding an edge splices the walks at its two corners, which joins two walks or splits one, and removing it undoes that.
// Each of those steps takes O(log n) time.
//
// An edge is a bridge just when both its darts are on one walk. If a tree edge {u, v} is no bridge, then the rest of the
// walk of u→v leads from v back to u, and so from one side of the cut tree to the other. Bisection finds a dart at which it
// changes sides, with O(log n) queries to the forest. That dart's edge is the replacement.
//
// The bound leaves out one amortized cost: storage grows in chunks, and the short list of those is copied when it doubles.
package plane
