// Package stack has the tables that the wrappers of package dynconn keep beside a graph:
//
//   - [Copies] counts parallel edges, for a Multigraph.
//   - [Labels] gives each component a lasting number and reports events, for a Labeled.
//   - [Claims] knows the largest component, for a LargestTracker.
//   - [Log] records the changes since a checkpoint, for an Undoable.
//   - [Names] maps keys to vertices, for a Named.
//   - [Times] knows when each edge expires, for a Window.
//   - [Sums] aggregates a value over each component, for Values.
//
// No table changes the graph or checks an argument. The pipeline of the root package tells each one of every change.
// The tables grow in chunks, so that no single update has to copy or rehash one whole.
package stack
