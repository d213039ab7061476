// Package storage holds the containers under the graphs: arrays, pools of ids, hash tables and lists of edges.
// Each starts small and grows without a long copy, so that no update pauses for its storage.
package storage

// A Vertex is a vertex id, in the width in which it is stored.
type Vertex uint32
