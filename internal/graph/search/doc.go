// Package search has the graph searches behind package dynconn. Only the batches change the graph, and only
// through a function that they are given.
//
//   - An [Outage] shows a graph with some edges and vertices down (outage.go, parts.go). Its components come from
//     the backend's fingerprints, or else from breadth-first searches in lockstep (division.go, lockstep.go).
//   - Paths and cuts between two vertices are methods of an Outage, in which nothing need be down (between.go).
//     They search from both ends (bidirectional.go, shortest.go, flow*.go).
//   - One depth-first search gives all bridges, cut vertices, blocks and cut pairs (depthfirst.go, pairs.go).
//   - A batch of edges is removed in an order that avoids searches for replacements (batch.go).
//
// All but the depth-first search keep what they know of each vertex in a table (table.go), so that their time
// and space follow the vertices that they touch, and not the size of the graph.
package search

// none stands where there is no vertex, node, part or entry.
const none = -1
