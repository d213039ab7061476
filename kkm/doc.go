// Package kkm holds the randomized backends, after Kapron, King and Mountjoy, "Dynamic graph
// connectivity in polylogarithmic worst case time" (2013). They are built so that no single update
// is slow. Queries take O(log n) time in the worst case.
//
//   - [New] keeps one forest. It is the fast one. Each update is polylogarithmic while at most 60 trees are
//     open, and beyond that it also searches the lightest of them. That this is rare is measured, not proven.
//   - [NewTiered] is the paper's structure, a tower of forests with independent randomness, and is for research.
//     Each update is polylogarithmic, except with a probability that [ErrorBound] bounds. For a proven bound
//     in practice, package frederickson is much faster.
//
// By default the answers of both are right whatever the sampling does; a miss costs only a little time.
//
// # Glossary
//
//   - cut: the edges that leave a tree.
//   - key: the two ends of an edge, in one word.
//   - column: a row of buckets. Each edge falls into one of them, number d with probability 2^-(d+1):
//     that is its depth in the column. In [New] the columns come in pairs, and an edge falls into just one of
//     a pair. That halves the work, and misses no more often.
//   - sketch: some columns, in which each bucket is the XOR of the keys that fall into it. Summed
//     over the vertices of a tree, inner edges cancel and the cut remains. A bucket that holds just one
//     edge shows its key. Each branch of a tree's Euler tour keeps the sum for the vertices below it.
//     The chance that it shows none is about 3^-columns at worst, and more for a cut of over 2^23 edges in [New].
//   - search: looking in a tree's sketch for an edge of its cut. Each candidate is checked against the
//     real edges, so a search can miss but never be wrong.
//   - fingerprint: the XOR of a 128-bit hash of each edge of a cut. It tells an empty cut from a miss.
//   - first tries: a few edges of a tree, looked at before its sketch.
//   - open tree: a tree whose cut is not empty, as a miss leaves it. Some trees are whole components just
//     when their fingerprints add up to zero, so the fingerprints group the open trees into components.
//   - missing link: an edge that would join two open trees. A component of j trees lacks j - 1 of them.
//   - sweep: going round the edges, a slice at each update, to link those that join two trees.
//   - probe: a look at a non-tree edge of a tree, drawn uniformly and afresh.
//   - weight: the number of ends of non-tree edges in a tree.
//   - repair: what follows a miss. A light tree is searched exhaustively, and a heavy one is left to the sweep and
//     the probes. While more than 60 are open, the lightest is searched exhaustively.
//   - renewal: drawing the depths of the edges again, a few at each update, for some time after a miss. Only [New] does it.
//   - tier: in a Tiered graph, a forest with a sketch of its own seed.
//
// # What the guarantees assume
//
// Probabilities are for an ideal hash, in the place of xxh3, and a caller who does not use the seed.
// While repair is on, the one way to a wrong answer is that some fingerprints add up to zero by chance.
// At most 62 trees are ever open, so that has probability below 2^-64 for each update. Both hold even if the
// caller adapts to what the graph returns.
//
// The bound on the time of a Tiered graph needs more: updates that are chosen without sight of the
// forest. HasForestEdge and ForestEdges show the forest, and so do Representative, Components, the
// order of Component, the statistics, TiersUsed and, in a [Graph], the order of Neighbors and Edges.
// Connected, the counts, the sizes and a Change show nothing.
//
// Storage grows in chunks; the bounds leave out the copying of the list of chunks when that grows.
package kkm
