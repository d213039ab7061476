// Package hybrid is the backend to try first: the fastest on most graphs, small or large, and never far behind
// package hdt, whose bounds it has. An update takes O(log² n) amortized time, and a query O(log n) at worst. One
// update can take time linear in the graph; packages kkm and frederickson are built to avoid that.
//
// Most updates of most graphs are easy, and an Euler tour is more than they need. So, as introsort does, the graph
// runs a cheap method, counts its work, and changes to a safe method when the count says so. The cheap one is a
// forest of parent pointers, and the safe one the levels of Holm, de Lichtenberg and Thorup.
//
// Nothing in it is random: the same calls give the same forest and the same order in every iterator.
//
// # Glossary
//
//   - ranked form: each vertex has a parent in a spanning forest, a rank and a label. A query compares two labels.
//   - rank: a number that is greater than that of the parent. So no vertex of lower or equal rank lies below a vertex.
//   - gap: what a rank exceeds its parent's by at first, 2^32, so that many ranks fit between the two later.
//   - label: the number of a component. A merge or a split gives a new one to the smaller part.
//   - level form: the structure of package hdt, on the same lists of neighbors.
//   - move: a change from one form to the other.
//   - step: the unit of work in the ranked form, such as reading one neighbor or following one parent.
//   - credit: the steps that the ranked form may still take.
//
// # The ranked form
//
// When the tree edge above a vertex is removed, a neighbor of lower rank can be its new parent. That settles most
// removals. Otherwise the subtree is searched, and in lockstep the rest of the tree, until an edge between the two
// shows or one of them is exhausted. A replacement edge reverses a path. The order of the ranks is then restored by
// lowering some on that path and above it, which cannot upset a child, so the subtree is not touched.
// A long search also tests the few edges that were added last.
//
// # The moves
//
// Each update earns a fixed credit, and savings stop at O(n + m). When the credit is spent, even in the middle of
// a search, the graph moves to the level form. There it keeps the same account, with an estimate of the steps that
// each update would have taken. It moves back once that account has stayed in credit for n + m updates. If the
// ranked form then runs out too soon to have paid for the two moves, the next wait is twice as long.
//
// # The bound
//
// A move keeps the lists and rebuilds the forest, in O(n + m) time: that is its pause. On a large graph the move to
// the levels uses a second goroutine. All edges start again on level 0, which costs O(log² n) for each in later
// promotions. The first move is paid for by the calls that made those vertices and edges, and each later pair of
// moves by the n + m updates of the wait between them. The ranked form takes O(1) steps for each update, beyond
// savings of O(n + m) that are paid for in the same way. So an update takes O(log² n) amortized time with both
// moves in it. Here n is VertexLimit.
//
// Ranks drift, by at most a gap for each step. When one leaves ±2^61, the forest is ranked afresh in O(n + m)
// time, which the 2^29 or more steps of that drift pay for.
//
// A dynconn.Values sums over Euler tours. So attaching one moves the graph to the level form, and holds it there
// until the last one is detached. No answer changes with that move, but an iterator that is in use panics.
// A dynconn.Labeled causes no move, but once the graph is in the level form, it holds it there too.
// So does a dynconn.LargestTracker that is made in the level form.
package hybrid
