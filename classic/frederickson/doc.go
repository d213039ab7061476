// Package frederickson is the backend for no pauses, with a proof: an update takes O(√m log m) time in the worst
// case, where m is the number of edges at that moment. It draws no random number and hashes nothing, so the bound
// holds against any caller and at any degree, and the same calls give the same forest and the same orders.
//
// It is Frederickson's method of clusters (1985), on Euler tours as in Kejlberg-Rasmussen, Kopelowitz, Pettie and
// Thorup, "Faster worst case deterministic dynamic connectivity" (2016). A query climbs the B-tree of a tour: at
// most 7 nodes among a million vertices, and 10 in any graph.
//
// # Glossary
//
//   - non-tree edge: an edge that is not in the spanning forest.
//   - weight: the number of ends of non-tree edges at some vertices. Vertices of no weight are in no cluster.
//   - K: a small multiple of the square root of the number of non-tree edges.
//   - light: of a weight up to K/2, and so cheap to search exhaustively. All else is heavy.
//   - cluster: a run of vertices in the order of their tour. It weighs at most K, or is one vertex.
//   - ring: the clusters of one tree, in that order. A light tree may have none, and its vertices are then strays.
//   - matrix: the number of non-tree edges between each two clusters, and a bit for "not zero".
//
// # The bound
//
// Two neighbors in a ring are together heavy, and a cluster that is alone weighs over K/4. So there are
// J = O(m/K) = O(√m) clusters, and the matrix takes O(m) memory.
//
// A link or a cut breaks a tour in two places, and so divides or merges O(1) clusters. Each time the lighter part
// moves, which is O(K) edges and never a vertex heavier than that. Each edge changes two cells of the matrix, in
// O(log m) time. A ring is a balanced tree whose nodes hold the OR of the rows below them, so O(J log J) steps
// split or join rings, and O(J) find two clusters with an edge between the sides.
//
// The first 8,192 rows stay out of that tree, since reading them measures faster than keeping their sums. A search
// reads those of their words that are not zero. That is a constant, but of up to 2^19 words: while there are fewer
// clusters than that, and most of them are adjacent, it grows as J²/128, and so in proportion to m.
//
// # Following m
//
// K changes when the non-tree edges have doubled or halved. A round then visits every cluster and every stray, a
// few at each update, and ends long before the next change. So the limits always hold for this K or the last, and
// nothing is rebuilt. The matrix is a triangle, which grows a row at a time. When half of the ids of clusters
// are free, the highest moves down, so that a graph which has shrunk reads short rows.
//
// The bound leaves out copying the list of chunks as storage grows, and clearing unused nodes as their rows widen.
package frederickson
