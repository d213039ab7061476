// Package dynconn keeps the connected components of a graph while edges come and go.
//
// This package has the interface, [Graph], and what works on any implementation of it. The
// implementations, called backends, have packages of their own:
//
//   - hybrid.New: the one to try first. It has the bounds of hdt, and is faster on most graphs.
//   - hdt.New: deterministic. Its bound is amortized, so one deletion can be slow.
//   - kkm.New: randomized. Its answers are right and its updates are short, the latter by measurement.
//   - kkm.NewTiered: randomized, and slower. Each update is polylogarithmic with high probability, by proof.
//   - frederickson.New, under classic: deterministic, O(√m log m) for each update in the worst case.
//   - oracle.New: breadth-first search, for tests.
//
// All but oracle stand on Euler tours, hybrid when it needs them, and are called tour backends below. In all bounds n
// is the number of vertices and m the number of edges.
//
// # Wrappers
//
// A backend holds a simple graph on small integers. [Named] adds names, [Multigraph] parallel edges,
// [Undoable] checkpoints, [LargestTracker] the largest component, and [Labeled] labels that last, with
// events. A [Window] makes edges expire. On a tour backend, [Values] keeps an aggregate for each component.
// [AddEdges], [RemoveEdges], [RemoveVertices], [Reset], [SmallerSide], [ForestEdges], [Save], [Load] and [Copy] take
// any Graph.
//
// A backend with its wrappers is called a stack. A change may go through any of the wrappers, and the others follow it.
// It must not go to the backend directly.
//
// # Types of your own
//
// This package makes its updates through the methods of the value that it was given, so an override sees them. How it
// reads a type of yours depends on what that type has said. A type with the method
//
//	Unwrap() Graph
//
// promises that it has the vertices and edges of the graph below, which is then read directly. A type that embeds a
// backend or a wrapper of this module is read through its own methods, and still shows the rest of its stack.
//
// Any other type counts as a backend that offers nothing but Graph. If it holds a graph with parallel edges, labels,
// names or Values in a field, then a call that needs those is refused and names the method to add. A backend of your
// own that counts parallel edges must have the method Multiplicity of a [Multigraph].
//
// # What if
//
// [IsBridge], [IsCutVertex] and an [Outage] say what a failure would break, and only read the graph. So do
// [Bridges], [CutVertices] and [Blocks], and between two vertices [Path], [Separators], [MinEdgeCut],
// [MinVertexCut], [NumEdgeDisjointPaths] and [NumVertexDisjointPaths].
//
// # Misuse
//
// An unknown vertex or a bad option is the caller's bug. It is a panic that names the call and the
// cause, before anything changes. Bad data, such as a file or stored bytes, is always an error.
//
// A panic that comes in the middle of an update, from the combine of a Values, a function of OnUndo or a method
// of your own type, leaves the update half done. The graph is then broken: every later call panics and says
// why. A panic of a listener breaks nothing.
package dynconn
